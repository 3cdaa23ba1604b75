#include <ctype.h>
#include <string.h>

#include "ui/base/text.h"
#include "ui/command/actions.h"
#include "ui/command/command_table.h"
#include "ui/command/glossary.h"
#include "ui/command/keys.h"
#include "ui/command/topics.h"
#include "ui/lang/functions.h"
#include "ui/query/built_in.h"
#include "ui/session/coursework.h"
#include "ui/session/setting_table.h"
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
    for (int i = 0; i < command_count(); i++) {
        add_entry(list, command_at(i)->name, command_at(i)->summary);
    }
    result_add_prose(
        call->result,
        "A line may also be an expression, such as F1*F2, or NAME = EXPRESSION. help WORD "
        "explains that word, or searches for it. There is also help on "
        "settings, views, keys, decoders, language, names, functions, limits and the glossary.");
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
        const bool is_idle = binding->scope >= SCOPE_EXERCISE && session->coursework->open == NULL;
        const bool is_elsewhere =
            session->host.keeps_view_open &&
            (is_idle || (binding->view != VIEW_NONE && binding->view != session->views.view));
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

static void help_names(Call *call)
{
    json_t *list = add_list(call->result, "name", "what it is in an expression");
    for (int i = 0; i < BUILT_IN_COUNT; i++) {
        add_entry(list, BUILT_INS[i].usage, BUILT_INS[i].summary);
    }
}

static void help_functions(Call *call)
{
    json_t *list = add_list(call->result, "function", "what it gives");
    for (int i = 0; i < FUNCTION_COUNT; i++) {
        add_entry(list, FUNCTIONS[i].name, FUNCTIONS[i].summary);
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

static void add_term(Call *call, json_t *list, const char *name, const GlossaryTerm *term)
{
    add_entry(list, name,
              arena_format(&call->scratch, "%s See lesson %d.", term->meaning, term->lesson));
}

static void help_glossary(Call *call)
{
    json_t *list = add_list(call->result, "term", "what it means");
    for (int i = 0; i < GLOSSARY_COUNT; i++) {
        add_term(call, list, GLOSSARY[i].name, &GLOSSARY[i]);
    }
}

static const struct {
    const char *name;
    void (*add)(Call *call);
} TOPICS[] = {
    {"commands", help_commands}, {"settings", help_settings},   {"views", help_views},
    {"keys", help_keys},         {"decoders", help_decoders},   {"language", help_language},
    {"names", help_names},       {"functions", help_functions}, {"limits", help_limits},
    {"glossary", help_glossary},
};

void help_choices(const Library *library, Choices *choices)
{
    CHOICES_ADD_TABLE(choices, TOPICS, COUNT_OF(TOPICS));
    command_choices(choices);
    Choices more = {0};
    CHOICES_ADD_TABLE(&more, LANGUAGE_PASSAGES, LANGUAGE_PASSAGE_COUNT);
    CHOICES_ADD_TABLE(&more, FUNCTIONS, FUNCTION_COUNT);
    for (int i = 0; i < BUILT_IN_COUNT; i++) {
        choices_add(&more, BUILT_INS[i].name);
    }
    CHOICES_ADD_TABLE(&more, SETTING_TABLE, SETTING_COUNT);
    view_choices(&more);
    CHOICES_ADD_TABLE(&more, DECODER_TYPES, DECODER_TYPE_COUNT);
    library_code_choices(library, &more);
    CHOICES_ADD_TABLE(&more, GLOSSARY, GLOSSARY_COUNT);
    for (int i = 0; i < more.count; i++) {
        if (choices_find(choices, more.names[i]) < 0) {
            choices_add(choices, more.names[i]);
        }
    }
}

static void explain_command(Call *call, const Command *command, json_t *list)
{
    add_entry(list, "usage",
              arena_format(&call->scratch, "%s %s", command->name,
                           command_usage(command, &call->scratch)));
    add_entry(list, "does", command->summary);
    add_entry(list, "", command->details);
    for (int i = 0; i < command->option_count; i++) {
        add_entry(list, arena_format(&call->scratch, "%s=", command->options[i].name),
                  command->options[i].summary);
    }
    add_entry(list, "SETTING=", command->takes_variations ? VARIATIONS_SUMMARY : NULL);
    add_entry(list, "JSON keys", command->keys);
    add_entry(list, "example", command->example);
}

static void explain_in_expressions(const char *name, json_t *list)
{
    for (int i = 0; i < LANGUAGE_PASSAGE_COUNT; i++) {
        add_entry(list, "language",
                  names_equal(LANGUAGE_PASSAGES[i].name, name) ? LANGUAGE_PASSAGES[i].text : NULL);
    }
    /* A row with no text of its own is described by the one before it. */
    const char *summary = NULL;
    for (int i = 0; i < FUNCTION_COUNT; i++) {
        summary = FUNCTIONS[i].summary != NULL ? FUNCTIONS[i].summary : summary;
        add_entry(list, "function", names_equal(FUNCTIONS[i].name, name) ? summary : NULL);
    }
    for (int i = 0; i < BUILT_IN_COUNT; i++) {
        summary = BUILT_INS[i].summary != NULL ? BUILT_INS[i].summary : summary;
        add_entry(list, "as a value", names_equal(BUILT_INS[i].name, name) ? summary : NULL);
    }
}

/* A name can be both a command and a setting, so every match is explained. */
static void explain_name(Call *call, const char *name, json_t *list)
{
    Error ignored;
    const Command *command = command_named(name);
    if (command != NULL) {
        explain_command(call, command, list);
    }
    const Setting *setting = setting_named(name);
    if (setting != NULL) {
        add_entry(list, "setting", setting->summary);
        add_entry(list, "values", setting->values);
    }
    explain_in_expressions(name, list);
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
    for (int i = 0; i < GLOSSARY_COUNT; i++) {
        if (names_equal(GLOSSARY[i].name, name)) {
            add_term(call, list, "term", &GLOSSARY[i]);
        }
    }
}

/* At the start of a word, so that ber finds BER and not number. */
static bool mentions(const char *text, const char *wanted)
{
    for (const char *at = text_find_any_case(text, wanted); at != NULL && *at != '\0';
         at = text_find_any_case(at + 1, wanted)) {
        if (at == text || !isalpha((unsigned char)at[-1])) {
            return true;
        }
    }
    return false;
}

/* The first entry of each topic that mentions the words. */
static void search_topics(Call *call, const Choices *topics, const char *wanted, json_t *found)
{
    for (int i = COUNT_OF(TOPICS); i < topics->count; i++) {
        json_t *entries = json_array();
        explain_name(call, topics->names[i], entries);
        for (size_t k = 0; k < json_array_size(entries); k++) {
            const json_t *entry = json_array_get(entries, k);
            const char *text = json_string_value(json_object_get(entry, "text"));
            if (mentions(text, wanted)) {
                add_entry(found, topics->names[i], text);
                break;
            }
        }
        json_decref(entries);
    }
    for (const Binding *binding = BINDINGS; binding < BINDINGS + BINDING_COUNT; binding++) {
        add_entry(found, "keys",
                  mentions(binding->summary, wanted)
                      ? arena_format(&call->scratch, "%s: %s", binding->label, binding->summary)
                      : NULL);
    }
    for (int i = 0; i < LIMIT_COUNT; i++) {
        add_entry(found, "limits",
                  mentions(LIMIT_TABLE[i].name, wanted) ? LIMIT_TABLE[i].name : NULL);
    }
}

static Status run_help(Call *call)
{
    Choices choices = {.lister = "help"};
    help_choices(&call->session->library, &choices);
    const char *wanted = words_join(call->operands, &call->scratch);
    int index = *wanted != '\0' ? choices_find(&choices, wanted) : 0;
    if (index >= COUNT_OF(TOPICS)) {
        const char *name = result_text(call->result, "%s", choices.names[index]);
        explain_name(call, name, add_list(call->result, "help on", name));
    } else if (index >= 0) {
        TOPICS[index].add(call);
    } else {
        json_t *found = add_list(call->result, "help on",
                                 result_text(call->result, "where it mentions %.60s", wanted));
        search_topics(call, &choices, wanted, found);
        return json_array_size(found) > 0
                   ? STATUS_OK
                   : choices_pick(&choices, "topic", wanted, &index, call->error);
    }
    return STATUS_OK;
}

const Command HELP_COMMAND = {
    .name = "help",
    .usage = "[TOPIC]",
    .keys = "entries, each with name and text",
    .example = "help keys",
    .run = run_help,
    .role = ROLE_CONTROL,
    .is_aside = true,
    .operands = OPERANDS_TOPIC,
    .most_words = ANY_NUMBER,
    .summary = "Explains a command, a setting, a view, a decoder, a code, a function or a term.",
    .details = "Any other words are searched for in all of these.",
};
