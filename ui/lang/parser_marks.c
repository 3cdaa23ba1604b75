/* What may follow an operand: a prime, subscripts, or a star that could be a conjugate or a
 * product. */
#include <string.h>

#include "ui/lang/functions.h"
#include "ui/lang/parser_state.h"
#include "ui/lang/token.h"

/* Whether the term that starts here, up to the next sign or separator, is free of symbols. */
static bool is_constant_term(const Parser *parser, const char *at)
{
    char name[NAME_SIZE];
    Decimal decimal;
    for (int depth = 0; *at != '\0' && depth >= 0;) {
        if (token_name(&at, name)) {
            const NameClass class = scope_classify(&parser->scope, name);
            if (class == NAME_UNKNOWN || class == NAME_SYMBOL || class == NAME_LINEAR) {
                return false;
            }
        } else if (depth == 0 && strchr("+-,;&\n", *at) != NULL) {
            break;
        } else if (!token_number(&at, &decimal)) {
            depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
            at++;
        }
    }
    return true;
}

/* Papers print the conjugate as a star, so one with no factor behind it is that: x1*, [a* b*],
 * x1*-x2. Before a factor it multiplies: x1*2, x1*-2, 2*-3. */
static bool star_is_conjugate(const Parser *parser, const char *star, Mentions operand)
{
    const char *next = parser_after_space(parser, star + 1);
    const char *after_sign = next;
    const bool is_minus = token_minus(&after_sign);
    const bool ends_word = star == parser->at && next != star + 1;
    if (!operand.has_symbols && !operand.has_others) {
        return false;
    }
    if (ends_word && parser->nesting == INSIDE_MATRIX) {
        return true;
    }
    if (is_minus || *next == '+') {
        return operand.has_symbols ? !is_minus || !is_constant_term(parser, after_sign) : ends_word;
    }
    return !text_starts_factor(next) && !token_starts_number(next) &&
           (operand.has_symbols || star[1] != '*');
}

static void note_star_before_factor(const Parser *parser, const Syntax *operand, const char *star)
{
    NumberedName symbol = {0};
    const char *next = parser_after_space(parser, star + 1);
    const bool is_whole_symbol = operand->kind == SYNTAX_NAME && star == operand->end &&
                                 !(name_is_numbered(operand->name, &symbol) && symbol.part != 0);
    if (is_whole_symbol && text_starts_factor(next) && *next != '(' && *next != '[') {
        scope_note(&parser->scope,
                   "a star before a factor was read as a product. If %s* is a conjugate there, "
                   "write %s^* or conj(%s)",
                   operand->name, operand->name, operand->name);
    }
}

/* (A*B)(1,2) and svd(H)(1) pick entries, while (2)(3) and sqrt(4)(3) are products. */
static bool starts_subscripts(const Parser *parser, const Syntax *operand, Mentions mentions)
{
    if (*parser->at != '(' || !mentions.has_others) {
        return false;
    }
    const char *at = parser->at + 1;
    for (int depth = 0; *at != '\0' && depth >= 0 && (depth > 0 || (*at != ',' && *at != ':'));
         at++) {
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
        if (depth < 0) {
            const Operation *function =
                operand->kind == SYNTAX_CALL ? function_named(operand->name) : NULL;
            return operand->kind == SYNTAX_CALL && (function == NULL || function->each == NULL) &&
                   is_constant_term(parser, parser->at + 1);
        }
    }
    return *at != '\0';
}

/* Whether a space after ^* is inside the entry: [x1^* +x2] as one sum, and not two entries. */
static bool raised_star_joins(const Parser *parser, const char *after_mark, Mentions operand)
{
    const char *next = parser_after_space(parser, after_mark);
    const bool joins = parser->nesting == INSIDE_MATRIX && strncmp(parser->at, "^* ", 3) == 0 &&
                       (parser->request->dialect.raised_star_joins ||
                        (!operand.has_symbols && !operand.has_others));
    if (joins && (*next == '+' || token_minus(&next)) && next[*next == '+'] != ' ') {
        scope_note(&parser->scope, "after ^*, a space and a sign were read as a sum. For two "
                                   "entries, put a comma between them");
    }
    return joins;
}

Syntax *parse_mark(Parser *parser, Syntax *operand, Mentions mentions)
{
    const char *at = parser_find_operator(parser);
    Operator mark = OPERATOR_CONJUGATE;
    if (starts_subscripts(parser, operand, mentions)) {
        parser->at++;
        return parse_arguments(parser, parser_wrap(parser, SYNTAX_PART, operand->start, operand));
    }
    if (at != NULL && *at == '*' && star_is_conjugate(parser, at, mentions)) {
        /* Set off by a space, it stands between two terms, and so ends no entry. */
        at = at == parser->at ? at + 1 : parser_after_space(parser, at + 1);
    } else if (at == NULL || !token_postfix(&at, &mark)) {
        if (at != NULL && *at == '*' && mentions.has_symbols) {
            note_star_before_factor(parser, operand, at);
        }
        return NULL;
    }
    parser->at = raised_star_joins(parser, at, mentions) ? parser_after_space(parser, at) : at;
    return parser_apply(parser, mark, operand->start, operand);
}
