/* The commands that make curves: their axes, captions, methods and receivers. */
#include <time.h>

#include "tests/command/console.h"
#include "tests/tui/player.h"
#include "ui/result/table.h"

static const Plot *last_plot(void)
{
    return &result_find(console.session->last, ITEM_PLOT)->plot;
}

static const char *caption_after(const char *commands)
{
    type("%s", commands);
    return console.session->last->caption;
}

static const char *text_after(const char *commands)
{
    console.printer.json = false;
    char *text = arena_format(&console.arena, "%s", type("%s", commands));
    console.printer.json = true;
    for (char *end = strchr(text, '\n'); end != NULL; end = strchr(end, '\n')) {
        *end = ' ';
    }
    return text;
}

START_TEST(each_curve_has_its_own_snr_at_one_ebn0)
{
    type("ser ebn0=2,4 constellation=4qam,16qam errors=10 plot=ber");
    ck_assert_double_eq_tol(number("points[0].snr"), 2 + 10 * log10(4), 1e-12);
    ck_assert_double_eq_tol(number("points[3].snr"), 4 + 10 * log10(8), 1e-12);
    ck_assert_double_eq(number("points[3].ebn0"), 4);
    ck_assert_str_eq(last_plot()->x_label, "Eb/N0 (dB)");
    ck_assert_str_eq(last_plot()->series[1].name, "16-QAM");
    ck_assert_double_eq(last_plot()->series[1].points[1].x, 4);
    ck_assert_double_eq(last_plot()->series[1].points[1].y, number("points[3].ber"));
    const double codewords = number("points[3].codewords");
    type("ser snr=%.17g constellation=16qam errors=10", number("points[3].snr"));
    ck_assert_double_eq(number("points[0].codewords"), codewords);
    ck_assert_double_eq_tol(number("points[0].ebn0"), 4, 1e-12);
    assert_refused("ser snr=1 ebn0=1", "only one");
    assert_refused("ser ebn0=199", "SNR of 205.0 dB");
    type("sweep nr 1,2 ser ebn0=0,2 errors=5");
    ck_assert_int_eq(last_plot()->count, 2);
    ck_assert_str_eq(last_plot()->series[1].name, "clifford, Eb/N0 2 dB");
}
END_TEST

START_TEST(a_ber_of_zero_is_drawn_as_a_bound)
{
    type("ser snr=0,40 codewords=100 plot=ber");
    ck_assert(last_plot()->series->points[1].is_bound);
    ck_assert_double_eq(last_plot()->series->points[1].y, number("points[1].ser_high"));
}
END_TEST

START_TEST(a_caption_is_true_of_every_curve)
{
    ck_assert_str_eq(caption_after("ser nr=1,2 decoder=fast,zf errors=1"),
                     "clifford, 4-QAM, seed 1");
    type("expect settings.nr == [1 1 2 2]; expect settings.seed == 1");
    ck_assert_contains(caption_after("ser nr=3 errors=1"), "4x3");
    type("expect settings.nr == 3");
    ck_assert_str_eq(caption_after("sweep nr 2,3 ser snr=0,4 errors=1 constellation=bpsk"),
                     "clifford, BPSK, seed 1");
    ck_assert_str_eq(
        caption_after("set decoder zf; set theta 10; ser codes=clifford,golden errors=1"),
        "nr 2, 4-QAM, zf (not ML), seed 1; θ 10° for clifford");
    ck_assert_ptr_null(strstr(caption_after("capacity draws=2"), "zf"));
    assert_refused("capacity decoder=fast,zf", "no effect on capacity");
    type("capacity draws=2 rician=0,5");
    ck_assert_int_eq(last_plot()->count, 4);
}
END_TEST

START_TEST(remarks_say_what_does_not_compare)
{
    const char *text = text_after("ser codes=clifford,perfect errors=1");
    ck_assert_contains(text, "nodes do not compare");
    ck_assert_contains(text, "set its code, snr and trial");
    ck_assert_ptr_null(strstr(text_after("ser decoder=zf errors=1"), "widely linear"));
    ck_assert_contains(text_after("ser decoder=zf constellation=bpsk errors=1"), "widely linear");
    ck_assert_contains(text_after("set decoder mmse; set constellation bpsk; decode"),
                       "widely linear");
    ck_assert_contains(text_after("set csi_error 0.1; outage draws=2"), "csi_error plays no part");
}
END_TEST

START_TEST(theory_and_outage_give_the_closed_forms)
{
    type("set code h4; set nr 1; theory snr=10,40");
    ck_assert_double_eq_tol(number("points[0].ser"), 6.3698e-3, 1e-7);
    ck_assert_double_eq_tol(number("points[1].ser"), 3.5096e-14, 1e-18);
    ck_assert(json_is_true(figure("points[0].exact")));
    type("theory snr=20 codes=golden");
    ck_assert(json_is_false(figure("points[0].exact")));
    assert_refused("theory rician=1", "Rayleigh");
    type("set code alamouti; outage rate=2 snr=10");
    ck_assert_double_eq_tol(number("points[0].outage"), 0.12190, 4 * number("points[0].stderr"));
    type("outage rate=3 snr=10 nr=2");
    ck_assert_double_eq_tol(number("points[0].outage"), 0.053725, 4 * number("points[0].stderr"));
    ck_assert_double_lt(number("points[0].channel_outage"), number("points[0].outage"));
}
END_TEST

START_TEST(the_rare_method_meets_theory_and_marks_its_failures)
{
    type("set code h4; set nr 1; ser method=rare snr=20,40,50 floor=1e-12");
    ck_assert_uint_eq(json_array_size(figure("points")), 2);
    ck_assert_double_eq_tol(number("points[1].ser"), 3.5096e-14,
                            4 * number("points[1].ser_stderr"));
    ck_assert(json_is_true(figure("points[1].reliable")));
    const char *text = text_after("ser method=rare snr=20,100 nr=8");
    ck_assert_contains(text, "not reliable at 100 dB");
    ck_assert(json_is_false(table_cell(&console.session->last->first->table, 1, "reliable")));
    ck_assert(!last_plot()->series->points[0].is_unreliable);
    ck_assert(last_plot()->series->points[1].is_unreliable);
}
END_TEST

static const char *const NOT_FOR_RARE[][2] = {
    {"decoder=fast,zf", "zf is not ML"},
    {"rician=1", "Rayleigh"},
    {"csi_error=0.1", "csi_error"},
    {"errors=10", "errors= is for counting"},
    {"checkpoint=c", "checkpoint= is for counting"},
    {"plot=mean_nodes", "no mean_nodes"},
    {"snr=10,101", "up to 100 dB"},
};

START_TEST(the_rare_method_refuses_before_any_work)
{
    console.patience = 1;
    assert_refused(text_of("ser method=rare %s", NOT_FOR_RARE[_i][0]), NOT_FOR_RARE[_i][1]);
}
END_TEST

START_TEST(survivors_reach_the_decoder)
{
    type("set code golden; ser decoder=fast,kbest survivors=1,256 errors=0 codewords=300 snr=6");
    ck_assert_uint_eq(json_array_size(figure("points")), 3);
    ck_assert_str_eq(last_plot()->series[0].name, "fast");
    ck_assert_double_gt(number("points[1].symbol_errors"), number("points[0].symbol_errors"));
    ck_assert_double_eq(number("points[2].symbol_errors"), number("points[0].symbol_errors"));
    type("set decoder kbest; sweep survivors 1,256 decode; expect points[1].nodes > "
         "${points[0].nodes}");
}
END_TEST

START_TEST(the_receiver_lacks_the_channel_that_is_shown)
{
    const double entry = (type("show channel"), number("channel[0][0][0]"));
    const double estimate = (type("heq"), number("heq[0][0]"));
    type("set csi_error 0.05; show channel");
    ck_assert_double_eq(number("channel[0][0][0]"), entry);
    type("heq");
    ck_assert_double_ne(number("heq[0][0]"), estimate);
    type("set code alamouti; set nr 1; ser snr=30 errors=2000");
    ck_assert_double_eq_tol(number("points[0].ser"), 0.01094,
                            4 * hypot(0.00012, number("points[0].ser_stderr")));
}
END_TEST

/* y = gain·x + n with 4-QAM: each bit is one axis, and |LLR| = 4·gain·|y|/√2 on it. */
START_TEST(llrs_are_those_of_the_scalar_channel)
{
    type("define one [x1]; set channel [1]; set snr 0; set received [0.5-0.25j]; llr");
    ck_assert_uint_eq(json_array_size(figure("llrs")), 2);
    ck_assert_double_eq_tol(fabs(number("llrs[0]")), sqrt(2.0), 1e-12);
    ck_assert_double_eq_tol(number("llrs[1]") / number("llrs[0]"), -0.5, 1e-12);
}
END_TEST

START_TEST(the_cursor_reads_every_curve)
{
    /* Alamouti's diversity is 2·nr. */
    const char *screen =
        screen_after(100, 30, ":set code alamouti<Enter>:theory snr=40:10:70 nr=1,2<Enter><Right>");
    ck_assert_contains(screen, "at SNR (dB) 50");
    ck_assert_contains(screen, "e-10    2.0");
    ck_assert_contains(screen, "e-19    4.0");
    screen = screen_after(100, 30,
                          ":set code alamouti<Enter>:theory snr=40:10:70 plot=ber<Enter>p:set "
                          "constellation bpsk<Enter><Right>");
    ck_assert_contains(screen, "b pinned: alamouti");
    ck_assert_contains(screen, "+3.0 dB"); /* 4-QAM is two BPSKs, each with half the power */
}
END_TEST

static Buffer milestones;

static void keep_milestone(void *context, const char *text)
{
    (void)context;
    buffer_format(&milestones, "%s|", text);
}

static bool dawdle(void *context, const char *activity, double fraction)
{
    static bool has_slept = false;
    (void)context;
    (void)fraction;
    if (!has_slept && strstr(activity, "at 4 dB") != NULL) {
        has_slept = true;
        nanosleep(&(struct timespec){1, 0}, NULL);
    }
    return true;
}

START_TEST(a_long_run_reports_each_point)
{
    console.session->host.milestone = keep_milestone;
    console.session->host.busy = dawdle;
    type("ser snr=0,4 errors=5");
    const Label rates[] = {format_rate(number("points[0].ser")),
                           format_rate(number("points[1].ser"))};
    ck_assert_str_eq(buffer_text(&milestones),
                     text_of("SER of clifford at 0 dB: %s|SER of clifford at 4 dB: %s|",
                             rates[0].text, rates[1].text));
    buffer_free(&milestones);
}
END_TEST

START_TEST(curves_may_have_every_snr_that_a_range_can)
{
    type("set code alamouti; capacity snr=0:0.001:9.999 draws=2 seed=1:5");
    ck_assert_uint_eq(table_height(&console.session->last->first->table), 50000);
}
END_TEST

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_test(tests, each_curve_has_its_own_snr_at_one_ebn0);
    tcase_add_test(tests, a_ber_of_zero_is_drawn_as_a_bound);
    tcase_add_test(tests, a_caption_is_true_of_every_curve);
    tcase_add_test(tests, remarks_say_what_does_not_compare);
    tcase_add_test(tests, theory_and_outage_give_the_closed_forms);
    tcase_add_test(tests, the_rare_method_meets_theory_and_marks_its_failures);
    tcase_add_loop_test(tests, the_rare_method_refuses_before_any_work, 0, COUNT_OF(NOT_FOR_RARE));
    tcase_add_test(tests, survivors_reach_the_decoder);
    tcase_add_test(tests, the_receiver_lacks_the_channel_that_is_shown);
    tcase_add_test(tests, llrs_are_those_of_the_scalar_channel);
    tcase_add_test(tests, the_cursor_reads_every_curve);
    tcase_add_test(tests, a_long_run_reports_each_point);
    tcase_add_test(tests, curves_may_have_every_snr_that_a_range_can);
}
