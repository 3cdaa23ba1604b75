#include "ui/read/select.h"

#include <stdlib.h>

#include "src/base/bounds.h"
#include "ui/read/combine.h"

enum { ARRAYS_LISTED = 8 };

/* An array, seen as matrices of one shape. */
typedef struct {
    size_t count;
    size_t rows;
    size_t cols;
    StackAxis axis;
} ArrayLayout;

typedef struct {
    Reader *reader;
    const Arrays *arrays;
    const Selection *selection;
} Selector;

bool selection_is_empty(const Selection *selection)
{
    return selection->variable == NULL && selection->imaginary == NULL && selection->index == 0 &&
           selection->axis == AXIS_AS_SAVED && selection->quadrature == NULL;
}

/* For an array that has entries. A vector is a row, unless one column is wanted. */
static ArrayLayout layout_along(const Wanted *wanted, const Array *array, StackAxis axis)
{
    const size_t size = array_size(array);
    if (array->dimensions < 2) {
        return wanted->columns == 1 ? (ArrayLayout){1, size, 1, axis}
                                    : (ArrayLayout){1, 1, size, axis};
    }
    const size_t *sides = &array->shape[axis == AXIS_FIRST ? array->dimensions - 2 : 0];
    return (ArrayLayout){size / sides[0] / sides[1], sides[0], sides[1], axis};
}

static bool fits(const Wanted *wanted, const Array *array, ArrayLayout layout)
{
    if (wanted->rank == RANK_POINTS) {
        const bool is_paired = layout.cols == 2 && !array->is_complex;
        const size_t points = is_paired || layout.cols == 1 ? layout.rows : layout.cols;
        return (is_paired || layout.rows == 1 || layout.cols == 1) && points >= 2 &&
               points <= MAX_POINTS;
    }
    if (wanted->rank == RANK_MATRICES) {
        return layout.count >= 2 && layout.count <= MAX_REALS && layout.rows <= MAX_SIDE &&
               layout.cols <= MAX_SIDE;
    }
    return layout.rows >= (size_t)wanted->least_rows && layout.rows <= (size_t)wanted->most_rows &&
           (wanted->columns == 0 || layout.cols == (size_t)wanted->columns);
}

/* Unless the user names the axis, the writer's custom holds, if it fits or the other does not. */
static ArrayLayout layout_of(const Selector *selector, const Array *array)
{
    const Wanted *wanted = selector->reader->wanted;
    const ArrayLayout usual = layout_along(wanted, array, array->axis);
    if (array->origin == ARRAY_STACKED) {
        return usual;
    }
    if (selector->selection->axis != AXIS_AS_SAVED) {
        return layout_along(wanted, array, selector->selection->axis);
    }
    const ArrayLayout other =
        layout_along(wanted, array, array->axis == AXIS_FIRST ? AXIS_LAST : AXIS_FIRST);
    return fits(wanted, array, usual) || !fits(wanted, array, other) ? usual : other;
}

static bool is_whole(const Selector *selector, const Array *array)
{
    (void)selector;
    return !array->is_part;
}

/* A matrix of the wrong shape counts too: it may be the one that is meant, transposed. */
static bool is_candidate(const Selector *selector, const Array *array)
{
    if (array->is_part || array->obstacle != NULL || array_size(array) < 2) {
        return false;
    }
    const Wanted *wanted = selector->reader->wanted;
    const ArrayLayout layout = layout_of(selector, array);
    return fits(wanted, array, layout) ||
           (wanted->rank == RANK_MATRIX && layout.rows > 1 && layout.cols > 1);
}

/* The arrays that pass a test: how many, the last of them, and their names and shapes. */
typedef struct {
    int count;
    const Array *last;
    const char *text;
} ArrayListing;

static ArrayListing list(const Selector *selector, bool (*passes)(const Selector *, const Array *))
{
    ArrayListing listing = {0};
    Buffer text = {0};
    for (int i = 0; i < selector->arrays->count; i++) {
        const Array *array = &selector->arrays->at[i];
        if (!passes(selector, array)) {
            continue;
        }
        listing.last = array;
        if (listing.count++ < ARRAYS_LISTED) {
            const Label texts[] = {format_quoted(array->name), array_shape(array)};
            buffer_format(&text, "%s%s (%s)", text.length > 0 ? ", " : "", texts[0].text,
                          texts[1].text);
        }
    }
    if (listing.count > ARRAYS_LISTED) {
        buffer_format(&text, " and %d more", listing.count - ARRAYS_LISTED);
    }
    buffer_add(&text, listing.count == 0 ? "no variables" : "");
    listing.text = buffer_finish(&text, &selector->reader->arena);
    return listing;
}

static Status refuse_candidates(const Selector *selector, const ArrayListing *candidates)
{
    Reader *reader = selector->reader;
    const char *advice = "";
    if (reader->wanted->rank == RANK_MATRICES) {
        advice = ". If A and B weight the symbols' real and imaginary parts, give variable=A "
                 "quadrature=B, or quadrature=j*B if B leaves out the j";
    } else if (!candidates->last->is_complex) {
        advice = ", or join two with real=NAME imag=NAME";
    }
    return REFUSE(reader, 0, "%d variables could be meant: %s; choose one with variable=NAME%s",
                  candidates->count, candidates->text, advice);
}

/* The array of the best of the usual names, or NULL. One of numbers comes before any other. */
static const Array *find_usual(const Selector *selector)
{
    const Array *found = NULL;
    for (const char *const *name = selector->reader->wanted->names; *name != NULL; name++) {
        const Array *named = arrays_find(selector->arrays, *name);
        if (named != NULL && named->obstacle == NULL) {
            return named;
        }
        found = found != NULL ? found : named;
    }
    return found;
}

static Status choose_unnamed(const Selector *selector, const Array **out)
{
    Reader *reader = selector->reader;
    const ArrayListing all = list(selector, is_whole);
    *out = find_usual(selector);
    if (*out == NULL) {
        const ArrayListing candidates = all.count == 1 ? all : list(selector, is_candidate);
        if (candidates.count > 1) {
            return refuse_candidates(selector, &candidates);
        }
        *out = candidates.last;
    }
    if (*out == NULL) {
        return REFUSE(reader, 0, "found %s; expected %s", all.text, reader->wanted->shape);
    }
    if ((*out)->partner != NULL) {
        const Array *partner = arrays_find(selector->arrays, (*out)->partner);
        const Label texts[] = {format_quoted((*out)->name), array_shape(*out),
                               format_quoted(partner->name), array_shape(partner)};
        return REFUSE(reader, 0,
                      "%s (%s) and %s (%s) are named as real and imaginary parts, but cannot be "
                      "joined; to read one alone, give variable=NAME",
                      texts[0].text, texts[1].text, texts[2].text, texts[3].text);
    }
    if (all.count > 1 && (*out)->obstacle == NULL) {
        const Label name = format_quoted((*out)->name);
        reader_note(reader, "Read the variable %s, and skipped the %d other%s.", name.text,
                    all.count - 1, plural(all.count - 1));
    }
    return STATUS_OK;
}

/* A name that ends in (K), and is no array's, sets the index. */
static Status choose_named(const Selector *selector, const char *name, const Array **out,
                           size_t *index)
{
    Reader *reader = selector->reader;
    *out = arrays_find(selector->arrays, name);
    const char *bracket = strrchr(name, '(');
    if (*out == NULL && bracket != NULL && is_one_of(bracket[1], "123456789") &&
        strcmp(bracket + 1 + strspn(bracket + 1, DIGITS), ")") == 0) {
        *index = strtoul(bracket + 1, NULL, 10);
        *out = arrays_find(selector->arrays,
                           arena_copy(&reader->arena, name, (size_t)(bracket - name)));
    }
    if (*out == NULL) {
        const Label quoted = format_quoted(name);
        return REFUSE(reader, 0, "there is no variable %s; the file has %s", quoted.text,
                      list(selector, is_whole).text);
    }
    return STATUS_OK;
}

/* Says what was put together, and which index was taken to count the matrices. */
static void note_reading(const Selector *selector, const Array *array, ArrayLayout layout)
{
    Reader *reader = selector->reader;
    const Array *all = selector->arrays->at;
    if (array->origin == ARRAY_STORED) {
        const Label shape = array_shape(array);
        if (layout.count > 1) {
            reader_note(reader,
                        "Read the %s array as %zu matrices of %zu×%zu, counted by its %s "
                        "ind%s.",
                        shape.text, layout.count, layout.rows, layout.cols,
                        layout.axis == AXIS_FIRST ? "first" : "last",
                        array->dimensions > 3 ? "ices" : "ex");
        }
        return;
    }
    const Array *first = &all[array->parts[0]];
    const Array *last = &all[array->parts[array->origin == ARRAY_JOINED ? 1 : layout.count - 1]];
    const Label names[] = {format_quoted(first->name), format_quoted(last->name)};
    reader_note(reader,
                array->origin == ARRAY_JOINED ? "Joined %s and %s as real and imaginary parts."
                                              : "Took the matrices %s to %s in order.",
                names[0].text, names[1].text);
    note_reading(selector, first,
                 array->origin == ARRAY_JOINED ? layout : (ArrayLayout){.count = 1});
}

/* Where an entry of matrix k is among the values. Several indices count the matrices as their
 * program's reshape does: the last runs fastest in NumPy, and the first in MATLAB. */
static size_t place_of(const Array *array, ArrayLayout layout, size_t k, size_t row, size_t col)
{
    const size_t within = row + layout.rows * col;
    if (layout.axis != AXIS_FIRST) {
        return within + layout.rows * layout.cols * k;
    }
    size_t place = within;
    for (int i = array->dimensions - 3; i >= 0; i--) {
        place = place * array->shape[i] + k % array->shape[i];
        k /= array->shape[i];
    }
    return place;
}

static Status check_request(Reader *reader, const char *name, ArrayLayout layout, size_t index)
{
    const bool wants_all = index == 0 && reader->wanted->rank == RANK_MATRICES;
    if (index > layout.count || (index == 0 && layout.count > 1 && !wants_all)) {
        return REFUSE(reader, 0,
                      "%s holds %zu matri%s of %zu×%zu; choose one with index=K, from 1 "
                      "to %zu",
                      name, layout.count, layout.count == 1 ? "x" : "ces", layout.rows, layout.cols,
                      layout.count);
    }
    const size_t count = wants_all ? layout.count : 1;
    if ((double)count * (double)layout.rows * (double)layout.cols > MAX_CELLS) {
        reader_complain(reader, 0, "%s holds %zu matri%s of %zu×%zu; expected %s", name,
                        layout.count, layout.count == 1 ? "x" : "ces", layout.rows, layout.cols,
                        reader->wanted->shape);
        return STATUS_TOO_LARGE;
    }
    return STATUS_OK;
}

/* Matrix `index` of the array, from 1; or for 0, all of them. */
static Status extract(const Selector *selector, const Array *array, size_t index, MatrixStack *out)
{
    Reader *reader = selector->reader;
    const Label name =
        selector->arrays->is_nameless ? label_format("the array") : format_quoted(array->name);
    if (array->obstacle != NULL || array_size(array) == 0) {
        return REFUSE(reader, 0, "%s is %s; expected %s", name.text,
                      array->obstacle != NULL ? array->obstacle : "empty", reader->wanted->shape);
    }
    const ArrayLayout layout = layout_of(selector, array);
    const double complex *values = NULL;
    TRY(check_request(reader, name.text, layout, index));
    TRY(arrays_values(reader, selector->arrays, array, &values));
    note_reading(selector, array, layout);

    *out = (MatrixStack){index > 0 ? 1 : (int)layout.count, (int)layout.rows, (int)layout.cols,
                         array->is_complex, NULL};
    out->values = arena_allocate(&reader->arena, matrix_stack_size(out), sizeof *out->values);
    for (size_t i = 0; i < matrix_stack_size(out); i++) {
        const size_t k = index > 0 ? index - 1 : i / (layout.rows * layout.cols);
        const size_t row = i / layout.cols % layout.rows;
        const size_t col = i % layout.cols;
        out->values[i] = values[place_of(array, layout, k, row, col)];
        if (!isfinite(creal(out->values[i])) || !isfinite(cimag(out->values[i]))) {
            const Label matrix = label_format(" of matrix %zu", k + 1);
            return REFUSE(reader, 0, "row %zu, column %zu%s in %s is not a finite number", row + 1,
                          col + 1, layout.count > 1 ? matrix.text : "", name.text);
        }
    }
    return STATUS_OK;
}

/* `name` is NULL where the user gives none. */
static Status select_one(const Selector *selector, const char *name, MatrixStack *out)
{
    const Array *array = NULL;
    size_t index = selector->selection->index;
    TRY(name != NULL ? choose_named(selector, name, &array, &index)
                     : choose_unnamed(selector, &array));
    return extract(selector, array, index, out);
}

/* The second of two arrays that the user puts together. */
static Status select_partner(const Selector *selector, const char *name, const MatrixStack *first,
                             MatrixStack *out)
{
    TRY(select_one(selector, name, out));
    if (out->count != first->count || out->rows != first->rows || out->cols != first->cols) {
        const Label names[] = {format_quoted(selector->selection->variable), format_quoted(name)};
        return REFUSE(selector->reader, 0,
                      "%s gives %d of %d×%d, and %s %d of %d×%d; they must have one shape",
                      names[0].text, first->count, first->rows, first->cols, names[1].text,
                      out->count, out->rows, out->cols);
    }
    return STATUS_OK;
}

static Status join_imaginary(const Selector *selector, MatrixStack *stack)
{
    MatrixStack imaginary;
    TRY(select_partner(selector, selector->selection->imaginary, stack, &imaginary));
    if (stack->is_complex || imaginary.is_complex) {
        const Label name = format_quoted(stack->is_complex ? selector->selection->variable
                                                           : selector->selection->imaginary);
        return REFUSE(selector->reader, 0, "%s is complex, so it is no real or imaginary part",
                      name.text);
    }
    for (size_t i = 0; i < matrix_stack_size(stack); i++) {
        stack->values[i] = CMPLX(creal(stack->values[i]), creal(imaginary.values[i]));
    }
    stack->is_complex = true;
    return STATUS_OK;
}

/* A1, A2, … and B1, B2, … become A1, B1, A2, B2, … */
static Status interleave_quadrature(const Selector *selector, MatrixStack *stack)
{
    MatrixStack quadrature;
    TRY(select_partner(selector, selector->selection->quadrature, stack, &quadrature));
    const size_t size = matrix_stack_size(stack);
    const size_t matrix_size = size / (size_t)stack->count;
    double complex *values = arena_allocate(&selector->reader->arena, 2 * size, sizeof *values);
    for (size_t i = 0; i < size; i++) {
        const size_t place = i + i / matrix_size * matrix_size;
        const double complex b = quadrature.values[i];
        values[place] = stack->values[i];
        values[place + matrix_size] =
            selector->selection->is_quadrature_times_j ? CMPLX(-cimag(b), creal(b)) : b;
    }
    *stack = (MatrixStack){2 * stack->count, stack->rows, stack->cols, true, values};
    return STATUS_OK;
}

static Status check_selection(Reader *reader, const Selection *selection)
{
    const bool wants_weights = reader->wanted->rank == RANK_MATRICES;
    if (selection->imaginary != NULL && selection->variable == NULL) {
        return REFUSE(reader, 0, "imag=NAME needs real=NAME too");
    }
    if (selection->quadrature != NULL && (!wants_weights || selection->variable == NULL)) {
        return REFUSE(reader, 0, "quadrature=NAME is for a code, and needs variable=NAME too");
    }
    if (selection->index > 0 && wants_weights) {
        return REFUSE(reader, 0, "index=K picks one matrix, and a code needs all of its weights");
    }
    return STATUS_OK;
}

Status arrays_select(Reader *reader, Arrays *arrays, const Selection *selection, MatrixStack *out)
{
    const Selector selector = {reader, arrays, selection};
    TRY(check_selection(reader, selection));
    TRY(arrays_combine(reader, arrays));
    TRY(select_one(&selector, selection->variable, out));
    if (selection->imaginary != NULL) {
        TRY(join_imaginary(&selector, out));
    }
    return selection->quadrature != NULL ? interleave_quadrature(&selector, out) : STATUS_OK;
}
