/* Checks the rules of shader/ir.h. The tests run this on every random shader. */
#include "shader/ir.h"

static bool gives_value(int op)
{
    return (ir_ops[op].kind & IS_PURE && op != IR_SAMPLE) || op == IR_RESULT || op == IR_LOAD ||
           op == IR_LIVE || op == IR_PHI || op == IR_LOAD_ROW;
}

static bool may_lack(int op, int operand, int form)
{
    return op == IR_SAMPLE || (op == IR_EMIT && form == IN_SOURCE) ||
           (operand == 0 &&
            (op == IR_LOAD || op == IR_STORE || op == IR_LOAD_ROW || op == IR_STORE_ROW));
}

static bool has_good_operands(const IrCode *code, IrValue value, int form)
{
    const IrInstruction *user = ir_at(code, value);
    bool needs_rows = form == IN_MASKED && !ir_is_arithmetic(user->op) &&
                      (ir_ops[user->op].cost >= ir_ops[IR_LOAD_ROW].cost || user->op == IR_QUAD);
    IrOperands operands = ir_operands(code, value);
    for (int i = 0; i < operands.count; i++) {
        IrValue operand = operands.values[i];
        if (operand >= value || (!operand && !may_lack(user->op, i, form)))
            return false;
        const IrInstruction *maker = ir_at(code, operand);
        if (operand && (user->op == IR_RESULT ? maker->op != IR_SAMPLE : !gives_value(maker->op)))
            return false;
        if (operand && (maker->is_uniform ? needs_rows : user->is_uniform))
            return false;
    }
    return true;
}

static int closer_of(int op, int form)
{
    if (op == IR_SKIP)
        return IR_RESUME;
    if (op == IR_LOOP && form == IN_MASKED)
        return IR_REPEAT;
    return op == IR_IF || op == IR_BLOCK || op == IR_LOOP ? IR_END : IR_NOTHING;
}

/* `inner` begins the innermost open construct. */
static bool is_well_placed(const IrCode *code, IrValue value, IrValue inner)
{
    const IrInstruction *instruction = ir_at(code, value), *construct = ir_at(code, inner);
    uint32_t number = instruction->number;
    int previous = instruction[-1].op;
    switch (instruction->op) {
    case IR_ELSE: return construct->op == IR_IF && construct->limit == value;
    case IR_END:
    case IR_RESUME: return construct->number == value;
    case IR_EXIT: return construct->op == IR_LOOP && construct->number == number;
    case IR_LEAVE: return number < value && ir_at(code, number)->number > value;
    case IR_PHI: return number < code->instructions.count && ir_at(code, number)->op == IR_NEXT;
    case IR_RESULT: return previous == IR_SAMPLE || previous == IR_RESULT;
    case IR_NEXT:
        return (previous == IR_EXIT || previous == IR_NEXT) && number < inner &&
               ir_at(code, number)->number == value;
    case IR_REPEAT:
        return (previous == IR_EXIT || previous == IR_NEXT) && number == inner &&
               construct->number == value;
    default: return true;
    }
}

IrValue ir_find_fault(const IrCode *code, int form)
{
    IrValue open[2 * IR_MAX_NESTING + 1] = {IR_NONE};
    size_t depth = 0;
    for (IrValue i = 1; i < code->instructions.count; i++) {
        const IrInstruction *instruction = ir_at(code, i);
        int op = instruction->op;
        if (op >= IR_OP_COUNT || !(ir_ops[op].kind & form) || !has_good_operands(code, i, form) ||
            !is_well_placed(code, i, open[depth]))
            return i;
        if (closer_of(op, form) != IR_NOTHING) {
            if (depth + 1 == COUNT_OF(open) || instruction->number >= code->instructions.count ||
                ir_at(code, instruction->number)->op != closer_of(op, form))
                return i;
            open[++depth] = i;
        }
        depth -= op == IR_END || op == IR_RESUME || op == IR_REPEAT;
    }
    return open[depth];
}
