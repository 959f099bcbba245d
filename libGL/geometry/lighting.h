/* Lighting and texture coordinate generation, for a vector of vertices in eye coordinates. */
#ifndef GEOMETRY_LIGHTING_H
#define GEOMETRY_LIGHTING_H

#include "geometry/stage.h"

typedef struct {
    Vectors object, eye, normal;
    VertexGroup group;
    int first; /* the number of the first vertex */
} EyeVertices;

/* These store their results among the stage's values. */
void light_vertices(GeometryStage *stage, const EyeVertices *vertices) KERNEL(light_vertices);
void make_texcoords(GeometryStage *stage, const EyeVertices *vertices, int unit)
    KERNEL(make_texcoords);

ALWAYS_INLINE Vectors clamp_color(const GeometryState *state, Vectors color)
{
    UNROLLED_FOR (int i = 0; i < 4; i++)
        color.c[i] = clamp(color.c[i], state->color_low, state->color_high);
    return color;
}

/* Keeps the fraction, and as many whole bits as the colour buffer has. */
ALWAYS_INLINE Vectors mask_index(Floats index)
{
    const float count = INDEX_MAX + 1;
    return (Vectors){{clamp(index - round_down(index / count) * count, 0, count)}};
}

#endif
