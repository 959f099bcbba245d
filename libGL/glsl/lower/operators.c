/* What each operator computes. */
#include "glsl/lower/lower.h"

/* By the operands' TypeKind. */
static const uint8_t operations[][4] = {
    [OPERATOR_OR] = {[TYPE_BOOL] = IR_OR},
    [OPERATOR_XOR] = {[TYPE_BOOL] = IR_XOR},
    [OPERATOR_AND] = {[TYPE_BOOL] = IR_AND},
    [OPERATOR_BIT_OR] = {[TYPE_INT] = IR_OR, IR_OR},
    [OPERATOR_BIT_XOR] = {[TYPE_INT] = IR_XOR, IR_XOR},
    [OPERATOR_BIT_AND] = {[TYPE_INT] = IR_AND, IR_AND},
    [OPERATOR_EQUAL] = {IR_FEQ, IR_IEQ, IR_IEQ, IR_IEQ},
    [OPERATOR_LESS] = {IR_FLT, IR_ILT, IR_ULT},
    [OPERATOR_GREATER] = {IR_FGT, IR_IGT, IR_UGT},
    [OPERATOR_LESS_EQUAL] = {IR_FLE, IR_ILE, IR_ULE},
    [OPERATOR_GREATER_EQUAL] = {IR_FGE, IR_IGE, IR_UGE},
    [OPERATOR_SHIFT_LEFT] = {[TYPE_INT] = IR_SHL, IR_SHL},
    [OPERATOR_SHIFT_RIGHT] = {[TYPE_INT] = IR_ISHR, IR_USHR},
    [OPERATOR_ADD] = {IR_FADD, IR_IADD, IR_IADD},
    [OPERATOR_SUBTRACT] = {IR_FSUB, IR_ISUB, IR_ISUB},
    [OPERATOR_MULTIPLY] = {IR_FMUL, IR_IMUL, IR_IMUL},
    [OPERATOR_DIVIDE] = {IR_FDIV, IR_IDIV, IR_UDIV},
    [OPERATOR_REMAINDER] = {[TYPE_INT] = IR_IMOD, IR_UMOD},
};

Values apply_unary(Lowering *l, Operator op, const Type *type, Values operand)
{
    if (op == OPERATOR_ADD)
        return operand;
    IrOp operation = op != OPERATOR_SUBTRACT    ? IR_NOT
                     : type->kind == TYPE_FLOAT ? IR_FNEG
                                                : IR_INEG;
    IrValue *values = new_values(l, type->components);
    for (int i = 0; i < type->components; i++)
        values[i] = ir_unary(l->b, operation, operand[i]);
    return values;
}

/* A vector on the left is one row. */
static Values multiply_matrices(Lowering *l, const Type *left_type, Values left,
                                const Type *right_type, Values right)
{
    int rows = is_matrix(left_type) ? left_type->rows : 1, inner = right_type->rows;
    IrValue *values = new_values(l, rows * right_type->columns);
    for (int column = 0; column < right_type->columns; column++)
        for (int row = 0; row < rows; row++) {
            IrVector across;
            for (int i = 0; i < inner; i++)
                across.c[i] = left[i * rows + row];
            values[column * rows + row] =
                dot_product(l->b, across.c, right + column * inner, inner);
        }
    return values;
}

static IrValue are_equal(Lowering *l, const Type *type, Values a, Values b)
{
    IrValue all = ir_bool(l->b, true);
    for (int i = 0; i < (is_basic(type) ? type->components : type->length); i++) {
        IrValue equal;
        if (is_basic(type)) {
            equal = ir_binary(l->b, operations[OPERATOR_EQUAL][type->kind], a[i], b[i]);
        } else {
            const Type *part = is_array(type) ? type->element : type->fields[i].type;
            int offset = is_array(type) ? i * part->components : type->fields[i].offset;
            equal = are_equal(l, part, a + offset, b + offset);
        }
        all = i ? ir_binary(l->b, IR_AND, all, equal) : equal;
    }
    return all;
}

Values apply_binary(Lowering *l, Operator op, const Type *left_type, Values left,
                    const Type *right_type, Values right)
{
    if (op == OPERATOR_COMMA)
        return right;
    if (op == OPERATOR_EQUAL || op == OPERATOR_UNEQUAL) {
        IrValue *value = new_values(l, 1), equal = are_equal(l, left_type, left, right);
        *value = op == OPERATOR_EQUAL ? equal : ir_unary(l->b, IR_NOT, equal);
        return value;
    }
    bool has_scalar = is_scalar(left_type) || is_scalar(right_type);
    if (op == OPERATOR_MULTIPLY && !has_scalar && (is_matrix(left_type) || is_matrix(right_type)))
        return multiply_matrices(l, left_type, left, right_type, right);

    int count = max_int(left_type->components, right_type->components);
    IrValue *values = new_values(l, count);
    for (int i = 0; i < count; i++)
        values[i] =
            ir_binary(l->b, operations[op][left_type->kind], left[is_scalar(left_type) ? 0 : i],
                      right[is_scalar(right_type) ? 0 : i]);
    return values;
}
