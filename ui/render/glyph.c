#include "ui/render/glyph.h"

#include <wchar.h>

#include "src/base/bounds.h"
#include "ui/base/utf8.h"

/* Signs that are used for drawing stay one column wide. */
static const struct {
    uint32_t character;
    const char *ascii;
} SPELLINGS[] = {
    {U'−', "-"},    {U'·', "."},     {U'─', "-"},   {U'│', "|"},   {U'█', "#"},     {U'▀', "\""},
    {U'▄', "o"},    {U'░', "-"},     {U'▒', "+"},   {U'▓', "%"},   {U'┌', "+"},     {U'┐', "+"},
    {U'└', "+"},    {U'┘', "+"},     {U'├', "+"},   {U'┤', "+"},   {U'┬', "+"},     {U'┴', "+"},
    {U'┼', "+"},    {U'┊', ":"},     {U'┈', "."},   {U'●', "o"},   {U'○', "O"},     {U'▲', "^"},
    {U'▼', "v"},    {U'■', "#"},     {U'□', "H"},   {U'◆', "@"},   {U'◇', "0"},     {U'★', "*"},
    {U'×', "x"},    {U'▶', ">"},     {U'◀', "<"},   {U'→', ">"},   {U'←', "<"},     {U'↑', "^"},
    {U'↓', "v"},    {U'↗', "/"},     {U'↙', "/"},   {U'↖', "\\"},  {U'↘', "\\"},    {U'⊥', "+"},
    {U'↵', "$"},    {U'–', "-"},     {U'—', "--"},  {U'…', "..."}, {U'θ', "theta"}, {U'φ', "phi"},
    {U'π', "pi"},   {U'α', "alpha"}, {U'ρ', "rho"}, {U'Δ', "d"},   {U'Σ', "sum"},   {U'°', " deg"},
    {U'√', "sqrt"}, {U'‖', "||"},    {U'ᴴ', "^H"},  {U'ᵀ', "^T"},  {U'²', "^2"},    {U'½', "1/2"},
    {U'∞', "inf"},  {U'≤', "<="},    {U'≥', ">="},  {U'≠', "!="},  {U'≈', "~"},     {U'∝', "~"},
    {U'±', "+-"},   {U'⊗', "(x)"},   {U'‘', "'"},   {U'’', "'"},   {U'“', "\""},    {U'”', "\""},
    {U'ß', "ss"},   {U'∠', "<"},     {U'△', "A"},   {U'§', "$"},   {0xA0, " "},     {U'Ã', "A~"},
};

static void add_in_ascii(Buffer *out, uint32_t character)
{
    static const char UNACCENTED[] =
        "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy";
    for (int i = 0; i < COUNT_OF(SPELLINGS); i++) {
        if (SPELLINGS[i].character == character) {
            buffer_add(out, SPELLINGS[i].ascii);
            return;
        }
    }
    if (character >= U'À' && character <= U'ÿ') {
        buffer_add_bytes(out, &UNACCENTED[character - U'À'], 1);
    } else {
        buffer_add(out, (character & ~0xFFU) == BRAILLE_BLANK ? "." : "?");
    }
}

void glyph_add_printable(Buffer *out, const char *text, bool ascii)
{
    while (*text != '\0') {
        const uint32_t character = utf8_next(&text);
        if (character == '\t') {
            buffer_add(out, " ");
        } else if (character != '\n' && utf8_is_control(character)) {
            buffer_format(out, character < 0x100 ? "\\x%02x" : "\\u%04x", (unsigned)character);
        } else if (ascii && character >= 0x80) {
            add_in_ascii(out, character);
        } else {
            utf8_add(out, character);
        }
    }
}

int glyph_width(uint32_t character)
{
    const int width = character < 0x80 ? 1 : wcwidth((wchar_t)character);
    return width < 0 ? 1 : width;
}
