/* Checks the statements that have rules of their own: jumps and switches. */
#include "glsl/check/check.h"

#include <stdlib.h>

Stmt *new_stmt(Compiler *c, StmtKind kind, Location at, Expr *expr)
{
    Stmt *stmt = NEW(c->pool, Stmt);
    *stmt = (Stmt){kind, .at = at, .expr = expr};
    c->function->size++;
    return stmt;
}

Stmt *check_jump(Compiler *c, StmtKind kind, Location at)
{
    if (kind == STMT_DISCARD && c->stage != STAGE_FRAGMENT)
        log_error(c, at, "only a fragment shader can discard");
    if (kind == STMT_BREAK && !c->loop && !c->switch_depth)
        log_error(c, at, "`break' must be in a loop or a switch");
    if (kind == STMT_CONTINUE && !c->loop)
        log_error(c, at, "`continue' must be in a loop");
    if (kind == STMT_CONTINUE && c->loop)
        c->loop->has_continue = true;
    return new_stmt(c, kind, at, NULL);
}

Stmt *check_return(Compiler *c, Location at, Expr *value)
{
    const Type *wanted = c->function->result, *given = value ? value->type : &void_type;
    c->function->return_count++;
    if (wanted == &error_type || given == &error_type)
        return new_stmt(c, STMT_RETURN, at, NULL);
    if (value && wanted == &void_type)
        log_error(c, value->at, "`%s' is void, so `return' takes no value",
                  c->function->name->text);
    else if (value && dialect_has(c->dialect, 420, PACK_420) && converts_to(c, given, wanted))
        value = convert(c, value, wanted);
    else if (!types_equal(given, wanted))
        log_error(c, value ? value->at : at, "`%s' must return %s, not %s%s",
                  c->function->name->text, name_type(c, wanted), name_type(c, given),
                  converts_to(c, given, wanted) ? "; a result is not converted in this version"
                                                : conversion_hint(c, given, wanted));
    return new_stmt(c, STMT_RETURN, at, value);
}

/* What only an arm that can never run calls need not be defined, and what it reads is not active.
 */
void drop_arm(Compiler *c, Stmt *arm, int earlier_calls, int earlier_globals)
{
    VariableList *globals = &c->function->globals;
    while (globals->count > earlier_globals)
        globals->items[--globals->count]->last_user = NULL;
    c->function->calls.count = earlier_calls;
    arm->body = NULL;
}

Stmt *check_switch(Compiler *c, Location at, Expr *selector)
{
    if (!is_error(selector) && (!is_integer(selector->type) || !is_scalar(selector->type))) {
        log_error(c, selector->at, "a switch needs an integer, not %s",
                  name_type(c, selector->type));
        selector = error_expr(c, at);
    }
    return new_stmt(c, STMT_SWITCH, at, selector);
}

Stmt *check_case(Compiler *c, Location at, const Stmt *choice, Expr *label)
{
    int unused;
    if (!label)
        return new_stmt(c, STMT_CASE, at, NULL);
    if (!check_constant_integer(c, label, "a case", &unused) || is_error(choice->expr))
        return new_stmt(c, STMT_CASE, at, error_expr(c, at));
    if (label->type != choice->expr->type && c->dialect->version < 400)
        log_error(c, label->at, "this case is %s, but the switch is on %s",
                  name_type(c, label->type), name_type(c, choice->expr->type));
    return new_stmt(c, STMT_CASE, at, check_literal(c, at, TYPE_INT, *constant_words(c, label)));
}

typedef struct {
    int64_t value; /* -1 for default */
    Location at;
} Label;

static int compare_labels(const void *first, const void *second)
{
    const Label *a = first, *b = second;
    if (a->value != b->value)
        return a->value < b->value ? -1 : 1;
    return (a->at.offset > b->at.offset) - (a->at.offset < b->at.offset);
}

void check_switch_body(Compiler *c, const Stmt *choice)
{
    LIST(Label) labels = {0};
    if (choice->body && choice->body->kind != STMT_CASE)
        log_error(c, choice->body->at, "a switch must begin with a case");
    for (const Stmt *stmt = choice->body; stmt; stmt = stmt->next) {
        if (stmt->kind != STMT_CASE)
            continue;
        if (!stmt->next)
            log_error(c, stmt->at, "the last case needs a statement, such as `break;'");
        if (!stmt->expr || !is_error(stmt->expr))
            APPEND(c->pool, labels, {stmt->expr ? (int64_t)*stmt->expr->words : -1, stmt->at});
    }
    if (labels.count)
        qsort(labels.items, labels.count, sizeof(Label), compare_labels);
    for (int i = 1; i < labels.count; i++)
        if (labels.items[i].value == labels.items[i - 1].value)
            log_error(c, labels.items[i].at, "this case repeats the one on line %d",
                      labels.items[i - 1].at.line);
}
