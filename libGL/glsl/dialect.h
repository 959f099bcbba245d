/* Which GLSL a shader is written in: its version, its profile and its extensions. */
#ifndef GLSL_DIALECT_H
#define GLSL_DIALECT_H

#include "glsl/glsl.h"

typedef enum {
    NO_EXTENSION,
    COMPATIBILITY,
    DRAW_BUFFERS,
    DRAW_INSTANCED,
    ATTRIB_LOCATIONS,
    UNIFORM_LOCATIONS,
    COORD_CONVENTIONS,
    SEPARATE_SHADERS,
    BIT_ENCODING,
    TEXTURE_LOD,
    PACK_420,
    MULTISAMPLE_TEXTURES,
    TEXTURE_RECTANGLES,
    UNIFORM_BLOCKS,
    TEXTURE_ARRAYS,
    ES_DERIVATIVES,
    EXTENSION_COUNT
} Extension;

enum { NO_VERSION = 999 }; /* for what only an extension brings */

typedef struct {
    int version; /* 110 for GLSL ES 1.00, which grew out of that */
    bool is_es, is_compatibility, is_stated;
    unsigned enabled, warned; /* 1 << extension */
} Dialect;

static inline bool dialect_has(const Dialect *dialect, int version, Extension extension)
{
    return dialect->version >= version || dialect->enabled >> extension & 1;
}

/* 1.10 has a few freedoms that 1.20 and GLSL ES took away. */
static inline bool is_first_version(const Dialect *dialect)
{
    return dialect->version == 110 && !dialect->is_es;
}

/* The fixed pipeline's state, attributes and varyings. */
static inline bool has_fixed_function(const Dialect *dialect)
{
    return dialect->is_compatibility || dialect->enabled >> COMPATIBILITY & 1;
}

const char *extension_name(Extension extension);
bool extension_is_offered(Extension extension, const Dialect *dialect, const GlslOptions *options);

const char *stage_name(Stage stage);
int vertices_of_primitive(GLenum input_mode); /* 0 if a geometry shader cannot take it */

#endif
