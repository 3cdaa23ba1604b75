#include "tests/export/samples.h"

#include <stdio.h>

#include "ui/base/format.h"
#include "ui/result/datum.h"
#include "ui/result/heat_map.h"
#include "ui/result/histogram.h"

enum { MOST_RESULTS = 64 };

static Result *results[MOST_RESULTS];
static int result_count;
static Arena texts;

Result *sample_empty(const char *command)
{
    ck_assert_int_lt(result_count, MOST_RESULTS);
    Result *result = results[result_count++] = result_create(command);
    result->caption = SAMPLE_CAPTION;
    result->settings = json_pack("{sssis[ii]}", "code", "clifford", "nr", 2, "order", 2, 1);
    return result;
}

Item *sample_add_matrix(Result *result, const char *key, int rows, int cols,
                        const double complex *values)
{
    Item *item = result_add_matrix(result, key, key, rows, cols);
    memcpy(item->matrix.values, values, (size_t)(rows * cols) * sizeof *values);
    item->is_main = true;
    return item;
}

Item *sample_add_pattern(Result *result, const char *title, int size)
{
    Item *item = result_add(result, ITEM_SPARSITY, "pattern", title);
    const size_t count = (size_t)size;
    Sparsity *pattern = &item->sparsity;
    *pattern = (Sparsity){.size = size,
                          .nonzero = arena_allocate(&result->arena, count * count, sizeof(bool)),
                          .labels = arena_allocate(&result->arena, count, sizeof(char *)),
                          .layers = arena_allocate(&result->arena, count, sizeof(int))};
    for (int col = 0; col < size; col++) {
        pattern->labels[col] = result_text(result, "x%d%c", col / 2 + 1, "IQ"[col % 2]);
        pattern->layers[col] = col / 8;
        for (int row = 0; row <= col; row++) {
            pattern->nonzero[row * size + col] = row / 2 == col / 2 || row / 8 < col / 8;
        }
    }
    item->is_main = true;
    return item;
}

static Plot *add_plot(Result *result, const char *title, Plot plot, int points)
{
    Item *item = result_add(result, ITEM_PLOT, NULL, title);
    plot.series = arena_allocate(&result->arena, (size_t)plot.count, sizeof(Series));
    for (int i = 0; i < plot.count; i++) {
        plot.series[i].points = arena_allocate(&result->arena, (size_t)points, sizeof(PlotPoint));
        plot.series[i].count = points;
    }
    item->plot = plot;
    return &item->plot;
}

Result *sample_curves(const char *second_name)
{
    enum { POINTS = 6 };
    static const Column COLUMNS[] = {
        {"code", "code", SHOW_PLAIN},        {"snr", "SNR (dB)", SHOW_PLAIN},
        {"ser", "SER", SHOW_RATE},           {"codewords", "codewords", SHOW_PLAIN},
        {"failed_trials", NULL, SHOW_INDEX},
    };
    Result *result = sample_empty("ser");
    Item *table = result_add_table(result, "points", COLUMNS, COUNT_OF(COLUMNS));
    table->is_main = true;
    Plot *plot = add_plot(result, "Symbol error rate",
                          (Plot){PLOT_LOG_LINES, "SNR (dB)", "SER", NULL, 2}, POINTS);
    for (int i = 0; i < plot->count; i++) {
        Series *series = &plot->series[i];
        series->name = i == 0 ? "clifford" : second_name;
        for (int k = 0; k < POINTS; k++) {
            const double ser = (1.0 + i) / 3.0 / pow(2.0, k * (k + 1) / 2.0);
            series->points[k] = (PlotPoint){.x = 4.0 * k,
                                            .y = ser,
                                            .low = ser * (1.0 - 0.25 * k),
                                            .high = ser * (1.0 + 0.2 * k),
                                            .is_bound = k == POINTS - 1};
            json_array_append_new(table->table.rows,
                                  json_pack("{sssfsfsis[ii]}", "code", series->name, "snr", 4.0 * k,
                                            "ser", ser, "codewords", 65536, "failed_trials", 3, 9));
        }
    }
    return result;
}

Result *sample_many_curves(int count)
{
    enum { POINTS = 9 };
    Result *result = sample_empty("ser");
    Plot *plot =
        add_plot(result, "", (Plot){PLOT_LOG_LINES, "SNR (dB)", "SER", NULL, count}, POINTS);
    for (int i = 0; i < count; i++) {
        Series *series = &plot->series[i];
        const int nr = 1 + i / 3;
        series->style = (SeriesStyle)(i % 3);
        series->name = result_text(result, "%s, nr = %d",
                                   (const char *[]){"clifford", "theory", "paper"}[i % 3], nr);
        for (int k = 0; k < POINTS; k++) {
            const double snr = 5.0 * k;
            const double ser = pow(10.0, -0.5 - nr * (snr + 2.0 * (i % 3)) / 12.5);
            series->points[k] = (PlotPoint){.x = snr,
                                            .y = ser,
                                            .low = ser,
                                            .high = ser,
                                            .is_unreliable = i == 0 && k == POINTS - 1};
        }
    }
    return result;
}

Result *sample_constellation(const char *name)
{
    Constellation points;
    constellation_build(&points, constellation_type_named(name));
    Result *result = sample_empty("constellation");
    result_add_vector(result, "points", "Points", points.points, points.size)->is_main = true;
    result_add_figure(result, "cpd", "coordinate product distance",
                      datum_real(constellation_cpd(&points, OPTIMAL_ROTATION)));
    Series *series = add_plot(result, "Rotated by θ",
                              (Plot){PLOT_PLANE, "in phase", "quadrature", NULL, 1}, points.size)
                         ->series;
    series->name = result_text(result, "%s", points.title);
    for (int k = 0; k < points.size; k++) {
        const double complex point = points.points[k] * phasor(OPTIMAL_ROTATION);
        char *bits = arena_allocate(&result->arena, (size_t)points.bits + 1, 1);
        for (int bit = 0; bit < points.bits; bit++) {
            bits[points.bits - 1 - bit] = "01"[points.labels[k] >> bit & 1];
        }
        series->points[k] = (PlotPoint){.x = creal(point), .y = cimag(point), .label = bits};
    }
    return result;
}

Result *sample_heat_map(int columns, int rows)
{
    Result *result = sample_empty("sweep");
    double *degrees =
        arena_allocate(&result->arena, (size_t)max_int(columns, rows), sizeof *degrees);
    for (int i = 0; i < max_int(columns, rows); i++) {
        degrees[i] = 5.0 * i;
    }
    HeatMap *map = result_add_heat_map(result, "min det", (HeatAxis){"θ", columns, degrees, NULL},
                                       (HeatAxis){"φ", rows, degrees, NULL});
    for (int i = 1; i < columns * rows; i++) {
        const int row = i / columns;
        map->cells[i] = 100.0 - hypot(i % columns - 2, row - 1);
    }
    return result;
}

Result *sample_histogram(void)
{
    double squares[100];
    for (int i = 0; i < COUNT_OF(squares); i++) {
        squares[i] = i > 0 ? pow(i - 1, 2) : NAN;
    }
    Result *result = sample_empty("sweep");
    result_add_histogram(result, "nodes", squares, COUNT_OF(squares));
    return result;
}

/* The first branch reaches a leaf, and later ones are pruned sooner or later. */
static void grow_tree(Result *result, Tree *tree, int parent, int depth, int count)
{
    const int level = parent < 0 ? 0 : tree->nodes[parent].depth + 1;
    for (int child = 0; child < 2 && tree->count < count; child++) {
        const int index = tree->count++;
        const bool is_pruned = index >= depth && index * 7 % 11 < (child == 0 ? 2 : 7);
        const NodeKind leaf = index < 3 * depth ? NODE_BEST : NODE_LEAF;
        const NodeKind open = level + 1 == depth ? leaf : NODE_OPEN;
        tree->nodes[index] =
            (TreeNode){parent, level, is_pruned ? NODE_PRUNED : open,
                       result_text(result, "x%d = %s", depth - level, child == 0 ? "1−j" : "−1+j"),
                       0.31 + level + child};
        if (tree->nodes[index].kind == NODE_OPEN) {
            grow_tree(result, tree, index, depth, count);
        }
    }
}

Result *sample_tree(int depth, int count)
{
    Result *result = sample_empty("trace");
    Tree *tree = &result_add(result, ITEM_TREE, NULL, "Search tree")->tree;
    tree->nodes = arena_allocate(&result->arena, (size_t)count, sizeof(TreeNode));
    grow_tree(result, tree, -1, depth, count);
    return result;
}

Status sample_try_request(ExportRequest request, const char *name, Error *error)
{
    const TestPath path = test_scratch_path(name);
    request.screen_text = SAMPLE_SCREEN;
    request.path = path.text;
    request.overwrite = true;
    return export_result(&request, error);
}

Status sample_try_export(const Result *result, const char *name, Error *error)
{
    return sample_try_request((ExportRequest){.result = result}, name, error);
}

static const char *contents_of(FILE *stream)
{
    ck_assert_ptr_nonnull(stream);
    Buffer text = {0};
    char chunk[4096];
    for (size_t count; (count = fread(chunk, 1, sizeof chunk, stream)) > 0;) {
        buffer_add_bytes(&text, chunk, count);
    }
    return buffer_finish(&text, &texts);
}

const char *sample_export(const Result *result, const char *name)
{
    return sample_request((ExportRequest){.result = result}, name);
}

const char *sample_request(ExportRequest request, const char *name)
{
    Error error;
    ck_assert_ok(sample_try_request(request, name, &error), error);
    const TestPath path = test_scratch_path(name);
    FILE *file = fopen(path.text, "rb");
    const char *bytes = contents_of(file);
    fclose(file);
    return bytes;
}

const char *sample_run(const char *command)
{
    const TestPath folder = test_scratch_path(".");
    /* NOLINTNEXTLINE(cert-env33-c): the commands are the tests' own constants. */
    FILE *pipe = popen(arena_format(&texts, "cd '%s' && %s 2>&1", folder.text, command), "r");
    const char *output = contents_of(pipe);
    ck_assert_msg(pclose(pipe) == 0, "%s: %.1000s", command, output);
    return output;
}
