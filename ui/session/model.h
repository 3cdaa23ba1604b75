/* All that follows from one Settings. The costly parts are made when they are first asked for. */
#ifndef STBCX_UI_SESSION_MODEL_H
#define STBCX_UI_SESSION_MODEL_H

#include "src/analysis/mindet.h"
#include "src/link/pattern.h"
#include "src/trace/trace.h"
#include "ui/session/settings.h"

typedef struct {
    Triangular factor; /* of this trial's channel and received matrix */
    Pattern pattern;
    Coupling coupling;
    Complexity complexity;
} Structure;

typedef struct {
    Settings settings;
    Scheme scheme;
    Trial trial;
    Structure *structure;
    Mindet *glance;
    Trace *trace; /* NULL until model_trace has succeeded */
} Model;

Status model_create(const Settings *settings, Model **out, Error *error);
void model_destroy(Model *model);

/* Puts the model of these settings, or none for NULL, in the place of another or of none. A scheme
 * that they share is not built again. On failure the old model stays. */
Status model_replace(Model **slot, const Settings *settings, Error *error);

const Structure *model_structure(Model *model) NEVER_NULL;

/* A search of the simplest differences, quick enough for a key press; NULL if it fails. */
const Mindet *model_mindet_at_a_glance(Model *model);

Status model_trace(Model *model, const Progress *progress, Error *error);
Status model_decode(const Model *model, const Progress *progress, Decision *out, Error *error);

/* Not so for a given Y, unless the symbols are given too. */
bool model_knows_sent(const Model *model);

/* How many of these points differ from the sent ones. */
int model_symbol_errors(const Model *model, const uint8_t *points);

#endif
