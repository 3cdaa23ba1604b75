/* What the explorer needs from a terminal. Curses gives the real one, and the tests their own. */
#ifndef STBCX_UI_TUI_TERMINAL_H
#define STBCX_UI_TUI_TERMINAL_H

#include "ui/base/key_codes.h"
#include "ui/render/canvas.h"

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
