#include "ui/tui/explorer.h"

#include "ui/base/interrupt.h"
#include "ui/command/lessons.h"
#include "ui/command/state.h"
#include "ui/command/turns.h"
#include "ui/query/panel.h"
#include "ui/tui/frame.h"
#include "ui/tui/key_scope.h"
#include "ui/tui/prompt.h"
#include "ui/tui/stepper.h"
#include "ui/tui/work.h"
#include "ui/view/trace.h"
#include "ui/view/view.h"

enum { PLAY_MILLISECONDS = 350, WHEEL_LINES = 3, SIDEWAYS_COLUMNS = 8 };

#define METER_INTERVAL 0.05

/* It follows the drawing of a screen, so that no key waits for it. */
static void keep_state(const Explorer *explorer)
{
    if (explorer->autosave != NULL && !explorer->is_replaying && !prompt_is_open()) {
        autosave_update(explorer->autosave);
    }
}

static void tell_if_unkept(Explorer *explorer)
{
    Error error;
    if (explorer->autosave != NULL && autosave_check(explorer->autosave, &error) != STATUS_OK) {
        work_tell(explorer, error.message, false);
        frame_present(explorer);
    }
}

/* Records what no command did: a result gave way to the view, or the view's own became ready. */
static void record_view(Explorer *explorer, bool is_deferred)
{
    Session *session = explorer->session;
    Buffer line = {0};
    state_write_open_view(session, is_deferred, &line);
    session_record(session, buffer_text(&line));
    session->recorder.has_last_result = session->last_is_view;
    buffer_free(&line);
}

/* The command that an input would run outside the prompt, if any. */
static void command_of(const Explorer *explorer, const Input *input, Buffer *command)
{
    const Binding *binding = key_scope_find(explorer, input);
    const char *clicked =
        input->key == INPUT_CLICK ? canvas_command_at(&explorer->screen, input->x, input->y) : NULL;
    if (binding != NULL) {
        binding_command(binding, explorer->session, input->key, command);
    } else if (clicked != NULL) {
        buffer_add(command, clicked);
    }
}

static void scroll(Explorer *explorer, int lines)
{
    *(explorer->sheet.count > 0 ? &explorer->sheet.top : &explorer->session->views.scroll) += lines;
}

static int page_lines(const Explorer *explorer)
{
    const int asked = explorer->session->views.page;
    return asked > 0 ? asked : max_int(1, explorer->body_height - 2);
}

/* A lesson's variables stay as they are when it goes back, but a class's are part of its story. */
static void turn_page(Explorer *explorer, int direction)
{
    const Playback *playback = &explorer->playback;
    work_turn_page(explorer, direction);
    if (explorer->is_replaying && playback->page_count > 0 && !explorer->is_between_pages) {
        turns_recall_variables(playback->pages[playback->page].scene, explorer->session, false);
    }
}

static void act(Explorer *explorer, const Binding *binding, int32_t key, bool was_playing)
{
    const int direction = binding_direction(binding, key);
    switch (binding->action) {
    case ACTION_PROMPT:
        prompt_open(binding->commands[0]);
        break;
    case ACTION_SCROLL:
        scroll(explorer,
               direction * (key == INPUT_WHEEL_UP || key == INPUT_WHEEL_DOWN ? WHEEL_LINES : 1));
        break;
    case ACTION_SCROLL_PAGE:
        scroll(explorer, direction * page_lines(explorer));
        break;
    case ACTION_SCROLL_SIDEWAYS:
        explorer->sheet.left += direction * SIDEWAYS_COLUMNS;
        break;
    case ACTION_CLOSE_SHEET:
        sheet_close(&explorer->sheet);
        record_view(explorer, panel_is_pending(explorer->session));
        break;
    case ACTION_PLAY:
        explorer->is_playing = !was_playing;
        break;
    case ACTION_TURN_PAGE:
        turn_page(explorer, direction);
        break;
    case ACTION_LEAVE_LESSON:
        playback_end(&explorer->playback);
        break;
    case ACTION_COMMAND:
    case ACTION_PICK_VIEW:
        break;
    }
}

static void handle(Explorer *explorer, const Input *input)
{
    if (input->key == INPUT_REDRAW || input->key == INPUT_CLOSED) {
        explorer->session->wants_quit |= input->key == INPUT_CLOSED;
        return;
    }
    const bool was_playing = explorer->is_playing;
    explorer->is_playing = false;
    explorer->is_asked_to_quit = false;
    buffer_truncate(&explorer->message, 0);
    recorder_end_action(&explorer->session->recorder);
    /* Pasted text is commands, and never keys. */
    if (input->key == INPUT_PASTE && !prompt_is_open()) {
        prompt_open("");
    }

    Buffer command = {0};
    if (prompt_is_open()) {
        prompt_feed(input, &command);
    } else {
        const Binding *binding = key_scope_find(explorer, input);
        command_of(explorer, input, &command);
        if (binding != NULL) {
            act(explorer, binding, input->key, was_playing);
        }
    }
    if (command.length > 0) {
        work_run_line(explorer, buffer_text(&command));
        /* A Ctrl-C that ended a wait for a file was meant for the command, and is spent. */
        explorer->was_interrupted |= interrupt_take();
    }
    explorer->is_replaying &= explorer->playback.page_count > 0 && explorer->playback.lesson == 0;
    buffer_free(&command);
}

/* Whether the input only looks around or types, so that it can be handled during work. */
static bool only_looks(const Explorer *explorer, const Input *input)
{
    if (prompt_is_open() || input->key == INPUT_CLOSED) {
        /* Ctrl-O enters a line too. */
        return input->key != INPUT_ENTER && input->key != ('O' & 0x1F) &&
               input->key != INPUT_CLOSED;
    }
    const Binding *binding = key_scope_find(explorer, input);
    if (binding != NULL && binding->scope == SCOPE_LESSON) {
        return false;
    }
    Buffer command = {0};
    command_of(explorer, input, &command);
    Script script;
    script_parse(&script, buffer_text(&command));
    const bool looks =
        script.count == 0 || (script.count == 1 && statement_is(script.statements, "view"));
    script_free(&script);
    buffer_free(&command);
    return looks;
}

/* Handles the keys that come during work, and returns false if the work should stop. */
static bool poll_keys(Explorer *explorer)
{
    while (explorer->waiting.key == INPUT_NONE) {
        const Input input = explorer->terminal.read(explorer->terminal.context, 0);
        if (input.key == INPUT_NONE) {
            break;
        }
        if (only_looks(explorer, &input)) {
            handle(explorer, &input);
            frame_present(explorer);
            keep_state(explorer);
        } else {
            explorer->waiting = input;
        }
    }
    const int32_t key = explorer->waiting.key;
    if (explorer->work == WORK_VIEW) {
        return key == INPUT_NONE && explorer->session->views.view == explorer->preparing;
    }
    const bool is_patient = key == INPUT_ENTER || (explorer->work == WORK_LESSON && key != 'q' &&
                                                   key != 'x' && key != INPUT_CLOSED);
    return key == INPUT_NONE || is_patient;
}

static bool busy(void *context, const char *activity, double fraction)
{
    Explorer *explorer = context;
    if (interrupt_take()) {
        explorer->was_interrupted = true;
        explorer->waiting.key = INPUT_NONE;
    }
    if (meter_update(&explorer->meter, activity, fraction, METER_INTERVAL)) {
        const bool is_first = !explorer->shows_meter;
        explorer->shows_meter = true;
        frame_present(explorer);
        if (is_first) {
            keep_state(explorer);
        }
    }
    /* Keys that were typed ahead of quick work keep their turn. */
    return !explorer->was_interrupted && (!explorer->shows_meter || poll_keys(explorer));
}

static void play_one_step(Explorer *explorer)
{
    const Trace *trace = explorer->session->model->trace;
    explorer->is_playing = trace != NULL && trace_position(trace) < trace_length(trace);
    if (explorer->is_playing) {
        recorder_end_action(&explorer->session->recorder);
        work_run_line(explorer, "step");
    }
}

/* Returns false for the second Ctrl-C in a row that has nothing to cancel. */
static bool take_interrupt(Explorer *explorer)
{
    if (explorer->is_asked_to_quit) {
        return false;
    }
    explorer->is_asked_to_quit = !prompt_is_open() && !explorer->is_playing;
    prompt_cancel();
    explorer->is_playing = false;
    if (explorer->is_asked_to_quit) {
        buffer_truncate(&explorer->message, 0);
        work_tell(explorer, "Nothing is running. Press Ctrl-C again to quit.", false);
    }
    return true;
}

/* Waits for an input and handles it. Returns false to quit. */
static bool take_turn(Explorer *explorer)
{
    Input input = explorer->waiting;
    explorer->waiting.key = INPUT_NONE;
    if (input.key == INPUT_NONE) {
        frame_present(explorer);
        keep_state(explorer);
    }
    const bool is_counting = trace_view_is_counting(explorer->session);
    const int idle = is_counting ? TRACE_COUNT_MILLISECONDS : WAIT_FOREVER;
    while (input.key == INPUT_NONE && !interrupt_is_pending()) {
        tell_if_unkept(explorer);
        input = explorer->terminal.read(explorer->terminal.context,
                                        explorer->is_playing ? PLAY_MILLISECONDS : idle);
        if (input.key == INPUT_NONE && explorer->is_playing && !interrupt_is_pending()) {
            play_one_step(explorer);
            return true;
        }
        if (input.key == INPUT_NONE && is_counting && !interrupt_is_pending()) {
            trace_view_count_on(explorer->session);
            return true;
        }
    }
    if (interrupt_take() && !take_interrupt(explorer)) {
        return false;
    }
    if (input.key != INPUT_NONE) {
        handle(explorer, &input);
    }
    return true;
}

static void prepare_view(Explorer *explorer)
{
    Session *session = explorer->session;
    const ViewId view = session->views.view;
    const bool was_pending = panel_is_pending(session);
    work_prepare_view(explorer);
    if (was_pending && session->views.view == view && !panel_is_pending(session)) {
        record_view(explorer, false);
    }
}

void explorer_open(Explorer *explorer, Session *session, Terminal terminal, bool ascii,
                   bool (*report)(void *context, const char *activity, double fraction))
{
    *explorer = (Explorer){.session = session, .terminal = terminal, .screen = {.ascii = ascii}};
    session->host = work_host(explorer);
    session->host.busy = report;
    session->views.view = VIEW_CONSTRUCTION;
    session->last_is_view = true;
}

void explorer_close(Explorer *explorer)
{
    playback_end(&explorer->playback);
    sheet_close(&explorer->sheet);
    canvas_clear(&explorer->screen);
    buffer_free(&explorer->narration);
    buffer_free(&explorer->message);
    explorer->session->host = (Host){0};
}

static void reopen_lesson(Explorer *explorer, const KeptState *kept)
{
    Arena scratch = {0};
    Lessons lessons;
    const Lesson *lesson = NULL;
    const Label number = label_format("%d", kept->lesson);
    Interpreter *interpreter = interpreter_create(explorer->session);
    Error error;
    if (lessons_list(&lessons, &scratch, &error) == STATUS_OK &&
        lessons_find(&lessons, number.text, &lesson, &error) == STATUS_OK &&
        interpreter_push_file(interpreter, lesson->path, (Words){0}, &error) == STATUS_OK) {
        interpreter_aim_at_step(interpreter, kept->step);
        work_run(explorer, interpreter);
    } else {
        work_tell(explorer, error.message, false);
        interpreter_destroy(interpreter);
    }
    arena_clear(&scratch);
}

static void play_opening(Explorer *explorer, const ExplorerPlan *plan, Stepper *stepper)
{
    if (plan->resumed != NULL && plan->resumed->lesson > 0) {
        reopen_lesson(explorer, plan->resumed);
    }
    if (stepper != NULL) {
        explorer->is_replaying = true;
        stepper_begin(stepper, explorer, plan->opening);
    } else if (plan->opening != NULL) {
        work_run(explorer, plan->opening);
    } else {
        work_tell(explorer,
                  plan->resumed != NULL
                      ? "There is nothing to resume, so this is a fresh start."
                      : "New here? Press L to begin lesson 1, or 1 to 7 to look around.",
                  false);
    }
}

/* The kept state stays as it is until this one has something of its own: anything but the defaults,
 * or if it resumes, any change. */
static void begin(Explorer *explorer, const ExplorerPlan *plan, Stepper *stepper)
{
    const bool resumes = plan->resumed != NULL;
    if (resumes) {
        play_opening(explorer, plan, stepper);
    }
    const bool is_whole = resumes && !explorer->message_is_error && !explorer->was_interrupted;
    if (plan->keeps_state) {
        explorer->autosave =
            autosave_start(explorer->session, &explorer->sheet, &explorer->playback, is_whole);
    }
    if (!resumes) {
        play_opening(explorer, plan, stepper);
    }
}

Status explorer_run(Session *session, Terminal terminal, const ExplorerPlan *plan)
{
    Explorer explorer;
    explorer_open(&explorer, session, terminal, plan->ascii, busy);
    prompt_start(session);
    Stepper *stepper = plan->stepped != NULL ? stepper_create(plan->stepped) : NULL;
    begin(&explorer, plan, stepper);

    bool goes_on = true;
    while (goes_on && !session->wants_quit && !interrupt_is_terminating()) {
        if (explorer.waiting.key == INPUT_NONE) {
            prepare_view(&explorer);
        }
        /* A key that changed the view during that work leaves the new one to be prepared. */
        const bool is_settled = explorer.view_is_prepared || explorer.sheet.count > 0 ||
                                explorer.waiting.key != INPUT_NONE;
        goes_on = !is_settled || take_turn(&explorer);
    }

    prompt_stop();
    keep_state(&explorer);
    autosave_stop(explorer.autosave);
    explorer_close(&explorer);
    stepper_destroy(stepper);
    return goes_on ? STATUS_OK : STATUS_CANCELLED;
}
