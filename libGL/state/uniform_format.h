/* The shape of a uniform, or of the values that a glUniform call gives, as one number. */
#ifndef STATE_UNIFORM_FORMAT_H
#define STATE_UNIFORM_FORMAT_H

#include "support/base.h"

/* As GlslScalar, and one that no uniform has. */
enum { UNIFORM_FLOAT, UNIFORM_INT, UNIFORM_UINT, UNIFORM_BOOL, UNIFORM_SAMPLER, UNIFORM_DOUBLE };

#define UNIFORM_FORMAT(scalar, columns, rows) ((scalar) << 8 | (columns) << 4 | (rows))

enum { UNIFORM_SHAPE_MASK = 0xff, UNIFORM_TRANSPOSED = 1 << 12 };

static inline int uniform_scalar(unsigned format)
{
    return format >> 8 & 15;
}

static inline int uniform_columns(unsigned format)
{
    return format >> 4 & 15;
}

static inline int uniform_rows(unsigned format)
{
    return format & 15;
}

static inline int uniform_words(unsigned format)
{
    return uniform_columns(format) * uniform_rows(format);
}

/* How much of a call's values could ever be read: no array is longer than a stage's uniforms. */
static inline size_t uniform_bytes(GLsizei count, unsigned format)
{
    return sizeof(uint32_t) * clamp_int(count, 0, MAX_UNIFORM_COMPONENTS) * uniform_words(format);
}

#endif
