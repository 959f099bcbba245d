/* A block is one or two parts of 64 bits. A colour part has two ends of 5, 6 and 5 bits and a code
 * of two bits for each texel; a channel part has two ends of a byte and codes of three bits. The
 * order of the ends chooses between two sets of meanings for the codes. */
#include "pixels/compression.h"

enum { RED_SHIFT = 16, GREEN_SHIFT = 8, ALPHA_SHIFT = 24 };
static const uint32_t opaque = 0xff000000;

typedef int32_t Channels __attribute__((vector_size(16))); /* blue, green, red and nothing */

static uint64_t load_part(const uint8_t *bytes)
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

static Channels channels_of_end(uint32_t end)
{
    int red = (int)(end >> 11), green = (int)(end >> 5 & 63), blue = (int)(end & 31);
    return (Channels){blue << 3 | blue >> 2, green << 2 | green >> 4, red << 3 | red >> 2};
}

static Channels channels_of_texel(uint32_t texel)
{
    return (Channels){(int)(texel & 255), (int)(texel >> 8 & 255), (int)(texel >> 16 & 255)};
}

static uint32_t texel_of_channels(Channels color)
{
    return opaque | (uint32_t)(color[2] << 16 | color[1] << 8 | color[0]);
}

/* Only DXT1 has the set of three colours and black. */
static void color_palette(const Format *format, uint32_t ends, uint32_t palette[4])
{
    Channels first = channels_of_end(ends & 0xffff), second = channels_of_end(ends >> 16);
    palette[0] = texel_of_channels(first);
    palette[1] = texel_of_channels(second);
    if (format->compression != COMPRESSION_DXT1 || (ends & 0xffff) > ends >> 16) {
        palette[2] = texel_of_channels((2 * first + second) / 3);
        palette[3] = texel_of_channels((first + 2 * second) / 3);
    } else {
        palette[2] = texel_of_channels((first + second) / 2);
        palette[3] = format->channels & HAS_ALPHA ? 0 : opaque;
    }
}

static int channel_value(uint32_t byte, bool is_signed)
{
    return is_signed ? (int8_t)byte : (uint8_t)byte;
}

static void channel_palette(uint64_t part, bool is_signed, int palette[8])
{
    int first = channel_value(part & 255, is_signed),
        second = channel_value(part >> 8 & 255, is_signed);
    int steps = first > second ? 7 : 5;
    palette[0] = first = max_int(first, -127);
    palette[1] = second = max_int(second, -127);
    palette[6] = is_signed ? -127 : 0;
    palette[7] = is_signed ? 127 : 255;
    for (int step = 1; step < steps; step++) {
        int sum = (steps - step) * first + step * second;
        palette[step + 1] = steps == 7 ? sum / 7 : sum / 5;
    }
}

static void decode_channel(uint64_t part, bool is_signed, int shift, uint32_t *texels)
{
    int palette[8];
    channel_palette(part, is_signed, palette);
    for (int i = 0; i < COMPRESSED_TEXELS; i++)
        texels[i] = (texels[i] & ~(255u << shift)) |
                    (uint32_t)(palette[part >> (16 + 3 * i) & 7] & 255) << shift;
}

void compressed_decode(const Format *format, const uint8_t *block,
                       uint32_t texels[COMPRESSED_TEXELS])
{
    uint64_t first = load_part(block), last = load_part(block + compressed_block_size(format) - 8);
    if (format->compression == COMPRESSION_RGTC) {
        bool is_signed = format->number == NUMBER_SNORM;
        for (int i = 0; i < COMPRESSED_TEXELS; i++)
            texels[i] = (is_signed ? 127u : 255u) << ALPHA_SHIFT;
        decode_channel(first, is_signed, RED_SHIFT, texels);
        if (format->channels & HAS_GREEN)
            decode_channel(last, is_signed, GREEN_SHIFT, texels);
        return;
    }
    uint32_t palette[4];
    color_palette(format, (uint32_t)last, palette);
#pragma GCC unroll 16
    for (int i = 0; i < COMPRESSED_TEXELS; i++)
        texels[i] = palette[last >> (32 + 2 * i) & 3];
    if (format->compression == COMPRESSION_DXT5)
        decode_channel(first, false, ALPHA_SHIFT, texels);
    for (int i = 0; format->compression == COMPRESSION_DXT3 && i < COMPRESSED_TEXELS; i++)
        texels[i] = (texels[i] & ~opaque) | (uint32_t)(first >> 4 * i & 15) * 17 << ALPHA_SHIFT;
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
