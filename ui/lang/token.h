/* The smallest pieces of an expression, as a keyboard, a paper or LaTeX spells them. Each function
 * moves past its piece if the text starts with one, and otherwise leaves the position alone. */
#ifndef STBCX_UI_LANG_TOKEN_H
#define STBCX_UI_LANG_TOKEN_H

#include "ui/lang/arithmetic.h"

/* Spaces, and LaTeX that only spaces or sizes things, such as \, and \left. */
bool token_space(const char **at, bool takes_newlines);

/* The first of the spellings, which end in NULL, that the text starts with. A LaTeX command must
 * end where the spelling does. */
bool token_one_of(const char **at, const char *const *spellings);
bool token_is(const char **at, const char *spelling);

bool token_minus(const char **at);

/* *, /, .* or ./ in any spelling. */
bool token_product_sign(const char **at, Operator *out);

/* What follows a matrix to conjugate or transpose it: ', .', ^*, ᴴ and their like. */
bool token_postfix(const char **at, Operator *out);

bool token_unit(const char **at, Unit *out);

typedef struct {
    double size;
    bool is_imaginary;
    bool is_rounded;
    bool is_plain_digits;
} Decimal;

bool token_starts_number(const char *at);
bool token_number(const char **at, Decimal *out);

/* A name in its plain spelling: x₁ is x1, x_{1} is x_1, and θ and \theta are theta. */
bool token_name(const char **at, char name[NAME_SIZE]);

#endif
