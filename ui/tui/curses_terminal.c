#include "ui/tui/curses_terminal.h"

#include <curses.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "src/base/bounds.h"
#include "ui/base/interrupt.h"
#include "ui/tui/curses_input.h"

#define PASTE_MARKS_ON "\033[?2004h"
#define PASTE_MARKS_OFF "\033[?2004l"
#define MOUSE_OFF "\033[?1000l\033[?1006l"

/* A process has one terminal, and a signal handler must be able to reach it. */
static struct {
    SCREEN *screen;
    bool has_colour;
    bool is_xterm_like;
    struct termios original_modes;
    char farewell[512]; /* puts the terminal back; made early, since a handler cannot call curses */
    volatile sig_atomic_t wants_suspension;
    Buffer pasted;
} tty;

static void send_text(const char *text)
{
    const ssize_t written = write(STDOUT_FILENO, text, strlen(text));
    (void)written; /* a terminal that has gone needs nothing more */
}

static void restore(void)
{
    send_text(tty.farewell);
    tcsetattr(STDIN_FILENO, TCSANOW, &tty.original_modes);
}

/* A request to stop lapses if the process has been stopped and continued since. */
static void note_suspension(int number)
{
    tty.wants_suspension = number == SIGTSTP;
}

static void enter(void)
{
    interrupt_before_dying(restore);
    signal_handle(SIGTSTP, note_suspension);
    refresh();
    send_text(tty.is_xterm_like ? PASTE_MARKS_ON : "");
}

static void leave(void)
{
    send_text(tty.is_xterm_like ? PASTE_MARKS_OFF : "");
    endwin();
    signal_handle(SIGTSTP, SIG_DFL);
    interrupt_before_dying(NULL);
}

/* Ctrl-Z is read as a key. As a signal it would stop a wrapper script at once, and the shell would
 * take the terminal before it had been put back. */
static void read_suspension_as_key(void)
{
    struct termios modes;
    if (tcgetattr(STDIN_FILENO, &modes) == 0) {
        modes.c_cc[VSUSP] = _POSIX_VDISABLE;
        tcsetattr(STDIN_FILENO, TCSANOW, &modes);
        def_prog_mode();
    }
}

static bool is_suspension_key(const Input *input)
{
    const cc_t key = tty.original_modes.c_cc[VSUSP];
    return key != _POSIX_VDISABLE && input->key != INPUT_NONE && input->key == key;
}

static Input read_input(void *context, int milliseconds)
{
    (void)context;
    const Input input = curses_input_read(tty.wants_suspension ? 0 : milliseconds, &tty.pasted);
    const bool is_typed = is_suspension_key(&input);
    if (!is_typed && (input.key != INPUT_NONE || !tty.wants_suspension)) {
        return input;
    }
    leave();
    if (is_typed) {
        kill(0, SIGTSTP); /* the whole job, as the terminal would have done */
    } else if (tty.wants_suspension) {
        raise(SIGTSTP);
    }
    tty.wants_suspension = 0;
    enter();
    return (Input){.key = INPUT_REDRAW};
}

static void measure(void *context, int *width, int *height)
{
    (void)context;
    *width = COLS;
    *height = LINES;
}

static void put_cell(CanvasCell cell, int x, int y)
{
    wchar_t characters[CELL_CHARACTERS + 1] = {0};
    for (int i = 0; i < CELL_CHARACTERS; i++) {
        characters[i] = (wchar_t)cell.characters[i];
    }
    const attr_t attributes =
        (cell.style & BOLD ? A_BOLD : 0) | (cell.style & REVERSE ? A_REVERSE : 0);
    cchar_t styled;
    setcchar(&styled, characters, attributes,
             (short)(tty.has_colour ? cell.style & COLOUR_MASK : 0), NULL);
    mvadd_wch(y, x, &styled);
}

static void present(void *context, const Canvas *canvas, int cursor_x, int cursor_y)
{
    (void)context;
    erase();
    for (int y = 0; y < canvas->height; y++) {
        for (int x = 0; x < canvas->rows[y].length; x++) {
            if (canvas->rows[y].cells[x].characters[0] != 0) {
                put_cell(canvas->rows[y].cells[x], x, y);
            }
        }
    }
    curs_set(cursor_x != NO_CURSOR);
    if (cursor_x != NO_CURSOR) {
        move(cursor_y, cursor_x);
    }
    refresh();
}

static void start_colours(void)
{
    /* The background stays the user's own, light or dark. */
    tty.has_colour = has_colors() && start_color() == OK && use_default_colors() == OK;
    for (Style colour = 1; tty.has_colour && colour < COLOUR_COUNT; colour++) {
        init_pair(colour, (short)style_colour(colour, COLORS >= 256), -1);
    }
}

static void prepare_farewell(void)
{
    static const char *const CAPABILITIES[] = {"sgr0", "cnorm", "rmkx", "rmcup"};
    Buffer text = {0};
    buffer_add(&text, tty.is_xterm_like ? PASTE_MARKS_OFF MOUSE_OFF : "");
    for (int i = 0; i < COUNT_OF(CAPABILITIES); i++) {
        const char *sequence = tigetstr(CAPABILITIES[i]);
        if (sequence != NULL) {
            buffer_add_bytes(&text, sequence, strcspn(sequence, "$")); /* without its padding */
        }
    }
    snprintf(tty.farewell, sizeof tty.farewell, "%s", buffer_text(&text));
    buffer_free(&text);
}

/* A resize, or fg, must not look like Ctrl-C to a command that is reading a file. */
static void let_reads_survive(int number)
{
    struct sigaction action;
    sigaction(number, NULL, &action);
    action.sa_flags |= SA_RESTART;
    sigaction(number, &action, NULL);
}

Status curses_open(Terminal *out, bool colour, Error *error)
{
    const char *type = getenv("TERM");
    tcgetattr(STDIN_FILENO, &tty.original_modes);
    /* If these are exported, curses would keep to them and never follow a resize. */
    unsetenv("LINES");
    unsetenv("COLUMNS");
    tty.screen = type != NULL && strcmp(type, "dumb") != 0 ? newterm(type, stdout, stdin) : NULL;
    if (tty.screen != NULL && tigetstr("cup") == NULL) {
        endwin();
        delscreen(tty.screen);
        tty.screen = NULL;
    }
    if (tty.screen == NULL) {
        return FAIL(error, STATUS_SYSTEM,
                    "TERM is '%s', which cannot show the explorer; try TERM=xterm",
                    type != NULL ? type : "");
    }
    tty.is_xterm_like = tigetstr("kmous") != NULL;
    if (colour) {
        start_colours();
    }
    curses_input_start();
    prepare_farewell();
    read_suspension_as_key();
    signal_handle(SIGCONT, note_suspension);
    let_reads_survive(SIGCONT);
    let_reads_survive(SIGWINCH);
    interrupt_watch_terminal();
    enter();
    *out = (Terminal){read_input, measure, present, NULL};
    return STATUS_OK;
}

void curses_close(void)
{
    leave();
    delscreen(tty.screen);
    buffer_free(&tty.pasted);
}
