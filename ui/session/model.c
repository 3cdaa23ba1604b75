#include "ui/session/model.h"

#include <stdlib.h>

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
    const Status status = scheme_build(&model->scheme, &recipe, error);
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
