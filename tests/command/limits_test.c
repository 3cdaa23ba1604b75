/* Each limit is reached, and then passed. Those of data files are tested with the reader. */
#include <unistd.h>

#include "tests/command/console.h"
#include "ui/query/variants.h"
#include "ui/read/limits.h"

START_TEST(a_file_has_a_largest_size)
{
    put_file("large.stbc", text_of("#%s", repeated(repeated("x", 1024), MAX_FILE_BYTES / 1024)));
    assert_refused("source large.stbc", "limit for a file, 16 MiB");
    ck_assert_int_eq(truncate("large.stbc", MAX_FILE_BYTES), 0);
    type("source large.stbc");
}
END_TEST

START_TEST(a_command_has_a_longest_length)
{
    const char *longest = text_of("let a = %s", repeated("x", MAX_COMMAND_BYTES - 8));
    type("%s", longest);
    assert_refused(text_of("%sx", longest), "limit of 4 MiB");
    assert_refused("let a = $a$a", "limit of 4 MiB");
}
END_TEST

START_TEST(the_largest_matrix_can_be_saved)
{
    type("A = ones(256) * (-1 - j)*1e-100/7; save state.stbc");
    console_restart();
    type("source state.stbc; expect A == ones(256) * (-1 - j)*1e-100/7 within 0");
}
END_TEST

static const char *nested(const char *open, const char *inside, const char *close, int depth)
{
    return text_of("%s%s%s", repeated(open, depth), inside, repeated(close, depth));
}

START_TEST(expressions_have_a_deepest_nesting)
{
    const char *message = text_of("limit of %d", MAX_EXPRESSION_DEPTH);
    type("set snr %s; show; expect snr == 3", nested("(", "3", ")", MAX_EXPRESSION_DEPTH - 1));
    assert_refused(text_of("set snr %s", nested("(", "3", ")", MAX_EXPRESSION_DEPTH)), message);
    assert_refused(text_of("set snr %s", nested("-", "3", "", 100000)), message);
    assert_refused(text_of("set snr %s", nested("1^", "3", "", 100000)), message);
}
END_TEST

START_TEST(loops_have_a_deepest_nesting_and_a_most_passes)
{
    type("%s", nested("for n in 1;", "say in;", "end;", MAX_LOOP_DEPTH));
    ck_assert_str_eq(narration(), "in");
    assert_refused(nested("for n in 1;", "say in;", "end;", MAX_LOOP_DEPTH + 1),
                   text_of("limit of %d", MAX_LOOP_DEPTH));

    put_file("inner.stbc", "for b in 1:1001; end");
    assert_refused("for a in 1:1000; source inner.stbc; end", "run 1001000 times");
    type("for a in 1:1000; for b in 1:%d; quit; end; end", MAX_LOOP_PASSES / 1000);
}
END_TEST

START_TEST(files_have_a_deepest_nesting)
{
    put_file("self.stbc", "say in; source self.stbc");
    assert_refused("source self.stbc", "does self.stbc source itself?");
    ck_assert_str_eq(narration(), repeated("|in", MAX_SOURCE_DEPTH) + 1);
}
END_TEST

START_TEST(ranges_have_a_most_points)
{
    type("for n in 1:%d; end; say $n", MAX_RANGE_POINTS);
    ck_assert_str_eq(narration(), text_of("%d", MAX_RANGE_POINTS));
    assert_refused(text_of("for n in 0:%d; end", MAX_RANGE_POINTS), "limit of 10000 points");
    assert_refused(text_of("for n in 0 1:%d; end", MAX_RANGE_POINTS), "at most 10000 values");
    assert_refused("ser snr=0:1e-300:1", "limit of 10000 points");
    assert_refused("sweep theta 0:0:45 mindet", "step of zero");
}
END_TEST

START_TEST(variables_have_a_most)
{
    type("for n in 2:%d; let v$n = 1; end; let n = 0", MAX_VARIABLES);
    assert_refused("let more = 1", text_of("limit is %d variables", MAX_VARIABLES));
}
END_TEST

START_TEST(codes_have_a_most)
{
    type("for n in 1:%d; define c$n [x1]; end; define c1 [x1*]", MAX_OWN_CODES);
    assert_refused("define more [x1]", text_of("limit is %d codes", MAX_OWN_CODES));
    type("set code c%d; help c%d", MAX_OWN_CODES, MAX_OWN_CODES);

    const char *names = "";
    for (int i = 1; i <= MAX_VARIANTS; i++) {
        names = text_of("%s c%d", names, i);
    }
    type("compare%s", names);
    ck_assert_uint_eq(json_array_size(figure("codes")), MAX_VARIANTS);
    assert_refused(text_of("compare%s golden", names), text_of("limit is %d codes", MAX_VARIANTS));
}
END_TEST

START_TEST(matrices_and_constellations_have_largest_sizes)
{
    type("set channel [%s]; show; expect nr == %d", repeated("1 2 3 4;", MAX_SIDE), MAX_SIDE);
    assert_refused(text_of("set channel [%s]", repeated("1 2 3 4;", MAX_SIDE + 1)), "is 8x8");
    assert_refused(text_of("define wide [%s]", repeated("x1 ", MAX_SIDE + 1)), "from 1 to 8");
    assert_refused(text_of("define many [x%d]", MAX_SYMBOLS + 1), "from 1 to 64");

    const char *points = "";
    for (int i = 1; i <= MAX_POINTS; i++) {
        points = text_of("%s %d", points, i);
    }
    type("set constellation [%s]; constellation; expect labels[-1] == %d", points, MAX_POINTS - 1);
    assert_refused(text_of("set constellation [0%s]", points), "the most is 256");
}
END_TEST

START_TEST(undo_has_a_longest_memory)
{
    type("set code alamouti; for n in 1:%d; set seed 10+$n; end", HISTORY_SIZE + 5);
    type("for n in 2:%d; undo; end; show; expect seed == 16", HISTORY_SIZE);
    assert_refused("undo", "nothing to undo");
}
END_TEST

/* Searching the rest of the line for each would outlast the guard against hangs. */
START_TEST(a_long_line_of_open_quotes_is_read_in_one_pass)
{
    enum { COMMANDS = 100000 };
    Script script;
    script_parse(&script, repeated("say \"a;", COMMANDS));
    ck_assert_int_eq(script.count, COMMANDS);
    script_free(&script);
}
END_TEST

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_test(tests, a_file_has_a_largest_size);
    tcase_add_test(tests, a_command_has_a_longest_length);
    tcase_add_test(tests, the_largest_matrix_can_be_saved);
    tcase_add_test(tests, expressions_have_a_deepest_nesting);
    tcase_add_test(tests, loops_have_a_deepest_nesting_and_a_most_passes);
    tcase_add_test(tests, files_have_a_deepest_nesting);
    tcase_add_test(tests, ranges_have_a_most_points);
    tcase_add_test(tests, variables_have_a_most);
    tcase_add_test(tests, codes_have_a_most);
    tcase_add_test(tests, matrices_and_constellations_have_largest_sizes);
    tcase_add_test(tests, undo_has_a_longest_memory);
    tcase_add_test(tests, a_long_line_of_open_quotes_is_read_in_one_pass);
}
