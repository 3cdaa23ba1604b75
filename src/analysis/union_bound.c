#include "src/analysis/union_bound.h"

#include <gsl/gsl_integration.h>
#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>

#include "src/analysis/rare/sample.h"

enum { ANGLES = 24, FEWEST_SAMPLES = 8, MOST_SAMPLES = 64, TERMS_BETWEEN_REPORTS = 1 << 15 };

/* The standard error that ends the sampling, relative to the bound. */
#define AIMED_ERROR 0.03

/* A bound this far over 1 needs no second opinion. */
#define HOPELESS_BOUND 10.0

/* Shares of a codeword's symbols and bits, or sums of them weighted by probabilities. */
typedef struct {
    double symbols;
    double bits;
} WrongShares;

typedef struct {
    const TheoryRequest *request;
    const Progress *progress;
    double fraction_done;
    DifferenceListing *listing;
    WrongShares *wrong; /* for each entry of the listing */
    /* Gauss and Legendre's rule for (1/π)·∫ f(1/sin²φ) dφ, from 0 to π/2. */
    double nodes[ANGLES];
    double node_weights[ANGLES];
} UnionBound;

/* The mean over the vectors x that allow Δ. */
static WrongShares wrong_shares_of(const DifferenceSpace *space, const SymbolDifference *delta)
{
    const Constellation *constellation = &space->scheme->constellation;
    const int symbols = space->scheme->code.symbols;
    WrongShares wrong = {0};
    for (int place = 0; place < symbols; place++) {
        const uint16_t *offsets = &delta->offsets[place * space->per_symbol];
        if (offsets[0] == 0 && offsets[space->per_symbol - 1] == 0) {
            continue;
        }
        const int pairs = difference_pair_count(space, delta, place);
        int bits = 0;
        for (int k = 0; k < pairs; k++) {
            const Transition pair = difference_pair(space, delta, place, k);
            bits += __builtin_popcount(constellation->labels[pair.sent] ^
                                       constellation->labels[pair.decided]);
        }
        wrong.symbols += 1.0 / symbols;
        wrong.bits += (double)bits / (pairs * symbols * constellation->bits);
    }
    return wrong;
}

static bool continues_after(const UnionBound *bound, int term)
{
    return term % TERMS_BETWEEN_REPORTS != 0 ||
           progress_continue(bound->progress, bound->fraction_done);
}

static Status prepare(UnionBound *bound, Error *error)
{
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(ANGLES);
    if (rule == NULL) {
        return OUT_OF_MEMORY(error);
    }
    for (size_t k = 0; k < ANGLES; k++) {
        double angle = 0.0;
        gsl_integration_glfixed_point(0.0, M_PI_2, k, &angle, &bound->node_weights[k], rule);
        bound->nodes[k] = 1.0 / pow(sin(angle), 2.0);
        bound->node_weights[k] /= M_PI;
    }
    gsl_integration_glfixed_table_free(rule);

    const Scheme *scheme = bound->request->scheme;
    TRY(listing_create(&bound->listing, scheme, listing_usual_limit(scheme), bound->progress,
                       error));
    bound->wrong = calloc((size_t)bound->listing->count, sizeof *bound->wrong);
    if (bound->wrong == NULL) {
        return OUT_OF_MEMORY(error);
    }
    for (int k = 0; k < bound->listing->count; k++) {
        const SymbolDifference delta = listing_difference(bound->listing, k);
        bound->wrong[k] = wrong_shares_of(&bound->listing->space, &delta);
        if (!continues_after(bound, k)) {
            return CANCELLED(error);
        }
    }
    return STATUS_OK;
}

/* The pairwise error probability in Craig's form, (1/π)·∫ det(I + x·D·Dᴴ/sin²φ)^−nr dφ. */
static double pairwise_probability(const UnionBound *bound, const double *coefficients, double x)
{
    double sum = 0.0;
    for (int k = 0; k < ANGLES; k++) {
        sum +=
            bound->node_weights[k] * spectrum_mgf(coefficients, bound->listing->degree,
                                                  x * bound->nodes[k], bound->request->fading.nr);
    }
    return sum;
}

static void add_term(WrongShares *sum, WrongShares wrong, double probability)
{
    sum->symbols += probability * wrong.symbols;
    sum->bits += probability * wrong.bits;
}

static Status sum_listed(const UnionBound *bound, double x, WrongShares *sum, Error *error)
{
    const DifferenceListing *listing = bound->listing;
    for (int k = 0; k < listing->count; k++) {
        const double *coefficients = &listing->coefficients[k * listing->degree];
        add_term(sum, bound->wrong[k],
                 listing->entries[k].share * pairwise_probability(bound, coefficients, x));
        if (!continues_after(bound, k)) {
            return CANCELLED(error);
        }
    }
    return STATUS_OK;
}

/* A sample's estimate of the terms that are not listed. */
static WrongShares sum_sampled(const UnionBound *bound, const DifferenceSample *sample, double x)
{
    const DifferenceSpace *space = &bound->listing->space;
    WrongShares sum = {0};
    for (int k = 0; k < sample->count; k++) {
        if (difference_stratum(space, &sample->draws[k]) > bound->listing->strata) {
            CMatrix d = difference_codeword(space, &sample->draws[k]);
            const Spectrum spectrum = spectrum_of(&d);
            const double chernoff =
                spectrum_mgf(spectrum.coefficients, spectrum.degree, x, bound->request->fading.nr);
            add_term(&sum, wrong_shares_of(space, &sample->draws[k]),
                     sample->weight_each *
                         (pairwise_probability(bound, spectrum.coefficients, x) / chernoff));
        }
    }
    return sum;
}

static bool report_unchanged(void *context, double fraction)
{
    (void)fraction;
    return continues_after(context, 0);
}

/* Adds the terms that are not listed to the point, from as many samples as it takes. */
static Status add_sampled(UnionBound *bound, double snr_db, double x, TheoryPoint *point,
                          Error *error)
{
    const TheoryRequest *request = bound->request;
    const WrongShares listed = {.symbols = point->ser, .bits = point->ber};
    WrongShares sum = {0};
    double relative[MOST_SAMPLES]; /* to the listed terms, so that the variance cannot underflow */
    for (unsigned count = 1; count <= MOST_SAMPLES; count++) {
        DifferenceSample sample;
        TRY(sample_draw(&sample, bound->listing, snr_db, request->fading.nr,
                        (DrawAddress){request->seed, count}, &(Progress){report_unchanged, bound},
                        error));
        const WrongShares sampled = sum_sampled(bound, &sample, x);
        add_term(&sum, sampled, 1.0);
        relative[count - 1] = sampled.symbols / listed.symbols;
        point->ser = listed.symbols + sum.symbols / count;
        point->ber = listed.bits + sum.bits / count;
        if (count >= FEWEST_SAMPLES) {
            point->ser_stderr = listed.symbols * gsl_stats_sd(relative, 1, count) / sqrt(count);
        }
        if (point->ber > HOPELESS_BOUND ||
            (count >= FEWEST_SAMPLES && point->ser_stderr < AIMED_ERROR * point->ser)) {
            break;
        }
    }
    point->listed_share = listed.symbols / point->ser;
    return STATUS_OK;
}

static Status bound_at(UnionBound *bound, double snr_db, TheoryPoint *out, Error *error)
{
    const double x = from_decibels(snr_db) / bound->request->scheme->code.nt / 4.0;
    WrongShares listed = {0};
    TRY(sum_listed(bound, x, &listed, error));
    TheoryPoint point = {
        .is_done = true, .ser = listed.symbols, .ber = listed.bits, .listed_share = 1.0};

    /* Once the BER's bound has passed 1, so has the SER's, and more terms say nothing. */
    if (!bound->listing->is_complete && isnormal(point.ser) && point.ber < 1.0) {
        TRY(add_sampled(bound, snr_db, x, &point, error));
    }
    point.ser_stderr = point.ser < 1.0 ? point.ser_stderr : 0.0;
    point.ser = fmin(1.0, point.ser);
    point.ber = fmin(1.0, point.ber);
    *out = point;
    return STATUS_OK;
}

Status union_bound_error_rates(const TheoryRequest *request, const Progress *progress,
                               TheoryPoint *points, Error *error)
{
    UnionBound bound = {.request = request, .progress = progress};
    Status status = prepare(&bound, error);
    for (int i = 0; i < request->snr_count && status == STATUS_OK; i++) {
        bound.fraction_done = (double)i / request->snr_count;
        status = bound_at(&bound, request->snr_db[i], &points[i], error);
    }
    free(bound.wrong);
    listing_destroy(bound.listing);
    return status;
}
