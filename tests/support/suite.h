/* What every test program shares: its main function, and schemes by name. */
#ifndef STBCX_TESTS_SUPPORT_SUITE_H
#define STBCX_TESTS_SUPPORT_SUITE_H

#include <check.h>

#include "src/code/scheme.h"

/* Sanitizers look for faults, not for rare cases, so long statistical runs may be cut short there.
 */
#if defined(__SANITIZE_ADDRESS__)
#define IS_SANITIZED true
#elif defined(__has_feature)
#define IS_SANITIZED __has_feature(address_sanitizer)
#else
#define IS_SANITIZED false
#endif

/* Each test program defines this, and adds its tests. */
void add_tests(TCase *tests);

/* The recipe of a built-in code with its own angles, and the layers that nr gives it. Its
 * constellation lasts until the next call. */
SchemeRecipe test_recipe(const char *code, int nr, const char *constellation);

/* The caller frees these. */
Scheme *test_scheme_from(const SchemeRecipe *recipe);
Scheme *test_scheme(const char *code, int nr, const char *constellation);

typedef struct {
    char text[4096];
} TestPath;

/* A path in the source tree. */
TestPath test_source_path(const char *relative);

/* A path in a folder that is empty when the program starts, and removed when it ends. */
TestPath test_scratch_path(const char *name);

#define ck_assert_ok(call, error) ck_assert_msg((call) == STATUS_OK, "%s", (error).message)

#define ck_assert_contains(text, part)                                                             \
    ck_assert_msg(strstr((text), (part)) != NULL, "\"%s\" is not in \"%.1500s\"", (part), (text))

#endif
