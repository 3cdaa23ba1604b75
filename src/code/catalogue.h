/* The built-in codes. */
#ifndef STBCX_CODE_CATALOGUE_H
#define STBCX_CODE_CATALOGUE_H

#include "src/code/code.h"

extern const CodeFamily CODE_FAMILIES[];
extern const int CODE_FAMILY_COUNT;

/* The family of exactly this name, or NULL. */
const CodeFamily *code_family_named(const char *name);

#endif
