/* Keeping a compressed texture's blocks and its decoded image in step. */
#ifndef PIXELS_COMPRESSED_IMAGE_H
#define PIXELS_COMPRESSED_IMAGE_H

#include "image/image.h"
#include "pixels/compression.h"

/* One layer of an image, and all the blocks of that layer. */
typedef struct {
    const Image *image;
    int layer;
    uint8_t *blocks;
} CompressedSlice;

/* Fills the prepared pixels of every block that `area` touches. With `encodes`, the blocks are
 * first made from those pixels, so that sampling shows what glGetCompressedTexImage gives. */
void compressed_refresh(CompressedSlice slice, Rect area, bool encodes);

#endif
