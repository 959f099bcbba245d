/* Images in a program's memory or in a pixel buffer object: checking them, finding them, and
 * keeping them in display lists. Every function that returns false has raised the error. */
#ifndef API_CLIENT_IMAGE_H
#define API_CLIENT_IMAGE_H

#include "api/checks.h"
#include "pixels/transfer.h"

/* A command's arguments. Sizes along axes that the image lacks are 1. */
typedef struct {
    const PixelStore *store;
    int dimensions;
    Extent size;
    GLenum format, type;
    const void *pixels;
} ClientImage;

static inline ClientImage client_image_2d(const PixelStore *store, int width, int height,
                                          GLenum format, GLenum type, const void *pixels)
{
    return (ClientImage){store, 2, {width, height, 1}, format, type, pixels};
}

bool require_size(Context *ctx, Extent size);
bool require_pixel_format(Context *ctx, GLenum format, GLenum type, PixelFormat *described);

/* Checks the size, the format, the type and the bounds of a buffer object. A NULL pointer to the
 * program's memory gives an empty block. */
bool client_image_open(Context *ctx, const ClientImage *image, PixelBlock *block);

/* The same for the imaging subset, which takes only colours. */
bool client_colors_open(Context *ctx, const ClientImage *image, PixelBlock *block);

static inline Transfer context_transfer(Context *ctx, int dimensions)
{
    return transfer_in_force(&ctx->pixel.transfer, matrix_stack_top(&ctx->color_matrix),
                             dimensions);
}

/* Any command that takes an image; each uses the members that it needs. */
typedef struct {
    ClientImage image;
    GLenum target, internal_format;
    int level, border, offsets[3];
} ImageCommand;

typedef void ImageCommandRun(Context *ctx, const ImageCommand *command);

/* Records a command with a copy of its image. One that is longer than `largest` along an axis is
 * sure to fail when it runs, so its pixels are not read. */
void image_command_save(Context *ctx, ImageCommandRun *run, const ImageCommand *command,
                        int largest);

/* Defines api_Name and save_Name, whose parameters fill an ImageCommand for `run`. */
#define DEFINE_IMAGE_COMMAND(name, parameters, run, largest, ...)                                  \
    void api_##name(Context *ctx, WITHOUT_PARENTHESES parameters)                                  \
    {                                                                                              \
        run(ctx, &(ImageCommand){__VA_ARGS__});                                                    \
    }                                                                                              \
    void save_##name(Context *ctx, WITHOUT_PARENTHESES parameters)                                 \
    {                                                                                              \
        image_command_save(ctx, run, &(ImageCommand){__VA_ARGS__}, largest);                       \
    }

/* The image of a command whose parameters are called `format`, `type` and `pixels`. */
#define UNPACKED(dimensions, width, height, depth)                                                 \
    .image = {&ctx->pixel.unpack, dimensions, {width, height, depth}, format, type, pixels}

#endif
