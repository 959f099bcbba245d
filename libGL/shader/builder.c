/* Records what a front end builds, as the source form of the IR. On the way it notes how long each
 * variable lives, and passes stored values straight to the loads that must see them. */
#include "shader/derived.h"

enum { LARGEST_OFFSET = 1 << 24 };

typedef struct {
    IrValue begin;
    int leaves;
} OpenConstruct;

/* What a variable is known to hold, until paths next meet. */
typedef struct {
    IrValue value;
    uint32_t epoch;
} Content;

typedef struct {
    IrValue construct; /* the one that declares it, and its depth */
    int depth;
} Scope;

struct IrBuilder {
    IrProgram *program;
    IrCode *code;
    LIST_OF(Content) contents;
    LIST_OF(Scope) scopes; /* by array */
    uint32_t epoch;
    int depth;
    OpenConstruct open[IR_MAX_NESTING + 1]; /* from 1 */
};

static bool has_failed(const IrBuilder *b)
{
    return b->code->status != IR_OK;
}

IrBuilder *ir_builder_create(void)
{
    IrStatus status = IR_OK;
    IrBuilder *b = ir_zeroed(1, sizeof *b, &status);
    if (!b)
        return NULL;
    b->program = ir_zeroed(1, sizeof *b->program, &status);
    b->epoch = 1;
    if (b->program && ir_code_init(&b->program->source)) {
        b->code = &b->program->source;
        if (LIST_ADD(b->program->names, &b->code->status, '\0'))
            ir_globals(b, MAX_SLOTS, NULL);
        ir_bool(b, true); /* so that it does not come between an if and its leave */
        if (!has_failed(b))
            return b;
    }
    ir_builder_destroy(b);
    return NULL;
}

void ir_builder_destroy(IrBuilder *b)
{
    if (!b)
        return;
    ir_program_destroy(b->program);
    free(b->contents.items);
    free(b->scopes.items);
    free(b);
}

void ir_program_destroy(IrProgram *program)
{
    if (!program)
        return;
    ir_code_free(&program->source);
    ir_code_free(&program->masked);
    free(program->arrays.items);
    free(program->owners.items);
    free(program->names.items);
    free(program->notes.items);
    free(program->tables.items);
    free(program);
}

IrStatus ir_status(const IrBuilder *b)
{
    return b->code->status;
}

const char *ir_status_text(IrStatus status)
{
    _Static_assert(IR_MAX_INSTRUCTIONS == 524288 && IR_MAX_VARIABLES == 524288 &&
                       IR_MAX_NESTING == 256 && IR_MAX_INDEXED == 16384,
                   "the messages name the limits");
    switch (status) {
    case IR_OK: return "nothing is wrong";
    case IR_OUT_OF_MEMORY: return "there is not enough memory to compile the shader";
    case IR_TOO_LARGE:
        return "the shader is too large after inlining: the limit is 524288 scalar operations or "
               "variables";
    case IR_TOO_DEEP:
        return "branches, loops and calls are nested too deeply after inlining: the limit is 256";
    default: return "the arrays with variable indices are too large: the limit is 16384 components";
    }
}

/* Until now, `last_use` was an access, or the start of the loop that repeats one. */
static void settle_lifetimes(IrProgram *program)
{
    for (uint32_t i = 0; i < program->arrays.count; i++) {
        IrArray *array = &program->arrays.items[i];
        const IrInstruction *use = ir_at(&program->source, array->last_use);
        if (i == 0)
            array->last_use = UINT32_MAX;
        else if (use->op == IR_LOOP)
            array->last_use = use->number;
    }
}

IrProgram *ir_finish(IrBuilder *b, IrStatus *status)
{
    while (b->depth > 0 && !has_failed(b))
        ir_end(b);
    IrProgram *program = b->program;
    IrStatus outcome = ir_status(b);
    if (outcome == IR_OK) {
        ir_code_seal(b->code);
        settle_lifetimes(program);
        ir_show(b->code, IN_SOURCE, "as built");
        outcome = ir_lower(program, ir_setting_is_on("CHALKGL_OPTIMIZE"));
    }
    if (outcome == IR_OK)
        b->program = NULL;
    ir_builder_destroy(b);
    if (status)
        *status = outcome;
    return outcome == IR_OK ? program : NULL;
}

void ir_set_line(IrBuilder *b, int line)
{
    b->code->line = line;
}

bool ir_note(IrBuilder *b, const char *text)
{
    IrProgram *program = b->program;
    IrNote note = {.position = b->code->instructions.count, .text = program->names.count};
    uint32_t size = strlen(text) + 1;
    if (!LIST_RESERVE(program->names, size, &b->code->status) ||
        !LIST_ADD(program->notes, &b->code->status, note))
        return false;
    memcpy(program->names.items + note.text, text, size);
    program->names.count += size;
    return program->notes.count < IR_MAX_NOTES;
}

IrValue ir_int(IrBuilder *b, int32_t value)
{
    return ir_constant(b->code, (uint32_t)value);
}

IrValue ir_float(IrBuilder *b, float value)
{
    return ir_constant(b->code, bits_of(value));
}

IrValue ir_bool(IrBuilder *b, bool value)
{
    return ir_constant(b->code, value ? IR_TRUE : 0);
}

bool ir_is_constant(const IrBuilder *b, IrValue value, uint32_t *bits)
{
    uint32_t number;
    bool is_constant = ir_constant_bits(b->code, value, &number);
    if (bits)
        *bits = is_constant ? number : 0;
    return is_constant;
}

IrValue ir_unary(IrBuilder *b, IrOp op, IrValue x)
{
    return ir_binary(b, op, x, IR_NONE);
}

IrValue ir_binary(IrBuilder *b, IrOp op, IrValue x, IrValue y)
{
    if (!ir_is_arithmetic(op))
        return derive_operation(b->code, op, x, y);
    if ((op == IR_FMIN || op == IR_FMAX) && ir_is_constant(b, x, NULL)) {
        bool keeps_order =
            ir_is_constant(b, y, NULL) && !isnan(float_of(ir_at(b->code, y)->number));
        if (!keeps_order)
            return ir_compute(b->code, op, y, x, IR_NONE);
    }
    return ir_compute(b->code, op, x, y, IR_NONE);
}

IrValue ir_select(IrBuilder *b, IrValue condition, IrValue if_true, IrValue if_false)
{
    return ir_compute(b->code, IR_SELECT, condition, if_true, if_false);
}

static int common_divisor(int a, int b)
{
    while (b) {
        int rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

IrIndex ir_index(IrBuilder *b, IrIndex outer, IrValue index, int count, int stride)
{
    int64_t limit = outer.limit + ((int64_t)count - 1) * stride;
    if (limit > LARGEST_OFFSET)
        ir_fail(&b->code->status, IR_TOO_LARGE);
    if (count <= 1 || stride <= 0 || has_failed(b))
        return outer;
    IrCode *code = b->code;
    IrValue offset = BINARY(IMIN, BINARY(IMAX, index, BITS(0)), BITS(count - 1));
    offset = BINARY(IMUL, offset, BITS(stride));
    return (IrIndex){outer.offset ? BINARY(IADD, outer.offset, offset) : offset, (int)limit,
                     common_divisor(outer.step, stride)};
}

/* Moves a constant index into `first`. */
static IrIndex settle_index(const IrBuilder *b, int *first, IrIndex index)
{
    uint32_t offset = 0;
    if (index.offset && index.limit > 0 && !ir_is_constant(b, index.offset, &offset))
        return (IrIndex){index.offset, index.limit, max_int(index.step, 1)};
    *first += (int)ir_clamp_offset(offset, max_int(index.limit, 0));
    return (IrIndex){0};
}

static IrVariable add_array(IrBuilder *b, int count, const char *name, bool is_global)
{
    IrProgram *program = b->program;
    IrStatus *status = &b->code->status;
    uint32_t first = program->owners.count, number = program->arrays.count;
    uint32_t size = max_int(count, 1), name_size = name ? strlen(name) + 1 : 0;
    if (size > IR_MAX_VARIABLES - first)
        ir_fail(status, IR_TOO_LARGE);
    IrArray array = {.first = first, .count = size, .name = name ? program->names.count : 0};
    Scope scope = {0};
    if (!is_global) {
        array.declared = ir_append(b->code, (IrInstruction){.op = IR_DECLARE, .number = number});
        scope = (Scope){b->open[b->depth].begin, b->depth};
    }
    if (has_failed(b) || !LIST_RESERVE(program->owners, size, status) ||
        !LIST_RESERVE(b->contents, size, status) ||
        !LIST_RESERVE(program->names, name_size, status) ||
        !LIST_ADD(program->arrays, status, array) || !LIST_ADD(b->scopes, status, scope))
        return 0;
    if (name)
        memcpy(program->names.items + program->names.count, name, name_size);
    program->names.count += name_size;
    for (uint32_t i = 0; i < size; i++) {
        program->owners.items[program->owners.count++] = number;
        b->contents.items[b->contents.count++] = (Content){0};
    }
    return (IrVariable)first;
}

IrVariable ir_variables(IrBuilder *b, int count, const char *name)
{
    return add_array(b, count, name, false);
}

IrVariable ir_globals(IrBuilder *b, int count, const char *name)
{
    return add_array(b, count, name, true);
}

static IrValue add_access(IrBuilder *b, int op, IrVariable variable, IrIndex index, IrValue value)
{
    uint32_t owner = b->program->owners.items[variable];
    IrArray *array = &b->program->arrays.items[owner];
    IrValue result = ir_append(
        b->code, (IrInstruction){.op = op,
                                 .operands = {index.offset, value},
                                 .number = variable,
                                 .limit = ir_clamp_offset(index.limit, array->first + array->count -
                                                                           1 - variable),
                                 .step = index.step});

    /* One that is used outside the construct that declares it, as a switch allows, is global. */
    Scope *scope = &b->scopes.items[owner];
    if (scope->depth > b->depth || b->open[scope->depth].begin != scope->construct) {
        ir_at(b->code, array->declared)->op = IR_NOTHING;
        array->declared = 0;
        *scope = (Scope){0};
    }
    array->last_use = result;
    for (int depth = b->depth; depth > scope->depth; depth--)
        if (ir_at(b->code, b->open[depth].begin)->op == IR_LOOP)
            array->last_use = b->open[depth].begin;
    return result;
}

static bool can_access(const IrBuilder *b, IrVariable variable)
{
    return !has_failed(b) && (uint32_t)variable < b->contents.count;
}

IrValue ir_load_indexed(IrBuilder *b, IrVariable variable, IrIndex index)
{
    index = settle_index(b, &variable, index);
    if (!can_access(b, variable))
        return ir_int(b, 0);
    if (index.offset)
        return add_access(b, IR_LOAD, variable, index, IR_NONE);
    Content *content = &b->contents.items[variable];
    if (content->epoch != b->epoch)
        *content = (Content){add_access(b, IR_LOAD, variable, index, IR_NONE), b->epoch};
    return content->value;
}

void ir_store_indexed(IrBuilder *b, IrVariable variable, IrIndex index, IrValue value)
{
    index = settle_index(b, &variable, index);
    if (!can_access(b, variable))
        return;
    add_access(b, IR_STORE, variable, index, value);
    if (index.offset)
        b->epoch++;
    else
        b->contents.items[variable] = (Content){value, b->epoch};
    for (int slot = variable; slot <= variable + index.limit && slot < MAX_SLOTS;
         slot += max_int(index.step, 1))
        slots_add(&b->program->outputs, slot);
}

IrValue ir_load(IrBuilder *b, IrVariable variable)
{
    return ir_load_indexed(b, variable, (IrIndex){0});
}

void ir_store(IrBuilder *b, IrVariable variable, IrValue value)
{
    ir_store_indexed(b, variable, (IrIndex){0}, value);
}

void ir_output(IrBuilder *b, int slot, IrValue value)
{
    ir_store(b, ir_output_variable(slot), value);
}

IrValue ir_input(IrBuilder *b, int slot)
{
    return ir_share(b->code, (IrInstruction){.op = IR_INPUT, .number = slot});
}

IrValue ir_input_indexed(IrBuilder *b, int slot, IrIndex index)
{
    IrCode *code = b->code;
    index = settle_index(b, &slot, index);
    IrValue value = ir_input(b, slot);
    int limit = min_int(index.limit, MAX_SLOTS - 1 - slot % MAX_SLOTS);
    for (int offset = index.step; index.offset && offset <= limit; offset += index.step)
        value = SELECT(BINARY(IEQ, index.offset, BITS(offset)), ir_input(b, slot + offset), value);
    return value;
}

IrValue ir_vertex_input(IrBuilder *b, IrValue vertex, int vertex_count, int slot, IrIndex index)
{
    IrCode *code = b->code;
    IrValue value = ir_input_indexed(b, slot, index);
    for (int i = 1; i < vertex_count; i++) {
        IrValue reaches = BINARY(IGT, vertex, BITS(i - 1));
        if (!ir_equals(code, reaches, 0))
            value = SELECT(reaches, ir_input_indexed(b, i * MAX_SLOTS + slot, index), value);
    }
    return value;
}

IrValue ir_uniform(IrBuilder *b, int space, int word)
{
    return ir_uniform_indexed(b, space, word, (IrIndex){0});
}

IrValue ir_uniform_indexed(IrBuilder *b, int space, int word, IrIndex index)
{
    uint32_t offset;
    if (index.offset && ir_is_constant(b, index.offset, &offset) && offset > (uint32_t)index.limit)
        return ir_int(b, 0);
    index = settle_index(b, &word, index);
    return ir_share(b->code, (IrInstruction){.op = index.offset ? IR_UNIFORM_AT : IR_UNIFORM,
                                             .space = space,
                                             .operands = {index.offset},
                                             .number = word,
                                             .limit = index.limit});
}

void ir_sample(IrBuilder *b, const IrSample *sample, IrValue results[4])
{
    IrLookup lookup = {.sampler = sample->sampler, .method = sample->method};
    memcpy(lookup.offset, sample->offset, sizeof lookup.offset);
    memcpy(lookup.operands, sample->coords, sizeof sample->coords);
    lookup.operands[LOOKUP_REFERENCE] = sample->reference;
    lookup.operands[LOOKUP_LEVEL] = sample->level;
    memcpy(lookup.operands + LOOKUP_GRADIENTS, sample->gradients, sizeof sample->gradients);
    IrValue made = ir_look_up(b->code, &lookup);
    for (int i = 0; i < 4; i++)
        results[i] = made ? made + 1 + i : IR_NONE;
}

static IrLabel begin(IrBuilder *b, int op, IrValue condition)
{
    if (b->depth == IR_MAX_NESTING)
        ir_fail(&b->code->status, IR_TOO_DEEP);
    IrValue start = ir_append(b->code, (IrInstruction){.op = op, .operands = {condition}});
    if (start)
        b->open[++b->depth] = (OpenConstruct){.begin = start};
    return b->depth;
}

void ir_begin_if(IrBuilder *b, IrValue condition)
{
    begin(b, IR_IF, condition);
}

void ir_else(IrBuilder *b)
{
    IrValue position = ir_append(b->code, (IrInstruction){.op = IR_ELSE});
    if (position)
        ir_at(b->code, b->open[b->depth].begin)->limit = position;
    b->epoch++;
}

IrLabel ir_begin_block(IrBuilder *b)
{
    return begin(b, IR_BLOCK, IR_NONE);
}

IrLabel ir_begin_loop(IrBuilder *b)
{
    b->epoch++;
    return begin(b, IR_LOOP, IR_NONE);
}

/* For an if that has become a conditional leave. */
static void guard_notes(IrProgram *program, IrValue begin, IrValue condition)
{
    for (uint32_t i = program->notes.count; i-- > 0 && program->notes.items[i].position > begin;)
        program->notes.items[i].guard = condition;
}

void ir_end(IrBuilder *b)
{
    if (has_failed(b) || b->depth == 0)
        return;
    OpenConstruct closed = b->open[b->depth--];
    IrInstruction *start = ir_at(b->code, closed.begin);
    IrInstruction *last = ir_at(b->code, b->code->instructions.count - 1);
    if (start->op == IR_BLOCK && last->op == IR_LEAVE && last->number == closed.begin) {
        *last = (IrInstruction){.op = IR_NOTHING};
        closed.leaves--;
    }
    if (start->op == IR_BLOCK && closed.leaves == 0) {
        start->op = IR_NOTHING;
    } else if (start->op == IR_IF && last == start + 1 && last->op == IR_LEAVE &&
               ir_equals(b->code, last->operands[0], IR_TRUE)) {
        last->operands[0] = start->operands[0];
        guard_notes(b->program, closed.begin, start->operands[0]);
        *start = (IrInstruction){.op = IR_NOTHING};
    } else {
        start->number = b->code->instructions.count;
        ir_append(b->code, (IrInstruction){.op = IR_END});
        b->epoch++;
    }
}

void ir_leave_if(IrBuilder *b, IrLabel label, IrValue condition)
{
    if (has_failed(b) || label < 1 || label > b->depth || ir_equals(b->code, condition, 0))
        return;
    b->open[label].leaves++;
    ir_append(
        b->code,
        (IrInstruction){.op = IR_LEAVE, .operands = {condition}, .number = b->open[label].begin});
}

void ir_leave(IrBuilder *b, IrLabel label)
{
    ir_leave_if(b, label, ir_bool(b, true));
}

void ir_discard_if(IrBuilder *b, IrValue condition)
{
    ir_append(b->code, (IrInstruction){.op = IR_DISCARD, .operands = {condition}});
}

void ir_discard(IrBuilder *b)
{
    ir_discard_if(b, ir_bool(b, true));
}

void ir_emit_vertex(IrBuilder *b)
{
    ir_append(b->code, (IrInstruction){.op = IR_EMIT});
}

void ir_end_primitive(IrBuilder *b)
{
    ir_append(b->code, (IrInstruction){.op = IR_EMIT, .number = 1});
}
