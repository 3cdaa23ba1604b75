/* What the commands compute, and the JSON keys that users' scripts rely on. */
#include "src/code/catalogue.h"
#include "tests/command/console.h"
#include "ui/command/topics.h"
#include "ui/view/view.h"

static const struct {
    const char *command;
    const char *keys[12];
} KEYS[] = {
    {"weights", {"weights"}},
    {"constellation", {"points", "labels", "cpd"}},
    {"generator", {"g", "unitary"}},
    {"heq", {"heq"}},
    {"encode", {"codeword"}},
    {"rmatrix", {"r", "pattern", "nonzeros"}},
    {"complexity", {"square", "general", "groups"}},
    {"decode", {"symbols", "metric", "nodes"}},
    {"trace", {"events"}},
    {"step", {"events"}},
    {"back", {"events"}},
    {"mindet", {"min_det", "min_det_unit", "min_rank", "multiplicity", "witness", "proven"}},
    {"capacity draws=10", {"code", "snr", "capacity", "stderr", "channel_capacity"}},
    {"ser codewords=10",
     {"code", "snr", "codewords", "symbol_errors", "ser", "ser_low", "ser_high", "ber", "cer",
      "mean_nodes", "failed_trials"}},
};

START_TEST(a_result_is_one_line_with_its_keys_settings_and_version)
{
    const char *command = KEYS[_i].command;
    const char *line = type("set code ciod; %s", command);
    ck_assert_str_eq(strchr(line, '\n'), "\n");
    ck_assert_str_eq(json_string_value(figure("command")),
                     text_of("%.*s", (int)strcspn(command, " "), command));
    ck_assert_str_eq(json_string_value(figure("version")), PACKAGE_VERSION);
    ck_assert_str_eq(json_string_value(figure("settings.code")), "ciod");
    /* The commands with options give their figures point by point. */
    const char *place = strchr(command, '=') != NULL ? "points[0]." : "";
    for (const char *const *key = KEYS[_i].keys; *key != NULL; key++) {
        ck_assert(!json_is_null(figure(text_of("%s%s", place, *key))));
    }
}
END_TEST

static void assert_close(const json_t *actual, const json_t *wanted)
{
    ck_assert_int_eq(json_is_number(actual), json_is_number(wanted));
    ck_assert_uint_eq(json_array_size(actual), json_array_size(wanted));
    ck_assert_double_eq_tol(json_number_value(actual), json_number_value(wanted), 1e-10);
    for (size_t i = 0; i < json_array_size(wanted); i++) {
        assert_close(json_array_get(actual, i), json_array_get(wanted, i));
    }
}

/* A list of [re, im] pairs, or a list of such lists, as it would be typed inside brackets. */
static const char *as_typed(const json_t *value)
{
    const json_t *first = json_array_get(value, 0);
    if (json_is_number(first)) {
        return text_of("%.17g%+.17gi ", json_number_value(first),
                       json_number_value(json_array_get(value, 1)));
    }
    const char *text = "";
    for (size_t i = 0; i < json_array_size(value); i++) {
        text = text_of("%s%s", text, as_typed(json_array_get(value, i)));
    }
    return text_of("%s;", text);
}

START_TEST(the_worked_example_comes_out)
{
    const TestPath path = test_source_path("tests/data/worked-example.json");
    json_t *example = json_load_file(path.text, 0, NULL);
    ck_assert_ptr_nonnull(example);
    type("set channel [%s]; set received [%s]; encode [%s]",
         as_typed(json_object_get(example, "channel")),
         as_typed(json_object_get(example, "received")),
         as_typed(json_object_get(example, "sent")));
    assert_close(figure("codeword"), json_object_get(example, "codeword"));
    type("rmatrix");
    assert_close(figure("r"), json_object_get(example, "r"));
    for (int i = 0; i < DECODER_TYPE_COUNT && DECODER_TYPES[i].is_ml; i++) {
        type("set decoder %s; decode", DECODER_TYPES[i].name);
        assert_close(figure("symbols"), json_object_get(example, "symbols"));
        assert_close(figure("metric"), json_object_get(example, "metric"));
        ck_assert(json_is_null(figure("symbol_errors")));
    }
    type("set sent [%s]; decode; expect symbol_errors == 0",
         as_typed(json_object_get(example, "sent")));
    json_decref(example);
}
END_TEST

/* The present code, through every query and view, as JSON, as text and as ASCII. */
static void show_everything(void)
{
    static const char *const QUERIES[] = {"show",
                                          "weights",
                                          "codeword",
                                          "constellation",
                                          "generator",
                                          "heq",
                                          "encode",
                                          "rmatrix",
                                          "complexity",
                                          "decode",
                                          "trace count=20",
                                          "step 3",
                                          "back",
                                          "mindet budget=200",
                                          "capacity snr=0,10 draws=8",
                                          "ser snr=15,20 codewords=8",
                                          "compare alamouti"};
    for (int form = 0; form < 3; form++) {
        console.printer.json = form == 0;
        console.printer.ascii = form == 2;
        Buffer all = {0};
        for (int i = 0; i < COUNT_OF(QUERIES); i++) {
            ck_assert_str_ne(type("%s", QUERIES[i]), "");
            buffer_add(&all, console.output);
        }
        for (ViewId view = VIEW_NONE + 1; view < VIEW_END; view++) {
            ck_assert_str_ne(type("view %s", VIEW_TABLE[view].name), "");
            buffer_add(&all, console.output);
        }
        const char *text = buffer_finish(&all, &console.arena);
        ck_assert_ptr_null(strstr(text, "(null)"));
        ck_assert_ptr_null(strstr(text, "nan "));
        while (console.printer.ascii && *text > 0 && *text <= '~') {
            text++;
        }
        ck_assert_msg(!console.printer.ascii || *text == '\0', "not ASCII: %.80s", text);
    }
}

START_TEST(every_code_goes_through_every_query_and_view)
{
    type("set code %s", CODE_FAMILIES[_i].name);
    show_everything();
}
END_TEST

START_TEST(so_do_unusual_systems)
{
    static const char *const SYSTEMS[] = {
        "define one [x1]; set nr 1; set constellation 256qam",
        "define tall [x1, -x2*; x2, x1*; x3, 0]; set nr 8; set constellation [1, j, -2]",
        "set code golden; set channel [0 0]; set received [0 0]; set decoder sphere",
        "set nr 1; set layers 2; set constellation bpsk; set order random; pin; set theta 0",
    };
    type("%s", SYSTEMS[_i]);
    show_everything();
}
END_TEST

START_TEST(the_structure_follows_the_settings)
{
    type("basis; expect anticommute == true; expect rank == 32");
    type("rmatrix; expect nonzeros == 88; set theta 0; rmatrix; expect nonzeros < 88");
    type("constellation; expect cpd == 0 within 1e-12; reset; constellation; expect cpd == 2/√5");
    type("set order [1 5 2 6 3 7 4 8]; complexity; expect general > 5");
    type("reset; set nr 4; generator; expect unitary == true; complexity; expect square == 12.5");
}
END_TEST

START_TEST(stepping_retraces_the_decoding)
{
    type("set decoder sphere; decode");
    const double metric = number("metric");
    type("trace");
    ck_assert(json_is_true(figure("complete")));
    const json_t *events = figure("events");
    type("step 5; expect step == 5; back 2; expect step == 3");
    type("step");
    ck_assert(json_equal(figure("events[0]"), json_array_get(events, 3)));
    type("step leaf; expect events[-1].leaf == best; step end; expect step == %zu",
         json_array_size(events));
    type("step; expect best == %.17g; back start; expect step == 0", metric);
    type("step 2; draw; step; expect step == 1");
}
END_TEST

START_TEST(ser_stops_by_errors_or_by_codewords)
{
    type("set code alamouti; set nr 1; ser snr=0,10 errors=25");
    type("expect codeword_errors == 25; expect stopped_by == errors; expect partial == false");
    type("expect points[1].ser_low < 3.2376e-2; expect points[1].ser_high > 3.2376e-2");
    type("ser snr=0 errors=0 codewords=300; expect codewords == 300; expect codeword_errors > 100");
    type("expect stopped_by == codewords");
}
END_TEST

START_TEST(a_curve_ends_where_its_errors_run_out)
{
    type("set code alamouti; ser snr=0,40,50 codewords=200");
    ck_assert_uint_eq(json_array_size(figure("points")), 2);
    type("expect points[1].ser == 0; expect points[1].ser_high > 1e-3");
    type("ser snr=0,40,50 codewords=200 errors=0");
    ck_assert_uint_eq(json_array_size(figure("points")), 3);
    type("ser snr=-10,5,10 floor=0.1");
    ck_assert_uint_eq(json_array_size(figure("points")), 2);
    console.printer.json = false;
    ck_assert_contains(type("ser snr=0,40,50 codewords=200"), "had no errors at 40 dB");
}
END_TEST

START_TEST(a_failed_trial_can_be_replayed)
{
    type(
        "set rician 1; set correlation 0.3; set seed 7; ser snr=8 errors=4 codes=clifford,perfect");
    const json_t *point = figure("points[code=perfect]");
    const json_t *failed = json_object_get(point, "failed_trials");
    ck_assert_uint_eq(json_array_size(failed), 4);
    type("set code perfect; set snr 8");
    size_t found = 0;
    double errors = 0;
    for (int trial = 1; trial <= json_integer_value(json_object_get(point, "codewords")); trial++) {
        type("set trial %d; decode", trial);
        errors += number("symbol_errors");
        if (number("symbol_errors") > 0) {
            ck_assert_int_eq(json_integer_value(json_array_get(failed, found++)), trial);
        }
    }
    ck_assert_uint_eq(found, 4);
    ck_assert_double_eq(errors, json_number_value(json_object_get(point, "symbol_errors")));
}
END_TEST

START_TEST(no_result_depends_on_the_threads)
{
    const char *commands = "ser snr=6 errors=40; capacity draws=500";
    const char *alone = type("set threads 1; %s", commands);
    ck_assert_str_eq(type("set threads 3; %s", commands), alone);
}
END_TEST

START_TEST(an_interrupted_run_keeps_its_points)
{
    static const char *const ENDLESS[] = {"ser snr=0,60 codewords=1e14",
                                          "sweep snr 0,60 ser codewords=1e14"};
    type("set code alamouti; set threads 1");
    console.patience = 30;
    ck_assert_int_eq(console_try(ENDLESS[_i]), STATUS_CANCELLED);
    type("expect partial == true; expect points[0].stopped_by == errors");
}
END_TEST

START_TEST(capacity_says_when_a_code_is_lossless)
{
    type("set nr 4; capacity snr=10 draws=50 codes=clifford,ciod");
    type("expect points[0].lossless == true; expect points[1].lossless == false");
    type("expect points[0].capacity == points[1].channel_capacity");
    type("expect points[1].capacity < points[0].capacity; let plain = ${points[0].capacity}");
    type("set correlation 0.9; capacity draws=50; expect capacity < $plain");
}
END_TEST

START_TEST(a_sweep_finds_the_best_rotation_and_leaves_the_settings)
{
    type("set code ciod");
    const char *before = saved_state();
    type("sweep theta 0:1:45 mindet; expect peak_at == 31; expect least == 0");
    type("expect points[theta=15].min_det == 16; expect points[theta=30].min_det == 144");
    type("sweep theta 31:0.1:32 mindet; expect peak_at == 31.7");
    ck_assert_str_eq(saved_state(), before);
    type("sweep theta 0:0.1:0.7 constellation");
    ck_assert_contains(console.notes, "read as degrees");
    type("set code clifford; sweep nr 1:4 complexity plot=general; expect peak == 13");
    type("sweep snr 0,5 ser errors=10 codes=golden,silver");
    ck_assert_uint_eq(json_array_size(figure("points")), 4);
}
END_TEST

START_TEST(compare_computes_the_papers_table)
{
    type("compare");
    ck_assert_uint_eq(json_array_size(figure("patterns")), 4);
    type("expect proven == true");
    type("expect codes[code=clifford].min_det == 10.24; expect codes[code=east].general == 6");
    type("expect codes[code=djabba].nonzeros == 100");
    type("expect codes[code=perfect].min_det == 3.640889 within 1e-6");
}
END_TEST

START_TEST(help_has_something_on_every_topic)
{
    Choices topics = {0};
    help_choices(&console.session->library, &topics);
    for (int i = 0; i < topics.count; i++) {
        type("help %s", topics.names[i]);
        ck_assert_uint_gt(json_string_length(figure("entries[0].text")), 0);
    }
    ck_assert_contains(type("help sphere"), decoder_type_named("sphere")->summary);
    ck_assert_contains(type("help curves"), VIEW_TABLE[VIEW_CURVES].summary);
}
END_TEST

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_loop_test(tests, a_result_is_one_line_with_its_keys_settings_and_version, 0,
                        COUNT_OF(KEYS));
    tcase_add_test(tests, the_worked_example_comes_out);
    tcase_add_loop_test(tests, every_code_goes_through_every_query_and_view, 0, CODE_FAMILY_COUNT);
    tcase_add_loop_test(tests, so_do_unusual_systems, 0, 4);
    tcase_add_test(tests, the_structure_follows_the_settings);
    tcase_add_test(tests, stepping_retraces_the_decoding);
    tcase_add_test(tests, ser_stops_by_errors_or_by_codewords);
    tcase_add_test(tests, a_curve_ends_where_its_errors_run_out);
    tcase_add_test(tests, a_failed_trial_can_be_replayed);
    tcase_add_test(tests, no_result_depends_on_the_threads);
    tcase_add_loop_test(tests, an_interrupted_run_keeps_its_points, 0, 2);
    tcase_add_test(tests, capacity_says_when_a_code_is_lossless);
    tcase_add_test(tests, a_sweep_finds_the_best_rotation_and_leaves_the_settings);
    tcase_add_test(tests, compare_computes_the_papers_table);
    tcase_add_test(tests, help_has_something_on_every_topic);
}
