#include "ui/session/describe.h"

#include <inttypes.h>
#include <string.h>

#include "ui/lang/literal.h"
#include "ui/lang/script.h"

/* The code's parameters, other than theta and phi. */
typedef struct {
    Tunable at[MAX_PARAMETERS];
    int count;
} OwnParameters;

static OwnParameters own_parameters(const Settings *settings)
{
    OwnParameters found = {.count = 0};
    for (int i = 0; i < workspace_count(code_parameters(settings->family)); i++) {
        found.count += tunable_of_parameter(settings, i, &found.at[found.count]);
    }
    return found;
}

json_t *describe_as_json(const Settings *settings)
{
    json_t *object = json_object();
    for (const Setting *setting = SETTING_TABLE; setting < SETTING_TABLE + SETTING_COUNT;
         setting++) {
        if (setting->influence != AFFECTS_NOTHING) {
            json_object_set_new(object, setting->name, setting->resolve(settings));
        }
    }
    json_object_set_new(object, "theta_rad", json_real(quantity_radians(settings_theta(settings))));
    json_object_set_new(object, "phi_rad", json_real(quantity_radians(settings_phi(settings))));
    const OwnParameters parameters = own_parameters(settings);
    json_t *values = json_object();
    for (const Tunable *own = parameters.at; own < parameters.at + parameters.count; own++) {
        json_object_set_new(values, own->name.text, tunable_resolve(own, settings));
        json_object_set(object, "parameters", values);
    }
    json_decref(values);
    return object;
}

static void add_if(bool is_wanted, Label part, const char *separator, Buffer *out)
{
    if (is_wanted) {
        buffer_add_item(out, separator, part.text);
    }
}

void describe_extras(const Settings *settings, unsigned influences, const char *separator,
                     Buffer *out)
{
    const bool of_trial = influences & AFFECTS_ONE_TRIAL;
    const int layers = settings->layers;
    const Label phi = format_angle(quantity_radians(settings_phi(settings)));
    add_if(layers > 0 && settings->family->layered,
           label_format("%d layer%s", layers, plural(layers)), separator, out);
    add_if(settings->phi.unit != UNIT_NONE && settings->family->has_phi,
           label_format("φ %s", phi.text), separator, out);
    for (int i = 0; i < workspace_count(code_parameters(settings->family)); i++) {
        Tunable own;
        const Parameter value = settings_parameter(settings, i);
        const Label number = format_complex(value.number, 4);
        const bool is_own = tunable_of_parameter(settings, i, &own);
        add_if(is_own,
               label_format("%.60s %s%s", own.name.text, number.text,
                            value.unit == UNIT_DEGREES ? "°" : ""),
               separator, out);
    }
    add_if(settings->order_kind != ORDER_NATURAL,
           label_format(settings->order_kind == ORDER_BEST ? "best order" : "reordered"), separator,
           out);
    add_if(settings->channel.rows > 0, label_format("given H"), separator, out);
    add_if(of_trial && settings->sent_count > 0, label_format("given x"), separator, out);
    add_if(of_trial && settings->received.rows > 0, label_format("given Y"), separator, out);
    add_if(settings->rician > 0.0, label_format("K %g", settings->rician), separator, out);
    add_if(settings->correlation > 0.0, label_format("ρ %g", settings->correlation), separator,
           out);
    add_if(settings->csi_error > 0.0, label_format("CSI error %g", settings->csi_error), separator,
           out);
    const DecoderType *decoder = settings->decoder;
    const bool of_decisions = influences & AFFECTS_DECISIONS;
    add_if(of_decisions && decoder != &DECODER_TYPES[0],
           label_format("%s%s", decoder->name, decoder->is_ml ? "" : " (not ML)"), separator, out);
    add_if(of_decisions && decoder->has_survivors,
           label_format("%d survivor%s", settings->survivors, plural(settings->survivors)),
           separator, out);
}

void describe_briefly(const Settings *settings, unsigned influences, const char *separator,
                      Buffer *out)
{
    const Label theta = format_angle(quantity_radians(settings_theta(settings)));
    const Label snr = format_real(settings->snr_db, 4);
    buffer_add_item(out, separator, settings->family->name);
    buffer_format(out, "%s%dx%d%s%s%sθ %s", separator, settings->family->nt, settings->nr,
                  separator, settings->constellation->title, separator, theta.text);
    add_if(influences & AFFECTS_SNR, label_format("%s dB", snr.text), separator, out);
    describe_extras(settings, influences, separator, out);
    buffer_format(out, "%sseed %" PRIu64, separator, settings->seed);
    add_if(influences & AFFECTS_ONE_TRIAL, label_format("trial %" PRIu64, settings->trial), " ",
           out);
}

void describe_curve(const Settings *settings, unsigned influences, Buffer *out)
{
    const Label theta = format_real(quantity_degrees(settings->theta), 4);
    const Label snr = format_real(settings->snr_db, 4);
    buffer_add_item(out, ", ", settings->family->name);
    buffer_format(out, ", nr %d, %s", settings->nr, settings->constellation->title);
    add_if(settings->theta.unit != UNIT_NONE, label_format("θ %s°", theta.text), ", ", out);
    add_if(influences & AFFECTS_SNR, label_format("%s dB", snr.text), ", ", out);
    describe_extras(settings, influences, ", ", out);
    add_if((influences & AFFECTS_DECISIONS) && settings->decoder == &DECODER_TYPES[0],
           label_format("%s", settings->decoder->name), ", ", out);
    buffer_format(out, ", seed %" PRIu64, settings->seed);
    add_if(influences & AFFECTS_ONE_TRIAL, label_format("trial %" PRIu64, settings->trial), ", ",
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

/* Its text in `settings`, if that is not what `other` has; or else NULL. With another code, a
 * parameter counts as having been auto. */
static const char *changed_parameter(const Tunable *parameter, const Settings *settings,
                                     const Settings *other, Arena *arena)
{
    const char *text = tunable_text(parameter, settings, arena);
    const char *other_text =
        other->family == settings->family ? tunable_text(parameter, other, arena) : "auto";
    return strcmp(text, other_text) != 0 ? text : NULL;
}

/* Adds each parameter that differs, as a command or as an item of a list. */
static void add_changed_parameters(const Settings *settings, const Settings *other,
                                   bool as_commands, Buffer *out)
{
    const OwnParameters parameters = own_parameters(settings);
    Arena arena = {0};
    for (const Tunable *own = parameters.at; own < parameters.at + parameters.count; own++) {
        const char *text = changed_parameter(own, settings, other, &arena);
        if (text != NULL && as_commands) {
            buffer_format(out, "set %s %s\n", own->name.text, text);
        } else if (text != NULL) {
            buffer_add_item(out, ", ", arena_format(&arena, "%s %s", own->name.text, text));
        }
    }
    arena_clear(&arena);
}

bool settings_agree(const Settings *a, const Settings *b, unsigned influences)
{
    for (const Setting *setting = SETTING_TABLE; setting < SETTING_TABLE + SETTING_COUNT;
         setting++) {
        if ((setting->influence & influences) != 0 && !agree_on(setting, a, b)) {
            return false;
        }
    }
    Buffer changes = {0};
    add_changed_parameters(a, b, false, &changes);
    const bool agree = changes.length == 0 || (influences & AFFECTS_AVERAGES) == 0;
    buffer_free(&changes);
    return agree;
}

void describe_differences(const Settings *settings, const Settings *other, Buffer *out)
{
    Arena arena = {0};
    for (const Setting *setting = SETTING_TABLE; setting < SETTING_TABLE + SETTING_COUNT;
         setting++) {
        if (setting->influence != AFFECTS_NOTHING && !agree_on(setting, settings, other)) {
            const char *text = setting_text(setting, settings, &arena);
            buffer_add_item(
                out, ", ",
                arena_format(&arena, "%s %s", setting->name, *text == '[' ? "given" : text));
        }
    }
    add_changed_parameters(settings, other, false, out);
    arena_clear(&arena);
}

static void write_code_name(const CodeFamily *family, Buffer *out)
{
    const bool needs_quotes = strpbrk(family->name, "=(") != NULL;
    words_write((Words){&(Word){family->name, needs_quotes ? QUOTE_DOUBLE : QUOTE_NONE}, 1}, out);
}

void describe_choice_of_code(const CodeFamily *family, Buffer *out)
{
    buffer_add(out, "set code ");
    write_code_name(family, out);
    buffer_add(out, "\n");
}

void describe_definition(const CodeFamily *family, const Workspace *variables, Buffer *out)
{
    const OwnCode *defined = own_code_of(code_original(family));
    if (defined == NULL) {
        describe_choice_of_code(code_original(family), out);
    } else {
        Buffer text = {0};
        codeword_write(&defined->codeword, workspace_count(variables) > 0, &text);
        buffer_add(out, "define ");
        write_code_name(&defined->family, out);
        buffer_add(out, " ");
        expression_write(buffer_text(&text), out);
        buffer_add(out, "\n");
        buffer_free(&text);
    }
    const OwnCode *own = own_code_of(family);
    for (int i = 0; own != NULL && i < own->replacement_count; i++) {
        Arena arena = {0};
        Value matrix = value_of_cmatrix(&own->replacements[i].matrix, &arena);
        matrix.is_rounded = family->is_rounded;
        buffer_format(out, "set weight %d unscaled ", own->replacements[i].weight + 1);
        literal_write_value(&matrix, out);
        buffer_add(out, "\n");
        arena_clear(&arena);
    }
}

static void describe_settings(const Snapshot *from, const Settings *after, Buffer *out)
{
    const Settings *before = &from->settings;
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
        if (setting == &SETTING_TABLE[0]) {
            describe_definition(after->family, from->variables, out);
        } else {
            buffer_format(out, "set %s %s\n", setting->name, text);
        }
    }
    add_changed_parameters(after, before, true, out);
    arena_clear(&arena);
}

void describe_variables(const Workspace *before, const Workspace *after, Buffer *out)
{
    for (int i = 0; i < workspace_count(before); i++) {
        const Definition *old = workspace_at(before, i);
        const Definition *kept = workspace_find(after, old->name);
        /* A(k) = … would replace a part of a matrix A, if that were still there. */
        if (kept == NULL || (kept != old && definition_is_function(kept))) {
            buffer_format(out, "clear %s\n", old->name);
        }
    }
    for (int i = 0; i < workspace_count(after); i++) {
        const Definition *definition = workspace_at(after, i);
        if (workspace_find(before, definition->name) != definition) {
            Buffer text = {0};
            definition_write(definition, &text);
            expression_write(buffer_text(&text), out);
            buffer_add(out, "\n");
            buffer_free(&text);
        }
    }
}

void describe_changes(const Snapshot *before, const Snapshot *after, Buffer *out)
{
    describe_settings(before, &after->settings, out);
    describe_variables(before->variables, after->variables, out);
}
