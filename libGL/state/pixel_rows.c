/* The pixel rows of the table behind glGet and glEnable. */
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
