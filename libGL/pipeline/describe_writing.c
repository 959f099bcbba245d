/* From the context's state to what happens in each colour buffer. */
#include "pipeline/recorder.h"

static bool blends_with(const FragmentState *state, GLenum source, GLenum destination)
{
    return state->equation_rgb == GL_FUNC_ADD && state->equation_alpha == GL_FUNC_ADD &&
           state->source_rgb == source && state->source_alpha == source &&
           state->destination_rgb == destination && state->destination_alpha == destination;
}

static bool is_wide(const Context *ctx, const Format *format)
{
    return !format_is_unorm8(format) || format->base == GL_INTENSITY ||
           (format->is_srgb && ctx->color_buffer.framebuffer_srgb);
}

bool needs_wide_colors(const Context *ctx)
{
    const Target *target = &ctx->pipeline->batch.target;
    for (int i = 0; i < target->color_count; i++)
        if (target->colors[i].image && is_wide(ctx, target->colors[i].image->format))
            return true;
    return ctx->lighting.clamp_vertex_color == GL_FALSE;
}

static uint32_t bytes_of(unsigned channels)
{
    return (channels & HAS_RED ? 0xff0000 : 0) | (channels & HAS_GREEN ? 0xff00 : 0) |
           (channels & HAS_BLUE ? 0xff : 0) | (channels & HAS_ALPHA ? 0xff000000 : 0);
}

static WriteMethod method_of(const FragmentState *state, const ColorWrite *write, bool is_masked)
{
    if (is_masked || write->has_logic_op || state->avoids_fast_paths)
        return WRITE_ANY;
    if (!write->blends)
        return WRITE_REPLACE;
#define TRY_BLEND(name, source, destination)                                                       \
    if (blends_with(state, source, destination))                                                   \
        return name;
    COMMON_BLENDS(TRY_BLEND)
    return WRITE_ANY;
}

static ColorWrite describe_index_write(const Context *ctx, const FragmentState *state)
{
    ColorWrite write = {.has_logic_op = ctx->color_buffer.index_logic_op,
                        .mask = ctx->color_buffer.index_mask & INDEX_MAX,
                        .present = INDEX_MAX};
    write.method = write.mask ? method_of(state, &write, write.mask != INDEX_MAX) : WRITE_NOTHING;
    return write;
}

static ColorWrite describe_color_write(const Context *ctx, const StageCode *code,
                                       const FragmentState *state, int number)
{
    const ColorBufferGroup *color = &ctx->color_buffer;
    const Target *target = &ctx->pipeline->batch.target;
    const Format *format = target->colors[number].image->format;
    int buffer = target->broadcasts ? 0 : number,
        output = code && !code->broadcasts_color ? buffer : 0;
    unsigned present = plane_channels(&target->colors[number]);
    unsigned channels = writable_channels(ctx, number) & present;
    bool converts_srgb = format->is_srgb && color->framebuffer_srgb;
    ColorWrite write = {
        .channels = channels,
        .slot = 4 * output,
        .blends = color->blend[buffer] && !color->color_logic_op && !format_is_integer(format) &&
                  !blends_with(state, GL_ONE, GL_ZERO),
        .converts_srgb = converts_srgb,
        .has_logic_op = color->color_logic_op && format->number != NUMBER_FLOAT && !converts_srgb,
        .mask = bytes_of(channels),
        .present = bytes_of(present)};
    write.is_wide = code && (is_wide(ctx, format) || (write.blends && state->has_second_source));
    if (channels && (!code || slots_of_vector(&code->outputs, output)))
        write.method = method_of(state, &write, channels != present);
    return write;
}

void describe_writing(const Context *ctx, const StageCode *code, FragmentState *state)
{
    const ColorBufferGroup *color = &ctx->color_buffer;
    const Target *target = &ctx->pipeline->batch.target;
    state->source_rgb = color->source_rgb;
    state->destination_rgb = color->destination_rgb;
    state->source_alpha = color->source_alpha;
    state->destination_alpha = color->destination_alpha;
    state->equation_rgb = color->equation_rgb;
    state->equation_alpha = color->equation_alpha;
    state->has_second_source = color->has_second_source;
    state->logic_op = color->logic_op & 15;

    bool replaces_all = true;
    state->blends = false;
    state->planes = 0;
    state->writes[0] = (ColorWrite){0};
    for (int i = 0; i < target->color_count; i++) {
        ColorWrite *write = &state->writes[i];
        *write = !target->colors[i].image ? (ColorWrite){0}
                 : target->indexed        ? describe_index_write(ctx, state)
                                          : describe_color_write(ctx, code, state, i);
        replaces_all &= !target->colors[i].image || write->method == WRITE_REPLACE;
        state->blends |= write->blends;
        state->planes |= (write->method != WRITE_NOTHING) << i;
    }
    state->write = !state->planes ? WRITE_NOTHING : replaces_all ? WRITE_REPLACE : WRITE_ANY;
    state->wide_blend_color = color->blend_color;
    state->blend_color = state->blends ? pack_color(color->blend_color) : 0;
}
