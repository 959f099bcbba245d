/* Checks operators: which types each takes, how its operands are converted, and what it gives. */
#include "glsl/check/check.h"

static bool kind_converts(const Compiler *c, TypeKind from, TypeKind to)
{
    if (from == to)
        return true;
    if (to == TYPE_FLOAT)
        return (from == TYPE_INT || from == TYPE_UINT) && c->dialect->version >= 120;
    return from == TYPE_INT && to == TYPE_UINT && c->dialect->version >= 400;
}

static bool have_one_shape(const Type *a, const Type *b)
{
    return is_basic(a) && is_basic(b) && a->columns == b->columns && a->rows == b->rows;
}

bool converts_to(const Compiler *c, const Type *from, const Type *to)
{
    return have_one_shape(from, to) ? kind_converts(c, from->kind, to->kind)
                                    : types_equal(from, to);
}

Expr *convert(Compiler *c, Expr *expr, const Type *type)
{
    if (types_equal(expr->type, type))
        return expr;
    if (!converts_to(c, expr->type, type))
        return NULL;
    return new_expr(c, EXPR_CONSTRUCT, expr->at, type, &expr, 1);
}

const char *conversion_hint(Compiler *c, const Type *from, const Type *to)
{
    if (have_one_shape(from, to) && is_integer(from) && to->kind == TYPE_FLOAT)
        return "; this version of GLSL never turns an integer into a float, so write 1.0 for 1";
    if (is_vector(from) && is_basic(to) && !is_matrix(to) && from->kind == to->kind &&
        to->rows < from->rows)
        return pool_print(c->pool, "; choose its components, as with .%.*s", to->rows, "xyz");
    if (is_basic(from) && is_basic(to))
        return pool_print(c->pool, "; convert it with %s(...)", name_type(c, to));
    return "";
}

/* Converts whichever operand can take the other's kind of component. */
static bool unify_kinds(Compiler *c, Expr **a, Expr **b)
{
    const Type *left = (*a)->type, *right = (*b)->type;
    if (!is_basic(left) || !is_basic(right))
        return false;
    if (kind_converts(c, right->kind, left->kind))
        *b = convert(c, *b, type_with_kind(right, left->kind));
    else if (kind_converts(c, left->kind, right->kind))
        *a = convert(c, *a, type_with_kind(left, right->kind));
    else
        return false;
    return true;
}

static const Type *componentwise_type(const Type *a, const Type *b)
{
    return is_scalar(a) ? b : is_scalar(b) || a == b ? a : &error_type;
}

static const Type *product_type(const Type *a, const Type *b)
{
    if (is_vector(a))
        return a->rows == b->rows ? vector_type(TYPE_FLOAT, b->columns) : &error_type;
    return a->columns == b->rows ? matrix_type(b->columns, a->rows) : &error_type;
}

static bool can_compare(Compiler *c, const Expr *operand)
{
    const Type *type = operand->type;
    return type != &void_type && !type_holds(type, TYPE_SAMPLER) &&
           (!type_holds(type, TYPE_ARRAY) || c->dialect->version >= 120);
}

/* `error_type` if the operator does not take those types. */
static const Type *binary_type(Compiler *c, Operator op, Expr **a, Expr **b)
{
    const Type *boolean = vector_type(TYPE_BOOL, 1);
    if (op == OPERATOR_COMMA)
        return (*b)->type;
    if (op == OPERATOR_SHIFT_LEFT || op == OPERATOR_SHIFT_RIGHT) {
        const Type *left = (*a)->type, *right = (*b)->type;
        bool fits = is_scalar(right) || right->rows == left->rows;
        return is_integer(left) && is_integer(right) && fits ? left : &error_type;
    }
    bool is_unified = unify_kinds(c, a, b);
    const Type *left = (*a)->type, *right = (*b)->type;
    switch (op) {
    case OPERATOR_OR:
    case OPERATOR_XOR:
    case OPERATOR_AND: return left == boolean && right == boolean ? boolean : &error_type;
    case OPERATOR_EQUAL:
    case OPERATOR_UNEQUAL:
        return types_equal(left, right) && can_compare(c, *a) ? boolean : &error_type;
    case OPERATOR_LESS:
    case OPERATOR_GREATER:
    case OPERATOR_LESS_EQUAL:
    case OPERATOR_GREATER_EQUAL:
        return left == right && is_numeric(left) && is_scalar(left) ? boolean : &error_type;
    case OPERATOR_BIT_OR:
    case OPERATOR_BIT_XOR:
    case OPERATOR_BIT_AND:
    case OPERATOR_REMAINDER:
        return is_unified && is_integer(left) ? componentwise_type(left, right) : &error_type;
    default:
        if (!is_unified || !is_numeric(left))
            return &error_type;
        if (op == OPERATOR_MULTIPLY && (is_matrix(left) || is_matrix(right)) && !is_scalar(left) &&
            !is_scalar(right))
            return product_type(left, right);
        return componentwise_type(left, right);
    }
}

static bool check_version_has(Compiler *c, Location at, Operator op)
{
    bool is_for_integers = (op >= OPERATOR_BIT_OR && op <= OPERATOR_BIT_AND) ||
                           op == OPERATOR_SHIFT_LEFT || op == OPERATOR_SHIFT_RIGHT ||
                           op == OPERATOR_REMAINDER || op == OPERATOR_BIT_NOT;
    return !is_for_integers || c->dialect->version >= 130 ||
           require(c, at, 130, NO_EXTENSION, pool_print(c->pool, "`%s'", operator_spelling(op)));
}

static const char *operator_hint(Compiler *c, Operator op, const Type *a, const Type *b)
{
    bool has_float = a->kind == TYPE_FLOAT || b->kind == TYPE_FLOAT;
    if (op == OPERATOR_REMAINDER && has_float)
        return "; use mod() for floats";
    if (op >= OPERATOR_LESS && op <= OPERATOR_GREATER_EQUAL && (is_vector(a) || is_vector(b)))
        return "; compare vectors with lessThan() and its kin";
    if (op == OPERATOR_MULTIPLY && a == matrix_type(4, 4) && b == vector_type(TYPE_FLOAT, 3))
        return "; make it vec4(v, 1.0) for a point, or vec4(v, 0.0) for a direction";
    if (has_float && (is_integer(a) || is_integer(b)) && c->dialect->version < 120)
        return conversion_hint(c, vector_type(TYPE_INT, 1), vector_type(TYPE_FLOAT, 1));
    return "";
}

/* Converts the operands. */
static const Type *check_operands(Compiler *c, Location at, Operator op, Expr *operands[2])
{
    const Type *left = operands[0]->type, *right = operands[1]->type;
    if (!check_whole_value(c, operands[0]) || !check_whole_value(c, operands[1]) ||
        !check_version_has(c, at, op))
        return &error_type;
    const Type *type = binary_type(c, op, &operands[0], &operands[1]);
    if (type == &error_type)
        log_error(c, at, "`%s' cannot take %s and %s%s", operator_spelling(op), name_type(c, left),
                  name_type(c, right), operator_hint(c, op, left, right));
    return type;
}

Expr *check_binary(Compiler *c, Location at, Operator op, Expr *left, Expr *right)
{
    Expr *operands[] = {left, right};
    const Type *type = check_operands(c, at, op, operands);
    if (type == &error_type)
        return error_expr(c, at);
    Expr *expr = new_expr(c, EXPR_BINARY, at, type, operands, 2);
    expr->op = op;
    return expr;
}

static Expr *reject_operand(Compiler *c, Location at, Operator op, const Expr *operand)
{
    if (!is_error(operand))
        log_error(c, at, "`%s' cannot take %s", operator_spelling(op), name_type(c, operand->type));
    return error_expr(c, at);
}

Expr *check_unary(Compiler *c, Location at, Operator op, Expr *operand)
{
    const Type *type = operand->type;
    bool fits = op == OPERATOR_NOT       ? type == vector_type(TYPE_BOOL, 1)
                : op == OPERATOR_BIT_NOT ? is_integer(type)
                                         : is_numeric(type);
    if (!fits || !check_version_has(c, at, op))
        return fits ? error_expr(c, at) : reject_operand(c, at, op, operand);
    Expr *expr = new_expr(c, EXPR_UNARY, at, type, &operand, 1);
    expr->op = op;
    return expr;
}

static Expr *new_assignment(Compiler *c, ExprKind kind, Location at, Operator op, Expr *target,
                            Expr *value)
{
    if (!check_writable(c, target))
        return error_expr(c, at);
    Expr *expr = new_expr(c, kind, at, target->type, (Expr *[]){target, value}, 2);
    expr->op = op;
    expr->is_constant = false;
    expr->needs_branch = true;
    return expr;
}

Expr *check_increment(Compiler *c, Location at, Operator op, Expr *target, ExprKind kind)
{
    const uint32_t float_one = 0x3f800000;
    if (!is_numeric(target->type))
        return reject_operand(c, at, op, target);
    TypeKind scalar = target->type->kind;
    Expr *one = check_literal(c, at, scalar, scalar == TYPE_FLOAT ? float_one : 1);
    return new_assignment(c, kind, at, op == OPERATOR_INCREMENT ? OPERATOR_ADD : OPERATOR_SUBTRACT,
                          target, one);
}

Expr *check_assignment(Compiler *c, Location at, Operator op, Expr *target, Expr *value)
{
    const Type *given = value->type;
    if (op) {
        Expr *operands[] = {target, value};
        given = check_operands(c, at, op, operands);
        if (given == &error_type)
            return error_expr(c, at);
        value = given == target->type ? operands[1] : NULL;
    } else {
        if (!check_whole_value(c, target) || !check_whole_value(c, value) ||
            (is_array(target->type) &&
             !require(c, at, 120, NO_EXTENSION, "assigning a whole array")))
            return error_expr(c, at);
        value = convert(c, value, target->type);
    }
    if (!value) {
        log_error(c, at, "cannot assign %s to %s%s", name_type(c, given),
                  name_type(c, target->type), conversion_hint(c, given, target->type));
        return error_expr(c, at);
    }
    return new_assignment(c, EXPR_ASSIGN, at, op, target, value);
}

Expr *check_condition(Compiler *c, Expr *condition)
{
    if (is_error(condition) || condition->type == vector_type(TYPE_BOOL, 1))
        return condition;
    log_error(c, condition->at, "a condition must be bool, not %s%s", name_type(c, condition->type),
              condition->kind == EXPR_ASSIGN && !condition->op ? "; did you mean `=='?"
              : condition->type->kind == TYPE_BOOL             ? "; use any() or all()"
                                                               : "");
    return error_expr(c, condition->at);
}

Expr *check_choice(Compiler *c, Location at, Expr *condition, Expr *if_true, Expr *if_false)
{
    const Type *first = if_true->type, *second = if_false->type;
    if (is_error(check_condition(c, condition)) || !check_whole_value(c, if_true) ||
        !check_whole_value(c, if_false))
        return error_expr(c, at);
    unify_kinds(c, &if_true, &if_false);
    if (!types_equal(if_true->type, if_false->type))
        log_error(c, at, "the two sides of `?:' are %s and %s, but must have one type",
                  name_type(c, first), name_type(c, second));
    else if (type_holds(first, TYPE_SAMPLER))
        log_error(c, at, "`?:' cannot choose between samplers");
    else if (!is_array(first) || require(c, at, 120, NO_EXTENSION, "`?:' between arrays"))
        return new_expr(c, EXPR_CHOICE, at, if_true->type, (Expr *[]){condition, if_true, if_false},
                        3);
    return error_expr(c, at);
}
