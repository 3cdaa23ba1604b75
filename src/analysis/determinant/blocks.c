#include "src/analysis/determinant/blocks.h"

/* Entry (i, k) of the block that a half has in this row. */
static double complex entry(const Packed *weight, Half half, int row, int i, int k)
{
    const Pair z = weight->at[4 * (2 * row + i) + 2 * blocks_column(half, row) + k];
    return CMPLX(z[0], z[1]);
}

static bool is_absent_from(const BlockForm *form, const Problem *problem, int symbol, Half half)
{
    double largest = 0.0;
    for (int k = 2 * symbol; k < 2 * symbol + 2; k++) {
        for (int row = 0; row < 2; row++) {
            for (int place = 0; place < 4; place++) {
                const double complex z =
                    entry(&problem->weights[k], half, row, place / 2, place % 2);
                largest = fmax(largest, cabs(z));
            }
        }
    }
    return largest <= BLOCK_TOLERANCE * form->size;
}

static bool split_symbols(BlockForm *form, const Problem *problem)
{
    int counts[HALF_COUNT] = {0};
    for (int symbol = 0; symbol < problem->symbols; symbol++) {
        const bool on_diagonal = is_absent_from(form, problem, symbol, OFF_DIAGONAL);
        const Half half = on_diagonal ? DIAGONAL : OFF_DIAGONAL;
        if (on_diagonal == is_absent_from(form, problem, symbol, DIAGONAL) ||
            counts[half] == HALF_SYMBOLS) {
            return false;
        }
        form->symbols[half][counts[half]++] = symbol;
    }
    return true;
}

static const Packed *weight_of(const BlockForm *form, const Problem *problem, Half half, int real)
{
    return &problem->weights[2 * form->symbols[half][real / 2] + real % 2];
}

/* A quaternion's determinant is positive, so a block's has the square of its phase. */
static double complex find_phase(const BlockForm *form, const Problem *problem, Half half, int row)
{
    double complex sum = 0.0;
    for (int real = 0; real < HALF_REALS; real++) {
        const Packed *weight = weight_of(form, problem, half, real);
        sum += entry(weight, half, row, 0, 0) * entry(weight, half, row, 1, 1) -
               entry(weight, half, row, 0, 1) * entry(weight, half, row, 1, 0);
    }
    return phasor(carg(sum) / 2.0);
}

/* False unless this block of every weight of the half is a quaternion times the phase. */
static bool read_block(BlockForm *form, const Problem *problem, Half half, int row,
                       double complex phase)
{
    for (int real = 0; real < HALF_REALS; real++) {
        const Packed *weight = weight_of(form, problem, half, real);
        const double complex a = entry(weight, half, row, 0, 0) * conj(phase);
        const double complex b = entry(weight, half, row, 1, 0) * conj(phase);
        const double misfit = cabs(entry(weight, half, row, 1, 1) - phase * conj(a)) +
                              cabs(entry(weight, half, row, 0, 1) + phase * conj(b));
        if (misfit > BLOCK_TOLERANCE * form->size) {
            return false;
        }
        form->weights[half][real].rows[row] =
            (Quaternion){{creal(a), cimag(a), creal(b), cimag(b)}};
    }
    return true;
}

bool blocks_detect(BlockForm *form, const Problem *problem)
{
    if (problem->side != 4 || problem->cols != 4 || problem->symbols != HALF_COUNT * HALF_SYMBOLS ||
        problem->alphabet.size > MOST_BLOCK_LETTERS) {
        return false;
    }
    *form = (BlockForm){.alphabet = &problem->alphabet, .turn = 1.0};
    for (int k = 0; k < 2 * problem->symbols; k++) {
        form->size = fmax(form->size, sqrt(problem->energies[k]));
    }
    if (!split_symbols(form, problem)) {
        return false;
    }
    for (Half half = 0; half < HALF_COUNT; half++) {
        for (int row = 0; row < 2; row++) {
            const double complex phase = find_phase(form, problem, half, row);
            if (!read_block(form, problem, half, row, phase)) {
                return false;
            }
            form->turn *= half == DIAGONAL ? phase : conj(phase);
        }
    }
    return true;
}

Blocks blocks_of(const BlockForm *form, Half half, HalfWord word)
{
    Blocks sum = {0};
    for (int k = 0; k < HALF_SYMBOLS; k++) {
        const double complex x = form->alphabet->values[word.letters[k]];
        const Blocks *pair = &form->weights[half][2 * k];
        for (int row = 0; row < 2; row++) {
            sum.rows[row] = quaternion_add_scaled(sum.rows[row], pair[0].rows[row], creal(x));
            sum.rows[row] = quaternion_add_scaled(sum.rows[row], pair[1].rows[row], cimag(x));
        }
    }
    return sum;
}
