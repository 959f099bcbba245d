/* A linked stage, as the page gets it: its sources, its IR as it was built, and its symbols. */
#include "explain/inspector/shading.h"
#include "glsl/state_uniforms.h"
#include "shader/ir.h"

#include <string.h>

enum { MOST_INSTRUCTIONS = 100000 }; /* docs/inspector.md states it */

static void add_sources(Recording *recording, const Executable *executable, Stage stage)
{
    Bytes *json = &recording->codes;
    bytes_print(json, "\"sources\":[");
    for (int i = 0, count = 0; i < executable->source_count; i++) {
        const LinkedSource *source = &executable->sources[i];
        if (source->stage != stage)
            continue;
        Slab text = {text_chars(source->text), source->text ? source->text->length : 0, 1, 1, 0, 0};
        bytes_print(
            json, "%s{\"name\":%u,\"at\":%td,\"size\":%zu}", count++ ? "," : "", source->shader,
            store_keep(&recording->constants, (uintptr_t)text.data, text, SIZE_MAX), text.row_size);
    }
    bytes_print(json, "]");
}

static void add_instructions(Bytes *json, const IrCode *code)
{
    bytes_print(json, ",\"instructions\":[");
    for (IrValue i = 0; i < code->instructions.count; i++) {
        const IrInstruction *instruction = ir_at(code, i);
        bytes_print(json, "%s[\"%s\",%u,%u,%u,[", i ? "," : "", ir_ops[instruction->op].name,
                    instruction->number, instruction->limit, instruction->space);
        IrOperands operands = ir_operands(code, i);
        for (int n = 0; n < operands.count; n++)
            bytes_print(json, "%s%u", n ? "," : "", operands.values[n]);
        bytes_print(json, "]]");
    }
    bytes_print(json, "],\"lookups\":[");
    for (uint32_t i = 0; i < code->lookups.count; i++) {
        const IrLookup *lookup = &code->lookups.items[i];
        bytes_print(json, "%s{\"sampler\":%d,\"method\":%d,\"offset\":[%d,%d,%d]}", i ? "," : "",
                    lookup->sampler, lookup->method, lookup->offset[0], lookup->offset[1],
                    lookup->offset[2]);
    }
    bytes_print(json, "]");
}

static void add_variables_and_notes(Bytes *json, const IrProgram *program)
{
    bytes_print(json, ",\"arrays\":[");
    for (uint32_t i = 0; i < program->arrays.count; i++) {
        const IrArray *array = &program->arrays.items[i];
        bytes_print(json, "%s[%u,%u,%u]", i ? "," : "", array->first, array->count,
                    array->declared);
    }
    bytes_print(json, "],\"notes\":[");
    for (uint32_t i = 0; i < program->notes.count; i++) {
        const IrNote *note = &program->notes.items[i];
        bytes_print(json, "%s[%u,%u,", i ? "," : "", note->position, note->guard);
        bytes_add_string(json, program->names.items + note->text);
        bytes_print(json, "]");
    }
    bytes_print(json, "]");
}

/* In words. The space is -1 where it is not known. */
typedef struct {
    int space, word, element_step, column_step, row_step;
} UniformPlace;

static UniformPlace place_of(const GlslUniform *uniform, const StageCode *code)
{
    if (uniform->location >= 0)
        return (UniformPlace){SPACE_PROGRAM, uniform->offset, uniform->array_stride,
                              uniform->matrix_stride, 1};
    for (int i = 0; i < code->block_count; i++)
        if (code->blocks[i] == uniform->block)
            return (UniformPlace){SPACE_BLOCK0 + i, uniform->offset / 4, uniform->array_stride / 4,
                                  uniform->is_row_major ? 1 : uniform->matrix_stride / 4,
                                  uniform->is_row_major ? uniform->matrix_stride / 4 : 1};
    for (const StateUniform *row = state_uniforms; row < state_uniforms + state_uniform_count;
         row++)
        if (!row->field[0] && strcmp(row->name, uniform->symbol.name) == 0)
            return (UniformPlace){SPACE_STATE, row->word, row->stride, 4, 1};
    return (UniformPlace){.space = -1};
}

static void add_uniforms(Bytes *json, const GlslProgram *program, const StageCode *code)
{
    bytes_print(json, ",\"uniforms\":[");
    for (int i = 0, count = 0; i < program->uniform_count; i++) {
        const GlslUniform *uniform = &program->uniforms[i];
        const GlslSymbol *symbol = &uniform->symbol;
        UniformPlace place = place_of(uniform, code);
        if (!(uniform->stages >> code->stage & 1) || place.space < 0)
            continue;
        bytes_print(json, "%s{\"name\":", count++ ? "," : "");
        bytes_add_string(json, symbol->name);
        bytes_print(json,
                    ",\"scalar\":%d,\"columns\":%d,\"rows\":%d,\"length\":%d,\"space\":%d,"
                    "\"word\":%d,\"steps\":[%d,%d,%d]}",
                    symbol->scalar, symbol->columns, symbol->rows,
                    symbol->is_array ? symbol->size : 0, place.space, place.word,
                    place.element_step, place.column_step, place.row_step);
    }
    bytes_print(json, "],\"attributes\":[");
    for (int i = 0; i < program->attribute_count && code->stage == STAGE_VERTEX; i++) {
        bytes_print(json, "%s[", i ? "," : "");
        bytes_add_string(json, program->attributes[i].symbol.name);
        bytes_print(json, ",%d]", program->attributes[i].location);
    }
    bytes_print(json, "]");
}

size_t shader_code_number(Recording *recording, const Executable *executable, StageCode *code)
{
    StageCode **held = (StageCode **)recording->held_codes.data;
    size_t count = recording->held_codes.size / sizeof(void *);
    for (size_t i = count; i-- > 0;)
        if (held[i] == code)
            return i;
    bytes_add(&recording->held_codes, &code, sizeof(void *));
    code->references += !recording->held_codes.has_failed;

    Bytes *json = &recording->codes;
    const IrProgram *program = code->ir;
    bytes_print(json, "%s{\"program\":%u,", count ? ",\n" : "", executable->program);
    add_sources(recording, executable, code->stage);
    add_uniforms(json, executable->linked, code);
    if (program->source.instructions.count <= MOST_INSTRUCTIONS &&
        program->notes.count < IR_MAX_NOTES) {
        add_instructions(json, &program->source);
        add_variables_and_notes(json, program);
    }
    bytes_print(json, "}");
    return count;
}

void shader_codes_release(Recording *recording)
{
    for (size_t i = 0; i < recording->held_codes.size / sizeof(void *); i++)
        stage_code_release(((StageCode **)recording->held_codes.data)[i]);
}
