/* Geometry and elementary functions on vectors. */
#ifndef SIMD_FUNCTIONS_H
#define SIMD_FUNCTIONS_H

#include "simd/vector.h"
#include "support/matrix.h"

enum { FLOAT_ONE_BITS = 0x3f800000, FLOAT_FRACTION_BITS = 23 };

ALWAYS_INLINE Floats dot3(Vectors a, Vectors b)
{
    return a.c[0] * b.c[0] + a.c[1] * b.c[1] + a.c[2] * b.c[2];
}

/* In the same order as vec4_dot, so that the two agree. */
ALWAYS_INLINE Floats dot4(Vectors a, Vectors b)
{
    return dot3(a, b) + a.c[3] * b.c[3];
}

ALWAYS_INLINE Vectors scale3(Vectors v, Floats factor)
{
    return (Vectors){{v.c[0] * factor, v.c[1] * factor, v.c[2] * factor, v.c[3]}};
}

ALWAYS_INLINE Vectors add3(Vectors a, Vectors b)
{
    return (Vectors){{a.c[0] + b.c[0], a.c[1] + b.c[1], a.c[2] + b.c[2], a.c[3]}};
}

ALWAYS_INLINE Vectors subtract3(Vectors a, Vectors b)
{
    return (Vectors){{a.c[0] - b.c[0], a.c[1] - b.c[1], a.c[2] - b.c[2], a.c[3]}};
}

ALWAYS_INLINE Vectors multiply3(Vectors a, Vectors b)
{
    return (Vectors){{a.c[0] * b.c[0], a.c[1] * b.c[1], a.c[2] * b.c[2], a.c[3]}};
}

/* Never zero, so that dividing a zero vector by its length leaves it zero. */
ALWAYS_INLINE Floats length3(Vectors v)
{
    return square_root(maximum(dot3(v, v), splat(0x1p-126f)));
}

ALWAYS_INLINE Vectors normalized(Vectors v)
{
    return scale3(v, 1 / length3(v));
}

/* The matrix times the first `size` components. */
ALWAYS_INLINE Vectors transformed(const Matrix *matrix, Vectors v, int size)
{
    const float(*m)[4] = (const float(*)[4])matrix->columns;
    Vectors result;
    UNROLLED_FOR (int row = 0; row < 4; row++) {
        result.c[row] = v.c[0] * m[0][row] + v.c[1] * m[1][row] + v.c[2] * m[2][row];
        if (size == 4)
            result.c[row] += v.c[3] * m[3][row];
    }
    return result;
}

/* For a positive value; good to about 1e-7. */
ALWAYS_INLINE Floats logarithm2(Floats value)
{
    const int32_t root_of_half_bits = 0x3f3504f3;
    Ints exponent = ((Ints)value - root_of_half_bits) >> FLOAT_FRACTION_BITS;
    Floats mantissa = (Floats)((Ints)value - exponent * (1 << FLOAT_FRACTION_BITS));
    Floats t = (mantissa - 1) / (mantissa + 1), tt = t * t;
    return to_floats(exponent) +
           t * (2.88539008f + tt * (0.96179669f + tt * (0.57707802f + tt * 0.41219858f)));
}

/* For a value that is not negative; exact at powers of two and within 0.002 between them. */
ALWAYS_INLINE Floats rough_logarithm2(Floats value)
{
    Floats f = (Floats)(((Ints)value & ((1 << FLOAT_FRACTION_BITS) - 1)) | FLOAT_ONE_BITS) - 1;
    Floats linear = to_floats((Ints)value - FLOAT_ONE_BITS) * 0x1p-23f;
    return linear + (f - f * f) * (0.4228f - 0.1592f * f);
}

/* Good to about 3e-6. Very small results stop at 2^-60, clear of slow subnormal numbers. */
ALWAYS_INLINE Floats power_of_2(Floats exponent)
{
    exponent = clamp(exponent, -60, 60);
    Ints whole = round_to_ints(exponent);
    Floats f = exponent - to_floats(whole);
    Floats series = 0.05550411f + f * (0.00961813f + f * 0.00133336f);
    series = 1 + f * (0.69314718f + f * (0.24022651f + f * series));
    return (Floats)((Ints)series + whole * (1 << FLOAT_FRACTION_BITS));
}

/* A base below zero counts as zero, and 0^0 is 1. */
ALWAYS_INLINE Floats power(Floats base, Floats exponent)
{
    Floats logarithm = choose(less(splat(0), base), logarithm2(base), splat(-0x1p40f));
    return power_of_2(exponent * logarithm);
}

#endif
