#include "ui/session/describe.h"

#include <inttypes.h>
#include <string.h>

#include "ui/lang/script.h"

json_t *describe_as_json(const Settings *settings)
{
    json_t *object = json_object();
    for (const Setting *setting = SETTING_TABLE; setting < SETTING_TABLE + SETTING_COUNT;
         setting++) {
        if (setting->bearing != BEARS_ON_NOTHING) {
            json_object_set_new(object, setting->name, setting->resolve(settings));
        }
    }
    json_object_set_new(object, "theta_rad", json_real(quantity_radians(settings_theta(settings))));
    json_object_set_new(object, "phi_rad", json_real(quantity_radians(settings_phi(settings))));
    return object;
}

static void add_if(bool is_wanted, Label part, const char *separator, Buffer *out)
{
    if (is_wanted) {
        buffer_add_item(out, separator, part.text);
    }
}

void describe_extras(const Settings *settings, unsigned bearings, const char *separator,
                     Buffer *out)
{
    const bool of_trial = bearings & BEARS_ON_ONE_TRIAL;
    const int layers = settings->layers;
    const Label phi = format_angle(quantity_radians(settings_phi(settings)));
    add_if(layers > 0 && settings->family->layered,
           label_format("%d layer%s", layers, plural(layers)), separator, out);
    add_if(settings->phi.unit != UNIT_NONE && settings->family->has_phi,
           label_format("φ %s", phi.text), separator, out);
    add_if(settings->order_kind != ORDER_NATURAL, label_format("reordered"), separator, out);
    add_if(settings->channel.rows > 0, label_format("given H"), separator, out);
    add_if(of_trial && settings->sent_count > 0, label_format("given x"), separator, out);
    add_if(of_trial && settings->received.rows > 0, label_format("given Y"), separator, out);
    add_if(settings->rician > 0.0, label_format("K %g", settings->rician), separator, out);
    add_if(settings->correlation > 0.0, label_format("ρ %g", settings->correlation), separator,
           out);
    add_if(
        settings->decoder != &DECODER_TYPES[0],
        label_format("%s%s", settings->decoder->name, settings->decoder->is_ml ? "" : " (not ML)"),
        separator, out);
}

void describe_briefly(const Settings *settings, unsigned bearings, const char *separator,
                      Buffer *out)
{
    const Label theta = format_angle(quantity_radians(settings_theta(settings)));
    const Label snr = format_real(settings->snr_db, 4);
    buffer_add_item(out, separator, settings->family->name);
    buffer_format(out, "%s%dx%d%s%s%sθ %s", separator, settings->family->nt, settings->nr,
                  separator, settings->constellation->title, separator, theta.text);
    add_if(bearings & BEARS_ON_SNR, label_format("%s dB", snr.text), separator, out);
    describe_extras(settings, bearings, separator, out);
    buffer_format(out, "%sseed %" PRIu64, separator, settings->seed);
    add_if(bearings & BEARS_ON_ONE_TRIAL, label_format("trial %" PRIu64, settings->trial), " ",
           out);
}

static bool agree_on(const Setting *setting, const Settings *a, const Settings *b)
{
    Arena arena = {0};
    const bool agree =
        strcmp(setting_text(setting, a, &arena), setting_text(setting, b, &arena)) == 0;
    arena_clear(&arena);
    /* A name can be defined again, as another code. */
    return agree && (setting != &SETTING_TABLE[0] || a->family == b->family);
}

bool settings_agree(const Settings *a, const Settings *b, unsigned bearings)
{
    for (const Setting *setting = SETTING_TABLE; setting < SETTING_TABLE + SETTING_COUNT;
         setting++) {
        if ((setting->bearing & bearings) != 0 && !agree_on(setting, a, b)) {
            return false;
        }
    }
    return true;
}

void describe_differences(const Settings *settings, const Settings *other, Buffer *out)
{
    Arena arena = {0};
    for (const Setting *setting = SETTING_TABLE; setting < SETTING_TABLE + SETTING_COUNT;
         setting++) {
        if (setting->bearing != BEARS_ON_NOTHING && !agree_on(setting, settings, other)) {
            const char *text = setting_text(setting, settings, &arena);
            buffer_add_item(
                out, ", ",
                arena_format(&arena, "%s %s", setting->name, *text == '[' ? "given" : text));
        }
    }
    arena_clear(&arena);
}

void describe_definition(const CodeFamily *family, Buffer *out)
{
    buffer_add(out, "define ");
    const Word name = {family->name, strchr(family->name, '=') != NULL ? QUOTE_DOUBLE : QUOTE_NONE};
    words_write((Words){&name, 1}, out);
    buffer_format(out, " %s\n", family->definition);
}

void describe_changes(const Settings *before, const Settings *after, Buffer *out)
{
    Arena arena = {0};
    const size_t start = out->length;
    for (const Setting *setting = SETTING_TABLE; setting < SETTING_TABLE + SETTING_COUNT;
         setting++) {
        const char *text = setting_text(setting, after, &arena);
        /* On the way, an earlier change may have dropped a matrix that both have. */
        const bool may_be_dropped = setting->is_shaped && *text == '[' && out->length > start;
        if (agree_on(setting, before, after) && !may_be_dropped) {
            continue;
        }
        if (setting == &SETTING_TABLE[0] && code_is_own(after->family)) {
            describe_definition(after->family, out);
        } else {
            buffer_format(out, "set %s %s\n", setting->name, text);
        }
    }
    arena_clear(&arena);
}
