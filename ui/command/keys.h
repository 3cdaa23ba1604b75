/* One row for each key, or pair of keys. Dispatch, the bar of keys, help and the manual all come
 * from these rows. A key that changes state does it by a command. */
#ifndef STBCX_UI_COMMAND_KEYS_H
#define STBCX_UI_COMMAND_KEYS_H

#include "ui/base/key_codes.h"
#include "ui/session/session.h"

typedef enum {
    SCOPE_ALWAYS,
    SCOPE_VIEW,   /* while `view` is on the screen */
    SCOPE_SHEET,  /* while a command's result covers the view */
    SCOPE_LESSON, /* and those below are parts of a lesson */
    SCOPE_EXERCISE,
    SCOPE_VALUE, /* an exercise that asks for one */
    SCOPE_STATE, /* an exercise that asks for one to be reached */
} KeyScope;

typedef enum {
    ACTION_COMMAND, /* from `commands`, `knob` or `compose` */
    ACTION_PICK_VIEW,
    ACTION_PROMPT, /* opens the command line, with commands[0] typed */
    ACTION_SCROLL,
    ACTION_SCROLL_PAGE,
    ACTION_SCROLL_SIDEWAYS,
    ACTION_CLOSE_SHEET,
    ACTION_PLAY,
    ACTION_TURN_PAGE,
    ACTION_LEAVE_LESSON,
} KeyAction;

enum { FORWARDS, BACKWARDS, KEYS_EACH_WAY = 9 };

typedef struct {
    const char *label;
    const char *hint; /* on the bar of keys; NULL for a key that only help lists */
    const char *summary;
    int32_t keys[2][KEYS_EACH_WAY]; /* forwards, and backwards */
    KeyScope scope;
    ViewId view;
    KeyAction action;
    const char *commands[2];
    KnobId knob;
    void (*compose)(Session *session, int direction, Buffer *command);
} Binding;

/* The first row that applies and has the key wins. */
extern const Binding BINDINGS[];
extern const int BINDING_COUNT;

/* +1 or −1 if the binding has the key, and otherwise 0. */
int binding_direction(const Binding *binding, int32_t key);

/* The command that the key runs; nothing, if it has none or would change nothing. */
void binding_command(const Binding *binding, Session *session, int32_t key, Buffer *command);

/* Where it works, to go before its summary: "trace: ", or "". */
Label binding_place(const Binding *binding);

#endif
