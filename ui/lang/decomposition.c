#include "ui/lang/decomposition.h"

#include <float.h>
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_sort_vector.h>
#include <strings.h>

/* How far from Hermitian, against its largest entry, rounding may have left a matrix. */
#define HERMITIAN_TOLERANCE 1e-12

/* A factorisation of an m x n matrix takes about this many times m·n·min(m, n) operations. */
enum { OPERATIONS_FOR_A_FACTORISATION = 20 };

static Status admit(Calculator *calculator, const Value *a, const char *name, bool must_be_square)
{
    if (must_be_square && a->rows != a->cols) {
        return INVALID(calculator->error, "%s needs a square matrix, not %dx%d", name, a->rows,
                       a->cols);
    }
    if (!value_is_finite(a)) {
        return INVALID(calculator->error, "%s needs finite numbers", name);
    }
    return calculator_spend(calculator, (double)OPERATIONS_FOR_A_FACTORISATION * value_entries(a) *
                                            min_int(a->rows, a->cols));
}

static gsl_matrix_complex_view view_of(const Value *a)
{
    return gsl_matrix_complex_view_array((double *)a->at, (size_t)a->rows, (size_t)a->cols);
}

static gsl_vector_view new_vector(int size, Arena *arena)
{
    return gsl_vector_view_array(arena_allocate(arena, (size_t)size, sizeof(double)), (size_t)size);
}

static gsl_matrix_view new_matrix(int rows, int cols, Arena *arena)
{
    return gsl_matrix_view_array(arena_allocate(arena, (size_t)rows * (size_t)cols, sizeof(double)),
                                 (size_t)rows, (size_t)cols);
}

typedef struct {
    gsl_matrix_complex_view factors;
    gsl_permutation pivots;
    int sign; /* of that permutation */
} LuFactors;

static LuFactors factor_lu(const Value *a, Arena *arena)
{
    const Value copy = value_copy(a, arena);
    LuFactors lu = {view_of(&copy),
                    {(size_t)a->rows, arena_allocate(arena, (size_t)a->rows, sizeof(size_t))},
                    1};
    gsl_linalg_complex_LU_decomp(&lu.factors.matrix, &lu.pivots, &lu.sign);
    return lu;
}

Status matrix_determinant(Calculator *calculator, Operands operands, Value *out)
{
    TRY(admit(calculator, operands.at, "det", true));
    const LuFactors lu = factor_lu(operands.at, calculator->arena);
    /* After a pivot of exactly 0, GSL's later pivots are not numbers. */
    const double complex *factors = (const double complex *)lu.factors.matrix.data;
    double complex product = lu.sign;
    for (int k = 0; k < operands.at->rows && product != 0.0; k++) {
        product *= factors[k * (operands.at->cols + 1)];
    }
    *out = value_of_number(product, UNIT_NONE, calculator->arena);
    return STATUS_OK;
}

Status matrix_real_form(Calculator *calculator, Operands operands, Value *out)
{
    const Value *a = operands.at;
    TRY(value_zeros(calculator, 2.0 * a->rows, 2.0 * a->cols, out));
    for (int i = 0; i < value_entries(a); i++) {
        double complex *block = &out->at[2 * (i / a->cols * out->cols + i % a->cols)];
        block[0] = block[out->cols + 1] = creal(a->at[i]);
        block[1] = -cimag(a->at[i]);
        block[out->cols] = cimag(a->at[i]);
    }
    return STATUS_OK;
}

/* GSL's SVD (Golub and Reinsch) takes a tall real matrix. A complex one goes in as its real form,
 * which has each singular value twice. */
Status matrix_singular_values(Calculator *calculator, Operands operands, Value *out)
{
    Value a = *operands.at;
    const int copies = value_is_real(&a) ? 1 : 2;
    if (copies == 2) {
        TRY(matrix_real_form(calculator, (Operands){operands.at, 1}, &a));
    }
    TRY(admit(calculator, &a, "svd", false));
    const int narrow = min_int(a.rows, a.cols);
    const double scale = fmax(value_largest(&a), DBL_MIN);
    gsl_matrix_view tall = new_matrix(max_int(a.rows, a.cols), narrow, calculator->arena);
    for (int i = 0; i < value_entries(&a); i++) {
        const int place = a.rows >= a.cols ? i : i % a.cols * a.rows + i / a.cols;
        tall.matrix.data[place] = creal(a.at[i]) / scale;
    }
    gsl_matrix_view right = new_matrix(narrow, narrow, calculator->arena);
    gsl_vector_view values = new_vector(narrow, calculator->arena);
    gsl_vector_view work = new_vector(narrow, calculator->arena);
    if (gsl_linalg_SV_decomp(&tall.matrix, &right.matrix, &values.vector, &work.vector) !=
        GSL_SUCCESS) {
        return INVALID(calculator->error, "the singular values did not converge");
    }
    const int count = narrow / copies;
    TRY(value_zeros(calculator, count, 1, out));
    for (int k = 0; k < count; k++) {
        out->at[k] = scale * values.vector.data[copies * k];
    }
    return STATUS_OK;
}

Status matrix_rank(Calculator *calculator, Operands operands, Value *out)
{
    if (operands.count > 1 && !value_is_number(&operands.at[1])) {
        return INVALID(calculator->error, "rank's second argument is a tolerance, so a number");
    }
    Value values;
    TRY(matrix_singular_values(calculator, operands, &values));
    const int longer = max_int(operands.at->rows, operands.at->cols);
    const double tolerance = operands.count > 1 ? creal(operands.at[1].at[0])
                                                : 4.0 * longer * DBL_EPSILON * creal(values.at[0]);
    int rank = 0;
    while (rank < values.rows && creal(values.at[rank]) > tolerance) {
        rank++;
    }
    *out = value_of_number(rank, UNIT_NONE, calculator->arena);
    return STATUS_OK;
}

Status matrix_inverse(Calculator *calculator, Operands operands, Value *out)
{
    const Value *a = operands.at;
    TRY(admit(calculator, a, "inv", true));
    Value rank;
    TRY(matrix_rank(calculator, operands, &rank));
    if (creal(rank.at[0]) < a->rows) {
        return INVALID(calculator->error, "this %dx%d matrix has rank %.0f, so it has no inverse",
                       a->rows, a->cols, creal(rank.at[0]));
    }
    const LuFactors lu = factor_lu(a, calculator->arena);
    TRY(value_zeros(calculator, a->rows, a->cols, out));
    gsl_matrix_complex_view inverse = view_of(out);
    return gsl_linalg_complex_LU_invert(&lu.factors.matrix, &lu.pivots, &inverse.matrix) ==
                   GSL_SUCCESS
               ? STATUS_OK
               : INVALID(calculator->error, "this matrix is too near to singular to be inverted");
}

/* The largest sum of magnitudes in a column. A vector counts as one column. */
static double one_norm(const Value *a)
{
    const int cols = value_is_vector(a) ? 1 : a->cols;
    double largest = 0.0;
    for (int col = 0; col < cols; col++) {
        double sum = 0.0;
        for (int i = col; i < value_entries(a); i += cols) {
            sum += cabs(a->at[i]);
        }
        largest = fmax(largest, sum);
    }
    return largest;
}

Status matrix_norm(Calculator *calculator, Operands operands, Value *out)
{
    const Value *a = operands.at;
    const Value *kind = &operands.at[operands.count - 1];
    const bool is_frobenius = kind->kind == VALUE_WORD && strcasecmp(kind->word, "fro") == 0;
    double p = 2.0;
    if (operands.count > 1 && !is_frobenius &&
        operand_as_integer(calculator, kind, "", 1.0, 2.0, &p) != STATUS_OK) {
        return INVALID(calculator->error, "norm's second argument is 1, 2 or 'fro'");
    }
    double norm = 0.0;
    if (p == 1.0) {
        norm = one_norm(a);
    } else if (is_frobenius || value_is_vector(a)) {
        for (int i = 0; i < value_entries(a); i++) {
            norm = hypot(norm, cabs(a->at[i]));
        }
    } else {
        TRY(matrix_singular_values(calculator, operands, out));
        norm = creal(out->at[0]);
    }
    *out = value_of_number(norm, UNIT_NONE, calculator->arena);
    return STATUS_OK;
}

/* Whether Aᴴ = sign·A. */
static bool has_symmetry(const Value *a, double sign)
{
    const double tolerance = HERMITIAN_TOLERANCE * value_largest(a);
    bool holds = true;
    for (int i = 0; i < value_entries(a) && holds; i++) {
        const double complex mirrored = conj(a->at[i % a->cols * a->cols + i / a->cols]);
        holds = cabs(a->at[i] - sign * mirrored) <= tolerance;
    }
    return holds;
}

/* A skew-Hermitian matrix, such as F1, is j times a Hermitian one. */
Status matrix_eigenvalues(Calculator *calculator, Operands operands, Value *out)
{
    const Value *a = operands.at;
    TRY(admit(calculator, a, "eig", true));
    const bool is_hermitian = has_symmetry(a, +1.0);
    if (!is_hermitian && !has_symmetry(a, -1.0)) {
        return INVALID(calculator->error,
                       "eig takes a Hermitian or skew-Hermitian matrix, such as A*A'; svd takes "
                       "any");
    }
    const double complex scale = fmax(value_largest(a), DBL_MIN) * (is_hermitian ? 1.0 : J);
    const Value hermitian = value_copy(a, calculator->arena);
    for (int i = 0; i < value_entries(a); i++) {
        hermitian.at[i] /= scale;
    }
    TRY(value_zeros(calculator, a->rows, 1, out));
    gsl_matrix_complex_view matrix = view_of(&hermitian);
    gsl_vector_view values = new_vector(a->rows, calculator->arena);
    gsl_eigen_herm_workspace *workspace = gsl_eigen_herm_alloc((size_t)a->rows);
    if (workspace == NULL) {
        memory_exhausted();
    }
    gsl_eigen_herm(&matrix.matrix, &values.vector, workspace);
    gsl_eigen_herm_free(workspace);
    gsl_sort_vector(&values.vector);
    for (int k = 0; k < a->rows; k++) {
        out->at[k] = scale * values.vector.data[k];
    }
    return STATUS_OK;
}
