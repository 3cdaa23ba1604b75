#include "src/analysis/determinant/problem.h"

#include <string.h>

/* A tolerance this small stands for weights that are exact but for the arithmetic. The distinction
 * matters: among 10¹³ differences, some are about 10⁻⁹ from singular by chance. */
#define MEANS_EXACT 1e-9
#define ARITHMETIC_ERROR 1e-13

/* Columns of the Fourier matrix, with a phase on each row that no code is likely to match. */
static CMatrix orthonormal_columns(int rows, int cols)
{
    CMatrix q = cmatrix_zero(rows, cols);
    for (int row = 0; row < rows; row++) {
        for (int col = 0; col < cols; col++) {
            q.at[row][col] = phasor(2.0 * M_PI * row * col / rows + row * row) / sqrt(rows);
        }
    }
    return q;
}

/* At least ‖ΔS‖² and Σ x²·‖A‖², for symbols of magnitude 1 or less, by Gershgorin's theorem. */
static double greatest_energy(const Scheme *scheme)
{
    double total = 0.0;
    for (int first = 0; first < scheme->reals; first += 2) {
        double sums[2] = {0.0, 0.0};
        for (int part = 0; part < 2; part++) {
            for (int k = 0; k < scheme->reals; k++) {
                sums[part] +=
                    fabs(cmatrix_inner(&scheme->rotated[first + part], &scheme->rotated[k]));
            }
        }
        total += fmax(sums[0], sums[1]);
    }
    return total;
}

/* The error of one entry of a difference whose terms have this energy between them. */
static double entry_error(const Problem *problem, double energy)
{
    return problem->tolerance * sqrt(energy / (problem->side * problem->cols));
}

Status problem_build(Problem *problem, const Scheme *scheme, double tolerance, Error *error)
{
    TRY(alphabet_build(&problem->alphabet, &scheme->constellation, error));
    const Code *code = &scheme->code;
    problem->symbols = code->symbols;
    problem->side = min_int(code->nt, code->slots);
    problem->cols = max_int(code->nt, code->slots);
    problem->transposed = code->nt > code->slots;
    problem->tolerance = tolerance <= MEANS_EXACT ? ARITHMETIC_ERROR : tolerance;

    const CMatrix q = orthonormal_columns(problem->cols, problem->side);
    for (int column = 0; column < scheme->reals; column++) {
        const CMatrix *rotated = &scheme->rotated[column];
        const CMatrix weight = problem->transposed ? cmatrix_adjoint(rotated) : *rotated;
        const CMatrix screen = cmatrix_product(&weight, &q);
        const int k = scheme_real_in_column(scheme, column);
        packed_from(&problem->weights[k], &weight);
        packed_from(&problem->screens[k], &screen);
        problem->energies[k] = cmatrix_inner(&weight, &weight);
    }

    /* For a given energy, both are greatest when the rows are orthogonal and equally long. */
    const double energy = greatest_energy(scheme) * pow(problem->alphabet.longest, 2);
    const double length = sqrt(energy / problem->side);
    problem->greatest_volume = pow(length, problem->side);
    problem->greatest_uncertainty =
        problem->side * entry_error(problem, energy) * pow(length, problem->side - 1);
    return STATUS_OK;
}

Measure problem_measure(const Problem *problem, const Difference *difference)
{
    const int entries = problem->side * problem->cols;
    Packed matrix;
    memset(&matrix, 0, (size_t)entries * sizeof(Pair));
    double energy = 0.0;
    for (int k = 0; k < problem->symbols; k++) {
        if (difference->letters[k] != problem->alphabet.zero) {
            const double complex x = problem->alphabet.values[difference->letters[k]];
            packed_add_symbol(&matrix, &matrix, &problem->weights[2 * k], x, entries);
            energy += creal(x) * creal(x) * problem->energies[2 * k] +
                      cimag(x) * cimag(x) * problem->energies[2 * k + 1];
        }
    }

    const double negligible = entry_error(problem, energy);
    double lengths[MAX_SIDE];
    Measure measure = {
        .rank = packed_orthogonalise(&matrix, problem->side, problem->cols, negligible, lengths)};
    if (measure.rank == problem->side) {
        measure.volume = 1.0;
        for (int k = 0; k < measure.rank; k++) {
            measure.uncertainty = measure.uncertainty * lengths[k] + measure.volume * negligible;
            measure.volume *= lengths[k];
        }
    }
    return measure;
}
