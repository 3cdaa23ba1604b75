#include <stdlib.h>

#include "ui/base/format.h"
#include "ui/render/draw.h"
#include "ui/result/datum.h"
#include "ui/result/table.h"

enum { GAP = 2, NARROWEST_WRAP = 19 };

typedef struct {
    const Column *column;
    int width;
    bool is_text; /* text goes left, and numbers right */
} LaidColumn;

/* The rows from −1, which is the headings, up to `rows`, which says how many more there are. */
typedef struct {
    const Table *table;
    LaidColumn *columns;
    int count;
    int rows;
} LaidTable;

static LaidColumn lay_column(Pane pane, const Table *table, const Column *column, int rows)
{
    LaidColumn laid = {.column = column, .width = pane_measure(pane, column->heading)};
    for (int row = 0; row < rows; row++) {
        const json_t *value = table_cell(table, (size_t)row, column->key);
        Buffer text = {0};
        datum_show(&text, value, column->show);
        laid.width = max_int(laid.width, pane_measure(pane, buffer_text(&text)));
        laid.is_text |= column->show == SHOW_ORDER || json_is_string(value) ||
                        json_is_boolean(value) ||
                        (json_is_array(value) && column->show != SHOW_COMPLEX);
        buffer_free(&text);
    }
    return laid;
}

static LaidTable lay_table(Pane pane, const Table *table)
{
    const int all = (int)table_height(table);
    LaidTable laid = {table, allocate((size_t)table->column_count, sizeof(LaidColumn)), 0,
                      table->shown_rows > 0 ? min_int(all, table->shown_rows) : all};
    for (int i = 0; i < table->column_count; i++) {
        if (table->columns[i].heading != NULL) {
            laid.columns[laid.count++] = lay_column(pane, table, &table->columns[i], laid.rows);
        }
    }
    return laid;
}

/* Returns the y after it. */
static int draw_row(Pane pane, const LaidTable *table, int row, int y)
{
    if (row == table->rows) {
        const int rest = (int)table_height(table->table) - row;
        const Label more = format_count(rest);
        if (rest > 0) {
            pane_format(pane, 0, y++, FAINT, "… and %s more, which --json and export give",
                        more.text);
        }
        return y;
    }
    int x = 0;
    int next = y + 1;
    for (const LaidColumn *laid = table->columns; laid < table->columns + table->count; laid++) {
        Buffer cell = {0};
        if (row >= 0) {
            datum_show(&cell, table_cell(table->table, (size_t)row, laid->column->key),
                       laid->column->show);
        }
        const char *text = row < 0 ? laid->column->heading : buffer_text(&cell);
        const Style style = row < 0 ? BOLD : PLAIN;
        const bool is_last = laid == table->columns + table->count - 1;
        if (!laid->is_text) {
            pane_text_right(pane, x + laid->width, y, style, text);
        } else if (is_last && pane.width - x >= NARROWEST_WRAP) {
            next = max_int(next, pane_wrap(pane_from(pane, x, 0), y, style, text));
        } else {
            pane_text(pane, x, y, style, text);
        }
        x += laid->width + GAP;
        buffer_free(&cell);
    }
    return next;
}

int draw_table(Pane pane, const Table *table)
{
    const LaidTable laid = lay_table(pane, table);
    int y = 0;
    for (int row = -1; row <= laid.rows; row++) {
        y = draw_row(pane, &laid, row, y);
    }
    free(laid.columns);
    return y;
}

void print_table(Buffer *out, const Table *table, int width, bool ascii, bool colour)
{
    Canvas canvas = {.ascii = ascii};
    const LaidTable laid = lay_table(pane_paper(&canvas, width, 1), table);
    for (int row = -1; row <= laid.rows; row++) {
        canvas = (Canvas){.ascii = ascii};
        draw_row(pane_paper(&canvas, width, 1), &laid, row, 0);
        canvas_print(&canvas, colour, out);
        canvas_clear(&canvas);
    }
    free(laid.columns);
}
