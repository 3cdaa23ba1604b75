#include <gsl/gsl_cdf.h>
#include <stdlib.h>

#include "src/analysis/outage.h"
#include "tests/support/suite.h"

static OutagePoint outage_at(const char *code, Fading fading, double snr_db, double rate,
                             uint64_t draws)
{
    Scheme *scheme = test_scheme(code, fading.nr, "4qam");
    const CapacityRequest request = {.scheme = scheme,
                                     .fading = fading,
                                     .seed = 1,
                                     .draws = draws,
                                     .snr_db = &snr_db,
                                     .snr_count = 1,
                                     .threads = 2};
    OutagePoint point;
    Error error;
    ck_assert_ok(outage_estimate(&request, rate, NULL, &point, &error), error);
    free(scheme);
    return point;
}

/* Alamouti's code has the information log2(1 + (SNR/2)·‖H‖²), and ‖H‖² has a gamma distribution. */
START_TEST(alamouti_matches_its_closed_form)
{
    static const double KNOWN[] = {0.12190, 0.053725};
    enum { DRAWS = 50000 };
    const int nr = _i + 1;
    const double rate = _i + 2.0;
    const double exact = gsl_cdf_gamma_P((exp2(rate) - 1.0) / 5.0, 2.0 * nr, 1.0);
    ck_assert_double_eq_tol(exact, KNOWN[_i], 1e-5);
    const OutagePoint point = outage_at("alamouti", (Fading){.nr = nr}, 10.0, rate, DRAWS);
    const Outage coded = point.coded;
    const double error = sqrt(exact * (1.0 - exact) / DRAWS);
    ck_assert_uint_eq(point.draws, DRAWS);
    ck_assert_double_eq_tol(coded.probability, exact, 4.0 * error);
    ck_assert_double_eq_tol(coded.standard_error, error, 0.05 * error);
    ck_assert_double_eq_tol(coded.low, coded.probability - 1.96 * error, 0.1 * error);
    ck_assert_double_eq_tol(coded.high, coded.probability + 1.96 * error, 0.1 * error);

    /* The code is lossless with one receive antenna, and not with two. */
    if (nr == 1) {
        ck_assert_double_eq(point.channel.probability, coded.probability);
    } else {
        ck_assert(point.channel.probability > 0.0 && point.channel.high < coded.low);
    }
}

START_TEST(no_outage_in_the_draws_still_has_an_upper_bound)
{
    const Outage coded = outage_at("golden", (Fading){.nr = 2}, 60.0, 1.0, 1000).coded;
    ck_assert(coded.probability == 0.0 && coded.low == 0.0);
    ck_assert_double_eq_tol(coded.high, 3.8415 / 1003.8415, 1e-6);
}

/* H = I at 10 dB carries 2·log2 6 = 5.17 bit, and log2 11 = 3.46 bit through Alamouti's code. */
START_TEST(a_fixed_channel_is_in_outage_or_is_not)
{
    const Fading fading = {.nr = 2, .is_fixed = true, .fixed = cmatrix_identity(2)};
    const OutagePoint point = outage_at("alamouti", fading, 10.0, 4.0, 1000);
    ck_assert(point.draws == 1 && point.coded.low == 1.0 && point.channel.high == 0.0);
}

START_TEST(a_rate_must_be_positive_and_finite)
{
    const double rates[] = {0.0, -1.0, NAN, INFINITY};
    OutagePoint point;
    Error error;
    ck_assert_int_eq(outage_estimate(&(CapacityRequest){0}, rates[_i], NULL, &point, &error),
                     STATUS_INVALID);
    ck_assert_contains(error.message, "the rate must be");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, alamouti_matches_its_closed_form, 0, 2);
    tcase_add_test(tests, no_outage_in_the_draws_still_has_an_upper_bound);
    tcase_add_test(tests, a_fixed_channel_is_in_outage_or_is_not);
    tcase_add_loop_test(tests, a_rate_must_be_positive_and_finite, 0, 4);
}
