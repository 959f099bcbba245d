/* S3TC and RGTC: blocks of 4 x 4 texels, to and from an image's words. Textures are sampled
 * decoded. */
#ifndef PIXELS_COMPRESSION_H
#define PIXELS_COMPRESSION_H

#include "image/format.h"

enum { COMPRESSED_EDGE = 4, COMPRESSED_TEXELS = 16 };

static inline int compressed_block_size(const Format *format)
{
    return format->compression == COMPRESSION_DXT1 || format->base == GL_RED ? 8 : 16;
}

static inline size_t compressed_row_size(const Format *format, int width)
{
    return round_up(width, COMPRESSED_EDGE) / COMPRESSED_EDGE * compressed_block_size(format);
}

static inline size_t compressed_slice_size(const Format *format, int width, int height)
{
    return round_up(height, COMPRESSED_EDGE) / COMPRESSED_EDGE * compressed_row_size(format, width);
}

/* Any bytes are a valid block. The rows of its texels are `stride` words apart. */
void compressed_decode(const Format *format, const uint8_t *block, uint32_t *texels,
                       ptrdiff_t stride);

/* Takes the ends of the colours' range, and for each texel the nearest value between them. */
void compressed_encode(const Format *format, const uint32_t texels[COMPRESSED_TEXELS],
                       uint8_t *block);

#endif
