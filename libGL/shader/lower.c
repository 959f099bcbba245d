/* From the source form to the masked form, in one walk that never recurses.
 *
 * `active` is the mask of the lanes that are really at this point. Each arm of an if, each pass of
 * a loop, and whatever follows a leave is a segment under a narrower mask (segments.c). A constant
 * condition picks its arm here, and a loop with a small constant bound is walked once for each
 * pass. Three kinds of variable are added: the lanes that have jumped beyond each open construct,
 * the lanes that are discarded, and the iterations that each lane has left. */
#include "shader/lowering.h"

enum {
    UNROLLED_COST = 1200,
    UNROLLED_COST_WITH_INDICES = 6000, /* these gain far more */
    UNROLLED_PASSES_IF_UNSURE = 9,
    UNROLL_UNTIL = 1 << 15,     /* instructions */
    UNCOUNTED_PASSES = 1 << 14, /* of nested loops with known bounds */
    TEST_COST = 3,
    MOST_WORK = 1 << 26,
};

typedef struct {
    uint32_t begin, end;
    IrValue entry;  /* the active lanes there */
    bool has_tail;  /* a segment that follows a leave */
    uint32_t bound; /* on the passes of the loops round here; 0 if there is none */

    /* An if whose condition is not constant. */
    IrValue condition;
    ClosedSegment first_arm;
    bool in_else;

    uint32_t passes_left; /* a loop that is being unrolled */
    IrValue loop, phis;   /* one that is not; the first phi is its mask */
    uint32_t rare_exit;   /* a leave that is not worth a test in each pass */
} Construct;

typedef struct {
    Lowering l;
    uint32_t escaped, discarded, iterations; /* the added variables; the first is by depth */
    IrValue live;
    bool unrolls;
    bool is_delicate; /* whether unrolling and flattening could show in the results */
    bool discards;
    int depth;
    Construct open[IR_MAX_NESTING + 1];
} Walk;

static IrValue value_of(const Walk *w, uint32_t variable)
{
    return w->l.variables[variable].value;
}

static void add_lanes(Walk *w, uint32_t variable, IrValue lanes)
{
    IrCode *code = w->l.code;
    assign(&w->l, variable, BINARY(OR, value_of(w, variable), lanes), false);
}

static void close_tail(Walk *w, IrValue *narrower)
{
    IrCode *code = w->l.code;
    Construct *construct = &w->open[w->depth];
    if (!construct->has_tail)
        return;
    construct->has_tail = false;
    ClosedSegment closed = close_segment(&w->l);
    merge_segment(&w->l, closed, construct->end);
    if (narrower && closed.may_be_skipped)
        *narrower = BINARY(AND, closed.mask, *narrower);
}

/* Goes to just before the end of this arm, block or loop. */
static void abandon(Walk *w)
{
    const Construct *construct = &w->open[w->depth];
    uint32_t other_arm = ir_at(w->l.source, construct->begin)->limit;
    w->l.position = (other_arm > w->l.position ? other_arm : construct->end) - 1;
}

static void remove_lanes(Walk *w, IrValue lanes)
{
    IrCode *code = w->l.code;
    if (ir_equals(code, lanes, 0))
        return;
    bool takes_all = lanes == w->l.active || ir_equals(code, lanes, IR_TRUE);
    IrValue rest = takes_all ? BITS(0) : BINARY(CLEAR, lanes, w->l.active);
    close_tail(w, &rest);
    w->l.active = rest;
    if (ir_equals(code, rest, 0)) {
        abandon(w);
    } else {
        open_segment(&w->l, rest, w->l.position != w->open[w->depth].rare_exit);
        w->open[w->depth].has_tail = true;
    }
}

static IrValue active_where(Walk *w, IrValue condition)
{
    IrCode *code = w->l.code;
    if (ir_at(code, condition)->op == IR_CONSTANT)
        return ir_equals(code, condition, 0) ? condition : w->l.active;
    return BINARY(AND, w->l.active, condition);
}

static void lower_leave(Walk *w, const IrInstruction *leave)
{
    IrValue condition = lowered(&w->l, leave->operands[0]), leaving = active_where(w, condition);
    for (int depth = (int)w->l.values[leave->number] + 1; depth <= w->depth; depth++)
        add_lanes(w, w->escaped + depth, leaving);
    remove_lanes(w, condition);
}

static Construct *open_construct(Walk *w, const IrInstruction *begin)
{
    Lowering *l = &w->l;
    uint32_t bound = w->open[w->depth].bound;
    Construct *construct = &w->open[++w->depth];
    *construct =
        (Construct){.begin = l->position, .end = begin->number, .entry = l->active, .bound = bound};
    l->values[l->position] = w->depth;
    Variable *escaped = &l->variables[w->escaped + w->depth];
    escaped->last_use = construct->end + 1;
    assign(l, w->escaped + w->depth, ir_constant(l->code, 0), false);
    return construct;
}

static void begin_if(Walk *w, const IrInstruction *begin)
{
    Lowering *l = &w->l;
    IrValue condition = lowered(l, begin->operands[0]);
    Construct *construct = open_construct(w, begin);
    if (ir_at(l->code, condition)->op != IR_CONSTANT) {
        construct->condition = condition;
        open_segment(l, active_where(w, condition), true);
    } else if (ir_equals(l->code, condition, 0)) {
        l->position = begin->limit ? begin->limit : construct->end - 1;
    }
}

static void begin_else(Walk *w)
{
    Lowering *l = &w->l;
    IrCode *code = l->code;
    Construct *construct = &w->open[w->depth];
    if (!construct->condition) {
        l->position = construct->end - 1;
        return;
    }
    close_tail(w, NULL);
    construct->first_arm = close_segment(l);
    construct->in_else = true;
    open_segment(l, BINARY(CLEAR, construct->condition, construct->entry), true);
}

static bool changes(const Lowering *l, ClosedSegment closed, uint32_t variable)
{
    for (uint32_t i = closed.first; i < closed.end; i++)
        if (l->pending.items[i].variable == variable)
            return true;
    return false;
}

static void merge_either_arm(Walk *w, ClosedSegment arm, IrValue condition)
{
    uint32_t end = w->open[w->depth].end;
    if (arm.may_be_skipped || changes(&w->l, arm, w->escaped + w->depth))
        condition = arm.mask;
    merge_arm(&w->l, arm, end, condition, condition != arm.mask);
}

static void end_if(Walk *w, const Construct *construct)
{
    IrCode *code = w->l.code;
    ClosedSegment last = close_segment(&w->l);
    if (construct->in_else)
        merge_either_arm(w, last, BINARY(XOR, construct->condition, BITS(IR_TRUE)));
    merge_either_arm(w, construct->in_else ? construct->first_arm : last, construct->condition);
}

static IrValue add_phi(Walk *w, IrValue first, uint32_t variable)
{
    return ir_append(w->l.code,
                     (IrInstruction){.op = IR_PHI, .operands = {first}, .limit = variable});
}

static void carry(Walk *w, const Construct *loop, uint32_t variable)
{
    IrValue value = value_of(w, variable);
    if (value < loop->phis)
        assign(&w->l, variable, add_phi(w, value, variable), false);
}

/* Gives a phi to each variable that outlives a pass and may change in it. */
static void carry_variables(Walk *w, const Construct *loop)
{
    Lowering *l = &w->l;
    int outermost_left = w->depth;
    l->work += loop->end - loop->begin;
    for (uint32_t i = loop->begin; i < loop->end; i++) {
        const IrInstruction *instruction = ir_at(l->source, i);
        if (instruction->op == IR_LEAVE && instruction->number < loop->begin)
            outermost_left = min_int(outermost_left, (int)l->values[instruction->number]);
        if (instruction->op == IR_DISCARD)
            carry(w, loop, w->discarded);
        if (instruction->op != IR_STORE)
            continue;
        uint32_t owner = l->program->owners.items[instruction->number];
        if (l->program->arrays.items[owner].declared > loop->begin || l->arrays[owner].is_in_rows)
            continue;
        for (uint32_t offset = 0; offset <= instruction->limit;
             offset += max_int((int)instruction->step, 1), l->work++)
            carry(w, loop, instruction->number + offset);
    }
    for (int depth = outermost_left + 1; depth <= w->depth; depth++)
        carry(w, loop, w->escaped + depth);
    carry(w, loop, w->iterations);
}

static bool is_worth_unrolling(const Walk *w, Trips trips)
{
    if (!w->unrolls || !trips.passes)
        return false;
    uint64_t cost = (trips.passes - 1) * trips.cost;
    if (trips.passes <= 2)
        return trips.passes == 1 || w->l.code->instructions.count < UNROLL_UNTIL;
    if (w->l.code->instructions.count >= UNROLL_UNTIL)
        return false;
    if (trips.indexes_or_samples)
        return cost <= UNROLLED_COST_WITH_INDICES;
    return cost <= UNROLLED_COST &&
           (!trips.may_end_early || trips.passes <= UNROLLED_PASSES_IF_UNSURE);
}

static IrValue undiscarded(Walk *w, IrValue lanes)
{
    IrCode *code = w->l.code;
    return BINARY(CLEAR, value_of(w, w->discarded), lanes);
}

static void begin_loop(Walk *w, const IrInstruction *begin)
{
    Lowering *l = &w->l;
    IrCode *code = l->code;
    Trips trips = count_trips(l, l->position);
    Construct *loop = open_construct(w, begin);
    if (is_worth_unrolling(w, trips)) {
        loop->passes_left = trips.passes - 1;
        return;
    }
    w->is_delicate = true;
    if (trips.cost < TEST_COST * trips.passes && !trips.indexes_or_samples)
        loop->rare_exit = trips.exit;
    loop->bound = loop->bound * trips.passes <= UNCOUNTED_PASSES ? loop->bound * trips.passes : 0;
    loop->phis = add_phi(w, undiscarded(w, BINARY(AND, l->active, w->live)), 0);
    carry_variables(w, loop);
    loop->loop = ir_append(code, (IrInstruction){.op = IR_LOOP});
    open_segment(l, loop->phis, false);
}

/* The nexts are done one by one, so none may read a phi that another has written. */
static IrValue next_value(Walk *w, const Construct *loop, IrValue phi, IrValue value)
{
    if (value == phi || value < loop->phis || value > loop->loop)
        return value;
    return ir_append(w->l.code, (IrInstruction){.op = IR_COPY, .operands = {value}});
}

static void end_loop(Walk *w, const Construct *loop)
{
    Lowering *l = &w->l;
    IrCode *code = l->code;
    IrValue going = l->active;
    if (!loop->bound) {
        IrValue left = BINARY(IADD, value_of(w, w->iterations), going);
        assign(l, w->iterations, left, false);
        going = BINARY(AND, going, BINARY(IGT, left, BITS(0)));
    }
    if (w->discards)
        going = undiscarded(w, going);
    merge_segment(l, close_segment(l), loop->end);
    for (IrValue phi = loop->phis; phi < loop->loop; phi++) {
        IrValue value = phi == loop->phis ? going : value_of(w, ir_at(code, phi)->limit);
        value = next_value(w, loop, phi, value);
        ir_at(code, phi)->step = value;
    }
    IrValue exit = ir_append(code, (IrInstruction){.op = IR_EXIT, .operands = {going}});
    for (IrValue phi = loop->phis; phi < loop->loop; phi++) {
        IrValue next = ir_append(
            code,
            (IrInstruction){.op = IR_NEXT, .operands = {ir_at(code, phi)->step}, .number = phi});
        IrInstruction *settled = ir_at(code, phi);
        settled->number = next;
        settled->limit = settled->step = 0;
    }
    IrValue repeat = ir_append(code, (IrInstruction){.op = IR_REPEAT, .number = loop->loop});
    ir_at(code, exit)->number = ir_at(code, loop->loop)->number = repeat;
}

static void end_construct(Walk *w)
{
    Lowering *l = &w->l;
    Construct *construct = &w->open[w->depth];
    if (construct->passes_left > 0 && !ir_equals(l->code, l->active, 0)) {
        construct->passes_left--;
        l->position = construct->begin;
        return;
    }
    close_tail(w, NULL);
    if (construct->condition)
        end_if(w, construct);
    else if (construct->loop)
        end_loop(w, construct);
    l->active = construct->entry;
    IrValue escaped = value_of(w, w->escaped + w->depth--);
    remove_lanes(w, escaped);
}

static void write_output(Walk *w, uint32_t slot, uint32_t variable)
{
    ir_append(w->l.code, (IrInstruction){
                             .op = IR_OUTPUT, .operands = {value_of(w, variable)}, .number = slot});
}

static void write_outputs(Walk *w)
{
    for (int slot = 0; slot < MAX_SLOTS; slot++)
        if (slots_have(&w->l.program->outputs, slot))
            write_output(w, slot, ir_output_variable(slot));
}

static void lower_emit(Walk *w, const IrInstruction *emit)
{
    IrCode *code = w->l.code;
    if (!emit->number)
        write_outputs(w);
    IrValue lanes = in_row(&w->l, BINARY(AND, w->l.active, w->live));
    ir_append(code, (IrInstruction){.op = IR_EMIT, .operands = {lanes}, .number = emit->number});
}

static void note_derivative(Walk *w)
{
    w->is_delicate |= w->depth > 0 || w->discards;
}

static IrValue lower_sample(Walk *w, const IrInstruction *sample)
{
    Lowering *l = &w->l;
    IrLookup lookup = l->source->lookups.items[sample->number];
    if (lookup.method == SAMPLE_BY_QUADS)
        note_derivative(w);
    for (int i = 0; i < LOOKUP_OPERANDS; i++) {
        IrValue operand = lowered(l, lookup.operands[i]);
        bool is_default = i == LOOKUP_LEVEL && ir_equals(l->source, lookup.operands[i], 0);
        lookup.operands[i] = is_default ? IR_NONE : in_row(l, operand);
    }
    return ir_look_up(l->code, &lookup);
}

static IrValue lower_value(Walk *w, const IrInstruction *source)
{
    Lowering *l = &w->l;
    IrInstruction made = *source;
    for (int i = 0; i < ir_ops[made.op].operand_count; i++)
        made.operands[i] = lowered(l, made.operands[i]);
    IrValue x = made.operands[0];
    uint32_t offset;
    switch (made.op) {
    case IR_RESULT: return x ? x + 1 + made.number : IR_NONE;
    case IR_QUAD:
        note_derivative(w);
        return ir_at(l->code, x)->is_uniform ? x : ir_share(l->code, made);
    case IR_UNIFORM_AT:
        if (!ir_constant_bits(l->code, x, &offset))
            return ir_share(l->code, made);
        return offset > made.limit
                   ? ir_constant(l->code, 0)
                   : ir_share(l->code, (IrInstruction){.op = IR_UNIFORM,
                                                       .space = made.space,
                                                       .number = made.number + offset});
    default: return ir_compute(l->code, made.op, x, made.operands[1], made.operands[2]);
    }
}

static void lower_instruction(Walk *w, const IrInstruction *instruction)
{
    Lowering *l = &w->l;
    IrValue *value = &l->values[l->position];
    switch (instruction->op) {
    case IR_NOTHING:
    case IR_CONSTANT:
    case IR_INPUT:
    case IR_UNIFORM: break;
    case IR_DECLARE: zero_array(l, instruction->number); break;
    case IR_LOAD: *value = lower_load(l, instruction); break;
    case IR_STORE: lower_store(l, instruction); break;
    case IR_SAMPLE: *value = lower_sample(w, instruction); break;
    case IR_IF: begin_if(w, instruction); break;
    case IR_ELSE: begin_else(w); break;
    case IR_BLOCK: open_construct(w, instruction); break;
    case IR_LOOP: begin_loop(w, instruction); break;
    case IR_END: end_construct(w); break;
    case IR_LEAVE: lower_leave(w, instruction); break;
    case IR_EMIT: lower_emit(w, instruction); break;
    case IR_DISCARD:
        add_lanes(w, w->discarded, active_where(w, lowered(l, instruction->operands[0])));
        w->discards = true;
        break;
    default: *value = lower_value(w, instruction);
    }
}

static void start_variables(Walk *w)
{
    Lowering *l = &w->l;
    IrCode *code = l->code;
    IrValue zero = BITS(0);
    for (uint32_t i = 0; i <= w->iterations; i++) {
        const IrProgram *program = l->program;
        uint32_t last_use =
            i < w->escaped ? program->arrays.items[program->owners.items[i]].last_use : UINT32_MAX;
        l->variables[i] = (Variable){.value = zero, .last_use = last_use};
    }
    l->variables[w->iterations].value = BITS(IR_MAX_ITERATIONS);
    for (uint32_t i = 0; i < l->program->arrays.count; i++) {
        l->arrays[i].table = 0;
        l->arrays[i].table_is_whole = false;
        if (l->arrays[i].is_in_rows && !l->program->arrays.items[i].declared)
            zero_array(l, i);
    }
}

static bool emits(const IrCode *source)
{
    for (uint32_t i = 0; i < source->instructions.count; i++)
        if (ir_at(source, i)->op == IR_EMIT)
            return true;
    return false;
}

static void walk_source(Walk *w)
{
    Lowering *l = &w->l;
    IrCode *code = l->code;
    uint32_t count = l->source->instructions.count;
    memset(l->values, 0, count * sizeof *l->values);
    l->program->tables.count = 0;
    l->must_restart = w->discards = w->is_delicate = false;
    l->active = BITS(IR_TRUE);
    w->live = ir_append(code, (IrInstruction){.op = IR_LIVE});
    w->open[0].bound = 1;
    start_variables(w);
    for (l->position = 1; l->position < count && code->status == IR_OK; l->position++) {
        const IrInstruction *instruction = ir_at(l->source, l->position);
        code->line = instruction->line;
        lower_instruction(w, instruction);
        if (++l->work > MOST_WORK)
            ir_fail(&code->status, IR_TOO_LARGE);
    }
    if (!emits(l->source))
        write_outputs(w);
    if (!ir_equals(code, value_of(w, w->discarded), 0))
        write_output(w, IR_DISCARDED_SLOT, w->discarded);
}

static IrStatus lower_with(IrProgram *program, bool optimizes, bool *is_delicate)
{
    IrStatus status = IR_OK;
    Walk *w = ir_zeroed(1, sizeof *w, &status);
    if (!w)
        return status;
    Lowering *l = &w->l;
    w->unrolls = optimizes;
    w->escaped = program->owners.count;
    w->discarded = w->escaped + IR_MAX_NESTING + 1;
    w->iterations = w->discarded + 1;
    *l = (Lowering){.program = program, .source = &program->source, .code = &program->masked};
    l->values = ir_zeroed(l->source->instructions.count, sizeof *l->values, &status);
    l->variables = ir_zeroed(w->iterations + 1, sizeof *l->variables, &status);
    l->arrays = ir_zeroed(program->arrays.count, sizeof *l->arrays, &status);
    program->array_rows = 0;
    bool goes_on = LIST_RESERVE(l->segments, 2 * IR_MAX_NESTING, &status) && status == IR_OK;
    while (goes_on) {
        ir_code_free(l->code);
        if (ir_code_init(l->code)) {
            l->code->simplifies = optimizes;
            walk_source(w);
        }
        status = l->code->status;
        goes_on = status == IR_OK && l->must_restart;
    }
    ir_code_seal(l->code);
    *is_delicate = w->is_delicate || l->work > IR_MAX_ITERATIONS;
    void *lists[] = {l->values,    l->variables,     l->arrays,         l->guesses,
                     l->log.items, l->pending.items, l->segments.items, w};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        free(lists[i]);
    return status;
}

/* Unrolling decides which iterations count toward the limit, and flattening decides what the idle
 * lanes of a quad hold. Where either could be seen, they are done even without the optimiser. */
IrStatus ir_lower(IrProgram *program, bool optimizes)
{
    bool is_delicate = false;
    program->is_optimized = optimizes;
    IrStatus status = lower_with(program, true, &is_delicate);
    if (status == IR_OK && !optimizes && !is_delicate) {
        status = lower_with(program, false, &is_delicate);
        if (status == IR_TOO_MANY_INDEXED || status == IR_TOO_LARGE)
            status = lower_with(program, true, &is_delicate);
    }
    if (status == IR_OK)
        ir_show(&program->masked, IN_MASKED, "lowered");
    return status;
}
