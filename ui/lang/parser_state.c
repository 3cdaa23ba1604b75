#include "ui/lang/parser_state.h"

#include "ui/base/utf8.h"
#include "ui/lang/limits.h"
#include "ui/lang/token.h"

Syntax *parser_node(Parser *parser, SyntaxKind kind, const char *start)
{
    Syntax *node = arena_allocate(parser->request->arena, 1, sizeof *node);
    node->kind = kind;
    node->start = start;
    node->end = parser->at;
    return node;
}

Syntax *parser_refuse(Parser *parser, const char *problem)
{
    if (parser->problem == NULL) {
        parser->problem = problem;
        parser->problem_at = parser->at;
    }
    parser->at = "";
    return parser_node(parser, SYNTAX_NUMBER, parser->at);
}

Syntax *parser_adopt(const Parser *parser, Syntax *parent, Syntax *child)
{
    *(parent->last != NULL ? &parent->last->next : &parent->first) = child;
    parent->last = child;
    parent->count++;
    parent->end = parser->at;
    return parent;
}

Syntax *parser_wrap(Parser *parser, SyntaxKind kind, const char *start, Syntax *child)
{
    return parser_adopt(parser, parser_node(parser, kind, start), child);
}

Syntax *parser_apply(Parser *parser, Operator operation, const char *start, Syntax *operand)
{
    Syntax *node = parser_wrap(parser, SYNTAX_UNARY, start, operand);
    node->operation = operation;
    return node;
}

Syntax *parser_join(Parser *parser, Syntax *chain, Operator operation, Syntax *operand)
{
    operand->joined_by = operation;
    return parser_adopt(parser, chain, operand);
}

bool parser_descend(Parser *parser)
{
    if (parser->depth >= MAX_EXPRESSION_DEPTH) {
        parser_refuse(parser, "it is nested deeper than the limit of 100");
    }
    parser->depth++;
    return parser->problem == NULL;
}

const char *parser_after_space(const Parser *parser, const char *at)
{
    token_space(&at, parser->nesting == INSIDE_GROUP);
    return at;
}

bool parser_accept(Parser *parser, const char *spelling)
{
    const char *at = parser_after_space(parser, parser->at);
    const bool found = token_is(&at, spelling);
    parser->at = found ? at : parser->at;
    return found;
}

void parser_require(Parser *parser, const char *bracket)
{
    if (!parser_accept(parser, bracket)) {
        parser->at = parser_after_space(parser, parser->at);
        parser_refuse(parser, *parser->at == ',' ? "write decimals with a point; there is a comma"
                                                 : "a closing bracket is missing");
    }
}

bool text_ends_environment(const char *at)
{
    return token_is(&at, "\\end");
}

bool text_starts_factor(const char *at)
{
    char name[NAME_SIZE];
    Operator sign = OPERATOR_END;
    const char *after = at;
    if (text_ends_environment(at) || token_product_sign(&after, &sign)) {
        return false;
    }
    return *at == '(' || *at == '{' || *at == '[' || utf8_skip(&at, "√") || token_name(&at, name);
}

const char *parser_find_operator(const Parser *parser)
{
    const char *at = parser_after_space(parser, parser->at);
    if (at == parser->at || parser->nesting != INSIDE_MATRIX) {
        return at;
    }
    const char *after = at;
    Unit unit = UNIT_NONE;
    if (utf8_skip(&after, "+") || token_minus(&after)) {
        return *after == ' ' ? at : NULL;
    }
    char name[NAME_SIZE];
    const char *unit_end = at;
    const bool is_unit =
        token_unit(&unit_end, &unit) &&
        !(token_name(&after, name) && scope_definition(&parser->scope, name) != NULL);
    return (text_starts_factor(at) && !is_unit) || *at == '\'' ? NULL : at;
}

bool parser_accept_operator(Parser *parser, const char *spelling)
{
    const char *at = parser_find_operator(parser);
    const bool found = at != NULL && token_is(&at, spelling);
    parser->at = found ? at : parser->at;
    return found;
}
