/* Takes a program through the optimiser and the planners, and says what is left of it. */
#include "shader/generate.h"

enum { ASSUMED_PASSES = 8, HIGHEST_COST = 1 << 24 };

static void note_quads(ShaderTraits *traits, const IrCode *ir, const IrLookup *lookup)
{
    traits->samplers_by_quads |= 1u << lookup->sampler;
    for (int i = 0; i < 3 && lookup->operands[i]; i++) {
        const IrInstruction *coordinate = ir_at(ir, lookup->operands[i]);
        if (coordinate->op == IR_INPUT)
            slots_add(&traits->coordinates, (int)(coordinate->number % MAX_SLOTS));
        else
            traits->samplers_by_computed_quads |= 1u << lookup->sampler;
    }
}

static void note_instruction(ShaderTraits *traits, const IrCode *ir,
                             const IrInstruction *instruction)
{
    uint32_t number = instruction->number;
    switch (instruction->op) {
    case IR_INPUT: slots_add(&traits->inputs, (int)(number % MAX_SLOTS)); break;
    case IR_QUAD: traits->takes_derivatives = true; break;
    case IR_UNIFORM:
    case IR_UNIFORM_AT: traits->spaces |= 1u << instruction->space & ~(1u << IR_TABLE_SPACE); break;
    case IR_OUTPUT:
        if (number == IR_DISCARDED_SLOT)
            traits->discards = true;
        else
            slots_add(&traits->outputs, (int)number);
        break;
    case IR_SAMPLE: {
        const IrLookup *lookup = &ir->lookups.items[number];
        traits->samplers |= 1u << lookup->sampler;
        if (lookup->method == SAMPLE_BY_QUADS)
            note_quads(traits, ir, lookup);
        break;
    }
    default: break;
    }
}

static ShaderTraits traits_of(const IrCode *ir)
{
    ShaderTraits traits = {0};
    int loops = 0;
    for (IrValue i = 1; i < ir->instructions.count; i++) {
        const IrInstruction *instruction = ir_at(ir, i);
        int op = instruction->op;
        note_instruction(&traits, ir, instruction);
        int cost = instruction->is_uniform ? 0 : ir_ops[op].cost * (loops ? ASSUMED_PASSES : 1);
        traits.cost = min_int(traits.cost + cost, HIGHEST_COST);
        loops += (op == IR_LOOP) - (op == IR_REPEAT);
    }
    return traits;
}

typedef struct {
    Shader shader;
    ShaderCode code;
} WholeShader;

static void copy_tables(ShaderCode *code, const WordList *tables)
{
    for (uint32_t i = 0; tables->count && i < tables->count + TABLE_SLACK; i++)
        (void)LIST_ADD(code->literals, &code->ir.status, i < tables->count ? tables->items[i] : 0);
}

/* A debugger runs the dead code too. */
static void want_all_that_is_read(ShaderTraits *traits, const IrCode *source)
{
    for (IrValue i = 1; i < source->instructions.count; i++)
        if (ir_at(source, i)->op == IR_INPUT)
            slots_add(&traits->inputs, (int)(ir_at(source, i)->number % MAX_SLOTS));
    for (uint32_t i = 0; i < source->lookups.count; i++)
        traits->samplers |= 1u << source->lookups.items[i].sampler;
}

Shader *shader_create(const IrProgram *program, const SlotSet *wanted)
{
    IrStatus status = IR_OK;
    WholeShader *whole = ir_zeroed(1, sizeof *whole, &status);
    if (!whole)
        return NULL;
    Shader *shader = &whole->shader;
    ShaderCode *code = shader->code = &whole->code;
    code->array_rows = program->array_rows;
    ir_optimize(program, wanted, &code->ir);
    code->values = ir_zeroed(code->ir.instructions.count + 1, sizeof(ValuePlan), &code->ir.status);
    if (code->values) {
        shader->traits = traits_of(&code->ir);
        if (program->notes.count)
            want_all_that_is_read(&shader->traits, &program->source);
        copy_tables(code, &program->tables);
        shader->traits.constants_size = plan_preparation(code);
        plan_steps(code);
    }
    if (code->ir.status != IR_OK) {
        shader_destroy(shader);
        return NULL;
    }
    code->is_tried = !ir_setting_is_on("CHALKGL_JIT");
    code->current_steps = code->steps.items;
    return shader;
}

void shader_destroy(Shader *shader)
{
    if (!shader)
        return;
    ShaderCode *code = shader->code;
    ir_code_free(&code->ir);
    preparation_free(&code->preparation);
    native_code_free(&code->native);
    free(code->values);
    free(code->steps.items);
    free(code->samples.items);
    free(code->literals.items);
    free(shader);
}

/* Other threads interpret meanwhile, and so does everybody if this fails. */
void shader_try_generating(ShaderCode *code, int lanes)
{
    if (!atomic_exchange(&code->is_tried, true) && generate_native_code(code, lanes, &code->native))
        code->current_steps = code->native.steps;
}
