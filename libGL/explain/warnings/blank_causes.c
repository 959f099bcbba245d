#include "explain/warnings/blank_causes.h"

#include "pipeline/recorder.h"
#include "state/error.h"

#include <math.h>
#include <stdio.h>

typedef struct {
    Vec4 low, high;
} Bounds;

static const Bounds no_bounds = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};

static void widen(Bounds *bounds, Vec4 point)
{
    for (int axis = 0; axis < 3; axis++) {
        /* Adding 0 spares the reader a "-0". */
        bounds->low[axis] = fminf(bounds->low[axis], point[axis] / point[3]) + 0.0f;
        bounds->high[axis] = fmaxf(bounds->high[axis], point[axis] / point[3]) + 0.0f;
    }
}

static Bounds eye_bounds(const Context *ctx, const Survey *survey)
{
    Bounds bounds = no_bounds;
    EACH_CORNER (survey, vertex)
        widen(&bounds, matrix_apply(matrix_stack_top(&ctx->modelview), vertex->object));
    return bounds;
}

static Bounds view_volume_bounds(const Context *ctx)
{
    Matrix to_eye = matrix_inverse(matrix_stack_top(&ctx->projection));
    Bounds bounds = no_bounds;
    for (int i = 0; i < 8; i++)
        widen(&bounds,
              matrix_apply(&to_eye, (Vec4){i & 1 ? 1 : -1, i & 2 ? 1 : -1, i & 4 ? 1 : -1, 1}));
    return bounds;
}

/* A rubber band of no size, or a figure that has no points yet, is not meant to show. */
static bool has_extent(const Survey *survey)
{
    if (survey->draw->calls) /* the shader may make much of no attributes, or nothing of many */
        return survey->primitive_count > 0 && !survey->tally.primitives[PRIMITIVE_NO_PIXEL];
    for (int i = 0; i < survey->primitive_count; i++) {
        Vec4 size = survey->corner_count == 3
                        ? survey_face_normal(survey, i)
                        : survey_corner(survey, i, 1)->object - survey_corner(survey, i, 0)->object;
        if (survey->corner_count == 1 || size[0] != 0 || size[1] != 0 || size[2] != 0)
            return true;
    }
    return false;
}

/* Filling the window with its own colour is a way of clearing it. */
static bool paints_background(const Context *ctx, const Survey *survey)
{
    Rect area = survey->draw->geometry->raster.viewport;
    uint64_t size = (uint64_t)(area.right - area.left) * (area.top - area.bottom);
    return !ctx->lighting.enabled && survey->primitive_count <= 2 &&
           survey->tally.fragments[FRAGMENT_PASSED] >= size;
}

LossKind loss_classify(const Context *ctx, const Survey *survey, bool has_cleared_depth)
{
    const uint64_t *primitives = survey->tally.primitives, *fragments = survey->tally.fragments;
    LossKind in_shaders = survey->draw ? shader_loss_classify(ctx, survey) : LOST_NOTHING;
    if (in_shaders != LOST_NOTHING || !survey->draw || !has_extent(survey))
        return in_shaders;
    if (survey->state->write == WRITE_NOTHING)
        return LOST_MASKED;
    if (fragments[FRAGMENT_PASSED])
        return paints_background(ctx, survey) ? LOST_NOTHING : LOST_SAME_COLOR;
    if (fragments[FRAGMENT_FAILED_DEPTH])
        return has_cleared_depth ? LOST_TO_DEPTH : LOST_TO_OLD_DEPTHS;
    if (fragments[FRAGMENT_FAILED_STENCIL])
        return LOST_TO_STENCIL;
    if (fragments[FRAGMENT_FAILED_ALPHA])
        return LOST_TO_ALPHA;
    if (fragments[FRAGMENT_MASKED])
        return LOST_NOTHING;
    if (rect_is_empty(survey->draw->geometry->raster.viewport))
        return LOST_NO_VIEWPORT;
    if (!is_finite(survey_corner(survey, 0, 0)->clip))
        return LOST_NOT_FINITE;
    if (primitives[PRIMITIVE_CULLED])
        return LOST_CULLED;
    return primitives[PRIMITIVE_WHOLE] || primitives[PRIMITIVE_NO_PIXEL] ? LOST_NO_PIXEL
                                                                         : LOST_OUTSIDE;
}

double loss_measure(LossKind kind, const Context *ctx, const Survey *survey)
{
    const Vec4 weights = {1, 3, 7, 13};
    double centre[4] = {0}, place = 0, color = ctx->fog.density + ctx->fog.start + ctx->fog.end;
    EACH_CORNER (survey, vertex) {
        for (int axis = 0; axis < 4; axis++)
            centre[axis] += vertex->clip[axis] / (survey->primitive_count * survey->corner_count);
        place += vec4_dot(vertex->clip, weights) * (n % 5 + 1.0);
        color += vec4_dot(vertex->color, weights);
    }
    color += measure_of_uniforms(ctx, survey);
    color += vec4_dot(ctx->color_buffer.clear_color + ctx->color_buffer.blend_color, weights);
    for (int i = 0; i < MAX_CLIP_PLANES; i++)
        place += vec4_dot(ctx->transform.clip_planes[i], weights);
    double gap = fmax(fmax(fabs(centre[0]), fabs(centre[1])), fabs(centre[2])) - centre[3];
    switch (kind) {
    case LOST_OUTSIDE: return gap > 0 ? gap : -fabs(place);
    case LOST_NOT_FINITE:
    case LOST_ZERO_W:
    case LOST_NAN_COLOR: return 0;
    case LOST_SAME_COLOR: return color;
    case LOST_NO_VIEWPORT:
        return vec4_dot(survey->draw->geometry->window_offset, weights) + ctx->scissor.x +
               ctx->scissor.y + ctx->scissor.width + ctx->scissor.height;
    default: return place + color + ctx->color_buffer.alpha_reference;
    }
}

static void describe_outside(Loss *loss, const Context *ctx, const Survey *survey)
{
    static const char *const sides[] = {"left", "right", "bottom", "top", "near", "far"};
    unsigned common = OUTSIDE_ANY;
    bool is_behind = true;
    EACH_CORNER (survey, vertex) {
        common &= vertex->outcode;
        is_behind &= vertex->clip[3] < 0;
    }
    Bounds eye = eye_bounds(ctx, survey), view = view_volume_bounds(ctx);
    const Matrix *projection = matrix_stack_top(&ctx->projection);
    unsigned ends = common & (1 << PLANE_NEAR | 1 << PLANE_FAR);
    int plane = common ? __builtin_ctz(ends ? ends : common) : 0, axis = min_int(plane / 2, 2);
    if (is_behind) {
        SAY(loss,
            "the geometry is behind the camera. Its z in eye coordinates runs from %.4g to %.4g, "
            "and the camera sees %.4g to %.4g. Move it in front, as with glTranslatef(0, 0, -5), "
            "or aim gluLookAt at it.",
            eye.low[2], eye.high[2], view.high[2], view.low[2]);
    } else if (!common) {
        SAY(loss,
            "the geometry lies around the view volume, not in it. In eye coordinates it spans "
            "(%.4g, %.4g, %.4g) to (%.4g, %.4g, %.4g), and the volume (%.4g, %.4g, %.4g) to (%.4g, "
            "%.4g, %.4g). Move the camera back, or widen the projection.",
            eye.low[0], eye.low[1], eye.low[2], eye.high[0], eye.high[1], eye.high[2], view.low[0],
            view.low[1], view.low[2], view.high[0], view.high[1], view.high[2]);
    } else if (plane >= PLANE_USER) {
        int number = -1;
        for (int rank = plane - PLANE_USER; rank >= 0;)
            rank -= ctx->transform.clip_plane_enabled[++number];
        Vec4 equation = ctx->transform.clip_planes[number];
        SAY(loss,
            "GL_CLIP_PLANE%d, (%.4g, %.4g, %.4g, %.4g) in eye coordinates, clips all the geometry "
            "away. It keeps the side where Ax + By + Cz + D >= 0: negate it, or disable it.",
            number, equation[0], equation[1], equation[2], equation[3]);
    } else {
        const char *fix = matrix_is_identity(projection)
                              ? "The projection matrix is the identity: set one with gluOrtho2D or "
                                "gluPerspective, after glMatrixMode(GL_PROJECTION)."
                          : plane == PLANE_NEAR
                              ? "Move it away from the camera, along -z, or make near smaller."
                          : plane == PLANE_FAR ? "Move it closer, or make far larger."
                                               : "Move it or the camera, or widen the projection.";
        SAY(loss,
            "the geometry is outside the %s plane of the view volume. Its %c in eye coordinates "
            "runs from %.4g to %.4g, and the volume's from %.4g to %.4g%s. %s",
            sides[plane], "xyz"[axis], eye.low[axis], eye.high[axis], view.low[axis],
            view.high[axis],
            axis < 2 && projection->columns[2][3] != 0 ? " at the far plane, less nearer in" : "",
            fix);
    }
}

static void describe_no_pixel(Loss *loss, const Context *ctx, const Survey *survey)
{
    Bounds window = no_bounds;
    EACH_CORNER (survey, vertex)
        if (!vertex->outcode)
            widen(&window, (Vec4){vertex->window[0], vertex->window[1], 0, 1});
    const ScissorGroup *box = &ctx->scissor;
    Vec4 low = window.low, high = window.high;
    if (box->enabled && (high[0] - low[0] >= 1 && high[1] - low[1] >= 1))
        SAY(loss,
            "the geometry spans pixels (%.4g, %.4g) to (%.4g, %.4g), and misses the scissor box of "
            "%dx%d at (%d, %d). Move the box, or call glDisable(GL_SCISSOR_TEST).",
            low[0], low[1], high[0], high[1], box->width, box->height, box->x, box->y);
    else if (low[0] <= high[0])
        SAY(loss,
            "the geometry covers no pixel: it spans (%.4g, %.4g) to (%.4g, %.4g) in the window. It "
            "is too small, seen edge on, or off the window: check glScale, the projection's size "
            "and glViewport.",
            low[0], low[1], high[0], high[1]);
    else
        describe_outside(loss, ctx, survey);
}

static void describe_no_viewport(Loss *loss, const Context *ctx, const Survey *survey)
{
    const Target *target = &ctx->pipeline->batch.target;
    const ViewportGroup *view = &ctx->viewport;
    const ScissorGroup *box = &ctx->scissor;
    Rect shown = rect_intersection(rect_at(view->x, view->y, view->width, view->height),
                                   (Rect){0, 0, target->width, target->height});
    if (rect_is_empty(survey->draw->geometry->raster.scissor) || !rect_is_empty(shown))
        SAY(loss,
            "the scissor box, %dx%d at (%d, %d), leaves no pixel of the viewport. glScissor takes "
            "x, y, width and height; or call glDisable(GL_SCISSOR_TEST).",
            box->width, box->height, box->x, box->y);
    else
        SAY(loss,
            "the viewport, %dx%d at (%d, %d), holds no pixel of the %dx%d window. Call "
            "glViewport(0, 0, width, height).",
            view->width, view->height, view->x, view->y, target->width, target->height);
}

static void describe_same_color(Loss *loss, const Context *ctx, const Survey *survey)
{
    const ObservedFragment *example = &survey->examples[FRAGMENT_PASSED];
    const FragmentState *state = survey->state;
    if ((example->color ^ example->color_before) & 0xffffff) {
        SAY(loss,
            "the geometry's colour (%.3g, %.3g, %.3g), with alpha %.3g, leaves the background as "
            "it was after %s.",
            RGB_OF(example->color), (example->color >> 24) / 255.0,
            state->writes[0].has_logic_op ? "the logical operation. Check glLogicOp"
            : state->blends ? "blending. Alpha 0 is transparent: check it, and glBlendFunc"
                            : "the colour mask. Check glColorMask");
        return;
    }
    float given = survey_brightest_given(survey);
    bool is_own_color = !((pack_color(survey_corner(survey, 0, 0)->color) ^ example->color) << 8);
    const char *fix =
        !is_own_color && ctx->fog.enabled
            ? "Fog hides it: lower GL_FOG_DENSITY, or raise GL_FOG_END."
        : !is_own_color && state->units ? "The texture gives it that colour: check its pixels."
        : ctx->lighting.enabled ? "Lighting is on: enable a light, and check normals and materials."
        : given > 0 && given < 1e-4f
            ? "glColor3i takes 0 to 2147483647: use glColor3ub for 0 to 255, or glColor3f."
        : given > 1 ? "glColor3f takes 0 to 1: use glColor3ub for 0 to 255."
                    : "Give it another with glColor3f, or change glClearColor.";
    SAY(loss, "the geometry is drawn in the background's own colour, (%.3g, %.3g, %.3g). %s",
        RGB_OF(example->color), fix);
}

static void describe_failed_test(Loss *loss, const Context *ctx, const Survey *survey)
{
    const ObservedFragment *depth = &survey->examples[FRAGMENT_FAILED_DEPTH];
    if (loss->kind == LOST_TO_ALPHA)
        SAY(loss,
            "every fragment fails the alpha test: an alpha of %.3g is not %s %.3g. Check "
            "glAlphaFunc, and the alpha of the colour and the texture.",
            (survey->examples[FRAGMENT_FAILED_ALPHA].color >> 24) / 255.0,
            enum_name(ctx->color_buffer.alpha_function), ctx->color_buffer.alpha_reference);
    else if (loss->kind == LOST_TO_STENCIL)
        SAY(loss,
            "every fragment fails the stencil test: the reference %d is not %s the stored %u. Fill "
            "the stencil buffer first, or check glStencilFunc.",
            ctx->stencil.faces[0].reference, enum_name(ctx->stencil.faces[0].function),
            survey->examples[FRAGMENT_FAILED_STENCIL].stored_stencil);
    else
        SAY(loss,
            "every fragment fails the depth test: a depth of %.4g is not %s the stored %.4g. %s",
            (double)depth->depth / DEPTH_MAX, enum_name(ctx->depth.function),
            (double)depth->stored_depth / DEPTH_MAX,
            loss->kind == LOST_TO_OLD_DEPTHS
                ? "The depth buffer is not cleared: start each frame with "
                  "glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT), with glDepthMask(GL_TRUE)."
                : "The usual settings are glClearDepth(1) and glDepthFunc(GL_LESS).");
}

static void describe_draw(Loss *loss, const Context *ctx, const Survey *survey)
{
    const PolygonGroup *polygon = &ctx->polygon;
    if (loss->kind != LOST_NOTHING && shader_loss_describe(loss, ctx, survey))
        return;
    switch (loss->kind) {
    case LOST_NOTHING:
    case LOST_OFF_SCREEN: break;
    case LOST_OUTSIDE: describe_outside(loss, ctx, survey); break;
    case LOST_NO_PIXEL: describe_no_pixel(loss, ctx, survey); break;
    case LOST_NO_VIEWPORT: describe_no_viewport(loss, ctx, survey); break;
    case LOST_SAME_COLOR: describe_same_color(loss, ctx, survey); break;
    case LOST_NOT_FINITE:
        SAY(loss,
            "%s is infinite or not a number. Look for a division by zero, or a variable that was "
            "never set.",
            !is_finite(survey_corner(survey, 0, 0)->object) ? "a vertex's position"
                                                            : "the modelview or projection matrix");
        break;
    case LOST_CULLED:
        SAY(loss,
            "every polygon in view is culled (%d triangle%s here), with glCullFace(%s) and "
            "glFrontFace(%s). Reverse the order of the vertices, or call glDisable(GL_CULL_FACE).",
            (int)survey->tally.primitives[PRIMITIVE_CULLED],
            survey->tally.primitives[PRIMITIVE_CULLED] == 1 ? "" : "s",
            enum_name(polygon->cull_face), enum_name(polygon->front_face));
        break;
    case LOST_MASKED:
        SAY(loss, "%s",
            ctx->pipeline->batch.target.color_count
                ? "the colour mask forbids all writing. Call glColorMask(GL_TRUE, GL_TRUE, "
                  "GL_TRUE, GL_TRUE) before drawing."
                : "the draw buffer is GL_NONE. Choose GL_BACK or GL_FRONT with glDrawBuffer.");
        break;
    default: describe_failed_test(loss, ctx, survey); break;
    }
}

void loss_describe(Loss *loss, const Context *ctx, const Survey *survey)
{
    if (loss->kind == LOST_CLEARED)
        SAY(loss, "the picture is drawn and then cleared by this glClear before it is shown. Clear "
                  "at the start of the display callback, and do all drawing after that.");
    else if (loss->kind == LOST_UNSWAPPED)
        SAY(loss, "the window is double-buffered, and the picture is drawn in the back buffer but "
                  "never swapped. End each frame with glutSwapBuffers (or your toolkit's swap); "
                  "glFlush is not enough.");
    else if (survey)
        describe_draw(loss, ctx, survey);
}
