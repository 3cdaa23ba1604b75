/* hold and overlay: which curves share a plot, what they are called, and that they last. */
#include "tests/command/console.h"
#include "tests/tui/player.h"

#define SIMULATION "ser snr=0,4 errors=5"

static const char *legend(void)
{
    const Plot *plot = hold_plot_of(console.session->last);
    Buffer names = {0};
    for (int i = 0; i < plot->count; i++) {
        buffer_add_item(&names, "|", plot->series[i].name);
    }
    return buffer_finish(&names, &console.arena);
}

static const char *held(void)
{
    Buffer commands = {0};
    hold_write_changes(NULL, &console.session->hold, &commands);
    return buffer_finish(&commands, &console.arena);
}

static const char *const LEGENDS[][2] = {
    {SIMULATION "; hold on; theory snr=0,4", "simulated|theory"},
    {SIMULATION "; set nr 1; hold on; " SIMULATION, "nr 2|nr 1"},
    {"hold on; " SIMULATION "; set decoder zf; " SIMULATION, "fast|zf (not ML)"},
    {SIMULATION "; hold on; " SIMULATION " rician=2", "alamouti|alamouti, K 2"},
    {SIMULATION "; hold on; " SIMULATION " plot=ber", "SER|BER"},
    {SIMULATION "; hold on; " SIMULATION, "alamouti"},
    {SIMULATION "; hold on; ser snr=0,4 errors=9", "alamouti|alamouti (2)"},
    {SIMULATION "; hold on; capacity snr=0,4 draws=2", "alamouti|2x2 channel"},
    {SIMULATION "; hold on; " SIMULATION " nr=1; hold off; theory snr=0,4", "alamouti, theory"},
    {SIMULATION "; hold on; reset; " SIMULATION, "clifford"},
    {"sweep theta 0,9 mindet; hold on; set code ciod; sweep theta 0,9 mindet", "alamouti|ciod"},
    {"overlay xy.csv; " SIMULATION "; " SIMULATION " nr=1", "alamouti|xy"},
    {SIMULATION "; overlay xy.csv; overlay off; " SIMULATION, "alamouti"},
};

START_TEST(a_legend_names_what_differs)
{
    put_file("xy.csv", "0,0.1\n4,0.01\n");
    type("set code alamouti; %s", LEGENDS[_i][0]);
    ck_assert_str_eq(legend(), LEGENDS[_i][1]);
}
END_TEST

static const char *const HISTORIES[] = {
    SIMULATION "; hold on; theory snr=0:4; ser snr=0,60 codewords=9; overlay 'a $b.csv'",
    "overlay 'a $b.csv'; " SIMULATION,
    "hold on; " SIMULATION "; hold off; overlay 'a $b.csv'",
    SIMULATION "; overlay 'a $b.csv'; hold on; overlay off; hold off",
    SIMULATION "; hold on; hold clear; " SIMULATION " nr=1",
};

START_TEST(held_curves_come_back_without_their_files)
{
    put_file("a $b.csv", "x,\"it's \"\"#1\"\"; [\",two\n0,0.1,0.2\n4,0.01,0.02\n");
    type("record class.stbc; set code alamouti; %s; record off; save state.stbc", HISTORIES[_i]);
    const char *before = held();
    ck_assert_contains(before, "hold curve");
    remove("a $b.csv");
    for (int i = 0; i < 2; i++) {
        console_restart();
        type("source %s.stbc", i == 0 ? "class" : "state");
        ck_assert_str_eq(held(), before);
    }
}
END_TEST

START_TEST(an_export_has_the_held_curves)
{
    type("set code alamouti; " SIMULATION);
    const double first = number("points[1].ser");
    type("hold on; theory snr=0,4");
    ck_assert_double_eq(number("curves[curve=simulated,x=4].y"), first);
    ck_assert_double_eq(number("curves[curve=theory,x=4].y"), number("points[1].ser"));
    ck_assert_str_eq(console.session->last->caption, "alamouti, nr 2, 4-QAM, fast, seed 1");
    type("export last.csv; export view view.csv; export both.tikz");
    ck_assert_contains(get_file("last.csv"), "\nsimulated,4,");
    ck_assert_str_eq(get_file("view.csv"), get_file("last.csv"));
    ck_assert_contains(get_file("both.tikz"), "simulated");
}
END_TEST

START_TEST(a_curve_that_is_held_and_pinned_is_exported_once)
{
    type("set code alamouti; " SIMULATION "; pin; set nr 1; view curves; export apart.tikz");
    ck_assert_contains(get_file("apart.tikz"), "{pinned: alamouti}");
    type("undo; view curves; hold on; set nr 1; view curves; export held.tikz");
    ck_assert_contains(get_file("held.tikz"), "{nr 2}");
    ck_assert_ptr_null(strstr(get_file("held.tikz"), "{pinned: alamouti}"));
}
END_TEST

START_TEST(a_picture_has_just_the_pinned_curves_that_the_view_draws)
{
    type("set code alamouti; " SIMULATION "; pin; set tolerance 1e-6");
    type("view curves; export equal.tikz");
    ck_assert_contains(get_file("equal.tikz"), "{pinned: alamouti}");
    type("reset; capacity snr=0,10 draws=20; pin; hold on; set nr 1");
    type("view curves; export channel.tikz");
    ck_assert_contains(get_file("channel.tikz"), "{4x2 channel}");
    ck_assert_ptr_null(strstr(get_file("channel.tikz"), "{pinned: 4x2 channel}"));
}
END_TEST

/* Each has the point (5, 0.02) in its last curve. */
static const char *const FILES[][2] = {
    {"0,0.1\n5,0.02\n", "f"},
    {"\xEF\xBB\xBFSNR (dB);BER\r\n0;0,1\r\n5;2,0E-2\r\n", "f"},
    {"# snr ber\n5.0e+00 2.0e-02\n0.0e+00 1.0e-01\n", "f"},
    {"My run\nSNR (dB)  error rate\n0  0.1\n5  0.02\n", "f"},
    {",snr,ML,ZF\n0,0,0.1,\n1,5,NaN,0.02\n", "f: ML|f: ZF"},
    {"snr\t1\t2\n0\t0.3\t0.1\n5\t0.2\t0.02\n", "f: 1|f: 2"},
    {"A = [0 5 10; 0.1 0.02 0.001];\n", "f"},
    {"ebn0,snr,ber,ser\n2,5,0.01,0.02\n", "f"},
    {"code,snr,wrong,ser,why\na,5,7,0.5,errors\nb,5,7,0.02,errors\n", "f: a|f: b"},
};

START_TEST(an_ordinary_file_is_overlaid)
{
    put_file("f.txt", FILES[_i][0]);
    type(SIMULATION "; overlay f.txt");
    ck_assert_str_eq(legend(), text_of("clifford|%s", FILES[_i][1]));
    ck_assert_double_eq(number("curves[x=5][-1].y"), 0.02);
}
END_TEST

START_TEST(an_export_is_overlaid_where_it_was)
{
    type("ser ebn0=0,4 nr=1,2 errors=5 plot=ber; export old.csv");
    const double ber = number("points[3].ber");
    type("overlay old.csv");
    ck_assert_str_eq(legend(), "nr 1|nr 2|old: nr 1|old: nr 2");
    ck_assert_double_eq(number("curves[-1].y"), ber);
    ck_assert_double_eq(number("curves[-1].x"), 4);
}
END_TEST

START_TEST(a_file_without_curves_is_refused)
{
    static const char *const BAD[][2] = {{"words\n", "no column of numbers"},
                                         {"1\n2\n", "no y beside x"},
                                         {"0,1\n1,1+2i\n", "f.txt:2: '1+2i' is not a real number"},
                                         {"", "no rows"}};
    for (int i = 0; i < COUNT_OF(BAD); i++) {
        put_file("f.txt", BAD[i][0]);
        assert_refused("overlay f.txt", BAD[i][1]);
    }
    assert_refused("hold curve a b c d log both [1 2]", "each point is a row");
    type("set code alamouti; hold on; theory seed=1:32; theory seed=33:64; theory seed=65");
    ck_assert_contains(console.notes, "at most 64 curves");
}
END_TEST

START_TEST(the_view_follows_the_settings_beside_what_is_held)
{
    const char *screen = screen_after(80, 24, ":" SIMULATION "<Enter>:hold on<Enter>nn");
    ck_assert_contains(screen, "● nr 2  ▲ nr 4");
}
END_TEST

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_loop_test(tests, a_legend_names_what_differs, 0, COUNT_OF(LEGENDS));
    tcase_add_loop_test(tests, held_curves_come_back_without_their_files, 0, COUNT_OF(HISTORIES));
    tcase_add_test(tests, an_export_has_the_held_curves);
    tcase_add_test(tests, a_curve_that_is_held_and_pinned_is_exported_once);
    tcase_add_test(tests, a_picture_has_just_the_pinned_curves_that_the_view_draws);
    tcase_add_loop_test(tests, an_ordinary_file_is_overlaid, 0, COUNT_OF(FILES));
    tcase_add_test(tests, an_export_is_overlaid_where_it_was);
    tcase_add_test(tests, a_file_without_curves_is_refused);
    tcase_add_test(tests, the_view_follows_the_settings_beside_what_is_held);
}
