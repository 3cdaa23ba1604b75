#include "ui/session/library.h"

#include <stdlib.h>
#include <string.h>

#include "src/code/catalogue.h"
#include "ui/base/format.h"
#include "ui/base/utf8.h"

void library_free(Library *library)
{
    arena_clear(&library->arena);
}

int library_code_count(const Library *library)
{
    return CODE_FAMILY_COUNT + library->own_code_count;
}

const CodeFamily *library_code(const Library *library, int index)
{
    return index < CODE_FAMILY_COUNT ? &CODE_FAMILIES[index]
                                     : library->own_codes[index - CODE_FAMILY_COUNT];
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
    int index = 0;
    TRY(choices_pick(&choices, "code", name, &index, error));
    *out = library_code(library, index);
    return STATUS_OK;
}

bool code_is_own(const CodeFamily *family)
{
    return family->weights != NULL;
}

static int index_of(const Library *library, const char *name)
{
    Choices choices = {0};
    library_code_choices(library, &choices);
    return choices_find(&choices, name);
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
    const bool is_taken = index_of(&(Library){0}, made) >= 0 || names_equal(made, "");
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
    const int index = index_of(library, name);
    if (index >= 0 && index < CODE_FAMILY_COUNT) {
        return INVALID(error, "%s is a built-in code; give yours another name", quoted.text);
    }
    if (index < 0 && library->own_code_count == MAX_OWN_CODES) {
        return FAIL(error, STATUS_TOO_LARGE, "the limit is %d codes of your own; reuse a name",
                    MAX_OWN_CODES);
    }
    return STATUS_OK;
}

static Status check_weights(const CMatrix *weights, int count, Error *error)
{
    const int most = weights->rows * weights->cols;
    if (count > 2 * most) {
        return INVALID(
            error,
            "a codeword of %dx%d carries at most %d complex symbol%s, so the weights of x%d "
            "and later must be dependent",
            weights->rows, weights->cols, most, plural(most), most + 1);
    }
    const int k = code_first_dependent_weight(weights, count, ROUNDED_TOLERANCE);
    if (k >= 0 && cmatrix_norm(&weights[k]) == 0.0) {
        return INVALID(error, "x%d%c is never sent: its weight, number %d, is zero", k / 2 + 1,
                       "IQ"[k % 2], k + 1);
    }
    if (k >= 0) {
        return INVALID(error,
                       "the weights are dependent: that of x%d%c, number %d, is a combination of "
                       "earlier ones, so no receiver could tell the symbols apart",
                       k / 2 + 1, "IQ"[k % 2], k + 1);
    }
    return STATUS_OK;
}

/* 0.5 is exact, and so in effect is 0.7071067811865476; but 0.70711 was rounded, and so was
 * 0.7071067690849304, which fits single precision. */
static bool has_rounded_numbers(const char *definition)
{
    for (const char *at = strchr(definition, '.'); at != NULL; at = strchr(at + 1, '.')) {
        const size_t decimals = strspn(at + 1, "0123456789");
        const char *start = at;
        while (start > definition && start[-1] >= '0' && start[-1] <= '9') {
            start--;
        }
        const double value = strtod(start, NULL);
        const bool is_single_precision = decimals > 11 && (double)(float)value == value;
        if ((decimals >= 3 && decimals <= 11) || is_single_precision) {
            return true;
        }
    }
    return false;
}

Status library_make_code(Library *library, const char *name, const char *definition,
                         const CMatrix *weights, int count, const CodeFamily **out, Error *error)
{
    TRY(check_name(library, name, error));
    TRY(check_weights(weights, count, error));
    Arena *arena = &library->arena;
    CMatrix *kept = arena_allocate(arena, (size_t)count, sizeof *kept);
    memcpy(kept, weights, (size_t)count * sizeof *kept);
    CodeFamily *family = arena_allocate(arena, 1, sizeof *family);
    *family = (CodeFamily){
        .name = arena_format(arena, "%s", name),
        .summary = "Your own code",
        .source = "you",
        .definition = arena_format(arena, "%s", definition),
        .nt = weights->rows,
        .slots = weights->cols,
        .symbols = count / 2,
        .is_rounded = has_rounded_numbers(definition),
        .weights = kept,
    };
    *out = family;
    return STATUS_OK;
}

void library_publish_code(Library *library, const CodeFamily *family)
{
    const int index = index_of(library, family->name);
    library->own_codes[index >= 0 ? index - CODE_FAMILY_COUNT : library->own_code_count++] = family;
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
