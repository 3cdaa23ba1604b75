/* Parts of a script's arrays. MATLAB counts from 1, has the page last, and lets an array grow.
 * NumPy counts from 0, has the page first, and ends a slice before its stop. */
#include "ui/read/translation.h"

#include "ui/read/limits.h"

static void pick_all(Translator *translator, const Tensor *whole, AxisPick picks[TENSOR_AXES])
{
    translator->calculator.work += 10.0 * (whole->sides[0] + whole->sides[1] + whole->sides[2]);
    for (int axis = 0; axis < TENSOR_AXES; axis++) {
        picks[axis] = axis_pick_run(0, 1, whole->sides[axis], translator->calculator.arena);
    }
}

/* Leaves *out as it is if the text is empty. */
static Status read_integer(Translator *translator, Span text, int *out)
{
    Tensor number;
    if (span_is_empty(text)) {
        return STATUS_OK;
    }
    TRY(translate(translator, text, &number));
    if (number.rank > 0) {
        return UNTRANSLATED(translator, "a subscript must be a number or a slice");
    }
    return translator_integer(translator, &number, out);
}

static Status pick_in_numpy(Translator *translator, Span text, int side, AxisPick *out)
{
    Arena *arena = translator->calculator.arena;
    Span rest = text;
    statement_take_until(&rest, ":");
    if (span_is_empty(rest)) {
        int place = 0;
        TRY(read_integer(translator, text, &place));
        *out = axis_pick_run(place < 0 ? place + side : place, 1, 1, arena);
        out->is_single = true;
        return STATUS_OK;
    }
    const Pieces slice = statement_split(text, ":", arena);
    int step = 1;
    TRY(slice.count > 2 ? read_integer(translator, slice.at[2], &step) : STATUS_OK);
    if (step == 0 || slice.count > 3) {
        return UNTRANSLATED(translator, "a slice is START:STOP:STEP, with a step other than 0");
    }
    const int lowest = step > 0 ? 0 : -1;
    int ends[] = {step > 0 ? 0 : side - 1, step > 0 ? side : -side - 1};
    for (int i = 0; i < 2; i++) {
        TRY(i < slice.count ? read_integer(translator, slice.at[i], &ends[i]) : STATUS_OK);
        ends[i] = clamp_int(ends[i] < 0 ? ends[i] + side : ends[i], lowest, side + lowest);
    }
    const int count = (int)fmax(0.0, ceil((double)(ends[1] - ends[0]) / step));
    *out = axis_pick_run(ends[0], step, count, arena);
    return STATUS_OK;
}

static Status read_with_end(Translator *translator, Span text, int side, Tensor *out)
{
    const Tensor *outer = translator->end;
    const Tensor end = tensor_of_number(side, ENTRY_INTEGER, translator->calculator.arena);
    translator->end = &end;
    const Status status = translate(translator, text, out);
    translator->end = outer;
    return status;
}

/* `all` is how many places a colon stands for. */
static Status pick_in_matlab(Translator *translator, Span text, int side, int all, AxisPick *out)
{
    Arena *arena = translator->calculator.arena;
    *out = axis_pick_run(0, 1, all, arena);
    if (span_is(text, ":")) {
        return STATUS_OK;
    }
    Tensor places;
    TRY(read_with_end(translator, text, side, &places));
    *out = axis_pick_run(0, 1, tensor_size(&places), arena);
    if (out->count != max_int(places.sides[ALONG_ROWS], places.sides[ALONG_COLUMNS]) ||
        out->count == 0) {
        return UNTRANSLATED(translator, "a subscript must be a number or a vector");
    }
    for (int i = 0; i < out->count; i++) {
        TRY(translator_integer(translator, &(Tensor){.sides = {1, 1, 1}, .at = &places.at[i]},
                               &out->at[i]));
        out->at[i]--;
    }
    return STATUS_OK;
}

/* The axis of each of MATLAB's subscripts; NULL if there cannot be so many. */
static const int *matlab_axes(const Tensor *whole, char bracket, int count)
{
    static const int AXES[] = {ALONG_ROWS, ALONG_COLUMNS, ALONG_PAGES};
    if (bracket == '{' || whole->is_list) {
        const bool fits = bracket == '{' && (whole->is_list || tensor_size(whole) == 0);
        return fits && count == 1 ? &AXES[2] : NULL;
    }
    if (count == TENSOR_AXES || count == 0 || whole->sides[ALONG_PAGES] > 1) {
        return count == TENSOR_AXES ? AXES : NULL;
    }
    if (count == 1 && whole->sides[ALONG_ROWS] <= 1) {
        return &AXES[1];
    }
    return count == 2 || (count == 1 && whole->sides[ALONG_COLUMNS] == 1) ? AXES : NULL;
}

/* `part` is what will be put there, which gives an empty array its sides; or NULL. */
static Status pick(Translator *translator, const Tensor *whole, char bracket, Span subscripts,
                   const Tensor *part, AxisPick picks[TENSOR_AXES])
{
    Arena *arena = translator->calculator.arena;
    const Pieces pieces = statement_split(subscripts, ",", arena);
    const int *axes = matlab_axes(whole, bracket, pieces.count);
    if (whole->word != NULL ||
        (translator->is_python ? pieces.count > whole->rank : axes == NULL)) {
        return UNTRANSLATED(translator, "these subscripts do not suit the array");
    }
    const bool is_new = !translator->is_python && part != NULL && tensor_size(whole) == 0;
    const Tensor *shape = is_new ? part : whole;
    pick_all(translator, shape, picks);
    for (int i = 0; i < pieces.count; i++) {
        const int axis = translator->is_python ? TENSOR_AXES - whole->rank + i : axes[i];
        TRY(translator->is_python
                ? pick_in_numpy(translator, pieces.at[i], whole->sides[axis], &picks[axis])
                : pick_in_matlab(translator, pieces.at[i], whole->sides[axis], shape->sides[axis],
                                 &picks[axis]));
    }
    const bool may_grow = !translator->is_python && part != NULL;
    for (int axis = 0; axis < TENSOR_AXES; axis++) {
        for (const int *at = picks[axis].at; at < picks[axis].at + picks[axis].count; at++) {
            if (*at < 0 || *at >= (may_grow ? MAX_CELLS : whole->sides[axis])) {
                return UNTRANSLATED(translator, "a subscript is outside the array");
            }
        }
    }
    return STATUS_OK;
}

/* MATLAB's A(k) and A(:), which the evaluator has. */
static Status read_by_columns(Translator *translator, Tensor whole, Span subscript, Tensor *out)
{
    Tensor operands[2] = {whole};
    if (span_is(span_trimmed(subscript, BLANKS), ":")) {
        return translator_apply(translator, "v1(:)", operands, 1, out);
    }
    TRY(read_with_end(translator, subscript, tensor_size(&whole), &operands[1]));
    return translator_apply(translator, "v1(v2)", operands, 2, out);
}

Status subscripts_read(Translator *translator, Tensor whole, char bracket, Span subscripts,
                       Tensor *out)
{
    Span rest = subscripts;
    statement_take_until(&rest, ",");
    if (bracket == '(' && span_is_empty(rest) && whole.sides[ALONG_PAGES] == 1) {
        return read_by_columns(translator, whole, subscripts, out);
    }
    AxisPick picks[TENSOR_AXES];
    TRY(pick(translator, &whole, bracket, subscripts, NULL, picks));
    TRY(tensor_gather(&translator->calculator, &whole, picks, out));
    if (!translator->is_python) {
        /* Several cells stand for as many arguments, as in cat(3, W{:}). */
        out->is_list = whole.is_list && out->sides[ALONG_PAGES] != 1;
        return STATUS_OK;
    }
    out->sides[0] = out->sides[1] = out->sides[2] = 1;
    for (int axis = ALONG_COLUMNS; axis >= TENSOR_AXES - whole.rank; axis--) {
        if (!picks[axis].is_single) {
            out->sides[ALONG_COLUMNS - out->rank++] = picks[axis].count;
        }
    }
    const int lists = whole.is_list ? 1 + whole.inner_lists - (whole.rank - out->rank) : 0;
    out->is_list = lists > 0;
    out->inner_lists = max_int(0, lists - 1);
    out->stores = whole.stores;
    out->store_count = out->rank > 0 ? whole.store_count : 0;
    return STATUS_OK;
}

/* New entries are 0, and new cells have no value. */
static Status grow_to_hold(Translator *translator, Tensor *whole, const AxisPick picks[TENSOR_AXES],
                           bool is_list)
{
    int sides[TENSOR_AXES];
    bool grows = false;
    for (int axis = 0; axis < TENSOR_AXES; axis++) {
        sides[axis] = whole->sides[axis];
        for (int i = 0; i < picks[axis].count; i++) {
            sides[axis] = max_int(sides[axis], picks[axis].at[i] + 1);
        }
        grows |= sides[axis] > whole->sides[axis];
    }
    if (!grows) {
        return STATUS_OK;
    }
    const Tensor old = *whole;
    AxisPick all[TENSOR_AXES];
    pick_all(translator, &old, all);
    TRY(tensor_create(&translator->calculator, sides, is_list ? NAN : 0.0, whole));
    whole->is_list = is_list;
    whole->type = old.type;
    return tensor_scatter(&translator->calculator, whole, all, &old);
}

Status subscripts_replace(Translator *translator, Tensor *whole, char bracket, Span subscripts,
                          Tensor part)
{
    const bool is_cell = bracket == '{';
    if (tensor_size(&part) == 0 || (part.is_list && !translator->is_python)) {
        return UNTRANSLATED(translator, "only numbers can be put into an array");
    }
    AxisPick picks[TENSOR_AXES];
    TRY(pick(translator, whole, bracket, subscripts, &part, picks));
    const bool is_member = is_cell || (whole->is_list && picks[ALONG_COLUMNS].count > 1);
    if (is_member && (part.sides[ALONG_COLUMNS] != picks[ALONG_COLUMNS].count ||
                      part.sides[ALONG_ROWS] != picks[ALONG_ROWS].count)) {
        return UNTRANSLATED(translator, "the members differ in shape");
    }
    if (translator->is_python && !whole->is_list && tensor_type_needed(&part) > whole->type) {
        return UNTRANSLATED(translator, "the array's dtype cannot hold these numbers");
    }
    /* In W(k,:,:) = A, the columns of A are the pages. */
    if (!translator->is_python && picks[ALONG_PAGES].count > 1 && part.sides[ALONG_PAGES] == 1) {
        const Tensor given = part;
        TRY(translator_apply(translator, "v1.'", &given, 1, &part));
    }
    TRY(grow_to_hold(translator, whole, picks, is_cell));
    whole->type = part.type > whole->type && (whole->is_list || !translator->is_python)
                      ? part.type
                      : whole->type;
    return tensor_scatter(&translator->calculator, whole, picks, &part);
}
