#include "ui/read/program.h"

#include "ui/read/program_run.h"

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
                      "%s depends on this line, which is not evaluated: %s. Run the script, and "
                      "save its result",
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
        ProgramAssignment assignment;
        const bool is_assignment = statement_split_assignment(text, &assignment);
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
        program_run_block(&run, 0, run.statements.count);
        *kind = kind_of(&run);
        status = list_variables(&run, selection, out);
        program_forget(&run, span_of(""));
    }
    arena_clear(&arena);
    return status;
}
