#include "tests/analysis/oracle.h"

#include <gsl/gsl_linalg.h>

#include "src/link/draw.h"
#include "tests/support/suite.h"

/* The real form of a matrix has each of its singular values twice. */
Verdict oracle_judge(const CMatrix *a, double negligible)
{
    enum { MOST = 2 * MAX_SIDE };
    const CMatrix tall = a->rows >= a->cols ? *a : cmatrix_adjoint(a);
    double real_form[MOST][MOST];
    for (int row = 0; row < tall.rows; row++) {
        for (int col = 0; col < tall.cols; col++) {
            const double complex z = tall.at[row][col];
            real_form[2 * row][2 * col] = real_form[2 * row + 1][2 * col + 1] = creal(z);
            real_form[2 * row + 1][2 * col] = cimag(z);
            real_form[2 * row][2 * col + 1] = -cimag(z);
        }
    }
    const size_t cols = 2 * (size_t)tall.cols;
    double v[MOST * MOST];
    double sigma[MOST];
    double work[MOST];
    gsl_matrix_view input =
        gsl_matrix_view_array_with_tda(&real_form[0][0], 2 * (size_t)tall.rows, cols, MOST);
    gsl_matrix_view right = gsl_matrix_view_array(v, cols, cols);
    gsl_vector_view values = gsl_vector_view_array(sigma, cols);
    gsl_vector_view space = gsl_vector_view_array(work, cols);
    if (gsl_linalg_SV_decomp(&input.matrix, &right.matrix, &values.vector, &space.vector) != 0) {
        ck_abort_msg("GSL found no singular values");
    }

    Verdict verdict = {.determinant = 1.0};
    for (size_t k = 0; k < cols; k += 2) {
        verdict.rank += sigma[k] > negligible;
        verdict.determinant *= sigma[k] * sigma[k];
    }
    verdict.determinant = verdict.rank == a->rows ? verdict.determinant : 0.0;
    return verdict;
}

MindetRequest oracle_request(const Scheme *scheme)
{
    return (MindetRequest){
        .scheme = scheme, .budget = MINDET_DEFAULT_BUDGET, .tolerance = 1e-9, .threads = 2};
}

static bool is_a_difference(const Constellation *constellation, double complex d)
{
    for (int k = 0; k < constellation->size; k++) {
        const double complex end = constellation->points[k] + d / constellation->grid_scale;
        if (cabs(constellation->points[constellation_nearest(constellation, end)] - end) < 1e-11) {
            return true;
        }
    }
    return false;
}

Mindet oracle_checked_search(const MindetRequest *request)
{
    Mindet found;
    Error error;
    ck_assert_ok(mindet_search(request, NULL, &found, &error), error);

    const Scheme *scheme = request->scheme;
    double complex unit[MAX_SYMBOLS] = {0};
    for (int k = 0; k < scheme->code.symbols; k++) {
        ck_assert(is_a_difference(&scheme->constellation, found.witness[k]));
        unit[k] = found.witness[k] / scheme->constellation.grid_scale;
    }
    const CMatrix scaled = scheme_encode(scheme, found.witness);
    const CMatrix at_unit_energy = scheme_encode(scheme, unit);
    const double negligible = request->tolerance > 1e-9 ? request->tolerance / 4.0 : 1e-13;
    const Verdict verdict = oracle_judge(&scaled, negligible * cmatrix_norm(&scaled));
    const Verdict unit_verdict =
        oracle_judge(&at_unit_energy, negligible * cmatrix_norm(&at_unit_energy));
    ck_assert_double_gt(cmatrix_norm(&scaled), 0.0);
    ck_assert_int_eq(found.min_rank, verdict.rank);
    ck_assert_double_le(fabs(found.min_det - verdict.determinant), 1e-5 * verdict.determinant);
    ck_assert_double_le(fabs(found.min_det_unit - unit_verdict.determinant),
                        1e-5 * unit_verdict.determinant);
    ck_assert(found.searched > 0.0 && found.searched <= found.differences);
    return found;
}

Scheme *oracle_scheme(int nt, int slots, int symbols, const CMatrix *weights,
                      const Constellation *constellation)
{
    static CMatrix drawn[MAX_REALS];
    for (int k = 0; k < 2 * symbols; k++) {
        drawn[k] = draw_gaussian((DrawAddress){7, (uint64_t)k}, STREAM_PROBE, nt, slots);
    }
    const CodeFamily family = {.name = "own",
                               .nt = nt,
                               .slots = slots,
                               .symbols = symbols,
                               .weights = weights != NULL ? weights : drawn};
    return test_scheme_from(&(SchemeRecipe){.family = &family, .constellation = constellation});
}

Constellation oracle_constellation(const char *name)
{
    static const double complex IRREGULAR[] = {0.1, 1.0 + 0.3 * I, -0.7 + 0.9 * I, 0.1 - 1.3 * I};
    Constellation constellation;
    const ConstellationType *type = constellation_type_named(name);
    if (type != NULL) {
        constellation_build(&constellation, type);
    } else {
        Error error;
        ck_assert_str_eq(name, "irregular");
        ck_assert_ok(
            constellation_from_points(&constellation, IRREGULAR, COUNT_OF(IRREGULAR), &error),
            error);
    }
    return constellation;
}
