/* What the explorer's files share: explorer.c has the loop and the keys, work.c runs commands, and
 * frame.c draws. */
#ifndef STBCX_UI_TUI_EXPLORER_STATE_H
#define STBCX_UI_TUI_EXPLORER_STATE_H

#include "ui/base/meter.h"
#include "ui/tui/keys.h"
#include "ui/tui/playback.h"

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
    bool sheet_is_old;       /* the next result starts a new one */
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
} Explorer;

/* explorer.c */
bool explorer_applies(const Explorer *explorer, const Binding *binding);

/* Handles the keys that come during work, and returns false if the work should stop. */
bool explorer_poll(Explorer *explorer);

/* work.c */
Host work_host(Explorer *explorer);
void work_run_line(Explorer *explorer, const char *line);
void work_run(Explorer *explorer, Interpreter *interpreter);
void work_turn_page(Explorer *explorer, int direction);
void work_prepare_view(Explorer *explorer);
void work_tell(Explorer *explorer, const char *text, bool is_error);

/* frame.c */
void frame_present(Explorer *explorer);

#endif
