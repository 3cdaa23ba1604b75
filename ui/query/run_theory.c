#include "src/analysis/theory.h"
#include "ui/query/curve_set.h"
#include "ui/query/queries.h"

enum { THEORY_SNR, THEORY_EBN0, THEORY_CODES, THEORY_PLOT };

static const CurveFigure FIGURES[] = {{"ser", "SER", PLOT_LOG_LINES, NULL},
                                      {"ber", "BER", PLOT_LOG_LINES, NULL}};

static const CommandOption THEORY_OPTIONS[] = {
    [THEORY_SNR] = SNR_OPTION,
    [THEORY_EBN0] = EBN0_OPTION,
    [THEORY_CODES] = CODES_OPTION,
    [THEORY_PLOT] = {"plot", NULL, AS_CHOICE, "The figure to draw.", .choices = {"ser", "ber"}},
};

static Status compute(CurveSet *set)
{
    for (int curve = 0; curve < set->variants.count; curve++) {
        const Model *model = set->variants.models[curve];
        const TheoryRequest request = {.scheme = &model->scheme,
                                       .fading = settings_fading(&model->settings),
                                       .tolerance = settings_tolerance(&model->settings),
                                       .seed = model->settings.seed,
                                       .snr_db = curve_set_snr(set, curve, 0),
                                       .snr_count = set->length};
        session_progress(set->call->session, "Theory of %.60s", model->scheme.code.name);
        TRY(theory_compute(&request, &set->progress, curve_set_point(set, curve, 0),
                           set->call->error));
    }
    return STATUS_OK;
}

static json_t *figures(const CurveSet *set, int curve, int index)
{
    const TheoryPoint *point = curve_set_point(set, curve, index);
    if (!point->is_done) {
        return NULL;
    }
    return json_pack("{sf sf sb sf sf}", "ser", point->ser, "ber", point->ber, "exact",
                     point->is_exact, "listed_share", point->listed_share, "ser_stderr",
                     point->ser_stderr);
}

static void finish(const CurveSet *set, Result *result, Plot *plot)
{
    const DecoderType *decoder = set->call->model->settings.decoder;
    bool has_bound = false;
    bool has_sample = false;
    for (int curve = 0; curve < set->variants.count; curve++) {
        const TheoryPoint *points = curve_set_point(set, curve, 0);
        const char *kind = points->is_exact ? "theory" : "union bound";
        /* Beside a simulation with an ML decoder, that is not what differs. */
        curve_set_qualify(set, curve, (decoder->is_ml ? decoder : DECODER_TYPES)->name, result,
                          plot);
        curve_set_qualify(set, curve, kind, result, plot);
        Series *series = curve_set_series(set, curve, plot);
        if (series != NULL) {
            series->style = SERIES_LINE;
            series->name = result_text(result, "%s, %s", series->name, kind);
        }
        for (int i = 0; i < set->length && points[i].is_done; i++) {
            has_bound |= !points[i].is_exact;
            has_sample |= !points[i].is_exact && points[i].ser_stderr > 0.0;
        }
    }
    result_add_prose(result, "These are for ML decoding%s%s.%s%s",
                     decoder->is_ml ? "" : ", and not for ", decoder->is_ml ? "" : decoder->name,
                     has_bound ? " Only an orthogonal design has exact rates. The others are the "
                                 "union bound, which is loose at a low SNR."
                               : "",
                     has_sample ? " Its many small terms were sampled." : "");
}

static Status run_theory(Call *call)
{
    static const Column COLUMNS[] = {
        {"ser", "SER", SHOW_RATE},       {"ber", "BER", SHOW_RATE},
        {"exact", "exact", SHOW_PLAIN},  {"listed_share", NULL, SHOW_SHORT},
        {"ser_stderr", NULL, SHOW_RATE},
    };
    static const CurveMethod METHOD = {sizeof(TheoryPoint),
                                       compute,
                                       figures,
                                       finish,
                                       .columns = COLUMNS,
                                       .column_count = COUNT_OF(COLUMNS),
                                       .has_ebn0 = true};
    if (call->session->hold.is_on && call->is_live && !call->options[THEORY_SNR].is_given &&
        !call->options[THEORY_EBN0].is_given) {
        session_note(call->session, "this is one point; for a curve, give theory snr=RANGE");
    }
    return curve_set_run(
        &(CurveSet){call, &METHOD, .figure = FIGURES[call->options[THEORY_PLOT].choice]});
}

const Command THEORY_COMMAND = {
    .name = "theory",
    .summary = "Computes ML error rates: exactly, or else their union bound.",
    .keys =
        "points, each with code, snr, ebn0, ser, ber, exact, listed_share and ser_stderr; partial",
    .example = "theory snr=0:5:20 codes=alamouti,h4",
    .run = run_theory,
    .role = ROLE_QUERY,
    .view = VIEW_CURVES,
    .ignores = AFFECTS_ONE_TRIAL | AFFECTS_DECISIONS,
    WITH_OPTIONS(THEORY_OPTIONS),
    .takes_variations = true,
    .figures = {"ser", "ber"},
    .details = "It is for i.i.d. Rayleigh fading that the receiver knows, and is exact for an "
               "orthogonal design. After hold on, it joins a simulated curve.",
};
