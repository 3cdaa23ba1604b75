#include "ui/session/model.h"

#include <stdlib.h>
#include <string.h>

#include "src/link/best_order.h"
#include "ui/session/own_weights.h"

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

/* The FNV-1a hash, continued over the bytes of one more number. */
static uint64_t hash_more(uint64_t hash, double number)
{
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    for (size_t byte = 0; byte < sizeof bits; byte++, bits >>= 8U) {
        hash = (hash ^ (bits & 0xFFU)) * UINT64_C(0x100000001b3);
    }
    return hash;
}

/* Of all that the best order depends on. */
static uint64_t best_order_key(const Scheme *scheme, const Settings *settings)
{
    uint64_t hash = hash_more(UINT64_C(0xcbf29ce484222325), settings->nr);
    hash = hash_more(hash, settings_tolerance(settings));
    hash = hash_more(hash, constellation_is_square(&scheme->constellation));
    const int slots = scheme->code.slots;
    for (int column = 0; column < scheme->reals; column++) {
        for (int i = 0; i < scheme->code.nt * slots; i++) {
            const double complex entry = scheme->rotated[column].at[i / slots][i % slots];
            hash = hash_more(hash_more(hash, creal(entry)), cimag(entry));
        }
    }
    return hash;
}

/* The order stays in the settings, so that a new trial or SNR needs no new search. */
static Status build_in_best_order(Model *model, SchemeRecipe recipe, Error *error)
{
    Settings *settings = &model->settings;
    recipe.order = NULL;
    TRY(own_weights_build_scheme(&model->settings, recipe, &model->scheme, error));
    const uint64_t key = best_order_key(&model->scheme, settings);
    if (key != settings->best_order_key) {
        BestOrder best;
        TRY(best_order_find(&model->scheme, settings->nr, settings_tolerance(settings), NULL, &best,
                            error));
        memcpy(settings->order, best.order, sizeof settings->order);
        settings->order_count = model->scheme.code.symbols;
        settings->best_order_key = key;
        settings->best_order_is_proven = best.proven;
    }
    recipe.order = settings->order;
    return own_weights_build_scheme(&model->settings, recipe, &model->scheme, error);
}

static SchemeRecipe recipe_of(const Settings *settings, int order[MAX_SYMBOLS])
{
    settings_order(settings, order);
    return (SchemeRecipe){
        .family = settings->family,
        .options = settings_code_options(settings),
        .constellation = settings->constellation,
        .theta = quantity_radians(settings_theta(settings)),
        .order = order,
    };
}

Status model_create(const Settings *settings, Model **out, Error *error)
{
    int order[MAX_SYMBOLS];
    const SchemeRecipe recipe = recipe_of(settings, order);
    Model *model = allocate(1, sizeof *model);
    model->settings = *settings;
    const Status status =
        settings->order_kind == ORDER_BEST
            ? build_in_best_order(model, recipe, error)
            : own_weights_build_scheme(&model->settings, recipe, &model->scheme, error);
    if (status != STATUS_OK) {
        free(model);
        return status;
    }
    draw_trial(model);
    *out = model;
    return STATUS_OK;
}

static void forget_costly_parts(Model *model)
{
    trace_destroy(model->trace);
    free(model->structure);
    free(model->glance);
    model->trace = NULL;
    model->structure = NULL;
    model->glance = NULL;
}

void model_destroy(Model *model)
{
    if (model != NULL) {
        forget_costly_parts(model);
        free(model);
    }
}

/* Never with the best order, which is known only once the scheme is built. */
static bool have_same_scheme(const Settings *a, const Settings *b)
{
    int orders[2][MAX_SYMBOLS] = {{0}};
    const SchemeRecipe first = recipe_of(a, orders[0]);
    const SchemeRecipe second = recipe_of(b, orders[1]);
    bool same = a->order_kind != ORDER_BEST && b->order_kind != ORDER_BEST &&
                first.family == second.family && first.options.layers == second.options.layers &&
                first.options.phi == second.options.phi && first.theta == second.theta &&
                first.constellation == second.constellation &&
                memcmp(orders[0], orders[1], sizeof orders[0]) == 0;
    for (int i = 0; same && i < workspace_count(code_parameters(a->family)); i++) {
        const Parameter ours = settings_parameter(a, i);
        const Parameter theirs = settings_parameter(b, i);
        same = ours.is_set == theirs.is_set && ours.number == theirs.number &&
               ours.unit == theirs.unit;
    }
    return same;
}

Status model_replace(Model **slot, const Settings *settings, Error *error)
{
    Model *model = *slot;
    if (model != NULL && settings != NULL && have_same_scheme(&model->settings, settings)) {
        forget_costly_parts(model);
        model->settings = *settings;
        draw_trial(model);
        return STATUS_OK;
    }
    model = NULL;
    if (settings != NULL) {
        TRY(model_create(settings, &model, error));
    }
    model_destroy(*slot);
    *slot = model;
    return STATUS_OK;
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

const Mindet *model_mindet_at_a_glance(Model *model)
{
    enum { FEW_DIFFERENCES = 100000 };
    const MindetRequest request = {.scheme = &model->scheme,
                                   .budget = FEW_DIFFERENCES,
                                   .tolerance = settings_tolerance(&model->settings),
                                   .threads = 1};
    Mindet found;
    Error ignored;
    if (model->glance == NULL && mindet_search(&request, NULL, &found, &ignored) == STATUS_OK) {
        model->glance = allocate(1, sizeof found);
        *model->glance = found;
    }
    return model->glance;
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
    const DecoderOptions options = {.survivors = model->settings.survivors};
    TRY(decoder_create(&decoder, model->settings.decoder, &options, &model->scheme,
                       model->settings.nr, error));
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
