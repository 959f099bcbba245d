/* Which code each stage runs, where its uniforms are, and whether the stages can draw. */
#include "state/programs.h"

#include "state/assembly_programs.h"
#include "state/builtin_uniforms.h"
#include "state/error.h"
#include "state/program_objects.h"
#include "state/watcher.h"

#include <stdio.h>

_Static_assert((int)PROGRAM_STAGES == STAGE_COUNT, "a context keeps every stage");
_Static_assert((int)MAX_PROGRAM_PARAMETERS == ENVIRONMENT_PARAMETERS, "and every parameter");

static Executable *with_stage(Executable *executable, Stage stage)
{
    return executable && executable->linked->stages[stage] ? executable : NULL;
}

static Executable *pipeline_executable(const ProgramPipeline *pipeline, Stage stage)
{
    const Program *program = pipeline ? pipeline->stages[stage] : NULL;
    return program ? with_stage(program->executable, stage) : NULL;
}

void programs_update_stages(Context *ctx)
{
    ProgramGroup *programs = &ctx->programs;
    bool has_changed = false;
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        ActiveStage *active = &programs->stages[stage];
        Executable *executable = programs->current ? with_stage(programs->executable, stage)
                                                   : pipeline_executable(programs->pipeline, stage);
        has_changed |= active->executable != executable;
        executable_assign(&active->executable, executable);
        active->code = executable ? executable->linked->stages[stage] : NULL;
        if (UNLIKELY(executable && !executable->has_been_used && ctx->watch)) {
            executable->has_been_used = true;
            watcher->first_use(ctx);
        }
    }
    programs->drawable_modes = 0;
    /* Another context may have set the uniforms, which must show once the program is bound anew. */
    if (has_changed || context_shares_objects(ctx))
        ctx->dirty |= DIRTY_PROGRAM | DIRTY_UNIFORMS | DIRTY_TEXTURE;
    if (!has_changed)
        return;
    const ActiveStage *producer = &programs->stages[STAGE_VERTEX];
    for (Stage stage = STAGE_GEOMETRY; stage < STAGE_COUNT; stage++) {
        ActiveStage *consumer = &programs->stages[stage];
        consumer->is_rerouted =
            consumer->code && producer->code && producer->executable != consumer->executable &&
            !glsl_match_stages(producer->code, consumer->code, consumer->sources);
        if (consumer->code)
            producer = consumer;
    }
}

static const AssemblyTarget *assembly_target(const Context *ctx, Stage stage)
{
    return &ctx->programs.assembly[stage == STAGE_VERTEX ? ASSEMBLY_VERTEX : ASSEMBLY_FRAGMENT];
}

static bool runs_assembly(const Context *ctx, Stage stage)
{
    return !ctx->programs.stages[stage].code && stage != STAGE_GEOMETRY &&
           assembly_target(ctx, stage)->enabled;
}

StageCode *active_stage_code(Context *ctx, Stage stage)
{
    if (!runs_assembly(ctx, stage))
        return ctx->programs.stages[stage].code;
    const AssemblyProgram *program = bound_assembly_program(assembly_target(ctx, stage));
    return program ? program->code : NULL;
}

static UniformSpace block_space(const Context *ctx, int binding)
{
    const BufferRange *range = &ctx->buffers.uniform_ranges[binding];
    size_t size = buffer_range_size(range);
    return (UniformSpace){size ? range->buffer->data + range->offset : NULL, size};
}

void stage_uniform_spaces(Context *ctx, const StageCode *code, StateUniforms *state,
                          UniformSpace spaces[SPACE_COUNT])
{
    compute_state_uniforms(ctx, code->state_used, state);
    for (int space = 0; space < SPACE_COUNT; space++)
        spaces[space] = (UniformSpace){0};
    spaces[SPACE_STATE] = (UniformSpace){state, sizeof *state};
    const ActiveStage *active = &ctx->programs.stages[code->stage];
    if (active->code == code) {
        const Executable *executable = active->executable;
        spaces[SPACE_PROGRAM] =
            (UniformSpace){executable->words, executable->linked->word_count * sizeof(uint32_t)};
        for (int i = 0; i < code->block_count; i++)
            spaces[SPACE_BLOCK0 + i] =
                block_space(ctx, executable->block_bindings[code->blocks[i]]);
    } else if (code->is_assembly) {
        const AssemblyTarget *target = assembly_target(ctx, code->stage);
        const AssemblyProgram *program = bound_assembly_program(target);
        spaces[SPACE_ENVIRONMENT] = (UniformSpace){target->environment, sizeof target->environment};
        if (program)
            spaces[SPACE_PROGRAM] = (UniformSpace){program->locals, sizeof program->locals};
    }
}

static int unit_of(const Executable *executable, const StageSampler *sampler)
{
    if (sampler->unit_word < 0)
        return sampler->unit;
    uint32_t unit = executable->words[sampler->unit_word];
    return unit < MAX_IMAGE_UNITS ? (int)unit : 0;
}

int stage_sampler_unit(const Context *ctx, const StageCode *code, int sampler)
{
    return unit_of(ctx->programs.stages[code->stage].executable, &code->samplers[sampler]);
}

const GlslProgram *capturing_program(const Context *ctx)
{
    const ActiveStage *stages = ctx->programs.stages;
    const Executable *last =
        stages[stages[STAGE_GEOMETRY].code ? STAGE_GEOMETRY : STAGE_VERTEX].executable;
    return last ? last->linked : NULL;
}

/* Samplers that differ only in their results or in comparing may share a unit, as in Mesa. */
bool samplers_are_valid(Executable *const executables[STAGE_COUNT], char log[VALIDATION_LOG_SIZE])
{
    uint64_t used = 0;
    TextureKind kinds[MAX_IMAGE_UNITS];
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        const Executable *executable = executables[stage];
        const StageCode *code = executable ? executable->linked->stages[stage] : NULL;
        for (int i = 0; code && i < code->sampler_count; i++) {
            int unit = unit_of(executable, &code->samplers[i]);
            TextureKind kind = code->samplers[i].kind;
            if (used >> unit & 1 && kinds[unit] != kind) {
                snprintf(log, VALIDATION_LOG_SIZE,
                         "samplers for %s and %s both use texture unit %d",
                         enum_name(texture_kinds[kinds[unit]].target),
                         enum_name(texture_kinds[kind].target), unit);
                return false;
            }
            used |= (uint64_t)1 << unit;
            kinds[unit] = kind;
        }
    }
    return true;
}

static const char *pipeline_fault(Executable *const executables[STAGE_COUNT])
{
    const Executable *vertex = executables[STAGE_VERTEX], *geometry = executables[STAGE_GEOMETRY];
    if (!vertex && !geometry && !executables[STAGE_FRAGMENT])
        return "the pipeline object has no programs";
    if (geometry && !vertex)
        return "the pipeline object has a geometry shader and no vertex shader";
    if (geometry && vertex != geometry && vertex == executables[STAGE_FRAGMENT])
        return "the pipeline object has a geometry shader between two stages of another program";
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        const Executable *executable = executables[stage];
        if (executable && !executable->is_separable)
            return "a program of the pipeline object was linked again without being separable";
        for (Stage other = 0; executable && other < STAGE_COUNT; other++)
            if (executable->linked->stages[other] && executables[other] != executable)
                return "the pipeline object uses only some of a program's stages";
    }
    return NULL;
}

bool program_pipeline_is_valid(const ProgramPipeline *pipeline, char log[VALIDATION_LOG_SIZE])
{
    Executable *executables[STAGE_COUNT];
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        executables[stage] = pipeline_executable(pipeline, stage);
    const char *fault = pipeline_fault(executables);
    snprintf(log, VALIDATION_LOG_SIZE, "%s", fault ? fault : "");
    return !fault && samplers_are_valid(executables, log);
}

static const char *input_name(GLenum mode)
{
    switch (mode) {
    case GL_POINTS: return "points";
    case GL_LINES: return "lines";
    case GL_TRIANGLES: return "triangles";
    case GL_LINES_ADJACENCY: return "lines_adjacency";
    default: return "triangles_adjacency";
    }
}

static unsigned modes_taken_by(const StageCode *geometry)
{
    if (!geometry)
        return ~0u;
    unsigned modes = 1u << MODE_WITHOUT_PRIMITIVES | 1u << geometry->input_mode;
    switch (geometry->input_mode) {
    case GL_LINES: return modes | 1u << GL_LINE_LOOP | 1u << GL_LINE_STRIP;
    case GL_TRIANGLES: return modes | 1u << GL_TRIANGLE_STRIP | 1u << GL_TRIANGLE_FAN;
    case GL_LINES_ADJACENCY: return modes | 1u << GL_LINE_STRIP_ADJACENCY;
    case GL_TRIANGLES_ADJACENCY: return modes | 1u << GL_TRIANGLE_STRIP_ADJACENCY;
    default: return modes;
    }
}

static bool check_glsl_stages(Context *ctx)
{
    ProgramGroup *programs = &ctx->programs;
    char log[VALIDATION_LOG_SIZE];
    Executable *executables[STAGE_COUNT];
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        executables[stage] = programs->stages[stage].executable;
    bool is_valid = !programs->current && programs->pipeline
                        ? program_pipeline_is_valid(programs->pipeline, log)
                        : samplers_are_valid(executables, log);
    REQUIRE_STATE(is_valid, log, false);
    programs->drawable_modes = modes_taken_by(programs->stages[STAGE_GEOMETRY].code);
    return true;
}

bool programs_check_draw(Context *ctx, GLenum mode)
{
    LOCK_SHARED_OBJECTS_IF(ctx, context_shares_objects(ctx));
    const ProgramGroup *programs = &ctx->programs;
    if (!programs->drawable_modes && !check_glsl_stages(ctx))
        return false;
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        REQUIRE_OR(!runs_assembly(ctx, stage) || active_stage_code(ctx, stage),
                   raise_error(ctx, GL_INVALID_OPERATION,
                               "GL_%s_PROGRAM_ARB is enabled, but the program that is bound has no "
                               "valid string",
                               stage == STAGE_VERTEX ? "VERTEX" : "FRAGMENT"),
                   false);
    REQUIRE_OR(programs->drawable_modes >> mode & 1,
               raise_error(ctx, GL_INVALID_OPERATION,
                           "the mode does not give the %s that the geometry shader takes",
                           input_name(programs->stages[STAGE_GEOMETRY].code->input_mode)),
               false);
    return true;
}
