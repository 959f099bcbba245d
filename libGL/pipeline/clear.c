/* Records the clearing of buffers, as a value and a mask for each plane. */
#include "pipeline/recorder.h"

#include "image/srgb.h"
#include "pipeline/samplers.h"

static const PixelWords all_bits = {{UINT32_MAX, UINT32_MAX, UINT32_MAX, UINT32_MAX}};

static void add_plane(Clear *clear, int number, PixelWords value, PixelWords mask, bool is_whole)
{
    if (!is_whole && !(mask.words[0] | mask.words[1] | mask.words[2] | mask.words[3]))
        return;
    clear->planes |= 1u << number;
    clear->clears[number] = (PlaneClear){value, is_whole ? all_bits : mask, is_whole};
}

static void add_masked_byte(Clear *clear, int number, uint32_t value, uint32_t mask)
{
    add_plane(clear, number, (PixelWords){{value & 0xff}}, (PixelWords){{mask & 0xff}},
              (mask & 0xff) == 0xff);
}

static void add_color(const Context *ctx, Clear *clear, int number, RawColor color)
{
    const Target *target = &ctx->pipeline->batch.target;
    const Format *format = target->colors[number].image->format;
    unsigned present = plane_channels(&target->colors[number]);
    unsigned channels = writable_channels(ctx, number) & present;
    if (target->indexed) {
        add_masked_byte(clear, number, color.uints[0], ctx->color_buffer.index_mask);
        return;
    }
    if (!channels)
        return;
    if (format->is_srgb && ctx->color_buffer.framebuffer_srgb)
        color.floats = srgb_encode_color(color.floats);
    if (present != format->channels)
        color.floats[3] = 1;
    PixelWords mask = format_mask(format, channels | (format->channels & ~present));
    PixelWords filler = format_filler(format);
    for (int w = 0; w < 4; w++)
        mask.words[w] |= filler.words[w];
    add_plane(clear, number, format_pack(format, color), mask, channels == present);
}

void pipeline_clear_buffers(Context *ctx, const ClearRequest *request)
{
    if (!prepare_target(ctx))
        return;
    if (request->clears_depth)
        settle_before_writing_depths(ctx);
    const Target *target = &ctx->pipeline->batch.target;
    Clear *clear = batch_memory(ctx, sizeof *clear);
    if (!clear)
        return;
    clear->command.kind = COMMAND_CLEAR;
    clear->box = scissor_box(ctx);
    clear->planes = 0;
    for (int i = 0; i < target->color_count; i++)
        if (target->colors[i].image && request->draw_buffers >> (target->broadcasts ? 0 : i) & 1)
            add_color(ctx, clear, i, request->color);
    if (request->clears_depth && target->depth.image && ctx->depth.write_mask)
        add_plane(clear, PLANE_OF_DEPTH,
                  format_pack(target->depth.image->format, (RawColor){.floats = {request->depth}}),
                  all_bits, true);
    if (request->clears_stencil && target->stencil.image)
        add_masked_byte(clear, PLANE_OF_STENCIL, request->stencil,
                        stencil_face(&ctx->stencil, false)->write_mask);
    if (clear->planes && !rect_is_empty(clear->box))
        batch_add(&ctx->pipeline->batch, &clear->command, DRAW_COST);
}

void pipeline_clear(Context *ctx, GLbitfield buffers)
{
    ClearRequest request = {.draw_buffers = buffers & GL_COLOR_BUFFER_BIT ? ~0u : 0,
                            .color.floats = ctx->color_buffer.clear_color,
                            .clears_depth = buffers & GL_DEPTH_BUFFER_BIT,
                            .clears_stencil = buffers & GL_STENCIL_BUFFER_BIT,
                            .depth = ctx->depth.clear_value,
                            .stencil = ctx->stencil.clear_value};
    if (ctx->format.indexed)
        request.color.ints[0] = (int)clamp_float(ctx->color_buffer.clear_index, -0x1p30f, 0x1p30f);
    pipeline_clear_buffers(ctx, &request);
}
