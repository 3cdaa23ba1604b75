/* The commands that only compute: making a Query from words, and running it. */
#ifndef STBCX_UI_QUERY_QUERIES_H
#define STBCX_UI_QUERY_QUERIES_H

#include "ui/query/call.h"

extern const Command SHOW_COMMAND, PRINT_COMMAND, WHO_COMMAND, CODES_COMMAND, BASIS_COMMAND,
    WEIGHTS_COMMAND, CODEWORD_COMMAND, CONSTELLATION_COMMAND, GENERATOR_COMMAND, HEQ_COMMAND,
    ENCODE_COMMAND, RMATRIX_COMMAND, COUPLING_COMMAND, COMPLEXITY_COMMAND, DECODE_COMMAND,
    LLR_COMMAND, TRACE_COMMAND, MINDET_COMMAND, CAPACITY_COMMAND, OUTAGE_COMMAND, SER_COMMAND,
    THEORY_COMMAND, SWEEP_COMMAND, COMPARE_COMMAND;

/* In the order of the manual. It ends in NULL. */
extern const Command *const QUERY_TABLE[];

/* NULL if there is none. */
const Command *query_named(const char *name);

/* Those that have a figure to plot. */
void sweepable_commands(Choices *choices);

/* `words` are those after the command's name. Values in its options are worked out now, for the
 * session's present state. The query replaces *out, which may be NULL. */
Status query_parse(Session *session, const Command *command, Words words, Query **out,
                   Error *error);

/* Runs it on any model, and shows nothing. The caller owns *out, which is NULL on failure, but may
 * be a partial result with STATUS_CANCELLED. */
Status query_run(Session *session, Model *model, const Query *query, bool is_live, Result **out,
                 Error *error);

/* A call that call_run can run the query with. */
Call query_call(Session *session, Model *model, const Query *query, Error *error);

#endif
