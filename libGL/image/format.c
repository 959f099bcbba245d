#include "image/format.h"

#include "image/small_floats.h"

const LayoutField layout_fields[LAYOUT_COUNT][4] = {
    [LAYOUT_8888] = {{0, 16, 8}, {0, 8, 8}, {0, 0, 8}, {0, 24, 8}},
    [LAYOUT_10_10_10_2] = {{0, 0, 10}, {0, 10, 10}, {0, 20, 10}, {0, 30, 2}},
    [LAYOUT_11_11_10] = {{0, 0, 11}, {0, 11, 11}, {0, 22, 10}},
    [LAYOUT_9_9_9_5] = {{0, 0, 9}, {0, 9, 9}, {0, 18, 9}},
    [LAYOUT_16X2] = {{0, 0, 16}, {0, 16, 16}},
    [LAYOUT_16X4] = {{0, 0, 16}, {0, 16, 16}, {1, 0, 16}, {1, 16, 16}},
    [LAYOUT_32X1] = {{0, 0, 32}},
    [LAYOUT_32X2] = {{0, 0, 32}, {1, 0, 32}},
    [LAYOUT_32X4] = {{0, 0, 32}, {1, 0, 32}, {2, 0, 32}, {3, 0, 32}},
    [LAYOUT_24] = {{0, 0, 24}},
    [LAYOUT_8] = {{0, 0, 8}},
};

#define CHANNELS_OF(base)                                                                          \
    ((base) == GL_RGBA                                                      ? HAS_RGBA             \
     : (base) == GL_RGB                                                     ? HAS_RGB              \
     : (base) == GL_RG                                                      ? HAS_RED | HAS_GREEN  \
     : (base) == GL_ALPHA                                                   ? HAS_ALPHA            \
     : (base) == GL_LUMINANCE_ALPHA                                         ? HAS_RED | HAS_ALPHA  \
     : (base) == GL_RED || (base) == GL_LUMINANCE || (base) == GL_INTENSITY ? HAS_RED              \
                                                                            : 0)
#define WORDS_OF(layout)                                                                           \
    ((layout) == LAYOUT_32X4 ? 4 : (layout) == LAYOUT_32X2 || (layout) == LAYOUT_16X4 ? 2 : 1)

/* clang-format off */
#define FULL_ROW(name, base, layout, number, compression, is_srgb) \
    {name, base, layout, number, compression, WORDS_OF(layout), CHANNELS_OF(base), is_srgb}
#define ROW(name, base, layout, number) \
    FULL_ROW(GL_##name, GL_##base, LAYOUT_##layout, NUMBER_##number, COMPRESSION_NONE, false)
#define SRGB(name, base) \
    FULL_ROW(GL_##name, GL_##base, LAYOUT_8888, NUMBER_UNORM, COMPRESSION_NONE, true)
#define BLOCKS(name, base, number, compression, is_srgb) \
    FULL_ROW(GL_COMPRESSED_##name, GL_##base, LAYOUT_8888, NUMBER_##number, \
             COMPRESSION_##compression, is_srgb)

/* The layouts are for one channel, for red and green, and for any others. */
#define MODERN(size, number, one, two, more) \
    ROW(R##size, RED, one, number), ROW(RG##size, RG, two, number), \
    ROW(RGB##size, RGB, more, number), ROW(RGBA##size, RGBA, more, number)
#define CLASSIC(size, pair, number, one, more) \
    ROW(ALPHA##size, ALPHA, more, number), ROW(LUMINANCE##size, LUMINANCE, one, number), \
    ROW(LUMINANCE##pair, LUMINANCE_ALPHA, more, number), \
    ROW(INTENSITY##size, INTENSITY, one, number)

const Format formats[] = {
    [FORMAT_RGBA8] = ROW(RGBA8, RGBA, 8888, UNORM),
    [FORMAT_RGB8] = ROW(RGB8, RGB, 8888, UNORM),
    [FORMAT_SRGB8_ALPHA8] = SRGB(SRGB8_ALPHA8, RGBA),
    [FORMAT_SRGB8] = SRGB(SRGB8, RGB),
    [FORMAT_RGBA32F] = ROW(RGBA32F, RGBA, 32X4, FLOAT),
    [FORMAT_DEPTH24] = ROW(DEPTH_COMPONENT24, DEPTH_COMPONENT, 24, UNORM),
    [FORMAT_STENCIL8] = ROW(STENCIL_INDEX8, STENCIL_INDEX, 8, UINT),
    [FORMAT_INDEX8] = ROW(COLOR_INDEX8_EXT, COLOR_INDEX, 8, UINT),
    ROW(DEPTH24_STENCIL8, DEPTH_STENCIL, 24, UNORM),
    ROW(DEPTH_COMPONENT32F, DEPTH_COMPONENT, 32X1, FLOAT),
    ROW(DEPTH32F_STENCIL8, DEPTH_STENCIL, 32X1, FLOAT),

    ROW(R8, RED, 8888, UNORM),
    ROW(RG8, RG, 8888, UNORM),
    CLASSIC(8, 8_ALPHA8, UNORM, 8888, 8888),
    SRGB(SLUMINANCE8, LUMINANCE),
    SRGB(SLUMINANCE8_ALPHA8, LUMINANCE_ALPHA),
    ROW(RGB10, RGB, 10_10_10_2, UNORM),
    ROW(RGB10_A2, RGBA, 10_10_10_2, UNORM),
    MODERN(16, UNORM, 16X2, 16X2, 16X4),
    CLASSIC(16, 16_ALPHA16, UNORM, 16X2, 16X4),

    MODERN(8_SNORM, SNORM, 8888, 8888, 8888),
    CLASSIC(8_SNORM, 8_ALPHA8_SNORM, SNORM, 8888, 8888),
    MODERN(16_SNORM, SNORM, 16X2, 16X2, 16X4),
    CLASSIC(16_SNORM, 16_ALPHA16_SNORM, SNORM, 16X2, 16X4),

    ROW(R11F_G11F_B10F, RGB, 11_11_10, FLOAT),
    ROW(RGB9_E5, RGB, 9_9_9_5, FLOAT),
    MODERN(16F, FLOAT, 16X2, 16X2, 16X4),
    CLASSIC(16F_ARB, _ALPHA16F_ARB, FLOAT, 16X2, 16X4),
    ROW(R32F, RED, 32X1, FLOAT),
    ROW(RG32F, RG, 32X2, FLOAT),
    ROW(RGB32F, RGB, 32X4, FLOAT),
    CLASSIC(32F_ARB, _ALPHA32F_ARB, FLOAT, 32X1, 32X4),

    ROW(RGB10_A2UI, RGBA, 10_10_10_2, UINT),
    MODERN(8I, INT, 8888, 8888, 8888),
    MODERN(8UI, UINT, 8888, 8888, 8888),
    MODERN(16I, INT, 16X2, 16X2, 16X4),
    MODERN(16UI, UINT, 16X2, 16X2, 16X4),
    MODERN(32I, INT, 32X1, 32X2, 32X4),
    MODERN(32UI, UINT, 32X1, 32X2, 32X4),
    CLASSIC(8I_EXT, _ALPHA8I_EXT, INT, 8888, 8888),
    CLASSIC(8UI_EXT, _ALPHA8UI_EXT, UINT, 8888, 8888),
    CLASSIC(16I_EXT, _ALPHA16I_EXT, INT, 16X2, 16X4),
    CLASSIC(16UI_EXT, _ALPHA16UI_EXT, UINT, 16X2, 16X4),
    CLASSIC(32I_EXT, _ALPHA32I_EXT, INT, 32X1, 32X4),
    CLASSIC(32UI_EXT, _ALPHA32UI_EXT, UINT, 32X1, 32X4),

    BLOCKS(RGB_S3TC_DXT1_EXT, RGB, UNORM, DXT1, false),
    BLOCKS(RGBA_S3TC_DXT1_EXT, RGBA, UNORM, DXT1, false),
    BLOCKS(RGBA_S3TC_DXT3_EXT, RGBA, UNORM, DXT3, false),
    BLOCKS(RGBA_S3TC_DXT5_EXT, RGBA, UNORM, DXT5, false),
    BLOCKS(SRGB_S3TC_DXT1_EXT, RGB, UNORM, DXT1, true),
    BLOCKS(SRGB_ALPHA_S3TC_DXT1_EXT, RGBA, UNORM, DXT1, true),
    BLOCKS(SRGB_ALPHA_S3TC_DXT3_EXT, RGBA, UNORM, DXT3, true),
    BLOCKS(SRGB_ALPHA_S3TC_DXT5_EXT, RGBA, UNORM, DXT5, true),
    BLOCKS(RED_RGTC1, RED, UNORM, RGTC, false),
    BLOCKS(SIGNED_RED_RGTC1, RED, SNORM, RGTC, false),
    BLOCKS(RG_RGTC2, RG, UNORM, RGTC, false),
    BLOCKS(SIGNED_RG_RGTC2, RG, SNORM, RGTC, false),
};
/* clang-format on */

/* The names that have no row of their own: each list starts with the format that stores them. */
static const uint16_t synonyms[][9] = {
    {GL_RGBA8, GL_RGBA, 4, GL_RGBA2, GL_RGBA4, GL_RGB5_A1, GL_COMPRESSED_RGBA},
    {GL_RGB8, GL_RGB, 3, GL_R3_G3_B2, GL_RGB2_EXT, GL_RGB4, GL_RGB5, GL_RGB565, GL_COMPRESSED_RGB},
    {GL_R8, GL_RED, GL_COMPRESSED_RED},
    {GL_RG8, GL_RG, GL_COMPRESSED_RG},
    {GL_ALPHA8, GL_ALPHA, GL_ALPHA4, GL_COMPRESSED_ALPHA},
    {GL_LUMINANCE8, GL_LUMINANCE, 1, GL_LUMINANCE4, GL_COMPRESSED_LUMINANCE},
    {GL_LUMINANCE8_ALPHA8, GL_LUMINANCE_ALPHA, 2, GL_LUMINANCE4_ALPHA4, GL_LUMINANCE6_ALPHA2,
     GL_COMPRESSED_LUMINANCE_ALPHA},
    {GL_INTENSITY8, GL_INTENSITY, GL_INTENSITY4, GL_COMPRESSED_INTENSITY},
    {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT32},
    {GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL},
    {GL_STENCIL_INDEX8, GL_STENCIL_INDEX, GL_STENCIL_INDEX1, GL_STENCIL_INDEX4, GL_STENCIL_INDEX16},
    {GL_SRGB8, GL_SRGB, GL_COMPRESSED_SRGB},
    {GL_SRGB8_ALPHA8, GL_SRGB_ALPHA, GL_COMPRESSED_SRGB_ALPHA},
    {GL_SLUMINANCE8, GL_SLUMINANCE, GL_COMPRESSED_SLUMINANCE},
    {GL_SLUMINANCE8_ALPHA8, GL_SLUMINANCE_ALPHA, GL_COMPRESSED_SLUMINANCE_ALPHA},
    {GL_RGBA16, GL_RGBA12},
    {GL_RGB16, GL_RGB12},
    {GL_ALPHA16, GL_ALPHA12},
    {GL_LUMINANCE16, GL_LUMINANCE12},
    {GL_LUMINANCE16_ALPHA16, GL_LUMINANCE12_ALPHA4, GL_LUMINANCE12_ALPHA12},
    {GL_INTENSITY16, GL_INTENSITY12},
    {GL_R8_SNORM, GL_RED_SNORM},
    {GL_RG8_SNORM, GL_RG_SNORM},
    {GL_RGB8_SNORM, GL_RGB_SNORM},
    {GL_RGBA8_SNORM, GL_RGBA_SNORM},
    {GL_ALPHA8_SNORM, GL_ALPHA_SNORM},
    {GL_LUMINANCE8_SNORM, GL_LUMINANCE_SNORM},
    {GL_LUMINANCE8_ALPHA8_SNORM, GL_LUMINANCE_ALPHA_SNORM},
    {GL_INTENSITY8_SNORM, GL_INTENSITY_SNORM},
};

static GLenum stored_as(GLenum name)
{
    for (size_t i = 0; i < COUNT_OF(synonyms); i++)
        for (size_t k = 0; k < COUNT_OF(*synonyms) && synonyms[i][k]; k++)
            if (synonyms[i][k] == name)
                return synonyms[i][0];
    return name;
}

const Format *format_find(GLenum internal_format)
{
    GLenum name = stored_as(internal_format);
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (formats[i].name == name && i != FORMAT_INDEX8)
            return &formats[i];
    return NULL;
}

bool internal_format_is_generic_compressed(GLenum name)
{
    return (name >= GL_COMPRESSED_ALPHA && name <= GL_COMPRESSED_RGBA) ||
           (name >= GL_COMPRESSED_SRGB && name <= GL_COMPRESSED_SLUMINANCE_ALPHA) ||
           name == GL_COMPRESSED_RED || name == GL_COMPRESSED_RG;
}

bool internal_format_is_sized(GLenum name)
{
    const Format *format = format_find(name);
    if (!format || name <= 4 || name == format->base || internal_format_is_generic_compressed(name))
        return false;
    /* The only synonyms of signed and sRGB formats are their unsized names. */
    return name == format->name || (format->number != NUMBER_SNORM && !format->is_srgb);
}

bool internal_format_is_classic(GLenum name)
{
    const Format *format = format_find(name);
    return format && (name <= 4 || format->base == GL_ALPHA || format->base == GL_LUMINANCE ||
                      format->base == GL_LUMINANCE_ALPHA || format->base == GL_INTENSITY);
}

unsigned base_format_channels(GLenum base)
{
    return CHANNELS_OF(base);
}

int format_bits(const Format *format, GLenum component)
{
    if (!format)
        return 0;
    const LayoutField *fields = layout_fields[format->layout];
    /* Section 6.1.3 asks for an uncompressed format of about the same quality. */
    static const LayoutField s3tc_fields[4] = {{.bits = 4}, {.bits = 4}, {.bits = 4}, {.bits = 4}};
    if (format->compression && format->compression != COMPRESSION_RGTC)
        fields = s3tc_fields;
    GLenum base = format->base;
    bool is_grey = base == GL_LUMINANCE || base == GL_LUMINANCE_ALPHA;
    switch (component) {
    case GL_LUMINANCE: return is_grey ? fields[0].bits : 0;
    case GL_INTENSITY: return base == GL_INTENSITY ? fields[0].bits : 0;
    case GL_DEPTH_COMPONENT: return format_is_depth(format) ? fields[0].bits : 0;
    case GL_STENCIL_INDEX: return base == GL_STENCIL_INDEX || base == GL_DEPTH_STENCIL ? 8 : 0;
    case GL_RED:
        return format->channels & HAS_RED && !is_grey && base != GL_INTENSITY ? fields[0].bits : 0;
    default:
        return format->channels >> (component - GL_RED) & 1 ? fields[component - GL_RED].bits : 0;
    }
}

int format_buffer_bits(const Format *format, unsigned nth)
{
    return format_bits(format, nth < 4    ? GL_RED + nth
                               : nth == 4 ? GL_DEPTH_COMPONENT
                                          : GL_STENCIL_INDEX);
}

int format_color_bits(const Format *format, unsigned nth)
{
    return format_bits(format, nth < 4 ? GL_RED + nth : nth == 4 ? GL_LUMINANCE : GL_INTENSITY);
}

GLenum format_component_type(const Format *format)
{
    static const GLenum types[] = {[NUMBER_UNORM] = GL_UNSIGNED_NORMALIZED,
                                   [NUMBER_SNORM] = GL_SIGNED_NORMALIZED,
                                   [NUMBER_FLOAT] = GL_FLOAT,
                                   [NUMBER_INT] = GL_INT,
                                   [NUMBER_UINT] = GL_UNSIGNED_INT};
    return types[format->number];
}

void format_swizzle(GLenum base, uint8_t swizzle[4])
{
    bool is_grey = base == GL_LUMINANCE || base == GL_LUMINANCE_ALPHA || base == GL_INTENSITY;
    unsigned channels = CHANNELS_OF(base);
    for (int c = 0; c < 3; c++)
        swizzle[c] = is_grey ? 0 : channels >> c & 1 ? c : SWIZZLE_ZERO;
    swizzle[3] = base == GL_INTENSITY ? 0 : channels & HAS_ALPHA ? 3 : SWIZZLE_ONE;
}

static uint32_t low_bits(int count)
{
    return (uint32_t)((UINT64_C(1) << count) - 1);
}

static uint32_t encode(NumberKind number, int bits, uint32_t raw)
{
    float value = float_from_bits(raw);
    uint32_t mask = low_bits(bits);
    int32_t most = (int32_t)(mask >> 1);
    switch (number) {
    case NUMBER_UNORM: return unit_to_fixed(value, mask);
    case NUMBER_SNORM:
        return value < 0 ? -unit_to_fixed(-value, most) & mask : unit_to_fixed(value, most);
    case NUMBER_INT: return (uint32_t)clamp_int((int32_t)raw, -most - 1, most) & mask;
    case NUMBER_UINT: return raw < mask ? raw : mask;
    default:
        return bits == 32   ? raw
               : bits == 16 ? half_from_float(value)
                            : unsigned_float_from_float(value, bits - 5);
    }
}

static uint32_t decode(NumberKind number, int bits, uint32_t field)
{
    int32_t with_sign = (int32_t)(field << (32 - bits)) >> (32 - bits);
    switch (number) {
    case NUMBER_UNORM: return bits_of_float((float)field / (float)low_bits(bits));
    case NUMBER_SNORM:
        return bits_of_float(clamp_float((float)with_sign / (float)low_bits(bits - 1), -1, 1));
    case NUMBER_INT: return (uint32_t)with_sign;
    case NUMBER_UINT: return field;
    default:
        return bits == 32 ? field
                          : bits_of_float(bits == 16 ? float_from_half(field)
                                                     : small_float_value(field, bits - 5));
    }
}

static RawColor opaque_black(const Format *format)
{
    return (RawColor){.uints = {0, 0, 0, format->number >= NUMBER_INT ? 1 : bits_of_float(1)}};
}

PixelWords format_pack(const Format *format, RawColor color)
{
    if (format->layout == LAYOUT_9_9_9_5)
        return (PixelWords){{shared_exponent_from_color(color.floats)}};
    if (format->layout == LAYOUT_8)
        return (PixelWords){{color.uints[0] & 255}};
    if (!format->channels)
        return (PixelWords){{encode(format->number, layout_fields[format->layout][0].bits,
                                    bits_of_float(clamp_float(color.floats[0], 0, 1)))}};
    PixelWords pixel = {0};
    for (int c = 0; c < 4; c++) {
        LayoutField field = layout_fields[format->layout][c];
        uint32_t raw = format->channels >> c & 1 ? color.uints[c] : opaque_black(format).uints[c];
        if (field.bits)
            pixel.words[field.word] |= encode(format->number, field.bits, raw) << field.shift;
    }
    return pixel;
}

RawColor format_unpack(const Format *format, const uint32_t *pixel)
{
    if (format->layout == LAYOUT_9_9_9_5)
        return (RawColor){color_from_shared_exponent(*pixel)};
    RawColor color = opaque_black(format);
    unsigned channels = format->channels ? format->channels : HAS_RED;
    for (int c = 0; c < 4; c++) {
        LayoutField field = layout_fields[format->layout][c];
        if (channels >> c & 1)
            color.uints[c] = decode(format->number, field.bits,
                                    pixel[field.word] >> field.shift & low_bits(field.bits));
    }
    return color;
}

PixelWords format_mask(const Format *format, unsigned channels)
{
    PixelWords mask = {0};
    if (format->layout == LAYOUT_9_9_9_5 && channels & HAS_RGB)
        mask.words[0] = UINT32_MAX;
    for (int c = 0; c < 4; c++) {
        LayoutField field = layout_fields[format->layout][c];
        if ((channels & format->channels) >> c & 1)
            mask.words[field.word] |= low_bits(field.bits) << field.shift;
    }
    return mask;
}

PixelWords format_filler(const Format *format)
{
    return format_pack(format, (RawColor){0});
}

int format_element_size(const Format *format)
{
    return __builtin_popcount(format->channels) * layout_fields[format->layout][0].bits / 8;
}

RawColor format_unpack_element(const Format *format, const uint8_t *element)
{
    int bits = layout_fields[format->layout][0].bits;
    RawColor color = opaque_black(format);
    for (int c = 0; c < 4; c++) {
        if (!(format->channels >> c & 1))
            continue;
        uint32_t field = *element;
        if (bits == 16) {
            uint16_t half;
            memcpy(&half, element, sizeof half);
            field = half;
        } else if (bits == 32) {
            memcpy(&field, element, sizeof field);
        }
        color.uints[c] = decode(format->number, bits, field);
        element += bits / 8;
    }
    return color;
}
