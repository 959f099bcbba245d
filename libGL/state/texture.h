/* Texture objects and units. A change to either sets DIRTY_TEXTURE; enabling a target or changing
 * coordinate generation sets DIRTY_GEOMETRY too. */
#ifndef STATE_TEXTURE_H
#define STATE_TEXTURE_H

#include "image/image.h"
#include "image/texture_kind.h"

typedef struct Context Context;

/* A level of a texture, or a renderbuffer's storage. Its sizes are its images': a 1D array has a
 * height of 1, and its layers are its depth. Face f of a cube map is layer f of an image of six,
 * which all faces of one shape share. */
typedef struct {
    Image *image;         /* colour or depth, border included; NULL if undefined or empty */
    Image *stencil;       /* for GL_DEPTH_STENCIL */
    const Format *format; /* NULL if undefined */
    GLenum internal_format, base_format;
    int width, height, depth; /* border included, along the axes that the texture has */
    int border;
    bool multisampled, has_fixed_sample_locations;
    uint8_t *blocks; /* of a compressed format, as they were given */
} TextureLevel;

/* What a sampler object overrides. */
typedef struct {
    RawColor border_color; /* not clamped; integers if glTexParameterI set it */
    GLenum min_filter, mag_filter, wrap[3];
    GLenum compare_mode, compare_function;
    float min_lod, max_lod, lod_bias;
    float max_anisotropy; /* from 1 to MAX_ANISOTROPY */
} SamplingParameters;

typedef struct {
    SamplingParameters sampling;
    GLenum depth_mode, swizzle[4];
    float priority;
    int base_level, max_level;
    bool generate_mipmap;
} TextureParameters;

typedef struct SamplerObject {
    GLuint name;
    atomic_int references;
    SamplingParameters sampling;
} SamplerObject;

typedef struct Texture {
    GLuint name;
    atomic_int references;
    TextureKind kind;
    TextureParameters parameters;
    int immutable_levels; /* 0 unless glTexStorage made it */

    /* A buffer texture's texels, or NULL: see format_unpack_element. Their format is level 0's,
     * which has no image and no size. */
    struct Buffer *buffer;

    /* The pipeline's copy, laid out for filtering. It follows Image.serial and Image.changed, so
     * images may be written or replaced at any time. Let go of it with texels_release. */
    struct Texels *texels;
    int large_copies; /* how often a shader has had most of one level copied */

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
    SamplerObject *sampler;             /* or NULL */
    bool enabled[FIXED_TEXTURE_KINDS];
    TextureEnvironment environment;
    TexGen texgen[4];
    float lod_bias;
} TextureUnit;

/* The fixed pipeline uses the first MAX_TEXTURE_UNITS units. */
typedef struct {
    TextureUnit units[MAX_IMAGE_UNITS];
    int active_unit;
    int units_used; /* those from this one on have never been active or had a sampler */
} TextureGroup;

/* A context's own textures, which no attribute stack holds. */
typedef struct {
    Texture *defaults[TEXTURE_KIND_COUNT];
    TextureLevel proxies[TEXTURE_KIND_COUNT][MAX_TEXTURE_LEVELS];
} ContextTextures;

typedef struct {
    GLenum target, proxy, binding;
    int dimensions; /* that are filtered; an array has one more */
    int faces, largest_size;
    bool is_array, is_multisampled, has_mipmaps;
} TextureKindInfo;

extern const TextureKindInfo texture_kinds[TEXTURE_KIND_COUNT];

/* With one reference. NULL when memory runs out. */
Texture *texture_create(GLuint name, TextureKind kind, bool is_core);
SamplerObject *sampler_object_create(GLuint name);

/* Both take NULL. */
void texture_release(void *texture);
void sampler_object_release(void *sampler);

/* Stores an object in a binding, counting references. Either may be NULL. */
void texture_assign(Texture **binding, Texture *texture);
void sampler_object_assign(SamplerObject **binding, SamplerObject *sampler);

/* The kind that glBindTexture's target, or its proxy, names; TEXTURE_KIND_COUNT if none. */
TextureKind texture_kind_of(GLenum target);
TextureKind texture_kind_of_proxy(GLenum target);

/* How many levels a kind of texture can have. */
int texture_level_count(TextureKind kind);

/* Gives a level, or a renderbuffer, the shape of `wanted` and images to match, of undefined
 * content. False, with nothing changed, when memory runs out. The shared objects must be locked. */
bool texture_level_define(Context *ctx, Texture *texture, int face, int level, TextureLevel wanted);
bool renderbuffer_storage_define(Context *ctx, TextureLevel *storage, TextureLevel wanted);
void texture_level_release(TextureLevel *level);

/* The bytes of TextureLevel.blocks. */
size_t texture_level_compressed_size(const TextureLevel *level);

/* Whether there is anything inside the border. */
bool texture_level_has_texels(TextureKind kind, const TextureLevel *level);

/* The shape of the level below `level`. False if there is none. */
bool texture_next_level(TextureKind kind, const TextureLevel *level, TextureLevel *next);

/* GL_TEXTURE_BASE_LEVEL and GL_TEXTURE_MAX_LEVEL, within what immutable storage has. */
int texture_base_level(const Texture *texture);
int texture_max_level(const Texture *texture);

/* Whether the base level has an image, and in a cube map the same sort on every face. */
bool texture_base_is_complete(const Texture *texture);

/* What a unit samples. */
typedef struct {
    Texture *texture;
    const Format *format;
    const SamplingParameters *sampling; /* the sampler object's, or else the texture's */
    int first_level, last_level;        /* that filtering uses; the same without a mipmap filter */
    int last_defined_level;             /* that can be fetched from, whatever the filter */
    float lod_bias;                     /* with the unit's, and clamped */

    /* As format_swizzle gives it, after the depth mode and GL_TEXTURE_SWIZZLE. */
    uint8_t swizzle[4];
} SampledTexture;

/* False if the unit's texture of that kind is incomplete (section 3.8.14); `texture` and `sampling`
 * are set even so. The shared objects must be locked, or not shared. */
bool texture_unit_resolve(const TextureUnit *unit, TextureKind kind, SampledTexture *sampled);

/* How many texels a buffer texture has. */
int texture_buffer_length(const Texture *texture);

#endif
