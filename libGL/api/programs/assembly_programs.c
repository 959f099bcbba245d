/* The commands of ARB_vertex_program and ARB_fragment_program, but for generic attributes. */
#include "state/assembly_programs.h"

#include "api/getters.h"
#include "api/programs/lookup.h"
#include "api/shared_objects.h"
#include "support/memory.h"

/* NULL, with the error raised. */
static AssemblyTarget *find_target(Context *ctx, GLenum target)
{
    REQUIRE_ENUM(target, target == GL_VERTEX_PROGRAM_ARB || target == GL_FRAGMENT_PROGRAM_ARB,
                 NULL);
    return &ctx->programs
                .assembly[target == GL_VERTEX_PROGRAM_ARB ? ASSEMBLY_VERTEX : ASSEMBLY_FRAGMENT];
}

static Stage stage_of_target(GLenum target)
{
    return target == GL_VERTEX_PROGRAM_ARB ? STAGE_VERTEX : STAGE_FRAGMENT;
}

static AssemblyProgram *create_program(GLuint name, GLenum target)
{
    AssemblyProgram *program = memory_zeroed(sizeof *program);
    if (program) {
        program->name = name;
        program->references = 1;
        program->target = target;
    }
    return program;
}

/* The one that is bound. NULL, with the error raised. */
static AssemblyProgram *find_bound(Context *ctx, GLenum target)
{
    AssemblyTarget *state = find_target(ctx, target);
    if (!state)
        return NULL;
    if (!bound_assembly_program(state))
        state->initial = create_program(0, target);
    REQUIRE_MEMORY(bound_assembly_program(state), NULL);
    return bound_assembly_program(state);
}

static void note_new_code(Context *ctx)
{
    ctx->dirty |= DIRTY_PROGRAM | DIRTY_UNIFORMS | DIRTY_TEXTURE;
}

static void bind_program(Context *ctx, AssemblyTarget *state, AssemblyProgram *program)
{
    if (state->bound != program || context_shares_objects(ctx))
        note_new_code(ctx);
    if (program)
        program->references++;
    assembly_program_release(state->bound);
    state->bound = program;
}

void api_GenProgramsARB(Context *ctx, GLsizei n, GLuint *programs)
{
    objects_generate(ctx, &ctx->shared->assembly_programs, n, programs);
}

GLboolean api_IsProgramARB(Context *ctx, GLuint program)
{
    return objects_include(ctx, &ctx->shared->assembly_programs, program);
}

static void dispose_program(Context *ctx, void *program)
{
    for (int target = 0; target < ASSEMBLY_TARGETS; target++)
        if (ctx->programs.assembly[target].bound == program)
            bind_program(ctx, &ctx->programs.assembly[target], NULL);
    assembly_program_release(program);
}

void api_DeleteProgramsARB(Context *ctx, GLsizei n, const GLuint *programs)
{
    objects_delete(ctx, &ctx->shared->assembly_programs, n, programs, dispose_program);
}

void api_BindProgramARB(Context *ctx, GLenum target, GLuint name)
{
    AssemblyTarget *state = find_target(ctx, target);
    if (!state)
        return;
    LOCK_PROGRAMS(ctx);
    NameTable *table = &ctx->shared->assembly_programs;
    AssemblyProgram *program = names_find(table, name);
    if (name && !program) {
        program = objects_add(ctx, table, name, create_program(name, target));
        if (!program)
            return;
    }
    REQUIRE_STATE(!program || program->target == target, "the program belongs to the other target");
    bind_program(ctx, state, program);
}

void api_ProgramStringARB(Context *ctx, GLenum target, GLenum format, GLsizei len,
                          const void *string)
{
    LOCK_PROGRAMS(ctx);
    AssemblyProgram *program = find_bound(ctx, target);
    if (!program)
        return;
    REQUIRE_ENUM(format, format == GL_PROGRAM_FORMAT_ASCII_ARB);
    REQUIRE_NOT_NEGATIVE(len);
    SharedText *source = text_join((const char *[]){string ? string : ""}, &len, 1);
    REQUIRE_MEMORY(source);
    AssemblyResult result;
    assembly_compile(source->chars, source->length, stage_of_target(target), &result);
    ctx->programs.error_position = result.error_position;
    store_string(result.error, "", sizeof ctx->programs.error_string, NULL,
                 ctx->programs.error_string);
    if (!result.code) {
        text_release(source);
        REQUIRE_STATE(result.error_position < 0, result.error);
        raise_out_of_memory(ctx);
        return;
    }
    text_replace(&program->source, source);
    stage_code_release(program->code);
    program->code = result.code;
    program->counts = result.counts;
    note_new_code(ctx);
}

void api_GetProgramStringARB(Context *ctx, GLenum target, GLenum pname, void *string)
{
    LOCK_PROGRAMS(ctx);
    const AssemblyProgram *program = find_bound(ctx, target);
    if (!program)
        return;
    REQUIRE_ENUM(pname, pname == GL_PROGRAM_STRING_ARB);
    if (string && program->source)
        memcpy(string, program->source->chars, program->source->length);
}

/* NULL, with the error raised. */
static Vec4 *find_parameter(Context *ctx, GLenum target, GLuint index, bool is_local)
{
    AssemblyTarget *state = find_target(ctx, target);
    if (!state)
        return NULL;
    REQUIRE_VALUE(index, index < (is_local ? LOCAL_PARAMETERS : ENVIRONMENT_PARAMETERS),
                  "less than the number of parameters", NULL);
    if (!is_local)
        return &state->environment[index];
    AssemblyProgram *program = find_bound(ctx, target);
    return program ? &program->locals[index] : NULL;
}

static Values parameter_values(Context *ctx, GLenum target, GLuint index, bool is_local)
{
    LOCK_PROGRAMS(ctx);
    const Vec4 *parameter = find_parameter(ctx, target, index, is_local);
    return parameter ? values_vec4(*parameter) : NO_VALUES;
}

static void set_parameter(Context *ctx, GLenum target, GLuint index, bool is_local, Vec4 value)
{
    LOCK_PROGRAMS(ctx);
    Vec4 *parameter = find_parameter(ctx, target, index, is_local);
    if (parameter)
        set_vector(ctx, parameter, value, DIRTY_UNIFORMS);
}

#define DEFINE_PARAMETERS(Kind, is_local)                                                          \
    void api_Program##Kind##Parameter4fARB(Context *ctx, GLenum target, GLuint index, GLfloat x,   \
                                           GLfloat y, GLfloat z, GLfloat w)                        \
    {                                                                                              \
        set_parameter(ctx, target, index, is_local, (Vec4){x, y, z, w});                           \
    }                                                                                              \
    static Values values_of_##Kind(Context *ctx, GLenum target, GLuint index)                      \
    {                                                                                              \
        return parameter_values(ctx, target, index, is_local);                                     \
    }                                                                                              \
    DEFINE_GETTER(GetProgram##Kind##ParameterfvARB, GLfloat, GL_FLOAT, values_of_##Kind)           \
    DEFINE_GETTER(GetProgram##Kind##ParameterdvARB, GLdouble, GL_DOUBLE, values_of_##Kind)

DEFINE_PARAMETERS(Env, false)
DEFINE_PARAMETERS(Local, true)

/* The pnames of each count: as used, as used natively, its limit, and its native limit. */
#define COUNT_PNAMES(name)                                                                         \
    {                                                                                              \
        GL_PROGRAM_##name##_ARB, GL_PROGRAM_NATIVE_##name##_ARB, GL_MAX_PROGRAM_##name##_ARB,      \
            GL_MAX_PROGRAM_NATIVE_##name##_ARB                                                     \
    }

static const uint16_t count_pnames[COUNT_KINDS][4] = {
    COUNT_PNAMES(INSTRUCTIONS),     COUNT_PNAMES(TEMPORARIES),       COUNT_PNAMES(PARAMETERS),
    COUNT_PNAMES(ATTRIBS),          COUNT_PNAMES(ADDRESS_REGISTERS), COUNT_PNAMES(ALU_INSTRUCTIONS),
    COUNT_PNAMES(TEX_INSTRUCTIONS), COUNT_PNAMES(TEX_INDIRECTIONS)};

static Values assembly_values(Context *ctx, GLenum target, GLenum pname)
{
    LOCK_PROGRAMS(ctx);
    const AssemblyProgram *program = find_bound(ctx, target);
    if (!program)
        return NO_VALUES;
    switch (pname) {
    case GL_PROGRAM_LENGTH_ARB:
        return values_one(program->source ? (double)program->source->length : 0);
    case GL_PROGRAM_FORMAT_ARB: return values_one(GL_PROGRAM_FORMAT_ASCII_ARB);
    case GL_PROGRAM_BINDING_ARB: return values_one(program->name);
    case GL_PROGRAM_UNDER_NATIVE_LIMITS_ARB: return values_one(GL_TRUE);
    case GL_MAX_PROGRAM_LOCAL_PARAMETERS_ARB: return values_one(LOCAL_PARAMETERS);
    case GL_MAX_PROGRAM_ENV_PARAMETERS_ARB: return values_one(ENVIRONMENT_PARAMETERS);
    default: break;
    }
    AssemblyCounts limits = assembly_limits(stage_of_target(target));
    int kinds = target == GL_VERTEX_PROGRAM_ARB ? COUNT_ALU_INSTRUCTIONS : COUNT_KINDS;
    for (int kind = 0; kind < kinds; kind++)
        for (int i = 0; i < 4; i++)
            if (count_pnames[kind][i] == pname)
                return values_one(i < 2 ? program->counts.of[kind] : limits.of[kind]);
    raise_bad_enum(ctx, "pname", pname);
    return NO_VALUES;
}

DEFINE_GETTER(GetProgramivARB, GLint, GL_INT, assembly_values)
