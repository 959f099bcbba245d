/* Texture objects (section 3.8.12). */
#include "api/checks.h"
#include "api/lists/record.h"
#include "api/shared_objects.h"
#include "api/textures.h"

void api_ActiveTexture(Context *ctx, GLenum texture)
{
    REQUIRE_ENUM(texture, texture - GL_TEXTURE0 < MAX_IMAGE_UNITS);
    ctx->texture.active_unit = texture - GL_TEXTURE0;
    ctx->texture.units_used = max_int(ctx->texture.units_used, ctx->texture.active_unit + 1);
}

void api_GenTextures(Context *ctx, GLsizei n, GLuint *textures)
{
    objects_generate(ctx, &ctx->shared->textures, n, textures);
}

GLboolean api_IsTexture(Context *ctx, GLuint texture)
{
    return objects_include(ctx, &ctx->shared->textures, texture);
}

void api_BindTexture(Context *ctx, GLenum target, GLuint texture)
{
    TextureKind kind = texture_kind_of(target);
    REQUIRE_ENUM(target, kind < TEXTURE_KIND_COUNT);
    Texture **binding = &active_unit(ctx)->bound[kind];
    /* Binding again is how a context sees what another has done to the texture. */
    if ((*binding)->name == texture && !context_shares_objects(ctx))
        return;
    LOCK_SHARED_OBJECTS(ctx);
    NameTable *table = &ctx->shared->textures;
    Texture *object = texture ? names_find(table, texture) : ctx->pixel.textures.defaults[kind];
    if (!object && (!ctx->is_core || require_generated_name(ctx, table, texture)))
        object = objects_add(ctx, table, texture, texture_create(texture, kind, ctx->is_core));
    if (!object)
        return;
    if (object->kind != kind) {
        raise_error(ctx, GL_INVALID_OPERATION, "texture %u was first bound to %s", texture,
                    enum_name(texture_kinds[object->kind].target));
        return;
    }
    texture_assign(binding, object);
    ctx->dirty |= DIRTY_TEXTURE;
}

static void dispose_texture(Context *ctx, void *object)
{
    Texture *texture = object;
    for (int unit = 0; unit < ctx->texture.units_used; unit++) {
        Texture **binding = &ctx->texture.units[unit].bound[texture->kind];
        if (*binding == texture) {
            texture_assign(binding, ctx->pixel.textures.defaults[texture->kind]);
            ctx->dirty |= DIRTY_TEXTURE;
        }
    }
    framebuffers_detach(ctx, texture);
    texture_release(texture);
}

void api_DeleteTextures(Context *ctx, GLsizei n, const GLuint *textures)
{
    objects_delete(ctx, &ctx->shared->textures, n, textures, dispose_texture);
}

/* Every texture is resident, and then the answers for each are to be left unwritten. */
GLboolean api_AreTexturesResident(Context *ctx, GLsizei n, const GLuint *textures,
                                  GLboolean *residences)
{
    (void)residences;
    REQUIRE_NOT_NEGATIVE(n, GL_FALSE);
    for (GLsizei i = 0; textures && i < n; i++) {
        GLuint texture = textures[i];
        REQUIRE_VALUE(texture, api_IsTexture(ctx, texture), "the name of a texture", GL_FALSE);
    }
    return GL_TRUE;
}

void api_PrioritizeTextures(Context *ctx, GLsizei n, const GLuint *textures,
                            const GLfloat *priorities)
{
    REQUIRE_NOT_NEGATIVE(n);
    LOCK_SHARED_OBJECTS(ctx);
    for (GLsizei i = 0; textures && priorities && i < n; i++) {
        Texture *texture = textures[i] ? names_find(&ctx->shared->textures, textures[i]) : NULL;
        if (texture)
            texture->parameters.priority = clamp_float(priorities[i], 0, 1);
    }
}

typedef struct {
    GLsizei count;
    struct {
        GLuint texture;
        GLfloat priority;
    } pairs[];
} SavedPriorities;

static void replay_priorities(Context *ctx, const void *blob)
{
    const SavedPriorities *saved = blob;
    for (GLsizei i = 0; i < saved->count; i++)
        api_PrioritizeTextures(ctx, 1, &saved->pairs[i].texture, &saved->pairs[i].priority);
}

void save_PrioritizeTextures(Context *ctx, GLsizei n, const GLuint *textures,
                             const GLfloat *priorities)
{
    if (n < 0)
        list_append_error(ctx, GL_INVALID_VALUE, "the number of textures is negative");
    if (n <= 0 || !textures || !priorities)
        return;
    SavedPriorities *saved =
        list_append(ctx, replay_priorities, sizeof *saved + (size_t)n * sizeof *saved->pairs);
    if (!saved)
        return;
    saved->count = n;
    for (GLsizei i = 0; i < n; i++) {
        saved->pairs[i].texture = textures[i];
        saved->pairs[i].priority = priorities[i];
    }
}
