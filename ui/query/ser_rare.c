/* ser method=rare: importance sampling, as src/analysis/rare.h describes it. */
#include "src/analysis/rare.h"
#include "ui/query/ser.h"
#include "ui/result/datum.h"

typedef struct {
    bool is_done;
    RarePoint rates;
} RareSlot;

/* Everything that could be refused is, before any curve is begun. */
static Status check(const CurveSet *set)
{
    static const int FOR_COUNTING[] = {SER_ERRORS, SER_CODEWORDS, SER_CHECKPOINT};
    const Call *call = set->call;
    for (int i = 0; i < COUNT_OF(FOR_COUNTING); i++) {
        if (call->options[FOR_COUNTING[i]].is_given) {
            return INVALID(call->error,
                           "%s= is for counting; the rare method takes the few trials that its "
                           "precision needs",
                           call->command->options[FOR_COUNTING[i]].name);
        }
    }
    if (set->figure.kind != PLOT_LOG_LINES) {
        return INVALID(call->error,
                       "the rare method decodes unusual trials, so it has no %s; use method=count",
                       set->figure.key);
    }
    for (int curve = 0; curve < set->variants.count; curve++) {
        Simulation highest = ser_simulation(set, curve, 0);
        for (int i = 0; i < set->length; i++) {
            highest.snr_db = fmax(highest.snr_db, *curve_set_snr(set, curve, i));
        }
        TRY(rare_check(&highest, call->error));
    }
    return STATUS_OK;
}

static Status follow_curve(CurveSet *set, int curve, const RareEstimator *estimator)
{
    Call *call = set->call;
    for (int i = 0; i < set->length; i++) {
        RareSlot *slot = curve_set_point(set, curve, i);
        if (ser_begin_point(set, curve, i)) {
            TRY(rare_estimate(estimator, *curve_set_snr(set, curve, i), call->session->simulator,
                              &set->progress, &slot->rates, call->error));
            slot->is_done = true;
            ser_end_point(set, curve, i, slot->rates.ser, false);
        }
    }
    return STATUS_OK;
}

/* Curve by curve, since each estimator is large. */
static Status compute(CurveSet *set)
{
    Status status = check(set);
    for (int curve = 0; curve < set->variants.count && status == STATUS_OK; curve++) {
        const Simulation simulation = ser_simulation(set, curve, 0);
        RareEstimator *estimator = NULL;
        session_progress(set->call->session, "Listing the differences of %.50s",
                         simulation.scheme->code.name);
        TRY(rare_create(&estimator, &simulation, &set->progress, set->call->error));
        status = follow_curve(set, curve, estimator);
        rare_destroy(estimator);
    }
    return status;
}

static json_t *figures(const CurveSet *set, int curve, int index)
{
    const RareSlot *slot = curve_set_point(set, curve, index);
    const RarePoint *point = &slot->rates;
    if (!slot->is_done) {
        return NULL;
    }
    return json_pack("{so so so so so so so so sb sb so}", "ser", datum_real(point->ser), "ser_low",
                     datum_real(point->ser_low), "ser_high", datum_real(point->ser_high),
                     "ser_stderr", datum_real(point->ser_stderr), "ber", datum_real(point->ber),
                     "cer", datum_real(point->cer), "cer_stderr", datum_real(point->cer_stderr),
                     "listed_share", datum_real(point->listed_share), "reliable",
                     point->verdict == RARE_RELIABLE, "counted", point->was_counted, "trials",
                     datum_count(point->trials));
}

/* One sentence for each reason why some of a curve's points cannot be trusted. */
static void remark_on_verdicts(const CurveSet *set, int curve, Result *result)
{
    const RareSlot *slots = curve_set_point(set, curve, 0);
    for (RareVerdict verdict = RARE_TOO_NOISY; verdict <= RARE_UNDERFLOW; verdict++) {
        Buffer places = {0};
        for (int i = 0; i < set->length; i++) {
            const Label x = format_real(curve_set_x(set, curve, i), 6);
            if (slots[i].is_done && slots[i].rates.verdict == verdict) {
                buffer_add_item(&places, ", ", x.text);
            }
        }
        if (places.length > 0) {
            result_add_prose(result, "%s is not reliable at %s dB: %s.",
                             variants_name(&set->variants, curve, &result->arena),
                             buffer_text(&places), rare_verdict_reason(verdict));
        }
        buffer_free(&places);
    }
}

static void finish(const CurveSet *set, Result *result, Plot *plot)
{
    bool was_counted = false;
    for (int curve = 0; curve < set->variants.count; curve++) {
        const RareSlot *slots = curve_set_point(set, curve, 0);
        for (int i = 0; i < set->length; i++) {
            was_counted |= slots[i].rates.was_counted;
        }
        curve_set_qualify(set, curve, "rare method", result, plot);
        remark_on_verdicts(set, curve, result);
    }
    result_add_prose(result, "Estimated by importance sampling%s.",
                     was_counted ? ", except where errors were common enough to count" : "");
}

static const Column COLUMNS[] = {
    {"ser", "SER", SHOW_RATE},
    {"ser_low", "95% from", SHOW_RATE},
    {"ser_high", "to", SHOW_RATE},
    {"ser_stderr", NULL, SHOW_RATE},
    {"ber", "BER", SHOW_RATE},
    {"cer", "CER", SHOW_RATE},
    {"cer_stderr", NULL, SHOW_RATE},
    {"listed_share", NULL, SHOW_SHORT},
    {"reliable", "reliable", SHOW_PLAIN},
    {"counted", NULL, SHOW_PLAIN},
    {"trials", NULL, SHOW_PLAIN},
};

const CurveMethod SER_BY_RARE_EVENTS = {sizeof(RareSlot),
                                        compute,
                                        figures,
                                        finish,
                                        .columns = COLUMNS,
                                        .column_count = COUNT_OF(COLUMNS),
                                        .has_ebn0 = true};
