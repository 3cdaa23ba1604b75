/* Decoders: one constant descriptor for each method, and a workspace that the caller owns. */
#ifndef STBCX_DECODE_DECODER_H
#define STBCX_DECODE_DECODER_H

#include "src/base/progress.h"
#include "src/decode/event.h"
#include "src/link/link.h"

typedef struct {
    uint8_t points[MAX_SYMBOLS]; /* each symbol's index in the constellation */
    double metric;               /* ‖Y − gain·H·S‖² */
    uint64_t nodes;              /* candidates that the search looked at one by one */
    uint64_t metrics;            /* candidate distances computed, alone or together in a vector */
    /* Squared distances along one real dimension; a metric is a sum of them. Unlike nodes and
     * metrics, they are the same work for every code and decoder. Factoring is not counted. */
    uint64_t distances;
    /* α, where R had lost rank and the search ran on the factor of gain²·RᵀR + αI, adding
     * α·(max|x|² − |x|²) for each symbol. That leaves the decision alone. Otherwise 0. */
    double regularisation;
    /* The observation was so far from every codeword that the search counted, in its bounds, what
     * the open columns must cost. The partial distances are as ever. */
    bool is_tightened;
    /* The channel was so nearly singular, and the signal so strong, that rounding had spoilt R's
     * structural zeros. The search relied on none of them, and so found no independent groups. */
    bool is_dense;
} Decision;

typedef struct DecoderMethods DecoderMethods;

typedef struct {
    const char *name;
    const char *summary;
    bool is_ml;
    bool has_trace;
    bool has_survivors; /* it heeds DecoderOptions.survivors */
    const DecoderMethods *methods;
} DecoderType;

extern const DecoderType DECODER_TYPES[];
extern const int DECODER_TYPE_COUNT;

/* The type of exactly this name, or NULL. */
const DecoderType *decoder_type_named(const char *name);

/* Whether this receiver beats the textbook's of the same name on this constellation. zf, mmse and
 * sic work on the real model. Where one axis carries nothing, as in BPSK, they spend no dimension
 * on nulling it: they are "widely linear". */
bool decoder_gains_from_real_symbols(const DecoderType *type, const Constellation *constellation);

enum { DEFAULT_SURVIVORS = 16, MAX_SURVIVORS = 65536 };

/* A field that is 0 takes its default. */
typedef struct {
    int survivors; /* the paths that kbest keeps at each level */
} DecoderOptions;

typedef struct Decoder Decoder;

/* The options may be NULL. The scheme must outlive the decoder. A search that could not finish is
 * refused with STATUS_TOO_LARGE, its size, and the name of a decoder that can do it. */
Status decoder_create(Decoder **out, const DecoderType *type, const DecoderOptions *options,
                      const Scheme *scheme, int nr, Error *error);
void decoder_destroy(Decoder *decoder);

/* Allocates nothing, and does the same work whether or not it is observed. The observer and the
 * progress may be NULL. A cancelled run sets all of the decision but its points and metric.
 * A signal too strong for double precision is refused, with the cause. */
Status decoder_run(Decoder *decoder, const Observation *observation, const Observer *observer,
                   const Progress *progress, Decision *decision, Error *error);

/* The same decision, sooner if the guess is good. The guess is the points of any codeword, or NULL.
 * Only fast and sphere have a use for it. */
Status decoder_run_from(Decoder *decoder, const Observation *observation, const uint8_t *guess,
                        const Progress *progress, Decision *decision, Error *error);

#endif
