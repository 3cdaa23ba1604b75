/* Recursive descent over this grammar:
 *
 *     range   = sum [":" sum [":" sum]]
 *     sum     = product {("+" | "-") product}
 *     product = signed {("*" | "/" | ".*" | "./") signed | signed | unit}
 *     signed  = ("+" | "-" | "√") signed | power
 *     power   = postfix [("^" | ".^") signed]
 *     postfix = primary {"'" | ".'" | "*" | "^*" | arguments}
 *     primary = number | word | name [arguments] | "(" range ")" | "[" rows "]" | LaTeX
 *     rows    = range {["," | "&"] range} {(";" | newline | "\\") …}
 *
 * Factors side by side multiply, except that between square brackets a space parts two entries.
 * The first mistake is remembered, and from then on the text counts as ended, so no rule has to
 * check for failure. */
#include "ui/lang/parser.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "ui/base/utf8.h"
#include "ui/lang/functions.h"
#include "ui/lang/limits.h"
#include "ui/lang/name_run.h"
#include "ui/lang/token.h"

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

static Syntax *parse_range(Parser *parser);
static Syntax *parse_signed(Parser *parser);
static Syntax *parse_primary(Parser *parser);

static Syntax *node_at(Parser *parser, SyntaxKind kind, const char *start)
{
    Syntax *node = arena_allocate(parser->request->arena, 1, sizeof *node);
    node->kind = kind;
    node->start = start;
    node->end = parser->at;
    return node;
}

static Syntax *refuse(Parser *parser, const char *problem)
{
    if (parser->problem == NULL) {
        parser->problem = problem;
        parser->problem_at = parser->at;
    }
    parser->at = "";
    return node_at(parser, SYNTAX_NUMBER, parser->at);
}

static Syntax *adopt(const Parser *parser, Syntax *parent, Syntax *child)
{
    *(parent->last != NULL ? &parent->last->next : &parent->first) = child;
    parent->last = child;
    parent->count++;
    parent->end = parser->at;
    return parent;
}

static Syntax *wrap(Parser *parser, SyntaxKind kind, const char *start, Syntax *child)
{
    return adopt(parser, node_at(parser, kind, start), child);
}

static Syntax *apply(Parser *parser, Operator operation, const char *start, Syntax *operand)
{
    Syntax *node = wrap(parser, SYNTAX_UNARY, start, operand);
    node->operation = operation;
    return node;
}

static Syntax *join(Parser *parser, Syntax *chain, Operator operation, Syntax *operand)
{
    operand->joined_by = operation;
    return adopt(parser, chain, operand);
}

static Syntax *unwrap_if_single(Syntax *node)
{
    return node->count == 1 ? node->first : node;
}

/* Every level of the tree passes through here, so that the evaluator's depth is bounded too. */
static bool descend(Parser *parser)
{
    if (parser->depth >= MAX_EXPRESSION_DEPTH) {
        refuse(parser, "it is nested deeper than the limit of 100");
    }
    parser->depth++;
    return parser->problem == NULL;
}

static const char *after_space(const Parser *parser, const char *at)
{
    token_space(&at, parser->nesting == INSIDE_GROUP);
    return at;
}

static bool accept(Parser *parser, const char *spelling)
{
    const char *at = after_space(parser, parser->at);
    const bool found = token_is(&at, spelling);
    parser->at = found ? at : parser->at;
    return found;
}

static void require(Parser *parser, const char *bracket)
{
    if (!accept(parser, bracket)) {
        parser->at = after_space(parser, parser->at);
        refuse(parser, *parser->at == ',' ? "write decimals with a point; there is a comma"
                                          : "a closing bracket is missing");
    }
}

static bool ends_environment(const char *at)
{
    return token_is(&at, "\\end");
}

/* Anything but a number, which would make "1 2" a product. */
static bool starts_factor(const char *at)
{
    char name[NAME_SIZE];
    Operator sign = OPERATOR_END;
    const char *after = at;
    if (ends_environment(at) || token_product_sign(&after, &sign)) {
        return false;
    }
    return *at == '(' || *at == '{' || *at == '[' || utf8_skip(&at, "√") || token_name(&at, name);
}

/* Where the next operator or factor is; or NULL, if a space has ended the entry. MATLAB's rule is
 * that [1 -2] has two entries, and [1 - 2] has one. */
static const char *find_operator(const Parser *parser)
{
    const char *at = after_space(parser, parser->at);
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
    return (starts_factor(at) && !is_unit) || *at == '\'' ? NULL : at;
}

static bool accept_operator(Parser *parser, const char *spelling)
{
    const char *at = find_operator(parser);
    const bool found = at != NULL && token_is(&at, spelling);
    parser->at = found ? at : parser->at;
    return found;
}

/* The inside of brackets that have just been opened. */
static Syntax *parse_group(Parser *parser, const char *start, const char *closer)
{
    const Nesting outer = parser->nesting;
    parser->nesting = INSIDE_GROUP;
    Syntax *inside = parse_range(parser);
    require(parser, closer);
    parser->nesting = outer;
    return wrap(parser, SYNTAX_GROUP, start, inside);
}

static Syntax *parse_arguments(Parser *parser, Syntax *call)
{
    const Nesting outer = parser->nesting;
    parser->nesting = INSIDE_GROUP;
    do {
        const char *start = after_space(parser, parser->at);
        adopt(parser, call,
              accept(parser, ":") ? node_at(parser, SYNTAX_ALL, start) : parse_range(parser));
    } while (accept(parser, ","));
    if (call->count > MAX_ARGUMENTS) {
        refuse(parser, "a function has at most 64 arguments");
    }
    require(parser, ")");
    parser->nesting = outer;
    call->end = parser->at;
    return call;
}

static bool accept_end_of_row(Parser *parser)
{
    return accept(parser, ";") || accept(parser, "\n") || accept(parser, "\\\\");
}

static bool is_at_end_of_rows(const Parser *parser)
{
    const char *at = after_space(parser, parser->at);
    return *at == '\0' || *at == ']' || ends_environment(at);
}

static Syntax *parse_rows(Parser *parser, const char *start, Nesting nesting)
{
    const Nesting outer = parser->nesting;
    parser->nesting = nesting;
    Syntax *matrix = node_at(parser, SYNTAX_MATRIX, start);
    Syntax *row = NULL;
    bool follows_entry = false;
    while (!is_at_end_of_rows(parser)) {
        const char *entry = after_space(parser, parser->at);
        if (accept_end_of_row(parser)) {
            row = NULL;
            follows_entry = false;
        } else if (accept(parser, ",") || accept(parser, "&")) {
            if (!follows_entry) {
                parser->at = entry;
                refuse(parser, "the matrix has an empty entry");
            }
            follows_entry = false;
        } else if (follows_entry && (entry == parser->at || nesting != INSIDE_MATRIX)) {
            refuse(parser, "an operator is missing");
        } else {
            row =
                row != NULL ? row : adopt(parser, matrix, node_at(parser, SYNTAX_ROW, entry))->last;
            adopt(parser, row, parse_range(parser));
            follows_entry = true;
        }
    }
    if (matrix->count == 0) {
        refuse(parser, "the matrix is empty");
    }
    parser->nesting = outer;
    return matrix;
}

static Nesting nesting_of_brackets(const Parser *parser)
{
    return parser->request->dialect.spaces_multiply ? INSIDE_TABLE : INSIDE_MATRIX;
}

static void skip_braces(Parser *parser)
{
    require(parser, "{");
    parser->at += strcspn(parser->at, "}");
    require(parser, "}");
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
    require(parser, "\\end");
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
        require(parser, "]");
    }
    matrix->end = parser->at;
    parser->symbols_read = symbols_before;
    parser->others_read++;
    return matrix;
}

/* As in TeX, that is a group or one character: \frac12. */
static Syntax *parse_latex_argument(Parser *parser)
{
    const char *start = parser->at = after_space(parser, parser->at);
    if (!isdigit((unsigned char)*start)) {
        Syntax *argument = descend(parser) ? parse_primary(parser) : refuse(parser, "");
        parser->depth--;
        return argument;
    }
    parser->at++;
    Syntax *digit = node_at(parser, SYNTAX_NUMBER, start);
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
        Syntax *fraction = wrap(parser, SYNTAX_PRODUCT, start, parse_latex_argument(parser));
        return join(parser, fraction, OPERATOR_DIVIDE, parse_latex_argument(parser));
    }
    if (token_is(&parser->at, "\\sqrt")) {
        return apply(parser, OPERATOR_ROOT, start, parse_latex_argument(parser));
    }
    if (token_one_of(&parser->at, BARS)) {
        return apply(parser, OPERATOR_CONJUGATE, start, parse_decorated(parser));
    }
    return token_one_of(&parser->at, FONTS) ? parse_decorated(parser) : NULL;
}

static Syntax *parse_number(Parser *parser)
{
    const char *start = parser->at;
    Decimal decimal = {0};
    token_number(&parser->at, &decimal);
    Syntax *node = node_at(parser, SYNTAX_NUMBER, start);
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
    Syntax *node = node_at(parser, SYNTAX_NAME, start);
    node->name = arena_format(parser->request->arena, "%s", name);
    if (class == NAME_CONSTANT && constant_named(name)->number == J &&
        token_starts_number(parser->at)) {
        Syntax *size = parse_number(parser); /* as in e^{j2π/7} */
        size->is_juxtaposed = true;
        return join(parser, wrap(parser, SYNTAX_PRODUCT, start, node), OPERATOR_MULTIPLY, size);
    }
    if (class == NAME_CONSTANT || class == NAME_SYMBOL) {
        return node;
    }
    if (class == NAME_FUNCTION ? accept(parser, "(") : accept_operator(parser, "(")) {
        node->kind = SYNTAX_CALL;
        return parse_arguments(parser, node);
    }
    if (class != NAME_FUNCTION) {
        return node;
    }
    node->kind = SYNTAX_CALL;
    if (*start == '\\' || *after_space(parser, parser->at) == '{') {
        return adopt(parser, node, parse_latex_argument(parser));
    }
    return refuse(parser, "a function's argument goes in round brackets");
}

static Syntax *parse_name(Parser *parser)
{
    const char *start = parser->at;
    char name[NAME_SIZE];
    if (!token_name(&parser->at, name)) {
        return refuse(parser, "a number is missing");
    }
    if (scope_classify(&parser->scope, name) != NAME_UNKNOWN) {
        return parse_use_of_name(parser, start, name);
    }
    if (strcasecmp(name, "nan") == 0 || strcasecmp(name, "inf") == 0) {
        parser->at = start;
        return refuse(parser, "a finite number is needed");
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
    const char *start = after_space(parser, parser->at);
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
        return refuse(parser, "a number is missing");
    }
    parser->at += length + 2;
    Syntax *word = node_at(parser, SYNTAX_WORD, start);
    word->name = arena_copy(parser->request->arena, start + 1, length);
    return word;
}

static Syntax *parse_primary(Parser *parser)
{
    const char *start = parser->at = after_space(parser, parser->at);
    if (token_starts_number(start)) {
        return parse_number(parser);
    }
    if (accept(parser, "(") || accept(parser, "{")) {
        return parse_group(parser, start, *start == '(' ? ")" : "}");
    }
    if (accept(parser, "[")) {
        return parse_matrix(parser, start, false);
    }
    if (*start == '\'' || *start == '"') {
        return parse_word(parser);
    }
    Syntax *latex = *start == '\\' ? parse_latex(parser, start) : NULL;
    return latex != NULL ? latex : parse_name(parser);
}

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

/* What was read of the operand before a star. */
typedef struct {
    bool has_symbols;
    bool has_others;
} Mentions;

/* Papers print the conjugate as a star, so one with no factor behind it is that: x1*, [a* b*],
 * x1*-x2. Before a factor it multiplies: x1*2, x1*-2, 2*-3. */
static bool star_is_conjugate(const Parser *parser, const char *star, Mentions operand)
{
    const char *next = after_space(parser, star + 1);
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
    return !starts_factor(next) && !token_starts_number(next) &&
           (operand.has_symbols || star[1] != '*');
}

static void note_star_before_factor(const Parser *parser, const Syntax *operand, const char *star)
{
    NumberedName symbol = {0};
    const char *next = after_space(parser, star + 1);
    const bool is_whole_symbol = operand->kind == SYNTAX_NAME && star == operand->end &&
                                 !(name_is_numbered(operand->name, &symbol) && symbol.part != 0);
    if (is_whole_symbol && starts_factor(next) && *next != '(' && *next != '[') {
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
    const char *next = after_space(parser, after_mark);
    const bool joins = parser->nesting == INSIDE_MATRIX && strncmp(parser->at, "^* ", 3) == 0 &&
                       (parser->request->dialect.raised_star_joins ||
                        (!operand.has_symbols && !operand.has_others));
    if (joins && (*next == '+' || token_minus(&next)) && next[*next == '+'] != ' ') {
        scope_note(&parser->scope, "after ^*, a space and a sign were read as a sum. For two "
                                   "entries, put a comma between them");
    }
    return joins;
}

/* One mark after the operand; or NULL. */
static Syntax *parse_mark(Parser *parser, Syntax *operand, Mentions mentions)
{
    const char *at = find_operator(parser);
    Operator mark = OPERATOR_CONJUGATE;
    if (starts_subscripts(parser, operand, mentions)) {
        parser->at++;
        return parse_arguments(parser, wrap(parser, SYNTAX_PART, operand->start, operand));
    }
    if (at != NULL && *at == '*' && star_is_conjugate(parser, at, mentions)) {
        /* Set off by a space, it stands between two terms, and so ends no entry. */
        at = at == parser->at ? at + 1 : after_space(parser, at + 1);
    } else if (at == NULL || !token_postfix(&at, &mark)) {
        if (at != NULL && *at == '*' && mentions.has_symbols) {
            note_star_before_factor(parser, operand, at);
        }
        return NULL;
    }
    parser->at = raised_star_joins(parser, at, mentions) ? after_space(parser, at) : at;
    return apply(parser, mark, operand->start, operand);
}

static Syntax *parse_exponent(Parser *parser, Syntax *base, Operator operation, bool may_be_matrix)
{
    Syntax *power = wrap(parser, SYNTAX_POWER, base->start, base);
    Syntax *exponent = parse_signed(parser);
    if (exponent->kind == SYNTAX_POWER) {
        scope_note(&parser->scope, "a^b^c was read as a^(b^c); MATLAB would read (a^b)^c");
    }
    /* A^2' is the transpose of A^2, and A^-1' of A^-1. */
    Syntax **last = exponent->kind == SYNTAX_UNARY && exponent->operation == OPERATOR_NEGATE
                        ? &exponent->first
                        : &exponent;
    Syntax *mark = *last;
    if (!may_be_matrix || mark->kind != SYNTAX_UNARY ||
        (mark->operation != OPERATOR_ADJOINT && mark->operation != OPERATOR_TRANSPOSE)) {
        return join(parser, power, operation, exponent);
    }
    *last = mark->first;
    return apply(parser, mark->operation, base->start, join(parser, power, operation, exponent));
}

static Syntax *parse_power(Parser *parser)
{
    const Parser before = *parser;
    Syntax *node = parse_primary(parser);
    const Mentions mentions = {parser->symbols_read > before.symbols_read,
                               parser->others_read > before.others_read};
    for (Syntax *marked = parse_mark(parser, node, mentions); marked != NULL && descend(parser);
         marked = parse_mark(parser, node, mentions)) {
        node = marked;
    }
    parser->depth = before.depth;
    Unit unit = UNIT_NONE;
    const char *at = find_operator(parser);
    if (at != NULL && token_unit(&at, &unit)) {
        return node; /* 30^\circ is no power */
    }
    if (accept_operator(parser, "^") || (!mentions.has_symbols && accept_operator(parser, "**"))) {
        return parse_exponent(parser, node, OPERATOR_POWER, mentions.has_others);
    }
    return accept_operator(parser, ".^")
               ? parse_exponent(parser, node, OPERATOR_POWER_EACH, mentions.has_others)
               : node;
}

static Syntax *parse_signed(Parser *parser)
{
    const char *start = parser->at = after_space(parser, parser->at);
    Syntax *node = NULL;
    if (!descend(parser)) {
        node = refuse(parser, "");
    } else if (token_minus(&parser->at)) {
        node = apply(parser, OPERATOR_NEGATE, start, parse_signed(parser));
    } else if (accept(parser, "+")) {
        node = parse_signed(parser);
    } else if (accept(parser, "√")) {
        node = apply(parser, OPERATOR_ROOT, start, parse_signed(parser));
    } else {
        node = parse_power(parser);
    }
    parser->depth--;
    return node;
}

static Syntax *with_unit(Parser *parser, Syntax *amount, Unit unit)
{
    Syntax *node = wrap(parser, SYNTAX_UNIT, amount->start, amount);
    node->unit = unit;
    return node;
}

/* A unit holds for the whole product before it, so 45/2 deg is an angle. */
static Syntax *parse_product(Parser *parser)
{
    const int depth = parser->depth;
    const char *start = after_space(parser, parser->at);
    Syntax *product = wrap(parser, SYNTAX_PRODUCT, start, parse_signed(parser));
    for (const char *at = find_operator(parser); at != NULL; at = find_operator(parser)) {
        Operator sign = OPERATOR_MULTIPLY;
        Unit unit = UNIT_NONE;
        if (token_unit(&at, &unit)) {
            parser->at = at;
            descend(parser);
            product = wrap(parser, SYNTAX_PRODUCT, start,
                           with_unit(parser, unwrap_if_single(product), unit));
            continue;
        }
        const bool has_sign = token_product_sign(&at, &sign);
        if (!has_sign && !starts_factor(at)) {
            break;
        }
        parser->at = at;
        join(parser, product, sign, parse_signed(parser))->last->is_juxtaposed = !has_sign;
    }
    parser->depth = depth;
    return unwrap_if_single(product);
}

/* Among plain numbers, one unit at the very end holds for the whole sum: 10+5 deg. */
static Syntax *spread_last_unit(Parser *parser, Syntax *sum)
{
    for (const Syntax *term = sum->first; term != sum->last; term = term->next) {
        if (term->kind == SYNTAX_UNIT) {
            return sum;
        }
    }
    Syntax *last = sum->last;
    const Unit unit = last->unit;
    last->kind = SYNTAX_GROUP;
    return with_unit(parser, sum, unit);
}

static Syntax *parse_sum(Parser *parser)
{
    const int others_before = parser->others_read;
    const char *start = after_space(parser, parser->at);
    Syntax *sum = wrap(parser, SYNTAX_SUM, start, parse_product(parser));
    for (const char *at = find_operator(parser); at != NULL; at = find_operator(parser)) {
        const bool is_minus = token_minus(&at);
        if (!is_minus && !utf8_skip(&at, "+")) {
            break;
        }
        parser->at = at;
        join(parser, sum, is_minus ? OPERATOR_SUBTRACT : OPERATOR_ADD, parse_product(parser));
    }
    const bool ends_in_unit = sum->count > 1 && sum->last->kind == SYNTAX_UNIT &&
                              parser->depth == 0 && parser->others_read == others_before;
    return ends_in_unit ? spread_last_unit(parser, sum) : unwrap_if_single(sum);
}

static Syntax *parse_range(Parser *parser)
{
    const char *start = after_space(parser, parser->at);
    Syntax *range = wrap(parser, SYNTAX_RANGE, start, parse_sum(parser));
    while (accept_operator(parser, ":")) {
        if (range->count == 3) {
            return refuse(parser, "a range is FIRST:LAST or FIRST:STEP:LAST, with no more colons");
        }
        adopt(parser, range, parse_sum(parser));
    }
    return unwrap_if_single(range);
}

static Parser start_parser(const ParseRequest *request, const char *text)
{
    return (Parser){.request = request, .scope = *request->scope, .at = text};
}

static Status conclude(const Parser *parser, const char *text)
{
    if (parser->problem == NULL) {
        return STATUS_OK;
    }
    const Label quoted = format_quoted(text);
    const Label place =
        *parser->problem_at != '\0' ? format_quoted(parser->problem_at) : label_format("the end");
    return INVALID(parser->request->error, "cannot read %s: %s at %s", quoted.text, parser->problem,
                   place.text);
}

static void require_end(Parser *parser)
{
    token_space(&parser->at, true);
    if (*parser->at != '\0') {
        refuse(parser, *parser->at == ',' ? "write decimals with a point; there is a comma"
                                          : "an operator is missing");
    }
}

/* NULL if the text is better read as one expression. */
static const Syntax *parse_bare_list(Parser *parser, BareList list)
{
    const bool has_spaces = list == LIST_OF_SPACES;
    const Syntax *rows =
        parse_rows(parser, parser->at, has_spaces ? nesting_of_brackets(parser) : INSIDE_GROUP);
    require_end(parser);
    const bool is_single = rows->count == 1 && rows->first->count == 1;
    return is_single || (has_spaces && parser->others_read > 0) ? NULL : rows;
}

Status parse_expression(const ParseRequest *request, const char *text, const Syntax **out)
{
    Parser parser = start_parser(request, text);
    const BareList list = request->dialect.list;
    *out = list != LIST_NONE ? parse_bare_list(&parser, list) : NULL;
    if (*out == NULL) {
        parser = start_parser(request, text);
        *out = parse_range(&parser);
        require_end(&parser);
    }
    return conclude(&parser, text);
}

bool text_starts_equation(const char *text)
{
    char name[NAME_SIZE];
    token_space(&text, true);
    if (!token_name(&text, name)) {
        return false;
    }
    token_space(&text, false);
    for (int depth = 0; *text != '\0' && (depth > 0 || *text == '('); text++) {
        depth += (*text == '(') - (*text == ')');
    }
    token_space(&text, false);
    return text[0] == '=' && text[1] != '=';
}

/* Its names are taken as they are written, whatever else they could mean. */
static Syntax *parse_target(Parser *parser)
{
    const char *start = parser->at = after_space(parser, parser->at);
    char name[NAME_SIZE];
    if (!token_name(&parser->at, name) || parser->at - start >= NAME_SIZE) {
        parser->at = start;
        return refuse(parser, "a name of up to 63 letters and digits is missing");
    }
    Syntax *target = node_at(parser, SYNTAX_NAME, start);
    target->name = arena_format(parser->request->arena, "%s", name);
    if (!accept(parser, "(")) {
        return target;
    }
    target->kind = SYNTAX_CALL;
    const char *arguments = parser->at;
    do {
        const char *argument = parser->at = after_space(parser, parser->at);
        if (!token_name(&parser->at, name) || strcmp(name, "end") == 0) {
            break;
        }
        adopt(parser, target, node_at(parser, SYNTAX_NAME, argument))->last->name =
            arena_format(parser->request->arena, "%s", name);
        if (target->count <= MAX_ARGUMENTS && accept(parser, ")")) {
            return target;
        }
    } while (accept(parser, ","));
    *target = (Syntax){.kind = SYNTAX_CALL, .start = start, .name = target->name};
    parser->at = arguments;
    return parse_arguments(parser, target);
}

Status parse_equation(const ParseRequest *request, const char **text, Equation *out)
{
    Parser parser = start_parser(request, *text);
    out->target = parse_target(&parser);
    if (!accept(&parser, "=")) {
        refuse(&parser, "an = is missing");
    }
    /* In a function's body, its arguments are names like any other. */
    Workspace *arguments = NULL;
    for (const Syntax *name = out->target->first; name != NULL; name = name->next) {
        if (name->kind == SYNTAX_NAME) {
            workspace_define(&arguments, definition_create(name->name));
        }
    }
    if (arguments != NULL) {
        assert(parser.scope.locals == NULL);
        parser.scope.locals = arguments;
    }
    out->value = parse_range(&parser);
    workspace_replace(&arguments, NULL);
    parser.at = after_space(&parser, parser.at);
    if (strchr(",;)", *parser.at) == NULL) {
        refuse(&parser, "an operator is missing");
    }
    const Status status = conclude(&parser, *text);
    *text = parser.at;
    return status;
}
