/* What the texture commands share. Each `require` raises the error if it fails. */
#ifndef API_TEXTURES_H
#define API_TEXTURES_H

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

/* One image of a texture, as glTexImage's target and level name it. */
typedef struct {
    TextureKind kind;
    Texture *texture; /* NULL for a proxy */
    int face, number;
    TextureLevel *level;
} LevelChoice;

/* The kind and the face that such a target names. False if none. */
bool texture_image_target(GLenum target, TextureKind *kind, int *face);

/* `dimensions` is what the target must have; 0 allows any. */
bool require_level(Context *ctx, GLenum target, int level, int dimensions, bool allows_proxy,
                   LevelChoice *choice);

/* Makes the levels below the base level of one face. */
void texture_generate_mipmaps(Context *ctx, Texture *texture, int face);

#endif
