/* Shipped files are listed and read alike from a folder and from inside the executable. */
#include <stdlib.h>

#include "tests/support/suite.h"
#include "ui/base/paths.h"
#include "ui/base/shipped.h"
#include "ui/read/text_file.h"

static const EmbeddedFile FILES[] = {
    {"lessons/10-ten.stbc", "ten", 3},   {"lessons/9-nine.stbc", "nine", 4},
    {"lessons/notes.txt", "", 0},        {"lessons/old/1-one.stbc", "", 0},
    {"codes/weights.txt", "1 0\r\n", 5}, {NULL, NULL, 0},
};

START_TEST(a_folder_is_listed_in_order)
{
    Arena arena = {0};
    const ShippedPaths paths = shipped_list("lessons", "[1-3]-*.stbc", &arena);
    ck_assert_int_eq(paths.count, 3);
    for (int i = 0; i < paths.count; i++) {
        ck_assert(path_exists(paths.at[i]));
        ck_assert_int_eq(path_stem(paths.at[i], &arena)[0], '1' + i);
    }
    ck_assert_int_eq(shipped_list("missing", "*", &arena).count, 0);
    arena_clear(&arena);
}

START_TEST(embedded_files_stand_in_for_the_folder)
{
    Arena arena = {0};
    const char *folder = arena_format(&arena, "%s", getenv("STBCX_DATA"));
    unsetenv("STBCX_DATA");
    shipped_set_embedded(FILES);
    const ShippedPaths paths = shipped_list("lessons", "*.stbc", &arena);
    ck_assert_int_eq(paths.count, 2);
    ck_assert_str_eq(path_stem(paths.at[0], &arena), "9-nine");
    ck_assert_str_eq(path_stem(paths.at[1], &arena), "10-ten");

    Buffer text = {0};
    Error error;
    const char *beside =
        path_to_read("../codes/./weights.txt", path_folder(paths.at[0], &arena), &arena);
    ck_assert_ok(text_file_read(beside, &text, &error), error);
    ck_assert_ok(text_file_read(path_to_read("lessons/10-ten.stbc", NULL, &arena), &text, &error),
                 error);
    ck_assert_str_eq(buffer_finish(&text, &arena), "1 0\nten");
    ck_assert(!path_exists(shipped_path("lessons/1-alamouti.stbc", &arena)));

    shipped_set_embedded(NULL);
    setenv("STBCX_DATA", folder, 1);
    arena_clear(&arena);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_folder_is_listed_in_order);
    tcase_add_test(tests, embedded_files_stand_in_for_the_folder);
}
