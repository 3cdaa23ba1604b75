/* capacity and outage: the mean of the mutual information, and its lower tail. */
#include "src/analysis/capacity.h"
#include "src/analysis/outage.h"
#include "ui/query/curve_set.h"
#include "ui/query/queries.h"
#include "ui/result/datum.h"

enum { OPTION_SNR, OPTION_DRAWS, OPTION_CODES, OPTION_RATE };

static const CommandOption CAPACITY_OPTIONS[] = {
    [OPTION_SNR] = SNR_OPTION,
    [OPTION_DRAWS] = {"draws", "N", AS_COUNT, "Channels to average over; 20,000.", .lowest = 2,
                      .otherwise = 20000},
    [OPTION_CODES] = CODES_OPTION,
};

static const CommandOption OUTAGE_OPTIONS[] = {
    [OPTION_SNR] = SNR_OPTION,
    [OPTION_DRAWS] = {"draws", "N", AS_COUNT, "Channels to count among; 100,000.", .lowest = 2,
                      .otherwise = 100000},
    [OPTION_CODES] = CODES_OPTION,
    [OPTION_RATE] = {"rate", "BITS", AS_REAL,
                     "In bit per channel use; what the present code and constellation carry.",
                     .highest = 1000.0},
};

/* The 97.5th percentile of the normal distribution. */
#define Z_95 1.959963984540054

static CapacityRequest request_for(const CurveSet *set, int curve)
{
    const Model *model = set->variants.models[curve];
    return (CapacityRequest){.scheme = &model->scheme,
                             .fading = settings_fading(&model->settings),
                             .seed = model->settings.seed,
                             .draws = set->call->options[OPTION_DRAWS].count,
                             .snr_db = curve_set_snr(set, curve, 0),
                             .snr_count = set->length,
                             .threads = settings_threads(&model->settings)};
}

/* Curves that meet the same channel share its curve. */
static const char *channel_name(const CurveSet *set, int curve, Arena *arena)
{
    const Settings *settings = &set->variants.models[curve]->settings;
    Buffer name = {0};
    buffer_format(&name, "%dx%d channel", settings->family->nt, settings->nr);
    if (settings->channel.rows > 0 && set->variants.count > 1) {
        buffer_format(&name, " of %s", variants_name(&set->variants, curve, arena));
    }
    if (settings->rician > 0.0) {
        buffer_format(&name, ", K %g", settings->rician);
    }
    if (settings->correlation > 0.0) {
        buffer_format(&name, ", ρ %g", settings->correlation);
    }
    return buffer_finish(&name, arena);
}

/* After the codes, so that a code has the same marker here as in a plot of its errors. */
static void add_channels(const CurveSet *set, const char *key, Result *result, Plot *plot)
{
    bool has_csi_error = false;
    for (int curve = 0; curve < set->variants.count; curve++) {
        const char *name = channel_name(set, curve, &result->arena);
        for (int i = 0; i < set->length; i++) {
            json_t *figures = set->method->figures(set, curve, i);
            if (figures != NULL) {
                json_object_set_new(figures, "snr", json_real(*curve_set_snr(set, curve, i)));
                series_add_row(result, plot_series_named(result, plot, name), figures,
                               &(CurveKeys){.x = "snr", .y = key});
            }
            json_decref(figures);
        }
        has_csi_error |= set->variants.models[curve]->settings.csi_error > 0.0;
    }
    if (has_csi_error) {
        result_add_prose(result, "This is for a receiver that knows H: csi_error plays no part.");
    }
}

static Status compute_capacity(CurveSet *set)
{
    for (int curve = 0; curve < set->variants.count; curve++) {
        const CapacityRequest request = request_for(set, curve);
        session_progress(set->call->session, "Capacity of %.60s", request.scheme->code.name);
        TRY(capacity_estimate(&request, &set->progress, curve_set_point(set, curve, 0),
                              set->call->error));
    }
    return STATUS_OK;
}

static json_t *capacity_figures(const CurveSet *set, int curve, int index)
{
    const CapacityPoint *point = curve_set_point(set, curve, index);
    if (point->draws == 0) {
        return NULL;
    }
    const double margin = Z_95 * point->capacity_stderr;
    return json_pack(
        "{so so so so so so so sb}", "capacity", datum_real(point->capacity), "stderr",
        datum_real(point->capacity_stderr), "capacity_low", datum_real(point->capacity - margin),
        "capacity_high", datum_real(point->capacity + margin), "channel_capacity",
        datum_real(point->channel_capacity), "channel_stderr", datum_real(point->channel_stderr),
        "draws", datum_count(point->draws), "lossless", point->lossless);
}

static void finish_capacity(const CurveSet *set, Result *result, Plot *plot)
{
    add_channels(set, "channel_capacity", result, plot);
    Buffer lossless = {0};
    for (int curve = 0; curve < set->variants.count; curve++) {
        const CapacityPoint *points = curve_set_point(set, curve, 0);
        bool is_lossless = points->draws > 0;
        for (int i = 0; i < set->length; i++) {
            is_lossless &= points[i].lossless;
        }
        if (is_lossless) {
            buffer_add_item(&lossless, "; ", variants_name(&set->variants, curve, &result->arena));
        }
    }
    if (lossless.length > 0) {
        result_add_prose(result,
                         "Information lossless, with the channel's capacity on every draw: %s.",
                         buffer_text(&lossless));
    }
    buffer_free(&lossless);
}

static Status run_capacity(Call *call)
{
    static const Column COLUMNS[] = {
        {"capacity", "capacity", SHOW_SHORT},
        {"stderr", "std error", SHOW_SHORT},
        {"capacity_low", NULL, SHOW_SHORT},
        {"capacity_high", NULL, SHOW_SHORT},
        {"channel_capacity", "channel's", SHOW_SHORT},
        {"channel_stderr", NULL, SHOW_SHORT},
        {"draws", "draws", SHOW_PLAIN},
        {"lossless", "lossless", SHOW_PLAIN},
    };
    static const CurveMethod METHOD = {sizeof(CapacityPoint), compute_capacity,
                                       capacity_figures,      finish_capacity,
                                       .columns = COLUMNS,    .column_count = COUNT_OF(COLUMNS)};
    return curve_set_run(
        &(CurveSet){call, &METHOD, .figure = {"capacity", "capacity (bit/use)", PLOT_LINES, NULL}});
}

const Command CAPACITY_COMMAND = {
    .name = "capacity",
    .summary = "Estimates ergodic capacity, beside the channel's.",
    .keys = "points, each with code, snr, capacity, stderr, capacity_low, capacity_high, "
            "channel_capacity, channel_stderr, draws and lossless; partial",
    .example = "capacity snr=0:10:30 draws=2000 codes=clifford,perfect",
    .run = run_capacity,
    .role = ROLE_QUERY,
    .view = VIEW_CURVES,
    .ignores = AFFECTS_ONE_TRIAL | AFFECTS_DECISIONS,
    WITH_OPTIONS(CAPACITY_OPTIONS),
    .takes_variations = true,
    .figures = {"capacity", "channel_capacity"},
    .details = "A code other than the present one keeps its own angles.",
};

static double outage_rate(const Call *call)
{
    const OptionValue *rate = &call->options[OPTION_RATE];
    return rate->is_given ? rate->real : scheme_bits_per_use(&call->model->scheme);
}

static Status compute_outage(CurveSet *set)
{
    for (int curve = 0; curve < set->variants.count; curve++) {
        const CapacityRequest request = request_for(set, curve);
        session_progress(set->call->session, "Outage of %.60s", request.scheme->code.name);
        TRY(outage_estimate(&request, outage_rate(set->call), &set->progress,
                            curve_set_point(set, curve, 0), set->call->error));
    }
    return STATUS_OK;
}

static json_t *outage_figures(const CurveSet *set, int curve, int index)
{
    const OutagePoint *point = curve_set_point(set, curve, index);
    if (point->draws == 0) {
        return NULL;
    }
    return json_pack("{sf sf sf sf sf sf sf so}", "outage", point->coded.probability, "stderr",
                     point->coded.standard_error, "outage_low", point->coded.low, "outage_high",
                     point->coded.high, "channel_outage", point->channel.probability,
                     "channel_outage_low", point->channel.low, "channel_outage_high",
                     point->channel.high, "draws", datum_count(point->draws));
}

static void finish_outage(const CurveSet *set, Result *result, Plot *plot)
{
    const char *rate = result_text(result, "%g bit/use", outage_rate(set->call));
    for (int curve = 0; curve < set->variants.count; curve++) {
        curve_set_qualify(set, curve, rate, result, plot);
    }
    add_channels(set, "channel_outage", result, plot);
    result_add_noted(result, "rate", "rate", json_real(outage_rate(set->call)), "bit/use");
}

static Status run_outage(Call *call)
{
    static const Column COLUMNS[] = {
        {"outage", "outage", SHOW_RATE},
        {"stderr", NULL, SHOW_RATE},
        {"outage_low", "95% from", SHOW_RATE},
        {"outage_high", "to", SHOW_RATE},
        {"channel_outage", "channel's", SHOW_RATE},
        {"channel_outage_low", NULL, SHOW_RATE},
        {"channel_outage_high", NULL, SHOW_RATE},
        {"draws", "draws", SHOW_PLAIN},
    };
    static const CurveMethod METHOD = {sizeof(OutagePoint), compute_outage,
                                       outage_figures,      finish_outage,
                                       .columns = COLUMNS,  .column_count = COUNT_OF(COLUMNS)};
    const Status status = curve_set_run(
        &(CurveSet){call, &METHOD, .figure = {"outage", "outage", PLOT_LOG_LINES, NULL}});
    call->result->caption =
        result_text(call->result, "%g bit/use, %s", outage_rate(call), call->result->caption);
    return status;
}

const Command OUTAGE_COMMAND = {
    .name = "outage",
    .summary = "Estimates how often the mutual information is below a rate.",
    .keys = "points, each with code, snr, outage, stderr, outage_low, outage_high, channel_outage, "
            "channel_outage_low, channel_outage_high and draws; rate, partial",
    .example = "outage rate=4 snr=0:4:12 draws=2000 codes=alamouti,golden",
    .run = run_outage,
    .role = ROLE_QUERY,
    .view = VIEW_CURVES,
    .ignores = AFFECTS_ONE_TRIAL | AFFECTS_DECISIONS,
    WITH_OPTIONS(OUTAGE_OPTIONS),
    .takes_variations = true,
    .figures = {"outage", "channel_outage"},
    .details = "The inputs are Gaussian, and the channels are those of capacity. channel_outage is "
               "without a code.",
};
