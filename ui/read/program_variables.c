/* A script's variables, and which of them are unknown after a statement that was not evaluated. */
#include "ui/read/program_run.h"

#include "ui/lang/limits.h"

/* Whether it is the variable of this name, or one of its fields. */
static bool belongs_to(const ProgramVariable *variable, Span name)
{
    const size_t length = span_length(name);
    return strncmp(variable->name, name.start, length) == 0 &&
           (variable->name[length] == '\0' || variable->name[length] == '.');
}

void program_forget(ProgramRun *run, Span name)
{
    Translator *translator = &run->translator;
    int kept = 0;
    for (int i = 0; i < translator->variable_count; i++) {
        ProgramVariable *variable = &translator->variables[i];
        if (span_is_empty(name) || belongs_to(variable, name)) {
            arena_clear(&variable->arena);
        } else {
            translator->variables[kept++] = *variable;
        }
    }
    translator->calculator.work += 10.0 * translator->variable_count;
    translator->variable_count = kept;
}

Status program_bind(ProgramRun *run, Span name, const Tensor *value)
{
    Translator *translator = &run->translator;
    if (translator->variable_count == MAX_SECTIONS && translator_find(translator, name) == NULL) {
        translator->calculator.work = MAX_WORK;
        return UNTRANSLATED(translator, "there are more than %d variables", MAX_SECTIONS);
    }
    ProgramVariable variable = {0};
    Tensor kept = *value;
    const int store = ++run->stores;
    if (kept.store_count == 0 && kept.rank > 0 && translator->is_python) {
        kept.stores = &store;
        kept.store_count = 1;
    }
    translator->calculator.work += 50.0 * tensor_size(value);
    variable.name = arena_copy(&variable.arena, name.start, span_length(name));
    variable.value = tensor_copy(&kept, &variable.arena);
    program_forget(run, span_of(variable.name));
    translator->variables[translator->variable_count++] = variable;
    return STATUS_OK;
}

static void mark_unknown(ProgramRun *run, ProgramVariable *variable, int line, const char *problem)
{
    if (variable->problem == NULL) {
        variable->problem = arena_format(&variable->arena, "%s", problem);
        variable->line = line;
    }
    run->computes = true;
}

void program_mark_aliases(ProgramRun *run, Span name, int least_rank)
{
    Translator *translator = &run->translator;
    const ProgramVariable *changed = translator_find(translator, name);
    for (int i = 0; changed != NULL && i < translator->variable_count; i++) {
        ProgramVariable *other = &translator->variables[i];
        const double work = (double)other->value.store_count * changed->value.store_count;
        if (other != changed && other->value.rank >= least_rank &&
            (calculator_spend(&translator->calculator, work) != STATUS_OK ||
             tensor_shares_memory(&other->value, &changed->value))) {
            mark_unknown(run, other, run->line,
                         "it changes in place an array that has another name too");
        }
    }
}

void program_lose(ProgramRun *run, Span name, int line, const char *problem)
{
    Translator *translator = &run->translator;
    for (int i = 0; i < translator->variable_count; i++) {
        if (span_is_empty(name) || belongs_to(&translator->variables[i], name)) {
            mark_unknown(run, &translator->variables[i], line, problem);
        }
    }
    if (!span_is_empty(name) && translator_find(translator, name) == NULL &&
        program_bind(run, name, &(Tensor){0}) == STATUS_OK) {
        const bool computed = run->computes;
        mark_unknown(run, translator_find(translator, name), line, problem);
        run->computes = computed;
    }
}

/* Whether it calls something that changes an array or a list, wherever in it that stands. */
static bool changes_in_place(Span text)
{
    static const char *const MARKS[] = {
        ".pop(",    ".sort(",  ".fill(",   ".resize(",       ".reverse(", ".put(",    ".itemset(",
        "shuffle(", "copyto(", "putmask(", "fill_diagonal(", ".place(",   ".insert(", "out="};
    bool changes = false;
    for (int i = 0; i < COUNT_OF(MARKS); i++) {
        changes |= span_contains(text, MARKS[i]);
    }
    return changes;
}

bool program_is_harmless(ProgramRun *run, Span text)
{
    Span rest = text;
    const Span name = statement_take_name(&rest);
    /* A bracket that is left open takes in the rest of the file. */
    if (span_count(text, '(') + span_count(text, '[') >
        span_count(text, ')') + span_count(text, ']')) {
        return false;
    }
    if (run->translator.is_python && changes_in_place(text)) {
        return false;
    }
    if (run->translator.is_python) {
        return !span_has_one_of(text, "(") || span_skip(&text, "np.save") ||
               span_skip(&text, "np.set_") || span_skip(&text, "np.random.seed") ||
               span_contains(name, "savemat") ||
               statement_starts_with(text,
                                     WORDS("print", "pprint", "display", "plt", "assert", "if",
                                           "elif", "while", "for", "with", "raise", "from"));
    }
    if (statement_starts_with(text, WORDS("eval", "evalin", "assignin", "load", "run", "source",
                                          "clear", "clearvars")) ||
        span_contains(text, "++") || span_ends_with_one_of(text, "-")) {
        return false;
    }
    return !span_is_empty(rest) || translator_find(&run->translator, name) != NULL ||
           statement_starts_with(text, WORDS("clc", "clf", "figure", "tic", "toc", "who", "whos",
                                             "else", "otherwise", "try", "catch", "break",
                                             "continue", "format", "close"));
}

/* An unknown value may be a view of any array that its statement mentions, as np.ravel(A) is. */
static void inherit_stores(ProgramRun *run, Span name, Span text)
{
    Translator *translator = &run->translator;
    ProgramVariable *heir = translator->is_python ? translator_find(translator, name) : NULL;
    while (heir != NULL && !span_is_empty(text) && translator->calculator.work < MAX_WORK) {
        span_take_until(&text, NAME_CHARACTERS);
        const ProgramVariable *source =
            translator_find(translator, span_take(&text, NAME_CHARACTERS));
        if (source != NULL && source != heir) {
            Calculator lasting = {&heir->arena, translator->calculator.work, &run->error};
            Tensor both = heir->value;
            if (tensor_share_stores(&lasting, (Tensor[]){both, source->value}, 2, &both) ==
                STATUS_OK) {
                heir->value = both;
            }
            translator->calculator.work = lasting.work;
        }
    }
}

/* There may be several, as in [Q, R] = qr(H), or a keyword first, as in else H = 1. */
static void lose_targets(ProgramRun *run, const ProgramAssignment *assignment, Span text, int line,
                         const char *problem)
{
    const Translator *translator = &run->translator;
    Span rest = assignment->target;
    span_take(&rest, "([");
    while (!span_is_empty(rest)) {
        Span piece = statement_take_until(&rest, BLANKS ",");
        span_take(&rest, BLANKS ",");
        const bool is_in_place = !statement_is_name(piece) || !span_is_empty(assignment->sign);
        const Span name = translator->is_python ? span_take(&piece, NAME_CHARACTERS)
                                                : statement_take_name(&piece);
        if (!span_is_empty(name) &&
            !statement_starts_with(name, WORDS("for", "if", "else", "function"))) {
            program_mark_aliases(run, name, is_in_place ? 0 : TENSOR_AXES + 1);
            program_lose(run, name, line, problem);
            inherit_stores(run, name, text);
        }
    }
}

void program_lose_effects(ProgramRun *run, Span text, int line, const char *problem)
{
    Translator *translator = &run->translator;
    const Span all = {text.start, text.start};
    ProgramAssignment assignment;
    Span rest = text;
    if (translator->is_python &&
        (changes_in_place(text) || (run->has_impure_function && span_has_one_of(text, "(")))) {
        program_lose(run, all, line, problem);
    }
    if (span_contains(text, "eval(") || span_contains(text, "exec(")) {
        program_lose(run, all, line, problem);
    }
    if (translator->is_python && span_skip(&rest, "for ")) {
        const char *in = strstr(rest.start, " in ");
        assignment = (ProgramAssignment){.target = {rest.start, in != NULL ? in : rest.end}};
    } else if (!statement_split_assignment(text, &assignment)) {
        const Span owner = span_take(&rest, NAME_CHARACTERS);
        const bool is_method = translator->is_python &&
                               translator_find(translator, owner) != NULL &&
                               span_starts_with_one_of(rest, ".[");
        if (!program_is_harmless(run, text)) {
            program_mark_aliases(run, owner, 0);
            program_lose(run, is_method ? owner : all, line, problem);
        }
        return;
    }
    lose_targets(run, &assignment, text, line, problem);
    if (!span_is_empty(assignment.value) &&
        statement_split_assignment(assignment.value, &(ProgramAssignment){0})) {
        program_lose(run, all, line, problem); /* as in A = B = 1 */
    }
}
