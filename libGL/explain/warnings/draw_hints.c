/* The hints that one draw is enough for. */
#include "explain/warnings/hints.h"
#include "explain/warnings/message.h"
#include "state/values.h"

#include <math.h>

/* Beyond this many times the near distance, a step of 24-bit depth is over 0.1% of the distance. */
enum { MOST_NEAR_DISTANCES = 20000 };

static float length_of(Vec4 v)
{
    return sqrtf(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
}

/* Projections, with a pick matrix or a jitter too, neither turn x and y nor move the eye. */
static bool holds_camera(const Matrix *projection)
{
    const Vec4 *m = projection->columns;
    bool turns = m[0][1] != 0 || m[0][2] != 0 || m[0][3] != 0 || m[1][0] != 0 || m[1][2] != 0 ||
                 m[1][3] != 0;
    return turns || (m[2][3] != 0 && m[3][3] != 0);
}

static void check_normals(const Hints *hints, const Survey *survey, const void *caller)
{
    const Draw *draw = survey->draw;
    int lying_flat = 0;
    bool are_default = true;
    EACH_CORNER (survey, vertex) {
        Vec4 normal = vertex->normal;
        are_default &= normal[0] == 0 && normal[1] == 0 && normal[2] == 1;
        normal[3] = 0;
        float length = length_of(matrix_apply(&draw->transform->normals_to_eye, normal));
        if (!draw->geometry->normalizes && length > 0 && fabsf(length - 1) > 0.1f) {
            /* A unit normal shows that the program did not mean to dim the light. */
            give_advice(!hints->has_switched_normalize && fabsf(length_of(normal) - 1) < 0.02f &&
                            (length < 0.7f || length > 1.4f),
                        "normal-length", caller,
                        "a normal has length %.3g in eye coordinates (%.3g as given), which makes "
                        "the lighting too %s. glScale scales normals too: call "
                        "glEnable(GL_NORMALIZE).",
                        length, length_of(normal), length > 1 ? "bright" : "dark");
            return;
        }
    }
    for (int i = 0; are_default && survey->corner_count == 3 && i < survey->primitive_count; i++) {
        Vec4 face = survey_face_normal(survey, i);
        lying_flat += fabsf(face[2]) < 0.7f * length_of(face);
    }
    if (lying_flat)
        give_hint("no-normals", caller,
                  "lighting is on, but these polygons have the default normal (0, 0, 1), which is "
                  "not perpendicular to them. Call glNormal3f before each face's vertices.");
}

static void check_lighting(const Hints *hints, const Context *ctx, const Survey *survey,
                           const void *caller)
{
    Vec4 emission = ctx->current[ATTRIB_FRONT_MATERIAL + MATERIAL_EMISSION];
    Vec4 ambient = ctx->lighting.model_ambient;
    if (survey->draw->lights->count)
        check_normals(hints, survey, caller);
    else if (length_of(emission) == 0 && fmaxf(ambient[0], fmaxf(ambient[1], ambient[2])) <= 0.2f)
        give_hint("no-light", caller,
                  "GL_LIGHTING is on but no light is, so everything is nearly black. Call "
                  "glEnable(GL_LIGHT0).");
}

static void check_colors(const Survey *survey, const void *caller)
{
    float brightest = survey_brightest_given(survey);
    if (brightest > 2)
        give_hint("color-range", caller,
                  "a colour component is %g, but glColor3f takes 0 to 1 and anything above is full "
                  "brightness. Use glColor3ub for 0 to 255, or divide by 255.0.",
                  brightest);
    else if (brightest > 0x1p-31f && brightest < 0x1p-22f)
        give_hint("color-integer", caller,
                  "a colour is all but black (%.2g): glColor3i takes 0 to 2147483647. Use "
                  "glColor3ub for 0 to 255.",
                  brightest);
}

/* A polygon is drawn as a fan, which goes wrong just where two of its triangles face apart. */
static void check_convexity(const Survey *survey, const void *caller)
{
    const Draw *draw = survey->draw;
    int first = 0;
    for (const Run *run = draw->runs; run < draw->runs + draw->run_count; run++) {
        int end = min_int(first + (int)(run->end - run->begin), survey->primitive_count);
        Vec4 facing = {0};
        for (int i = first; run->mode == GL_POLYGON && i < end; i++) {
            Vec4 face = survey_face_normal(survey, i);
            float lengths = length_of(face) * length_of(facing);
            if (vec4_dot(face, facing) < -0.9f * lengths &&
                length_of(face) > 1e-3f * length_of(facing)) {
                give_hint("concave-polygon", caller,
                          "a GL_POLYGON is concave or crosses itself, and is filled wrongly: GL "
                          "takes only convex ones. Split it into triangles, or use gluTess.");
                return;
            }
            facing += face;
        }
        first = end;
    }
}

static void check_depth_precision(const Context *ctx, const Survey *survey, const void *caller)
{
    const Vec4 *m = matrix_stack_top(&ctx->projection)->columns;
    float near = m[3][2] / (m[2][2] - 1), distance = INFINITY;
    EACH_CORNER (survey, vertex)
        distance = fminf(distance, vertex->clip[3]);
    if (m[2][3] == -1 && m[3][3] == 0 && near > 0 && distance > near * MOST_NEAR_DISTANCES &&
        tally_fragments(&survey->tally))
        give_hint(
            "depth-precision", caller,
            "with near at %.3g, depth precision is poor: at a distance of %.4g, surfaces less "
            "than %.2g apart get the same depth and flicker. Make near larger, such as %.1g.",
            near, distance, distance * distance / (near * DEPTH_MAX), distance / 100);
}

bool gives_texcoords(const Draw *draw)
{
    if (!(draw->attribs & ATTRIB_BIT(ATTRIB_TEXCOORD0)) || !draw->is_dense)
        return false;
    const Source *source =
        &draw->sources[count_attribs(draw->attribs & (ATTRIB_BIT(ATTRIB_TEXCOORD0) - 1))];
    for (uint32_t vertex = 1; vertex < draw->vertex_count; vertex++)
        if (!vec4_same_bits(source_read(source, vertex), source_read(source, 0)))
            return true;
    return false;
}

void hint_at_draw(const Hints *hints, const Context *ctx, const Survey *survey, const void *caller)
{
    const GeometryState *state = survey->draw->geometry;
    if ((state->is_lit || state->has_fog) && holds_camera(matrix_stack_top(&ctx->projection)))
        give_hint("camera-in-projection", caller,
                  "the camera is in the projection matrix, so %s is worked out from the wrong "
                  "place. Call glMatrixMode(GL_MODELVIEW) before gluLookAt.",
                  state->is_lit ? "lighting" : "fog");
    if (state->is_lit)
        check_lighting(hints, ctx, survey, caller);
    if (survey->state->tests_depth)
        check_depth_precision(ctx, survey, caller);
    if (!state->is_unfilled)
        check_convexity(survey, caller);
    check_colors(survey, caller);
}
