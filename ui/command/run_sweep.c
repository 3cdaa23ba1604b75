#include <string.h>
#include <strings.h>

#include "ui/base/text.h"
#include "ui/command/handlers.h"
#include "ui/result/curves.h"
#include "ui/result/value.h"
#include "ui/session/describe.h"

enum { MAX_COLUMNS = 32 };

typedef struct {
    Call *call;
    const Setting *setting;
    Range range;
    Words command;
    const char *figure;
    Column columns[MAX_COLUMNS]; /* the setting's, and then those of the command's first result */
    int column_count;
    json_t *rows;
    bool is_by_code; /* the command gave a table of points, not single figures */
    bool by_snr;
} Sweep;

static void add_column(Sweep *sweep, Column column)
{
    if (sweep->column_count < MAX_COLUMNS && strcmp(column.key, sweep->setting->name) != 0) {
        /* The heading may belong to a result that is about to go. */
        column.heading =
            column.heading != NULL ? result_text(sweep->call->result, "%s", column.heading) : NULL;
        sweep->columns[sweep->column_count++] = column;
    }
}

static json_t *add_row(Sweep *sweep, const Settings *settings)
{
    json_t *row = json_pack("{so}", sweep->setting->name, sweep->setting->resolve(settings));
    json_object_set(row, "value", json_object_get(row, sweep->setting->name));
    json_array_append_new(sweep->rows, row);
    return row;
}

static void take_table(Sweep *sweep, const Settings *settings, const Table *table, bool is_first)
{
    for (int i = 0; is_first && i < table->column_count; i++) {
        add_column(sweep, table->columns[i]);
    }
    const json_t *first_snr = json_object_get(json_array_get(table->rows, 0), "snr");
    for (size_t i = 0; i < json_array_size(table->rows); i++) {
        json_t *row = json_array_get(table->rows, i);
        json_object_update(add_row(sweep, settings), row);
        sweep->by_snr |= first_snr != NULL && !json_equal(json_object_get(row, "snr"), first_snr);
    }
}

static void take_figures(Sweep *sweep, const Settings *settings, const Result *result,
                         bool is_first)
{
    json_t *row = add_row(sweep, settings);
    for (const Item *item = result->first; item != NULL; item = item->next) {
        if (item->kind == ITEM_FIGURE && item->key != NULL && item->title != NULL &&
            !json_is_array(item->figure.value)) {
            json_object_set(row, item->key, item->figure.value);
            if (is_first) {
                add_column(sweep, (Column){item->key, item->title, item->figure.show});
            }
        }
    }
}

static Status check_figure(Sweep *sweep)
{
    Choices keys = {0};
    for (int i = 1; i < sweep->column_count; i++) {
        const json_t *value =
            json_object_get(json_array_get(sweep->rows, 0), sweep->columns[i].key);
        if (json_is_number(value) || json_is_null(value)) {
            choices_add(&keys, sweep->columns[i].key);
        }
    }
    int index = 0;
    TRY(choices_pick(&keys, "figure", sweep->figure, &index, sweep->call->error));
    sweep->figure = keys.names[index];
    return STATUS_OK;
}

static Status take_result(Sweep *sweep, const Settings *settings, const Result *result)
{
    const bool is_first = json_array_size(sweep->rows) == 0;
    const Item *table = result_find(result, ITEM_TABLE);
    sweep->is_by_code =
        table != NULL && json_object_get(json_array_get(table->table.rows, 0), "code") != NULL;
    if (sweep->is_by_code) {
        take_table(sweep, settings, &table->table, is_first);
    } else {
        take_figures(sweep, settings, result, is_first);
    }
    return is_first ? check_figure(sweep) : STATUS_OK;
}

static const Column *column_of_figure(const Sweep *sweep)
{
    int index = sweep->column_count - 1;
    while (index > 0 && strcmp(sweep->columns[index].key, sweep->figure) != 0) {
        index--;
    }
    return &sweep->columns[index];
}

static void add_extreme(const Sweep *sweep, Result *result, double sign, const char *key,
                        const char *place_key)
{
    const json_t *best = NULL;
    double record = -INFINITY;
    for (size_t i = 0; i < json_array_size(sweep->rows); i++) {
        const json_t *row = json_array_get(sweep->rows, i);
        const json_t *value = json_object_get(row, sweep->figure);
        const double signed_value = sign * json_number_value(value);
        if (json_is_number(value) && signed_value - 1e-12 * fabs(signed_value) > record) {
            record = signed_value;
            best = row;
        }
    }
    if (best != NULL) {
        json_t *place = json_object_get(best, "value");
        Buffer shown = {0};
        value_show(&shown, place, sweep->columns[0].show);
        Item *item =
            result_add_noted(result, key, key, json_incref(json_object_get(best, sweep->figure)),
                             "at %s = %s", sweep->setting->name, buffer_text(&shown));
        item->figure.show = column_of_figure(sweep)->show;
        buffer_free(&shown);
        result_add_figure(result, place_key, NULL, json_incref(place));
    }
}

static void report(const Sweep *sweep, Result *result, bool is_partial)
{
    Column *columns = arena_allocate(&result->arena, MAX_COLUMNS, sizeof *columns);
    memcpy(columns, sweep->columns, sizeof sweep->columns);
    Item *table = result_add_table(result, "points", columns, sweep->column_count);
    table->is_main = true;
    json_array_extend(table->table.rows, sweep->rows);

    const Column *figure = column_of_figure(sweep);
    Plot *plot = result_add_plot(result, figure->show == SHOW_RATE ? PLOT_LOG_LINES : PLOT_LINES,
                                 sweep->setting->axis,
                                 figure->heading != NULL ? figure->heading : figure->key);
    const CurveKeys keys = {"value", sweep->figure,
                            sweep->is_by_code ? NULL : sweep->call->model->scheme.code.name,
                            sweep->by_snr};
    for (size_t i = 0; i < json_array_size(sweep->rows); i++) {
        plot_add_row(result, plot, json_array_get(sweep->rows, i), &keys);
    }
    result_add_figure(result, "setting", NULL, json_string(sweep->setting->name));
    result_add_figure(result, "figure", NULL, json_string(sweep->figure));
    add_extreme(sweep, result, +1.0, "peak", "peak_at");
    add_extreme(sweep, result, -1.0, "least", "least_at");
    result_mark_partial(result, is_partial);
}

static Status settings_at(const Sweep *sweep, int index, Settings *out)
{
    Call *call = sweep->call;
    const Label text = quantity_text(sweep->range.at[index]);
    Buffer notes = {0};
    *out = call->model->settings;
    const Status status = sweep->setting->parse(
        &(Assignment){out, text.text, &call->session->library, &notes, call->error});
    settings_reconcile(out, &notes);
    /* One note is enough, and one about degrees only if the whole range looks like radians. */
    if (index == sweep->range.count - 1 && call->session->notes.length == 0) {
        buffer_add(&call->session->notes, buffer_text(&notes));
    }
    buffer_free(&notes);
    return status;
}

static Status run_at(Sweep *sweep, int index)
{
    Call *call = sweep->call;
    Session *session = call->session;
    Settings settings;
    Model *model = NULL;
    TRY(settings_at(sweep, index, &settings));
    session->stage = (Stage){index, sweep->range.count};
    if (!progress_continue(&session->progress, 0.0)) {
        return CANCELLED(call->error);
    }
    TRY(model_create(&settings, &model, call->error));
    Result *result = NULL;
    const size_t notes = session->notes.length;
    Status status = command_query(session, model, sweep->command, false, &result, call->error);
    buffer_truncate(&session->notes, index == 0 ? session->notes.length : notes);
    model_destroy(model);
    if (status == STATUS_OK) {
        status = take_result(sweep, &settings, result);
    }
    result_replace(&result, NULL);
    Result *growing = status == STATUS_OK ? call_regrow(call) : NULL;
    if (growing != NULL) {
        report(sweep, growing, false);
    }
    return status;
}

static Status choose_setting(Sweep *sweep, const char *name)
{
    TRY(setting_find(name, &sweep->setting, sweep->call->error));
    Choices numeric = {0};
    sweepable_settings(&numeric);
    int index = 0;
    TRY(choices_pick(&numeric, "setting to sweep", sweep->setting->name, &index,
                     sweep->call->error));
    sweep->columns[sweep->column_count++] =
        (Column){sweep->setting->name, sweep->setting->name,
                 sweep->setting->is_angle ? SHOW_DEGREES : SHOW_PLAIN};
    return STATUS_OK;
}

static Status choose_command(Sweep *sweep, Words words)
{
    Error *error = sweep->call->error;
    const Command *command = NULL;
    TRY(command_find(words.at[0].text, &command, error));
    Choices with_figure = {0};
    sweepable_commands(&with_figure);
    int index = 0;
    TRY(choices_pick(&with_figure, "command to sweep", command->name, &index, error));
    sweep->figure = command->figure;
    const char *last = words.at[words.count - 1].text;
    if (strncasecmp(last, "plot=", strlen("plot=")) == 0) {
        sweep->figure = last + strlen("plot=");
        words.count--;
    }
    sweep->command = words;
    const bool names_snrs =
        text_find_any_case(words_join(words, &sweep->call->scratch), "snr") != NULL;
    if (sweep->setting->bearing == BEARS_ON_SNR && names_snrs) {
        return INVALID(error, "the sweep gives the SNR, so leave snr= out of the command");
    }

    Buffer caption = {0};
    describe_briefly(&sweep->call->model->settings, ALL_BEARINGS & ~command->ignores, ", ",
                     &caption);
    sweep->call->result->caption = result_text(sweep->call->result, "%s swept from %s",
                                               sweep->setting->name, buffer_text(&caption));
    buffer_free(&caption);
    return STATUS_OK;
}

Status run_sweep(Call *call)
{
    Sweep sweep = {.call = call};
    TRY(choose_setting(&sweep, call->arguments.at[0].text));
    TRY(range_parse(call->arguments.at[1].text, &call->scratch, &sweep.range, call->error));
    TRY(choose_command(&sweep, words_after(call->arguments, 2)));
    /* A bad value is refused before any work is done. */
    for (int i = 0; i < sweep.range.count; i++) {
        Settings settings;
        TRY(settings_at(&sweep, i, &settings));
    }

    sweep.rows = json_array();
    Status status = STATUS_OK;
    for (int i = 0; i < sweep.range.count && status == STATUS_OK; i++) {
        status = run_at(&sweep, i);
    }
    call->session->stage = (Stage){0};
    if (json_array_size(sweep.rows) > 0) {
        report(&sweep, call->result, status != STATUS_OK);
    }
    json_decref(sweep.rows);
    return status;
}
