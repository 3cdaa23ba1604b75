#include "ui/explain/gram_schmidt.h"

#include "src/code/coupling.h"
#include "ui/explain/symbols.h"

enum { TERM_WIDTH = 18, WIDTH_BESIDES_TERMS = 40 };

Label gram_schmidt_number(double value)
{
    if (fabs(value) >= 1e-3 && fabs(value) < 1e5) {
        return format_fixed(value, fabs(value) < 99.0 ? 3 : 0);
    }
    return format_real(value, 1);
}

/* Fit to follow an operator. */
static Label operand(double value)
{
    const Label number = gram_schmidt_number(value);
    return value < 0.0 ? label_format("(%s)", number.text) : number;
}

const char *explain_gram_schmidt(const GramSchmidtEntry *entry, Arena *arena)
{
    const GramSchmidtStep step =
        gram_schmidt_step(entry->columns, entry->r, entry->row, entry->col);
    const Label row = column_name(entry->scheme, entry->row);
    const Label col = column_name(entry->scheme, entry->col);
    const char *name = arena_format(arena, "Column %d of %d: R[%s, %s]", entry->col + 1,
                                    entry->scheme->reals, row.text, col.text);
    const Label inner = gram_schmidt_number(step.inner);
    const Label overlap = operand(step.overlap);
    const Label pivot = gram_schmidt_number(step.pivot);
    const Label value = gram_schmidt_number(step.entry);
    if (entry->row == entry->col) {
        return arena_format(arena, "%s = √(%s − %s) = %s", name, inner.text, overlap.text,
                            value.text);
    }
    if (step.pivot == 0.0) {
        return arena_format(arena, "%s = 0, since %s adds no direction", name, row.text);
    }
    return arena_format(arena, "%s = (%s − %s)/%s = %s", name, inner.text, overlap.text, pivot.text,
                        value.text);
}

const char *explain_overlap(const GramSchmidtEntry *entry, int room, Arena *arena)
{
    const RMatrix *r = entry->r;
    const double row_dust = EXACT_TOLERANCE * rmatrix_column_norm(r, entry->row);
    const double col_dust = EXACT_TOLERANCE * rmatrix_column_norm(r, entry->col);
    const int most = max_int(1, (room - WIDTH_BESIDES_TERMS) / TERM_WIDTH);
    Buffer terms = {0};
    int count = 0;
    double rest = 0.0;
    for (int above = 0; above < entry->row; above++) {
        const double left = r->at[above][entry->row];
        const double right = r->at[above][entry->col];
        if (fabs(left) <= row_dust || fabs(right) <= col_dust) {
            continue;
        }
        if (count++ < most) {
            const Label factors[] = {operand(left), operand(right)};
            buffer_format(&terms, "%s%s·%s", count > 1 ? " + " : "", factors[0].text,
                          factors[1].text);
        } else {
            rest += left * right;
        }
    }
    if (count == 0) {
        return "Σ = 0: no row above has an entry in both columns.";
    }
    if (count > most) {
        const Label sum = operand(rest);
        buffer_format(&terms, " + %s from %d more row%s", sum.text, count - most,
                      plural(count - most));
    }
    const Label overlap =
        gram_schmidt_number(gram_schmidt_step(entry->columns, r, entry->row, entry->col).overlap);
    return arena_format(arena, "Σ = %s = %s", buffer_finish(&terms, arena), overlap.text);
}
