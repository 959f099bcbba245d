/* Gives each value that differs between lanes a row, and writes the interpreter's steps. The row
 * that was freed last is taken first, since it is still in the cache. */
#include "shader/code.h"

#include <string.h>

typedef struct {
    IrValue dying; /* a list of the values whose rows come free at this instruction */
    IrValue next_dying;
    IrValue loop, last_read; /* of a phi */
    IrValue row_end;         /* if that is later than its last use */
    IrValue phi;             /* whose row it takes over */
} RowNote;

typedef struct {
    ShaderCode *code;
    IrCode *ir;
    ValuePlan *values;
    RowNote *notes;
    WordList free_rows;
    const IrLookup *last_lookup; /* since the last branch */
} Planner;

/* A use counts until the end of any loop that begins after `since`. */
static void use_at(const Planner *p, IrValue *last, IrValue since, IrValue position,
                   const IrValue *loops, int depth)
{
    for (; depth > 0 && loops[depth - 1] > since; depth--)
        position = ir_at(p->ir, loops[depth - 1])->number;
    *last = position > *last ? position : *last;
}

static void find_loops_of_phis(Planner *p)
{
    IrValue loop = IR_NONE;
    for (IrValue i = p->ir->instructions.count - 1; i > 0; i--) {
        loop = ir_at(p->ir, i)->op == IR_LOOP ? i : loop;
        p->notes[i].loop = ir_at(p->ir, i)->op == IR_PHI ? loop : IR_NONE;
    }
}

static void find_last_uses(Planner *p)
{
    IrValue loops[IR_MAX_NESTING];
    int depth = 0;
    for (IrValue i = 1; i < p->ir->instructions.count; i++) {
        const IrInstruction *instruction = ir_at(p->ir, i);
        if (instruction->op == IR_LOOP)
            loops[depth++] = i;
        depth -= instruction->op == IR_REPEAT;
        p->values[i].last_use = i;
        IrOperands operands = ir_operands(p->ir, i);
        for (int k = 0; k < operands.count; k++) {
            IrValue operand = operands.values[k];
            RowNote *note = &p->notes[operand];
            if (operand)
                use_at(p, &p->values[operand].last_use, operand, i, loops, depth);
            if (note->loop)
                use_at(p, &note->last_read, note->loop, i, loops, depth);
        }
        IrValue phi = instruction->number;
        if (instruction->op == IR_NEXT)
            use_at(p, &p->values[phi].last_use, phi, i, loops, depth);
    }
}

/* A phi's next value is made right in the phi's row, if nothing reads the phi after that. */
static void share_rows_of_phis(Planner *p)
{
    for (IrValue i = 1; i < p->ir->instructions.count; i++) {
        const IrInstruction *next = ir_at(p->ir, i);
        if (next->op != IR_NEXT)
            continue;
        IrValue value = next->operands[0];
        RowNote *phi = &p->notes[next->number];
        if (value > phi->loop && value >= phi->last_read && !p->values[value].place &&
            !p->notes[value].phi && ir_is_arithmetic(ir_at(p->ir, value)->op)) {
            p->notes[value].phi = next->number;
            phi->row_end = p->values[value].last_use;
        }
    }
}

static Place place_of_output(uint32_t slot)
{
    return slot == IR_DISCARDED_SLOT ? place_at(AREA_DISCARDED, 0)
                                     : place_at(AREA_OUTPUTS, slot * sizeof(WaveRow));
}

/* A value is made right in its output's row, unless that is written for each vertex emitted. */
static void place_inputs_and_outputs(Planner *p)
{
    bool emits = false;
    for (IrValue i = 1; i < p->ir->instructions.count; i++) {
        const IrInstruction *instruction = ir_at(p->ir, i);
        emits |= instruction->op == IR_EMIT;
        if (instruction->op == IR_INPUT)
            p->values[i].place = place_at(AREA_INPUTS, instruction->number * sizeof(WaveRow));
        if (instruction->op == IR_OUTPUT)
            p->values[i].place = place_of_output(instruction->number);
    }
    for (IrValue i = 1; i < p->ir->instructions.count && !emits; i++) {
        const IrInstruction *output = ir_at(p->ir, i);
        if (output->op == IR_OUTPUT && !p->values[output->operands[0]].place)
            p->values[output->operands[0]].place = p->values[i].place;
    }
}

static void take_row(Planner *p, IrValue value, IrValue now)
{
    ValuePlan *plan = &p->values[value];
    RowNote *note = &p->notes[value];
    if (note->phi)
        plan->place = p->values[note->phi].place;
    if (plan->place)
        return;
    uint32_t row =
        p->free_rows.count ? p->free_rows.items[--p->free_rows.count] : p->code->row_count++;
    plan->place = place_at(AREA_SCRATCH, row * sizeof(WaveRow));
    IrValue end = plan->last_use > now ? plan->last_use : now + 1;
    end = note->row_end > end ? note->row_end : end;
    note->next_dying = p->notes[end].dying;
    p->notes[end].dying = value;
}

static void free_rows_at(Planner *p, IrValue position)
{
    for (IrValue value = p->notes[position].dying; value; value = p->notes[value].next_dying)
        (void)LIST_ADD(p->free_rows, &p->ir->status,
                       offset_of(p->values[value].place) / sizeof(WaveRow));
}

static bool needs_row(int op)
{
    return (ir_ops[op].kind & IS_PURE) || op == IR_LIVE || op == IR_PHI || op == IR_LOAD_ROW;
}

static void place_in_rows(Planner *p)
{
    uint32_t count = p->ir->instructions.count;
    for (IrValue i = 1; i < count; i++) {
        const IrInstruction *instruction = ir_at(p->ir, i);
        for (IrValue result = i + 1; instruction->op == IR_SAMPLE && result < count &&
                                     ir_at(p->ir, result)->op == IR_RESULT;
             result++)
            take_row(p, result, result);
        free_rows_at(p, i);
        if (!instruction->is_uniform && instruction->op != IR_SAMPLE && needs_row(instruction->op))
            take_row(p, i, i);
    }
    size_t size = p->code->row_count * sizeof(WaveRow) +
                  (size_t)(p->code->row_count - p->code->array_rows) * SPILL_SIZE;
    if (size > SHADER_SCRATCH_SIZE)
        ir_fail(&p->ir->status, IR_TOO_LARGE);
}

static void add_step(Planner *p, int op, Step step)
{
    step.action = op * FORMS;
    for (int i = 0; i < 3; i++)
        step.action += is_scalar(step.operands[i]) << i;
    (void)LIST_ADD(p->code->steps, &p->ir->status, step);
}

static void add_copy(Planner *p, Place to, Place from)
{
    if (to != from)
        add_step(p, IR_COPY, (Step){.result = to, .operands = {from}});
}

/* The interpreter has no forms with only scalars, nor with one first where they commute. */
static void add_arithmetic(Planner *p, int op, Step step)
{
    Place *operands = step.operands;
    bool has_row = false;
    for (int i = 0; i < ir_ops[op].operand_count; i++)
        has_row |= !is_scalar(operands[i]);
    if (!has_row) {
        add_copy(p, step.result, operands[0]);
        operands[0] = step.result;
    } else if (ir_ops[op].commutes && is_scalar(operands[0]) && !is_scalar(operands[1])) {
        Place first = operands[0];
        operands[0] = operands[1];
        operands[1] = first;
    }
    add_step(p, op, step);
}

static void add_sample(Planner *p, IrValue value)
{
    const IrLookup *lookup = &p->ir->lookups.items[ir_at(p->ir, value)->number];
    SampleStep sample = {.lookup = *lookup};
    if (p->last_lookup) {
        IrLookup last = *p->last_lookup;
        last.sampler = lookup->sampler;
        sample.repeats = memcmp(&last, lookup, sizeof last) == 0;
    }
    p->last_lookup = lookup;
    for (int i = 0; i < LOOKUP_OPERANDS; i++)
        sample.lookup.operands[i] = p->values[sample.lookup.operands[i]].place;
    while (++value < p->ir->instructions.count && ir_at(p->ir, value)->op == IR_RESULT)
        sample.results[ir_at(p->ir, value)->number] = p->values[value].place;
    add_step(p, IR_SAMPLE, (Step){.number = p->code->samples.count});
    (void)LIST_ADD(p->code->samples, &p->ir->status, sample);
}

/* One step loads up to four neighbouring words. */
static void add_table_load(Planner *p, IrValue value)
{
    const IrInstruction *load = ir_at(p->ir, value), *previous = load - 1;
    Place table = place_of_table(p->code, load), offset = p->values[load->operands[0]].place;
    if (previous->op == IR_UNIFORM_AT && !previous->is_uniform && previous->space == load->space &&
        previous->operands[0] == load->operands[0] && previous->limit == load->limit &&
        previous->number < load->number && p->ir->status == IR_OK) {
        Step *last = &p->code->steps.items[p->code->steps.count - 1];
        uint32_t distance = (offset_of(table) - offset_of(last->number)) / 4;
        if (distance <= 3) {
            last->operands[distance - 1] = p->values[value].place;
            return;
        }
    }
    add_step(p, IR_UNIFORM_AT,
             (Step){.result = p->values[value].place,
                    .number = table,
                    .limit = load->limit,
                    .offset = offset,
                    .zeros = offset_of_zeros(p->code, load)});
}

static void add_steps_of(Planner *p, IrValue value)
{
    const IrInstruction *instruction = ir_at(p->ir, value);
    Step step = {.result = p->values[value].place,
                 .number = instruction->number,
                 .limit = instruction->limit};
    for (int i = 0; i < 3; i++)
        step.operands[i] = p->values[instruction->operands[i]].place;
    switch (instruction->op) {
    case IR_INPUT:
    case IR_RESULT: break;
    case IR_COPY:
    case IR_PHI:
    case IR_OUTPUT: add_copy(p, step.result, step.operands[0]); break;
    case IR_NEXT: add_copy(p, p->values[instruction->number].place, step.operands[0]); break;
    case IR_SAMPLE: add_sample(p, value); break;
    case IR_SKIP:
    case IR_RESUME:
    case IR_LOOP:
    case IR_REPEAT:
        p->last_lookup = NULL;
        add_step(p, instruction->op, step);
        break;
    case IR_UNIFORM_AT: add_table_load(p, value); break;
    default:
        if (ir_is_arithmetic(instruction->op))
            add_arithmetic(p, instruction->op, step);
        else
            add_step(p, instruction->op, step);
    }
}

static void add_all_steps(Planner *p)
{
    uint32_t count = p->ir->instructions.count;
    for (IrValue i = 1; i < count; i++) {
        p->values[i].step = p->code->steps.count;
        if (!ir_at(p->ir, i)->is_uniform)
            add_steps_of(p, i);
    }
    p->values[count].step = p->code->steps.count;
    add_step(p, STEP_FINISH, (Step){0});
    for (uint32_t i = 0; i < p->code->steps.count; i++) {
        Step *step = &p->code->steps.items[i];
        uint32_t op = step->action / FORMS;
        if (op == IR_SKIP || op == IR_EXIT || op == IR_REPEAT)
            step->number = p->values[step->number + 1].step;
    }
}

void plan_steps(ShaderCode *code)
{
    uint32_t count = code->ir.instructions.count + 1;
    Planner p = {code, &code->ir, code->values, NULL, {0}, NULL};
    p.notes = ir_zeroed(count, sizeof *p.notes, &code->ir.status);
    if (!p.notes)
        return;
    code->row_count = code->array_rows;
    find_loops_of_phis(&p);
    find_last_uses(&p);
    place_inputs_and_outputs(&p);
    share_rows_of_phis(&p);
    place_in_rows(&p);
    if (code->ir.status == IR_OK)
        add_all_steps(&p);
    free(p.notes);
    free(p.free_rows.items);
}
