#include "ui/command/handin.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "ui/base/utf8.h"
#include "ui/command/exercise_check.h"
#include "ui/lang/literal.h"
#include "ui/read/text_file.h"
#include "ui/session/describe.h"

Status student_check_name(const char *name, Error *error)
{
    bool is_plain = name[strspn(name, " ")] != '\0' && strlen(name) <= MAX_STUDENT_BYTES;
    for (const char *at = name; *at != '\0' && is_plain;) {
        is_plain = !utf8_is_control(utf8_next(&at));
    }
    return is_plain ? STATUS_OK
                    : INVALID(error, "a student's name has 1 to %d bytes, and no control character",
                              MAX_STUDENT_BYTES);
}

uint64_t student_seed(const char *name)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (const unsigned char *at = (const unsigned char *)name; *at != '\0'; at++) {
        const uint8_t folded = (uint8_t)(*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at);
        hash = *at == ' ' ? hash : (hash ^ folded) * UINT64_C(0x100000001B3);
    }
    return (hash ^ (hash >> 48)) & ((UINT64_C(1) << 48) - 1);
}

void handin_write_line(const char *command, const char *name, Buffer *out)
{
    buffer_format(out, "%s ", command);
    const bool is_plain = isalnum((unsigned char)*name) && strchr(name, '%') == NULL;
    words_write((Words){&(Word){name, is_plain ? QUOTE_NONE : QUOTE_DOUBLE}, 1}, out);
    buffer_add(out, "\n");
}

/* The operands as one name. Only $$ is filled in, so nothing of the marker's can reach it. */
static const char *name_in(const Statement *statement, Arena *arena)
{
    char *name = words_join(words_after(statement->words, 1), arena);
    const bool is_literal = statement->words.at[1].quote == QUOTE_SINGLE;
    for (char *at = strstr(name, "$$"); at != NULL && !is_literal; at = strstr(at + 1, "$$")) {
        memmove(at, at + 1, strlen(at));
    }
    return name;
}

static bool is_heading(const Statement *statement, const char *command)
{
    return statement_is(statement, command) && statement->words.count > 1;
}

/* A part begins with an attempt, unless it is the first; and may have more after a semicolon. */
static void read_part(const char *text, int lines_before, Arena *arena, Handin *handin)
{
    Script script;
    script_parse(&script, text);
    FilePart *open = NULL;
    const char *start = NULL;
    for (int i = 0; i < script.count; i++) {
        const Statement *at = &script.statements[i];
        if (is_heading(at, "attempt") && !statement_assigns(at)) {
            if (open != NULL) {
                open->text = arena_copy(arena, start, (size_t)(at->start - start));
            }
            handin->attempts =
                arena_grow(arena, handin->attempts, (size_t)handin->count, sizeof(Attempt));
            Attempt *attempt = &handin->attempts[handin->count++];
            *attempt = (Attempt){name_in(at, arena), {NULL, lines_before + at->line - 1}};
            open = &attempt->commands;
            start = at->end;
        } else if (open == NULL && handin->student == NULL && is_heading(at, "student")) {
            handin->student = name_in(at, arena);
        } else if (open == NULL && handin->stray_line == 0) {
            handin->stray_line = lines_before + at->line;
        }
    }
    if (open != NULL) {
        open->text = arena_format(arena, "%s", start);
    }
    script_free(&script);
}

static void read_parts(char *text, Arena *arena, Handin *handin)
{
    static const char HEADING[] = "attempt ";
    int lines_before = 0;
    int lines = 0;
    for (char *at = strchr(text, '\n'); at != NULL; at = strchr(at + 1, '\n')) {
        lines++;
        if (strncasecmp(at + 1 + strspn(at + 1, " \t"), HEADING, sizeof HEADING - 1) == 0) {
            read_part(arena_copy(arena, text, (size_t)(at + 1 - text)), lines_before, arena,
                      handin);
            text = at + 1;
            lines_before = lines;
        }
    }
    read_part(text, lines_before, arena, handin);
}

Status handin_read(const char *path, Arena *arena, Handin *out, Error *error)
{
    *out = (Handin){0};
    struct stat file;
    /* A pipe would keep the marker waiting. */
    if (stat(path, &file) == 0 && (!S_ISREG(file.st_mode) || file.st_size > MAX_HANDIN_BYTES)) {
        return INVALID(error, "%s is not a plain file of at most 1 MiB", path);
    }
    Buffer text = {0};
    const Status status = text_file_read(path, &text, error);
    char *whole = buffer_finish(&text, arena);
    TRY(status);
    read_parts(whole, arena, out);
    if (out->student == NULL) {
        return INVALID(error, "%s does not begin with student NAME", path);
    }
    return student_check_name(out->student, error);
}

const Attempt *handin_find(const Handin *handin, const char *exercise)
{
    int index = handin->count - 1;
    while (index >= 0 && strcasecmp(handin->attempts[index].exercise, exercise) != 0) {
        index--;
    }
    return index >= 0 ? &handin->attempts[index] : NULL;
}

/* Those that the student has defined since the scene, besides the present one. Each definition
 * changes the settings, so a reset follows. Returns whether there are any. */
static bool describe_other_codes(const Session *session, const Scene *scene, Buffer *out)
{
    const Library *library = &session->library;
    const size_t start = out->length;
    for (int i = 0; i < library->own_code_count; i++) {
        const CodeFamily *code = library->own_codes[i];
        const bool is_new = i >= scene->own_code_count || scene->own_codes[i] != code;
        if (is_new && code != session->model->settings.family) {
            describe_definition(code, scene->state.variables, out);
        }
    }
    buffer_add(out, out->length > start ? "reset\n" : "");
    return out->length > start;
}

/* A lone name may be meant as a word, even if it has a value, so it stays as it was typed. */
static void describe_answer(const char *typed, const Value *value, Buffer *out)
{
    const char *end = typed;
    while (isalpha((unsigned char)*end)) {
        end++;
    }
    Buffer text = {0};
    if (*end == '\0' || value->kind == VALUE_WORD) {
        buffer_add(&text, typed);
    } else {
        literal_write_value(value, &text);
    }
    buffer_add(out, "answer ");
    expression_write(buffer_text(&text), out);
    buffer_add(out, "\n");
    buffer_free(&text);
}

Status handin_describe_attempt(Session *session, const Exercise *exercise, const char *answer,
                               Buffer *out, Error *error)
{
    Arena arena = {0};
    Value value;
    const Status status =
        answer != NULL ? answer_read(session, answer, &arena, &value, error) : STATUS_OK;
    if (status == STATUS_OK) {
        buffer_truncate(out, 0);
        Snapshot before = exercise->scene->state;
        if (describe_other_codes(session, exercise->scene, out)) {
            before.settings = session_defaults(session);
        }
        describe_changes(&before, &(Snapshot){session->model->settings, session->variables}, out);
        const Trace *trace = session->model->trace;
        if (trace != NULL && trace_position(trace) != exercise->scene->trace_position) {
            buffer_format(out, "back start\nstep %" PRIu64 "\n", trace_position(trace));
        }
        if (answer != NULL) {
            const Macro *macro = macros_find(&session->macros, answer);
            describe_answer(macro != NULL ? macro->text : answer, &value, out);
        } else {
            buffer_add(out, "check\n");
        }
    }
    arena_clear(&arena);
    return status;
}
