/* Tab completes from the rows that commands are parsed by. */
#include "tests/command/console.h"
#include "tests/tui/player.h"
#include "ui/command/command_table.h"
#include "ui/line/completion.h"

static const char *const COMPLETED[][2] = {
    {"ser codew", ":ser codewords="},
    {"ser codes=clifford,perf", "codes=clifford,perfect "},
    {"ser decoder=sph", "decoder=sphere "},
    {"sweep snr 0:8 ser plot=b", "plot=ber "},
    {"sweep theta 0:9 phi 0:9 mindet plot=mu", "plot=multiplicity "},
    {"sweep trial 1:9 decode show=h", "show=histogram "},
    {"rmatrix<Enter>:say ${nonz", "say ${nonzeros}"},
    {"let depth = 1<Enter>:say $dep", "say $depth"},
    {"source codes/orth", "source codes/orthogonal-3-4.stbc"},
    {"source no", "source notes.stbc"},
    {"Heq*rotati", ":Heq*rotation"},
    {"print blkd", "print blkdiag"},
    {"define a(tilt=1) [x1*tilt]<Enter>:set ti", ":set tilt "},
};

START_TEST(tab_completes_options_figures_names_and_files)
{
    put_file("notes.stbc", "");
    ck_assert_contains(screen_after(100, 24, text_of(":%s<Tab>@", COMPLETED[_i][0])),
                       COMPLETED[_i][1]);
}
END_TEST

START_TEST(every_option_is_offered_and_explained)
{
    const Command *command = command_at(_i);
    const char *help = type("help %s", command->name);
    ck_assert_contains(help, command->summary);
    Completions offered;
    completions_find(console.session,
                     text_of("%s %s", command->name,
                             command->operands == OPERANDS_SWEEP
                                 ? "nr 1 ser "
                                 : repeated("x ", command->fewest_words)),
                     "", &offered);
    for (int i = 0; i < command->option_count; i++) {
        const char *name = text_of("%s=", command->options[i].name);
        ck_assert_contains(help, name);
        ck_assert_msg(choices_find(&offered.choices, name) >= 0, "%s is not offered", name);
    }
    arena_clear(&offered.arena);
}
END_TEST

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_loop_test(tests, tab_completes_options_figures_names_and_files, 0,
                        COUNT_OF(COMPLETED));
    tcase_add_loop_test(tests, every_option_is_offered_and_explained, 0, command_count());
}
