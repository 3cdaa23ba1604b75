/* Hands a script's formula to the evaluator, once for each page of its operands. */
#include <stdlib.h>

#include "ui/lang/evaluate.h"
#include "ui/read/translation.h"

enum { OPERATIONS_FOR_A_FORMULA = 2000 };

/* The operands of a formula, as the evaluator's Provider. */
typedef struct {
    const Tensor *at;
    int page;
} PageOperands;

static bool knows_operand(void *context, const char *name)
{
    (void)context;
    return name[0] == 'v' && is_one_of(name[1], DIGITS);
}

static Status provide_operand(void *context, const char *name, Arena *arena, Value *out,
                              Error *error)
{
    (void)arena;
    const PageOperands *operands = context;
    const Tensor *operand = &operands->at[strtol(name + 1, NULL, 10) - 1];
    if (operand->word == NULL && (operand->is_list || tensor_size(operand) == 0)) {
        return INVALID(error, "%s has no arithmetic here",
                       operand->is_list ? "a list or a cell array" : "an empty array");
    }
    *out = operand->word != NULL
               ? value_of_word(operand->word)
               : tensor_page(operand, operands->page % operand->sides[ALONG_PAGES]);
    return STATUS_OK;
}

static Status evaluate_page(Translator *translator, const char *formula, PageOperands operands,
                            Tensor *out)
{
    Calculator *calculator = &translator->calculator;
    Buffer notes = {0};
    const Scope scope = {
        .provider = {.knows = knows_operand, .provide = provide_operand, .context = &operands},
        .notes = &notes};
    const ParseRequest request = {
        .scope = &scope, .arena = calculator->arena, .error = calculator->error};
    const Syntax *syntax = NULL;
    /* The parser remarks where it reads a^b^c as Python does, and not as MATLAB does. */
    const bool is_read = parse_expression(&request, formula, &syntax) == STATUS_OK &&
                         (translator->is_python || notes.length == 0);
    Value value = {0};
    const Status status =
        is_read ? evaluate_unchecked(syntax, &scope, request.arena, &value, request.error)
                : STATUS_INVALID;
    buffer_free(&notes);
    if (status != STATUS_OK || value.kind != VALUE_MATRIX) {
        /* The place that the message quotes is in the formula, which the user never saw. */
        const char *reason =
            is_read && status != STATUS_OK ? strstr(request.error->message, "': ") : NULL;
        return UNTRANSLATED(translator, "%s",
                            reason != NULL ? reason + 3 : "its operators cannot be read");
    }
    *out = (Tensor){.sides = {1, value.rows, value.cols}, .at = value.at};
    return STATUS_OK;
}

Status translator_apply(Translator *translator, const char *formula, const Tensor *operands,
                        int count, Tensor *out)
{
    Calculator *calculator = &translator->calculator;
    Tensor widest = {.sides = {1}};
    double work = OPERATIONS_FOR_A_FORMULA;
    for (int n = 0; n < count; n++) {
        const Tensor *operand = &operands[n];
        const int pages = operand->sides[ALONG_PAGES];
        if (pages > 1 && widest.sides[ALONG_PAGES] > 1 && pages != widest.sides[ALONG_PAGES]) {
            return UNTRANSLATED(translator, "the arrays differ in their number of matrices");
        }
        widest.sides[ALONG_PAGES] = max_int(widest.sides[ALONG_PAGES], pages);
        widest.rank = max_int(widest.rank, operand->rank);
        widest.type = operand->type > widest.type ? operand->type : widest.type;
        /* As for a product of square matrices. */
        work += 50.0 * pow(operand->sides[ALONG_ROWS] * operand->sides[ALONG_COLUMNS], 1.5) + 200.0;
    }
    const int page_count = widest.sides[ALONG_PAGES];
    Tensor *pages = arena_allocate(calculator->arena, (size_t)page_count, sizeof *pages);
    for (int page = 0; page < page_count; page++) {
        TRY(calculator_spend(calculator, work));
        TRY(evaluate_page(translator, formula, (PageOperands){operands, page}, &pages[page]));
        TRY(calculator_spend(calculator, 200.0 * tensor_size(&pages[page])));
    }
    TRY(tensor_join(calculator, pages, page_count, ALONG_PAGES, out));
    const EntryType needed = tensor_type_needed(out);
    out->type = needed > widest.type ? needed : widest.type;
    out->rank = widest.rank;
    return STATUS_OK;
}
