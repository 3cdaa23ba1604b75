/* The codes and constellations that settings can point to. Nothing is ever removed, so an old
 * Settings, kept for undo, stays valid. */
#ifndef STBCX_UI_SESSION_LIBRARY_H
#define STBCX_UI_SESSION_LIBRARY_H

#include "src/code/code.h"
#include "src/code/constellation.h"
#include "ui/lang/limits.h"
#include "ui/lang/names.h"

/* For weights that were rounded to about five digits, and for all others. */
#define ROUNDED_TOLERANCE 1e-4
#define FINE_TOLERANCE 1e-9

/* A zeroed Library has the built-in ones. */
typedef struct {
    Arena arena;
    Constellation *constellations; /* the built-in ones, made on first use */
    const CodeFamily *own_codes[MAX_OWN_CODES];
    int own_code_count;
} Library;

void library_free(Library *library);

/* The built-in codes, and then the user's. */
int library_code_count(const Library *library);
const CodeFamily *library_code(const Library *library, int index);
void library_code_choices(const Library *library, Choices *choices);
Status library_find_code(const Library *library, const char *name, const CodeFamily **out,
                         Error *error);

/* Checks a user's code and keeps a copy. It has no name to be found by until it is published. */
Status library_make_code(Library *library, const char *name, const char *definition,
                         const CMatrix *weights, int count, const CodeFamily **out, Error *error);
void library_publish_code(Library *library, const CodeFamily *family);

/* A name that a user's code may have, made from the name of its file. */
const char *library_name_like(const char *stem, Arena *arena);

bool code_is_own(const CodeFamily *family);

/* Takes 16qam, 16-QAM, qam16 and qpsk alike. */
Status library_find_constellation(Library *library, const char *name, const Constellation **out,
                                  Error *error);
const Constellation *library_keep_constellation(Library *library, const Constellation *made);

#endif
