/* Colour tables (sections 3.6.3 and 6.1.7). */
#include "api/getters.h"
#include "api/imaging.h"
#include "generated/dispatch.h"
#include "state/error.h"

static bool is_proxy(GLenum target)
{
    return target - GL_PROXY_COLOR_TABLE < TABLE_COUNT;
}

/* The table's number, or -1. */
static int require_table(Context *ctx, GLenum target, bool allows_proxy)
{
    if (allows_proxy && is_proxy(target))
        return (int)(target - GL_PROXY_COLOR_TABLE);
    REQUIRE_ENUM(target, target - GL_COLOR_TABLE < TABLE_COUNT, -1);
    return (int)(target - GL_COLOR_TABLE);
}

static bool load_entries(Context *ctx, int number, int start, const EntrySource *source,
                         GLenum base_format)
{
    Vec4 *entries = ctx->pixel.transfer.tables[number].entries + start;
    if (!entries_load(ctx, source, ctx->pixel.transfer.mode.tables[number].on_load, base_format,
                      entries, 0))
        return false;
    for (int i = 0; i < source->width; i++)
        entries[i] = vec4_clamp_unit(entries[i]);
    return true;
}

static void define_table(Context *ctx, GLenum target, GLenum internalformat, EntrySource source)
{
    int number = require_table(ctx, target, source.image != NULL), width = source.width;
    GLenum base = number < 0 ? 0 : require_table_format(ctx, internalformat);
    if (!base)
        return;
    REQUIRE_VALUE(width, width >= 0 && !(width & (width - 1)), "zero or a power of two");
    ColorTable *table = &ctx->pixel.transfer.tables[number];
    TableShape shape = {internalformat, base, width, 1};
    if (source.image && is_proxy(target)) {
        ClientImage nothing = client_image_2d(&PIXEL_STORE_TIGHT, 0, 0, source.image->format,
                                              source.image->type, NULL);
        PixelBlock block;
        if (client_colors_open(ctx, &nothing, &block))
            table->proxy = width <= MAX_PIXEL_TABLE ? shape : (TableShape){0};
    } else if (width > MAX_PIXEL_TABLE) {
        raise_error(ctx, GL_TABLE_TOO_LARGE, "a table has at most %d entries", MAX_PIXEL_TABLE);
    } else if (load_entries(ctx, number, 0, &source, base)) {
        table->shape = shape;
    }
}

static void change_table(Context *ctx, GLenum target, int start, EntrySource source)
{
    int number = require_table(ctx, target, false), count = source.width;
    if (number < 0)
        return;
    const TableShape *shape = &ctx->pixel.transfer.tables[number].shape;
    REQUIRE_VALUE(start, start >= 0 && start <= shape->width, "inside the table");
    REQUIRE_VALUE(count, count >= 0 && count <= shape->width - start,
                  "no more than the table has from there");
    load_entries(ctx, number, start, &source, shape->base_format);
}

static void color_table(Context *ctx, const ImageCommand *command)
{
    define_table(ctx, command->target, command->internal_format, entries_of_image(&command->image));
}

static void color_sub_table(Context *ctx, const ImageCommand *command)
{
    change_table(ctx, command->target, command->offsets[0], entries_of_image(&command->image));
}

DEFINE_IMAGE_COMMAND(ColorTable,
                     (GLenum target, GLenum internalformat, GLsizei width, GLenum format,
                      GLenum type, const void *pixels),
                     color_table, MAX_PIXEL_TABLE, .target = target,
                     .internal_format = internalformat, UNPACKED(1, width, 1, 1))
DEFINE_IMAGE_COMMAND(ColorSubTable,
                     (GLenum target, GLsizei start, GLsizei count, GLenum format, GLenum type,
                      const void *pixels),
                     color_sub_table, MAX_PIXEL_TABLE, .target = target, .offsets = {start},
                     UNPACKED(1, count, 1, 1))

void api_CopyColorTable(Context *ctx, GLenum target, GLenum internalformat, GLint x, GLint y,
                        GLsizei width)
{
    define_table(ctx, target, internalformat, (EntrySource){NULL, x, y, width, 1});
}

void api_CopyColorSubTable(Context *ctx, GLenum target, GLsizei start, GLint x, GLint y,
                           GLsizei width)
{
    change_table(ctx, target, start, (EntrySource){NULL, x, y, width, 1});
}

void api_ColorTableParameterfv(Context *ctx, GLenum target, GLenum pname, const GLfloat *params)
{
    int number = require_table(ctx, target, false);
    if (number < 0)
        return;
    REQUIRE_ENUM(pname, pname == GL_COLOR_TABLE_SCALE || pname == GL_COLOR_TABLE_BIAS);
    ScaleBias *on_load = &ctx->pixel.transfer.mode.tables[number].on_load;
    *(pname == GL_COLOR_TABLE_SCALE ? &on_load->scale : &on_load->bias) = vec4_load(params);
}

void api_GetColorTable(Context *ctx, GLenum target, GLenum format, GLenum type, void *table)
{
    int number = require_table(ctx, target, false);
    if (number < 0)
        return;
    const ColorTable *held = &ctx->pixel.transfer.tables[number];
    PixelBlock block;
    if (entries_open_query(ctx, held->shape.width, 1, format, type, table, &block))
        for (int i = 0; i < block.width; i++)
            entries_write(&block, i, 0, held->entries[i], held->shape.base_format);
}

static Values table_parameter(Context *ctx, GLenum target, GLenum pname)
{
    int number = require_table(ctx, target, true);
    if (number < 0)
        return NO_VALUES;
    const ColorTable *table = &ctx->pixel.transfer.tables[number];
    const TableShape *shape = is_proxy(target) ? &table->proxy : &table->shape;
    if (pname >= GL_COLOR_TABLE_RED_SIZE && pname <= GL_COLOR_TABLE_INTENSITY_SIZE)
        return entries_bits(shape, pname - GL_COLOR_TABLE_RED_SIZE);
    if (pname == GL_COLOR_TABLE_FORMAT || pname == GL_COLOR_TABLE_WIDTH)
        return values_one(pname == GL_COLOR_TABLE_WIDTH ? (GLenum)shape->width
                                                        : shape->internal_format);
    REQUIRE_ENUM(
        pname, !is_proxy(target) && (pname == GL_COLOR_TABLE_SCALE || pname == GL_COLOR_TABLE_BIAS),
        NO_VALUES);
    const ScaleBias *on_load = &ctx->pixel.transfer.mode.tables[number].on_load;
    return values_vec4(pname == GL_COLOR_TABLE_SCALE ? on_load->scale : on_load->bias);
}

DEFINE_GETTERS(GetColorTableParameter, table_parameter)
