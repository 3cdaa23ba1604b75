/* What the explorer's keys are called, whichever terminal they come from. */
#ifndef STBCX_UI_BASE_KEY_CODES_H
#define STBCX_UI_BASE_KEY_CODES_H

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

#endif
