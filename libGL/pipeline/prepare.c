/* Gives each draw a copy of the state as it is now. Only what has changed is described and copied
 * again, and nothing waits for earlier draws: they keep their own copies. */
#include "pipeline/recorder.h"

#include "pipeline/samplers.h"
#include "state/error.h"
#include "state/programs.h"
#include "state/watcher.h"
#include "support/fpu.h"

#include <string.h>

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
    ctx->dirty &= ~DIRTY_TARGET;
    pipeline->has_target = framebuffer_draw_target(ctx, &target);
    if (!pipeline->has_target)
        target = (Target){.indexed = ctx->format.indexed};
    if (same_target(&target, &pipeline->batch.target))
        return;
    pipeline_finish(ctx);
    batch_set_target(&pipeline->batch, &target);
    ctx->dirty |= DIRTY_TEXTURE | DIRTY_FRAGMENT | DIRTY_GEOMETRY;
}

static void change_code(Context *ctx, Stage stage, StageCode *code)
{
    if (code == ctx->pipeline->shaders.codes[stage])
        return;
    shaders_set_code(&ctx->pipeline->shaders, stage, code);
    ctx->dirty |= DIRTY_TEXTURE | DIRTY_FRAGMENT | DIRTY_GEOMETRY;
}

static void choose_own_code(Context *ctx)
{
    LOCK_SHARED_OBJECTS_IF(ctx, UNLIKELY(context_shares_objects(ctx)));
    ActiveShaders *shaders = &ctx->pipeline->shaders;
    StageCode *vertex = active_stage_code(ctx, STAGE_VERTEX);
    StageCode *fragment = ctx->format.indexed ? NULL : active_stage_code(ctx, STAGE_FRAGMENT);
    change_code(ctx, STAGE_VERTEX, vertex);
    change_code(ctx, STAGE_GEOMETRY, vertex ? active_stage_code(ctx, STAGE_GEOMETRY) : NULL);
    if (fragment || shaders->has_own_fragment_code)
        change_code(ctx, STAGE_FRAGMENT, fragment);
    shaders->has_own_fragment_code = fragment;
    ctx->dirty |= DIRTY_UNIFORMS | DIRTY_TEXTURE;
}

/* The fixed fragment stage works in bytes. Where those will not do, a shader stands in for it. */
static bool choose_stand_in(Context *ctx)
{
    Pipeline *pipeline = ctx->pipeline;
    if (ctx->dirty & DIRTY_TEXTURE) {
        pipeline->has_wide_texture = false;
        for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
            pipeline->has_wide_texture |= unit_needs_shader(ctx, unit);
    }
    bool needs_one = !ctx->format.indexed && (pipeline->has_wide_texture || needs_wide_colors(ctx));
    StageCode *code = UNLIKELY(needs_one) ? fixed_fragment_code(ctx) : NULL;
    change_code(ctx, STAGE_FRAGMENT, code);
    return code || !needs_one;
}

/* What a change means for the shaders, besides what it means for the fixed pipeline. */
static void update_shaders(Context *ctx)
{
    ActiveShaders *shaders = &ctx->pipeline->shaders;
    if (ctx->dirty & DIRTY_RASTERIZATION ||
        (ctx->dirty & DIRTY_PROJECTION && ctx->pipeline->geometry.user_plane_count))
        ctx->dirty |= DIRTY_RASTERIZATION;
    if (ctx->dirty & DIRTY_TEXTURE)
        shaders->has_samplers = false;
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        if (shaders->codes[stage] &&
            (ctx->dirty & DIRTY_UNIFORMS || shaders->codes[stage]->state_used))
            shaders->has_constants = false;
}

/* False, with what is left still dirty, when memory runs out. */
static bool update_descriptions(Context *ctx)
{
    Pipeline *pipeline = ctx->pipeline;
    ActiveShaders *shaders = &pipeline->shaders;
    if (ctx->dirty & DIRTY_PROGRAM)
        choose_own_code(ctx);
    if (!shaders->has_own_fragment_code && ctx->dirty & (DIRTY_TEXTURE | DIRTY_FRAGMENT) &&
        !choose_stand_in(ctx))
        return false;
    if (shaders->codes[STAGE_FRAGMENT]) {
        release_textures(&pipeline->fragment);
        pipeline->has_incomplete_texture = false;
    } else if (ctx->dirty & DIRTY_TEXTURE) {
        describe_textures(ctx, &pipeline->fragment);
        ctx->dirty |= DIRTY_FRAGMENT;
    }
    if (shaders->is_in_use)
        update_shaders(ctx);
    if (ctx->dirty & DIRTY_FRAGMENT) {
        unsigned before = pipeline->needs_of_fragments;
        pipeline->copies.fragment = NULL;
        pipeline->copies.varyings = NULL;
        if (!describe_fragments(ctx, &pipeline->fragment))
            return false;
        pipeline->needs_of_fragments = pipeline->fragment.units << 16 |
                                       (pipeline->fragment.shading & (SHADE_FOG | SHADE_SECONDARY));
        ctx->dirty |= pipeline->needs_of_fragments != before ? DIRTY_GEOMETRY : 0;
    }
    if (ctx->dirty & DIRTY_GEOMETRY) {
        pipeline->captures_or_counts = captures_or_counts(ctx);
        pipeline->discards = ctx->rasterizer_discard;
        pipeline->copies.geometry = NULL;
        if (!describe_geometry(ctx, &pipeline->geometry))
            return false;
    }
    if (ctx->dirty & (DIRTY_MODELVIEW | DIRTY_PROJECTION | DIRTY_GEOMETRY))
        pipeline->copies.transform = NULL;
    if (ctx->dirty & DIRTY_LIGHTING)
        pipeline->copies.lights = NULL;
    if (ctx->dirty & DIRTY_MATERIAL)
        pipeline->copies.materials = NULL;
    ctx->dirty = 0;
    return true;
}

bool prepare_target(Context *ctx)
{
    Pipeline *pipeline = ctx->pipeline;
    close_open_commands(ctx);
    if (batch_is_full(&pipeline->batch))
        pipeline_finish(ctx);
    if (ctx->dirty & DIRTY_TARGET)
        update_target(ctx);
    REQUIRE_OR(pipeline->has_target,
               raise_error(ctx, GL_INVALID_FRAMEBUFFER_OPERATION,
                           "the framebuffer that it would draw to is incomplete"),
               false);
    REQUIRE_MEMORY(batch_workspace(&pipeline->batch), false);
    return true;
}

bool prepare_state(Context *ctx)
{
    if (!prepare_target(ctx))
        return false;
    if (UNLIKELY(ctx->pipeline->samples_own_depths) && ctx->depth.enabled && ctx->depth.write_mask)
        settle_before_writing_depths(ctx);
    REQUIRE_MEMORY(!ctx->dirty || update_descriptions(ctx), false);
    return true;
}

static bool copy_varyings(Context *ctx)
{
    Pipeline *pipeline = ctx->pipeline;
    const FragmentProgram *program = pipeline->fragment.program;
    if (program)
        pipeline->copies.program = copy_to_batch(
            ctx, program, offsetof(FragmentProgram, inputs[program->input_ends[INPUT_KINDS - 1]]));
    if (!program || pipeline->copies.program)
        pipeline->copies.varyings = copy_to_batch(
            ctx, &pipeline->varyings, offsetof(Varyings, items[pipeline->varyings.count]));
    return pipeline->copies.varyings;
}

const FragmentState *copy_fragment_state(Context *ctx)
{
    Pipeline *pipeline = ctx->pipeline;
    if (pipeline->shaders.is_in_use && !shaders_prepare_calls(ctx, &pipeline->shaders))
        return NULL;
    if (pipeline->copies.fragment)
        return pipeline->copies.fragment;
    if (UNLIKELY(pipeline->has_incomplete_texture))
        watcher->incomplete_textures(ctx);
    FragmentState *copy = copy_to_batch(
        ctx, &pipeline->fragment, offsetof(FragmentState, textures[pipeline->fragment.unit_count]));
    if (!copy || (!pipeline->copies.varyings && !copy_varyings(ctx)))
        return NULL;
    copy->varyings = pipeline->copies.varyings;
    if (copy->program) {
        copy->program = pipeline->copies.program;
        copy->call = pipeline->shaders.calls[ROLE_FRAGMENT];
        copy->needs_quads = pipeline->shaders.needs_quads;
        copy->allows_loose_pixels &= !pipeline->shaders.needs_helpers &&
                                     (!copy->needs_quads || copy->program->coordinate_count >= 0);
    }
    if (copy->polygon_stipple) {
        copy->polygon_stipple =
            copy_to_batch(ctx, ctx->polygon_stipple, sizeof ctx->polygon_stipple);
        if (!copy->polygon_stipple)
            return NULL;
    }
    if (!hold_textures(ctx, copy))
        return NULL;
    return pipeline->copies.fragment = copy;
}

static bool copy_geometry_state(Context *ctx)
{
    Pipeline *pipeline = ctx->pipeline;
    const GeometryState *state = &pipeline->geometry;
    if (!pipeline->copies.geometry) {
        GeometryState *copy =
            copy_to_batch(ctx, state, offsetof(GeometryState, coordinates[state->unit_count]));
        if (copy && state->amplifier &&
            !(copy->amplifier = copy_to_batch(ctx, state->amplifier, sizeof(Amplifier))))
            return false;
        pipeline->copies.geometry = copy;
    }
    if (pipeline->shaders.codes[STAGE_VERTEX])
        return pipeline->copies.geometry;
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
    /* Materials that follow the colour change with no dirty bit, and a shader may read them. */
    if (pipeline->shaders.is_in_use && ctx->lighting.color_material)
        ctx->dirty |= DIRTY_MATERIAL;
    /* What may finish the batch comes before what takes its memory. */
    bool is_ready = (!ctx->capture.is_active || prepare_capture(ctx)) && prepare_state(ctx) &&
                    copy_fragment_state(ctx) && copy_geometry_state(ctx);
    fpu_leave(mode);
    *header = (Draw){.command.kind = COMMAND_DRAW,
                     .geometry = pipeline->copies.geometry,
                     .fragment = pipeline->copies.fragment,
                     .transform = pipeline->copies.transform,
                     .lights = pipeline->copies.lights,
                     .materials = pipeline->copies.materials,
                     .calls = pipeline->shaders.codes[STAGE_VERTEX] ? pipeline->shaders.vertex_calls
                                                                    : NULL};
    return is_ready;
}
