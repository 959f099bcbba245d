#include "pixels/format.h"

typedef struct {
    GLenum name;
    PixelKind kind;
    uint8_t count, channels[4];
} FormatRow;

static const FormatRow client_formats[] = {
    {GL_RGBA, PIXELS_COLOR, 4, {RED, GREEN, BLUE, ALPHA}},
    {GL_RGB, PIXELS_COLOR, 3, {RED, GREEN, BLUE}},
    {GL_COLOR_INDEX, PIXELS_INDEX, 1, {RED}},
    {GL_BGRA, PIXELS_COLOR, 4, {BLUE, GREEN, RED, ALPHA}},
    {GL_BGR, PIXELS_COLOR, 3, {BLUE, GREEN, RED}},
    {GL_LUMINANCE, PIXELS_COLOR, 1, {LUMINANCE}},
    {GL_LUMINANCE_ALPHA, PIXELS_COLOR, 2, {LUMINANCE, ALPHA}},
    {GL_DEPTH_COMPONENT, PIXELS_DEPTH, 1, {RED}},
    {GL_STENCIL_INDEX, PIXELS_STENCIL, 1, {RED}},
    {GL_DEPTH_STENCIL, PIXELS_DEPTH_STENCIL, 2, {RED, RED}},
    {GL_ABGR_EXT, PIXELS_COLOR, 4, {ALPHA, BLUE, GREEN, RED}},
    {GL_RED, PIXELS_COLOR, 1, {RED}},
    {GL_GREEN, PIXELS_COLOR, 1, {GREEN}},
    {GL_BLUE, PIXELS_COLOR, 1, {BLUE}},
    {GL_ALPHA, PIXELS_COLOR, 1, {ALPHA}},
};

typedef struct {
    GLenum name;
    uint8_t size;
    uint8_t fields, bits[4]; /* of a packed type, first element first */
    bool reversed;           /* the first element is in the low bits */
} TypeRow;

static const TypeRow types[] = {
    {.name = GL_UNSIGNED_BYTE, .size = 1},
    {.name = GL_BITMAP, .size = 0},
    {.name = GL_FLOAT, .size = 4},
    {.name = GL_BYTE, .size = 1},
    {.name = GL_UNSIGNED_SHORT, .size = 2},
    {.name = GL_SHORT, .size = 2},
    {.name = GL_UNSIGNED_INT, .size = 4},
    {.name = GL_INT, .size = 4},
    {GL_UNSIGNED_INT_8_8_8_8_REV, 4, 4, {8, 8, 8, 8}, true},
    {GL_UNSIGNED_INT_8_8_8_8, 4, 4, {8, 8, 8, 8}, false},
    {GL_UNSIGNED_BYTE_3_3_2, 1, 3, {3, 3, 2}, false},
    {GL_UNSIGNED_BYTE_2_3_3_REV, 1, 3, {3, 3, 2}, true},
    {GL_UNSIGNED_SHORT_5_6_5, 2, 3, {5, 6, 5}, false},
    {GL_UNSIGNED_SHORT_5_6_5_REV, 2, 3, {5, 6, 5}, true},
    {GL_UNSIGNED_SHORT_4_4_4_4, 2, 4, {4, 4, 4, 4}, false},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, 2, 4, {4, 4, 4, 4}, true},
    {GL_UNSIGNED_SHORT_5_5_5_1, 2, 4, {5, 5, 5, 1}, false},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, 2, 4, {5, 5, 5, 1}, true},
    {GL_UNSIGNED_INT_10_10_10_2, 4, 4, {10, 10, 10, 2}, false},
    {GL_UNSIGNED_INT_2_10_10_10_REV, 4, 4, {10, 10, 10, 2}, true},
    {GL_UNSIGNED_INT_24_8, 4, 2, {24, 8}, false},
};

static const FormatRow *find_format(GLenum name)
{
    for (size_t i = 0; i < COUNT_OF(client_formats); i++)
        if (client_formats[i].name == name)
            return &client_formats[i];
    return NULL;
}

static const TypeRow *find_type(GLenum name)
{
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if (types[i].name == name)
            return &types[i];
    return NULL;
}

bool pixel_format_is_known(GLenum format)
{
    return find_format(format) != NULL;
}

static GLenum check_pair(const FormatRow *format, const TypeRow *type)
{
    if (!type)
        return GL_INVALID_ENUM;
    if (!format)
        return type->fields ? GL_INVALID_OPERATION : GL_INVALID_ENUM;
    if (type->name == GL_BITMAP && format->kind != PIXELS_INDEX && format->kind != PIXELS_STENCIL)
        return GL_INVALID_ENUM;
    if (format->kind == PIXELS_DEPTH_STENCIL)
        return type->name == GL_UNSIGNED_INT_24_8 ? GL_NO_ERROR : GL_INVALID_ENUM;
    if (type->fields && (type->fields != format->count || type->name == GL_UNSIGNED_INT_24_8 ||
                         format->name == GL_BGR))
        return GL_INVALID_OPERATION;
    return GL_NO_ERROR;
}

GLenum pixel_format_describe(GLenum format_name, GLenum type_name, PixelFormat *described)
{
    const FormatRow *format = find_format(format_name);
    const TypeRow *type = find_type(type_name);
    GLenum error = check_pair(format, type);
    if (error != GL_NO_ERROR)
        return error;
    *described = (PixelFormat){.kind = format->kind,
                               .type = type_name,
                               .type_size = type->size,
                               .size = type->fields ? type->size : type->size * format->count,
                               .count = format->count,
                               .packed = type->fields > 0};
    if (described->packed)
        described->type = type->size == 1   ? GL_UNSIGNED_BYTE
                          : type->size == 2 ? GL_UNSIGNED_SHORT
                                            : GL_UNSIGNED_INT;
    for (int i = 0, used = 0; i < format->count; used += type->bits[i++]) {
        int shift = type->reversed ? used : 8 * type->size - used - type->bits[i];
        described->elements[i] = (PixelElement){format->channels[i], shift, type->bits[i]};
    }
    return GL_NO_ERROR;
}

PixelFormat pixel_format_half(PixelFormat format, PixelKind kind)
{
    if (format.kind != PIXELS_DEPTH_STENCIL)
        return format;
    format.kind = kind;
    format.count = 1;
    format.shares_word = kind == PIXELS_STENCIL;
    format.elements[0] = format.elements[format.shares_word];
    return format;
}

PixelFormat pixel_format_of_image(GLenum base_format)
{
    PixelFormat format = {
        .type = GL_UNSIGNED_INT, .type_size = 4, .size = 4, .count = 1, .packed = true};
    unsigned channels = base_format_channels(base_format);
    if (channels) {
        static const uint8_t shifts[4] = {16, 8, 0, 24};
        format.count = 4;
        for (int c = RED; c <= ALPHA; c++)
            format.elements[c] = (PixelElement){channels >> c & 1 ? c : PADDING, shifts[c], 8};
    } else {
        format.kind = base_format == GL_COLOR_INDEX     ? PIXELS_INDEX
                      : base_format == GL_STENCIL_INDEX ? PIXELS_STENCIL
                                                        : PIXELS_DEPTH;
        format.elements[0].bits = format.kind == PIXELS_DEPTH ? 24 : 8;
    }
    return format;
}

void pixel_format_take_luminance_from_red(PixelFormat *format)
{
    if (format->elements[0].channel == LUMINANCE)
        format->elements[0].channel = RED;
}

GLenum base_format_of(GLenum internal_format)
{
    static const struct {
        GLenum first, last, base;
    } ranges[] = {
        {GL_RGBA, GL_RGBA, GL_RGBA},
        {GL_RGB, GL_RGB, GL_RGB},
        {4, 4, GL_RGBA},
        {3, 3, GL_RGB},
        {2, 2, GL_LUMINANCE_ALPHA},
        {1, 1, GL_LUMINANCE},
        {GL_RGBA2, GL_RGBA16, GL_RGBA},
        {GL_RGB4, GL_RGB16, GL_RGB},
        {GL_R3_G3_B2, GL_R3_G3_B2, GL_RGB},
        {GL_ALPHA, GL_ALPHA, GL_ALPHA},
        {GL_ALPHA4, GL_ALPHA16, GL_ALPHA},
        {GL_LUMINANCE, GL_LUMINANCE, GL_LUMINANCE},
        {GL_LUMINANCE4, GL_LUMINANCE16, GL_LUMINANCE},
        {GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA},
        {GL_LUMINANCE4_ALPHA4, GL_LUMINANCE16_ALPHA16, GL_LUMINANCE_ALPHA},
        {GL_INTENSITY, GL_INTENSITY16, GL_INTENSITY},
        {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT},
        {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT32, GL_DEPTH_COMPONENT},
        {GL_DEPTH_STENCIL, GL_DEPTH_STENCIL, GL_DEPTH_STENCIL},
        {GL_DEPTH24_STENCIL8, GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL},
    };
    static const GLenum compressed_bases[] = {GL_ALPHA,     GL_LUMINANCE, GL_LUMINANCE_ALPHA,
                                              GL_INTENSITY, GL_RGB,       GL_RGBA};
    if (internal_format_is_compressed(internal_format))
        return compressed_bases[internal_format - GL_COMPRESSED_ALPHA];
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        if (internal_format >= ranges[i].first && internal_format <= ranges[i].last)
            return ranges[i].base;
    return 0;
}

bool internal_format_is_compressed(GLenum internal_format)
{
    return internal_format >= GL_COMPRESSED_ALPHA && internal_format <= GL_COMPRESSED_RGBA;
}

unsigned base_format_channels(GLenum base_format)
{
    switch (base_format) {
    case GL_RGBA: return 1 << RED | 1 << GREEN | 1 << BLUE | 1 << ALPHA;
    case GL_RGB: return 1 << RED | 1 << GREEN | 1 << BLUE;
    case GL_ALPHA: return 1 << ALPHA;
    case GL_LUMINANCE_ALPHA: return 1 << RED | 1 << ALPHA;
    case GL_LUMINANCE:
    case GL_INTENSITY: return 1 << RED;
    default: return 0;
    }
}

int base_format_bits(GLenum base_format, GLenum component)
{
    bool is_whole = base_format == component;
    switch (component) {
    case GL_RED:
    case GL_GREEN:
    case GL_BLUE: return base_format == GL_RGB || base_format == GL_RGBA ? 8 : 0;
    case GL_ALPHA: return base_format_channels(base_format) >> ALPHA ? 8 : 0;
    case GL_LUMINANCE: return is_whole || base_format == GL_LUMINANCE_ALPHA ? 8 : 0;
    case GL_DEPTH_COMPONENT: return is_whole || base_format == GL_DEPTH_STENCIL ? 24 : 0;
    case GL_STENCIL_INDEX: return is_whole || base_format == GL_DEPTH_STENCIL ? 8 : 0;
    default: return is_whole ? 8 : 0;
    }
}

int base_format_buffer_bits(GLenum base_format, unsigned nth)
{
    GLenum other = nth == ALPHA + 1 ? GL_DEPTH_COMPONENT : GL_STENCIL_INDEX;
    return base_format_bits(base_format, nth <= ALPHA ? GL_RED + nth : other);
}

int base_format_color_bits(GLenum base_format, unsigned nth)
{
    GLenum other = nth == LUMINANCE ? GL_LUMINANCE : GL_INTENSITY;
    return base_format_bits(base_format, nth <= ALPHA ? GL_RED + nth : other);
}
