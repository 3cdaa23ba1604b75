#include "ui/explain/structure.h"

#include "src/code/order.h"
#include "ui/explain/symbols.h"

const char *explain_entry_value(Model *model, int row, int col, Arena *arena)
{
    const Structure *structure = model_structure(model);
    const Label row_name = column_name(&model->scheme, row);
    const Label col_name = column_name(&model->scheme, col);
    const double entry = structure->factor.r.at[row][col];
    const bool is_dust =
        fabs(entry) <= EXACT_TOLERANCE * rmatrix_column_norm(&structure->factor.r, col);
    const Label value = format_real(is_dust ? 0.0 : entry, 4);
    if (pattern_has(&structure->pattern, row, col)) {
        return arena_format(arena, "R[%s, %s] = %s in this trial", row_name.text, col_name.text,
                            value.text);
    }
    if (is_dust) {
        return arena_format(arena, "R[%s, %s] = 0 for every channel", row_name.text, col_name.text);
    }
    return arena_format(arena, "R[%s, %s] = %s, which is 0 within the tolerance %g", row_name.text,
                        col_name.text, value.text, settings_tolerance(&model->settings));
}

const char *explain_entry(Model *model, int row, int col, Arena *arena)
{
    const Scheme *scheme = &model->scheme;
    const Structure *structure = model_structure(model);
    const Explanation why = pattern_explain(&structure->pattern, &structure->coupling, row, col);
    const Label name = column_name(scheme, row);
    const Label through = column_name(scheme, max_int(0, why.through));
    const Label sum = coupling_name(scheme, row, col);
    const char *notation = scheme->theta != 0.0 ? " (Ã is A rotated by θ.)" : "";
    switch (why.reason) {
    case REASON_BELOW_DIAGONAL:
        return "R is upper triangular, so everything below its diagonal is zero.";
    case REASON_DEPENDENT_COLUMN:
        return arena_format(
            arena,
            "The column of %s lies in the span of those before it, so its whole row "
            "is zero. There are too few receive antennas for these symbols.",
            name.text);
    case REASON_DIAGONAL:
        return arena_format(arena,
                            "This is the length of the column of %s, once its projections on the "
                            "columns before it are taken away.",
                            name.text);
    case REASON_ORTHOGONAL:
        return arena_format(arena, "%s = 0, so these two columns of Heq are orthogonal.%s",
                            sum.text, notation);
    case REASON_SUM_VANISHES:
        return arena_format(
            arena,
            "%s = 0, so the columns are orthogonal; and their overlaps with earlier "
            "columns, such as %s, cancel.%s",
            sum.text, through.text, notation);
    case REASON_CANCELLED:
        return arena_format(
            arena,
            "%s ≠ 0, but all of the overlap lies along earlier columns, such as %s, "
            "and QR has already removed it.%s",
            sum.text, through.text, notation);
    case REASON_COUPLED:
        return arena_format(arena, "%s ≠ 0, so these two columns of Heq overlap.%s", sum.text,
                            notation);
    case REASON_FILL_IN:
        break;
    }
    return arena_format(arena,
                        "%s = 0, but both columns overlap %s, which comes earlier. Removing that "
                        "part from each leaves them overlapping.%s",
                        sum.text, through.text, notation);
}

/* The columns of a set of nodes from one of the complexity's two groupings. */
static IndexSet grouping_columns(IndexSet nodes, bool for_square_qam)
{
    IndexSet columns = {0, 0};
    for (int place = 0; place < MAX_SYMBOLS; place++) {
        if (set_has(nodes, place)) {
            columns = set_union(columns, set_range(2 * place, 2 * place + 2));
        }
    }
    return for_square_qam ? nodes : columns;
}

/* "x1..x4 each decode alone", or the groups one by one. */
static const char *name_groups(const Scheme *scheme, const Grouping *grouping, bool for_square_qam,
                               Arena *arena)
{
    enum { MOST_LISTED = 4 };
    IndexSet all = {0, 0};
    bool are_symbols = true;
    bool are_reals = true;
    Buffer list = {0};
    for (int i = 0; i < grouping->group_count; i++) {
        const IndexSet group = grouping_columns(grouping->groups[i], for_square_qam);
        all = set_union(all, group);
        are_reals &= set_size(group) == 1;
        are_symbols &= set_size(group) == 2 && set_first(group) / 2 == set_last(group) / 2;
        buffer_add_item(&list, " ",
                        arena_format(arena, "{%s}", columns_name(scheme, group, arena)));
    }
    const char *listed = buffer_finish(&list, arena);
    const char *members = columns_name(scheme, all, arena);
    if (are_reals) {
        return arena_format(arena, "each real part of %s decodes alone", members);
    }
    if (are_symbols) {
        return arena_format(arena, "%s each decode alone", members);
    }
    return grouping->group_count <= MOST_LISTED
               ? arena_format(arena, "the groups %s each decode alone", listed)
               : arena_format(arena, "%d groups in %s each decode alone", grouping->group_count,
                              members);
}

const char *explain_groups(Model *model, bool for_square_qam, Arena *arena)
{
    const Scheme *scheme = &model->scheme;
    const Complexity *complexity = &model_structure(model)->complexity;
    const Grouping *grouping = for_square_qam ? &complexity->reals : &complexity->symbols;
    const char *order = arena_format(arena, "M^%g in place of M^%d",
                                     for_square_qam ? complexity->square : complexity->general,
                                     scheme->code.symbols);
    if (grouping->group_count == 1) {
        return for_square_qam
                   ? arena_format(arena, "No symbols come apart, and only rounding helps: %s.",
                                  order)
                   : arena_format(arena, "No symbols come apart: M^%d.", complexity->general);
    }
    int largest = 0;
    for (int i = 0; i < grouping->group_count; i++) {
        largest = max_int(largest, set_size(grouping->groups[i]));
    }
    const double depth = for_square_qam ? 2.0 * complexity->square + 1.0 : complexity->general;
    const bool splits_again = set_size(grouping->fixed) + largest > depth;
    const char *groups = arena_format(
        arena, "%s%s", name_groups(scheme, grouping, for_square_qam, arena),
        splits_again ? ", and come apart again once their own last members are fixed" : "");
    if (set_is_empty(grouping->fixed)) {
        return arena_format(arena, "With nothing fixed, %s: %s.", groups, order);
    }
    return arena_format(
        arena, "Fix %s, and %s: %s.",
        columns_name(scheme, grouping_columns(grouping->fixed, for_square_qam), arena), groups,
        order);
}

const char *explain_better_order(Model *model, bool for_square_qam, Arena *arena)
{
    const Structure *structure = model_structure(model);
    const double now =
        for_square_qam ? structure->complexity.square : structure->complexity.general;
    const double found = order_at_a_glance(&structure->coupling, for_square_qam).exponent;
    return found < now ? arena_format(arena, "A better order gives M^%g: set order best.", found)
                       : "";
}
