/* Users' own codes, and the commands that read and write files. */
#include <sys/stat.h>
#include <unistd.h>

#include "tests/command/console.h"
#include "ui/export/whole_file.h"

static const char *const ALAMOUTI[] = {
    "mine [x1, -conj(x2); x2, conj(x1)]",
    "mine = [s1 -s2*\n  s2 s1*]",
    "mine=1/sqrt(2)*[x_1, −x_2^*; x_{2}, X1']",
    "mine [re(x1)+j*im(x1), -x2I+jx2Q; exp(0)*x2, x1I-i*x1Q]",
};

START_TEST(a_codeword_is_read_as_papers_print_it)
{
    type("define %s; expect rate == 1; weights; expect code == mine", ALAMOUTI[_i]);
    type("expect weights == [1 0 0 1; j 0 0 -j; 0 -1 1 0; 0 j j 0] within 1e-15");
    type("mindet; expect min_det == 16; complexity; expect square == 0");
}
END_TEST

static const struct {
    const char *definition;
    const char *message;
} BAD_CODES[] = {
    {"mine [x1, x1*x2; x2, 0]", "entry (1,2), at 'x1*x2': a product of two symbols is not linear"},
    {"mine [x1; abs(x1)]", "entry (2,1), at 'abs(x1)': abs is not linear"},
    {"mine [x1 + 1]",
     "entry (1,1) of the 1x1 codeword has the constant term 1, so it is not linear"},
    {"mine [exp(x1)]", "not linear"},
    {"mine [x1, y2]", "entry (1,2), at 'y2': unknown name"},
    {"mine [x1 + x2, 2x1 + 2x2]", "that of x2I, number 3, is a combination"},
    {"mine [x1, x3; 0, 0]", "x2I is never sent"},
    {"mine [re(x1)]", "x1Q is never sent"},
    {"mine [x1 + x2]", "at most 1 complex symbol"},
    {"mine [0]", "no symbols"},
    {"mine [x1, x2; x2]", "row 2"},
    {"mine 1e200*[x1]", "too large or too small"},
    {"Golden [x1]", "is a built-in code"},
    {"a,b [x1]", "cannot name a code"},
    {"[x1, x2]", "needs a name"},
};

START_TEST(a_bad_codeword_is_refused_by_its_culprit)
{
    assert_refused(text_of("define %s", BAD_CODES[_i].definition), BAD_CODES[_i].message);
    assert_refused("set code mine", "unknown code");
}
END_TEST

START_TEST(codes_go_from_one_symbol_to_sixty_four)
{
    type("define one [x1]; mindet; expect min_det == 4; define row [x1 x2 x1+x2]");
    type("expect nt == 1; expect slots == 3; encode [1 1]; expect energy == 3*6/4");
    const char *entries = "";
    for (int k = 1; k <= MAX_SYMBOLS; k++) {
        entries = text_of("%sx%d%c", entries, k, k % MAX_SIDE == 0 ? ';' : ',');
    }
    type("set nr 8; set snr 40; define full [%s]; expect symbols == 64", entries);
    type("generator; expect unitary == true; decode; expect symbol_errors == 0; rmatrix");
    ck_assert_uint_eq(json_array_size(figure("pattern")), MAX_REALS);
}
END_TEST

START_TEST(undo_takes_back_a_new_definition)
{
    type("define mine [x1]; define mine [x1; x2]; undo; set code golden; set code mine");
    type("codes; expect codes[-1].nt == 1");
}
END_TEST

START_TEST(weights_of_five_digits_keep_their_zeros)
{
    type("set code silver; rmatrix");
    const json_t *pattern = figure("pattern");
    type("weights");
    const char *text = "";
    for (int i = 0; i < 8 * 2 * 2; i++) {
        const int weight = i / 4;
        const char *entry = text_of("weights[%d][%d][%d]", weight, i / 2 % 2, i % 2);
        /* A phase and a size for each weight leave the zeros, but make it round in its own way. */
        const double complex value =
            (1.0 + weight / 7.0) * phasor(0.3) *
            CMPLX(number(text_of("%s[0]", entry)), number(text_of("%s[1]", entry)));
        static const char *const ENDS[] = {" ", "\n", " ", "\n\n"};
        text = text_of("%s%.5g%+.5gi%s", text, creal(value), cimag(value), ENDS[i % 4]);
    }
    put_file("rounded.txt", text);
    type("load code rounded.txt; expect name == rounded; rmatrix");
    ck_assert_double_eq(number("tolerance"), 1e-4);
    ck_assert(json_equal(figure("pattern"), pattern));
    type("set tolerance 1e-12; rmatrix; expect nonzeros > 24");
}
END_TEST

START_TEST(a_file_that_does_not_fit_is_refused_with_its_line)
{
    put_file("h.csv", "# measured\n1,2\n3,4\n5,6\n7,8\n");
    assert_refused("load channel h.csv", "h.csv:2:");
    assert_refused("load received h.csv", "2×4");
    assert_refused("load code h.csv", "each complex symbol needs two");
    assert_refused("load weights h.csv", "channel, received, constellation, code or matrix");
    assert_refused("load channel none.csv", "cannot read none.csv");
    type("set code golden; load channel h.csv; expect nr == 4; expect normalised == false");
    put_file("twice.txt", "1 0\n\ni 0\n\n2 0\n\n0 i\n");
    assert_refused("load code twice.txt", "x2I, number 3");
}
END_TEST

START_TEST(what_export_writes_load_reads_back_exactly)
{
    static const char *const EXTENSIONS[] = {"csv", "json", "m", "txt"};
    static const struct {
        const char *query;
        const char *kind;
        const char *key;
    } THINGS[] = {
        {"show channel", "channel", "channel"},
        {"show received", "received", "received"},
        {"constellation", "constellation", "points"},
        {"constellation", "constellation", "labels"},
        {"weights", "code", "weights"},
    };
    for (int i = 0; i < COUNT_OF(THINGS); i++) {
        type("reset; set code golden; set constellation 32qam; set trial 5; %s; export a.%s",
             THINGS[i].query, EXTENSIONS[_i]);
        const json_t *written = figure(THINGS[i].key);
        type("reset; set code silver; load %s a.%s; %s", THINGS[i].kind, EXTENSIONS[_i],
             THINGS[i].query);
        ck_assert_msg(json_equal(figure(THINGS[i].key), written), "%s", THINGS[i].key);
    }
}
END_TEST

START_TEST(export_takes_the_last_result_or_the_view)
{
    assert_refused("export r.csv", "no result yet");
    const char *line = type("complexity");
    type("say aside; expect square > 1; export \"my order.json\"");
    ck_assert_str_eq(get_file("my order.json"), line);
    type("view rmatrix; set nr 1; export r.json; codes; export view again.json");
    ck_assert_contains(get_file("r.json"), "\"nonzeros\": 12");
    ck_assert_str_eq(get_file("again.json"), get_file("r.json"));
    assert_refused("export r.doc", ".csv");
    assert_refused("export nowhere/r.csv", "folder does not exist");
}
END_TEST

START_TEST(a_file_overwrites_nothing_without_force)
{
    static const char *const WRITERS[] = {"export", "save", "record"};
    put_file("old.txt", "old");
    put_file("theirs.stbc", text_of("codes\n%s old.txt", WRITERS[_i]));
    assert_refused("source theirs.stbc", "theirs.stbc:2: old.txt already exists");
    ck_assert_str_eq(get_file("old.txt"), "old");
    put_file("theirs.stbc", text_of("%s old.txt force; record off", WRITERS[_i]));
    type("source theirs.stbc");
    ck_assert_contains(get_file("old.txt"), _i == 0 ? "clifford" : "reset");
    put_file("old.txt", "old");
    type("%s old.txt", WRITERS[_i]);
    ck_assert_str_ne(get_file("old.txt"), "old");
}
END_TEST

START_TEST(a_file_has_its_own_folder_and_arguments)
{
    ck_assert_int_eq(mkdir("a b", S_IRWXU), 0);
    put_file("a b/outer.stbc", "#!/usr/bin/env stbcx\nsource inner.stbc \"$2\"\nsay $1 ${3:-c}");
    put_file("a b/inner.stbc", "load channel h.txt; say ${1:-none} ${nr}");
    put_file("a b/h.txt", "1 2 3 4");
    type("source \"a b/outer.stbc\" a 'b; b'; source a b/inner.stbc");
    ck_assert_str_eq(narration(), "b; b 1|a c|none 1");
    assert_refused("source '~/a b/outer.stbc' a", "outer.stbc:2: argument 2 is needed");
}
END_TEST

START_TEST(a_file_that_fails_at_a_prompt_changes_nothing)
{
    put_file("half.stbc", "set nr 3\nset channel [1 2 3 4\n 5 6 7 8]\n\nset nr 9\nset nr 4");
    assert_refused("source half.stbc", "half.stbc:5: nr is");
}
END_TEST

#define BYTES(text)                                                                                \
    {                                                                                              \
        (text), sizeof(text) - 1                                                                   \
    }

static const struct {
    const char *bytes;
    size_t length;
} ENCODED[] = {
    BYTES("say “°;”\nsay b"),
    BYTES("\xEF\xBB\xBFsay \"°;\"\r\nsay b\r\n"),
    BYTES("say \x93\xB0;\x94\rsay b\r"),
    BYTES("\xFF\xFEs\0a\0y\0 \0\x1C\x20\xB0\0;\0\x1D\x20\r\0\n\0s\0a\0y\0 \0b\0"),
    BYTES("\0s\0a\0y\0 \0'\0\xB0\0;\0'\0\n\0s\0a\0y\0 \0b"),
};

START_TEST(a_command_file_may_have_any_encoding_and_line_ends)
{
    Error error;
    ck_assert_ok(whole_file_write("a.stbc", ENCODED[_i].bytes, ENCODED[_i].length, true, &error),
                 error);
    type("source a.stbc");
    ck_assert_str_eq(narration(), "°;|b");
}
END_TEST

#define EVERY_RESULT                                                                               \
    "show; rmatrix; decode; step; codes; ser codewords=20; set code \"a=b\"; weights"

START_TEST(a_saved_state_needs_no_other_file)
{
    put_file("h.txt", "0.1+0.2i 0.3\n1e-7 -4i");
    put_file("points.txt", "1 2\n-3 0.1\n0 0.7");
    put_file("w.txt", "0.70711\n0.1i\n\n0.3i\n1");
    type("define \"a=b\" [x1]; pin; define \"a=b\" [x1 x1*]; load code w.txt; load channel h.txt; "
         "load constellation points.txt; set theta 1/3 rad; set snr 1/3; set seed 99; step 2; "
         "save state.stbc");
    const char *results = type(EVERY_RESULT);
    ck_assert(unlink("h.txt") == 0 && unlink("points.txt") == 0 && unlink("w.txt") == 0);
    console_restart();
    type("set nr 7; set rician 3; source state.stbc");
    ck_assert_int_eq(console.session->pinned->scheme.code.slots, 1);
    type("codes; expect codes[name=w].nt == 2; expect codes[slots=2,nt=1].symbols == 1");
    ck_assert_str_eq(type(EVERY_RESULT), results);
}
END_TEST

START_TEST(a_recording_replays_to_the_same_results)
{
    put_file("h.txt", "1 2i 3 4");
    put_file("more.stbc", "for n in 2 3; set nr $n; complexity; end");
    type("set snr 3; record class.stbc; load channel h.txt");
    Buffer shown = {0};
    buffer_add(&shown, type("decode; source more.stbc; say \"it's $$5; M^${square}\"; undo; undo"));
    assert_refused("set nr 9", "from 1 to 8");
    buffer_add(&shown, type("step 2; expect step == 2; export a.json; view weights weight=2"));
    const char *state = saved_state();
    type("record off; set nr 5");
    ck_assert(unlink("h.txt") == 0 && unlink("more.stbc") == 0);
    console_restart();
    ck_assert_str_eq(type("source class.stbc"), buffer_finish(&shown, &console.arena));
    ck_assert_str_eq(saved_state(), state);
}
END_TEST

START_TEST(a_recording_checks_only_the_results_that_it_makes)
{
    put_file("h.txt", "1 2 3 4");
    type("rmatrix; record a.stbc; expect nonzeros == 88; complexity; load channel h.txt; "
         "expect rows == 1; rmatrix; expect nonzeros == 12; record off");
    console_restart();
    type("source a.stbc");
    ck_assert_double_eq(number("actual"), 12);
}
END_TEST

START_TEST(a_recording_survives_being_read_and_is_not_overwritten)
{
    type("record a.txt; say once; source a.txt; codes");
    ck_assert_int_eq(symlink("a.txt", "link.txt"), 0);
    assert_refused("save a.txt force", "is being recorded to");
    assert_refused("export link.txt force", "is being recorded to");
    assert_refused("record ./a.txt force", "is being recorded to");
    type("say last; record off");
    type("source a.txt");
    ck_assert_str_eq(narration(), "once|once|last");
}
END_TEST

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_loop_test(tests, a_codeword_is_read_as_papers_print_it, 0, COUNT_OF(ALAMOUTI));
    tcase_add_loop_test(tests, a_bad_codeword_is_refused_by_its_culprit, 0, COUNT_OF(BAD_CODES));
    tcase_add_test(tests, codes_go_from_one_symbol_to_sixty_four);
    tcase_add_test(tests, undo_takes_back_a_new_definition);
    tcase_add_test(tests, weights_of_five_digits_keep_their_zeros);
    tcase_add_test(tests, a_file_that_does_not_fit_is_refused_with_its_line);
    tcase_add_loop_test(tests, what_export_writes_load_reads_back_exactly, 0, 4);
    tcase_add_test(tests, export_takes_the_last_result_or_the_view);
    tcase_add_loop_test(tests, a_file_overwrites_nothing_without_force, 0, 3);
    tcase_add_test(tests, a_file_has_its_own_folder_and_arguments);
    tcase_add_test(tests, a_file_that_fails_at_a_prompt_changes_nothing);
    tcase_add_loop_test(tests, a_command_file_may_have_any_encoding_and_line_ends, 0,
                        COUNT_OF(ENCODED));
    tcase_add_test(tests, a_saved_state_needs_no_other_file);
    tcase_add_test(tests, a_recording_replays_to_the_same_results);
    tcase_add_test(tests, a_recording_checks_only_the_results_that_it_makes);
    tcase_add_test(tests, a_recording_survives_being_read_and_is_not_overwritten);
}
