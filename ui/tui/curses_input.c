#include "ui/tui/curses_input.h"

#include <curses.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "src/base/bounds.h"
#include "ui/base/interrupt.h"
#include "ui/base/utf8.h"
#include "ui/lang/limits.h"

enum {
    PASTE_BEGINS = KEY_MAX + 1000,
    PASTE_ENDS,
    ESCAPE_MILLISECONDS = 25,  /* for the rest of a key's sequence */
    PASTE_MILLISECONDS = 1000, /* for the rest of a paste */
};

/* With the sequences that terminals send whatever their description says. */
static const struct {
    int code;
    int32_t key;
    const char *sequence;
} SPECIAL_KEYS[] = {
    {KEY_UP, INPUT_UP, "\033[A"},           {KEY_DOWN, INPUT_DOWN, "\033[B"},
    {KEY_RIGHT, INPUT_RIGHT, "\033[C"},     {KEY_LEFT, INPUT_LEFT, "\033[D"},
    {KEY_HOME, INPUT_HOME, "\033[H"},       {KEY_HOME, INPUT_HOME, "\033[1~"},
    {KEY_END, INPUT_END, "\033[F"},         {KEY_END, INPUT_END, "\033[4~"},
    {KEY_DC, INPUT_DELETE, "\033[3~"},      {KEY_BTAB, INPUT_BACK_TAB, "\033[Z"},
    {KEY_PPAGE, INPUT_PAGE_UP, NULL},       {KEY_NPAGE, INPUT_PAGE_DOWN, NULL},
    {KEY_BACKSPACE, INPUT_BACKSPACE, NULL}, {'\b', INPUT_BACKSPACE, NULL},
    {KEY_ENTER, INPUT_ENTER, NULL},         {'\r', INPUT_ENTER, NULL},
};

void curses_input_start(void)
{
    cbreak();
    noecho();
    nonl();
    keypad(stdscr, TRUE);
    set_escdelay(ESCAPE_MILLISECONDS);
    mousemask(BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED, NULL);
    mouseinterval(0);
    define_key("\033[200~", PASTE_BEGINS);
    define_key("\033[201~", PASTE_ENDS);
    for (int i = 0; i < COUNT_OF(SPECIAL_KEYS); i++) {
        if (SPECIAL_KEYS[i].sequence != NULL) {
            define_key(SPECIAL_KEYS[i].sequence, SPECIAL_KEYS[i].code);
        }
    }
}

static int read_code(int milliseconds)
{
    timeout(milliseconds);
    return getch();
}

static Input read_mouse(void)
{
    MEVENT event;
    if (getmouse(&event) != OK) {
        return (Input){.key = INPUT_NONE};
    }
    if (event.bstate & (BUTTON4_PRESSED | BUTTON5_PRESSED)) {
        return (Input){.key = event.bstate & BUTTON4_PRESSED ? INPUT_WHEEL_UP : INPUT_WHEEL_DOWN};
    }
    return (Input){.key = event.bstate & BUTTON1_PRESSED ? INPUT_CLICK : INPUT_NONE,
                   .x = event.x,
                   .y = event.y};
}

static Input read_paste(Buffer *pasted)
{
    buffer_truncate(pasted, 0);
    for (int code = read_code(PASTE_MILLISECONDS); code != ERR && code != PASTE_ENDS;
         code = read_code(PASTE_MILLISECONDS)) {
        const char byte = (char)(code == '\r' ? '\n' : code);
        if (code > 0 && code <= UINT8_MAX && pasted->length <= MAX_COMMAND_BYTES) {
            buffer_add_bytes(pasted, &byte, 1);
        }
    }
    return (Input){.key = INPUT_PASTE, .pasted = buffer_text(pasted)};
}

/* Escape alone, Alt with a letter, or a sequence that curses does not know and nothing uses. */
static Input read_escape(void)
{
    int code = read_code(0);
    if (code == '[' || code == 'O') {
        do {
            code = read_code(0);
        } while (code >= ' ' && code < '@');
        return (Input){.key = INPUT_REDRAW};
    }
    if (code == KEY_BACKSPACE ||
        (code > 0 && code < 0x80 && strchr("bfdy._<>\177", code) != NULL)) {
        return (Input){.key = code == KEY_BACKSPACE ? INPUT_BACKSPACE : code, .has_alt = true};
    }
    if (code != ERR) {
        ungetch(code);
    }
    return (Input){.key = INPUT_ESCAPE};
}

static Input read_character(int first)
{
    char bytes[5] = {(char)first};
    for (int length = 1; length < 4 && !utf8_is_valid(bytes); length++) {
        const int code = read_code(ESCAPE_MILLISECONDS);
        if (code < 0x80 || code >= 0xC0) {
            if (code != ERR) {
                ungetch(code);
            }
            return (Input){.key = first}; /* it was Latin-1 */
        }
        bytes[length] = (char)code;
    }
    const char *at = bytes;
    return (Input){.key = (int32_t)utf8_next(&at)};
}

static Input translate(int code, Buffer *pasted)
{
    for (int i = 0; i < COUNT_OF(SPECIAL_KEYS); i++) {
        if (SPECIAL_KEYS[i].code == code) {
            return (Input){.key = SPECIAL_KEYS[i].key};
        }
    }
    switch (code) {
    case ERR:
        return (Input){.key = INPUT_NONE};
    case KEY_MOUSE:
        return read_mouse();
    case PASTE_BEGINS:
        return read_paste(pasted);
    case INPUT_ESCAPE:
        return read_escape();
    case '\f':
        clearok(curscr, TRUE);
        return (Input){.key = INPUT_REDRAW};
    default:
        return code <= UINT8_MAX ? read_character(code) : (Input){.key = INPUT_REDRAW};
    }
}

Input curses_input_read(int milliseconds, Buffer *pasted)
{
    int code = read_code(0);
    if (code == ERR && milliseconds != 0) {
        /* poll, unlike curses, returns at once for a signal. */
        struct pollfd keyboard = {.fd = STDIN_FILENO, .events = POLLIN};
        poll(&keyboard, 1, milliseconds == WAIT_FOREVER ? SIGNAL_MILLISECONDS : milliseconds);
        if (keyboard.revents & (POLLHUP | POLLERR | POLLNVAL)) {
            return (Input){.key = INPUT_CLOSED};
        }
        code = read_code(0);
    }
    return translate(code, pasted);
}
