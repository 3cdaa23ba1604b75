#include "ui/line/completion.h"

#include <string.h>

#include "ui/command/command.h"
#include "ui/command/lessons.h"
#include "ui/command/topics.h"
#include "ui/session/setting_table.h"
#include "ui/view/view.h"

static void offer_setting(Session *session, Words typed, bool with_value, Choices *choices)
{
    const Setting *setting = NULL;
    Error ignored;
    if (typed.count == 0) {
        CHOICES_ADD_TABLE(choices, SETTING_TABLE, SETTING_COUNT);
    } else if (with_value && typed.count == 1 &&
               setting_find(typed.at[0].text, &setting, &ignored) == STATUS_OK) {
        setting_choices(setting, &session->library, choices);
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

/* `option` is the one whose value is being typed, or NULL. */
static void offer_arguments(Session *session, Words words, const char *option, Completions *out)
{
    const Command *command = NULL;
    Error ignored;
    if (command_find(words.at[0].text, &command, &ignored) != STATUS_OK) {
        return;
    }
    const Words typed = words_after(words, 1);
    Choices *choices = &out->choices;
    if (command->offer == OFFER_CODES || (option != NULL && names_equal(option, "codes"))) {
        library_code_choices(&session->library, choices);
    } else if (command->offer == OFFER_SETTING || command->offer == OFFER_SETTING_AND_VALUE) {
        offer_setting(session, typed, command->offer == OFFER_SETTING_AND_VALUE, choices);
    } else if (command->offer == OFFER_VIEW) {
        offer_view(typed, option, out);
    } else if (command->offer == OFFER_SWEEP && typed.count > 2) {
        offer_arguments(session, words_after(typed, 2), option, out);
    } else if (command->offer == OFFER_SWEEP && typed.count != 1) {
        (typed.count == 0 ? sweepable_settings : sweepable_commands)(choices);
    } else if (command->offer == OFFER_FILE ||
               (command->offer == OFFER_KEYWORD_AND_FILE && typed.count > 0)) {
        out->wants_files = true;
    } else if (command->offer == OFFER_LESSON) {
        offer_lessons(out);
    } else if (command->offer == OFFER_TOPIC) {
        help_choices(&session->library, choices);
    } else if (command->offer == OFFER_FIGURE && typed.count == 0) {
        offer_figures(session->last, choices);
    } else if (option == NULL) {
        choices_add_list(choices, command->keywords);
    }
}

void completions_find(Session *session, const char *before, Completions *out)
{
    *out = (Completions){0};
    /* A word is added, so that the last statement is the one that is being typed even if it has
     * nothing in it yet. It joins the word before it if that ends in = or a comma. */
    const size_t length = strlen(before);
    const bool is_in_quotes = length > 0 && before[length - 1] == '"';
    Script script;
    script_parse(&script, arena_format(&out->arena, "%.*s?", (int)length - is_in_quotes, before));
    Words words = script.count > 0 ? script.statements[script.count - 1].words : (Words){0};
    if (words.count == 1) {
        CHOICES_ADD_TABLE(&out->choices, COMMAND_TABLE, COMMAND_COUNT);
    } else if (words.count > 1) {
        const char *last = words.at[--words.count].text;
        const char *equals = strchr(last, '=');
        offer_arguments(
            session, words,
            equals != NULL ? arena_copy(&out->arena, last, (size_t)(equals - last)) : NULL, out);
    }
    script_free(&script);
}
