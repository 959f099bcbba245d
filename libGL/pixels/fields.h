/* One element of one pixel in memory, of any type: the slow and general way to read and write. */
#ifndef PIXELS_FIELDS_H
#define PIXELS_FIELDS_H

#include "image/small_floats.h"
#include "pixels/format.h"

static inline double clamp_double(double value, double low, double high)
{
    return value > low ? (value < high ? value : high) : low;
}

/* A raw value is the bits of an element, or of a whole packed pixel. */
ALWAYS_INLINE uint32_t load_raw(const PixelFormat *format, const uint8_t *at)
{
    if (format->type_size == 1)
        return *at;
    if (format->type_size == 2) {
        uint16_t half;
        memcpy(&half, at, sizeof half);
        return format->swap_bytes ? __builtin_bswap16(half) : half;
    }
    uint32_t word;
    memcpy(&word, at, sizeof word);
    return format->swap_bytes ? __builtin_bswap32(word) : word;
}

ALWAYS_INLINE void store_raw(const PixelFormat *format, uint8_t *at, uint32_t raw)
{
    if (format->type_size == 1) {
        *at = raw;
    } else if (format->type_size == 2) {
        uint16_t half = format->swap_bytes ? __builtin_bswap16(raw) : raw;
        memcpy(at, &half, sizeof half);
    } else {
        uint32_t word = format->swap_bytes ? __builtin_bswap32(raw) : raw;
        memcpy(at, &word, sizeof word);
    }
}

/* Where one element lies in a pixel, and how it is to be understood. */
typedef struct {
    int offset, shift;
    uint32_t mask;
    bool is_float, is_signed, is_symmetric;
} Field;

ALWAYS_INLINE Field field_of(const PixelFormat *format, int element)
{
    const PixelElement *packed = &format->elements[element];
    int bits = format->packed ? packed->bits : 8 * format->type_size;
    return (Field){
        .offset = format->packed ? 0 : element * format->type_size,
        .shift = format->packed ? packed->shift : 0,
        .mask = (uint32_t)((UINT64_C(1) << bits) - 1),
        .is_float = format->type == GL_FLOAT || format->type == GL_HALF_FLOAT,
        .is_symmetric = format->is_symmetric,
        .is_signed = format->type == GL_BYTE || format->type == GL_SHORT || format->type == GL_INT,
    };
}

ALWAYS_INLINE int64_t load_field(const PixelFormat *format, Field field, const uint8_t *pixel)
{
    int64_t value = load_raw(format, pixel + field.offset) >> field.shift & field.mask;
    return field.is_signed && value > field.mask / 2 ? value - field.mask - 1 : value;
}

/* The first field of a packed pixel clears the others, unless `merges`. */
ALWAYS_INLINE void store_field(const PixelFormat *format, Field field, uint8_t *pixel,
                               uint32_t value, bool merges)
{
    uint32_t others = merges ? load_raw(format, pixel) & ~(field.mask << field.shift) : 0;
    store_raw(format, pixel + field.offset, others | (value & field.mask) << field.shift);
}

ALWAYS_INLINE double field_to_real(Field field, int64_t value)
{
    if (field.is_float)
        return field.mask == UINT16_MAX ? float_from_half(value) : float_from_bits(value);
    if (field.is_signed && field.is_symmetric)
        return clamp_double((double)value / (field.mask >> 1), -1, 1);
    return (double)(field.is_signed ? 2 * value + 1 : value) / field.mask;
}

/* `real` is from 0 to 1, or from -1 in a signed field. */
ALWAYS_INLINE uint32_t field_from_real(Field field, double real)
{
    if (field.is_float)
        return field.mask == UINT16_MAX ? half_from_float((float)real) : bits_of_float((float)real);
    double scaled = !field.is_signed     ? real * field.mask
                    : field.is_symmetric ? real * (field.mask >> 1)
                                         : (real * field.mask - 1) / 2;
    return (uint32_t)(int64_t)(scaled + 0x1.8p52 - 0x1.8p52);
}

#endif
