#include "ui/result/histogram.h"

#include <assert.h>
#include <gsl/gsl_sort.h>

#include "ui/result/datum.h"

enum { MOST_DISTINCT = 12, FEWEST_BINS = 5, COUNT_TICKS = 8 };

/* Values that differ by less than this share of their size are the same but for rounding. */
#define ROUNDING 1e-9
/* So are those that differ by less than this, since a bin so narrow would underflow. */
#define NARROWEST 1e-300
#define LOGARITHMIC_SPAN 1e3

/* A bin for each distinct value. Returns false if there are too many. */
static bool bin_by_value(Histogram *histogram, const double *sorted, int count)
{
    for (int i = 0; i < count; i++) {
        const double last = histogram->count > 0 ? histogram->bins[histogram->count - 1].low : NAN;
        if (!(sorted[i] - last <= ROUNDING * fabs(last) + NARROWEST)) {
            if (histogram->count == MOST_DISTINCT) {
                return false;
            }
            histogram->bins[histogram->count++] = (HistogramBin){sorted[i], sorted[i], 0};
        }
        histogram->bins[histogram->count - 1].count++;
    }
    return true;
}

/* Edges are numbered, so that none inherits the rounding error of the one before. */
typedef struct {
    bool is_log;
    double step; /* a width, or a number of decades; a third of a decade stands for 1, 2, 5 */
} Edges;

static double edge_at(Edges edges, double number)
{
    static const double THIRDS[] = {1.0, 2.0, 5.0};
    if (!edges.is_log) {
        /* 3/10 is the double that is nearest to 0.3, and 3·0.1 is not. */
        return edges.step < 1.0 ? number / round(1.0 / edges.step) : number * edges.step;
    }
    if (edges.step >= 1.0) {
        return pow(10.0, number * edges.step);
    }
    const double decade = floor(number / 3.0);
    return THIRDS[(int)(number - 3.0 * decade)] * pow(10.0, decade);
}

/* Rice's rule says how many bins to aim for. Rounding the ends outwards may add two. */
static Edges choose_edges(const double *sorted, int count)
{
    const double least = sorted[0];
    const double greatest = sorted[count - 1];
    if (least > 0.0 && greatest >= LOGARITHMIC_SPAN * least) {
        const double decades = (log10(greatest) - log10(least)) / (MOST_BINS - 2);
        return (Edges){true, decades <= 0.3 ? 1.0 / 3.0 : ceil(decades)};
    }
    const double bins = fmin(fmax(ceil(3.0 * cbrt(count)), FEWEST_BINS), MOST_BINS - 2);
    bool are_whole = true;
    for (int i = 0; i < count; i++) {
        are_whole &= sorted[i] == round(sorted[i]);
    }
    const double step = axis_round_step(greatest / bins - least / bins);
    return (Edges){false, are_whole ? fmax(step, 1.0) : step};
}

static void bin_by_range(Histogram *histogram, const double *sorted, int count)
{
    const Edges edges = choose_edges(sorted, count);
    double number = floor((edges.is_log ? log10(sorted[0]) : sorted[0]) / edges.step) - 1.0;
    while (edge_at(edges, number + 1.0) <= sorted[0]) {
        number++;
    }
    histogram->count = 0;
    for (int i = 0; i < count;) {
        assert(histogram->count < MOST_BINS);
        HistogramBin *bin = &histogram->bins[histogram->count++];
        *bin = (HistogramBin){edge_at(edges, number), edge_at(edges, number + 1.0), 0};
        number++;
        for (; i < count && sorted[i] < bin->high; i++) {
            bin->count++;
        }
    }
}

Histogram *result_add_histogram(Result *result, const char *label, const double *values, int count)
{
    Histogram *histogram = &result_add(result, ITEM_HISTOGRAM, "histogram", "")->histogram;
    *histogram =
        (Histogram){.label = result_text(result, "%s", label),
                    .bins = arena_allocate(&result->arena, MOST_BINS, sizeof(HistogramBin))};
    Arena scratch = {0};
    double *sorted = arena_allocate(&scratch, (size_t)count, sizeof *sorted);
    int finite = 0;
    for (int i = 0; i < count; i++) {
        if (isfinite(values[i])) {
            sorted[finite++] = values[i];
        }
    }
    histogram->missing = count - finite;
    gsl_sort(sorted, 1, (size_t)finite);
    if (!bin_by_value(histogram, sorted, finite)) {
        bin_by_range(histogram, sorted, finite);
    }
    arena_clear(&scratch);
    return histogram;
}

Label histogram_bin_name(const HistogramBin *bin)
{
    const Label low = format_real(bin->low, bin->low == bin->high ? 6 : 12);
    const Label high = format_real(bin->high, 12);
    return bin->low == bin->high ? low : label_format("%.40s to %.40s", low.text, high.text);
}

int histogram_tallest(const Histogram *histogram)
{
    int tallest = 0;
    for (int i = 0; i < histogram->count; i++) {
        tallest = max_int(tallest, histogram->bins[i].count);
    }
    return tallest;
}

UprightBars histogram_upright(const Histogram *histogram, Arena *arena)
{
    assert(histogram->count > 0);
    double *values = arena_allocate(arena, (size_t)histogram->count + 1, sizeof *values);
    for (int i = 0; i < histogram->count; i++) {
        values[i] = histogram->bins[i].low;
        values[i + 1] = histogram->bins[i].high;
    }
    const bool has_edges = histogram->bins[0].low < histogram->bins[0].high;
    const char *label = histogram->missing == 0
                            ? histogram->label
                            : arena_format(arena, "%s (%d more without a finite value)",
                                           histogram->label, histogram->missing);
    return (UprightBars){
        .ticks = {label, histogram->count + has_edges, values, NULL},
        .counts = axis_fit_whole(0.0, 1.02 * histogram_tallest(histogram), COUNT_TICKS, true),
        .first = has_edges ? 0.5 : 0.0,
        .width = has_edges ? 1.0 : 0.6};
}

Table histogram_table(const Histogram *histogram)
{
    static const Column COLUMNS[] = {
        {"low", "from", SHOW_PLAIN}, {"high", "to", SHOW_PLAIN}, {"count", "count", SHOW_PLAIN}};
    const Table table = {
        .columns = COLUMNS, .column_count = COUNT_OF(COLUMNS), .rows = json_array()};
    for (int i = 0; i < histogram->count; i++) {
        const HistogramBin *bin = &histogram->bins[i];
        json_array_append_new(table.rows, json_pack("{sososi}", "low", datum_real(bin->low), "high",
                                                    datum_real(bin->high), "count", bin->count));
    }
    return table;
}
