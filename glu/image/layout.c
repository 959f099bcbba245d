/* Where the pixels of an image lie, and how each is stored. */
#include "image.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static const PixelType types[] = {
    {GL_BITMAP, 0, 1, 0, {0}, false},
    {GL_UNSIGNED_BYTE, 1, UINT8_MAX, 0, {0}, false},
    {GL_BYTE, 1, INT8_MAX, 0, {0}, false},
    {GL_UNSIGNED_SHORT, 2, UINT16_MAX, 0, {0}, false},
    {GL_SHORT, 2, INT16_MAX, 0, {0}, false},
    {GL_UNSIGNED_INT, 4, UINT32_MAX, 0, {0}, false},
    {GL_INT, 4, INT32_MAX, 0, {0}, false},
    {GL_FLOAT, 4, 1, 0, {0}, false},
    {GL_UNSIGNED_BYTE_3_3_2, 1, 0, 3, {3, 3, 2}, false},
    {GL_UNSIGNED_BYTE_2_3_3_REV, 1, 0, 3, {3, 3, 2}, true},
    {GL_UNSIGNED_SHORT_5_6_5, 2, 0, 3, {5, 6, 5}, false},
    {GL_UNSIGNED_SHORT_5_6_5_REV, 2, 0, 3, {5, 6, 5}, true},
    {GL_UNSIGNED_SHORT_4_4_4_4, 2, 0, 4, {4, 4, 4, 4}, false},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, 2, 0, 4, {4, 4, 4, 4}, true},
    {GL_UNSIGNED_SHORT_5_5_5_1, 2, 0, 4, {5, 5, 5, 1}, false},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, 2, 0, 4, {5, 5, 5, 1}, true},
    {GL_UNSIGNED_INT_8_8_8_8, 4, 0, 4, {8, 8, 8, 8}, false},
    {GL_UNSIGNED_INT_8_8_8_8_REV, 4, 0, 4, {8, 8, 8, 8}, true},
    {GL_UNSIGNED_INT_10_10_10_2, 4, 0, 4, {10, 10, 10, 2}, false},
    {GL_UNSIGNED_INT_2_10_10_10_REV, 4, 0, 4, {10, 10, 10, 2}, true},
};

const PixelStore tight_store = {.alignment = 1};

/* With no context, GL answers nothing and the initial value stands. */
static int get_mode(GLenum name, int initial)
{
    GLint value = initial;
    glGetIntegerv(name, &value);
    return value;
}

PixelStore pixel_store_unpacking(int dimensions)
{
    return (PixelStore){get_mode(GL_UNPACK_ALIGNMENT, 4),
                        get_mode(GL_UNPACK_ROW_LENGTH, 0),
                        get_mode(GL_UNPACK_SKIP_ROWS, 0),
                        get_mode(GL_UNPACK_SKIP_PIXELS, 0),
                        get_mode(GL_UNPACK_SWAP_BYTES, 0),
                        get_mode(GL_UNPACK_LSB_FIRST, 0),
                        dimensions == 3 ? get_mode(GL_UNPACK_IMAGE_HEIGHT, 0) : 0,
                        dimensions == 3 ? get_mode(GL_UNPACK_SKIP_IMAGES, 0) : 0};
}

PixelStore pixel_store_packing(void)
{
    return (PixelStore){.alignment = get_mode(GL_PACK_ALIGNMENT, 4),
                        .row_length = get_mode(GL_PACK_ROW_LENGTH, 0),
                        .skip_rows = get_mode(GL_PACK_SKIP_ROWS, 0),
                        .skip_pixels = get_mode(GL_PACK_SKIP_PIXELS, 0),
                        .swap_bytes = get_mode(GL_PACK_SWAP_BYTES, 0),
                        .lsb_first = get_mode(GL_PACK_LSB_FIRST, 0)};
}

void pixel_store_set_unpacking(const PixelStore *store, int dimensions)
{
    glPixelStorei(GL_UNPACK_ALIGNMENT, store->alignment);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, store->row_length);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, store->skip_rows);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, store->skip_pixels);
    glPixelStorei(GL_UNPACK_SWAP_BYTES, store->swap_bytes);
    glPixelStorei(GL_UNPACK_LSB_FIRST, store->lsb_first);
    if (dimensions == 3) {
        glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, store->image_height);
        glPixelStorei(GL_UNPACK_SKIP_IMAGES, store->skip_images);
    }
}

static int components_of(GLenum format)
{
    switch (format) {
    case GL_COLOR_INDEX:
    case GL_STENCIL_INDEX:
    case GL_DEPTH_COMPONENT:
    case GL_RED:
    case GL_GREEN:
    case GL_BLUE:
    case GL_ALPHA:
    case GL_LUMINANCE: return 1;
    case GL_LUMINANCE_ALPHA: return 2;
    case GL_RGB:
    case GL_BGR: return 3;
    case GL_RGBA:
    case GL_BGRA:
    case GL_ABGR_EXT: return 4;
    default: return 0;
    }
}

GLint image_set_format(Image *image, GLenum format, GLenum type)
{
    *image = (Image){.components = components_of(format),
                     .indexed = format == GL_COLOR_INDEX || format == GL_STENCIL_INDEX};
    for (size_t i = 0; i < sizeof types / sizeof *types; i++)
        if (types[i].name == type)
            image->type = &types[i];
    if (!image->components || !image->type || (type == GL_BITMAP && !image->indexed))
        return GLU_INVALID_ENUM;
    if (image->type->fields && (image->type->fields != image->components || format == GL_BGR))
        return GLU_INVALID_OPERATION;
    return 0;
}

void image_place(Image *image, const int size[3], const PixelStore *store, const void *data)
{
    const PixelType *type = image->type;
    size_t pixel_bits = type->size ? 8 * type->size * (type->fields ? 1 : image->components) : 1;
    size_t row_bytes = (pixel_bits * (store->row_length > 0 ? store->row_length : size[0]) + 7) / 8;
    size_t skipped_bits = pixel_bits * store->skip_pixels;
    memcpy(image->size, size, sizeof image->size);
    image->row_bytes = (row_bytes + store->alignment - 1) / store->alignment * store->alignment;
    image->layer_bytes =
        image->row_bytes * (store->image_height > 0 ? store->image_height : size[1]);
    image->first_bit = skipped_bits % 8;
    image->swap_bytes = store->swap_bytes && type->size > 1;
    image->lsb_first = store->lsb_first;
    image->pixels = (unsigned char *)data;
    if (data)
        image->pixels += store->skip_images * image->layer_bytes +
                         store->skip_rows * image->row_bytes + skipped_bits / 8;
}

bool image_allocate(Image *image, const int size[3])
{
    image_place(image, size, &tight_store, NULL);
    image->pixels = calloc((size_t)size[1] * size[2], image->row_bytes);
    return image->pixels != NULL;
}

static uint32_t load_element(const Image *image, const unsigned char *row, size_t index)
{
    if (image->type->size == 0) {
        size_t bit = index + image->first_bit;
        return row[bit / 8] >> (image->lsb_first ? bit % 8 : 7 - bit % 8) & 1;
    }
    if (image->type->size == 1)
        return row[index];
    if (image->type->size == 2) {
        uint16_t element;
        memcpy(&element, row + 2 * index, 2);
        return image->swap_bytes ? __builtin_bswap16(element) : element;
    }
    uint32_t element;
    memcpy(&element, row + 4 * index, 4);
    return image->swap_bytes ? __builtin_bswap32(element) : element;
}

static void store_element(const Image *image, unsigned char *row, size_t index, uint32_t element)
{
    if (image->type->size == 0) {
        size_t bit = index + image->first_bit;
        int shift = image->lsb_first ? bit % 8 : 7 - bit % 8;
        row[bit / 8] = (row[bit / 8] & ~(1U << shift)) | element << shift;
    } else if (image->type->size == 1) {
        row[index] = element;
    } else if (image->type->size == 2) {
        uint16_t half = image->swap_bytes ? __builtin_bswap16(element) : element;
        memcpy(row + 2 * index, &half, 2);
    } else {
        element = image->swap_bytes ? __builtin_bswap32(element) : element;
        memcpy(row + 4 * index, &element, 4);
    }
}

static int field_shift(const PixelType *type, int field)
{
    int before = 0;
    for (int i = 0; i < field; i++)
        before += type->bits[i];
    return type->low_end ? before : 8 * type->size - before - type->bits[field];
}

typedef union {
    uint32_t element;
    float value;
} FloatBits;

static double element_value(GLenum type, uint32_t element)
{
    switch (type) {
    case GL_BYTE: return (int8_t)element;
    case GL_SHORT: return (int16_t)element;
    case GL_INT: return (int32_t)element;
    case GL_FLOAT: return (FloatBits){.element = element}.value;
    default: return element;
    }
}

void image_add_row(const Image *image, int y, int z, double weight, double *sums)
{
    const PixelType *type = image->type;
    const unsigned char *row = image->pixels + z * image->layer_bytes + y * image->row_bytes;
    size_t width = image->size[0], count = width * image->components;
    if (type->fields) {
        for (int field = 0; field < type->fields; field++) {
            uint32_t mask = (1U << type->bits[field]) - 1, shift = field_shift(type, field);
            for (size_t x = 0; x < width; x++)
                sums[x * type->fields + field] +=
                    (load_element(image, row, x) >> shift & mask) * (weight / mask);
        }
        return;
    }
    double scale = image->indexed ? weight : weight / type->one;
    if (type->name == GL_UNSIGNED_BYTE) {
        for (size_t i = 0; i < count; i++)
            sums[i] += row[i] * scale;
        return;
    }
    for (size_t i = 0; i < count; i++)
        sums[i] += element_value(type->name, load_element(image, row, i)) * scale;
}

/* Halves go up even when the arithmetic before has left them a little short. NaN gives `low`. */
static inline int64_t round_into(double value, double low, double high)
{
    value = value > low ? value : low;
    value = value < high ? value : high;
    return (int64_t)(value - low + 0.500001) + (int64_t)low;
}

void image_write_row(const Image *image, int y, int z, const double *values)
{
    const PixelType *type = image->type;
    unsigned char *row = image->pixels + z * image->layer_bytes + y * image->row_bytes;
    size_t width = image->size[0], count = width * image->components;
    double scale = image->indexed ? 1 : type->one;
    if (type->fields) {
        for (size_t x = 0; x < width; x++) {
            uint32_t element = 0;
            for (int field = 0; field < type->fields; field++) {
                double one = (1 << type->bits[field]) - 1;
                element |= round_into(*values++ * one, 0, one) << field_shift(type, field);
            }
            store_element(image, row, x, element);
        }
    } else if (type->name == GL_UNSIGNED_BYTE) {
        for (size_t i = 0; i < count; i++)
            row[i] = round_into(values[i] * scale, 0, UINT8_MAX);
    } else if (type->name == GL_FLOAT) {
        for (size_t i = 0; i < count; i++)
            store_element(image, row, i, (FloatBits){.value = values[i]}.element);
    } else {
        bool is_signed = type->name == GL_BYTE || type->name == GL_SHORT || type->name == GL_INT;
        double low = is_signed ? -type->one - 1 : 0;
        for (size_t i = 0; i < count; i++)
            store_element(image, row, i, round_into(values[i] * scale, low, type->one));
    }
}
