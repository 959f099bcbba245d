/* From the context's state to what the fragment stage needs of it, textures apart. */
#include "pipeline/recorder.h"

#include <stdlib.h>
#include <string.h>

/* CHALKGL_FAST_PATHS=0 takes every fragment the general way, to check the fast paths against it. */
static bool avoids_fast_paths(void)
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

    bool tests_alpha = color->alpha_test && !target->indexed;
    bool has_samples = target->multisampled && multisample->enabled;
    state->alpha_comparison = tests_alpha ? comparison_of(color->alpha_function) : PASS_ALWAYS;
    state->alpha_reference = (uint8_t)unit_to_fixed(color->alpha_reference, 255);
    state->alpha_to_coverage = has_samples && multisample->alpha_to_coverage && !target->indexed;
    state->alpha_to_one = has_samples && multisample->alpha_to_one && !target->indexed;
    state->tests_late =
        state->alpha_comparison != PASS_ALWAYS || state->alpha_to_coverage || state->alpha_to_one;
    state->enabled_samples = (1u << SAMPLE_COUNT) - 1;
    if (has_samples && multisample->coverage) {
        unsigned kept = (1u << unit_to_fixed(multisample->coverage_value, SAMPLE_COUNT)) - 1;
        state->enabled_samples &= multisample->coverage_invert ? ~kept : kept;
    }
}

static bool blends_with(const FragmentState *state, GLenum source, GLenum destination)
{
    return state->equation_rgb == GL_FUNC_ADD && state->equation_alpha == GL_FUNC_ADD &&
           state->source_rgb == source && state->source_alpha == source &&
           state->destination_rgb == destination && state->destination_alpha == destination;
}

static void describe_writing(const Context *ctx, const Target *target, FragmentState *state)
{
    const ColorBufferGroup *color = &ctx->color_buffer;
    state->source_rgb = color->source_rgb;
    state->destination_rgb = color->destination_rgb;
    state->source_alpha = color->source_alpha;
    state->destination_alpha = color->destination_alpha;
    state->equation_rgb = color->equation_rgb;
    state->equation_alpha = color->equation_alpha;
    state->blend_color = color->blend[0] ? pack_color(color->blend_color) : 0;
    state->blends = color->blend[0] && !target->indexed && !blends_with(state, GL_ONE, GL_ZERO);
    state->has_logic_op = target->indexed ? color->index_logic_op : color->color_logic_op;
    state->logic_op = color->logic_op & 15;
    state->write_mask = color_write_mask(ctx);

    if (target->color_count == 0 || state->write_mask == 0)
        state->write = WRITE_NOTHING;
    else if (state->write_mask != UINT32_MAX || state->has_logic_op || state->avoids_fast_paths)
        state->write = WRITE_ANY;
    else if (!state->blends)
        state->write = WRITE_REPLACE;
    else
        state->write = blends_with(state, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA) ? WRITE_ALPHA_BLEND
                                                                                : WRITE_ANY;
    if (target->indexed)
        state->write_mask &= INDEX_MAX;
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
    if (ctx->lighting.enabled ? ctx->lighting.color_control == GL_SEPARATE_SPECULAR_COLOR
                              : ctx->fog.color_sum)
        shading |= SHADE_SECONDARY;
    if (state->write == WRITE_REPLACE && target->color_count == 1 && !target->multisampled)
        shading |= SHADE_AND_WRITE;
    return shading;
}

void describe_fragments(const Context *ctx, FragmentState *state)
{
    const Target *target = &ctx->pipeline->batch.target;
    state->avoids_fast_paths = avoids_fast_paths();
    describe_tests(ctx, target, state);
    describe_writing(ctx, target, state);
    describe_fog(&ctx->fog, target->indexed, state);
    state->line_stipple_pattern = ctx->line.stipple_pattern;
    state->line_stipple_repeat = ctx->line.stipple_repeat;
    state->polygon_stipple = ctx->polygon.stipple ? ctx->polygon_stipple : NULL;
    state->is_opaque = state->write == WRITE_REPLACE && state->tests_depth && state->writes_depth &&
                       (state->depth_comparison & ~PASS_EQUAL) == PASS_LESS &&
                       !state->tests_stencil && !state->tests_late && !state->samples_passed &&
                       state->enabled_samples == (1u << SAMPLE_COUNT) - 1;
    state->shading = shading_of(ctx, target, state);
}
