/* What is done for each set of wanted outputs, after lowering has folded and shared: dead code
 * goes, work that a loop does not change moves out of it, branches that have become small are
 * flattened, and a product joins the sum that uses it. None of it changes a bit in any lane. */
#include "shader/ir.h"

enum { FARTHEST_PRODUCT = 32, FIRST_INSTRUCTION = 1 /* where the leaves go */ };

typedef struct {
    IrValue loop;     /* the innermost round it, once it has moved */
    IrValue skip;     /* the innermost round it, before that */
    IrValue moved_to; /* the loop or skip that it now comes just before */
    IrValue next_moved;
    IrValue first_moved, last_moved; /* what comes just before it */
    IrValue next_marked;             /* a stack */
    IrValue copy;
    uint32_t uses;
    uint32_t cost_before;
    bool is_live, is_absorbed;
} Note;

typedef struct {
    const IrCode *code;
    Note *notes;
    IrValue marked;
    bool optimizes;
} Optimizer;

static bool can_move(int op)
{
    return ir_ops[op].kind & IS_PURE && op != IR_SAMPLE;
}

/* The last position at which an operand of it changes. */
static IrValue last_dependence(const Optimizer *o, IrValue value)
{
    IrValue last = 0;
    IrOperands operands = ir_operands(o->code, value);
    for (int i = 0; i < operands.count; i++) {
        IrValue operand = operands.values[i], moved_to = o->notes[operand].moved_to;
        if (ir_at(o->code, operand)->op == IR_PHI)
            operand = o->notes[ir_at(o->code, operand)->number].loop;
        else if (moved_to)
            operand = moved_to - 1;
        last = operand > last ? operand : last;
    }
    return last;
}

static void find_nesting(Optimizer *o)
{
    IrValue loop = IR_NONE, skip = IR_NONE;
    for (IrValue i = 1; i < o->code->instructions.count; i++) {
        int op = ir_at(o->code, i)->op;
        o->notes[i].loop = loop;
        o->notes[i].skip = skip;
        loop = op == IR_LOOP ? i : op == IR_REPEAT ? o->notes[loop].loop : loop;
        skip = op == IR_SKIP ? i : op == IR_RESUME ? o->notes[skip].skip : skip;
    }
}

static void move_before(Optimizer *o, IrValue value, IrValue construct)
{
    o->notes[value].moved_to = construct;
    o->notes[value].loop = o->notes[construct].loop;
}

static void move_outward(Optimizer *o)
{
    for (IrValue i = 1; i < o->code->instructions.count; i++) {
        const IrInstruction *instruction = ir_at(o->code, i);
        Note *note = &o->notes[i];
        if (!can_move(instruction->op))
            continue;
        IrValue wanted_at = ir_is_arithmetic(instruction->op) ? instruction->wanted_at : 0;
        for (IrValue skip = note->skip; skip && ir_at(o->code, skip)->number < wanted_at;
             skip = o->notes[skip].skip)
            move_before(o, i, skip);
        if (ir_is_leaf(instruction->op))
            move_before(o, i, FIRST_INSTRUCTION);
        for (IrValue last = last_dependence(o, i); o->optimizes && note->loop > last;)
            move_before(o, i, note->loop);
        if (note->moved_to) {
            Note *construct = &o->notes[note->moved_to];
            *(construct->last_moved ? &o->notes[construct->last_moved].next_moved
                                    : &construct->first_moved) = i;
            construct->last_moved = i;
        }
    }
}

static void mark(Optimizer *o, IrValue value)
{
    Note *note = &o->notes[value];
    if (!value || note->is_live)
        return;
    note->is_live = true;
    note->next_marked = o->marked;
    o->marked = value;
}

static void mark_what_they_need(Optimizer *o)
{
    while (o->marked) {
        IrValue value = o->marked;
        const IrInstruction *instruction = ir_at(o->code, value);
        o->marked = o->notes[value].next_marked;
        mark(o, o->notes[value].loop);
        IrOperands operands = ir_operands(o->code, value);
        for (int i = 0; i < operands.count; i++) {
            o->notes[operands.values[i]].uses++;
            mark(o, operands.values[i]);
        }
        IrValue partner = instruction->number;
        if (instruction->op == IR_PHI || instruction->op == IR_SKIP || instruction->op == IR_LOOP)
            mark(o, partner);
        if (instruction->op == IR_LOOP) {
            while (ir_at(o->code, partner)->op != IR_EXIT)
                partner--;
            mark(o, partner);
        }
    }
}

static bool is_root(const Optimizer *o, const IrInstruction *instruction, const SlotSet *wanted)
{
    switch (instruction->op) {
    case IR_NOTHING:
    case IR_LIVE: return false;
    case IR_OUTPUT:
        return instruction->number == IR_DISCARDED_SLOT ||
               slots_have(wanted, (int)instruction->number);
    case IR_EMIT:
    case IR_ZERO_ROWS:
    case IR_STORE_ROW: return true;
    default: return !o->optimizes && !ir_is_leaf(instruction->op);
    }
}

static void mark_worthwhile_skips(Optimizer *o)
{
    uint32_t cost = 0, count = o->code->instructions.count;
    for (IrValue i = 1; i < count; i++) {
        const IrInstruction *instruction = ir_at(o->code, i);
        o->notes[i].cost_before = cost;
        if (o->notes[i].is_live && !o->notes[i].moved_to && !instruction->is_uniform)
            cost += ir_ops[instruction->op].cost;
    }
    for (IrValue i = 1; i < count; i++) {
        const IrInstruction *skip = ir_at(o->code, i);
        if (skip->op == IR_SKIP &&
            o->notes[skip->number].cost_before - o->notes[i].cost_before >= IR_CHEAPEST_SKIP)
            mark(o, i);
    }
}

static bool can_absorb(const Optimizer *o, IrValue sum, IrValue product)
{
    const Note *a = &o->notes[sum], *b = &o->notes[product];
    return ir_at(o->code, product)->op == IR_FMUL && b->uses == 1 && a->loop == b->loop &&
           ir_at(o->code, product)->is_uniform == ir_at(o->code, sum)->is_uniform &&
           sum - product <= FARTHEST_PRODUCT;
}

static void absorb_products(Optimizer *o)
{
    for (IrValue i = 1; i < o->code->instructions.count; i++) {
        const IrInstruction *sum = ir_at(o->code, i);
        if (!o->notes[i].is_live || (sum->op != IR_FADD && sum->op != IR_FSUB))
            continue;
        if (can_absorb(o, i, sum->operands[1]))
            o->notes[sum->operands[1]].is_absorbed = true;
        else if (sum->op == IR_FADD && can_absorb(o, i, sum->operands[0]))
            o->notes[sum->operands[0]].is_absorbed = true;
    }
}

static IrInstruction with_its_product(const Optimizer *o, IrInstruction sum)
{
    for (int i = 0; i < 2 && (sum.op == IR_FADD || sum.op == IR_FSUB); i++)
        if (o->notes[sum.operands[i]].is_absorbed) {
            const IrValue *factors = ir_at(o->code, sum.operands[i])->operands;
            return (IrInstruction){.op = sum.op == IR_FADD ? IR_MUL_ADD : IR_MUL_SUB,
                                   .operands = {factors[0], factors[1], sum.operands[1 - i]},
                                   .line = sum.line};
        }
    return sum;
}

static void copy_instruction(Optimizer *o, IrValue value, IrCode *result)
{
    if (!o->notes[value].is_live || o->notes[value].is_absorbed)
        return;
    IrInstruction instruction = with_its_product(o, *ir_at(o->code, value));
    for (int i = 0; i < ir_ops[instruction.op].operand_count; i++)
        instruction.operands[i] = o->notes[instruction.operands[i]].copy;
    if (instruction.op == IR_SAMPLE) {
        IrLookup lookup = o->code->lookups.items[instruction.number];
        for (int i = 0; i < LOOKUP_OPERANDS; i++)
            lookup.operands[i] = o->notes[lookup.operands[i]].copy;
        instruction.number = result->lookups.count;
        (void)LIST_ADD(result->lookups, &result->status, lookup);
    }
    result->line = instruction.line;
    IrValue copy = o->notes[value].copy = ir_append(result, instruction);
    ir_at(result, copy)->is_uniform &= o->optimizes || ir_is_leaf(instruction.op);
}

static void copy_live_code(Optimizer *o, IrCode *result)
{
    for (IrValue i = 1; i < o->code->instructions.count; i++) {
        for (IrValue moved = o->notes[i].first_moved; moved; moved = o->notes[moved].next_moved)
            copy_instruction(o, moved, result);
        if (!o->notes[i].moved_to)
            copy_instruction(o, i, result);
    }
    for (IrValue i = 1; i < result->instructions.count; i++) {
        IrInstruction *instruction = ir_at(result, i);
        int op = instruction->op;
        if (op == IR_SKIP || op == IR_LOOP || op == IR_PHI || op == IR_EXIT || op == IR_NEXT ||
            op == IR_REPEAT)
            instruction->number = o->notes[instruction->number].copy;
    }
}

void ir_optimize(const IrProgram *program, const SlotSet *wanted, IrCode *result)
{
    const IrCode *code = &program->masked;
    if (!ir_code_init(result))
        return;
    Optimizer o = {code, ir_zeroed(code->instructions.count, sizeof(Note), &result->status),
                   IR_NONE, program->is_optimized};
    if (!o.notes)
        return;
    find_nesting(&o);
    move_outward(&o);
    for (IrValue i = 1; i < code->instructions.count; i++)
        if (is_root(&o, ir_at(code, i), wanted))
            mark(&o, i);
    mark_what_they_need(&o);
    mark_worthwhile_skips(&o);
    mark_what_they_need(&o);
    if (o.optimizes)
        absorb_products(&o);
    copy_live_code(&o, result);
    free(o.notes);
    if (result->status == IR_OK)
        ir_show(result, IN_MASKED, "optimised");
}
