#include "src/analysis/rates.h"
#include "ui/command/arguments.h"
#include "ui/command/handlers.h"
#include "ui/result/curves.h"
#include "ui/result/value.h"

enum { DEFAULT_ERRORS = 100, DEFAULT_CODEWORDS = 10000000 };

typedef struct {
    Call *call;
    Rivals rivals;
    SnrList snrs;
    uint64_t max_errors;
    uint64_t max_codewords;
    double floor;               /* a curve ends at its first point below this */
    Tally *tallies;             /* code by code; a point that was not run has no codewords */
    double ends_at[MAX_RIVALS]; /* the SNR above which a curve is not followed */
    bool was_cut[MAX_RIVALS];   /* some SNR was left out for that reason */
} Experiment;

static const char *stop_reason(const Experiment *experiment, const Tally *tally)
{
    if (experiment->max_errors > 0 && tally->codeword_errors >= experiment->max_errors) {
        return "errors";
    }
    return tally->codewords >= experiment->max_codewords ? "codewords" : "partial";
}

static json_t *row_of(const Experiment *experiment, const Scheme *scheme, double snr_db,
                      const Tally *tally)
{
    const ErrorRates rates = rates_from_tally(tally, scheme);
    json_t *failed = json_array();
    for (uint64_t i = 0; i < tally->codeword_errors && i < FAILED_TRIALS_KEPT; i++) {
        json_array_append_new(failed, value_count(tally->failed_trials[i]));
    }
    return json_pack("{ss sf so so so so sf sf sf sf sf sf sf ss so}", "code", scheme->code.name,
                     "snr", snr_db, "codewords", value_count(tally->codewords), "codeword_errors",
                     value_count(tally->codeword_errors), "symbol_errors",
                     value_count(tally->symbol_errors), "bit_errors",
                     value_count(tally->bit_errors), "ser", rates.ser, "ser_low", rates.ser_low,
                     "ser_high", rates.ser_high, "ser_stderr", rates.ser_stderr, "ber", rates.ber,
                     "cer", rates.cer, "mean_nodes", rates.mean_nodes, "stopped_by",
                     stop_reason(experiment, tally), "failed_trials", failed);
}

static void add_remarks(const Experiment *experiment, Result *result)
{
    const Settings *settings = &experiment->call->model->settings;
    Buffer text = {0};
    if (!settings->decoder->is_ml) {
        buffer_format(&text, "The decoder %s is not ML. ", settings->decoder->name);
    }
    for (int c = 0; c < experiment->rivals.count; c++) {
        if (experiment->was_cut[c] && experiment->floor == 0.0) {
            buffer_format(&text, "%s had no errors at %g dB, so higher SNRs were left out. ",
                          experiment->rivals.models[c]->scheme.code.name, experiment->ends_at[c]);
        }
    }
    result_add_prose(result,
                     "%sTo replay a failed trial, set its code, snr and trial, and view trace.",
                     buffer_text(&text));
    buffer_free(&text);
}

static void report(const Experiment *experiment, Result *result, bool is_partial)
{
    static const Column COLUMNS[] = {
        {"code", "code", SHOW_PLAIN},
        {"snr", "dB", SHOW_PLAIN},
        {"codewords", "codewords", SHOW_PLAIN},
        {"codeword_errors", "wrong", SHOW_PLAIN},
        {"symbol_errors", NULL, SHOW_PLAIN},
        {"bit_errors", NULL, SHOW_PLAIN},
        {"ser", "SER", SHOW_RATE},
        {"ser_low", "95% from", SHOW_RATE},
        {"ser_high", "to", SHOW_RATE},
        {"ser_stderr", NULL, SHOW_RATE},
        {"ber", NULL, SHOW_RATE},
        {"cer", NULL, SHOW_RATE},
        {"mean_nodes", NULL, SHOW_PLAIN},
        {"stopped_by", "stopped by", SHOW_PLAIN},
        {"failed_trials", NULL, SHOW_INDEX},
    };
    /* The rest of each row, since all of it is too wide for a screen. */
    static const Column MORE_COLUMNS[] = {
        {"code", "code", SHOW_PLAIN},
        {"snr", "dB", SHOW_PLAIN},
        {"ber", "BER", SHOW_RATE},
        {"cer", "CER", SHOW_RATE},
        {"mean_nodes", "mean nodes", SHOW_TENTHS},
        {"failed_trials", "first failed trials", SHOW_INDEX},
    };
    Item *table = result_add_table(result, "points", COLUMNS, COUNT_OF(COLUMNS));
    table->is_main = true;
    json_t *more = result_add_table(result, NULL, MORE_COLUMNS, COUNT_OF(MORE_COLUMNS))->table.rows;
    Plot *plot = result_add_plot(result, PLOT_LOG_LINES, "SNR (dB)", "SER");
    result->last->title = experiment->snrs.count > 1 ? "" : NULL;
    for (int index = 0; index < experiment->rivals.count * experiment->snrs.count; index++) {
        const Scheme *scheme = &experiment->rivals.models[index / experiment->snrs.count]->scheme;
        if (experiment->tallies[index].codewords > 0) {
            json_t *row =
                row_of(experiment, scheme, experiment->snrs.at[index % experiment->snrs.count],
                       &experiment->tallies[index]);
            plot_add_row(result, plot, row, &(CurveKeys){.x = "snr", .y = "ser"});
            json_array_append(more, row);
            json_array_append_new(table->table.rows, row);
        }
    }
    add_remarks(experiment, result);
    result_mark_partial(result, is_partial);
}

static bool show_growth(void *context, double fraction)
{
    const Experiment *experiment = context;
    Result *growing = call_regrow(experiment->call);
    if (growing != NULL) {
        report(experiment, growing, false);
    }
    return progress_continue(&experiment->call->session->progress, fraction);
}

static Status run_point(Experiment *experiment, int code, int index)
{
    Call *call = experiment->call;
    const Model *model = experiment->rivals.models[code];
    const Simulation simulation = {.scheme = &model->scheme,
                                   .decoder = model->settings.decoder,
                                   .fading = settings_fading(&model->settings),
                                   .snr_db = experiment->snrs.at[index],
                                   .seed = model->settings.seed,
                                   .max_errors = experiment->max_errors,
                                   .max_codewords = experiment->max_codewords,
                                   .threads = settings_threads(&model->settings)};
    if (simulation.snr_db > experiment->ends_at[code]) {
        experiment->was_cut[code] = true;
        return STATUS_OK;
    }
    session_progress(call->session, "SER of %.40s at %g dB", model->scheme.code.name,
                     simulation.snr_db);
    if (!show_growth(experiment, 0.0)) {
        return CANCELLED(call->error);
    }
    const Simulator *simulator = call->session->simulator;
    Tally *tally = &experiment->tallies[code * experiment->snrs.count + index];
    TRY(simulator->run(simulator->context, &simulation, &(Progress){show_growth, experiment}, tally,
                       call->error));

    /* With errors=0 the user has asked for a fixed amount of work at every point. */
    const double ser = rates_from_tally(tally, &model->scheme).ser;
    if (ser < experiment->floor || (ser == 0.0 && experiment->max_errors > 0)) {
        experiment->ends_at[code] = simulation.snr_db;
    }
    return STATUS_OK;
}

static Status plan(Experiment *experiment)
{
    static const char *const NAMES[] = {"snr", "errors", "codewords", "codes", "floor"};
    const char *options[COUNT_OF(NAMES)];
    Call *call = experiment->call;
    TRY(arguments_options(call, call->arguments, NAMES, COUNT_OF(NAMES), options));
    TRY(arguments_snrs(call, options[0], &experiment->snrs));
    TRY(arguments_count(call, "errors", options[1], 0, &experiment->max_errors));
    TRY(arguments_count(call, "codewords", options[2], 1, &experiment->max_codewords));
    TRY(rivals_parse(call, options[3], &experiment->rivals));
    if (options[4] != NULL) {
        TRY(number_parse_real("floor", options[4], 0.0, 1.0, &experiment->floor, call->error));
    }
    experiment->tallies = arena_allocate(
        &call->scratch, (size_t)experiment->rivals.count * (size_t)experiment->snrs.count,
        sizeof(Tally));
    for (int code = 0; code < MAX_RIVALS; code++) {
        experiment->ends_at[code] = INFINITY;
    }
    if (call->model->settings.sent_count > 0 || call->model->settings.received.rows > 0) {
        session_note(call->session, "ser draws its own symbols and noise. To replay one of its "
                                    "trials, set sent and received to random");
    }
    return STATUS_OK;
}

Status run_ser(Call *call)
{
    Experiment experiment = {
        .call = call, .max_errors = DEFAULT_ERRORS, .max_codewords = DEFAULT_CODEWORDS};
    Status status = plan(&experiment);
    if (status == STATUS_OK) {
        /* SNR by SNR, so that the curves grow together. */
        const int codes = experiment.rivals.count;
        for (int i = 0; i < experiment.snrs.count * codes && status == STATUS_OK; i++) {
            status = run_point(&experiment, i % codes, i / codes);
        }
        report(&experiment, call->result, status != STATUS_OK);
        rivals_caption(call, &experiment.rivals);
    }
    rivals_free(&experiment.rivals);
    return status;
}
