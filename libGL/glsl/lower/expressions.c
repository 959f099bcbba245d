/* Lowers expressions. Operands are evaluated from left to right. */
#include "glsl/lower/lower.h"

#include <string.h>

Values constant_values(Lowering *l, const uint32_t *words, int count)
{
    IrValue *values = new_values(l, count);
    for (int i = 0; i < count; i++)
        values[i] = ir_int(l->b, words[i]);
    return values;
}

static IrValue convert_scalar(Lowering *l, IrValue value, TypeKind from, TypeKind to)
{
    static const uint8_t conversions[4][4] = {
        [TYPE_FLOAT] = {[TYPE_INT] = IR_F2I, [TYPE_UINT] = IR_F2U, [TYPE_BOOL] = IR_F2B},
        [TYPE_INT] = {[TYPE_FLOAT] = IR_I2F, [TYPE_BOOL] = IR_I2B},
        [TYPE_UINT] = {[TYPE_FLOAT] = IR_U2F, [TYPE_BOOL] = IR_I2B},
        [TYPE_BOOL] = {[TYPE_FLOAT] = IR_B2F, [TYPE_INT] = IR_B2I, [TYPE_UINT] = IR_B2I},
    };
    return conversions[from][to] ? ir_unary(l->b, conversions[from][to], value) : value;
}

Values convert_values(Lowering *l, Values values, const Type *from, const Type *to)
{
    if (from->kind == to->kind)
        return values;
    IrValue *converted = new_values(l, from->components);
    for (int i = 0; i < from->components; i++)
        converted[i] = convert_scalar(l, values[i], from->kind, to->kind);
    return converted;
}

/* A scalar fills a vector, or a matrix's diagonal. A matrix overlays the identity. */
static void expand(Lowering *l, const Type *type, const Type *from, Values given, IrValue *values)
{
    for (int column = 0; column < type->columns; column++)
        for (int row = 0; row < type->rows; row++) {
            IrValue *value = &values[column * type->rows + row];
            if (is_scalar(from))
                *value = !is_matrix(type) || row == column ? *given : ir_float(l->b, 0);
            else if (column < from->columns && row < from->rows)
                *value = given[column * from->rows + row];
            else
                *value = ir_float(l->b, row == column);
        }
}

static Values lower_constructor(Lowering *l, const Expr *expr)
{
    const Type *type = expr->type;
    IrValue *values = new_values(l, type->components);
    for (int i = 0, filled = 0; i < expr->count; i++) {
        const Type *from = expr->operands[i]->type;
        Values given = lower_expr(l, expr->operands[i]);
        if (is_basic(type))
            given = convert_values(l, given, from, type);
        if (is_basic(type) && expr->count == 1 &&
            (is_scalar(from) || (is_matrix(from) && is_matrix(type)))) {
            expand(l, type, from, given, values);
            break;
        }
        int count = min_int(from->components, type->components - filled);
        memcpy(values + filled, given, count * sizeof *values);
        filled += count;
    }
    return values;
}

/* `left` has been evaluated; the right side may not be. */
static Values lower_short_circuit(Lowering *l, const Expr *expr, IrValue left)
{
    IrVariable result = ir_variables(l->b, 1, NULL);
    ir_store(l->b, result, left);
    ir_begin_if(l->b, expr->op == OPERATOR_AND ? left : ir_unary(l->b, IR_NOT, left));
    ir_store(l->b, result, *lower_expr(l, expr->operands[1]));
    ir_end(l->b);
    return load_values(l, result, 1);
}

/* A long sum leans to the left, so that side is walked in a loop. */
static Values lower_binary(Lowering *l, const Expr *expr)
{
    int count = 0;
    for (const Expr *link = expr; link->kind == EXPR_BINARY; link = link->operands[0])
        count++;
    const Expr **chain = NEW_ARRAY(l->pool, const Expr *, count);
    for (int i = count - 1; i >= 0; i--, expr = expr->operands[0])
        chain[i] = expr;

    Values values = lower_expr(l, expr);
    for (int i = 0; i < count; i++) {
        const Expr *link = chain[i], *right = link->operands[1];
        if ((link->op == OPERATOR_AND || link->op == OPERATOR_OR) && right->needs_branch)
            values = lower_short_circuit(l, link, *values);
        else
            values = apply_binary(l, link->op, link->operands[0]->type, values, right->type,
                                  lower_expr(l, right));
    }
    return values;
}

static Values lower_choice(Lowering *l, const Expr *expr)
{
    IrValue condition = *lower_expr(l, expr->operands[0]);
    const Expr *if_true = expr->operands[1], *if_false = expr->operands[2];
    int count = expr->type->components;
    if (!if_true->needs_branch && !if_false->needs_branch) {
        Values first = lower_expr(l, if_true), second = lower_expr(l, if_false);
        IrValue *values = new_values(l, count);
        for (int i = 0; i < count; i++)
            values[i] = ir_select(l->b, condition, first[i], second[i]);
        return values;
    }
    IrVariable result = ir_variables(l->b, max_int(count, 1), NULL);
    ir_begin_if(l->b, condition);
    store_values(l, result, lower_expr(l, if_true), count);
    ir_else(l->b);
    store_values(l, result, lower_expr(l, if_false), count);
    ir_end(l->b);
    return load_values(l, result, count);
}

static Values lower_assignment(Lowering *l, const Expr *expr)
{
    const Place *place = find_place(l, expr->operands[0]);
    Values values = lower_expr(l, expr->operands[1]), old = NULL;
    if (expr->op) {
        old = read_place(l, place);
        values = apply_binary(l, expr->op, expr->type, old, expr->operands[1]->type, values);
    }
    write_place(l, place, values);
    return expr->kind == EXPR_POSTFIX ? old : values;
}

static Values lower_by_kind(Lowering *l, const Expr *expr)
{
    switch (expr->kind) {
    case EXPR_CONSTANT: return constant_values(l, expr->words, expr->type->components);
    case EXPR_UNARY: return apply_unary(l, expr->op, expr->type, lower_expr(l, expr->operands[0]));
    case EXPR_BINARY: return lower_binary(l, expr);
    case EXPR_CHOICE: return lower_choice(l, expr);
    case EXPR_ASSIGN:
    case EXPR_POSTFIX: return lower_assignment(l, expr);
    case EXPR_CONSTRUCT: return lower_constructor(l, expr);
    case EXPR_CALL: return expr->function->builtin ? lower_builtin(l, expr) : lower_call(l, expr);
    default: return read_named(l, expr);
    }
}

Values lower_expr(Lowering *l, const Expr *expr)
{
    enter_level(l);
    Values values = lower_by_kind(l, expr);
    leave_level(l);
    return values;
}
