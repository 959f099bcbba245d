/* Gives each draw a copy of the state as it is now. Only what has changed is described and copied
 * again, and nothing waits for earlier draws: they keep their own copies. */
#include "pipeline/recorder.h"

#include "pipeline/texel_copy.h"
#include "state/error.h"
#include "state/watcher.h"
#include "support/fpu.h"

#include <string.h>

enum { PREFETCH_DISTANCE = 1024 }; /* a worker read this memory last, in the batch before */

void close_open_commands(Context *ctx)
{
    Pipeline *pipeline = ctx->pipeline;
    RectangleDraw *rectangles = pipeline->open_rectangles;
    if (pipeline->open.corner_count)
        close_immediate_draw(ctx);
    if (rectangles)
        batch_add(&pipeline->batch, &rectangles->command, DRAW_COST + 2 * rectangles->count);
    pipeline->open_rectangles = NULL;
}

void *batch_memory(Context *ctx, size_t size)
{
    void *memory = arena_take(&ctx->pipeline->batch.memory, size);
    if (UNLIKELY(!memory))
        raise_out_of_memory(ctx);
    for (size_t offset = 0; offset < size && offset < PREFETCH_DISTANCE; offset += MEMORY_ALIGNMENT)
        prefetch_for_writing((uintptr_t)memory + PREFETCH_DISTANCE + offset);
    return memory;
}

static void *copy_to_batch(Context *ctx, const void *data, size_t size)
{
    void *copy = batch_memory(ctx, size);
    return copy ? memcpy(copy, data, size) : NULL;
}

static bool same_plane(Plane a, Plane b)
{
    return a.image == b.image && a.layer == b.layer && a.opaque == b.opaque;
}

static bool same_target(const Target *a, const Target *b)
{
    bool same = a->color_count == b->color_count && a->width == b->width &&
                a->height == b->height && a->multisampled == b->multisampled &&
                a->indexed == b->indexed && a->is_window == b->is_window &&
                a->broadcasts == b->broadcasts && a->layer_count == b->layer_count &&
                same_plane(a->depth, b->depth) && same_plane(a->stencil, b->stencil);
    for (int i = 0; same && i < a->color_count; i++)
        same = same_plane(a->colors[i], b->colors[i]);
    return same;
}

static void update_target(Context *ctx)
{
    Pipeline *pipeline = ctx->pipeline;
    LOCK_SHARED_OBJECTS_IF(ctx, ctx->pixel.draw_framebuffer); /* until the batch holds its images */
    Target target = {0};
    pipeline->has_target = framebuffer_draw_target(ctx, &target);
    if (!pipeline->has_target)
        target = (Target){.indexed = ctx->format.indexed};
    if (same_target(&target, &pipeline->batch.target))
        return;
    pipeline_finish(ctx);
    batch_set_target(&pipeline->batch, &target);
    ctx->dirty |= DIRTY_TEXTURE | DIRTY_FRAGMENT | DIRTY_GEOMETRY;
}

static void update_descriptions(Context *ctx)
{
    Pipeline *pipeline = ctx->pipeline;
    if (ctx->dirty & DIRTY_TARGET)
        update_target(ctx);
    if (ctx->dirty & DIRTY_TEXTURE) {
        unsigned units = pipeline->fragment.units;
        describe_textures(ctx, &pipeline->fragment);
        ctx->dirty |= DIRTY_FRAGMENT | (units != pipeline->fragment.units ? DIRTY_GEOMETRY : 0);
    }
    unsigned dirty = ctx->dirty;
    ctx->dirty = 0;
    if (dirty & DIRTY_FRAGMENT) {
        describe_fragments(ctx, &pipeline->fragment);
        pipeline->copies.fragment = NULL;
    }
    if (dirty & DIRTY_GEOMETRY) {
        describe_geometry(ctx, &pipeline->geometry);
        pipeline->copies.geometry = NULL;
    }
    if (dirty & (DIRTY_MODELVIEW | DIRTY_PROJECTION | DIRTY_GEOMETRY))
        pipeline->copies.transform = NULL;
    if (dirty & DIRTY_LIGHTING)
        pipeline->copies.lights = NULL;
    if (dirty & DIRTY_MATERIAL)
        pipeline->copies.materials = NULL;
}

bool prepare_state(Context *ctx)
{
    Pipeline *pipeline = ctx->pipeline;
    close_open_commands(ctx);
    if (batch_is_full(&pipeline->batch))
        pipeline_finish(ctx);
    if (ctx->dirty)
        update_descriptions(ctx);
    REQUIRE_OR(pipeline->has_target,
               raise_error(ctx, GL_INVALID_FRAMEBUFFER_OPERATION,
                           "the framebuffer that it would draw to is incomplete"),
               false);
    REQUIRE_MEMORY(batch_workspace(&pipeline->batch), false);
    return true;
}

static void release_held_texels(void *texels)
{
    texels_release(texels);
}

const FragmentState *copy_fragment_state(Context *ctx)
{
    Pipeline *pipeline = ctx->pipeline;
    if (pipeline->copies.fragment)
        return pipeline->copies.fragment;
    if (UNLIKELY(pipeline->has_incomplete_texture))
        watcher->incomplete_textures(ctx);
    FragmentState *copy = copy_to_batch(
        ctx, &pipeline->fragment, offsetof(FragmentState, textures[pipeline->fragment.unit_count]));
    if (!copy)
        return NULL;
    if (copy->polygon_stipple) {
        copy->polygon_stipple =
            copy_to_batch(ctx, ctx->polygon_stipple, sizeof ctx->polygon_stipple);
        if (!copy->polygon_stipple)
            return NULL;
    }
    for (unsigned units = copy->units; units; units &= units - 1) {
        Texels *texels = (Texels *)copy->textures[__builtin_ctz(units)].texels;
        /* Count it against the batch once only, however often it is bound. */
        size_t size = texels->references > 2 ? 0 : texels->size;
        REQUIRE_MEMORY(batch_hold(&pipeline->batch, texels, release_held_texels, size), NULL);
        texels->references++;
    }
    return pipeline->copies.fragment = copy;
}

static bool copy_geometry_state(Context *ctx)
{
    Pipeline *pipeline = ctx->pipeline;
    const GeometryState *state = &pipeline->geometry;
    if (!pipeline->copies.geometry)
        pipeline->copies.geometry =
            copy_to_batch(ctx, state, offsetof(GeometryState, coordinates[state->unit_count]));
    if (!pipeline->copies.transform) {
        Transform *transform = batch_memory(ctx, sizeof *transform);
        if (transform)
            describe_transform(ctx, state, transform);
        pipeline->copies.transform = transform;
    }
    if (state->is_lit && !pipeline->copies.lights) {
        Lights lights;
        describe_lights(ctx, &lights);
        pipeline->copies.lights =
            copy_to_batch(ctx, &lights, offsetof(Lights, sources[lights.count]));
    }
    if (state->is_lit && !pipeline->copies.materials)
        pipeline->copies.materials =
            copy_to_batch(ctx, &ctx->current[ATTRIB_FRONT_MATERIAL], sizeof(Materials));
    return pipeline->copies.geometry && pipeline->copies.transform &&
           (!state->is_lit || (pipeline->copies.lights && pipeline->copies.materials));
}

bool prepare_draw(Context *ctx, Draw *header)
{
    Pipeline *pipeline = ctx->pipeline;
    FpuMode mode = fpu_enter();
    bool is_ready = prepare_state(ctx) && copy_geometry_state(ctx) && copy_fragment_state(ctx);
    fpu_leave(mode);
    *header = (Draw){.command.kind = COMMAND_DRAW,
                     .geometry = pipeline->copies.geometry,
                     .fragment = pipeline->copies.fragment,
                     .transform = pipeline->copies.transform,
                     .lights = pipeline->copies.lights,
                     .materials = pipeline->copies.materials};
    return is_ready;
}

Draw *new_draw(Context *ctx, const Draw *header, AttribSet attribs)
{
    Draw *draw = batch_memory(ctx, sizeof *draw + count_attribs(attribs) * sizeof(Source));
    if (draw) {
        *draw = *header;
        draw->attribs = attribs;
        draw->sources = (Source *)(draw + 1);
    }
    return draw;
}

Source current_source(Context *ctx, Attrib attrib)
{
    return (Source){copy_to_batch(ctx, &ctx->current[attrib], sizeof(Vec4)), 0, GL_FLOAT, 4, false};
}

static void report_to_context(void *ctx, GLenum token, const WindowVertex *vertices, int count)
{
    feedback_primitive(ctx, token, vertices, count);
}

void submit_draw(Context *ctx, Draw *draw, int primitives)
{
    Pipeline *pipeline = ctx->pipeline;
    Batch *batch = &pipeline->batch;
    if (UNLIKELY(draw->geometry->is_feedback)) {
        FpuMode mode = fpu_enter();
        batch->kernels->report_draw(batch->workspace, draw,
                                    &(FeedbackSink){report_to_context, ctx});
        fpu_leave(mode);
        return;
    }
    /* The parts of a stippled primitive go one after another, to hand the pattern on. */
    const Run *last = &draw->runs[draw->run_count - 1];
    bool is_stippled_part =
        draw->geometry->stipples_lines && (draw->runs[0].begin > 0 || last->end < last->total);
    if (is_stippled_part)
        draw->stipple_count = &pipeline->stipple_count;
    batch_add(batch, &draw->command, DRAW_COST + primitives);
    if (is_stippled_part)
        batch_finish_geometry(batch);
}
