#include "pixels/spans.h"

#include "pixels/lanes.h"
#include "pixels/swizzle.h"

static const PixelFormat image_words = {
    .type = GL_UNSIGNED_INT,
    .type_size = 4,
    .size = 4,
    .count = 4,
    .elements = {{RED, 16, 8}, {GREEN, 8, 8}, {BLUE, 0, 8}, {ALPHA, 24, 8}},
    .packed = true,
};

void span_swap_bytes(uint8_t *to, const uint8_t *from, size_t size, int unit)
{
    for (size_t i = 0; i < size; i++)
        to[i] = from[i ^ (unit - 1)];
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

static inline float float_from_bits(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline uint32_t bits_of_float(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* Where one element lies in a pixel, and how it is to be understood. */
typedef struct {
    int offset, shift;
    uint32_t mask;
    bool is_float, is_signed;
} Field;

ALWAYS_INLINE Field field_of(const PixelFormat *format, int element)
{
    const PixelElement *packed = &format->elements[element];
    int bits = format->packed ? packed->bits : 8 * format->type_size;
    return (Field){
        .offset = format->packed ? 0 : element * format->type_size,
        .shift = format->packed ? packed->shift : 0,
        .mask = (uint32_t)((UINT64_C(1) << bits) - 1),
        .is_float = format->type == GL_FLOAT,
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
        return float_from_bits(value);
    return (double)(field.is_signed ? 2 * value + 1 : value) / field.mask;
}

/* `real` is from 0 to 1, or from -1 in a signed field. */
ALWAYS_INLINE uint32_t field_from_real(Field field, double real)
{
    if (field.is_float)
        return bits_of_float((float)real);
    double scaled = field.is_signed ? (real * field.mask - 1) / 2 : real * field.mask;
    return (uint32_t)(int64_t)(scaled + 0x1.8p52 - 0x1.8p52);
}

static inline double clamp_double(double value, double low, double high)
{
    return value > low ? (value < high ? value : high) : low;
}

static void colors_from_words(const uint32_t *words, int count, Vec4 *colors)
{
    for (int i = 0; i < count; i += WORD_LANES) {
        Words pixels = words_load(words + i, count - i);
        Vec4 r = words_to_floats(pixels >> 16 & 255) / 255, b = words_to_floats(pixels & 255) / 255;
        Vec4 g = words_to_floats(pixels >> 8 & 255) / 255, a = words_to_floats(pixels >> 24) / 255;
#pragma GCC unroll 4
        for (int lane = 0; lane < WORD_LANES; lane++)
            colors[i + lane] = (Vec4){r[lane], g[lane], b[lane], a[lane]};
    }
}

static void words_from_colors(const Vec4 *colors, int count, uint32_t *words)
{
    int i = 0;
    for (; i + WORD_LANES <= count; i += WORD_LANES) {
        const Vec4 *c = colors + i;
        Words channels[4];
#pragma GCC unroll 4
        for (int k = 0; k < 4; k++)
            channels[k] = vec4_to_fixed((Vec4){c[0][k], c[1][k], c[2][k], c[3][k]}, 255);
        Words packed =
            channels[ALPHA] << 24 | channels[RED] << 16 | channels[GREEN] << 8 | channels[BLUE];
        words_store(words + i, packed, WORD_LANES);
    }
    for (; i < count; i++)
        words[i] = pack_color(colors[i]);
}

/* GL_RGB or GL_RGBA floats, which programs that trace rays draw every frame. */
static bool is_plain_floats(const PixelFormat *format)
{
    return format->type == GL_FLOAT && !format->swap_bytes && format->count >= 3 &&
           format->elements[0].channel == RED;
}

static void read_plain_floats(const uint8_t *pixel, int channels, int count, Vec4 *colors)
{
    if (channels == 4) {
        memcpy(colors, pixel, count * sizeof *colors);
        return;
    }
    const SignedWords is_read = {-1, -1, -1, 0};
    for (int i = 0; i < count; i++, pixel += 3 * sizeof(float)) {
        Vec4 color = (Vec4)words_load(pixel, i + 1 < count ? 4 : 3);
        colors[i] = vec4_select(is_read, color, (Vec4){0, 0, 0, 1});
    }
}

/* Each field of four packed pixels at once. */
static void read_packed_colors(const PixelFormat *format, const uint8_t *pixel, int count,
                               Vec4 *colors)
{
    for (int i = 0; i < count; i += WORD_LANES) {
        Words raw = {0};
        for (int lane = 0; lane < min_int(WORD_LANES, count - i); lane++, pixel += format->size)
            raw[lane] = load_raw(format, pixel);
        Vec4 c[4] = {[ALPHA] = {1, 1, 1, 1}};
        for (int e = 0; e < format->count; e++) {
            PixelElement element = format->elements[e];
            uint32_t mask = (1u << element.bits) - 1;
            c[element.channel] = words_to_floats(raw >> element.shift & mask) / (float)mask;
        }
#pragma GCC unroll 4
        for (int lane = 0; lane < WORD_LANES; lane++)
            colors[i + lane] = (Vec4){c[0][lane], c[1][lane], c[2][lane], c[3][lane]};
    }
}

/* `count` elements of a type that is not packed, one after the other. */
static void read_elements(PixelFormat format, const uint8_t *first, int count, float *values)
{
    typedef uint16_t Shorts __attribute__((vector_size(8)));
    int i = 0;
    if (format.type == GL_FLOAT && !format.swap_bytes) {
        memcpy(values, first, count * sizeof *values);
        return;
    }
    if (format.type == GL_UNSIGNED_SHORT && !format.swap_bytes)
        for (; i + WORD_LANES <= count; i += WORD_LANES) {
            Shorts shorts;
            memcpy(&shorts, first + i * sizeof(uint16_t), sizeof shorts);
            Vec4 reals = words_to_floats(__builtin_convertvector(shorts, Words)) / UINT16_MAX;
            memcpy(values + i, &reals, sizeof reals);
        }
    Field field = field_of(&format, 0);
    for (; i < count; i++)
        values[i] = field_to_real(field, load_field(&format, field, first + i * format.type_size));
}

static void read_any_colors(const PixelFormat *format, const uint8_t *first, int count,
                            Vec4 *colors)
{
    static const float zero = 0, one = 1;
    float values[4 * SPAN];
    read_elements(*format, first, count * format->count, values);
    const float *from[4] = {&zero, &zero, &zero, &one};
    int steps[4] = {0};
    for (int e = 0; e < format->count; e++)
        for (int c = RED, channel = format->elements[e].channel; c <= ALPHA; c++)
            if (c == channel || (channel == LUMINANCE && c != ALPHA)) {
                from[c] = values + e;
                steps[c] = format->count;
            }
    for (int i = 0; i < count; i++)
        colors[i] = (Vec4){from[0][i * steps[0]], from[1][i * steps[1]], from[2][i * steps[2]],
                           from[3][i * steps[3]]};
}

void span_read_colors(const PixelBlock *block, int x, int y, int count, Vec4 *colors)
{
    const PixelFormat *format = &block->format;
    const uint8_t *first = block_address(block, x, y);
    Swizzle swizzle;
    if (swizzle_between(format, &image_words, &swizzle)) {
        uint32_t words[SPAN];
        swizzle_row(&swizzle, first, words, count);
        colors_from_words(words, count, colors);
    } else if (is_plain_floats(format)) {
        read_plain_floats(first, format->count, count, colors);
    } else if (format->packed) {
        read_packed_colors(format, first, count, colors);
    } else {
        read_any_colors(format, first, count, colors);
    }
}

static void write_plain_floats(uint8_t *pixel, int channels, int count, const Vec4 *colors)
{
    for (int i = 0; i < count; i++, pixel += channels * sizeof(float))
        words_store(pixel, (Words)lanes_clamp_unit(colors[i]), i + 1 < count ? 4 : channels);
}

/* Most colours were bytes, which a float holds to fewer bits than a 32-bit integer shows. */
ALWAYS_INLINE double restore_precision(float value)
{
    double byte = unit_to_fixed(value, 255) / 255.0;
    return (float)byte == value ? byte : value;
}

static void write_any_colors(PixelFormat format, uint8_t *first, int count, const Vec4 *colors)
{
    for (int e = 0; e < format.count; e++) {
        Field field = field_of(&format, e);
        int channel = format.elements[e].channel;
        for (int i = 0; i < count; i++) {
            Vec4 color = colors[i];
            float value =
                channel == LUMINANCE ? color[RED] + color[GREEN] + color[BLUE] : color[channel];
            value = clamp_float(value, 0, 1);
            double real = field.mask == UINT32_MAX ? restore_precision(value) : value;
            store_field(&format, field, first + i * format.size, field_from_real(field, real),
                        format.packed && e > 0);
        }
    }
}

void span_write_colors(const PixelBlock *block, int x, int y, int count, const Vec4 *colors)
{
    const PixelFormat *format = &block->format;
    uint8_t *first = block_address(block, x, y);
    Swizzle swizzle;
    if (swizzle_between(&image_words, format, &swizzle)) {
        uint32_t words[SPAN];
        words_from_colors(colors, count, words);
        swizzle_row(&swizzle, words, first, count);
    } else if (is_plain_floats(format)) {
        write_plain_floats(first, format->count, count, colors);
    } else {
        write_any_colors(*format, first, count, colors);
    }
}

void span_write_unclamped(const PixelBlock *block, int x, int y, const double values[4],
                          bool as_counts)
{
    const PixelFormat *format = &block->format;
    for (int e = 0; e < format->count; e++) {
        Field field = field_of(format, e);
        double value = values[format->elements[e].channel];
        uint32_t bits;
        if (field.is_float)
            bits = bits_of_float((float)value);
        else if (as_counts)
            bits = (uint32_t)clamp_double(value, 0, field.mask >> field.is_signed);
        else
            bits = field_from_real(field, clamp_double(value, field.is_signed ? -1 : 0, 1));
        store_field(format, field, block_address(block, x, y), bits, format->packed && e > 0);
    }
}

void span_read_depths(const PixelBlock *block, int x, int y, int count, double *depths)
{
    PixelFormat format = block->format;
    Field field = field_of(&format, 0);
    const uint8_t *first = block_address(block, x, y);
    for (int i = 0; i < count; i++)
        depths[i] = field_to_real(field, load_field(&format, field, first + i * format.size));
}

void span_write_depths(const PixelBlock *block, int x, int y, int count, const double *depths)
{
    PixelFormat format = block->format;
    Field field = field_of(&format, 0);
    uint8_t *first = block_address(block, x, y);
    for (int i = 0; i < count; i++)
        store_field(&format, field, first + i * format.size,
                    field_from_real(field, clamp_double(depths[i], 0, 1)), false);
}

/* The byte that holds a pixel of a bitmap, and its bit there. */
static uint8_t *bitmap_byte(const PixelBlock *block, int x, int y, unsigned *bit)
{
    size_t position = (size_t)block->first_bit + x;
    *bit = block->format.lsb_first ? 1u << position % 8 : 0x80u >> position % 8;
    return block_address(block, 0, y) + position / 8;
}

void span_read_indices(const PixelBlock *block, int x, int y, int count, uint32_t *indices)
{
    PixelFormat format = block->format;
    if (format.type == GL_BITMAP) {
        for (int i = 0; i < count; i++) {
            unsigned bit;
            const uint8_t *byte = bitmap_byte(block, x + i, y, &bit);
            indices[i] = (*byte & bit) != 0;
        }
        return;
    }
    Field field = field_of(&format, 0);
    const uint8_t *first = block_address(block, x, y);
    for (int i = 0; i < count; i++) {
        uint32_t value = load_field(&format, field, first + i * format.size);
        indices[i] = field.is_float ? index_from_float(float_from_bits(value)) : value;
    }
}

void span_write_indices(const PixelBlock *block, int x, int y, int count, const uint32_t *indices)
{
    PixelFormat format = block->format;
    if (format.type == GL_BITMAP) {
        for (int i = 0; i < count; i++) {
            unsigned bit;
            uint8_t *byte = bitmap_byte(block, x + i, y, &bit);
            *byte = indices[i] & 1 ? *byte | bit : *byte & ~bit;
        }
        return;
    }
    Field field = field_of(&format, 0);
    uint8_t *first = block_address(block, x, y);
    for (int i = 0; i < count; i++) {
        uint32_t value = field.is_float ? bits_of_float((float)(int32_t)indices[i])
                                        : indices[i] & field.mask >> field.is_signed;
        store_field(&format, field, first + i * format.size, value, format.shares_word);
    }
}
