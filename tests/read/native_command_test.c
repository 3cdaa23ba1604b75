/* `load` and `export` with MATLAB's and NumPy's files, as a user types them. */
#include "tests/command/console.h"
#include "ui/read/load.h"
#include "ui/read/text_file.h"

static const char *const EXTENSIONS[] = {
    "npy",
#ifdef MATIO_PATH
    "mat",
#endif
};

START_TEST(what_is_exported_loads_again)
{
    type("draw; export h.%s", EXTENSIONS[_i]);
    json_t *channel = json_deep_copy(figure("channel"));
    type("draw; load channel h.%s", EXTENSIONS[_i]);
    ck_assert(json_equal(figure("channel"), channel));
    json_decref(channel);

    type("set code alamouti; weights; export w.%s", EXTENSIONS[_i]);
    type("set code golden; load code w.%s; mindet; expect min_det == 16", EXTENSIONS[_i]);
}

START_TEST(weights_in_single_precision_keep_their_zeros)
{
    type("set code golden; rmatrix");
    const double nonzeros = number("nonzeros");
    const TestPath path = test_source_path("tests/data/native/golden-single.npy");
    type("load code \"%s\"; rmatrix", path.text);
    ck_assert_double_eq(number("nonzeros"), nonzeros);
}

#ifdef MATIO_PATH
START_TEST(a_table_becomes_a_structure_of_columns)
{
    type("ser snr=0:4:8 codewords=100; export ser.mat");
    Buffer contents = {0};
    Buffer notes = {0};
    Error error;
    ck_assert_ok(data_file_read("ser.mat", &contents, &error), error);
    DataFile file = {.name = "ser.mat",
                     .text = contents.bytes,
                     .length = contents.length,
                     .notes = &notes,
                     .selection.variable = "points.ser"};
    MatrixStack column;
    ck_assert_ok(load_matrix(&file, &console.arena, &column, &error), error);
    ck_assert(column.rows == 3 && column.cols == 1 && !column.is_complex);
    for (int row = 0; row < column.rows; row++) {
        ck_assert_double_eq(creal(column.values[row]), number(text_of("points[%d].ser", row)));
    }
    file.selection.variable = "settings.code";
    ck_assert_int_eq(load_matrix(&file, &console.arena, &column, &error), STATUS_INVALID);
    ck_assert_contains(error.message, "'settings.code' is text");
    buffer_free(&contents);
    buffer_free(&notes);
}
#endif

START_TEST(only_arrays_suit_a_numpy_file)
{
    type("mindet");
    assert_refused("export m.npy", "no matrix of numbers for a .npy file");
}

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_loop_test(tests, what_is_exported_loads_again, 0, COUNT_OF(EXTENSIONS));
    tcase_add_test(tests, weights_in_single_precision_keep_their_zeros);
#ifdef MATIO_PATH
    tcase_add_test(tests, a_table_becomes_a_structure_of_columns);
#endif
    tcase_add_test(tests, only_arrays_suit_a_numpy_file);
}
