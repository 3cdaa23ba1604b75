/* The kernels' single precision against double: their draws, and the margins that they allow. */
#include <stdlib.h>

#include "src/decode/pages.h"
#include "src/simulate/lanes_decode.h"
#include "tests/decode/cases.h"

/* Both halves of the seed are in use, and the trials carry from one half into the other. */
static const uint64_t SEED = UINT64_C(0x9E3779B97F4A7C15);
static const uint64_t FIRST_TRIAL = UINT64_C(0xFFFFFFFF) - 20;

/* A margin must be at least this many times the worst error that is seen. */
#define SAFETY 4.0

START_TEST(lanes_draw_what_draw_h_draws)
{
    double worst = 0.0;
    for (uint64_t first = FIRST_TRIAL; first < FIRST_TRIAL + 4000; first += LANES) {
        const int cols = 1 + (int)(first / LANES % MAX_SIDE);
        const LaneAddress lanes = lanes_address(SEED, first);
        Floats parts[MAX_PARTS];
        lanes_draw_gaussian(&lanes, STREAM_NOISE, MAX_SIDE, cols, parts);
        for (int lane = 0; lane < LANES; lane++) {
            const DrawAddress address = {.seed = SEED, .trial = first + (uint64_t)lane};
            const CMatrix drawn = draw_gaussian(address, STREAM_NOISE, MAX_SIDE, cols);
            for (int k = 0; k < MAX_SIDE * cols; k++) {
                const double complex entry = CMPLX(parts[2 * k][lane], parts[2 * k + 1][lane]);
                const double miss = cabs(entry / drawn.at[k / cols][k % cols] - 1.0);
                worst = miss <= worst ? worst : miss;
            }
        }
    }
    ck_assert_double_lt(worst, 6.0 * UNIT_ROUNDOFF);
}

START_TEST(the_extreme_words_give_the_right_magnitudes)
{
    const uint32_t words[] = {0, 1, 0x7FFFFFFF, 0x80000000, 0xB504F333, 0xFFFFFF00, 0xFFFFFFFF};
    for (int k = 0; k < COUNT_OF(words); k++) {
        const double expected = sqrt(-log(((double)words[k] + 0.5) * 0x1p-32));
        ck_assert_double_eq_tol(lanes_magnitude((Words32){0} + words[k])[0] / expected, 1.0,
                                4.0 * UNIT_ROUNDOFF);
    }
}

static const struct {
    const char *code;
    const char *constellation;
    int layers;
    Fading fading;
    double snr_db;
} CASES[] = {
    {"alamouti", "256qam", 1, {.nr = 1}, 25.0},
    {"alamouti", "bpsk", 1, {.nr = 8}, 0.0},
    {"golden", "irregular", 2, {.nr = 2, .csi_error = 0.1}, 20.0},
    {"golden", "64qam", 2, {.nr = 2, .correlation = 0.9999}, 60.0},
    {"silver", "32qam", 2, {.nr = 2, .correlation = 0.99}, 40.0},
    {"vblast", "8qam", 4, {.nr = 4, .rician = 1000.0}, 30.0},
    {"vblast", "4qam", 4, {.nr = 4}, 10.0},
    {"clifford", "4qam", 2, {.nr = 2}, -50.0},
    {"clifford", "16qam", 2, {.nr = 2}, 0.0},
    {"clifford", "4qam", 2, {.nr = 2}, 200.0},
    {"clifford", "8psk", 2, {.nr = 1}, 30.0},
    {"clifford", "4qam", 4, {.nr = 4}, 10.0},
    {"clifford", "16qam", 4, {.nr = 4}, 20.0},
    {"clifford", "16qam", 4, {.nr = 4, .rician = 1000.0}, 20.0},
    {"clifford-8", "4qam", 2, {.nr = 2, .rician = 10.0}, 20.0},
    {"perfect", "4qam", 4, {.nr = 4, .correlation = 0.9}, 40.0},
    {"large", "4qam", 8, {.nr = 8}, 20.0},
};

/* The worst error in one lane, as a fraction of its margin. */
typedef double (*LaneCheck)(const KernelPlan *plan, const LaneWorkspace *work, int lane,
                            const Trial *trial);

static void check_margins(int which, const char *decoder, LaneCheck check)
{
    Scheme *scheme =
        case_scheme(CASES[which].code, CASES[which].layers, CASES[which].constellation, 0);
    const Simulation simulation = {.scheme = scheme,
                                   .decoder = decoder_type_named(decoder),
                                   .fading = CASES[which].fading,
                                   .snr_db = CASES[which].snr_db,
                                   .seed = SEED};
    KernelPlan *plan = plan_create(&simulation);
    LaneWorkspace *work = pages_allocate(sizeof *work);
    ck_assert(plan != NULL && work != NULL);
    const int trials = (IS_SANITIZED ? 10000 : 100000) / (scheme->reals * scheme->reals);
    double worst = 0.0;
    for (uint64_t first = 1; first <= (uint64_t)trials + 1; first += LANES) {
        lanes_draw_trials(plan, first, &work->trials);
        lanes_form_equations(plan, &work->trials, &work->factor);
        lanes_factor(plan, &work->factor);
        if (plan->receiver == RECEIVER_ML) {
            lanes_build_system(plan, &work->factor, &work->system);
        } else {
            lanes_estimate(plan, &work->factor, &work->linear);
        }
        for (int lane = 0; lane < LANES; lane++) {
            Trial trial;
            link_draw_trial(&trial, scheme, &simulation.fading, simulation.snr_db,
                            (DrawAddress){.seed = SEED, .trial = first + (uint64_t)lane}, NULL);
            worst = fmax(worst, check(plan, work, lane, &trial));
        }
    }
    ck_assert_double_lt(SAFETY * worst, 1.0);
    pages_free(work);
    plan_destroy(plan);
    free(scheme);
}

/* A codeword's distance in one lane's system, summed in single precision. */
static float distance_in_lane(const KernelPlan *plan, const LaneWorkspace *work, int lane,
                              const uint8_t *points)
{
    float x[MAX_REALS] = {0};
    float distance = 0.0F;
    for (int row = plan->scheme.reals - 1; row >= 0; row--) {
        x[row] = plan->coordinates[row % 2][points[plan->scheme.order[row / 2]]];
        float target = work->factor.z[row][lane];
        for (int entry = plan->row_starts[row] + 1; entry < plan->row_starts[row + 1]; entry++) {
            target -= work->factor.entries[entry][lane] * x[plan->column_of[entry]];
        }
        /* The square is multiplied out, as the search has it. */
        const float image = work->factor.entries[plan->row_starts[row]][lane] * x[row];
        distance += image * image +
                    (work->system.slope[row][lane] - plan->tuning.alpha * x[row]) * x[row] +
                    work->system.constant[row][lane] - 2.0F * image * target + target * target;
    }
    return distance;
}

/* Between the codeword that was sent and rivals that differ in one, two or three symbols. */
static double gap_error(const KernelPlan *plan, const LaneWorkspace *work, int lane,
                        const Trial *trial)
{
    const Scheme *scheme = &plan->scheme;
    const double sent_error = distance_in_lane(plan, work, lane, trial->sent) -
                              link_metric(scheme, &trial->observation, trial->sent);
    uint8_t rival[MAX_SYMBOLS];
    memcpy(rival, trial->sent, sizeof rival);
    double worst = 0.0;
    for (int k = 0; k < 3; k++) {
        uint8_t *point = &rival[(lane + 3 * k) % scheme->code.symbols];
        *point = (uint8_t)((*point + 1) % scheme->constellation.size);
        const double error = distance_in_lane(plan, work, lane, rival) -
                             link_metric(scheme, &trial->observation, rival);
        worst = fmax(worst, fabs(error - sent_error) / work->system.margin[lane]);
    }
    return worst;
}

START_TEST(the_gap_between_two_codewords_errs_by_far_less_than_the_margin)
{
    check_margins(_i, "fast", gap_error);
}

/* Against the same estimate by QR, in double precision. */
static double estimate_error(const KernelPlan *plan, const LaneWorkspace *work, int lane,
                             const Trial *trial)
{
    if (work->linear.leeway[lane] == 0.0F) {
        return 0.0;
    }
    static System system;
    const Scheme *scheme = &plan->scheme;
    Observation seen = trial->observation;
    for (int column = 0; column < scheme->reals; column++) {
        const double deviation = plan->moments.deviation[column % 2];
        const double mean = deviation > 0.0 ? plan->moments.mean[column % 2] / deviation : 0.0;
        const CMatrix signal = cmatrix_product(&seen.channel, &scheme->rotated[column]);
        cmatrix_add_scaled(&seen.received, &signal, -seen.gain * mean);
    }
    system_factor(&system, scheme, &seen, 0.0);
    system_regularise(&system, plan->noise_variance + 1e-100);
    double u[MAX_REALS];
    double worst = 0.0;
    for (int row = scheme->reals - 1; row >= 0; row--) {
        u[row] = system_target(&system, row, u) / system.r[row].at[row];
        const double margin =
            work->linear.u_margin[lane] * sqrtf(work->linear.variances[row][lane]);
        if (plan->moments.deviation[row % 2] > 0.0) {
            worst = fmax(worst, fabs(u[row] - work->linear.u[row][lane]) / margin);
        }
    }
    return worst;
}

START_TEST(a_linear_estimate_errs_by_far_less_than_its_margin)
{
    check_margins(_i / 2, _i % 2 == 0 ? "zf" : "mmse", estimate_error);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, lanes_draw_what_draw_h_draws);
    tcase_add_test(tests, the_extreme_words_give_the_right_magnitudes);
    tcase_add_loop_test(tests, the_gap_between_two_codewords_errs_by_far_less_than_the_margin, 0,
                        COUNT_OF(CASES));
    tcase_add_loop_test(tests, a_linear_estimate_errs_by_far_less_than_its_margin, 0,
                        2 * COUNT_OF(CASES));
}
