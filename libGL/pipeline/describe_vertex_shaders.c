/* Works back from what the rasteriser reads, through the geometry shader, to the attributes that
 * the vertex shader needs. Nothing else is computed or fetched. */
#include "pipeline/recorder.h"

#include "state/programs.h"

#include <string.h>

static ValueSet values_in(const SlotSet *slots, int count)
{
    ValueSet values = 0;
    for (int word = 0; word < (int)COUNT_OF(slots->words); word++)
        for (uint64_t set = slots->words[word]; set;) {
            int vector = __builtin_ctzll(set) / 4;
            set &= ~((uint64_t)15 << 4 * vector);
            values |= VALUE_BIT(16 * word + vector);
        }
    return values & (VALUE_BIT(count) - 1);
}

static void want_value(SlotSet *wanted, int value)
{
    for (int c = 0; c < 4; c++)
        slots_add(wanted, 4 * value + c);
}

/* A shader gives its own distances, or eye coordinates. With neither, GLSL's position meets the
 * planes as they are, and an assembly program's meets them through the projection, as in Mesa. */
static void describe_user_planes(const Context *ctx, const StageCode *code, GeometryState *state,
                                 SlotSet *wanted)
{
    bool gives_distances = slots_of_vector(&code->outputs, VALUE_CLIP_DISTANCE0) ||
                           slots_of_vector(&code->outputs, VALUE_CLIP_DISTANCE0 + 1);
    for (int i = 0; i < MAX_CLIP_PLANES; i++) {
        UserPlane user = {ctx->transform.clip_planes[i], VALUE_EYE};
        if (!ctx->transform.clip_plane_enabled[i])
            continue;
        if (gives_distances) {
            user = (UserPlane){.value = VALUE_CLIP_DISTANCE0 + i / 4};
            user.plane[i % 4] = 1;
            slots_add(wanted, 4 * VALUE_CLIP_DISTANCE0 + i);
        } else if (slots_of_vector(&code->outputs, VALUE_EYE)) {
            want_value(wanted, VALUE_EYE);
        } else if (!code->is_assembly) {
            user.value = VALUE_CLIP;
        } else {
            Matrix from_clip = matrix_inverse(matrix_stack_top(&ctx->projection));
            user = (UserPlane){matrix_apply_to_plane(&from_clip, user.plane), VALUE_CLIP};
        }
        state->user_planes[state->user_plane_count++] = user;
    }
}

/* Turns `wanted` into what the geometry shader wants of the vertex shader. */
static bool describe_amplifier(Context *ctx, GeometryState *state, ActiveShaders *shaders,
                               SlotSet *wanted)
{
    const StageCode *code = shaders->codes[STAGE_GEOMETRY];
    const int16_t *sources = stage_input_sources(ctx, STAGE_GEOMETRY);
    const Shader *shader = shaders_choose(shaders, ROLE_GEOMETRY, wanted);
    if (!shader)
        return false;
    Amplifier *amplifier = &shaders->amplifier;
    *amplifier = (Amplifier){.corner_count = corner_count(code->input_mode),
                             .output_mode = code->output_mode,
                             .max_vertices = code->max_vertices};
    *wanted = (SlotSet){0};
    state->needs_primitive_ids = slots_have(&shader->traits.inputs, SLOT_PRIMITIVE_ID);
    for (int slot = 0; slot < VERTEX_SLOTS; slot++) {
        int source = sources ? sources[slot] : slot;
        if (!slots_have(&shader->traits.inputs, slot) || source < 0 || slot == SLOT_PRIMITIVE_ID)
            continue;
        amplifier->sources[slot] = (uint8_t)source;
        slots_add(wanted, source);
    }
    amplifier->inputs = values_in(wanted, VALUE_COUNT);
    state->amplifier = amplifier;
    return true;
}

/* Where about half of the vertices will be culled, a costly shader does better in two parts. */
static bool split_vertex_shader(const GeometryState *state, ActiveShaders *shaders,
                                const SlotSet *wanted)
{
    enum { LEAST_COST = 64, COST_OF_A_PASS = 16 };
    const Shader *whole = shaders->calls[ROLE_VERTEX].shader;
    ValueSet early = values_for_culling(state);
    if (whole->traits.cost < LEAST_COST || !(state->values & ~early))
        return true;
    SlotSet parts[2] = {0};
    for (int value = 0; value < VALUE_COUNT; value++)
        parts[!(early >> value & 1)].words[value / 16] |= (uint64_t)slots_of_vector(wanted, value)
                                                          << value % 16 * 4;
    const Shader *first = shaders_choose(shaders, ROLE_VERTEX, &parts[0]);
    const Shader *rest = first ? shaders_choose(shaders, ROLE_VERTEX_REST, &parts[1]) : NULL;
    if (!rest)
        return false;
    if (first->traits.cost + (rest->traits.cost + COST_OF_A_PASS) / 2 >= whole->traits.cost) {
        shaders->calls[ROLE_VERTEX].shader = whole;
        shaders->calls[ROLE_VERTEX_REST].shader = NULL;
    }
    return true;
}

bool describe_vertex_shaders(Context *ctx, GeometryState *state, ActiveShaders *shaders,
                             SlotSet wanted)
{
    const StageCode *last = last_vertex_code(shaders);
    const bool draws = shaders == &ctx->pipeline->shaders;
    want_value(&wanted, VALUE_CLIP);
    describe_user_planes(ctx, last, state, &wanted);
    state->raster.has_vertex_sizes =
        ctx->program_point_size && slots_have(&last->outputs, SLOT_POINT_SIZE);
    if (state->raster.has_vertex_sizes)
        slots_add(&wanted, SLOT_POINT_SIZE);
    if (slots_have(&last->outputs, SLOT_LAYER) && ctx->pipeline->batch.target.layer_count) {
        state->layer_count = ctx->pipeline->batch.target.layer_count;
        state->needs_provoking = true;
        slots_add(&wanted, SLOT_LAYER);
    }
    if (draws)
        add_captured_slots(ctx, &wanted);
    state->values = values_in(&wanted, VALUE_COUNT);

    shaders->calls[ROLE_VERTEX_REST].shader = NULL;
    shaders->has_constants = false;
    if (shaders->codes[STAGE_GEOMETRY] && !describe_amplifier(ctx, state, shaders, &wanted))
        return false;
    if (!shaders_choose(shaders, ROLE_VERTEX, &wanted))
        return false;
    state->inputs |= values_in(&shaders->calls[ROLE_VERTEX].shader->traits.inputs, ARRAY_COUNT);
    bool culls = state->culls[FRONT_FACE] || state->culls[BACK_FACE];
    return !draws || !culls || state->amplifier || ctx->capture.is_active ||
           split_vertex_shader(state, shaders, &wanted);
}
