/* A block's texture coordinates, and from their derivatives the level of detail, section 3.8.8.
 * The derivatives are worked out for each pixel, so they do not depend on the shape of a block. */
#ifndef FRAGMENT_TEXCOORDS_H
#define FRAGMENT_TEXCOORDS_H

#include "fragment/stage.h"
#include "image/gradients.h"

ALWAYS_INLINE Sloped sloped_at(Fragments at, int row, Floats perspective, bool has_perspective)
{
    Sloped v = {plane_change(at, row), row_value(at, row + PLANE_ALONG_X),
                row_value(at, row + PLANE_ALONG_Y)};
    if (has_perspective) {
        v.value *= perspective;
        v.along_x = (v.along_x - v.value * row_value(at, ROW_Q_X)) * perspective;
        v.along_y = (v.along_y - v.value * row_value(at, ROW_Q_Y)) * perspective;
    }
    v.value += row_value(at, row + PLANE_BASE);
    return v;
}

/* `is_plain` promises two coordinates and a q of 1. */
ALWAYS_INLINE Texcoords texcoords_at(const Packet *packet, Fragments at, int unit,
                                     Floats perspective, bool has_perspective, const bool is_plain)
{
    const TextureStage *stage = &packet->state->textures[unit];
    int row = packet->state->varyings->texcoord_rows[unit];
    Texcoords coords = {.axes = {sloped_at(at, row, perspective, has_perspective),
                                 sloped_at(at, row + PLANE_ROWS, perspective, has_perspective)}};
    if (is_plain)
        return coords;
    if (stage->needs_r)
        coords.axes[2] = sloped_at(at, row + 2 * PLANE_ROWS, perspective, has_perspective);
    if (stage->texels->kind == TEXTURE_CUBE)
        return on_cube_face(coords);
    if (packet->projective_units >> unit & 1) {
        Sloped q = sloped_at(at, row + 3 * PLANE_ROWS, perspective, has_perspective);
        Floats inverse = 1 / q.value;
        UNROLLED_FOR (int axis = 0; axis < 3; axis++)
            coords.axes[axis] = divided(coords.axes[axis], q, inverse);
    }
    return coords;
}

ALWAYS_INLINE Floats level_of_detail(const TextureStage *stage, Floats squared)
{
    return clamp(rough_logarithm2(squared) * 0.5f + stage->filtering.lod_bias,
                 stage->filtering.min_lod, stage->filtering.max_lod);
}

#endif
