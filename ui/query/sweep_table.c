#include "ui/query/sweep_table.h"

#include <assert.h>
#include <string.h>

#include "ui/base/phrases.h"
#include "ui/query/options.h"
#include "ui/result/curves.h"
#include "ui/result/datum.h"
#include "ui/result/heat_map.h"
#include "ui/result/histogram.h"
#include "ui/result/table.h"

static Column *column_named(const SweepTable *table, const char *key)
{
    for (int i = 0; i < table->column_count; i++) {
        if (strcmp(table->columns[i].key, key) == 0) {
            return (Column *)&table->columns[i];
        }
    }
    return NULL;
}

/* Its text may belong to a result that is about to go, so it is copied. */
static void add_column(SweepTable *table, Column column)
{
    Result *result = table->call->result;
    if (table->column_count < MAX_SWEEP_COLUMNS && column_named(table, column.key) == NULL) {
        column.key = result_text(result, "%s", column.key);
        column.heading = column.heading != NULL ? result_text(result, "%s", column.heading) : NULL;
        table->columns[table->column_count++] = column;
    }
}

static json_t *add_row(SweepTable *table, const Settings *settings)
{
    json_t *row = json_object();
    for (int i = 0; i < table->axis_count; i++) {
        const Tunable *axis = &table->axes[i].tunable;
        json_object_set_new(row, axis->name.text, tunable_resolve(axis, settings));
        add_column(table,
                   (Column){axis->name.text, axis->name.text,
                            tunable_is_in_degrees(axis, settings) ? SHOW_DEGREES : SHOW_PLAIN});
    }
    json_object_set(row, "value", json_object_get(row, table->columns[0].key));
    json_array_append_new(table->rows, row);
    return row;
}

static void take_points(SweepTable *table, const Settings *settings, const Table *points)
{
    for (size_t i = 0; i < table_height(points); i++) {
        json_object_update_new(add_row(table, settings), table_row(points, i));
    }
    for (int i = 0; i < points->column_count; i++) {
        add_column(table, points->columns[i]);
    }
    const Query *inner = table->call->query->inner;
    const OptionValue *snrs = options_of_type(inner, AS_SNRS);
    const OptionValue *range = snrs != NULL ? snrs : options_of_type(inner, AS_EBN0S);
    if (range != NULL && range->range.count > 1) {
        table->split = column_named(table, range == snrs ? "snr" : "ebn0");
    }
}

static void take_figures(SweepTable *table, const Settings *settings, const Result *result)
{
    json_t *row = add_row(table, settings);
    /* Until `print` says otherwise, its value is missing, and not the setting's. */
    if (strcmp(table->figure, "value") == 0) {
        json_object_set_new(row, "value", json_null());
    }
    for (const Item *item = result->first; item != NULL; item = item->next) {
        if (item->kind == ITEM_FIGURE && item->key != NULL && item->title != NULL &&
            !json_is_array(item->figure.value)) {
            json_object_set(row, item->key, item->figure.value);
            add_column(table, (Column){item->key, item->title, item->figure.show});
        }
    }
}

/* A result too wide for one table shows some of its figures in a second. */
static const char *find_heading(const Result *result, const char *key)
{
    for (const Item *item = result->first; item != NULL; item = item->next) {
        for (int i = 0; item->kind == ITEM_TABLE && i < item->table.column_count; i++) {
            const Column *column = &item->table.columns[i];
            if (column->heading != NULL && strcmp(column->key, key) == 0) {
                return column->heading;
            }
        }
    }
    return key;
}

/* A figure that the command's own table hides takes the place of the usual one and its interval. */
static void bring_forward(SweepTable *table, Column *figure, const Result *result)
{
    const char *usual = table->call->query->inner->command->figures[0];
    for (Column *other = table->columns; other < table->columns + table->column_count; other++) {
        const char *suffix = other->key + strlen(usual);
        if (strncmp(other->key, usual, strlen(usual)) == 0 && (*suffix == '\0' || *suffix == '_')) {
            other->heading = NULL;
        }
    }
    figure->heading = result_text(table->call->result, "%s", find_heading(result, figure->key));
}

static Status choose_figure(SweepTable *table, const Result *result)
{
    Error *error = table->call->error;
    Choices keys = {.lister = "The command's JSON"};
    for (int i = table->axis_count; i < table->column_count; i++) {
        const json_t *value =
            json_object_get(json_array_get(table->rows, 0), table->columns[i].key);
        if (json_is_number(value) || json_is_null(value)) {
            choices_add(&keys, table->columns[i].key);
        }
    }
    if (keys.count == 0) {
        return INVALID(error, "a sweep plots one real number, and this is not one. Take its abs, "
                              "real, norm or det, or one entry");
    }
    int index = 0;
    TRY(choices_pick(&keys, "figure", table->figure, &index, error));
    table->figure = keys.names[index];
    Column *figure = column_named(table, table->figure);
    if (figure->heading == NULL) {
        bring_forward(table, figure, result);
    }
    return STATUS_OK;
}

Status sweep_table_add(SweepTable *table, const Settings *settings, const Result *result)
{
    const size_t before = json_array_size(table->rows);
    const Item *points = result_find(result, ITEM_TABLE);
    table->is_by_code = points != NULL && table_cell(&points->table, 0, "code") != NULL;
    if (table->is_by_code) {
        take_points(table, settings, &points->table);
    } else {
        take_figures(table, settings, result);
    }
    if (json_array_size(table->rows) > before + 1 &&
        (table->axis_count > 1 || table->is_histogram)) {
        json_array_clear(table->rows);
        return INVALID(
            table->call->error,
            "a %s has one figure at each point, so give the command one code and one SNR",
            table->is_histogram ? "histogram" : "heat map");
    }
    return before == 0 ? choose_figure(table, result) : STATUS_OK;
}

static double figure_in(const SweepTable *table, size_t row)
{
    const json_t *value = json_object_get(json_array_get(table->rows, row), table->figure);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

static void add_extreme(const SweepTable *table, Result *result, double sign, const char *key,
                        const char *place_key)
{
    const json_t *best = NULL;
    double record = -INFINITY;
    for (size_t i = 0; i < json_array_size(table->rows); i++) {
        const double signed_value = sign * figure_in(table, i);
        if (signed_value - 1e-12 * fabs(signed_value) > record) {
            record = signed_value;
            best = json_array_get(table->rows, i);
        }
    }
    if (best == NULL) {
        return;
    }
    Buffer shown = {0};
    json_t *places = json_array();
    for (const Column *axis = table->columns; axis < table->columns + table->axis_count; axis++) {
        buffer_format(&shown, "%s %s = ", shown.length > 0 ? "," : "at", axis->key);
        datum_show(&shown, json_object_get(best, axis->key), axis->show);
        json_array_append(places, json_object_get(best, axis->key));
    }
    Item *item =
        result_add_noted(result, key, key, json_incref(json_object_get(best, table->figure)), "%s",
                         buffer_text(&shown));
    item->figure.show = column_named(table, table->figure)->show;
    result_add_figure(result, place_key, NULL,
                      json_incref(table->axis_count > 1 ? places : json_array_get(places, 0)));
    json_decref(places);
    buffer_free(&shown);
}

static const char *axis_label(const SweepTable *table, int axis, Result *result)
{
    const Tunable *tunable = &table->axes[axis].tunable;
    return tunable->setting != NULL
               ? tunable->setting->axis
               : result_text(result, "%s%s", tunable->name.text,
                             table->columns[axis].show == SHOW_DEGREES ? " (°)" : "");
}

static const char *curve_name(const SweepTable *table, const json_t *row, Arena *arena)
{
    const json_t *curve = json_object_get(row, "curve");
    const char *name = table->is_by_code
                           ? json_string_value(curve != NULL ? curve : json_object_get(row, "code"))
                           : table->call->model->scheme.code.name;
    if (table->split == NULL) {
        return name;
    }
    return arena_format(arena, "%s, %s%g dB", name,
                        strcmp(table->split->key, "snr") == 0 ? "" : "Eb/N0 ",
                        json_number_value(json_object_get(row, table->split->key)));
}

static void add_curves(const SweepTable *table, const Column *figure, Result *result)
{
    Plot *plot = result_add_plot(result, figure->show == SHOW_RATE ? PLOT_LOG_LINES : PLOT_LINES,
                                 axis_label(table, 0, result), figure->heading);
    const CurveKeys keys = {.x = table->columns[0].key, .y = table->figure};
    Arena scratch = {0};
    for (size_t i = 0; i < json_array_size(table->rows); i++) {
        const json_t *row = json_array_get(table->rows, i);
        if (row_has_point(row, &keys)) {
            series_add_row(result,
                           plot_series_named(result, plot, curve_name(table, row, &scratch)), row,
                           &keys);
        }
    }
    for (Series *series = plot->series; series < plot->series + plot->count; series++) {
        const char *own = phrases_without(series->name, table->fixed, &scratch);
        series->about = result_text(result, "%s%s%s", table->fixed, *own != '\0' ? ", " : "", own);
    }
    arena_clear(&scratch);
}

static HeatAxis heat_axis(const SweepTable *table, int axis, Result *result)
{
    const Variation *variation = &table->axes[axis];
    double *places = arena_allocate(&result->arena, (size_t)variation->count, sizeof *places);
    for (int i = 0; i < variation->count; i++) {
        const Value *value = &variation->values[i].value;
        const Quantity quantity = {creal(value->at[0]), value->unit};
        places[i] =
            table->columns[axis].show == SHOW_DEGREES ? quantity_degrees(quantity) : quantity.value;
    }
    return (HeatAxis){axis_label(table, axis, result), variation->count, places, NULL};
}

static void add_heat_map(const SweepTable *table, const Column *figure, Result *result)
{
    HeatMap *map = result_add_heat_map(result, figure->heading, heat_axis(table, 0, result),
                                       heat_axis(table, 1, result));
    map->is_log = map->least_is_best = figure->show == SHOW_RATE;
    for (int i = 0; i < (int)json_array_size(table->rows); i++) {
        map->cells[heat_map_index(map, i / map->y.count, i % map->y.count)] =
            figure_in(table, (size_t)i);
    }
}

static void add_histogram(const SweepTable *table, const Column *figure, Result *result)
{
    const size_t count = json_array_size(table->rows);
    double *values = arena_allocate(&result->arena, count, sizeof *values);
    for (size_t i = 0; i < count; i++) {
        values[i] = figure_in(table, i);
    }
    result_add_histogram(result, figure->heading, values, (int)count);
}

void sweep_table_report(const SweepTable *table, Result *result, bool is_partial)
{
    enum { ROWS_BESIDE_A_PICTURE = 12 };
    Column *columns = arena_allocate(&result->arena, MAX_SWEEP_COLUMNS, sizeof *columns);
    memcpy(columns, table->columns, sizeof table->columns);
    Item *points = result_add_table(result, "points", columns, table->column_count);
    points->is_main = true;
    json_array_extend(points->table.rows, table->rows);

    const Column *figure = column_named(table, table->figure);
    assert(figure != NULL);
    if (table->is_histogram || table->axis_count > 1) {
        points->table.shown_rows = ROWS_BESIDE_A_PICTURE;
        (table->is_histogram ? add_histogram : add_heat_map)(table, figure, result);
    } else {
        add_curves(table, figure, result);
    }
    for (int i = 0; i < table->axis_count; i++) {
        result_add_figure(result, i == 0 ? "setting" : "second_setting", NULL,
                          json_string(table->columns[i].key));
    }
    result_add_figure(result, "figure", NULL, json_string(table->figure));
    add_extreme(table, result, +1.0, "peak", "peak_at");
    add_extreme(table, result, -1.0, "least", "least_at");
    int missing = 0;
    for (size_t i = 0; i < json_array_size(table->rows); i++) {
        missing += isnan(figure_in(table, i));
    }
    if (missing > 0) {
        result_add_prose(
            result, "At %d point%s the figure is unknown or not a real number, and is not drawn.",
            missing, plural(missing));
    }
    result_mark_partial(result, is_partial);
}
