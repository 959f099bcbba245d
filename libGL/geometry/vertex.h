/* What a vertex is made of, on its way into the pipeline and on its way out. */
#ifndef GEOMETRY_VERTEX_H
#define GEOMETRY_VERTEX_H

#include "support/base.h"

/* A side's material. MATERIAL_SHININESS holds the shininess and then the three colour indices. */
enum {
    MATERIAL_AMBIENT,
    MATERIAL_DIFFUSE,
    MATERIAL_SPECULAR,
    MATERIAL_EMISSION,
    MATERIAL_SHININESS,
    MATERIAL_COUNT
};

/* Each attribute is a Vec4; scalars use its first component. The commonest come first, because
 * glVertex copies them only as far as the last one in use. */
typedef enum {
    ATTRIB_POSITION,
    ATTRIB_COLOR,
    ATTRIB_NORMAL,
    ATTRIB_TEXCOORD0,
    ATTRIB_EDGE_FLAG = ATTRIB_TEXCOORD0 + MAX_TEXTURE_UNITS,
    ATTRIB_SECONDARY_COLOR,
    ATTRIB_FOG_COORD,
    ATTRIB_INDEX,
    ATTRIB_FRONT_MATERIAL,
    ATTRIB_BACK_MATERIAL = ATTRIB_FRONT_MATERIAL + MATERIAL_COUNT,
    ATTRIB_COUNT = ATTRIB_BACK_MATERIAL + MATERIAL_COUNT,
    ARRAY_COUNT = ATTRIB_FRONT_MATERIAL, /* those that a vertex array can supply */
} Attrib;

typedef uint32_t AttribSet; /* 1 << Attrib */

enum { MATERIAL_ATTRIBS = (1u << ATTRIB_COUNT) - (1u << ATTRIB_FRONT_MATERIAL) };

/* The vertices between one glBegin and its glEnd. */
typedef struct {
    GLenum mode;
    uint32_t first, count;
} Primitive;

/* A lit, clipped and projected vertex, as the raster position, feedback and selection use it. */
typedef struct {
    Vec4 window; /* x and y in pixels, depth from 0 to 1, and the clip w */
    Vec4 color;  /* in colour-index mode, the index first */
    Vec4 secondary_color;
    Vec4 texcoords[MAX_TEXTURE_UNITS];
    float fog_distance;
} WindowVertex;

#endif
