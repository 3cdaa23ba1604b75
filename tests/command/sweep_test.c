/* Queries: sweeps of two settings, histograms, variations, and what a result depends on. */
#include "tests/command/console.h"
#include "tests/tui/player.h"

START_TEST(two_settings_give_a_heat_map)
{
    type("define own(t=1) [x1, t*x2; -t*x2*, x1*]; sweep t 1:3 snr 0,10 print t*100+snr");
    ck_assert_uint_eq(json_array_size(figure("points")), 6);
    type("expect points[t=3,snr=0].value == 300; expect peak == 310; expect peak_at == [3 10]");
    const HeatMap *map = &result_find(console.session->last, ITEM_HEAT_MAP)->heat_map;
    ck_assert_double_eq(map->cells[1 * map->x.count + 2], 310);
    ck_assert_double_eq(map->cells[0 * map->x.count + 1], 200);
    type("set code ciod; sweep theta 0,pi/8 nr 1:2 mindet; expect points[theta=0].min_det == 0");
    assert_refused("sweep nr 1:2 seed 1:2 ser snr=0,2", "one code and one SNR");
    assert_refused("sweep nr 1:2 nr 1:2 rmatrix", "swept twice");
    assert_refused("sweep seed 1:999 trial 1:999 decode", "the limit is 40000");
    assert_refused("sweep trial 1:2 print H", "one real number");
    ck_assert_contains(
        screen_after(80, 24, ":sweep nr 1:3 snr 0,10 print nr*100+snr<Enter><Right>"),
        "nr 2, SNR (dB) 10: 210");
}
END_TEST

START_TEST(a_histogram_counts_every_point)
{
    type("sweep snr 0:24 print floor(snr/10) show=histogram");
    type("expect histogram[low=0].count == 10; expect histogram[low=2].count == 5");
    type("sweep trial 1:50 decode show=histogram plot=metric");
    double total = 0.0;
    for (size_t i = 0; i < json_array_size(figure("histogram")); i++) {
        total += number(text_of("histogram[%zu].count", i));
    }
    ck_assert_double_eq(total, 50);
}
END_TEST

START_TEST(a_name_with_snr_in_it_is_only_a_name)
{
    type("define snrcode [x1 x2; -x2* x1*]; sweep snr 0,4 ser codes=snrcode errors=5");
    type("ser codes=snrcode errors=5; set snr 3; view curves; expect points[0].snr == 3");
    type("ser snr=1 errors=5; set snr 4; view curves; expect points[0].snr == 1");
    assert_refused("sweep snr 0,4 ser snr=2", "leave snr= out");
}
END_TEST

START_TEST(a_panel_keeps_the_values_that_its_options_had)
{
    console.session->host.keeps_view_open = true;
    type("r = [1 3]; ser snr=r errors=r(2) nr=r; r = 9; set seed 2; view curves; expect "
         "points[-1].snr == 3");
    ck_assert_contains(saved_state(), "ser snr=1,3 errors=3 nr=1,3\n");
    type("sweep nr r-8:2 print r*nr; r = 5; view curves; expect peak == 10");
    ck_assert_contains(saved_state(), "sweep nr 1,2 print r*nr\n");
}
END_TEST

START_TEST(any_setting_can_vary_between_curves)
{
    type("set code golden; set decoder zf; set nr 3; ser snr=4 errors=9; let alone = ${codewords}");
    type("reset; ser snr=4 errors=9 nr=2,3 decoder=fast,zf codes=golden");
    type("expect points[nr=3,decoder=zf].codewords == $alone; expect points[3].curve == \"nr 3, "
         "zf\"");
    assert_refused("ser trial=1,2", "no effect on ser");
    assert_refused("ser nr=2,9", "nr is a whole number");
    assert_refused("sweep nr 1:2 ser nr=3", "leave it out");
}
END_TEST

START_TEST(a_sweep_shows_the_figure_that_it_plots)
{
    console.printer.json = false;
    const char *shown = type("set code golden; sweep snr 0:4:8 ser plot=ber errors=5");
    ck_assert_contains(shown, "BER");
    ck_assert_ptr_null(strstr(shown, "SER"));
    ck_assert_ptr_null(strstr(console.session->last->caption, "10 dB"));
}
END_TEST

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_test(tests, two_settings_give_a_heat_map);
    tcase_add_test(tests, a_histogram_counts_every_point);
    tcase_add_test(tests, a_name_with_snr_in_it_is_only_a_name);
    tcase_add_test(tests, a_panel_keeps_the_values_that_its_options_had);
    tcase_add_test(tests, any_setting_can_vary_between_curves);
    tcase_add_test(tests, a_sweep_shows_the_figure_that_it_plots);
}
