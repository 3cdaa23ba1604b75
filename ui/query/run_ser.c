#include "ui/base/clock.h"
#include "ui/base/text.h"
#include "ui/query/queries.h"
#include "ui/query/ser.h"

/* A run that is over sooner needs no word before its result. */
#define QUIET_SECONDS 1.0

/* With no errors, the bound on the SER is one on the other rates too. */
static const CurveFigure FIGURES[] = {
    {"ser", "SER", PLOT_LOG_LINES, NULL},
    {"ber", "BER", PLOT_LOG_LINES, "ser_high"},
    {"cer", "CER", PLOT_LOG_LINES, "ser_high"},
    {"mean_nodes", "mean nodes", PLOT_LINES, NULL},
    {"mean_distances", "1-D distances", PLOT_LINES, NULL},
};

static const CurveMethod *const METHODS[] = {&SER_BY_COUNTING, &SER_BY_RARE_EVENTS};

static const CommandOption SER_OPTIONS[] = {
    [SER_SNR] = SNR_OPTION,
    [SER_EBN0] = EBN0_OPTION,
    [SER_ERRORS] =
        {"errors", "N", AS_COUNT,
         "A point stops at this many wrong codewords, or with 0, only by the next rule; 100.",
         .otherwise = 100},
    [SER_CODEWORDS] = {"codewords", "N", AS_COUNT, "It also stops at this many codewords; 1e7.",
                       .lowest = 1, .otherwise = 1e7},
    [SER_CODES] = CODES_OPTION,
    [SER_FLOOR] = {"floor", "SER", AS_REAL, "A curve ends at its first point below this.",
                   .highest = 1.0},
    [SER_PLOT] = {"plot", "KEY", AS_CHOICE,
                  "The figure to draw: ser, ber, cer, mean_nodes or mean_distances.",
                  .choices = {"ser", "ber", "cer", "mean_nodes", "mean_distances"}},
    [SER_METHOD] = {"method", NULL, AS_CHOICE,
                    "rare reaches any rate in seconds, by importance sampling. It needs ML "
                    "decoding, QAM or PSK, and i.i.d. Rayleigh fading that the receiver knows.",
                    .choices = {"count", "rare"}},
    [SER_CHECKPOINT] = {"checkpoint", "FILE", AS_FILE,
                        .summary = "Keeps the counts there. The same command goes on from them, "
                                   "even after a crash, and may raise errors or codewords."},
};

Simulation ser_simulation(const CurveSet *set, int curve, int index)
{
    const Model *model = set->variants.models[curve];
    return (Simulation){.scheme = &model->scheme,
                        .decoder = model->settings.decoder,
                        .options = {.survivors = model->settings.survivors},
                        .fading = settings_fading(&model->settings),
                        .snr_db = *curve_set_snr(set, curve, index),
                        .seed = model->settings.seed,
                        .threads = settings_threads(&model->settings)};
}

static Label name_point(const CurveSet *set, int curve, int index)
{
    Arena arena = {0};
    const Label name =
        label_format("SER of %.50s at %s%g dB", variants_name(&set->variants, curve, &arena),
                     set->ebn0s != NULL ? "Eb/N0 " : "", curve_set_x(set, curve, index));
    arena_clear(&arena);
    return name;
}

bool ser_begin_point(CurveSet *set, int curve, int index)
{
    SerRun *run = set->context;
    if (curve_set_x(set, curve, index) > run->ends_at[curve]) {
        run->was_cut[curve] = true;
        return false;
    }
    const Label name = name_point(set, curve, index);
    session_progress(set->call->session, "%s", name.text);
    return true;
}

void ser_pass_milestones(const CurveSet *set)
{
    SerRun *run = set->context;
    const Host *host = &set->call->session->host;
    if (run->milestones.length > 0 && clock_seconds() - run->started_at >= QUIET_SECONDS) {
        for (char *rest = run->milestones.bytes; rest != NULL;) {
            host->milestone(host->context, text_split(&rest, "\n"));
        }
        buffer_free(&run->milestones);
    }
}

void ser_end_point(CurveSet *set, int curve, int index, double ser, bool is_last)
{
    const Call *call = set->call;
    SerRun *run = set->context;
    if (is_last || ser < call->options[SER_FLOOR].real) {
        run->ends_at[curve] = curve_set_x(set, curve, index);
    }
    if (call->is_live && call->session->host.milestone != NULL) {
        const Label name = name_point(set, curve, index);
        const Label rate = format_rate(ser);
        buffer_format(&run->milestones, "%s%s: %s", run->milestones.length > 0 ? "\n" : "",
                      name.text, rate.text);
        ser_pass_milestones(set);
    }
}

static Status run_ser(Call *call)
{
    SerRun run = {.started_at = clock_seconds()};
    for (int curve = 0; curve < MAX_VARIANTS; curve++) {
        run.ends_at[curve] = INFINITY;
    }
    if (call->model->settings.sent_count > 0 || call->model->settings.received.rows > 0) {
        session_note(call->session, "ser draws its own symbols and noise. To replay one of its "
                                    "trials, set sent and received to random");
    }
    const Status status =
        curve_set_run(&(CurveSet){call, METHODS[call->options[SER_METHOD].choice],
                                  FIGURES[call->options[SER_PLOT].choice], .context = &run});
    buffer_free(&run.milestones);
    return status;
}

const Command SER_COMMAND = {
    .name = "ser",
    .summary = "Simulates symbol, bit and codeword error rates.",
    .keys = "points, each with code, snr, ebn0, ser, ser_low, ser_high, ser_stderr, ber and cer; "
            "when counted, also codewords, codeword_errors, symbol_errors, "
            "bit_errors, mean_nodes, mean_distances, stopped_by "
            "and failed_trials; with rare, also cer_stderr, listed_share, reliable, counted and "
            "trials; partial",
    .example = "ser snr=0:4:12 codes=clifford,perfect",
    .run = run_ser,
    .role = ROLE_QUERY,
    .view = VIEW_CURVES,
    .ignores = AFFECTS_ONE_TRIAL,
    WITH_OPTIONS(SER_OPTIONS),
    .takes_variations = true,
    .figures = {"ser", "ber", "cer", "mean_nodes", "mean_distances"},
    .details =
        "All curves meet the same channels and noise. Unless errors=0, a curve ends at its "
        "first point with no errors. Ctrl-C keeps the points so far. A node's size depends on the "
        "code and the decoder, so compare work by mean_distances. With real symbols such as BPSK, "
        "zf, mmse and sic beat the textbook's, since they work on the real model.",
};
