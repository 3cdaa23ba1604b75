#include <string.h>

#include "ui/base/exact.h"
#include "ui/explain/formula.h"
#include "ui/query/built_in.h"
#include "ui/query/queries.h"
#include "ui/result/datum.h"

enum { LONGEST_TITLE = 60, FULL_DIGITS = 12 };

/* The number in an exact form, or else to more digits; NULL if that would add nothing. */
static const char *remark_on(const Value *number, const json_t *shown, Show show, Result *result)
{
    const double complex value = value_is_real(number) ? creal(number->at[0]) : number->at[0];
    Label exact;
    const bool is_exact = exact_number(value, FULL_DIGITS, &exact);
    Buffer plain = {0};
    datum_show(&plain, shown, show);
    const bool adds = strcmp(buffer_text(&plain), exact.text) != 0;
    buffer_free(&plain);
    return adds ? result_text(result, "%s %s", is_exact ? "=" : "≈", exact.text) : NULL;
}

static void add_number(Result *result, const char *title, const Value *typed, Arena *arena)
{
    const Value number = value_without_degrees(typed, arena);
    const bool is_real = value_is_real(&number);
    const double complex value = CMPLX(creal(number.at[0]) + 0.0, cimag(number.at[0]) + 0.0);
    Figure *figure = &result_add_figure(result, "value", title,
                                        is_real ? json_real(creal(value)) : datum_complex(value))
                          ->figure;
    figure->show = is_real ? SHOW_PLAIN : SHOW_COMPLEX;
    figure->remark = remark_on(&number, figure->value, figure->show, result);
    if (typed->unit == UNIT_DEGREES) {
        const Label degrees = format_real(creal(typed->at[0]), FULL_DIGITS);
        figure->remark = result_text(result, "rad, which is %s°", degrees.text);
    }
}

static Item *add_page(Result *result, const char *key, const char *title, const Value *value,
                      int real)
{
    Item *item = result_add_matrix(result, key, title, value->rows, value->cols);
    const double complex *page = value_page(value, real);
    for (int i = 0; page != NULL && i < value_entries(value); i++) {
        item->matrix.values[i] = CMPLX(creal(page[i]) + 0.0, cimag(page[i]) + 0.0);
    }
    return item;
}

static void add_matrix(Result *result, const char *title, const Value *typed, Arena *arena)
{
    const Value value = value_without_degrees(typed, arena);
    Item *item = add_page(result, "value", title, &value, CONSTANT_PAGE);
    item->is_main = item->matrix.is_users_value = true;
    item->matrix.is_real = value_is_real(&value);
}

static void add_formula(Result *result, const char *title, const Value *value)
{
    Item *item = result_add(result, ITEM_MATRIX, "value", title);
    item->matrix = formula_of_value(value, &result->arena);
    item->is_main = true;
    result_add_figure(result, "factor", NULL,
                      json_string(item->matrix.factor != NULL ? item->matrix.factor : "1"));
    for (int real = 0; real <= set_last(value->reals); real++) {
        add_page(result, "weights", NULL, value, real)->is_listed = true;
    }
}

static Status run_print(Call *call)
{
    Given given;
    TRY(call_evaluate(call, &given));
    Value *value = arena_allocate(&call->result->arena, 1, sizeof *value);
    *value = value_copy(&given.value, &call->result->arena);
    call->result->value = value;
    const bool fits = strlen(given.text) <= LONGEST_TITLE && strchr(given.text, '\n') == NULL;
    const char *title = fits ? given.text : "value";
    if (value->kind == VALUE_WORD) {
        result_add_figure(call->result, "value", title, json_string(value->word));
    } else if (value->kind == VALUE_LINEAR) {
        add_formula(call->result, title, value);
    } else if (value_is_number(value)) {
        add_number(call->result, title, value, &call->scratch);
    } else {
        add_matrix(call->result, title, value, &call->scratch);
    }
    result_add_figure(call->result, "rows", NULL, json_integer(value->rows));
    result_add_figure(call->result, "columns", NULL, json_integer(value->cols));
    return STATUS_OK;
}

const Command PRINT_COMMAND = {
    .name = "print",
    .usage = "EXPRESSION",
    .summary = "Shows a value, exactly where it can.",
    .details = "A line that is an expression and no command does the same. help expressions, help "
               "names and help functions say what one may have in it. The value is a real number, "
               "[re, im], or rows of [re, im]. With symbols it is rows of formulas, which factor "
               "multiplies.",
    .keys = "value, rows, columns; with symbols, factor and weights",
    .example = "print F1*F2 + F2*F1",
    .run = run_print,
    .role = ROLE_QUERY,
    .operands = OPERANDS_EXPRESSION,
    .fewest_words = 1,
    .most_words = ANY_NUMBER,
    .figures = {"value"},
};

static json_t *describe_definition_briefly(const Definition *definition, Arena *arena)
{
    Buffer text = {0};
    const Value *value = &definition->value;
    if (definition_is_function(definition)) {
        definition_write(definition, &text);
    } else if (value_is_number(value)) {
        Label number;
        exact_number(value->at[0], 6, &number);
        buffer_format(&text, "%s%s", number.text, value->unit == UNIT_DEGREES ? "°" : "");
    } else {
        const Label shape = value_shape(value);
        buffer_format(&text, "%s%s", shape.text,
                      value->kind == VALUE_LINEAR ? ", with symbols" : "");
    }
    return json_pack("{ss ss}", "name", definition->name, "is", buffer_finish(&text, arena));
}

static Status run_who(Call *call)
{
    static const Column COLUMNS[] = {{"name", "name", SHOW_PLAIN},
                                     {"is", "what it is", SHOW_PLAIN}};
    const Workspace *variables = call->session->variables;
    Item *table = result_add_table(call->result, "variables", COLUMNS, COUNT_OF(COLUMNS));
    table->is_main = true;
    for (int i = 0; i < workspace_count(variables); i++) {
        json_array_append_new(table->table.rows, describe_definition_briefly(
                                                     workspace_at(variables, i), &call->scratch));
    }
    if (workspace_count(variables) == 0) {
        table->title = NULL;
        result_add_prose(call->result, "There are none yet. K = F1*F2*F3 makes one.");
    }
    return STATUS_OK;
}

const Command WHO_COMMAND = {
    .name = "who",
    .summary = "Lists your variables and functions.",
    .keys = "variables, each with name and is",
    .example = "K = F1*F2*F3; who",
    .run = run_who,
    .role = ROLE_QUERY,
    .ignores = AFFECTS_SNR | AFFECTS_ONE_TRIAL,
};
