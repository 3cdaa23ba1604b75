#include "ui/read/tensor.h"

#include <assert.h>
#include <string.h>

#include "ui/read/limits.h"

/* So that the limit on work is one on memory too. */
enum { OPERATIONS_FOR_AN_ENTRY = 50 };

Status tensor_create(Calculator *calculator, const int sides[TENSOR_AXES], double fill, Tensor *out)
{
    const double size = fmax(sides[0], 1.0) * fmax(sides[1], 1.0) * fmax(sides[2], 1.0);
    if (size > MAX_CELLS) {
        return FAIL(calculator->error, STATUS_TOO_LARGE, "an array passes the limit of %d entries",
                    MAX_CELLS);
    }
    TRY(calculator_spend(calculator, OPERATIONS_FOR_AN_ENTRY * size));
    *out = (Tensor){.sides = {sides[0], sides[1], sides[2]}, .type = ENTRY_REAL};
    out->at = arena_allocate(calculator->arena, (size_t)size, sizeof *out->at);
    for (int i = 0; i < tensor_size(out); i++) {
        out->at[i] = fill;
    }
    return STATUS_OK;
}

Tensor tensor_of_number(double complex number, EntryType type, Arena *arena)
{
    return (Tensor){
        .sides = {1, 1, 1}, .at = value_of_number(number, UNIT_NONE, arena).at, .type = type};
}

static void *copy_of(const void *items, int count, size_t size, Arena *arena)
{
    void *copy = arena_allocate(arena, (size_t)count + 1, size);
    return count > 0 ? memcpy(copy, items, (size_t)count * size) : copy;
}

Tensor tensor_copy(const Tensor *tensor, Arena *arena)
{
    Tensor copy = *tensor;
    copy.at = copy_of(tensor->at, tensor_size(tensor), sizeof *copy.at, arena);
    copy.stores = copy_of(tensor->stores, tensor->store_count, sizeof *copy.stores, arena);
    copy.word = tensor->word != NULL ? arena_format(arena, "%s", tensor->word) : NULL;
    return copy;
}

Value tensor_page(const Tensor *tensor, int page)
{
    assert(page >= 0 && page < tensor->sides[ALONG_PAGES]);
    Value value = {.rows = tensor->sides[ALONG_ROWS], .cols = tensor->sides[ALONG_COLUMNS]};
    value.at = &tensor->at[page * value_entries(&value)];
    return value;
}

EntryType tensor_type_needed(const Tensor *tensor)
{
    EntryType type = ENTRY_INTEGER;
    for (int i = 0; i < tensor_size(tensor); i++) {
        if (cimag(tensor->at[i]) != 0.0) {
            return ENTRY_COMPLEX;
        }
        type = creal(tensor->at[i]) != round(creal(tensor->at[i])) ? ENTRY_REAL : type;
    }
    return type;
}

AxisPick axis_pick_run(int first, int step, int count, Arena *arena)
{
    const AxisPick pick = {arena_allocate(arena, (size_t)count + 1, sizeof(int)), count, false};
    for (int i = 0; i < count; i++) {
        pick.at[i] = first + i * step;
    }
    return pick;
}

/* Entry number `index` of those that are picked. */
static double complex *picked(const Tensor *whole, const AxisPick picks[TENSOR_AXES], int index)
{
    int place = 0;
    for (int axis = TENSOR_AXES - 1, stride = 1; axis >= 0; stride *= whole->sides[axis--]) {
        const int along = picks[axis].at[index % picks[axis].count];
        assert(along >= 0 && along < whole->sides[axis]);
        place += stride * along;
        index /= picks[axis].count;
    }
    return &whole->at[place];
}

Status tensor_gather(Calculator *calculator, const Tensor *whole, const AxisPick picks[TENSOR_AXES],
                     Tensor *out)
{
    TRY(tensor_create(calculator, (int[]){picks[0].count, picks[1].count, picks[2].count}, 0.0,
                      out));
    for (int i = 0; i < tensor_size(out); i++) {
        out->at[i] = *picked(whole, picks, i);
    }
    out->type = whole->type;
    return STATUS_OK;
}

/* Such as "2×4", without the sides that are 1. */
static Label squeezed_shape(const int sides[TENSOR_AXES])
{
    Label shape = {""};
    for (int axis = 0; axis < TENSOR_AXES; axis++) {
        if (sides[axis] != 1) {
            shape = label_format("%s%s%d", shape.text, *shape.text != '\0' ? "×" : "", sides[axis]);
        }
    }
    return *shape.text != '\0' ? shape : label_format("1");
}

Status tensor_scatter(Calculator *calculator, Tensor *whole, const AxisPick picks[TENSOR_AXES],
                      const Tensor *part)
{
    Tensor old;
    TRY(tensor_gather(calculator, whole, picks, &old));
    const Label shapes[] = {squeezed_shape(part->sides), squeezed_shape(old.sides)};
    if (tensor_size(part) != 1 && strcmp(shapes[0].text, shapes[1].text) != 0) {
        return INVALID(calculator->error, "%s entries do not fit into %s", shapes[0].text,
                       shapes[1].text);
    }
    const Tensor given = tensor_copy(part, calculator->arena); /* it may be the whole itself */
    for (int i = 0; i < tensor_size(&old); i++) {
        *picked(whole, picks, i) = given.at[i % tensor_size(&given)];
    }
    return STATUS_OK;
}

Status tensor_join(Calculator *calculator, const Tensor *parts, int count, int axis, Tensor *out)
{
    int sides[TENSOR_AXES] = {0};
    for (int n = 0; n < count; n++) {
        const Tensor *part = &parts[n];
        if (part->word != NULL) {
            return INVALID(calculator->error, "text stands where numbers should");
        }
        const bool is_first = sides[axis] == 0;
        for (int k = 0; k < TENSOR_AXES && tensor_size(part) > 0; k++) {
            if (k != axis && !is_first && sides[k] != part->sides[k]) {
                return INVALID(calculator->error, "the members differ in shape");
            }
            sides[k] = min_int(MAX_CELLS + 1, part->sides[k] + (k == axis ? sides[k] : 0));
        }
    }
    TRY(tensor_create(calculator, sides, 0.0, out));
    out->type = ENTRY_INTEGER;
    int done = 0;
    for (int n = 0; n < count; n++) {
        const Tensor *part = &parts[n];
        if (tensor_size(part) == 0) {
            continue;
        }
        AxisPick picks[TENSOR_AXES];
        for (int k = 0; k < TENSOR_AXES; k++) {
            picks[k] = axis_pick_run(k == axis ? done : 0, 1, part->sides[k], calculator->arena);
        }
        TRY(tensor_scatter(calculator, out, picks, part));
        out->type = part->type > out->type ? part->type : out->type;
        done += part->sides[axis];
    }
    return STATUS_OK;
}

Status tensor_share_stores(Calculator *calculator, const Tensor *members, int count, Tensor *list)
{
    int *stores = NULL;
    list->store_count = 0;
    for (int n = 0; n < count; n++) {
        const Tensor *member = &members[n];
        TRY(calculator_spend(calculator, (double)OPERATIONS_FOR_AN_ENTRY * member->store_count));
        for (int i = 0; i < member->store_count; i++) {
            stores =
                arena_grow(calculator->arena, stores, (size_t)list->store_count, sizeof *stores);
            stores[list->store_count++] = member->stores[i];
        }
    }
    list->stores = stores;
    return STATUS_OK;
}

Status tensor_list(Calculator *calculator, const Tensor *members, int count, Tensor *out)
{
    const int rank = count > 0 ? members[0].rank : 0;
    for (int n = 0; n < count; n++) {
        const Tensor *member = &members[n];
        if (member->rank != rank || rank == TENSOR_AXES || tensor_size(member) == 0) {
            return INVALID(calculator->error,
                           "a list must hold numbers, rows or matrices, and all of one shape");
        }
    }
    TRY(tensor_join(calculator, members, count, ALONG_COLUMNS - rank, out));
    out->rank = rank + 1;
    out->is_list = true;
    for (int n = 0; n < count; n++) {
        out->inner_lists = max_int(out->inner_lists, members[n].is_list + members[n].inner_lists);
    }
    return tensor_share_stores(calculator, members, count, out);
}

bool tensor_shares_memory(const Tensor *a, const Tensor *b)
{
    for (int i = 0; i < a->store_count; i++) {
        for (int k = 0; k < b->store_count; k++) {
            if (a->stores[i] == b->stores[k]) {
                return true;
            }
        }
    }
    return false;
}
