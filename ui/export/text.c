/* The screen's text. Where that rounds a main matrix, the matrix comes first at full precision, and
 * all else is a comment, so that the file loads as data. */
#include <string.h>

#include "ui/export/content.h"
#include "ui/export/formats.h"

static const Item *next_numeric(const Item *item)
{
    item = content_next_main(item);
    while (item != NULL && (item->kind != ITEM_MATRIX || item->matrix.values == NULL)) {
        item = content_next_main(item->next);
    }
    return item;
}

/* Each row starts with the mark. */
static void add_aligned(Buffer *out, const Matrix *matrix, const char *mark)
{
    const int count = matrix->rows * matrix->cols;
    const int cols = matrix->is_vector ? 1 : matrix->cols;
    Arena scratch = {0};
    Label *numbers = arena_allocate(&scratch, (size_t)count, sizeof *numbers);
    int *widths = arena_allocate(&scratch, (size_t)cols, sizeof *widths);
    for (int i = 0; i < count; i++) {
        numbers[i] = content_number(matrix->values[i], matrix->is_real);
        widths[i % cols] = max_int(widths[i % cols], (int)strlen(numbers[i].text));
    }
    for (int i = 0; i < count; i++) {
        buffer_format(out, "%s%*s%s", i % cols == 0 ? mark : "", widths[i % cols], numbers[i].text,
                      (i + 1) % cols == 0 ? "\n" : "  ");
    }
    arena_clear(&scratch);
}

static void add_as_comment(Buffer *out, const char *text)
{
    while (*text != '\0') {
        const size_t length = strcspn(text, "\n");
        buffer_format(out, "#%s%.*s\n", length > 0 ? "  " : "", (int)length, text);
        text += length + (text[length] == '\n');
    }
}

static void add_matrices(Buffer *out, const Result *result, bool is_pinned)
{
    content_add_comment(out, is_pinned ? "# pinned:" : "#", result->caption);
    for (const Item *item = next_numeric(result->first); item != NULL;
         item = next_numeric(item->next)) {
        content_add_comment(out, "#", item->title);
        add_aligned(out, &item->matrix, is_pinned ? "# " : "");
        buffer_add(out, "\n");
    }
}

void text_write(Buffer *out, const ExportRequest *request)
{
    const Item *first = content_next_main(request->result->first);
    if (next_numeric(first) == NULL || first->kind == ITEM_TABLE) {
        buffer_add(out, request->screen_text);
        return;
    }
    const Label angle = content_angle_comment(request->result);
    buffer_format(out, "%s%s", angle.text, *angle.text != '\0' ? "\n" : "");
    add_matrices(out, request->result, false);
    if (request->pinned != NULL) {
        add_matrices(out, request->pinned, true);
    }
    add_as_comment(out, request->screen_text);
}
