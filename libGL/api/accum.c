/* The accumulation buffer (section 4.2.4). */
#include "api/accum.h"
#include "api/readback.h"
#include "generated/dispatch.h"
#include "pipeline/pipeline.h"
#include "pixels/accumulation.h"
#include "pixels/resample.h"
#include "state/error.h"
#include "support/memory.h"

enum { LONGEST_RUN = 512 };

static const uint32_t opaque_alpha = 0xff000000;

void api_ClearAccum(Context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    ctx->pixel.accum_clear_value = (Vec4){clamp_float(red, -1, 1), clamp_float(green, -1, 1),
                                          clamp_float(blue, -1, 1), clamp_float(alpha, -1, 1)};
}

static bool has_accum(const Context *ctx)
{
    return !ctx->pixel.draw_framebuffer && ctx->window_draw && ctx->window_draw->has_accum;
}

/* The pixels to work on, with the buffer allocated. Empty if that fails. */
static Rect prepare_area(Context *ctx, const Target *target)
{
    Framebuffer *window = ctx->window_draw;
    if (!window->accum)
        window->accum = memory_zeroed((size_t)window->width * window->height * sizeof(Vec4));
    REQUIRE_MEMORY(window->accum, (Rect){0});
    Rect area = framebuffer_writable_area(ctx, target);
    return rect_is_empty(area) ? (Rect){0} : area;
}

static AccumSpan span_at(const Context *ctx, int y, int left, int right)
{
    return accum_span(ctx->window_draw->accum, ctx->window_draw->width, y, left, right);
}

void accum_clear(Context *ctx)
{
    Target target;
    if (!has_accum(ctx) || !framebuffer_draw_target(ctx, &target))
        return;
    Rect area = prepare_area(ctx, &target);
    for (int y = area.bottom; y < area.top; y++)
        accum_fill(span_at(ctx, y, area.left, area.right), ctx->pixel.accum_clear_value);
}

static void gather(Context *ctx, Rect area, float factor, bool adds)
{
    Readback source;
    if (!readback_open(ctx, PIXELS_COLOR, area, &source))
        return;
    area = source.area;
    for (int y = area.bottom; y < area.top; y++)
        accum_gather(span_at(ctx, y, area.left, area.right),
                     (const uint32_t *)block_address(&source.block, 0, y - area.bottom),
                     source.plane.opaque ? opaque_alpha : 0, factor, adds);
    readback_close(&source);
}

static void return_to_plane(Context *ctx, const Target *target, int index, Rect area, float factor)
{
    Plane plane = target->colors[index];
    if (!plane.image)
        return;
    const bool *writes = ctx->color_buffer.color_mask[target->broadcasts ? 0 : index];
    uint32_t mask = pack_color((Vec4){writes[RED], writes[GREEN], writes[BLUE], writes[ALPHA]});
    uint32_t set = plane.opaque ? opaque_alpha : 0;
    WordMerge merge = {mask, ~(mask | set), set};
    pipeline_write(ctx, plane.image, area);
    for (int y = area.bottom; y < area.top; y++)
        for (int x = area.left; x < area.right; x += LONGEST_RUN) {
            uint32_t colors[LONGEST_RUN];
            AccumSpan span = span_at(ctx, y, x, min_int(x + LONGEST_RUN, area.right));
            accum_return(span, factor, colors);
            for (int sample = 0; sample < plane.image->samples; sample++)
                words_merge(image_row(plane.image, sample, y) + x, colors, span.count, merge);
        }
}

void api_Accum(Context *ctx, GLenum op, GLfloat value)
{
    REQUIRE_ENUM(op, op >= GL_ACCUM && op <= GL_ADD);
    REQUIRE_STATE(has_accum(ctx) && !ctx->window_draw->indexed,
                  "there is no accumulation buffer; ask for one, as with GLUT_ACCUM");
    REQUIRE_STATE(!ctx->pixel.read_framebuffer && ctx->window_read == ctx->window_draw,
                  "the read and draw framebuffers differ");
    Target target;
    if (ctx->render_mode != GL_RENDER || context_discards_pixels(ctx) ||
        !framebuffer_draw_target(ctx, &target))
        return;
    Rect area = prepare_area(ctx, &target);
    if (rect_is_empty(area))
        return;
    if (op == GL_ACCUM || op == GL_LOAD)
        gather(ctx, area, value, op == GL_ACCUM);
    else if (op == GL_RETURN)
        for (int i = 0; i < target.color_count; i++)
            return_to_plane(ctx, &target, i, area, value);
    else
        for (int y = area.bottom; y < area.top; y++)
            accum_scale_and_bias(span_at(ctx, y, area.left, area.right), op == GL_MULT ? value : 1,
                                 op == GL_ADD ? value : 0);
}
