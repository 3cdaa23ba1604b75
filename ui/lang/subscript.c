#include "ui/lang/subscript.h"

#include <string.h>

int subscript_end(const Value *matrix, int place, int count)
{
    if (count == 1) {
        return value_entries(matrix);
    }
    return place == 0 ? matrix->rows : matrix->cols;
}

static Status check_subscript(Calculator *calculator, Operands operands, int place)
{
    const char *along = place == 0 ? "row" : "column";
    const Value *matrix = operands.at;
    const Value *subscript = &operands.at[1 + place];
    const int end = subscript_end(matrix, place, operands.count - 1);
    for (int i = 0; i < value_entries(subscript); i++) {
        const double index = creal(subscript->at[i]);
        if (subscript->at[i] != round(index) || index < 1.0 || index > end) {
            const Label given = format_complex(subscript->at[i], 6);
            return INVALID(calculator->error, "a %dx%d matrix has no %s %s; they go from 1 to %d%s",
                           matrix->rows, matrix->cols, operands.count == 2 ? "index" : along,
                           given.text, end,
                           value_entries(matrix) == 1 ? ". To multiply, write *" : "");
        }
    }
    return STATUS_OK;
}

/* A matrix in the shape of the part, whose entries are the places, row by row, that it comes from.
 */
static Status find_places(Calculator *calculator, Operands operands, Value *places)
{
    const Value *matrix = operands.at;
    const Value *first = &operands.at[1];
    const Value *last = &operands.at[operands.count - 1];
    for (int place = 0; place + 1 < operands.count; place++) {
        TRY(check_subscript(calculator, operands, place));
    }
    if (operands.count == 3) {
        TRY(value_zeros(calculator, value_entries(first), value_entries(last), places));
        for (int i = 0; i < value_entries(places); i++) {
            places->at[i] = (creal(first->at[i / places->cols]) - 1.0) * matrix->cols +
                            creal(last->at[i % places->cols]) - 1.0;
        }
        return STATUS_OK;
    }
    /* Part of a vector lies as the vector does. */
    const bool is_turned = value_is_vector(matrix) && value_is_vector(first) &&
                           value_entries(matrix) > 1 && (matrix->rows == 1) != (first->rows == 1);
    TRY(value_zeros(calculator, is_turned ? first->cols : first->rows,
                    is_turned ? first->rows : first->cols, places));
    for (int i = 0; i < value_entries(places); i++) {
        const int index = (int)creal(first->at[i]) - 1;
        const int place = index % matrix->rows * matrix->cols + index / matrix->rows;
        places->at[i] = place;
    }
    return STATUS_OK;
}

static Status pick(Calculator *calculator, Operands operands, Value *out)
{
    TRY(find_places(calculator, operands, out));
    for (int i = 0; i < value_entries(out); i++) {
        out->at[i] = operands.at->at[(int)creal(out->at[i])];
    }
    return STATUS_OK;
}

const Operation SUBSCRIPT = {.name = "a subscript",
                             .compute = pick,
                             .fewest = 2,
                             .most = 3,
                             .linearity = LINEAR_IN_FIRST,
                             .unit_rule = KEEPS_UNIT};

static void replace_on_page(const Value *matrix, const Value *places, const Value *part, int real,
                            const Value *out)
{
    double complex *page = value_page(out, real);
    const double complex *kept = value_page(matrix, real);
    const double complex *given = value_page(part, real);
    if (kept != NULL) {
        memcpy(page, kept, (size_t)value_entries(out) * sizeof *page);
    }
    for (int i = 0; page != NULL && i < value_entries(places); i++) {
        page[(int)creal(places->at[i])] = given != NULL ? given[i % value_entries(part)] : 0.0;
    }
}

Status subscript_replace(Calculator *calculator, Operands matrix_and_subscripts, const Value *part,
                         Value *out)
{
    const Value matrix = value_without_degrees(matrix_and_subscripts.at, calculator->arena);
    const Value given = value_without_degrees(part, calculator->arena);
    Value places;
    TRY(operation_apply(calculator, &SUBSCRIPT, matrix_and_subscripts, &places));
    TRY(find_places(calculator, matrix_and_subscripts, &places));
    const bool fits = (part->rows == places.rows && part->cols == places.cols) ||
                      (value_is_vector(part) && value_is_vector(&places) &&
                       value_entries(part) == value_entries(&places));
    if (!fits && value_entries(part) != 1) {
        const Label shape = value_shape(part);
        return INVALID(calculator->error, "cannot put %s into a part of %dx%d", shape.text,
                       places.rows, places.cols);
    }
    TRY(value_create(calculator, matrix.rows, matrix.cols, set_union(matrix.reals, part->reals),
                     out));
    for (int real = CONSTANT_PAGE; real < MAX_REALS; real++) {
        replace_on_page(&matrix, &places, &given, real, out);
    }
    out->letter = (char)max_int(matrix.letter, part->letter);
    out->is_rounded = matrix.is_rounded || part->is_rounded;
    return STATUS_OK;
}
