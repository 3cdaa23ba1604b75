/* The built-in codes. */
#ifndef STBCX_CODE_CATALOGUE_H
#define STBCX_CODE_CATALOGUE_H

#include "src/code/code.h"

extern const CodeFamily CODE_FAMILIES[];
extern const int CODE_FAMILY_COUNT;

/* The first so many names were taken in release 1.0. Scripts may define codes with any other. */
enum { RESERVED_FAMILY_COUNT = 13 };

/* The family of exactly this name, or NULL. */
const CodeFamily *code_family_named(const char *name);

#endif
