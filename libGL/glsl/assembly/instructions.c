/* Reading an instruction: its destination, operands, swizzles and texture. */
#include "glsl/assembly/opcodes.h"
#include "glsl/assembly/parser.h"

#include <string.h>

#define OPCODE_ROW(name, programs, operands, are_scalars) {#name, programs, operands, are_scalars},
static const struct {
    char name[4];
    uint8_t programs, operands;
    bool are_scalars;
} opcodes[OPCODE_COUNT] = {ASSEMBLY_OPCODES(OPCODE_ROW)};

/* OPCODE_COUNT if the word is none. */
static Opcode opcode_named(const AssemblyParser *p, Word word)
{
    bool saturates = !is_vertex_program(p) && word.length == 7 && !memcmp(word.text + 3, "_SAT", 4);
    for (Opcode opcode = 0; (word.length == 3 || saturates) && opcode < OPCODE_COUNT; opcode++)
        if (memcmp(word.text, opcodes[opcode].name, 3) == 0 &&
            !(saturates && opcode == OPCODE_KIL) &&
            opcodes[opcode].programs & (is_vertex_program(p) ? IN_VERTEX : IN_FRAGMENT))
            return opcode;
    return OPCODE_COUNT;
}

bool is_instruction_name(const AssemblyParser *p, Word word)
{
    return opcode_named(p, word) != OPCODE_COUNT;
}

/* The components that a word names, all from xyzw or all from rgba. Gives how many, or 0. */
static int components_named(const AssemblyParser *p, Word word, int components[4])
{
    if (word.kind != WORD_NAME || word.length > 4)
        return 0;
    const char *letters = !is_vertex_program(p) && strchr("rgba", *word.text) ? "rgba" : "xyzw";
    for (int i = 0; i < word.length; i++) {
        const char *letter = strchr(letters, word.text[i]);
        if (!letter)
            return 0;
        components[i] = (int)(letter - letters);
    }
    return word.length;
}

typedef struct {
    Register *reg; /* NULL for a result that is named in place */
    ResultBinding result;
    unsigned mask;
} Destination;

static unsigned parse_write_mask(AssemblyParser *p)
{
    if (!accept_word(p, "."))
        return 15;
    int components[4], count = components_named(p, p->word, components);
    unsigned mask = 0;
    for (int i = 0; i < count; i++) {
        if (mask >> components[i])
            count = 0;
        mask |= 1u << components[i];
    }
    if (count == 0)
        fail_expecting(p, "a write mask, with its components in order");
    take_word(p);
    return mask;
}

static Destination parse_destination(AssemblyParser *p, bool is_address)
{
    Destination to = {.result = {{-1, -1, -1, -1}}};
    Word where = p->word;
    if (!is_address && word_is(where, "result"))
        to.result = parse_result(p);
    else
        to.reg = expect_register(p);
    to.mask = parse_write_mask(p);
    if (!to.reg)
        return to;
    RegisterKind kind = to.reg->kind;
    if (is_address && (kind != REGISTER_ADDRESS || to.mask != 1))
        assembly_fail(p, where, "ARL must write the .x of an address register");
    if (!is_address && kind != REGISTER_TEMPORARY && kind != REGISTER_RESULT)
        assembly_fail(p, where, "only a temporary or a result can be written");
    return kind == REGISTER_RESULT ? (Destination){NULL, to.reg->result, to.mask} : to;
}

void write_result(AssemblyParser *p, ResultBinding result, IrVector value, unsigned mask)
{
    for (int i = 0; i < 4; i++)
        if (mask >> i & 1 && result.slots[i] >= 0) {
            ir_output(p->b, result.slots[i], value.c[i]);
            slots_add(&p->code.outputs, result.slots[i]);
        }
}

/* `temporary` gets the register, if it is one. */
static IrVector parse_source(AssemblyParser *p, Register **temporary)
{
    if (starts_attrib(p))
        return parse_attrib(p);
    if (starts_parameter(p))
        return read_binding(p, parse_parameter(p));
    Word where = p->word;
    Register *reg = expect_register(p);
    if (!reg)
        return (IrVector){0};
    if (reg->kind == REGISTER_PARAMETER)
        return reg->length ? parse_array_element(p, reg) : read_binding(p, reg->first);
    if (reg->kind == REGISTER_TEMPORARY)
        *temporary = reg;
    else if (reg->kind != REGISTER_ATTRIB)
        assembly_fail(p, where, "a result or an address register cannot be read");
    return reg->value;
}

static IrVector parse_operand(AssemblyParser *p, bool is_scalar, Register **temporary)
{
    bool is_negated = accept_minus(p);
    IrVector whole = parse_source(p, temporary), value;
    int components[4] = {0, 1, 2, 3}, count = 4;
    if (accept_word(p, ".")) {
        count = components_named(p, p->word, components);
        if (count != 1 && (count != 4 || is_scalar))
            fail_expecting(p, is_scalar ? "one component" : "a swizzle of one or four components");
        take_word(p);
    } else if (is_scalar) {
        fail_expecting(p, "one component, such as `.x`");
    }
    for (int i = 0; i < 4 && !p->has_failed; i++) {
        IrValue component = whole.c[components[count == 1 ? 0 : i]];
        value.c[i] = is_negated ? ir_unary(p->b, IR_FNEG, component) : component;
    }
    return p->has_failed ? whole : value;
}

static IrVector parse_extended_swizzle(AssemblyParser *p, Register **temporary)
{
    enum { ZERO, ONE, X, R = X + 4 };
    Word where = p->word;
    IrVector whole = parse_source(p, temporary), value;
    bool has_xyzw = false, has_rgba = false;
    for (int i = 0; i < 4; i++) {
        expect_word(p, ",");
        bool is_negated = accept_minus(p);
        int choice = accept_choice(p, is_vertex_program(p) ? "0 1 x y z w" : "0 1 x y z w r g b a");
        if (choice < 0)
            fail_expecting(p, "0, 1 or a component");
        if (p->has_failed)
            return whole;
        has_xyzw |= choice >= X && choice < R;
        has_rgba |= choice >= R;
        value.c[i] = choice < X ? ir_float(p->b, (float)choice) : whole.c[(choice - X) % 4];
        if (is_negated)
            value.c[i] = ir_unary(p->b, IR_FNEG, value.c[i]);
    }
    if (has_xyzw && has_rgba)
        assembly_fail(p, where, "a swizzle cannot mix xyzw with rgba");
    return value;
}

/* ", texture[n], TARGET". Gives the number of its sampler. */
static int parse_texture(AssemblyParser *p)
{
    enum { FIRST_SHADOW = 5 };
    static const TextureKind kinds[] = {TEXTURE_1D,   TEXTURE_2D,        TEXTURE_3D,
                                        TEXTURE_CUBE, TEXTURE_RECTANGLE, TEXTURE_1D,
                                        TEXTURE_2D,   TEXTURE_RECTANGLE};
    expect_word(p, ",");
    expect_word(p, "texture");
    int unit = 0;
    if (accept_word(p, "[")) {
        unit = expect_integer(p, MAX_STAGE_SAMPLERS, "the texture image unit");
        expect_word(p, "]");
    }
    expect_word(p, ",");
    Word where = p->word;
    int target = accept_choice(p, "1D 2D 3D CUBE RECT SHADOW1D SHADOW2D SHADOWRECT");
    if (target < 0) {
        fail_expecting(p, "a texture target: 1D, 2D, 3D, CUBE or RECT");
        return 0;
    }
    bool compares = target >= FIRST_SHADOW;
    if (compares && !p->has_shadow_targets)
        assembly_fail(p, where, "a shadow target needs OPTION ARB_fragment_program_shadow");
    StageCode *code = &p->code;
    int number = 0;
    while (number < code->sampler_count && code->samplers[number].unit != unit)
        number++;
    if (number == code->sampler_count)
        code->samplers[code->sampler_count++] = (StageSampler){.kind = kinds[target],
                                                               .type = GL_FLOAT,
                                                               .compares = compares,
                                                               .unit = unit,
                                                               .unit_word = -1};
    if (code->samplers[number].kind != kinds[target] || code->samplers[number].compares != compares)
        assembly_fail(p, where, "texture[%d] has already been used with another target", unit);
    return number;
}

/* Section 3.11.6 of ARB_fragment_program: a lookup that depends on the work since the last
 * indirection starts another. */
static void count_fragment_instruction(AssemblyParser *p, bool is_lookup, Register *to,
                                       Register *const sources[3])
{
    count_use(p, is_lookup ? COUNT_TEXTURE_INSTRUCTIONS : COUNT_ALU_INSTRUCTIONS);
    const int *current = &p->counts.of[COUNT_TEXTURE_INDIRECTIONS];
    if (is_lookup &&
        ((sources[0] && sources[0]->written_in == *current) || (to && to->used_in == *current)))
        count_use(p, COUNT_TEXTURE_INDIRECTIONS);
    for (int i = 0; i < 3 && !is_lookup; i++)
        if (sources[i])
            sources[i]->used_in = *current;
    if (to) {
        to->written_in = *current;
        to->used_in = is_lookup ? to->used_in : *current;
    }
}

static IrVector evaluate(AssemblyParser *p, Opcode opcode, int sampler, const IrVector *operands)
{
    if (opcode < OPCODE_KIL)
        return compute_instruction(p->b, opcode, operands);
    if (opcode != OPCODE_KIL)
        return sample_at(p->b, &p->code, sampler, operands[0], opcode == OPCODE_TXP,
                         opcode == OPCODE_TXB ? operands[0].c[3] : IR_NONE);
    IrValue is_negative = ir_bool(p->b, false), zero = ir_float(p->b, 0);
    for (int i = 0; i < 4; i++)
        is_negative =
            ir_binary(p->b, IR_OR, is_negative, ir_binary(p->b, IR_FLT, operands[0].c[i], zero));
    ir_discard_if(p->b, is_negative);
    return operands[0];
}

void parse_instruction(AssemblyParser *p)
{
    Opcode opcode = opcode_named(p, p->word);
    if (opcode == OPCODE_COUNT) {
        fail_expecting(p, "an instruction, a declaration or END");
        return;
    }
    count_use(p, COUNT_INSTRUCTIONS);
    bool saturates = take_word(p).length > 3;
    Destination to = {0};
    if (opcode != OPCODE_KIL)
        to = parse_destination(p, opcode == OPCODE_ARL);
    IrVector operands[3] = {0};
    Register *sources[3] = {0};
    for (int i = 0; i < opcodes[opcode].operands; i++) {
        if (opcode != OPCODE_KIL)
            expect_word(p, ",");
        operands[i] = opcode == OPCODE_SWZ
                          ? parse_extended_swizzle(p, &sources[i])
                          : parse_operand(p, opcodes[opcode].are_scalars, &sources[i]);
    }
    int sampler = opcode > OPCODE_KIL ? parse_texture(p) : 0;
    if (!is_vertex_program(p))
        count_fragment_instruction(p, opcode >= OPCODE_KIL, to.reg, sources);
    if (p->has_failed)
        return;
    IrVector value = evaluate(p, opcode, sampler, operands);
    if (saturates)
        value = vector_saturated(p->b, value);
    for (int i = 0; to.reg && i < 4; i++)
        if (to.mask >> i & 1)
            to.reg->value.c[i] = value.c[i];
    if (!to.reg)
        write_result(p, to.result, value, to.mask);
}
