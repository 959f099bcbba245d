/* The hints that follow the program's commands over time. */
#include "explain/warnings/hints.h"

#include "explain/warnings/message.h"
#include "generated/commands.h"
#include "pipeline/recorder.h"
#include "pixels/format.h"
#include "state/values.h"
#include "support/memory.h"

#include <math.h>
#include <stdlib.h>

enum { LEAST_WRONG_PIXELS = 16, DEPTH_NOISE = 256 };

void hints_init(Hints *hints)
{
    hints->unlit_color = (Vec4){1, 1, 1, 1};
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

static void check_alignment(const Hints *hints, const Context *ctx, bool packs, int width,
                            int height, GLenum format, GLenum type, const void *pixels)
{
    const PixelStore *store = packs ? &ctx->pixel.pack : &ctx->pixel.unpack;
    PixelFormat described;
    if (hints->has_set_alignment || store->row_length || !pixels || width <= 0 || height <= 1 ||
        pixel_format_describe(format, type, &described) != GL_NO_ERROR)
        return;
    size_t row = (size_t)width * described.size;
    if (row % store->alignment)
        give_hint(packs ? "pack-alignment" : "unpack-alignment", ctx->call.caller,
                  "%s: a row of %d pixels is %zu bytes, but the row alignment of %d makes rows %zu "
                  "bytes apart, which shears a tightly packed image. Call glPixelStorei(%s, 1).",
                  ctx->call.function, width, row, store->alignment, round_up(row, store->alignment),
                  packs ? "GL_PACK_ALIGNMENT" : "GL_UNPACK_ALIGNMENT");
}

#define CHECK_ALIGNMENT(Args, packs)                                                               \
    do {                                                                                           \
        const Args *image = args;                                                                  \
        check_alignment(hints, ctx, packs, image->width, image->height, image->format,             \
                        image->type, image->pixels);                                               \
    } while (0)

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

void hints_note_command(Hints *hints, const Context *ctx, int command, const void *args)
{
    const ArgsClearColor *color = args;
    const ArgsMaterialfv *material = args;
    const ArgsPixelStorei *store = args;
    switch (command) {
    case COMMAND_Clear: note_clear(hints, ((const ArgsClear *)args)->mask); break;
    case COMMAND_Flush:
    case COMMAND_Finish: hints->needs_flush = false; break;
    case COMMAND_ClearColor: check_color_range(ctx, color->red, color->green, color->blue); break;
    case COMMAND_Materialfv:
        if (material->pname != GL_SHININESS && material->pname != GL_COLOR_INDEXES)
            check_color_range(ctx, material->params[0], material->params[1], material->params[2]);
        break;
    case COMMAND_PixelStorei:
        hints->has_set_alignment |= store->param == 4 && is_in_program(ctx->call.caller);
        break;
    case COMMAND_RasterPos4f:
        hints->raster_position = vec4_load(args);
        hints->raster_caller = ctx->call.caller;
        hints->unlit_color = ctx->current[ATTRIB_COLOR];
        break;
    case COMMAND_Bitmap:
    case COMMAND_CopyPixels: check_raster_position(hints, ctx); break;
    case COMMAND_DrawPixels:
        check_raster_position(hints, ctx);
        CHECK_ALIGNMENT(ArgsDrawPixels, false);
        break;
    case COMMAND_TexImage2D: CHECK_ALIGNMENT(ArgsTexImage2D, false); break;
    case COMMAND_TexSubImage2D: CHECK_ALIGNMENT(ArgsTexSubImage2D, false); break;
    case COMMAND_ReadPixels: CHECK_ALIGNMENT(ArgsReadPixels, true); break;
    default: follow_matrices(hints, ctx, command, args); break;
    }
}

void hints_note_fragments(Hints *hints, const Context *ctx, const Survey *survey,
                          const ObservedFragment *fragments, int count)
{
    const Target *target = &ctx->pipeline->batch.target;
    if (hints->has_tested_depth || ctx->depth.enabled || !survey->draw ||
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

void hints_note_draw(Hints *hints, const Context *ctx, const Survey *survey, const void *caller)
{
    if (!survey->draw)
        return;
    hints->has_tested_depth |= ctx->depth.enabled;
    hints->has_written_depth |= survey->state->tests_depth && survey->state->writes_depth;
    hints->needs_flush = !ctx->format.double_buffered;
    if (hints->wrong_pixels && !hints->wrong_caller)
        hints->wrong_caller = origin_of_call(caller).program;

    Vec4 color = ctx->current[ATTRIB_COLOR];
    if (!ctx->lighting.enabled || ctx->lighting.color_material || ctx->format.indexed)
        hints->unlit_color = color;
    else if (!vec4_same_bits(color, hints->unlit_color))
        give_hint("color-under-lighting", caller,
                  "the colour (%g, %g, %g) from glColor is ignored, because lighting takes colours "
                  "from the material. Call glEnable(GL_COLOR_MATERIAL), or use glMaterialfv.",
                  color[0], color[1], color[2]);
    hint_at_draw(ctx, survey, caller);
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
    hints->wrong_pixels = 0;
    hints->wrong_caller = NULL;
    hints->has_cleared_color = hints->has_cleared_depth = hints->has_written_depth = false;
}
