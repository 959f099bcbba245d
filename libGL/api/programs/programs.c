/* Program objects: making, linking and using them (section 2.11.2 of OpenGL 3.3). */
#include "api/programs/shaders.h"

#include "state/watcher.h"
#include "support/memory.h"

#include <stdlib.h>

static Program *create_program(Context *ctx)
{
    Program *program = glsl_object_create(ctx, sizeof *program, true);
    if (program)
        program->capture_mode = GL_INTERLEAVED_ATTRIBS;
    return program;
}

GLuint api_CreateProgram(Context *ctx)
{
    LOCK_PROGRAMS(ctx);
    const Program *program = create_program(ctx);
    return program ? program->object.name : 0;
}

void api_DeleteProgram(Context *ctx, GLuint name)
{
    LOCK_PROGRAMS(ctx);
    Program *program = name ? find_program(ctx, name) : NULL;
    if (program)
        glsl_object_delete(ctx->shared, &program->object);
}

GLboolean api_IsProgram(Context *ctx, GLuint name)
{
    LOCK_PROGRAMS(ctx);
    const GlslObject *object = names_find(&ctx->shared->programs, name);
    return object && object->is_program;
}

/* The count of shaders if it is not attached. */
static int place_of(const Program *program, const ShaderObject *shader)
{
    int place = 0;
    while (place < program->shader_count && program->shaders[place] != shader)
        place++;
    return place;
}

void api_AttachShader(Context *ctx, GLuint program_name, GLuint shader_name)
{
    LOCK_PROGRAMS(ctx);
    Program *program = find_program(ctx, program_name);
    ShaderObject *shader = program ? find_shader(ctx, shader_name) : NULL;
    if (!shader)
        return;
    int count = program->shader_count;
    REQUIRE_STATE(place_of(program, shader) == count, "the shader is already attached");
    ShaderObject **shaders = memory_resize(program->shaders, (count + 1) * sizeof(ShaderObject *));
    REQUIRE_MEMORY(shaders);
    program->shaders = shaders;
    shaders[program->shader_count++] = shader;
    shader->object.users++;
}

void api_DetachShader(Context *ctx, GLuint program_name, GLuint shader_name)
{
    LOCK_PROGRAMS(ctx);
    Program *program = find_program(ctx, program_name);
    ShaderObject *shader = program ? find_shader(ctx, shader_name) : NULL;
    if (!shader)
        return;
    int place = place_of(program, shader);
    REQUIRE_STATE(place < program->shader_count, "the shader is not attached");
    for (program->shader_count--; place < program->shader_count; place++)
        program->shaders[place] = program->shaders[place + 1];
    glsl_object_drop_user(ctx->shared, &shader->object);
}

static bool append_binding(BindingList *list, const char *name, int location, int index)
{
    NameBinding *items = memory_resize(list->items, (list->count + 1) * sizeof *items);
    if (!items)
        return false;
    list->items = items;
    SharedText *copy = text_copy(name);
    if (copy)
        items[list->count++] = (NameBinding){copy, location, index};
    return copy;
}

static void bind_name(Context *ctx, BindingList *list, const char *name, int location, int index)
{
    REQUIRE_STATE(strncmp(name, "gl_", 3) != 0, "names that start with gl_ cannot be bound");
    for (int i = 0; i < list->count; i++) {
        NameBinding *binding = &list->items[i];
        if (strcmp(binding->name->chars, name) == 0) {
            *binding = (NameBinding){binding->name, location, index};
            return;
        }
    }
    REQUIRE_MEMORY(append_binding(list, name, location, index));
}

void api_BindAttribLocation(Context *ctx, GLuint program_name, GLuint index, const GLchar *name)
{
    LOCK_PROGRAMS(ctx);
    Program *program = find_program(ctx, program_name);
    if (!program || !name)
        return;
    REQUIRE_VALUE(index, index < MAX_GENERIC_ATTRIBS, "less than GL_MAX_VERTEX_ATTRIBS");
    bind_name(ctx, &program->attributes, name, (int)index, 0);
}

void api_BindFragDataLocationIndexed(Context *ctx, GLuint program_name, GLuint colorNumber,
                                     GLuint index, const GLchar *name)
{
    LOCK_PROGRAMS(ctx);
    Program *program = find_program(ctx, program_name);
    if (!program || !name)
        return;
    REQUIRE_VALUE(index, index <= 1, "0 or 1");
    REQUIRE_VALUE(colorNumber, colorNumber < MAX_DRAW_BUFFERS, "less than GL_MAX_DRAW_BUFFERS");
    REQUIRE_VALUE(colorNumber, index == 0 || colorNumber == 0,
                  "less than GL_MAX_DUAL_SOURCE_DRAW_BUFFERS");
    bind_name(ctx, &program->outputs, name, (int)colorNumber, (int)index);
}

void api_BindFragDataLocation(Context *ctx, GLuint program, GLuint color, const GLchar *name)
{
    api_BindFragDataLocationIndexed(ctx, program, color, 0, name);
}

void api_TransformFeedbackVaryings(Context *ctx, GLuint name, GLsizei count,
                                   const GLchar *const *varyings, GLenum bufferMode)
{
    REQUIRE_ENUM(bufferMode,
                 bufferMode == GL_INTERLEAVED_ATTRIBS || bufferMode == GL_SEPARATE_ATTRIBS);
    REQUIRE_NOT_NEGATIVE(count);
    REQUIRE_VALUE(count, bufferMode == GL_INTERLEAVED_ATTRIBS || count <= MAX_CAPTURE_BUFFERS,
                  "at most GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS");
    LOCK_PROGRAMS(ctx);
    Program *program = find_program(ctx, name);
    if (!program)
        return;
    BindingList captured = {0};
    for (GLsizei i = 0; varyings && i < count; i++)
        if (!append_binding(&captured, varyings[i] ? varyings[i] : "", 0, 0)) {
            bindings_clear(&captured);
            raise_out_of_memory(ctx);
            return;
        }
    bindings_clear(&program->captured);
    program->captured = captured;
    program->capture_mode = bufferMode;
}

void api_ProgramParameteri(Context *ctx, GLuint name, GLenum pname, GLint value)
{
    LOCK_PROGRAMS(ctx);
    Program *program = find_program(ctx, name);
    if (!program)
        return;
    REQUIRE_ENUM(pname,
                 pname == GL_PROGRAM_SEPARABLE || pname == GL_PROGRAM_BINARY_RETRIEVABLE_HINT);
    REQUIRE_VALUE(value, value == GL_TRUE || value == GL_FALSE, "GL_TRUE or GL_FALSE");
    *(pname == GL_PROGRAM_SEPARABLE ? &program->is_separable : &program->is_retrievable) = value;
}

static GlslBinding *copy_bindings(const BindingList *list, GlslBinding *to)
{
    for (int i = 0; i < list->count; i++) {
        const NameBinding *from = &list->items[i];
        to[i] = (GlslBinding){from->name->chars, from->location, from->index};
    }
    return to;
}

/* NULL when memory runs out. */
static GlslProgram *run_linker(const Context *ctx, const Program *program,
                               ShaderObject *const *shaders, int count)
{
    int binding_count = program->attributes.count + program->outputs.count;
    GlslBinding *bindings = memory_allocate(binding_count * sizeof *bindings +
                                            (count + program->captured.count + 1) * sizeof(void *));
    if (!bindings)
        return NULL;
    GlslUnit **units = (GlslUnit **)(bindings + binding_count);
    const char **captured = (const char **)(units + count);
    for (int i = 0; i < count; i++)
        units[i] = shaders[i]->unit;
    for (int i = 0; i < program->captured.count; i++)
        captured[i] = program->captured.items[i].name->chars;
    GlslProgram *linked = glsl_link(&(GlslLinkRequest){
        .units = units,
        .unit_count = count,
        .attributes = copy_bindings(&program->attributes, bindings),
        .attribute_count = program->attributes.count,
        .outputs = copy_bindings(&program->outputs, bindings + program->attributes.count),
        .output_count = program->outputs.count,
        .captured = captured,
        .captured_count = program->captured.count,
        .capture_mode = program->capture_mode,
        .is_separable = program->is_separable,
        .options = glsl_options(ctx)});
    free(bindings);
    return linked;
}

static void install_executable(Context *ctx, Program *program, Executable *executable)
{
    executable->program = program->object.name;
    executable->is_separable = program->is_separable;
    executable_assign(&program->executable, NULL);
    program->executable = executable;
    program->is_linked = true;
    if (ctx->programs.current == program)
        executable_assign(&ctx->programs.executable, executable);
    programs_update_stages(ctx);
}

static void tell_slip(const Context *ctx, const Executable *executable)
{
    const GlslProgram *linked = executable->linked;
    if (!linked->portability)
        return;
    const LinkedSource *source = executable->sources;
    while (source->stage != linked->slipping_stage)
        source++;
    watcher->shader_notes(ctx, source->shader, linked->portability, NULL);
}

/* The program's log is the linker's, after `preface`. */
static void link_program(Context *ctx, Program *program, ShaderObject *const *shaders, int count,
                         const char *preface)
{
    program->is_linked = program->is_valid = false;
    GlslProgram *linked = run_linker(ctx, program, shaders, count);
    text_replace(&program->log,
                 linked ? text_join((const char *[]){preface, linked->log}, NULL, 2) : NULL);
    Executable *executable =
        program->log && linked && linked->is_linked ? executable_create(linked, count) : NULL;
    if (!executable) {
        if (!program->log || !linked || linked->is_linked)
            raise_out_of_memory(ctx);
        glsl_program_destroy(linked);
        return;
    }
    for (int i = 0; i < count; i++)
        executable->sources[i] = (LinkedSource){shaders[i]->object.name, shaders[i]->unit->stage,
                                                text_retain(shaders[i]->compiled_source)};
    install_executable(ctx, program, executable);
    tell_slip(ctx, executable);
}

static bool is_running(const Context *ctx, const Program *program)
{
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        if (program->executable && ctx->programs.stages[stage].executable == program->executable)
            return true;
    return ctx->programs.current == program;
}

void api_LinkProgram(Context *ctx, GLuint name)
{
    LOCK_PROGRAMS(ctx);
    Program *program = find_program(ctx, name);
    if (!program)
        return;
    REQUIRE_STATE(!ctx->capture.is_active || !is_running(ctx, program),
                  "transform feedback is using the program");
    link_program(ctx, program, program->shaders, program->shader_count, "");
    if (ctx->watch)
        watcher->built(ctx, &program->object);
}

GLuint api_CreateShaderProgramv(Context *ctx, GLenum type, GLsizei count,
                                const GLchar *const *strings)
{
    REQUIRE_ENUM(type, stage_of_shader_type(type) != STAGE_COUNT, 0);
    LOCK_PROGRAMS(ctx);
    ShaderObject *shader = glsl_object_create(ctx, sizeof *shader, false);
    if (!shader)
        return 0;
    shader->type = type;
    Program *program =
        set_shader_source(ctx, shader, count, strings, NULL) ? create_program(ctx) : NULL;
    if (program) {
        program->is_separable = true;
        compile_shader(ctx, shader);
        link_program(ctx, program, &shader, 1, shader_log(shader));
        if (ctx->watch)
            watcher->built(ctx, &program->object);
    }
    glsl_object_delete(ctx->shared, &shader->object);
    return program ? program->object.name : 0;
}

void api_UseProgram(Context *ctx, GLuint name)
{
    REQUIRE_STATE(!ctx->capture.is_active, "transform feedback is active");
    LOCK_PROGRAMS(ctx);
    ProgramGroup *programs = &ctx->programs;
    Program *program = names_find(&ctx->shared->programs, name);
    Executable *executable = name ? find_executable(ctx, name) : NULL;
    if ((name && !executable) || (executable == programs->executable && !locked))
        return;
    executable_assign(&programs->executable, executable);
    program_assign(ctx->shared, &programs->current, program);
    programs_update_stages(ctx);
}

void api_ValidateProgram(Context *ctx, GLuint name)
{
    LOCK_PROGRAMS(ctx);
    Program *program = find_program(ctx, name);
    if (!program || !program->is_linked)
        return;
    Executable *executable = program->executable;
    char log[VALIDATION_LOG_SIZE];
    program->is_valid =
        samplers_are_valid((Executable *[STAGE_COUNT]){executable, executable, executable}, log);
    SharedText *text = text_copy(program->is_valid ? executable->linked->log : log);
    REQUIRE_MEMORY(text);
    text_replace(&program->log, text);
}
