/* shader/evaluate.h again, for a vector. */
#ifndef SHADER_LANE_ARITHMETIC_H
#define SHADER_LANE_ARITHMETIC_H

#include "shader/operations.h"
#include "simd/vector.h"

#if LANES > 4
#if LANES == 16
#define ROUNDED(value, mode) _mm512_roundscale_ps(value, (mode) | _MM_FROUND_NO_EXC)
#else
#define ROUNDED(value, mode) _mm256_round_ps(value, (mode) | _MM_FROUND_NO_EXC)
#endif

ALWAYS_INLINE Floats whole_numbers(int op, Floats value)
{
    switch (op) {
    case IR_FLOOR: return ROUNDED(value, _MM_FROUND_TO_NEG_INF);
    case IR_CEIL: return ROUNDED(value, _MM_FROUND_TO_POS_INF);
    case IR_TRUNC: return ROUNDED(value, _MM_FROUND_TO_ZERO);
    default: return ROUNDED(value, _MM_FROUND_TO_NEAREST_INT);
    }
}
#else
/* The sign stays, even where the result is zero. */
ALWAYS_INLINE Floats whole_numbers(int op, Floats value)
{
    Floats whole = to_floats(op == IR_ROUND ? round_to_ints(value) : truncate_to_ints(value));
    if (op == IR_FLOOR)
        whole -= (Floats)((value < whole) & (Ints)splat(1));
    if (op == IR_CEIL)
        whole += (Floats)((whole < value) & (Ints)splat(1));
    whole = (Floats)((Ints)whole | ((Ints)value & INT32_MIN));
    return choose(less(absolute(value), splat(0x1p23f)), whole, value);
}
#endif

ALWAYS_INLINE Ints select_by_sign(Ints condition, Ints yes, Ints no)
{
#if LANES == 8
    return (Ints)_mm256_blendv_ps((Floats)no, (Floats)yes, (Floats)condition);
#else
    return choose_int(is_negative(condition), yes, no);
#endif
}

ALWAYS_INLINE Ints unsigned_minimum(Ints x, Ints y)
{
#if LANES > 4
    return (Ints)X86_INTS(min_epu32, x, y);
#else
    return minimum_int(x ^ INT32_MIN, y ^ INT32_MIN) ^ INT32_MIN;
#endif
}

ALWAYS_INLINE Ints evaluate_lanes(int op, Ints x, Ints y, Ints z)
{
    Floats a = (Floats)x, b = (Floats)y, c = (Floats)z;
    switch (op) {
    case IR_FADD: return (Ints)(a + b);
    case IR_FSUB: return (Ints)(a - b);
    case IR_FMUL: return (Ints)(a * b);
    case IR_FDIV: return (Ints)(a / b);
    case IR_FMIN: return (Ints)minimum(a, b);
    case IR_FMAX: return (Ints)maximum(a, b);
    case IR_SQRT: return (Ints)square_root(a);
    case IR_FLOOR:
    case IR_CEIL:
    case IR_TRUNC:
    case IR_ROUND: return (Ints)whole_numbers(op, a);
    case IR_FLT: return a < b;
    case IR_FLE: return a <= b;
    case IR_FEQ: return a == b;
    case IR_FNE: return a != b;
    case IR_F2I: return truncate_to_ints(a);
    case IR_I2F: return (Ints)to_floats(x);
    case IR_IADD: return (Ints)((Words)x + (Words)y);
    case IR_ISUB: return (Ints)((Words)x - (Words)y);
    case IR_IMUL: return (Ints)((Words)x * (Words)y);
    case IR_IMIN: return minimum_int(x, y);
    case IR_IMAX: return maximum_int(x, y);
    case IR_UMIN: return unsigned_minimum(x, y);
    case IR_UMAX: return ~unsigned_minimum(~x, ~y);
    case IR_IGT: return x > y;
    case IR_IEQ: return x == y;
    case IR_AND: return x & y;
    case IR_OR: return x | y;
    case IR_XOR: return x ^ y;
    case IR_CLEAR: return ~x & y;
    case IR_SHL: return (Ints)((Words)x << (Words)(y & 31));
    case IR_USHR: return (Ints)((Words)x >> (Words)(y & 31));
    case IR_ISHR: return x >> (y & 31);
    case IR_SELECT: return select_by_sign(x, y, z);
    case IR_MUL_ADD: return (Ints)(a * b + c);
    case IR_MUL_SUB: return (Ints)(c - a * b);
    default: return x;
    }
}

#endif
