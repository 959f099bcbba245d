/* Convolution filters (sections 3.6.3 and 6.1.8). */
#include "api/getters.h"
#include "api/imaging.h"
#include "generated/dispatch.h"
#include "state/error.h"

/* Checks a definition for filter `number`, and gives its shape. */
static bool require_shape(Context *ctx, GLenum target, int number, GLenum internalformat, int width,
                          int height, TableShape *shape)
{
    REQUIRE_ENUM(target, target == GL_CONVOLUTION_1D + (GLenum)number, false);
    *shape = (TableShape){internalformat, require_table_format(ctx, internalformat), width, height};
    if (!shape->base_format)
        return false;
    REQUIRE_VALUE(width, width >= 0 && width <= MAX_FILTER_SIZE, "from 0 to 11", false);
    REQUIRE_VALUE(height, height >= 0 && height <= MAX_FILTER_SIZE, "from 0 to 11", false);
    return true;
}

static void load_weights(Context *ctx, int number, TableShape shape, const EntrySource *source,
                         int row)
{
    Filter *filter = &ctx->pixel.transfer.filters[number];
    Vec4 *weights = (Vec4 *)filter->weights + row * MAX_FILTER_SIZE;
    if (entries_load(ctx, source, ctx->pixel.transfer.mode.filters[number].on_load,
                     shape.base_format, weights, MAX_FILTER_SIZE))
        filter->shape = shape;
}

static void define_filter(Context *ctx, GLenum target, int number, GLenum internalformat,
                          EntrySource source)
{
    TableShape shape;
    if (require_shape(ctx, target, number, internalformat, source.width, source.height, &shape))
        load_weights(ctx, number, shape, &source, 0);
}

static void convolution_filter(Context *ctx, const ImageCommand *command)
{
    define_filter(ctx, command->target, command->image.dimensions == 1 ? FILTER_1D : FILTER_2D,
                  command->internal_format, entries_of_image(&command->image));
}

DEFINE_IMAGE_COMMAND(ConvolutionFilter1D,
                     (GLenum target, GLenum internalformat, GLsizei width, GLenum format,
                      GLenum type, const void *pixels),
                     convolution_filter, MAX_FILTER_SIZE, .target = target,
                     .internal_format = internalformat, UNPACKED(1, width, 1, 1))
DEFINE_IMAGE_COMMAND(ConvolutionFilter2D,
                     (GLenum target, GLenum internalformat, GLsizei width, GLsizei height,
                      GLenum format, GLenum type, const void *pixels),
                     convolution_filter, MAX_FILTER_SIZE, .target = target,
                     .internal_format = internalformat, UNPACKED(2, width, height, 1))

void api_CopyConvolutionFilter1D(Context *ctx, GLenum target, GLenum internalformat, GLint x,
                                 GLint y, GLsizei width)
{
    define_filter(ctx, target, FILTER_1D, internalformat, (EntrySource){NULL, x, y, width, 1});
}

void api_CopyConvolutionFilter2D(Context *ctx, GLenum target, GLenum internalformat, GLint x,
                                 GLint y, GLsizei width, GLsizei height)
{
    define_filter(ctx, target, FILTER_2D, internalformat, (EntrySource){NULL, x, y, width, height});
}

/* A separable filter is loaded as two commands. `level` is 0 for the row and 1 for the column, and
 * `offsets` has the width and the height. */
static void load_separable_part(Context *ctx, const ImageCommand *command)
{
    TableShape shape;
    EntrySource source = entries_of_image(&command->image);
    if (require_shape(ctx, command->target, FILTER_SEPARABLE, command->internal_format,
                      command->offsets[0], command->offsets[1], &shape))
        load_weights(ctx, FILTER_SEPARABLE, shape, &source, command->level);
}

#define SEPARABLE_PART(part, size, pixels)                                                         \
    {                                                                                              \
        {&ctx->pixel.unpack, 1, {size, 1, 1}, format, type, pixels}, target, internalformat,       \
            .level = (part), .offsets = {                                                          \
                width,                                                                             \
                height                                                                             \
            }                                                                                      \
    }

void api_SeparableFilter2D(Context *ctx, GLenum target, GLenum internalformat, GLsizei width,
                           GLsizei height, GLenum format, GLenum type, const void *row,
                           const void *column)
{
    ImageCommand parts[] = {SEPARABLE_PART(0, width, row), SEPARABLE_PART(1, height, column)};
    TableShape shape;
    PixelBlock block;
    if (!require_shape(ctx, target, FILTER_SEPARABLE, internalformat, width, height, &shape) ||
        !client_colors_open(ctx, &parts[0].image, &block) ||
        !client_colors_open(ctx, &parts[1].image, &block))
        return;
    load_separable_part(ctx, &parts[0]);
    load_separable_part(ctx, &parts[1]);
}

void save_SeparableFilter2D(Context *ctx, GLenum target, GLenum internalformat, GLsizei width,
                            GLsizei height, GLenum format, GLenum type, const void *row,
                            const void *column)
{
    ImageCommand parts[] = {SEPARABLE_PART(0, width, row), SEPARABLE_PART(1, height, column)};
    image_command_save(ctx, load_separable_part, &parts[0], MAX_FILTER_SIZE);
    image_command_save(ctx, load_separable_part, &parts[1], MAX_FILTER_SIZE);
}

static FilterMode *require_filter_mode(Context *ctx, GLenum target)
{
    REQUIRE_ENUM(target, target - GL_CONVOLUTION_1D < FILTER_COUNT, NULL);
    return &ctx->pixel.transfer.mode.filters[target - GL_CONVOLUTION_1D];
}

void api_ConvolutionParameterfv(Context *ctx, GLenum target, GLenum pname, const GLfloat *params)
{
    FilterMode *filter = require_filter_mode(ctx, target);
    if (!filter)
        return;
    GLenum mode = enum_from_float(params[0]);
    switch (pname) {
    case GL_CONVOLUTION_FILTER_SCALE: filter->on_load.scale = vec4_load(params); break;
    case GL_CONVOLUTION_FILTER_BIAS: filter->on_load.bias = vec4_load(params); break;
    case GL_CONVOLUTION_BORDER_COLOR:
        filter->border_color = vec4_clamp_unit(vec4_load(params));
        break;
    case GL_CONVOLUTION_BORDER_MODE:
        REQUIRE_ENUM(mode, mode == GL_REDUCE || mode == GL_CONSTANT_BORDER ||
                               mode == GL_REPLICATE_BORDER);
        filter->border_mode = mode;
        break;
    default: raise_bad_enum(ctx, "pname", pname);
    }
}

static Values filter_parameter(Context *ctx, GLenum target, GLenum pname)
{
    const FilterMode *filter = require_filter_mode(ctx, target);
    if (!filter)
        return NO_VALUES;
    const TableShape *shape = &ctx->pixel.transfer.filters[target - GL_CONVOLUTION_1D].shape;
    switch (pname) {
    case GL_CONVOLUTION_FILTER_SCALE: return values_vec4(filter->on_load.scale);
    case GL_CONVOLUTION_FILTER_BIAS: return values_vec4(filter->on_load.bias);
    case GL_CONVOLUTION_BORDER_COLOR: return values_color(filter->border_color);
    case GL_CONVOLUTION_BORDER_MODE: return values_one(filter->border_mode);
    case GL_CONVOLUTION_FORMAT: return values_one(shape->internal_format);
    case GL_CONVOLUTION_WIDTH: return values_one(shape->width);
    case GL_CONVOLUTION_HEIGHT: return values_one(shape->height);
    case GL_MAX_CONVOLUTION_WIDTH:
    case GL_MAX_CONVOLUTION_HEIGHT: return values_one(MAX_FILTER_SIZE);
    default: raise_bad_enum(ctx, "pname", pname); return NO_VALUES;
    }
}

DEFINE_GETTERS(GetConvolutionParameter, filter_parameter)

static void write_weights(const PixelBlock *block, const Filter *filter, int first_row)
{
    for (int y = 0; y < block->height; y++)
        for (int x = 0; x < block->width; x++)
            entries_write(block, x, y, filter->weights[first_row + y][x],
                          filter->shape.base_format);
}

void api_GetConvolutionFilter(Context *ctx, GLenum target, GLenum format, GLenum type, void *image)
{
    REQUIRE_ENUM(target, target == GL_CONVOLUTION_1D || target == GL_CONVOLUTION_2D);
    const Filter *filter = &ctx->pixel.transfer.filters[target - GL_CONVOLUTION_1D];
    PixelBlock block;
    if (entries_open_query(ctx, filter->shape.width, filter->shape.height, format, type, image,
                           &block))
        write_weights(&block, filter, 0);
}

void api_GetSeparableFilter(Context *ctx, GLenum target, GLenum format, GLenum type, void *row,
                            void *column, void *span)
{
    (void)span;
    REQUIRE_ENUM(target, target == GL_SEPARABLE_2D);
    const Filter *filter = &ctx->pixel.transfer.filters[FILTER_SEPARABLE];
    PixelBlock across, up;
    if (!entries_open_query(ctx, filter->shape.width, 1, format, type, row, &across) ||
        !entries_open_query(ctx, filter->shape.height, 1, format, type, column, &up))
        return;
    write_weights(&across, filter, 0);
    write_weights(&up, filter, 1);
}
