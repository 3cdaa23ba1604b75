/* Choosing from a list of names, as people type them. */
#ifndef STBCX_UI_LANG_NAMES_H
#define STBCX_UI_LANG_NAMES_H

#include <stdbool.h>

#include "ui/base/buffer.h"

enum { MAX_CHOICES = 768 };

/* The names are borrowed. */
typedef struct {
    const char *names[MAX_CHOICES];
    int count;
    const char *lister; /* the command that lists them, for messages; or NULL */
} Choices;

void choices_add(Choices *choices, const char *name);

/* Adds each name of a list that ends in NULL. The list itself may be NULL. */
void choices_add_list(Choices *choices, const char *const *names);

/* Adds the `name` of each row of a table. */
#define CHOICES_ADD_TABLE(choices, table, rows)                                                    \
    do {                                                                                           \
        for (int row_ = 0; row_ < (rows); row_++) {                                                \
            choices_add((choices), (table)[row_].name);                                            \
        }                                                                                          \
    } while (0)

/* Ignores case, hyphens, underscores and spaces, so that 16-QAM is 16qam. */
bool names_equal(const char *a, const char *b);

/* The index of the name, or −1. */
int choices_find(const Choices *choices, const char *typed);

/* Adds " Did you mean a or b?", if any names are near. */
void choices_suggest(const Choices *choices, const char *typed, Buffer *out);

/* As choices_find, but a miss is an error that suggests the nearest names, and lists them all if
 * they are few. `kind` is what they are, such as "decoder". */
Status choices_pick(const Choices *choices, const char *kind, const char *typed, int *index,
                    Error *error);

/* a, b or c */
void choices_list(const Choices *choices, Buffer *out);

#endif
