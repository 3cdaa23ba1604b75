#include "src/analysis/capacity.h"
#include "ui/query/options.h"
#include "ui/query/queries.h"
#include "ui/query/variants.h"
#include "ui/result/curves.h"
#include "ui/result/datum.h"

enum { CAPACITY_SNR, CAPACITY_DRAWS, CAPACITY_CODES };

static const CommandOption CAPACITY_OPTIONS[] = {
    [CAPACITY_SNR] = {"snr", "RANGE", AS_SNRS, .summary = "In dB; the present SNR."},
    [CAPACITY_DRAWS] = {"draws", "N", AS_COUNT, "Channels to average over; 20,000.", .lowest = 2,
                        .otherwise = 20000},
    [CAPACITY_CODES] = {"codes", "A,B", AS_CODES, .summary = "A curve for each; the present code."},
};

/* The 97.5th percentile of the normal distribution. */
#define Z_95 1.959963984540054

typedef struct {
    Call *call;
    Variants variants;
    Quantities snrs;
    uint64_t draws;
    CapacityPoint *points; /* code by code */
} CapacityRun;

static json_t *row_of(const Code *code, double snr_db, const CapacityPoint *point)
{
    const double margin = Z_95 * point->capacity_stderr;
    return json_pack(
        "{ss sf so so so so so so so sb}", "code", code->name, "snr", snr_db, "capacity",
        datum_real(point->capacity), "stderr", datum_real(point->capacity_stderr), "capacity_low",
        datum_real(point->capacity - margin), "capacity_high", datum_real(point->capacity + margin),
        "channel_capacity", datum_real(point->channel_capacity), "channel_stderr",
        datum_real(point->channel_stderr), "draws", datum_count(point->draws), "lossless",
        point->lossless);
}

/* After the codes, so that a code has the same marker here as in a plot of its errors. */
static void plot_channels(const CapacityRun *estimate, Result *result, Plot *plot)
{
    for (int index = 0; index < estimate->variants.count * estimate->snrs.count; index++) {
        const Model *model = estimate->variants.models[index / estimate->snrs.count];
        const Code *code = &model->scheme.code;
        const Label name = label_format("%dx%d channel", code->nt, model->settings.nr);
        if (estimate->points[index].draws > 0) {
            json_t *row = row_of(code, estimate->snrs.at[index % estimate->snrs.count].value,
                                 &estimate->points[index]);
            plot_add_row(result, plot, row,
                         &(CurveKeys){"snr", "channel_capacity", name.text, false});
            json_decref(row);
        }
    }
}

static void report(const CapacityRun *estimate, Result *result, bool is_partial)
{
    static const Column COLUMNS[] = {
        {"code", "code", SHOW_PLAIN},
        {"snr", "dB", SHOW_PLAIN},
        {"capacity", "capacity", SHOW_SHORT},
        {"stderr", "std error", SHOW_SHORT},
        {"capacity_low", NULL, SHOW_SHORT},
        {"capacity_high", NULL, SHOW_SHORT},
        {"channel_capacity", "channel's", SHOW_SHORT},
        {"channel_stderr", NULL, SHOW_SHORT},
        {"draws", "draws", SHOW_PLAIN},
        {"lossless", "lossless", SHOW_PLAIN},
    };
    Item *table =
        variants_add_table(&estimate->variants, result, "points", COLUMNS, COUNT_OF(COLUMNS));
    table->is_main = true;
    Plot *plot = result_add_plot(result, PLOT_LINES, "SNR (dB)", "capacity (bit/use)");
    result->last->title = estimate->snrs.count > 1 ? "" : NULL;
    Buffer lossless = {0};
    for (int c = 0; c < estimate->variants.count; c++) {
        const Model *model = estimate->variants.models[c];
        const CapacityPoint *points = &estimate->points[c * estimate->snrs.count];
        bool is_lossless = points->draws > 0;
        for (int i = 0; i < estimate->snrs.count && points->draws > 0; i++) {
            json_t *row = row_of(&model->scheme.code, estimate->snrs.at[i].value, &points[i]);
            variants_describe(&estimate->variants, c, row);
            plot_add_row(result, plot, row, &(CurveKeys){.x = "snr", .y = "capacity"});
            json_array_append_new(table->table.rows, row);
            is_lossless &= points[i].lossless;
        }
        if (is_lossless) {
            buffer_add_item(&lossless, ", ", variants_name(&estimate->variants, c, &result->arena));
        }
    }
    plot_channels(estimate, result, plot);
    if (lossless.length > 0) {
        result_add_prose(result,
                         "Information lossless, with the channel's capacity on every draw: %s.",
                         buffer_text(&lossless));
    }
    buffer_free(&lossless);
    result_mark_partial(result, is_partial);
}

static bool show_growth(void *context, double fraction)
{
    const CapacityRun *estimate = context;
    Result *growing = call_regrow(estimate->call);
    if (growing != NULL) {
        report(estimate, growing, false);
    }
    return progress_continue(&estimate->call->session->progress, fraction);
}

static Status estimate_all(CapacityRun *estimate)
{
    Call *call = estimate->call;
    estimate->snrs = options_snrs(call, &call->options[CAPACITY_SNR]);
    estimate->draws = call->options[CAPACITY_DRAWS].count;
    TRY(variants_create(call, &estimate->variants));
    double *snr_db = arena_allocate(&call->scratch, (size_t)estimate->snrs.count, sizeof *snr_db);
    for (int i = 0; i < estimate->snrs.count; i++) {
        snr_db[i] = estimate->snrs.at[i].value;
    }
    estimate->points = arena_allocate(
        &call->scratch, (size_t)estimate->variants.count * (size_t)estimate->snrs.count,
        sizeof *estimate->points);
    Status status = STATUS_OK;
    for (int c = 0; c < estimate->variants.count && status == STATUS_OK; c++) {
        const Model *model = estimate->variants.models[c];
        const CapacityRequest request = {.scheme = &model->scheme,
                                         .fading = settings_fading(&model->settings),
                                         .seed = model->settings.seed,
                                         .draws = estimate->draws,
                                         .snr_db = snr_db,
                                         .snr_count = estimate->snrs.count,
                                         .threads = settings_threads(&model->settings)};
        session_progress(call->session, "Capacity of %.60s", model->scheme.code.name);
        status = capacity_estimate(&request, &(Progress){show_growth, estimate},
                                   &estimate->points[c * estimate->snrs.count], call->error);
    }
    report(estimate, call->result, status != STATUS_OK);
    variants_caption(call, &estimate->variants);
    return status;
}

static Status run_capacity(Call *call)
{
    CapacityRun estimate = {.call = call};
    const Status status = estimate_all(&estimate);
    variants_free(&estimate.variants);
    return status;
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
    .ignores = AFFECTS_ONE_TRIAL,
    WITH_OPTIONS(CAPACITY_OPTIONS),
    .takes_variations = true,
    .figures = {"capacity", "channel_capacity"},
    .details = "A code other than the present one keeps its own angles.",
};
