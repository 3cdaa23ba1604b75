#include "src/decode/decoder.h"

#include <string.h>

#include "src/decode/methods.h"
#include "src/decode/pages.h"
#include "src/decode/tighten.h"

/* A few minutes' work. */
#define MOST_METRICS 1e10

/* A tree with no more leaves is searched in a moment, however weak the bounds. */
#define FEW_CODEWORDS 1e6

/* Sums of squares stay finite below this. */
#define LARGEST_AMPLITUDE 1e100

const DecoderType DECODER_TYPES[] = {
    {
        .name = "fast",
        .summary = "Scores independent groups together, and prunes on the sum of their minima",
        .is_ml = true,
        .has_trace = true,
        .methods = &FAST_METHODS,
    },
    {
        .name = "conditional",
        .summary = "The paper's: fixes the later symbols, then decodes each group alone",
        .is_ml = true,
        .has_trace = true,
        .methods = &CONDITIONAL_METHODS,
    },
    {
        .name = "sphere",
        .summary = "Schnorr-Euchner search, one real symbol at a time",
        .is_ml = true,
        .has_trace = true,
        .methods = &SPHERE_METHODS,
    },
    {
        .name = "exhaustive",
        .summary = "Tries every codeword",
        .is_ml = true,
        .methods = &EXHAUSTIVE_METHODS,
    },
    {
        .name = "zf",
        .summary = "Zero forcing: inverts the channel, then rounds; not ML",
        .methods = &ZF_METHODS,
    },
    {
        .name = "mmse",
        .summary = "The linear estimate of least mean squared error, rounded; not ML",
        .methods = &MMSE_METHODS,
    },
};

const int DECODER_TYPE_COUNT = COUNT_OF(DECODER_TYPES);

struct Decoder {
    const DecoderMethods *methods;
    const Scheme *scheme;
    void *state;
    double metrics_in_all;
    System plain;
    System tight;
    Search search;
};

const DecoderType *decoder_type_named(const char *name)
{
    for (int i = 0; i < DECODER_TYPE_COUNT; i++) {
        if (strcmp(DECODER_TYPES[i].name, name) == 0) {
            return &DECODER_TYPES[i];
        }
    }
    return NULL;
}

static Status check_size(const DecoderType *type, const Scheme *scheme, int nr, double metrics,
                         Error *error)
{
    /* No bound can tell apart the values of the symbols that outnumber the received ones. */
    const Code *code = &scheme->code;
    const int unseen = code->symbols - nr * code->slots;
    const double least = pow(scheme->constellation.size, unseen);
    if (type->is_ml && least > MOST_METRICS) {
        return FAIL(error, STATUS_TOO_LARGE,
                    "%s sends %d symbols and nr = %d receives only %d values, so ML decoding of %s "
                    "would take about %.2g metrics or more; raise nr, or use decoder mmse, which "
                    "is not ML",
                    code->name, code->symbols, nr, nr * code->slots, scheme->constellation.title,
                    least);
    }
    if (metrics > MOST_METRICS) {
        return FAIL(error, STATUS_TOO_LARGE,
                    "%s decoding of %s with %s would take %.2g metrics for each codeword; use "
                    "decoder fast, which is also exact ML",
                    type->name, code->name, scheme->constellation.title, metrics);
    }
    return STATUS_OK;
}

Status decoder_create(Decoder **out, const DecoderType *type, const Scheme *scheme, int nr,
                      Error *error)
{
    *out = NULL;
    Decoder *decoder = pages_allocate(sizeof *decoder);
    void *state = pages_allocate(type->methods->state_size);
    if (decoder == NULL || state == NULL) {
        pages_free(decoder);
        pages_free(state);
        return OUT_OF_MEMORY(error);
    }
    decoder->methods = type->methods;
    decoder->scheme = scheme;
    decoder->state = state;
    decoder->metrics_in_all = type->methods->prepare(state, scheme, nr);
    const Status status = check_size(type, scheme, nr, decoder->metrics_in_all, error);
    if (status != STATUS_OK) {
        decoder_destroy(decoder);
        return status;
    }
    *out = decoder;
    return STATUS_OK;
}

void decoder_destroy(Decoder *decoder)
{
    if (decoder != NULL) {
        pages_free(decoder->state);
        pages_free(decoder);
    }
}

/* The noise's variance prunes best, as long as it neither swamps the channel nor is lost in it. */
static double regularisation_for(const System *system)
{
    const double energy = system_column_energy(system);
    return fmax(1e-4 * energy, fmin(1.0, 0.25 * energy));
}

/* Builds what the method needs, and returns the system that it should search. */
static const System *build_system(Decoder *decoder, const Observation *observation)
{
    const Needs needs = decoder->methods->needs;
    const Constellation *constellation = &decoder->scheme->constellation;
    System *plain = &decoder->plain;
    if (needs >= NEEDS_FACTOR) {
        system_factor(plain, decoder->scheme, observation);
    }
    if (needs >= NEEDS_FULL_RANK && system_has_lost_rank(plain)) {
        system_regularise(plain, regularisation_for(plain));
        system_level_penalties(plain, constellation);
    }
    const bool is_large = pow(constellation->size, decoder->scheme->code.symbols) > FEW_CODEWORDS;
    if (needs >= NEEDS_BOUNDS && is_large &&
        tighten_system(&decoder->tight, plain, constellation)) {
        return &decoder->tight;
    }
    return plain;
}

Status decoder_check_amplitude(double amplitude, Error *error)
{
    if (amplitude < LARGEST_AMPLITUDE) {
        return STATUS_OK;
    }
    return INVALID(error, "the signal is too large to be decoded; scale the channel down, or "
                          "lower the SNR");
}

Status decoder_run(Decoder *decoder, const Observation *observation, const Observer *observer,
                   const Progress *progress, Decision *decision, Error *error)
{
    TRY(decoder_check_amplitude(observation->gain * cmatrix_norm(&observation->channel) +
                                    cmatrix_norm(&observation->received),
                                error));
    Search *search = &decoder->search;
    search_start(search, build_system(decoder, observation), observer, progress);
    search->plain = &decoder->plain;
    search->metrics_in_all = decoder->metrics_in_all;
    memset(search->x, 0, sizeof search->x);
    *decision = (Decision){.regularisation = decoder->plain.alpha,
                           .is_tightened = search->system != search->plain};

    const bool finished = decoder->methods->run(decoder->state, observation, search);
    decision->nodes = search->nodes;
    decision->metrics = search->metrics;
    if (!finished) {
        return CANCELLED(error);
    }
    search_points_of(decoder->scheme, search->best, decision->points);
    decision->metric = link_metric(decoder->scheme, observation, decision->points);
    return STATUS_OK;
}
