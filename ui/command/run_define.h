/* What `load code` shares with `define`. */
#ifndef STBCX_UI_COMMAND_RUN_DEFINE_H
#define STBCX_UI_COMMAND_RUN_DEFINE_H

#include "ui/query/call.h"

/* Makes the codeword, with any parameters before it, the present code, and describes it. */
Status define_code(Call *call, const Scope *scope, const char *name, const char *text);

#endif
