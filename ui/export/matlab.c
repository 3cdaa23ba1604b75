/* A script that assigns each item of export_variables to the variable that its key names. */
#include <string.h>

#include "ui/export/content.h"
#include "ui/export/formats.h"
#include "ui/export/variables.h"

static void add_value(Buffer *out, const json_t *value, Show show, const char *separator);

static bool is_control(char byte)
{
    return (unsigned char)byte < ' ' || byte == 0x7F;
}

/* Single quotes have no escapes, so a control character is spliced in by its code. */
static void add_string(Buffer *out, const char *text)
{
    bool is_spliced = false;
    for (const char *at = text; *at != '\0'; at++) {
        is_spliced |= is_control(*at);
    }
    buffer_add(out, is_spliced ? "['" : "'");
    for (; *text != '\0'; text++) {
        if (is_control(*text)) {
            buffer_format(out, "', char(%d), '", *text);
        } else {
            buffer_add(out, *text == '\'' ? "'" : "");
            buffer_add_bytes(out, text, 1);
        }
    }
    buffer_add(out, is_spliced ? "']" : "'");
}

static void add_number(Buffer *out, double complex value, bool is_real)
{
    const Label number = is_real ? format_lossless(creal(value)) : format_lossless_complex(value);
    buffer_add(out, number.text);
}

/* A list of numbers is a vector, and any other a cell array. */
static void add_list(Buffer *out, const json_t *list, Show show, const char *separator)
{
    bool is_vector = true;
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *member = json_array_get(list, i);
        double complex number;
        is_vector &= !json_is_string(member) && !json_is_object(member) &&
                     (!json_is_array(member) || content_complex(member, show, &number));
    }
    buffer_add(out, is_vector ? "[" : "{");
    for (size_t i = 0; i < json_array_size(list); i++) {
        buffer_add(out, i > 0 ? separator : "");
        add_value(out, json_array_get(list, i), show, ", ");
    }
    buffer_add(out, is_vector ? "]" : "}");
}

/* The braces keep struct() from spreading a cell array over an array of structures. */
static void add_struct(Buffer *out, const json_t *object)
{
    const char *separator = "";
    const char *key;
    json_t *member;
    buffer_add(out, "struct(");
    json_object_foreach ((json_t *)object, key, member) {
        buffer_add(out, separator);
        add_string(out, key);
        buffer_add(out, json_is_array(member) ? ", {" : ", ");
        add_value(out, member, SHOW_PLAIN, ", ");
        buffer_add(out, json_is_array(member) ? "}" : "");
        separator = ", ...\n    ";
    }
    buffer_add(out, ")");
}

static void add_value(Buffer *out, const json_t *value, Show show, const char *separator)
{
    double complex number;
    if (content_complex(value, show, &number)) {
        add_number(out, number, false);
    } else if (json_is_real(value)) {
        add_number(out, json_real_value(value), true);
    } else if (json_is_integer(value)) {
        buffer_format(out, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    } else if (json_is_boolean(value)) {
        buffer_add(out, json_is_true(value) ? "true" : "false");
    } else if (json_is_string(value)) {
        add_string(out, json_string_value(value));
    } else if (json_is_array(value)) {
        add_list(out, value, show, separator);
    } else if (json_is_object(value)) {
        add_struct(out, value);
    } else {
        buffer_add(out, "NaN");
    }
}

/* A structure of columns, as plot(points.snr, points.ser) wants them. */
static void add_table(Buffer *out, const char *name, const Table *table)
{
    buffer_add(out, "struct()");
    for (const Column *column = table->columns; column < table->columns + table->column_count;
         column++) {
        json_t *values = export_column(table, column);
        buffer_format(out, ";\n%s.%s = ", name, column->key);
        add_list(out, values, column->show, "; ");
        json_decref(values);
    }
}

static void start_entry(Buffer *out, int index, int cols)
{
    buffer_add(out, index % cols == 0 ? "\n    " : ", ");
}

static void add_matrix(Buffer *out, const char *name, const Matrix *matrix)
{
    buffer_add(out, matrix->values != NULL ? "[" : "{");
    for (int i = 0; i < matrix->rows * matrix->cols; i++) {
        start_entry(out, i, matrix->is_vector ? 1 : matrix->cols);
        if (matrix->values != NULL) {
            add_number(out, matrix->values[i], matrix->is_real);
        } else {
            add_string(out, matrix->formulas[i]);
        }
    }
    buffer_add(out, matrix->values != NULL ? "\n]" : "\n}");
    if (matrix->values == NULL && matrix->factor != NULL) {
        buffer_format(out, ";\n%s_factor = ", name);
        add_string(out, matrix->factor);
    }
}

static void add_sparsity(Buffer *out, const Sparsity *sparsity)
{
    buffer_add(out, "logical([");
    for (int i = 0; i < sparsity->size * sparsity->size; i++) {
        start_entry(out, i, sparsity->size);
        buffer_add(out, sparsity->nonzero[i] ? "1" : "0");
    }
    buffer_add(out, "\n])");
}

static bool has_key(const Item *item, const char *key)
{
    return item->key != NULL && strcmp(item->key, key) == 0;
}

/* What the item is assigned to. A list is first emptied, since the variable may exist. */
static Label start_target(Buffer *out, const Result *result, const Item *item)
{
    if (!item->is_listed) {
        return label_format("%s", item->key);
    }
    int number = 1;
    for (const Item *earlier = result->first; earlier != item; earlier = earlier->next) {
        number += has_key(earlier, item->key);
    }
    const bool is_page = export_are_pages(result, item);
    if (number == 1) {
        buffer_format(out, "%s = %s;\n", item->key, is_page ? "[]" : "{}");
    }
    return label_format(is_page ? "%s(:, :, %d)" : "%s{%d}", item->key, number);
}

static void add_item(Buffer *out, const Result *result, const Item *item)
{
    buffer_add(out, "\n");
    content_add_comment(out, "%", item->kind != ITEM_PROSE ? item->title : NULL);
    const Label target = start_target(out, result, item);
    buffer_format(out, "%s = ", target.text);
    if (item->kind == ITEM_FIGURE) {
        add_value(out, item->figure.value, item->figure.show, ", ");
    } else if (item->kind == ITEM_TABLE) {
        add_table(out, target.text, &item->table);
    } else if (item->kind == ITEM_MATRIX) {
        add_matrix(out, item->key, &item->matrix);
    } else if (item->kind == ITEM_SPARSITY) {
        add_sparsity(out, &item->sparsity);
    } else {
        add_string(out, item->title);
    }
    buffer_add(out, ";\n");
}

void matlab_write(Buffer *out, const ExportRequest *request)
{
    const Result *result = request->result;
    buffer_format(out, "%% %s: %s\n", PACKAGE_STRING, result->command);
    content_add_comment(out, "%", result->caption);
    for (const Item *item = result->first; item != NULL; item = item->next) {
        add_item(out, result, item);
    }
    if (result->settings != NULL) {
        buffer_add(out, "\nsettings = ");
        add_value(out, result->settings, SHOW_PLAIN, ", ");
        buffer_add(out, ";\n");
    }
}
