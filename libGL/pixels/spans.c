/* Spans of depths, indices and integer colours. */
#include "pixels/spans.h"

#include "pixels/fields.h"

void span_swap_bytes(uint8_t *to, const uint8_t *from, size_t size, int unit)
{
    for (size_t i = 0; i < size; i++)
        to[i] = from[i ^ (unit - 1)];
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
        indices[i] = field.is_float ? index_from_float((float)field_to_real(field, value)) : value;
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
        uint32_t value = field.is_float ? field_from_real(field, (int32_t)indices[i])
                                        : indices[i] & field.mask >> field.is_signed;
        store_field(&format, field, first + i * format.size, value, format.shares_word);
    }
}

void span_read_integers(const PixelBlock *block, int x, int y, int count, IntegerColor *colors)
{
    PixelFormat format = block->format;
    const uint8_t *first = block_address(block, x, y);
    for (int i = 0; i < count; i++)
        colors[i] = (IntegerColor){{[ALPHA] = 1}};
    for (int e = 0; e < format.count; e++) {
        Field field = field_of(&format, e);
        int channel = format.elements[e].channel;
        for (int i = 0; i < count && channel <= LUMINANCE; i++) {
            int64_t *at = colors[i].at, value = load_field(&format, field, first + i * format.size);
            if (channel == LUMINANCE)
                at[RED] = at[GREEN] = at[BLUE] = value;
            else
                at[channel] = value;
        }
    }
}

void span_write_integers(const PixelBlock *block, int x, int y, int count,
                         const IntegerColor *colors)
{
    PixelFormat format = block->format;
    uint8_t *first = block_address(block, x, y);
    for (int e = 0; e < format.count; e++) {
        Field field = field_of(&format, e);
        int channel = format.elements[e].channel;
        int64_t most = field.mask >> field.is_signed, least = field.is_signed ? -most - 1 : 0;
        for (int i = 0; i < count; i++) {
            const int64_t *at = colors[i].at;
            int64_t value = channel <= ALPHA       ? at[channel]
                            : channel == LUMINANCE ? at[RED] + at[GREEN] + at[BLUE]
                                                   : channel == PADDING_ONE;
            value = value < least ? least : value > most ? most : value;
            store_field(&format, field, first + i * format.size, value, format.packed && e > 0);
        }
    }
}
