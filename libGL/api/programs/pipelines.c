/* The program pipeline objects of ARB_separate_shader_objects. Contexts do not share them. */
#include "api/programs/shaders.h"

#include "api/shared_objects.h"
#include "support/memory.h"

void api_GenProgramPipelines(Context *ctx, GLsizei n, GLuint *pipelines)
{
    objects_generate(ctx, &ctx->programs.pipelines, n, pipelines);
}

GLboolean api_IsProgramPipeline(Context *ctx, GLuint pipeline)
{
    return objects_include(ctx, &ctx->programs.pipelines, pipeline);
}

static void bind_pipeline(Context *ctx, ProgramPipeline *pipeline)
{
    ctx->programs.pipeline = pipeline;
    programs_update_stages(ctx);
}

static void dispose_pipeline(Context *ctx, void *pipeline)
{
    if (ctx->programs.pipeline == pipeline)
        bind_pipeline(ctx, NULL);
    program_pipeline_destroy(pipeline);
}

void api_DeleteProgramPipelines(Context *ctx, GLsizei n, const GLuint *pipelines)
{
    objects_delete(ctx, &ctx->programs.pipelines, n, pipelines, dispose_pipeline);
}

/* A generated name gets its object when it is first used. NULL, with the error raised. */
static ProgramPipeline *find_pipeline(Context *ctx, GLuint name)
{
    NameTable *table = &ctx->programs.pipelines;
    ProgramPipeline *pipeline = names_find(table, name);
    if (pipeline)
        return pipeline;
    REQUIRE_STATE(names_is_taken(table, name), "the name is not from glGenProgramPipelines", NULL);
    pipeline = memory_allocate(sizeof *pipeline);
    if (pipeline)
        *pipeline = (ProgramPipeline){.name = name, .shared = ctx->shared};
    return objects_add(ctx, table, name, pipeline);
}

void api_BindProgramPipeline(Context *ctx, GLuint name)
{
    REQUIRE_STATE(!ctx->capture.is_active, "transform feedback is active");
    LOCK_PROGRAMS(ctx);
    ProgramPipeline *pipeline = name ? find_pipeline(ctx, name) : NULL;
    if (pipeline || !name)
        bind_pipeline(ctx, pipeline);
}

void api_UseProgramStages(Context *ctx, GLuint name, GLbitfield stages, GLuint program_name)
{
    static const GLbitfield bits[STAGE_COUNT] = {GL_VERTEX_SHADER_BIT, GL_GEOMETRY_SHADER_BIT,
                                                 GL_FRAGMENT_SHADER_BIT};
    LOCK_PROGRAMS(ctx);
    ProgramPipeline *pipeline = find_pipeline(ctx, name);
    if (!pipeline)
        return;
    REQUIRE_VALUE(stages,
                  stages == GL_ALL_SHADER_BITS || !(stages & ~(bits[0] | bits[1] | bits[2])),
                  "GL_ALL_SHADER_BITS, or made of the vertex, geometry and fragment bits");
    REQUIRE_STATE(!ctx->capture.is_active || ctx->programs.current ||
                      pipeline != ctx->programs.pipeline,
                  "transform feedback is using the pipeline object");
    const Executable *executable = program_name ? find_executable(ctx, program_name) : NULL;
    if (program_name && !executable)
        return;
    REQUIRE_STATE(!executable || executable->is_separable,
                  "the program was linked without GL_PROGRAM_SEPARABLE");
    /* It may have been deleted, and live only through a stage that it is about to lose. */
    Program *program = NULL;
    program_assign(ctx->shared, &program, names_find(&ctx->shared->programs, program_name));
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        if (stages & bits[stage])
            program_assign(ctx->shared, &pipeline->stages[stage],
                           executable && executable->linked->stages[stage] ? program : NULL);
    program_assign(ctx->shared, &program, NULL);
    programs_update_stages(ctx);
}

void api_ActiveShaderProgram(Context *ctx, GLuint name, GLuint program)
{
    LOCK_PROGRAMS(ctx);
    ProgramPipeline *pipeline = find_pipeline(ctx, name);
    if (pipeline && (!program || find_executable(ctx, program)))
        program_assign(ctx->shared, &pipeline->active, names_find(&ctx->shared->programs, program));
}

void api_ValidateProgramPipeline(Context *ctx, GLuint name)
{
    LOCK_PROGRAMS(ctx);
    ProgramPipeline *pipeline = find_pipeline(ctx, name);
    if (pipeline)
        pipeline->is_valid = program_pipeline_is_valid(pipeline, pipeline->log);
}

static Values pipeline_values(Context *ctx, GLuint name, GLenum pname)
{
    const ProgramPipeline *pipeline = find_pipeline(ctx, name);
    if (!pipeline)
        return NO_VALUES;
    if (pname == GL_VALIDATE_STATUS)
        return values_one(pipeline->is_valid);
    if (pname == GL_INFO_LOG_LENGTH)
        return values_one(log_length(pipeline->log));
    Stage stage = stage_of_shader_type(pname);
    REQUIRE_ENUM(pname, pname == GL_ACTIVE_PROGRAM || stage != STAGE_COUNT, NO_VALUES);
    const Program *program = stage == STAGE_COUNT ? pipeline->active : pipeline->stages[stage];
    return values_one(program ? program->object.name : 0);
}

DEFINE_GETTER(GetProgramPipelineiv, GLint, GL_INT, pipeline_values)

void api_GetProgramPipelineInfoLog(Context *ctx, GLuint pipeline, GLsizei bufSize, GLsizei *length,
                                   GLchar *infoLog)
{
    REQUIRE_NOT_NEGATIVE(bufSize);
    REQUIRE_VALUE(pipeline, names_is_taken(&ctx->programs.pipelines, pipeline),
                  "a name from glGenProgramPipelines");
    const ProgramPipeline *object = names_find(&ctx->programs.pipelines, pipeline);
    store_string(object ? object->log : "", "", bufSize, length, infoLog);
}
