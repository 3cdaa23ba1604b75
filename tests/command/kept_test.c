/* What users stored with a release must open in every later one, and what they typed must give what
 * it gave. */
#include <glob.h>
#include <math.h>

#include "tests/command/console.h"

static glob_t kept_files(const char *name)
{
    const TestPath pattern = test_source_path(text_of("tests/data/kept/*/%s", name));
    glob_t found;
    ck_assert_int_eq(glob(pattern.text, 0, NULL, &found), 0);
    return found;
}

START_TEST(files_of_every_release_give_what_they_gave)
{
    glob_t found = kept_files("check*.stbc");
    for (size_t i = 0; i < found.gl_pathc; i++) {
        console_restart();
        ck_assert_contains(type("source \"%s\"", found.gl_pathv[i]), "\"ok\": true");
    }
    globfree(&found);
}

/* It is copied, since going on from a checkpoint writes it. */
START_TEST(a_checkpoint_of_release_1_1_is_continued)
{
    const TestPath old = test_source_path("tests/data/kept/1.1/checkpoint.json");
    put_file("run.json", get_file(old.text));
    const char *run = "ser snr=6,8 decoder=fast,zf errors=0 codewords=3000";
    type("%s", run);
    const double unbroken = number("points[3].symbol_errors");
    type("%s checkpoint=run.json", run);
    ck_assert_contains(console.notes, "went on from the 4,000 codewords");
    ck_assert_double_eq(number("points[3].symbol_errors"), unbroken);
}

#ifdef MATIO_PATH
START_TEST(a_mat_file_of_release_1_1_loads)
{
    const TestPath old = test_source_path("tests/data/kept/1.1/weights.mat");
    type("before = G*rotation; load code \"%s\"; expect G*rotation == before", old.text);
    type("expect code == weights");
}
#endif

static bool is_among(const char *key, const char *const *keys)
{
    while (*keys != NULL && strcmp(*keys, key) != 0) {
        keys++;
    }
    return *keys != NULL;
}

/* A later release may add keys, and rows to its list of codes. It may count the simulator's work in
 * another way, and reword its descriptions. */
static void assert_holds_all_of(json_t *now, json_t *then, const char *place)
{
    static const char *const FREE_TO_CHANGE[] = {"version", "mean_nodes", "mean_distances",
                                                 "summary", "about",      NULL};
    ck_assert_msg(now != NULL && json_typeof(now) == json_typeof(then), "%s has changed", place);
    const char *key = NULL;
    json_t *member = NULL;
    json_object_foreach (then, key, member) {
        if (!is_among(key, FREE_TO_CHANGE)) {
            assert_holds_all_of(json_object_get(now, key), member, text_of("%s.%s", place, key));
        }
    }
    size_t added = 0;
    for (size_t i = 0; i < json_array_size(then); i++) {
        const json_t *name = json_object_get(json_array_get(then, i), "name");
        while (name != NULL && i + added + 1 < json_array_size(now) &&
               !json_equal(json_object_get(json_array_get(now, i + added), "name"), name)) {
            added++;
        }
        assert_holds_all_of(json_array_get(now, i + added), json_array_get(then, i), place);
    }
    if (json_is_real(then)) {
        const double wanted = json_real_value(then);
        ck_assert_msg(fabs(json_real_value(now) - wanted) <= 1e-12 * fmax(1.0, fabs(wanted)),
                      "%s was %.17g, and is %.17g", place, wanted, json_real_value(now));
    } else if (json_is_array(then)) {
        ck_assert_msg(json_array_size(now) == json_array_size(then) ||
                          json_object_get(json_array_get(then, 0), "name") != NULL,
                      "%s has another length", place);
    } else if (!json_is_object(then)) {
        ck_assert_msg(json_equal(now, then), "%s was %s, and is %s", place,
                      json_dumps(then, JSON_ENCODE_ANY), json_dumps(now, JSON_ENCODE_ANY));
    }
}

static const char *next_line(const char *text)
{
    return text + strcspn(text, "\n") + 1;
}

/* Each line of results.jsonl has some commands, and the JSON that the release printed for them. */
static void assert_same_results(const char *line)
{
    json_t *kept = json_loads(line, JSON_DISABLE_EOF_CHECK, NULL);
    const char *commands = json_string_value(json_object_get(kept, "commands"));
    ck_assert_ptr_nonnull(commands);
    console_restart();
    const char *output = type("%s", commands);
    size_t index = 0;
    json_t *then = NULL;
    json_array_foreach (json_object_get(kept, "results"), index, then) {
        json_t *now = json_loads(output, JSON_DISABLE_EOF_CHECK, NULL);
        assert_holds_all_of(now, then, text_of("%.80s: result %zu", commands, index));
        json_decref(now);
        output = next_line(output);
    }
    ck_assert_str_eq(output, "");
    json_decref(kept);
}

START_TEST(commands_of_every_release_give_what_they_gave)
{
    glob_t found = kept_files("results.jsonl");
    for (size_t i = 0; i < found.gl_pathc; i++) {
        for (const char *line = get_file(found.gl_pathv[i]); *line != '\0';
             line = next_line(line)) {
            assert_same_results(line);
        }
    }
    globfree(&found);
}

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_test(tests, files_of_every_release_give_what_they_gave);
    tcase_add_test(tests, a_checkpoint_of_release_1_1_is_continued);
#ifdef MATIO_PATH
    tcase_add_test(tests, a_mat_file_of_release_1_1_loads);
#endif
    tcase_add_test(tests, commands_of_every_release_give_what_they_gave);
}
