/* The fragment shaders that stand in for the fixed pipeline, kept by the state that they are for.
 */
#include "glsl/fixed_fragment.h"
#include "state/color_clamping.h"
#include "state/combiners.h"
#include "state/program_objects.h"
#include "state/programs.h"
#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

enum { CACHE_SIZE = 64 };

/* The entries are replaced in turn. */
typedef struct FixedFragmentCache {
    StageCode *codes[CACHE_SIZE];
    FixedFragmentKey keys[CACHE_SIZE];
    int next;
} FixedFragmentCache;

static void describe_units(const Context *ctx, FixedFragmentKey *key)
{
    for (int number = 0; number < MAX_TEXTURE_UNITS; number++) {
        const TextureUnit *unit = &ctx->texture.units[number];
        int kind = enabled_kind(unit);
        SampledTexture sampled;
        if (kind < 0 || !texture_unit_resolve(unit, kind, &sampled))
            continue;
        FixedUnit *fixed = &key->unit[number];
        fixed->kind = kind;
        fixed->compares = format_is_depth(sampled.format) &&
                          sampled.sampling->compare_mode == GL_COMPARE_R_TO_TEXTURE;
        environment_steps(&unit->environment, number, &sampled, &fixed->rgb, &fixed->alpha);
        key->units |= 1u << number;
    }
    for (unsigned units = key->units; units; units &= units - 1) {
        FixedUnit *fixed = &key->unit[__builtin_ctz(units)];
        restrict_steps(key->units, &fixed->rgb, &fixed->alpha);
    }
}

/* After a GLSL shader the sum is always taken (section 3.10). */
static bool sums_colors(Context *ctx)
{
    const StageCode *last = active_stage_code(ctx, STAGE_GEOMETRY);
    last = last ? last : active_stage_code(ctx, STAGE_VERTEX);
    const LightingGroup *lighting = &ctx->lighting;
    if (!last)
        return lighting->enabled ? lighting->color_control == GL_SEPARATE_SPECULAR_COLOR
                                 : ctx->fog.color_sum;
    return (slots_of_vector(&last->outputs, VALUE_SECONDARY) ||
            slots_of_vector(&last->outputs, VALUE_BACK_SECONDARY)) &&
           (!last->is_assembly || lighting->enabled || ctx->fog.color_sum);
}

static bool same_step(const CombineStep *a, const CombineStep *b)
{
    return a->function == b->function && a->scale == b->scale &&
           memcmp(a->arguments, b->arguments, sizeof a->arguments) == 0;
}

static bool same_key(const FixedFragmentKey *a, const FixedFragmentKey *b)
{
    if (a->units != b->units || a->fog_mode != b->fog_mode || a->sums_colors != b->sums_colors ||
        a->clamps != b->clamps)
        return false;
    for (unsigned units = a->units; units; units &= units - 1) {
        const FixedUnit *x = &a->unit[__builtin_ctz(units)], *y = &b->unit[__builtin_ctz(units)];
        if (x->kind != y->kind || x->compares != y->compares || !same_step(&x->rgb, &y->rgb) ||
            !same_step(&x->alpha, &y->alpha))
            return false;
    }
    return true;
}

StageCode *fixed_fragment_code(Context *ctx)
{
    if (!ctx->programs.fixed_fragment)
        ctx->programs.fixed_fragment = memory_zeroed(sizeof(FixedFragmentCache));
    FixedFragmentCache *cache = ctx->programs.fixed_fragment;
    if (!cache)
        return NULL;
    FixedFragmentKey key = {.fog_mode = ctx->fog.enabled ? ctx->fog.mode : 0,
                            .sums_colors = sums_colors(ctx),
                            .clamps = clamps_fragment_colors(ctx)};
    describe_units(ctx, &key);
    for (int i = 0; i < CACHE_SIZE && cache->codes[i]; i++)
        if (same_key(&cache->keys[i], &key))
            return cache->codes[i];
    StageCode *code = fixed_fragment_compile(&key);
    if (code) {
        stage_code_release(cache->codes[cache->next]);
        cache->codes[cache->next] = code;
        cache->keys[cache->next] = key;
        cache->next = (cache->next + 1) % CACHE_SIZE;
    }
    return code;
}

void fixed_fragment_cache_destroy(FixedFragmentCache *cache)
{
    for (int i = 0; cache && i < CACHE_SIZE; i++)
        stage_code_release(cache->codes[i]);
    free(cache);
}
