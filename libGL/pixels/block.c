#include "pixels/block.h"

#include "pixels/spans.h"

#include <string.h>

/* a * b + c, which stays at SIZE_MAX once it has passed what a pointer can be moved by. */
static size_t multiply_add(size_t a, size_t b, size_t c)
{
    size_t result;
    bool overflows = __builtin_mul_overflow(a, b, &result) ||
                     __builtin_add_overflow(result, c, &result) || result > PTRDIFF_MAX / 2;
    return overflows ? SIZE_MAX : result;
}

static size_t bytes_of_pixels(const PixelFormat *format, size_t count)
{
    return format->size ? multiply_add(count, format->size, 0) : (count + 7) / 8;
}

PixelBlock block_lay_out(PixelFormat format, const PixelStore *store, int dimensions, Extent size,
                         size_t *begin, size_t *end)
{
    format.swap_bytes = store->swap_bytes && format.type_size > 1;
    format.lsb_first = store->lsb_first;
    size_t row = bytes_of_pixels(&format, store->row_length ? store->row_length : size.width);
    if (row != SIZE_MAX)
        row = (row + store->alignment - 1) & -(size_t)store->alignment;
    size_t slice = 0;
    if (dimensions == 3)
        slice = multiply_add(row, store->image_height ? store->image_height : size.height, 0);
    int first_bit = format.size ? 0 : store->skip_pixels % 8;

    *begin = bytes_of_pixels(&format, store->skip_pixels - first_bit);
    *begin = multiply_add(store->skip_rows, row, *begin);
    *begin = multiply_add(store->skip_images, slice, *begin);
    if (size.width > 0 && size.height > 0 && size.depth > 0) {
        *end = multiply_add(1, bytes_of_pixels(&format, (size_t)first_bit + size.width), *begin);
        *end = multiply_add(size.height - 1, row, *end);
        *end = multiply_add(size.depth - 1, slice, *end);
    } else {
        *begin = *end = 0;
    }
    return (PixelBlock){format,    NULL,       (ptrdiff_t)row, (ptrdiff_t)slice,
                        first_bit, size.width, size.height,    size.depth};
}

PixelBlock block_of_words(uint32_t *words, int width, int height, const Format *format)
{
    return (PixelBlock){.format = pixel_format_of_image(format),
                        .first = (uint8_t *)words,
                        .row_stride = (ptrdiff_t)sizeof *words * width * format->words,
                        .width = width,
                        .height = height,
                        .depth = 1};
}

PixelBlock block_of_image(const Image *image, int layer)
{
    PixelBlock block =
        block_of_words(image_row(image, layer, 0), image->width, image->height, image->format);
    block.slice_stride = image->layer_stride * (ptrdiff_t)sizeof(uint32_t);
    block.row_stride = image->storage.stride * (ptrdiff_t)sizeof(uint32_t);
    return block;
}

PixelBlock block_crop(PixelBlock block, Rect area)
{
    block.first = block_address(&block, area.left, area.bottom);
    if (block.format.size == 0) {
        size_t bit = (size_t)block.first_bit + area.left;
        block.first += bit / 8;
        block.first_bit = bit % 8;
    }
    block.width = area.right - area.left;
    block.height = area.top - area.bottom;
    return block;
}

size_t block_tight_size(const PixelBlock *block)
{
    if (block_is_empty(block))
        return 0;
    size_t row = bytes_of_pixels(&block->format, block->width);
    return multiply_add(multiply_add(row, block->height, 0), block->depth, 0);
}

static unsigned high_bit_first(const PixelBlock *block, unsigned byte)
{
    return block->format.lsb_first ? reverse_bits(byte) : byte;
}

static void copy_bits(const PixelBlock *block, const uint8_t *from, uint8_t *to, size_t size)
{
    size_t readable = bytes_of_pixels(&block->format, (size_t)block->first_bit + block->width);
    for (size_t i = 0; i < size; i++) {
        unsigned next = i + 1 < readable ? high_bit_first(block, from[i + 1]) : 0;
        to[i] = (high_bit_first(block, from[i]) << 8 | next) >> (8 - block->first_bit);
    }
}

void block_copy_tight(const PixelBlock *block, uint8_t *out)
{
    if (block_is_empty(block))
        return;
    const PixelFormat *format = &block->format;
    size_t size = bytes_of_pixels(format, block->width);
    for (int z = 0; z < block->depth; z++)
        for (int y = 0; y < block->height; y++, out += size) {
            const uint8_t *row = block_address(block, 0, y) + z * block->slice_stride;
            if (format->size == 0)
                copy_bits(block, row, out, size);
            else if (format->swap_bytes)
                span_swap_bytes(out, row, size, format->type_size);
            else
                memcpy(out, row, size);
        }
}
