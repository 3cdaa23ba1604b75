/* RFC 4180, with LF line ends. A table has its keys as a header, and a matrix has none. */
#include <string.h>

#include "ui/export/content.h"
#include "ui/export/formats.h"

/* A leading apostrophe stops a spreadsheet from running the text as a formula. */
static void add_text(Buffer *out, const char *text)
{
    const bool is_formula = strspn(text + strspn(text, " \t\r\n"), "=+-@") > 0;
    const bool is_quoted = is_formula || strpbrk(text, "\",;#\t\r\n") != NULL;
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

static void end_cell(Buffer *out, int index, int width)
{
    buffer_add(out, (index + 1) % width == 0 ? "\n" : ",");
}

static void add_table(Buffer *out, const Table *table)
{
    for (int col = 0; col < table->column_count; col++) {
        add_text(out, table->columns[col].key);
        end_cell(out, col, table->column_count);
    }
    for (size_t row = 0; row < json_array_size(table->rows); row++) {
        for (int col = 0; col < table->column_count; col++) {
            const Column *column = &table->columns[col];
            add_value(out, json_object_get(json_array_get(table->rows, row), column->key),
                      column->show);
            end_cell(out, col, table->column_count);
        }
    }
}

/* There is no other place for the factor than in every cell. */
static void add_formula(Buffer *out, const char *formula, const char *factor)
{
    Arena scratch = {0};
    const bool is_scaled = factor != NULL && strcmp(formula, "0") != 0;
    add_text(out, is_scaled ? arena_format(&scratch, "(%s)·(%s)", factor, formula) : formula);
    arena_clear(&scratch);
}

static void add_matrix(Buffer *out, const Matrix *matrix)
{
    for (int i = 0; i < matrix->rows * matrix->cols; i++) {
        if (matrix->values != NULL) {
            const Label number = content_number(matrix->values[i], matrix->is_real);
            buffer_add(out, number.text);
        } else {
            add_formula(out, matrix->formulas[i], matrix->factor);
        }
        end_cell(out, i, matrix->is_vector ? 1 : matrix->cols);
    }
}

static void add_sparsity(Buffer *out, const Sparsity *sparsity)
{
    for (int i = 0; i < sparsity->size * sparsity->size; i++) {
        buffer_add(out, sparsity->nonzero[i] ? "1" : "0");
        end_cell(out, i, sparsity->size);
    }
}

static void add_figures(Buffer *out, const Result *result)
{
    buffer_add(out, "key,value\n");
    for (const Item *item = result->first; item != NULL; item = item->next) {
        if (item->kind == ITEM_FIGURE && (item->key != NULL || item->title != NULL)) {
            add_text(out, item->key != NULL ? item->key : item->title);
            buffer_add(out, ",");
            add_value(out, item->figure.value, item->figure.show);
            buffer_add(out, "\n");
        }
    }
}

void csv_write(Buffer *out, const ExportRequest *request)
{
    const Item *first = content_next_main(request->result->first);
    if (first == NULL) {
        add_figures(out, request->result);
        return;
    }
    for (const Item *item = first; item != NULL; item = content_next_main(item->next)) {
        if (item != first && !(first->is_listed && item->is_listed && item->kind == first->kind)) {
            break;
        }
        buffer_add(out, item != first ? "\n" : "");
        if (item->kind == ITEM_TABLE) {
            add_table(out, &item->table);
        } else if (item->kind == ITEM_MATRIX) {
            add_matrix(out, &item->matrix);
        } else {
            add_sparsity(out, &item->sparsity);
        }
    }
}
