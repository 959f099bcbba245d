/* Reading an attribute of any type, one vertex at a time. */
#include "geometry/draw.h"

#include "image/small_floats.h"

#include <math.h>
#include <string.h>

static bool is_packed(GLenum type)
{
    return type == GL_INT_2_10_10_10_REV || type == GL_UNSIGNED_INT_2_10_10_10_REV;
}

int type_size(GLenum type)
{
    switch (type) {
    case GL_BYTE:
    case GL_UNSIGNED_BYTE: return 1;
    case GL_SHORT:
    case GL_UNSIGNED_SHORT:
    case GL_HALF_FLOAT: return 2;
    case GL_DOUBLE: return 8;
    default: return 4;
    }
}

int element_size(GLenum type, int size)
{
    return is_packed(type) ? 4 : size * type_size(type);
}

static float bits_as_float(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* Table 2.9 of the specification has signed c become (2c + 1) / (2^bits - 1). */
static float from_integer(unsigned reading, int64_t c, int bits, bool is_signed)
{
    double range = (double)((1ull << bits) - 1);
    if (reading & READ_INTEGER)
        return bits_as_float((uint32_t)c);
    if (!(reading & READ_NORMALIZED))
        return (float)c;
    if (is_signed && reading & READ_SYMMETRIC)
        return fmaxf((float)((double)c / ((range - 1) / 2)), -1);
    return (float)((double)(is_signed ? 2 * c + 1 : c) / range);
}

#define READ_AS(Type, conversion)                                                                  \
    for (int i = 0; i < source->size; i++) {                                                       \
        Type c;                                                                                    \
        memcpy(&c, address + i * sizeof c, sizeof c);                                              \
        value[i] = (conversion);                                                                   \
    }
#define READ_WHOLE(Type, is_signed)                                                                \
    READ_AS(Type, from_integer(source->reading, c, 8 * sizeof c, is_signed))

static void read_packed(const Source *source, const char *address, float *value)
{
    bool is_signed = source->type == GL_INT_2_10_10_10_REV;
    uint32_t word;
    memcpy(&word, address, sizeof word);
    for (int i = 0; i < source->size; i++) {
        int bits = i < 3 ? 10 : 2, c = (int)(word >> 10 * i) & ((1 << bits) - 1);
        if (is_signed && c >> (bits - 1))
            c -= 1 << bits;
        value[i] = from_integer(source->reading, c, bits, is_signed);
    }
}

Vec4 source_read(const Source *source, size_t vertex)
{
    const char *address = source->data + vertex * source->stride;
    float value[4] = {0, 0, 0, source->reading & READ_INTEGER ? bits_as_float(1) : 1};
    switch (source->type) {
    case GL_BYTE: READ_WHOLE(GLbyte, true) break;
    case GL_UNSIGNED_BYTE: READ_WHOLE(GLubyte, false) break;
    case GL_SHORT: READ_WHOLE(GLshort, true) break;
    case GL_UNSIGNED_SHORT: READ_WHOLE(GLushort, false) break;
    case GL_INT: READ_WHOLE(GLint, true) break;
    case GL_UNSIGNED_INT: READ_WHOLE(GLuint, false) break;
    case GL_HALF_FLOAT: READ_AS(uint16_t, float_from_half(c)) break;
    case GL_FIXED: READ_AS(GLint, (float)c * 0x1p-16f) break;
    case GL_DOUBLE: READ_AS(GLdouble, (float)c) break;
    case GL_FLOAT: memcpy(value, address, source->size * sizeof(float)); break;
    default: read_packed(source, address, value); break;
    }
    int red = source->reading & READ_BGRA ? 2 : 0;
    return (Vec4){value[red], value[1], value[2 - red], value[3]};
}
