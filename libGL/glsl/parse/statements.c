/* Parses statements. Each function gives a list, since one declaration may make several. */
#include "glsl/parse/parse.h"

static Stmt *parse_statement(Compiler *c);

static Stmt **append(Stmt **link, Stmt *list)
{
    for (*link = list; *link;)
        link = &(*link)->next;
    return link;
}

static bool is_at_closing_brace(Compiler *c)
{
    if (c->token.kind == TOKEN_END)
        report_unexpected(c, "`}'");
    return c->token.kind == '}';
}

Stmt *parse_statements(Compiler *c)
{
    Stmt *first = NULL;
    for (Stmt **link = &first; !is_at_closing_brace(c);)
        link = append(link, parse_statement(c));
    return first;
}

/* One statement, with or without braces, as a block. */
static Stmt *parse_body(Compiler *c, bool is_new_scope)
{
    Stmt *block = new_stmt(c, STMT_BLOCK, c->token.at, NULL);
    if (is_new_scope)
        open_scope(c);
    bool has_braces = accept(c, '{');
    block->body = has_braces ? parse_statements(c) : parse_statement(c);
    if (is_new_scope)
        close_scope(c);
    if (has_braces)
        advance(c);
    return block;
}

static Expr *parse_parenthesized(Compiler *c)
{
    expect(c, '(');
    Expr *expr = parse_expression(c);
    expect(c, ')');
    return expr;
}

static Stmt *parse_arm(Compiler *c, bool is_dead)
{
    int call_count = c->function->calls.count, global_count = c->function->globals.count;
    Stmt *arm = parse_body(c, true);
    if (is_dead)
        drop_arm(c, arm, call_count, global_count);
    return arm;
}

/* A chain of else-ifs is read in a loop, so that it may be of any length. */
static Stmt *parse_if(Compiler *c, Location at)
{
    Stmt *first = NULL, **link = &first;
    bool is_decided = false;
    do {
        Stmt *stmt = *link = new_stmt(c, STMT_IF, at, check_condition(c, parse_parenthesized(c)));
        bool is_known = stmt->expr->is_constant, holds = is_known && *constant_words(c, stmt->expr);
        stmt->body = parse_arm(c, is_decided || (is_known && !holds));
        is_decided |= holds;
        link = &stmt->otherwise;
        if (!accept(c, TOKEN_ELSE))
            return first;
        at = c->token.at;
    } while (accept(c, TOKEN_IF));
    *link = parse_arm(c, is_decided);
    return first;
}

/* A loop's condition may declare a variable. */
static Stmt *parse_test(Compiler *c)
{
    Location at = c->token.at;
    Stmt *declaration = is_at_declaration(c) ? parse_condition_declaration(c) : NULL;
    Expr *condition =
        declaration ? check_name(c, at, declaration->variable->name) : parse_expression(c);
    Stmt *test = new_stmt(c, STMT_BREAK_UNLESS, at, check_condition(c, condition));
    if (!declaration)
        return test;
    declaration->next = test;
    return declaration;
}

static void parse_loop_body(Compiler *c, Stmt *loop, bool is_new_scope)
{
    Stmt *outer = c->loop;
    c->loop = loop;
    loop->body = parse_body(c, is_new_scope);
    c->loop = outer;
}

static Stmt *parse_while(Compiler *c, Stmt *loop)
{
    open_scope(c);
    expect(c, '(');
    loop->test = parse_test(c);
    expect(c, ')');
    parse_loop_body(c, loop, false);
    close_scope(c);
    return loop;
}

static Stmt *parse_do(Compiler *c, Stmt *loop)
{
    parse_loop_body(c, loop, true);
    Location at = c->token.at;
    if (!accept(c, TOKEN_WHILE))
        report_unexpected(c, "`while'");
    loop->step = new_stmt(c, STMT_BREAK_UNLESS, at, check_condition(c, parse_parenthesized(c)));
    expect(c, ';');
    return loop;
}

static Stmt *parse_expression_statement(Compiler *c)
{
    Expr *expr = parse_expression(c);
    if (without_array(expr->type)->kind == TYPE_BLOCK || is_unsized(expr->type))
        return new_stmt(c, STMT_BLOCK, expr->at, NULL); /* it has no value to compute */
    return new_stmt(c, STMT_EXPRESSION, expr->at, expr);
}

static Stmt *parse_simple_statement(Compiler *c)
{
    Location at = c->token.at;
    if (is_at_declaration(c))
        return parse_declaration(c);
    Stmt *stmt =
        c->token.kind == ';' ? new_stmt(c, STMT_BLOCK, at, NULL) : parse_expression_statement(c);
    expect(c, ';');
    return stmt;
}

static Stmt *parse_for(Compiler *c, Stmt *loop)
{
    Stmt *first = NULL;
    open_scope(c);
    expect(c, '(');
    *append(&first, parse_simple_statement(c)) = loop;
    if (c->token.kind != ';')
        loop->test = parse_test(c);
    expect(c, ';');
    if (c->token.kind != ')')
        loop->step = parse_expression_statement(c);
    expect(c, ')');
    parse_loop_body(c, loop, false);
    close_scope(c);
    if (first->kind != STMT_DECLARE)
        return first;
    Stmt *scope = new_stmt(c, STMT_BLOCK, loop->at, NULL); /* a debugger shows where it ends */
    scope->body = first;
    return scope;
}

static Stmt *parse_switch(Compiler *c, Location at)
{
    Stmt *choice = check_switch(c, at, parse_parenthesized(c));
    expect(c, '{');
    open_scope(c);
    c->switch_depth++;
    for (Stmt **link = &choice->body; !is_at_closing_brace(c);) {
        at = c->token.at;
        bool is_default = accept(c, TOKEN_DEFAULT);
        if (is_default || accept(c, TOKEN_CASE)) {
            link = append(link, check_case(c, at, choice, is_default ? NULL : parse_expression(c)));
            expect(c, ':');
        } else {
            link = append(link, parse_statement(c));
        }
    }
    c->switch_depth--;
    close_scope(c);
    check_switch_body(c, choice);
    advance(c);
    return choice;
}

static Stmt *parse_jump(Compiler *c, Location at, StmtKind kind)
{
    Stmt *stmt = kind != STMT_RETURN
                     ? check_jump(c, kind, at)
                     : check_return(c, at, c->token.kind == ';' ? NULL : parse_expression(c));
    expect(c, ';');
    return stmt;
}

static Stmt *parse_after_keyword(Compiler *c, TokenKind keyword, Location at)
{
    switch (keyword) {
    case TOKEN_IF: return parse_if(c, at);
    case TOKEN_FOR: return parse_for(c, new_stmt(c, STMT_LOOP, at, NULL));
    case TOKEN_WHILE: return parse_while(c, new_stmt(c, STMT_LOOP, at, NULL));
    case TOKEN_DO: return parse_do(c, new_stmt(c, STMT_LOOP, at, NULL));
    case TOKEN_SWITCH: return parse_switch(c, at);
    case TOKEN_BREAK: return parse_jump(c, at, STMT_BREAK);
    case TOKEN_CONTINUE: return parse_jump(c, at, STMT_CONTINUE);
    case TOKEN_RETURN: return parse_jump(c, at, STMT_RETURN);
    case TOKEN_DISCARD: return parse_jump(c, at, STMT_DISCARD);
    case TOKEN_ELSE: log_fatal(c, at, "syntax error: this `else' has no `if' before it");
    default: log_fatal(c, at, "syntax error: a case must be directly inside a switch");
    }
}

static Stmt *parse_statement(Compiler *c)
{
    Location at = c->token.at;
    int kind = c->token.kind;
    Stmt *stmts;
    enter_nesting(c, at);
    if (kind >= TOKEN_IF && kind <= TOKEN_DISCARD) {
        advance(c);
        stmts = parse_after_keyword(c, kind, at);
    } else {
        stmts = kind == '{' ? parse_body(c, true) : parse_simple_statement(c);
    }
    leave_nesting(c);
    return stmts;
}
