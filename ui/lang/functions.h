/* The built-in functions and constants. Their names ignore case. */
#ifndef STBCX_UI_LANG_FUNCTIONS_H
#define STBCX_UI_LANG_FUNCTIONS_H

#include "ui/lang/operation.h"

extern const Operation FUNCTIONS[];
extern const int FUNCTION_COUNT;

/* NULL if there is none. */
const Operation *function_named(const char *name);

typedef struct {
    const char *name;
    double complex number;
    Unit unit;
} Constant;

/* pi, e, i or j; or NULL. */
const Constant *constant_named(const char *name);

#endif
