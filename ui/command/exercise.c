#include "ui/command/exercise.h"

#include "ui/command/exercise_check.h"
#include "ui/command/expansion.h"

static const char *keep(Arena *arena, const char *text)
{
    return text != NULL ? arena_format(arena, "%s", text) : NULL;
}

static FilePart part_of(const Posing *posing, StatementRange range, Arena *arena)
{
    return (FilePart){statements_text(posing->script, range, arena),
                      posing->source->lines_before + posing->script->statements[range.first].line -
                          1};
}

/* Their figures are those of the scene, whatever the student does before asking. */
static Status read_hints(Session *session, const Posing *posing, Exercise *exercise, Error *error)
{
    const StatementRange hints = posing->block.hints;
    Arena *arena = &exercise->arena;
    exercise->hints = (const char **)arena_allocate(arena, (size_t)(hints.end - hints.first),
                                                    sizeof *exercise->hints);
    for (int i = hints.first; i < hints.end; i++) {
        Words words;
        TRY(expansion_fill_in(session, posing->source->arguments,
                              posing->script->statements[i].words, arena, &words, error));
        exercise->hints[exercise->hint_count++] = words_as_prose(words_after(words, 1), arena);
    }
    return STATUS_OK;
}

Status exercise_pose(Session *session, const Posing *posing, Exercise **out, Error *error)
{
    Exercise *exercise = allocate(1, sizeof *exercise);
    Arena *arena = &exercise->arena;
    exercise->name = keep(arena, posing->name.text);
    exercise->file = keep(arena, posing->source->name);
    exercise->folder = keep(arena, posing->source->folder);
    exercise->arguments = words_copy(posing->source->arguments, arena);
    exercise->reading = posing->reading;
    exercise->student = keep(arena, session->coursework->student);
    exercise->question = keep(arena, buffer_text(&posing->question));
    exercise->check = part_of(posing, posing->block.check, arena);
    exercise->solution = part_of(posing, posing->block.solution, arena);
    exercise->checks_scene = posing->block.checks_scene;
    exercise->scene = scene_create(session);
    for (int i = posing->block.solution.first; i < posing->block.solution.end; i++) {
        const Statement *statement = &posing->script->statements[i];
        exercise->takes_answer |=
            statement_is(statement, "answer") && !statement_assigns(statement);
    }
    const Status status = read_hints(session, posing, exercise, error);
    if (status != STATUS_OK) {
        exercise_destroy(exercise);
        return status;
    }
    *out = exercise;
    return coursework_add(session->coursework, out, error);
}

static Status solve(Session *session, const Exercise *exercise, Buffer *answer, Error *error)
{
    session->coursework->solving = answer;
    const Status status = exercise_run_part(session, exercise, exercise->solution, error);
    session->coursework->solving = NULL;
    return status;
}

static Status test_solution(Session *session, const Exercise *exercise, Buffer *answer,
                            Error *error)
{
    const bool has_check = *exercise->check.text != '\0';
    Verdict verdict = {0};
    TRY(has_check ? exercise_check(session, exercise, NULL, &verdict, error) : STATUS_OK);
    if (verdict.is_right) {
        return INVALID(error, "exercise %s: its check passes before the solution", exercise->name);
    }
    TRY(solve(session, exercise, answer, error));
    if (!has_check || *exercise->solution.text == '\0') {
        return STATUS_OK;
    }
    TRY(exercise_check(session, exercise, answer->length > 0 ? buffer_text(answer) : NULL, &verdict,
                       error));
    return verdict.is_right ? STATUS_OK
                            : INVALID(error, "exercise %s: its check fails after the solution: %s",
                                      exercise->name, verdict.detail.message);
}

Status exercise_test(Session *session, const Exercise *exercise, Error *error)
{
    Buffer answer = {0};
    const Status status = test_solution(session, exercise, &answer, error);
    buffer_free(&answer);
    return status;
}

Status exercise_solve_quietly(Session *session, const Exercise *exercise, Error *error)
{
    Host loud = session->host;
    Buffer answer = {0};
    session->host = host_muted(&loud);
    const Status status = solve(session, exercise, &answer, error);
    session->host = loud;
    buffer_free(&answer);
    return status;
}

Status exercise_explanation(Session *session, const Exercise *exercise, Buffer *out, Error *error)
{
    Session *copy = session_create_aside(session);
    copy->coursework->narration = out;
    Status status = scene_enter(exercise->scene, copy, error);
    if (status == STATUS_OK) {
        status = exercise_solve_quietly(copy, exercise, error);
    }
    session_destroy(copy);
    return status;
}

bool exercise_wants_value(const Exercise *exercise)
{
    return exercise->takes_answer || *exercise->solution.text == '\0';
}

bool exercise_wants_state(const Exercise *exercise)
{
    return !exercise->takes_answer;
}
