#include "pipeline/shaders.h"

#include "pipeline/recorder.h"
#include "pipeline/samplers.h"
#include "state/error.h"
#include "state/programs.h"

#include <stdlib.h>
#include <string.h>

enum { TYPICAL_CODE_SIZE = 64 << 10 };

static Stage stage_of(Role role)
{
    return role == ROLE_VERTEX_REST ? STAGE_VERTEX : (Stage)role;
}

void shaders_forget(ActiveShaders *shaders)
{
    shaders->has_constants = shaders->has_samplers = false;
    shaders->calls[ROLE_FRAGMENT].constants = NULL;
}

void shaders_set_code(ActiveShaders *shaders, Stage stage, StageCode *code)
{
    if (code)
        code->references++;
    stage_code_release(shaders->codes[stage]);
    shaders->codes[stage] = code;
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (stage_of(role) == stage)
            shaders->calls[role].shader = NULL;
    shaders->is_in_use = shaders->codes[STAGE_VERTEX] || shaders->codes[STAGE_FRAGMENT];
    shaders_forget(shaders);
}

void shaders_release(ActiveShaders *shaders)
{
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        shaders_set_code(shaders, stage, NULL);
}

/* Two contexts may add the same variant at once, which does no harm. */
static const Shader *variant_for(StageCode *code, const SlotSet *wanted)
{
    Variant *first = code->variants;
    for (const Variant *variant = first; variant; variant = variant->next)
        if (memcmp(&variant->wanted, wanted, sizeof *wanted) == 0)
            return variant->shader;
    Variant *added = memory_allocate(sizeof *added);
    Shader *shader = added ? shader_create(code->ir, wanted) : NULL;
    if (!shader) {
        free(added);
        return NULL;
    }
    *added = (Variant){first, *wanted, shader};
    while (!atomic_compare_exchange_weak(&code->variants, &added->next, added))
        continue;
    return shader;
}

const Shader *shaders_choose(ActiveShaders *shaders, Role role, const SlotSet *wanted)
{
    StageCode *code = shaders->codes[stage_of(role)];
    SlotSet written = *wanted;
    for (size_t i = 0; i < COUNT_OF(written.words); i++)
        written.words[i] &= code->outputs.words[i];
    const Shader *shader = variant_for(code, &written);
    if (shader != shaders->calls[role].shader)
        shaders_forget(shaders);
    return shaders->calls[role].shader = shader;
}

static unsigned samplers_wanted(const ActiveShaders *shaders, Stage stage)
{
    const Shader *shader = shaders->calls[stage].shader;
    const Shader *rest = stage == STAGE_VERTEX ? shaders->calls[ROLE_VERTEX_REST].shader : NULL;
    return (shader ? shader->traits.samplers : 0) | (rest ? rest->traits.samplers : 0);
}

static bool prepare_samplers(Context *ctx, ActiveShaders *shaders)
{
    int units[STAGE_COUNT][MAX_STAGE_SAMPLERS];
    bool reads_target = false;
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        const StageCode *code = shaders->codes[stage];
        unsigned wanted = samplers_wanted(shaders, stage);
        for (unsigned set = wanted; set; set &= set - 1)
            units[stage][__builtin_ctz(set)] = stage_sampler_unit(ctx, code, __builtin_ctz(set));
        if (wanted)
            reads_target |= settle_samplers(ctx, code->samplers, units[stage], wanted);
    }
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        StageSamplers made = {0};
        unsigned wanted = samplers_wanted(shaders, stage);
        if (wanted &&
            !make_samplers(ctx, shaders->codes[stage]->samplers, units[stage], wanted, &made))
            return false;
        const Shader *shader = shaders->calls[stage].shader;
        if (stage == STAGE_FRAGMENT && shader) {
            const ShaderTraits *traits = &shader->traits;
            const unsigned by_quads = traits->samplers_by_quads & made.need_lod;
            shaders->needs_quads = traits->takes_derivatives || by_quads;
            shaders->needs_helpers =
                traits->takes_derivatives ||
                by_quads & (traits->samplers_by_computed_quads | made.need_each_pixel);
            if (wanted)
                ctx->pipeline->copies.fragment = NULL;
        }
        shaders->calls[stage].samplers = made.samplers;
    }
    shaders->calls[ROLE_VERTEX_REST].samplers = shaders->calls[ROLE_VERTEX].samplers;
    shaders->has_samplers = true;
    if (reads_target)
        ctx->dirty |= DIRTY_TEXTURE;
    return true;
}

static void release_held_code(void *code)
{
    stage_code_release(code);
}

/* Most changes of uniforms leave the fragment shader's alone. Then draws go on sharing their
 * fragment state, and so their waves. */
static bool prepare_constants(Context *ctx, ActiveShaders *shaders, Role role)
{
    StageCode *code = shaders->codes[stage_of(role)];
    ShaderCall *call = &shaders->calls[role];
    size_t size = call->shader->traits.constants_size;
    if (!hold_in_batch(ctx, code, &code->references, release_held_code, TYPICAL_CODE_SIZE))
        return false;
    if (role == ROLE_FRAGMENT && call->constants && !call->shader->traits.spaces)
        return true;
    StateUniforms state;
    UniformSpace spaces[SPACE_COUNT];
    void *constants = batch_memory(ctx, size + !size);
    if (!constants)
        return false;
    stage_uniform_spaces(ctx, code, &state, spaces);
    shader_prepare(call->shader, spaces, constants);
    if (role == ROLE_FRAGMENT && call->constants && memcmp(call->constants, constants, size) == 0)
        return true;
    call->constants = constants;
    if (role == ROLE_FRAGMENT)
        ctx->pipeline->copies.fragment = NULL;
    return true;
}

bool shaders_prepare_calls(Context *ctx, ActiveShaders *shaders)
{
    if (shaders->has_samplers && shaders->has_constants)
        return true;
    LOCK_SHARED_OBJECTS_IF(ctx, UNLIKELY(context_shares_objects(ctx)));
    if (!shaders->has_samplers && !prepare_samplers(ctx, shaders))
        return false;
    for (Role role = 0; role < ROLE_COUNT && !shaders->has_constants; role++)
        if (shaders->calls[role].shader && !prepare_constants(ctx, shaders, role))
            return false;
    shaders->vertex_calls = NULL;
    if (shaders->calls[ROLE_VERTEX].shader) {
        VertexCalls *calls = batch_memory(ctx, sizeof *calls);
        if (!calls)
            return shaders->has_constants = false;
        *calls = (VertexCalls){shaders->calls[ROLE_VERTEX], shaders->calls[ROLE_VERTEX_REST],
                               shaders->calls[ROLE_GEOMETRY]};
        shaders->vertex_calls = calls;
    }
    return shaders->has_constants = true;
}
