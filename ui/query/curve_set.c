#include "ui/query/curve_set.h"

#include <assert.h>
#include <string.h>

#include "ui/base/clock.h"
#include "ui/query/options.h"
#include "ui/result/table.h"
#include "ui/session/describe.h"

static size_t place_of(const CurveSet *set, int curve, int index)
{
    assert(curve < set->variants.count && index < set->length);
    return (size_t)curve * (size_t)set->length + (size_t)index;
}

void *curve_set_point(const CurveSet *set, int curve, int index)
{
    return set->points + place_of(set, curve, index) * set->method->point_size;
}

const double *curve_set_snr(const CurveSet *set, int curve, int index)
{
    return &set->snr_db[place_of(set, curve, index)];
}

double curve_set_x(const CurveSet *set, int curve, int index)
{
    return set->ebn0s != NULL ? set->ebn0s[index].value : *curve_set_snr(set, curve, index);
}

/* SNR = Eb/N0 × the bits in a channel use. */
static double snr_above_ebn0(const CurveSet *set, int curve)
{
    return 10.0 * log10(scheme_bits_per_use(&set->variants.models[curve]->scheme));
}

Series *curve_set_series(const CurveSet *set, int curve, Plot *plot)
{
    Arena arena = {0};
    const char *name = variants_name(&set->variants, curve, &arena);
    Series *found = NULL;
    for (int i = 0; i < plot->count; i++) {
        found = strcmp(plot->series[i].name, name) == 0 ? &plot->series[i] : found;
    }
    arena_clear(&arena);
    return found;
}

void curve_set_qualify(const CurveSet *set, int curve, const char *phrase, Result *result,
                       Plot *plot)
{
    Series *series = curve_set_series(set, curve, plot);
    if (series != NULL) {
        series->about = result_text(result, "%s, %s", series->about, phrase);
    }
}

/* Eb/N0 stands before the SNR if it was given, and otherwise out of sight at the end. */
static Item *add_table(const CurveSet *set, const char *key, const Column *own, int own_count,
                       Result *result)
{
    Column *columns = arena_allocate(&result->arena, MAX_VARIANT_COLUMNS + 2 + (size_t)own_count,
                                     sizeof *columns);
    int count = variants_columns(&set->variants, columns, &result->arena);
    if (set->ebn0s != NULL) {
        columns[count++] = (Column){"ebn0", "Eb/N0", SHOW_PLAIN};
        columns[count++] = (Column){"snr", key != NULL ? NULL : "SNR", SHOW_SHORT};
    } else {
        columns[count++] = (Column){"snr", "dB", SHOW_PLAIN};
    }
    memcpy(&columns[count], own, (size_t)own_count * sizeof *own);
    count += own_count;
    if (set->ebn0s == NULL && set->method->has_ebn0) {
        columns[count++] = (Column){"ebn0", NULL, SHOW_PLAIN};
    }
    return result_add_table(result, key, columns, count);
}

static void add_curve(const CurveSet *set, int curve, Table *table, Table *more, Plot *plot,
                      Result *result)
{
    const CurveKeys keys = {set->ebn0s != NULL ? "ebn0" : "snr", set->figure.key,
                            set->figure.ceiling};
    json_t *start = variants_describe(&set->variants, curve);
    Series series = {0};
    for (int i = 0; i < set->length; i++) {
        json_t *figures = set->method->figures(set, curve, i);
        if (figures == NULL) {
            continue;
        }
        const double snr_db = *curve_set_snr(set, curve, i);
        json_t *row = json_copy(start);
        json_object_set_new(row, "snr", json_real(snr_db));
        if (set->method->has_ebn0) {
            json_object_set_new(row, "ebn0",
                                json_real(set->ebn0s != NULL
                                              ? set->ebn0s[i].value
                                              : snr_db - snr_above_ebn0(set, curve)));
        }
        json_object_update_new(row, figures);
        series_add_row(result, &series, row, &keys);
        table_add_flat_row(table, row);
        if (more != NULL) {
            table_add_flat_row(more, row);
        }
        json_decref(row);
    }
    json_decref(start);
    if (series.count > 0) {
        Buffer about = {0};
        describe_curve(&set->variants.models[curve]->settings,
                       AFFECTS_AVERAGES | (AFFECTS_DECISIONS & ~set->call->command->ignores),
                       &about);
        series.about = buffer_finish(&about, &result->arena);
        series.name = variants_name(&set->variants, curve, &result->arena);
        *plot_series_named(result, plot, series.name) = series;
    }
}

static void report(const CurveSet *set, Result *result, bool is_partial)
{
    const CurveMethod *method = set->method;
    Item *points = add_table(set, "points", method->columns, method->column_count, result);
    points->is_main = true;
    Table *more =
        method->more_column_count > 0
            ? &add_table(set, NULL, method->more_columns, method->more_column_count, result)->table
            : NULL;
    Plot *plot = result_add_plot(result, set->figure.kind,
                                 set->ebn0s != NULL ? EBN0_AXIS : SNR_AXIS, set->figure.label);
    result->last->title = set->length > 1 ? "" : NULL;
    for (int curve = 0; curve < set->variants.count; curve++) {
        add_curve(set, curve, &points->table, more, plot, result);
    }
    method->finish(set, result, plot);
    result_mark_partial(result, is_partial);
}

static bool show_growth(void *context, double fraction)
{
    const CurveSet *set = context;
    Session *session = set->call->session;
    Result *growing = call_regrow(set->call);
    if (growing != NULL) {
        report(set, growing, false);
        /* However many points there are, showing them takes at most a fifth of the time. */
        session->grown_at += 5.0 * (clock_seconds() - session->grown_at);
    }
    return progress_continue(&session->progress, fraction);
}

static Status plan(CurveSet *set)
{
    Call *call = set->call;
    const OptionValue *snrs = options_of_type(call->query, AS_SNRS);
    const OptionValue *ebn0s = options_of_type(call->query, AS_EBN0S);
    if (snrs != NULL && ebn0s != NULL) {
        return INVALID(call->error, "ebn0 takes the place of snr, so give only one of them");
    }
    TRY(variants_create(call, &set->variants));
    const OptionValue *given = snrs != NULL ? snrs : ebn0s;
    set->length = given != NULL ? given->range.count : 1;
    set->ebn0s = ebn0s != NULL ? ebn0s->range.at : NULL;
    const size_t size = (size_t)set->variants.count * (size_t)set->length;
    set->points = arena_allocate(&call->scratch, size, set->method->point_size);
    set->snr_db = arena_allocate(&call->scratch, size, sizeof *set->snr_db);
    for (int curve = 0; curve < set->variants.count; curve++) {
        const double offset = ebn0s != NULL ? snr_above_ebn0(set, curve) : 0.0;
        for (int i = 0; i < set->length; i++) {
            const double snr_db =
                offset + (given != NULL ? given->range.at[i].value : call->model->settings.snr_db);
            if (snr_db < LOWEST_SNR_DB || snr_db > HIGHEST_SNR_DB) {
                return INVALID(call->error,
                               "Eb/N0 of %g dB is an SNR of %.1f dB, and snr goes from %g to %g dB",
                               snr_db - offset, snr_db, LOWEST_SNR_DB, HIGHEST_SNR_DB);
            }
            set->snr_db[place_of(set, curve, i)] = snr_db;
        }
    }
    return STATUS_OK;
}

Status curve_set_run(CurveSet *set)
{
    set->progress = (Progress){show_growth, set};
    Status status = plan(set);
    if (status == STATUS_OK) {
        status = set->method->compute(set);
    }
    if (set->points != NULL && (status == STATUS_OK || status == STATUS_CANCELLED)) {
        report(set, set->call->result, status != STATUS_OK);
        variants_caption(set->call, &set->variants);
    }
    variants_free(&set->variants);
    return status;
}
