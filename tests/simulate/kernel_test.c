#include <stdlib.h>

#include "src/code/catalogue.h"
#include "src/simulate/kernel.h"
#include "tests/decode/cases.h"

/* Both halves of the seed are in use, and the trials carry from one half into the other. */
static const uint64_t SEED = UINT64_C(0x9E3779B97F4A7C15);
static const uint64_t FIRST_TRIAL = UINT64_C(0xFFFFFFFF) - 20;

static LaneVerdict *run_kernel(const Kernel *kernel, const Simulation *simulation, int trials)
{
    KernelRun run;
    LaneVerdict *verdicts = calloc((size_t)trials, sizeof *verdicts);
    bool finished = kernel_run_prepare(&run, kernel, simulation) && verdicts != NULL;
    for (int done = 0; finished && done < trials; done += kernel->lanes) {
        finished = kernel->run(&run, FIRST_TRIAL + (uint64_t)done,
                               min_int(kernel->lanes, trials - done), &verdicts[done]);
    }
    ck_assert(finished);
    kernel_run_release(&run);
    return verdicts;
}

/* Every kernel must give the same verdicts. Each that is no close call must be the decision of the
 * plain decoder, which for ML is `sphere`. Returns the fraction that are close calls. */
static double check_receiver(const char *name, const Scheme *scheme, Fading fading, double snr_db,
                             int trials)
{
    trials = IS_SANITIZED ? 1 + trials / 6 : trials;
    const Simulation simulation = {.scheme = scheme,
                                   .decoder = decoder_type_named(name),
                                   .fading = fading,
                                   .snr_db = snr_db,
                                   .seed = SEED};
    const Kernel *kernels[MAX_KERNELS];
    const int count = kernel_list(kernels);
    LaneVerdict *verdicts = run_kernel(kernels[0], &simulation, trials);
    for (int k = 1; k < count; k++) {
        LaneVerdict *others = run_kernel(kernels[k], &simulation, trials);
        ck_assert_msg(memcmp(verdicts, others, (size_t)trials * sizeof *others) == 0,
                      "%s and %s differ", kernels[0]->name, kernels[k]->name);
        free(others);
    }

    Decoder *plain = case_decoder(simulation.decoder->is_ml ? "sphere" : name, scheme, fading.nr);
    int close_calls = 0;
    for (int k = 0; k < trials; k++) {
        close_calls += verdicts[k].is_close_call;
        Trial trial;
        link_draw_trial(&trial, scheme, &fading, snr_db,
                        (DrawAddress){.seed = SEED, .trial = FIRST_TRIAL + (uint64_t)k}, NULL);
        if (!verdicts[k].is_close_call &&
            memcmp(case_run(plain, &trial.observation).points,
                   verdicts[k].is_right ? trial.sent : verdicts[k].points,
                   (size_t)scheme->code.symbols) != 0) {
            ck_abort_msg("%s decides %s, %s, nr %d, %g dB, trial %d otherwise", name,
                         scheme->code.name, scheme->constellation.name, fading.nr, snr_db, k);
        }
    }
    decoder_destroy(plain);
    free(verdicts);
    return (double)close_calls / trials;
}

static void check_kernels(const Scheme *scheme, Fading fading, double snr_db, int trials)
{
    check_receiver("fast", scheme, fading, snr_db, trials);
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

static const char *const RECEIVERS[] = {"zf", "mmse", "sic", "fast"};

START_TEST(linear_receivers_decide_as_their_plain_forms)
{
    const char *code = CODE_FAMILIES[_i].name;
    const int layers =
        CODE_FAMILIES[_i].layered ? MAX_SIDE / CODE_FAMILIES[_i].nt : case_enough_antennas(code);
    const double snr_db[] = {-30.0, 5.0, 15.0, 30.0, 150.0};
    const int spare_antennas[] = {0, 1, 0, -1};
    for (int k = 0; k < case_constellation_count(); k++) {
        const int variant = k + _i;
        Scheme *scheme = case_scheme(code, layers, case_constellation(k), (uint64_t)variant % 3);
        const Fading fading = {.nr = clamp_int(layers + spare_antennas[variant % 4], 1, MAX_SIDE),
                               .correlation = variant % 3 == 1 ? 0.9 : 0.0,
                               .csi_error = variant % 7 == 0 ? 0.01 : 0.0};
        for (int receiver = 0; receiver < 3; receiver++) {
            check_receiver(RECEIVERS[receiver], scheme, fading, snr_db[variant % COUNT_OF(snr_db)],
                           50);
        }
        free(scheme);
    }
}

/* Or else the other tests would hold little against the plain decoders, and `ser` would be slow. */
START_TEST(close_calls_are_rare_on_an_ordinary_channel)
{
    for (int k = 0; k < case_constellation_count(); k++) {
        Scheme *scheme = case_scheme("golden", 2, case_constellation(k), 0);
        const double snr_db = 3.0 * scheme->constellation.bits + 5.0;
        ck_assert_double_lt(check_receiver(RECEIVERS[_i], scheme, (Fading){.nr = 2}, snr_db, 600),
                            0.05);
        free(scheme);
    }
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, linear_receivers_decide_as_their_plain_forms, 0, CODE_FAMILY_COUNT);
    tcase_add_loop_test(tests, close_calls_are_rare_on_an_ordinary_channel, 0, COUNT_OF(RECEIVERS));
    tcase_add_loop_test(tests, every_code_and_constellation_is_decoded_exactly, 0,
                        CODE_FAMILY_COUNT);
    tcase_add_loop_test(tests, low_snr_and_poor_channels_are_decoded_exactly, 0,
                        COUNT_OF(HARD_CASES));
    tcase_add_loop_test(tests, fixed_channels_of_any_scale_and_rank_are_decoded_exactly, 0, 2);
}
