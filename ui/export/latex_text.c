#include "ui/export/latex_text.h"

#include <string.h>

#include "src/base/bounds.h"
#include "ui/base/utf8.h"
#include "ui/export/content.h"

#define DIGITS "0123456789"

typedef struct {
    uint32_t character;
    const char *latex;
} Spelling;

/* For math mode. Raised and lowered signs start with {}, so that two can follow each other. */
static const Spelling SIGNS[] = {
    {U'−', "-"},          {U'·', "\\cdot "},   {U'×', "\\times "},   {U'÷', "\\div "},
    {U'±', "\\pm "},      {U'√', "\\surd "},   {U'‖', "\\|"},        {U'∞', "\\infty "},
    {U'≤', "\\le "},      {U'≥', "\\ge "},     {U'≠', "\\ne "},      {U'≈', "\\approx "},
    {U'∝', "\\propto "},  {U'⊗', "\\otimes "}, {U'⊥', "\\perp "},    {U'∈', "\\in "},
    {U'→', "\\to "},      {U'←', "\\gets "},   {U'↑', "\\uparrow "}, {U'↓', "\\downarrow "},
    {U'⟨', "\\langle "},  {U'⟩', "\\rangle "}, {U'⌊', "\\lfloor "},  {U'⌋', "\\rfloor "},
    {U'∗', "*"},          {U'●', "\\bullet "}, {U'★', "\\star "},    {U'½', "\\frac12 "},
    {U'°', "{}^\\circ "}, {U'ᴴ', "{}^{H}"},    {U'ᵀ', "{}^{T}"},     {U'†', "{}^\\dagger "},
    {U'¹', "{}^{1}"},     {U'²', "{}^{2}"},    {U'³', "{}^{3}"},     {U'⁻', "{}^{-}"},
    {U'₀', "{}_{0}"},     {U'µ', "\\mu "},     {U'Γ', "\\Gamma "},   {U'Δ', "\\Delta "},
    {U'Θ', "\\Theta "},   {U'Λ', "\\Lambda "}, {U'Π', "\\Pi "},      {U'Σ', "\\Sigma "},
    {U'Φ', "\\Phi "},     {U'Ψ', "\\Psi "},    {U'Ω', "\\Omega "},   {U'α', "\\alpha "},
    {U'β', "\\beta "},    {U'γ', "\\gamma "},  {U'δ', "\\delta "},   {U'ε', "\\varepsilon "},
    {U'ζ', "\\zeta "},    {U'η', "\\eta "},    {U'θ', "\\theta "},   {U'κ', "\\kappa "},
    {U'λ', "\\lambda "},  {U'μ', "\\mu "},     {U'ν', "\\nu "},      {U'ξ', "\\xi "},
    {U'π', "\\pi "},      {U'ρ', "\\rho "},    {U'σ', "\\sigma "},   {U'τ', "\\tau "},
    {U'φ', "\\varphi "},  {U'χ', "\\chi "},    {U'ψ', "\\psi "},     {U'ω', "\\omega "},
    {'<', "<"},           {'>', ">"},          {'|', "|"},
};

/* For text mode. After the \\ that ends a row, a bare [ or * would be taken as its argument. */
static const Spelling ESCAPES[] = {
    {'#', "\\#"},
    {'$', "\\$"},
    {'%', "\\%"},
    {'&', "\\&"},
    {'_', "\\_"},
    {'{', "\\{"},
    {'}', "\\}"},
    {'[', "{[}"},
    {'*', "{*}"},
    {'`', "{`}"},
    {'"', "''"},
    {'\\', "\\textbackslash{}"},
    {'^', "\\textasciicircum{}"},
    {'~', "\\textasciitilde{}"},
    {U'–', "--"},
    {U'—', "---"},
    {U'…', "\\ldots{}"},
    {U'‘', "`"},
    {U'’', "'"},
    {U'“', "``"},
    {U'”', "''"},
    {0xA0, "~"},
};

static const char *look_up(const Spelling *spellings, int count, uint32_t character)
{
    for (int i = 0; i < count; i++) {
        if (spellings[i].character == character) {
            return spellings[i].latex;
        }
    }
    return NULL;
}

/* The accented letters that LaTeX's default fonts have. */
static bool is_latin_letter(uint32_t character)
{
    const uint32_t lower = character | 0x20U;
    return character >= U'À' && character <= U'ÿ' && lower != U'ð' && lower != U'þ';
}

static void add_text_character(Buffer *out, uint32_t character)
{
    const char *sign = look_up(SIGNS, COUNT_OF(SIGNS), character);
    const char *escape = look_up(ESCAPES, COUNT_OF(ESCAPES), character);
    if (sign != NULL) {
        buffer_format(out, "\\(%s\\)", sign);
    } else if (escape != NULL) {
        buffer_add(out, escape);
    } else if (utf8_is_control(character)) {
        buffer_add(out, " ");
    } else if (character < 0x80 || is_latin_letter(character)) {
        utf8_add(out, character);
    } else {
        buffer_format(out, "{[U+%04X]}", (unsigned)character);
    }
}

static void add_math_part(Buffer *out, const char *text, size_t length)
{
    Arena scratch = {0};
    latex_add_math(out, arena_copy(&scratch, text, length));
    arena_clear(&scratch);
}

void latex_add_text(Buffer *out, const char *text)
{
    for (const char *at = text; *at != '\0';) {
        const size_t power = content_power_length(text, at);
        if (power > 0) {
            buffer_add(out, "\\(");
            add_math_part(out, at, power);
            buffer_add(out, "\\)");
            at += power;
        } else {
            add_text_character(out, utf8_next(&at));
        }
    }
}

/* Each of these adds what starts at this place and returns its length, or returns 0. */

static size_t add_power(Buffer *out, const char *text, const char *at)
{
    const size_t length = content_power_length(text, at);
    if (length > 0) {
        const size_t brace = at[2] == '{';
        buffer_format(out, "%c^{", at[0]);
        add_math_part(out, at + 2 + brace, length - 2 - 2 * brace);
        buffer_add(out, "}");
    }
    return length;
}

/* s1I, x8 or F2, and a star after it. */
static size_t add_symbol(Buffer *out, const char *at)
{
    size_t length = strspn(at + 1, DIGITS);
    if (strchr("sxAF", at[0]) == NULL || length == 0) {
        return 0;
    }
    length += at[1 + length] == 'I' || at[1 + length] == 'Q';
    const bool is_starred = at[1 + length] == '*';
    buffer_format(out, "%c_{%.*s}%s", at[0], (int)length, at + 1, is_starred ? "^{*}" : "");
    return 1 + length + is_starred;
}

static size_t add_root(Buffer *out, const char *at)
{
    const char *radicand = at;
    const size_t length = utf8_skip(&radicand, "√") ? strspn(radicand, DIGITS ".") : 0;
    if (length == 0) {
        return 0;
    }
    buffer_format(out, "\\sqrt{%.*s}", (int)length, radicand);
    return (size_t)(radicand - at) + length;
}

/* What follows a digit in 3e-4 or in 65,536. */
static size_t add_inside_number(Buffer *out, const char *text, const char *at)
{
    if (at == text || strchr(DIGITS, at[-1]) == NULL) {
        return 0;
    }
    if (at[0] == ',' && strspn(at + 1, DIGITS) > 0) {
        buffer_add(out, "{,}");
        return 1;
    }
    const size_t sign = at[1] == '-';
    const size_t digits = strspn(at + 1 + sign, DIGITS);
    if (at[0] != 'e' || digits == 0) {
        return 0;
    }
    buffer_format(out, "{\\times}10^{%.*s}", (int)(sign + digits), at + 1);
    return 1 + sign + digits;
}

static size_t add_math_character(Buffer *out, const char *at)
{
    const char *next = at;
    const uint32_t character = utf8_next(&next);
    const char *sign = look_up(SIGNS, COUNT_OF(SIGNS), character);
    if (sign != NULL) {
        buffer_add(out, sign);
    } else if (character > ' ' && character < 0x7F && character != '\'' &&
               look_up(ESCAPES, COUNT_OF(ESCAPES), character) == NULL) {
        utf8_add(out, character);
    } else {
        buffer_add(out, "\\mbox{");
        add_text_character(out, character);
        buffer_add(out, "}");
    }
    return (size_t)(next - at);
}

void latex_add_math(Buffer *out, const char *text)
{
    for (const char *at = text; *at != '\0';) {
        size_t length = *at == ' ' ? 1 : add_power(out, text, at);
        length = length > 0 ? length : add_symbol(out, at);
        length = length > 0 ? length : add_root(out, at);
        length = length > 0 ? length : add_inside_number(out, text, at);
        at += length > 0 ? length : add_math_character(out, at);
    }
}
