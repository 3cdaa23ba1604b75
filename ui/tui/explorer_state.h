/* The explorer's state. Each of its files calls only those before it: key_scope.c says which keys
 * apply, frame.c draws, work.c runs commands, and explorer.c has the loop and the keys. */
#ifndef STBCX_UI_TUI_EXPLORER_STATE_H
#define STBCX_UI_TUI_EXPLORER_STATE_H

#include "ui/base/meter.h"
#include "ui/command/keys.h"
#include "ui/tui/autosave.h"
#include "ui/tui/playback.h"
#include "ui/tui/terminal.h"

/* What is being computed, while keys are still read. */
typedef enum {
    WORK_NONE,
    WORK_VIEW,    /* the open view; any change cancels it */
    WORK_COMMAND, /* a key that changes something cancels it, but a typed command waits for it */
    WORK_LESSON,  /* keys wait for it */
} Work;

typedef struct {
    Session *session;
    Terminal terminal;
    Canvas screen;
    int body_height;

    Sheet sheet;
    Settings sheet_settings; /* those of its latest result */
    uint64_t sheet_variables_version;
    bool sheet_is_old; /* the next result starts a new one */
    Playback playback;
    bool is_between_pages; /* the file was interrupted on its way to the next pause */
    Label last_check;
    Buffer narration; /* since the last pause */
    Buffer message;
    bool message_is_error;

    ViewId preparing;
    bool view_is_prepared;
    Error view_problem; /* empty, unless preparing it failed */
    bool is_playing;

    Work work;
    Meter meter;
    bool shows_meter;
    bool was_interrupted; /* by Ctrl-C */
    Input waiting;        /* read during work, to be handled after it */

    bool is_asked_to_quit; /* by a Ctrl-C with nothing to cancel, and no key has come since */
    Autosave *autosave;    /* or NULL */
    bool is_replaying;     /* for --step, which is no work to keep */
} Explorer;

#endif
