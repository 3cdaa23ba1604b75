#include "ui/base/format.h"
#include "ui/render/draw.h"
#include "ui/result/datum.h"

enum { GAP = 2, NARROWEST_WRAP = 19 };

typedef struct {
    const Column *column;
    const char **cells;
    int width;
    bool is_text; /* text goes left, and numbers right */
} LaidColumn;

static LaidColumn lay_column(Pane pane, const Table *table, const Column *column, int rows,
                             Arena *arena)
{
    LaidColumn laid = {.column = column, .width = pane_measure(pane, column->heading)};
    laid.cells = arena_allocate(arena, (size_t)rows, sizeof *laid.cells);
    for (int row = 0; row < rows; row++) {
        const json_t *value =
            json_object_get(json_array_get(table->rows, (size_t)row), column->key);
        Buffer text = {0};
        datum_show(&text, value, column->show);
        laid.cells[row] = buffer_finish(&text, arena);
        laid.width = max_int(laid.width, pane_measure(pane, laid.cells[row]));
        laid.is_text |= column->show == SHOW_ORDER || json_is_string(value) ||
                        json_is_boolean(value) ||
                        (json_is_array(value) && column->show != SHOW_COMPLEX);
    }
    return laid;
}

/* Row −1 is the headings. Returns the y after it. */
static int draw_row(Pane pane, const LaidColumn *columns, int count, int row, int y)
{
    int x = 0;
    int next = y + 1;
    for (const LaidColumn *laid = columns; laid < columns + count; laid++) {
        const char *text = row < 0 ? laid->column->heading : laid->cells[row];
        const Style style = row < 0 ? BOLD : PLAIN;
        const bool is_last = laid == columns + count - 1;
        if (!laid->is_text) {
            pane_text_right(pane, x + laid->width, y, style, text);
        } else if (is_last && pane.width - x >= NARROWEST_WRAP) {
            next = max_int(next, pane_wrap(pane_from(pane, x, 0), y, style, text));
        } else {
            pane_text(pane, x, y, style, text);
        }
        x += laid->width + GAP;
    }
    return next;
}

int draw_table(Pane pane, const Table *table)
{
    const int all = (int)json_array_size(table->rows);
    const int rows = table->shown_rows > 0 ? min_int(all, table->shown_rows) : all;
    Arena arena = {0};
    LaidColumn *columns = arena_allocate(&arena, (size_t)table->column_count, sizeof *columns);
    int count = 0;
    for (int i = 0; i < table->column_count; i++) {
        if (table->columns[i].heading != NULL) {
            columns[count++] = lay_column(pane, table, &table->columns[i], rows, &arena);
        }
    }

    int y = 0;
    for (int row = -1; row < rows; row++) {
        y = draw_row(pane, columns, count, row, y);
    }
    if (rows < all) {
        const Label more = format_count(all - rows);
        pane_format(pane, 0, y++, FAINT, "… and %s more, which --json and export give", more.text);
    }
    arena_clear(&arena);
    return y;
}
