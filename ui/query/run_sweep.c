#include <string.h>

#include "ui/base/phrases.h"
#include "ui/query/options.h"
#include "ui/query/queries.h"
#include "ui/query/sweep_table.h"
#include "ui/query/variants.h"
#include "ui/session/describe.h"

enum { SWEEP_PLOT, SWEEP_SHOW };
enum { AS_A_PLOT, AS_A_HISTOGRAM };

static const CommandOption SWEEP_OPTIONS[] = {
    [SWEEP_PLOT] = {"plot", "KEY", AS_FIGURE, .summary = "Which of the command's figures to draw."},
    [SWEEP_SHOW] = {"show", NULL, AS_CHOICE,
                    "A histogram is the figure's distribution over the points.",
                    .choices = {"plot", "histogram"}},
};

static Status parse_axis(Call *call, const Scope *scope, const Word *words, Query *query)
{
    const Settings *settings = &call->model->settings;
    Variation *axis = &query->variations[query->variation_count++];
    TRY(tunable_find(settings, words[0].text, &axis->tunable, call->error));
    Choices numeric = {0};
    tunable_choices(settings, true, &numeric);
    int index = 0;
    TRY(choices_pick(&numeric, "setting to sweep", axis->tunable.name.text, &index, call->error));
    if (axis > query->variations &&
        strcmp(axis[-1].tunable.name.text, axis->tunable.name.text) == 0) {
        return INVALID(call->error, "%s is swept twice", axis->tunable.name.text);
    }
    Quantities range;
    TRY(quantities_read(scope, words[1].text, &query->arena, &range, call->error));
    axis->values = arena_allocate(&query->arena, (size_t)range.count, sizeof *axis->values);
    for (; axis->count < range.count; axis->count++) {
        axis->values[axis->count] = given_quantity(range.at[axis->count], &query->arena);
    }
    return STATUS_OK;
}

/* The command must leave what is swept to the sweep. */
static Status check_overlap(const Query *query, const Tunable *axis, Error *error)
{
    const Query *inner = query->inner;
    const unsigned influence = tunable_influence(axis);
    if ((influence & ~inner->command->ignores & ~inner->influences) == AFFECTS_SNR) {
        return INVALID(error, "the sweep gives the SNR, so leave %s= out of the command",
                       options_of_type(inner, AS_SNRS) != NULL ? "snr" : "ebn0");
    }
    for (int i = 0; i < inner->variation_count; i++) {
        if (strcmp(inner->variations[i].tunable.name.text, axis->name.text) == 0) {
            return INVALID(error, "the sweep gives %s, so leave it out of the command",
                           axis->name.text);
        }
    }
    return STATUS_OK;
}

static int count_points(const Query *query)
{
    return query->variations[0].count *
           (query->variation_count > 1 ? query->variations[1].count : 1);
}

static Status parse_sweep(Call *call, const Scope *scope, Query *query)
{
    Words words = call->operands;
    do {
        TRY(parse_axis(call, scope, words.at, query));
        words = words_after(words, 2);
    } while (query->variation_count == 1 && words.count >= 3 &&
             query_named(words.at[0].text) == NULL &&
             tunable_is_named(&call->model->settings, words.at[0].text));
    if (count_points(query) > MAX_SWEEP_POINTS) {
        return FAIL(call->error, STATUS_TOO_LARGE, "the sweep has %d points, and the limit is %d",
                    count_points(query), MAX_SWEEP_POINTS);
    }
    Choices commands = {0};
    sweepable_commands(&commands);
    int index = 0;
    TRY(choices_pick(&commands, "command to sweep", words.at[0].text, &index, call->error));
    TRY(query_parse(call->session, query_named(commands.names[index]), words_after(words, 1),
                    &query->inner, call->error));
    if (options_of_type(query->inner, AS_FILE) != NULL) {
        return INVALID(call->error,
                       "a checkpoint keeps one experiment, and a sweep runs many. Give ser the "
                       "values itself, as in ser %s=A,B",
                       query->variations[0].tunable.name.text);
    }
    query->influences = query->inner->influences;
    for (int i = 0; i < query->variation_count; i++) {
        const Tunable *axis = &query->variations[i].tunable;
        TRY(check_overlap(query, axis, call->error));
        query->influences &= ~((unsigned)tunable_influence(axis) & AFFECTS_SNR);
    }
    return STATUS_OK;
}

static Status settings_at(Call *call, int point, Settings *out)
{
    const Query *query = call->query;
    const int inner_count = count_points(query) / query->variations[0].count;
    const int places[] = {point / inner_count, point % inner_count};
    Buffer notes = {0};
    Status status = STATUS_OK;
    *out = call->model->settings;
    for (int i = 0; i < query->variation_count && i < COUNT_OF(places) && status == STATUS_OK;
         i++) {
        const Variation *axis = &query->variations[i];
        status = tunable_assign(&axis->tunable,
                                &(Assignment){out, &axis->values[places[i]],
                                              &call->session->library, &notes, call->error});
    }
    settings_reconcile(out, &notes);
    /* One note is enough, and one about degrees only if the whole range looks like radians. */
    if (point == count_points(query) - 1 && call->session->notes.length == 0) {
        buffer_add(&call->session->notes, buffer_text(&notes));
    }
    buffer_free(&notes);
    return status;
}

static Status run_at(SweepTable *table, int point)
{
    Call *call = table->call;
    Session *session = call->session;
    Settings settings;
    Model *model = NULL;
    TRY(settings_at(call, point, &settings));
    session->stage = (SweepStage){point, count_points(call->query)};
    if (!progress_continue(&session->progress, 0.0)) {
        return CANCELLED(call->error);
    }
    TRY(model_create(&settings, &model, call->error));
    Result *result = NULL;
    const size_t notes = session->notes.length;
    Status status = query_run(session, model, call->query->inner, false, &result, call->error);
    buffer_truncate(&session->notes, point == 0 ? session->notes.length : notes);
    model_destroy(model);
    if (status == STATUS_OK) {
        status = sweep_table_add(table, &settings, result);
    }
    result_replace(&result, NULL);
    Result *growing = status == STATUS_OK ? call_regrow(call) : NULL;
    if (growing != NULL) {
        sweep_table_report(table, growing, false);
    }
    return status;
}

/* What is true of every curve that the command gives at these settings. */
static Status describe_inner(Call *call, const Settings *settings, const char **phrases)
{
    Model *model = NULL;
    TRY(model_create(settings, &model, call->error));
    Call inner = query_call(call->session, model, call->query->inner, call->error);
    Variants variants = {0};
    const Status status = variants_create(&inner, &variants);
    *phrases = variants_shared_phrases(&variants, NULL, call->query->influences, &call->scratch);
    variants_free(&variants);
    model_destroy(model);
    return status;
}

/* What is true at every point. A bad value is refused here, before any work is done. */
static Status find_fixed(Call *call, const char **fixed)
{
    Settings settings;
    TRY(settings_at(call, 0, &settings));
    TRY(describe_inner(call, &settings, fixed));
    Arena *arena = &call->scratch;
    Buffer first = {0};
    describe_curve(&settings, call->query->influences, &first);
    const char *unswept = buffer_finish(&first, arena);
    for (int i = 1; i < count_points(call->query); i++) {
        TRY(settings_at(call, i, &settings));
        Arena scratch = {0};
        Buffer here = {0};
        describe_curve(&settings, call->query->influences, &here);
        const char *swept = phrases_without(unswept, buffer_finish(&here, &scratch), &scratch);
        if (*swept != '\0') {
            unswept = phrases_without(unswept, swept, arena);
            *fixed = phrases_without(*fixed, swept, arena);
        }
        arena_clear(&scratch);
    }
    return STATUS_OK;
}

static Status run_sweep(Call *call)
{
    const Query *query = call->query;
    const OptionValue *plot = &call->options[SWEEP_PLOT];
    const char *fixed = NULL;
    TRY(find_fixed(call, &fixed));
    call->result->caption = result_text(
        call->result, "%s", phrases_without(fixed, DECODER_TYPES[0].name, &call->scratch));
    SweepTable table = {.call = call,
                        .axes = query->variations,
                        .axis_count = query->variation_count,
                        .figure = plot->is_given ? plot->text : query->inner->command->figures[0],
                        .is_histogram = call->options[SWEEP_SHOW].choice == AS_A_HISTOGRAM,
                        .fixed = fixed,
                        .rows = json_array()};
    Status status = STATUS_OK;
    for (int i = 0; i < count_points(query) && status == STATUS_OK; i++) {
        status = run_at(&table, i);
    }
    call->session->stage = (SweepStage){0};
    if (json_array_size(table.rows) > 0 && (status == STATUS_OK || status == STATUS_CANCELLED)) {
        sweep_table_report(&table, call->result, status != STATUS_OK);
    }
    json_decref(table.rows);
    return status;
}

const Command SWEEP_COMMAND = {
    .name = "sweep",
    .summary = "Runs a command at each value of a setting, and plots its figure.",
    .example = "set code ciod; sweep theta 0:1:45 mindet",
    .run = run_sweep,
    .fewest_words = 3,
    .most_words = ANY_NUMBER,
    .role = ROLE_QUERY,
    .view = VIEW_CURVES,
    .operands = OPERANDS_SWEEP,
    .usage = "SETTING RANGE [SETTING RANGE] COMMAND",
    WITH_OPTIONS(SWEEP_OPTIONS),
    .parse = parse_sweep,
    .details = "A parameter of your code counts as a setting. Two settings give a heat map. The "
               "settings are left as they were. Angles are listed in degrees. With print, value is "
               "what it printed.",
    .keys = "points, each with the settings, value and the command's figures; setting, "
            "second_setting, figure, peak, peak_at, least, least_at, histogram, partial",
};
