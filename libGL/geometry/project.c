/* Takes every vertex from object to window coordinates, and notes which planes it is outside. */
#include "geometry/project.h"

#include "geometry/fetch.h"

/* NaN counts as outside. */
ALWAYS_INLINE Ints outcode_bit(Floats boundary_coordinate, int plane)
{
    return choose_int(less_or_equal(splat(0), boundary_coordinate), splat_int(0),
                      splat_int(1 << plane));
}

Ints outcodes_of(const GeometryStage *stage, int first, const Vectors *clip)
{
    const GeometryState *state = stage->state;
    /* Where z and w are both 0 a vertex is on the near plane, yet has no image. */
    Mask is_eye = is_zero((Ints)absolute(clip->c[3]) | (Ints)absolute(clip->c[2]));
    Ints outcodes = choose_int(is_eye, splat_int(1 << PLANE_NEAR), splat_int(0));
    UNROLLED_FOR (int plane = 0; plane < PLANE_USER; plane++)
        outcodes |= outcode_bit(BOUNDARY_COORDINATE(state, plane, clip->c), plane);
    for (int i = 0; i < state->user_plane_count; i++) {
        const UserPlane *user = &state->user_planes[i];
        Vectors value = load_vectors(&stage->values[user->value][first], sizeof(Vec4));
        outcodes |= outcode_bit(dot4(splat_vector(user->plane), value), PLANE_USER + i);
    }
    return outcodes;
}

void project_vertices(GeometryStage *stage)
{
    const Transform *transform = stage->draw->transform;
    Projector projector = begin_projecting(stage->state);
    for (int first = 0; first < stage->vertex_count; first += LANES) {
        VertexGroup group;
        locate_group(stage, first, &group);
        Vectors object = fetch(stage, &group, ATTRIB_POSITION);
        if (UNLIKELY(stage->state->user_plane_count))
            store_vectors(&stage->values[VALUE_EYE][first],
                          transformed(&transform->to_eye, object, 4));
        project(stage, &projector, first, transformed(&transform->to_clip, object, 4));
    }
    end_projecting(stage, projector);
}
