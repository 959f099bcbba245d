#include "api/imaging.h"

#include "api/readback.h"
#include "pixels/spans.h"
#include "state/error.h"

GLenum require_table_format(Context *ctx, GLenum internalformat)
{
    /* Tables keep to the formats of OpenGL 1.1. */
    GLenum name = internalformat;
    REQUIRE_ENUM(internalformat,
                 (name >= GL_ALPHA && name <= GL_LUMINANCE_ALPHA) || name == GL_R3_G3_B2 ||
                     (name >= GL_ALPHA4 && name <= GL_RGBA16 && format_find(name)),
                 0);
    return format_find(name)->base;
}

static Vec4 spread_entry(Vec4 color, GLenum base_format)
{
    float red = color[RED];
    if (base_format == GL_INTENSITY)
        return (Vec4){red, red, red, red};
    if (base_format == GL_LUMINANCE || base_format == GL_LUMINANCE_ALPHA)
        return (Vec4){red, red, red, color[ALPHA]};
    return color;
}

static bool copy_entries(Context *ctx, const EntrySource *source, Vec4 *entries, int pitch)
{
    PixelBlock to = {.first = (uint8_t *)entries,
                     .row_stride = pitch * (ptrdiff_t)sizeof *entries,
                     .width = source->width,
                     .height = source->height,
                     .depth = 1};
    pixel_format_describe(GL_RGBA, GL_FLOAT, &to.format);
    return readback_check(ctx, PIXELS_COLOR, false) &&
           readback_into(ctx, NULL, rect_at(source->x, source->y, to.width, to.height), &to);
}

bool entries_load(Context *ctx, const EntrySource *source, ScaleBias by, GLenum base_format,
                  Vec4 *entries, int pitch)
{
    PixelBlock block = {0};
    if (source->image ? !client_colors_open(ctx, source->image, &block)
                      : !copy_entries(ctx, source, entries, pitch))
        return false;
    for (int y = 0; y < source->height; y++)
        for (int x = 0; x < source->width; x++) {
            Vec4 *entry = &entries[y * pitch + x], colors[4] = {*entry};
            if (block.first)
                span_read_colors(&block, x, y, 1, colors);
            *entry = spread_entry(colors[0] * by.scale + by.bias, base_format);
        }
    return true;
}

bool entries_open_query(Context *ctx, int width, int height, GLenum format, GLenum type,
                        void *pixels, PixelBlock *block)
{
    ClientImage image = client_image_2d(&ctx->pixel.pack, width, height, format, type, pixels);
    if (!client_colors_open(ctx, &image, block))
        return false;
    pixel_format_take_luminance_from_red(&block->format);
    if (block_is_empty(block))
        block->width = block->height = 0;
    return true;
}

void entries_write(const PixelBlock *block, int x, int y, Vec4 entry, GLenum base_format)
{
    double values[4];
    for (int c = RED; c <= ALPHA; c++)
        values[c] = base_format_channels(base_format) >> c & 1 ? entry[c] : (float)(c == ALPHA);
    span_write_unclamped(block, x, y, values, false);
}

Values entries_bits(const TableShape *shape, unsigned nth)
{
    return values_one(shape->width && format_color_bits(format_find(shape->base_format), nth) ? 32
                                                                                              : 0);
}
