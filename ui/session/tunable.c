#include "ui/session/tunable.h"

#include <assert.h>
#include <string.h>

#include "ui/lang/literal.h"
#include "ui/lang/token.h"
#include "ui/result/datum.h"

bool tunable_of_parameter(const Settings *settings, int index, Tunable *out)
{
    const char *name = workspace_at(code_parameters(settings->family), index)->name;
    *out = (Tunable){.name = label_format("%s", name)};
    return setting_named(name) == NULL;
}

/* A parameter's name heeds case, as a variable's does. */
static int parameter_index(const Settings *settings, const char *name)
{
    char plain[NAME_SIZE];
    const bool is_name = token_name(&name, plain) && *name == '\0';
    const Workspace *parameters = code_parameters(settings->family);
    for (int i = 0; is_name && i < workspace_count(parameters); i++) {
        if (strcmp(workspace_at(parameters, i)->name, plain) == 0) {
            return i;
        }
    }
    return -1;
}

void tunable_choices(const Settings *settings, bool only_numbers, Choices *choices)
{
    for (int i = 0; i < SETTING_COUNT; i++) {
        if (!only_numbers || SETTING_TABLE[i].axis != NULL) {
            choices_add(choices, SETTING_TABLE[i].name);
        }
    }
    const Workspace *parameters = code_parameters(settings->family);
    for (int i = 0; i < workspace_count(parameters); i++) {
        if (setting_named(workspace_at(parameters, i)->name) == NULL) {
            choices_add(choices, workspace_at(parameters, i)->name);
        }
    }
}

bool tunable_is_named(const Settings *settings, const char *name)
{
    return setting_named(name) != NULL || parameter_index(settings, name) >= 0;
}

Status tunable_find(const Settings *settings, const char *name, Tunable *out, Error *error)
{
    const Setting *setting = setting_named(name);
    int index = parameter_index(settings, name);
    if (setting != NULL) {
        *out = (Tunable){setting, label_format("%s", setting->name)};
    } else if (index >= 0) {
        tunable_of_parameter(settings, index, out);
    } else {
        Choices choices = {.lister = "help settings"};
        tunable_choices(settings, false, &choices);
        TRY(choices_pick(&choices, "setting", name, &index, error));
        *out = (Tunable){.name = label_format("%s", choices.names[index])};
    }
    return STATUS_OK;
}

Influence tunable_influence(const Tunable *tunable)
{
    return tunable->setting != NULL ? tunable->setting->influence : AFFECTS_AVERAGES;
}

const char *tunable_values(const Tunable *tunable)
{
    return tunable->setting != NULL ? tunable->setting->values
                                    : "auto, which is the code's own; or a number";
}

Given tunable_read(const Tunable *tunable, const Scope *scope, const char *text, Arena *arena)
{
    const Setting *setting = tunable->setting;
    Choices keywords = {0};
    choices_add(&keywords, "auto");
    choices_add_list(&keywords, setting != NULL ? setting->keywords : NULL);
    const SettingForm form = setting != NULL ? setting->form : TAKES_NUMBER;
    if (form == TAKES_NAME || choices_find(&keywords, text) >= 0) {
        return given_word(text);
    }
    return given_read(scope, text, form == TAKES_MATRIX ? LIST_OF_SPACES : LIST_NONE, arena);
}

/* A plain number is in degrees if the parameter's own value is. */
static Status assign_parameter(int index, const Assignment *assignment)
{
    Settings *settings = assignment->settings;
    Parameter *parameter = &settings->parameters[index];
    *parameter = (Parameter){0};
    if (names_equal(assignment->given->text, "auto")) {
        return STATUS_OK;
    }
    const Unit own = settings_parameter(settings, index).unit;
    TRY(given_as_number(assignment->given, &parameter->number, assignment->error));
    const Value *value = &assignment->given->value;
    const bool is_plain = value->unit == UNIT_NONE && value_is_real(value);
    parameter->unit = value->unit;
    if (is_plain && own == UNIT_DEGREES) {
        parameter->unit = own;
    }
    parameter->is_set = true;
    return STATUS_OK;
}

Status tunable_assign(const Tunable *tunable, const Assignment *assignment)
{
    if (tunable->setting != NULL) {
        return tunable->setting->assign(assignment);
    }
    const int index = parameter_index(assignment->settings, tunable->name.text);
    if (index < 0) {
        return INVALID(assignment->error, "%s has no parameter %s",
                       assignment->settings->family->name, tunable->name.text);
    }
    return assign_parameter(index, assignment);
}

static Parameter value_in(const Tunable *tunable, const Settings *settings)
{
    const int index = parameter_index(settings, tunable->name.text);
    assert(index >= 0);
    return settings_parameter(settings, index);
}

bool tunable_is_in_degrees(const Tunable *tunable, const Settings *settings)
{
    return tunable->setting != NULL ? tunable->setting->is_angle
                                    : value_in(tunable, settings).unit == UNIT_DEGREES;
}

json_t *tunable_resolve(const Tunable *tunable, const Settings *settings)
{
    if (tunable->setting != NULL) {
        return tunable->setting->resolve(settings);
    }
    const double complex number = value_in(tunable, settings).number;
    return cimag(number) == 0.0 ? json_real(creal(number)) : datum_complex(number);
}

const char *tunable_text(const Tunable *tunable, const Settings *settings, Arena *arena)
{
    if (tunable->setting != NULL) {
        return setting_text(tunable->setting, settings, arena);
    }
    const Parameter parameter = value_in(tunable, settings);
    const Label number = cimag(parameter.number) == 0.0
                             ? format_lossless(creal(parameter.number) + 0.0)
                             : format_lossless_complex(parameter.number);
    return parameter.is_set ? arena_format(arena, "%s%s", number.text, literal_unit(parameter.unit))
                            : "auto";
}
