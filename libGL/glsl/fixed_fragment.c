/* Sections 3.9.17 to 3.11 of OpenGL 3.3's compatibility profile. */
#include "glsl/fixed_fragment.h"

#include "support/memory.h"

#include <string.h>

IrVector sample_at(IrBuilder *b, const StageCode *code, int sampler, IrVector coords, bool projects,
                   IrValue bias)
{
    TextureKind kind = code->samplers[sampler].kind;
    bool is_cube = kind == TEXTURE_CUBE;
    for (int i = 0; projects && !is_cube && i < 3; i++)
        coords.c[i] = ir_binary(b, IR_FDIV, coords.c[i], coords.c[3]);
    IrSample sample = {.sampler = sampler, .method = SAMPLE_BY_QUADS, .level = bias};
    int count = kind == TEXTURE_1D ? 1 : kind == TEXTURE_3D || is_cube ? 3 : 2;
    memcpy(sample.coords, coords.c, count * sizeof(IrValue));
    if (code->samplers[sampler].compares)
        sample.reference = coords.c[is_cube ? 3 : 2];
    IrVector texel;
    ir_sample(b, &sample, texel.c);
    return texel;
}

IrVector apply_fog(IrBuilder *b, StageCode *code, GLenum mode, IrVector color)
{
    enum { DENSITY, START, END, SCALE };
    code->state_used |= 1u << PART_FOG;
    IrVector fog = vector_of_uniforms(b, SPACE_STATE, STATE_WORD(fog_parameters));
    IrVector fog_color = vector_of_uniforms(b, SPACE_STATE, STATE_WORD(fog_color));
    IrValue distance = ir_input(b, SLOT_FOG), factor;
    if (mode == GL_LINEAR) {
        IrValue is_sudden = ir_binary(b, IR_FEQ, fog.c[START], fog.c[END]);
        IrValue scale = ir_select(b, is_sudden, ir_float(b, 1), fog.c[SCALE]);
        factor = ir_binary(b, IR_FMUL, ir_binary(b, IR_FSUB, fog.c[END], distance), scale);
    } else {
        IrValue depth = ir_binary(b, IR_FMUL, fog.c[DENSITY], distance);
        if (mode == GL_EXP2)
            depth = ir_binary(b, IR_FMUL, depth, depth);
        factor = ir_unary(b, IR_EXP, ir_unary(b, IR_FNEG, depth));
    }
    factor = ir_unary(b, IR_SATURATE, factor);
    for (int i = 0; i < 3; i++)
        color.c[i] = linear_mix(b, fog_color.c[i], color.c[i], factor);
    return color;
}

StageCode *finish_stage_code(IrBuilder *b, const StageCode *model, IrStatus *status)
{
    IrProgram *ir = ir_finish(b, status);
    StageCode *code = ir ? memory_allocate(sizeof *code) : NULL;
    if (!code) {
        *status = ir ? IR_OUT_OF_MEMORY : *status;
        ir_program_destroy(ir);
        return NULL;
    }
    *code = *model;
    atomic_init(&code->references, 1);
    code->ir = ir;
    for (int slot = 4 * VALUE_COLOR; slot < 4 * VALUE_FOG_AND_SIZE; slot++)
        code->interpolation[slot] = INTERPOLATE_AS_COLOR;
    return code;
}

static IrVector combiner_argument(IrBuilder *b, const IrVector *sources, const CombineStep *step,
                                  int n)
{
    IrVector value = sources[step->arguments[n].source];
    for (int i = 0; i < 3 && step->arguments[n].takes_alpha; i++)
        value.c[i] = value.c[3];
    for (int i = 0; i < 4 && step->arguments[n].is_complement; i++)
        value.c[i] = ir_binary(b, IR_FSUB, ir_float(b, 1), value.c[i]);
    return value;
}

static IrValue signed_dot3(IrBuilder *b, IrVector x, IrVector y)
{
    for (int i = 0; i < 3; i++) {
        x.c[i] = ir_binary(b, IR_FSUB, x.c[i], ir_float(b, 0.5f));
        y.c[i] = ir_binary(b, IR_FSUB, y.c[i], ir_float(b, 0.5f));
    }
    return ir_binary(b, IR_FMUL, dot_product(b, x.c, y.c, 3), ir_float(b, 4));
}

static IrValue combine_channel(IrBuilder *b, GLenum function, const IrVector *arguments, int i)
{
    IrValue x = arguments[0].c[i], y = arguments[1].c[i];
    switch (function) {
    case GL_REPLACE: return x;
    case GL_MODULATE: return ir_binary(b, IR_FMUL, x, y);
    case GL_ADD: return ir_binary(b, IR_FADD, x, y);
    case GL_ADD_SIGNED:
        return ir_binary(b, IR_FSUB, ir_binary(b, IR_FADD, x, y), ir_float(b, 0.5f));
    case GL_SUBTRACT: return ir_binary(b, IR_FSUB, x, y);
    case GL_INTERPOLATE: return linear_mix(b, y, x, arguments[2].c[i]);
    default: return signed_dot3(b, arguments[0], arguments[1]);
    }
}

static IrVector combine(IrBuilder *b, const IrVector *sources, const CombineStep *step)
{
    IrVector arguments[3] = {0}, result;
    for (int n = 0; n < step->argument_count; n++)
        arguments[n] = combiner_argument(b, sources, step, n);
    for (int i = 0; i < 4; i++) {
        result.c[i] = combine_channel(b, step->function, arguments, i);
        if (step->scale != 1)
            result.c[i] = ir_binary(b, IR_FMUL, result.c[i], ir_float(b, step->scale));
    }
    return result;
}

static IrVector clamped(IrBuilder *b, const FixedFragmentKey *key, IrVector color)
{
    return key->clamps ? vector_saturated(b, color) : color;
}

static IrVector apply_textures(IrBuilder *b, StageCode *code, const FixedFragmentKey *key,
                               IrVector color)
{
    IrVector sources[SOURCE_PREVIOUS + 1] = {[SOURCE_PRIMARY] = color, [SOURCE_PREVIOUS] = color};
    for (unsigned units = key->units; units; units &= units - 1) {
        int unit = __builtin_ctz(units), sampler = code->sampler_count++;
        code->samplers[sampler] = (StageSampler){.kind = key->unit[unit].kind,
                                                 .type = GL_FLOAT,
                                                 .compares = key->unit[unit].compares,
                                                 .unit = unit,
                                                 .unit_word = -1};
        IrVector coords = vector_of_inputs(b, 4 * (VALUE_TEXCOORD0 + unit));
        /* As in Mesa, only the results are clamped, so a combiner can scale float texels. */
        sources[unit] = sample_at(b, code, sampler, coords, true, IR_NONE);
        code->state_used |= 1u << PART_ENVIRONMENT_COLORS;
    }
    for (unsigned units = key->units; units; units &= units - 1) {
        int unit = __builtin_ctz(units);
        sources[SOURCE_CONSTANT] =
            vector_of_uniforms(b, SPACE_STATE, STATE_WORD(environment_colors) + 4 * unit);
        IrVector result = combine(b, sources, &key->unit[unit].rgb);
        if (key->unit[unit].rgb.function != GL_DOT3_RGBA)
            result.c[3] = combine(b, sources, &key->unit[unit].alpha).c[3];
        sources[SOURCE_PREVIOUS] = clamped(b, key, result);
    }
    return sources[SOURCE_PREVIOUS];
}

StageCode *fixed_fragment_compile(const FixedFragmentKey *key)
{
    IrBuilder *b = ir_builder_create();
    if (!b)
        return NULL;
    StageCode code = {.stage = STAGE_FRAGMENT, .broadcasts_color = true};
    IrVector color = clamped(b, key, vector_of_inputs(b, 4 * VALUE_COLOR));
    color = apply_textures(b, &code, key, color);
    if (key->sums_colors) {
        IrVector secondary = vector_of_inputs(b, 4 * VALUE_SECONDARY);
        for (int i = 0; i < 3; i++)
            color.c[i] = ir_binary(b, IR_FADD, color.c[i], secondary.c[i]);
        color = clamped(b, key, color);
    }
    if (key->fog_mode)
        color = apply_fog(b, &code, key->fog_mode, color);
    for (int i = 0; i < 4; i++) {
        ir_output(b, i, color.c[i]);
        slots_add(&code.outputs, i);
    }
    IrStatus status;
    return finish_stage_code(b, &code, &status);
}
