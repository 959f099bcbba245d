/* The viewport, the depth range, clip planes and the raster position (sections 2.11 to 2.13). */
#include "api/checks.h"
#include "pipeline/pipeline.h"
#include "state/programs.h"
#include "state/window_system.h"

void api_Viewport(Context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    window_check_size(ctx);
    REQUIRE_NOT_NEGATIVE(width);
    REQUIRE_NOT_NEGATIVE(height);
    SET_STATE(viewport.x, x, DIRTY_GEOMETRY);
    SET_STATE(viewport.y, y, DIRTY_GEOMETRY);
    SET_STATE(viewport.width, min_int(width, MAX_SURFACE_SIZE), DIRTY_GEOMETRY);
    SET_STATE(viewport.height, min_int(height, MAX_SURFACE_SIZE), DIRTY_GEOMETRY);
}

/* The fragment stage clamps depths to it. */
void api_DepthRange(Context *ctx, GLdouble near, GLdouble far)
{
    SET_STATE(viewport.depth_near, clamp_float(near, 0, 1), DIRTY_RASTERIZATION);
    SET_STATE(viewport.depth_far, clamp_float(far, 0, 1), DIRTY_RASTERIZATION);
}

void api_ClipPlane(Context *ctx, GLenum plane, const GLdouble *equation)
{
    REQUIRE_ENUM(plane, plane - GL_CLIP_PLANE0 < MAX_CLIP_PLANES);
    Matrix inverse = matrix_inverse(matrix_stack_top(&ctx->modelview));
    Vec4 in_object = {equation[0], equation[1], equation[2], equation[3]};
    set_vector(ctx, &ctx->transform.clip_planes[plane - GL_CLIP_PLANE0],
               matrix_apply_to_plane(&inverse, in_object), DIRTY_GEOMETRY);
}

void api_GetClipPlane(Context *ctx, GLenum plane, GLdouble *equation)
{
    REQUIRE_ENUM(plane, plane - GL_CLIP_PLANE0 < MAX_CLIP_PLANES);
    Values values = values_vec4(ctx->transform.clip_planes[plane - GL_CLIP_PLANE0]);
    values_store(&values, GL_DOUBLE, equation);
}

static void raster_position_moved(Context *ctx, bool valid)
{
    ctx->raster.valid = valid;
    if (valid && ctx->render_mode == GL_SELECT)
        feedback_primitive(ctx, GL_POINT_TOKEN, &ctx->raster.vertex, 1);
}

void api_RasterPos4f(Context *ctx, GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    if (programs_can_draw(ctx, MODE_WITHOUT_PRIMITIVES))
        raster_position_moved(ctx, pipeline_project(ctx, (Vec4){x, y, z, w}, &ctx->raster.vertex));
}

void api_WindowPos3f(Context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
    float near = ctx->viewport.depth_near, far = ctx->viewport.depth_far;
    const Vec4 *current = ctx->current;
    WindowVertex *vertex = &ctx->raster.vertex;
    vertex->window = (Vec4){x, y, near + clamp_float(z, 0, 1) * (far - near), 1};
    vertex->color =
        ctx->format.indexed ? current[ATTRIB_INDEX] : vec4_clamp_unit(current[ATTRIB_COLOR]);
    vertex->secondary_color = vec4_clamp_unit(current[ATTRIB_SECONDARY_COLOR]);
    memcpy(vertex->texcoords, &current[ATTRIB_TEXCOORD0], sizeof vertex->texcoords);
    vertex->fog_distance = ctx->fog.coord_source == GL_FOG_COORD ? current[ATTRIB_FOG_COORD][0] : 0;
    raster_position_moved(ctx, true);
}
