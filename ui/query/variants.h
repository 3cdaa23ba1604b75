/* The settings that a query is run at: one variant for each combination of its variations. */
#ifndef STBCX_UI_QUERY_VARIANTS_H
#define STBCX_UI_QUERY_VARIANTS_H

#include "ui/query/call.h"

enum { MAX_VARIANTS = 32 };

typedef struct {
    const Query *query;
    Model *models[MAX_VARIANTS];
    int count;
} Variants;

/* With no variations, the one variant has the present settings. A code other than the present one
 * keeps its own angles and order. The variants are to be freed whether or not this succeeds. */
Status variants_create(Call *call, Variants *variants);

/* Adds another code, with the present settings. */
Status variants_add_code(Call *call, const CodeFamily *family, Variants *variants);

void variants_free(Variants *variants);

/* What tells this variant from the others, for a legend: "perfect", or "nr 4, decoder zf". */
const char *variants_name(const Variants *variants, int index, Arena *arena);

/* The start of a row of a table: the code, the value of each varied setting, and if there are any
 * besides the code, the variant's name under `curve`. */
json_t *variants_describe(const Variants *variants, int index);

enum { MAX_VARIANT_COLUMNS = MAX_VARIATIONS + 2 };

/* The columns of that start. Returns their number. */
int variants_columns(const Variants *variants, Column *columns, Arena *arena);

/* The phrases that hold for all the variants of one code; or with NULL, of every code. */
const char *variants_shared_phrases(const Variants *variants, const CodeFamily *family,
                                    unsigned influences, Arena *arena);

/* Gives the call's result a caption and settings that are true of every variant. Its own rows name
 * the variants and the SNRs. */
void variants_caption(Call *call, const Variants *variants);

#endif
