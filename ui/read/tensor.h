/* A value in a MATLAB or NumPy script. The evaluator knows only matrices, so a 3-D array, a cell
 * array and a list are all held as pages, each of which is a matrix. */
#ifndef STBCX_UI_READ_TENSOR_H
#define STBCX_UI_READ_TENSOR_H

#include "ui/lang/value.h"

enum { ALONG_PAGES, ALONG_ROWS, ALONG_COLUMNS, TENSOR_AXES };

typedef enum { ENTRY_INTEGER, ENTRY_REAL, ENTRY_COMPLEX } EntryType;

/* A zeroed Tensor is empty. */
typedef struct {
    int sides[TENSOR_AXES];
    double complex *at; /* page by page, and each row by row */
    int rank;           /* NumPy's, whose indices are the last so many axes */
    EntryType type;
    bool is_list;     /* a cell array or a Python list, which has no arithmetic */
    int inner_lists;  /* the levels below that which are Python lists too */
    const char *word; /* if it is text; or NULL */

    /* Numbers that stand for the NumPy arrays whose memory it may share. */
    const int *stores;
    int store_count;
} Tensor;

/* The places that a subscript picks along one axis, from 0. */
typedef struct {
    int *at;
    int count;
    bool is_single; /* in NumPy, the axis is then dropped */
} AxisPick;

static inline int tensor_size(const Tensor *tensor)
{
    return tensor->sides[ALONG_PAGES] * tensor->sides[ALONG_ROWS] * tensor->sides[ALONG_COLUMNS];
}

/* Real entries, all equal to `fill`. Refuses more than MAX_CELLS. */
Status tensor_create(Calculator *calculator, const int sides[TENSOR_AXES], double fill,
                     Tensor *out);

Tensor tensor_of_number(double complex number, EntryType type, Arena *arena);
Tensor tensor_copy(const Tensor *tensor, Arena *arena);

/* The page shares the tensor's numbers. */
Value tensor_page(const Tensor *tensor, int page);

/* The narrowest type that holds its entries. */
EntryType tensor_type_needed(const Tensor *tensor);

/* `count` places, from `first`. */
AxisPick axis_pick_run(int first, int step, int count, Arena *arena);

/* The picks must lie inside the tensor. */
Status tensor_gather(Calculator *calculator, const Tensor *whole, const AxisPick picks[TENSOR_AXES],
                     Tensor *out);

/* Overwrites those places with one number, or with a part whose sides are theirs but for ones. */
Status tensor_scatter(Calculator *calculator, Tensor *whole, const AxisPick picks[TENSOR_AXES],
                      const Tensor *part);

/* One after another along an axis. Empty parts are left out. */
Status tensor_join(Calculator *calculator, const Tensor *parts, int count, int axis, Tensor *out);

/* The same, but as a Python list, which has one more index than its members. */
Status tensor_list(Calculator *calculator, const Tensor *members, int count, Tensor *out);

/* Says that the list shares its memory with each of its members. */
Status tensor_share_stores(Calculator *calculator, const Tensor *members, int count, Tensor *list);
bool tensor_shares_memory(const Tensor *a, const Tensor *b);

#endif
