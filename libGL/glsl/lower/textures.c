/* Turns a call of any texture function into one request to sample. */
#include "glsl/builtins.h"
#include "glsl/lower/lower.h"

static void set_coordinates(Lowering *l, IrSample *sample, const Expr *call, Values coordinates)
{
    const SamplerType *sampler = &sampler_types[call->operands[0]->type->sampler];
    int count = sampler->axes + sampler->is_array;
    for (int i = 0; i < count; i++)
        sample->coords[i] = coordinates[i];
    if (sampler->is_shadow)
        sample->reference = coordinates[max_int(count, 2)];
    if (!(call->function->texturing & TEXTURING_PROJECTS))
        return;
    IrValue scale = ir_unary(l->b, IR_RCP, coordinates[call->operands[1]->type->rows - 1]);
    for (int i = 0; i < count; i++)
        sample->coords[i] = ir_binary(l->b, IR_FMUL, sample->coords[i], scale);
    if (sampler->is_shadow)
        sample->reference = ir_binary(l->b, IR_FMUL, sample->reference, scale);
}

static SampleMethod method_of(const Lowering *l, unsigned texturing)
{
    if (texturing & (TEXTURING_SIZE | TEXTURING_FETCHES))
        return texturing & TEXTURING_SIZE ? SAMPLE_SIZE : SAMPLE_FETCH;
    if (texturing & TEXTURING_GRADIENTS)
        return SAMPLE_BY_GRADIENTS;
    return texturing & TEXTURING_LEVEL || l->stage->stage != STAGE_FRAGMENT ? SAMPLE_AT_LEVEL
                                                                            : SAMPLE_BY_QUADS;
}

static IrSample describe_sample(Lowering *l, const Expr *call, const Values *arguments)
{
    unsigned texturing = call->function->texturing;
    int axes = sampler_types[call->operands[0]->type->sampler].axes;
    IrSample sample = {.method = method_of(l, texturing)};
    const Values *next = arguments + 1;
    if (!(texturing & TEXTURING_SIZE))
        set_coordinates(l, &sample, call, *next++);
    if (texturing & TEXTURING_LEVEL)
        sample.level = **next++;
    for (int i = 0; i < 2 && texturing & TEXTURING_GRADIENTS; i++, next++)
        for (int axis = 0; axis < axes; axis++)
            sample.gradients[i][axis] = (*next)[axis];
    for (int axis = 0; axis < axes && texturing & TEXTURING_OFFSET; axis++) {
        uint32_t offset = 0;
        ir_is_constant(l->b, (*next)[axis], &offset);
        sample.offset[axis] = clamp_int(offset, INT8_MIN, INT8_MAX);
    }
    if (texturing & TEXTURING_BIAS)
        sample.level = *arguments[call->count - 1];
    return sample;
}

static bool has_type(const StageSampler *sampler, const Type *type)
{
    const SamplerType *wanted = &sampler_types[type->sampler];
    return sampler->kind == wanted->texture && sampler->compares == wanted->is_shadow &&
           sampler->type == type_to_gl(vector_type(wanted->result, 1));
}

/* A sampler whose index varies may be any of the stage's of that type. Once its loop is unrolled,
 * all the ifs but one go. */
Values lower_texture(Lowering *l, const Expr *call, const Values *arguments)
{
    const StageCode *code = l->stage->code;
    IrSample sample = describe_sample(l, call, arguments);
    IrValue *results = new_values(l, 4), word = *arguments[0];
    uint32_t known;
    if (ir_is_constant(l->b, word, &known)) {
        while (sample.sampler < code->sampler_count - 1 &&
               code->samplers[sample.sampler].unit_word != (int)known)
            sample.sampler++;
        ir_sample(l->b, &sample, results);
        return results;
    }
    int count = call->type->components;
    IrVariable chosen = ir_variables(l->b, count, NULL);
    for (; sample.sampler < code->sampler_count; sample.sampler++) {
        const StageSampler *sampler = &code->samplers[sample.sampler];
        if (!has_type(sampler, call->operands[0]->type))
            continue;
        ir_begin_if(l->b, ir_binary(l->b, IR_IEQ, word, ir_int(l->b, sampler->unit_word)));
        ir_sample(l->b, &sample, results);
        store_values(l, chosen, results, count);
        ir_end(l->b);
    }
    return load_values(l, chosen, count);
}
