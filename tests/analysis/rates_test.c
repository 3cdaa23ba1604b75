#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <stdlib.h>

#include "src/analysis/beta.h"
#include "src/analysis/rates.h"
#include "tests/support/suite.h"

enum { SYMBOLS = 8, LARGEST_POWER = 12 }; /* of clifford at nr = 2; of ten, in a count */

static void add_codewords(Tally *tally, uint64_t count, uint64_t wrong_symbols)
{
    tally->codewords += count;
    tally->codeword_errors += wrong_symbols > 0 ? count : 0;
    tally->symbol_errors += count * wrong_symbols;
    tally->symbol_errors_squared += count * wrong_symbols * wrong_symbols;
}

static ErrorRates rates_of_bursts(const Scheme *scheme, uint64_t codewords, uint64_t failures,
                                  uint64_t burst)
{
    Tally tally = {0};
    add_codewords(&tally, failures, burst);
    add_codewords(&tally, codewords - failures, 0);
    return rates_from_tally(&tally, scheme);
}

/* P(Beta(a, b) ≤ x) is the chance of a or more successes in a + b − 1 trials. This adds up the
 * binomial terms outwards from the largest, and so needs no special function. */
static double beta_by_counting(double x, double a, double b)
{
    const double trials = a + b - 1.0;
    const double odds = x / (1.0 - x);
    const double mode = floor((trials + 1.0) * x);
    double sums[2] = {0.0, 0.0};
    sums[mode >= a] = 1.0;
    for (int direction = -1; direction <= 1; direction += 2) {
        double k = mode;
        double term = 1.0;
        while (term > 1e-20) {
            term *= direction > 0 ? odds * (trials - k) / (k + 1.0) : k / (odds * (trials - k + 1));
            k += direction;
            sums[k >= a] += term;
        }
    }
    return sums[1] / (sums[0] + sums[1]);
}

START_TEST(beta_quantiles_are_right_in_every_regime)
{
    static const double SHAPES[] = {1, 2, 9, 100, 9999, 1e4, 2e5, 9999999, 1e7, 1e9, 1e12};
    for (int i = 0; i < COUNT_OF(SHAPES) && SHAPES[i] <= 1e9; i++) {
        for (int k = i; k < COUNT_OF(SHAPES); k++) {
            const double a = SHAPES[i];
            const double b = SHAPES[k];
            ck_assert_double_eq_tol(beta_by_counting(beta_quantile(0.025, a, b), a, b), 0.025,
                                    1e-6);
            ck_assert_double_eq_tol(beta_by_counting(beta_quantile(0.975, a, b), a, b), 0.975,
                                    1e-6);
        }
    }
}

START_TEST(rates_are_ratios_of_the_counts)
{
    Scheme *scheme = test_scheme("clifford", 2, "16qam");
    Tally tally = {.bit_errors = 48, .nodes = 2500};
    add_codewords(&tally, 90, 0);
    add_codewords(&tally, 6, 2);
    add_codewords(&tally, 4, 7);
    const ErrorRates rates = rates_from_tally(&tally, scheme);
    ck_assert_double_eq(rates.ser, 0.05);
    ck_assert_double_eq(rates.ber, 0.015);
    ck_assert_double_eq(rates.cer, 0.1);
    ck_assert_double_eq(rates.mean_nodes, 25.0);
    const double variance = (6 * 2 * 2 + 4 * 7 * 7 - 100 * 0.4 * 0.4) / 99.0;
    ck_assert_double_eq_tol(rates.ser_stderr, sqrt(variance / 100.0) / SYMBOLS, 1e-15);
    free(scheme);
}

START_TEST(codewords_that_fail_whole_give_clopper_and_pearson)
{
    Scheme *scheme = test_scheme("clifford", 2, "4qam");
    for (unsigned failures = 1; failures < 50; failures++) {
        const ErrorRates rates = rates_of_bursts(scheme, 50, failures, SYMBOLS);
        ck_assert_double_eq_tol(gsl_cdf_binomial_Q(failures - 1, rates.ser_low, 50), 0.025, 1e-10);
        ck_assert_double_eq_tol(gsl_cdf_binomial_P(failures, rates.ser_high, 50), 0.025, 1e-10);
    }
    free(scheme);
}

START_TEST(no_errors_and_all_errors_give_exact_bounds)
{
    Scheme *scheme = test_scheme("clifford", 2, "4qam");
    const uint64_t n = (uint64_t)pow(10.0, _i);
    const double bound = -expm1(log(0.025) / (double)n);
    const ErrorRates none = rates_of_bursts(scheme, n, 0, 0);
    ck_assert_double_eq(none.ser_low, 0.0);
    ck_assert_double_eq_tol(none.ser_high, bound, 1e-7 * bound);
    const ErrorRates all = rates_of_bursts(scheme, n, n, SYMBOLS);
    ck_assert_double_eq_tol(all.ser_low, 1.0 - bound, 1e-7 * bound + 1e-15);
    ck_assert_double_eq(all.ser_high, 1.0);
    free(scheme);
}

START_TEST(intervals_hold_the_estimate_and_rise_with_the_errors)
{
    Scheme *scheme = test_scheme("clifford", 2, "4qam");
    const uint64_t n = (uint64_t)pow(10.0, _i);
    for (uint64_t burst = 1; burst < SYMBOLS; burst++) {
        ErrorRates before = rates_of_bursts(scheme, n, 0, 0);
        for (uint64_t failures = 1; failures <= n; failures *= 10) {
            const ErrorRates rates = rates_of_bursts(scheme, n, failures, burst);
            ck_assert(before.ser_low < rates.ser_low && rates.ser_low < rates.ser);
            ck_assert(rates.ser < rates.ser_high && rates.ser_high < 1.0);
            ck_assert(before.ser_high <= rates.ser_high && rates.ser_stderr >= 0.0);
            before = rates;
        }
    }
    free(scheme);
}

/* One codeword in a hundred fails, in a burst of 1 to 8 symbols. An interval that took the symbols
 * for independent would cover the true rate 6 times in 10. */
START_TEST(intervals_cover_errors_that_come_in_bursts)
{
    enum { RUNS = 2000 };
    static const unsigned CODEWORDS[] = {100, 1000, 10000, 1000000};
    static const double CHANCES[SYMBOLS + 1] = {792, 1, 1, 1, 1, 1, 1, 1, 1};
    const double truth = 0.01 * 4.5 / SYMBOLS;
    Scheme *scheme = test_scheme("clifford", 2, "4qam");
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    int covered = 0;
    for (int run = 0; run < RUNS; run++) {
        unsigned counts[SYMBOLS + 1];
        gsl_ran_multinomial(random, SYMBOLS + 1, CODEWORDS[_i], CHANCES, counts);
        Tally tally = {0};
        for (unsigned burst = 0; burst <= SYMBOLS; burst++) {
            add_codewords(&tally, counts[burst], burst);
        }
        const ErrorRates rates = rates_from_tally(&tally, scheme);
        covered += rates.ser_low <= truth && truth <= rates.ser_high;
    }
    ck_assert_int_ge(covered, RUNS * 935 / 1000);
    ck_assert(CODEWORDS[_i] < 10000 || covered <= RUNS * 975 / 1000);
    gsl_rng_free(random);
    free(scheme);
}

/* Each run stops as `ser` does, at a hundred wrong codewords. */
START_TEST(intervals_cover_the_closed_form_of_alamouti)
{
    enum { RUNS = 500 };
    static const struct {
        const char *constellation;
        double ser; /* at 10 dB, with one receive antenna */
    } CLOSED_FORMS[] = {{"4qam", 3.2376e-2}, {"16qam", 3.0047e-1}};
    const double truth = CLOSED_FORMS[_i].ser;
    Scheme *scheme = test_scheme("alamouti", 1, CLOSED_FORMS[_i].constellation);
    Simulation simulation = {.scheme = scheme,
                             .decoder = decoder_type_named("sphere"),
                             .fading = {.nr = 1},
                             .snr_db = 10.0,
                             .max_errors = 100,
                             .max_codewords = 100000,
                             .threads = 1};
    int covered = 0;
    for (simulation.seed = 1; simulation.seed <= RUNS; simulation.seed++) {
        Tally tally;
        Error error;
        ck_assert_ok(
            THREADED_SIMULATOR.run(THREADED_SIMULATOR.context, &simulation, NULL, &tally, &error),
            error);
        const ErrorRates rates = rates_from_tally(&tally, scheme);
        covered += rates.ser_low <= truth && truth <= rates.ser_high;
    }
    ck_assert_double_eq_tol(covered, 0.95 * RUNS, 3.0 * sqrt(0.95 * 0.05 * RUNS));
    free(scheme);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, beta_quantiles_are_right_in_every_regime);
    tcase_add_test(tests, rates_are_ratios_of_the_counts);
    tcase_add_test(tests, codewords_that_fail_whole_give_clopper_and_pearson);
    tcase_add_loop_test(tests, no_errors_and_all_errors_give_exact_bounds, 0, LARGEST_POWER + 1);
    tcase_add_loop_test(tests, intervals_hold_the_estimate_and_rise_with_the_errors, 0,
                        LARGEST_POWER + 1);
    tcase_add_loop_test(tests, intervals_cover_errors_that_come_in_bursts, 0, 4);
    tcase_add_loop_test(tests, intervals_cover_the_closed_form_of_alamouti, 0, 2);
}
