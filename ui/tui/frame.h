/* Draws the whole screen. */
#ifndef STBCX_UI_TUI_FRAME_H
#define STBCX_UI_TUI_FRAME_H

#include "ui/tui/explorer_state.h"

void frame_present(Explorer *explorer);

#endif
