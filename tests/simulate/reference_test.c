/* Error rates against an independent model's, in ser.csv, and against closed forms. */
#include <stdio.h>
#include <stdlib.h>

#include "tests/decode/cases.h"
#include "ui/base/text.h"

enum { REFERENCE_ROWS = 26, REFERENCE_FIELDS = 8 };

typedef struct {
    Tally tally;
    double codewords;
    double ser;
    double ser_variance; /* from the spread between codewords, since errors come in bursts */
} Measured;

static Measured measure(const char *code, Fading fading, const char *constellation, double snr_db)
{
    const int nr = fading.nr;
    const uint64_t errors = nr < 3 ? 4000 : 1000;
    Scheme *scheme = test_scheme(code, nr, constellation);
    const Tally tally =
        case_simulate(&(Simulation){.scheme = scheme,
                                    .decoder = decoder_type_named("fast"),
                                    .fading = fading,
                                    .snr_db = snr_db,
                                    .seed = 1,
                                    .max_errors = IS_SANITIZED ? errors / 4 : errors,
                                    .max_codewords = IS_SANITIZED ? 250000 : 1000000,
                                    .threads = 2});
    const double n = (double)tally.codewords;
    const double symbols = scheme->code.symbols;
    const double ser = (double)tally.symbol_errors / n / symbols;
    const double mean_square = (double)tally.symbol_errors_squared / n / symbols / symbols;
    free(scheme);
    return (Measured){
        .tally = tally, .codewords = n, .ser = ser, .ser_variance = (mean_square - ser * ser) / n};
}

START_TEST(rates_match_the_reference)
{
    const TestPath path = test_source_path("tests/simulate/ser.csv");
    FILE *file = fopen(path.text, "r");
    ck_assert_ptr_nonnull(file);
    char line[256];
    for (int row = 0; row <= _i + 1; row++) {
        ck_assert_ptr_nonnull(fgets(line, sizeof line, file));
    }
    ck_assert((fgetc(file) == EOF) == (_i + 1 == REFERENCE_ROWS));
    fclose(file);
    const char *fields[REFERENCE_FIELDS];
    double numbers[REFERENCE_FIELDS];
    char *rest = line;
    for (int k = 0; k < REFERENCE_FIELDS; k++) {
        fields[k] = text_split(&rest, ",");
        numbers[k] = strtod(fields[k], NULL);
    }
    const double codewords = numbers[4];
    const double ser = numbers[5];
    const double ser_stderr = numbers[6];
    const double cer = numbers[7];

    const Measured ours =
        measure(fields[0], (Fading){.nr = (int)numbers[1]}, fields[2], numbers[3]);
    ck_assert_double_eq_tol(ours.ser, ser, 4.0 * sqrt(ours.ser_variance + ser_stderr * ser_stderr));
    ck_assert_double_eq_tol((double)ours.tally.codeword_errors / ours.codewords, cer,
                            4.0 *
                                sqrt(cer * (1.0 - cer) * (1.0 / codewords + 1.0 / ours.codewords)));
}

/* Alamouti's code. For BPSK a symbol is a bit. */
static const struct {
    int nr;
    const char *constellation;
    double ser[3]; /* at 0, 10 and 20 dB */
} CLOSED_FORMS[] = {
    {1, "bpsk", {1.1510e-1, 5.5282e-3, 7.2564e-5}},
    {2, "bpsk", {4.0258e-2, 1.1336e-4, 2.0370e-8}},
    {1, "4qam", {3.3192e-1, 3.2376e-2, 5.3998e-4}},
    {1, "16qam", {7.5163e-1, 3.0047e-1, 1.5476e-2}},
};

START_TEST(alamouti_matches_its_closed_forms)
{
    for (int k = 0; k < 3; k++) {
        const double ser = CLOSED_FORMS[_i].ser[k];
        const Measured ours = measure("alamouti", (Fading){.nr = CLOSED_FORMS[_i].nr},
                                      CLOSED_FORMS[_i].constellation, 10.0 * k);
        /* With no errors there is no spread to measure; it is at least that of independent ones. */
        const double variance = fmax(ours.ser_variance, ser * (1.0 - ser) / (2.0 * ours.codewords));
        ck_assert_double_eq_tol(ours.ser, ser, 4.0 * sqrt(variance));
        ck_assert(_i >= 2 || ours.tally.bit_errors == ours.tally.symbol_errors);
    }
}

/* With 4-QAM, from the independent model. */
static const struct {
    const char *code;
    int nr;
    double csi_error;
    double snr_db;
    double ser;
    double ser_stderr;
} IMPERFECT_KNOWLEDGE[] = {
    {"alamouti", 1, 0.05, 10.0, 0.0604, 0.0003},
    {"alamouti", 1, 0.05, 30.0, 0.01094, 0.00012},
    {"golden", 2, 0.02, 15.0, 0.01112, 0.00026},
};

START_TEST(an_error_in_the_channel_estimate_gives_the_reference_rates)
{
    const Fading fading = {.nr = IMPERFECT_KNOWLEDGE[_i].nr,
                           .csi_error = IMPERFECT_KNOWLEDGE[_i].csi_error};
    const Measured ours =
        measure(IMPERFECT_KNOWLEDGE[_i].code, fading, "4qam", IMPERFECT_KNOWLEDGE[_i].snr_db);
    ck_assert_double_eq_tol(ours.ser, IMPERFECT_KNOWLEDGE[_i].ser,
                            4.0 *
                                hypot(sqrt(ours.ser_variance), IMPERFECT_KNOWLEDGE[_i].ser_stderr));
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, rates_match_the_reference, 0, REFERENCE_ROWS);
    tcase_add_loop_test(tests, alamouti_matches_its_closed_forms, 0, COUNT_OF(CLOSED_FORMS));
    tcase_add_loop_test(tests, an_error_in_the_channel_estimate_gives_the_reference_rates, 0,
                        COUNT_OF(IMPERFECT_KNOWLEDGE));
}
