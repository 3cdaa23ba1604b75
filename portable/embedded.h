/* The tables that embed.sh writes. Each ends with a NULL name, and a zero follows each file. */
#ifndef STBCX_PORTABLE_EMBEDDED_H
#define STBCX_PORTABLE_EMBEDDED_H

#include "ui/base/shipped.h"

/* Everything under scripts/. */
extern const EmbeddedFile SHIPPED_FILES[];

/* LC_CTYPE, from glibc's C.UTF-8; and descriptions of terminals, by their names. */
extern const EmbeddedFile SYSTEM_FILES[];

#endif
