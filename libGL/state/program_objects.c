#include "state/program_objects.h"

#include "state/assembly_programs.h"

#include <stdlib.h>

void bindings_clear(BindingList *list)
{
    for (int i = 0; i < list->count; i++)
        text_release(list->items[i].name);
    free(list->items);
    *list = (BindingList){0};
}

/* Leaves a program's shaders alone. */
static void free_object(void *memory)
{
    const GlslObject *object = memory;
    if (object->is_program) {
        Program *program = memory;
        free(program->shaders);
        bindings_clear(&program->attributes);
        bindings_clear(&program->outputs);
        bindings_clear(&program->captured);
        text_release(program->log);
        executable_assign(&program->executable, NULL);
    } else {
        ShaderObject *shader = memory;
        text_release(shader->source);
        text_release(shader->compiled_source);
        glsl_unit_release(shader->unit);
    }
    free(memory);
}

static void free_if_unused(SharedObjects *shared, GlslObject *object)
{
    if (!object->is_deleted || object->users > 0)
        return;
    names_remove(&shared->programs, object->name);
    if (object->is_program) {
        const Program *program = (const Program *)object;
        for (int i = 0; i < program->shader_count; i++)
            glsl_object_drop_user(shared, &program->shaders[i]->object);
    }
    free_object(object);
}

void glsl_object_delete(SharedObjects *shared, GlslObject *object)
{
    object->is_deleted = true;
    free_if_unused(shared, object);
}

void glsl_object_drop_user(SharedObjects *shared, GlslObject *object)
{
    object->users--;
    free_if_unused(shared, object);
}

void program_assign(SharedObjects *shared, Program **binding, Program *program)
{
    if (program)
        program->object.users++;
    if (*binding)
        glsl_object_drop_user(shared, &(*binding)->object);
    *binding = program;
}

void program_pipeline_destroy(void *object)
{
    ProgramPipeline *pipeline = object;
    SharedObjects *shared = pipeline->shared;
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        program_assign(shared, &pipeline->stages[stage], NULL);
    program_assign(shared, &pipeline->active, NULL);
    free(pipeline);
}

void programs_context_destroy(Context *ctx)
{
    ProgramGroup *programs = &ctx->programs;
    LOCK_SHARED_OBJECTS(ctx);
    program_assign(ctx->shared, &programs->current, NULL);
    executable_assign(&programs->executable, NULL);
    programs->pipeline = NULL;
    programs_update_stages(ctx);
    names_clear(&programs->pipelines, program_pipeline_destroy);
    fixed_fragment_cache_destroy(programs->fixed_fragment);
    for (int target = 0; target < ASSEMBLY_TARGETS; target++) {
        assembly_program_release(programs->assembly[target].bound);
        assembly_program_release(programs->assembly[target].initial);
    }
}

void programs_shared_destroy(SharedObjects *shared)
{
    names_clear(&shared->programs, free_object);
    names_clear(&shared->assembly_programs, assembly_program_release);
}
