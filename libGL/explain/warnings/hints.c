/* The hints that follow the program's commands over time. */
#include "explain/warnings/hints.h"

#include "explain/warnings/message.h"
#include "generated/commands.h"
#include "pipeline/recorder.h"
#include "state/values.h"
#include "support/memory.h"

#include <math.h>
#include <stdlib.h>

enum { LEAST_WRONG_PIXELS = 16, DEPTH_NOISE = 256 };

void hints_init(Hints *hints)
{
    hints->unlit_color = (Vec4){1, 1, 1, 1};
    hints->nearest = 1;
}

void hints_resume(Hints *hints, const Context *ctx)
{
    memset(hints->is_projected, 0, sizeof hints->is_projected);
    hints->unlit_color = ctx->current[ATTRIB_COLOR];
    hints->raster_caller = message_nowhere;
    hints->has_missed_commands = true;
}

static bool has_several_depths(const Hints *hints)
{
    return hints->farthest - hints->nearest > (float)DEPTH_NOISE / DEPTH_MAX;
}

bool hints_need_fragments(const Hints *hints, const Context *ctx)
{
    return !hints->has_tested_depth && !ctx->depth.enabled && has_several_depths(hints);
}

void hints_note_primitive(Hints *hints, const Survey *survey, const int corners[3], int count,
                          PrimitiveFate fate)
{
    for (int i = 0; count == 3 && fate == PRIMITIVE_WHOLE && i < count; i++) {
        hints->nearest = fminf(hints->nearest, survey->vertices[corners[i]].window[2]);
        hints->farthest = fmaxf(hints->farthest, survey->vertices[corners[i]].window[2]);
    }
}

void hints_destroy(Hints *hints)
{
    free(hints->depths);
}

static void follow_matrices(Hints *hints, const Context *ctx, int command, const void *args)
{
    GLenum mode = ctx->transform.matrix_mode;
    if (mode != GL_MODELVIEW && mode != GL_PROJECTION)
        return;
    int top = mode == GL_PROJECTION ? ctx->projection.top : ctx->modelview.top;
    bool *is_projected = &hints->is_projected[mode == GL_PROJECTION][top];
    if (command == COMMAND_PushMatrix && top + 1 < MAX_MATRIX_DEPTH)
        is_projected[1] = *is_projected;
    if (command == COMMAND_LoadIdentity || command == COMMAND_LoadMatrixf)
        *is_projected = false;
    const ArgsMultMatrixf *factor = args;
    bool is_perspective = command == COMMAND_MultMatrixf && factor->m[11] == -1 &&
                          factor->m[15] == 0 && factor->m[3] == 0 && factor->m[7] == 0;
    if (!is_perspective && command != COMMAND_Frustum && command != COMMAND_Ortho)
        return;
    if (*is_projected)
        give_hint("projection-twice", ctx->call.caller,
                  "this projection is multiplied onto an earlier one, so the view changes each "
                  "time it runs. Call glMatrixMode(GL_PROJECTION) and glLoadIdentity first.");
    *is_projected = true;
}

static void check_raster_position(const Hints *hints, const Context *ctx)
{
    Vec4 position = hints->raster_position;
    if (!ctx->raster.valid && ctx->render_mode == GL_RENDER)
        give_hint(
            "raster-position", hints->raster_caller,
            "the raster position (%g, %g, %g) is outside the view volume, so it is invalid "
            "and no part of the text or image is drawn. Move it inside, or use glWindowPos2i.",
            position[0], position[1], position[2]);
}

static void check_color_range(const Context *ctx, float red, float green, float blue)
{
    if (fmaxf(red, fmaxf(green, blue)) > 2)
        give_hint("color-range-argument", ctx->call.caller,
                  "%s is given (%g, %g, %g), but colours run from 0 to 1. Divide by 255.0.",
                  ctx->call.function, red, green, blue);
}

static void note_clear(Hints *hints, GLbitfield buffers)
{
    hints->has_cleared_depth |= (buffers & GL_DEPTH_BUFFER_BIT) != 0;
    if (!(buffers & GL_COLOR_BUFFER_BIT))
        return;
    hints->has_cleared_color = true;
    if (hints->depths)
        memset(hints->depths, 0, (size_t)hints->width * hints->height * sizeof *hints->depths);
}

/* A program that sets one of these, either way, knows of it. */
static void note_switch(Hints *hints, const Context *ctx, GLenum capability)
{
    if (capability == GL_TEXTURE_2D && is_in_program(ctx->call.caller))
        hints->has_switched_texturing = true;
    if (capability == GL_NORMALIZE && is_in_program(ctx->call.caller))
        hints->has_switched_normalize = true;
}

void hints_note_command(Hints *hints, const Context *ctx, int command, const void *args)
{
    const ArgsClearColor *color = args;
    const ArgsMaterialfv *material = args;
    switch (command) {
    case COMMAND_Clear: note_clear(hints, ((const ArgsClear *)args)->mask); break;
    case COMMAND_ClearBufferfi:
    case COMMAND_ClearBufferfv: note_clear(hints, buffers_cleared_by(args)); break;
    case COMMAND_Enable:
    case COMMAND_Disable: note_switch(hints, ctx, ((const ArgsEnable *)args)->cap); break;
    case COMMAND_UseProgram: hints->has_used_shaders = true; break;
    case COMMAND_Flush:
    case COMMAND_Finish: hints->needs_flush = false; break;
    case COMMAND_ClearColor:
        if (!ctx->pixel.draw_framebuffer) /* whose colours may be floats */
            check_color_range(ctx, color->red, color->green, color->blue);
        break;
    case COMMAND_Materialfv:
        if (material->pname != GL_SHININESS && material->pname != GL_COLOR_INDEXES)
            check_color_range(ctx, material->params[0], material->params[1], material->params[2]);
        break;
    case COMMAND_RasterPos4f:
        hints->raster_position = vec4_load(args);
        hints->raster_caller = ctx->call.caller;
        hints->unlit_color = ctx->current[ATTRIB_COLOR];
        break;
    case COMMAND_Bitmap:
    case COMMAND_DrawPixels:
    case COMMAND_CopyPixels: check_raster_position(hints, ctx); break;
    default: follow_matrices(hints, ctx, command, args); break;
    }
}

void hints_note_fragments(Hints *hints, const Context *ctx, const Survey *survey,
                          const ObservedFragment *fragments, int count)
{
    const Target *target = &ctx->pipeline->batch.target;
    if (hints->has_tested_depth || ctx->depth.enabled || !survey->draw || !target->is_window ||
        survey->corner_count != 3 || survey->draw->geometry->is_unfilled || survey->state->blends)
        return;
    if (hints->width != target->width || hints->height != target->height) {
        free(hints->depths);
        hints->width = target->width;
        hints->height = target->height;
        hints->depths = memory_zeroed((size_t)hints->width * hints->height * sizeof *hints->depths);
    }
    for (int i = 0; hints->depths && i < count; i++) {
        const ObservedFragment *fragment = &fragments[i];
        uint32_t *shown = &hints->depths[(size_t)fragment->y * hints->width + fragment->x];
        if (fragment->fate != FRAGMENT_PASSED)
            continue;
        hints->wrong_pixels +=
            *shown && fragment->depth > *shown + DEPTH_NOISE && fragment_changed_pixel(fragment);
        *shown = fragment->depth + 1;
    }
}

static void note_unused_texture(Hints *hints, const Context *ctx, const Survey *survey,
                                const void *caller)
{
    const Texture *texture = ctx->texture.units[0].bound[TEXTURE_2D];
    hints->has_switched_texturing |= survey->state->units != 0;
    if (hints->has_switched_texturing || hints->has_missed_commands || hints->untextured_caller ||
        !texture_level_has_texels(TEXTURE_2D, &texture->levels[0][0]) ||
        !(ctx->array.object->enabled & ATTRIB_BIT(ATTRIB_TEXCOORD0) ||
          gives_texcoords(survey->draw)))
        return;
    Origin origin = origin_of_call(caller);
    hints->untextured_caller =
        origin.library ? NULL : origin.program; /* GLUT's teapot gives them anyway */
    hints->untextured_name = texture->name;
}

/* Where two surfaces met in the depth test, and nothing but a turn placed them. */
static void check_depth_direction(const Context *ctx, const Survey *survey, const void *caller)
{
    const Vec4 *m = matrix_stack_top(&ctx->modelview)->columns;
    bool have_met = survey->has_met_other_depth;
    if (have_met && matrix_is_identity(matrix_stack_top(&ctx->projection)) && m[2][2] == 1 &&
        m[2][3] == 0 && (survey->state->depth_comparison & ~PASS_EQUAL) == PASS_LESS &&
        ctx->viewport.depth_near < ctx->viewport.depth_far)
        give_hint(
            "no-projection", caller,
            "there is no projection, so +z is farther and the depth test puts it behind, where a "
            "camera would have it nearer. Call glOrtho(-1, 1, -1, 1, -1, 1) in GL_PROJECTION "
            "mode.");
}

void hints_note_draw(Hints *hints, const Context *ctx, const Survey *survey, const void *caller)
{
    if (!survey->draw)
        return;
    hints->has_tested_depth |= ctx->depth.enabled;
    hints->has_written_depth |=
        survey->state->tests_depth && survey->state->writes_depth && !ctx->pixel.draw_framebuffer;
    hints->needs_flush = !ctx->format.double_buffered;
    if (hints->wrong_pixels && !hints->wrong_caller)
        hints->wrong_caller = origin_of_call(caller).program;

    if (ctx->depth.enabled && !survey->state->tests_depth && ctx->pipeline->batch.target.is_window)
        give_advice(has_several_depths(hints), "no-depth-buffer", caller,
                    "GL_DEPTH_TEST is on, but there is no depth buffer, so it does nothing. Add "
                    "GLUT_DEPTH to glutInitDisplayMode.");
    hints->has_used_shaders |= survey->draw->calls || ctx->pipeline->shaders.has_own_fragment_code;
    if (survey->draw->calls || ctx->pipeline->shaders.has_own_fragment_code)
        return;
    note_unused_texture(hints, ctx, survey, caller);
    check_depth_direction(ctx, survey, caller);

    Vec4 color = ctx->current[ATTRIB_COLOR];
    if (!ctx->lighting.enabled || ctx->lighting.color_material || ctx->format.indexed)
        hints->unlit_color = color;
    else if (!vec4_same_bits(color, hints->unlit_color))
        give_hint("color-under-lighting", caller,
                  "the colour (%g, %g, %g) from glColor is ignored, because lighting takes colours "
                  "from the material. Call glEnable(GL_COLOR_MATERIAL), or use glMaterialfv.",
                  color[0], color[1], color[2]);
    hint_at_draw(hints, ctx, survey, caller);
}

void hints_end_frame(Hints *hints, bool callback_returned)
{
    if (!hints->has_tested_depth && hints->wrong_pixels >= LEAST_WRONG_PIXELS)
        give_hint("depth-test-off", hints->wrong_caller ? hints->wrong_caller : message_nowhere,
                  "farther surfaces are painted over nearer ones at %ld pixels, because the depth "
                  "test is off. Ask for GLUT_DEPTH, call glEnable(GL_DEPTH_TEST), and clear "
                  "GL_DEPTH_BUFFER_BIT.",
                  hints->wrong_pixels);
    if (hints->has_cleared_color && hints->has_written_depth)
        hints->frames_without_depth_clear =
            hints->has_cleared_depth ? 0 : hints->frames_without_depth_clear + 1;
    if (hints->frames_without_depth_clear == 2 && !message_was_given("nothing-shows"))
        give_hint("depth-not-cleared", message_nowhere,
                  "the colour buffer is cleared each frame but the depth buffer is not, so old "
                  "depths hide new drawing. Add GL_DEPTH_BUFFER_BIT to glClear.");
    if (callback_returned && hints->needs_flush)
        give_hint("no-flush", message_nowhere,
                  "the display callback of a single-buffered window does not end with glFlush. "
                  "Other drivers may show nothing until it does.");
    if (hints->untextured_caller && !hints->has_switched_texturing && !hints->has_used_shaders)
        give_warning("texture-off", hints->untextured_caller,
                     "texture %u is bound and these vertices have texture coordinates, but "
                     "texturing has never been enabled, so they are drawn without it. Call "
                     "glEnable(GL_TEXTURE_2D).",
                     hints->untextured_name);
    hints->nearest = 1;
    hints->farthest = 0;
    hints->wrong_pixels = 0;
    hints->wrong_caller = NULL;
    hints->has_cleared_color = hints->has_cleared_depth = hints->has_written_depth = false;
}
