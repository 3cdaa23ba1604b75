#include "src/analysis/rates.h"
#include "ui/query/options.h"
#include "ui/query/queries.h"
#include "ui/query/variants.h"
#include "ui/result/curves.h"
#include "ui/result/datum.h"

enum { SER_SNR, SER_ERRORS, SER_CODEWORDS, SER_CODES, SER_FLOOR };

static const CommandOption SER_OPTIONS[] = {
    [SER_SNR] = {"snr", "RANGE", AS_SNRS, .summary = "In dB; the present SNR."},
    [SER_ERRORS] =
        {"errors", "N", AS_COUNT,
         "A point stops at this many wrong codewords, or with 0, only by the next rule; 100.",
         .otherwise = 100},
    [SER_CODEWORDS] = {"codewords", "N", AS_COUNT, "It also stops at this many codewords; 1e7.",
                       .lowest = 1, .otherwise = 1e7},
    [SER_CODES] = {"codes", "A,B", AS_CODES, .summary = "A curve for each; the present code."},
    [SER_FLOOR] = {"floor", "SER", AS_REAL, "A curve ends at its first point below this.",
                   .highest = 1.0},
};

typedef struct {
    Call *call;
    Variants variants;
    Quantities snrs;
    uint64_t max_errors;
    uint64_t max_codewords;
    double floor;                 /* a curve ends at its first point below this */
    Tally *tallies;               /* code by code; a point that was not run has no codewords */
    double ends_at[MAX_VARIANTS]; /* the SNR above which a curve is not followed */
    bool was_cut[MAX_VARIANTS];   /* some SNR was left out for that reason */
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
        json_array_append_new(failed, datum_count(tally->failed_trials[i]));
    }
    return json_pack("{ss sf so so so so sf sf sf sf sf sf sf ss so}", "code", scheme->code.name,
                     "snr", snr_db, "codewords", datum_count(tally->codewords), "codeword_errors",
                     datum_count(tally->codeword_errors), "symbol_errors",
                     datum_count(tally->symbol_errors), "bit_errors",
                     datum_count(tally->bit_errors), "ser", rates.ser, "ser_low", rates.ser_low,
                     "ser_high", rates.ser_high, "ser_stderr", rates.ser_stderr, "ber", rates.ber,
                     "cer", rates.cer, "mean_nodes", rates.mean_nodes, "stopped_by",
                     stop_reason(experiment, tally), "failed_trials", failed);
}

static void add_remarks(const Experiment *experiment, Result *result)
{
    Buffer text = {0};
    for (int d = 0; d < DECODER_TYPE_COUNT; d++) {
        bool is_used = false;
        for (int c = 0; c < experiment->variants.count; c++) {
            is_used |= experiment->variants.models[c]->settings.decoder == &DECODER_TYPES[d];
        }
        if (is_used && !DECODER_TYPES[d].is_ml) {
            buffer_format(&text, "The decoder %s is not ML. ", DECODER_TYPES[d].name);
        }
    }
    for (int c = 0; c < experiment->variants.count; c++) {
        if (experiment->was_cut[c] && experiment->floor == 0.0) {
            buffer_format(&text, "%s had no errors at %g dB, so higher SNRs were left out. ",
                          variants_name(&experiment->variants, c, &result->arena),
                          experiment->ends_at[c]);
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
    Item *table =
        variants_add_table(&experiment->variants, result, "points", COLUMNS, COUNT_OF(COLUMNS));
    table->is_main = true;
    json_t *more = variants_add_table(&experiment->variants, result, NULL, MORE_COLUMNS,
                                      COUNT_OF(MORE_COLUMNS))
                       ->table.rows;
    Plot *plot = result_add_plot(result, PLOT_LOG_LINES, "SNR (dB)", "SER");
    result->last->title = experiment->snrs.count > 1 ? "" : NULL;
    for (int index = 0; index < experiment->variants.count * experiment->snrs.count; index++) {
        const Scheme *scheme = &experiment->variants.models[index / experiment->snrs.count]->scheme;
        if (experiment->tallies[index].codewords > 0) {
            json_t *row = row_of(experiment, scheme,
                                 experiment->snrs.at[index % experiment->snrs.count].value,
                                 &experiment->tallies[index]);
            variants_describe(&experiment->variants, index / experiment->snrs.count, row);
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
    const Model *model = experiment->variants.models[code];
    const Simulation simulation = {.scheme = &model->scheme,
                                   .decoder = model->settings.decoder,
                                   .fading = settings_fading(&model->settings),
                                   .snr_db = experiment->snrs.at[index].value,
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
    Call *call = experiment->call;
    experiment->snrs = options_snrs(call, &call->options[SER_SNR]);
    experiment->max_errors = call->options[SER_ERRORS].count;
    experiment->max_codewords = call->options[SER_CODEWORDS].count;
    experiment->floor = call->options[SER_FLOOR].real;
    TRY(variants_create(call, &experiment->variants));
    experiment->tallies = arena_allocate(
        &call->scratch, (size_t)experiment->variants.count * (size_t)experiment->snrs.count,
        sizeof(Tally));
    for (int code = 0; code < MAX_VARIANTS; code++) {
        experiment->ends_at[code] = INFINITY;
    }
    if (call->model->settings.sent_count > 0 || call->model->settings.received.rows > 0) {
        session_note(call->session, "ser draws its own symbols and noise. To replay one of its "
                                    "trials, set sent and received to random");
    }
    return STATUS_OK;
}

static Status run_ser(Call *call)
{
    Experiment experiment = {.call = call};
    Status status = plan(&experiment);
    if (status == STATUS_OK) {
        /* SNR by SNR, so that the curves grow together. */
        const int codes = experiment.variants.count;
        for (int i = 0; i < experiment.snrs.count * codes && status == STATUS_OK; i++) {
            status = run_point(&experiment, i % codes, i / codes);
        }
        report(&experiment, call->result, status != STATUS_OK);
        variants_caption(call, &experiment.variants);
    }
    variants_free(&experiment.variants);
    return status;
}

const Command SER_COMMAND = {
    .name = "ser",
    .summary = "Simulates symbol, bit and codeword error rates.",
    .keys = "points, each with code, snr, codewords, codeword_errors, symbol_errors, "
            "bit_errors, ser, ser_low, ser_high, ser_stderr, ber, cer, mean_nodes, stopped_by "
            "and failed_trials; partial",
    .example = "ser snr=0:4:12 codes=clifford,perfect",
    .run = run_ser,
    .role = ROLE_QUERY,
    .view = VIEW_CURVES,
    .ignores = AFFECTS_ONE_TRIAL,
    WITH_OPTIONS(SER_OPTIONS),
    .takes_variations = true,
    .figures = {"ser", "ber", "cer", "mean_nodes"},
    .details = "All curves meet the same channels and noise. Unless errors=0, a curve ends at its "
               "first point with no errors. Ctrl-C keeps the points so far.",
};
