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
    {GL_RG, PIXELS_COLOR, 2, {RED, GREEN}},
};

/* Each integer format, and the one whose channels it has. */
static const uint16_t integer_formats[][2] = {
    {GL_RGBA_INTEGER, GL_RGBA},
    {GL_RGB_INTEGER, GL_RGB},
    {GL_RG_INTEGER, GL_RG},
    {GL_RED_INTEGER, GL_RED},
    {GL_GREEN_INTEGER, GL_GREEN},
    {GL_BLUE_INTEGER, GL_BLUE},
    {GL_ALPHA_INTEGER, GL_ALPHA},
    {GL_BGR_INTEGER, GL_BGR},
    {GL_BGRA_INTEGER, GL_BGRA},
    {GL_LUMINANCE_INTEGER_EXT, GL_LUMINANCE},
    {GL_LUMINANCE_ALPHA_INTEGER_EXT, GL_LUMINANCE_ALPHA},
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
    {.name = GL_HALF_FLOAT, .size = 2},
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
    {GL_UNSIGNED_INT_10F_11F_11F_REV, 4, 3, {11, 11, 10}, true},
    {GL_UNSIGNED_INT_5_9_9_9_REV, 4, 3, {9, 9, 9}, true},
    {GL_FLOAT_32_UNSIGNED_INT_24_8_REV, 4, 2, {32, 8}, true},
};

static const FormatRow *find_format(GLenum name)
{
    for (size_t i = 0; name > GL_ABGR_EXT && i < COUNT_OF(integer_formats); i++)
        if (integer_formats[i][0] == name)
            name = integer_formats[i][1];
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

bool pixel_format_is_integer(GLenum format)
{
    const FormatRow *row = find_format(format);
    return row && row->name != format;
}

static Packing packing_of(const TypeRow *type)
{
    return type->name == GL_UNSIGNED_INT_10F_11F_11F_REV ? PACKED_FLOATS
           : type->name == GL_UNSIGNED_INT_5_9_9_9_REV   ? PACKED_SHARED_EXPONENT
           : type->fields                                ? PACKED_INTEGERS
                                                         : NOT_PACKED;
}

static GLenum check_pair(const FormatRow *format, bool is_integer, const TypeRow *type)
{
    if (!type)
        return GL_INVALID_ENUM;
    if (!format)
        return type->fields ? GL_INVALID_OPERATION : GL_INVALID_ENUM;
    if (type->name == GL_BITMAP && format->kind != PIXELS_INDEX && format->kind != PIXELS_STENCIL)
        return GL_INVALID_ENUM;
    bool is_for_depth_stencil = type->fields == 2;
    if (format->kind == PIXELS_DEPTH_STENCIL)
        return is_for_depth_stencil ? GL_NO_ERROR : GL_INVALID_ENUM;
    if (type->fields &&
        (type->fields != format->count || is_for_depth_stencil || format->name == GL_BGR))
        return GL_INVALID_OPERATION;
    if (is_integer && packing_of(type) > PACKED_INTEGERS)
        return GL_INVALID_OPERATION;
    return is_integer && (type->name == GL_FLOAT || type->name == GL_HALF_FLOAT) ? GL_INVALID_ENUM
                                                                                 : GL_NO_ERROR;
}

static GLenum unsigned_type(int size)
{
    return size == 1 ? GL_UNSIGNED_BYTE : size == 2 ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT;
}

GLenum pixel_format_describe(GLenum format_name, GLenum type_name, PixelFormat *described)
{
    const FormatRow *format = find_format(format_name);
    const TypeRow *type = find_type(type_name);
    bool is_integer = format && format->name != format_name;
    GLenum error = check_pair(format, is_integer, type);
    if (error != GL_NO_ERROR)
        return error;
    *described = (PixelFormat){.kind = format->kind,
                               .type = type->fields ? unsigned_type(type->size) : type_name,
                               .type_size = type->size,
                               .size = type->fields ? type->size : type->size * format->count,
                               .count = format->count,
                               .packed = packing_of(type),
                               .is_integer = is_integer};
    if (type_name == GL_FLOAT_32_UNSIGNED_INT_24_8_REV)
        described->size = 8;
    for (int i = 0, used = 0; i < format->count; used += type->bits[i++]) {
        int shift = type->reversed ? used % 32 : 8 * type->size - used - type->bits[i];
        described->elements[i] = (PixelElement){format->channels[i], shift, type->bits[i]};
    }
    return GL_NO_ERROR;
}

PixelFormat pixel_format_half(PixelFormat format, PixelKind kind)
{
    if (format.kind != PIXELS_DEPTH_STENCIL)
        return format;
    bool has_two_words = format.size == 8;
    format.kind = kind;
    format.count = 1;
    format.shares_word = kind == PIXELS_STENCIL && !has_two_words;
    format.elements[0] = format.elements[kind == PIXELS_STENCIL];
    if (has_two_words && kind == PIXELS_DEPTH) {
        format.type = GL_FLOAT;
        format.packed = NOT_PACKED;
    }
    return format;
}

static GLenum element_type(const Format *stored)
{
    int size = layout_fields[stored->layout][0].bits / 8;
    if (stored->number == NUMBER_FLOAT)
        return size == 2 ? GL_HALF_FLOAT : GL_FLOAT;
    bool is_signed = stored->number == NUMBER_SNORM || stored->number == NUMBER_INT;
    return unsigned_type(size) - is_signed; /* each signed type comes just before */
}

PixelFormat pixel_format_of_image(const Format *stored)
{
    const LayoutField *fields = layout_fields[stored->layout];
    PixelFormat format = {.kind = stored->channels                   ? PIXELS_COLOR
                                  : stored->base == GL_COLOR_INDEX   ? PIXELS_INDEX
                                  : stored->base == GL_STENCIL_INDEX ? PIXELS_STENCIL
                                                                     : PIXELS_DEPTH,
                          .type = GL_UNSIGNED_INT,
                          .type_size = 4,
                          .size = 4 * stored->words,
                          .packed = stored->layout == LAYOUT_11_11_10  ? PACKED_FLOATS
                                    : stored->layout == LAYOUT_9_9_9_5 ? PACKED_SHARED_EXPONENT
                                                                       : PACKED_INTEGERS,
                          .is_integer = format_is_integer(stored)};
    format.keeps_range = format.is_symmetric = stored->channels && stored->number != NUMBER_UNORM;
    int bits = fields[0].bits;
    if (bits == 16 || bits == 32 || (stored->layout == LAYOUT_8888 && !format_is_unorm8(stored))) {
        format.packed = NOT_PACKED;
        format.type = element_type(stored);
        format.type_size = bits / 8;
    }
    for (int c = RED; c <= ALPHA && fields[c].bits; c++, format.count++) {
        int shift = fields[c].shift;
        if (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ && !format.packed)
            shift = 32 - bits - shift;
        bool is_there = !stored->channels || stored->channels >> c & 1;
        format.elements[format.packed ? c : (32 * fields[c].word + shift) / bits] =
            (PixelElement){is_there     ? c
                           : c == ALPHA ? PADDING_ONE
                                        : PADDING_ZERO,
                           shift, fields[c].bits};
    }
    return format;
}

void pixel_format_take_luminance_from_red(PixelFormat *format)
{
    if (format->elements[0].channel == LUMINANCE)
        format->elements[0].channel = RED;
}

void pixel_format_preferred(const Format *stored, GLenum *format, GLenum *type)
{
    bool is_integer = format_is_integer(stored);
    *format = stored->base == GL_RED || stored->base == GL_RG ? stored->base : GL_RGBA;
    for (size_t i = 0; is_integer && i < COUNT_OF(integer_formats); i++)
        if (integer_formats[i][1] == *format)
            *format = integer_formats[i][0];
    *type = element_type(stored);
    if (stored->layout == LAYOUT_10_10_10_2) {
        *type = GL_UNSIGNED_INT_2_10_10_10_REV;
    } else if (stored->layout == LAYOUT_11_11_10) {
        *format = GL_RGB;
        *type = GL_UNSIGNED_INT_10F_11F_11F_REV;
    }
}
