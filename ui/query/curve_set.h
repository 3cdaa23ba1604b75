/* What ser, theory, capacity and outage share: a curve for each variant, with a point at each SNR.
 * A command says how to compute its points and what a point's row holds; the table, the plot, the
 * caption and the sight of the curves growing come from here. */
#ifndef STBCX_UI_QUERY_CURVE_SET_H
#define STBCX_UI_QUERY_CURVE_SET_H

#include "ui/query/variants.h"
#include "ui/result/curves.h"

#define SNR_OPTION                                                                                 \
    {                                                                                              \
        "snr", "RANGE", AS_SNRS, .summary = "In dB; the present SNR."                              \
    }
#define EBN0_OPTION                                                                                \
    {                                                                                              \
        "ebn0", "RANGE", AS_EBN0S,                                                                 \
            .summary =                                                                             \
                "In place of snr: Eb/N0 in dB, which is the SNR over the bits in a channel use."   \
    }
#define CODES_OPTION                                                                               \
    {                                                                                              \
        "codes", "A,B", AS_CODES, .summary = "A curve for each; the present code."                 \
    }

typedef struct CurveSet CurveSet;

typedef struct {
    size_t point_size;
    /* Fills the points, which start as zeros, reporting to set->progress. */
    Status (*compute)(CurveSet *set);
    /* The figures of a point under the columns' keys; NULL if it has none yet. */
    json_t *(*figures)(const CurveSet *set, int curve, int index);
    /* Adds what follows the table and the plot. */
    void (*finish)(const CurveSet *set, Result *result, Plot *plot);

    const Column *columns; /* those after the curve's and the SNR's */
    int column_count;
    const Column *more_columns; /* of a second table, if one is too wide for a screen */
    int more_column_count;
    bool has_ebn0;
} CurveMethod;

/* The figure that is drawn. */
typedef struct {
    const char *key;
    const char *label;
    PlotKind kind;
    const char *ceiling; /* as in CurveKeys */
} CurveFigure;

struct CurveSet {
    Call *call;
    const CurveMethod *method;
    CurveFigure figure;
    void *context; /* the method's own */

    Variants variants;
    int length;            /* the points of each curve */
    const Quantity *ebn0s; /* if they were given in place of SNRs; or NULL */
    double *snr_db;        /* curve by curve */
    unsigned char *points; /* likewise */
    Progress progress;
};

/* Takes a set with its first four fields, and fills the call's result. After Ctrl-C that has the
 * points so far. */
Status curve_set_run(CurveSet *set);

/* These are the start of the curve's array, if the index is 0. */
void *curve_set_point(const CurveSet *set, int curve, int index);
const double *curve_set_snr(const CurveSet *set, int curve, int index);

/* Where the point is on the x axis. */
double curve_set_x(const CurveSet *set, int curve, int index);

/* The curve's own series, if it has any points; or NULL. */
Series *curve_set_series(const CurveSet *set, int curve, Plot *plot);

/* Adds a phrase to what the curve is about. */
void curve_set_qualify(const CurveSet *set, int curve, const char *phrase, Result *result,
                       Plot *plot);

#endif
