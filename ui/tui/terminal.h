/* What the explorer needs from a terminal. Curses gives the real one, and the tests their own. */
#ifndef STBCX_UI_TUI_TERMINAL_H
#define STBCX_UI_TUI_TERMINAL_H

#include "ui/render/canvas.h"

/* A key is its character, or one of these. */
enum {
    INPUT_NONE = 0, /* the wait ran out, or a signal ended it */
    INPUT_TAB = '\t',
    INPUT_ENTER = '\n',
    INPUT_ESCAPE = 0x1B,
    INPUT_BACKSPACE = 0x7F,
    INPUT_UP = 0x110000,
    INPUT_DOWN,
    INPUT_RIGHT,
    INPUT_LEFT,
    INPUT_HOME,
    INPUT_END,
    INPUT_DELETE,
    INPUT_PAGE_UP,
    INPUT_PAGE_DOWN,
    INPUT_BACK_TAB,
    INPUT_WHEEL_UP,
    INPUT_WHEEL_DOWN,
    INPUT_CLICK,
    INPUT_PASTE,
    INPUT_REDRAW, /* the size has changed, or the key is one that nothing uses */
    INPUT_CLOSED,
};

typedef struct {
    int32_t key;
    bool has_alt;
    int x; /* of a click */
    int y;
    const char *pasted; /* valid until the next read */
} Input;

enum { WAIT_FOREVER = -1, NO_CURSOR = -1 };

typedef struct {
    Input (*read)(void *context, int milliseconds);
    void (*measure)(void *context, int *width, int *height);
    void (*present)(void *context, const Canvas *canvas, int cursor_x, int cursor_y);
    void *context;
} Terminal;

#endif
