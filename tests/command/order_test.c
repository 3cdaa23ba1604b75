/* The commands, settings and keys that inspect R and reorder its symbols. */
#include "tests/command/console.h"
#include "tests/tui/player.h"

START_TEST(a_script_may_still_define_a_name_that_became_built_in)
{
    type("define g4 [x1, -x2*; x2, x1*]; set code golden; set code g4; mindet");
    type("expect min_det == 16; codes; expect codes[name=g4].nt == 2");
    type("expect codes[name=h3].nt == 3");
}
END_TEST

START_TEST(the_best_order_follows_the_settings)
{
    type("set code djabba; set order best; show order; expect order == [1 2 5 6 3 4 7 8]");
    type("complexity; expect square == 4.5; expect general == 6");
    type("set code clifford; set nr 4; rmatrix; expect nonzeros == 400");
    type("set order [2 1 3 4 5 6 7 8 9 10 11 12 13 14 15 16]; set order best; rmatrix; expect "
         "nonzeros == 400");
    type("set nr 2; compare; expect codes[code=djabba].square == 4.5");
}
END_TEST

START_TEST(complexity_and_compare_say_when_a_better_order_exists)
{
    ck_assert_contains(type("set code djabba; complexity"), "\"best_proven\": true");
    type("expect square == 6; expect best_square == 4.5; expect best_general == 6");
    type("set code clifford; set nr 4; set order random; complexity; expect best_square == 12.5");
    ck_assert_contains(screen_after(80, 24, "7"), "djabba: A better order gives M^4.5");
    ck_assert_ptr_null(strstr(screen_after(80, 24, "O7"), "better order"));
    type("reset; compare ciod mdc-qod; expect codes[0].peak_to_mean_db == 5.79 within 0.005");
    type("expect codes[1].peak_to_mean_db == 1.61 within 0.005");
}
END_TEST

START_TEST(the_coupling_is_symmetric_and_r_fills_in_beyond_it)
{
    type("coupling; expect pattern[1] == xx......xxxxxxxx; expect pattern[8] == xxxxxxxxxx......");
    type("expect fill_in == 0; set order [5 1 2 3 4 6 7 8]; coupling; expect fill_in == 24");
}
END_TEST

START_TEST(a_symbol_is_picked_up_and_moved_with_the_arrows)
{
    const char *screen =
        screen_after(80, 24, ":set code djabba; view rmatrix column=9<Enter> <Left><Left>");
    ck_assert_contains(screen, "Order: x1,x2 [x5] x3,x4,x6..x8");
    screen = screen_after(80, 24,
                          ":set code djabba; view rmatrix column=9<Enter> <Left><Left> "
                          ":view rmatrix column=11<Enter> <Up><Up> ");
    ck_assert_contains(screen, "M^4.5 in place of M^8");
    ck_assert_ptr_null(strstr(screen, "picked up"));
}
END_TEST

START_TEST(keys_reach_every_form_of_r)
{
    ck_assert_contains(screen_after(80, 24, ":set order [5 1 2 3 4 6 7 8]<Enter>4w"), "24 fill in");
    ck_assert_contains(screen_after(80, 24, "4ww<Right><Right>"), "Column 3 of 16");
    ck_assert_contains(screen_after(80, 24, "nn4Z"), "x10I↓");
}
END_TEST

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_test(tests, a_script_may_still_define_a_name_that_became_built_in);
    tcase_add_test(tests, the_best_order_follows_the_settings);
    tcase_add_test(tests, complexity_and_compare_say_when_a_better_order_exists);
    tcase_add_test(tests, the_coupling_is_symmetric_and_r_fills_in_beyond_it);
    tcase_add_test(tests, a_symbol_is_picked_up_and_moved_with_the_arrows);
    tcase_add_test(tests, keys_reach_every_form_of_r);
}
