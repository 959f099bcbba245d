/* Conversions between the types of GL's parameters (sections 2.3 and 6.1.2). */
#ifndef STATE_VALUES_H
#define STATE_VALUES_H

#include "support/base.h"

#include <string.h>

/* Cast to a Vec4, it keeps its bits. */
typedef uint32_t IntegerVec4 __attribute__((vector_size(16)));

/* The answer to a query. One with no values, as after an error, stores nothing. */
typedef struct {
    int count;
    bool normalized; /* as an integer, 1 becomes the largest */
    double at[16];
} Values;

#define NO_VALUES ((Values){0})

Values values_one(double value);
Values values_floats(const float *floats, int count);
Values values_vec4(Vec4 vector);
Values values_color(Vec4 color);

/* `type` is GL_FLOAT, GL_DOUBLE, GL_INT, GL_INT64_ARB or GL_BOOL. */
void values_store(const Values *values, GLenum type, void *out);

/* The nearest integer that there is; NaN gives 0. */
static inline int int_from_double(double value)
{
    if (value > INT32_MIN && value < INT32_MAX)
        return (int)(value < 0 ? value - 0.5 : value + 0.5);
    return value > 0 ? INT32_MAX : value < 0 ? INT32_MIN : 0;
}

/* Anything out of range gives a value that is no enum. */
static inline GLenum enum_from_float(float value)
{
    return value >= 0 && value < 0x1p24f ? (GLenum)value : INT32_MAX;
}

static inline Vec4 vec4_load(const float *floats)
{
    Vec4 vector;
    memcpy(&vector, floats, sizeof vector);
    return vector;
}

static inline Vec4 vec4_clamp_unit(Vec4 vector)
{
    for (int i = 0; i < 4; i++)
        vector[i] = clamp_float(vector[i], 0, 1);
    return vector;
}

static inline bool vec4_same_bits(Vec4 a, Vec4 b)
{
    typedef uint64_t Halves __attribute__((vector_size(16)));
    Halves difference = (Halves)a ^ (Halves)b;
    return !(difference[0] | difference[1]);
}

#endif
