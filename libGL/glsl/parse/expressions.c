/* Parses expressions. The binary operators go by precedence climbing. */
#include "glsl/decimal.h"
#include "glsl/parse/parse.h"
#include "glsl/preprocess/preprocess.h"

#include <string.h>

static Expr *parse_float(Compiler *c, const Token *token)
{
    static const LaterFeature doubles = {"", 400, "double precision"};
    const char *rest = token->text, *end = rest + token->length, *past_digits = rest;
    float value = read_decimal(&rest, end);
    read_digits(&past_digits, end);
    bool is_float = rest != past_digits;
    const char *suffix = pool_print(c->pool, "%.*s", (int)(end - rest), rest);
    bool has_suffix = is_spelt(suffix, "f") || is_spelt(suffix, "F");
    if (is_spelt(suffix, "lf") || is_spelt(suffix, "LF"))
        log_if_missing(c, token->at, suffix, &doubles);
    if (!is_float || (*suffix && !has_suffix))
        log_error(c, token->at, "%s is not a number%s", describe_token(c, token),
                  has_suffix ? "; a float needs a point, as in 1.0f" : "");
    else if (has_suffix && c->dialect->is_es)
        require(c, token->at, 120, NO_EXTENSION, "the suffix f");
    else if (has_suffix && c->dialect->version < 120)
        log_warning(c, token->at, "the suffix f %s", describe_need(c, 120, NO_EXTENSION));
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return check_literal(c, token->at, TYPE_FLOAT, bits);
}

static Expr *parse_number(Compiler *c, const Token *token)
{
    uint64_t value;
    bool is_unsigned;
    if (!read_integer(token, &value, &is_unsigned))
        return parse_float(c, token);
    if (is_unsigned)
        require(c, token->at, 130, NO_EXTENSION, "an unsigned integer");
    if (value > UINT32_MAX)
        (c->dialect->version >= 130 ? log_error : log_warning)(
            c, token->at, "%s does not fit in 32 bits", describe_token(c, token));
    return check_literal(c, token->at, is_unsigned ? TYPE_UINT : TYPE_INT, value);
}

static ExprList parse_arguments(Compiler *c)
{
    ExprList arguments = {0};
    if (open_list(c))
        do
            APPEND(c->pool, arguments, parse_assignment(c));
        while (accept(c, ','));
    expect(c, ')');
    return arguments;
}

static Expr *parse_primary(Compiler *c)
{
    Location at = c->token.at;
    Name *name = c->token.name;
    Expr *expr;
    if (is_at_type(c)) {
        const Type *type = parse_type(c);
        return check_constructor(c, at, type, parse_arguments(c));
    }
    switch (c->token.kind) {
    case TOKEN_NUMBER: expr = parse_number(c, &c->token); break;
    case TOKEN_TRUE: expr = check_literal(c, at, TYPE_BOOL, UINT32_MAX); break;
    case TOKEN_FALSE: expr = check_literal(c, at, TYPE_BOOL, 0); break;
    case TOKEN_NAME:
        advance(c);
        if (c->token.kind != '(')
            return check_name(c, at, name);
        if (name->keyword && !name->overloads)
            log_fatal(c, at, "`%s' %s", name->text,
                      explain_keyword(c, name) ? explain_keyword(c, name) : "is not a function");
        return check_call(c, at, name, parse_arguments(c));
    case '(':
        advance(c);
        if (c->token.kind == TOKEN_TYPE && peek_after(c)->kind == ')')
            log_fatal(c, at, "syntax error: GLSL has no casts; write %s(...)", c->token.name->text);
        expr = parse_expression(c);
        expect(c, ')');
        return expr;
    default: report_unexpected(c, "an expression");
    }
    advance(c);
    return expr;
}

static bool is_at_increment(const Compiler *c)
{
    return is_operator(&c->token, OPERATOR_INCREMENT) || is_operator(&c->token, OPERATOR_DECREMENT);
}

static Expr *parse_selection(Compiler *c, Expr *base)
{
    Location at = c->token.at;
    const Name *name = expect_name(c);
    if (!is_spelt(name->text, "length") || !accept(c, '('))
        return check_field(c, at, base, name);
    expect(c, ')');
    return check_length(c, at, base);
}

static Expr *parse_postfixes(Compiler *c, Expr *expr)
{
    for (;;) {
        Location at = c->token.at;
        if (accept(c, '[')) {
            expr = check_index(c, at, expr, parse_expression(c));
            expect(c, ']');
        } else if (accept(c, '.')) {
            expr = parse_selection(c, expr);
        } else if (is_at_increment(c)) {
            expr = check_increment(c, at, c->token.op, expr, EXPR_POSTFIX);
            advance(c);
        } else {
            return expr;
        }
    }
}

static Expr *parse_unary(Compiler *c)
{
    Location at = c->token.at;
    Operator op = c->token.op;
    bool has_prefix = c->token.kind == TOKEN_OPERATOR &&
                      (op == OPERATOR_ADD || op == OPERATOR_SUBTRACT || op >= OPERATOR_NOT);
    Expr *expr;
    enter_nesting(c, at);
    if (has_prefix) {
        advance(c);
        expr = op >= OPERATOR_INCREMENT ? check_increment(c, at, op, parse_unary(c), EXPR_ASSIGN)
                                        : check_unary(c, at, op, parse_unary(c));
    } else {
        expr = parse_postfixes(c, parse_primary(c));
    }
    leave_nesting(c);
    return expr;
}

/* Each of these goes on from an operand that has been read. */

static Expr *finish_binary(Compiler *c, Expr *left, int lowest)
{
    while (c->token.kind == TOKEN_OPERATOR && operator_precedence(c->token.op) >= lowest) {
        Location at = c->token.at;
        Operator op = c->token.op;
        advance(c);
        enter_nesting(c, at);
        Expr *right = finish_binary(c, parse_unary(c), operator_precedence(op) + 1);
        leave_nesting(c);
        left = check_binary(c, at, op, left, right);
    }
    return left;
}

static Expr *finish_conditional(Compiler *c, Expr *first)
{
    Expr *expr = finish_binary(c, first, 1);
    Location at = c->token.at;
    if (!accept(c, '?'))
        return expr;
    enter_nesting(c, at);
    Expr *if_true = parse_expression(c);
    expect(c, ':');
    expr = check_choice(c, at, expr, if_true, parse_assignment(c));
    leave_nesting(c);
    return expr;
}

static Expr *finish_assignment(Compiler *c, Expr *first)
{
    Expr *expr = finish_conditional(c, first);
    Location at = c->token.at;
    Operator op = c->token.op;
    if (!accept(c, TOKEN_ASSIGN))
        return expr;
    enter_nesting(c, at);
    expr = check_assignment(c, at, op, expr, parse_assignment(c));
    leave_nesting(c);
    return expr;
}

static Expr *finish_expression(Compiler *c, Expr *first)
{
    Expr *expr = finish_assignment(c, first);
    for (Location at = c->token.at; accept(c, ','); at = c->token.at) {
        enter_nesting(c, at);
        expr = check_binary(c, at, OPERATOR_COMMA, expr, parse_assignment(c));
        leave_nesting(c);
    }
    return expr;
}

Expr *parse_conditional(Compiler *c)
{
    return finish_conditional(c, parse_unary(c));
}

Expr *parse_assignment(Compiler *c)
{
    return finish_assignment(c, parse_unary(c));
}

Expr *parse_expression(Compiler *c)
{
    return finish_expression(c, parse_unary(c));
}

Expr *parse_expression_after_type(Compiler *c, Location at, const Type *type)
{
    return finish_expression(
        c, parse_postfixes(c, check_constructor(c, at, type, parse_arguments(c))));
}

Expr *parse_initializer(Compiler *c, const Type *type)
{
    Location at = c->token.at;
    if (!accept(c, '{'))
        return parse_assignment(c);
    if (!c->error_count)
        require(c, at, 420, PACK_420, "an initialiser in braces");
    enter_nesting(c, at);
    ExprList parts = {0};
    do
        APPEND(c->pool, parts, parse_initializer(c, initializer_part_type(type, parts.count)));
    while (accept(c, ',') && c->token.kind != '}');
    expect(c, '}');
    leave_nesting(c);
    if (type->kind == TYPE_STRUCT && parts.count > type->length)
        log_error(c, at, "%s has only %d fields", name_type(c, type), type->length);
    return check_initializer_list(c, at, type, parts);
}
