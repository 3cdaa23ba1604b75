#include "ui/repl.h"

#include <poll.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#include <readline/readline.h>

#include "ui/base/interrupt.h"
#include "ui/command/exercise.h"
#include "ui/command/lessons.h"
#include "ui/line/editor.h"

/* Readline's callback has no argument to carry these. */
static struct {
    bool has_line;
    char *line; /* NULL at the end of input */
} entered;

static void keep_line(char *line)
{
    entered.has_line = true;
    entered.line = line;
    rl_callback_handler_remove();
}

/* Returns false for Ctrl-C. */
static bool await_input(void)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    while (!interrupt_is_pending() && poll(&input, 1, SIGNAL_MILLISECONDS) <= 0) {
        rl_check_signals();
    }
    return !interrupt_take();
}

/* Returns false at the end of input or of the program. Ctrl-C starts the command again. */
static bool read_command(const char *first_prompt, Buffer *command)
{
    while (!interrupt_is_terminating()) {
        const char *prompt = command->length > 0 ? "  ...> " : first_prompt;
        entered.has_line = false;
        rl_callback_handler_install(isatty(STDIN_FILENO) ? prompt : "", keep_line);
        while (!entered.has_line && await_input()) {
            rl_callback_read_char();
        }
        if (!entered.has_line) {
            editor_abandon_line();
            fputs("\n", rl_outstream);
            buffer_truncate(command, 0);
            continue;
        }
        if (entered.line == NULL) {
            /* What was left open is reported. */
            return command->length > 0 && !interrupt_is_terminating();
        }
        const bool is_whole = !interrupt_is_terminating() && editor_accept(entered.line, command);
        free(entered.line);
        if (is_whole) {
            return true;
        }
    }
    return false;
}

/* The terminal's modes outside a pause, where a signal handler can reach them. */
static struct termios cooked;

static void restore_modes(void)
{
    tcsetattr(STDIN_FILENO, TCSANOW, &cooked);
}

/* Returns false if the user would rather stop. */
static bool await_key(Printer *printer)
{
    if (tcgetattr(STDIN_FILENO, &cooked) != 0) {
        return true;
    }
    struct termios raw = cooked;
    raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    interrupt_before_dying(restore_modes);
    tcsetattr(STDIN_FILENO, TCSANOW, &raw);
    printer_tell(printer, "", "-- press a key to go on, or q to stop --");
    char keys[8] = "q"; /* room for the whole sequence of an arrow */
    const bool goes_on =
        await_input() && read(STDIN_FILENO, keys, sizeof keys) > 0 && keys[0] != 'q';
    restore_modes();
    interrupt_before_dying(NULL);
    return goes_on;
}

/* After a lesson's opening step, those up to where the user left off run unseen. */
static Status resume(Printer *printer, Interpreter *interpreter, Error *error)
{
    Session *session = printer->session;
    Status status = interpreter_resume(interpreter, error);
    while (status == STATUS_OK && interpreter_steps_to_go(interpreter) > 0) {
        Host loud = session->host;
        session->host = interpreter_steps_to_go(interpreter) > 1 ? host_muted(&loud) : loud;
        status = interpreter_resume(interpreter, error);
        session->host = loud;
    }
    return status;
}

static void tell_how_to_answer(Printer *printer, const Exercise *exercise)
{
    const Label text = label_format(
        "-- type %s%s%s; or hint, %sor skip --",
        exercise_wants_value(exercise) ? "answer VALUE" : "",
        exercise_wants_value(exercise) && exercise_wants_state(exercise) ? ", or " : "",
        exercise_wants_state(exercise) ? "your commands and then check" : "",
        *exercise->solution.text != '\0' ? "solution, " : "");
    printer_tell(printer, "", text.text);
}

/* Runs until the commands end, or wait at an exercise. They then take the place of *waiting. */
static void run(Printer *printer, Interpreter *interpreter, Interpreter **waiting)
{
    Error error;
    Arena arena = {0};
    const Lesson *lesson = lessons_at_path(interpreter_name(interpreter), &arena);
    Status status = resume(printer, interpreter, &error);
    while (status == STATUS_OK && interpreter_is_paused(interpreter) &&
           interpreter_exercise(interpreter) == NULL && await_key(printer)) {
        lesson = lessons_at_path(interpreter_name(interpreter), &arena);
        status = interpreter_resume(interpreter, &error);
    }
    if (status != STATUS_OK && !printer->reader_has_gone) {
        printer_tell(printer, status == STATUS_CANCELLED ? "" : "error: ", error.message);
    } else if (!interpreter_is_paused(interpreter) && lesson != NULL && lesson->next != NULL) {
        printer_tell(printer, "",
                     arena_format(&arena, "-- next: lesson %d, %s --", lesson->next->number,
                                  lesson->next->title));
    }
    arena_clear(&arena);
    interrupt_take();
    printer_rest(printer);
    if (interpreter_exercise(interpreter) == NULL) {
        interpreter_destroy(interpreter);
        return;
    }
    tell_how_to_answer(printer, interpreter_exercise(interpreter));
    interpreter_destroy(*waiting);
    *waiting = interpreter;
}

static void go_on(Printer *printer, Interpreter **waiting)
{
    Interpreter *interpreter = *waiting;
    *waiting = NULL;
    run(printer, interpreter, waiting);
}

/* At an exercise, the file goes on once that has been answered or skipped. */
static void run_typed(Printer *printer, const char *text, bool is_typed, Interpreter **waiting)
{
    Coursework *coursework = printer->session->coursework;
    coursework->wants_next = coursework->is_answered = false;
    Error never;
    Interpreter *interpreter = interpreter_create(printer->session);
    interpreter_push(interpreter, &(Source){.text = text, .is_file = !is_typed}, &never);
    run(printer, interpreter, waiting);
    if (*waiting != NULL &&
        (coursework->wants_next ||
         (coursework->is_answered && coursework->open == interpreter_exercise(*waiting)))) {
        go_on(printer, waiting);
    }
}

void repl_run(Printer *printer, Interpreter *opening)
{
    Session *session = printer->session;
    const bool is_typed = isatty(STDIN_FILENO);
    interrupt_watch_terminal();
    editor_start(session);
    /* While a line is being typed, readline puts the terminal back before it passes a signal on. */
    rl_persistent_signal_handlers = 1;
    /* Prompts and echoes are not results, and piped commands need no echo. */
    FILE *sink = is_typed ? NULL : fopen("/dev/null", "w");
    rl_outstream = isatty(STDOUT_FILENO) ? stdout : stderr;
    rl_outstream = sink != NULL ? sink : rl_outstream;
    if (is_typed) {
        printer_tell(printer, "",
                     PACKAGE_STRING ". help lists the commands, and lesson 1 is a good start.");
    } else {
        rl_inhibit_completion = 1;
    }
    Interpreter *waiting = NULL;
    if (opening != NULL) {
        run(printer, opening, &waiting);
    }

    Buffer command = {0};
    while (!session->wants_quit && !printer->reader_has_gone &&
           read_command(waiting != NULL ? "exercise> " : "stbcx> ", &command)) {
        run_typed(printer, buffer_text(&command), is_typed, &waiting);
        buffer_truncate(&command, 0);
    }
    /* With no one to wait for, a file plays to its end. */
    while (waiting != NULL && !is_typed && !session->wants_quit && !interrupt_is_terminating()) {
        go_on(printer, &waiting);
    }
    interpreter_destroy(waiting);
    buffer_free(&command);
    rl_outstream = stdout;
    if (sink != NULL) {
        fclose(sink);
    }
}
