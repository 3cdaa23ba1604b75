#include <glob.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/suite.h"
#include "ui/export/whole_file.h"
#include "ui/read/text_file.h"

static Error error;

static Status put(const TestPath *path, const char *text, bool overwrite)
{
    return whole_file_write(path->text, text, strlen(text), overwrite, &error);
}

static void assert_holds(const TestPath *path, const char *expected)
{
    Buffer text = {0};
    ck_assert_ok(text_file_read(path->text, &text, &error), error);
    ck_assert_str_eq(buffer_text(&text), expected);
    buffer_free(&text);

    const TestPath drafts = test_scratch_path(".stbcx*");
    glob_t found;
    ck_assert_int_eq(glob(drafts.text, 0, NULL, &found), GLOB_NOMATCH);
}

static mode_t mode_of(const TestPath *path)
{
    struct stat status;
    ck_assert_int_eq(lstat(path->text, &status), 0);
    return status.st_mode;
}

START_TEST(a_file_is_replaced_only_on_request_and_keeps_its_mode)
{
    const TestPath path = test_scratch_path("mode.csv");
    umask(022);
    ck_assert_ok(put(&path, "old", false), error);
    ck_assert_uint_eq(mode_of(&path), S_IFREG | 0644);

    ck_assert_int_eq(put(&path, "new", false), STATUS_INVALID);
    ck_assert_contains(error.message, "mode.csv already exists; add `force`");
    assert_holds(&path, "old");

    chmod(path.text, 0660);
    ck_assert_ok(put(&path, "new", true), error);
    assert_holds(&path, "new");
    ck_assert_uint_eq(mode_of(&path), S_IFREG | 0660);
}

START_TEST(a_link_is_written_through)
{
    const TestPath link = test_scratch_path("link.csv");
    const TestPath target = test_scratch_path("target.csv");
    ck_assert_int_eq(symlink("target.csv", link.text), 0);
    ck_assert_ok(put(&link, "first", false), error);
    ck_assert_int_eq(put(&link, "second", false), STATUS_INVALID);
    ck_assert_ok(put(&link, "third", true), error);
    assert_holds(&target, "third");
    ck_assert(S_ISLNK(mode_of(&link)));
}

/* A limit on the size of files stands in for the full disk. */
START_TEST(a_full_disk_leaves_the_old_file)
{
    const TestPath path = test_scratch_path("full.csv");
    ck_assert_ok(put(&path, "old", false), error);

    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){.rlim_cur = 4, .rlim_max = usual.rlim_max});
    const Status status = put(&path, "longer than the limit", true);
    setrlimit(RLIMIT_FSIZE, &usual);

    ck_assert_int_eq(status, STATUS_SYSTEM);
    ck_assert_contains(error.message, "full.csv: File too large");
    assert_holds(&path, "old");
}

START_TEST(a_bad_path_is_explained)
{
    const TestPath lost = test_scratch_path("nowhere/x.csv");
    ck_assert_int_eq(put(&lost, "x", true), STATUS_SYSTEM);
    ck_assert_contains(error.message, "nowhere/x.csv: its folder does not exist");

    const TestPath folder = test_scratch_path(".");
    ck_assert_int_eq(put(&folder, "x", true), STATUS_INVALID);
    ck_assert_contains(error.message, "it is a folder");

    const TestPath loop = test_scratch_path("loop.csv");
    ck_assert_int_eq(symlink("loop.csv", loop.text), 0);
    ck_assert_int_eq(put(&loop, "x", true), STATUS_SYSTEM);
    ck_assert_contains(error.message, "symbolic links");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_file_is_replaced_only_on_request_and_keeps_its_mode);
    tcase_add_test(tests, a_link_is_written_through);
    tcase_add_test(tests, a_full_disk_leaves_the_old_file);
    tcase_add_test(tests, a_bad_path_is_explained);
}
