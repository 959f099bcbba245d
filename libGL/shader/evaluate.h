/* What the arithmetic means, for one lane. The folder, shader_prepare and the tracer use this; the
 * vector executors must give the same bits, a NaN's apart. */
#ifndef SHADER_EVALUATE_H
#define SHADER_EVALUATE_H

#include "shader/ir.h"

#include <math.h>
#include <string.h>

#define IR_TRUE 0xffffffffu
#define IR_SIGN_BIT 0x80000000u

ALWAYS_INLINE float float_of(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

ALWAYS_INLINE uint32_t bits_of(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

ALWAYS_INLINE uint32_t ir_evaluate(int op, uint32_t x, uint32_t y, uint32_t z)
{
    float a = float_of(x), b = float_of(y), c = float_of(z);
    int32_t i = (int32_t)x, j = (int32_t)y;
    switch (op) {
    case IR_FADD: return bits_of(a + b);
    case IR_FSUB: return bits_of(a - b);
    case IR_FMUL: return bits_of(a * b);
    case IR_FDIV: return bits_of(a / b);
    case IR_FMIN: return a < b ? x : y;
    case IR_FMAX: return a > b ? x : y;
    case IR_SQRT: return bits_of(sqrtf(a));
    case IR_FLOOR: return bits_of(floorf(a));
    case IR_CEIL: return bits_of(ceilf(a));
    case IR_TRUNC: return bits_of(truncf(a));
    case IR_ROUND: return bits_of(rintf(a));
    case IR_FLT: return a < b ? IR_TRUE : 0;
    case IR_FLE: return a <= b ? IR_TRUE : 0;
    case IR_FEQ: return a == b ? IR_TRUE : 0;
    case IR_FNE: return a != b ? IR_TRUE : 0;
    case IR_F2I: return fabsf(a) < 0x1p31f ? (uint32_t)(int32_t)a : IR_SIGN_BIT;
    case IR_I2F: return bits_of((float)i);
    case IR_IADD: return x + y;
    case IR_ISUB: return x - y;
    case IR_IMUL: return x * y;
    case IR_IMIN: return i < j ? x : y;
    case IR_IMAX: return i > j ? x : y;
    case IR_UMIN: return x < y ? x : y;
    case IR_UMAX: return x > y ? x : y;
    case IR_IGT: return i > j ? IR_TRUE : 0;
    case IR_IEQ: return x == y ? IR_TRUE : 0;
    case IR_AND: return x & y;
    case IR_OR: return x | y;
    case IR_XOR: return x ^ y;
    case IR_CLEAR: return ~x & y;
    case IR_SHL: return x << (y & 31);
    case IR_USHR: return x >> (y & 31);
    case IR_ISHR: return (uint32_t)(i >> (y & 31));
    case IR_SELECT: return i < 0 ? y : z;
    case IR_MUL_ADD: return bits_of(a * b + c);
    case IR_MUL_SUB: return bits_of(c - a * b);
    default: return x;
    }
}

static inline uint32_t ir_clamp_offset(uint32_t offset, uint32_t limit)
{
    return offset < limit ? offset : limit;
}

static inline uint32_t ir_read_uniform(const UniformSpace *space, uint32_t word)
{
    uint32_t bits = 0;
    if (word < space->size / 4)
        memcpy(&bits, (const char *)space->data + 4 * (size_t)word, sizeof bits);
    return bits;
}

#endif
