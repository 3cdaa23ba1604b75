#include <stdlib.h>

#include "src/decode/llr.h"
#include "tests/decode/cases.h"

/* The definition: every codeword's metric, held against both values of every bit. */
static void brute_force(const Scheme *scheme, const Observation *seen, double *llrs)
{
    const Constellation *constellation = &scheme->constellation;
    const int count = scheme->code.symbols * constellation->bits;
    double least[MAX_CODEWORD_BITS][2];
    for (int index = 0; index < count; index++) {
        least[index][0] = least[index][1] = INFINITY;
    }
    const int codewords = (int)pow(constellation->size, scheme->code.symbols);
    for (int codeword = 0; codeword < codewords; codeword++) {
        uint8_t points[MAX_SYMBOLS] = {0};
        for (int k = 0, digits = codeword; digits > 0; k++, digits /= constellation->size) {
            points[k] = (uint8_t)(digits % constellation->size);
        }
        const double metric = link_metric(scheme, seen, points);
        for (int index = 0; index < count; index++) {
            const int weight = 1 << (constellation->bits - 1 - index % constellation->bits);
            const int value =
                constellation->labels[points[index / constellation->bits]] / weight % 2;
            least[index][value] = fmin(least[index][value], metric);
        }
    }
    for (int index = 0; index < count; index++) {
        llrs[index] = least[index][1] - least[index][0];
    }
}

static SoftDecision compute(const Scheme *scheme, const Observation *seen)
{
    SoftDecision soft;
    Error error;
    ck_assert_ok(llr_compute(scheme, seen, NULL, &soft, &error), error);
    ck_assert_int_eq(soft.count, scheme->code.symbols * scheme->constellation.bits);
    return soft;
}

static const struct {
    const char *code;
    const char *constellation;
    int layers;
    int nr;
    uint64_t shuffle;
} CASES[] = {
    {"alamouti", "32qam", 1, 1, 0},   {"golden", "4qam", 2, 2, 0},    {"golden", "8qam", 2, 1, 2},
    {"silver", "8psk", 2, 2, 5},      {"clifford", "bpsk", 2, 2, 1},  {"clifford", "4qam", 1, 1, 0},
    {"vblast", "irregular", 4, 4, 3}, {"alamouti", "16qam", 1, 2, 0},
};

START_TEST(llrs_equal_brute_force)
{
    Scheme *scheme =
        case_scheme(CASES[_i].code, CASES[_i].layers, CASES[_i].constellation, CASES[_i].shuffle);
    const double snr_db[] = {-20.0, 5.0, 15.0, 40.0, 150.0};
    for (int k = 0; k < COUNT_OF(snr_db); k++) {
        const Observation seen = case_trial(scheme, CASES[_i].nr, snr_db[k], k).observation;
        const SoftDecision soft = compute(scheme, &seen);
        double expected[MAX_CODEWORD_BITS] = {0};
        brute_force(scheme, &seen, expected);
        for (int index = 0; index < soft.count; index++) {
            ck_assert_double_eq_tol(soft.llrs[index], expected[index],
                                    1e-9 * (1.0 + fabs(expected[index])));
        }
    }
    free(scheme);
}

/* Alamouti's code over H = [1 0] is a Gaussian channel, on which a BPSK bit has the ratio
 * 4·amplitude·y. Without noise that is 4·amplitude², with the sign of the bit. */
START_TEST(a_positive_ratio_speaks_for_zero)
{
    Scheme *scheme = test_scheme("alamouti", 1, "bpsk");
    Observation seen = {.channel = cmatrix_zero(1, 2), .gain = 3.0};
    seen.channel.at[0][0] = 1.0;
    const uint8_t sent[] = {0, 1};
    const CMatrix codeword = scheme_encode_points(scheme, sent);
    const CMatrix signal = cmatrix_product(&seen.channel, &codeword);
    seen.received = cmatrix_scaled(&signal, seen.gain);
    const SoftDecision soft = compute(scheme, &seen);
    for (int k = 0; k < 2; k++) {
        const bool is_zero = scheme->constellation.labels[sent[k]] == 0;
        ck_assert_double_eq_tol(soft.llrs[k], is_zero ? 36.0 : -36.0, 1e-12);
    }
    free(scheme);
}

/* Brute force would take 16⁸ metrics. */
START_TEST(the_search_is_a_small_part_of_the_tree)
{
    Scheme *scheme = test_scheme("clifford", 2, "16qam");
    for (int number = 1; number <= 5; number++) {
        const Observation seen = case_trial(scheme, 2, 18.0, number).observation;
        ck_assert_uint_lt(compute(scheme, &seen).nodes, 1000000);
    }
    free(scheme);
}

static bool refuse(void *context, double fraction)
{
    (void)context;
    (void)fraction;
    return false;
}

START_TEST(progress_cancels_the_search)
{
    Scheme *scheme = test_scheme("clifford", 4, "16qam");
    const Observation seen = case_trial(scheme, 4, 40.0, 1).observation;
    SoftDecision soft;
    Error error;
    ck_assert_int_eq(llr_compute(scheme, &seen, &(Progress){.report = refuse}, &soft, &error),
                     STATUS_CANCELLED);
    free(scheme);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, llrs_equal_brute_force, 0, COUNT_OF(CASES));
    tcase_add_test(tests, a_positive_ratio_speaks_for_zero);
    tcase_add_test(tests, the_search_is_a_small_part_of_the_tree);
    tcase_add_test(tests, progress_cancels_the_search);
}
