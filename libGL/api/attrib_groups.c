/* What each bit of glPushAttrib and glPushClientAttrib saves. */
#include "api/attrib_stack.h"

#include "pipeline/immediate.h"
#include "state/arrays.h"
#include "state/pixel_state.h"
#include "state/state_table.h"

#define MATERIALS_SIZE (sizeof(Vec4) * 2 * MATERIAL_COUNT)

#define ATTRIB_PLAIN(mask, member, dirty_bits)                                                     \
    {                                                                                              \
        .bit = (mask), .dirty = (dirty_bits), .offset = offsetof(Context, member),                 \
        .size = sizeof(((Context *)0)->member)                                                     \
    }

/* The members of the Context from `first` up to but not including `end`. */
#define ATTRIB_RANGE(mask, first, end, dirty_bits)                                                 \
    {                                                                                              \
        .bit = (mask), .dirty = (dirty_bits), .offset = offsetof(Context, first),                  \
        .size = offsetof(Context, end) - offsetof(Context, first)                                  \
    }

static void restore_materials(Context *ctx, const void *saved)
{
    void *materials = &ctx->current[ATTRIB_FRONT_MATERIAL];
    if (memcmp(materials, saved, MATERIALS_SIZE) != 0) {
        immediate_material_will_change(ctx);
        memcpy(materials, saved, MATERIALS_SIZE);
    }
}

/* Bindings are kept by name: a texture may be deleted meanwhile, or the context be another. Only
 * the units that have been used are saved. */
typedef struct {
    TextureUnit unit;
    GLuint sampler, textures[TEXTURE_KIND_COUNT];
    TextureParameters parameters[TEXTURE_KIND_COUNT];
} SavedUnit;

typedef struct {
    int active_unit, units_used;
    SavedUnit units[MAX_IMAGE_UNITS];
} SavedTextures;

static void save_textures(Context *ctx, void *memory)
{
    SavedTextures *saved = memory;
    LOCK_SHARED_OBJECTS(ctx);
    saved->active_unit = ctx->texture.active_unit;
    saved->units_used = ctx->texture.units_used;
    for (int number = 0; number < saved->units_used; number++) {
        const TextureUnit *unit = &ctx->texture.units[number];
        SavedUnit *kept = &saved->units[number];
        kept->unit = *unit;
        kept->sampler = unit->sampler ? unit->sampler->name : 0;
        for (TextureKind kind = 0; kind < TEXTURE_KIND_COUNT; kind++) {
            kept->textures[kind] = unit->bound[kind]->name;
            kept->parameters[kind] = unit->bound[kind]->parameters;
        }
    }
}

/* `kept` is NULL for a unit that was first used since. */
static void restore_unit(Context *ctx, TextureUnit *unit, const SavedUnit *kept)
{
    TextureUnit restored = kept ? kept->unit : (TextureUnit){0};
    if (!kept)
        texture_unit_set_defaults(&restored);
    for (TextureKind kind = 0; kind < TEXTURE_KIND_COUNT; kind++) {
        GLuint name = kept ? kept->textures[kind] : 0;
        Texture *unnamed = ctx->pixel.textures.defaults[kind];
        Texture *texture = name ? names_find(&ctx->shared->textures, name) : unnamed;
        if (kept && texture && texture->kind == kind)
            texture->parameters = kept->parameters[kind];
        else
            texture = unnamed;
        if (unit->bound[kind] != texture)
            texture_assign(&unit->bound[kind], texture);
        restored.bound[kind] = texture;
    }
    restored.sampler =
        kept && kept->sampler ? names_find(&ctx->shared->samplers, kept->sampler) : NULL;
    sampler_object_assign(&unit->sampler, restored.sampler);
    *unit = restored;
}

static void restore_textures(Context *ctx, const void *memory)
{
    const SavedTextures *saved = memory;
    LOCK_SHARED_OBJECTS(ctx);
    ctx->texture.active_unit = saved->active_unit;
    ctx->texture.units_used = max_int(ctx->texture.units_used, saved->units_used);
    for (int number = 0; number < ctx->texture.units_used; number++)
        restore_unit(ctx, &ctx->texture.units[number],
                     number < saved->units_used ? &saved->units[number] : NULL);
}

/* A framebuffer object's draw buffers or read buffer, which come back only to the same object. */
typedef struct {
    GLuint framebuffer;
    GLenum buffers[MAX_DRAW_BUFFERS];
} SavedChoice;

static void save_draw_buffer(Context *ctx, void *saved)
{
    const FramebufferObject *object = ctx->pixel.draw_framebuffer;
    LOCK_SHARED_OBJECTS_IF(ctx, object);
    SavedChoice *choice = saved;
    *choice = (SavedChoice){.framebuffer = object ? object->name : 0};
    if (object)
        memcpy(choice->buffers, object->draw_buffers, sizeof choice->buffers);
}

static void save_read_buffer(Context *ctx, void *saved)
{
    const FramebufferObject *object = ctx->pixel.read_framebuffer;
    LOCK_SHARED_OBJECTS_IF(ctx, object);
    *(SavedChoice *)saved =
        object ? (SavedChoice){object->name, {object->read_buffer}} : (SavedChoice){0};
}

static void restore_choice(Context *ctx, GLenum *buffers, size_t size, GLuint framebuffer,
                           const SavedChoice *saved)
{
    LOCK_SHARED_OBJECTS(ctx);
    if (framebuffer == saved->framebuffer && memcmp(buffers, saved->buffers, size) != 0) {
        memcpy(buffers, saved->buffers, size);
        ctx->dirty |= DIRTY_TARGET;
    }
}

static void restore_draw_buffer(Context *ctx, const void *saved)
{
    FramebufferObject *object = ctx->pixel.draw_framebuffer;
    if (object)
        restore_choice(ctx, object->draw_buffers, sizeof object->draw_buffers, object->name, saved);
}

static void restore_read_buffer(Context *ctx, const void *saved)
{
    FramebufferObject *object = ctx->pixel.read_framebuffer;
    if (object)
        restore_choice(ctx, &object->read_buffer, sizeof object->read_buffer, object->name, saved);
}

const AttribGroup server_attrib_groups[] = {
    ATTRIB_RANGE(GL_CURRENT_BIT, current[0], current[ATTRIB_FRONT_MATERIAL], 0),
    ATTRIB_PLAIN(GL_CURRENT_BIT, raster, 0),
    ATTRIB_PLAIN(GL_POINT_BIT, point, DIRTY_RASTERIZATION),
    ATTRIB_PLAIN(GL_LINE_BIT, line, DIRTY_RASTERIZATION),
    ATTRIB_PLAIN(GL_POLYGON_BIT, polygon, DIRTY_RASTERIZATION),
    ATTRIB_PLAIN(GL_POLYGON_STIPPLE_BIT, polygon_stipple, DIRTY_FRAGMENT),
    ATTRIB_RANGE(GL_LIGHTING_BIT, lighting, lighting.shade_model, DIRTY_LIGHTING),
    ATTRIB_RANGE(GL_LIGHTING_BIT, lighting.shade_model, fog, DIRTY_ALL),
    {.bit = GL_LIGHTING_BIT,
     .offset = offsetof(Context, current[ATTRIB_FRONT_MATERIAL]),
     .size = MATERIALS_SIZE,
     .restore = restore_materials},
    ATTRIB_PLAIN(GL_FOG_BIT, fog, DIRTY_RASTERIZATION),
    ATTRIB_PLAIN(GL_DEPTH_BUFFER_BIT, depth, DIRTY_FRAGMENT),
    ATTRIB_PLAIN(GL_STENCIL_BUFFER_BIT, stencil, DIRTY_FRAGMENT),
    ATTRIB_PLAIN(GL_VIEWPORT_BIT, viewport, DIRTY_RASTERIZATION),
    ATTRIB_PLAIN(GL_TRANSFORM_BIT, transform, DIRTY_RASTERIZATION),
    {.bit = GL_ENABLE_BIT, .size = MAX_ENABLES, .save = enables_save, .restore = enables_restore},
    ATTRIB_PLAIN(GL_COLOR_BUFFER_BIT, color_buffer.draw_buffers, DIRTY_TARGET | DIRTY_FRAGMENT),
    ATTRIB_PLAIN(GL_ENABLE_BIT, lighting.clamp_vertex_color, DIRTY_ALL),
    ATTRIB_PLAIN(GL_ENABLE_BIT | GL_COLOR_BUFFER_BIT, color_buffer.clamp_fragment_color, DIRTY_ALL),
    ATTRIB_PLAIN(GL_ENABLE_BIT, color_buffer.clamp_read_color, 0),
    ATTRIB_PLAIN(GL_COLOR_BUFFER_BIT, color_buffer, DIRTY_FRAGMENT),
    ATTRIB_PLAIN(GL_HINT_BIT, hint, DIRTY_RASTERIZATION),
    ATTRIB_PLAIN(GL_EVAL_BIT, eval, 0),
    ATTRIB_PLAIN(GL_LIST_BIT, list.base, 0),
    ATTRIB_PLAIN(GL_SCISSOR_BIT, scissor, DIRTY_RASTERIZATION),
    ATTRIB_PLAIN(GL_MULTISAMPLE_BIT, multisample, DIRTY_RASTERIZATION),
    {.bit = GL_TEXTURE_BIT,
     .dirty = DIRTY_TEXTURE | DIRTY_GEOMETRY,
     .size = sizeof(SavedTextures),
     .save = save_textures,
     .restore = restore_textures},
    ATTRIB_PLAIN(GL_PIXEL_MODE_BIT, pixel.transfer.mode, 0),
    ATTRIB_PLAIN(GL_ACCUM_BUFFER_BIT, pixel.accum_clear_value, 0),
    {.bit = GL_COLOR_BUFFER_BIT,
     .size = sizeof(SavedChoice),
     .save = save_draw_buffer,
     .restore = restore_draw_buffer},
    {.bit = GL_PIXEL_MODE_BIT,
     .size = sizeof(SavedChoice),
     .save = save_read_buffer,
     .restore = restore_read_buffer},
    {0},
};

/* The object is kept by name, since it may be deleted meanwhile. */
typedef struct {
    ArrayGroup group;
    VertexArrayObject object;
} SavedArrays;

static void save_arrays(Context *ctx, void *memory)
{
    SavedArrays *saved = memory;
    *saved = (SavedArrays){ctx->array, {.name = ctx->array.object->name}};
    saved->group.array_buffer = NULL;
    buffer_assign(&saved->group.array_buffer, ctx->array.array_buffer);
    vertex_arrays_assign(&saved->object, ctx->array.object);
}

static void restore_arrays(Context *ctx, const void *memory)
{
    const SavedArrays *saved = memory;
    GLuint name = saved->object.name;
    VertexArrayObject *object = name ? names_find(&ctx->vertex_arrays, name) : &ctx->default_arrays;
    if (!object)
        return;
    buffer_assign(&ctx->array.array_buffer, saved->group.array_buffer);
    ctx->array = saved->group;
    vertex_arrays_bind(ctx, object);
    vertex_arrays_assign(object, &saved->object);
}

static void release_arrays(void *memory)
{
    SavedArrays *saved = memory;
    buffer_assign(&saved->group.array_buffer, NULL);
    vertex_arrays_empty(&saved->object);
}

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

/* A pixel buffer that was deleted meanwhile is not bound again. */
static void restore_store(Context *ctx, PixelStore *store, PixelStore saved)
{
    LOCK_SHARED_OBJECTS_IF(ctx, saved.buffer);
    if (saved.buffer && names_find(&ctx->shared->buffers, saved.buffer->name) != saved.buffer)
        saved.buffer = NULL;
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

const AttribGroup client_attrib_groups[] = {
    {.bit = GL_CLIENT_VERTEX_ARRAY_BIT,
     .size = sizeof(SavedArrays),
     .save = save_arrays,
     .restore = restore_arrays,
     .release = release_arrays},
    {.bit = GL_CLIENT_PIXEL_STORE_BIT,
     .size = 2 * sizeof(PixelStore),
     .save = save_stores,
     .restore = restore_stores,
     .release = release_stores},
    {0},
};
