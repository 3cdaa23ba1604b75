/* A computation that has been asked for, with everything in it parsed and typed. It can be run
 * again on any settings, so panels, sheets and sweeps hold queries; text is only how they are
 * saved. This is the data alone, for the session to keep. ui/query makes and runs it. */
#ifndef STBCX_UI_SESSION_QUERY_H
#define STBCX_UI_SESSION_QUERY_H

#include "ui/lang/script.h"
#include "ui/session/tunable.h"

enum { MAX_OPTIONS = 16, MAX_VARIATIONS = 8 };

/* The value of one NAME=VALUE, in the field that its type uses. */
typedef struct {
    bool is_given;
    const char *text; /* as it could be typed */
    uint64_t count;
    double real;
    int choice;
    Quantities range;
} OptionValue;

/* The values that one setting or parameter takes in turn. */
typedef struct {
    Tunable tunable;
    Given *values;
    int count;
} Variation;

/* Shared by counting references, and never changed once it is shared. */
typedef struct Query {
    int references;
    Arena arena;
    const struct Command *command;
    const char *text;
    Words operands;
    const Syntax *expression;         /* the operands, if they are one; or NULL */
    OptionValue options[MAX_OPTIONS]; /* in the order of the command's rows */
    Variation variations[MAX_VARIATIONS];
    int variation_count;
    struct Query *inner; /* what a sweep runs */
    unsigned influences; /* of the settings that its result depends on */
} Query;

Query *query_share(Query *query);

/* Drops the reference in *slot, if any, and puts the replacement, or NULL, there. */
void query_replace(Query **slot, Query *replacement);

/* Whether its result can change with the user's variables. */
bool query_reads_variables(const Query *query);

#endif
