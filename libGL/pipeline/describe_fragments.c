/* From the context's state to what the fragment stage needs of it, textures apart. */
#include "pipeline/recorder.h"

#include "state/color_clamping.h"

#include <stdlib.h>
#include <string.h>

bool avoids_fast_paths(void)
{
    static atomic_int setting; /* 0 until it has been read */
    if (UNLIKELY(!atomic_load_explicit(&setting, memory_order_relaxed))) {
        const char *value = getenv("CHALKGL_FAST_PATHS");
        setting = value && strcmp(value, "0") == 0 ? -1 : 1;
    }
    return atomic_load_explicit(&setting, memory_order_relaxed) < 0;
}

static uint8_t comparison_of(GLenum function)
{
    return function & PASS_ALWAYS;
}

static void describe_depths(const Context *ctx, const Target *target, FragmentState *state)
{
    const float near = ctx->viewport.depth_near, far = ctx->viewport.depth_far;
    state->has_float_depth =
        target->depth.image && target->depth.image->format->number == NUMBER_FLOAT;
    state->depth_scale = state->depth_high = state->has_float_depth ? 1 : DEPTH_MAX;
    state->depth_low = 0;
    if (ctx->transform.depth_clamp) {
        state->depth_low = clamp_float(near < far ? near : far, 0, 1) * state->depth_scale;
        state->depth_high = clamp_float(near < far ? far : near, 0, 1) * state->depth_scale;
    }
}

static void describe_tests(const Context *ctx, const Target *target, FragmentState *state)
{
    const ColorBufferGroup *color = &ctx->color_buffer;
    const MultisampleGroup *multisample = &ctx->multisample;
    state->writes_depth = ctx->depth.write_mask;
    state->depth_comparison = comparison_of(ctx->depth.function);
    state->tests_depth = ctx->depth.enabled && target->depth.image;
    state->tests_stencil = ctx->stencil.enabled && target->stencil.image;
    for (int face = 0; face < 2; face++) {
        const StencilFace *given = stencil_face(&ctx->stencil, face);
        state->stencil[face] = (StencilTest){comparison_of(given->function),
                                             (uint8_t)clamp_int(given->reference, 0, STENCIL_MAX),
                                             (uint8_t)given->value_mask,
                                             (uint8_t)given->write_mask,
                                             given->on_fail,
                                             given->on_depth_fail,
                                             given->on_depth_pass};
    }
    state->samples_passed = ctx->samples_passed;

    const Image *first = target->color_count ? target->colors[0].image : NULL;
    bool has_alpha = !target->indexed && !(first && format_is_integer(first->format));
    bool tests_alpha = color->alpha_test && has_alpha;
    bool has_samples = target->multisampled && multisample->enabled;
    state->alpha_comparison = tests_alpha ? comparison_of(color->alpha_function) : PASS_ALWAYS;
    state->alpha_reference = (uint8_t)unit_to_fixed(color->alpha_reference, 255);
    state->has_wide_alpha = first && !format_is_unorm8(first->format);
    state->wide_alpha_reference =
        state->clamps_colors ? clamp_float(color->alpha_reference, 0, 1) : color->alpha_reference;
    state->alpha_to_coverage = has_samples && multisample->alpha_to_coverage && has_alpha;
    state->alpha_to_one = has_samples && multisample->alpha_to_one && has_alpha;
    state->tests_late =
        state->alpha_comparison != PASS_ALWAYS || state->alpha_to_coverage || state->alpha_to_one;
    state->enabled_samples = (1u << SAMPLE_COUNT) - 1;
    if (has_samples && multisample->coverage) {
        unsigned kept = (1u << unit_to_fixed(multisample->coverage_value, SAMPLE_COUNT)) - 1;
        state->enabled_samples &= multisample->coverage_invert ? ~kept : kept;
    }
    if (has_samples && multisample->has_sample_mask)
        state->enabled_samples &= multisample->sample_mask;
    state->planes |= state->tests_depth << PLANE_OF_DEPTH | state->tests_stencil
                                                                << PLANE_OF_STENCIL;
}

static void describe_fog(const FogGroup *fog, bool is_indexed, FragmentState *state)
{
    const float log2_of_e = 1.44269504f, root_of_that = 1.20112241f;
    state->fog_mode = fog->mode;
    state->fog_end = fog->end;
    if (fog->mode == GL_LINEAR)
        state->fog_scale = fog->end == fog->start ? 1 : 1 / (fog->end - fog->start);
    else
        state->fog_scale = fog->density * (fog->mode == GL_EXP ? log2_of_e : root_of_that);
    for (int i = 0; i < 4; i++)
        state->fog_color[i] = clamp_float(fog->color[i], 0, 1) * 255;
    if (is_indexed)
        state->fog_color[0] = fog->enabled ? fog->index : 0;
}

static bool is_simple_step(const CombineStep *step, bool is_alpha)
{
    bool modulates = step->function == GL_MODULATE;
    for (int i = 0; i < step->argument_count; i++)
        if (step->arguments[i].is_complement || (step->arguments[i].takes_alpha && !is_alpha))
            return false;
    int first = step->arguments[0].source;
    return step->scale == 1 &&
           (modulates ? first == SOURCE_PREVIOUS && step->arguments[1].source == 0
                      : step->function == GL_REPLACE &&
                            (first == 0 || (is_alpha && first == SOURCE_PREVIOUS)));
}

static bool adds_secondary_color(const Context *ctx)
{
    const StageCode *code = last_vertex_code(&ctx->pipeline->shaders);
    if (code)
        return slots_of_vector(&code->outputs, VALUE_SECONDARY) ||
               slots_of_vector(&code->outputs, VALUE_BACK_SECONDARY);
    return ctx->lighting.enabled ? ctx->lighting.color_control == GL_SEPARATE_SPECULAR_COLOR
                                 : ctx->fog.color_sum;
}

static unsigned shading_of(const Context *ctx, const Target *target, const FragmentState *state)
{
    unsigned shading = ctx->fog.enabled ? SHADE_FOG : 0;
    if (target->indexed)
        return shading | SHADE_INDEX;
    if (state->units == 1 && is_simple_step(&state->textures[0].rgb, false) &&
        is_simple_step(&state->textures[0].alpha, true) && !state->avoids_fast_paths)
        shading |= SHADE_SIMPLE_TEXTURE;
    else if (state->units)
        shading |= SHADE_COMBINE;
    if (adds_secondary_color(ctx))
        shading |= SHADE_SECONDARY;
    if (state->write == WRITE_REPLACE && target->color_count == 1 && !target->multisampled &&
        (state->writes[0].channels & HAS_RGB) == HAS_RGB)
        shading |= SHADE_AND_WRITE;
    return shading;
}

static uint64_t outputs_read(const Target *target, const FragmentState *state)
{
    uint64_t slots = state->tests_late ? 1u << 3 : 0;
    for (int i = 0; i < target->color_count; i++)
        if (state->writes[i].method != WRITE_NOTHING)
            slots |= (uint64_t)15 << state->writes[i].slot;
    if (state->blends && state->has_second_source)
        slots |= (uint64_t)15 << SLOT_SECOND_SOURCE;
    return slots;
}

static bool describe_program(Context *ctx, const Target *target, FragmentState *state)
{
    /* For a cheaper shader, finding what is drawn over costs more than it saves. */
    const int least_cost_to_hide = 12;
    Pipeline *pipeline = ctx->pipeline;
    FragmentProgram *program = &pipeline->program;
    uint64_t read = outputs_read(target, state);
    const SlotSet wanted = {{read | (uint64_t)state->tests_depth << SLOT_DEPTH}};
    const Shader *shader = shaders_choose(&pipeline->shaders, ROLE_FRAGMENT, &wanted);
    if (!shader)
        return false;
    const ShaderTraits *traits = &shader->traits;
    program->gives_depth = slots_have(&traits->outputs, SLOT_DEPTH);
    program->discards = traits->discards;
    program->unwritten = read & ~traits->outputs.words[0];
    describe_shader_inputs(ctx, &pipeline->varyings, program);
    state->program = program;
    state->shading = SHADE_PROGRAM;
    state->tests_late |= program->gives_depth || program->discards;
    state->aligns_blocks =
        traits->samplers || traits->takes_derivatives || traits->cost >= least_cost_to_hide;
    return true;
}

/* Loose pixels meet no test but that for a nearer depth, and replace what is there. */
static bool allows_loose_pixels(const Target *target, const FragmentState *state)
{
    bool replaces =
        state->program ? state->write == WRITE_REPLACE : state->shading & SHADE_AND_WRITE;
    return (replaces || state->write == WRITE_NOTHING) &&
           (!state->tests_depth || (state->depth_comparison & ~PASS_EQUAL) == PASS_LESS) &&
           !state->tests_stencil && !state->tests_late && !state->samples_passed &&
           !target->multisampled && !state->avoids_fast_paths;
}

static void describe_occlusion(const Context *ctx, const Target *target, FragmentState *state)
{
    const bool replaces = state->write == WRITE_REPLACE || target->color_count == 0;
    const bool moves_depths = state->writes_depth && state->depth_comparison & PASS_LESS;
    const bool takes_all_samples = state->enabled_samples == (1u << SAMPLE_COUNT) - 1;
    state->can_be_occluded =
        state->tests_depth && !(state->depth_comparison & PASS_GREATER) &&
        (replaces || !moves_depths) && !state->tests_stencil && !state->samples_passed &&
        !(state->program && state->program->gives_depth) && !state->has_float_depth &&
        !ctx->transform.depth_clamp && !target->layer_count && !state->avoids_fast_paths;
    state->is_opaque =
        state->can_be_occluded && moves_depths && !state->tests_late && takes_all_samples;
}

bool describe_fragments(Context *ctx, FragmentState *state)
{
    Pipeline *pipeline = ctx->pipeline;
    const Target *target = &pipeline->batch.target;
    const StageCode *code = pipeline->shaders.codes[STAGE_FRAGMENT];
    state->avoids_fast_paths = avoids_fast_paths();
    state->clamps_colors = code && color_is_clamped(ctx->color_buffer.clamp_fragment_color,
                                                    has_only_fixed_point_colors(target));
    describe_writing(ctx, code, state);
    describe_depths(ctx, target, state);
    describe_tests(ctx, target, state);
    state->line_stipple_pattern = ctx->line.stipple_pattern;
    state->line_stipple_repeat = ctx->line.stipple_repeat;
    state->polygon_stipple = ctx->polygon.stipple ? ctx->polygon_stipple : NULL;
    state->program = NULL;
    state->aligns_blocks = false;
    if (!code) {
        describe_fog(&ctx->fog, target->indexed, state);
        state->shading = shading_of(ctx, target, state);
        describe_fixed_varyings(ctx, state, &pipeline->varyings);
    } else if (!describe_program(ctx, target, state)) {
        return false;
    }
    state->waits_to_be_hidden = (state->aligns_blocks || state->units) && !state->avoids_fast_paths;
    state->hides_others = state->waits_to_be_hidden && state->write == WRITE_REPLACE;
    state->allows_loose_pixels = allows_loose_pixels(target, state);
    describe_occlusion(ctx, target, state);
    return true;
}
