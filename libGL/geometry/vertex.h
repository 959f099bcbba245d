/* What a vertex is made of, on its way into the pipeline and on its way out. */
#ifndef GEOMETRY_VERTEX_H
#define GEOMETRY_VERTEX_H

#include "fragment/rectangle.h"

/* A side's material. MATERIAL_SHININESS holds the shininess and then the three colour indices. */
enum {
    MATERIAL_AMBIENT,
    MATERIAL_DIFFUSE,
    MATERIAL_SPECULAR,
    MATERIAL_EMISSION,
    MATERIAL_SHININESS,
    MATERIAL_COUNT
};

/* Each attribute is a Vec4; scalars use its first component. An integer attribute keeps its
 * bits there. The commonest come first, because glVertex copies those without asking. */
typedef enum {
    ATTRIB_POSITION,
    ATTRIB_COLOR,
    ATTRIB_NORMAL,
    ATTRIB_TEXCOORD0,
    ATTRIB_EDGE_FLAG = ATTRIB_TEXCOORD0 + MAX_TEXTURE_UNITS,
    ATTRIB_SECONDARY_COLOR,
    ATTRIB_FOG_COORD,
    ATTRIB_INDEX,
    ATTRIB_GENERIC0, /* where it has an array, that stands in for the position's */
    ATTRIB_FRONT_MATERIAL = ATTRIB_GENERIC0 + MAX_GENERIC_ATTRIBS,
    ATTRIB_BACK_MATERIAL = ATTRIB_FRONT_MATERIAL + MATERIAL_COUNT,
    ATTRIB_COUNT = ATTRIB_BACK_MATERIAL + MATERIAL_COUNT,
    ARRAY_COUNT = ATTRIB_FRONT_MATERIAL, /* those that a vertex array can supply */
} Attrib;

typedef uint64_t AttribSet;

#define ATTRIB_BIT(attrib) ((AttribSet)1 << (attrib))
#define MATERIAL_ATTRIBS (ATTRIB_BIT(ATTRIB_COUNT) - ATTRIB_BIT(ATTRIB_FRONT_MATERIAL))

static inline Attrib first_attrib(AttribSet set)
{
    return __builtin_ctzll(set);
}

static inline int count_attribs(AttribSet set)
{
    int count = 0;
    for (; set; set &= set - 1)
        count++;
    return count;
}

/* A vertex shader's inputs: component c of attribute a is slot 4 * a + c, and then come these.
 * Generic attribute 0 is read as ATTRIB_POSITION. */
enum { SLOT_VERTEX_ID = 4 * ARRAY_COUNT, SLOT_INSTANCE_ID };

/* The vertices between one glBegin and its glEnd. */
typedef struct {
    GLenum mode;
    uint32_t first, count;
} Primitive;

#endif
