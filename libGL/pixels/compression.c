/* A block is one or two parts of 64 bits. A colour part has two ends of 5, 6 and 5 bits and a code
 * of two bits for each texel; a channel part has two ends of a byte and codes of three bits. The
 * order of the ends chooses between two sets of meanings for the codes. */
#include "pixels/compression.h"

#include "pixels/lanes.h"

enum { RED_SHIFT = 16, GREEN_SHIFT = 8, ALPHA_SHIFT = 24 };

typedef int32_t Channels __attribute__((vector_size(16))); /* blue, green, red and nothing */
typedef int16_t ChannelPalette __attribute__((vector_size(16)));

ALWAYS_INLINE uint64_t load_part(const uint8_t *bytes)
{
    uint64_t part = 0;
#pragma GCC unroll 8
    for (int i = 0; i < 8; i++)
        part |= (uint64_t)bytes[i] << 8 * i;
    return part;
}

static void store_part(uint8_t *bytes, uint64_t part)
{
    for (int i = 0; i < 8; i++)
        bytes[i] = (uint8_t)(part >> 8 * i);
}

/* Each channel repeats its high bits in the low ones. It has no alpha. */
ALWAYS_INLINE uint32_t texel_of_end(uint32_t end)
{
    uint32_t red_and_blue = (end & 0xf800) << 8 | (end & 0x1f) << 3, green = (end & 0x7e0) << 5;
    return red_and_blue | (red_and_blue >> 5 & 0x70007) | green | (green >> 6 & 0x300);
}

static Channels channels_of_texel(uint32_t texel)
{
    return (Channels){(int)(texel & 255), (int)(texel >> 8 & 255), (int)(texel >> 16 & 255)};
}

static Channels channels_of_end(uint32_t end)
{
    return channels_of_texel(texel_of_end(end));
}

/* Only DXT1 has the set of three colours and black, and an alpha of its own. */
ALWAYS_INLINE Words color_palette(const Format *format, uint32_t ends)
{
    static const HalfWords sixths[2][2] = {{{6, 6, 0, 0, 4, 4, 2, 2}, {0, 0, 6, 6, 2, 2, 4, 4}},
                                           {{6, 6, 0, 0, 3, 3, 0, 0}, {0, 0, 6, 6, 3, 3, 0, 0}}};
    static const Words alphas[2] = {{255, 255, 255, 255}, {255, 255, 255, 0}};
    bool is_dxt1 = format->compression == COMPRESSION_DXT1;
    bool has_black = is_dxt1 && (ends & 0xffff) <= ends >> 16;
    HalfWords a = (HalfWords)((Words){0} + texel_of_end(ends & 0xffff));
    HalfWords b = (HalfWords)((Words){0} + texel_of_end(ends >> 16));
    HalfWords of_a = sixths[has_black][0], of_b = sixths[has_black][1];
    HalfWords even = ((a & 255) * of_a + (b & 255) * of_b) / 6;
    HalfWords odd = ((a >> 8) * of_a + (b >> 8) * of_b) / 6;
    Words colors = (Words)(even | odd << 8);
    bool has_hole = has_black & !!(format->channels & HAS_ALPHA);
    return is_dxt1 ? colors | alphas[has_hole] << ALPHA_SHIFT : colors;
}

static int channel_value(uint32_t byte, bool is_signed)
{
    return is_signed ? (int8_t)byte : (uint8_t)byte;
}

/* The ends are seven steps apart, or five and the range's own ends follow; so weights are 35ths. */
ALWAYS_INLINE ChannelPalette channel_palette(uint64_t part, bool is_signed)
{
    static const ChannelPalette weights[2][2] = {
        {{35, 0, 30, 25, 20, 15, 10, 5}, {0, 35, 5, 10, 15, 20, 25, 30}},
        {{35, 0, 28, 21, 14, 7, 0, 0}, {0, 35, 7, 14, 21, 28, 0, 0}}};
    static const ChannelPalette range_ends[2][2] = {
        [true] = {{0, 0, 0, 0, 0, 0, 0, 255}, {0, 0, 0, 0, 0, 0, -127, 127}}};
    int first = channel_value(part & 255, is_signed);
    int second = channel_value(part >> 8 & 255, is_signed);
    bool has_ends = first <= second;
    ChannelPalette sums = weights[has_ends][0] * (int16_t)max_int(first, -127) +
                          weights[has_ends][1] * (int16_t)max_int(second, -127);
    return (sums / 35 + range_ends[has_ends][is_signed]) & 255;
}

ALWAYS_INLINE uint32_t channel_of_texel(const ChannelPalette *palette, uint64_t part, int texel)
{
    return ((const uint16_t *)palette)[part >> (16 + 3 * texel) & 7];
}

/* Unrolled, so that every shift is a constant. */
#define FILL_TEXELS(value)                                                                         \
    _Pragma("GCC unroll 16") for (int i = 0; i < COMPRESSED_TEXELS; i++)                           \
        texels[i / COMPRESSED_EDGE * stride + i % COMPRESSED_EDGE] = (value)

static void decode_rgtc(const Format *format, const uint8_t *block, uint32_t *texels,
                        ptrdiff_t stride)
{
    bool is_signed = format->number == NUMBER_SNORM;
    uint32_t alpha = (is_signed ? 127u : 255u) << ALPHA_SHIFT;
    uint64_t red = load_part(block);
    ChannelPalette reds = channel_palette(red, is_signed);
    if (!(format->channels & HAS_GREEN)) {
        FILL_TEXELS(alpha | channel_of_texel(&reds, red, i) << RED_SHIFT);
        return;
    }
    uint64_t green = load_part(block + 8);
    ChannelPalette greens = channel_palette(green, is_signed);
    FILL_TEXELS(alpha | channel_of_texel(&reds, red, i) << RED_SHIFT |
                channel_of_texel(&greens, green, i) << GREEN_SHIFT);
}

static void decode_s3tc(const Format *format, const uint8_t *block, uint32_t *texels,
                        ptrdiff_t stride)
{
    uint64_t alpha = load_part(block), color = load_part(block + compressed_block_size(format) - 8);
    Words colors = color_palette(format, (uint32_t)color);
    uint32_t codes = color >> 32;
    if (format->compression == COMPRESSION_DXT1) {
        FILL_TEXELS(colors[codes >> 2 * i & 3]);
    } else if (format->compression == COMPRESSION_DXT3) {
        FILL_TEXELS(colors[codes >> 2 * i & 3] |
                    (uint32_t)(alpha >> 4 * i & 15) * (17u << ALPHA_SHIFT));
    } else {
        ChannelPalette alphas = channel_palette(alpha, false);
        FILL_TEXELS(colors[codes >> 2 * i & 3] | channel_of_texel(&alphas, alpha, i)
                                                     << ALPHA_SHIFT);
    }
}

void compressed_decode(const Format *format, const uint8_t *block, uint32_t *texels,
                       ptrdiff_t stride)
{
    if (format->compression == COMPRESSION_RGTC)
        decode_rgtc(format, block, texels, stride);
    else
        decode_s3tc(format, block, texels, stride);
}

static uint64_t encode_channel(const uint32_t *texels, bool is_signed, int shift)
{
    int values[COMPRESSED_TEXELS], least = 255, most = -127;
    for (int i = 0; i < COMPRESSED_TEXELS; i++) {
        values[i] = max_int(channel_value(texels[i] >> shift & 255, is_signed), -127);
        least = min_int(least, values[i]);
        most = max_int(most, values[i]);
    }
    uint64_t part = (uint64_t)(most & 255) | (uint64_t)(least & 255) << 8;
    for (int i = 0, range = most - least; range > 0 && i < COMPRESSED_TEXELS; i++) {
        int step = ((most - values[i]) * 7 + range / 2) / range;
        part |= (uint64_t)(step == 0 ? 0 : step == 7 ? 1 : step + 1) << (16 + 3 * i);
    }
    return part;
}

static int dot(Channels a, Channels b)
{
    Channels products = a * b;
    return products[0] + products[1] + products[2];
}

static Channels farthest_from(Channels origin, const Channels *colors, int count)
{
    int best = 0, longest = -1;
    for (int i = 0; i < count; i++) {
        int distance = dot(colors[i] - origin, colors[i] - origin);
        best = distance > longest ? i : best;
        longest = max_int(distance, longest);
    }
    return colors[best];
}

static uint32_t end_of_channels(Channels color)
{
    color = (color * (Channels){31, 63, 31} + 127) / 255;
    return (uint32_t)(color[2] << 11 | color[1] << 5 | color[0]);
}

static uint64_t encode_colors(const Format *format, const uint32_t *texels)
{
    bool allows_holes = format->compression == COMPRESSION_DXT1 && format->channels & HAS_ALPHA;
    Channels colors[COMPRESSED_TEXELS] = {0};
    int count = 0;
    for (int i = 0; i < COMPRESSED_TEXELS; i++)
        if (!allows_holes || texels[i] >> 31)
            colors[count++] = channels_of_texel(texels[i]);
    Channels one = farthest_from(colors[0], colors, count);
    uint32_t a = end_of_channels(one), b = end_of_channels(farthest_from(one, colors, count));
    bool has_holes = count < COMPRESSED_TEXELS;
    uint32_t ends = (a > b) != has_holes ? a | b << 16 : b | a << 16;

    static const uint8_t codes[2][4] = {{0, 2, 3, 1}, {0, 2, 1}};
    Channels start = channels_of_end(ends & 0xffff), line = channels_of_end(ends >> 16) - start;
    int length = dot(line, line), steps = has_holes ? 2 : 3;
    uint64_t part = ends;
    for (int i = 0; i < COMPRESSED_TEXELS; i++) {
        int along = 2 * steps * dot(channels_of_texel(texels[i]) - start, line), step = 0;
        while (step < steps && along > (2 * step + 1) * length)
            step++;
        uint64_t code = allows_holes && !(texels[i] >> 31) ? 3 : codes[has_holes][step];
        part |= code << (32 + 2 * i);
    }
    return part;
}

void compressed_encode(const Format *format, const uint32_t texels[COMPRESSED_TEXELS],
                       uint8_t *block)
{
    if (format->compression == COMPRESSION_RGTC) {
        bool is_signed = format->number == NUMBER_SNORM;
        store_part(block, encode_channel(texels, is_signed, RED_SHIFT));
        if (format->channels & HAS_GREEN)
            store_part(block + 8, encode_channel(texels, is_signed, GREEN_SHIFT));
        return;
    }
    store_part(block + compressed_block_size(format) - 8, encode_colors(format, texels));
    if (format->compression == COMPRESSION_DXT5)
        store_part(block, encode_channel(texels, false, ALPHA_SHIFT));
    if (format->compression == COMPRESSION_DXT3) {
        uint64_t alphas = 0;
        for (int i = 0; i < COMPRESSED_TEXELS; i++)
            alphas |= (uint64_t)(((texels[i] >> ALPHA_SHIFT) + 8) / 17) << 4 * i;
        store_part(block, alphas);
    }
}
