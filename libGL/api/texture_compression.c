/* Compressed texture images (section 3.8.5), in the formats of S3TC and RGTC. */
#include "api/client_image.h"
#include "api/lists/record.h"
#include "api/textures.h"
#include "pixels/compression.h"

typedef struct {
    GLenum target, format;
    int level, axes, border, offsets[3];
    Extent size;
    bool is_part;
    int byte_count;
} CompressedCommand;

/* Compressed data is a row of bytes, to which no storage mode applies but the buffer. */
static bool open_bytes(Context *ctx, const PixelStore *store, int count, const void *data,
                       uint8_t **bytes)
{
    PixelStore tight = pixel_store_buffer_alone(store);
    ClientImage image = client_image_2d(&tight, count, 1, GL_RED, GL_UNSIGNED_BYTE, data);
    PixelBlock block;
    if (!client_image_open(ctx, &image, &block))
        return false;
    *bytes = block.first;
    return true;
}

static void store_blocks(Context *ctx, const LevelChoice *choice, const Region *region,
                         const uint8_t *bytes)
{
    const TextureLevel *level = choice->level;
    const Format *format = level->format;
    Extent size = region->size;
    size_t length = compressed_row_size(format, size.width);
    if (!bytes || !length || !size.height || !size.depth)
        return;
    size_t slice_size = compressed_slice_size(format, level->width, level->height);
    uint8_t *first = level->blocks + compressed_row_size(format, region->corner[0]);
    for (int z = region->corner[2]; z < region->corner[2] + size.depth; z++)
        for (int y = 0; y < size.height; y += COMPRESSED_EDGE, bytes += length)
            memcpy(first + z * slice_size +
                       compressed_slice_size(format, level->width, region->corner[1] + y),
                   bytes, length);
    region_write(ctx, choice, level->image, region);
    region_refresh_blocks(choice, region, false);
}

/* Negative if no texture can have the format or the size. */
static int64_t needed_bytes(const CompressedCommand *command)
{
    const Format *format = format_find(command->format);
    Extent size = command->size;
    if (!format || !format->compression || (size.width | size.height | size.depth) < 0 ||
        max_int(size.width, max_int(size.height, size.depth)) > MAX_SURFACE_SIZE)
        return -1;
    return (int64_t)compressed_slice_size(format, size.width, size.height) * size.depth;
}

/* Too large a size is left to the check of the shape. */
static bool require_byte_count(Context *ctx, const CompressedCommand *command)
{
    int64_t needed = needed_bytes(command);
    REQUIRE_OR(needed < 0 || command->byte_count == needed,
               raise_error(ctx, GL_INVALID_VALUE, "imageSize is %d, but the blocks take %zu bytes",
                           command->byte_count, (size_t)needed),
               false);
    return true;
}

static void run(Context *ctx, const CompressedCommand *command, const PixelStore *store,
                const void *data)
{
    LevelChoice choice;
    if (!require_level(ctx, command->target, command->level, command->axes,
                       command->is_part ? 0 : TAKES_PROXY, &choice))
        return;
    GLenum format = command->format;
    const Format *stored = format_find(format);
    REQUIRE_ENUM(format, stored && stored->compression);
    if (!require_format_for_kind(ctx, choice.kind, stored) || !require_size(ctx, command->size) ||
        !require_byte_count(ctx, command))
        return;
    Region region = {.size = command->size};
    TextureLevel shape = level_shape(choice.kind, format, command->size, command->border);
    REQUIRE_STATE(!command->is_part || choice.level->format == stored,
                  "the level does not have an image of that format");
    uint8_t *bytes;
    if (!(command->is_part ? require_region(ctx, &choice, command->offsets, command->size, &region)
                           : accept_shape(ctx, &choice, &shape)) ||
        !open_bytes(ctx, store, command->byte_count, data, &bytes))
        return;
    if (!command->is_part)
        REQUIRE_MEMORY(
            texture_level_define(ctx, choice.texture, choice.face, choice.number, shape));
    store_blocks(ctx, &choice, &region, bytes);
    texture_update_mipmaps(ctx, &choice);
}

typedef struct {
    CompressedCommand command;
    bool has_bytes;
    uint8_t bytes[];
} SavedCompressedCommand;

static void replay(Context *ctx, const void *blob)
{
    const SavedCompressedCommand *saved = blob;
    LOCK_SHARED_OBJECTS(ctx);
    run(ctx, &saved->command, &PIXEL_STORE_TIGHT, saved->has_bytes ? saved->bytes : NULL);
}

static void save(Context *ctx, const CompressedCommand *command, const PixelStore *store,
                 const void *data)
{
    uint8_t *bytes = NULL;
    bool can_succeed = command->byte_count > 0 && command->byte_count == needed_bytes(command);
    if (can_succeed && !open_bytes(ctx, store, command->byte_count, data, &bytes))
        return;
    size_t size = bytes ? command->byte_count : 0;
    SavedCompressedCommand *saved = list_append(ctx, replay, sizeof *saved + size);
    if (!saved)
        return;
    *saved = (SavedCompressedCommand){*command, bytes != NULL};
    if (bytes)
        memcpy(saved->bytes, bytes, size);
}

#define DEFINE_ONE(prefix, action, name, parameters, ...)                                          \
    void prefix##name(Context *ctx, GLenum target, GLint level, WITHOUT_PARENTHESES parameters,    \
                      GLsizei imageSize, const void *data)                                         \
    {                                                                                              \
        CompressedCommand command = {.target = target,                                             \
                                     .format = format,                                             \
                                     .level = level,                                               \
                                     .byte_count = imageSize,                                      \
                                     __VA_ARGS__};                                                 \
        action(ctx, &command, &ctx->pixel.unpack, data);                                           \
    }
#define DEFINE_COMPRESSED(...)                                                                     \
    DEFINE_ONE(api_, run, __VA_ARGS__)                                                             \
    DEFINE_ONE(save_, save, __VA_ARGS__)

DEFINE_COMPRESSED(CompressedTexImage1D, (GLenum format, GLsizei width, GLint border), .axes = 1,
                  .size = {width, 1, 1}, .border = border)
DEFINE_COMPRESSED(CompressedTexImage2D,
                  (GLenum format, GLsizei width, GLsizei height, GLint border), .axes = 2,
                  .size = {width, height, 1}, .border = border)
DEFINE_COMPRESSED(CompressedTexImage3D,
                  (GLenum format, GLsizei width, GLsizei height, GLsizei depth, GLint border),
                  .axes = 3, .size = {width, height, depth}, .border = border)
DEFINE_COMPRESSED(CompressedTexSubImage1D, (GLint x, GLsizei width, GLenum format), .axes = 1,
                  .size = {width, 1, 1}, .offsets = {x}, .is_part = true)
DEFINE_COMPRESSED(CompressedTexSubImage2D,
                  (GLint x, GLint y, GLsizei width, GLsizei height, GLenum format), .axes = 2,
                  .size = {width, height, 1}, .offsets = {x, y}, .is_part = true)
DEFINE_COMPRESSED(CompressedTexSubImage3D,
                  (GLint x, GLint y, GLint z, GLsizei width, GLsizei height, GLsizei depth,
                   GLenum format),
                  .axes = 3, .size = {width, height, depth}, .offsets = {x, y, z}, .is_part = true)

void api_GetCompressedTexImage(Context *ctx, GLenum target, GLint level, void *img)
{
    LevelChoice choice;
    if (!require_level(ctx, target, level, 0, 0, &choice))
        return;
    const TextureLevel *held = choice.level;
    REQUIRE_STATE(held->format && held->format->compression, "the image is not compressed");
    size_t size = texture_level_compressed_size(held);
    uint8_t *bytes;
    if (open_bytes(ctx, &ctx->pixel.pack, (int)size, img, &bytes) && bytes && size)
        memcpy(bytes, held->blocks, size);
}
