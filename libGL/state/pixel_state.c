#include "state/pixel_state.h"

#include "pixels/statistics.h"

static void set_pixel_defaults(PixelState *pixel, bool double_buffered)
{
    const ScaleBias unchanged = {.scale = {1, 1, 1, 1}};
    pixel->pack.is_for_packing = true;
    pixel->pack.alignment = pixel->unpack.alignment = 4;
    pixel->transfer.mode = (PixelModeGroup){.color = unchanged,
                                            .post_convolution = unchanged,
                                            .post_matrix = unchanged,
                                            .depth_scale = 1,
                                            .zoom_x = 1,
                                            .zoom_y = 1,
                                            .read_buffer = double_buffered ? GL_BACK : GL_FRONT};
    for (int map = 0; map < MAP_COUNT; map++)
        pixel->transfer.maps[map].size = 1;
    const TableShape empty = {.internal_format = GL_RGBA, .base_format = GL_RGBA};
    for (int table = 0; table < TABLE_COUNT; table++) {
        pixel->transfer.mode.tables[table].on_load = unchanged;
        pixel->transfer.tables[table].shape = pixel->transfer.tables[table].proxy = empty;
    }
    for (int filter = 0; filter < FILTER_COUNT; filter++) {
        pixel->transfer.mode.filters[filter] =
            (FilterMode){.on_load = unchanged, .border_mode = GL_REDUCE};
        pixel->transfer.filters[filter].shape = empty;
    }
    pixel->transfer.histogram.shape = pixel->transfer.histogram.proxy =
        pixel->transfer.minmax.shape = empty;
    minmax_reset(&pixel->transfer.minmax);
}

void texture_unit_set_defaults(TextureUnit *unit)
{
    const Combiner combiner = {GL_MODULATE,
                               {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT},
                               {GL_SRC_ALPHA, GL_SRC_ALPHA, GL_SRC_ALPHA},
                               1};
    unit->environment = (TextureEnvironment){.mode = GL_MODULATE, combiner, combiner};
    unit->environment.rgb.operands[0] = unit->environment.rgb.operands[1] = GL_SRC_COLOR;
    for (int coordinate = 0; coordinate < 4; coordinate++) {
        Vec4 plane = {coordinate == 0, coordinate == 1};
        unit->texgen[coordinate] = (TexGen){plane, plane, GL_EYE_LINEAR, false};
    }
}

bool pixels_context_init(Context *ctx)
{
    set_pixel_defaults(&ctx->pixel, ctx->format.double_buffered);
    ctx->texture.units_used = 1;
    for (int unit = 0; unit < MAX_IMAGE_UNITS; unit++)
        texture_unit_set_defaults(&ctx->texture.units[unit]);
    for (TextureKind kind = 0; kind < TEXTURE_KIND_COUNT; kind++) {
        Texture *texture = ctx->pixel.textures.defaults[kind] =
            texture_create(0, kind, ctx->is_core);
        if (!texture)
            return false;
        for (int unit = 0; unit < MAX_IMAGE_UNITS; unit++)
            texture_assign(&ctx->texture.units[unit].bound[kind], texture);
    }
    return true;
}

void pixels_context_destroy(Context *ctx)
{
    for (TextureKind kind = 0; kind < TEXTURE_KIND_COUNT; kind++) {
        texture_assign(&ctx->pixel.textures.defaults[kind], NULL);
        for (int unit = 0; unit < MAX_IMAGE_UNITS; unit++)
            texture_assign(&ctx->texture.units[unit].bound[kind], NULL);
    }
    for (int unit = 0; unit < MAX_IMAGE_UNITS; unit++)
        sampler_object_assign(&ctx->texture.units[unit].sampler, NULL);
    framebuffer_assign(&ctx->pixel.draw_framebuffer, NULL);
    framebuffer_assign(&ctx->pixel.read_framebuffer, NULL);
    renderbuffer_assign(&ctx->pixel.renderbuffer, NULL);
}

void pixels_shared_destroy(SharedObjects *shared)
{
    names_clear(&shared->framebuffers, framebuffer_release);
    names_clear(&shared->renderbuffers, renderbuffer_release);
    names_clear(&shared->samplers, sampler_object_release);
    names_clear(&shared->textures, texture_release);
}
