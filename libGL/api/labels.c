/* KHR_debug's labels. The tables of names keep them. */
#include "api/checks.h"
#include "api/programs/lookup.h"
#include "state/debug.h"
#include "support/memory.h"

#include <stdlib.h>

static NameTable *table_of(Context *ctx, GLenum identifier)
{
    SharedObjects *shared = ctx->shared;
    switch (identifier) {
    case GL_BUFFER: return &shared->buffers;
    case GL_SHADER:
    case GL_PROGRAM: return &shared->programs;
    case GL_PROGRAM_PIPELINE: return &ctx->programs.pipelines;
    case GL_VERTEX_ARRAY: return &ctx->vertex_arrays;
    case GL_QUERY: return &ctx->queries.objects;
    case GL_SAMPLER: return &shared->samplers;
    case GL_TEXTURE: return &shared->textures;
    case GL_RENDERBUFFER: return &shared->renderbuffers;
    case GL_FRAMEBUFFER: return &shared->framebuffers;
    case GL_DISPLAY_LIST: return ctx->is_core ? NULL : &shared->lists;
    default: return NULL;
    }
}

/* Like Mesa, it also takes a name that has been generated but not yet bound. NULL after an error.
 */
static char **find_label(Context *ctx, GLenum identifier, GLuint name)
{
    const NameTable *table = table_of(ctx, identifier);
    REQUIRE_ENUM(identifier, table, NULL);
    bool exists = identifier == GL_SHADER    ? api_IsShader(ctx, name)
                  : identifier == GL_PROGRAM ? api_IsProgram(ctx, name)
                                             : names_is_taken(table, name);
    REQUIRE_VALUE(name, exists, "the name of an object of that kind", NULL);
    return names_label(table, name);
}

static char **find_sync_label(Context *ctx, const void *sync)
{
    REQUIRE_OR(api_IsSync(ctx, (GLsync)sync),
               raise_error(ctx, GL_INVALID_VALUE, "there is no such sync object"), NULL);
    return names_label(&ctx->shared->syncs, (uintptr_t)sync);
}

static void set_label(Context *ctx, char **label, GLsizei given, const GLchar *text)
{
    if (!label)
        return;
    size_t length = !text ? 0 : given < 0 ? strlen(text) : (size_t)given;
    REQUIRE_VALUE(length, length < MAX_LABEL_LENGTH, "below GL_MAX_LABEL_LENGTH");
    char *copy = length ? memory_zeroed(length + 1) : NULL;
    REQUIRE_MEMORY(copy || !length);
    free(*label);
    *label = copy;
    for (size_t i = 0; i < length; i++)
        copy[i] = text[i];
}

static void get_label(Context *ctx, char *const *label, GLsizei size, GLsizei *length, GLchar *out)
{
    if (!label)
        return;
    REQUIRE_NOT_NEGATIVE(size);
    const char *text = *label ? *label : "";
    if (out && size)
        store_string(text, "", size, length, out);
    else if (length)
        *length = strlen(text);
}

/* The names of lists have a lock of their own, which comes first. */
static void lock_names(Context *ctx, GLenum identifier)
{
    if (identifier == GL_DISPLAY_LIST)
        pthread_rwlock_rdlock(&ctx->shared->list_lock);
    lock_shared_objects(ctx->shared);
}

static void unlock_names(Context *ctx, GLenum identifier)
{
    unlock_shared_objects(&ctx->shared);
    if (identifier == GL_DISPLAY_LIST)
        pthread_rwlock_unlock(&ctx->shared->list_lock);
}

void api_ObjectLabel(Context *ctx, GLenum identifier, GLuint name, GLsizei length,
                     const GLchar *label)
{
    lock_names(ctx, identifier);
    set_label(ctx, find_label(ctx, identifier, name), length, label);
    unlock_names(ctx, identifier);
}

void api_GetObjectLabel(Context *ctx, GLenum identifier, GLuint name, GLsizei size, GLsizei *length,
                        GLchar *label)
{
    lock_names(ctx, identifier);
    get_label(ctx, find_label(ctx, identifier, name), size, length, label);
    unlock_names(ctx, identifier);
}

void api_ObjectPtrLabel(Context *ctx, const void *sync, GLsizei length, const GLchar *label)
{
    set_label(ctx, find_sync_label(ctx, sync), length, label);
}

void api_GetObjectPtrLabel(Context *ctx, const void *sync, GLsizei size, GLsizei *length,
                           GLchar *label)
{
    get_label(ctx, find_sync_label(ctx, sync), size, length, label);
}
