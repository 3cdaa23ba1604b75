/* A linear space-time block code is data: S = Σ s_kI·A[2k] + s_kQ·A[2k+1], and labels for the A. */
#ifndef STBCX_CODE_CODE_H
#define STBCX_CODE_CODE_H

#include <stdbool.h>

#include "src/base/cmatrix.h"

/* ½·atan 2, the rotation that maximises the coordinate product distance of QAM. */
#define OPTIMAL_ROTATION 0.55357435889704525151

/* What picks one code out of a family. */
typedef struct {
    int layers;
    double phi; /* the phase between layers, in radians */
} CodeOptions;

typedef struct {
    const char *name;
    const char *summary;
    const char *source;
    const char *definition; /* the formula, in words that a screen can show */
    int nt;
    int slots;
    int symbols; /* complex symbols; in each layer, if the family is layered */
    bool layered;
    bool has_phi;
    double theta;         /* the code's own rotation */
    bool is_rounded;      /* its weights were given to a few digits, so their zeros are rough */
    bool from_generators; /* its layers are those of clifford_codes.h */
    bool in_paper;        /* the paper's table lists it */

    /* One of these two gives the weights, up to scale. `codeword` must be linear over the reals,
     * and is passed MAX_SYMBOLS symbols, of which the unused ones are 0. */
    CMatrix (*codeword)(const double complex *s, const CodeOptions *options);
    const CMatrix *weights;
} CodeFamily;

typedef struct {
    char name[NAME_SIZE];
    int nt;
    int slots;
    int symbols;
    bool from_generators; /* as in its family */
    double phi;           /* as in its options */
    CMatrix weights[MAX_REALS];
} Code;

/* A layer fills one antenna's worth of the codeword, so a layered family has up to nt. */
int code_most_layers(const CodeFamily *family);

/* The family's own options for nr receive antennas. */
CodeOptions code_default_options(const CodeFamily *family, int nr);

void code_build(Code *code, const CodeFamily *family, const CodeOptions *options);

/* A layer is T symbols, which is one symbol for each channel use. */
int code_layer_of(const Code *code, int symbol);
int code_layer_count(const Code *code);

/* Whether the weights, as real vectors, are orthogonal and equally long. */
bool code_has_orthogonal_weights(const Code *code, double tolerance);

/* The first weight that is a real combination of those before it, or -1 if there is none. */
int code_first_dependent_weight(const CMatrix *weights, int count, double tolerance);

#endif
