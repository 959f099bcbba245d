/* Pixel storage, transfer, maps and zoom (sections 3.6.1 and 3.6.3). */
#include "api/client_image.h"
#include "generated/dispatch.h"
#include "pixels/spans.h"
#include "state/error.h"
#include "state/state_table.h"
#include "state/watcher.h"

static bool is_pack_mode(GLenum pname)
{
    return (pname >= GL_PACK_SWAP_BYTES && pname <= GL_PACK_ALIGNMENT) ||
           pname == GL_PACK_SKIP_IMAGES || pname == GL_PACK_IMAGE_HEIGHT;
}

static bool is_unpack_mode(GLenum pname)
{
    return (pname >= GL_UNPACK_SWAP_BYTES && pname <= GL_UNPACK_ALIGNMENT) ||
           pname == GL_UNPACK_SKIP_IMAGES || pname == GL_UNPACK_IMAGE_HEIGHT;
}

/* The table behind glGet knows where each mode is kept, and as what. */
static void store_mode(Context *ctx, const StateRow *row, double value)
{
    void *address = state_row_address(ctx, row);
    if (row->type == ROW_BOOL)
        *(bool *)address = value != 0;
    else if (row->type == ROW_INT)
        *(int *)address = int_from_double(value);
    else
        *(float *)address = (float)value;
}

static void set_storage_mode(Context *ctx, GLenum pname, double value)
{
    REQUIRE_ENUM(pname, is_pack_mode(pname) || is_unpack_mode(pname));
    const StateRow *row = state_table_find(pname);
    int param = int_from_double(value);
    if (pname == GL_PACK_ALIGNMENT || pname == GL_UNPACK_ALIGNMENT)
        REQUIRE_VALUE(param, param == 1 || param == 2 || param == 4 || param == 8, "1, 2, 4 or 8");
    REQUIRE_VALUE(param, param >= 0 || row->type == ROW_BOOL, "zero or more");
    store_mode(ctx, row, value);
}

void api_PixelStorei(Context *ctx, GLenum pname, GLint param)
{
    set_storage_mode(ctx, pname, param);
    if (param == 4 && (pname == GL_PACK_ALIGNMENT || pname == GL_UNPACK_ALIGNMENT))
        watcher->alignment_set(ctx);
}

void api_PixelStoref(Context *ctx, GLenum pname, GLfloat param)
{
    set_storage_mode(ctx, pname, param);
}

static bool is_transfer_mode(GLenum pname)
{
    return (pname >= GL_MAP_COLOR && pname <= GL_RED_BIAS) ||
           (pname >= GL_GREEN_SCALE && pname <= GL_DEPTH_BIAS) ||
           (pname >= GL_POST_CONVOLUTION_RED_SCALE && pname <= GL_POST_CONVOLUTION_ALPHA_BIAS) ||
           (pname >= GL_POST_COLOR_MATRIX_RED_SCALE && pname <= GL_POST_COLOR_MATRIX_ALPHA_BIAS);
}

void api_PixelTransferf(Context *ctx, GLenum pname, GLfloat param)
{
    REQUIRE_ENUM(pname, is_transfer_mode(pname));
    store_mode(ctx, state_table_find(pname), param);
}

void api_PixelZoom(Context *ctx, GLfloat xfactor, GLfloat yfactor)
{
    ctx->pixel.transfer.mode.zoom_x = xfactor;
    ctx->pixel.transfer.mode.zoom_y = yfactor;
}

/* A map's entries are a row of pixels to which no storage mode applies but the buffer. */
static ClientImage entries_image(const PixelStore *tight, int size, GLenum type, const void *values)
{
    return (ClientImage){tight, 1, {size, 1, 1}, GL_RED, type, values};
}

static PixelMap *require_map(Context *ctx, GLenum map)
{
    REQUIRE_ENUM(map, map >= GL_PIXEL_MAP_I_TO_I && map <= GL_PIXEL_MAP_A_TO_A, NULL);
    return &ctx->pixel.transfer.maps[map - GL_PIXEL_MAP_I_TO_I];
}

static bool holds_indices(GLenum map)
{
    return map == GL_PIXEL_MAP_I_TO_I || map == GL_PIXEL_MAP_S_TO_S;
}

static float read_entry(const PixelBlock *entries, int at, bool is_index)
{
    if (is_index && entries->format.type != GL_FLOAT) {
        uint32_t index;
        span_read_indices(entries, at, 0, 1, &index);
        return (float)index;
    }
    Vec4 colors[4];
    span_read_colors(entries, at, 0, 1, colors);
    return is_index ? colors[0][RED] : clamp_float(colors[0][RED], 0, 1);
}

static void load_map(Context *ctx, const ImageCommand *command)
{
    PixelMap *map = require_map(ctx, command->target);
    if (!map)
        return;
    int mapsize = command->image.size.width;
    REQUIRE_VALUE(mapsize, mapsize >= 1 && mapsize <= MAX_PIXEL_TABLE, "from 1 to 256");
    REQUIRE_VALUE(mapsize, command->target >= GL_PIXEL_MAP_R_TO_R || !(mapsize & (mapsize - 1)),
                  "a power of two");
    PixelBlock entries;
    if (!client_image_open(ctx, &command->image, &entries) || block_is_empty(&entries))
        return;
    map->size = mapsize;
    for (int i = 0; i < mapsize; i++)
        map->values[i] = read_entry(&entries, i, holds_indices(command->target));
}

static void get_map(Context *ctx, GLenum name, GLenum type, void *values)
{
    const PixelMap *map = require_map(ctx, name);
    if (!map)
        return;
    PixelStore store = pixel_store_buffer_alone(&ctx->pixel.pack);
    ClientImage image = entries_image(&store, map->size, type, values);
    PixelBlock entries;
    if (!client_image_open(ctx, &image, &entries) || block_is_empty(&entries))
        return;
    bool is_index = holds_indices(name);
    for (int i = 0; i < map->size; i++) {
        double value = map->values[i] + (is_index && type != GL_FLOAT ? 0.5 : 0);
        span_write_unclamped(&entries, i, 0, (double[4]){value}, is_index);
    }
}

#define DEFINE_MAP_COMMANDS(suffix, Type, type)                                                    \
    DEFINE_IMAGE_COMMAND(                                                                          \
        PixelMap##suffix, (GLenum map, GLsizei mapsize, const Type *values), load_map,             \
        MAX_PIXEL_TABLE, .target = map,                                                            \
        .image = entries_image((PixelStore[]){pixel_store_buffer_alone(&ctx->pixel.unpack)},       \
                               mapsize, type, values))                                             \
    void api_GetPixelMap##suffix(Context *ctx, GLenum map, Type *values)                           \
    {                                                                                              \
        get_map(ctx, map, type, values);                                                           \
    }

DEFINE_MAP_COMMANDS(fv, GLfloat, GL_FLOAT)
DEFINE_MAP_COMMANDS(uiv, GLuint, GL_UNSIGNED_INT)
DEFINE_MAP_COMMANDS(usv, GLushort, GL_UNSIGNED_SHORT)
