/* Spans of colours that are not integers. */
#include "pixels/spans.h"

#include "pixels/encodings.h"
#include "pixels/fields.h"
#include "pixels/lanes.h"
#include "pixels/swizzle.h"

typedef uint16_t Shorts __attribute__((vector_size(8)));

static const PixelFormat image_words = {
    .type = GL_UNSIGNED_INT,
    .type_size = 4,
    .size = 4,
    .count = 4,
    .elements = {{RED, 16, 8}, {GREEN, 8, 8}, {BLUE, 0, 8}, {ALPHA, 24, 8}},
    .packed = PACKED_INTEGERS,
};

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

/* For a format whose elements are red, green, blue and alpha in that order, as far as it has them:
 * a colour is one vector of its elements, of which the rest are masked out. */
typedef struct {
    SignedWords is_held;
    Vec4 otherwise;
} Order;

static bool find_order(const PixelFormat *format, Order *order)
{
    *order = (Order){.otherwise = {0, 0, 0, 1}};
    for (int e = 0; e < format->count; e++) {
        int channel = format->elements[e].channel;
        if (channel != e && channel < PADDING_ZERO)
            return false;
        order->is_held[e] = -(channel == e);
    }
    return true;
}

/* Only the last pixels could reach past the end. */
static void colors_in_order(Order order, const float *values, int step, int count, Vec4 *colors)
{
    int i = 0;
    for (int whole = count - (3 + step) / step + 1; i < whole; i++)
        colors[i] =
            vec4_select(order.is_held, (Vec4)words_load(values + i * step, 4), order.otherwise);
    for (; i < count; i++)
        colors[i] =
            vec4_select(order.is_held, (Vec4)words_load(values + i * step, step), order.otherwise);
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
            if (element.channel <= ALPHA)
                c[element.channel] = words_to_floats(raw >> element.shift & mask) / (float)mask;
        }
#pragma GCC unroll 4
        for (int lane = 0; lane < WORD_LANES; lane++)
            colors[i + lane] = (Vec4){c[0][lane], c[1][lane], c[2][lane], c[3][lane]};
    }
}

static void read_packed_floats(const PixelFormat *format, const uint8_t *pixel, int count,
                               Vec4 *colors)
{
    for (int i = 0; i < count; i++, pixel += format->size) {
        uint32_t word = load_raw(format, pixel);
        colors[i] = format->packed == PACKED_SHARED_EXPONENT
                        ? color_from_shared_exponent(word)
                        : (Vec4){small_float_value(word & 0x7ff, 6),
                                 small_float_value(word >> 11 & 0x7ff, 6),
                                 small_float_value(word >> 22, 5), 1};
    }
}

/* `count` elements of a type that is not packed, one after the other. */
static void read_elements(PixelFormat format, const uint8_t *first, int count, float *values)
{
    int i = 0;
    if (format.type == GL_HALF_FLOAT && !format.swap_bytes) {
        floats_from_halves(first, count, values);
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
    float converted[4 * SPAN];
    const float *values = converted;
    if (format->type == GL_FLOAT && !format->swap_bytes && (uintptr_t)first % sizeof(float) == 0)
        values = (const float *)first;
    else
        read_elements(*format, first, count * format->count, converted);
    Order order;
    if (find_order(format, &order)) {
        colors_in_order(order, values, format->count, count, colors);
        return;
    }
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
        (format->is_srgb ? colors_from_srgb : colors_from_words)(words, count, colors);
    } else if (format->packed > PACKED_INTEGERS) {
        read_packed_floats(format, first, count, colors);
    } else if (format->packed) {
        read_packed_colors(format, first, count, colors);
    } else {
        read_any_colors(format, first, count, colors);
    }
}

static void write_packed_floats(const PixelFormat *format, uint8_t *pixel, int count,
                                const Vec4 *colors)
{
    for (int i = 0; i < count; i++, pixel += format->size) {
        Vec4 color = format->keeps_range ? colors[i] : lanes_clamp_unit(colors[i]);
        store_raw(format, pixel,
                  format->packed == PACKED_SHARED_EXPONENT
                      ? shared_exponent_from_color(color)
                      : unsigned_float_from_float(color[RED], 6) |
                            unsigned_float_from_float(color[GREEN], 6) << 11 |
                            unsigned_float_from_float(color[BLUE], 5) << 22);
    }
}

/* Most colours were bytes, which a float holds to fewer bits than a 32-bit integer shows. */
ALWAYS_INLINE double restore_precision(float value)
{
    double byte = unit_to_fixed(value, 255) / 255.0;
    return (float)byte == value ? byte : value;
}

static bool is_quick_unorm(const PixelFormat *format)
{
    return format->type == GL_UNSIGNED_SHORT && !format->packed && !format->swap_bytes;
}

/* The elements of each pixel in turn, clamped as the format asks, unless write_elements will. */
static void arrange_elements(const PixelFormat *format, int count, const Vec4 *colors,
                             float *values)
{
    int step = format->count;
    Order order;
    bool is_in_order = find_order(format, &order);
    for (int i = 0; is_in_order && i < count; i++)
        words_store(values + i * step,
                    (Words)vec4_select(order.is_held, colors[i], order.otherwise), 4);
    for (int e = 0; !is_in_order && e < step; e++) {
        int channel = format->elements[e].channel;
        for (int i = 0; i < count; i++)
            values[i * step + e] = channel <= ALPHA ? colors[i][channel]
                                   : channel == LUMINANCE
                                       ? colors[i][RED] + colors[i][GREEN] + colors[i][BLUE]
                                       : (float)(channel == PADDING_ONE);
    }
    Field field = field_of(format, 0);
    if ((format->keeps_range && field.is_float) || is_quick_unorm(format))
        return;
    for (int i = 0; i < count * step; i += WORD_LANES) {
        Vec4 four = (Vec4)words_load(values + i, WORD_LANES), clamped = lanes_clamp_unit(four);
        if (format->keeps_range && field.is_signed)
            clamped -= lanes_clamp_unit(-four);
        words_store(values + i, (Words)clamped, WORD_LANES);
    }
}

/* False if the type has no quick way. */
static bool write_elements(GLenum type, const float *values, int count, uint8_t *first)
{
    if (type == GL_FLOAT) {
        memcpy(first, values, count * sizeof *values);
    } else if (type == GL_HALF_FLOAT) {
        halves_from_floats(values, count, first);
    } else if (type == GL_UNSIGNED_SHORT) {
        uint16_t all[4 * SPAN];
        for (int i = 0; i < count; i += WORD_LANES) {
            Words fixed = vec4_to_fixed((Vec4)words_load(values + i, WORD_LANES), UINT16_MAX);
            Shorts shorts = __builtin_convertvector(fixed, Shorts);
            memcpy(all + i, &shorts, sizeof shorts);
        }
        memcpy(first, all, count * sizeof *all);
    }
    return type == GL_FLOAT || type == GL_HALF_FLOAT || type == GL_UNSIGNED_SHORT;
}

static void write_any_colors(PixelFormat format, uint8_t *first, int count, const Vec4 *colors)
{
    float values[4 * SPAN];
    arrange_elements(&format, count, colors, values);
    if (!format.packed && !format.swap_bytes &&
        write_elements(format.type, values, count * format.count, first))
        return;
    for (int e = 0; e < format.count; e++) {
        Field field = field_of(&format, e);
        for (int i = 0; i < count; i++) {
            float value = values[i * format.count + e];
            double real =
                field.mask == UINT32_MAX && !field.is_float ? restore_precision(value) : value;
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
        (format->is_srgb ? srgb_from_colors : words_from_colors)(colors, count, words);
        swizzle_row(&swizzle, words, first, count);
    } else if (format->packed > PACKED_INTEGERS) {
        write_packed_floats(format, first, count, colors);
    } else {
        write_any_colors(*format, first, count, colors);
    }
}

void span_write_unclamped(const PixelBlock *block, int x, int y, const double values[4],
                          bool as_counts)
{
    const PixelFormat *format = &block->format;
    if (format->packed > PACKED_INTEGERS) {
        PixelFormat unclamped = *format;
        unclamped.keeps_range = true;
        Vec4 color = {(float)values[RED], (float)values[GREEN], (float)values[BLUE]};
        write_packed_floats(&unclamped, block_address(block, x, y), 1, &color);
        return;
    }
    for (int e = 0; e < format->count; e++) {
        Field field = field_of(format, e);
        double value = values[format->elements[e].channel];
        uint32_t bits;
        if (field.is_float)
            bits = field_from_real(field, value);
        else if (as_counts)
            bits = (uint32_t)clamp_double(value, 0, field.mask >> field.is_signed);
        else
            bits = field_from_real(field, clamp_double(value, field.is_signed ? -1 : 0, 1));
        store_field(format, field, block_address(block, x, y), bits, format->packed && e > 0);
    }
}
