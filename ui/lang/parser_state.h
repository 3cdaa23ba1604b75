/* What the parser's files share: its place in the text, the steps that every rule takes, and the
 * rules that call each other. parser.c has the grammar. */
#ifndef STBCX_UI_LANG_PARSER_STATE_H
#define STBCX_UI_LANG_PARSER_STATE_H

#include "ui/lang/parser.h"

/* What the nearest brackets make of a space and a newline. */
typedef enum {
    INSIDE_GROUP,  /* nothing */
    INSIDE_MATRIX, /* they end an entry and a row */
    INSIDE_TABLE,  /* only the newline counts: it ends a row */
} Nesting;

typedef struct {
    const ParseRequest *request;
    Scope scope; /* the request's, with a function's arguments */
    const char *at;
    Nesting nesting;
    int depth;
    int symbols_read; /* names that stand for symbols, or may */
    int others_read;  /* brackets, and names of what may be a matrix */
    const char *problem;
    const char *problem_at;
} Parser;

/* What was read of the operand before a star. */
typedef struct {
    bool has_symbols;
    bool has_others;
} Mentions;

Syntax *parser_node(Parser *parser, SyntaxKind kind, const char *start);

/* Remembers the first mistake, and returns a node to carry on with. */
Syntax *parser_refuse(Parser *parser, const char *problem);

/* Each gives a child to a parent, which may be a new one, and returns the parent. */
Syntax *parser_adopt(const Parser *parser, Syntax *parent, Syntax *child);
Syntax *parser_wrap(Parser *parser, SyntaxKind kind, const char *start, Syntax *child);
Syntax *parser_apply(Parser *parser, Operator operation, const char *start, Syntax *operand);
Syntax *parser_join(Parser *parser, Syntax *chain, Operator operation, Syntax *operand);

/* Every level of the tree passes through here, so that the evaluator's depth is bounded too. */
bool parser_descend(Parser *parser);

const char *parser_after_space(const Parser *parser, const char *at);

/* Where the next operator or factor is; or NULL, if a space has ended the entry. MATLAB's rule is
 * that [1 -2] has two entries, and [1 - 2] has one. */
const char *parser_find_operator(const Parser *parser);

/* Each takes the spelling if it comes next. */
bool parser_accept(Parser *parser, const char *spelling);
bool parser_accept_operator(Parser *parser, const char *spelling);
void parser_require(Parser *parser, const char *bracket);

bool text_ends_environment(const char *at);

/* Anything but a number, which would make "1 2" a product. */
bool text_starts_factor(const char *at);

Nesting nesting_of_brackets(const Parser *parser);

Syntax *parse_range(Parser *parser);
Syntax *parse_primary(Parser *parser);
Syntax *parse_rows(Parser *parser, const char *start, Nesting nesting);

/* Adds them to the call, whose bracket has just been opened. */
Syntax *parse_arguments(Parser *parser, Syntax *call);

/* One mark after the operand; or NULL. */
Syntax *parse_mark(Parser *parser, Syntax *operand, Mentions mentions);

#endif
