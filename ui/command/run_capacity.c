#include "src/analysis/capacity.h"
#include "ui/command/arguments.h"
#include "ui/command/handlers.h"
#include "ui/result/curves.h"
#include "ui/result/value.h"

enum { DEFAULT_DRAWS = 20000 };

/* The 97.5th percentile of the normal distribution. */
#define Z_95 1.959963984540054

typedef struct {
    Call *call;
    Rivals rivals;
    SnrList snrs;
    uint64_t draws;
    CapacityPoint *points; /* code by code */
} Estimate;

static json_t *row_of(const Code *code, double snr_db, const CapacityPoint *point)
{
    const double margin = Z_95 * point->capacity_stderr;
    return json_pack(
        "{ss sf so so so so so so so sb}", "code", code->name, "snr", snr_db, "capacity",
        value_real(point->capacity), "stderr", value_real(point->capacity_stderr), "capacity_low",
        value_real(point->capacity - margin), "capacity_high", value_real(point->capacity + margin),
        "channel_capacity", value_real(point->channel_capacity), "channel_stderr",
        value_real(point->channel_stderr), "draws", value_count(point->draws), "lossless",
        point->lossless);
}

/* After the codes, so that a code has the same marker here as in a plot of its errors. */
static void plot_channels(const Estimate *estimate, Result *result, Plot *plot)
{
    for (int index = 0; index < estimate->rivals.count * estimate->snrs.count; index++) {
        const Model *model = estimate->rivals.models[index / estimate->snrs.count];
        const Code *code = &model->scheme.code;
        const Label name = label_format("%dx%d channel", code->nt, model->settings.nr);
        if (estimate->points[index].draws > 0) {
            json_t *row = row_of(code, estimate->snrs.at[index % estimate->snrs.count],
                                 &estimate->points[index]);
            plot_add_row(result, plot, row,
                         &(CurveKeys){"snr", "channel_capacity", name.text, false});
            json_decref(row);
        }
    }
}

static void report(const Estimate *estimate, Result *result, bool is_partial)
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
    Item *table = result_add_table(result, "points", COLUMNS, COUNT_OF(COLUMNS));
    table->is_main = true;
    Plot *plot = result_add_plot(result, PLOT_LINES, "SNR (dB)", "capacity (bit/use)");
    result->last->title = estimate->snrs.count > 1 ? "" : NULL;
    Buffer lossless = {0};
    for (int c = 0; c < estimate->rivals.count; c++) {
        const Model *model = estimate->rivals.models[c];
        const CapacityPoint *points = &estimate->points[c * estimate->snrs.count];
        bool is_lossless = points->draws > 0;
        for (int i = 0; i < estimate->snrs.count && points->draws > 0; i++) {
            json_t *row = row_of(&model->scheme.code, estimate->snrs.at[i], &points[i]);
            plot_add_row(result, plot, row, &(CurveKeys){.x = "snr", .y = "capacity"});
            json_array_append_new(table->table.rows, row);
            is_lossless &= points[i].lossless;
        }
        if (is_lossless) {
            buffer_add_item(&lossless, ", ", model->scheme.code.name);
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
    const Estimate *estimate = context;
    Result *growing = call_regrow(estimate->call);
    if (growing != NULL) {
        report(estimate, growing, false);
    }
    return progress_continue(&estimate->call->session->progress, fraction);
}

static Status estimate_all(Estimate *estimate)
{
    static const char *const NAMES[] = {"snr", "draws", "codes"};
    const char *options[COUNT_OF(NAMES)];
    Call *call = estimate->call;
    TRY(arguments_options(call, call->arguments, NAMES, COUNT_OF(NAMES), options));
    TRY(arguments_snrs(call, options[0], &estimate->snrs));
    TRY(arguments_count(call, "draws", options[1], 2, &estimate->draws));
    TRY(rivals_parse(call, options[2], &estimate->rivals));
    estimate->points = arena_allocate(&call->scratch,
                                      (size_t)estimate->rivals.count * (size_t)estimate->snrs.count,
                                      sizeof *estimate->points);
    Status status = STATUS_OK;
    for (int c = 0; c < estimate->rivals.count && status == STATUS_OK; c++) {
        const Model *model = estimate->rivals.models[c];
        const CapacityRequest request = {.scheme = &model->scheme,
                                         .fading = settings_fading(&model->settings),
                                         .seed = model->settings.seed,
                                         .draws = estimate->draws,
                                         .snr_db = estimate->snrs.at,
                                         .snr_count = estimate->snrs.count,
                                         .threads = settings_threads(&model->settings)};
        session_progress(call->session, "Capacity of %.60s", model->scheme.code.name);
        status = capacity_estimate(&request, &(Progress){show_growth, estimate},
                                   &estimate->points[c * estimate->snrs.count], call->error);
    }
    report(estimate, call->result, status != STATUS_OK);
    rivals_caption(call, &estimate->rivals);
    return status;
}

Status run_capacity(Call *call)
{
    Estimate estimate = {.call = call, .draws = DEFAULT_DRAWS};
    const Status status = estimate_all(&estimate);
    rivals_free(&estimate.rivals);
    return status;
}
