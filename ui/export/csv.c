/* RFC 4180, with LF line ends. A table has its keys as a header, and a matrix has none.
 *
 * With a pinned half, a table gains a last column, `half`. A pinned matrix follows the present one,
 * each row after a cell `# pinned`, so that the file still loads as the present matrix. */
#include <stdlib.h>
#include <string.h>

#include "ui/export/content.h"
#include "ui/export/formats.h"
#include "ui/result/table.h"

typedef enum { HALF_ONLY, HALF_PRESENT, HALF_PINNED } CsvHalf;

/* A leading apostrophe stops a spreadsheet from running the text as a formula. Quotes tell text
 * such as 007 from a number. */
static void add_text(Buffer *out, const char *text)
{
    const bool is_formula = strspn(text + strspn(text, " \t\r\n"), "=+-@") > 0;
    char *end = NULL;
    strtod(text, &end);
    const bool is_quoted =
        is_formula || (end > text && *end == '\0') || strpbrk(text, "\",;#\t\r\n") != NULL;
    buffer_add(out, is_quoted ? "\"" : "");
    buffer_add(out, is_formula ? "'" : "");
    for (; *text != '\0'; text++) {
        buffer_add(out, *text == '"' ? "\"" : "");
        buffer_add_bytes(out, text, 1);
    }
    buffer_add(out, is_quoted ? "\"" : "");
}

/* The members of a list have spaces between them. Returns whether any of it is text. */
static bool spell(Buffer *out, const json_t *value, Show show)
{
    double complex number;
    bool has_text = false;
    if (content_complex(value, show, &number) || json_is_real(value)) {
        const Label label = json_is_real(value) ? content_number(json_real_value(value), true)
                                                : content_number(number, false);
        buffer_add(out, label.text);
    } else if (json_is_integer(value)) {
        buffer_format(out, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    } else if (json_is_boolean(value)) {
        buffer_add(out, json_is_true(value) ? "true" : "false");
    } else if (json_is_string(value)) {
        buffer_add(out, json_string_value(value));
        has_text = true;
    }
    for (size_t i = 0; !content_complex(value, show, &number) && i < json_array_size(value); i++) {
        const json_t *member = json_array_get(value, i);
        const bool is_list = json_is_array(member) && !content_complex(member, show, &number);
        if (i > 0) {
            buffer_add(out, is_list ? " | " : " ");
        }
        has_text |= spell(out, member, show);
    }
    return has_text;
}

static void add_value(Buffer *out, const json_t *value, Show show)
{
    Buffer text = {0};
    if (spell(&text, value, show)) {
        add_text(out, buffer_text(&text));
    } else {
        buffer_add(out, buffer_text(&text));
    }
    buffer_free(&text);
}

static void start_entry(Buffer *out, int index, int width, CsvHalf half)
{
    buffer_add(out, half == HALF_PINNED && index % width == 0 ? "# pinned," : "");
}

static void end_entry(Buffer *out, int index, int width)
{
    buffer_add(out, (index + 1) % width == 0 ? "\n" : ",");
}

static void end_record(Buffer *out, CsvHalf half)
{
    static const char *const ENDINGS[] = {
        [HALF_ONLY] = "\n", [HALF_PRESENT] = ",present\n", [HALF_PINNED] = ",pinned\n"};
    buffer_add(out, ENDINGS[half]);
}

/* A row of the other half may lack a column, and then has an empty cell there. */
static void add_records(Buffer *out, const Table *table, const Table *records, CsvHalf half)
{
    for (size_t row = 0; row < table_height(records); row++) {
        for (int col = 0; col < table->column_count; col++) {
            const Column *column = &table->columns[col];
            buffer_add(out, col > 0 ? "," : "");
            add_value(out, table_cell(records, row, column->key), column->show);
        }
        end_record(out, half);
    }
}

/* The table's columns, and then those that only the other has. */
static Table widened(const Table *table, const Table *other, Arena *arena)
{
    Column *columns = arena_allocate(
        arena, (size_t)table->column_count + (size_t)other->column_count, sizeof *columns);
    memcpy(columns, table->columns, (size_t)table->column_count * sizeof *columns);
    Table both = {.columns = columns, .column_count = table->column_count};
    for (int i = 0; i < other->column_count; i++) {
        bool is_new = true;
        for (int k = 0; k < table->column_count; k++) {
            is_new &= strcmp(columns[k].key, other->columns[i].key) != 0;
        }
        if (is_new) {
            columns[both.column_count++] = other->columns[i];
        }
    }
    return both;
}

static void add_header(Buffer *out, const Table *table, CsvHalf half)
{
    for (int col = 0; col < table->column_count; col++) {
        buffer_add(out, col > 0 ? "," : "");
        add_text(out, table->columns[col].key);
    }
    buffer_add(out, half == HALF_ONLY ? "\n" : ",half\n");
}

/* There is no other place for the factor than in every cell. */
static void add_formula(Buffer *out, const char *formula, const char *factor)
{
    Arena scratch = {0};
    const bool is_scaled = factor != NULL && strcmp(formula, "0") != 0;
    add_text(out, is_scaled ? arena_format(&scratch, "(%s)·(%s)", factor, formula) : formula);
    arena_clear(&scratch);
}

static void add_matrix(Buffer *out, const Matrix *matrix, CsvHalf half)
{
    const int width = matrix->is_vector ? 1 : matrix->cols;
    for (int i = 0; i < matrix->rows * matrix->cols; i++) {
        start_entry(out, i, width, half);
        if (matrix->values != NULL) {
            const Label number = content_number(matrix->values[i], matrix->is_real);
            buffer_add(out, number.text);
        } else {
            add_formula(out, matrix->formulas[i], matrix->factor);
        }
        end_entry(out, i, width);
    }
}

static void add_sparsity(Buffer *out, const Sparsity *sparsity, CsvHalf half)
{
    for (int i = 0; i < sparsity->size * sparsity->size; i++) {
        start_entry(out, i, sparsity->size, half);
        buffer_add(out, sparsity->nonzero[i] ? "1" : "0");
        end_entry(out, i, sparsity->size);
    }
}

static void add_figures(Buffer *out, const Result *result, CsvHalf half)
{
    for (const Item *item = result->first; item != NULL; item = item->next) {
        if (item->kind == ITEM_FIGURE && (item->key != NULL || item->title != NULL)) {
            add_text(out, item->key != NULL ? item->key : item->title);
            buffer_add(out, ",");
            add_value(out, item->figure.value, item->figure.show);
            end_record(out, half);
        }
    }
}

static bool is_formula(const Item *item)
{
    return item->kind == ITEM_MATRIX && item->matrix.values == NULL;
}

/* The file holds the first main item, and the rest of its list or of a codeword's layers. */
static const Item *next_held(const Item *item)
{
    const Item *next = content_next_main(item->next);
    if (next == NULL || next->kind != item->kind) {
        return NULL;
    }
    return (item->is_listed && next->is_listed) || (is_formula(item) && is_formula(next)) ? next
                                                                                          : NULL;
}

bool csv_holds(const Result *result, const Item *item)
{
    const Item *held = content_next_main(result->first);
    while (held != NULL && held != item) {
        held = next_held(held);
    }
    return held != NULL;
}

static void add_items(Buffer *out, const Item *first, CsvHalf half)
{
    for (const Item *item = first; item != NULL; item = next_held(item)) {
        buffer_add(out, item != first || half == HALF_PINNED ? "\n" : "");
        if (item->kind == ITEM_TABLE) {
            add_header(out, &item->table, half);
            add_records(out, &item->table, &item->table, half);
        } else if (item->kind == ITEM_MATRIX) {
            add_matrix(out, &item->matrix, half);
        } else {
            add_sparsity(out, &item->sparsity, half);
        }
    }
}

static bool is_lone_table(const Item *item)
{
    return item != NULL && item->kind == ITEM_TABLE && next_held(item) == NULL;
}

void csv_write(Buffer *out, const ExportRequest *request)
{
    const Result *pinned = request->pinned;
    const CsvHalf half = pinned != NULL ? HALF_PRESENT : HALF_ONLY;
    const Item *first = content_next_main(request->result->first);
    const Item *other = pinned != NULL ? content_next_main(pinned->first) : NULL;
    if (is_lone_table(first) && is_lone_table(other)) {
        Arena scratch = {0};
        const Table both = widened(&first->table, &other->table, &scratch);
        add_header(out, &both, HALF_PRESENT);
        add_records(out, &both, &first->table, HALF_PRESENT);
        add_records(out, &both, &other->table, HALF_PINNED);
        arena_clear(&scratch);
        return;
    }
    if (first == NULL) {
        buffer_add(out, pinned != NULL ? "key,value,half\n" : "key,value\n");
        add_figures(out, request->result, half);
    }
    add_items(out, first, half);
    const Label angle = content_angle_comment(request->result);
    buffer_format(out, "%s%s", angle.text, *angle.text != '\0' ? "\n" : "");
    if (pinned != NULL && other == NULL) {
        add_figures(out, pinned, HALF_PINNED);
    }
    add_items(out, other, HALF_PINNED);
}
