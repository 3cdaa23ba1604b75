#include "tests/command/reference.h"

#include <stdbool.h>
#include <string.h>

#include "src/code/catalogue.h"
#include "ui/base/utf8.h"
#include "ui/command/command_table.h"
#include "ui/command/keys.h"
#include "ui/command/topics.h"
#include "ui/invocation.h"
#include "ui/lang/functions.h"
#include "ui/query/built_in.h"
#include "ui/session/setting_table.h"
#include "ui/view/view.h"

enum { LONGEST_LINE = 76 };

/* Typesetters would curl or shorten these. */
static const struct {
    char plain;
    const char *escape;
} ESCAPES[] = {{'\\', "\\e"}, {'\'', "\\(aq"}, {'"', "\\(dq"}, {'^', "\\(ha"}, {'~', "\\(ti"}};

static void add_escaped(Buffer *out, const char *text, const char *end)
{
    while (text < end) {
        const uint32_t character = utf8_next(&text);
        int i = 0;
        while (i < COUNT_OF(ESCAPES) && character != (uint32_t)ESCAPES[i].plain) {
            i++;
        }
        if (i < COUNT_OF(ESCAPES)) {
            buffer_add(out, ESCAPES[i].escape);
        } else if (character < 0x80) {
            utf8_add(out, character);
        } else {
            buffer_format(out, "\\[u%04X]", character);
        }
    }
}

void reference_unescape(const char *line, Buffer *out)
{
    while (*line != '\0') {
        int i = 0;
        while (i < COUNT_OF(ESCAPES) && !utf8_skip(&line, ESCAPES[i].escape)) {
            i++;
        }
        buffer_add_bytes(out, i < COUNT_OF(ESCAPES) ? &ESCAPES[i].plain : line++, 1);
    }
}

/* As mdoc wants it: in short lines, with each sentence on a new one. The text may be NULL. */
static void add_prose(Buffer *out, const char *lead, const char *text)
{
    if (text == NULL) {
        return;
    }
    size_t line_start = out->length;
    buffer_add(out, lead);
    while (*text != '\0') {
        const char *end = text + strcspn(text, " ");
        Buffer word = {0};
        add_escaped(&word, text, end);
        const size_t column = out->length - line_start;
        if (column > 0 &&
            (column + word.length > LONGEST_LINE || out->bytes[out->length - 1] == '.')) {
            buffer_add(out, "\n");
            line_start = out->length;
        }
        const char *guard = *text == '.' ? "\\&" : "";
        buffer_format(out, "%s%s", out->length > line_start ? " " : guard, buffer_text(&word));
        buffer_free(&word);
        text = end + strspn(end, " ");
    }
    buffer_add(out, "\n");
}

/* One argument of a macro, which can be taken neither for another macro nor for punctuation. */
static void add_argument(Buffer *out, const char *macros, const char *text)
{
    if (text != NULL && *text != '\0') {
        buffer_format(out, "%s \"\\&", macros);
        add_escaped(out, text, text + strlen(text));
        buffer_add(out, "\\&\"");
    }
}

static void add_item(Buffer *out, const char *name, const char *arguments, const char *text)
{
    add_argument(out, ".It Ic", name);
    add_argument(out, " Ar", arguments);
    buffer_add(out, "\n");
    add_prose(out, "", text);
}

static void add_aside(Buffer *out, const char *lead, const char *text)
{
    buffer_add(out, text != NULL ? ".br\n" : "");
    add_prose(out, lead, text);
}

static void write_options(Buffer *out)
{
    for (const Option *option = OPTION_TABLE; option < OPTION_TABLE + OPTION_COUNT; option++) {
        buffer_add(out, ".It");
        if (option->letter != 0) {
            buffer_format(out, " Fl %c ,", option->letter);
        }
        buffer_format(out, " Fl \\-%s", option->name);
        add_argument(out, " Ar", option->argument);
        buffer_add(out, "\n");
        add_prose(out, "", option->summary);
    }
}

static void write_views(Buffer *out)
{
    for (ViewId view = VIEW_NONE + 1; view < VIEW_END; view++) {
        add_item(out, VIEW_TABLE[view].name, NULL, VIEW_TABLE[view].summary);
        for (KnobId knob = KNOB_NONE + 1; knob < KNOB_END; knob++) {
            if (KNOB_TABLE[knob].view == view) {
                buffer_format(out, ".br\n.Cm %s=\n", KNOB_TABLE[knob].name);
                add_prose(out, "", KNOB_TABLE[knob].summary);
            }
        }
    }
}

static void write_keys(Buffer *out)
{
    for (const Binding *binding = BINDINGS; binding < BINDINGS + BINDING_COUNT; binding++) {
        const Label place = binding_place(binding);
        Buffer text = {0};
        buffer_format(&text, "%s%s", place.text, binding->summary);
        add_item(out, binding->label, NULL, buffer_text(&text));
        buffer_free(&text);
    }
}

static void write_codes(Buffer *out)
{
    for (const CodeFamily *code = CODE_FAMILIES; code < CODE_FAMILIES + CODE_FAMILY_COUNT; code++) {
        Buffer text = {0};
        buffer_format(&text, "%s (%s). nt = %d and T = %d, with %d symbols%s. %s", code->summary,
                      code->source, code->nt, code->slots, code->symbols,
                      code->layered ? " in each layer" : "", code->definition);
        add_item(out, code->name, NULL, buffer_text(&text));
        buffer_free(&text);
    }
}

static void write_decoders(Buffer *out)
{
    for (int i = 0; i < DECODER_TYPE_COUNT; i++) {
        add_item(out, DECODER_TYPES[i].name, NULL, DECODER_TYPES[i].summary);
    }
}

static void write_language(Buffer *out)
{
    for (int i = 0; i < LANGUAGE_PASSAGE_COUNT; i++) {
        add_item(out, LANGUAGE_PASSAGES[i].name, NULL, LANGUAGE_PASSAGES[i].text);
    }
}

static void write_commands(Buffer *out)
{
    Arena arena = {0};
    for (int i = 0; i < command_count(); i++) {
        const Command *row = command_at(i);
        add_item(out, row->name, command_usage(row, &arena), row->summary);
        add_prose(out, "", row->details);
        for (int k = 0; k < row->option_count; k++) {
            buffer_format(out, ".br\n.Cm %s=\n", row->options[k].name);
            add_prose(out, "", row->options[k].summary);
        }
        add_aside(out, "SETTING=", row->takes_variations ? VARIATIONS_SUMMARY : NULL);
        add_aside(out, "JSON keys:", row->keys);
        Choices figures = {0};
        Buffer list = {0};
        choices_add_list(&figures, row->figures);
        choices_list(&figures, &list);
        add_aside(out, "A sweep plots:", figures.count > 0 ? buffer_finish(&list, &arena) : NULL);
        add_argument(out, ".Dl", row->example);
        buffer_add(out, "\n");
    }
    arena_clear(&arena);
}

static void write_names(Buffer *out)
{
    for (int i = 0; i < BUILT_IN_COUNT; i++) {
        if (BUILT_INS[i].summary != NULL) {
            add_item(out, BUILT_INS[i].usage, NULL, BUILT_INS[i].summary);
        }
    }
}

static void write_functions(Buffer *out)
{
    for (int i = 0; i < FUNCTION_COUNT; i++) {
        if (FUNCTIONS[i].summary != NULL) {
            add_item(out, FUNCTIONS[i].name, NULL, FUNCTIONS[i].summary);
        }
    }
}

static void write_settings(Buffer *out)
{
    for (const Setting *row = SETTING_TABLE; row < SETTING_TABLE + SETTING_COUNT; row++) {
        add_item(out, row->name, NULL, row->summary);
        add_prose(out, "", row->axis != NULL ? "It can be swept." : NULL);
        add_aside(out, "Values:", row->values);
    }
}

static void write_limits(Buffer *out)
{
    for (int i = 0; i < LIMIT_COUNT; i++) {
        const Label most = format_count(LIMIT_TABLE[i].most);
        buffer_format(out, ".It %s\n", most.text);
        add_prose(out, "", LIMIT_TABLE[i].name);
    }
}

static const struct {
    const char *marker;
    void (*write)(Buffer *out);
} TABLES[] = {
    {"options\n", write_options},     {"views\n", write_views},
    {"keys\n", write_keys},           {"codes\n", write_codes},
    {"decoders\n", write_decoders},   {"language\n", write_language},
    {"commands\n", write_commands},   {"settings\n", write_settings},
    {"limits\n", write_limits},       {"names\n", write_names},
    {"functions\n", write_functions},
};

const int REFERENCE_TABLE_COUNT = COUNT_OF(TABLES);

int reference_refresh(const char *page, Buffer *out)
{
    int written = 0;
    while (page != NULL && *page != '\0') {
        const char *line = page;
        page += strcspn(page, "\n");
        page += *page != '\0';
        buffer_add_bytes(out, line, (size_t)(page - line));
        const bool is_marker = utf8_skip(&line, ".\\\" table ");
        for (int i = 0; is_marker && i < COUNT_OF(TABLES); i++) {
            if (utf8_skip(&line, TABLES[i].marker)) {
                TABLES[i].write(out);
                page = strstr(line, ".\\\" end of table\n");
                written++;
                break;
            }
        }
    }
    return written;
}
