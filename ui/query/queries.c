#include "ui/query/queries.h"

#include <assert.h>
#include <string.h>

#include "ui/query/built_in.h"
#include "ui/query/options.h"

const Command *const QUERY_TABLE[] = {
    &SHOW_COMMAND,
    &PRINT_COMMAND,
    &WHO_COMMAND,
    &CODES_COMMAND,
    &BASIS_COMMAND,
    &WEIGHTS_COMMAND,
    &CODEWORD_COMMAND,
    &CONSTELLATION_COMMAND,
    &GENERATOR_COMMAND,
    &HEQ_COMMAND,
    &ENCODE_COMMAND,
    &RMATRIX_COMMAND,
    &COUPLING_COMMAND,
    &COMPLEXITY_COMMAND,
    &DECODE_COMMAND,
    &LLR_COMMAND,
    &TRACE_COMMAND,
    &MINDET_COMMAND,
    &CAPACITY_COMMAND,
    &OUTAGE_COMMAND,
    &SER_COMMAND,
    &THEORY_COMMAND,
    &SWEEP_COMMAND,
    &COMPARE_COMMAND,
    NULL,
};

const Command *query_named(const char *name)
{
    const Command *const *row = QUERY_TABLE;
    while (*row != NULL && !names_equal((*row)->name, name)) {
        row++;
    }
    return *row;
}

void sweepable_commands(Choices *choices)
{
    for (const Command *const *row = QUERY_TABLE; *row != NULL; row++) {
        if ((*row)->figures[0] != NULL) {
            choices_add(choices, (*row)->name);
        }
    }
}

static Status parse_operands(Call *call, const Scope *scope, Query *query)
{
    const Command *command = call->command;
    const OperandKind kind = command->operands;
    if (command->parse != NULL) {
        return command->parse(call, scope, query);
    }
    for (int i = 0; kind == OPERANDS_CODES && i < call->operands.count; i++) {
        TRY(options_add_variation(scope, &(Tunable){&SETTING_TABLE[0], {"code"}},
                                  call->operands.at[i].text, query, call->error));
    }
    if ((kind != OPERANDS_EXPRESSION && kind != OPERANDS_LIST) || call->operands.count == 0) {
        return STATUS_OK;
    }
    const Dialect dialect = {.list = kind == OPERANDS_LIST ? LIST_OF_SPACES : LIST_NONE};
    return parse_expression(&(ParseRequest){scope, dialect, &query->arena, call->error},
                            words_join(call->operands, &query->arena), &query->expression);
}

/* It is saved as it was typed, unless its options took values from names that may change, or name a
 * file. */
static const char *write_text(Query *query, Words words, bool is_rewritten)
{
    Buffer text = {0};
    buffer_add(&text, query->command->name);
    const bool is_sweep = query->inner != NULL;
    const Words typed = is_rewritten ? query->operands : words;
    if (!is_sweep && typed.count > 0) {
        buffer_add(&text, " ");
        words_write(typed, &text);
    }
    for (int i = 0; is_sweep && i < query->variation_count; i++) {
        buffer_format(&text, " %s ", query->variations[i].tunable.name.text);
        if (is_rewritten) {
            variation_write(&query->variations[i], &text);
        } else {
            words_write((Words){&query->operands.at[2 * i + 1], 1}, &text);
        }
    }
    if (is_sweep) {
        buffer_format(&text, " %s", query->inner->text);
    }
    if (is_rewritten || is_sweep) {
        options_write(query, &text);
    }
    return buffer_finish(&text, &query->arena);
}

/* A sweep's own options may stand among those of its command, so they are moved to the end. */
static Words copy_words(const Command *command, Words words, Arena *arena)
{
    Word *copies = arena_allocate(arena, (size_t)words.count, sizeof *copies);
    int count = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < words.count; i++) {
            const char *text = words.at[i].text;
            const char *equals = strchr(text, '=');
            const bool is_last = command->operands == OPERANDS_SWEEP && equals != NULL &&
                                 equals[1] != '\0' && options_begun_by(command, words, i) >= 0;
            if (is_last == (pass == 1)) {
                copies[count++] = (Word){arena_format(arena, "%s", text), words.at[i].quote};
            }
        }
    }
    return (Words){copies, count};
}

Status query_parse(Session *session, const Command *command, Words words, Query **out, Error *error)
{
    assert(command->role == ROLE_QUERY);
    Query *query = allocate(1, sizeof *query);
    query->references = 1;
    query->command = command;
    query->influences = ALL_INFLUENCES & ~command->ignores;
    words = copy_words(command, words, &query->arena);

    Call call = {.session = session, .model = session->model, .command = command, .error = error};
    Workspace *used = NULL;
    Scope scope = call_scope(&call);
    scope.captured = &used;
    Status status = options_read(&call, &scope, words, query->options, query, &query->arena);
    query->operands = call.operands;
    if (status == STATUS_OK) {
        status = parse_operands(&call, &scope, query);
    }
    if (status == STATUS_OK) {
        query->text =
            write_text(query, words, used != NULL || options_of_type(query, AS_FILE) != NULL);
        query_replace(out, query_share(query));
    }
    query_replace(&query, NULL);
    workspace_replace(&used, NULL);
    arena_clear(&call.scratch);
    return status;
}

Call query_call(Session *session, Model *model, const Query *query, Error *error)
{
    return (Call){.session = session,
                  .model = model,
                  .command = query->command,
                  .operands = query->operands,
                  .options = query->options,
                  .query = query,
                  .error = error};
}

Status query_run(Session *session, Model *model, const Query *query, bool is_live, Result **out,
                 Error *error)
{
    Call call = query_call(session, model, query, error);
    call.is_live = is_live;
    const Status status = call_run(&call);
    *out = call.result;
    return status;
}
