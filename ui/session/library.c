#include "ui/session/library.h"

#include <stdlib.h>
#include <string.h>

#include "src/code/catalogue.h"
#include "ui/base/format.h"
#include "ui/base/utf8.h"

void library_free(Library *library)
{
    for (OwnCode *code = library->newest; code != NULL; code = code->older) {
        codeword_free(&code->codeword);
    }
    arena_clear(&library->arena);
}

/* Among the user's own codes; or −1. */
static int own_index_of(const Library *library, const char *name)
{
    for (int i = 0; i < library->own_code_count; i++) {
        if (names_equal(library->own_codes[i]->name, name)) {
            return i;
        }
    }
    return -1;
}

/* A code of the user's own hides a built-in one of the same name. */
static bool is_hidden(const Library *library, int family)
{
    return family >= RESERVED_FAMILY_COUNT &&
           own_index_of(library, CODE_FAMILIES[family].name) >= 0;
}

int library_code_count(const Library *library)
{
    int count = library->own_code_count;
    for (int family = 0; family < CODE_FAMILY_COUNT; family++) {
        count += !is_hidden(library, family);
    }
    return count;
}

const CodeFamily *library_code(const Library *library, int index)
{
    for (int family = 0; family < CODE_FAMILY_COUNT; family++) {
        if (!is_hidden(library, family) && index-- == 0) {
            return &CODE_FAMILIES[family];
        }
    }
    return library->own_codes[index];
}

void library_code_choices(const Library *library, Choices *choices)
{
    for (int i = 0; i < library_code_count(library); i++) {
        choices_add(choices, library_code(library, i)->name);
    }
}

Status library_find_code(const Library *library, const char *name, const CodeFamily **out,
                         Error *error)
{
    Choices choices = {0};
    library_code_choices(library, &choices);
    choices.lister = "The command codes";
    int index = 0;
    TRY(choices_pick(&choices, "code", name, &index, error));
    *out = library_code(library, index);
    return STATUS_OK;
}

static bool is_reserved(const char *name)
{
    Choices choices = {0};
    CHOICES_ADD_TABLE(&choices, CODE_FAMILIES, RESERVED_FAMILY_COUNT);
    return choices_find(&choices, name) >= 0;
}

static bool can_be_in_name(uint32_t character)
{
    return !utf8_is_control(character) && character != ',' && character != '[';
}

const char *library_name_like(const char *stem, Arena *arena)
{
    Buffer name = {0};
    while (*stem != '\0' && name.length < NAME_SIZE - sizeof "my-" - sizeof(uint32_t)) {
        const uint32_t character = utf8_next(&stem);
        utf8_add(&name, can_be_in_name(character) ? character : '-');
    }
    const char *made = buffer_finish(&name, arena);
    const bool is_taken = is_reserved(made) || names_equal(made, "");
    return is_taken ? arena_format(arena, "my-%s", made) : made;
}

static Status check_name(const Library *library, const char *name, Error *error)
{
    const Label quoted = format_quoted(name);
    bool is_plain = !names_equal(name, "") && strlen(name) < NAME_SIZE;
    for (const char *at = name; *at != '\0' && is_plain;) {
        is_plain = can_be_in_name(utf8_next(&at));
    }
    if (!is_plain) {
        return INVALID(error,
                       "%s cannot name a code. A name has 1 to %d bytes, and no comma, [ or "
                       "control character",
                       quoted.text, NAME_SIZE - 1);
    }
    if (is_reserved(name)) {
        return INVALID(error, "%s is a built-in code; give yours another name", quoted.text);
    }
    if (own_index_of(library, name) < 0 && library->own_code_count == MAX_OWN_CODES) {
        return FAIL(error, STATUS_TOO_LARGE, "the limit is %d codes of your own; reuse a name",
                    MAX_OWN_CODES);
    }
    return STATUS_OK;
}

static OwnCode *keep_code(Library *library, const char *name, const CodeFamily *family)
{
    OwnCode *code = arena_allocate(&library->arena, 1, sizeof *code);
    code->family = *family;
    code->family.name = arena_format(&library->arena, "%s", name);
    code->family.source = "you";
    code->older = library->newest;
    library->newest = code;
    return code;
}

Status library_make_code(Library *library, const char *name, const Codeword *codeword,
                         const Weights *weights, const CodeFamily **out, Error *error)
{
    TRY(check_name(library, name, error));
    TRY(code_check_weights(weights->at, weights->count, error));
    CMatrix *kept = arena_allocate(&library->arena, (size_t)weights->count, sizeof *kept);
    memcpy(kept, weights->at, (size_t)weights->count * sizeof *kept);
    const CodeFamily family = {
        .summary = "Your own code",
        .definition = codeword->text,
        .nt = kept->rows,
        .slots = kept->cols,
        .symbols = weights->count / 2,
        .has_phi = workspace_find(codeword->parameters, "phi") != NULL,
        .theta = code_own_angle(codeword->parameters, "theta", 0.0),
        .is_rounded = weights->is_rounded,
        .weights = kept,
    };
    OwnCode *code = keep_code(library, name, &family);
    code->codeword = *codeword;
    *out = &code->family;
    return STATUS_OK;
}

static const char *name_of_copy(const char *original, Arena *arena)
{
    const char *end = original;
    while (*end != '\0' &&
           end - original < NAME_SIZE - (int)(sizeof "-edited" + sizeof(uint32_t))) {
        utf8_next(&end);
    }
    return arena_format(arena, "%.*s-edited", (int)(end - original), original);
}

Status library_make_copy(Library *library, const CodeFamily *family, int weight,
                         const CMatrix *matrix, bool is_rounded, const CodeFamily **out,
                         Error *error)
{
    const CodeFamily *original = code_original(family);
    const OwnCode *present = original != family ? own_code_of(family) : NULL;
    const int before = present != NULL ? present->replacement_count : 0;
    Arena *arena = &library->arena;
    const char *name = name_of_copy(original->name, arena);
    TRY(check_name(library, name, error));
    Replacement *replacements = arena_allocate(arena, (size_t)before + 1, sizeof *replacements);
    int count = 0;
    for (int i = 0; i < before; i++) {
        if (present->replacements[i].weight != weight) {
            replacements[count++] = present->replacements[i];
        }
    }
    if (matrix != NULL) {
        replacements[count++] = (Replacement){weight, *matrix};
    }
    *out = original;
    if (count > 0) {
        OwnCode *copy = keep_code(library, name, family);
        copy->family.summary = arena_format(arena, "%s, with %d weight%s replaced", original->name,
                                            count, plural(count));
        copy->family.definition = copy->family.summary;
        copy->family.is_rounded |= is_rounded;
        copy->family.in_paper = copy->family.from_generators = false;
        copy->original = original;
        copy->replacements = replacements;
        copy->replacement_count = count;
        *out = &copy->family;
    }
    return STATUS_OK;
}

void library_publish_code(Library *library, const CodeFamily *family)
{
    const int index = own_index_of(library, family->name);
    library->own_codes[index >= 0 ? index : library->own_code_count++] = family;
}

/* qam16 is 16qam. QPSK is what people call 4-QAM, and 2-PSK is BPSK. */
static Label usual_spelling(const char *name)
{
    static const char *const SYNONYMS[][2] = {
        {"qpsk", "4qam"}, {"4psk", "4qam"}, {"2psk", "bpsk"}, {"2qam", "bpsk"}};
    const int letters = (int)strcspn(name, "0123456789");
    const Label turned = label_format("%s%.*s", name + letters, letters, name);
    for (int i = 0; i < COUNT_OF(SYNONYMS); i++) {
        if (names_equal(turned.text, SYNONYMS[i][0])) {
            return label_format("%s", SYNONYMS[i][1]);
        }
    }
    return turned;
}

Status library_find_constellation(Library *library, const char *name, const Constellation **out,
                                  Error *error)
{
    Choices choices = {0};
    CHOICES_ADD_TABLE(&choices, CONSTELLATION_TYPES, CONSTELLATION_TYPE_COUNT);
    const Label usual = usual_spelling(name);
    int index = choices_find(&choices, usual.text);
    if (index < 0) {
        TRY(choices_pick(&choices, "constellation", name, &index, error));
    }
    if (library->constellations == NULL) {
        library->constellations =
            arena_allocate(&library->arena, (size_t)choices.count, sizeof(Constellation));
    }
    if (library->constellations[index].size == 0) {
        constellation_build(&library->constellations[index], &CONSTELLATION_TYPES[index]);
    }
    *out = &library->constellations[index];
    return STATUS_OK;
}

const Constellation *library_keep_constellation(Library *library, const Constellation *made)
{
    return memcpy(arena_allocate(&library->arena, 1, sizeof *made), made, sizeof *made);
}
