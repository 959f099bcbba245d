/* "Shade these vertices": everything about a vertex but its position. */
#include "geometry/fetch.h"
#include "geometry/lighting.h"

void mark_needed_vertices(GeometryStage *stage, bool needs_all)
{
    const PrimitiveList *list = &stage->assembled;
    size_t group_count = (stage->vertex_count + LANES - 1) / LANES;
    needs_all |= stage->vertex_count <= 4 * LANES; /* looking would cost more than it saves */
    memset(stage->is_needed, needs_all, group_count);
    if (needs_all)
        return;
    uint8_t *restrict is_needed = stage->is_needed;
    for (int corner = 0; corner < list->corner_count; corner++) {
        const int32_t *restrict vertices = list->corners[corner];
        UNROLLED_FOR (int i = 0, count = list->count; i < count; i++)
            is_needed[(uint32_t)vertices[i] / LANES] = true;
    }
}

static void store_given_colors(GeometryStage *stage, const EyeVertices *vertices)
{
    const VertexGroup *group = &vertices->group;
    store_vectors(&stage->values[VALUE_COLOR][vertices->first],
                  stage->state->is_indexed
                      ? mask_index(fetch(stage, group, ATTRIB_INDEX).c[0])
                      : clamp_color(stage->state, fetch(stage, group, ATTRIB_COLOR)));
    if (stage->state->has_secondary)
        store_vectors(&stage->values[VALUE_SECONDARY][vertices->first],
                      clamp_color(stage->state, fetch(stage, group, ATTRIB_SECONDARY_COLOR)));
}

static void store_fog_and_size(GeometryStage *stage, const EyeVertices *vertices)
{
    const GeometryState *state = stage->state;
    Vectors value = {0};
    if (state->has_fog_coord)
        value.c[0] = fetch(stage, &vertices->group, ATTRIB_FOG_COORD).c[0];
    else if (state->has_fog)
        value.c[0] = absolute(vertices->eye.c[2]);
    if (state->attenuates_points) {
        const float *k = state->point_attenuation;
        Floats distance = absolute(vertices->eye.c[2]); /* as for fog; Mesa and piglit do too */
        value.c[1] =
            state->raster.point_size / square_root(k[0] + distance * (k[1] + distance * k[2]));
    }
    store_vectors(&stage->values[VALUE_FOG_AND_SIZE][vertices->first], value);
}

void shade_vertices(GeometryStage *stage)
{
    const GeometryState *state = stage->state;
    const Transform *transform = stage->draw->transform;
    bool keeps_clip = stage->any_needs_clipping || state->is_feedback;
    mark_needed_vertices(stage, !state->needs_normal);
    for (int first = 0; first < stage->vertex_count; first += LANES) {
        if (!stage->is_needed[first / LANES])
            continue;
        EyeVertices vertices;
        vertices.first = first;
        locate_group(stage, first, &vertices.group);
        if (state->needs_eye || keeps_clip) {
            Vectors object = vertices.object = fetch(stage, &vertices.group, ATTRIB_POSITION);
            if (state->needs_eye)
                vertices.eye = transformed(&transform->to_eye, object, 4);
            if (keeps_clip)
                store_vectors(&stage->values[VALUE_CLIP][first],
                              transformed(&transform->to_clip, object, 4));
        }
        if (state->needs_normal) {
            Vectors normal = fetch(stage, &vertices.group, ATTRIB_NORMAL);
            normal = transformed(&transform->normals_to_eye, normal, 3);
            vertices.normal = state->normalizes ? normalized(normal) : normal;
        }
        if (state->is_lit)
            light_vertices(stage, &vertices);
        else
            store_given_colors(stage, &vertices);
        if (state->has_fog || state->attenuates_points)
            store_fog_and_size(stage, &vertices);
        for (ValueSet set = state->unmade; UNLIKELY(set); set &= set - 1)
            store_vectors(&stage->values[__builtin_ctzll(set)][first], (Vectors){0});
        for (unsigned units = state->units; units; units &= units - 1)
            make_texcoords(stage, &vertices, __builtin_ctz(units));
    }
}
