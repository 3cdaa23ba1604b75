#include <stdlib.h>

#include "src/code/catalogue.h"
#include "src/decode/pages.h"
#include "src/simulate/kernel.h"
#include "src/simulate/lanes_draw.h"
#include "tests/decode/cases.h"

/* Both halves of the seed are in use, and the trials carry from one half into the other. */
static const uint64_t SEED = UINT64_C(0x9E3779B97F4A7C15);
static const uint64_t FIRST_TRIAL = UINT64_C(0xFFFFFFFF) - 20;

START_TEST(lanes_draw_what_draw_h_draws)
{
    double worst = 0.0;
    for (uint64_t first = FIRST_TRIAL; first < FIRST_TRIAL + 4000; first += LANES) {
        const int cols = 1 + (int)(first / LANES % MAX_SIDE);
        Vector parts[MAX_PARTS];
        lanes_draw_gaussian((LaneAddress){.seed = SEED, .trials = first + words_counting()},
                            STREAM_NOISE, MAX_SIDE, cols, parts);
        for (int lane = 0; lane < LANES; lane++) {
            const DrawAddress address = {.seed = SEED, .trial = first + (uint64_t)lane};
            const CMatrix drawn = draw_gaussian(address, STREAM_NOISE, MAX_SIDE, cols);
            for (int k = 0; k < MAX_SIDE * cols; k++) {
                const double complex entry = CMPLX(parts[2 * k][lane], parts[2 * k + 1][lane]);
                const double miss = cabs(entry - drawn.at[k / cols][k % cols]);
                worst = miss <= worst ? worst : miss;
            }
        }
    }
    ck_assert_double_lt(worst, 1e-14);
}

START_TEST(the_extreme_words_give_the_right_magnitudes)
{
    const uint64_t words[] = {0, 1, 0x7FFFFFFF, 0x80000000, 0xB504F333, 0xFFFFFFFF};
    for (int k = 0; k < COUNT_OF(words); k++) {
        const double expected = sqrt(-log(((double)words[k] + 0.5) * 0x1p-32));
        ck_assert_double_eq_tol(lanes_magnitude((WordVector){0} + words[k])[0] / expected, 1.0,
                                1e-15);
    }
}

static LaneVerdict *run_kernel(const Kernel *kernel, const KernelPlan *plan, int trials)
{
    void *workspace = pages_allocate(kernel->workspace_size);
    LaneVerdict *verdicts = calloc((size_t)trials, sizeof *verdicts);
    bool finished = workspace != NULL && verdicts != NULL;
    for (int done = 0; finished && done < trials; done += kernel->lanes) {
        finished = kernel->run(plan, workspace, FIRST_TRIAL + (uint64_t)done,
                               min_int(kernel->lanes, trials - done), NULL, &verdicts[done]);
    }
    ck_assert(finished);
    pages_free(workspace);
    return verdicts;
}

/* Every kernel must give the same verdicts, whose metrics must be the sphere decoder's. */
static void check_kernels(const Scheme *scheme, Fading fading, double snr_db, int trials)
{
    trials = IS_SANITIZED ? 1 + trials / 6 : trials;
    const Simulation simulation = {
        .scheme = scheme, .fading = fading, .snr_db = snr_db, .seed = SEED};
    KernelPlan *plan = plan_create(&simulation);
    ck_assert_ptr_nonnull(plan);
    const Kernel *kernels[MAX_KERNELS];
    const int count = kernel_list(kernels);
    LaneVerdict *verdicts = run_kernel(kernels[0], plan, trials);
    for (int k = 1; k < count; k++) {
        LaneVerdict *others = run_kernel(kernels[k], plan, trials);
        ck_assert_msg(memcmp(verdicts, others, (size_t)trials * sizeof *others) == 0,
                      "%s and %s differ", kernels[0]->name, kernels[k]->name);
        free(others);
    }

    Decoder *sphere = case_decoder("sphere", scheme, fading.nr);
    for (int k = 0; k < trials; k++) {
        Trial trial;
        link_draw_trial(&trial, scheme, &fading, snr_db,
                        (DrawAddress){.seed = SEED, .trial = FIRST_TRIAL + (uint64_t)k}, NULL);
        const double plain = case_run(sphere, &trial.observation).metric;
        const double tuned = link_metric(scheme, &trial.observation,
                                         verdicts[k].is_right ? trial.sent : verdicts[k].points);
        if (!case_metrics_agree(plain, tuned, &trial.observation)) {
            ck_abort_msg("%s, %s, nr %d, %g dB, trial %d: %.15g against %.15g", scheme->code.name,
                         scheme->constellation.name, fading.nr, snr_db, k, tuned, plain);
        }
    }
    decoder_destroy(sphere);
    free(verdicts);
    plan_destroy(plan);
}

/* 6,522 trials of each code, most of them with the constellations that decode quickly. */
START_TEST(every_code_and_constellation_is_decoded_exactly)
{
    const char *code = CODE_FAMILIES[_i].name;
    const int nr =
        CODE_FAMILIES[_i].layered ? MAX_SIDE / CODE_FAMILIES[_i].nt : case_enough_antennas(code);
    for (int k = 0; k < case_constellation_count(); k++) {
        Scheme *scheme = case_scheme(code, nr, case_constellation(k), 0);
        const double noisy = 3.5 * scheme->constellation.bits + 1.0;
        const int trials = scheme->constellation.bits < 5 ? 451 : 26;
        check_kernels(scheme, (Fading){.nr = nr}, noisy, trials);
        free(scheme);
        scheme = case_scheme(code, nr, case_constellation(k), (uint64_t)k + 1);
        const Fading poor = {.nr = nr + 1, .rician = 1.0, .correlation = 0.6};
        check_kernels(scheme, poor, noisy + 2.0, trials);
        free(scheme);
    }
}

/* 17,000 trials more. */
static const struct {
    const char *code;
    const char *constellation;
    double snr_db;
    double correlation;
    int layers;
    int nr;
    int trials;
} HARD_CASES[] = {
    {"clifford", "4qam", -50.0, 0.0, 2, 2, 300},   {"clifford", "4qam", -3.0, 0.0, 2, 2, 1500},
    {"clifford", "4qam", 10.0, 0.99, 2, 2, 2000},  {"clifford", "4qam", 200.0, 0.0, 2, 2, 300},
    {"clifford", "4qam", 20.0, 0.0, 2, 1, 1000},   {"clifford", "4qam", 200.0, 0.0, 2, 1, 300},
    {"clifford", "16qam", 0.0, 0.0, 2, 2, 500},    {"clifford", "8psk", -10.0, 0.5, 2, 2, 500},
    {"clifford", "4qam", 8.0, 0.0, 3, 3, 1000},    {"clifford", "4qam", 10.0, 0.0, 4, 4, 500},
    {"clifford", "4qam", 0.0, 0.0, 4, 4, 30},      {"clifford", "4qam", -50.0, 0.0, 4, 4, 100},
    {"clifford", "16qam", 24.0, 0.0, 4, 4, 70},    {"clifford", "bpsk", 4.0, 0.9, 4, 2, 100},
    {"perfect", "4qam", 10.0, 0.0, 4, 4, 500},     {"perfect", "4qam", 4.0, 0.9, 2, 2, 1300},
    {"djabba", "4qam", 0.0, 0.0, 2, 2, 1000},      {"east", "irregular", -5.0, 0.0, 2, 2, 300},
    {"golden", "64qam", 60.0, 0.9999, 2, 2, 1700}, {"silver", "32qam", 25.0, 0.0, 2, 1, 1000},
    {"vblast", "16qam", 30.0, 0.9999, 4, 4, 2997}, {"large", "4qam", 70.0, 0.0, 8, 8, 3},
};

START_TEST(low_snr_and_poor_channels_are_decoded_exactly)
{
    Scheme *scheme =
        case_scheme(HARD_CASES[_i].code, HARD_CASES[_i].layers, HARD_CASES[_i].constellation, 0);
    const Fading fading = {.nr = HARD_CASES[_i].nr, .correlation = HARD_CASES[_i].correlation};
    check_kernels(scheme, fading, HARD_CASES[_i].snr_db, HARD_CASES[_i].trials);
    free(scheme);
}

START_TEST(fixed_channels_of_any_scale_and_rank_are_decoded_exactly)
{
    Scheme *scheme = test_scheme(_i == 0 ? "clifford" : "perfect", 2, "4qam");
    CMatrix channel = case_trial(scheme, 2, 0.0, 1).observation.channel;
    const double scales[] = {1.0, 1e-6, 1e6};
    for (int rank = 2; rank > 0; rank--) {
        for (int k = 0; k < COUNT_OF(scales); k++) {
            const Fading fading = {
                .nr = 2, .is_fixed = true, .fixed = cmatrix_scaled(&channel, scales[k])};
            check_kernels(scheme, fading, 10.0, 50);
        }
        memcpy(channel.at[1], channel.at[0], sizeof channel.at[0]);
    }
    free(scheme);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, lanes_draw_what_draw_h_draws);
    tcase_add_test(tests, the_extreme_words_give_the_right_magnitudes);
    tcase_add_loop_test(tests, every_code_and_constellation_is_decoded_exactly, 0,
                        CODE_FAMILY_COUNT);
    tcase_add_loop_test(tests, low_snr_and_poor_channels_are_decoded_exactly, 0,
                        COUNT_OF(HARD_CASES));
    tcase_add_loop_test(tests, fixed_channels_of_any_scale_and_rank_are_decoded_exactly, 0, 2);
}
