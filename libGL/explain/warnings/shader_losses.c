/* The ways in which shaders lose a draw, stage by stage. */
#include "explain/warnings/blank_causes.h"
#include "explain/warnings/uniform_checks.h"
#include "glsl/dialect.h"
#include "pipeline/recorder.h"

#include <stdio.h>

static LossKind classify_positions(const Context *ctx, const Survey *survey)
{
    if (!slots_of_vector(&last_vertex_code(&ctx->pipeline->shaders)->outputs, VALUE_CLIP))
        return LOST_ZERO_W;
    bool has_zero_w = true;
    int broken = 0;
    for (int i = 0; i < survey->primitive_count; i++) {
        bool is_broken = false;
        for (int corner = 0; corner < survey->corner_count; corner++) {
            has_zero_w &= survey_corner(survey, i, corner)->clip[3] == 0;
            is_broken |= !is_finite(survey_corner(survey, i, corner)->clip);
        }
        broken += is_broken;
    }
    return broken == survey->primitive_count ? LOST_NOT_FINITE
           : has_zero_w                      ? LOST_ZERO_W
                                             : LOST_NOTHING;
}

LossKind shader_loss_classify(const Context *ctx, const Survey *survey)
{
    const Tally *tally = &survey->tally;
    const Shader *shader = survey->state->program ? survey->state->call.shader : NULL;
    uint64_t made = tally_fragments(tally);
    if (!made)
        return survey->draw->calls && survey->primitive_count ? classify_positions(ctx, survey)
                                                              : LOST_NOTHING;
    if (!shader || !ctx->pipeline->shaders.has_own_fragment_code)
        return LOST_NOTHING;
    if (shader->traits.discards && tally->fragments[FRAGMENT_MASKED] == made)
        return LOST_DISCARDED;
    return tally->nan_colors && tally->nan_colors == tally->fragments[FRAGMENT_PASSED]
               ? LOST_NAN_COLOR
               : LOST_NOTHING;
}

/* The vertex shader's matrices are left out, or whatever spins would seem about to show. */
double measure_of_uniforms(const Context *ctx, const Survey *survey)
{
    const FragmentState *state = survey->state;
    const Executable *executable = ctx->programs.stages[STAGE_VERTEX].executable;
    uint32_t hash =
        state->program ? hash_text(state->call.constants, state->call.shader->traits.constants_size)
                       : 0;
    for (int i = 0; executable && i < executable->linked->uniform_count; i++) {
        const GlslUniform *uniform = &executable->linked->uniforms[i];
        if (uniform->location >= 0 && uniform->symbol.columns == 1)
            hash = hash * 31 + hash_text((const char *)&executable->words[uniform->offset],
                                         uniform->symbol.rows * sizeof(uint32_t));
    }
    return hash;
}

static void describe_positions(Loss *loss, const Context *ctx, const Survey *survey)
{
    const StageCode *code = last_vertex_code(&ctx->pipeline->shaders);
    const char *matrix = zero_matrix_in_use(ctx);
    Vec4 clip = survey_corner(survey, 0, 0)->clip;
    EACH_CORNER (survey, vertex)
        if (is_finite(clip) && !is_finite(vertex->clip))
            clip = vertex->clip;
    clip += 0.0f; /* spares the reader a "-0" */
    if (!slots_of_vector(&code->outputs, VALUE_CLIP)) {
        SAY(loss, "the %s shader never writes gl_Position. Assign it in main.",
            stage_name(code->stage));
        return;
    }
    SAY(loss, "%s: a gl_Position is (%.3g, %.3g, %.3g, %.3g)",
        loss->kind == LOST_OUTSIDE      ? "the geometry is outside the view volume"
        : loss->kind == LOST_NOT_FINITE ? "the geometry is infinite or not a number (NaN)"
        : loss->kind == LOST_ZERO_W     ? "w is 0 at every vertex"
                                        : "the geometry covers no pixel",
        clip[0], clip[1], clip[2], clip[3]);
    char *text = loss->text;
    if (matrix)
        append_text(text, MESSAGE_ROOM, ". The matrix uniform `%s` is all zeros: set it.", matrix);
    else
        append_text(text, MESSAGE_ROOM, "%s",
                    loss->kind == LOST_ZERO_W
                        ? ". A point needs w = 1, as in vec4(position, 1.0), and matrices that are "
                          "not zero."
                    : loss->kind == LOST_NOT_FINITE
                        ? ". Look for a division by zero, normalize of a zero vector, or a matrix "
                          "made with an aspect of 0."
                    : clip[3] < 0
                        ? ", and a negative w lies behind the camera. Check the view matrix, and "
                          "the order projection * view * model."
                        : ", and only x, y and z from -w to w are seen. Check the matrices, their "
                          "order and transposition, and each attribute's array.");
}

bool shader_loss_describe(Loss *loss, const Context *ctx, const Survey *survey)
{
    const bool has_fragment_shader = ctx->pipeline->shaders.has_own_fragment_code;
    const ObservedFragment *example = &survey->examples[FRAGMENT_PASSED];
    const uintmax_t count = tally_fragments(&survey->tally);
    if (loss->kind <= LOST_NO_PIXEL && survey->draw->calls)
        describe_positions(loss, ctx, survey);
    else if (loss->kind == LOST_DISCARDED)
        SAY(loss,
            "the fragment shader discards every fragment (%ju here). Check the condition before "
            "`discard`, and the alpha or uniform that it tests.",
            count);
    else if (loss->kind == LOST_NAN_COLOR)
        SAY(loss,
            "the fragment shader's colour is not a number (NaN) in all %ju fragments, which is "
            "drawn as black. Look for normalize of a zero vector, 0 / 0, or pow or sqrt of a "
            "negative number.",
            (uintmax_t)survey->tally.nan_colors);
    else if (loss->kind == LOST_MASKED && has_fragment_shader &&
             ctx->pipeline->batch.target.color_count && writable_channels(ctx, 0))
        SAY(loss, "the fragment shader never writes its output. Assign a colour to it in main; the "
                  "window shows the output at location 0.");
    else if (loss->kind == LOST_SAME_COLOR && (has_fragment_shader || survey->draw->calls) &&
             !((example->color ^ example->color_before) & 0xffffff))
        SAY(loss,
            "the shaders give the background's own colour, (%.3g, %.3g, %.3g). Check their "
            "uniforms, textures and attributes, or change glClearColor.",
            RGB_OF(example->color));
    else
        return false;
    return true;
}
