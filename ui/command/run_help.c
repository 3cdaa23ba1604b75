#include "ui/command/handlers.h"
#include "ui/command/topics.h"
#include "ui/session/setting_table.h"
#include "ui/tui/keys.h"
#include "ui/view/view.h"

/* Help is lists of names, each with its text. */
static json_t *add_list(Result *result, const char *heading, const char *meaning)
{
    Column *columns = arena_allocate(&result->arena, 2, sizeof *columns);
    columns[0] = (Column){"name", heading, SHOW_PLAIN};
    columns[1] = (Column){"text", meaning, SHOW_PLAIN};
    return result_add_table(result, "entries", columns, 2)->table.rows;
}

static void add_entry(json_t *list, const char *name, const char *text)
{
    if (text != NULL) {
        json_array_append_new(list, json_pack("{ss ss}", "name", name, "text", text));
    }
}

static void help_commands(Call *call)
{
    json_t *list = add_list(call->result, "command", "what it does");
    for (int i = 0; i < COMMAND_COUNT; i++) {
        add_entry(list, COMMAND_TABLE[i].name, COMMAND_TABLE[i].summary);
    }
    result_add_prose(call->result, "help NAME explains a command, a setting, a view, a decoder or "
                                   "a code. There is also help on "
                                   "settings, views, keys, decoders, language and limits.");
}

static void help_settings(Call *call)
{
    json_t *list = add_list(call->result, "setting", "what it is (values, the default first)");
    for (const Setting *setting = SETTING_TABLE; setting < SETTING_TABLE + SETTING_COUNT;
         setting++) {
        add_entry(list, setting->name,
                  arena_format(&call->scratch, "%s (%s)", setting->summary, setting->values));
    }
}

static void add_view(Call *call, json_t *list, const char *name, ViewId view)
{
    add_entry(list, name, VIEW_TABLE[view].summary);
    for (KnobId knob = KNOB_NONE + 1; knob < KNOB_END; knob++) {
        if (KNOB_TABLE[knob].view == view) {
            add_entry(list, arena_format(&call->scratch, "  %s=", KNOB_TABLE[knob].name),
                      KNOB_TABLE[knob].summary);
        }
    }
}

static void help_views(Call *call)
{
    json_t *list = add_list(call->result, "view", "what it shows");
    for (ViewId view = VIEW_NONE + 1; view < VIEW_END; view++) {
        add_view(call, list, VIEW_TABLE[view].name, view);
    }
}

static void help_keys(Call *call)
{
    json_t *list = add_list(call->result, "key", "what it does (for the commands, type :help)");
    const Session *session = call->session;
    for (const Binding *binding = BINDINGS; binding < BINDINGS + BINDING_COUNT; binding++) {
        const bool is_elsewhere = session->host.keeps_view_open && binding->view != VIEW_NONE &&
                                  binding->view != session->views.view;
        const Label place = binding_place(binding);
        if (!is_elsewhere) {
            add_entry(list, binding->label,
                      arena_format(&call->scratch, "%s%s", place.text, binding->summary));
        }
    }
}

static void help_decoders(Call *call)
{
    json_t *list = add_list(call->result, "decoder", "what it does");
    for (int i = 0; i < DECODER_TYPE_COUNT; i++) {
        add_entry(list, DECODER_TYPES[i].name, DECODER_TYPES[i].summary);
    }
}

static void help_language(Call *call)
{
    json_t *list = add_list(call->result, "about", "the rule");
    for (int i = 0; i < LANGUAGE_PASSAGE_COUNT; i++) {
        add_entry(list, LANGUAGE_PASSAGES[i].name, LANGUAGE_PASSAGES[i].text);
    }
}

static void help_limits(Call *call)
{
    json_t *list = add_list(call->result, "limit on", "at most");
    for (int i = 0; i < LIMIT_COUNT; i++) {
        const Label most = format_count(LIMIT_TABLE[i].most);
        add_entry(list, LIMIT_TABLE[i].name, most.text);
    }
}

static const struct {
    const char *name;
    void (*add)(Call *call);
} TOPICS[] = {
    {"commands", help_commands}, {"settings", help_settings}, {"views", help_views},
    {"keys", help_keys},         {"decoders", help_decoders}, {"language", help_language},
    {"limits", help_limits},
};

void help_choices(const Library *library, Choices *choices)
{
    CHOICES_ADD_TABLE(choices, TOPICS, COUNT_OF(TOPICS));
    CHOICES_ADD_TABLE(choices, COMMAND_TABLE, COMMAND_COUNT);
    Choices more = {0};
    CHOICES_ADD_TABLE(&more, SETTING_TABLE, SETTING_COUNT);
    view_choices(&more);
    CHOICES_ADD_TABLE(&more, DECODER_TYPES, DECODER_TYPE_COUNT);
    library_code_choices(library, &more);
    for (int i = 0; i < more.count; i++) {
        if (choices_find(choices, more.names[i]) < 0) {
            choices_add(choices, more.names[i]);
        }
    }
}

/* A name can be both a command and a setting, so every match is explained. */
static void help_on_name(Call *call, const char *name)
{
    json_t *list = add_list(call->result, "help on", result_text(call->result, "%s", name));
    Error ignored;
    const Command *command = NULL;
    if (command_find(name, &command, &ignored) == STATUS_OK) {
        add_entry(list, "usage",
                  arena_format(&call->scratch, "%s %s", command->name, command->usage));
        add_entry(list, "does", command->summary);
        add_entry(list, "", command->details);
        add_entry(list, "JSON keys", command->keys);
        add_entry(list, "example", command->example);
    }
    const Setting *setting = NULL;
    if (setting_find(name, &setting, &ignored) == STATUS_OK) {
        add_entry(list, "setting", setting->summary);
        add_entry(list, "values", setting->values);
    }
    ViewId view = VIEW_NONE;
    if (view_find(name, &view, &ignored) == STATUS_OK) {
        add_view(call, list, "view", view);
    }
    const DecoderType *decoder = decoder_type_named(name);
    add_entry(list, "decoder", decoder != NULL ? decoder->summary : NULL);
    const CodeFamily *family = NULL;
    if (library_find_code(&call->session->library, name, &family, &ignored) == STATUS_OK) {
        add_entry(list, "code", family->summary);
        add_entry(list, "formula", family->definition);
        add_entry(list, "source", family->source);
    }
}

Status run_help(Call *call)
{
    Choices choices = {0};
    help_choices(&call->session->library, &choices);
    int index = 0;
    if (call->arguments.count > 0) {
        TRY(choices_pick(&choices, "topic", call->arguments.at[0].text, &index, call->error));
    }
    if (index < COUNT_OF(TOPICS)) {
        TOPICS[index].add(call);
    } else {
        help_on_name(call, choices.names[index]);
    }
    return STATUS_OK;
}
