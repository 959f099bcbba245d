/* What a program tells of itself, its attributes, its outputs and its captured varyings. */
#include "api/programs/shaders.h"

static int longest_name(const GlslProgram *tables, GLenum pname)
{
    int longest = 0;
    if (pname == GL_ACTIVE_ATTRIBUTE_MAX_LENGTH)
        for (int i = 0; i < tables->attribute_count; i++)
            longest = max_int(longest, log_length(tables->attributes[i].symbol.name));
    else if (pname == GL_ACTIVE_UNIFORM_MAX_LENGTH)
        for (int i = 0; i < tables->uniform_count; i++)
            longest = max_int(longest, symbol_name_length(&tables->uniforms[i].symbol));
    else if (pname == GL_ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH)
        for (int i = 0; i < tables->block_count; i++)
            longest = max_int(longest, log_length(tables->blocks[i].name));
    else
        for (int i = 0; i < tables->captured_count; i++)
            longest = max_int(longest, log_length(tables->captured[i].name));
    return longest;
}

static Values geometry_values(Context *ctx, const StageCode *geometry, GLenum pname)
{
    REQUIRE_STATE(geometry, "the program is not linked with a geometry shader", NO_VALUES);
    return values_one(pname == GL_GEOMETRY_VERTICES_OUT ? (GLenum)geometry->max_vertices
                      : pname == GL_GEOMETRY_INPUT_TYPE ? geometry->input_mode
                                                        : geometry->output_mode);
}

Values program_values(Context *ctx, GLuint name, GLenum pname)
{
    LOCK_PROGRAMS(ctx);
    const Program *program = find_program(ctx, name);
    if (!program)
        return NO_VALUES;
    const GlslProgram *tables = program_tables(program);
    switch (pname) {
    case GL_DELETE_STATUS: return values_one(program->object.is_deleted);
    case GL_LINK_STATUS: return values_one(program->is_linked);
    case GL_VALIDATE_STATUS: return values_one(program->is_valid);
    case GL_INFO_LOG_LENGTH: return values_one(log_length(text_chars(program->log)));
    case GL_ATTACHED_SHADERS: return values_one(program->shader_count);
    case GL_ACTIVE_ATTRIBUTES: return values_one(tables->attribute_count);
    case GL_ACTIVE_UNIFORMS: return values_one(tables->uniform_count);
    case GL_ACTIVE_UNIFORM_BLOCKS: return values_one(tables->block_count);
    case GL_TRANSFORM_FEEDBACK_VARYINGS: return values_one(tables->captured_count);
    case GL_TRANSFORM_FEEDBACK_BUFFER_MODE: return values_one(program->capture_mode);
    case GL_PROGRAM_SEPARABLE: return values_one(program->is_separable);
    case GL_PROGRAM_BINARY_RETRIEVABLE_HINT: return values_one(program->is_retrievable);
    case GL_PROGRAM_BINARY_LENGTH: return values_one(0);
    case GL_ACTIVE_ATTRIBUTE_MAX_LENGTH:
    case GL_ACTIVE_UNIFORM_MAX_LENGTH:
    case GL_ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH:
    case GL_TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH: return values_one(longest_name(tables, pname));
    case GL_GEOMETRY_VERTICES_OUT:
    case GL_GEOMETRY_INPUT_TYPE:
    case GL_GEOMETRY_OUTPUT_TYPE:
        return geometry_values(ctx, tables->stages[STAGE_GEOMETRY], pname);
    default: raise_bad_enum(ctx, "pname", pname); return NO_VALUES;
    }
}

DEFINE_GETTER(GetProgramiv, GLint, GL_INT, program_values)

void api_GetProgramInfoLog(Context *ctx, GLuint name, GLsizei bufSize, GLsizei *length,
                           GLchar *infoLog)
{
    REQUIRE_NOT_NEGATIVE(bufSize);
    LOCK_PROGRAMS(ctx);
    const Program *program = find_program(ctx, name);
    if (program)
        store_string(text_chars(program->log), "", bufSize, length, infoLog);
}

void api_GetAttachedShaders(Context *ctx, GLuint name, GLsizei maxCount, GLsizei *count,
                            GLuint *shaders)
{
    REQUIRE_NOT_NEGATIVE(maxCount);
    LOCK_PROGRAMS(ctx);
    const Program *program = find_program(ctx, name);
    if (!program)
        return;
    int stored = min_int(maxCount, program->shader_count);
    for (int i = 0; shaders && i < stored; i++)
        shaders[i] = program->shaders[i]->object.name;
    if (count)
        *count = stored;
}

typedef enum { LIST_ATTRIBUTES, LIST_UNIFORMS, LIST_CAPTURED } SymbolList;

static const GlslSymbol *symbol_at(const GlslProgram *tables, SymbolList list, GLuint index)
{
    switch (list) {
    case LIST_ATTRIBUTES:
        return index < (GLuint)tables->attribute_count ? &tables->attributes[index].symbol : NULL;
    case LIST_UNIFORMS:
        return index < (GLuint)tables->uniform_count ? &tables->uniforms[index].symbol : NULL;
    default: return index < (GLuint)tables->captured_count ? &tables->captured[index] : NULL;
    }
}

static void describe_symbol(Context *ctx, GLuint program_name, SymbolList list, GLuint index,
                            GLsizei bufSize, GLsizei *length, GLint *size, GLenum *type,
                            GLchar *name)
{
    REQUIRE_NOT_NEGATIVE(bufSize);
    LOCK_PROGRAMS(ctx);
    const Program *program = find_program(ctx, program_name);
    if (!program)
        return;
    const GlslSymbol *symbol = symbol_at(program_tables(program), list, index);
    REQUIRE_VALUE(index, symbol, "less than the number that are active in the linked program");
    store_string(symbol->name, list == LIST_UNIFORMS ? array_suffix(symbol) : "", bufSize, length,
                 name);
    if (size)
        *size = symbol->size;
    if (type)
        *type = symbol->type;
}

#define DEFINE_DESCRIBER(command, list)                                                            \
    void api_##command(Context *ctx, GLuint program, GLuint index, GLsizei bufSize,                \
                       GLsizei *length, GLint *size, GLenum *type, GLchar *name)                   \
    {                                                                                              \
        describe_symbol(ctx, program, list, index, bufSize, length, size, type, name);             \
    }

DEFINE_DESCRIBER(GetActiveAttrib, LIST_ATTRIBUTES)
DEFINE_DESCRIBER(GetActiveUniform, LIST_UNIFORMS)
DEFINE_DESCRIBER(GetTransformFeedbackVarying, LIST_CAPTURED)

void api_GetActiveUniformName(Context *ctx, GLuint program, GLuint uniformIndex, GLsizei bufSize,
                              GLsizei *length, GLchar *uniformName)
{
    describe_symbol(ctx, program, LIST_UNIFORMS, uniformIndex, bufSize, length, NULL, NULL,
                    uniformName);
}

/* The element of `symbol` that a name refers to, or -1. */
static int element_named(const GlslSymbol *symbol, const char *name)
{
    int element;
    size_t length = split_subscript(name, strlen(name), &element);
    if (strncmp(symbol->name, name, length) != 0 || symbol->name[length])
        return -1;
    return element < 0 ? 0 : symbol->is_array && element < symbol->size ? element : -1;
}

GLint api_GetAttribLocation(Context *ctx, GLuint program, const GLchar *name)
{
    LOCK_PROGRAMS(ctx);
    const Executable *executable = find_executable(ctx, program);
    for (int i = 0; executable && name && i < executable->linked->attribute_count; i++) {
        const GlslAttribute *attribute = &executable->linked->attributes[i];
        int element = element_named(&attribute->symbol, name);
        if (element >= 0 && attribute->location >= 0)
            return attribute->location + element * attribute->symbol.columns;
    }
    return -1;
}

/* Its location is that of the element named. Both are -1 if there is none. */
static GlslOutput find_output(Context *ctx, GLuint program, const GLchar *name)
{
    LOCK_PROGRAMS(ctx);
    const Executable *executable = find_executable(ctx, program);
    for (int i = 0; executable && name && i < executable->linked->output_count; i++) {
        const GlslOutput *output = &executable->linked->outputs[i];
        int element = element_named(&output->symbol, name);
        if (element >= 0)
            return (GlslOutput){.location = output->location + element, .index = output->index};
    }
    return (GlslOutput){.location = -1, .index = -1};
}

GLint api_GetFragDataLocation(Context *ctx, GLuint program, const GLchar *name)
{
    return find_output(ctx, program, name).location;
}

GLint api_GetFragDataIndex(Context *ctx, GLuint program, const GLchar *name)
{
    return find_output(ctx, program, name).index;
}
