/* Reading the arguments that several commands share. */
#ifndef STBCX_UI_COMMAND_ARGUMENTS_H
#define STBCX_UI_COMMAND_ARGUMENTS_H

#include "ui/command/command.h"

/* Reads NAME=VALUE pairs. values[i] gets the value of names[i], or NULL. Spaces may stand around
 * the = and inside a value. */
Status arguments_options(Call *call, Words words, const char *const *names, int count,
                         const char **values);

/* Splits "NAME VALUE" or "NAME = VALUE". The value may be empty. */
void arguments_assignment(Call *call, const char **name, const char **value);

/* Leaves *out alone if the text is NULL. */
Status arguments_count(Call *call, const char *name, const char *text, uint64_t lowest,
                       uint64_t *out);

typedef struct {
    double *at;
    int count;
} SnrList;

/* The present SNR, if the text is NULL. */
Status arguments_snrs(Call *call, const char *text, SnrList *out);

enum { MAX_RIVALS = 32 };

/* Codes to be compared, each with the present settings. */
typedef struct {
    Model *models[MAX_RIVALS];
    int count;
} Rivals;

/* From names with commas between them; or the present code, if the text is NULL. The rivals are to
 * be freed whether or not this succeeds. */
Status rivals_parse(Call *call, const char *text, Rivals *rivals);
Status rivals_add(Call *call, const CodeFamily *family, Rivals *rivals);
void rivals_free(Rivals *rivals);

/* The caption of a result whose own rows name the codes and the SNRs. */
void rivals_caption(Call *call, const Rivals *rivals);

#endif
