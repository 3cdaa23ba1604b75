/* Settings, the draws that they fix, and undo. */
#include "tests/command/console.h"
#include "ui/session/setting_table.h"

static const struct {
    const char *name;
    const char *initial;
    const char *typed;
    const char *shown;
} VALUES[] = {
    {"code", "clifford", "Srinath_Rajan", "srinath-rajan"},
    {"nr", "2", "= 2^3", "8"},
    {"layers", "2", "3", "3"},
    {"constellation", "4qam", "16-QAM", "16qam"},
    {"constellation", "4qam", "qam 256", "256qam"},
    {"constellation", "4qam", "QPSK", "4qam"},
    {"constellation", "4qam", "PSK8", "8psk"},
    {"constellation", "4qam", "[1 -1 2j]", "custom"},
    {"theta", "atan(2)/2*180/pi", "15°", "15"},
    {"phi", "45", "pi/3", "60"},
    {"snr", "10", "-2.5 dB", "-2.5"},
    {"seed", "1", "0", "0"},
    {"trial", "1", "1e6", "1000000"},
    {"channel", "random", "[1 2 3 4i]", "[1 2 3 4i]"},
    {"sent", "random", "(1-i)*[1 1 1 1 1 1 1 -1]", "(1-i)/√2*[1 1 1 1 1 1 1 -1]"},
    {"received", "random", "[1 2 3 4; 5 6 7 8i]", "[1 2 3 4; 5 6 7 8i]"},
    {"order", "natural", "2,1,3,4,5,6,7,8", "[2 1 3 4 5 6 7 8]"},
    {"order", "natural", "8:-1:1", "[8 7 6 5 4 3 2 1]"},
    {"order", "natural", "[5:8 1:4]", "[5 6 7 8 1 2 3 4]"},
    {"decoder", "fast", "MMSE", "mmse"},
    {"rician", "0", "10^0.3", "10^0.3"},
    {"correlation", "0", "0.5", "0.5"},
    {"tolerance", "1e-9", "1e-3", "1e-3"},
};

START_TEST(a_setting_changes_is_saved_and_is_reset)
{
    const char *name = VALUES[_i].name;
    const char *is_initial = text_of("basis; expect settings.%s == %s", name, VALUES[_i].initial);
    const char *is_changed = text_of("basis; expect settings.%s == %s", name, VALUES[_i].shown);
    type("%s; set %s %s; %s", is_initial, name, VALUES[_i].typed, is_changed);
    const char *state = saved_state();
    type("reset; %s", is_initial);
    type("%s%s", state, is_changed);
}
END_TEST

START_TEST(every_setting_has_a_message_that_names_its_values)
{
    const Setting *setting = &SETTING_TABLE[_i];
    assert_refused(text_of("set %s", setting->name), setting->values);
    assert_refused(text_of("set %s whatever", setting->name), "'whatever'");
    Choices choices = {0};
    setting_choices(setting, &console.session->library, &choices);
    /* The codes are too many for a message, which says where they are listed. */
    const char *message = console.error.message;
    if (setting == setting_named("code")) {
        ck_assert_contains(message, "codes lists them");
        message = type("codes");
    }
    for (int i = 0; i < choices.count; i++) {
        ck_assert_contains(message, choices.names[i]);
    }
    for (int i = 0; i < choices.count; i++) {
        type("set %s %s", setting->name, choices.names[i]);
    }
}
END_TEST

static const struct {
    const char *typed;
    const char *message;
} MISTAKES[] = {
    {"rmatirx", "Did you mean rmatrix?"},
    {"nr 3", "try set nr VALUE"},
    {"decoder zf", "try set decoder VALUE"},
    {"rmatrix now", "'now' is one word too many"},
    {"load channel", "load channel|received|constellation|code|matrix FILE"},
    {"set thetta 3", "Did you mean theta?"},
    {"set code cliford", "Did you mean clifford?"},
    {"set nr 0", "from 1 to 8, not '0'"},
    {"set nr 9", "from 1 to 8, not '9'"},
    {"set nr 2.5", "whole number"},
    {"set layers 5", "from 1 to 4"},
    {"set constellation 512qam", "Choose from 4qam"},
    {"set constellation [1 -1 1]", "point 3 is a duplicate of point 1"},
    {"set theta 3dB", "not an angle"},
    {"set snr 1000", "from -100 to 200"},
    {"set seed 2^63", "2^63 - 1"},
    {"set trial 0", "from 1"},
    {"set channel [1 2; 3 4; 5 6; 7 8]", "looks transposed"},
    {"set channel h.csv", "load reads one from a file"},
    {"set channel 1e200*[1 2 3 4]", "scale it down"},
    {"set received [1 2 3 4]", "is 1x4, but nr x T is 2x4"},
    {"set sent [1 1]", "8 symbols here, and 2 were given"},
    {"set sent (1+j)*[1 1 1 3 1 1 1 1]", "symbol 4"},
    {"set order [1 1 3:8]", "1 is there twice"},
    {"set order 2:9", "9 is not one of them"},
    {"set order 1:100", "there are 100 values"},
    {"set rician -1", "from 0"},
    {"set correlation 1.1", "from 0 to 1"},
    {"set threads 0", "from 1 to 256"},
    {"weights 17", "from 1 to 16"},
    {"encode [1 2]", "the vector has 2"},
    {"step far", "leaf, best or end"},
    {"trace from=1e9", "past the end"},
    {"ser 10", "Write NAME=VALUE"},
    {"ser error=5", "Did you mean errors?"},
    {"ser snr=1 snr=2", "given twice"},
    {"ser snr=", "has no value"},
    {"ser snr=0:500", "cannot be 201"},
    {"ser codes=golden,gold", "Did you mean golden?"},
    {"capacity draws=1", "from 2"},
    {"sweep code 1:2 mindet", "Choose from nr"},
    {"sweep nr 1:9 mindet", "not '9'"},
    {"sweep nr 1:2 reset", "Choose from print, constellation"},
    {"sweep nr 1:2 complexity plot=depth", "Choose from square"},
    {"sweep snr 1:2 ser snr=3", "leave snr= out"},
    {"view matrix", "Did you mean rmatrix?"},
    {"view rmatrix row=2 column=17", "from 1 to 16"},
    {"view rmatrix show=all", "pattern, values, coupling or steps"},
    {"help xylophone", "unknown topic"},
    {"undo", "nothing to undo"},
    {"redo", "nothing to redo"},
};

START_TEST(a_mistake_is_explained_and_changes_nothing)
{
    const ViewState views = console.session->views;
    assert_refused(MISTAKES[_i].typed, MISTAKES[_i].message);
    ck_assert_str_eq(console.output, "");
    ck_assert_mem_eq(&console.session->views, &views, sizeof views);
    assert_refused("undo", "nothing to undo");
}
END_TEST

START_TEST(a_search_that_cannot_finish_is_refused)
{
    type("set nr 4; set constellation 16qam; set decoder exhaustive");
    assert_refused("decode", "decoder fast");
    assert_refused("ser", "decoder fast");
    type("set decoder zf");
    assert_refused("view trace", "fast, conditional or sphere");
}
END_TEST

/* These values come from a separate Philox4x32-10, laid out as src/link/draw.h describes. Users'
 * scripts rely on them, so they can never change. */
START_TEST(the_draws_are_fixed_for_ever)
{
    type("show channel; expect channel == ["
         "-0.982802159345-1.660683599360i, 0.044843797118+1.063728484368i, "
         "0.547276912364-0.262254825490i, 0.597174571372-1.087234854555i; "
         "0.449426175238+0.844917410761i, -0.961401208992+0.376859516903i, "
         "0.168927762466+0.280702481010i, 0.734035560091-0.287038319303i] within 1e-12");
    type("show sent; expect sent == [-1-i, -1+i, -1-i, -1+i, -1-i, 1+i, 1+i, -1+i]/sqrt(2)");
    type("set constellation 16qam; show sent; "
         "expect sent == [-3-3i, -1-3i, -3+3i, -1+i, -3+3i, 3+3i, 3-i, -1-i]/sqrt(10)");
    type("set order random; show order; expect order == [1 8 5 3 6 2 4 7]");
    /* Through a channel of zeros, only the noise arrives. */
    type("set channel [0 0 0 0; 0 0 0 0]; show received; expect received == ["
         "-1.271248581670-0.292644544896i, 0.174561305830+0.428242608962i, "
         "0.643882500104+0.010123124994i, 0.620865399699-0.902942736347i; "
         "-0.261636146677-0.876552763489i, -0.350670464474+0.147559831682i, "
         "1.607604031989+0.039082790687i, 1.341232966954+0.609057739176i] within 1e-12");
    type("set channel random; set seed 2^40+5; set trial 2^33+7; show channel; "
         "expect channel[0][0] == 1.447679402559+0.359478415976i within 1e-12");
}
END_TEST

START_TEST(only_the_seed_and_the_trial_change_the_draw)
{
    type("show channel");
    const json_t *channel = figure("channel");
    type("show sent");
    const json_t *sent = figure("sent");
    type("set theta 5; set snr 0; set decoder zf; set code perfect; show channel");
    ck_assert(json_equal(figure("channel"), channel));
    type("show sent");
    ck_assert(json_equal(figure("sent"), sent));
    type("draw; expect trial == 2; show channel");
    ck_assert(!json_equal(figure("channel"), channel));
    type("set trial 1; set seed 2; show channel");
    ck_assert(!json_equal(figure("channel"), channel));
}
END_TEST

START_TEST(what_no_longer_fits_is_dropped_with_a_note_and_undo_restores_it)
{
    type("set channel [1 2 3 4]; show; expect nr == 1; set received [4 3 2 1]; set order 4:-1:1; "
         "set sent (1+j)*[1 1 1 1]");
    const char *before = saved_state();
    type("set nr 3");
    ck_assert_contains(console.notes, "channel was 1x4");
    ck_assert_contains(console.notes, "received was 1x4");
    ck_assert_contains(console.notes, "sent no longer fits");
    ck_assert_contains(console.notes, "natural again");
    type("show; expect channel == random; undo");
    ck_assert_str_eq(saved_state(), before);
}
END_TEST

START_TEST(undo_and_redo_walk_through_the_changes)
{
    type("set nr 3; set nr 3; set snr 5; draw; undo; undo");
    ck_assert_contains(console.notes, "back to: snr 10");
    type("show; expect nr == 3; expect trial == 1; redo; show; expect snr == 5");
    type("reset; undo; show; expect snr == 5; set threads 1; show; expect threads == 1");
    assert_refused("redo", "nothing to redo");
    type("undo; undo; undo; show; expect nr == 2");
    assert_refused("undo", "nothing to undo");
}
END_TEST

START_TEST(a_pin_holds_its_settings_until_it_is_taken_out)
{
    console.printer.json = false;
    const char *alone = type("set theta 0; view rmatrix");
    ck_assert_contains(type("undo; pin; redo; view rmatrix"), "pinned: theta auto");
    ck_assert_str_eq(type("unpin; view rmatrix"), alone);
    type("pin; reset");
    ck_assert_ptr_null(console.session->pinned);
}
END_TEST

static const char *const CHANGES[] = {
    "set trial 2",
    "set snr 3",
    "set theta 10",
    "set phi 10",
    "set layers 1",
    "set nr 3",
    "set constellation bpsk",
    "set code djabba",
    "set order 8:-1:1",
    "set order random; set seed 2",
    "set code djabba; set order best",
    "set code djabba; set order best; set order natural",
    "define own(t=1) [x1 t*x2]; set t 2",
    "define own [x1 x2]; define own [x2 x1]",
};

START_TEST(a_changed_model_is_the_one_that_its_settings_make)
{
    type("%s", CHANGES[_i]);
    const Model *changed = console.session->model;
    Model *fresh = NULL;
    Error error;
    ck_assert_ok(model_create(&changed->settings, &fresh, &error), error);
    ck_assert_int_eq(changed->scheme.reals, fresh->scheme.reals);
    for (int column = 0; column < fresh->scheme.reals; column++) {
        CMatrix difference = changed->scheme.rotated[column];
        cmatrix_add_scaled(&difference, &fresh->scheme.rotated[column], -1.0);
        ck_assert_double_eq(cmatrix_norm(&difference), 0.0);
    }
    ck_assert_double_eq(cmatrix_norm(&changed->trial.observation.received),
                        cmatrix_norm(&fresh->trial.observation.received));
    model_destroy(fresh);
}
END_TEST

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_loop_test(tests, a_setting_changes_is_saved_and_is_reset, 0, COUNT_OF(VALUES));
    tcase_add_loop_test(tests, every_setting_has_a_message_that_names_its_values, 0, SETTING_COUNT);
    tcase_add_loop_test(tests, a_mistake_is_explained_and_changes_nothing, 0, COUNT_OF(MISTAKES));
    tcase_add_loop_test(tests, a_changed_model_is_the_one_that_its_settings_make, 0,
                        COUNT_OF(CHANGES));
    tcase_add_test(tests, a_search_that_cannot_finish_is_refused);
    tcase_add_test(tests, the_draws_are_fixed_for_ever);
    tcase_add_test(tests, only_the_seed_and_the_trial_change_the_draw);
    tcase_add_test(tests, what_no_longer_fits_is_dropped_with_a_note_and_undo_restores_it);
    tcase_add_test(tests, undo_and_redo_walk_through_the_changes);
    tcase_add_test(tests, a_pin_holds_its_settings_until_it_is_taken_out);
}
