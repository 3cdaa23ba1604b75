/* FIRST:STEP:LAST */
#ifndef STBCX_UI_LANG_RANGE_H
#define STBCX_UI_LANG_RANGE_H

#include "ui/lang/operation.h"

/* A row, from two or three real numbers. A unit on any of them holds for all. */
Status range_expand(Calculator *calculator, Operands parts, Value *out);

#endif
