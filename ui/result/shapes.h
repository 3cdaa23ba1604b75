/* The few shapes that results are made of. Renderers know these, and no command.
 *
 * All text is UTF-8, and may be a user's. It uses the signs of mathematics (θ, −, √, ‖, ᴴ, ²) and
 * writes other powers as e^{jπ/4} or M^4.5. */
#ifndef STBCX_UI_RESULT_SHAPES_H
#define STBCX_UI_RESULT_SHAPES_H

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

#include "src/base/scalar.h"

/* How a value is shown to people. Files get it at full precision. */
typedef enum {
    SHOW_PLAIN,   /* by its type: a count, six digits, text, yes or no, or a list of these */
    SHOW_SHORT,   /* three decimals */
    SHOW_TENTHS,  /* one decimal */
    SHOW_RATE,    /* 3.06e-3 */
    SHOW_INDEX,   /* an integer without separators, so that it can be typed */
    SHOW_ORDER,   /* an exponent of M */
    SHOW_DEGREES, /* an angle, given in degrees and shown in both units */
    SHOW_COMPLEX, /* [re, im], or a list of them */
} Show;

/* One named value. */
typedef struct {
    json_t *value;
    Show show;
    const char *remark; /* or NULL */
} Figure;

typedef struct {
    const char *key;
    const char *heading; /* NULL keeps the column off the screen and the slide */
    Show show;
} Column;

typedef struct {
    const Column *columns;
    int column_count;
    json_t *rows;   /* an array of objects, which have the columns' keys */
    int shown_rows; /* how many of them people are shown; 0 for all */
    /* Then `rows` has only the cells, row by row, in a fifth of the memory. table.h reads both. */
    bool is_flat;
} Table;

typedef struct {
    int rows;
    int cols;
    double complex *values;  /* row by row; NULL for a matrix of formulas */
    const char **formulas;   /* row by row, such as "s1I+js3Q" or "−s2*"; or NULL */
    const char *factor;      /* of the formulas; or NULL */
    bool is_real;            /* then files get plain numbers */
    bool is_users_value;     /* JSON gets [re, im] even if real, and no entry shows as 0.000 */
    bool is_vector;          /* one row, which JSON gets as a flat list */
    const char **row_labels; /* or NULL */
    const char **col_labels; /* or NULL */
} Matrix;

/* Which entries of a square upper-triangular matrix are not zero. */
typedef struct {
    int size;
    bool *nonzero;       /* row by row */
    const char **labels; /* for each row and column */
    int *layers;         /* for each row and column, from 0 */
} Sparsity;

typedef struct {
    double x;
    double y;
    double low; /* an interval for y; both equal y where there is none */
    double high;
    bool is_bound;      /* y is only an upper bound */
    const char *label;  /* or NULL */
    bool is_unreliable; /* the method that estimated y does not vouch for it */
} PlotPoint;

typedef enum {
    SERIES_LINE_AND_MARKERS,
    SERIES_LINE,    /* such as a formula's curve */
    SERIES_MARKERS, /* such as points from a file */
} SeriesStyle;

typedef struct {
    const char *name;  /* NULL keeps it out of the legend */
    PlotPoint *points; /* of a curve: by increasing x */
    int count;
    SeriesStyle style;
    /* All that could tell it from a curve of another result, as phrases; NULL if its name does. */
    const char *about;
} Series;

typedef enum {
    PLOT_LINES,
    PLOT_LOG_LINES, /* y on a logarithmic axis; points with y ≤ 0 are left out */
    PLOT_PLANE,     /* points in the complex plane, to scale, with their projections on the axes */
} PlotKind;

typedef struct {
    PlotKind kind;
    const char *x_label;
    const char *y_label;
    Series *series;
    int count;
} Plot;

/* The columns or the rows of a heat map. They are drawn equally wide, whatever their values. */
typedef struct {
    const char *label;
    int count;
    const double *values;     /* or NULL, if there are words */
    const char *const *words; /* or NULL, to show the values */
} HeatAxis;

/* One figure over a grid of two settings. */
typedef struct {
    const char *label; /* of the figure */
    HeatAxis x;
    HeatAxis y;
    double *cells; /* row by row, a row for each y; NAN where the figure is missing */
    bool is_log;   /* the colours follow the figure's logarithm */
    bool least_is_best;
} HeatMap;

/* The values from `low` up to but without `high`; or, if the two are equal, that one value. */
typedef struct {
    double low;
    double high;
    int count;
} HistogramBin;

typedef struct {
    const char *label;  /* of the figure that is counted */
    HistogramBin *bins; /* in increasing order; all of one value each, or none */
    int count;
    int missing; /* values that are not finite, and so in no bin */
} Histogram;

typedef enum { NODE_OPEN, NODE_PRUNED, NODE_LEAF, NODE_BEST } NodeKind;

typedef struct {
    int parent; /* an earlier node, or −1 */
    int depth;
    NodeKind kind;
    const char *label; /* such as "x8 = 1−j" */
    double distance;
} TreeNode;

/* Part of a search tree, in the order that it was visited. */
typedef struct {
    TreeNode *nodes;
    int count;
    uint64_t total; /* the nodes of the whole search; more than `count` if some are left out */
} Tree;

/* The total of a search that has not been followed to its end. */
#define TREE_UNCOUNTED UINT64_MAX

#endif
