#include "sources.h"

#include "../shader_ir/trace.h"

const GlslOptions strict = {0}, lenient = {.is_lenient = true};

const GlslUnit *compile(Stage stage, const char *source, const GlslOptions *options)
{
    static GlslUnit *last;
    glsl_unit_release(last);
    last = glsl_compile(source, strlen(source), stage, options);
    ck_assert_ptr_nonnull(last);
    return last;
}

const GlslProgram *link_sources(Sources sources)
{
    static GlslProgram *last[2];
    const char *texts[] = {sources.vertex, sources.geometry, sources.fragment,
                           sources.second_vertex};
    GlslUnit *units[COUNT_OF(texts)];
    GlslLinkRequest request = sources.request;
    request.units = units;
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        if (!texts[i])
            continue;
        const GlslUnit *unit = compile(i % STAGE_COUNT, texts[i], &request.options);
        ck_assert_msg(unit->is_compiled, "%.900s", unit->log);
        units[request.unit_count++] = glsl_unit_retain((GlslUnit *)unit);
    }
    glsl_program_destroy(last[1]);
    last[1] = last[0];
    last[0] = glsl_link(&request);
    while (request.unit_count)
        glsl_unit_release(units[--request.unit_count]);
    ck_assert_ptr_nonnull(last[0]);
    return last[0];
}

const GlslProgram *link_well(Sources sources)
{
    const GlslProgram *program = link_sources(sources);
    ck_assert_msg(program->is_linked, "%.900s", program->log);
    return program;
}

Vec4 position_from(const GlslProgram *program)
{
    static const WaveRow inputs[MAX_SLOTS];
    static Trace trace;
    UniformSpace spaces[SPACE_COUNT] = {
        [SPACE_PROGRAM] = {program->initial_words, program->word_count * sizeof(uint32_t)}};
    trace = (Trace){.lanes = 1, .inputs = inputs, .spaces = spaces};
    ck_assert(shader_trace(program->stages[STAGE_VERTEX]->ir, &trace));
    uint32_t bits[4];
    for (int i = 0; i < 4; i++)
        bits[i] = trace.outputs[4 * VALUE_CLIP + i][0];
    Vec4 position;
    memcpy(&position, bits, sizeof position);
    return position;
}
