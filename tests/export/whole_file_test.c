#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/suite.h"
#include "ui/base/format.h"
#include "ui/base/interrupt.h"
#include "ui/export/whole_file.h"
#include "ui/read/text_file.h"

static Error error;
static bool has_hard_links = true;

/* Takes the place of the C library's, to stand in for a file system such as FAT. */
int link(const char *from, const char *to)
{
    errno = EPERM;
    return has_hard_links ? linkat(AT_FDCWD, from, AT_FDCWD, to, 0) : -1;
}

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

START_TEST(a_file_is_created_without_hard_links)
{
    const TestPath path = test_scratch_path("stick.csv");
    has_hard_links = false;
    ck_assert_ok(put(&path, "first", false), error);
    ck_assert_int_eq(put(&path, "second", false), STATUS_INVALID);
    assert_holds(&path, "first");
}

/* As after `>log` and `>>log`: what was there stays, and later output follows. */
START_TEST(a_descriptor_is_written_where_it_stands)
{
    const TestPath log = test_scratch_path(_i == 0 ? "new.log" : "appended.log");
    const TestPath alias = test_scratch_path(_i == 0 ? "new.csv" : "appended.csv");
    const int descriptor = open(log.text, O_WRONLY | O_CREAT | (_i == 0 ? 0 : O_APPEND), 0600);
    ck_assert_int_eq(write(descriptor, "old ", 4), 4);
    ck_assert_int_eq(symlink("/dev/stdout", alias.text), 0);
    const Label numbered = label_format("/dev/fd/%d", descriptor);
    ck_assert_ok(whole_file_write(numbered.text, "1 ", 2, true, &error), error);
    ck_assert_int_eq(dup2(descriptor, STDOUT_FILENO), STDOUT_FILENO);
    ck_assert_ok(put(&(TestPath){"/dev/stdout"}, "2 ", false), error);
    ck_assert_ok(put(&alias, "3 ", true), error);
    ck_assert_int_eq(write(descriptor, "new", 3), 3);
    assert_holds(&log, "old 1 2 3 new");

    ck_assert_int_eq(dup2(open(log.text, O_RDONLY), STDIN_FILENO), STDIN_FILENO);
    ck_assert_int_eq(put(&(TestPath){"/dev/stdin"}, "x", true), STATUS_SYSTEM);
    ck_assert_contains(error.message, "not open for writing");
    assert_holds(&log, "old 1 2 3 new");
}

START_TEST(ctrl_c_ends_the_wait_for_a_fifo)
{
    static const char MORE_THAN_A_PIPE_HOLDS[1 << 21];
    const TestPath fifo = test_scratch_path("fifo.csv");
    ck_assert_int_eq(mkfifo(fifo.text, 0600), 0);
    interrupt_catch();
    raise(SIGINT);
    ck_assert_int_eq(put(&fifo, "no reader", true), STATUS_CANCELLED);
    ck_assert(!interrupt_is_pending());

    const int reader = open(fifo.text, O_RDONLY | O_NONBLOCK);
    char got[8] = "";
    ck_assert_ok(put(&fifo, "read", true), error);
    ck_assert_int_eq(read(reader, got, sizeof got - 1), 4);
    raise(SIGINT);
    ck_assert_int_eq(whole_file_write(fifo.text, MORE_THAN_A_PIPE_HOLDS,
                                      sizeof MORE_THAN_A_PIPE_HOLDS, true, &error),
                     STATUS_CANCELLED);
    ck_assert(S_ISFIFO(mode_of(&fifo)));
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_file_is_created_without_hard_links);
    tcase_add_loop_test(tests, a_descriptor_is_written_where_it_stands, 0, 2);
    tcase_add_test(tests, ctrl_c_ends_the_wait_for_a_fifo);
    tcase_add_test(tests, a_file_is_replaced_only_on_request_and_keeps_its_mode);
    tcase_add_test(tests, a_link_is_written_through);
    tcase_add_test(tests, a_full_disk_leaves_the_old_file);
    tcase_add_test(tests, a_bad_path_is_explained);
}
