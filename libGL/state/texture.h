/* Texture objects and units. A change to either sets DIRTY_TEXTURE; enabling a target or changing
 * coordinate generation sets DIRTY_GEOMETRY too. */
#ifndef STATE_TEXTURE_H
#define STATE_TEXTURE_H

#include "image/image.h"
#include "image/texels.h"

typedef struct Context Context;

/* Luminance and intensity are kept in red. Channels that the format lacks may hold anything. */
typedef struct {
    Image *image;   /* colour or depth, border included; NULL if undefined or empty */
    Image *stencil; /* for GL_DEPTH_STENCIL */
    GLenum internal_format, base_format;
    int width, height, depth; /* border included, along the axes that the texture has */
    int border;
} TextureLevel;

typedef struct {
    Vec4 border_color;
    GLenum min_filter, mag_filter, wrap[3];
    GLenum depth_mode, compare_mode, compare_function;
    float min_lod, max_lod, lod_bias, priority;
    int base_level, max_level;
    bool generate_mipmap;
} TextureParameters;

typedef struct Texture {
    GLuint name;
    atomic_int references;
    TextureKind kind;
    TextureParameters parameters;

    /* The pipeline's copy, laid out for filtering. It follows Image.serial and Image.changed, so
     * images may be written or replaced at any time. Let go of it with texels_release. */
    Texels *texels;

    TextureLevel levels[][MAX_TEXTURE_LEVELS]; /* six faces for a cube map, else one */
} Texture;

typedef struct {
    GLenum function, sources[3], operands[3];
    float scale;
} Combiner;

typedef struct {
    Vec4 color;
    GLenum mode;
    Combiner rgb, alpha;
} TextureEnvironment;

typedef struct {
    Vec4 object_plane, eye_plane; /* the second in eye coordinates */
    GLenum mode;
    bool enabled;
} TexGen;

typedef struct {
    Texture *bound[TEXTURE_KIND_COUNT]; /* never NULL */
    bool enabled[TEXTURE_KIND_COUNT];
    TextureEnvironment environment;
    TexGen texgen[4];
    float lod_bias;
} TextureUnit;

typedef struct {
    TextureUnit units[MAX_TEXTURE_UNITS];
    int active_unit;
} TextureGroup;

/* A context's own textures, which no attribute stack holds. */
typedef struct {
    Texture *defaults[TEXTURE_KIND_COUNT];
    TextureLevel proxies[TEXTURE_KIND_COUNT][MAX_TEXTURE_LEVELS];
} ContextTextures;

enum { CUBE_FACES = 6 };

typedef struct {
    GLenum target, proxy;
    int dimensions, faces, largest_size;
} TextureKindInfo;

extern const TextureKindInfo texture_kinds[TEXTURE_KIND_COUNT];

/* With one reference. NULL when memory runs out. */
Texture *texture_create(GLuint name, TextureKind kind);
void texture_release(void *texture); /* takes NULL */

/* Stores `texture` in a binding, counting references. Either may be NULL. */
void texture_assign(Texture **binding, Texture *texture);

/* The kind that glBindTexture's target names; TEXTURE_KIND_COUNT if none. */
TextureKind texture_kind_of(GLenum target);

/* How many levels a kind of texture can have. */
int texture_level_count(TextureKind kind);

/* Gives a level, or a renderbuffer, the shape of `wanted` and images to match, of undefined
 * content. False, with nothing changed, when memory runs out. The shared objects must be locked. */
bool texture_level_define(Context *ctx, TextureLevel *level, TextureLevel wanted, ImageKind kind);
void texture_level_release(TextureLevel *level);

/* Whether there is anything inside the border. */
bool texture_level_has_texels(TextureKind kind, const TextureLevel *level);

/* The shape of the level below `level`. False if there is none. */
bool texture_next_level(TextureKind kind, const TextureLevel *level, TextureLevel *next);

/* Whether the base level has an image, and in a cube map the same sort on every face. */
bool texture_base_is_complete(const Texture *texture);

/* Whether the texture can be sampled (section 3.8.10), and if so the levels that are. */
bool texture_is_complete(const Texture *texture, int *first_level, int *last_level);

#endif
