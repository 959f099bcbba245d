/* A copy of a texture that is quick to filter. Each texel is stored beside the one above it, so
 * that one 16-byte load fetches all four that a bilinear filter needs. Each level has an apron,
 * filled as the wrap modes say, so that the four are neighbours at the edges too: index 0 along an
 * axis is texel -1. Colours have 8 bits, expanded to RGBA as the texture environment sees them. */
#ifndef IMAGE_TEXELS_H
#define IMAGE_TEXELS_H

#include "image/sampler.h"

enum { TEXEL_FRACTION_BITS = 8, TEXEL_UNIT = 1 << TEXEL_FRACTION_BITS };

typedef struct {
    uint32_t texel, above;
} TexelPair;

/* A view stands in for a copy that would not repay making: it has the same tables, for one level,
 * but its texels are read from the image. */
enum { VIEW_ROW_BITS = 14, VIEW_ROW_LENGTH = 1 << VIEW_ROW_BITS };

/* The tables are by level, from the first that is sampled, and have the last level twice. They can
 * be looked up from their second entry on too. */
struct Texels {
    _Alignas(64) float extents[3][2 * LEVEL_TABLE_SIZE]; /* size * TEXEL_UNIT along each axis */
    int32_t starts[2 * LEVEL_TABLE_SIZE], row_lengths[2 * LEVEL_TABLE_SIZE];
    int32_t layer_lengths[2 * LEVEL_TABLE_SIZE]; /* of a slice, a face or a layer */
    Image *image;                                /* a view's, which has no pairs */
    TexelPair *pairs;
    size_t size;

    TextureKind kind;
    int level_count;
    GLenum wrap[3];
    uint32_t border_texel;
    uint64_t serials[MAX_TEXTURE_LEVELS];
    atomic_int references;
    unsigned quiet_batches, last_batch; /* for how long a view's image has hardly changed */
};

/* Table 3.20 for texels of four bytes: the bits that stay, that take red, and that are set. */
typedef struct {
    uint32_t kept, grey, ones;
} Expansion;

static inline Expansion expansion_of(GLenum base_format)
{
    const uint32_t alpha = 0xff000000, color = ~alpha;
    switch (base_format) {
    case GL_ALPHA: return (Expansion){alpha, 0, 0};
    case GL_LUMINANCE: return (Expansion){0, color, alpha};
    case GL_LUMINANCE_ALPHA: return (Expansion){alpha, color, 0};
    case GL_INTENSITY: return (Expansion){0, color | alpha, 0};
    case GL_RED:
    case GL_RG:
    case GL_RGB: return (Expansion){color, 0, alpha};
    default: return (Expansion){color | alpha, 0, 0};
    }
}

/* Written once for vectors of any width. */
#define EXPANDED(stored, how)                                                                      \
    ((how).grey ? ((stored) & (how).kept) | (((stored) >> 16 & 255) * 0x01010101 & (how).grey) |   \
                      (how).ones                                                                   \
                : ((stored) & (how).kept) | (how).ones)

/* Whether `texels`, which may be NULL, holds what the sampler filters as it is now. */
bool texels_are_current(const Texels *texels, const Sampler *sampler);

/* Makes it so: in place, at the cost of what changed, if nothing else has a reference. The images
 * must be prepared for reading. False when memory runs out. */
bool texels_update(Texels **texels, const Sampler *sampler);

/* Makes `texels` a view of the sampler's one flat level, unless it is that already. */
bool texels_view(Texels **texels, const Sampler *sampler);

void texels_release(void *texels); /* takes NULL */

/* What all copies take up. */
size_t texels_total_size(void);

#endif
