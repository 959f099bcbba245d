/* The defaults of the pixel and texture state, and what the attribute stacks keep of it. */
#include "pixels/statistics.h"
#include "state/attrib_stack.h"
#include "state/hooks.h"

static void set_pixel_defaults(PixelState *pixel, bool double_buffered)
{
    const ScaleBias unchanged = {.scale = {1, 1, 1, 1}};
    pixel->pack.alignment = pixel->unpack.alignment = 4;
    pixel->mode = (PixelModeGroup){.color = unchanged,
                                   .post_convolution = unchanged,
                                   .post_matrix = unchanged,
                                   .depth_scale = 1,
                                   .zoom_x = 1,
                                   .zoom_y = 1,
                                   .read_buffer = double_buffered ? GL_BACK : GL_FRONT};
    for (int map = 0; map < MAP_COUNT; map++)
        pixel->maps[map].size = 1;
    const TableShape empty = {.internal_format = GL_RGBA, .base_format = GL_RGBA};
    for (int table = 0; table < TABLE_COUNT; table++) {
        pixel->mode.tables[table].on_load = unchanged;
        pixel->tables[table].shape = pixel->tables[table].proxy = empty;
    }
    for (int filter = 0; filter < FILTER_COUNT; filter++) {
        pixel->mode.filters[filter] = (FilterMode){.on_load = unchanged, .border_mode = GL_REDUCE};
        pixel->filters[filter].shape = empty;
    }
    pixel->histogram.shape = pixel->histogram.proxy = pixel->minmax.shape = empty;
    minmax_reset(&pixel->minmax);
}

static void set_unit_defaults(TextureUnit *unit)
{
    const Combiner combiner = {GL_MODULATE,
                               {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT},
                               {GL_SRC_ALPHA, GL_SRC_ALPHA, GL_SRC_ALPHA},
                               1};
    unit->environment = (TextureEnvironment){.mode = GL_MODULATE, combiner, combiner};
    unit->environment.rgb.operands[0] = unit->environment.rgb.operands[1] = GL_SRC_COLOR;
    for (int coordinate = 0; coordinate < 4; coordinate++) {
        Vec4 plane = {coordinate == 0, coordinate == 1};
        unit->texgen[coordinate] = (TexGen){plane, plane, GL_EYE_LINEAR, false};
    }
}

bool pixels_context_init(Context *ctx)
{
    set_pixel_defaults(&ctx->pixel, ctx->format.double_buffered);
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        set_unit_defaults(&ctx->texture.units[unit]);
    for (TextureKind kind = 0; kind < TEXTURE_KIND_COUNT; kind++) {
        Texture *texture = ctx->pixel.textures.defaults[kind] = texture_create(0, kind);
        if (!texture)
            return false;
        for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
            texture_assign(&ctx->texture.units[unit].bound[kind], texture);
    }
    return true;
}

void pixels_context_destroy(Context *ctx)
{
    for (TextureKind kind = 0; kind < TEXTURE_KIND_COUNT; kind++) {
        texture_assign(&ctx->pixel.textures.defaults[kind], NULL);
        for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
            texture_assign(&ctx->texture.units[unit].bound[kind], NULL);
    }
    framebuffer_assign(&ctx->pixel.draw_framebuffer, NULL);
    framebuffer_assign(&ctx->pixel.read_framebuffer, NULL);
    renderbuffer_assign(&ctx->pixel.renderbuffer, NULL);
}

void pixels_shared_destroy(SharedObjects *shared)
{
    names_clear(&shared->framebuffers, framebuffer_release);
    names_clear(&shared->renderbuffers, renderbuffer_release);
    names_clear(&shared->textures, texture_release);
}

/* Bindings are kept by name: a texture may be deleted meanwhile, or the context be another. */
typedef struct {
    TextureGroup group;
    struct {
        GLuint name;
        TextureParameters parameters;
    } bound[MAX_TEXTURE_UNITS][TEXTURE_KIND_COUNT];
} SavedTextures;

static void save_textures(Context *ctx, void *memory)
{
    SavedTextures *saved = memory;
    saved->group = ctx->texture;
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        for (TextureKind kind = 0; kind < TEXTURE_KIND_COUNT; kind++) {
            const Texture *texture = ctx->texture.units[unit].bound[kind];
            saved->bound[unit][kind].name = texture->name;
            saved->bound[unit][kind].parameters = texture->parameters;
        }
}

static void restore_textures(Context *ctx, const void *memory)
{
    const SavedTextures *saved = memory;
    pthread_mutex_lock(&ctx->shared->lock);
    for (int number = 0; number < MAX_TEXTURE_UNITS; number++) {
        TextureUnit *unit = &ctx->texture.units[number], restored = saved->group.units[number];
        for (TextureKind kind = 0; kind < TEXTURE_KIND_COUNT; kind++) {
            GLuint name = saved->bound[number][kind].name;
            Texture *unnamed = ctx->pixel.textures.defaults[kind];
            Texture *texture = name ? names_find(&ctx->shared->textures, name) : unnamed;
            if (texture && texture->kind == kind)
                texture->parameters = saved->bound[number][kind].parameters;
            else
                texture = unnamed;
            if (unit->bound[kind] != texture)
                texture_assign(&unit->bound[kind], texture);
            restored.bound[kind] = texture;
        }
        *unit = restored;
    }
    pthread_mutex_unlock(&ctx->shared->lock);
    ctx->texture.active_unit = saved->group.active_unit;
}

const AttribGroup pixel_attrib_groups[] = {
    {.bit = GL_TEXTURE_BIT,
     .dirty = DIRTY_TEXTURE | DIRTY_GEOMETRY,
     .size = sizeof(SavedTextures),
     .save = save_textures,
     .restore = restore_textures},
    ATTRIB_PLAIN(GL_PIXEL_MODE_BIT, pixel.mode, 0),
    ATTRIB_PLAIN(GL_ACCUM_BUFFER_BIT, pixel.accum_clear_value, 0),
    {0},
};

static void copy_store(PixelStore *to, const PixelStore *from)
{
    buffer_assign(&to->buffer, from->buffer);
    *to = *from;
}

static void save_stores(Context *ctx, void *memory)
{
    PixelStore *saved = memory;
    saved[0].buffer = saved[1].buffer = NULL;
    copy_store(&saved[0], &ctx->pixel.pack);
    copy_store(&saved[1], &ctx->pixel.unpack);
}

static void restore_store(Context *ctx, PixelStore *store, PixelStore saved)
{
    pthread_mutex_lock(&ctx->shared->lock);
    if (saved.buffer && names_find(&ctx->shared->buffers, saved.buffer->name) != saved.buffer)
        saved.buffer = NULL;
    pthread_mutex_unlock(&ctx->shared->lock);
    copy_store(store, &saved);
}

static void restore_stores(Context *ctx, const void *memory)
{
    const PixelStore *saved = memory;
    restore_store(ctx, &ctx->pixel.pack, saved[0]);
    restore_store(ctx, &ctx->pixel.unpack, saved[1]);
}

static void release_stores(void *memory)
{
    PixelStore *saved = memory;
    buffer_assign(&saved[0].buffer, NULL);
    buffer_assign(&saved[1].buffer, NULL);
}

const AttribGroup pixel_client_attrib_groups[] = {
    {.bit = GL_CLIENT_PIXEL_STORE_BIT,
     .size = 2 * sizeof(PixelStore),
     .save = save_stores,
     .restore = restore_stores,
     .release = release_stores},
    {0},
};
