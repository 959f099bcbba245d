#include "pixels/convert.h"

#include "pixels/bands.h"
#include "pixels/lanes.h"
#include "pixels/spans.h"

#include <limits.h>

#define CONVERT_SPAN(name)                                                                         \
    static void name(const Converter *converter, int x, int y, int count, const PixelBlock *to,    \
                     int column, int row)

CONVERT_SPAN(convert_colors)
{
    Vec4 colors[SPAN];
    transfer_colors(converter->transfer, &converter->source, x, y, count, colors);
    span_write_colors(to, column, row, count, colors);
}

CONVERT_SPAN(convert_depths)
{
    double depths[SPAN];
    transfer_depths(converter->transfer, &converter->source, x, y, count, depths);
    span_write_depths(to, column, row, count, depths);
}

CONVERT_SPAN(convert_indices)
{
    uint32_t indices[SPAN];
    transfer_indices(converter->transfer, &converter->source, x, y, count, indices);
    span_write_indices(to, column, row, count, indices);
}

CONVERT_SPAN(convert_integers)
{
    IntegerColor colors[SPAN];
    span_read_integers(&converter->source, x, y, count, colors);
    span_write_integers(to, column, row, count, colors);
}

CONVERT_SPAN(copy_elements)
{
    element_copy_row(&converter->elements, block_address(&converter->source, x, y),
                     block_address(to, column, row), count);
}

CONVERT_SPAN(shuffle_bytes)
{
    swizzle_row(&converter->swizzle, block_address(&converter->source, x, y),
                block_address(to, column, row), count);
}

/* The swizzle leads to an image's words. */
CONVERT_SPAN(sum_luminance_bytes)
{
    static const Swizzle low_bytes = {
        .take = {0, 4, 8, 12}, .from_size = sizeof(uint32_t), .to_size = 1};
    uint32_t words[SPAN];
    swizzle_row(&converter->swizzle, block_address(&converter->source, x, y), words, count);
    for (int i = 0; i < count; i += WORD_LANES) {
        Words pixels = words_load(words + i, count - i);
        Words sum = (pixels & 255) + (pixels >> 8 & 255) + (pixels >> 16 & 255);
        words_store(words + i, sum | (Words)((SignedWords)sum > 255), WORD_LANES);
    }
    swizzle_row(&low_bytes, words, block_address(to, column, row), count);
}

/* Between packed words with a field of the same size: an image's depths or stencil values, and
 * those of GL_UNSIGNED_INT_24_8. */
CONVERT_SPAN(move_field)
{
    const uint8_t *in = block_address(&converter->source, x, y);
    uint8_t *out = block_address(to, column, row);
    int from_shift = converter->source.format.elements[0].shift;
    int to_shift = to->format.elements[0].shift;
    uint32_t mask = (1u << to->format.elements[0].bits) - 1;
    bool merges = to->format.shares_word;
    for (; count > 0; count -= WORD_LANES, in += sizeof(Words), out += sizeof(Words)) {
        Words words = (words_load(in, count) >> from_shift & mask) << to_shift;
        if (merges)
            words |= words_load(out, count) & ~(mask << to_shift);
        words_store(out, words, count);
    }
}

/* Defines a span function that makes each word by `expression` from the source's `words`. */
#define CONVERT_WORDS(name, expression)                                                            \
    CONVERT_SPAN(name)                                                                             \
    {                                                                                              \
        const uint8_t *in = block_address(&converter->source, x, y);                               \
        uint8_t *out = block_address(to, column, row);                                             \
        for (; count > 0; count -= WORD_LANES, in += sizeof(Words), out += sizeof(Words)) {        \
            Words words = words_load(in, count);                                                   \
            words_store(out, (Words)(expression), count);                                          \
        }                                                                                          \
    }

/* A float cannot hold the product exactly. */
ALWAYS_INLINE SignedWords round_depths(Vec4 depths)
{
    typedef double Doubles __attribute__((vector_size(32)));
    Doubles scaled = __builtin_convertvector(lanes_clamp_unit(depths), Doubles) * DEPTH_MAX;
    return __builtin_convertvector(scaled + 0x1p52 - 0x1p52, SignedWords);
}

/* 2^32 - 1 is 256 times DEPTH_MAX, and one part in this many more. */
enum { DEPTH_PER_LOW_BIT = DEPTH_MAX / 255 };

CONVERT_WORDS(depths_to_floats, words_to_floats(words) / (float)DEPTH_MAX)
CONVERT_WORDS(depths_to_integers,
              (words << 8) + (words + DEPTH_PER_LOW_BIT / 2) / DEPTH_PER_LOW_BIT)
CONVERT_WORDS(floats_to_depths, round_depths((Vec4)words))
CONVERT_WORDS(clamp_depths, lanes_clamp_unit((Vec4)words))

static ConvertSpan *find_depth_path(const PixelFormat *from, const PixelFormat *to)
{
    if (from->packed && from->elements[0].shift == 0)
        return to->type == GL_FLOAT          ? depths_to_floats
               : to->type == GL_UNSIGNED_INT ? depths_to_integers
                                             : NULL;
    if (from->type != GL_FLOAT)
        return NULL;
    return to->type == GL_FLOAT                       ? clamp_depths
           : to->packed && to->elements[0].shift == 0 ? floats_to_depths
                                                      : NULL;
}

static bool is_one_byte(const PixelFormat *format)
{
    return format->type == GL_UNSIGNED_BYTE && format->size == 1 && !format->packed;
}

/* Stencil values and indices of a byte each, to and from an image's words. */
static bool swizzle_index_bytes(const PixelFormat *from, const PixelFormat *to, Swizzle *swizzle)
{
    if (is_one_byte(from) && to->packed && !to->shares_word)
        *swizzle = (Swizzle){.take = {0, NO_BYTE, NO_BYTE, NO_BYTE, 1, NO_BYTE, NO_BYTE, NO_BYTE, 2,
                                      NO_BYTE, NO_BYTE, NO_BYTE, 3, NO_BYTE, NO_BYTE, NO_BYTE},
                             .from_size = 1,
                             .to_size = 4};
    else if (from->packed && is_one_byte(to))
        *swizzle = (Swizzle){.take = {0, 4, 8, 12}, .from_size = 4, .to_size = 1};
    else
        return false;
    return true;
}

/* Each gives the bytes of the general way. NULL if there is none. */
static ConvertSpan *find_fast_path(const PixelFormat *from, const PixelFormat *to,
                                   Converter *converter)
{
    Swizzle *swizzle = &converter->swizzle;
    if (from->is_srgb != to->is_srgb ||
        (to->kind != PIXELS_COLOR && (from->size > 4 || to->size > 4)))
        return NULL;
    if (swizzle_between(from, to, swizzle))
        return shuffle_bytes;
    if (element_copy_between(from, to, &converter->elements))
        return element_copy_as_swizzle(&converter->elements, swizzle) ? shuffle_bytes
                                                                      : copy_elements;
    if (from->swap_bytes || to->swap_bytes || __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__)
        return NULL;
    if (to->kind == PIXELS_COLOR) {
        PixelFormat words = pixel_format_of_image(&formats[FORMAT_RGBA8]);
        return is_one_byte(to) && swizzle_between(from, &words, swizzle) ? sum_luminance_bytes
                                                                         : NULL;
    }
    if (from->packed && to->packed)
        return move_field;
    if (to->kind == PIXELS_DEPTH)
        return find_depth_path(from, to);
    return swizzle_index_bytes(from, to, swizzle) ? shuffle_bytes : NULL;
}

void converter_init(Converter *converter, const Transfer *transfer, const PixelBlock *source,
                    const PixelFormat *to)
{
    static const Transfer no_operations;
    converter->transfer = transfer ? transfer : &no_operations;
    converter->source = *source;
    converter->source.format.is_symmetric |= to->is_symmetric;
    ConvertSpan *chosen = NULL;
    if (source->format.kind == to->kind &&
        (to->is_integer || transfer_is_identity(converter->transfer, to->kind)))
        chosen = find_fast_path(&source->format, to, converter);
    converter->longest_span = chosen && chosen != sum_luminance_bytes ? INT_MAX : SPAN;
    if (!chosen)
        chosen = to->is_integer             ? convert_integers
                 : to->kind == PIXELS_COLOR ? convert_colors
                 : to->kind == PIXELS_DEPTH ? convert_depths
                                            : convert_indices;
    converter->convert_span = chosen;
}

void converter_fill(const Converter *converter, int x, int y, const PixelBlock *to)
{
    PixelBlock out = *to;
    out.format.is_symmetric |= converter->source.format.is_symmetric;
    for (int row = 0; row < to->height; row++)
        for (int column = 0, count; column < to->width; column += count) {
            count = min_int(to->width - column, converter->longest_span);
            converter->convert_span(converter, x + column, y + row, count, &out, column, row);
        }
}

typedef struct {
    Converter converter;
    const PixelBlock *to;
} Conversion;

static void convert_band(const void *job, int first, int end)
{
    const Conversion *conversion = job;
    PixelBlock band = block_crop(*conversion->to, (Rect){0, first, conversion->to->width, end});
    converter_fill(&conversion->converter, 0, first, &band);
}

void pixels_convert(const Transfer *transfer, const PixelBlock *source, const PixelBlock *to)
{
    Conversion conversion;
    conversion.to = to;
    converter_init(&conversion.converter, transfer, source, &to->format);
    /* Rows that overlap, or share a byte, must be written in order. */
    size_t row_size = (size_t)to->width * to->format.size;
    bool are_apart = to->row_stride >= (ptrdiff_t)row_size || to->row_stride < 0;
    size_t cost = conversion.converter.longest_span == SPAN ? 8 * row_size : row_size;
    bands_run(convert_band, &conversion, to->height, 1, are_apart ? cost : 0);
}
