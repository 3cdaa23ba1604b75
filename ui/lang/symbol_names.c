#include "ui/lang/symbol_names.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "ui/lang/evaluate.h"

enum { NO_NUMBER = -1, MOST_SPELLINGS = 8 * MAX_SYMBOLS };

typedef struct {
    Label name;
    NumberedName parts; /* a single letter has NO_NUMBER */
    bool is_standard;   /* its letter is x or s */
} SymbolName;

typedef struct {
    SymbolName at[MOST_SPELLINGS];
    int count;
    bool has_standard; /* as a name, or inside a variable */
} SymbolNames;

static void consider(const Scope *scope, const char *name, SymbolNames *found)
{
    const NameClass class = scope_classify(scope, name);
    found->has_standard |= class == NAME_SYMBOL || class == NAME_LINEAR;
    SymbolName candidate = {.name = label_format("%s", name), .is_standard = class == NAME_SYMBOL};
    if (class == NAME_SYMBOL) {
        name_is_symbol(name, &candidate.parts);
    } else if (class == NAME_UNKNOWN && name[1] == '\0') {
        candidate.parts = (NumberedName){.letter = *name, .number = NO_NUMBER};
    } else if (class != NAME_UNKNOWN || !name_is_numbered(name, &candidate.parts)) {
        return;
    }
    for (int i = 0; i < found->count; i++) {
        if (strcmp(found->at[i].name.text, name) == 0) {
            return;
        }
    }
    if (found->count < MOST_SPELLINGS) {
        found->at[found->count++] = candidate;
    }
}

static void collect(const Scope *scope, const Syntax *node, SymbolNames *found)
{
    const Label member = call_as_name(node);
    if (node->kind == SYNTAX_NAME) {
        consider(scope, node->name, found);
    } else if (*member.text != '\0' && scope_classify(scope, node->name) == NAME_UNKNOWN) {
        consider(scope, member.text, found);
    }
    for (const Syntax *child = node->first; child != NULL; child = child->next) {
        collect(scope, child, found);
    }
}

/* The letter that most numbered names have; or 0. */
static char commonest_letter(const SymbolNames *found)
{
    int uses[128] = {0};
    int best = 0;
    for (int i = 0; i < found->count; i++) {
        const int letter = (unsigned char)found->at[i].parts.letter;
        uses[letter] += found->at[i].parts.number != NO_NUMBER;
        best = uses[letter] > uses[best] ? letter : best;
    }
    return (char)best;
}

static void keep_one_family(SymbolNames *found)
{
    const char letter = commonest_letter(found);
    int kept = 0;
    for (int i = 0; i < found->count; i++) {
        const SymbolName *candidate = &found->at[i];
        const bool is_of_letter =
            candidate->parts.letter == letter && candidate->parts.number != NO_NUMBER;
        if (found->has_standard ? candidate->is_standard : letter == 0 || is_of_letter) {
            found->at[kept++] = *candidate;
        }
    }
    found->count = kept;
}

static int in_order_of_symbols(const void *first, const void *second)
{
    const NumberedName *a = &((const SymbolName *)first)->parts;
    const NumberedName *b = &((const SymbolName *)second)->parts;
    if (a->number != b->number) {
        return a->number < b->number ? -1 : 1;
    }
    const int by_alphabet = tolower(a->letter) - tolower(b->letter);
    return by_alphabet != 0 ? by_alphabet : 256 * (b->letter - a->letter) + a->part - b->part;
}

static void note_shared_numbers(const Scope *scope, const SymbolNames *found)
{
    for (int i = 1; i < found->count; i++) {
        const SymbolName *candidate = &found->at[i];
        if (candidate->parts.number == candidate[-1].parts.number &&
            candidate->parts.letter != candidate[-1].parts.letter) {
            scope_note(scope,
                       "%s and %s were read as one symbol. If they are two, give them two numbers",
                       candidate[-1].name.text, candidate->name.text);
            return;
        }
    }
}

static Status define_all(const SymbolNames *found, Workspace **names, Buffer *account, Error *error)
{
    const int first_number = found->at[0].parts.number == 0 ? 0 : 1;
    for (int i = 0; i < found->count; i++) {
        const SymbolName *candidate = &found->at[i];
        const NumberedName *parts = &candidate->parts;
        const int symbol = parts->number == NO_NUMBER ? i : parts->number - first_number;
        if (symbol >= MAX_SYMBOLS) {
            return INVALID(error, "%s is past the last symbol; they are numbered from 1 to %d",
                           candidate->name.text, MAX_SYMBOLS);
        }
        Arena arena = {0};
        const Value value = value_of_symbol('x', symbol, parts->part, &arena);
        workspace_define(names, definition_of_value(candidate->name.text, &value));
        buffer_add_item(
            account, ", ",
            arena_format(&arena, "%s is x%d%.1s", candidate->name.text, symbol + 1, &parts->part));
        arena_clear(&arena);
    }
    return STATUS_OK;
}

Status symbol_names_define(const Scope *scope, const Syntax *codeword, Workspace **names,
                           Error *error)
{
    SymbolNames *found = allocate(1, sizeof *found);
    collect(scope, codeword, found);
    keep_one_family(found);
    qsort(found->at, (size_t)found->count, sizeof *found->at, in_order_of_symbols);
    if (found->has_standard) {
        note_shared_numbers(scope, found);
    }
    Status status = STATUS_OK;
    if (found->count > 0 && (!found->has_standard || found->at[0].parts.number == 0)) {
        Buffer account = {0};
        status = define_all(found, names, &account, error);
        scope_note(scope, "of the symbols, %s", buffer_text(&account));
        buffer_free(&account);
    }
    free(found);
    return status;
}
