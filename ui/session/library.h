/* The codes and constellations that settings can point to. Nothing is ever removed, so an old
 * Settings, kept for undo, stays valid. */
#ifndef STBCX_UI_SESSION_LIBRARY_H
#define STBCX_UI_SESSION_LIBRARY_H

#include "src/code/constellation.h"
#include "ui/lang/limits.h"
#include "ui/session/own_code.h"

/* A zeroed Library has the built-in ones. */
typedef struct {
    Arena arena;
    Constellation *constellations; /* the built-in ones, made on first use */
    const CodeFamily *own_codes[MAX_OWN_CODES];
    int own_code_count;
    OwnCode *newest; /* of all that were ever made */
} Library;

void library_free(Library *library);

/* The built-in codes, and then the user's. */
int library_code_count(const Library *library);
const CodeFamily *library_code(const Library *library, int index);
void library_code_choices(const Library *library, Choices *choices);
Status library_find_code(const Library *library, const char *name, const CodeFamily **out,
                         Error *error);

/* Checks a user's code and keeps it; on success, the codeword is taken over. It has no name to be
 * found by until it is published. */
Status library_make_code(Library *library, const char *name, const Codeword *codeword,
                         const Weights *weights, const CodeFamily **out, Error *error);

/* The same for a copy with one weight replaced; or with NULL, restored. A copy with nothing left
 * replaced is its original. */
Status library_make_copy(Library *library, const CodeFamily *family, int weight,
                         const CMatrix *matrix, bool is_rounded, const CodeFamily **out,
                         Error *error);
void library_publish_code(Library *library, const CodeFamily *family);

/* A name that a user's code may have, made from the name of its file. */
const char *library_name_like(const char *stem, Arena *arena);

/* Takes 16qam, 16-QAM, qam16 and qpsk alike. */
Status library_find_constellation(Library *library, const char *name, const Constellation **out,
                                  Error *error);
const Constellation *library_keep_constellation(Library *library, const Constellation *made);

#endif
