#include "ui/read/program.h"

#include <stdlib.h>

#include "ui/lang/limits.h"
#include "ui/read/translation.h"

typedef struct {
    Reader *reader;
    Translator translator;
    ProgramStatements statements;
    Error error;              /* of the statement at hand */
    int stores;               /* that have been numbered */
    int loops;                /* that are running */
    long number;              /* that ended the last name assigned, as in A2 */
    bool computes;            /* see PROGRAM_COMPUTED */
    bool has_impure_function; /* a def that may change its arguments, or a global variable */
    bool has_returned;
    int stopped_at; /* the line at which it passed a limit; or 0 */
} ProgramRun;

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* TARGET = VALUE, or TARGET *= VALUE. */
typedef struct {
    Span target;
    Span sign; /* before the = */
    Span value;
} Assignment;

static bool split_assignment(Span text, Assignment *out)
{
    Span rest = text;
    const Span left = statement_take_until(&rest, "=");
    if (!span_skip(&rest, "=") || span_starts_with_one_of(rest, "=") ||
        span_ends_with_one_of(left, "<>!~")) {
        return false;
    }
    Span target = left;
    while (span_ends_with_one_of(target, "+-*/^.@%&|")) {
        target.end--;
    }
    *out = (Assignment){
        span_trimmed(target, BLANKS), {target.end, left.end}, span_trimmed(rest, BLANKS)};
    return true;
}

static bool is_name(Span text)
{
    return !span_is_empty(statement_take_name(&text)) && span_is_empty(text);
}

/* Whether it is the variable of this name, or one of its fields. */
static bool belongs_to(const ProgramVariable *variable, Span name)
{
    const size_t length = span_length(name);
    return strncmp(variable->name, name.start, length) == 0 &&
           (variable->name[length] == '\0' || variable->name[length] == '.');
}

/* An empty name stands for all. */
static void forget(ProgramRun *run, Span name)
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

static Status bind(ProgramRun *run, Span name, const Tensor *value)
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
    forget(run, span_of(variable.name));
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

/* A NumPy array that is changed in place changes under each of its names. Adding to a list changes
 * none of its members, which `least_rank` leaves out. */
static void mark_aliases(ProgramRun *run, Span name, int least_rank, int line)
{
    Translator *translator = &run->translator;
    const ProgramVariable *changed = translator_find(translator, name);
    for (int i = 0; changed != NULL && i < translator->variable_count; i++) {
        ProgramVariable *other = &translator->variables[i];
        const double work = (double)other->value.store_count * changed->value.store_count;
        if (other != changed && other->value.rank >= least_rank &&
            (calculator_spend(&translator->calculator, work) != STATUS_OK ||
             tensor_shares_memory(&other->value, &changed->value))) {
            mark_unknown(run, other, line,
                         "it changes in place an array that has another name too");
        }
    }
}

/* Makes a variable unknown; for an empty name, all of them. */
static void lose(ProgramRun *run, Span name, int line, const char *problem)
{
    Translator *translator = &run->translator;
    for (int i = 0; i < translator->variable_count; i++) {
        if (span_is_empty(name) || belongs_to(&translator->variables[i], name)) {
            mark_unknown(run, &translator->variables[i], line, problem);
        }
    }
    if (!span_is_empty(name) && translator_find(translator, name) == NULL &&
        bind(run, name, &(Tensor){0}) == STATUS_OK) {
        const bool computed = run->computes;
        mark_unknown(run, translator_find(translator, name), line, problem);
        run->computes = computed;
    }
}

/* Whether a statement that assigns nothing also changes nothing. MATLAB passes copies to a
 * function, but a bare name may be another script. */
static bool is_harmless(ProgramRun *run, Span text)
{
    Span rest = text;
    const Span name = statement_take_name(&rest);
    /* A bracket that is left open takes in the rest of the file. */
    if (span_count(text, '(') + span_count(text, '[') >
        span_count(text, ')') + span_count(text, ']')) {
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

/* Makes unknown whatever the statement might have changed. */
static void lose_effects(ProgramRun *run, Span text, int line, const char *problem)
{
    Translator *translator = &run->translator;
    const Span all = {text.start, text.start};
    Assignment assignment;
    Span rest = text;
    if (translator->is_python && (span_contains(text, ".pop(") || span_contains(text, "out=") ||
                                  (run->has_impure_function && span_has_one_of(text, "(")))) {
        lose(run, all, line, problem);
    }
    if (translator->is_python && span_skip(&rest, "for ")) {
        const char *in = strstr(rest.start, " in ");
        assignment = (Assignment){.target = {rest.start, in != NULL ? in : rest.end}};
    } else if (!split_assignment(text, &assignment)) {
        const Span owner = span_take(&rest, NAME_CHARACTERS);
        const bool is_method = translator->is_python &&
                               translator_find(translator, owner) != NULL &&
                               span_starts_with_one_of(rest, ".[");
        if (!is_harmless(run, text)) {
            mark_aliases(run, owner, 0, line);
            lose(run, is_method ? owner : all, line, problem);
        }
        return;
    }
    /* There may be several, as in [Q, R] = qr(H), or a keyword first, as in else H = 1. */
    rest = assignment.target;
    span_take(&rest, "([");
    while (!span_is_empty(rest)) {
        Span piece = statement_take_until(&rest, BLANKS ",");
        span_take(&rest, BLANKS ",");
        const bool is_in_place = !is_name(piece) || !span_is_empty(assignment.sign);
        const Span name = translator->is_python ? span_take(&piece, NAME_CHARACTERS)
                                                : statement_take_name(&piece);
        if (!span_is_empty(name) &&
            !statement_starts_with(name, WORDS("for", "if", "else", "function"))) {
            mark_aliases(run, name, is_in_place ? 0 : TENSOR_AXES + 1, line);
            lose(run, name, line, problem);
        }
    }
    if (!span_is_empty(assignment.value) && split_assignment(assignment.value, &(Assignment){0})) {
        lose(run, all, line, problem); /* as in A = B = 1 */
    }
}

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
    forget(run, name);
    for (int i = 0; i + 1 < pieces.count && values[i].word != NULL; i += 2) {
        const char *field =
            arena_format(arena, "%.*s.%s", (int)span_length(name), name.start, values[i].word);
        TRY(bind(run, span_of(field), &values[i + 1]));
    }
    return STATUS_OK;
}

/* Notes what only running the script would get right: names numbered out of order, as A1, A2, B1,
 * and a value that is not written out, as eye(2). */
static void survey_assignment(ProgramRun *run, const Assignment *assignment)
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
    run->computes |= !is_name(assignment->target) || !span_is_empty(assignment->sign) ||
                     (span_has_one_of(value, "(") && !span_has_one_of(value, "[{"));
}

static Status assign_part(ProgramRun *run, Span target, const Tensor *value, int line)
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
    mark_aliases(run, name, 0, line);
    if (whole.is_list && translator->is_python) {
        TRY(tensor_share_stores(&translator->calculator, (Tensor[]){whole, *value}, 2, &whole));
    } else if (variable != NULL && whole.at == variable->value.at) {
        variable->value.type = whole.type;
        return STATUS_OK;
    }
    return bind(run, name, &whole);
}

/* W.append(A), W.extend([A, B]) and W += [A, B]. */
static Status extend_list(ProgramRun *run, Span name, Span more, int line)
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
    mark_aliases(run, name, lists[0].rank + (tensor_size(lists) == 0), line);
    return bind(run, name, &joined);
}

/* Python's a, b = 1, 2. */
static Status assign_several(ProgramRun *run, const Pieces *names, Span text)
{
    Arena *arena = run->translator.calculator.arena;
    const Pieces texts = statement_split(text, ",", arena);
    Tensor *values = arena_allocate(arena, (size_t)names->count, sizeof *values);
    for (int i = 0; i < names->count; i++) {
        if (texts.count != names->count || !is_name(names->at[i])) {
            return UNTRANSLATED(&run->translator, "each name needs a value of its own");
        }
        TRY(translate(&run->translator, texts.at[i], &values[i]));
        values[i] = tensor_copy(&values[i], arena);
    }
    for (int i = 0; i < names->count; i++) {
        TRY(bind(run, names->at[i], &values[i]));
    }
    return STATUS_OK;
}

static Status assign(ProgramRun *run, const Assignment *assignment, int line)
{
    Translator *translator = &run->translator;
    Arena *arena = translator->calculator.arena;
    const Span target = assignment->target;
    const bool is_whole =
        is_name(target) && !(translator->is_python && span_has_one_of(target, "."));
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
        span_starts_with_one_of(span_trimmed(text, "[{" BLANKS), "\"")) {
        return bind(run, target, &(Tensor){.word = ""});
    }
    if (translator->is_python && old != NULL && old->value.is_list &&
        span_is(assignment->sign, "+")) {
        return extend_list(run, target, text, line);
    }
    if (is_compound) {
        text = span_of(arena_format(arena, "%.*s(%s)", (int)(assignment->sign.end - target.start),
                                    target.start, text.start));
    }
    Tensor value;
    TRY(translate(translator, text, &value));
    if (!is_whole) {
        return assign_part(run, target, &value, line);
    }
    if (is_compound && old != NULL) {
        mark_aliases(run, target, 0, line);
    }
    return bind(run, target, &value);
}

static Status run_simple(ProgramRun *run, ProgramStatement *statement)
{
    Translator *translator = &run->translator;
    Span text = statement->text;
    Assignment assignment;
    if (split_assignment(text, &assignment)) {
        return assign(run, &assignment, statement->line);
    }
    const Span name = span_take(&text, NAME_CHARACTERS);
    const bool appends = span_skip(&text, ".append");
    Span more;
    if (translator->is_python && (appends || span_skip(&text, ".extend")) &&
        statement_take_brackets(&text, &more) && span_is_empty(text)) {
        return extend_list(run, name,
                           appends ? span_of(arena_format(translator->calculator.arena, "[%.*s]",
                                                          (int)span_length(more), more.start))
                                   : more,
                           statement->line);
    }
    text = span_trimmed((Span){name.end, statement->text.end}, BLANKS);
    if (span_is(name, translator->is_python ? "del" : "clear") &&
        (span_is_empty(text) || is_name(text))) {
        forget(run, span_is(text, "all") || span_is(text, "variables") ? (Span){text.end, text.end}
                                                                       : text);
    } else if (span_is(name, "return")) {
        run->has_returned = true;
    } else if (!is_harmless(run, statement->text)) {
        return UNTRANSLATED(translator, "it is not evaluated here, and may change variables");
    } else if (!statement_starts_with(name, WORDS("import", "from", "clc", "close", "format")) &&
               *name.start != '"') {
        statement->problem = "";
    }
    return STATUS_OK;
}

static void run_block(ProgramRun *run, int first, int end);

static Status run_loop(ProgramRun *run, int header, int end)
{
    Translator *translator = &run->translator;
    for (int i = header + 1; i < end; i++) {
        if (statement_starts_with(run->statements.at[i].text,
                                  WORDS("break", "continue", "return"))) {
            return UNTRANSLATED(translator, "a loop that may end early is not evaluated");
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
    Assignment loop;
    if (run->loops == MAX_LOOP_DEPTH ||
        !(translator->is_python ? translator_split_loop(inside, &loop.target, &loop.value)
                                : split_assignment(inside, &loop) && is_name(loop.target))) {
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
        status = bind(run, loop.target, &members[k]);
        run_block(run, header + 1, end);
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
        Assignment assignment;
        run->has_impure_function |=
            split_assignment(text, &assignment)
                ? !is_name(assignment.target) || !span_is_empty(assignment.sign)
                : statement_starts_with(text, WORDS("global")) ||
                      !(is_harmless(run, text) || statement_starts_with(text, WORDS("return")));
    }
    statement->problem = "";
    Span name = statement->text;
    if (span_skip(&name, "def ")) {
        lose(run, span_take(&name, NAME_CHARACTERS), 0,
             "the script's own functions are not evaluated");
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
        run_block(run, index + 1, end);
    } else if (statement_starts_with(text, WORDS("function", "def", "class"))) {
        skip_function(run, index, end);
    } else {
        return UNTRANSLATED(&run->translator, "of all blocks, only for loops are evaluated");
    }
    return STATUS_OK;
}

static void run_block(ProgramRun *run, int first, int end)
{
    Translator *translator = &run->translator;
    Arena *outer = translator->calculator.arena;
    for (int index = first, next = 0; index < end && !run->has_returned; index = next) {
        ProgramStatement *statement = &run->statements.at[index];
        Arena scratch = {0};
        translator->calculator.arena = &scratch;
        translator->blamed_line = 0;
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
                lose_effects(run, run->statements.at[i].text, line, problem);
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

static Status list_variable(ProgramRun *run, const ProgramVariable *variable, Arrays *out)
{
    Reader *reader = run->reader;
    const bool is_python = run->translator.is_python;
    const Tensor *value = &variable->value;
    Array array = {.name = variable->name,
                   .is_complex = value->type == ENTRY_COMPLEX,
                   .axis = is_python ? AXIS_FIRST : AXIS_LAST,
                   .dimensions = is_python ? value->rank : 2 + (value->sides[ALONG_PAGES] > 1)};
    if (variable->problem != NULL || value->word != NULL) {
        array.obstacle = variable->problem != NULL ? "not evaluated" : "text";
        return arrays_add(reader, out, &array);
    }
    for (int i = 0; i < array.dimensions; i++) {
        const int axis = is_python ? TENSOR_AXES - value->rank + i : (i + 1) % TENSOR_AXES;
        array.shape[i] = (size_t)value->sides[axis];
    }
    const int *sides = value->sides;
    double complex *values =
        arena_allocate(&reader->arena, (size_t)tensor_size(value) + 1, sizeof *values);
    for (int i = 0; i < tensor_size(value); i++) {
        const int page = i / sides[ALONG_COLUMNS] / sides[ALONG_ROWS];
        const int within = i / sides[ALONG_COLUMNS] % sides[ALONG_ROWS] +
                           i % sides[ALONG_COLUMNS] * sides[ALONG_ROWS];
        const int place = is_python ? page + within * sides[ALONG_PAGES]
                                    : within + page * sides[ALONG_ROWS] * sides[ALONG_COLUMNS];
        values[place] = array.is_complex ? value->at[i] : creal(value->at[i]);
    }
    array.values = values;
    return arrays_add(reader, out, &array);
}

/* The unknown variable that the user asks for, or that would be taken if it were known; or NULL. */
static const ProgramVariable *find_lost(const ProgramRun *run, const Selection *selection)
{
    const char *const chosen[] = {
        selection->variable,
        selection->imaginary != NULL ? selection->imaginary : selection->quadrature, NULL};
    const bool is_chosen = selection->variable != NULL;
    const ProgramVariable *first = run->translator.variables;
    const ProgramVariable *end = first + run->translator.variable_count;
    for (const char *const *name = is_chosen ? chosen : run->reader->wanted->names; *name != NULL;
         name++) {
        for (const ProgramVariable *variable = first; variable < end; variable++) {
            if (span_is(span_of(variable->name), *name) &&
                (variable->problem != NULL || !is_chosen)) {
                return variable->problem != NULL ? variable : NULL;
            }
        }
    }
    for (const ProgramVariable *variable = first; variable < end && !is_chosen; variable++) {
        /* One that was a matrix may well be the one that is meant. */
        const bool is_only = end == first + 1;
        if (variable->problem != NULL && (is_only || tensor_size(&variable->value) > 1)) {
            return variable;
        }
    }
    return NULL;
}

static Status list_variables(ProgramRun *run, const Selection *selection, Arrays *out)
{
    Reader *reader = run->reader;
    if (run->stopped_at > 0) {
        return REFUSE(reader, run->stopped_at,
                      "the script passes the limit on work or variables here; run it, and save "
                      "its result");
    }
    const ProgramVariable *lost = find_lost(run, selection);
    if (lost != NULL) {
        const Label name = format_quoted(lost->name);
        return REFUSE(reader, lost->line,
                      "%s depends on this line, where %s; run the script, and save its result",
                      name.text, lost->problem);
    }
    for (int i = 0; i < run->statements.count; i++) {
        const ProgramStatement *statement = &run->statements.at[i];
        Span text = statement->text;
        if (statement->problem != NULL) {
            reader_note_skipped(
                reader, &(Row){.text = span_take_line(&text), .line = statement->line},
                *statement->problem != '\0' ? "unevaluated statement" : "statement");
        }
    }
    for (int i = 0; i < run->translator.variable_count; i++) {
        TRY(list_variable(run, &run->translator.variables[i], out));
    }
    return STATUS_OK;
}

static bool has_extension(const char *file_name, const char *extension)
{
    const char *dot = strrchr(file_name, '.');
    return dot != NULL && span_is(span_of(dot), extension);
}

bool program_is_named(const char *file_name)
{
    return has_extension(file_name, ".m") || has_extension(file_name, ".py");
}

static bool is_python(const char *file_name, const char *text)
{
    if (program_is_named(file_name)) {
        return has_extension(file_name, ".py");
    }
    return strstr(text, "np.") != NULL || strstr(text, "array(") != NULL ||
           (strstr(text, "[[") != NULL && strstr(text, "],") != NULL);
}

/* A script assigns something. A display has rows of numbers on their own, or an = with
 * nothing after it; and Mathematica has {{. Octave's scripts may begin with 1;. */
static bool is_script(const ProgramStatements *statements)
{
    bool assigns = false;
    for (int i = 0; i < statements->count; i++) {
        const Span text = statements->at[i].text;
        Assignment assignment;
        const bool is_assignment = split_assignment(text, &assignment);
        assigns |= is_assignment;
        if (is_assignment ? span_is_empty(assignment.value) || span_skip(&assignment.value, "{{")
                          : span_starts_with_one_of(text, DIGITS "+-.([{") && !span_is(text, "1")) {
            return false;
        }
    }
    return assigns;
}

/* Text of another name may have an = by chance, so it must have made an array. */
static ProgramKind kind_of(const ProgramRun *run)
{
    bool is_meant = program_is_named(run->reader->name);
    for (int i = 0; i < run->translator.variable_count; i++) {
        is_meant |= tensor_size(&run->translator.variables[i].value) > 1;
    }
    if (!is_meant) {
        return PROGRAM_NONE;
    }
    return run->computes || run->translator.has_read_variable || run->statements.hides_lines
               ? PROGRAM_COMPUTED
               : PROGRAM_LITERAL;
}

Status program_list(Reader *reader, const char *text, const Selection *selection, Arrays *out,
                    ProgramKind *kind)
{
    *kind = PROGRAM_NONE;
    if (strchr(text, '=') == NULL) {
        return STATUS_OK;
    }
    Arena arena = {0};
    ProgramRun run = {.reader = reader, .translator.is_python = is_python(reader->name, text)};
    run.statements = statements_split(text, run.translator.is_python, &arena);
    Status status = STATUS_OK;
    if (is_script(&run.statements)) {
        run.translator.calculator.error = &run.error;
        run.translator.variables = arena_allocate(&arena, MAX_SECTIONS, sizeof(ProgramVariable));
        run_block(&run, 0, run.statements.count);
        *kind = kind_of(&run);
        status = list_variables(&run, selection, out);
        forget(&run, span_of(""));
    }
    arena_clear(&arena);
    return status;
}
