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
#include <string.h>

#include "ui/base/utf8.h"
#include "ui/lang/limits.h"
#include "ui/lang/parser_state.h"
#include "ui/lang/token.h"

static Syntax *parse_signed(Parser *parser);

static Syntax *unwrap_if_single(Syntax *node)
{
    return node->count == 1 ? node->first : node;
}

static Syntax *parse_exponent(Parser *parser, Syntax *base, Operator operation, bool may_be_matrix)
{
    Syntax *power = parser_wrap(parser, SYNTAX_POWER, base->start, base);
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
        return parser_join(parser, power, operation, exponent);
    }
    *last = mark->first;
    return parser_apply(parser, mark->operation, base->start,
                        parser_join(parser, power, operation, exponent));
}

static Syntax *parse_power(Parser *parser)
{
    const Parser before = *parser;
    Syntax *node = parse_primary(parser);
    const Mentions mentions = {parser->symbols_read > before.symbols_read,
                               parser->others_read > before.others_read};
    for (Syntax *marked = parse_mark(parser, node, mentions);
         marked != NULL && parser_descend(parser); marked = parse_mark(parser, node, mentions)) {
        node = marked;
    }
    parser->depth = before.depth;
    Unit unit = UNIT_NONE;
    const char *at = parser_find_operator(parser);
    if (at != NULL && token_unit(&at, &unit)) {
        return node; /* 30^\circ is no power */
    }
    if (parser_accept_operator(parser, "^") ||
        (!mentions.has_symbols && parser_accept_operator(parser, "**"))) {
        return parse_exponent(parser, node, OPERATOR_POWER, mentions.has_others);
    }
    return parser_accept_operator(parser, ".^")
               ? parse_exponent(parser, node, OPERATOR_POWER_EACH, mentions.has_others)
               : node;
}

static Syntax *parse_signed(Parser *parser)
{
    const char *start = parser->at = parser_after_space(parser, parser->at);
    Syntax *node = NULL;
    if (!parser_descend(parser)) {
        node = parser_refuse(parser, "");
    } else if (token_minus(&parser->at)) {
        node = parser_apply(parser, OPERATOR_NEGATE, start, parse_signed(parser));
    } else if (parser_accept(parser, "+")) {
        node = parse_signed(parser);
    } else if (parser_accept(parser, "√")) {
        node = parser_apply(parser, OPERATOR_ROOT, start, parse_signed(parser));
    } else {
        node = parse_power(parser);
    }
    parser->depth--;
    return node;
}

static Syntax *with_unit(Parser *parser, Syntax *amount, Unit unit)
{
    Syntax *node = parser_wrap(parser, SYNTAX_UNIT, amount->start, amount);
    node->unit = unit;
    return node;
}

/* A unit holds for the whole product before it, so 45/2 deg is an angle. */
static Syntax *parse_product(Parser *parser)
{
    const int depth = parser->depth;
    const char *start = parser_after_space(parser, parser->at);
    Syntax *product = parser_wrap(parser, SYNTAX_PRODUCT, start, parse_signed(parser));
    for (const char *at = parser_find_operator(parser); at != NULL;
         at = parser_find_operator(parser)) {
        Operator sign = OPERATOR_MULTIPLY;
        Unit unit = UNIT_NONE;
        if (token_unit(&at, &unit)) {
            parser->at = at;
            parser_descend(parser);
            product = parser_wrap(parser, SYNTAX_PRODUCT, start,
                                  with_unit(parser, unwrap_if_single(product), unit));
            continue;
        }
        const bool has_sign = token_product_sign(&at, &sign);
        if (!has_sign && !text_starts_factor(at)) {
            break;
        }
        parser->at = at;
        parser_join(parser, product, sign, parse_signed(parser))->last->is_juxtaposed = !has_sign;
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
    const char *start = parser_after_space(parser, parser->at);
    Syntax *sum = parser_wrap(parser, SYNTAX_SUM, start, parse_product(parser));
    for (const char *at = parser_find_operator(parser); at != NULL;
         at = parser_find_operator(parser)) {
        const bool is_minus = token_minus(&at);
        if (!is_minus && !utf8_skip(&at, "+")) {
            break;
        }
        parser->at = at;
        parser_join(parser, sum, is_minus ? OPERATOR_SUBTRACT : OPERATOR_ADD,
                    parse_product(parser));
    }
    const bool ends_in_unit = sum->count > 1 && sum->last->kind == SYNTAX_UNIT &&
                              parser->depth == 0 && parser->others_read == others_before;
    return ends_in_unit ? spread_last_unit(parser, sum) : unwrap_if_single(sum);
}

Syntax *parse_range(Parser *parser)
{
    const char *start = parser_after_space(parser, parser->at);
    Syntax *range = parser_wrap(parser, SYNTAX_RANGE, start, parse_sum(parser));
    while (parser_accept_operator(parser, ":")) {
        if (range->count == 3) {
            return parser_refuse(parser,
                                 "a range is FIRST:LAST or FIRST:STEP:LAST, with no more colons");
        }
        parser_adopt(parser, range, parse_sum(parser));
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
        parser_refuse(parser, *parser->at == ',' ? "write decimals with a point; there is a comma"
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
    const char *start = parser->at = parser_after_space(parser, parser->at);
    char name[NAME_SIZE];
    if (!token_name(&parser->at, name) || parser->at - start >= NAME_SIZE) {
        parser->at = start;
        return parser_refuse(parser, "a name of up to 63 letters and digits is missing");
    }
    Syntax *target = parser_node(parser, SYNTAX_NAME, start);
    target->name = arena_format(parser->request->arena, "%s", name);
    if (!parser_accept(parser, "(")) {
        return target;
    }
    target->kind = SYNTAX_CALL;
    const char *arguments = parser->at;
    do {
        const char *argument = parser->at = parser_after_space(parser, parser->at);
        if (!token_name(&parser->at, name) || strcmp(name, "end") == 0) {
            break;
        }
        parser_adopt(parser, target, parser_node(parser, SYNTAX_NAME, argument))->last->name =
            arena_format(parser->request->arena, "%s", name);
        if (target->count <= MAX_ARGUMENTS && parser_accept(parser, ")")) {
            return target;
        }
    } while (parser_accept(parser, ","));
    *target = (Syntax){.kind = SYNTAX_CALL, .start = start, .name = target->name};
    parser->at = arguments;
    return parse_arguments(parser, target);
}

Status parse_equation(const ParseRequest *request, const char **text, Equation *out)
{
    Parser parser = start_parser(request, *text);
    out->target = parse_target(&parser);
    if (!parser_accept(&parser, "=")) {
        parser_refuse(&parser, "an = is missing");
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
    parser.at = parser_after_space(&parser, parser.at);
    if (strchr(",;)", *parser.at) == NULL) {
        parser_refuse(&parser, "an operator is missing");
    }
    const Status status = conclude(&parser, *text);
    *text = parser.at;
    return status;
}
