/* The pixel and texture rows of the tables behind glGet and glEnable. */
#include "pixels/format.h"
#include "state/state_table.h"

static Values map_size(Context *ctx, GLenum pname)
{
    return values_one(ctx->pixel.transfer.maps[pname - GL_PIXEL_MAP_I_TO_I_SIZE].size);
}

/* Vectors cannot be subscripted in offsetof, so a channel's row adds its own offset. */
#define STATE_CHANNEL(pname, member, channel)                                                      \
    {                                                                                              \
        pname, ROW_FLOAT, 1, 0, 0,                                                                 \
        {                                                                                          \
            .offset = offsetof(Context, pixel.transfer.mode.member) + (channel) * sizeof(float)    \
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
    STATE_FIELD(GL_DEPTH_SCALE, pixel.transfer.mode.depth_scale),
    STATE_FIELD(GL_DEPTH_BIAS, pixel.transfer.mode.depth_bias),
    STATE_FIELD(GL_INDEX_SHIFT, pixel.transfer.mode.index_shift),
    STATE_FIELD(GL_INDEX_OFFSET, pixel.transfer.mode.index_offset),
    STATE_FIELD(GL_MAP_COLOR, pixel.transfer.mode.map_color),
    STATE_FIELD(GL_MAP_STENCIL, pixel.transfer.mode.map_stencil),
    STATE_FIELD(GL_ZOOM_X, pixel.transfer.mode.zoom_x),
    STATE_FIELD(GL_ZOOM_Y, pixel.transfer.mode.zoom_y),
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
    STATE_ENABLE(GL_COLOR_TABLE, pixel.transfer.mode.tables[TABLE_FIRST].enabled, 0),
    STATE_ENABLE(GL_POST_CONVOLUTION_COLOR_TABLE,
                 pixel.transfer.mode.tables[TABLE_POST_CONVOLUTION].enabled, 0),
    STATE_ENABLE(GL_POST_COLOR_MATRIX_COLOR_TABLE,
                 pixel.transfer.mode.tables[TABLE_POST_MATRIX].enabled, 0),
    STATE_ENABLE(GL_CONVOLUTION_1D, pixel.transfer.mode.filters[FILTER_1D].enabled, 0),
    STATE_ENABLE(GL_CONVOLUTION_2D, pixel.transfer.mode.filters[FILTER_2D].enabled, 0),
    STATE_ENABLE(GL_SEPARABLE_2D, pixel.transfer.mode.filters[FILTER_SEPARABLE].enabled, 0),
    STATE_ENABLE(GL_HISTOGRAM, pixel.transfer.mode.histogram, 0),
    STATE_ENABLE(GL_MINMAX, pixel.transfer.mode.minmax, 0),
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
    const TextureUnit *unit = &ctx->texture.units[ctx->texture.active_unit];
    const Texture *of_buffer = unit->bound[TEXTURE_BUFFER];
    for (TextureKind kind = 0; kind < TEXTURE_KIND_COUNT; kind++)
        if (texture_kinds[kind].binding == pname)
            return values_one(unit->bound[kind]->name);
    switch (pname) {
    case GL_TEXTURE_BUFFER_DATA_STORE_BINDING: return values_one(buffer_name(of_buffer->buffer));
    case GL_TEXTURE_BUFFER_FORMAT_ARB: return values_one(of_buffer->levels[0][0].internal_format);
    default: return values_one(unit->sampler ? unit->sampler->name : 0);
    }
}

/* Those that suit any picture; the specifications of RGTC and sRGB leave theirs out. */
static Values compressed_formats(Context *ctx, GLenum pname)
{
    (void)ctx;
    Values all = {.count = 3,
                  .at = {GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
                         GL_COMPRESSED_RGBA_S3TC_DXT5_EXT}};
    return pname == GL_NUM_COMPRESSED_TEXTURE_FORMATS ? values_one(all.count) : all;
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
    STATE_COMPUTED(GL_TEXTURE_BINDING_1D_ARRAY, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BINDING_2D_ARRAY, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BINDING_BUFFER, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BINDING_2D_MULTISAMPLE, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BUFFER_DATA_STORE_BINDING, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BUFFER_FORMAT_ARB, texture_binding),
    STATE_COMPUTED(GL_SAMPLER_BINDING, texture_binding),
    STATE_CONSTANT(GL_MAX_ARRAY_TEXTURE_LAYERS, MAX_ARRAY_LAYERS),
    STATE_CONSTANT(GL_MAX_TEXTURE_BUFFER_SIZE, MAX_BUFFER_TEXELS),
    STATE_CONSTANT(GL_MAX_TEXTURE_MAX_ANISOTROPY, MAX_ANISOTROPY),
    STATE_CONSTANT(GL_MAX_TEXTURE_SIZE, MAX_SURFACE_SIZE),
    STATE_CONSTANT(GL_MAX_RECTANGLE_TEXTURE_SIZE, MAX_SURFACE_SIZE),
    STATE_CONSTANT(GL_MAX_3D_TEXTURE_SIZE, MAX_3D_SIZE),
    STATE_CONSTANT(GL_MAX_CUBE_MAP_TEXTURE_SIZE, MAX_CUBE_SIZE),
    STATE_CONSTANT(GL_MAX_TEXTURE_LOD_BIAS, MAX_LOD_BIAS),
    STATE_COMPUTED(GL_NUM_COMPRESSED_TEXTURE_FORMATS, compressed_formats),
    STATE_COMPUTED(GL_COMPRESSED_TEXTURE_FORMATS, compressed_formats),
    STATE_END,
};
