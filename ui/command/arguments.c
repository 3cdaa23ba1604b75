#include "ui/command/arguments.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "ui/session/describe.h"

static char *trimmed(const char *start, const char *end, Arena *arena)
{
    start += strspn(start, " ");
    while (end > start && end[-1] == ' ') {
        end--;
    }
    return arena_copy(arena, start, end > start ? (size_t)(end - start) : 0);
}

/* Where the name before the next = begins; or the end of the text. */
static const char *next_option(const char *text)
{
    const char *at = strchr(text, '=');
    if (at == NULL) {
        return text + strlen(text);
    }
    while (at > text && at[-1] == ' ') {
        at--;
    }
    while (at > text && (isalpha((unsigned char)at[-1]) || at[-1] == '_')) {
        at--;
    }
    return at;
}

Status arguments_options(Call *call, Words words, const char *const *names, int count,
                         const char **values)
{
    Choices choices = {0};
    for (int i = 0; i < count; i++) {
        choices_add(&choices, names[i]);
        values[i] = NULL;
    }
    const char *at = words_join(words, &call->scratch);
    if (*at != '\0' && (count == 0 || next_option(at) != at)) {
        const Label quoted = format_quoted(at);
        Buffer list = {0};
        choices_list(&choices, &list);
        return INVALID(call->error, "%s is not an option. %s%s", quoted.text,
                       count > 0 ? "Write NAME=VALUE, where NAME is " : "There are none here",
                       buffer_finish(&list, &call->scratch));
    }
    while (*at != '\0') {
        const char *equals = at + strcspn(at, "=");
        int index = 0;
        TRY(choices_pick(&choices, "option", trimmed(at, equals, &call->scratch), &index,
                         call->error));
        at = next_option(equals + 1);
        if (values[index] != NULL) {
            return INVALID(call->error, "%s is given twice", names[index]);
        }
        values[index] = trimmed(equals + 1, at, &call->scratch);
        if (*values[index] == '\0') {
            return INVALID(call->error, "%s= has no value", names[index]);
        }
    }
    return STATUS_OK;
}

void arguments_assignment(Call *call, const char **name, const char **value)
{
    const char *text = words_join(call->arguments, &call->scratch);
    const size_t length = strcspn(text, " =");
    *name = arena_copy(&call->scratch, text, length);
    *value = text + length + strspn(text + length, " =");
}

Status arguments_count(Call *call, const char *name, const char *text, uint64_t lowest,
                       uint64_t *out)
{
    const uint64_t most = UINT64_C(100000000000000);
    return text != NULL ? number_parse_count(name, text, lowest, most, out, call->error)
                        : STATUS_OK;
}

Status arguments_snrs(Call *call, const char *text, SnrList *out)
{
    Range range = {&(Quantity){call->model->settings.snr_db, UNIT_DECIBELS}, 1};
    if (text != NULL) {
        TRY(range_parse(text, &call->scratch, &range, call->error));
    }
    *out =
        (SnrList){arena_allocate(&call->scratch, (size_t)range.count, sizeof(double)), range.count};
    for (int i = 0; i < range.count; i++) {
        out->at[i] = range.at[i].value;
        if (out->at[i] < LOWEST_SNR_DB || out->at[i] > HIGHEST_SNR_DB ||
            range.at[i].unit == UNIT_DEGREES) {
            const Label value = quantity_text(range.at[i]);
            return INVALID(call->error, "snr goes from %g to %g dB, so it cannot be %s",
                           LOWEST_SNR_DB, HIGHEST_SNR_DB, value.text);
        }
    }
    return STATUS_OK;
}

Status rivals_add(Call *call, const CodeFamily *family, Rivals *rivals)
{
    for (int i = 0; i < rivals->count; i++) {
        if (rivals->models[i]->settings.family == family) {
            return STATUS_OK;
        }
    }
    if (rivals->count == MAX_RIVALS) {
        return FAIL(call->error, STATUS_TOO_LARGE, "the limit is %d codes at once", MAX_RIVALS);
    }
    Settings settings;
    TRY(settings_for_rival(&call->model->settings, family, &settings, call->error));
    TRY(model_create(&settings, &rivals->models[rivals->count], call->error));
    rivals->count++;
    return STATUS_OK;
}

Status rivals_parse(Call *call, const char *text, Rivals *rivals)
{
    if (text == NULL) {
        return rivals_add(call, call->model->settings.family, rivals);
    }
    while (*text != '\0') {
        const char *end = text + strcspn(text, ",");
        const char *name = trimmed(text, end, &call->scratch);
        const CodeFamily *family = NULL;
        if (*name != '\0') {
            TRY(library_find_code(&call->session->library, name, &family, call->error));
            TRY(rivals_add(call, family, rivals));
        }
        text = end + (*end == ',');
    }
    return rivals->count > 0 ? STATUS_OK
                             : INVALID(call->error, "no code is named; codes lists them");
}

void rivals_free(Rivals *rivals)
{
    while (rivals->count > 0) {
        model_destroy(rivals->models[--rivals->count]);
    }
}

void rivals_caption(Call *call, const Rivals *rivals)
{
    const Settings *settings = &call->model->settings;
    Buffer caption = {0};
    if (rivals->count == 1) {
        describe_briefly(&rivals->models[0]->settings, BEARS_ON_AVERAGES, ", ", &caption);
    } else {
        const Label theta = format_angle(quantity_radians(settings->theta));
        buffer_format(&caption, "nr %d, %s", settings->nr, settings->constellation->title);
        if (settings->theta.unit != UNIT_NONE) {
            buffer_format(&caption, ", θ %s for %s", theta.text, settings->family->name);
        }
        describe_extras(settings, BEARS_ON_AVERAGES, ", ", &caption);
        buffer_format(&caption, ", seed %" PRIu64, settings->seed);
    }
    call->result->caption = buffer_finish(&caption, &call->result->arena);
}
