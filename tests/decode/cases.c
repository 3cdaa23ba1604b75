#include "tests/decode/cases.h"

#include <string.h>

#include "src/code/catalogue.h"

enum { CASE_SEED = 2010 };

int case_constellation_count(void)
{
    return CONSTELLATION_TYPE_COUNT + 1;
}

const char *case_constellation(int index)
{
    return index < CONSTELLATION_TYPE_COUNT ? CONSTELLATION_TYPES[index].name : "irregular";
}

static const CodeFamily *large_family(void)
{
    static CMatrix weights[MAX_REALS];
    static const CodeFamily FAMILY = {.name = "large",
                                      .nt = MAX_SIDE,
                                      .slots = MAX_SIDE,
                                      .symbols = MAX_SYMBOLS,
                                      .weights = weights};
    for (int k = 0; k < MAX_REALS; k++) {
        const DrawAddress address = {.seed = CASE_SEED, .trial = (uint64_t)k};
        weights[k] = draw_gaussian(address, STREAM_ORDER, MAX_SIDE, MAX_SIDE);
    }
    return &FAMILY;
}

Scheme *case_scheme(const char *code, int nr, const char *constellation, uint64_t shuffle)
{
    const bool is_large = strcmp(code, "large") == 0;
    const bool is_irregular = strcmp(constellation, "irregular") == 0;
    SchemeRecipe recipe =
        test_recipe(is_large ? "vblast" : code, nr, is_irregular ? "4qam" : constellation);
    if (is_large) {
        recipe.family = large_family();
    }
    Constellation irregular;
    if (is_irregular) {
        const double complex points[] = {0.0, 2.0, CMPLX(2.0, 1.5), CMPLX(-0.7, 1.5), 3.0 * J};
        Error error;
        ck_assert_ok(constellation_from_points(&irregular, points, COUNT_OF(points), &error),
                     error);
        recipe.constellation = &irregular;
    }
    int order[MAX_SYMBOLS];
    if (shuffle != 0) {
        const int layers = recipe.family->layered ? recipe.options.layers : 1;
        draw_order(shuffle, recipe.family->symbols * layers, order);
        recipe.order = order;
    }
    return test_scheme_from(&recipe);
}

int case_enough_antennas(const char *code)
{
    const CodeFamily *family = code_family_named(code);
    return (family->symbols + family->slots - 1) / family->slots;
}

static Trial draw(const Scheme *scheme, const Fading *fading, double snr_db, int number)
{
    Trial trial = {0};
    const DrawAddress address = {.seed = CASE_SEED, .trial = (uint64_t)number};
    link_draw_trial(&trial, scheme, fading, snr_db, address, NULL);
    return trial;
}

Trial case_trial(const Scheme *scheme, int nr, double snr_db, int number)
{
    return draw(scheme, &(Fading){.nr = nr}, snr_db, number);
}

Trial case_trial_over(const Scheme *scheme, const CMatrix *channel, double snr_db, int number)
{
    const Fading fading = {.nr = channel->rows, .is_fixed = true, .fixed = *channel};
    return draw(scheme, &fading, snr_db, number);
}

Decoder *case_decoder(const char *name, const Scheme *scheme, int nr)
{
    Decoder *decoder = NULL;
    Error error;
    ck_assert_ok(decoder_create(&decoder, decoder_type_named(name), NULL, scheme, nr, &error),
                 error);
    return decoder;
}

Decision case_run(Decoder *decoder, const Observation *observation)
{
    Decision decision;
    Error error;
    /* Check writes to a file at every assertion that passes, which is too slow here. */
    if (decoder_run(decoder, observation, NULL, NULL, &decision, &error) != STATUS_OK) {
        ck_abort_msg("%s", error.message);
    }
    return decision;
}

Decision case_decode(const char *name, const Scheme *scheme, const Observation *observation)
{
    Decoder *decoder = case_decoder(name, scheme, observation->channel.rows);
    const Decision decision = case_run(decoder, observation);
    decoder_destroy(decoder);
    return decision;
}

Tally case_simulate(const Simulation *simulation)
{
    Tally tally;
    Error error;
    ck_assert_ok(THREADED_SIMULATOR.run(NULL, simulation, NULL, &tally, &error), error);
    return tally;
}

bool case_metrics_agree(double a, double b, const Observation *observation)
{
    /* A metric is the square of a difference between two terms of about this size. */
    const double size = cmatrix_norm(&observation->received);
    return fabs(a - b) <= 1e-11 * a + 1e-14 * size * sqrt(a);
}
