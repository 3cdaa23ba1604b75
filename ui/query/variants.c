#include "ui/query/variants.h"

#include <string.h>

#include "ui/base/phrases.h"
#include "ui/session/describe.h"

static bool varies_code(const Variation *variation)
{
    return variation->tunable.setting == &SETTING_TABLE[0];
}

static Status add_variant(Call *call, const Settings *settings, Variants *variants)
{
    for (int i = 0; i < variants->count; i++) {
        Settings known = variants->models[i]->settings;
        known.survivors = known.decoder->has_survivors ? known.survivors : settings->survivors;
        if (settings_agree(&known, settings, ALL_INFLUENCES)) {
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
        const bool is_idle =
            varied[i]->setting == setting_named("survivors") && !settings->decoder->has_survivors;
        if (!is_idle && differ_in(variants, varied[i], arena)) {
            const bool has_title =
                varied[i]->setting == setting_named("constellation") && *text != '[';
            text = has_title ? settings->constellation->title : text;
            text = *text == '[' ? arena_format(arena, "no. %d", index + 1) : text;
            buffer_add_item(&name, ", ",
                            is_name ? text
                                    : arena_format(arena, "%s %s", varied[i]->name.text, text));
        }
    }
    buffer_add(&name, name.length == 0 ? settings->family->name : "");
    return buffer_finish(&name, arena);
}

int variants_columns(const Variants *variants, Column *columns, Arena *arena)
{
    const Tunable *varied[MAX_VARIATIONS];
    const int count = list_settings(variants, varied);
    int added = 0;
    if (count > 0) {
        columns[added++] = (Column){"curve", "curve", SHOW_PLAIN};
    }
    columns[added++] = (Column){"code", count > 0 ? NULL : "code", SHOW_PLAIN};
    for (int i = 0; i < count; i++) {
        columns[added++] =
            (Column){arena_format(arena, "%s", varied[i]->name.text), NULL, SHOW_PLAIN};
    }
    return added;
}

json_t *variants_describe(const Variants *variants, int index)
{
    const Tunable *varied[MAX_VARIATIONS];
    const int count = list_settings(variants, varied);
    const Model *model = variants->models[index];
    json_t *row = json_pack("{ss}", "code", model->scheme.code.name);
    for (int i = 0; i < count; i++) {
        json_object_set_new(row, varied[i]->name.text,
                            tunable_resolve(varied[i], &model->settings));
    }
    if (count > 0) {
        Arena arena = {0};
        json_object_set_new(row, "curve", json_string(variants_name(variants, index, &arena)));
        arena_clear(&arena);
    }
    return row;
}

const char *variants_shared_phrases(const Variants *variants, const CodeFamily *family,
                                    unsigned influences, Arena *arena)
{
    const char *shared = NULL;
    for (int i = 0; i < variants->count; i++) {
        const Settings *settings = &variants->models[i]->settings;
        Buffer own = {0};
        describe_curve(settings, influences, &own);
        if (family == NULL || settings->family == family) {
            shared = phrases_among(buffer_text(&own), shared != NULL ? shared : buffer_text(&own),
                                   arena);
        }
        buffer_free(&own);
    }
    return shared != NULL ? shared : "";
}

/* The angles and the order that were set are the present code's alone, which no legend says. */
static void add_own_to_present(Call *call, const Variants *variants, const char *shared,
                               Buffer *caption)
{
    const Settings *present = &call->model->settings;
    Arena *arena = &call->scratch;
    Settings plain = *present;
    plain.theta = plain.phi = (Quantity){0};
    plain.order_kind = ORDER_NATURAL;
    plain.layers = 0;
    Buffer usual = {0};
    describe_curve(&plain, AFFECTS_AVERAGES, &usual);
    const char *own =
        phrases_without(variants_shared_phrases(variants, present->family, AFFECTS_AVERAGES, arena),
                        arena_format(arena, "%s, %s", shared, buffer_text(&usual)), arena);
    if (*own != '\0') {
        buffer_format(caption, "; %s for %s", own, present->family->name);
    }
    buffer_free(&usual);
}

/* Where the curves differ in a setting, it has a list: a value for each curve. */
static json_t *settings_of_all(const Variants *variants)
{
    json_t *each = json_array();
    for (int i = 0; i < variants->count; i++) {
        json_array_append_new(each, describe_as_json(&variants->models[i]->settings));
    }
    json_t *all = json_object();
    const char *key = NULL;
    json_t *first = NULL;
    json_object_foreach (json_array_get(each, 0), key, first) {
        json_t *values = json_array();
        bool differ = false;
        for (size_t i = 0; i < json_array_size(each); i++) {
            json_t *value = json_object_get(json_array_get(each, i), key);
            json_array_append(values, value != NULL ? value : json_null());
            differ |= !json_equal(value, first);
        }
        json_object_set(all, key, differ ? values : first);
        json_decref(values);
    }
    json_decref(each);
    return all;
}

void variants_caption(Call *call, const Variants *variants)
{
    const unsigned influences = (AFFECTS_AVERAGES | AFFECTS_DECISIONS) & ~call->command->ignores;
    Buffer caption = {0};
    if (variants->count == 1) {
        describe_briefly(&variants->models[0]->settings, influences, ", ", &caption);
    } else {
        const char *shared = variants_shared_phrases(variants, NULL, influences, &call->scratch);
        buffer_add(&caption, phrases_without(shared, DECODER_TYPES[0].name, &call->scratch));
        add_own_to_present(call, variants, shared, &caption);
    }
    call->result->caption = buffer_finish(&caption, &call->result->arena);
    const Tunable *varied[MAX_VARIATIONS];
    if (list_settings(variants, varied) > 0) {
        call->result->settings = settings_of_all(variants);
    }
}
