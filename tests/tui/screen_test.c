/* Whole screens against tests/data/screens. With STBCX_UPDATE=1 the files are written instead, to
 * be read by a person before they are committed. */
#include <stdlib.h>

#include "tests/support/suite.h"
#include "tests/tui/player.h"
#include "ui/export/whole_file.h"
#include "ui/read/text_file.h"

static const struct {
    const char *name;
    Performance performance;
} SCREENS[] = {
    {"first-start", {80, 24, false, ""}},
    {"construction-products", {80, 24, false, " "}},
    {"construction-ciod", {80, 24, false, "  "}},
    {"construction-layers-scrolled", {80, 24, false, "nn   <PgDn>"}},
    {"construction-codeword", {80, 24, false, "    "}},
    {"construction-golden", {80, 24, false, ":set code golden<Enter>"}},
    {"weights", {80, 24, false, "2<Right><Down>"}},
    {"weights-nr4", {80, 24, false, "nn2<Down><Down><Down>"}},
    {"weights-middling", {120, 35, false, "2<Right><Down>"}},
    {"weights-eight-antennas", {80, 24, false, ":set code clifford-8<Enter>2<Down>"}},
    {"construction-eight-antennas", {200, 55, false, ":set code clifford-8<Enter>1  "}},
    {"constellation-diagonals", {80, 24, false, ":set code mdc-qod<Enter>3"}},
    {"rmatrix-nr4-middling", {120, 35, false, "nn4"}},
    {"constellation", {80, 24, false, "3"}},
    {"constellation-unrotated", {80, 24, false, "3mmz"}},
    {"rmatrix", {80, 24, false, "4<Right><Right>"}},
    {"rmatrix-nr4", {80, 24, false, "nn4<Click 23 3>"}},
    {"rmatrix-shuffled", {80, 24, false, "4o"}},
    {"rmatrix-pinned", {80, 24, false, "4pz"}},
    {"rmatrix-ascii", {80, 24, true, "nn4"}},
    {"rmatrix-large", {200, 50, false, "4<Down><Right>"}},
    {"rmatrix-values-large", {200, 50, false, "nn4v"}},
    {"trace-fast", {80, 24, false, "5<Down>      "}},
    {"trace-conditional", {80, 24, false, "5d<Down><Down><Left>"}},
    {"trace-sphere-nr4", {80, 24, false, "nn:set decoder sphere<Enter>5<Down>"}},
    {"trace-pinned", {80, 24, false, "5pdd<End>"}},
    {"trace-score", {80, 24, false, "5      "}},
    {"trace-perfect", {80, 24, false, ":set code perfect<Enter>5<End><Left><Left>"}},
    {"trace-tree-nr4", {80, 24, false, "nn5v<End>"}},
    {"trace-middling", {120, 35, false, "5<End><Left><Left><Left><Left><Left>"}},
    {"trace-large", {200, 55, false, "5<End>"}},
    {"trace-refused", {80, 24, false, ":set decoder zf<Enter>5"}},
    {"curves",
     {80, 24, false, ":ser snr=0:6:30 codewords=3000 codes=clifford,perfect<Enter><Right><Down>"}},
    {"curves-ascii", {80, 24, true, ":capacity snr=0:5:20 draws=200<Enter>"}},
    {"curves-pinned", {120, 35, false, ":ser snr=0:4:12 codewords=3000<Enter>pn<Right><Right>"}},
    {"curves-sweep", {80, 24, false, ":set code ciod; sweep theta 0:1:45 mindet<Enter>"}},
    {"trace-psk-lost-rank",
     {80, 24, false, ":set layers 2; set nr 1; set constellation 8psk<Enter>5<Down>"}},
    {"compare", {80, 24, false, "7"}},
    {"result-follows-settings", {80, 24, false, ":complexity<Enter>n"}},
    {"help", {80, 24, false, "4?"}},
    {"error", {80, 24, false, ":set decoder spere<Enter>"}},
    {"completion", {80, 24, false, ":ser codes=clifford,s<Tab>"}},
    {"too-small", {20, 5, false, "4"}},
};

START_TEST(screen_is_as_kept)
{
    const Label name = label_format("tests/data/screens/%s.txt", SCREENS[_i].name);
    const TestPath path = test_source_path(name.text);
    Session *session = session_create(&THREADED_SIMULATOR);
    Buffer actual = {0};
    perform(session, &SCREENS[_i].performance, &actual);
    session_destroy(session);

    Error error;
    if (getenv("STBCX_UPDATE") != NULL) {
        ck_assert_ok(whole_file_write(path.text, buffer_text(&actual), actual.length, true, &error),
                     error);
    }
    Buffer expected = {0};
    ck_assert_ok(text_file_read(path.text, &expected, &error), error);
    ck_assert_msg(strcmp(buffer_text(&actual), buffer_text(&expected)) == 0, "%s is now:\n%.3500s",
                  name.text, buffer_text(&actual));
    buffer_free(&actual);
    buffer_free(&expected);
}

START_TEST(the_readme_shows_a_real_screen)
{
    const TestPath path = test_source_path("README.md");
    Buffer readme = {0};
    Error error;
    ck_assert_ok(text_file_read(path.text, &readme, &error), error);
    ck_assert_contains(buffer_text(&readme), screen_after(80, 21, "4<Right><Right>"));
    buffer_free(&readme);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, screen_is_as_kept, 0, COUNT_OF(SCREENS));
    tcase_add_test(tests, the_readme_shows_a_real_screen);
}
