/* ser method=count: Monte Carlo trials, until each point has enough errors or codewords. */
#include "src/analysis/rates.h"
#include "ui/query/checkpoint.h"
#include "ui/query/ser.h"
#include "ui/result/datum.h"

typedef struct {
    CurveSet *set;
    Checkpoint *checkpoint; /* or NULL */
} Counting;

static bool report_progress(void *context, double fraction)
{
    const Counting *counting = context;
    checkpoint_keep_up(counting->checkpoint);
    ser_pass_milestones(counting->set);
    return progress_continue(&counting->set->progress, fraction);
}

static Status count_point(Counting *counting, int curve, int index)
{
    CurveSet *set = counting->set;
    Call *call = set->call;
    Tally *tally = curve_set_point(set, curve, index);
    if (!ser_begin_point(set, curve, index)) {
        *tally = (Tally){0}; /* a checkpoint may have it, from a run with another floor */
        return STATUS_OK;
    }
    if (!report_progress(counting, 0.0)) {
        return CANCELLED(call->error);
    }
    Simulation simulation = ser_simulation(set, curve, index);
    simulation.max_errors = call->options[SER_ERRORS].count;
    simulation.max_codewords = call->options[SER_CODEWORDS].count;
    simulation.start = *tally;
    const Simulator *simulator = call->session->simulator;
    TRY(simulator->run(simulator->context, &simulation, &(Progress){report_progress, counting},
                       tally, call->error));

    /* With errors=0 the user has asked for a fixed amount of work at every point. */
    const double ser = rates_from_tally(tally, simulation.scheme).ser;
    ser_end_point(set, curve, index, ser, ser == 0.0 && simulation.max_errors > 0);
    return STATUS_OK;
}

static Status compute(CurveSet *set)
{
    const Call *call = set->call;
    Counting counting = {set, NULL};
    /* A view that runs the query again, at other settings, leaves the file alone. */
    if (call->options[SER_CHECKPOINT].is_given && call->interpreter != NULL) {
        TRY(checkpoint_open(set, call->options[SER_CHECKPOINT].text, &counting.checkpoint));
    }
    /* SNR by SNR, so that the curves grow together. */
    const int curves = set->variants.count;
    Status status = STATUS_OK;
    for (int i = 0; i < set->length * curves && status == STATUS_OK; i++) {
        status = count_point(&counting, i % curves, i / curves);
    }
    checkpoint_close(counting.checkpoint);
    return status;
}

static const char *stop_reason(const OptionValue *options, const Tally *tally)
{
    if (options[SER_ERRORS].count > 0 && tally->codeword_errors >= options[SER_ERRORS].count) {
        return "errors";
    }
    return tally->codewords >= options[SER_CODEWORDS].count ? "codewords" : "partial";
}

static json_t *figures(const CurveSet *set, int curve, int index)
{
    const Tally *tally = curve_set_point(set, curve, index);
    if (tally->codewords == 0) {
        return NULL;
    }
    const ErrorRates rates = rates_from_tally(tally, &set->variants.models[curve]->scheme);
    json_t *failed = json_array();
    for (uint64_t i = 0; i < tally->codeword_errors && i < FAILED_TRIALS_KEPT; i++) {
        json_array_append_new(failed, datum_count(tally->failed_trials[i]));
    }
    return json_pack(
        "{so so so so sf sf sf sf sf sf sf ss so sf}", "codewords", datum_count(tally->codewords),
        "codeword_errors", datum_count(tally->codeword_errors), "symbol_errors",
        datum_count(tally->symbol_errors), "bit_errors", datum_count(tally->bit_errors), "ser",
        rates.ser, "ser_low", rates.ser_low, "ser_high", rates.ser_high, "ser_stderr",
        rates.ser_stderr, "ber", rates.ber, "cer", rates.cer, "mean_nodes", rates.mean_nodes,
        "stopped_by", stop_reason(set->call->options, tally), "failed_trials", failed,
        "mean_distances", rates.mean_distances);
}

static void remark_on_decoders(const Variants *variants, Buffer *text)
{
    for (const DecoderType *decoder = DECODER_TYPES; decoder < DECODER_TYPES + DECODER_TYPE_COUNT;
         decoder++) {
        bool is_used = false;
        bool gains = false;
        for (int curve = 0; curve < variants->count; curve++) {
            const Settings *settings = &variants->models[curve]->settings;
            is_used |= settings->decoder == decoder;
            gains |= settings->decoder == decoder &&
                     decoder_gains_from_real_symbols(decoder, settings->constellation);
        }
        if (is_used && !decoder->is_ml) {
            buffer_format(text, "The decoder %s is not ML. ", decoder->name);
        }
        if (gains) {
            buffer_format(text, REAL_MODEL_REMARK " ", decoder->name);
        }
    }
    const Settings *first = &variants->models[0]->settings;
    bool nodes_differ = false;
    for (int curve = 1; curve < variants->count; curve++) {
        const Settings *other = &variants->models[curve]->settings;
        nodes_differ |= other->family != first->family || other->decoder != first->decoder;
    }
    if (nodes_differ) {
        buffer_add(text, "A node's size depends on the code and the decoder, so nodes do not "
                         "compare; 1-D distances do. ");
    }
}

static void finish(const CurveSet *set, Result *result, Plot *plot)
{
    const SerRun *run = set->context;
    const Query *query = set->call->query;
    Buffer text = {0};
    remark_on_decoders(&set->variants, &text);
    for (int curve = 0; curve < set->variants.count; curve++) {
        curve_set_qualify(set, curve, "simulated", result, plot);
        if (run->was_cut[curve] && query->options[SER_FLOOR].real == 0.0) {
            buffer_format(&text, "%s had no errors at %g dB, so higher SNRs were left out. ",
                          variants_name(&set->variants, curve, &result->arena),
                          run->ends_at[curve]);
        }
    }
    buffer_add(&text, "To replay a failed trial, set its ");
    for (int i = 0; i < query->variation_count; i++) {
        buffer_format(&text, "%s, ", query->variations[i].tunable.name.text);
    }
    result_add_prose(result, "%ssnr and trial, and decode or view trace.", buffer_text(&text));
    buffer_free(&text);
}

static const Column COLUMNS[] = {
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
    {"mean_distances", NULL, SHOW_PLAIN},
};

static const Column MORE_COLUMNS[] = {
    {"ber", "BER", SHOW_RATE},
    {"cer", "CER", SHOW_RATE},
    {"mean_nodes", "mean nodes", SHOW_TENTHS},
    {"mean_distances", "1-D distances", SHOW_TENTHS},
    {"failed_trials", "first failed trials", SHOW_INDEX},
};

const CurveMethod SER_BY_COUNTING = {
    sizeof(Tally),   compute,           figures,      finish,
    COLUMNS,         COUNT_OF(COLUMNS), MORE_COLUMNS, COUNT_OF(MORE_COLUMNS),
    .has_ebn0 = true};
