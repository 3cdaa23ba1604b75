#include "ui/line/completion.h"

#include <ctype.h>
#include <string.h>

#include "ui/base/shipped.h"
#include "ui/command/command_table.h"
#include "ui/command/lessons.h"
#include "ui/command/topics.h"
#include "ui/query/built_in.h"
#include "ui/query/queries.h"
#include "ui/view/view.h"

static void offer_names(Session *session, Completions *out)
{
    Call call = {.session = session, .model = session->model};
    const Scope scope = call_scope(&call);
    scope_list(&scope, &out->choices);
}

static void offer_values(Session *session, const char *name, Completions *out)
{
    const Setting *setting = setting_named(name);
    if (setting != NULL) {
        setting_choices(setting, &session->library, &out->choices);
    }
}

static void offer_setting(Session *session, Words typed, bool with_value, Completions *out)
{
    if (typed.count == 0) {
        tunable_choices(&session->model->settings, false, &out->choices);
    }
    if (with_value && typed.count == 0) {
        choices_add(&out->choices, "weight");
    } else if (with_value && typed.count == 1) {
        offer_values(session, typed.at[0].text, out);
    }
}

static void offer_view(Words typed, const char *option, Completions *out)
{
    ViewId view = VIEW_NONE;
    Error ignored;
    if (typed.count == 0) {
        view_choices(&out->choices);
    } else {
        view_find(typed.at[0].text, &view, &ignored);
    }
    for (const Knob *knob = KNOB_TABLE + 1; knob < KNOB_TABLE + KNOB_END; knob++) {
        if (knob->view == view && option == NULL) {
            choices_add(&out->choices, arena_format(&out->arena, "%s=", knob->name));
        } else if (knob->view == view && names_equal(knob->name, option)) {
            choices_add_list(&out->choices, knob->choices);
        }
    }
}

static void offer_lessons(Completions *out)
{
    Lessons lessons;
    Error ignored;
    lessons_list(&lessons, &out->arena, &ignored);
    CHOICES_ADD_TABLE(&out->choices, lessons.at, lessons.count);
}

static void offer_figures(const Result *result, Choices *choices)
{
    for (const Item *item = result != NULL ? result->first : NULL; item != NULL;
         item = item->next) {
        if (item->key != NULL) {
            choices_add(choices, item->key);
        }
        for (int i = 0;
             item->kind == ITEM_TABLE && item->key != NULL && i < item->table.column_count; i++) {
            choices_add(choices, item->table.columns[i].key);
        }
    }
}

/* The files that come with the program are found from any folder, as paper/claims.stbc is. */
static void offer_shipped_files(Completions *out)
{
    static const char *const FOLDERS[] = {"codes", "homework", "lessons", "paper"};
    for (int i = 0; i < COUNT_OF(FOLDERS); i++) {
        const ShippedPaths files = shipped_list(FOLDERS[i], "*", &out->arena);
        for (int k = 0; k < files.count; k++) {
            choices_add(&out->choices,
                        arena_format(&out->arena, "%s%s", FOLDERS[i], strrchr(files.at[k], '/')));
        }
    }
}

/* Their names; or the values of `option`, the one that is being typed. `plotted` has the figures.
 */
static void offer_options(Session *session, const Command *command, const Command *plotted,
                          const char *option, Completions *out)
{
    Choices *choices = &out->choices;
    for (int i = 0; i < command->option_count; i++) {
        const CommandOption *row = &command->options[i];
        if (option == NULL) {
            choices_add(choices, arena_format(&out->arena, "%s=", row->name));
        } else if (names_equal(option, row->name) && row->type == AS_CODES) {
            library_code_choices(&session->library, choices);
        } else if (names_equal(option, row->name)) {
            choices_add_list(choices, row->type == AS_FIGURE ? plotted->figures : row->choices);
        }
    }
    if (command->takes_variations && option != NULL) {
        offer_values(session, option, out);
    }
    for (int i = 0; command->takes_variations && option == NULL && i < SETTING_COUNT; i++) {
        const Setting *setting = &SETTING_TABLE[i];
        if ((setting->influence & ~command->ignores & ~(unsigned)AFFECTS_SNR) != 0 &&
            !setting->is_shaped && i > 0) {
            choices_add(choices, arena_format(&out->arena, "%s=", setting->name));
        }
    }
}

static void offer_arguments(Session *session, Words words, const char *option, Completions *out);

static void offer_sweep(Session *session, Words typed, const char *option, Completions *out)
{
    const Settings *settings = &session->model->settings;
    const bool has_two = typed.count > 2 && query_named(typed.at[2].text) == NULL;
    const int first_of_command = has_two ? 4 : 2;
    const Command *inner =
        typed.count > first_of_command ? query_named(typed.at[first_of_command].text) : NULL;
    if (inner != NULL) {
        offer_arguments(session, words_after(typed, first_of_command), option, out);
        offer_options(session, &SWEEP_COMMAND, inner, option, out);
    }
    if (typed.count == first_of_command) {
        sweepable_commands(&out->choices);
    }
    if (typed.count == 0 || typed.count == 2) {
        tunable_choices(settings, true, &out->choices);
    }
}

static void offer_operands(Session *session, const Command *command, Words typed, Completions *out)
{
    switch (command->operands) {
    case OPERANDS_CODES:
        library_code_choices(&session->library, &out->choices);
        break;
    case OPERANDS_SETTING:
    case OPERANDS_SETTING_AND_VALUE:
        offer_setting(session, typed, command->operands == OPERANDS_SETTING_AND_VALUE, out);
        break;
    case OPERANDS_FILE:
    case OPERANDS_KEYWORD_AND_FILE:
        out->wants_files = command->operands == OPERANDS_FILE || typed.count > 0;
        if (out->wants_files && command->reads_file) {
            offer_shipped_files(out);
        }
        break;
    case OPERANDS_LESSON:
        offer_lessons(out);
        break;
    case OPERANDS_TOPIC:
        help_choices(&session->library, &out->choices);
        break;
    case OPERANDS_FIGURE:
        offer_figures(typed.count == 0 ? session->last : NULL, &out->choices);
        break;
    case OPERANDS_EXPRESSION:
    case OPERANDS_LIST:
        offer_names(session, out);
        break;
    case OPERANDS_PLAIN:
    case OPERANDS_TEXT:
    case OPERANDS_SWEEP:
    case OPERANDS_VIEW:
        break;
    }
    choices_add_list(&out->choices, typed.count == 0 ? command->keywords : NULL);
}

/* `option` is the one whose value is being typed, or NULL. */
static void offer_arguments(Session *session, Words words, const char *option, Completions *out)
{
    const Command *command = command_named(words.at[0].text);
    const Words typed = words_after(words, 1);
    if (command == NULL) {
        offer_names(session, out);
    } else if (command->operands == OPERANDS_VIEW) {
        offer_view(typed, option, out);
    } else if (command->operands == OPERANDS_SWEEP) {
        offer_sweep(session, typed, option, out);
    } else {
        if (option == NULL || command->option_count == 0) {
            offer_operands(session, command, typed, out);
        }
        if (typed.count >= command->fewest_words) {
            offer_options(session, command, command, option, out);
        }
    }
}

static void offer_after_dollar(Session *session, bool is_braced, Completions *out)
{
    CHOICES_ADD_TABLE(&out->choices, session->macros.at, session->macros.count);
    for (int i = 0; i < workspace_count(session->variables); i++) {
        choices_add(&out->choices, workspace_at(session->variables, i)->name);
    }
    offer_figures(is_braced ? session->last : NULL, &out->choices);
    out->closer = is_braced ? '}' : '\0';
}

static void offer_in_statement(Session *session, const char *before, Completions *out)
{
    /* A word is added, so that the last statement is the one that is being typed even if it has
     * nothing in it yet. It joins the word before it if that ends in = or a comma. */
    const size_t length = strlen(before);
    const bool is_in_quotes = length > 0 && before[length - 1] == '"';
    Script script;
    script_parse(&script, arena_format(&out->arena, "%.*s?", (int)length - is_in_quotes, before));
    Words words = script.count > 0 ? script.statements[script.count - 1].words : (Words){0};
    const char *last = words.count > 0 ? words.at[--words.count].text : "";
    const char *equals = strchr(last, '=');
    if (words.count > 0) {
        offer_arguments(
            session, words,
            equals != NULL ? arena_copy(&out->arena, last, (size_t)(equals - last)) : NULL, out);
    } else if (strcmp(last, "?") == 0) {
        command_choices(&out->choices);
    } else {
        offer_names(session, out);
    }
    script_free(&script);
}

void completions_find(Session *session, const char *before, const char *word, Completions *out)
{
    *out = (Completions){.closer = ' '};
    /* A name inside an expression starts after the last sign in the word. */
    size_t start = strlen(word);
    while (start > 0 && (isalnum((unsigned char)word[start - 1]) || word[start - 1] == '_')) {
        start--;
    }
    const bool is_braced = start >= 2 && strncmp(&word[start - 2], "${", 2) == 0;
    if (is_braced || (start >= 1 && word[start - 1] == '$')) {
        offer_after_dollar(session, is_braced, out);
    } else {
        offer_in_statement(session, before, out);
        if (start == 0 || out->wants_files || strpbrk(word, "([*+/'") == NULL) {
            return;
        }
        out->choices.count = 0;
        out->closer = '\0';
        offer_names(session, out);
    }
    for (int i = 0; i < out->choices.count; i++) {
        out->choices.names[i] =
            arena_format(&out->arena, "%.*s%s", (int)start, word, out->choices.names[i]);
    }
}
