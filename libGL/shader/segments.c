/* Turns variables into SSA. Within a segment an assignment reaches every lane, so that derivatives
 * stay good; at its end a select gives the lanes outside its mask their old values back. */
#include "shader/lowering.h"

static void set_value(Lowering *l, uint32_t number, IrValue value)
{
    const WordList *owners = &l->program->owners;
    l->variables[number].value = value;
    if (number < owners->count)
        l->arrays[owners->items[number]].table_is_whole = false;
}

void assign(Lowering *l, uint32_t number, IrValue value, bool spills)
{
    Variable *variable = &l->variables[number];
    if (variable->value == value)
        return;
    l->work++;
    if (l->segments.count > 0) {
        if (variable->change <= l->segments.items[l->segments.count - 1].first_change) {
            Change change = {number, variable->value, variable->change, false};
            if (!LIST_ADD(l->log, &l->code->status, change))
                return;
            variable->change = l->log.count;
        }
        l->log.items[variable->change - 1].spills |= spills;
    }
    set_value(l, number, value);
}

void open_segment(Lowering *l, IrValue mask, bool may_skip)
{
    Segment segment = {.mask = mask, .first_change = l->log.count};
    if (may_skip)
        segment.skip = ir_append(l->code, (IrInstruction){.op = IR_SKIP, .operands = {mask}});
    segment.first_cost = l->code->cost;
    l->segments.items[l->segments.count++] = segment;
    l->active = mask;
}

static bool finish_skip(IrCode *code, const Segment *segment)
{
    if (code->simplifies && code->cost - segment->first_cost < IR_CHEAPEST_SKIP) {
        *ir_at(code, segment->skip) = (IrInstruction){.op = IR_NOTHING};
        return false;
    }
    IrValue resume = ir_append(code, (IrInstruction){.op = IR_RESUME});
    ir_at(code, segment->skip)->number = resume;
    for (IrValue i = segment->skip + 1; i < resume; i++)
        ir_at(code, i)->is_hidden = !ir_is_leaf(ir_at(code, i)->op);
    return true;
}

ClosedSegment close_segment(Lowering *l)
{
    const Segment *segment = &l->segments.items[--l->segments.count];
    ClosedSegment closed = {segment->mask, segment->skip && finish_skip(l->code, segment),
                            l->pending.count, l->pending.count};
    for (uint32_t i = segment->first_change; i < l->log.count; i++) {
        Change change = l->log.items[i];
        Variable *variable = &l->variables[change.variable];
        IrValue old = change.value;
        change.value = variable->value;
        set_value(l, change.variable, old);
        variable->change = change.earlier;
        if (variable->last_use >= l->position)
            closed.end += LIST_ADD(l->pending, &l->code->status, change);
    }
    l->log.count = segment->first_change;
    return closed;
}

void merge_arm(Lowering *l, ClosedSegment closed, uint32_t end, IrValue condition, bool spills)
{
    IrCode *code = l->code;
    for (uint32_t i = closed.first; i < closed.end; i++) {
        Change change = l->pending.items[i];
        const Variable *variable = &l->variables[change.variable];
        if (variable->last_use > end)
            assign(l, change.variable, SELECT(condition, change.value, variable->value), spills);
    }
    l->pending.count = closed.first;
}

void merge_segment(Lowering *l, ClosedSegment closed, uint32_t end)
{
    IrCode *code = l->code;
    for (uint32_t i = closed.first; i < closed.end; i++) {
        Change change = l->pending.items[i];
        const Variable *variable = &l->variables[change.variable];
        if (variable->last_use <= end)
            assign(l, change.variable, change.value, true);
        else if (change.spills || closed.may_be_skipped)
            assign(l, change.variable, SELECT(closed.mask, change.value, variable->value), false);
        else
            assign(l, change.variable, change.value, false);
    }
    l->pending.count = closed.first;
}
