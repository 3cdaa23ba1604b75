/* One NumPy array, in version 1.0 of its format: a header that is a Python dictionary, and then the
 * entries row by row. Several matrices are counted by the first index, as in weights[k]. */
#include <assert.h>

#include "ui/export/binary.h"
#include "ui/export/content.h"
#include "ui/lang/value.h"

enum { PREFIX_BYTES = 10, ALIGNMENT = 64 };

/* The number that `print` showed; or NULL. */
static const Item *printed_number(const Result *result)
{
    const Item *item = result->first;
    const bool is_number = result->value != NULL && value_is_number(result->value);
    return is_number && item->kind == ITEM_FIGURE ? item : NULL;
}

/* The first main matrix of numbers, or else the first main pattern, or NULL. */
static const Item *subject(const Result *result)
{
    const Item *pattern = NULL;
    for (const Item *item = content_next_main(result->first); item != NULL;
         item = content_next_main(item->next)) {
        if (item->kind == ITEM_MATRIX && item->matrix.values != NULL) {
            return item;
        }
        pattern = pattern == NULL && item->kind == ITEM_SPARSITY ? item : pattern;
    }
    return pattern;
}

/* The next main item of the same list, or NULL. */
static const Item *next_listed(const Item *member)
{
    const Item *next = member->is_listed ? content_next_main(member->next) : NULL;
    return next != NULL && next->is_listed && strcmp(next->key, member->key) == 0 ? next : NULL;
}

bool npy_suits(const Result *result)
{
    const Item *first = subject(result);
    const Item *item = first;
    while (item != NULL && binary_are_alike(item, first)) {
        item = next_listed(item);
    }
    return (first != NULL && item == NULL) || printed_number(result) != NULL;
}

bool npy_holds(const Result *result, const Item *item)
{
    const Item *held = npy_suits(result) ? subject(result) : NULL;
    while (held != NULL && held != item) {
        held = next_listed(held);
    }
    return held != NULL;
}

static void add_header(Buffer *out, const Item *first, int count, bool is_complex,
                       const char *comment)
{
    Label shape;
    const char *type = is_complex ? "<c16" : "<f8";
    if (first->kind == ITEM_SPARSITY) {
        shape = label_format("%d, %d", first->sparsity.size, first->sparsity.size);
        type = "|b1";
    } else if (first->matrix.is_vector) {
        shape = label_format("%d,", first->matrix.cols);
    } else {
        shape = label_format("%d, %d", first->matrix.rows, first->matrix.cols);
    }
    if (count > 1) {
        shape = label_format("%d, %s", count, shape.text);
    }
    const Label header =
        label_format("{'descr': '%s', 'fortran_order': False, 'shape': (%s), }", type, shape.text);
    const size_t least = PREFIX_BYTES + strlen(header.text) + strlen(comment) + 1;
    const size_t length = (least + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT - PREFIX_BYTES;
    buffer_add_bytes(out, "\x93NUMPY\1\0", 8);
    binary_add_integer(out, length, 2);
    buffer_format(out, "%s%-*s\n", header.text, (int)(length - strlen(header.text)) - 1, comment);
}

static void add_entries(Buffer *out, const Item *item, bool is_complex)
{
    if (item->kind == ITEM_SPARSITY) {
        for (int i = 0; i < item->sparsity.size * item->sparsity.size; i++) {
            binary_add_integer(out, item->sparsity.nonzero[i], 1);
        }
        return;
    }
    for (int i = 0; i < item->matrix.rows * item->matrix.cols; i++) {
        binary_add_double(out, creal(item->matrix.values[i]));
        if (is_complex) {
            binary_add_double(out, cimag(item->matrix.values[i]));
        }
    }
}

void npy_write(Buffer *out, const ExportRequest *request)
{
    const Item *number = printed_number(request->result);
    double complex value = 0.0;
    Item lone = {.kind = ITEM_MATRIX, .matrix = {.rows = 1, .cols = 1, .values = &value}};
    if (number != NULL && !content_complex(number->figure.value, number->figure.show, &value)) {
        value = json_number_value(number->figure.value);
        lone.matrix.is_real = true;
    }
    const Item *first = number != NULL ? &lone : subject(request->result);
    assert(first != NULL);
    int count = 0;
    bool is_complex = false;
    for (const Item *item = first; item != NULL; item = next_listed(item)) {
        count++;
        is_complex |= item->kind == ITEM_MATRIX && !item->matrix.is_real;
    }
    const Label angle = content_angle_comment(request->result);
    add_header(out, first, count, is_complex, angle.text);
    for (const Item *item = first; item != NULL; item = next_listed(item)) {
        add_entries(out, item, is_complex);
    }
}
