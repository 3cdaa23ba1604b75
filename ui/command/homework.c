#include "ui/command/homework.h"

#include <string.h>

#include "ui/base/paths.h"
#include "ui/command/handin.h"
#include "ui/lang/exercise_block.h"
#include "ui/read/text_file.h"

Status homework_read(const char *path, Arena *arena, Source *out, Error *error)
{
    Buffer text = {0};
    const Status status = text_file_read(path, &text, error);
    *out = (Source){.name = path,
                    .text = buffer_finish(&text, arena),
                    .folder = path_folder(path, arena),
                    .is_file = true};
    TRY(status);
    Script script;
    script_parse(&script, out->text);
    const int count = script_exercise_count(&script);
    script_free(&script);
    return count > 0 ? STATUS_OK : INVALID(error, "%s has no exercise", path);
}

Status homework_pose(Session *parent, const Source *homework, const char *student, Session **out,
                     Error *error)
{
    Session *session = *out = session_create_aside(parent);
    Coursework *coursework = session->coursework;
    coursework_name_student(coursework, student, student_seed(student));
    coursework->only_poses = true;
    const Settings defaults = session_defaults(session);
    TRY(session_apply(session, &defaults, error));
    TRY(interpreter_run(session, homework, error));
    for (int i = 0; i < coursework->count; i++) {
        const Exercise *exercise = coursework->exercises[i];
        if (*exercise->check.text == '\0') {
            return INVALID(error,
                           "exercise %s of %s has no check; is that the handout, and not the "
                           "homework?",
                           exercise->name, homework->name);
        }
        if (strcmp(exercise->file, homework->name) != 0) {
            return INVALID(error, "exercise %s is in %s, and must be in the homework itself",
                           exercise->name, exercise->file);
        }
    }
    return STATUS_OK;
}

static bool is_within(StatementRange part, int index)
{
    /* Its heading is the statement before it. */
    return part.end > part.first && index >= part.first - 1 && index < part.end;
}

static Status write_commands(const Script *script, Buffer *out, Error *error)
{
    ExerciseBlock block = {0};
    int depth = 0;
    for (int i = 0; i < script->count; i++) {
        const Statement *statement = &script->statements[i];
        const bool is_exercise = statement_opens_exercise(statement);
        if (statement->problem != NULL) {
            return INVALID(error, "line %d: %s", statement->line, statement->problem);
        }
        if (is_exercise) {
            TRY(exercise_block_read(script, i, &block, error));
        }
        if (is_within(block.check, i) || is_within(block.solution, i)) {
            continue;
        }
        depth -= statement_is(statement, "end");
        buffer_format(out, "%s%*s%.*s\n", is_exercise ? "\n" : "", 4 * depth, "",
                      (int)(statement->end - statement->start), statement->start);
        depth += is_exercise || statement_is(statement, "for");
    }
    return STATUS_OK;
}

Status homework_write_handout(const Source *homework, Buffer *out, Error *error)
{
    Script script;
    script_parse(&script, homework->text);
    if (*homework->text == '#') {
        buffer_format(out, "%.*s\n", (int)strcspn(homework->text, "\n"), homework->text);
    }
    buffer_add(out, "# Open it with: stbcx --tui -c 'student YOUR NAME' THIS-FILE\n\n");
    /* It is marked from the defaults, so it must be worked from them. */
    buffer_add(out, statement_is(script.statements, "reset") ? "" : "reset\n");
    const Status status = write_commands(&script, out, error);
    script_free(&script);
    return status;
}
