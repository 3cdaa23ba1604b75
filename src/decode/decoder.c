#include "src/decode/decoder.h"

#include <assert.h>
#include <string.h>

#include "src/decode/methods.h"
#include "src/decode/pages.h"

/* A few minutes' work. */
#define MOST_METRICS 1e10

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
    {
        .name = "sic",
        .summary = "Ordered MMSE nulling and cancelling, the surest symbol first; not ML",
        .methods = &SIC_METHODS,
    },
    {
        .name = "kbest",
        .summary = "Breadth-first search that keeps the best few paths at each level; not ML",
        .has_survivors = true,
        .methods = &KBEST_METHODS,
    },
};

const int DECODER_TYPE_COUNT = COUNT_OF(DECODER_TYPES);

/* A method, prepared for one setup. */
typedef struct {
    void *state;
    bool is_ready;
    double metrics_in_all;
} Prepared;

struct Decoder {
    const DecoderType *type;
    DecoderSetup setup;
    Prepared structured;
    Prepared dense; /* seldom needed, so it is prepared on first use */
    DecodingProblem problem;
    TreeSearch search;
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

bool decoder_gains_from_real_symbols(const DecoderType *type, const Constellation *constellation)
{
    const bool nulls = type->methods->needs == NEEDS_FACTOR;
    return nulls && (constellation->axes[0].count == 1 || constellation->axes[1].count == 1);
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

static void prepare(const Decoder *decoder, Prepared *prepared, bool is_dense)
{
    if (!prepared->is_ready) {
        DecoderSetup setup = decoder->setup;
        setup.is_dense = is_dense;
        prepared->metrics_in_all = decoder->type->methods->prepare(prepared->state, &setup);
        prepared->is_ready = true;
    }
}

static Status equip(Decoder *decoder, Error *error)
{
    DecoderSetup *setup = &decoder->setup;
    if (setup->options.survivors == 0) {
        setup->options.survivors = DEFAULT_SURVIVORS;
    }
    if (setup->options.survivors < 1 || setup->options.survivors > MAX_SURVIVORS) {
        return INVALID(error, "survivors must be from 1 to %d, not %d", MAX_SURVIVORS,
                       setup->options.survivors);
    }
    decoder->structured.state = pages_allocate(decoder->type->methods->state_size);
    decoder->dense.state = pages_allocate(decoder->type->methods->state_size);
    if (decoder->structured.state == NULL || decoder->dense.state == NULL) {
        return OUT_OF_MEMORY(error);
    }
    prepare(decoder, &decoder->structured, false);
    return check_size(decoder->type, setup->scheme, setup->nr, decoder->structured.metrics_in_all,
                      error);
}

Status decoder_create(Decoder **out, const DecoderType *type, const DecoderOptions *options,
                      const Scheme *scheme, int nr, Error *error)
{
    *out = NULL;
    Decoder *decoder = pages_allocate(sizeof *decoder);
    if (decoder == NULL) {
        return OUT_OF_MEMORY(error);
    }
    decoder->type = type;
    decoder->setup = (DecoderSetup){
        .scheme = scheme, .nr = nr, .options = options != NULL ? *options : (DecoderOptions){0}};
    const Status status = equip(decoder, error);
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
        pages_free(decoder->structured.state);
        pages_free(decoder->dense.state);
        pages_free(decoder);
    }
}

/* Runs a method inside the radius that a guess gives, with room for rounding. The search meets the
 * leaves inside in the same order as ever, so it even breaks ties the same way. */
static bool search_from(Decoder *decoder, void *state, const Observation *observation,
                        const uint8_t *guess)
{
    const DecoderMethods *methods = decoder->type->methods;
    TreeSearch *search = &decoder->search;
    if (guess != NULL && methods->needs == NEEDS_BOUNDS) {
        const double metric = link_metric(decoder->setup.scheme, observation, guess);
        const double offset = search->system->offset;
        const double radius = metric - offset + 1e-6 * (metric + fabs(offset));
        search->radius = radius;
        if (!methods->run(state, observation, search)) {
            return false;
        }
        if (search->radius < radius - 1e-7 * (metric + fabs(offset))) {
            return true;
        }
        search->radius = INFINITY; /* rounding has put the best leaf outside, or at the edge */
    }
    return methods->run(state, observation, search);
}

static Status decode(Decoder *decoder, const Observation *observation, const uint8_t *guess,
                     const Observer *observer, const Progress *progress, Decision *decision,
                     Error *error)
{
    const Scheme *scheme = decoder->setup.scheme;
    const DecoderMethods *methods = decoder->type->methods;
    DecodingProblem *problem = &decoder->problem;
    assert(observation->channel.rows == decoder->setup.nr);
    TRY(problem_pose(problem, methods->needs, scheme, observation, error));

    const bool is_dense = methods->uses_zeros && problem->is_ill_conditioned;
    Prepared *prepared = is_dense ? &decoder->dense : &decoder->structured;
    prepare(decoder, prepared, is_dense);
    if (prepared->metrics_in_all > MOST_METRICS) {
        return FAIL(error, STATUS_TOO_LARGE,
                    "the channel is so nearly singular at this SNR that rounding spoils the zeros "
                    "of R, and without them %s decoding would take %.2g metrics; use decoder fast",
                    decoder->type->name, prepared->metrics_in_all);
    }

    TreeSearch *search = &decoder->search;
    search_start(search, problem_system(problem), observer, progress);
    search->plain = &problem->plain;
    search->metrics_in_all = prepared->metrics_in_all;
    memset(search->x, 0, sizeof search->x);
    const bool finished = search_from(decoder, prepared->state, observation, guess);
    *decision = (Decision){.nodes = search->nodes,
                           .metrics = search->metrics,
                           .distances = search->distances,
                           .regularisation = problem->plain.alpha,
                           .is_tightened = problem->is_tightened,
                           .is_dense = is_dense};
    if (!finished) {
        return CANCELLED(error);
    }
    search_points_of(scheme, search->best, decision->points);
    decision->metric = link_metric(scheme, observation, decision->points);
    return STATUS_OK;
}

Status decoder_run(Decoder *decoder, const Observation *observation, const Observer *observer,
                   const Progress *progress, Decision *decision, Error *error)
{
    return decode(decoder, observation, NULL, observer, progress, decision, error);
}

Status decoder_run_from(Decoder *decoder, const Observation *observation, const uint8_t *guess,
                        const Progress *progress, Decision *decision, Error *error)
{
    return decode(decoder, observation, guess, NULL, progress, decision, error);
}
