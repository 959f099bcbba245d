/* Chooses x86 instructions for a region of the IR. AVX2 and AVX-512 share all of it, except that
 * comparisons, selects and tests pass through AVX-512's mask registers. */
#include "shader/x86_registers.h"

enum { FIRST_MASK = 1, TEST_MASK = FIRST_MASK + MOST_COPIES };
enum { NEAREST = 8, DOWN, UP, TOWARD_ZERO };         /* vroundps, with exceptions suppressed */
enum { EQUAL, LESS, AT_MOST, NOT_EQUAL_OR_NAN = 4 }; /* vcmpps */

static const struct {
    uint8_t op, extra;
} choices[IR_ARITHMETIC_COUNT] = {
    [IR_FADD] = {X86_VADDPS, 0},
    [IR_FSUB] = {X86_VSUBPS, 0},
    [IR_FMUL] = {X86_VMULPS, 0},
    [IR_FDIV] = {X86_VDIVPS, 0},
    [IR_FMIN] = {X86_VMINPS, 0},
    [IR_FMAX] = {X86_VMAXPS, 0},
    [IR_SQRT] = {X86_VSQRTPS, 0},
    [IR_FLOOR] = {X86_VROUNDPS, DOWN},
    [IR_CEIL] = {X86_VROUNDPS, UP},
    [IR_TRUNC] = {X86_VROUNDPS, TOWARD_ZERO},
    [IR_ROUND] = {X86_VROUNDPS, NEAREST},
    [IR_FLT] = {X86_VCMPPS, LESS},
    [IR_FLE] = {X86_VCMPPS, AT_MOST},
    [IR_FEQ] = {X86_VCMPPS, EQUAL},
    [IR_FNE] = {X86_VCMPPS, NOT_EQUAL_OR_NAN},
    [IR_F2I] = {X86_VCVTTPS2DQ, 0},
    [IR_I2F] = {X86_VCVTDQ2PS, 0},
    [IR_IADD] = {X86_VPADDD, 0},
    [IR_ISUB] = {X86_VPSUBD, 0},
    [IR_IMUL] = {X86_VPMULLD, 0},
    [IR_IMIN] = {X86_VPMINSD, 0},
    [IR_IMAX] = {X86_VPMAXSD, 0},
    [IR_UMIN] = {X86_VPMINUD, 0},
    [IR_UMAX] = {X86_VPMAXUD, 0},
    [IR_IGT] = {X86_VPCMPGTD, 0},
    [IR_IEQ] = {X86_VPCMPEQD, 0},
    [IR_AND] = {X86_VANDPS, 0},
    [IR_OR] = {X86_VORPS, 0},
    [IR_XOR] = {X86_VXORPS, 0},
    [IR_CLEAR] = {X86_VANDNPS, 0},
    [IR_SHL] = {X86_VPSLLVD, X86_VPSLLD}, /* by a vector, and by a constant */
    [IR_USHR] = {X86_VPSRLVD, X86_VPSRLD},
    [IR_ISHR] = {X86_VPSRAVD, X86_VPSRAD},
};

static bool is_in_memory(Location location)
{
    return location.pair == NO_PAIR && !location.is_scalar;
}

/* Only the last operand may be in memory. */
static void order_for_memory(Location *x, Location *y)
{
    if (is_in_memory(*x) || y->is_scalar) {
        Location first = *y;
        *y = *x;
        *x = first;
    }
}

static void write_unary(X86Generator *g, X86VectorOp op, int extra, int pair, Location x)
{
    EACH_COPY (copy)
        x86_vector(g->out, op, register_of(g, pair, copy), 0,
                   as_operand(g, x, copy, g->temporaries[0]), extra);
}

static void write_binary(X86Generator *g, int op, int pair, Location x, Location y)
{
    X86VectorOp chosen = choices[op].op;
    bool makes_mask = g->out->is_wide &&
                      (chosen == X86_VCMPPS || chosen == X86_VPCMPGTD || chosen == X86_VPCMPEQD);
    if (ir_ops[op].commutes)
        order_for_memory(&x, &y);
    EACH_COPY (copy) {
        int first = as_register(g, x, copy, g->temporaries[0]), to = register_of(g, pair, copy);
        X86Operand last = as_operand(g, y, copy, g->temporaries[1]);
        x86_vector(g->out, chosen, makes_mask ? FIRST_MASK + copy : to, first, last,
                   choices[op].extra);
        if (makes_mask)
            x86_vector(g->out, X86_VPMOVM2D, to, 0, x86_register(FIRST_MASK + copy), 0);
    }
    if (makes_mask)
        g->in_masks = g->holders[pair];
}

static void write_shift(X86Generator *g, const IrInstruction *shift, int pair,
                        const Location *operands)
{
    const int count_temporary = g->temporaries[1];
    uint32_t count;
    bool is_constant = ir_constant_bits(g->ir, shift->operands[1], &count);
    EACH_COPY (copy) {
        int x = as_register(g, operands[0], copy, g->temporaries[0]),
            to = register_of(g, pair, copy);
        if (is_constant) {
            x86_vector(g->out, choices[shift->op].extra, to, 0, x86_register(x), (int)(count & 31));
            continue;
        }
        /* Keeping the low five bits twice does no harm to a scalar count. */
        int given = as_register(g, operands[1], copy, count_temporary);
        x86_vector(g->out, X86_VPSLLD, count_temporary, 0, x86_register(given), 27);
        x86_vector(g->out, X86_VPSRLD, count_temporary, 0, x86_register(count_temporary), 27);
        x86_vector(g->out, choices[shift->op].op, to, x, x86_register(count_temporary), 0);
    }
}

static void write_product_and_sum(X86Generator *g, int op, int pair, Location *operands)
{
    Location z = operands[2];
    if (z.pair != pair) {
        write_binary(g, IR_FMUL, pair, operands[0], operands[1]);
        write_binary(g, op == IR_MUL_ADD ? IR_FADD : IR_FSUB, pair, z, in_pair(pair));
        return;
    }
    order_for_memory(&operands[0], &operands[1]);
    EACH_COPY (copy) {
        int product = g->temporaries[1], to = register_of(g, pair, copy);
        int first = as_register(g, operands[0], copy, g->temporaries[0]);
        X86Operand last = as_operand(g, operands[1], operands[1].is_scalar ? 0 : copy, product);
        x86_vector(g->out, X86_VMULPS, product, first, last, 0);
        x86_vector(g->out, op == IR_MUL_ADD ? X86_VADDPS : X86_VSUBPS, to, to,
                   x86_register(product), 0);
    }
}

/* `chooser` has the condition in a vector register, unless the mask registers hold it already. */
static void write_blend(X86Generator *g, int copy, int to, int chooser, X86Operand yes, int no)
{
    if (!g->out->is_wide) {
        x86_vector(g->out, X86_VBLENDVPS, to, no, yes, chooser);
        return;
    }
    if (chooser >= 0)
        x86_vector(g->out, X86_VPMOVD2M, FIRST_MASK + copy, 0, x86_register(chooser), 0);
    x86_vector(g->out, X86_VBLENDMPS, to, no, yes, FIRST_MASK + copy);
}

static void write_select(X86Generator *g, IrValue condition, int pair, const Location *operands)
{
    bool is_in_masks = g->out->is_wide && g->in_masks == condition;
    EACH_COPY (copy) {
        int to = register_of(g, pair, copy);
        int chooser = is_in_masks ? -1 : as_register(g, operands[0], copy, g->temporaries[0]);
        int no = as_register(g, operands[2], copy, g->temporaries[1]);

        /* If both temporaries are taken, the result's pair is no operand's. */
        bool needs_own =
            operands[1].is_scalar && operands[0].pair == NO_PAIR && operands[2].pair == NO_PAIR;
        int temporary = needs_own ? to : g->temporaries[operands[0].pair == NO_PAIR];
        write_blend(g, copy, to, chooser,
                    as_operand(g, operands[1], needs_own ? 0 : copy, temporary), no);
    }
    g->in_masks = condition;
}

static void write_arithmetic(X86Generator *g, const IrInstruction *instruction, int pair,
                             Location *operands)
{
    int op = instruction->op;
    if (op == IR_COPY || op == IR_PHI)
        move(g, in_pair(pair), operands[0]);
    else if (op == IR_QUAD)
        write_unary(g, X86_VPERMILPS, (int)instruction->number, pair, operands[0]);
    else if (op == IR_SELECT)
        write_select(g, instruction->operands[0], pair, operands);
    else if (op == IR_MUL_ADD || op == IR_MUL_SUB)
        write_product_and_sum(g, op, pair, operands);
    else if (op == IR_SHL || op == IR_USHR || op == IR_ISHR)
        write_shift(g, instruction, pair, operands);
    else if (ir_ops[op].operand_count == 1)
        write_unary(g, choices[op].op, choices[op].extra, pair, operands[0]);
    else
        write_binary(g, op, pair, operands[0], operands[1]);
}

/* Jumps if no lane of the mask is set. */
static uint32_t write_test(X86Generator *g, IrValue user)
{
    Location operands[3];
    take_operands(g, user, operands);
    int either = g->temporaries[0], first = as_register(g, operands[0], 0, either);
    for (int copy = 1; copy < g->copies; copy++, first = either)
        x86_vector(g->out, X86_VORPS, either, first, as_operand(g, operands[0], copy, either), 0);
    if (g->out->is_wide) {
        x86_vector(g->out, X86_VPMOVD2M, TEST_MASK, 0, x86_register(either), 0);
        x86_test_mask(g->out, TEST_MASK);
    } else {
        x86_vector(g->out, X86_VTESTPS, either, 0, x86_register(either), 0);
    }
    return x86_jump(g->out, X86_IF_ZERO);
}

/* The element of a table or of the rows. All lanes have the same offset, so the first's is used. */
static Location find_element(X86Generator *g, const IrInstruction *access)
{
    bool is_table = access->op == IR_UNIFORM_AT;
    Place first = is_table ? place_of_table(g->code, access)
                           : place_at(AREA_SCRATCH, access->number * sizeof(WaveRow));
    Location element = {NO_PAIR, is_table, memory_at(first)};
    IrValue offset = access->operands[0];
    if (offset) {
        save(g, offset);
        x86_load_index(g->out, home_of(g, offset).memory, access->limit,
                       is_table ? offset_of_zeros(g->code, access) : access->limit,
                       is_table ? 1 : sizeof(WaveRow));
        element.memory.scale = is_table ? 4 : 1;
    }
    return element;
}

static void write_store(X86Generator *g, IrValue store)
{
    Location element = find_element(g, ir_at(g->ir, store)), operands[3];
    take_operands(g, store, operands);
    EACH_COPY (copy) {
        int chooser = as_register(g, operands[2], copy, g->temporaries[0]);
        int blended = as_register(g, element, copy, g->temporaries[1]);
        write_blend(g, copy, blended, chooser, as_operand(g, operands[1], copy, 0), blended);
        x86_vector(g->out, X86_VMOVUPS_STORE, blended, 0, as_operand(g, element, copy, 0), 0);
    }
    g->in_masks = IR_NONE;
}

static void write_value(X86Generator *g, IrValue value)
{
    const IrInstruction *instruction = ir_at(g->ir, value);
    bool loads = instruction->op == IR_UNIFORM_AT || instruction->op == IR_LOAD_ROW;
    Location element = loads ? find_element(g, instruction) : in_pair(0), operands[3];
    take_operands(g, value, operands);
    int pair = take_pair(g, value);
    if (loads)
        move(g, in_pair(pair), element);
    else
        write_arithmetic(g, instruction, pair, operands);
    finish_result(g, value);
}

static void write_output(X86Generator *g, IrValue output)
{
    Location operands[3];
    take_operands(g, output, operands);
    if (g->code->values[output].place != g->code->values[ir_at(g->ir, output)->operands[0]].place)
        move(g, home_of(g, output), operands[0]);
}

static void write_instruction(X86Generator *g, IrValue value)
{
    switch (ir_at(g->ir, value)->op) {
    case IR_INPUT:
    case IR_NEXT:
    case IR_REPEAT: break;
    case IR_OUTPUT: write_output(g, value); break;
    case IR_STORE_ROW: write_store(g, value); break;
    case IR_SKIP: begin_skip(g, value, write_test(g, value)); break;
    case IR_RESUME: end_skip(g); break;
    case IR_LOOP: begin_repeating(g, value); break;
    case IR_EXIT: {
        uint32_t leaves = write_test(g, value);
        repeat(g, value);
        x86_aim(g->out, leaves, x86_here(g->out));
        break;
    }
    default: write_value(g, value);
    }
}

static const Area moving_areas[] = {AREA_SCRATCH, AREA_INPUTS, AREA_OUTPUTS, AREA_DISCARDED};

static X86Register base_of(Area area)
{
    return memory_at(place_at(area, 0)).number;
}

/* The arguments come in rdi, rsi and rdx. No register that the caller keeps is used. */
static void write_prologue(X86Generator *g)
{
    X86Code *out = g->out;
    x86_integer(out, X86_LOAD, RAX, x86_register(RSI));
    x86_integer(out, X86_LOAD, BYTES_TO_GO, x86_register(RSI));
    x86_integer(out, X86_SUBTRACT, BYTES_TO_GO, x86_register(RDX));
    for (size_t i = 0; i < COUNT_OF(moving_areas); i++) {
        x86_integer(out, X86_LOAD, base_of(moving_areas[i]), x86_memory(RDI, 8 * moving_areas[i]));
        x86_integer(out, X86_ADD, base_of(moving_areas[i]), x86_register(RAX));
    }
    x86_integer(out, X86_LOAD, SPILLS, x86_memory(RDI, 8 * AREA_SCRATCH));
    x86_add_constant(out, SPILLS, (int32_t)(g->code->row_count * sizeof(WaveRow)));
    x86_integer(out, X86_LOAD, DRAW_CONSTANTS, x86_memory(RDI, 8 * AREA_CONSTANTS));
    x86_integer(out, X86_LOAD, LITERALS, x86_memory(RDI, 8 * AREA_LITERALS));
}

static uint32_t latency_of(int op)
{
    switch (op) {
    case IR_SQRT: return 14;
    case IR_FDIV: return 10;
    case IR_MUL_ADD:
    case IR_MUL_SUB: return 6;
    default: return op <= IR_IMUL ? 3 : 1;
    }
}

/* Whether the stretches that end in a test are long chains, in cycles, with little to do beside
 * them. The CPU cannot be relied on to look past such a test. */
static bool mostly_waits(X86Generator *g)
{
    IrValue start = g->region.first;
    uint64_t cycles = 0, instructions = 0;
    uint32_t longest = 0, count = 0;
    for (IrValue value = start; value < g->region.end; value++) {
        const IrInstruction *instruction = ir_at(g->ir, value);
        const int op = instruction->op;
        uint32_t ready = 0;
        if (instruction->is_uniform)
            continue;
        for (int i = 0; i < 3; i++)
            if (instruction->operands[i] >= start)
                ready = max_int((int)ready, (int)g->values[instruction->operands[i]].ready);
        g->values[value].ready = ready + latency_of(op);
        longest = max_int((int)longest, (int)ready);
        count++;
        if (op == IR_SKIP || op == IR_EXIT) {
            cycles += longest;
            instructions += count;
        }
        if (op == IR_SKIP || op == IR_EXIT || op == IR_LOOP || op == IR_RESUME) {
            start = value;
            longest = count = 0;
        }
    }
    return 2 * cycles > 3 * instructions;
}

uint32_t x86_generate(X86Generator *g, Region region)
{
    X86Code *out = g->out;
    g->region = region;
    g->copies = !out->is_wide && mostly_waits(g) ? MOST_COPIES : 2;
    g->pair_count = g->temporaries[0] / g->copies;
    g->in_masks = IR_NONE;
    find_uses(g);
    uint32_t entry = x86_begin_function(out);
    write_prologue(g);
    uint32_t top = x86_here(out);
    for (IrValue value = region.first; value < region.end; value++)
        if (!ir_at(g->ir, value)->is_uniform)
            write_instruction(g, value);
    for (size_t i = 0; i < COUNT_OF(moving_areas); i++)
        x86_add_constant(out, base_of(moving_areas[i]), g->copies * g->vector_size);
    x86_add_constant(out, BYTES_TO_GO, g->copies * g->vector_size);
    x86_aim(out, x86_jump(out, X86_IF_LESS), top);
    x86_end_function(out);
    return entry;
}

X86Generator *x86_generator_create(const ShaderCode *code, X86Code *out)
{
    X86Generator *g = ir_zeroed(1, sizeof *g, &out->status);
    if (!g)
        return NULL;
    int registers = out->is_wide ? 32 : 16;
    *g = (X86Generator){.code = code,
                        .ir = &code->ir,
                        .out = out,
                        .vector_size = out->is_wide ? 64 : 32,
                        .pair_count = (registers - 2) / 2,
                        .temporaries = {registers - 2, registers - 1}};
    g->values = ir_zeroed(code->ir.instructions.count, sizeof *g->values, &out->status);
    if (!g->values || !LIST_RESERVE(g->open, 2 * IR_MAX_NESTING, &out->status)) {
        x86_generator_destroy(g);
        return NULL;
    }
    for (IrValue i = 0; i < code->ir.instructions.count; i++)
        g->values[i].pair = NO_PAIR;
    return g;
}

void x86_generator_destroy(X86Generator *g)
{
    if (!g)
        return;
    free(g->values);
    free(g->open.items);
    free(g);
}
