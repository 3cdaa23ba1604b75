#include <string.h>

#include "ui/query/queries.h"
#include "ui/query/trial_parts.h"

Item *result_add_part_of_trial(Result *result, const Model *model, const char *name)
{
    const Observation *seen = &model->trial.observation;
    if (strcmp(name, "channel") == 0) {
        return result_add_cmatrix(result, "channel", "channel H", &model->trial.channel);
    }
    if (strcmp(name, "received") == 0) {
        return result_add_cmatrix(result, "received", "received Y", &seen->received);
    }
    if (strcmp(name, "sent") != 0) {
        return NULL;
    }
    double complex sent[MAX_SYMBOLS];
    scheme_symbols_of(&model->scheme, model->trial.sent, sent);
    return result_add_vector(result, "sent", "sent symbols x", sent, model->scheme.code.symbols);
}

static void add_tunable(Call *call, const Tunable *tunable)
{
    const Settings *settings = &call->model->settings;
    const char *name = result_text(call->result, "%s", tunable->name.text);
    const char *typed = tunable_text(tunable, settings, &call->scratch);
    Item *item = result_add_figure(call->result, name, name, tunable_resolve(tunable, settings));
    const json_t *value = item->figure.value;
    if (json_is_array(json_array_get(value, 0))) {
        item->title = NULL;
        result_add_figure(call->result, NULL, name, json_string("given"));
    } else if (strcmp(typed, "auto") == 0 ||
               (tunable->setting != NULL && *typed != '[' && json_is_array(value))) {
        item->figure.remark = result_text(call->result, "(%s)", typed);
    }
    if (tunable_is_in_degrees(tunable, settings)) {
        item->figure.show = SHOW_DEGREES;
    } else if (json_is_integer(value)) {
        item->figure.show = SHOW_INDEX;
    } else if (tunable->setting == NULL && json_is_array(value)) {
        item->figure.show = SHOW_COMPLEX;
    }
}

static Status run_show(Call *call)
{
    const Settings *settings = &call->model->settings;
    Tunable tunable;
    if (call->operands.count == 0) {
        Choices names = {0};
        tunable_choices(settings, false, &names);
        for (int i = 0; i < names.count; i++) {
            TRY(tunable_find(settings, names.names[i], &tunable, call->error));
            add_tunable(call, &tunable);
        }
        result_add_figure(call->result, "bits_per_use", "bit/use",
                          json_real(scheme_bits_per_use(&call->model->scheme)));
        return STATUS_OK;
    }
    TRY(tunable_find(settings, call->operands.at[0].text, &tunable, call->error));
    Item *matrix = result_add_part_of_trial(call->result, call->model, tunable.name.text);
    if (matrix != NULL) {
        matrix->is_main = true;
    } else {
        add_tunable(call, &tunable);
    }
    return STATUS_OK;
}

const Command SHOW_COMMAND = {
    .name = "show",
    .usage = "[SETTING]",
    .summary = "Shows the settings, or one of them.",
    .details = "show channel, show sent and show received give this trial's values.",
    .example = "show channel",
    .run = run_show,
    .most_words = 1,
    .role = ROLE_QUERY,
    .operands = OPERANDS_SETTING,
    .keys = "one for each setting and parameter; bits_per_use",
};
