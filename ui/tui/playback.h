/* A command file that is being played step by step. Each step is kept as it was first shown, so the
 * user can go back, and can turn any knob without leading the file astray. */
#ifndef STBCX_UI_TUI_PLAYBACK_H
#define STBCX_UI_TUI_PLAYBACK_H

#include "ui/command/interpreter.h"
#include "ui/tui/sheet.h"

typedef struct {
    char *narration;
    Scene *scene;
    Settings left;      /* the settings that the user left it with */
    Exercise *exercise; /* or NULL */
    char *reply;        /* to the latest answer or request for a hint; or NULL */
    Sheet sheet;
} LessonPage;

/* A zeroed Playback has no pages, and is not playing. */
typedef struct {
    Interpreter *interpreter; /* NULL once the file has ended */
    char *title;
    int lesson;      /* its number; or 0, for any other file */
    int next_lesson; /* the number of the one that follows it; or 0 */
    int step_count;  /* 0 if it is not known */
    LessonPage *pages;
    int page_count;
    int page;
} Playback;

/* Takes over the interpreter. */
void playback_begin(Playback *playback, Interpreter *interpreter, const char *path);
void playback_end(Playback *playback);

/* Keeps what is on the screen as a new last page, and turns to it. */
void playback_add_page(Playback *playback, const Session *session, const Sheet *sheet,
                       const char *narration);

/* The open exercise, while a file is being played; or NULL. */
const Exercise *playback_exercise(const Playback *playback, const Session *session);

/* Brings back a page as it was first shown. */
Status playback_turn_to(Playback *playback, int index, Session *session, Sheet *sheet,
                        Error *error);

#endif
