#include "trace.h"

#include "shader/evaluate.h"

#define EACH_TRACED(lane) for (int lane = 0; lane < TRACED_LANES; lane++)

typedef struct {
    uint32_t lanes[TRACED_LANES];
} Quad;

typedef struct {
    IrValue begin;
    unsigned waiting;  /* the lanes that go on after its end */
    unsigned for_else; /* and those for its other arm */
} Frame;

typedef struct {
    WaveRow operands[LOOKUP_OPERANDS], results[4];
} SampleRows;

typedef struct {
    const IrProgram *program;
    const IrCode *code;
    Trace *trace;
    Quad *values, *variables;
    IrValue position;
    unsigned active;
    uint32_t iterations[TRACED_LANES];
    bool is_stopped;
    int depth;
    Frame frames[IR_MAX_NESTING + 1];
} Tracer;

static void tell(Tracer *t, TraceEvent event)
{
    event.line = ir_at(t->code, t->position)->line;
    if (event.lanes && t->trace->observe && !t->trace->observe(t->trace, &event))
        t->is_stopped = true;
}

static unsigned active_where(const Tracer *t, IrValue condition)
{
    unsigned lanes = 0;
    EACH_TRACED (lane)
        lanes |= t->values[condition].lanes[lane] >> 31 << lane;
    return lanes & t->active;
}

static uint32_t offset_in(const Tracer *t, const IrInstruction *instruction, int lane)
{
    return ir_clamp_offset(t->values[instruction->operands[0]].lanes[lane], instruction->limit);
}

static bool can_make_nan(int op)
{
    return op == IR_FADD || op == IR_FSUB || op == IR_FMUL || op == IR_FDIV || op == IR_SQRT;
}

static uint32_t value_in(const Tracer *t, const IrInstruction *instruction, int lane)
{
    const IrValue *operands = instruction->operands;
    uint32_t number = instruction->number;
    switch (instruction->op) {
    case IR_CONSTANT: return number;
    case IR_INPUT: return (uint32_t)t->trace->inputs[number].ints[lane];
    case IR_QUAD: return t->values[operands[0]].lanes[number >> 2 * lane & 3];
    case IR_LOAD: return t->variables[number + offset_in(t, instruction, lane)].lanes[lane];
    case IR_UNIFORM:
    case IR_UNIFORM_AT:
        if (t->values[operands[0]].lanes[lane] > instruction->limit)
            return 0;
        return ir_read_uniform(&t->trace->spaces[instruction->space],
                               number + offset_in(t, instruction, lane));
    default:
        return ir_evaluate(instruction->op, t->values[operands[0]].lanes[lane],
                           t->values[operands[1]].lanes[lane], t->values[operands[2]].lanes[lane]);
    }
}

static void compute(Tracer *t, IrValue value)
{
    const IrInstruction *instruction = ir_at(t->code, value);
    TraceEvent event = {.kind = TRACE_NAN};
    EACH_TRACED (lane) {
        uint32_t bits = t->values[value].lanes[lane] = value_in(t, instruction, lane);
        if (can_make_nan(instruction->op) && isnan(float_of(bits)) &&
            !isnan(float_of(t->values[instruction->operands[0]].lanes[lane])) &&
            !isnan(float_of(t->values[instruction->operands[1]].lanes[lane])))
            event.lanes |= t->active & 1u << lane;
    }
    tell(t, event);
}

/* Idle lanes follow along in a variable that they cannot see later, to keep derivatives good. */
static void store(Tracer *t, const IrInstruction *instruction)
{
    const IrProgram *program = t->program;
    const IrArray *array = &program->arrays.items[program->owners.items[instruction->number]];
    TraceEvent event = {.kind = TRACE_STORE,
                        .lanes = t->active,
                        .array = (IrVariable)array->first,
                        .name = array->name ? program->names.items + array->name : NULL};
    unsigned waiting = 0;
    for (int depth = 1; depth <= t->depth; depth++)
        if (t->frames[depth].begin > array->declared)
            waiting |= t->frames[depth].waiting | t->frames[depth].for_else;
    EACH_TRACED (lane) {
        uint32_t variable = instruction->number + offset_in(t, instruction, lane);
        event.elements[lane] = (int)(variable - array->first);
        event.values[lane] = t->values[instruction->operands[1]].lanes[lane];
        if (waiting >> lane & 1)
            continue;
        t->variables[variable].lanes[lane] = event.values[lane];
        if (variable < MAX_SLOTS)
            t->trace->outputs[variable][lane] = event.values[lane];
    }
    tell(t, event);
}

static void sample(Tracer *t, const IrInstruction *instruction)
{
    const IrLookup *lookup = &t->code->lookups.items[instruction->number];
    SampleRows rows = {0};
    const WaveRow *given[LOOKUP_OPERANDS];
    for (int i = 0; i < LOOKUP_OPERANDS; i++) {
        memcpy(rows.operands[i].ints, &t->values[lookup->operands[i]], sizeof(Quad));
        given[i] = lookup->operands[i] ? &rows.operands[i] : NULL;
    }
    SampleRequest request = {.method = lookup->method,
                             .reference = given[LOOKUP_REFERENCE],
                             .level = given[LOOKUP_LEVEL]};
    memcpy(request.offset, lookup->offset, sizeof request.offset);
    memcpy(request.coords, given, sizeof request.coords);
    memcpy(request.gradients, given + LOOKUP_GRADIENTS, sizeof request.gradients);
    for (int i = 0; i < 4; i++)
        request.results[i] = &rows.results[i];
    t->trace->sample(t->trace, lookup->sampler, &request);
    for (int i = 0; i < 4; i++)
        memcpy(&t->values[++t->position], rows.results[i].ints, sizeof(Quad));
}

static void begin_if(Tracer *t, const IrInstruction *instruction)
{
    TraceEvent event = {.kind = TRACE_BRANCH, .lanes = t->active};
    memcpy(event.values, &t->values[instruction->operands[0]], sizeof event.values);
    tell(t, event);
    unsigned taken = active_where(t, instruction->operands[0]);
    t->frames[++t->depth] = (Frame){.begin = t->position, .for_else = t->active & ~taken};
    t->active = taken;
}

static void leave(Tracer *t, const IrInstruction *instruction)
{
    unsigned leaving = active_where(t, instruction->operands[0]);
    int depth = t->depth;
    while (t->frames[depth].begin != instruction->number)
        depth--;
    t->frames[depth].waiting |= leaving;
    t->active &= ~leaving;
    tell(t, (TraceEvent){.kind = TRACE_LEAVE, .lanes = leaving});
}

static void end(Tracer *t)
{
    Frame *frame = &t->frames[t->depth];
    if (ir_at(t->code, frame->begin)->op == IR_LOOP) {
        unsigned going = t->active;
        EACH_TRACED (lane)
            if (going >> lane & 1 && ++t->iterations[lane] >= IR_MAX_ITERATIONS)
                going &= ~(1u << lane);
        if (going) {
            frame->waiting |= t->active & ~going;
            t->active = going;
            t->position = frame->begin;
            return;
        }
    }
    t->active |= frame->waiting | frame->for_else;
    t->depth--;
}

static void do_instruction(Tracer *t, const IrInstruction *instruction)
{
    Frame *frame = &t->frames[t->depth];
    switch (instruction->op) {
    case IR_NOTHING: break;
    case IR_STORE: store(t, instruction); break;
    case IR_SAMPLE: sample(t, instruction); break;
    case IR_IF: begin_if(t, instruction); break;
    case IR_LEAVE: leave(t, instruction); break;
    case IR_END: end(t); break;
    case IR_BLOCK:
    case IR_LOOP: t->frames[++t->depth] = (Frame){.begin = t->position}; break;
    case IR_ELSE:
        frame->waiting |= t->active;
        t->active = frame->for_else;
        frame->for_else = 0;
        break;
    case IR_DECLARE: {
        const IrArray *array = &t->program->arrays.items[instruction->number];
        memset(t->variables + array->first, 0, array->count * sizeof(Quad));
        break;
    }
    case IR_DISCARD: {
        unsigned lanes = active_where(t, instruction->operands[0]);
        t->trace->discarded |= lanes;
        tell(t, (TraceEvent){.kind = TRACE_DISCARD, .lanes = lanes});
        break;
    }
    case IR_EMIT:
        tell(t, (TraceEvent){.kind = instruction->number ? TRACE_END_PRIMITIVE : TRACE_EMIT,
                             .lanes = t->active & t->trace->lanes});
        break;
    default: compute(t, t->position);
    }
}

static void run(Tracer *t)
{
    uint32_t count = t->code->instructions.count;
    for (IrValue i = 1; i < count; i++)
        if (ir_is_leaf(ir_at(t->code, i)->op))
            compute(t, i);
    for (t->position = 1; t->position < count && !t->is_stopped; t->position++) {
        if (!t->active && t->depth > 0) {
            const IrInstruction *open = ir_at(t->code, t->frames[t->depth].begin);
            t->position = open->limit >= t->position ? open->limit : open->number;
        }
        do_instruction(t, ir_at(t->code, t->position));
    }
}

bool shader_trace(const IrProgram *program, Trace *trace)
{
    IrStatus status = IR_OK;
    uint32_t count = program->source.instructions.count;
    Tracer t = {
        .program = program, .code = &program->source, .trace = trace, .active = trace->lanes};
    t.values = ir_zeroed(count + program->owners.count, sizeof(Quad), &status);
    if (!t.values)
        return false;
    t.variables = t.values + count;
    memset(trace->outputs, 0, sizeof trace->outputs);
    trace->discarded = 0;
    run(&t);
    free(t.values);
    return true;
}
