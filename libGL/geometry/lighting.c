/* The lighting equation, section 2.14.1. The lights are summed first and the material is applied
 * once, so it costs nothing for the material to differ from vertex to vertex. */
#include "geometry/lighting.h"

#include "geometry/fetch.h"

/* The light that reaches one side. */
typedef struct {
    Vectors diffuse, specular;
} Reflected;

ALWAYS_INLINE Vectors add_scaled(Vectors sum, const Vec4 *color, Floats factor)
{
    UNROLLED_FOR (int i = 0; i < 3; i++)
        sum.c[i] += factor * ((const float *)color)[i];
    return sum;
}

ALWAYS_INLINE Vectors splat3(const Vec4 *value)
{
    const float *c = (const float *)value;
    return (Vectors){{splat(c[0]), splat(c[1]), splat(c[2])}};
}

ALWAYS_INLINE int material_attrib(Face face, int property)
{
    return ATTRIB_FRONT_MATERIAL + (int)face * MATERIAL_COUNT + property;
}

static bool may_be_shiny(const GeometryStage *stage, Face face)
{
    const Source *specular = &stage->sources[material_attrib(face, MATERIAL_SPECULAR)];
    const float *color = (const float *)specular->data;
    return specular->stride || stage->state->is_indexed || color[0] != 0 || color[1] != 0 ||
           color[2] != 0;
}

ALWAYS_INLINE Floats spotlight(const LightSource *light, Vectors to_light)
{
    Floats cosine = -dot3(to_light, splat3(&light->spot_direction));
    return choose(less_or_equal(splat(light->spot_cosine), cosine),
                  power(cosine, splat(light->spot_exponent)), splat(0));
}

/* Colour-index lighting, section 2.14.5. */
static void store_index(GeometryStage *stage, const EyeVertices *vertices, Face face,
                        const Reflected *light)
{
    Vectors intensity = splat_vector((Vec4){0.30f, 0.59f, 0.11f, 0});
    Vectors material = fetch(stage, &vertices->group, material_attrib(face, MATERIAL_SHININESS));
    Floats ambient = material.c[1], diffuse = material.c[2], specular = material.c[3];
    Floats d = dot3(light->diffuse, intensity);
    Floats s = minimum(dot3(light->specular, intensity), splat(1));
    Floats index = ambient + d * (1 - s) * (diffuse - ambient) + s * (specular - ambient);
    store_vectors(&stage->values[VALUE_COLOR + face][vertices->first],
                  mask_index(minimum(index, specular)));
}

ALWAYS_INLINE Vectors material(const GeometryStage *stage, const EyeVertices *vertices, Face face,
                               int property)
{
    return fetch(stage, &vertices->group, material_attrib(face, property));
}

ALWAYS_INLINE void store_color(GeometryStage *stage, const EyeVertices *vertices, Face face,
                               Vectors ambient, Reflected light)
{
    Vectors color = multiply3(material(stage, vertices, face, MATERIAL_DIFFUSE), light.diffuse);
    color = add3(color, multiply3(material(stage, vertices, face, MATERIAL_AMBIENT), ambient));
    color = add3(color, material(stage, vertices, face, MATERIAL_EMISSION));
    Vectors specular =
        multiply3(material(stage, vertices, face, MATERIAL_SPECULAR), light.specular);
    if (stage->state->separates_specular)
        store_vectors(&stage->values[VALUE_SECONDARY + face][vertices->first],
                      clamp_color(stage->state, specular));
    else
        color = add3(color, specular);
    store_vectors(&stage->values[VALUE_COLOR + face][vertices->first],
                  clamp_color(stage->state, color));
}

ALWAYS_INLINE void light_faces(GeometryStage *stage, const EyeVertices *vertices,
                               const int face_count)
{
    const Lights *lights = stage->draw->lights;
    bool has_local_viewer = stage->state->has_local_viewer;
    bool is_shiny =
        may_be_shiny(stage, FRONT_FACE) || (face_count == 2 && may_be_shiny(stage, BACK_FACE));
    Vectors normal = vertices->normal, position = {0}, to_viewer = {{{0}, {0}, splat(1)}};
    if (lights->any_positional || has_local_viewer) {
        position = vertices->eye;
        Mask is_finite = less(splat(0), absolute(position.c[3]));
        if (!all_zero((Ints)position.c[3] ^ FLOAT_ONE_BITS))
            position = scale3(position, 1 / choose(is_finite, position.c[3], splat(1)));
    }
    if (has_local_viewer)
        to_viewer = scale3(position, -1 / length3(position));

    Vectors ambient = splat3(&lights->ambient);
    Reflected sums[2] = {0};
    for (int i = 0; i < lights->count; i++) {
        const LightSource *light = &lights->sources[i];
        Vectors to_light = splat3(&light->position);
        Floats strength = splat(1);
        if (light->is_positional) {
            to_light = subtract3(to_light, position);
            Floats distance = length3(to_light);
            to_light = scale3(to_light, 1 / distance);
            const float *k = light->attenuation;
            if (light->is_attenuated)
                strength =
                    minimum(1 / (k[0] + distance * (k[1] + distance * k[2])), splat(0x1p60f));
        }
        if (light->is_spot)
            strength *= spotlight(light, to_light);
        ambient = add_scaled(ambient, &light->ambient, strength);

        Floats incidence = dot3(normal, to_light), highlight = {0};
        bool has_highlight = is_shiny && light->has_specular;
        if (has_highlight && (light->is_positional || has_local_viewer)) {
            Vectors halfway = add3(to_light, to_viewer);
            highlight = dot3(normal, halfway) / length3(halfway);
        } else if (has_highlight) {
            highlight = dot3(normal, splat3(&light->half_vector));
        }
        UNROLLED_FOR (int face = 0; face < face_count; face++) {
            Floats facing = face == BACK_FACE ? -incidence : incidence;
            Mask is_lit = less(splat(0), facing);
            sums[face].diffuse = add_scaled(sums[face].diffuse, &light->diffuse,
                                            choose(is_lit, facing * strength, splat(0)));
            if (!has_highlight)
                continue;
            Floats shininess = material(stage, vertices, face, MATERIAL_SHININESS).c[0];
            Floats shine = power(face == BACK_FACE ? -highlight : highlight, shininess);
            sums[face].specular = add_scaled(sums[face].specular, &light->specular,
                                             choose(is_lit, shine * strength, splat(0)));
        }
    }
    UNROLLED_FOR (int face = 0; face < face_count; face++) {
        if (UNLIKELY(stage->state->is_indexed))
            store_index(stage, vertices, face,
                        &(Reflected){sums[face].diffuse, sums[face].specular});
        else
            store_color(stage, vertices, face, ambient, sums[face]);
    }
}

void light_vertices(GeometryStage *stage, const EyeVertices *vertices)
{
    if (stage->state->raster.is_two_sided)
        light_faces(stage, vertices, 2);
    else
        light_faces(stage, vertices, 1);
}
