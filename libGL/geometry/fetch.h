/* Reading an attribute for a vector of vertices. */
#ifndef GEOMETRY_FETCH_H
#define GEOMETRY_FETCH_H

#include "geometry/stage.h"

/* A value takes 4 bytes or more, so reading 16 can reach this many values further. */
enum { FETCH_OVERRUN = 3 };

void fetch_converted(const Source *source, const VertexGroup *group, Vectors *value)
    KERNEL(fetch_converted);

ALWAYS_INLINE void locate_group(const GeometryStage *stage, int first, VertexGroup *group)
{
    Ints ids = stage->is_scattered
                   ? load_ints(&stage->ids[first])
                   : minimum_int(lane_numbers() + first, splat_int(stage->vertex_count - 1)) +
                         (int32_t)stage->first_id;
    store_ints(group->ids, ids);
    KEEP_IN_MEMORY(group->ids);
    group->is_consecutive = !stage->is_scattered && first + LANES <= stage->vertex_count;
    group->is_padded = stage->draw->is_padded ||
                       !lanes_of(less_int((int32_t)stage->last_id - ids, splat_int(FETCH_OVERRUN)));
}

ALWAYS_INLINE Vectors fetch_from(const Source *source, const VertexGroup *group)
{
    Vectors value;
    if (source->stride == 0) {
        const float *constant = (const float *)source->data;
        UNROLLED_FOR (int i = 0; i < 4; i++)
            value.c[i] = splat(constant[i]);
        return value;
    }
    if (UNLIKELY(source->type != GL_FLOAT || !group->is_padded || source->stride < sizeof(float))) {
        Vectors converted;
        fetch_converted(source, group, &converted);
        return converted;
    }
    size_t stride = source->stride;
    value = group->is_consecutive
                ? load_vectors(source->data + (uint32_t)group->ids[0] * stride, stride)
                : gather_vectors(source->data, group->ids, stride);
    UNROLLED_FOR (int i = 1; i < 4; i++)
        if (source->size <= i)
            value.c[i] = splat(i == 3);
    return value;
}

ALWAYS_INLINE Vectors fetch(const GeometryStage *stage, const VertexGroup *group, int attrib)
{
    return fetch_from(&stage->sources[attrib], group);
}

#endif
