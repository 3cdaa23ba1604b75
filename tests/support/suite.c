#include "tests/support/suite.h"

#include <ftw.h>
#include <gsl/gsl_errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "src/code/catalogue.h"

/* Only a guard against a hang: no test measures time. */
enum { HANG_SECONDS = 240 };

static char scratch_folder[] = "/tmp/stbcx-test-XXXXXX";

SchemeRecipe test_recipe(const char *code, int nr, const char *constellation)
{
    static Constellation points;
    const CodeFamily *family = code_family_named(code);
    const ConstellationType *type = constellation_type_named(constellation);
    if (family == NULL || type == NULL) {
        fprintf(stderr, "no code %s, or no constellation %s\n", code, constellation);
        abort();
    }
    constellation_build(&points, type);
    return (SchemeRecipe){.family = family,
                          .options = code_default_options(family, nr),
                          .constellation = &points,
                          .theta = family->theta};
}

Scheme *test_scheme_from(const SchemeRecipe *recipe)
{
    Scheme *scheme = calloc(1, sizeof *scheme);
    Error error = {"out of memory"};
    if (scheme == NULL || scheme_build(scheme, recipe, &error) != STATUS_OK) {
        fprintf(stderr, "%s\n", error.message);
        abort();
    }
    return scheme;
}

Scheme *test_scheme(const char *code, int nr, const char *constellation)
{
    const SchemeRecipe recipe = test_recipe(code, nr, constellation);
    return test_scheme_from(&recipe);
}

static TestPath join(const char *folder, const char *name)
{
    TestPath path;
    snprintf(path.text, sizeof path.text, "%s/%s", folder, name);
    return path;
}

TestPath test_source_path(const char *relative)
{
    const char *source = getenv("STBCX_SOURCE");
    return join(source != NULL ? source : ".", relative);
}

TestPath test_scratch_path(const char *name)
{
    return join(scratch_folder, name);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    (void)status;
    (void)type;
    (void)place;
    return remove(path);
}

int main(int argc, char **argv)
{
    if (argc < 1 || mkdtemp(scratch_folder) == NULL) {
        perror(scratch_folder);
        return EXIT_FAILURE;
    }
    gsl_set_error_handler_off();

    const TestPath data = test_source_path("scripts");
    setenv("STBCX_DATA", data.text, 1);
    /* What the program keeps between runs must not reach the real home folder. */
    setenv("HOME", scratch_folder, 1);
    unsetenv("XDG_STATE_HOME");

    TCase *tests = tcase_create("all");
    tcase_set_timeout(tests, HANG_SECONDS);
    add_tests(tests);
    Suite *suite = suite_create(argv[0]);
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);

    nftw(scratch_folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
