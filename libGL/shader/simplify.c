/* Folds arithmetic as it is appended. Every rule here holds to the bit, for negative zero and
 * infinity too: so x * 1 goes, but x + 0 and x * 0 stay. */
#include "shader/evaluate.h"

enum { FRACTION_BITS = 0x7fffff, ONE_BITS = 0x3f800000 };

/* How a value was made, if that was by `op` and can be relied on. */
static const IrInstruction *made_by(const IrCode *code, IrValue value, int op)
{
    const IrInstruction *instruction = ir_at(code, value);
    return instruction->op == op && !instruction->is_hidden ? instruction : NULL;
}

static IrValue negation_of(const IrCode *code, IrValue value)
{
    const IrInstruction *flip = made_by(code, value, IR_XOR);
    return flip && ir_equals(code, flip->operands[1], IR_TRUE) ? flip->operands[0] : IR_NONE;
}

static bool has_exact_reciprocal(uint32_t bits)
{
    uint32_t exponent = bits >> 23 & 255;
    return !(bits & FRACTION_BITS) && exponent >= 1 && exponent <= 253;
}

/* `y` is a constant with those bits. These give IR_NONE where no rule applies. */
static IrValue with_constant(IrCode *code, int op, IrValue x, IrValue y, uint32_t bits)
{
    switch (op) {
    case IR_FADD: return bits == IR_SIGN_BIT ? x : IR_NONE;
    case IR_FMUL: return bits == ONE_BITS ? x : IR_NONE;
    case IR_FDIV:
        if (!has_exact_reciprocal(bits))
            return IR_NONE;
        return ir_compute(code, IR_FMUL, x, ir_constant(code, bits_of(1 / float_of(bits))), 0);
    case IR_IMUL:
        if (bits & (bits - 1))
            return IR_NONE;
        return bits ? ir_compute(code, IR_SHL, x, ir_constant(code, __builtin_ctz(bits)), 0) : y;
    case IR_AND: return bits == 0 ? y : bits == IR_TRUE ? x : IR_NONE;
    case IR_OR: return bits == 0 ? x : bits == IR_TRUE ? y : IR_NONE;
    case IR_CLEAR:
        return bits == 0 ? y : bits == IR_TRUE ? ir_compute(code, IR_XOR, x, y, 0) : IR_NONE;
    case IR_XOR: return bits == 0 ? x : bits == IR_TRUE ? negation_of(code, x) : IR_NONE;
    case IR_FSUB:
    case IR_IADD:
    case IR_ISUB:
    case IR_SHL:
    case IR_USHR:
    case IR_ISHR: return bits == 0 ? x : IR_NONE;
    default: return IR_NONE;
    }
}

static IrValue with_itself(IrCode *code, int op, IrValue x)
{
    switch (op) {
    case IR_AND:
    case IR_OR: return x;
    case IR_XOR:
    case IR_CLEAR:
    case IR_ISUB: return ir_constant(code, 0);
    default: return IR_NONE;
    }
}

static IrValue simplify_logic(IrCode *code, int op, IrValue x, IrValue y)
{
    IrValue not_x = negation_of(code, x), not_y = negation_of(code, y);
    if (op == IR_CLEAR) {
        if (ir_equals(code, x, 0))
            return y;
        if (ir_equals(code, x, IR_TRUE))
            return ir_constant(code, 0);
        return not_x ? ir_compute(code, IR_AND, not_x, y, 0) : IR_NONE;
    }
    if (not_x)
        return ir_compute(code, IR_CLEAR, not_x, y, 0);
    return not_y ? ir_compute(code, IR_CLEAR, not_y, x, 0) : IR_NONE;
}

static IrValue simplify_select(IrCode *code, IrValue condition, IrValue yes, IrValue no)
{
    IrValue opposite = negation_of(code, condition);
    if (opposite)
        return ir_compute(code, IR_SELECT, opposite, no, yes);
    const IrInstruction *inner = made_by(code, yes, IR_SELECT);
    if (inner && inner->operands[0] == condition)
        return ir_compute(code, IR_SELECT, condition, inner->operands[1], no);
    inner = made_by(code, no, IR_SELECT);
    if (inner && inner->operands[0] == condition)
        return ir_compute(code, IR_SELECT, condition, yes, inner->operands[2]);
    if (ir_equals(code, no, 0))
        return ir_compute(code, IR_AND, condition, yes, 0);
    if (ir_equals(code, yes, 0))
        return ir_compute(code, IR_CLEAR, condition, no, 0);
    return ir_equals(code, yes, IR_TRUE) ? ir_compute(code, IR_OR, condition, no, 0) : IR_NONE;
}

static IrValue simplify(IrCode *code, int op, IrValue x, IrValue y, IrValue z)
{
    if (op == IR_SELECT)
        return simplify_select(code, x, y, z);
    uint32_t bits;
    IrValue simpler = x == y                             ? with_itself(code, op, x)
                      : ir_constant_bits(code, y, &bits) ? with_constant(code, op, x, y, bits)
                                                         : IR_NONE;
    return !simpler && (op == IR_AND || op == IR_CLEAR) ? simplify_logic(code, op, x, y) : simpler;
}

IrValue ir_compute(IrCode *code, int op, IrValue x, IrValue y, IrValue z)
{
    if (code->status != IR_OK)
        return IR_NONE;
    uint32_t a, b, c;
    int count = ir_ops[op].operand_count;
    bool knows_x = ir_constant_bits(code, x, &a), knows_y = ir_constant_bits(code, y, &b);
    bool knows_z = ir_constant_bits(code, z, &c);
    if (knows_x && (knows_y || count < 2) && (knows_z || count < 3))
        return ir_constant(code, ir_evaluate(op, a, b, c));
    if (op == IR_SELECT && (knows_x || y == z))
        return a & IR_SIGN_BIT ? y : z;

    if (ir_ops[op].commutes && !knows_y && (knows_x || x > y)) {
        IrValue first = y;
        y = x;
        x = first;
    }
    IrValue simpler = code->simplifies && count > 1 ? simplify(code, op, x, y, z) : IR_NONE;
    return simpler ? simpler : ir_share(code, (IrInstruction){.op = op, .operands = {x, y, z}});
}
