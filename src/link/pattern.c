#include "src/link/pattern.h"

#include <assert.h>
#include <string.h>

#include "src/link/link.h"

enum { PROBES = 7 };

void pattern_find(Pattern *out, const Scheme *scheme, int nr, double tolerance)
{
    uint8_t votes[MAX_REALS][MAX_REALS] = {{0}};
    for (uint64_t probe = 0; probe < PROBES; probe++) {
        const CMatrix channel =
            draw_gaussian((DrawAddress){.trial = probe}, STREAM_PROBE, nr, scheme->code.nt);
        Triangular factor;
        link_factor(&factor, scheme, &channel, NULL, tolerance);
        for (int col = 0; col < scheme->reals; col++) {
            const double negligible = tolerance * rmatrix_column_norm(&factor.r, col);
            for (int row = 0; row <= col; row++) {
                if (fabs(factor.r.at[row][col]) > negligible) {
                    votes[row][col]++;
                }
            }
        }
    }

    memset(out, 0, sizeof *out);
    out->size = scheme->reals;
    for (int row = 0; row < out->size; row++) {
        for (int col = row; col < out->size; col++) {
            if (2 * votes[row][col] > PROBES) {
                set_add(&out->rows[row], col);
            }
        }
    }
}

bool pattern_has(const Pattern *pattern, int row, int col)
{
    return set_has(pattern->rows[row], col);
}

int pattern_nonzeros(const Pattern *pattern)
{
    int count = 0;
    for (int row = 0; row < pattern->size; row++) {
        count += set_size(pattern->rows[row]);
    }
    return count;
}

Pattern pattern_of_coupling(const Coupling *columns)
{
    Pattern pattern = {.size = columns->size};
    for (int row = 0; row < pattern.size; row++) {
        pattern.rows[row] = set_without(columns->neighbours[row], set_range(0, row));
        set_add(&pattern.rows[row], row);
    }
    return pattern;
}

int pattern_count_beyond(const Pattern *pattern, const Pattern *other)
{
    assert(pattern->size == other->size);
    int count = 0;
    for (int row = 0; row < pattern->size; row++) {
        count += set_size(set_without(pattern->rows[row], other->rows[row]));
    }
    return count;
}

static Reason reason_for(const Pattern *pattern, bool coupled, bool linked, int row, int col)
{
    if (row > col) {
        return REASON_BELOW_DIAGONAL;
    }
    if (!pattern_has(pattern, row, row)) {
        return REASON_DEPENDENT_COLUMN;
    }
    if (row == col) {
        return REASON_DIAGONAL;
    }
    if (pattern_has(pattern, row, col)) {
        return coupled || !linked ? REASON_COUPLED : REASON_FILL_IN;
    }
    if (!linked) {
        return REASON_ORTHOGONAL;
    }
    return coupled ? REASON_CANCELLED : REASON_SUM_VANISHES;
}

Explanation pattern_explain(const Pattern *pattern, const Coupling *columns, int row, int col)
{
    int through = -1;
    for (int earlier = row - 1; earlier >= 0; earlier--) {
        if (pattern_has(pattern, earlier, row) && pattern_has(pattern, earlier, col)) {
            through = earlier;
        }
    }
    const bool coupled = set_has(columns->neighbours[row], col);
    return (Explanation){reason_for(pattern, coupled, through >= 0, row, col), through};
}
