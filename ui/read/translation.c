#include "ui/read/translation.h"

#include <stdlib.h>

#include "ui/base/buffer.h"
#include "ui/lang/token.h"
#include "ui/read/numeral.h"

enum { MAX_BRACKET_DEPTH = 32, OPERATIONS_FOR_A_CHARACTER = 20 };

typedef struct Comprehension {
    Span name;
    Tensor value;
    const struct Comprehension *outer;
} Comprehension;

ProgramVariable *translator_find(Translator *translator, Span name)
{
    translator->calculator.work += OPERATIONS_FOR_A_CHARACTER * (double)translator->variable_count;
    for (int i = 0; i < translator->variable_count; i++) {
        if (span_equals(span_of(translator->variables[i].name), name)) {
            return &translator->variables[i];
        }
    }
    return NULL;
}

Status translator_integer(Translator *translator, const Tensor *number, int *out)
{
    if (tensor_size(number) != 1 || tensor_type_needed(number) != ENTRY_INTEGER ||
        fabs(creal(number->at[0])) > 1e9) {
        return UNTRANSLATED(translator, "a size or a subscript is not one whole number");
    }
    *out = (int)creal(number->at[0]);
    return STATUS_OK;
}

Status translator_members(Translator *translator, const Tensor *whole, Tensor **members, int *count)
{
    Arena *arena = translator->calculator.arena;
    const bool is_python = translator->is_python;
    if (whole->word != NULL || (is_python ? whole->rank == 0 : whole->is_list)) {
        return UNTRANSLATED(translator, "a loop must run over an array");
    }
    *count = whole->sides[is_python ? TENSOR_AXES - whole->rank : ALONG_COLUMNS];
    *members = arena_allocate(arena, (size_t)*count + 1, sizeof **members);
    for (int k = 0; k < *count; k++) {
        const Label subscripts = is_python ? label_format("%d", k) : label_format(":,%d", k + 1);
        TRY(subscripts_read(translator, *whole, is_python ? '[' : '(', span_of(subscripts.text),
                            &(*members)[k]));
    }
    return STATUS_OK;
}

bool translator_split_loop(Span header, Span *name, Span *values)
{
    *values = span_trimmed(header, BLANKS);
    *name = span_take(values, NAME_CHARACTERS);
    span_take(values, BLANKS);
    return !span_is_empty(*name) && span_is(span_take(values, NAME_CHARACTERS), "in");
}

typedef struct {
    Tensor *at;
    int count;
} Tensors;

static Tensor *add_tensor(Translator *translator, Tensors *list)
{
    list->at =
        arena_grow(translator->calculator.arena, list->at, (size_t)list->count, sizeof *list->at);
    return &list->at[list->count++];
}

/* Removes all before the first `for` outside brackets, and that word too. */
static Span take_until_for(Span *text)
{
    static const char *const FOR[] = {"for", NULL};
    const char *start = text->start;
    while (!span_is_empty(*text) && !statement_starts_with(*text, FOR)) {
        statement_take_until(text, BLANKS);
        span_take(text, BLANKS);
    }
    const Span before = {start, text->start};
    span_skip(text, "for");
    return before;
}

/* [ITEM for NAME in VALUES for …]; `loops` is what follows the first `for`. */
static Status comprehend(Translator *translator, Span item, Span loops, Tensors *list)
{
    if (span_is_empty(loops)) {
        return translate(translator, item, add_tensor(translator, list));
    }
    Comprehension loop = {.outer = translator->comprehension};
    Span values;
    if (translator->depth >= MAX_BRACKET_DEPTH ||
        !translator_split_loop(take_until_for(&loops), &loop.name, &values)) {
        return UNTRANSLATED(translator, "a loop must have one variable");
    }
    Tensor whole;
    Tensor *members = NULL;
    int count = 0;
    TRY(translate(translator, values, &whole));
    TRY(translator_members(translator, &whole, &members, &count));
    Status status = STATUS_OK;
    translator->comprehension = &loop;
    translator->depth++;
    for (int k = 0; k < count && status == STATUS_OK; k++) {
        loop.value = members[k];
        status = comprehend(translator, item, loops, list);
    }
    translator->depth--;
    translator->comprehension = loop.outer;
    return status;
}

static Status translate_list(Translator *translator, Span inside, Tensor *out)
{
    const Pieces pieces = statement_split(inside, ",", translator->calculator.arena);
    Tensors list = {0};
    for (int i = 0; i < pieces.count; i++) {
        Span loops = pieces.at[i];
        const Span item = take_until_for(&loops);
        TRY(comprehend(translator, item, loops, &list));
    }
    return tensor_list(&translator->calculator, list.at, list.count, out);
}

/* Removes a member of a cell array. By MATLAB's rule, {A -B} has two and {A - B} has one. */
static Span take_cell(Span *text)
{
    const char *start = text->start;
    for (;;) {
        const Span word = statement_take_until(text, BLANKS ",;");
        span_take(text, " \t");
        const bool is_operator =
            span_starts_with_one_of(*text, "*/^:.+-") && span_length(*text) > 1 &&
            (is_one_of(*text->start, "*/^:") || is_one_of(text->start[1], " */^"));
        if (span_is_empty(word) || (!is_operator && !span_ends_with_one_of(word, "*/^:+-"))) {
            return (Span){start, word.end};
        }
    }
}

static Status translate_cells(Translator *translator, Span inside, Tensor *out)
{
    const Pieces rows = statement_split(inside, ";\n", translator->calculator.arena);
    Tensors cells = {0};
    int row_count = 0;
    for (int i = 0; i < rows.count; i++) {
        row_count += !span_is_empty(rows.at[i]);
        for (Span rest = rows.at[i]; !span_is_empty(rest); span_take(&rest, BLANKS ",")) {
            Tensor *cell = add_tensor(translator, &cells);
            TRY(translate(translator, take_cell(&rest), cell));
            if (cell->is_list || cell->sides[ALONG_PAGES] != 1 || tensor_size(cell) == 0) {
                return UNTRANSLATED(translator, "each cell must hold a matrix");
            }
        }
    }
    if (row_count > 1 && row_count < cells.count) {
        return UNTRANSLATED(translator, "a cell array must be one row or one column");
    }
    TRY(tensor_join(&translator->calculator, cells.at, cells.count, ALONG_PAGES, out));
    out->is_list = true;
    return STATUS_OK;
}

static Status translate_operators(Translator *translator, Span text, bool is_matrix, Tensor *out);

static Status translate_brackets(Translator *translator, char bracket, Span inside, Tensor *out)
{
    Span rest = inside;
    statement_take_until(&rest, ",");
    if (bracket == '(' && (!translator->is_python || span_is_empty(rest))) {
        return translate(translator, inside, out);
    }
    if (translator->is_python) {
        if (bracket == '{') {
            return UNTRANSLATED(translator, "a dictionary or a set is not read");
        }
        return translate_list(translator, inside, out);
    }
    return bracket == '{' ? translate_cells(translator, inside, out)
                          : translate_operators(translator, inside, true, out);
}

/* Whether the name is a variable's, or else `end`. */
static Status read_variable(Translator *translator, Span name, bool *is_found, Tensor *out)
{
    *is_found = true;
    for (const Comprehension *loop = translator->comprehension; loop != NULL; loop = loop->outer) {
        if (span_equals(loop->name, name)) {
            *out = loop->value;
            return STATUS_OK;
        }
    }
    const ProgramVariable *variable = translator_find(translator, name);
    if (variable == NULL) {
        *is_found = translator->end != NULL && span_is(name, "end");
        *out = *is_found ? *translator->end : (Tensor){0};
        return STATUS_OK;
    }
    translator->has_read_variable = true;
    *out = variable->value;
    if (variable->problem != NULL) {
        translator->blamed_line = variable->line;
        return UNTRANSLATED(translator, "%s", variable->problem);
    }
    return STATUS_OK;
}

/* Outside MATLAB's square brackets, a space may stand before arguments or subscripts. */
static bool take_arguments(Span *text, const char *brackets, bool is_matrix, char *bracket,
                           Span *inside)
{
    Span rest = *text;
    span_take(&rest, is_matrix ? "" : " \t");
    *bracket = span_starts_with_one_of(rest, brackets) ? *rest.start : '\0';
    *inside = (Span){text->start, text->start};
    const bool is_taken = *bracket != '\0' && statement_take_brackets(&rest, inside);
    *text = is_taken ? rest : *text;
    return is_taken;
}

static Status take_name(Translator *translator, Span *text, bool is_matrix, Tensor *out)
{
    Span after_first = *text;
    const Span first = span_take(&after_first, NAME_CHARACTERS);
    const Span name = statement_take_name(text);
    bool is_variable = false;
    TRY(read_variable(translator, translator->is_python ? first : name, &is_variable, out));
    if (is_variable) {
        *text = translator->is_python ? after_first : *text;
        return STATUS_OK;
    }
    char bracket = '\0';
    Span arguments;
    take_arguments(text, "(", is_matrix, &bracket, &arguments);
    return call_translate(translator, name, NULL, arguments, out);
}

static Status refuse_here(Translator *translator, Span text)
{
    const Label quoted = span_quoted(span_trimmed(span_take_line(&text), BLANKS));
    return UNTRANSLATED(translator, "it cannot be read at %s", quoted.text);
}

static Status take_primary(Translator *translator, Span *text, bool is_matrix, Tensor *out)
{
    Arena *arena = translator->calculator.arena;
    const Span start = *text;
    Span inside;
    Decimal decimal;
    if (token_number(&text->start, &decimal)) {
        const EntryType real_type = decimal.is_plain_digits ? ENTRY_INTEGER : ENTRY_REAL;
        *out = decimal.is_imaginary
                   ? tensor_of_number(CMPLX(0.0, decimal.size), ENTRY_COMPLEX, arena)
                   : tensor_of_number(decimal.size, real_type, arena);
        return text->start <= text->end ? STATUS_OK : refuse_here(translator, start);
    }
    if (span_skip(text, "\"")) {
        inside = span_take_until(text, "\"");
        span_skip(text, "\"");
        *out = (Tensor){.word = arena_copy(arena, inside.start, span_length(inside))};
        return STATUS_OK;
    }
    if (statement_take_brackets(text, &inside)) {
        return translate_brackets(translator, *start.start, inside, out);
    }
    if (span_starts_with_one_of(*text, "([{")) {
        return UNTRANSLATED(translator, "a bracket opens that is never closed");
    }
    return span_starts_with_one_of(*text, LETTERS "_") ? take_name(translator, text, is_matrix, out)
                                                       : refuse_here(translator, start);
}

/* A primary, with its subscripts and Python's attributes and methods. */
static Status take_operand(Translator *translator, Span *text, bool is_matrix, Tensor *out)
{
    const bool is_python = translator->is_python;
    TRY(take_primary(translator, text, is_matrix, out));
    for (;;) {
        const Tensor self = *out;
        char bracket = '\0';
        Span inside;
        if (take_arguments(text, is_python ? "[" : "({", is_matrix, &bracket, &inside)) {
            TRY(subscripts_read(translator, self, bracket, inside, out));
        } else if (is_python && span_skip(text, ".")) {
            const Span method = span_take(text, NAME_CHARACTERS);
            take_arguments(text, "(", false, &bracket, &inside);
            TRY(call_translate(translator, method, &self, inside, out));
        } else {
            return STATUS_OK;
        }
    }
}

/* Removes an entry such as -0-2.5i, if it is all that stands before the next separator. Its parts
 * are placed and not added, so that what `export` wrote keeps even the signs of its zeros. */
static bool take_plain_entry(Span *text, Arena *arena, Tensor *out)
{
    Span rest = *text;
    Span entry = span_take(&rest, DIGITS ".e+-");
    const bool ends_in_digit = span_ends_with_one_of(entry, DIGITS);
    entry.end = span_take(&rest, "ij").end;
    Numeral numeral;
    if (!ends_in_digit || (!span_is_empty(rest) && !span_starts_with_one_of(rest, ",;\n")) ||
        !numeral_parse(entry, &numeral)) {
        return false;
    }
    *out = tensor_of_number(numeral.value, numeral.is_complex ? ENTRY_COMPLEX : ENTRY_REAL, arena);
    *text = rest;
    return true;
}

/* Removes an operator, and returns it as the evaluator spells it; or NULL. */
static const char *take_operator(Span *text, bool is_python, bool is_matrix)
{
    static const char *const PYTHON[][2] = {{"**", ".^"}, {"*", ".*"}, {"/", "./"}, {"@", "*"},
                                            {"+", "+"},   {"-", "-"},  {NULL, NULL}};
    static const char *const MATLAB[] = {".*", "./", ".^", ".'", "*", "/",  "^", "'",
                                         ":",  "+",  "-",  ",",  ";", "\n", NULL};
    for (int i = 0; is_python ? PYTHON[i][0] != NULL : MATLAB[i] != NULL; i++) {
        const char *spelling = is_python ? PYTHON[i][0] : MATLAB[i];
        if ((is_matrix || !is_one_of(*spelling, ",;\n")) && span_skip(text, spelling)) {
            /* Before a space, the evaluator would take a star for a conjugate. */
            span_take(text, strchr(spelling, '*') != NULL ? " \t" : "");
            return is_python ? PYTHON[i][1] : spelling;
        }
    }
    return NULL;
}

/* Operands and the operators between them. */
typedef struct {
    Buffer text;
    Tensors operands;
    bool has_operators;
    bool has_matrix_product; /* Python's @ */
} TranslatedFormula;

static Status spell_formula(Translator *translator, Span text, bool is_matrix,
                            TranslatedFormula *formula)
{
    bool follows_operand = false;
    bool starts_entry = is_matrix;
    while (!span_is_empty(text)) {
        if (!span_is_empty(span_take(&text, is_matrix ? " \t" : BLANKS))) {
            buffer_add(&formula->text, is_matrix ? " " : "");
            follows_operand &= !is_matrix;
            continue;
        }
        Tensor operand;
        const bool is_plain =
            starts_entry && take_plain_entry(&text, translator->calculator.arena, &operand);
        const char *sign = is_plain ? NULL : take_operator(&text, translator->is_python, is_matrix);
        starts_entry = sign != NULL && is_one_of(*sign, ",;\n");
        if (sign != NULL) {
            buffer_add(&formula->text, sign);
            formula->has_operators = true;
            formula->has_matrix_product |= translator->is_python && *sign == '*';
            follows_operand = strchr(sign, '\'') != NULL;
            continue;
        }
        if (follows_operand) {
            return refuse_here(translator, text);
        }
        TRY(is_plain ? STATUS_OK : take_operand(translator, &text, is_matrix, &operand));
        follows_operand = true;
        const bool is_whole_entry = span_is_empty(text) || span_starts_with_one_of(text, ",;");
        if (is_matrix && formula->text.length == 0 && is_whole_entry && operand.word == NULL &&
            tensor_size(&operand) == 0) {
            span_skip(&text, ","); /* as in W = [W, A], while W is empty */
            follows_operand = false;
            continue;
        }
        *add_tensor(translator, &formula->operands) = operand;
        buffer_format(&formula->text, "v%d", formula->operands.count);
    }
    return STATUS_OK;
}

static Status translate_operators(Translator *translator, Span text, bool is_matrix, Tensor *out)
{
    Arena *arena = translator->calculator.arena;
    TRY(calculator_spend(&translator->calculator,
                         OPERATIONS_FOR_A_CHARACTER * (double)(span_length(text) + 20)));
    if (translator->depth >= MAX_BRACKET_DEPTH) {
        return UNTRANSLATED(translator, "brackets are nested deeper than the limit of %d",
                            MAX_BRACKET_DEPTH);
    }
    TranslatedFormula formula = {0};
    translator->depth++;
    const Status status = spell_formula(translator, text, is_matrix, &formula);
    translator->depth--;
    const char *spelled = buffer_finish(&formula.text, arena);
    TRY(status);
    const Tensors operands = formula.operands;
    if (operands.count == 0) {
        *out = (Tensor){0};
        return is_matrix ? STATUS_OK : UNTRANSLATED(translator, "a value is missing");
    }
    if (operands.count == 1 && !formula.has_operators) {
        *out = operands.at[0];
        return STATUS_OK;
    }
    for (int i = 0; i < operands.count && formula.has_matrix_product; i++) {
        if (operands.at[i].rank == 1) {
            return UNTRANSLATED(translator, "@ is evaluated only between matrices");
        }
    }
    return translator_apply(translator, is_matrix ? arena_format(arena, "[%s]", spelled) : spelled,
                            operands.at, operands.count, out);
}

Status translate(Translator *translator, Span text, Tensor *out)
{
    return translate_operators(translator, text, false, out);
}
