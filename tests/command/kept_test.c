/* What users stored with a release must open in every later one. */
#include <glob.h>

#include "tests/command/console.h"

START_TEST(files_of_every_release_give_what_they_gave)
{
    const TestPath pattern = test_source_path("tests/data/kept/*/check.stbc");
    glob_t found;
    ck_assert_int_eq(glob(pattern.text, 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        console_restart();
        ck_assert_contains(type("source \"%s\"", found.gl_pathv[i]), "\"ok\": true");
    }
    globfree(&found);
}

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_test(tests, files_of_every_release_give_what_they_gave);
}
