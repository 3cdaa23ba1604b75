/* Replays keys in the explorer, on a terminal that is only memory. */
#ifndef STBCX_TESTS_TUI_PLAYER_H
#define STBCX_TESTS_TUI_PLAYER_H

#include "ui/tui/explorer.h"

/* Keys are their characters, or names in angle brackets: <Enter>, <Left>, <C-r>, <Click 12 3>,
 * <Size 40 10>, <Paste text>, and <Wait> for a moment with no key. A key after <Soon> comes during
 * long work. */
typedef struct {
    int width;
    int height;
    bool ascii;
    const char *keys;
} Performance;

/* Adds the last screen to *screen: every row, and then the cursor's place if it shows. It fails the
 * test if any screen is drawn outside the terminal, or cuts narration off at 80x24 or more. */
void perform(Session *session, const Performance *performance, Buffer *screen);

/* The same with any plan, and with the home folder that the environment names. */
void perform_plan(Session *session, const ExplorerPlan *plan, const Performance *performance,
                  Buffer *screen);

/* From now on, this sees each screen that waits for a key. */
void watch_screens(void (*watch)(const char *screen));

/* A performance in a new session. The text lasts until the next call. */
const char *screen_after(int width, int height, const char *keys);

#endif
