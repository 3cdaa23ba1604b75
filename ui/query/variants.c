#include "ui/query/variants.h"

#include <inttypes.h>
#include <string.h>

#include "ui/session/describe.h"

static bool varies_code(const Variation *variation)
{
    return variation->tunable.setting == &SETTING_TABLE[0];
}

static Status add_variant(Call *call, const Settings *settings, Variants *variants)
{
    for (int i = 0; i < variants->count; i++) {
        if (settings_agree(&variants->models[i]->settings, settings, ALL_INFLUENCES)) {
            return STATUS_OK;
        }
    }
    if (variants->count == MAX_VARIANTS) {
        return FAIL(call->error, STATUS_TOO_LARGE, "the limit is %d codes or curves at once",
                    MAX_VARIANTS);
    }
    TRY(model_create(settings, &variants->models[variants->count], call->error));
    variants->count++;
    return STATUS_OK;
}

Status variants_add_code(Call *call, const CodeFamily *family, Variants *variants)
{
    Settings settings;
    TRY(settings_for_rival(&call->model->settings, family, &settings, call->error));
    return add_variant(call, &settings, variants);
}

static Status vary(Call *call, const Variation *variation, int index, Settings *settings)
{
    Library *library = &call->session->library;
    const Given *given = &variation->values[index];
    Buffer notes = {0};
    Status status = STATUS_OK;
    if (varies_code(variation)) {
        const CodeFamily *family = NULL;
        TRY(library_find_code(library, given->text, &family, call->error));
        status = settings_for_rival(&call->model->settings, family, settings, call->error);
    } else {
        status = tunable_assign(&variation->tunable,
                                &(Assignment){settings, given, library, &notes, call->error});
        settings_reconcile(settings, &notes);
    }
    if (strstr(buffer_text(&call->session->notes), buffer_text(&notes)) == NULL) {
        buffer_add(&call->session->notes, buffer_text(&notes));
    }
    buffer_free(&notes);
    return status;
}

/* Every combination of the variations from `first` on. */
static Status combine(Call *call, const Variation *const *first, const Settings *so_far,
                      Variants *variants)
{
    if (*first == NULL) {
        return add_variant(call, so_far, variants);
    }
    for (int i = 0; i < (*first)->count; i++) {
        Settings settings = *so_far;
        TRY(vary(call, *first, i, &settings));
        TRY(combine(call, first + 1, &settings, variants));
    }
    return STATUS_OK;
}

Status variants_create(Call *call, Variants *variants)
{
    const Query *query = variants->query = call->query;
    /* The code goes first, since the others apply to it. */
    const Variation *ordered[MAX_VARIATIONS + 1] = {NULL};
    int count = 0;
    double combinations = 1.0;
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < query->variation_count; i++) {
            if (varies_code(&query->variations[i]) == (pass == 0)) {
                ordered[count++] = &query->variations[i];
                combinations *= query->variations[i].count;
            }
        }
    }
    if (combinations > MAX_RANGE_POINTS) {
        return FAIL(call->error, STATUS_TOO_LARGE, "the limit is %d codes or curves at once",
                    MAX_VARIANTS);
    }
    return combine(call, ordered, &call->model->settings, variants);
}

void variants_free(Variants *variants)
{
    while (variants->count > 0) {
        model_destroy(variants->models[--variants->count]);
    }
}

/* The variations other than the code's. */
static int list_settings(const Variants *variants, const Tunable *found[MAX_VARIATIONS])
{
    const Query *query = variants->query;
    int count = 0;
    for (int i = 0; query != NULL && i < query->variation_count; i++) {
        if (!varies_code(&query->variations[i])) {
            found[count++] = &query->variations[i].tunable;
        }
    }
    return count;
}

static bool differ_in(const Variants *variants, const Tunable *tunable, Arena *arena)
{
    const char *first = tunable_text(tunable, &variants->models[0]->settings, arena);
    bool differ = false;
    for (int i = 1; i < variants->count && !differ; i++) {
        differ = strcmp(tunable_text(tunable, &variants->models[i]->settings, arena), first) != 0;
    }
    return differ;
}

const char *variants_name(const Variants *variants, int index, Arena *arena)
{
    const Settings *settings = &variants->models[index]->settings;
    const Tunable *varied[MAX_VARIATIONS];
    const int count = list_settings(variants, varied);
    Buffer name = {0};
    if (differ_in(variants, &(Tunable){&SETTING_TABLE[0], {"code"}}, arena)) {
        buffer_add(&name, settings->family->name);
    }
    for (int i = 0; i < count; i++) {
        const char *text = tunable_text(varied[i], settings, arena);
        const bool is_name = varied[i]->setting != NULL && varied[i]->setting->choices != NULL;
        if (differ_in(variants, varied[i], arena)) {
            text = *text == '[' ? arena_format(arena, "no. %d", index + 1) : text;
            buffer_add_item(&name, ", ",
                            is_name ? text
                                    : arena_format(arena, "%s %s", varied[i]->name.text, text));
        }
    }
    buffer_add(&name, name.length == 0 ? settings->family->name : "");
    return buffer_finish(&name, arena);
}

void variants_describe(const Variants *variants, int index, json_t *row)
{
    const Tunable *varied[MAX_VARIATIONS];
    const int count = list_settings(variants, varied);
    for (int i = 0; i < count; i++) {
        json_object_set_new(row, varied[i]->name.text,
                            tunable_resolve(varied[i], &variants->models[index]->settings));
    }
    if (count > 0) {
        Arena arena = {0};
        json_object_set_new(row, "curve", json_string(variants_name(variants, index, &arena)));
        arena_clear(&arena);
    }
}

Item *variants_add_table(const Variants *variants, Result *result, const char *key,
                         const Column *columns, int count)
{
    const Tunable *varied[MAX_VARIATIONS];
    const int added = list_settings(variants, varied);
    if (added == 0) {
        return result_add_table(result, key, columns, count);
    }
    Column *all = arena_allocate(&result->arena, (size_t)count + (size_t)added + 1, sizeof *all);
    all[0] = (Column){"curve", "curve", SHOW_PLAIN};
    all[1] = (Column){columns[0].key, NULL, columns[0].show};
    for (int i = 0; i < added; i++) {
        all[2 + i] = (Column){result_text(result, "%s", varied[i]->name.text), NULL, SHOW_PLAIN};
    }
    memcpy(&all[2 + added], &columns[1], (size_t)(count - 1) * sizeof *all);
    return result_add_table(result, key, all, count + added + 1);
}

void variants_caption(Call *call, const Variants *variants)
{
    const Settings *settings = &call->model->settings;
    Buffer caption = {0};
    if (variants->count == 1) {
        describe_briefly(&variants->models[0]->settings, AFFECTS_AVERAGES, ", ", &caption);
    } else {
        const Label theta = format_angle(quantity_radians(settings->theta));
        buffer_format(&caption, "nr %d, %s", settings->nr, settings->constellation->title);
        if (settings->theta.unit != UNIT_NONE) {
            buffer_format(&caption, ", θ %s for %s", theta.text, settings->family->name);
        }
        describe_extras(settings, AFFECTS_AVERAGES, ", ", &caption);
        buffer_format(&caption, ", seed %" PRIu64, settings->seed);
        const Tunable *varied[MAX_VARIATIONS];
        buffer_add(&caption,
                   list_settings(variants, varied) > 0 ? ", except as each curve says" : "");
    }
    call->result->caption = buffer_finish(&caption, &call->result->arena);
}
