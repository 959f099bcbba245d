/* The encodings are those of Intel's Software Developer's Manual, volume 2, chapter 2. */
#include "shader/x86_encoder.h"

#include <string.h>

typedef enum { TWO, TWO_BYTE, THREE, COMPARE, STORE, SHIFT, BLEND } Shape;

enum { PREFIX_NONE, PREFIX_66, PREFIX_F3 };
enum { MAP_0F = 1, MAP_0F38, MAP_0F3A };
enum { LONGEST_SEQUENCE = 32, FUNCTION_ALIGNMENT = 32, REX_W = 0x48 };

typedef struct {
    uint8_t shape, prefix, map, opcode, digit;
} Encoding;

#define ENCODING(name, shape, prefix, map, opcode, digit)                                          \
    {shape, PREFIX_##prefix, MAP_##map, opcode, digit},

static const Encoding encodings[] = {X86_VECTOR_OPS(ENCODING)};

/* NULL if memory has run out. */
static uint8_t *start(X86Code *code)
{
    return LIST_RESERVE(code->bytes, LONGEST_SEQUENCE, &code->status)
               ? code->bytes.items + code->bytes.count
               : NULL;
}

static void finish(X86Code *code, const uint8_t *end)
{
    code->bytes.count = end - code->bytes.items;
}

static void add_bytes(X86Code *code, const uint8_t *bytes, size_t count)
{
    uint8_t *at = start(code);
    if (at)
        finish(code, (uint8_t *)memcpy(at, bytes, count) + count);
}

#define ADD_BYTES(code, ...)                                                                       \
    add_bytes(code, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))
#define FOUR_BYTES(word)                                                                           \
    (uint8_t)(word), (uint8_t)((word) >> 8), (uint8_t)((word) >> 16), (uint8_t)((word) >> 24)

/* ModRM, SIB and displacement. A displacement of one byte counts in units of `unit`. */
static uint8_t *put_operands(uint8_t *at, int reg, X86Operand operand, int unit)
{
    int low = operand.number & 7;
    if (!operand.is_memory) {
        *at++ = 0xc0 | (reg & 7) << 3 | low;
        return at;
    }
    int32_t displacement = operand.displacement, units = displacement / unit;
    bool is_short = displacement % unit == 0 && units >= INT8_MIN && units <= INT8_MAX;
    bool has_sib = operand.scale || low == RSP;
    *at++ = (is_short ? 0x40 : 0x80) | (reg & 7) << 3 | (has_sib ? RSP : low);
    if (has_sib)
        *at++ = (operand.scale == 4 ? 0x80 : 0) | (operand.scale ? RAX : RSP) << 3 | low;
    if (is_short) {
        *at++ = (uint8_t)units;
        return at;
    }
    const uint8_t bytes[] = {FOUR_BYTES(displacement)};
    return (uint8_t *)memcpy(at, bytes, sizeof bytes) + sizeof bytes;
}

/* The prefixes hold the upper bits of register numbers inverted. */
static int inverted_bit(int number, int bit, int position)
{
    return (~number >> bit & 1) << position;
}

static uint8_t *put_vex(uint8_t *at, Encoding encoding, int reg, int source, X86Operand last)
{
    int tail = (~source & 15) << 3 | 1 << 2 | encoding.prefix;
    if (encoding.map == MAP_0F && last.number < 8) {
        *at++ = 0xc5;
        *at++ = inverted_bit(reg, 3, 7) | tail;
    } else {
        *at++ = 0xc4;
        *at++ = inverted_bit(reg, 3, 7) | 1 << 6 | inverted_bit(last.number, 3, 5) | encoding.map;
        *at++ = tail;
    }
    return at;
}

static uint8_t *put_evex(uint8_t *at, Encoding encoding, int reg, int source, X86Operand last,
                         int mask)
{
    *at++ = 0x62;
    *at++ = inverted_bit(reg, 3, 7) | inverted_bit(last.number, 4, 6) |
            inverted_bit(last.number, 3, 5) | inverted_bit(reg, 4, 4) | encoding.map;
    *at++ = (~source & 15) << 3 | 1 << 2 | encoding.prefix;
    *at++ = 2 << 5 | inverted_bit(source, 4, 3) | mask;
    return at;
}

void x86_vector(X86Code *code, X86VectorOp op, int to, int first, X86Operand last, int extra)
{
    uint8_t *at = start(code);
    if (!at)
        return;
    Encoding encoding = encodings[op];
    int shape = encoding.shape;
    int reg = shape == SHIFT ? encoding.digit : to, source = shape == SHIFT ? to : first;
    if (code->is_wide)
        at = put_evex(at, encoding, reg, source, last, shape == BLEND ? extra : 0);
    else
        at = put_vex(at, encoding, reg, source, last);
    *at++ = encoding.opcode;
    at = put_operands(at, reg, last, !code->is_wide ? 1 : op == X86_VBROADCASTSS ? 4 : 64);
    if (shape == TWO_BYTE || shape == SHIFT || op == X86_VCMPPS)
        *at++ = extra;
    else if (op == X86_VBLENDVPS)
        *at++ = extra << 4;
    finish(code, at);
}

void x86_test_mask(X86Code *code, int mask)
{
    ADD_BYTES(code, 0xc5, 0xf8, 0x98, 0xc0 | mask << 3 | mask);
}

static void add_integer(X86Code *code, int rex, int opcode, int reg, X86Operand operand)
{
    uint8_t *at = start(code);
    if (!at)
        return;
    *at++ = rex | (reg >> 3) << 2 | operand.number >> 3;
    *at++ = opcode;
    finish(code, put_operands(at, reg, operand, 1));
}

void x86_integer(X86Code *code, X86IntegerOp op, X86Register to, X86Operand from)
{
    add_integer(code, REX_W, op, to, from);
}

void x86_add_constant(X86Code *code, X86Register to, int32_t constant)
{
    add_integer(code, REX_W, 0x81, 0, x86_register(to));
    ADD_BYTES(code, FOUR_BYTES(constant));
}

void x86_load_index(X86Code *code, X86Operand word, uint32_t limit, uint32_t beyond, int32_t factor)
{
    add_integer(code, 0x40, X86_LOAD, RAX, word);
    ADD_BYTES(code, 0x3d, FOUR_BYTES(limit), 0x76, 5, 0xb8, FOUR_BYTES(beyond)); /* cmp, jbe, mov */
    if (factor != 1)
        ADD_BYTES(code, 0x69, 0xc0, FOUR_BYTES(factor));
}

uint32_t x86_jump(X86Code *code, X86Condition condition)
{
    if (condition == X86_ALWAYS)
        ADD_BYTES(code, 0xe9, 0, 0, 0, 0);
    else
        ADD_BYTES(code, 0x0f, condition, 0, 0, 0, 0);
    return x86_here(code);
}

void x86_aim(X86Code *code, uint32_t jump, uint32_t target)
{
    const uint8_t distance[] = {FOUR_BYTES(target - jump)};
    if (code->status == IR_OK)
        memcpy(code->bytes.items + jump - sizeof distance, distance, sizeof distance);
}

uint32_t x86_begin_function(X86Code *code)
{
    while (x86_here(code) % FUNCTION_ALIGNMENT && code->status == IR_OK)
        ADD_BYTES(code, 0xcc);
    uint32_t entry = x86_here(code);
    ADD_BYTES(code, 0xf3, 0x0f, 0x1e, 0xfa); /* endbr64, since it is called through a pointer */
    return entry;
}

void x86_end_function(X86Code *code)
{
    ADD_BYTES(code, 0xc5, 0xf8, 0x77, 0xc3); /* vzeroupper, ret */
}
