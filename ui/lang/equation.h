/* Turns NAME = EXPR, and its relatives, into a definition. */
#ifndef STBCX_UI_LANG_EQUATION_H
#define STBCX_UI_LANG_EQUATION_H

#include "ui/lang/scope.h"

/* What an equation defines: a variable, a function, or a variable with a part replaced. The text
 * is left at the comma, semicolon or bracket after it. The caller owns *out. */
Status equation_define(const Scope *scope, const char **text, Definition **out, Error *error);

#endif
