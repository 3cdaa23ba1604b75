/* Which keys apply to what is on the screen. */
#ifndef STBCX_UI_TUI_KEY_SCOPE_H
#define STBCX_UI_TUI_KEY_SCOPE_H

#include "ui/tui/explorer_state.h"

bool key_scope_has(const Explorer *explorer, const Binding *binding);

/* The first binding that applies and has the key; or NULL. */
const Binding *key_scope_find(const Explorer *explorer, const Input *input);

#endif
