/* Reads the NAME=VALUE words of a command by its rows. */
#ifndef STBCX_UI_QUERY_OPTIONS_H
#define STBCX_UI_QUERY_OPTIONS_H

#include "ui/query/call.h"

typedef struct {
    const char *name;
    const char *value;
} NamedText;

typedef struct {
    NamedText *at;
    int count;
} NamedTexts;

/* Only splits them. Spaces may stand around the = and inside a value, and a value in quotes may
 * hold anything. `names` are for messages. */
Status options_split(Words words, const Choices *names, Arena *arena, NamedTexts *out,
                     Error *error);

/* Splits "NAME VALUE" or "NAME = VALUE". The value may be empty. */
NamedText options_split_assignment(Words words, Arena *arena);

/* Whether the word has the form NAME=, or is a NAME before an =. */
bool options_may_begin(Words words, int word);

/* The index of the command's option that this word begins; or −1. */
int options_begun_by(const Command *command, Words words, int word);

/* Parts a command's words into its operands, which go to the call, and its options, which are read
 * into `values` and the arena. Those that are not given get their defaults. `query` takes the
 * variations, and may be NULL for a command that has none. */
Status options_read(Call *call, const Scope *scope, Words words, OptionValue values[MAX_OPTIONS],
                    Query *query, Arena *arena);

/* Adds to a query the values of a setting or a parameter, from a list with commas. */
Status options_add_variation(const Scope *scope, const Tunable *tunable, const char *list,
                             Query *query, Error *error);

/* The first option of this type that was given; or NULL. */
const OptionValue *options_of_type(const Query *query, OptionType type);

/* NAME=VALUE for each option that was given, except a file, with every value written out. */
void options_write(const Query *query, Buffer *out);

/* A,B,C */
void variation_write(const Variation *variation, Buffer *out);

#endif
