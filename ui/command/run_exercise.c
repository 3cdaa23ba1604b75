/* exercise, and what the student types at one: answer, check, hint, solution and attempt. */
#include <string.h>

#include "ui/command/actions.h"
#include "ui/command/exercise.h"
#include "ui/command/exercise_check.h"
#include "ui/command/handin.h"
#include "ui/command/lesson_progress.h"
#include "ui/command/turns.h"

#define EXAMPLE                                                                                    \
    "exercise half; say Halve 17.; hint It is not whole.; check; expect answer == 8.5; solution; " \
    "answer 17/2; end"

static Status run_exercise(Call *call)
{
    return interpreter_begin_exercise(call->interpreter, call->operands.at[0].text, call->error);
}

const Command EXERCISE_COMMAND = {
    .name = "exercise",
    .usage = "NAME",
    .summary = "Sets a task, with a scene, hints, a check and a solution, up to end.",
    .details = "In batch, it fails if its check passes before the solution, or fails after it.",
    .example = EXAMPLE,
    .run = run_exercise,
    .fewest_words = 1,
    .most_words = 1,
    .role = ROLE_CONTROL,
};

static Status find_open(Call *call, Exercise **out)
{
    *out = call->session->coursework->open;
    return *out != NULL ? STATUS_OK
                        : INVALID(call->error,
                                  "no exercise is open. %s is for the exercises of a lesson or "
                                  "of homework; lesson lists the lessons",
                                  call->command->name);
}

static void respond(Call *call, const Exercise *exercise, const char *text)
{
    result_add_prose(call->result, "%s", text)->key = "text";
    call->result->is_reply = true;
    result_add_figure(call->result, "exercise", NULL, json_string(exercise->name));
}

static Status praise(Call *call, Exercise *exercise)
{
    Buffer text = {0};
    buffer_add(&text, "Right.");
    const Status status = exercise_explanation(call->session, exercise, &text, call->error);
    exercise->is_solved = call->session->coursework->is_answered = true;
    lesson_progress_solve(call->session, exercise->file, exercise->name);
    respond(call, exercise, buffer_finish(&text, &call->scratch));
    return status;
}

/* A handout has no check, so the attempt is only kept. */
static Status note_attempt(Call *call, Exercise *exercise, const char *answer)
{
    Coursework *coursework = call->session->coursework;
    if (!exercise_is_for_student(exercise, coursework)) {
        return INVALID(call->error, "these numbers are not yours. Type student YOUR NAME, and then "
                                    "open the handout again");
    }
    if (call->model->settings.seed != exercise->scene->state.settings.seed) {
        return INVALID(call->error, "the seed has changed, and a hand-in must keep yours; attempt "
                                    "puts the scene back");
    }
    TRY(handin_describe_attempt(call->session, exercise, answer, &exercise->work, call->error));
    coursework->is_answered = coursework->has_unsaved_answers = true;
    respond(call, exercise,
            arena_format(&call->scratch, "Noted: %.200s. handin FILE saves your answers.",
                         answer != NULL ? answer : "this state"));
    return STATUS_OK;
}

static Status submit(Call *call, const char *answer)
{
    Buffer *solving = call->session->coursework->solving;
    if (solving != NULL) {
        buffer_truncate(solving, answer != NULL ? 0 : solving->length);
        buffer_add(solving, answer != NULL ? answer : "");
        return STATUS_OK;
    }
    Exercise *exercise = NULL;
    TRY(find_open(call, &exercise));
    if (*exercise->check.text == '\0') {
        return note_attempt(call, exercise, answer);
    }
    Verdict verdict;
    TRY(exercise_check(call->session, exercise, answer, &verdict, call->error));
    TRY(handin_describe_attempt(call->session, exercise, answer, &exercise->work, call->error));
    if (verdict.is_right) {
        TRY(praise(call, exercise));
    } else {
        respond(call, exercise,
                arena_format(&call->scratch, "Not yet. %s", verdict.reason.message));
    }
    result_add_figure(call->result, "correct", NULL, json_boolean(verdict.is_right));
    return STATUS_OK;
}

static Status run_answer(Call *call)
{
    return submit(call, words_join(call->operands, &call->scratch));
}

const Command ANSWER_COMMAND = {
    .name = "answer",
    .usage = "VALUE",
    .summary = "Answers the open exercise with any expression, or a word, and checks it.",
    .keys = "exercise, correct, text",
    .example = EXAMPLE "; attempt half; answer 8.5",
    .run = run_answer,
    .fewest_words = 1,
    .most_words = ANY_NUMBER,
    .role = ROLE_CONTROL,
    .is_aside = true,
    .operands = OPERANDS_EXPRESSION,
};

static Status run_check(Call *call)
{
    return submit(call, NULL);
}

const Command CHECK_COMMAND = {
    .name = "check",
    .summary = "Checks the present state against the open exercise.",
    .keys = "exercise, correct, text",
    .example = EXAMPLE "; attempt half; check",
    .run = run_check,
    .role = ROLE_CONTROL,
    .is_aside = true,
};

static Status run_hint(Call *call)
{
    Exercise *exercise = NULL;
    TRY(find_open(call, &exercise));
    const int count = exercise->hint_count;
    const int given = exercise->hints_given++ % (count + 1);
    if (given < count) {
        respond(call, exercise,
                arena_format(&call->scratch, "Hint %d of %d: %s", given + 1, count,
                             exercise->hints[given]));
    } else {
        respond(call, exercise,
                arena_format(&call->scratch, "There are no%s hints.%s", count > 0 ? " more" : "",
                             *exercise->solution.text != '\0'
                                 ? " Type solution to see how it is done."
                                 : ""));
    }
    return STATUS_OK;
}

const Command HINT_COMMAND = {
    .name = "hint",
    .summary = "Gives the next hint for the open exercise.",
    .details = "After the last, they start again.",
    .keys = "exercise, text",
    .example = EXAMPLE "; attempt half; hint",
    .run = run_hint,
    .role = ROLE_CONTROL,
    .is_aside = true,
};

static Status run_solution(Call *call)
{
    Exercise *exercise = NULL;
    TRY(find_open(call, &exercise));
    if (*exercise->solution.text == '\0') {
        return INVALID(call->error, "this exercise comes without its solution");
    }
    Buffer text = {0};
    Script script;
    script_parse(&script, exercise->solution.text);
    for (int i = 0; i < script.count; i++) {
        if (!statement_is(&script.statements[i], "say")) {
            buffer_add(&text, text.length > 0 ? "; " : "Solution: ");
            buffer_add(&text, words_join(script.statements[i].words, &call->scratch));
        }
    }
    script_free(&script);
    const Status status = exercise_explanation(call->session, exercise, &text, call->error);
    respond(call, exercise, buffer_finish(&text, &call->scratch));
    return status;
}

const Command SOLUTION_COMMAND = {
    .name = "solution",
    .summary = "Shows the solution of the open exercise.",
    .details = "It changes nothing, so you can still type it yourself.",
    .keys = "exercise, text",
    .example = EXAMPLE "; attempt half; solution",
    .run = run_solution,
    .role = ROLE_CONTROL,
    .is_aside = true,
};

static Status run_skip(Call *call)
{
    Exercise *exercise = NULL;
    TRY(find_open(call, &exercise));
    call->session->coursework->wants_next = true;
    return STATUS_OK;
}

const Command SKIP_COMMAND = {
    .name = "skip",
    .summary = "Goes on from the open exercise, without answering it.",
    .example = EXAMPLE "; attempt half; skip",
    .run = run_skip,
    .role = ROLE_CONTROL,
};

static Status find_named(Call *call, Exercise **out)
{
    const Coursework *coursework = call->session->coursework;
    *out = coursework_find(coursework, call->operands.at[0].text);
    if (*out != NULL || coursework->count == 0) {
        return *out != NULL ? STATUS_OK
                            : INVALID(call->error, "no exercise has been set yet; first run the "
                                                   "lesson or the handout that has it");
    }
    Choices names = {0};
    for (int i = 0; i < coursework->count; i++) {
        choices_add(&names, coursework->exercises[i]->name);
    }
    int index = 0;
    TRY(choices_pick(&names, "exercise", call->operands.at[0].text, &index, call->error));
    *out = coursework->exercises[index];
    return STATUS_OK;
}

static Status run_attempt(Call *call)
{
    Exercise *exercise = NULL;
    TRY(call->operands.count > 0 ? find_named(call, &exercise) : find_open(call, &exercise));
    TRY(scene_show(exercise->scene, call->session, call->error));
    turns_recall_variables(exercise->scene, call->session, true);
    call->session->coursework->open = exercise;
    respond(call, exercise, exercise->question);
    return STATUS_OK;
}

const Command ATTEMPT_COMMAND = {
    .name = "attempt",
    .usage = "[NAME]",
    .summary = "Opens an exercise that has been set, or starts the open one again, on its scene.",
    .keys = "exercise, text",
    .example = EXAMPLE "; attempt half",
    .run = run_attempt,
    .most_words = 1,
    .role = ROLE_CONTROL,
    .is_aside = true,
};
