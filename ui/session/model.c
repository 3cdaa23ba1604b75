#include "ui/session/model.h"

#include <stdlib.h>
#include <string.h>

static void draw_trial(Model *model)
{
    const Settings *settings = &model->settings;
    uint8_t sent[MAX_SYMBOLS];
    for (int k = 0; k < settings->sent_count; k++) {
        sent[k] = (uint8_t)constellation_nearest(settings->constellation, settings->sent[k]);
    }
    const Fading fading = settings_fading(settings);
    link_draw_trial(&model->trial, &model->scheme, &fading, settings->snr_db,
                    (DrawAddress){settings->seed, settings->trial},
                    settings->sent_count > 0 ? sent : NULL);
    if (settings->received.rows > 0) {
        model->trial.observation.received = settings->received;
    }
}

static Status evaluate_at_parameters(const Settings *settings, const OwnCode *own, Weights *out,
                                     Error *error)
{
    const Workspace *declared = own->codeword.parameters;
    Workspace *values = NULL;
    Arena arena = {0};
    for (int i = 0; i < workspace_count(declared); i++) {
        const Parameter parameter = settings_parameter(settings, i);
        const Value value = value_of_number(parameter.number, parameter.unit, &arena);
        workspace_define(&values, definition_of_value(workspace_at(declared, i)->name, &value));
    }
    const Status status = codeword_weights(&own->codeword, values, out, error);
    workspace_replace(&values, NULL);
    arena_clear(&arena);
    TRY(status);
    const CodeFamily *family = &own->family;
    if (out->at->rows != family->nt || out->at->cols != family->slots ||
        out->count != 2 * family->symbols) {
        return INVALID(error, "a parameter cannot change the size of %s, or its symbols",
                       family->name);
    }
    return STATUS_OK;
}

static bool has_set_parameter(const Settings *settings)
{
    bool is_set = false;
    for (int i = 0; i < workspace_count(code_parameters(settings->family)); i++) {
        is_set |= settings_parameter(settings, i).is_set;
    }
    return is_set;
}

Status model_original_weights(const Settings *settings, Weights *out, Error *error)
{
    const CodeFamily *original = code_original(settings->family);
    if (has_set_parameter(settings)) {
        return evaluate_at_parameters(settings, own_code_of(original), out, error);
    }
    const CodeOptions options = settings_code_options(settings);
    Code *code = allocate(1, sizeof *code);
    code_build(code, original, &options);
    out->count = 2 * code->symbols;
    memcpy(out->at, code->weights, (size_t)out->count * sizeof *out->at);
    free(code);
    return STATUS_OK;
}

/* The core knows a code of the user's only as its weights at these settings. */
static Status build_own_scheme(const Settings *settings, SchemeRecipe recipe, Scheme *scheme,
                               Error *error)
{
    const OwnCode *own = own_code_of(settings->family);
    Weights *weights = allocate(1, sizeof *weights);
    Status status = model_original_weights(settings, weights, error);
    for (int i = 0; i < own->replacement_count; i++) {
        weights->at[own->replacements[i].weight] = own->replacements[i].matrix;
    }
    CodeFamily family = own->family;
    family.weights = weights->at;
    recipe.family = &family;
    if (status == STATUS_OK) {
        status = scheme_build(scheme, &recipe, error);
    }
    free(weights);
    return status;
}

Status model_create(const Settings *settings, Model **out, Error *error)
{
    int order[MAX_SYMBOLS];
    settings_order(settings, order);
    const SchemeRecipe recipe = {
        .family = settings->family,
        .options = settings_code_options(settings),
        .constellation = settings->constellation,
        .theta = quantity_radians(settings_theta(settings)),
        .order = order,
    };
    Model *model = allocate(1, sizeof *model);
    const Status status = own_code_of(settings->family) != NULL
                              ? build_own_scheme(settings, recipe, &model->scheme, error)
                              : scheme_build(&model->scheme, &recipe, error);
    if (status != STATUS_OK) {
        free(model);
        return status;
    }
    model->settings = *settings;
    draw_trial(model);
    *out = model;
    return STATUS_OK;
}

void model_destroy(Model *model)
{
    if (model != NULL) {
        trace_destroy(model->trace);
        free(model->structure);
        free(model);
    }
}

const Structure *model_structure(Model *model)
{
    if (model->structure == NULL) {
        Structure *structure = model->structure = allocate(1, sizeof *structure);
        const Observation *seen = &model->trial.observation;
        const double tolerance = settings_tolerance(&model->settings);
        link_factor(&structure->factor, &model->scheme, &seen->channel, &seen->received,
                    EXACT_TOLERANCE);
        pattern_find(&structure->pattern, &model->scheme, model->settings.nr, tolerance);
        coupling_of_columns(&structure->coupling, &model->scheme, tolerance);
        coupling_complexity(&structure->coupling, &structure->complexity);
    }
    return model->structure;
}

Status model_trace(Model *model, const Progress *progress, Error *error)
{
    if (model->trace != NULL) {
        return STATUS_OK;
    }
    return trace_create(&model->trace, model->settings.decoder, &model->scheme,
                        &model->trial.observation, progress, error);
}

Status model_decode(const Model *model, const Progress *progress, Decision *out, Error *error)
{
    Decoder *decoder = NULL;
    TRY(decoder_create(&decoder, model->settings.decoder, NULL, &model->scheme, model->settings.nr,
                       error));
    const Status status =
        decoder_run(decoder, &model->trial.observation, NULL, progress, out, error);
    decoder_destroy(decoder);
    return status;
}

bool model_knows_sent(const Model *model)
{
    return model->settings.received.rows == 0 || model->settings.sent_count > 0;
}

int model_symbol_errors(const Model *model, const uint8_t *points)
{
    int errors = 0;
    for (int k = 0; k < model->scheme.code.symbols; k++) {
        errors += points[k] != model->trial.sent[k];
    }
    return errors;
}
