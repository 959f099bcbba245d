/* Texture coordinate generation, section 2.11.4, and the texture matrix. */
#include "geometry/fetch.h"
#include "geometry/lighting.h"

static void reflect_view(const EyeVertices *vertices, Vectors *reflection)
{
    Vectors view = normalized(vertices->eye);
    *reflection = subtract3(view, scale3(vertices->normal, 2 * dot3(vertices->normal, view)));
}

static void generate(const CoordinateSource *source, const EyeVertices *vertices, Vectors *texcoord)
{
    Vectors reflection = {0};
    Floats sphere_scale = {0};
    bool has_reflection = false;
    for (int i = 0; i < 4; i++) {
        GLenum mode = source->modes[i];
        if ((mode == GL_SPHERE_MAP || mode == GL_REFLECTION_MAP) && !has_reflection) {
            reflect_view(vertices, &reflection);
            Vectors shifted = reflection;
            shifted.c[2] += 1;
            sphere_scale = 0.5f / length3(shifted);
            has_reflection = true;
        }
        Floats *out = &texcoord->c[i];
        switch (mode) {
        case GL_OBJECT_LINEAR:
            *out = dot4(splat_vector(source->planes[i]), vertices->object);
            break;
        case GL_EYE_LINEAR: *out = dot4(splat_vector(source->planes[i]), vertices->eye); break;
        case GL_SPHERE_MAP: *out = reflection.c[i] * sphere_scale + 0.5f; break;
        case GL_REFLECTION_MAP: *out = reflection.c[i]; break;
        case GL_NORMAL_MAP: *out = vertices->normal.c[i]; break;
        default: break;
        }
    }
}

void make_texcoords(GeometryStage *stage, const EyeVertices *vertices, int unit)
{
    const CoordinateSource *source = &stage->state->coordinates[unit];
    Vectors texcoord = fetch(stage, &vertices->group, ATTRIB_TEXCOORD0 + unit);
    if (source->generates) {
        Vectors generated = texcoord;
        generate(source, vertices, &generated);
        texcoord = generated;
    }
    if (source->has_matrix)
        texcoord = transformed(&source->matrix, texcoord, 4);
    store_vectors(&stage->values[VALUE_TEXCOORD0 + unit][vertices->first], texcoord);
}
