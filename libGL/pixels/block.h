/* A box of pixels in memory: the source or the destination of a transfer. */
#ifndef PIXELS_BLOCK_H
#define PIXELS_BLOCK_H

#include "image/image.h"
#include "pixels/format.h"
#include "pixels/modes.h"

typedef struct {
    int width, height, depth;
} Extent;

typedef struct {
    PixelFormat format;
    uint8_t *first; /* the bottom left pixel of the first slice; NULL if there are no pixels */
    ptrdiff_t row_stride, slice_stride; /* in bytes */
    int first_bit;                      /* of GL_BITMAP pixels, from 0 to 7 */
    int width, height, depth;
} PixelBlock;

/* Lays a block out by the storage modes (section 3.6.4), all but its address: `first` stays NULL.
 * Its pixels are the bytes from `*begin` up to `*end`; SIZE_MAX if no memory could hold them. */
PixelBlock block_lay_out(PixelFormat format, const PixelStore *store, int dimensions, Extent size,
                         size_t *begin, size_t *end);

/* One layer of an image, which must have been prepared, or rows of words like an image's. The first
 * has the image's layers for its slices. */
PixelBlock block_of_image(const Image *image, int layer);
PixelBlock block_of_words(uint32_t *words, int width, int height, const Format *format);

/* `area` lies inside the block. */
PixelBlock block_crop(PixelBlock block, Rect area);

static inline PixelBlock block_slice(PixelBlock block, int slice)
{
    block.first += slice * block.slice_stride;
    block.depth = 1;
    return block;
}

static inline PixelBlock block_half(PixelBlock block, PixelKind kind)
{
    if (block.first && block.format.kind == PIXELS_DEPTH_STENCIL && kind == PIXELS_STENCIL)
        block.first += block.format.size - sizeof(uint32_t);
    block.format = pixel_format_half(block.format, kind);
    return block;
}

static inline bool block_is_empty(const PixelBlock *block)
{
    return !block->first || block->width <= 0 || block->height <= 0 || block->depth <= 0;
}

/* For GL_BITMAP pixels, the start of the row. */
static inline uint8_t *block_address(const PixelBlock *block, int x, int y)
{
    return block->first + y * block->row_stride + (ptrdiff_t)x * block->format.size;
}

/* The bytes of a block under PIXEL_STORE_TIGHT, and a copy of it so stored. */
size_t block_tight_size(const PixelBlock *block);
void block_copy_tight(const PixelBlock *block, uint8_t *out);

#endif
