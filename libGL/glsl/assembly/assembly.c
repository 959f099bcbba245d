/* A whole assembly program: its header, options and statements, and what the options add. */
#include "glsl/assembly/parser.h"

#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

AssemblyCounts assembly_limits(Stage stage)
{
    enum { INSTRUCTIONS = 4096, TEMPORARIES = 256, FRAGMENT_ATTRIBS = 4 + MAX_TEXTURE_UNITS };
    bool is_vertex = stage == STAGE_VERTEX;
    return (AssemblyCounts){{
        [COUNT_INSTRUCTIONS] = INSTRUCTIONS,
        [COUNT_TEMPORARIES] = TEMPORARIES,
        [COUNT_PARAMETERS] = MAX_ASSEMBLY_BINDINGS,
        [COUNT_ATTRIBS] = is_vertex ? MAX_GENERIC_ATTRIBS : FRAGMENT_ATTRIBS,
        [COUNT_ADDRESS_REGISTERS] = is_vertex,
        [COUNT_ALU_INSTRUCTIONS] = is_vertex ? 0 : INSTRUCTIONS,
        [COUNT_TEXTURE_INSTRUCTIONS] = is_vertex ? 0 : INSTRUCTIONS,
        [COUNT_TEXTURE_INDIRECTIONS] = is_vertex ? 0 : INSTRUCTIONS,
    }};
}

/* For options that exclude each other. */
static void choose(AssemblyParser *p, Word where, GLenum *setting, GLenum value)
{
    if (*setting && *setting != value)
        assembly_fail(p, where, "the option contradicts an earlier one");
    *setting = value;
}

static void parse_fragment_option(AssemblyParser *p)
{
    static const GLenum fog_modes[] = {GL_LINEAR, GL_EXP, GL_EXP2};
    Word where = p->word;
    int fog = accept_choice(p, "ARB_fog_linear ARB_fog_exp ARB_fog_exp2");
    if (fog >= 0)
        choose(p, where, &p->fog_mode, fog_modes[fog]);
    else if (accept_word(p, "ARB_precision_hint_fastest"))
        choose(p, where, &p->precision_hint, GL_FASTEST);
    else if (accept_word(p, "ARB_precision_hint_nicest"))
        choose(p, where, &p->precision_hint, GL_NICEST);
    else if (accept_choice(p, "ARB_draw_buffers ATI_draw_buffers") >= 0)
        p->has_draw_buffers = true;
    else if (accept_word(p, "ARB_fragment_program_shadow"))
        p->has_shadow_targets = true;
    else if (accept_word(p, "ARB_fragment_coord_origin_upper_left"))
        p->code.origin_is_upper_left = true;
    else if (accept_word(p, "ARB_fragment_coord_pixel_center_integer"))
        p->code.pixel_center_is_integer = true;
    else
        fail_expecting(p, "an option that ChalkGL has");
}

static void parse_header(AssemblyParser *p)
{
    const char *header = is_vertex_program(p) ? "!!ARBvp1.0" : "!!ARBfp1.0";
    size_t length = strlen(header);
    if ((size_t)(p->end - p->at) < length || memcmp(p->at, header, length) != 0) {
        assembly_fail(p, (Word){.text = p->at}, "the program must start with %s", header);
        return;
    }
    p->at += length;
    take_word(p);
    while (accept_word(p, "OPTION")) {
        if (is_vertex_program(p)) {
            expect_word(p, "ARB_position_invariant");
            p->is_position_invariant = true;
        } else {
            parse_fragment_option(p);
        }
        expect_word(p, ";");
    }
}

static void write_transformed(AssemblyParser *p, StatePart part, int rows, VertexValue to)
{
    IrVector position = vector_of_inputs(p->b, 4 * ATTRIB_POSITION), value;
    ResultBinding result;
    for (int i = 0; i < 4; i++) {
        IrVector row = vector_of_uniforms(p->b, SPACE_STATE, rows + 4 * i);
        value.c[i] = dot_product(p->b, position.c, row.c, 4);
        result.slots[i] = 4 * (int)to + i;
    }
    p->code.state_used |= 1u << part;
    write_result(p, result, value, 15);
}

static void apply_options(AssemblyParser *p)
{
    /* With the fixed transformation comes its clipping by the user's planes. */
    if (p->is_position_invariant) {
        write_transformed(p, PART_MVP, STATE_WORD(mvp.transpose), VALUE_CLIP);
        write_transformed(p, PART_MODELVIEW, STATE_WORD(modelview.transpose), VALUE_EYE);
    }
    if (p->fog_mode && slots_of_vector(&p->code.outputs, 0)) {
        IrVector color;
        for (int i = 0; i < 4; i++)
            color.c[i] = ir_load(p->b, ir_output_variable(i));
        color = apply_fog(p->b, &p->code, p->fog_mode, vector_saturated(p->b, color));
        write_result(p, (ResultBinding){{0, 1, 2, 3}}, color, 15);
    }
    p->code.broadcasts_color = !is_vertex_program(p) && !p->has_draw_buffers;
}

static void parse_program(AssemblyParser *p)
{
    parse_header(p);
    /* Whatever follows END is ignored. */
    while (!p->has_failed && !word_is(p->word, "END")) {
        if (!parse_register_declaration(p))
            parse_instruction(p);
        expect_word(p, ";");
    }
    if (p->has_failed) {
        ir_builder_destroy(p->b);
        return;
    }
    apply_options(p);
    IrStatus status;
    p->result->code = finish_stage_code(p->b, &p->code, &status);
    p->result->counts = p->counts;
    if (!p->result->code && status != IR_OUT_OF_MEMORY)
        assembly_fail(p, (Word){.text = p->end}, "%s", ir_status_text(status));
}

void assembly_compile(const char *source, size_t length, Stage stage, AssemblyResult *result)
{
    *result = (AssemblyResult){.error_position = -1};
    AssemblyParser *p = memory_allocate(sizeof *p);
    if (!p)
        return;
    memset(p, 0, offsetof(AssemblyParser, names));
    p->source = p->at = source;
    p->end = source + length;
    p->result = result;
    p->code.stage = stage;
    p->code.is_assembly = true;
    p->limits = assembly_limits(stage);
    p->counts.of[COUNT_TEXTURE_INDIRECTIONS] = stage == STAGE_FRAGMENT;
    p->b = ir_builder_create();
    if (p->b)
        parse_program(p);
    free(p);
}
