#include "src/analysis/orthogonal.h"

#include <gsl/gsl_integration.h>
#include <stdlib.h>

#include "src/analysis/spectrum.h"
#include "src/code/coupling.h"

/* At unit energy, lengths and angles this close differ by rounding alone. */
#define NEGLIGIBLE 1e-11

#define QUADRATURE_ERROR 1e-10

enum { QUADRATURE_INTERVALS = 100, CROSSINGS_BETWEEN_REPORTS = 256 };

/* The border between the regions of two points: middle + j·normal·s, for s between from and to. */
typedef struct {
    int points[2];
    double complex middle;
    double complex normal; /* of length 1, from the first point to the second */
    double from;
    double to;
} RegionEdge;

/* An edge as a sent point sees it, and what noise that crosses it adds to the errors. */
typedef struct {
    double distance; /* to the edge's line */
    double from;     /* angles, from the perpendicular */
    double to;
    int symbols;
    int bits;
} Crossing;

typedef struct {
    size_t count;
    Crossing *at;
} Crossings;

static bool is_varied(const Scheme *scheme, int column)
{
    return scheme->constellation.axes[column % 2].count > 1;
}

static bool have_one_gram(const CMatrix *a, const CMatrix *b, double allowed)
{
    CMatrix gap = coupling_matrix(a, a);
    const CMatrix of_b = coupling_matrix(b, b);
    cmatrix_add_scaled(&gap, &of_b, -1.0);
    return cmatrix_norm(&gap) <= allowed;
}

bool is_orthogonal_design(const Scheme *scheme, double tolerance)
{
    const CMatrix *weights = scheme->rotated;
    for (int a = 0; a < scheme->reals; a++) {
        for (int b = 0; b < a; b++) {
            if (!is_varied(scheme, a) || !is_varied(scheme, b)) {
                continue;
            }
            const double allowed =
                tolerance * cmatrix_norm(&weights[a]) * cmatrix_norm(&weights[b]);
            const CMatrix coupling = coupling_matrix(&weights[a], &weights[b]);
            if (cmatrix_norm(&coupling) > allowed ||
                (a / 2 == b / 2 && !have_one_gram(&weights[a], &weights[b], allowed))) {
                return false;
            }
        }
    }
    return true;
}

/* Cuts the bisector of two points down to where no third is nearer. False if nothing is left. */
static bool find_edge(const Constellation *constellation, int first, int second, RegionEdge *edge)
{
    const double complex *points = constellation->points;
    const double complex gap = points[second] - points[first];
    *edge = (RegionEdge){.points = {first, second},
                         .middle = points[first] + gap / 2.0,
                         .normal = gap / cabs(gap),
                         .from = -INFINITY,
                         .to = INFINITY};
    for (int k = 0; k < constellation->size && edge->to - edge->from > NEGLIGIBLE; k++) {
        if (k == first || k == second) {
            continue;
        }
        /* In the edge's own axes, the third point z is nearer where 2·s·Im z > excess. */
        const double complex z = (points[k] - edge->middle) * conj(edge->normal);
        const double excess = squared_magnitude(z) - squared_magnitude(gap) / 4.0;
        if (cimag(z) > NEGLIGIBLE) {
            edge->to = fmin(edge->to, excess / (2.0 * cimag(z)));
        } else if (cimag(z) < -NEGLIGIBLE) {
            edge->from = fmax(edge->from, excess / (2.0 * cimag(z)));
        } else if (excess < 0.0) {
            return false;
        }
    }
    return edge->to - edge->from > NEGLIGIBLE;
}

/* Noise that leaves the sent point crosses the edge from the nearer region to the farther one. */
static Crossing crossing_of(const Constellation *constellation, const RegionEdge *edge, int sent)
{
    const double complex z = (constellation->points[sent] - edge->middle) * conj(edge->normal);
    const int nearer = edge->points[creal(z) > 0.0];
    const int farther = edge->points[creal(z) <= 0.0];
    const uint8_t *labels = constellation->labels;
    const double distance = fabs(creal(z));
    return (Crossing){
        .distance = distance,
        .from = atan2(edge->from - cimag(z), distance),
        .to = atan2(edge->to - cimag(z), distance),
        .symbols = nearer == sent,
        .bits = __builtin_popcount(labels[farther] ^ labels[sent]) -
                __builtin_popcount(labels[nearer] ^ labels[sent]),
    };
}

static int compare_shapes(const void *left, const void *right)
{
    const Crossing *a = left;
    const Crossing *b = right;
    const double pairs[][2] = {{a->distance, b->distance}, {a->from, b->from}, {a->to, b->to}};
    for (int k = 0; k < COUNT_OF(pairs); k++) {
        const long long gap = llrint(pairs[k][0] / NEGLIGIBLE) - llrint(pairs[k][1] / NEGLIGIBLE);
        if (gap != 0) {
            return gap > 0 ? 1 : -1;
        }
    }
    return 0;
}

/* A regular constellation has few distinct integrals: 256-QAM some hundreds, out of 122,880. */
static void merge_alike(Crossings *crossings)
{
    qsort(crossings->at, crossings->count, sizeof(Crossing), compare_shapes);
    size_t kept = 0;
    for (size_t k = 0; k < crossings->count; k++) {
        if (kept > 0 && compare_shapes(&crossings->at[kept - 1], &crossings->at[k]) == 0) {
            crossings->at[kept - 1].symbols += crossings->at[k].symbols;
            crossings->at[kept - 1].bits += crossings->at[k].bits;
        } else {
            crossings->at[kept++] = crossings->at[k];
        }
    }
    crossings->count = kept;
}

/* Every edge from every sent point. The caller frees crossings->at, even after a failure. */
static Status find_crossings(const Constellation *constellation, Crossings *crossings, Error *error)
{
    const int size = constellation->size;
    for (int pair = 0; pair < size * size; pair++) {
        RegionEdge edge;
        if (pair / size >= pair % size ||
            !find_edge(constellation, pair / size, pair % size, &edge)) {
            continue;
        }
        Crossing *grown = realloc(crossings->at, (crossings->count + (size_t)size) * sizeof *grown);
        if (grown == NULL) {
            return OUT_OF_MEMORY(error);
        }
        crossings->at = grown;
        for (int sent = 0; sent < size; sent++) {
            grown[crossings->count] = crossing_of(constellation, &edge, sent);
            crossings->count += grown[crossings->count].distance > NEGLIGIBLE;
        }
    }
    if (crossings->count > 0) {
        merge_alike(crossings);
    }
    return STATUS_OK;
}

/* The probability of passing an edge, as a function of the direction. */
typedef struct {
    Spectrum spectrum; /* of the symbol's weight */
    int nr;
    double x;    /* ρ·distance² */
    double unit; /* the greatest value, so that the quadrature's own squares do not underflow */
} CraigIntegrand;

static double craig_integrand(double angle, void *context)
{
    const CraigIntegrand *f = context;
    const double cosine = cos(angle);
    return spectrum_mgf(f->spectrum.coefficients, f->spectrum.degree, f->x / (cosine * cosine),
                        f->nr) /
           f->unit;
}

static double probability_of(const Crossing *crossing, CraigIntegrand *integrand, double rho,
                             gsl_integration_cquad_workspace *workspace)
{
    integrand->x = rho * crossing->distance * crossing->distance;
    integrand->unit = 1.0;
    integrand->unit = craig_integrand(fmax(crossing->from, fmin(0.0, crossing->to)), integrand);
    if (!isnormal(integrand->unit)) {
        return 0.0;
    }
    const gsl_function function = {.function = craig_integrand, .params = integrand};
    double integral = 0.0;
    gsl_integration_cquad(&function, crossing->from, crossing->to, 0.0, QUADRATURE_ERROR, workspace,
                          &integral, NULL, NULL);
    return integrand->unit * integral / (2.0 * M_PI);
}

/* Symbols whose weights have one spectrum, and so one error rate. Usually that is all of them. */
typedef struct {
    Spectrum spectrum;
    int symbols;
} SymbolClass;

static bool is_same_spectrum(const Spectrum *a, const Spectrum *b)
{
    for (int k = 0; k < a->degree; k++) {
        if (fabs(a->coefficients[k] - b->coefficients[k]) > NEGLIGIBLE * a->coefficients[k]) {
            return false;
        }
    }
    return true;
}

static int classify_symbols(const Scheme *scheme, SymbolClass classes[MAX_SYMBOLS])
{
    int count = 0;
    for (int column = is_varied(scheme, 0) ? 0 : 1; column < scheme->reals; column += 2) {
        CMatrix weight = scheme->rotated[column];
        const Spectrum spectrum = spectrum_of(&weight);
        if (count == 0 || !is_same_spectrum(&spectrum, &classes[count - 1].spectrum)) {
            classes[count++] = (SymbolClass){.spectrum = spectrum};
        }
        classes[count - 1].symbols++;
    }
    return count;
}

static Status integrate(const TheoryRequest *request, const Crossings *crossings,
                        gsl_integration_cquad_workspace *workspace, const Progress *progress,
                        TheoryPoint *points, Error *error)
{
    const Scheme *scheme = request->scheme;
    SymbolClass classes[MAX_SYMBOLS];
    const size_t class_count = (size_t)classify_symbols(scheme, classes);
    const double cases = (double)scheme->code.symbols * scheme->constellation.size;
    for (int i = 0; i < request->snr_count; i++) {
        const double rho = from_decibels(request->snr_db[i]) / scheme->code.nt;
        TheoryPoint point = {.is_done = true, .is_exact = true, .listed_share = 1.0};
        for (size_t k = 0; k < class_count * crossings->count; k++) {
            if (k % CROSSINGS_BETWEEN_REPORTS == 0 &&
                !progress_continue(progress, (double)i / request->snr_count)) {
                return CANCELLED(error);
            }
            const SymbolClass *class = &classes[k % class_count];
            const Crossing *crossing = &crossings->at[k / class_count];
            CraigIntegrand integrand = {.spectrum = class->spectrum, .nr = request->fading.nr};
            const double part =
                probability_of(crossing, &integrand, rho, workspace) * class->symbols / cases;
            point.ser += part * crossing->symbols;
            point.ber += part * crossing->bits / scheme->constellation.bits;
        }
        points[i] = point;
    }
    return STATUS_OK;
}

Status orthogonal_error_rates(const TheoryRequest *request, const Progress *progress,
                              TheoryPoint *points, Error *error)
{
    gsl_integration_cquad_workspace *workspace =
        gsl_integration_cquad_workspace_alloc(QUADRATURE_INTERVALS);
    if (workspace == NULL) {
        return OUT_OF_MEMORY(error);
    }
    Crossings crossings = {0};
    Status status = find_crossings(&request->scheme->constellation, &crossings, error);
    if (status == STATUS_OK) {
        status = integrate(request, &crossings, workspace, progress, points, error);
    }
    free(crossings.at);
    gsl_integration_cquad_workspace_free(workspace);
    return status;
}
