/* The operands of an expression: numbers, words, names, brackets, matrices and LaTeX's commands. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "ui/lang/functions.h"
#include "ui/lang/limits.h"
#include "ui/lang/name_run.h"
#include "ui/lang/parser_state.h"
#include "ui/lang/token.h"

/* The inside of brackets that have just been opened. */
static Syntax *parse_group(Parser *parser, const char *start, const char *closer)
{
    const Nesting outer = parser->nesting;
    parser->nesting = INSIDE_GROUP;
    Syntax *inside = parse_range(parser);
    parser_require(parser, closer);
    parser->nesting = outer;
    return parser_wrap(parser, SYNTAX_GROUP, start, inside);
}

Syntax *parse_arguments(Parser *parser, Syntax *call)
{
    const Nesting outer = parser->nesting;
    parser->nesting = INSIDE_GROUP;
    do {
        const char *start = parser_after_space(parser, parser->at);
        parser_adopt(parser, call,
                     parser_accept(parser, ":") ? parser_node(parser, SYNTAX_ALL, start)
                                                : parse_range(parser));
    } while (parser_accept(parser, ","));
    if (call->count > MAX_ARGUMENTS) {
        parser_refuse(parser, "a function has at most 64 arguments");
    }
    parser_require(parser, ")");
    parser->nesting = outer;
    call->end = parser->at;
    return call;
}

static bool accept_end_of_row(Parser *parser)
{
    return parser_accept(parser, ";") || parser_accept(parser, "\n") ||
           parser_accept(parser, "\\\\");
}

static bool is_at_end_of_rows(const Parser *parser)
{
    const char *at = parser_after_space(parser, parser->at);
    return *at == '\0' || *at == ']' || text_ends_environment(at);
}

Syntax *parse_rows(Parser *parser, const char *start, Nesting nesting)
{
    const Nesting outer = parser->nesting;
    parser->nesting = nesting;
    Syntax *matrix = parser_node(parser, SYNTAX_MATRIX, start);
    Syntax *row = NULL;
    bool follows_entry = false;
    while (!is_at_end_of_rows(parser)) {
        const char *entry = parser_after_space(parser, parser->at);
        if (accept_end_of_row(parser)) {
            row = NULL;
            follows_entry = false;
        } else if (parser_accept(parser, ",") || parser_accept(parser, "&")) {
            if (!follows_entry) {
                parser->at = entry;
                parser_refuse(parser, "the matrix has an empty entry");
            }
            follows_entry = false;
        } else if (follows_entry && (entry == parser->at || nesting != INSIDE_MATRIX)) {
            parser_refuse(parser, "an operator is missing");
        } else {
            row = row != NULL
                      ? row
                      : parser_adopt(parser, matrix, parser_node(parser, SYNTAX_ROW, entry))->last;
            parser_adopt(parser, row, parse_range(parser));
            follows_entry = true;
        }
    }
    if (matrix->count == 0) {
        parser_refuse(parser, "the matrix is empty");
    }
    parser->nesting = outer;
    return matrix;
}

Nesting nesting_of_brackets(const Parser *parser)
{
    return parser->request->dialect.spaces_multiply ? INSIDE_TABLE : INSIDE_MATRIX;
}

static void skip_braces(Parser *parser)
{
    parser_require(parser, "{");
    parser->at += strcspn(parser->at, "}");
    parser_require(parser, "}");
}

/* \begin{bmatrix} … \end{bmatrix}, or any other environment of rows. */
static Syntax *parse_environment(Parser *parser, const char *start)
{
    const bool has_alignment = strncmp(parser->at, "{array}", strlen("{array}")) == 0;
    skip_braces(parser);
    if (has_alignment) {
        skip_braces(parser);
    }
    Syntax *matrix = parse_rows(parser, start, INSIDE_GROUP);
    parser_require(parser, "\\end");
    skip_braces(parser);
    return matrix;
}

/* A star after a whole matrix multiplies it, whatever is inside. */
static Syntax *parse_matrix(Parser *parser, const char *start, bool is_environment)
{
    const int symbols_before = parser->symbols_read;
    Syntax *matrix = is_environment ? parse_environment(parser, start)
                                    : parse_rows(parser, start, nesting_of_brackets(parser));
    if (!is_environment) {
        parser_require(parser, "]");
    }
    matrix->end = parser->at;
    parser->symbols_read = symbols_before;
    parser->others_read++;
    return matrix;
}

/* As in TeX, that is a group or one character: \frac12. */
static Syntax *parse_latex_argument(Parser *parser)
{
    const char *start = parser->at = parser_after_space(parser, parser->at);
    if (!isdigit((unsigned char)*start)) {
        Syntax *argument =
            parser_descend(parser) ? parse_primary(parser) : parser_refuse(parser, "");
        parser->depth--;
        return argument;
    }
    parser->at++;
    Syntax *digit = parser_node(parser, SYNTAX_NUMBER, start);
    digit->number = *start - '0';
    return digit;
}

/* \bar{x}_1 is the conjugate of x_1, and \mathbf{F}_1 is F_1. */
static Syntax *parse_decorated(Parser *parser);

/* NULL if none of LaTeX's commands that take arguments stands here. */
static Syntax *parse_latex(Parser *parser, const char *start)
{
    static const char *const FRACTIONS[] = {"\\frac", "\\dfrac", "\\tfrac", NULL};
    static const char *const BARS[] = {"\\bar", "\\overline", NULL};
    static const char *const FONTS[] = {"\\mathrm", "\\mathbf", "\\text", "\\operatorname", NULL};
    if (token_is(&parser->at, "\\begin")) {
        return parse_matrix(parser, start, true);
    }
    if (token_one_of(&parser->at, FRACTIONS)) {
        Syntax *fraction = parser_wrap(parser, SYNTAX_PRODUCT, start, parse_latex_argument(parser));
        return parser_join(parser, fraction, OPERATOR_DIVIDE, parse_latex_argument(parser));
    }
    if (token_is(&parser->at, "\\sqrt")) {
        return parser_apply(parser, OPERATOR_ROOT, start, parse_latex_argument(parser));
    }
    if (token_one_of(&parser->at, BARS)) {
        return parser_apply(parser, OPERATOR_CONJUGATE, start, parse_decorated(parser));
    }
    return token_one_of(&parser->at, FONTS) ? parse_decorated(parser) : NULL;
}

static Syntax *parse_number(Parser *parser)
{
    const char *start = parser->at;
    Decimal decimal = {0};
    token_number(&parser->at, &decimal);
    Syntax *node = parser_node(parser, SYNTAX_NUMBER, start);
    node->number = decimal.size;
    node->is_imaginary = decimal.is_imaginary;
    node->is_rounded = decimal.is_rounded;
    if (decimal.is_plain_digits) {
        node->name = arena_copy(parser->request->arena, start, (size_t)(parser->at - start));
    }
    return node;
}

static void count_name(Parser *parser, const char *name, NameClass class)
{
    NumberedName numbered;
    const bool may_be_symbol = class == NAME_UNKNOWN && parser->request->dialect.is_codeword &&
                               (name[1] == '\0' || name_is_numbered(name, &numbered));
    parser->symbols_read += class == NAME_SYMBOL || class == NAME_LINEAR || may_be_symbol;
    parser->others_read += class == NAME_DEFINED ||
                           (class == NAME_LINEAR &&
                            value_entries(&scope_definition(&parser->scope, name)->value) > 1) ||
                           (class == NAME_UNKNOWN && !may_be_symbol) ||
                           (class == NAME_FUNCTION && function_named(name)->each == NULL);
}

/* What follows a name that has just been read. */
static Syntax *parse_use_of_name(Parser *parser, const char *start, const char *name)
{
    const NameClass class = scope_classify(&parser->scope, name);
    count_name(parser, name, class);
    Syntax *node = parser_node(parser, SYNTAX_NAME, start);
    node->name = arena_format(parser->request->arena, "%s", name);
    if (class == NAME_CONSTANT && constant_named(name)->number == J &&
        token_starts_number(parser->at)) {
        Syntax *size = parse_number(parser); /* as in e^{j2π/7} */
        size->is_juxtaposed = true;
        return parser_join(parser, parser_wrap(parser, SYNTAX_PRODUCT, start, node),
                           OPERATOR_MULTIPLY, size);
    }
    if (class == NAME_CONSTANT || class == NAME_SYMBOL) {
        return node;
    }
    if (class == NAME_FUNCTION ? parser_accept(parser, "(") : parser_accept_operator(parser, "(")) {
        node->kind = SYNTAX_CALL;
        return parse_arguments(parser, node);
    }
    if (class != NAME_FUNCTION) {
        return node;
    }
    node->kind = SYNTAX_CALL;
    if (*start == '\\' || *parser_after_space(parser, parser->at) == '{') {
        return parser_adopt(parser, node, parse_latex_argument(parser));
    }
    return parser_refuse(parser, "a function's argument goes in round brackets");
}

static Syntax *parse_name(Parser *parser)
{
    const char *start = parser->at;
    char name[NAME_SIZE];
    if (!token_name(&parser->at, name)) {
        return parser_refuse(parser, "a number is missing");
    }
    if (scope_classify(&parser->scope, name) != NAME_UNKNOWN) {
        return parse_use_of_name(parser, start, name);
    }
    if (strcasecmp(name, "nan") == 0 || strcasecmp(name, "inf") == 0) {
        parser->at = start;
        return parser_refuse(parser, "a finite number is needed");
    }
    const int length =
        name_run_first_factor(&parser->scope, name, parser->request->dialect.is_codeword);
    if (length > 0 && strncmp(start, name, (size_t)length) == 0) {
        name[length] = '\0';
        parser->at = start + length;
    }
    return parse_use_of_name(parser, start, name);
}

static Syntax *parse_decorated(Parser *parser)
{
    const char *start = parser_after_space(parser, parser->at);
    const char *at = start + (*start == '{');
    char letters[NAME_SIZE];
    if (*start != '{' || !token_name(&at, letters) || *at != '}') {
        return parse_latex_argument(parser);
    }
    /* The name goes on after the brace, so the two pieces are read again as one. */
    const Label joined = label_format("%s%.16s", letters, at[1] == '_' ? at + 1 : "");
    const char *end = joined.text;
    char name[NAME_SIZE];
    token_name(&end, name);
    const size_t subscript = (size_t)(end - joined.text) - strlen(letters);
    parser->at = at + 1 + subscript;
    return parse_use_of_name(parser, start, name);
}

static Syntax *parse_word(Parser *parser)
{
    const char *start = parser->at;
    size_t length = 0;
    while (isalnum((unsigned char)start[1 + length])) {
        length++;
    }
    if (length == 0 || start[1 + length] != *start) {
        return parser_refuse(parser, "a number is missing");
    }
    parser->at += length + 2;
    Syntax *word = parser_node(parser, SYNTAX_WORD, start);
    word->name = arena_copy(parser->request->arena, start + 1, length);
    return word;
}

Syntax *parse_primary(Parser *parser)
{
    const char *start = parser->at = parser_after_space(parser, parser->at);
    if (token_starts_number(start)) {
        return parse_number(parser);
    }
    if (parser_accept(parser, "(") || parser_accept(parser, "{")) {
        return parse_group(parser, start, *start == '(' ? ")" : "}");
    }
    if (parser_accept(parser, "[")) {
        return parse_matrix(parser, start, false);
    }
    if (*start == '\'' || *start == '"') {
        return parse_word(parser);
    }
    Syntax *latex = *start == '\\' ? parse_latex(parser, start) : NULL;
    return latex != NULL ? latex : parse_name(parser);
}
