/* A texture as the sampler reads it. Each texel is stored beside the one above it, so that one
 * 16-byte load fetches all four that a bilinear filter needs. Each level has an apron, filled as
 * the wrap modes say, so that the four are neighbours at the edges too: index 0 along an axis is
 * texel -1. Colours are expanded to RGBA as the texture environment sees them. */
#ifndef IMAGE_TEXELS_H
#define IMAGE_TEXELS_H

#include "image/texture_kind.h"
#include "support/base.h"

enum { TEXEL_FRACTION_BITS = 8, TEXEL_UNIT = 1 << TEXEL_FRACTION_BITS, LEVEL_TABLE_SIZE = 16 };

typedef struct {
    uint32_t texel, above;
} TexelPair;

/* The tables are by level, from the first that is sampled, for look_up. */
typedef struct Texels {
    _Alignas(64) float extents[3][LEVEL_TABLE_SIZE]; /* size * TEXEL_UNIT along each axis */
    int32_t starts[LEVEL_TABLE_SIZE], row_lengths[LEVEL_TABLE_SIZE];
    int32_t layer_lengths[LEVEL_TABLE_SIZE]; /* of a slice or a cube face */
    TexelPair *pairs;
    size_t size;

    TextureKind kind;
    int level_count;
    GLenum wrap[3], base_format;
    uint32_t border_color;
    int border;
    uint64_t serials[6][MAX_TEXTURE_LEVELS];
    atomic_int references;
} Texels;

#endif
