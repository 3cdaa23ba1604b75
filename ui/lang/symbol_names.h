/* Papers name a codeword's symbols in many ways: c1 and c2, a and b, x(1), or from s0. */
#ifndef STBCX_UI_LANG_SYMBOL_NAMES_H
#define STBCX_UI_LANG_SYMBOL_NAMES_H

#include "ui/lang/scope.h"

/* Defines the names in a codeword that stand for symbols, unless they are x1, x2, … or s1, s2, …
 * already, and says so in the scope's notes. The symbols are one numbered family, or else single
 * letters in the order of the alphabet. Any other name is left unknown, as a likely misspelling. */
Status symbol_names_define(const Scope *scope, const Syntax *codeword, Workspace **names,
                           Error *error);

#endif
