/* The pixel, texture and framebuffer rows of the tables behind glGet and glEnable. */
#include "pixels/format.h"
#include "state/state_table.h"

static Values map_size(Context *ctx, GLenum pname)
{
    return values_one(ctx->pixel.maps[pname - GL_PIXEL_MAP_I_TO_I_SIZE].size);
}

/* Vectors cannot be subscripted in offsetof, so a channel's row adds its own offset. */
#define STATE_CHANNEL(pname, member, channel)                                                      \
    {                                                                                              \
        pname, ROW_FLOAT, 1, 0, 0,                                                                 \
        {                                                                                          \
            .offset = offsetof(Context, pixel.mode.member) + (channel) * sizeof(float)             \
        }                                                                                          \
    }
#define STATE_CHANNELS(prefix, suffix, member)                                                     \
    STATE_CHANNEL(prefix##RED##suffix, member, RED),                                               \
        STATE_CHANNEL(prefix##GREEN##suffix, member, GREEN),                                       \
        STATE_CHANNEL(prefix##BLUE##suffix, member, BLUE),                                         \
        STATE_CHANNEL(prefix##ALPHA##suffix, member, ALPHA)
#define STATE_STORE(prefix, store)                                                                 \
    STATE_FIELD(prefix##ALIGNMENT, pixel.store.alignment),                                         \
        STATE_FIELD(prefix##ROW_LENGTH, pixel.store.row_length),                                   \
        STATE_FIELD(prefix##IMAGE_HEIGHT, pixel.store.image_height),                               \
        STATE_FIELD(prefix##SKIP_PIXELS, pixel.store.skip_pixels),                                 \
        STATE_FIELD(prefix##SKIP_ROWS, pixel.store.skip_rows),                                     \
        STATE_FIELD(prefix##SKIP_IMAGES, pixel.store.skip_images),                                 \
        STATE_FIELD(prefix##SWAP_BYTES, pixel.store.swap_bytes),                                   \
        STATE_FIELD(prefix##LSB_FIRST, pixel.store.lsb_first)

const StateRow pixel_state_rows[] = {
    STATE_STORE(GL_PACK_, pack),
    STATE_STORE(GL_UNPACK_, unpack),
    STATE_CHANNELS(GL_, _SCALE, color.scale),
    STATE_CHANNELS(GL_, _BIAS, color.bias),
    STATE_CHANNELS(GL_POST_CONVOLUTION_, _SCALE, post_convolution.scale),
    STATE_CHANNELS(GL_POST_CONVOLUTION_, _BIAS, post_convolution.bias),
    STATE_CHANNELS(GL_POST_COLOR_MATRIX_, _SCALE, post_matrix.scale),
    STATE_CHANNELS(GL_POST_COLOR_MATRIX_, _BIAS, post_matrix.bias),
    STATE_FIELD(GL_DEPTH_SCALE, pixel.mode.depth_scale),
    STATE_FIELD(GL_DEPTH_BIAS, pixel.mode.depth_bias),
    STATE_FIELD(GL_INDEX_SHIFT, pixel.mode.index_shift),
    STATE_FIELD(GL_INDEX_OFFSET, pixel.mode.index_offset),
    STATE_FIELD(GL_MAP_COLOR, pixel.mode.map_color),
    STATE_FIELD(GL_MAP_STENCIL, pixel.mode.map_stencil),
    STATE_FIELD(GL_ZOOM_X, pixel.mode.zoom_x),
    STATE_FIELD(GL_ZOOM_Y, pixel.mode.zoom_y),
    STATE_CONSTANT(GL_MAX_PIXEL_MAP_TABLE, MAX_PIXEL_TABLE),
    STATE_COMPUTED(GL_PIXEL_MAP_I_TO_I_SIZE, map_size),
    STATE_COMPUTED(GL_PIXEL_MAP_S_TO_S_SIZE, map_size),
    STATE_COMPUTED(GL_PIXEL_MAP_I_TO_R_SIZE, map_size),
    STATE_COMPUTED(GL_PIXEL_MAP_I_TO_G_SIZE, map_size),
    STATE_COMPUTED(GL_PIXEL_MAP_I_TO_B_SIZE, map_size),
    STATE_COMPUTED(GL_PIXEL_MAP_I_TO_A_SIZE, map_size),
    STATE_COMPUTED(GL_PIXEL_MAP_R_TO_R_SIZE, map_size),
    STATE_COMPUTED(GL_PIXEL_MAP_G_TO_G_SIZE, map_size),
    STATE_COMPUTED(GL_PIXEL_MAP_B_TO_B_SIZE, map_size),
    STATE_COMPUTED(GL_PIXEL_MAP_A_TO_A_SIZE, map_size),
    STATE_ENABLE(GL_COLOR_TABLE, pixel.mode.tables[TABLE_FIRST].enabled, 0),
    STATE_ENABLE(GL_POST_CONVOLUTION_COLOR_TABLE, pixel.mode.tables[TABLE_POST_CONVOLUTION].enabled,
                 0),
    STATE_ENABLE(GL_POST_COLOR_MATRIX_COLOR_TABLE, pixel.mode.tables[TABLE_POST_MATRIX].enabled, 0),
    STATE_ENABLE(GL_CONVOLUTION_1D, pixel.mode.filters[FILTER_1D].enabled, 0),
    STATE_ENABLE(GL_CONVOLUTION_2D, pixel.mode.filters[FILTER_2D].enabled, 0),
    STATE_ENABLE(GL_SEPARABLE_2D, pixel.mode.filters[FILTER_SEPARABLE].enabled, 0),
    STATE_ENABLE(GL_HISTOGRAM, pixel.mode.histogram, 0),
    STATE_ENABLE(GL_MINMAX, pixel.mode.minmax, 0),
    STATE_NORMALIZED(GL_ACCUM_CLEAR_VALUE, pixel.accum_clear_value),
    STATE_END,
};

static Values active_texture(Context *ctx, GLenum pname)
{
    (void)pname;
    return values_one(GL_TEXTURE0 + ctx->texture.active_unit);
}

static Values texture_binding(Context *ctx, GLenum pname)
{
    TextureKind kind = pname == GL_TEXTURE_BINDING_1D          ? TEXTURE_1D
                       : pname == GL_TEXTURE_BINDING_2D        ? TEXTURE_2D
                       : pname == GL_TEXTURE_BINDING_3D        ? TEXTURE_3D
                       : pname == GL_TEXTURE_BINDING_RECTANGLE ? TEXTURE_RECTANGLE
                                                               : TEXTURE_CUBE;
    return values_one(ctx->texture.units[ctx->texture.active_unit].bound[kind]->name);
}

static Values no_values(Context *ctx, GLenum pname)
{
    (void)ctx, (void)pname;
    return (Values){0};
}

enum { DIRTY_SAMPLING = DIRTY_TEXTURE | DIRTY_GEOMETRY };

const StateRow texture_state_rows[] = {
    STATE_UNIT_ENABLE(GL_TEXTURE_1D, enabled[TEXTURE_1D], DIRTY_SAMPLING),
    STATE_UNIT_ENABLE(GL_TEXTURE_2D, enabled[TEXTURE_2D], DIRTY_SAMPLING),
    STATE_UNIT_ENABLE(GL_TEXTURE_3D, enabled[TEXTURE_3D], DIRTY_SAMPLING),
    STATE_UNIT_ENABLE(GL_TEXTURE_RECTANGLE, enabled[TEXTURE_RECTANGLE], DIRTY_SAMPLING),
    STATE_UNIT_ENABLE(GL_TEXTURE_CUBE_MAP, enabled[TEXTURE_CUBE], DIRTY_SAMPLING),
    STATE_UNIT_ENABLE(GL_TEXTURE_GEN_S, texgen[0].enabled, DIRTY_SAMPLING),
    STATE_UNIT_ENABLE(GL_TEXTURE_GEN_T, texgen[1].enabled, DIRTY_SAMPLING),
    STATE_UNIT_ENABLE(GL_TEXTURE_GEN_R, texgen[2].enabled, DIRTY_SAMPLING),
    STATE_UNIT_ENABLE(GL_TEXTURE_GEN_Q, texgen[3].enabled, DIRTY_SAMPLING),
    STATE_COMPUTED(GL_ACTIVE_TEXTURE, active_texture),
    STATE_COMPUTED(GL_TEXTURE_BINDING_1D, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BINDING_2D, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BINDING_3D, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BINDING_RECTANGLE, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BINDING_CUBE_MAP, texture_binding),
    STATE_CONSTANT(GL_MAX_TEXTURE_SIZE, MAX_SURFACE_SIZE),
    STATE_CONSTANT(GL_MAX_RECTANGLE_TEXTURE_SIZE, MAX_SURFACE_SIZE),
    STATE_CONSTANT(GL_MAX_3D_TEXTURE_SIZE, MAX_3D_SIZE),
    STATE_CONSTANT(GL_MAX_CUBE_MAP_TEXTURE_SIZE, MAX_CUBE_SIZE),
    STATE_CONSTANT(GL_MAX_TEXTURE_LOD_BIAS, MAX_LOD_BIAS),
    STATE_CONSTANT(GL_NUM_COMPRESSED_TEXTURE_FORMATS, 0),
    STATE_COMPUTED(GL_COMPRESSED_TEXTURE_FORMATS, no_values),
    STATE_END,
};

static Values framebuffer_binding(Context *ctx, GLenum pname)
{
    const PixelState *pixel = &ctx->pixel;
    const FramebufferObject *draw = pixel->draw_framebuffer, *read = pixel->read_framebuffer;
    switch (pname) {
    case GL_DRAW_BUFFER:
        return values_one(draw ? draw->draw_buffer : ctx->color_buffer.draw_buffer);
    case GL_READ_BUFFER: return values_one(read ? read->read_buffer : pixel->mode.read_buffer);
    case GL_DRAW_FRAMEBUFFER_BINDING: return values_one(draw ? draw->name : 0);
    case GL_READ_FRAMEBUFFER_BINDING: return values_one(read ? read->name : 0);
    default: return values_one(pixel->renderbuffer ? pixel->renderbuffer->name : 0);
    }
}

/* A luminance buffer is drawn to through red. */
static int color_bits(const Framebuffer *buffers, Channel channel)
{
    for (int index = 0; index < MAX_COLOR_BUFFERS; index++)
        if (buffers->colors[index].image)
            return 8 *
                   (base_format_channels(framebuffer_color_format(buffers, index)) >> channel & 1);
    return 0;
}

static int buffer_property(const Framebuffer *buffers, bool is_window, GLenum pname)
{
    switch (pname) {
    case GL_RED_BITS:
    case GL_GREEN_BITS:
    case GL_BLUE_BITS:
    case GL_ALPHA_BITS: return color_bits(buffers, pname - GL_RED_BITS);
    case GL_INDEX_BITS: return buffers->indexed ? 8 : 0;
    case GL_DEPTH_BITS: return buffers->depth.image ? 24 : 0;
    case GL_STENCIL_BITS: return buffers->stencil.image ? 8 : 0;
    case GL_DOUBLEBUFFER: return is_window && buffers->colors[BACK_LEFT].image;
    case GL_STEREO: return is_window && buffers->colors[FRONT_RIGHT].image;
    case GL_SAMPLE_BUFFERS: return buffers->multisampled;
    case GL_SAMPLES: return buffers->multisampled ? SAMPLE_COUNT : 0;
    default: return buffers->has_accum ? ACCUM_BITS : 0;
    }
}

static Values draw_buffers(Context *ctx, GLenum pname)
{
    Framebuffer buffers;
    framebuffer_resolve(ctx, FOR_DRAWING, &buffers);
    return values_one(buffer_property(&buffers, !ctx->pixel.draw_framebuffer, pname));
}

const StateRow framebuffer_state_rows[] = {
    STATE_COMPUTED(GL_DRAW_BUFFER, framebuffer_binding),
    STATE_COMPUTED(GL_READ_BUFFER, framebuffer_binding),
    STATE_COMPUTED(GL_DRAW_FRAMEBUFFER_BINDING, framebuffer_binding),
    STATE_COMPUTED(GL_READ_FRAMEBUFFER_BINDING, framebuffer_binding),
    STATE_COMPUTED(GL_RENDERBUFFER_BINDING, framebuffer_binding),
    STATE_COMPUTED(GL_RED_BITS, draw_buffers),
    STATE_COMPUTED(GL_GREEN_BITS, draw_buffers),
    STATE_COMPUTED(GL_BLUE_BITS, draw_buffers),
    STATE_COMPUTED(GL_ALPHA_BITS, draw_buffers),
    STATE_COMPUTED(GL_INDEX_BITS, draw_buffers),
    STATE_COMPUTED(GL_DEPTH_BITS, draw_buffers),
    STATE_COMPUTED(GL_STENCIL_BITS, draw_buffers),
    STATE_COMPUTED(GL_ACCUM_RED_BITS, draw_buffers),
    STATE_COMPUTED(GL_ACCUM_GREEN_BITS, draw_buffers),
    STATE_COMPUTED(GL_ACCUM_BLUE_BITS, draw_buffers),
    STATE_COMPUTED(GL_ACCUM_ALPHA_BITS, draw_buffers),
    STATE_COMPUTED(GL_DOUBLEBUFFER, draw_buffers),
    STATE_COMPUTED(GL_STEREO, draw_buffers),
    STATE_COMPUTED(GL_SAMPLE_BUFFERS, draw_buffers),
    STATE_COMPUTED(GL_SAMPLES, draw_buffers),
    STATE_CONSTANT(GL_AUX_BUFFERS, 0),
    STATE_CONSTANT(GL_MAX_COLOR_ATTACHMENTS, MAX_COLOR_BUFFERS),
    STATE_CONSTANT(GL_MAX_RENDERBUFFER_SIZE, MAX_SURFACE_SIZE),
    STATE_CONSTANT(GL_MAX_SAMPLES, SAMPLE_COUNT),
    STATE_END,
};
