#include "ui/query/options.h"

#include <assert.h>
#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "ui/base/text.h"
#include "ui/lang/literal.h"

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
    while (at > text &&
           (isalnum((unsigned char)at[-1]) || at[-1] == '_' || (unsigned char)at[-1] >= 0x80)) {
        at--;
    }
    return at + strspn(at, "0123456789");
}

/* Stands for a quoted value in a text that is searched for the next option. */
#define MASK "\x01"

/* The words as one text. A quoted word after an = is masked, and added to `quoted`. */
static const char *join_masked(Words words, Arena *arena, const char **quoted)
{
    Buffer text = {0};
    for (int i = 0; i < words.count; i++) {
        const Word *word = &words.at[i];
        const bool is_value =
            word->quote != QUOTE_NONE && text.length > 0 && text.bytes[text.length - 1] == '=';
        if (is_value) {
            *quoted++ = word->text;
        }
        buffer_add_item(&text, " ", is_value ? MASK : word->text);
    }
    return buffer_finish(&text, arena);
}

Status options_split(Words words, const Choices *names, Arena *arena, NamedTexts *out, Error *error)
{
    const char **quoted_values = arena_allocate(arena, (size_t)words.count + 1, sizeof(char *));
    const char *at = join_masked(words, arena, quoted_values);
    if (*at != '\0' && (names->count == 0 || next_option(at) != at)) {
        const Label quoted = format_quoted(words_join(words, arena));
        Buffer list = {0};
        choices_list(names, &list);
        return INVALID(error, "%s is not an option. %s%s", quoted.text,
                       names->count > 0 ? "Write NAME=VALUE, where NAME is "
                                        : "There are none here",
                       buffer_finish(&list, arena));
    }
    *out = (NamedTexts){arena_allocate(arena, MAX_OPTIONS + MAX_VARIATIONS, sizeof *out->at), 0};
    while (*at != '\0') {
        const char *equals = at + strcspn(at, "=");
        const char *name = trimmed(at, equals, arena);
        at = next_option(equals + 1);
        const char *value = trimmed(equals + 1, at, arena);
        for (int i = 0; i < out->count; i++) {
            if (names_equal(out->at[i].name, name)) {
                return INVALID(error, "%.60s is given twice", name);
            }
        }
        if (*value == '\0') {
            return INVALID(error, "%.60s= has no value", name);
        }
        if (*value == *MASK && *quoted_values != NULL) {
            value = arena_format(arena, "%s%s", *quoted_values++, value + 1);
        }
        if (out->count == MAX_OPTIONS + MAX_VARIATIONS) {
            return FAIL(error, STATUS_TOO_LARGE, "a command has at most %d options", out->count);
        }
        out->at[out->count++] = (NamedText){name, value};
    }
    return STATUS_OK;
}

NamedText options_split_assignment(Words words, Arena *arena)
{
    const char *text = words_join(words, arena);
    const size_t length = strcspn(text, " =");
    return (NamedText){arena_copy(arena, text, length),
                       text + length + strspn(text + length, " =")};
}

bool options_may_begin(Words words, int word)
{
    return words.at[word].quote == QUOTE_NONE &&
           (strchr(words.at[word].text, '=') != NULL ||
            (word + 1 < words.count && *words.at[word + 1].text == '='));
}

int options_begun_by(const Command *command, Words words, int word)
{
    const char *text = words.at[word].text;
    const size_t length = strcspn(text, "=");
    const Label name = label_format("%.*s", (int)length, text);
    Choices names = {0};
    CHOICES_ADD_TABLE(&names, command->options, command->option_count);
    return options_may_begin(words, word) ? choices_find(&names, name.text) : -1;
}

static Variation *variation_of(const Tunable *tunable, Query *query)
{
    for (Variation *known = query->variations; known < query->variations + query->variation_count;
         known++) {
        if (strcmp(known->tunable.name.text, tunable->name.text) == 0) {
            return known;
        }
    }
    if (query->variation_count == MAX_VARIATIONS) {
        return NULL;
    }
    query->variations[query->variation_count] = (Variation){.tunable = *tunable};
    return &query->variations[query->variation_count++];
}

static void add_value(Variation *variation, Given value, Arena *arena)
{
    variation->values =
        arena_grow(arena, variation->values, (size_t)variation->count, sizeof *variation->values);
    variation->values[variation->count++] = value;
}

/* For a setting that takes one number, a range or a vector is so many values. */
static void add_values(Variation *variation, const Given *given, Arena *arena)
{
    const Setting *setting = variation->tunable.setting;
    const Value *value = &given->value;
    if ((setting != NULL && setting->form != TAKES_NUMBER) || !value_is_real(value) ||
        value_is_number(value) || !value_is_vector(value)) {
        add_value(variation, *given, arena);
        return;
    }
    for (int i = 0; i < value_entries(value); i++) {
        add_value(variation, given_quantity((Quantity){creal(value->at[i]), value->unit}, arena),
                  arena);
    }
}

Status options_add_variation(const Scope *scope, const Tunable *tunable, const char *list,
                             Query *query, Error *error)
{
    Variation *variation = variation_of(tunable, query);
    if (variation == NULL) {
        return FAIL(error, STATUS_TOO_LARGE, "at most %d settings can vary at once",
                    MAX_VARIATIONS);
    }
    Arena *arena = &query->arena;
    const bool has_names = tunable->setting != NULL && tunable->setting->form == TAKES_NAME;
    for (char *rest = arena_format(arena, "%s", list); rest != NULL;) {
        const char *item =
            has_names ? text_split(&rest, ",") : text_split_outside_brackets(&rest, ",");
        item = trimmed(item, item + strlen(item), arena);
        if (*item != '\0') {
            Given given = tunable_read(tunable, scope, item, arena);
            given.value = value_copy(&given.value, arena);
            add_values(variation, &given, arena);
        }
        if (variation->count > MAX_RANGE_POINTS) {
            return FAIL(error, STATUS_TOO_LARGE, "the range passes the limit of %d points",
                        MAX_RANGE_POINTS);
        }
    }
    return variation->count > 0
               ? STATUS_OK
               : INVALID(error, "no %s is named%s", tunable->name.text,
                         tunable->setting == &SETTING_TABLE[0] ? "; codes lists them" : "");
}

static Status read_snrs(const Scope *scope, const char *name, OptionValue *out, Arena *arena,
                        Error *error)
{
    TRY(quantities_read(scope, out->text, arena, &out->range, error));
    Buffer written = {0};
    for (const Quantity *snr = out->range.at; snr < out->range.at + out->range.count; snr++) {
        const Label value = quantity_text(*snr);
        if (snr->value < LOWEST_SNR_DB || snr->value > HIGHEST_SNR_DB ||
            snr->unit == UNIT_DEGREES) {
            buffer_free(&written);
            return INVALID(error, "%s goes from %g to %g dB, so it cannot be %s", name,
                           LOWEST_SNR_DB, HIGHEST_SNR_DB, value.text);
        }
        buffer_add_item(&written, ",", value.text);
    }
    out->text = buffer_finish(&written, arena);
    return STATUS_OK;
}

static Status read_number(const Scope *scope, const CommandOption *option, OptionValue *out,
                          Arena *arena, Error *error)
{
    const Given given = given_read(scope, out->text, LIST_NONE, arena);
    const double highest = option->highest > 0.0 ? option->highest : LARGEST_COUNT;
    if (option->type == AS_REAL) {
        TRY(given_as_real(&given, option->name, option->lowest, highest, &out->real, error));
        const Label number = format_lossless(out->real);
        out->text = arena_format(arena, "%s", number.text);
    } else {
        TRY(given_as_count(&given, option->name, (uint64_t)option->lowest, (uint64_t)highest,
                           &out->count, error));
        out->text = arena_format(arena, "%" PRIu64, out->count);
    }
    return STATUS_OK;
}

static Status read_option(const Scope *scope, const CommandOption *option, OptionValue *out,
                          Query *query, Arena *arena, Error *error)
{
    Choices choices = {0};
    switch (option->type) {
    case AS_COUNT:
    case AS_REAL:
        return read_number(scope, option, out, arena, error);
    case AS_SNRS:
    case AS_EBN0S:
        query->influences &= ~(unsigned)AFFECTS_SNR;
        return read_snrs(scope, option->name, out, arena, error);
    case AS_CHOICE:
        choices_add_list(&choices, option->choices);
        return choices_pick(&choices, option->name, out->text, &out->choice, error);
    case AS_CODES:
        return options_add_variation(scope, &(Tunable){&SETTING_TABLE[0], {"code"}}, out->text,
                                     query, error);
    case AS_FIGURE:
    case AS_FILE:
    case AS_TEXT:
        break;
    }
    return STATUS_OK;
}

static Status read_pair(Call *call, const Scope *scope, const NamedText *pair, OptionValue *values,
                        Query *query, Arena *arena)
{
    const Command *command = call->command;
    const Settings *settings = &call->model->settings;
    Choices names = {.lister = arena_format(&call->scratch, "help %s", command->name)};
    CHOICES_ADD_TABLE(&names, command->options, command->option_count);
    if (command->takes_variations && choices_find(&names, pair->name) < 0 &&
        tunable_is_named(settings, pair->name)) {
        Tunable tunable;
        TRY(tunable_find(settings, pair->name, &tunable, call->error));
        if ((tunable_influence(&tunable) & ~command->ignores) == 0) {
            return INVALID(call->error, "%s has no effect on %s, so it is not an option",
                           tunable.name.text, command->name);
        }
        return options_add_variation(scope, &tunable, pair->value, query, call->error);
    }
    int index = 0;
    TRY(choices_pick(&names, "option", pair->name, &index, call->error));
    values[index].is_given = true;
    values[index].text = pair->value;
    return read_option(scope, &command->options[index], &values[index], query, arena, call->error);
}

static Status check_operands(Call *call)
{
    const Command *command = call->command;
    const Words operands = call->operands;
    const bool is_short = operands.count < command->fewest_words;
    if (!is_short && (command->most_words == ANY_NUMBER || operands.count <= command->most_words)) {
        return STATUS_OK;
    }
    const char *usage = command_usage(command, &call->scratch);
    if (is_short) {
        return INVALID(call->error, "%s needs more: %s %s", command->name, command->name, usage);
    }
    const Label extra = format_quoted(operands.at[command->most_words].text);
    return INVALID(call->error, "%s is one word too many. The form is: %s%s%s", extra.text,
                   command->name, *usage != '\0' ? " " : "", usage);
}

static bool begins_options(Call *call, Words words, int word)
{
    const Command *command = call->command;
    if (command->begins_options != NULL) {
        return command->begins_options(call, words, word);
    }
    return command->option_count > 0 &&
           (command->most_words == 0 || options_begun_by(command, words, word) >= 0);
}

/* Moves the command's flag from the end of its options to the end of its operands. */
static void take_last_flag(Call *call, Words *options, Arena *arena)
{
    const Word *last = options->count > 1 ? &options->at[options->count - 1] : NULL;
    if (last != NULL && call->command->is_flag != NULL && call->command->is_flag(last)) {
        const size_t count = (size_t)call->operands.count;
        Word *operands = arena_allocate(arena, count + 1, sizeof *operands);
        memcpy(operands, call->operands.at, count * sizeof *operands);
        operands[count] = *last;
        call->operands = (Words){operands, (int)count + 1};
        options->count--;
    }
}

Status options_read(Call *call, const Scope *scope, Words words, OptionValue values[MAX_OPTIONS],
                    Query *query, Arena *arena)
{
    const Command *command = call->command;
    assert(command->option_count <= MAX_OPTIONS);
    call->operands = (Words){words.at, 0};
    while (call->operands.count < words.count &&
           !begins_options(call, words, call->operands.count)) {
        call->operands.count++;
    }
    Words options = words_after(words, call->operands.count);
    take_last_flag(call, &options, arena);
    TRY(check_operands(call));
    for (int i = 0; i < command->option_count; i++) {
        const double otherwise = command->options[i].otherwise;
        values[i] = (OptionValue){.count = (uint64_t)fmax(0.0, otherwise), .real = otherwise};
    }
    call->options = values;
    if (options.count == 0) {
        return STATUS_OK;
    }
    Choices names = {0};
    CHOICES_ADD_TABLE(&names, command->options, command->option_count);
    NamedTexts pairs;
    TRY(options_split(options, &names, arena, &pairs, call->error));
    for (int i = 0; i < pairs.count; i++) {
        TRY(read_pair(call, scope, &pairs.at[i], values, query, arena));
    }
    return STATUS_OK;
}

const OptionValue *options_of_type(const Query *query, OptionType type)
{
    for (int i = 0; i < query->command->option_count; i++) {
        if (query->command->options[i].type == type && query->options[i].is_given) {
            return &query->options[i];
        }
    }
    return NULL;
}

void variation_write(const Variation *variation, Buffer *out)
{
    const Setting *setting = variation->tunable.setting;
    for (const Given *given = variation->values; given < variation->values + variation->count;
         given++) {
        buffer_add(out, given > variation->values ? "," : "");
        const bool may_be_name = setting != NULL && setting->choices != NULL;
        if (given->value.kind == VALUE_WORD || (may_be_name && value_entries(&given->value) < 2)) {
            buffer_add(out, given->text);
        } else {
            literal_write_value(&given->value, out);
        }
    }
}

void options_write(const Query *query, Buffer *out)
{
    const Command *command = query->command;
    for (int i = 0; i < command->option_count; i++) {
        const OptionType type = command->options[i].type;
        if (query->options[i].is_given && type != AS_CODES && type != AS_FILE) {
            buffer_format(out, " %s=%s", command->options[i].name, query->options[i].text);
        }
    }
    for (int i = 0; command->takes_variations && i < query->variation_count; i++) {
        buffer_format(out, " %s=", query->variations[i].tunable.name.text);
        variation_write(&query->variations[i], out);
    }
}
