#include "random_program.h"

enum { MOST_ARRAYS = 64, DEEPEST = 5 };

typedef enum { INT, FLOAT, BOOL } Type;

typedef struct {
    IrVariable first;
    int count;
    Type type;
    bool is_read_only;
} Array;

typedef struct {
    IrBuilder *b;
    uint32_t seed;
    unsigned features;
    Array arrays[MOST_ARRAYS];
    IrLabel labels[2 * DEEPEST];
    int array_count, label_count, statements_left;
} Maker;

#define ONE_OF(m, ...)                                                                             \
    ((const int[]){__VA_ARGS__})[below(m, COUNT_OF(((const int[]){__VA_ARGS__})))]

static int below(Maker *m, size_t count)
{
    return (int)(random_bits(&m->seed) % count);
}

static uint32_t random_word(uint32_t *seed, Type type)
{
    static const float floats[] = {0, -0.0f, 1, -1, 2, 0.5f, 2.5f, 3, 32, 3e9f, INFINITY, NAN};
    static const uint32_t ints[] = {0, 1, 2, 4, 31, 33, IR_TRUE, IR_SIGN_BIT, ~IR_SIGN_BIT};
    uint32_t kind = random_bits(seed) % 8, bits = random_bits(seed);
    if (type == FLOAT)
        return bits_of(kind < 2 ? floats[bits % COUNT_OF(floats)] : random_between(seed, -3, 3));
    return kind < 2 ? ints[bits % COUNT_OF(ints)] : kind == 2 ? bits : bits % 24 - 3;
}

static IrValue expression(Maker *m, Type type, int depth);

static IrIndex random_index(Maker *m, int count, int stride)
{
    IrValue index = expression(m, INT, below(m, 2));
    return ir_index(m->b, (IrIndex){0}, index, count, stride);
}

static const Array *pick_array(Maker *m, Type type)
{
    for (;;) {
        int recent = m->array_count - 1 - below(m, 3);
        const Array *array = &m->arrays[below(m, 2) ? recent : below(m, m->array_count)];
        if (array->type == type)
            return array;
    }
}

/* A run of neighbouring words, as a vector's load makes. */
static IrValue indexed_uniforms(Maker *m, Type type)
{
    int word = 2 * below(m, 20) + (int)type, count = 2 + below(m, 40);
    IrIndex index = random_index(m, count, 4);
    IrValue words[4];
    for (int i = 0; i < 4; i++)
        words[i] = ir_uniform_indexed(m->b, 0, word + i, index);
    IrValue sum = ir_binary(m->b, type == FLOAT ? IR_FADD : IR_IADD, words[0], words[2]);
    return type == INT ? ir_binary(m->b, IR_XOR, sum, words[1 + 2 * below(m, 2)]) : sum;
}

static IrValue leaf(Maker *m, Type type)
{
    int kind = below(m, 16);
    if (type == BOOL && kind == 0)
        return ir_bool(m->b, below(m, 2));
    if (type == BOOL || kind < 7) {
        const Array *array = pick_array(m, type);
        if (array->count > 1 && below(m, 3))
            return ir_load_indexed(m->b, array->first, random_index(m, array->count, 1));
        return ir_load(m->b, array->first + below(m, array->count));
    }
    if (kind < 10)
        return ir_input(m->b, 2 * below(m, INPUT_ROWS / 2) + (int)type);
    if (kind < 13)
        return ir_int(m->b, (int32_t)random_word(&m->seed, type));
    if (kind == 13 && m->features & WITH_SAMPLES)
        return indexed_uniforms(m, type);
    int space = below(m, 12) == 0;
    return ir_uniform(m->b, space, 2 * below(m, 8) + (int)type);
}

static IrValue sampled(Maker *m, int depth)
{
    IrSample sample = {.sampler = below(m, 2), .method = SAMPLE_AT_LEVEL};
    sample.offset[1] = (int8_t)below(m, 2);
    sample.coords[0] = expression(m, FLOAT, depth);
    sample.coords[1] = below(m, 2) ? leaf(m, FLOAT) : IR_NONE;
    if (m->features & WITH_DERIVATIVES) {
        sample.method = SAMPLE_BY_QUADS;
    } else if (below(m, 2)) {
        sample.method = SAMPLE_BY_GRADIENTS;
        sample.gradients[1][0] = leaf(m, FLOAT);
    } else {
        sample.level = leaf(m, FLOAT);
    }
    IrValue results[4];
    ir_sample(m->b, &sample, results);
    return ir_binary(m->b, IR_FMUL, results[below(m, 4)], results[3]);
}

static IrValue unary(Maker *m, int op, Type type, int depth)
{
    return ir_unary(m->b, op, expression(m, type, depth));
}

static IrValue binary(Maker *m, int op, Type type, int depth)
{
    IrValue x = expression(m, type, depth), y = below(m, 16) ? expression(m, type, depth) : x;
    return ir_binary(m->b, op, x, y);
}

static IrValue float_expression(Maker *m, int depth)
{
    int kind = below(m, 24);
    if (kind < 2 && m->features & WITH_DERIVATIVES)
        return unary(m, ONE_OF(m, IR_DDX, IR_DDY), FLOAT, depth);
    if (kind == 2 && m->features & WITH_SAMPLES)
        return sampled(m, depth);
    if (kind == 3)
        return unary(m, IR_SIN + below(m, IR_LOG2 - IR_SIN + 1), FLOAT, depth);
    if (kind == 4)
        return unary(m, ONE_OF(m, IR_I2F, IR_U2F), INT, depth);
    if (kind == 5)
        return binary(m, ONE_OF(m, IR_POW, IR_ATAN2, IR_FMOD), FLOAT, depth);
    if (kind < 9)
        return unary(m,
                     ONE_OF(m, IR_SQRT, IR_FLOOR, IR_CEIL, IR_TRUNC, IR_ROUND, IR_FNEG, IR_FABS,
                            IR_FSIGN, IR_FRACT, IR_SATURATE),
                     FLOAT, depth);
    return binary(m,
                  ONE_OF(m, IR_FADD, IR_FADD, IR_FSUB, IR_FSUB, IR_FMUL, IR_FMUL, IR_FMUL, IR_FDIV,
                         IR_FMIN, IR_FMAX),
                  FLOAT, depth);
}

static IrValue int_expression(Maker *m, int depth)
{
    int kind = below(m, 16);
    if (kind < 3)
        return unary(m, ONE_OF(m, IR_F2I, IR_F2U, IR_FLOAT_BITS), FLOAT, depth);
    if (kind == 3)
        return unary(m, ONE_OF(m, IR_INEG, IR_IABS, IR_ISIGN, IR_NOT), INT, depth);
    if (kind == 4)
        return binary(m, ONE_OF(m, IR_IDIV, IR_IMOD, IR_UDIV, IR_UMOD), INT, depth);
    if (kind == 5)
        return unary(m, IR_B2I, BOOL, depth);
    return binary(m,
                  ONE_OF(m, IR_IADD, IR_IADD, IR_IADD, IR_ISUB, IR_IMUL, IR_IMIN, IR_IMAX, IR_UMIN,
                         IR_UMAX, IR_AND, IR_OR, IR_XOR, IR_CLEAR, IR_SHL, IR_USHR, IR_ISHR),
                  INT, depth);
}

static IrValue bool_expression(Maker *m, int depth)
{
    switch (below(m, 8)) {
    case 0: return unary(m, IR_NOT, BOOL, depth);
    case 1: return binary(m, ONE_OF(m, IR_AND, IR_OR, IR_XOR, IR_IEQ), BOOL, depth + 1);
    case 2:
    case 3:
    case 4: return binary(m, ONE_OF(m, IR_FLT, IR_FLE, IR_FGT, IR_FEQ, IR_FNE), FLOAT, depth);
    default:
        return binary(m, ONE_OF(m, IR_IGT, IR_ILE, IR_IEQ, IR_INE, IR_ULT, IR_UGE), INT, depth);
    }
}

/* One of a few, so that branches repeat each other's work. */
static IrValue familiar_expression(Maker *m, Type type)
{
    int which = below(m, 3);
    IrValue x = ir_input(m->b, 2 * which + (int)type),
            y = ir_load(m->b, ir_output_variable(2 + (int)type));
    x = ir_binary(m->b, type == FLOAT ? IR_FMUL : IR_IMUL, x,
                  ir_uniform(m->b, 0, 2 * which + (int)type));
    return ir_binary(m->b, type == FLOAT ? IR_FSUB : IR_ISUB, x, y);
}

static IrValue expression(Maker *m, Type type, int depth)
{
    if (type != BOOL && below(m, 12) == 0)
        return familiar_expression(m, type);
    if (depth <= 0 || below(m, 8) == 0)
        return leaf(m, type);
    if (below(m, 10) == 0) {
        IrValue condition = expression(m, BOOL, 1), yes = expression(m, type, depth - 1);
        return ir_select(m->b, condition, yes, expression(m, type, depth - 1));
    }
    return (type == FLOAT ? float_expression
            : type == INT ? int_expression
                          : bool_expression)(m, depth - 1);
}

static void add_array(Maker *m, Array array)
{
    if (m->array_count < MOST_ARRAYS)
        m->arrays[m->array_count++] = array;
}

static void declare(Maker *m)
{
    Array array = {.count = ONE_OF(m, 1, 1, 1, 1, 1, 1, 3, 6, 20), .type = below(m, 3)};
    array.first =
        below(m, 8) ? ir_variables(m->b, array.count, "v") : ir_globals(m->b, array.count, "g");
    array.is_read_only = array.count > 1 && array.type != BOOL && below(m, 2);
    for (int i = 0; i < array.count && (array.is_read_only || below(m, 4)); i++)
        ir_store(m->b, array.first + i,
                 array.is_read_only ? ir_int(m->b, (int32_t)random_word(&m->seed, array.type))
                                    : expression(m, array.type, 1));
    add_array(m, array);
}

static void assign(Maker *m)
{
    const Array *array = pick_array(m, ONE_OF(m, INT, INT, FLOAT, FLOAT, BOOL));
    IrValue value = expression(m, array->type, below(m, 4));
    if (array->is_read_only)
        return;
    if (array->count > 1 && below(m, 2)) {
        ir_store_indexed(m->b, array->first, random_index(m, array->count, 1), value);
        return;
    }
    IrVariable variable = array->first + below(m, array->count);
    if (array->type == INT && below(m, 2))
        value = ir_binary(m->b, IR_IADD, value, ir_load(m->b, variable));
    ir_store(m->b, variable, value);
}

static void statements(Maker *m, int depth, int count);

static void block(Maker *m, int depth)
{
    m->labels[m->label_count++] = ir_begin_block(m->b);
    statements(m, depth + 1, 1 + below(m, 6));
    m->label_count--;
    ir_end(m->b);
}

/* A loop that mostly waits is generated for more vectors at once. */
static void long_chain(Maker *m)
{
    IrVariable variable = ir_output_variable(1);
    for (int i = 0; i < 8; i++)
        ir_store(m->b, variable, ir_unary(m->b, IR_SQRT, ir_load(m->b, variable)));
}

static void loop(Maker *m, int depth)
{
    IrBuilder *b = m->b;
    IrValue bound = ir_int(b, depth ? below(m, 4) : ONE_OF(m, 0, 1, 3, 5, 12, 20));
    if (below(m, 2))
        bound = ir_binary(b, IR_AND, expression(m, INT, 1), ir_int(b, 3));
    IrVariable counter = ir_variables(b, 1, "i");
    int array_count = m->array_count;
    add_array(m, (Array){counter, 1, INT, true});
    IrLabel label = m->labels[m->label_count++] = ir_begin_loop(b);
    bool tests_first = below(m, 4);
    if (tests_first)
        ir_leave_if(b, label, ir_binary(b, IR_IGE, ir_load(b, counter), bound));
    block(m, depth);
    if (below(m, 4) == 0)
        long_chain(m);
    ir_store(b, counter, ir_binary(b, IR_IADD, ir_load(b, counter), ir_int(b, 1)));
    if (!tests_first)
        ir_leave_if(b, label, ir_binary(b, IR_IGE, ir_load(b, counter), bound));
    m->label_count--;
    ir_end(b);
    m->array_count = below(m, 3) ? array_count : m->array_count;
}

static void branch(Maker *m, int depth)
{
    ir_begin_if(m->b, expression(m, BOOL, 1 + below(m, 2)));
    statements(m, depth + 1, 1 + below(m, 4));
    if (below(m, 2)) {
        ir_else(m->b);
        statements(m, depth + 1, 1 + below(m, 3));
    }
    ir_end(m->b);
}

/* Exchanges two variables, which in a loop makes a cycle of phis. */
static void exchange(Maker *m)
{
    const Array *x = pick_array(m, INT), *y = pick_array(m, INT);
    if (x->is_read_only || y->is_read_only)
        return;
    IrValue first = ir_load(m->b, x->first);
    ir_store(m->b, x->first, ir_load(m->b, y->first));
    ir_store(m->b, y->first, first);
}

/* Straight into an output, since most results of expressions never reach one. */
static void look_up(Maker *m)
{
    IrVariable output = ir_output_variable(2 * below(m, OUTPUT_ROWS / 2));
    IrValue bits = ir_unary(m->b, IR_FLOAT_BITS, sampled(m, 1));
    ir_store(m->b, output, ir_binary(m->b, IR_IADD, ir_load(m->b, output), bits));
}

static void statement(Maker *m, int depth)
{
    int kind = below(m, 24);
    if (kind > 20 && m->features & WITH_SAMPLES) {
        look_up(m);
    } else if (kind < 7 && depth < DEEPEST) {
        (kind < 4 ? branch : kind < 6 ? loop : block)(m, depth);
    } else if (kind < 10 && m->label_count > 0) {
        IrLabel label = m->labels[below(m, m->label_count)];
        ir_leave_if(m->b, label, below(m, 3) ? expression(m, BOOL, 1) : ir_bool(m->b, true));
    } else if (kind == 10 && m->features & WITH_DISCARDS) {
        ir_discard_if(m->b, ir_binary(m->b, IR_IEQ, leaf(m, INT), ir_input(m->b, 0)));
    } else if (kind < 13 && m->features & WITH_EMISSIONS) {
        ir_output(m->b, 0, expression(m, INT, 1));
        (below(m, 4) ? ir_emit_vertex : ir_end_primitive)(m->b);
    } else {
        (kind < 15 ? declare : kind == 15 ? exchange : assign)(m);
    }
}

static void statements(Maker *m, int depth, int count)
{
    int array_count = m->array_count;
    for (; count > 0 && m->statements_left-- > 0; count--)
        statement(m, depth);
    m->array_count = array_count;
}

IrProgram *random_program(uint32_t seed, unsigned features)
{
    Maker maker = {.b = ir_builder_create(), .seed = seed, .features = features}, *m = &maker;
    add_array(m, (Array){ir_variables(m->b, 1, "flag"), 1, BOOL, false});
    for (int slot = 0; slot < OUTPUT_ROWS; slot++) {
        ir_output(m->b, slot, ir_input(m->b, slot % INPUT_ROWS));
        add_array(m, (Array){ir_output_variable(slot), 1, slot % 2, false});
    }
    m->statements_left = ONE_OF(m, 6, 15, 30, 60);
    statements(m, 0, m->statements_left);
    return finish(m->b);
}

/* Neighbouring lanes are often alike, so that branches are skipped as well as taken. */
void random_stimulus(uint32_t seed, Stimulus *stimulus)
{
    static const int counts[] = {1, 3, 8, 13, 20, 33, 48, 70, WAVE_SIZE};
    stimulus->count = counts[random_bits(&seed) % COUNT_OF(counts)];
    uint32_t steadiness = 1u << random_bits(&seed) % 6;
    for (int lane = 0; lane < WAVE_SIZE; lane++) {
        bool changes = lane == 0 || random_bits(&seed) % steadiness == 0;
        for (int i = 0; i < INPUT_ROWS; i++) {
            int32_t *word = &stimulus->inputs[i].ints[lane];
            *word = changes ? (int32_t)random_word(&seed, i % 2) : word[-1];
        }
    }
    for (int i = 0; i < UNIFORM_WORDS; i++)
        stimulus->uniforms[i] = random_word(&seed, i % 2);
}
