/* Assignments and loops. */
#include "ui/read/program_run.h"

#include <stdlib.h>

#include "ui/lang/limits.h"

/* NAME = struct('a', 1, 'b', 2) sets NAME.a and NAME.b. */
static Status assign_structure(ProgramRun *run, Span name, Span fields)
{
    Arena *arena = run->translator.calculator.arena;
    const Pieces pieces = statement_split(fields, ",", arena);
    Tensor *values = arena_allocate(arena, (size_t)pieces.count + 1, sizeof *values);
    for (int i = 0; i < pieces.count; i++) {
        if (translate(&run->translator, pieces.at[i], &values[i]) != STATUS_OK) {
            values[i] = (Tensor){.word = ""};
        }
        values[i] = tensor_copy(&values[i], arena);
    }
    program_forget(run, name);
    for (int i = 0; i + 1 < pieces.count && values[i].word != NULL; i += 2) {
        const char *field =
            arena_format(arena, "%.*s.%s", (int)span_length(name), name.start, values[i].word);
        TRY(program_bind(run, span_of(field), &values[i + 1]));
    }
    return STATUS_OK;
}

/* Notes what only running the script would get right: names numbered out of order, as A1, A2, B1,
 * and a value that is not written out, as eye(2). */
static void survey_assignment(ProgramRun *run, const ProgramAssignment *assignment)
{
    Span stem = assignment->target;
    while (span_ends_with_one_of(stem, DIGITS)) {
        stem.end--;
    }
    if (stem.end < assignment->target.end) {
        const long number = strtol(stem.end, NULL, 10);
        run->computes |= number < run->number;
        run->number = number;
    }
    Span value = assignment->value;
    run->computes |= !statement_is_name(assignment->target) || !span_is_empty(assignment->sign) ||
                     (span_has_one_of(value, "(") && !span_has_one_of(value, "[{"));
}

static Status assign_part(ProgramRun *run, Span target, const Tensor *value)
{
    Translator *translator = &run->translator;
    const Span name = statement_take_name(&target);
    span_take(&target, BLANKS);
    const char bracket = span_is_empty(target) ? '\0' : *target.start;
    Span subscripts;
    bool is_simple = !span_is_empty(name) && statement_take_brackets(&target, &subscripts) &&
                     (bracket == '[') == translator->is_python;
    /* H[0][1] is H[0, 1]. */
    for (Span more; is_simple && translator->is_python && !span_has_one_of(subscripts, ":") &&
                    statement_take_brackets(&target, &more);) {
        subscripts = span_of(arena_format(translator->calculator.arena, "%.*s,%.*s",
                                          (int)span_length(subscripts), subscripts.start,
                                          (int)span_length(more), more.start));
        is_simple = span_length(subscripts) < MAX_NUMERAL_LENGTH;
    }
    if (!is_simple || !span_is_empty(target)) {
        return UNTRANSLATED(translator, "what it assigns to is not a variable or a part of one");
    }
    ProgramVariable *variable = translator_find(translator, name);
    Tensor whole = {0};
    TRY(variable != NULL ? translate(translator, name, &whole) : STATUS_OK);
    TRY(subscripts_replace(translator, &whole, bracket, subscripts, *value));
    program_mark_aliases(run, name, 0);
    if (whole.is_list && translator->is_python) {
        TRY(tensor_share_stores(&translator->calculator, (Tensor[]){whole, *value}, 2, &whole));
    } else if (variable != NULL && whole.at == variable->value.at) {
        variable->value.type = whole.type;
        return STATUS_OK;
    }
    return program_bind(run, name, &whole);
}

/* W.append(A), W.extend([A, B]) and W += [A, B]. */
static Status extend_list(ProgramRun *run, Span name, Span more)
{
    Translator *translator = &run->translator;
    Tensor lists[2];
    TRY(translate(translator, name, &lists[0]));
    TRY(translate(translator, more, &lists[1]));
    if (!lists[0].is_list || lists[1].rank == 0 ||
        (tensor_size(lists) > 0 && lists[0].rank != lists[1].rank)) {
        return UNTRANSLATED(translator, "a list must hold arrays of one shape");
    }
    Tensor joined;
    TRY(tensor_join(&translator->calculator, lists, 2, TENSOR_AXES - lists[1].rank, &joined));
    TRY(tensor_share_stores(&translator->calculator, lists, 2, &joined));
    joined.rank = lists[1].rank;
    joined.is_list = true;
    joined.inner_lists = max_int(lists[0].inner_lists, lists[1].inner_lists);
    program_mark_aliases(run, name, lists[0].rank + (tensor_size(lists) == 0));
    return program_bind(run, name, &joined);
}

/* Python's a, b = 1, 2. */
static Status assign_several(ProgramRun *run, const Pieces *names, Span text)
{
    Arena *arena = run->translator.calculator.arena;
    const Pieces texts = statement_split(text, ",", arena);
    Tensor *values = arena_allocate(arena, (size_t)names->count, sizeof *values);
    for (int i = 0; i < names->count; i++) {
        if (texts.count != names->count || !statement_is_name(names->at[i])) {
            return UNTRANSLATED(&run->translator, "each name needs a value of its own");
        }
        TRY(translate(&run->translator, texts.at[i], &values[i]));
        values[i] = tensor_copy(&values[i], arena);
    }
    for (int i = 0; i < names->count; i++) {
        TRY(program_bind(run, names->at[i], &values[i]));
    }
    return STATUS_OK;
}

static Status assign(ProgramRun *run, const ProgramAssignment *assignment)
{
    Translator *translator = &run->translator;
    Arena *arena = translator->calculator.arena;
    const Span target = assignment->target;
    const bool is_whole =
        statement_is_name(target) && !(translator->is_python && span_has_one_of(target, "."));
    const bool is_compound = !span_is_empty(assignment->sign);
    const Pieces names = statement_split(target, ",", arena);
    const ProgramVariable *old = translator_find(translator, target);
    Span text = assignment->value;
    Span fields;
    survey_assignment(run, assignment);
    if (translator->is_python && names.count > 1) {
        return assign_several(run, &names, text);
    }
    if (is_whole && !is_compound && span_skip(&text, "struct") &&
        statement_take_brackets(&text, &fields) && span_is_empty(text)) {
        return assign_structure(run, target, fields);
    }
    text = assignment->value;
    if (is_whole && !is_compound &&
        (span_starts_with_one_of(
             span_trimmed(text, translator->is_python ? "[" BLANKS : "[{" BLANKS), "\"") ||
         span_is_among(text, WORDS("true", "false")))) {
        return program_bind(run, target, &(Tensor){.word = ""});
    }
    if (translator->is_python && old != NULL && old->value.is_list &&
        span_is(assignment->sign, "+")) {
        return extend_list(run, target, text);
    }
    if (is_compound) {
        text = span_of(arena_format(arena, "%.*s(%s)", (int)(assignment->sign.end - target.start),
                                    target.start, text.start));
    }
    Tensor value;
    TRY(translate(translator, text, &value));
    if (!is_whole) {
        return assign_part(run, target, &value);
    }
    if (is_compound && old != NULL) {
        program_mark_aliases(run, target, 0);
    }
    return program_bind(run, target, &value);
}

static Status run_simple(ProgramRun *run, ProgramStatement *statement)
{
    Translator *translator = &run->translator;
    Span text = statement->text;
    ProgramAssignment assignment;
    if (statement_split_assignment(text, &assignment)) {
        return assign(run, &assignment);
    }
    const Span name = span_take(&text, NAME_CHARACTERS);
    const bool appends = span_skip(&text, ".append");
    Span more;
    if (translator->is_python && (appends || span_skip(&text, ".extend")) &&
        statement_take_brackets(&text, &more) && span_is_empty(text)) {
        return extend_list(run, name,
                           appends ? span_of(arena_format(translator->calculator.arena, "[%.*s]",
                                                          (int)span_length(more), more.start))
                                   : more);
    }
    text = span_trimmed((Span){name.end, statement->text.end}, BLANKS);
    if (span_is(name, translator->is_python ? "del" : "clear") &&
        (span_is_empty(text) || statement_is_name(text))) {
        program_forget(run, span_is(text, "all") || span_is(text, "variables")
                                ? (Span){text.end, text.end}
                                : text);
    } else if (span_is(name, "return")) {
        run->has_returned = true;
    } else if (!program_is_harmless(run, statement->text)) {
        return UNTRANSLATED(translator, "it may change any variable");
    } else if (!statement_starts_with(name, WORDS("import", "from", "clc", "close", "format")) &&
               *name.start != '"') {
        statement->problem = "";
    }
    return STATUS_OK;
}

static Status run_loop(ProgramRun *run, int header, int end)
{
    Translator *translator = &run->translator;
    for (int i = header + 1; i < end; i++) {
        if (statement_starts_with(run->statements.at[i].text,
                                  WORDS("break", "continue", "return"))) {
            return UNTRANSLATED(translator, "the loop may end early");
        }
    }
    TRY(calculator_spend(&translator->calculator, 100.0 * (end - header)));
    Span text = run->statements.at[header].text;
    span_take(&text, LETTERS);
    span_take(&text, BLANKS);
    Span inside = text;
    if (!translator->is_python && statement_take_brackets(&text, &inside) && !span_is_empty(text)) {
        return UNTRANSLATED(translator, "a comma is missing after the loop's values");
    }
    ProgramAssignment loop;
    if (run->loops == MAX_LOOP_DEPTH ||
        !(translator->is_python
              ? translator_split_loop(inside, &loop.target, &loop.value)
              : statement_split_assignment(inside, &loop) && statement_is_name(loop.target))) {
        return UNTRANSLATED(translator, "a loop must have one variable");
    }
    Tensor values;
    Tensor *members = NULL;
    int count = 0;
    TRY(translate(translator, loop.value, &values));
    TRY(translator_members(translator, &values, &members, &count));
    Status status = STATUS_OK;
    run->loops++;
    for (int k = 0; k < count && status == STATUS_OK; k++) {
        status = program_bind(run, loop.target, &members[k]);
        program_run_block(run, header + 1, end);
        status = status == STATUS_OK ? calculator_spend(&translator->calculator, 1000.0) : status;
    }
    run->loops--;
    return status;
}

/* A function's body is not run, but calling it later might change variables. */
static void skip_function(ProgramRun *run, int header, int end)
{
    Translator *translator = &run->translator;
    ProgramStatement *statement = &run->statements.at[header];
    for (int i = header + 1; i < end && translator->is_python; i++) {
        const Span text = run->statements.at[i].text;
        ProgramAssignment assignment;
        run->has_impure_function |=
            statement_split_assignment(text, &assignment)
                ? !statement_is_name(assignment.target) || !span_is_empty(assignment.sign)
                : statement_starts_with(text, WORDS("global")) ||
                      !(program_is_harmless(run, text) ||
                        statement_starts_with(text, WORDS("return")));
    }
    statement->problem = "";
    Span name = statement->text;
    if (span_skip(&name, "def ")) {
        program_lose(run, span_take(&name, NAME_CHARACTERS), 0,
                     "it calls one of the script's own functions");
    }
}

/* The statement, with its block if it heads one. */
static Status run_statement(ProgramRun *run, int index, int end)
{
    ProgramStatement *statement = &run->statements.at[index];
    const Span text = statement->text;
    if (end == index + 1 && !statement_starts_with(text, WORDS("for", "if", "while"))) {
        return run_simple(run, statement);
    }
    run->computes = true;
    if (statement_starts_with(text, WORDS("for", "parfor"))) {
        return run_loop(run, index, end);
    }
    /* These are what a file runs when it is called. */
    if (run->loops == 0 && statement->depth == 0 &&
        ((index == 0 && statement_starts_with(text, WORDS("function"))) ||
         span_is(text, "if __name__ == \"__main__\""))) {
        program_run_block(run, index + 1, end);
    } else if (statement_starts_with(text, WORDS("function", "def", "class"))) {
        skip_function(run, index, end);
    } else {
        return UNTRANSLATED(&run->translator, "the only block that is run is a for loop");
    }
    return STATUS_OK;
}

void program_run_block(ProgramRun *run, int first, int end)
{
    Translator *translator = &run->translator;
    Arena *outer = translator->calculator.arena;
    for (int index = first, next = 0; index < end && !run->has_returned; index = next) {
        ProgramStatement *statement = &run->statements.at[index];
        Arena scratch = {0};
        translator->calculator.arena = &scratch;
        translator->blamed_line = 0;
        run->line = statement->line;
        next = statements_block_end(&run->statements, index);
        const double length = (double)span_length(statement->text);
        if (calculator_spend(&translator->calculator, 1000.0 + 20.0 * length) != STATUS_OK ||
            run_statement(run, index, next) != STATUS_OK) {
            const int line =
                translator->blamed_line > 0 ? translator->blamed_line : statement->line;
            const char *problem = arena_format(&scratch, "%s", run->error.message);
            if (statement->problem == NULL && line == statement->line) {
                statement->problem = arena_format(&run->reader->arena, "%s", problem);
            }
            const bool is_spent = translator->calculator.work >= MAX_WORK;
            for (int i = index; i < next && !is_spent; i++) {
                program_lose_effects(run, run->statements.at[i].text, line, problem);
            }
            if (is_spent) {
                run->stopped_at = run->stopped_at > 0 ? run->stopped_at : statement->line;
                run->has_returned = true;
            }
        }
        arena_clear(&scratch);
    }
    translator->calculator.arena = outer;
}
