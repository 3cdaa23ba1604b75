/* A piece to paste into a document or a beamer frame. It uses array and tabular, which need no
 * package and, unlike amsmath's matrices, take any number of columns. */
#include <string.h>

#include "ui/export/content.h"
#include "ui/export/formats.h"
#include "ui/export/latex_text.h"
#include "ui/result/datum.h"
#include "ui/result/histogram.h"
#include "ui/result/spelled.h"
#include "ui/result/table.h"

#define WRAPPED "p{18em}"

/* About what a slide holds at the normal size, in characters and in rows. */
enum { SLIDE_COLUMNS = 50, SLIDE_ROWS = 16, WIDEST_TEXT = 40 };

/* A vector is a column. One too long for that is a list, in rows of this length. */
enum { LIST_ROW = 8 };

static void begin_box(Buffer *out, bool is_large)
{
    buffer_add(out, is_large ? "\\begin{center}\\sbox0{" : "\\begin{center}");
}

/* What may be too large is shrunk to fit, if the document has graphicx, as beamer does. */
static void end_box(Buffer *out, bool is_large)
{
    if (is_large) {
        buffer_add(out, "}\n\\ifdefined\\resizebox\n"
                        "  \\ifdim\\wd0>\\linewidth"
                        " \\sbox0{\\resizebox{\\linewidth}{!}{\\usebox0}}\\fi\n"
                        "  \\ifdim\\ht0>0.4\\textheight"
                        " \\sbox0{\\resizebox{!}{0.4\\textheight}{\\usebox0}}\\fi\n"
                        "\\fi\\usebox0");
    }
    buffer_add(out, "\n\\end{center}\n");
}

static void end_cell(Buffer *out, int index, int width)
{
    buffer_add(out, (index + 1) % width == 0 ? " \\\\\n" : " & ");
}

/* A lone quotient, such as 1/√2, is stacked. */
static void add_factor(Buffer *out, const char *factor)
{
    const size_t top = strcspn(factor, "/");
    const char *bottom = factor + top + (factor[top] == '/');
    if (top > 0 && *bottom != '\0' && strpbrk(factor, "{(+") == NULL &&
        bottom[strspn(bottom, "0123456789√")] == '\0') {
        Arena scratch = {0};
        buffer_add(out, "\\frac{");
        latex_add_math(out, arena_copy(&scratch, factor, top));
        buffer_add(out, "}{");
        latex_add_math(out, bottom);
        buffer_add(out, "}");
        arena_clear(&scratch);
    } else {
        latex_add_math(out, factor);
    }
}

static void add_matrix(Buffer *out, const Matrix *matrix)
{
    Arena scratch = {0};
    const SpelledMatrix spelled = spelled_matrix(matrix, &scratch);
    const int count = matrix->rows * matrix->cols;
    const bool is_list = matrix->is_vector && count > SLIDE_ROWS;
    const int vector_cols = is_list ? LIST_ROW : 1;
    const int cols = matrix->is_vector ? vector_cols : max_int(matrix->cols, 1);
    int widest = 0;
    for (int i = 0; i < count; i++) {
        widest = max_int(widest, (int)strlen(spelled.entries[i]));
    }
    const bool is_large = (widest + 2) * cols > SLIDE_COLUMNS || count / cols > SLIDE_ROWS;
    begin_box(out, is_large);
    buffer_add(out, "$\\displaystyle ");
    add_factor(out, spelled.factor);
    buffer_format(out, "\\left%c\\begin{array}{*{%d}{%c}}\n", is_list ? '(' : '[', cols,
                  matrix->values != NULL ? 'r' : 'c');
    for (int i = 0; i < count; i++) {
        latex_add_math(out, spelled.entries[i]);
        buffer_add(out, is_list && i + 1 < count ? "," : "");
        end_cell(out, i, cols);
    }
    buffer_format(out, "\\end{array}\\right%c$", is_list ? ')' : ']');
    end_box(out, is_large);
    arena_clear(&scratch);
}

/* Rules part the layers, unless the order of the symbols has mixed them. */
static void add_sparsity(Buffer *out, const Sparsity *sparsity)
{
    const int size = sparsity->size;
    bool is_ruled = true;
    for (int i = 1; i < size; i++) {
        is_ruled &= sparsity->layers[i] >= sparsity->layers[i - 1];
    }
    begin_box(out, size >= SLIDE_ROWS);
    buffer_add(out, "\\setlength{\\arraycolsep}{3pt}$\\begin{array}{r|");
    for (int col = 0; col < size; col++) {
        const bool ends_layer =
            col + 1 < size && sparsity->layers[col + 1] != sparsity->layers[col];
        buffer_add(out, is_ruled && ends_layer ? "c|" : "c");
    }
    buffer_add(out, "|}\n");
    for (int row = 0; row < size; row++) {
        const bool starts_layer = row == 0 || sparsity->layers[row] != sparsity->layers[row - 1];
        if (starts_layer && (is_ruled || row == 0)) {
            buffer_format(out, "\\cline{2-%d}\n", size + 1);
        }
        latex_add_math(out, sparsity->labels[row]);
        for (int col = 0; col < size; col++) {
            const char *zero = col >= row ? " & \\cdot" : " &";
            buffer_add(out, sparsity->nonzero[row * size + col] ? " & \\bullet" : zero);
        }
        buffer_add(out, " \\\\\n");
    }
    buffer_format(out, "\\cline{2-%d}\n\\end{array}$", size + 1);
    end_box(out, size >= SLIDE_ROWS);
}

/* A list takes after its first member. */
static bool is_numeric(const json_t *value)
{
    return json_is_array(value) ? is_numeric(json_array_get(value, 0)) : json_is_number(value);
}

static void add_value(Buffer *out, const json_t *value, Show show)
{
    Buffer shown = {0};
    datum_show(&shown, value, show);
    if (is_numeric(value) && show != SHOW_DEGREES) {
        buffer_add(out, "$");
        latex_add_math(out, buffer_text(&shown));
        buffer_add(out, "$");
    } else {
        latex_add_text(out, buffer_text(&shown));
    }
    buffer_free(&shown);
}

static const json_t *cell_of(const Table *table, size_t row, const Column *column)
{
    return table_cell(table, row, column->key);
}

/* Numbers go to the right, and long text is wrapped. */
static const char *alignment_of(const Table *table, const Column *column, size_t rows)
{
    size_t longest = 0;
    for (size_t row = 0; row < rows; row++) {
        const size_t length = json_string_length(cell_of(table, row, column));
        longest = length > longest ? length : longest;
    }
    if (longest > WIDEST_TEXT) {
        return WRAPPED;
    }
    return longest > 0 ? "l" : "r";
}

static void add_table(Buffer *out, const Table *table)
{
    Arena scratch = {0};
    Column *shown = arena_allocate(&scratch, (size_t)table->column_count, sizeof *shown);
    int cols = 0;
    for (int col = 0; col < table->column_count; col++) {
        shown[cols] = table->columns[col];
        cols += shown[cols].heading != NULL;
    }
    const size_t all = table_height(table);
    const size_t limit = (size_t)table->shown_rows;
    const size_t rows = limit > 0 && limit < all ? limit : all;

    const bool is_large = cols > 3 || rows >= SLIDE_ROWS;
    begin_box(out, is_large);
    buffer_add(out, "\\begin{tabular}{");
    for (int col = 0; col < cols; col++) {
        buffer_add(out, alignment_of(table, &shown[col], rows));
    }
    buffer_add(out, "}\n\\hline\n");
    for (int col = 0; col < cols; col++) {
        latex_add_text(out, shown[col].heading);
        end_cell(out, col, cols);
    }
    buffer_add(out, "\\hline\n");
    for (size_t row = 0; row < rows; row++) {
        for (int col = 0; col < cols; col++) {
            add_value(out, cell_of(table, row, &shown[col]), shown[col].show);
            end_cell(out, col, cols);
        }
    }
    if (rows < all) {
        buffer_format(out, "\\multicolumn{%d}{l}{\\ldots{} and %zu more} \\\\\n", cols, all - rows);
    }
    buffer_add(out, "\\hline\n\\end{tabular}");
    end_box(out, is_large);
    arena_clear(&scratch);
}

static void add_figures(Buffer *out, const Result *result)
{
    bool has_remarks = false;
    for (const Item *item = result->first; item != NULL; item = item->next) {
        has_remarks |= item->kind == ITEM_FIGURE && item->figure.remark != NULL;
    }
    begin_box(out, true);
    buffer_format(out, "\\begin{tabular}{ll%s}\n\\hline\n", has_remarks ? WRAPPED : "");
    for (const Item *item = result->first; item != NULL; item = item->next) {
        if (item->kind == ITEM_FIGURE && item->title != NULL) {
            latex_add_text(out, item->title);
            buffer_add(out, " & ");
            add_value(out, item->figure.value, item->figure.show);
            if (item->figure.remark != NULL) {
                buffer_add(out, " & ");
                latex_add_text(out, item->figure.remark);
            }
            buffer_add(out, " \\\\\n");
        }
    }
    buffer_add(out, "\\hline\n\\end{tabular}");
    end_box(out, true);
}

/* The table of a constellation is what gives its points their labels, and their rotation. */
bool latex_holds(const Result *result, const Item *item)
{
    const Item *plot = result_find(result, ITEM_PLOT);
    const bool is_of_plane = plot != NULL && plot->plot.kind == PLOT_PLANE;
    return item == content_next_main(item) || item->kind == ITEM_HISTOGRAM ||
           (item->kind == ITEM_TABLE && is_of_plane);
}

static void add_item(Buffer *out, const Item *item)
{
    if (item->is_listed && item->title != NULL) {
        latex_add_text(out, item->title); /* one of many has to be told from the rest */
        buffer_add(out, "\n");
    } else {
        content_add_comment(out, "%", item->title);
    }
    if (item->kind == ITEM_TABLE) {
        add_table(out, &item->table);
    } else if (item->kind == ITEM_HISTOGRAM) {
        const Table bins = histogram_table(&item->histogram);
        add_table(out, &bins);
        json_decref(bins.rows);
    } else if (item->kind == ITEM_MATRIX) {
        add_matrix(out, &item->matrix);
    } else {
        add_sparsity(out, &item->sparsity);
    }
}

/* `half` names it on the page, or is NULL. */
static void add_result(Buffer *out, const Result *result, const char *half)
{
    if (half != NULL) {
        buffer_format(out, "\n\\noindent %s: ", half);
        latex_add_text(out, result->caption);
        buffer_add(out, "\n\n");
    } else {
        content_add_comment(out, "%", result->caption);
    }
    const char *gap = "";
    if (content_next_main(result->first) == NULL && result_find(result, ITEM_FIGURE) != NULL) {
        add_figures(out, result);
    }
    for (const Item *item = result->first; item != NULL; item = item->next) {
        if (latex_holds(result, item)) {
            buffer_add(out, gap);
            add_item(out, item);
            gap = "\n";
        }
    }
}

void latex_write(Buffer *out, const ExportRequest *request)
{
    if (request->pinned != NULL) {
        add_result(out, request->pinned, "Pinned");
    }
    add_result(out, request->result, request->pinned != NULL ? "Present" : NULL);
}
