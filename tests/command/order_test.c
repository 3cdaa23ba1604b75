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

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_test(tests, a_script_may_still_define_a_name_that_became_built_in);
}
