#include "ui/command/marking.h"

#include <errno.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "ui/base/child.h"
#include "ui/base/interrupt.h"
#include "ui/command/actions.h"
#include "ui/command/command_table.h"
#include "ui/command/exercise_check.h"
#include "ui/command/interpreter.h"

/* All three lists say what is allowed, so whatever is added to the program is refused until it is
 * listed here. */
static bool is_permitted_action(const Command *command)
{
    static const Command *const PERMITTED[] = {
        &SET_COMMAND,    &RESET_COMMAND, &PIN_COMMAND,    &UNPIN_COMMAND,  &DRAW_COMMAND,
        &ASSIGN_COMMAND, &CLEAR_COMMAND, &DEFINE_COMMAND, &STEP_COMMAND,   &BACK_COMMAND,
        &EXPECT_COMMAND, &LET_COMMAND,   &FOR_COMMAND,    &END_COMMAND,    &VIEW_COMMAND,
        &SAY_COMMAND,    &PAUSE_COMMAND, &CHECK_COMMAND,  &ANSWER_COMMAND,
    };
    bool is_listed = false;
    for (int i = 0; i < COUNT_OF(PERMITTED); i++) {
        is_listed |= command == PERMITTED[i];
    }
    return is_listed;
}

static bool are_permitted_operands(OperandKind kind)
{
    return kind == OPERANDS_PLAIN || kind == OPERANDS_EXPRESSION || kind == OPERANDS_LIST ||
           kind == OPERANDS_SETTING || kind == OPERANDS_SWEEP || kind == OPERANDS_CODES;
}

static bool is_permitted_option(OptionType type)
{
    return type == AS_COUNT || type == AS_REAL || type == AS_SNRS || type == AS_EBN0S ||
           type == AS_CHOICE || type == AS_FIGURE || type == AS_CODES;
}

static Status permit(const Command *command, const OptionValue *options, Error *error)
{
    const bool is_permitted =
        command->role == ROLE_QUERY
            ? are_permitted_operands(command->operands) && !command->reads_file
            : is_permitted_action(command);
    if (!is_permitted) {
        return INVALID(error, "a hand-in may not use %s", command->name);
    }
    for (int i = 0; i < command->option_count; i++) {
        if (options[i].is_given && !is_permitted_option(command->options[i].type)) {
            return INVALID(error, "a hand-in may not use %s=", command->options[i].name);
        }
    }
    return STATUS_OK;
}

Status marking_permit(const Call *call)
{
    if (!call->session->coursework->is_guarded) {
        return STATUS_OK;
    }
    TRY(permit(call->command, call->options, call->error));
    for (const Query *query = call->query; query != NULL; query = query->inner) {
        TRY(permit(query->command, query->options, call->error));
    }
    return STATUS_OK;
}

/* If the solution changes no setting, neither need the student, and what they have changed is left
 * out: otherwise they could put an easier question in this one's place. */
static bool is_about_scene(const Exercise *exercise)
{
    Script solution;
    script_parse(&solution, exercise->solution.text);
    bool only_computes = solution.count > 0;
    for (int i = 0; i < solution.count; i++) {
        const Statement *statement = &solution.statements[i];
        const Command *command = command_named(statement->words.at[0].text);
        only_computes &= command == NULL || statement_assigns(statement) ||
                         command->role == ROLE_QUERY || command->is_aside ||
                         command == &LET_COMMAND || command == &FOR_COMMAND ||
                         command == &END_COMMAND;
    }
    script_free(&solution);
    return exercise->checks_scene || only_computes;
}

static bool never_stop(void *context, const char *activity, double fraction)
{
    (void)context;
    (void)activity;
    (void)fraction;
    return true;
}

/* The limit on open files stands behind the lists above. The check is the lecturer's, and may read
 * files again. */
static Status replay(Session *session, const Attempt *attempt, Buffer *answer, Error *error)
{
    struct rlimit files;
    if (getrlimit(RLIMIT_NOFILE, &files) != 0 ||
        setrlimit(RLIMIT_NOFILE, &(struct rlimit){0, files.rlim_max}) != 0) {
        return FAIL(error, STATUS_SYSTEM, "cannot confine the attempt: %s", strerror(errno));
    }
    session->coursework->is_guarded = true;
    session->coursework->solving = answer;
    const Source source = {.name = "line",
                           .text = attempt->commands.text,
                           .is_file = true,
                           .lines_before = attempt->commands.lines_before};
    const Status status = interpreter_run(session, &source, error);
    setrlimit(RLIMIT_NOFILE, &files);
    if (status != STATUS_OK && strncmp(error->message, "line:", 5) == 0) {
        error->message[4] = ' ';
    }
    return status;
}

/* It runs in the child, which ends without freeing anything. */
static Status judge(Session *parent, const Exercise *posed, const Attempt *attempt, Verdict *out,
                    Error *error)
{
    /* The terminal, and any ranks of MPI, are the parent's. */
    parent->host.busy = never_stop;
    parent->simulator = &THREADED_SIMULATOR;
    Session *session = session_create_aside(parent);
    Buffer answer = {0};
    TRY(scene_enter(posed->scene, session, error));
    TRY(replay(session, attempt, &answer, error));
    if (session->model->settings.seed != posed->scene->state.settings.seed) {
        return INVALID(error, "a hand-in may not change the seed");
    }
    Exercise exercise = *posed;
    exercise.checks_scene = is_about_scene(posed);
    return exercise_check(session, &exercise, answer.length > 0 ? buffer_text(&answer) : NULL, out,
                          error);
}

Status marking_mark(Session *session, const Exercise *exercise, const Attempt *attempt, int seconds,
                    Mark *out, Error *error)
{
    *out = (Mark){.kind = MARK_BROKEN};
    Child child;
    if (!child_start(&child, seconds, MARKING_MEBIBYTES)) {
        return FAIL(error, STATUS_SYSTEM, "cannot start a process to mark in: %s", strerror(errno));
    }
    if (child.id == 0) {
        Verdict verdict;
        if (judge(session, exercise, attempt, &verdict, &out->reason) == STATUS_OK) {
            *out = (Mark){verdict.is_right ? MARK_RIGHT : MARK_WRONG, verdict.reason};
        }
        child_send(&child, out, sizeof *out);
        _exit(0);
    }
    const bool has_replied = child_receive(&child, out, sizeof *out);
    const bool is_late = child_finish(&child);
    if (!has_replied) {
        *out = (Mark){.kind = MARK_BROKEN};
        error_set(&out->reason,
                  is_late ? "it ran past its budget of %d s"
                          : "it crashed, or ran past its budget of %d MiB",
                  is_late ? seconds : MARKING_MEBIBYTES);
    }
    return interrupt_is_pending() ? CANCELLED(error) : STATUS_OK;
}
