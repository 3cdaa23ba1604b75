#include "ui/command/interpreter.h"

#include <stdlib.h>
#include <string.h>

#include "ui/base/paths.h"
#include "ui/base/shipped.h"
#include "ui/base/utf8.h"
#include "ui/command/exercise.h"
#include "ui/command/expansion.h"
#include "ui/command/lesson_progress.h"
#include "ui/command/turns.h"
#include "ui/read/text_file.h"

typedef struct {
    Arena arena;
    const char *variable;
    LoopValues values;
    int index;
    double passes; /* with those of the loops around it */
} Loop;

typedef struct {
    Script script;
    Source source; /* copied into the script's arena, without its text */
    int next;
    int loop_count;
    Loop loops[MAX_LOOP_DEPTH];
    int step;       /* its pauses so far */
    int first_step; /* that is to be shown */
    Posing posing;  /* while its script is not NULL */
} SourceFrame;

struct Interpreter {
    Session *session;
    int depth;
    SourceFrame frames[MAX_SOURCE_DEPTH + 1]; /* the first may be a typed line */
    bool is_paused;
    bool is_batch;
    Exercise *waiting; /* the exercise that it has paused at; or NULL */
    bool has_only_narrated;
    Turns turns;
    Breakpoints breakpoints;
};

Interpreter *interpreter_create(Session *session)
{
    Interpreter *interpreter = allocate(1, sizeof *interpreter);
    interpreter->session = session;
    return interpreter;
}

static void pop_loop(SourceFrame *frame)
{
    arena_clear(&frame->loops[--frame->loop_count].arena);
}

static void end_posing(Interpreter *interpreter, SourceFrame *frame)
{
    Coursework *coursework = interpreter->session->coursework;
    if (coursework->narration == &frame->posing.question) {
        coursework->narration = NULL;
    }
    buffer_free(&frame->posing.question);
    frame->posing.script = NULL;
}

static void pop_frame(Interpreter *interpreter)
{
    SourceFrame *frame = &interpreter->frames[--interpreter->depth];
    while (frame->loop_count > 0) {
        pop_loop(frame);
    }
    end_posing(interpreter, frame);
    script_free(&frame->script);
}

void interpreter_destroy(Interpreter *interpreter)
{
    while (interpreter != NULL && interpreter->depth > 0) {
        pop_frame(interpreter);
    }
    if (interpreter != NULL) {
        turns_free(&interpreter->turns);
    }
    free(interpreter);
}

static const char *keep(Arena *arena, const char *text)
{
    return text != NULL ? arena_format(arena, "%s", text) : NULL;
}

Status interpreter_push(Interpreter *interpreter, const Source *source, Error *error)
{
    if (interpreter->depth == COUNT_OF(interpreter->frames)) {
        return FAIL(error, STATUS_TOO_LARGE,
                    "files are nested deeper than the limit of %d; does %s source itself?",
                    MAX_SOURCE_DEPTH, source->name);
    }
    SourceFrame *frame = &interpreter->frames[interpreter->depth++];
    *frame = (SourceFrame){.posing.reading = ++interpreter->session->coursework->readings};
    script_parse(&frame->script, source->text);
    Arena *arena = &frame->script.arena;
    frame->source = (Source){.name = keep(arena, source->name),
                             .folder = keep(arena, source->folder),
                             .is_file = source->is_file,
                             .arguments = words_copy(source->arguments, arena),
                             .lines_before = source->lines_before};
    return STATUS_OK;
}

Status interpreter_push_file(Interpreter *interpreter, const char *path, Words arguments,
                             Error *error)
{
    Buffer text = {0};
    Arena arena = {0};
    Status status = text_file_read(path, &text, error);
    if (status == STATUS_OK) {
        const Source source = {.name = path,
                               .text = buffer_text(&text),
                               .folder = path_folder(path, &arena),
                               .is_file = true,
                               .arguments = arguments};
        status = interpreter_push(interpreter, &source, error);
    }
    arena_clear(&arena);
    buffer_free(&text);
    return status;
}

static Status expand_and_execute(Interpreter *interpreter, const SourceFrame *frame,
                                 const Statement *statement, Error *error)
{
    if (statement->problem != NULL) {
        return INVALID(error, "%s", statement->problem);
    }
    Arena arena = {0};
    Words words;
    Status status = expansion_fill_in(interpreter->session, frame->source.arguments,
                                      statement->words, &arena, &words, error);
    if (status == STATUS_OK) {
        status = command_execute(interpreter->session, interpreter, words,
                                 frame->source.name == NULL, error);
    }
    buffer_free(&interpreter->session->notes); /* any that a failure left undelivered */
    arena_clear(&arena);
    return status;
}

/* Past the exercise's end, and past any pause there, since the exercise itself has waited. */
static int after_exercise(const Script *script, int exercise)
{
    const int next = script->statements[exercise].partner + 1;
    return next + (next < script->count && statement_is(&script->statements[next], "pause"));
}

static Status pose(Interpreter *interpreter, SourceFrame *frame, Error *error)
{
    Session *session = interpreter->session;
    Exercise *exercise = NULL;
    TRY(exercise_pose(session, &frame->posing, &exercise, error));
    frame->next = after_exercise(&frame->script, frame->posing.block.scene.first - 1);
    end_posing(interpreter, frame);
    if (interpreter->is_batch) {
        return session->coursework->only_poses ? STATUS_OK
                                               : exercise_test(session, exercise, error);
    }
    exercise->was_solved = lesson_progress_has_solved(session, exercise->file, exercise->name);
    session->coursework->open = interpreter->waiting = exercise;
    interpreter_pause(interpreter);
    return STATUS_OK;
}

static Status run_next(Interpreter *interpreter, SourceFrame *frame, Error *error)
{
    const bool is_posed =
        frame->posing.script != NULL && frame->next == frame->posing.block.scene.end;
    const Statement *statement =
        &frame->script.statements[is_posed ? frame->posing.block.scene.first - 1 : frame->next++];
    const Status status = is_posed ? pose(interpreter, frame, error)
                                   : expand_and_execute(interpreter, frame, statement, error);
    interpreter->has_only_narrated &=
        statement_is(statement, "say") || statement_is(statement, "pause");
    if (status != STATUS_OK && frame->source.name != NULL) {
        error_set(error, "%s:%d: %s", frame->source.name,
                  frame->source.lines_before + statement->line, error->message);
    }
    frame->next -= status != STATUS_OK && !is_posed;
    return status;
}

static Status pass_to_file(Interpreter *interpreter, Error *error)
{
    if (interpreter->turns.files != NULL && !interpreter_needs_default_seed(interpreter)) {
        turns_follow_student(&interpreter->turns, interpreter->session);
    }
    return turns_pass_to_file(&interpreter->turns, interpreter->session, error);
}

/* After an exercise, the file goes on from its solution, whatever the student made of it. */
static Status take_turn(Interpreter *interpreter, Error *error)
{
    Session *session = interpreter->session;
    const Exercise *exercise = interpreter->waiting;
    interpreter->has_only_narrated = exercise == NULL;
    TRY(pass_to_file(interpreter, error));
    if (exercise == NULL) {
        return STATUS_OK;
    }
    session->coursework->open = NULL;
    const Status status = exercise_solve_quietly(session, exercise, error);
    interpreter->waiting = status == STATUS_CANCELLED ? interpreter->waiting : NULL;
    if (status == STATUS_CANCELLED) {
        Error never;
        scene_enter(exercise->scene, session, &never);
    }
    return status;
}

/* Exercises that are begun at the prompt must not see the variables that the user has already. */
static Status begin_file(Interpreter *interpreter, const SourceFrame *frame, Error *error)
{
    if (interpreter->is_batch || interpreter->turns.files != NULL || frame->source.name == NULL ||
        interpreter->frames[0].source.name != NULL || script_exercise_count(&frame->script) == 0) {
        return STATUS_OK;
    }
    turns_begin_afresh(&interpreter->turns, interpreter->session);
    return pass_to_file(interpreter, error);
}

static void end_file(Interpreter *interpreter, const SourceFrame *frame)
{
    if (!interpreter->is_batch && frame->step > 0) {
        lesson_progress_reach(interpreter->session, frame->source.name, LESSON_FINISHED);
    }
    pop_frame(interpreter);
}

Status interpreter_resume(Interpreter *interpreter, Error *error)
{
    Session *session = interpreter->session;
    Snapshot before_typed = session_snapshot(session);
    Status status = take_turn(interpreter, error);
    /* A loop of pauses must be as easy to interrupt as any other. */
    bool is_first = !interpreter->is_paused;
    interpreter->is_paused = false;
    while (status == STATUS_OK && interpreter->depth > 0 && !interpreter->is_paused &&
           !session->wants_quit) {
        SourceFrame *frame = &interpreter->frames[interpreter->depth - 1];
        if (frame->next == frame->script.count) {
            end_file(interpreter, frame);
            continue;
        }
        const Breakpoints stops = interpreter->breakpoints;
        if (interpreter->depth == 1 && stops.pauses_before != NULL &&
            stops.pauses_before(stops.context, frame->next)) {
            interpreter->is_paused = true;
            break;
        }
        /* Many quick commands are long work too. */
        if (!is_first && !session->host.busy(session->host.context, "", PROGRESS_UNKNOWN)) {
            status = CANCELLED(error);
            break;
        }
        is_first = false;
        if (frame->source.name == NULL) {
            workspace_replace(&before_typed.variables, NULL);
            before_typed = session_snapshot(session);
        }
        status = frame->next == 0 ? begin_file(interpreter, frame, error) : STATUS_OK;
        status = status == STATUS_OK ? run_next(interpreter, frame, error) : status;
    }
    if (!interpreter->is_batch && (interpreter->is_paused || interpreter->turns.files != NULL)) {
        turns_pass_to_user(&interpreter->turns, session);
    }
    if (status != STATUS_OK && status != STATUS_CANCELLED &&
        interpreter->frames[0].source.name == NULL) {
        session_restore(session, &before_typed);
    }
    workspace_replace(&before_typed.variables, NULL);
    return status;
}

const char *interpreter_without_place(const char *message)
{
    for (const char *at = strchr(message, ':'); at != NULL; at = strchr(at + 1, ':')) {
        const size_t digits = strspn(at + 1, "0123456789");
        if (digits > 0 && strncmp(at + 1 + digits, ": ", 2) == 0) {
            return at + digits + 3;
        }
    }
    return message;
}

Status interpreter_run(Session *session, const Source *source, Error *error)
{
    Interpreter *interpreter = interpreter_create(session);
    interpreter->is_batch = true;
    Status status = interpreter_push(interpreter, source, error);
    while (status == STATUS_OK && interpreter->depth > 0 && !session->wants_quit) {
        status = interpreter_resume(interpreter, error);
    }
    interpreter_destroy(interpreter);
    return status;
}

void interpreter_set_breakpoints(Interpreter *interpreter, Breakpoints breakpoints)
{
    interpreter->breakpoints = breakpoints;
}

bool interpreter_is_paused(const Interpreter *interpreter)
{
    return interpreter->is_paused;
}

static const SourceFrame *top(const Interpreter *interpreter)
{
    return &interpreter->frames[interpreter->depth - 1];
}

Exercise *interpreter_exercise(const Interpreter *interpreter)
{
    return interpreter->is_paused ? interpreter->waiting : NULL;
}

bool interpreter_has_only_narrated(const Interpreter *interpreter)
{
    return interpreter->has_only_narrated;
}

void interpreter_aim_at_step(Interpreter *interpreter, int step)
{
    interpreter->frames[interpreter->depth - 1].first_step = step;
}

int interpreter_steps_to_go(const Interpreter *interpreter)
{
    return interpreter->is_paused
               ? max_int(0, top(interpreter)->first_step - top(interpreter)->step)
               : 0;
}

const char *interpreter_name(const Interpreter *interpreter)
{
    return interpreter->depth > 0 ? top(interpreter)->source.name : NULL;
}

bool interpreter_needs_default_seed(const Interpreter *interpreter)
{
    Arena arena = {0};
    const char *file = interpreter_name(interpreter);
    const bool needs = file != NULL && utf8_skip(&file, shipped_path("", &arena)) &&
                       !utf8_skip(&file, "homework/");
    arena_clear(&arena);
    return needs;
}

const char *interpreter_folder(const Interpreter *interpreter)
{
    return top(interpreter)->source.folder;
}

bool interpreter_is_in_file(const Interpreter *interpreter)
{
    return interpreter->depth > 0 && top(interpreter)->source.is_file;
}

int interpreter_step_count(const Interpreter *interpreter)
{
    const Script *script = &top(interpreter)->script;
    int steps = 0;
    int loop_end = 0;
    for (int i = 0; i < script->count; i++) {
        const Statement *statement = &script->statements[i];
        loop_end = max_int(loop_end, statement_is(statement, "for") ? statement->partner : 0);
        const bool is_exercise = statement_opens_exercise(statement) && statement->problem == NULL;
        const bool waits = is_exercise || statement_is(statement, "pause");
        if (waits && i < loop_end) {
            return 0;
        }
        i = is_exercise ? max_int(i, after_exercise(script, i) - 1) : i;
        steps += waits || i == script->count - 1;
    }
    return steps;
}

void interpreter_pause(Interpreter *interpreter)
{
    SourceFrame *frame = &interpreter->frames[interpreter->depth - 1];
    interpreter->is_paused = true;
    if (!interpreter->is_batch && ++frame->step >= frame->first_step) {
        lesson_progress_reach(interpreter->session, frame->source.name, frame->step);
    }
}

/* The statement that is running, if it was written as this keyword and so has its partner. */
static Status find_own(const SourceFrame *frame, const char *keyword, const Statement **out,
                       Error *error)
{
    *out = &frame->script.statements[frame->next - 1];
    return statement_is(*out, keyword)
               ? STATUS_OK
               : INVALID(error, "%s must be written plainly, not quoted or in a variable", keyword);
}

static double passes_so_far(const Interpreter *interpreter)
{
    for (int depth = interpreter->depth - 1; depth >= 0; depth--) {
        const SourceFrame *frame = &interpreter->frames[depth];
        if (frame->loop_count > 0) {
            return frame->loops[frame->loop_count - 1].passes;
        }
    }
    return 1.0;
}

Status interpreter_begin_loop(Interpreter *interpreter, const char *variable, LoopValues values,
                              Arena *arena, Error *error)
{
    SourceFrame *frame = &interpreter->frames[interpreter->depth - 1];
    const Statement *statement = NULL;
    TRY(find_own(frame, "for", &statement, error));
    const double passes = passes_so_far(interpreter) * values.count;
    if (passes > MAX_LOOP_PASSES) {
        return FAIL(error, STATUS_TOO_LARGE,
                    "with the loops around it, this loop would run %.0f times, and the limit is %d",
                    passes, MAX_LOOP_PASSES);
    }
    TRY(macros_set(&interpreter->session->macros, variable, &values.at[0], error));
    variable = arena_format(arena, "%s", variable);
    frame->loops[frame->loop_count++] = (Loop){*arena, variable, values, 0, passes};
    *arena = (Arena){0};
    return STATUS_OK;
}

Status interpreter_end_loop(Interpreter *interpreter, Error *error)
{
    SourceFrame *frame = &interpreter->frames[interpreter->depth - 1];
    const Statement *statement = NULL;
    TRY(find_own(frame, "end", &statement, error));
    Loop *loop = &frame->loops[frame->loop_count - 1];
    if (++loop->index == loop->values.count) {
        pop_loop(frame);
        return STATUS_OK;
    }
    frame->next = statement->partner + 1;
    return macros_set(&interpreter->session->macros, loop->variable, &loop->values.at[loop->index],
                      error);
}

Status interpreter_begin_exercise(Interpreter *interpreter, const char *name, Error *error)
{
    SourceFrame *frame = &interpreter->frames[interpreter->depth - 1];
    Coursework *coursework = interpreter->session->coursework;
    const Statement *statement = NULL;
    TRY(find_own(frame, "exercise", &statement, error));
    if (coursework->narration != NULL || coursework->solving != NULL) {
        return INVALID(error, "an exercise cannot stand inside another");
    }
    TRY(exercise_block_read(&frame->script, frame->next - 1, &frame->posing.block, error));
    frame->posing.script = &frame->script;
    frame->posing.source = &frame->source;
    frame->posing.name = label_format("%s", name);
    coursework->narration = &frame->posing.question;
    return STATUS_OK;
}
