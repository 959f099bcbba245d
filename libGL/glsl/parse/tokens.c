/* The parser's view of the tokens, and its messages about them. */
#include "glsl/parse/parse.h"
#include "glsl/preprocess/preprocess.h"

static void fetch(Compiler *c, Token *token)
{
    preprocess_next(c, token);
    if (token->kind == TOKEN_NAME)
        classify_keyword(c, token);
}

void advance(Compiler *c)
{
    c->previous_at = c->token.at;
    if (c->token.text == c->source + c->token.at.offset)
        c->previous_at.offset += c->token.length;
    if (c->has_after)
        c->token = c->after;
    else
        fetch(c, &c->token);
    c->has_after = false;
}

const Token *peek_after(Compiler *c)
{
    if (!c->has_after)
        fetch(c, &c->after);
    c->has_after = true;
    return &c->after;
}

bool accept(Compiler *c, int kind)
{
    if (c->token.kind != kind)
        return false;
    advance(c);
    return true;
}

bool accept_assignment(Compiler *c)
{
    return c->token.op == OPERATOR_NONE && accept(c, TOKEN_ASSIGN);
}

static void reject_if_never_valid(Compiler *c)
{
    const Token *token = &c->token;
    if (token->kind == TOKEN_STRAY || token->kind == '#' || token->kind == TOKEN_PASTE)
        log_fatal(c, token->at, "syntax error: %s cannot appear here%s", describe_token(c, token),
                  token->kind == '#'              ? "; a directive must start its line"
                  : (uint8_t)*token->text >= 0x80 ? "; outside comments, GLSL is plain ASCII"
                                                  : "");
    if (token->kind != TOKEN_RESERVED)
        return;
    const char *word = token->name->text, *reason = explain_keyword(c, token->name);
    log_if_missing(c, token->at, word, later_feature_of_name(word));
    log_fatal(c, token->at, "`%s' %s", word, reason ? reason : "is a reserved word");
}

void report_unexpected(Compiler *c, const char *wanted)
{
    reject_if_never_valid(c);
    log_fatal(c, c->token.kind == TOKEN_END ? c->previous_at : c->token.at,
              "syntax error: expected %s, but found %s%s", wanted,
              c->token.kind > TOKEN_STRAY ? "the keyword " : "", describe_token(c, &c->token));
}

void expect(Compiler *c, char kind)
{
    if (accept(c, kind))
        return;
    reject_if_never_valid(c);
    /* What is missing at the end of a line is shown there, and not on the next. */
    if (c->previous_at.line < c->token.at.line && kind != '{' && kind != '}')
        log_fatal(c, c->previous_at, "syntax error: expected `%c' before %s", kind,
                  describe_token(c, &c->token));
    report_unexpected(c, pool_print(c->pool, "`%c'", kind));
}

Name *expect_name(Compiler *c)
{
    Name *name = c->token.name;
    if (!accept(c, TOKEN_NAME))
        report_unexpected(c, "a name");
    return name;
}

bool open_list(Compiler *c)
{
    expect(c, '(');
    if (is_word(&c->token, "void") && peek_after(c)->kind == ')')
        advance(c);
    return c->token.kind != ')';
}
