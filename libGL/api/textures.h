/* What the texture commands share. Each `require` raises the error if it fails. */
#ifndef API_TEXTURES_H
#define API_TEXTURES_H

#include "pixels/block.h"
#include "state/error.h"
#include "state/values.h"

static inline TextureUnit *active_unit(Context *ctx)
{
    return &ctx->texture.units[ctx->texture.active_unit];
}

/* The texture that is bound to one of glBindTexture's targets, or NULL. */
static inline Texture *require_bound_texture(Context *ctx, GLenum target)
{
    TextureKind kind = texture_kind_of(target);
    REQUIRE_ENUM(target, kind < TEXTURE_KIND_COUNT, NULL);
    return active_unit(ctx)->bound[kind];
}

/* How many sizes glTexImage takes for a kind. */
static inline int kind_axes(TextureKind kind)
{
    return texture_kinds[kind].dimensions + texture_kinds[kind].is_array;
}

/* One image of a texture, as glTexImage's target and level name it. */
typedef struct {
    TextureKind kind;
    Texture *texture; /* NULL for a proxy */
    int face, number;
    TextureLevel *level;
} LevelChoice;

/* The kind and the face that such a target names. False if none. */
bool texture_image_target(GLenum target, TextureKind *kind, int *face);

/* What a command takes besides the targets of ordinary images. */
enum { TAKES_PROXY = 1, TAKES_MULTISAMPLE = 2, TAKES_BUFFER = 4 };

/* `axes` is what the target must have; 0 allows any. */
bool require_level(Context *ctx, GLenum target, int level, int axes, unsigned takes,
                   LevelChoice *choice);

/* NULL unless textures of this context can have that internal format. */
const Format *texture_format(const Context *ctx, GLenum internal_format);

/* Whether a kind of texture can hold the format. */
bool require_format_for_kind(Context *ctx, TextureKind kind, const Format *format);

/* Between the sizes that commands use, in which a 1D array's layers are its height, and a level's.
 */
TextureLevel level_shape(TextureKind kind, GLenum internal_format, Extent size, int border);
Extent level_extent(TextureKind kind, const TextureLevel *level);

/* Checks a new shape for the chosen level. True if it is now to be defined: not after an error, and
 * not for a proxy, which this has set. */
bool accept_shape(Context *ctx, const LevelChoice *choice, const TextureLevel *shape);

/* A box of texels, in the sizes that commands use. The corner counts from the border. */
typedef struct {
    int corner[3];
    Extent size;
} Region;

/* The part of a defined level that glTexSubImage's arguments name. */
bool require_region(Context *ctx, const LevelChoice *choice, const int offsets[3], Extent size,
                    Region *region);

static inline Rect region_area(const Region *region)
{
    return rect_at(region->corner[0], region->corner[1], region->size.width, region->size.height);
}

/* The texels of one of the chosen level's images, ready to be read or written. */
PixelBlock region_read(Context *ctx, const LevelChoice *choice, Image *image, const Region *region);
PixelBlock region_write(Context *ctx, const LevelChoice *choice, Image *image,
                        const Region *region);

/* Brings a compressed level's blocks up to date with texels that were written, or the reverse. */
void region_refresh_blocks(const LevelChoice *choice, const Region *region, bool encodes);

/* Makes the levels below the chosen one, if it is the base and GL_GENERATE_MIPMAP is on. */
void texture_update_mipmaps(Context *ctx, const LevelChoice *choice);

#endif
