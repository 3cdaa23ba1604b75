/* Names that are run together, as papers print them: jx2, 2jπ, F1F2F3. */
#ifndef STBCX_UI_LANG_NAME_RUN_H
#define STBCX_UI_LANG_NAME_RUN_H

#include "ui/lang/scope.h"

/* The length of the first factor of an unknown name, if all of it reads as factors; otherwise 0.
 * Only constants, symbols and generators may lead, so that a misspelt name stays a mistake.
 * `may_be_letter` also lets j lead any one letter, which may turn out to be a symbol. */
int name_run_first_factor(const Scope *scope, const char *name, bool may_be_letter);

#endif
