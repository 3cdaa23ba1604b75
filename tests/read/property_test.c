/* Seeded random matrices, written in random mixtures of the styles that the reader knows. */
#include <gsl/gsl_rng.h>

#include "src/link/draw.h"
#include "tests/support/suite.h"
#include "ui/read/load.h"
#include "ui/read/span.h"

enum { TRIALS = 2000 };

typedef struct {
    const char *before;
    const char *plus;
    const char *minus;
    const char *after;
} Spelling;

static const Spelling SPELLINGS[] = {
    {"", "+", "-", "i"},     {"", "+", "+-", "i"},     {"(", "+", "-", "j)"},
    {"", " + ", " - ", "i"}, {"", " + ", " − ", "*I"}, {"(", ",", ",-", ")"},
    {"\"", "+", "-", "j\""},
};

typedef struct {
    const char *before;
    const char *between_cells;
    const char *between_rows;
    const char *after;
} Layout;

static const Layout LAYOUTS[] = {
    {"", ",", "\n", "\n"},
    {"", "\t", "\n", ""},
    {"  ", "   ", " \n\n  ", "\n\n"},
    {"Lab channel;;\n", ";", ";\n", ";\n;;\n"},
    {"# seed 1\nrx, ", ", ", " # row\nrx, ", "\n"},
    {"H = [ ", " ", "; ", "];\n"},
    {"{{ ", ", ", "},\n {", "}}\n"},
    {"array([[ ", ", ", "],\n [", "]])"},
};

static gsl_rng *generator;
static Buffer notes;

static int below(int limit)
{
    return (int)gsl_rng_uniform_int(generator, (unsigned long)limit);
}

static CMatrix random_matrix(int trial)
{
    const int rows = 1 + below(MAX_SIDE);
    const int cols = 1 + below(MAX_SIDE);
    const CMatrix matrix = draw_gaussian((DrawAddress){.seed = 1, .trial = (uint64_t)trial},
                                         STREAM_CHANNEL, rows, cols);
    return cmatrix_scaled(&matrix, pow(10.0, below(25) - 12));
}

static void write_matrix(Buffer *out, const CMatrix *matrix)
{
    const Layout *layout = &LAYOUTS[below(COUNT_OF(LAYOUTS))];
    /* A list of quoted cells is a list of text. */
    const bool is_list = strpbrk(layout->before, "[{") != NULL;
    const Spelling *spelling = &SPELLINGS[below(COUNT_OF(SPELLINGS) - is_list)];
    buffer_truncate(out, 0);
    for (int row = 0; row < matrix->rows; row++) {
        buffer_add(out, row == 0 ? layout->before : layout->between_rows);
        for (int col = 0; col < matrix->cols; col++) {
            const double complex value = matrix->at[row][col];
            buffer_format(out, "%s%s%.17g%s%.17g%s", col > 0 ? layout->between_cells : "",
                          spelling->before, creal(value),
                          cimag(value) < 0.0 ? spelling->minus : spelling->plus, fabs(cimag(value)),
                          spelling->after);
        }
    }
    buffer_add(out, layout->after);
}

/* Returns how many entries differ. */
static int differences(const CMatrix *a, const CMatrix *b)
{
    int count = 0;
    for (int row = 0; row < MAX_SIDE; row++) {
        for (int col = 0; col < MAX_SIDE; col++) {
            count += a->at[row][col] != b->at[row][col];
        }
    }
    return count;
}

START_TEST(any_matrix_in_any_style_is_read_exactly)
{
    Buffer text = {0};
    for (int trial = 0; trial < TRIALS; trial++) {
        const CMatrix written = random_matrix(trial);
        write_matrix(&text, &written);
        const DataFile file = {.name = "f", .text = buffer_text(&text), .notes = &notes};
        CMatrix read;
        Error error;
        ck_assert_msg(load_channel(&file, written.cols, &read, &error) == STATUS_OK, "%s\n%.900s",
                      error.message, file.text);
        ck_assert_msg(read.rows == written.rows && differences(&read, &written) == 0, "%.900s",
                      file.text);
    }
    buffer_free(&text);
}

/* A slip may well make another number, or in MATLAB's brackets another row. It must not cost one.
 */
START_TEST(a_mistyped_digit_is_refused_or_changes_one_entry)
{
    static const char SLIPS[] = "xOl?_$ ,;.-+eij()\t";
    Buffer text = {0};
    int refused = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        const CMatrix written = random_matrix(trial);
        write_matrix(&text, &written);
        char *place = text.bytes;
        while (!is_one_of(*place, DIGITS)) {
            place = text.bytes + below((int)text.length);
        }
        *place = SLIPS[below(COUNT_OF(SLIPS) - 1)];

        const DataFile file = {.name = "f", .text = buffer_text(&text), .notes = &notes};
        CMatrix read;
        Error error;
        if (load_channel(&file, written.cols, &read, &error) == STATUS_OK) {
            const bool starts_row = *place == ';' && file.text[0] == 'H' && written.cols == 1;
            ck_assert_msg(starts_row ||
                              (read.rows == written.rows && differences(&read, &written) <= 1),
                          "%.900s", file.text);
        } else {
            ck_assert_contains(error.message, "f:");
            refused++;
        }
    }
    ck_assert_int_gt(refused, TRIALS / 2);
    buffer_free(&text);
}

static void create_generator(void)
{
    generator = gsl_rng_alloc(gsl_rng_mt19937);
}

static void free_generator(void)
{
    gsl_rng_free(generator);
}

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, create_generator, free_generator);
    tcase_add_test(tests, any_matrix_in_any_style_is_read_exactly);
    tcase_add_test(tests, a_mistyped_digit_is_refused_or_changes_one_entry);
}
