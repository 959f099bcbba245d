/* What the sampling kernels know of a texture and of the way to filter it. */
#ifndef IMAGE_SAMPLER_H
#define IMAGE_SAMPLER_H

#include "image/image.h"
#include "image/sampling.h"
#include "image/texture_kind.h"

typedef struct Texels Texels;

enum { LEVEL_TABLE_SIZE = 16 }; /* for look_up */

typedef enum { MIPMAP_NONE, MIPMAP_NEAREST, MIPMAP_LINEAR } MipmapFilter;

typedef struct {
    bool magnifies_linearly, minifies_linearly, needs_lod;
    uint8_t mipmap; /* MIPMAP_NONE if there is only one level */
    float lod_bias, min_lod, max_lod, magnify_below;
} Filtering;

/* The wrap mode of a cube map whose filter reaches across the edges of its faces. */
#define WRAP_SEAMLESS GL_TEXTURE_CUBE_MAP_SEAMLESS

typedef struct {
    int32_t sizes[3];       /* without the border; the third counts slices, faces or layers */
    int32_t stride;         /* in words */
    int32_t layer_stride;   /* from one sample to the next, if there are several */
    const uint32_t *pixels; /* the first texel inside the border */
    Image *image;
} SampledLevel;

/* Every texture is filtered as slices of two dimensions: a 1D one has a height of 1. */
struct Sampler {
    const Format *format; /* NULL if the texture is incomplete */
    TextureKind kind;
    int axis_count;     /* that are filtered */
    bool is_layered;    /* the coordinate after those chooses a layer */
    uint8_t swizzle[4]; /* see format_swizzle */
    uint32_t one;       /* the bits that SWIZZLE_ONE gives */

    GLenum wrap[3];
    int border;            /* of texels around the image: 0 or 1 */
    RawColor border_color; /* clamped to what the format can hold */
    uint32_t border_texel; /* the same as a pixel, for formats of 8 bits and depths of 24 */

    Filtering filtering;
    float max_anisotropy;
    bool avoids_fast_paths, compares;
    float outcomes[3]; /* 1 or 0, if the reference is less than, equal to or more than the depth */

    const Texels *texels; /* a copy that is quicker to filter and gives the same bits, or NULL */
    int last_level;       /* that is filtered */
    int level_count;      /* that can be fetched; a buffer texture has one, with no image */
    SampledLevel levels[MAX_TEXTURE_LEVELS]; /* a copy may lack those past the count */
};

#endif
