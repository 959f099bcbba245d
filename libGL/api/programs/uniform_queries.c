/* Finding and reading uniforms, and the bindings of uniform blocks. */
#include "api/programs/lookup.h"

GLint api_GetUniformLocation(Context *ctx, GLuint program, const GLchar *name)
{
    LOCK_PROGRAMS(ctx);
    const Executable *executable = find_executable(ctx, program);
    int element,
        index = executable && name ? executable_find_uniform(executable, name, &element) : -1;
    if (index < 0)
        return -1;
    int location = executable->linked->uniforms[index].location;
    return location < 0 ? -1 : location + element;
}

static double word_value(uint32_t word, int scalar)
{
    float real;
    memcpy(&real, &word, sizeof real);
    switch (scalar) {
    case UNIFORM_FLOAT: return real;
    case UNIFORM_UINT: return word;
    case UNIFORM_BOOL: return word != 0;
    default: return (int32_t)word;
    }
}

/* `wanted` is UNIFORM_FLOAT, UNIFORM_INT or UNIFORM_UINT. A value out of its range gives the
 * nearest. */
static uint32_t convert_word(uint32_t word, int scalar, int wanted)
{
    double value = word_value(word, scalar);
    if (scalar == wanted)
        return word;
    if (wanted == UNIFORM_INT)
        return int_from_double(value);
    if (wanted == UNIFORM_UINT)
        return value >= UINT32_MAX ? UINT32_MAX : value > 0 ? (uint32_t)(value + 0.5) : 0;
    float real = (float)value;
    memcpy(&word, &real, sizeof word);
    return word;
}

static void get_uniform(Context *ctx, GLuint program, GLint location, int wanted, void *out)
{
    LOCK_PROGRAMS(ctx);
    const Executable *executable = find_executable(ctx, program);
    if (!executable)
        return;
    REQUIRE_STATE((unsigned)location < executable->location_count &&
                      executable->locations[location].format,
                  "the program has no uniform at that location");
    const UniformLocation *at = &executable->locations[location];
    for (int i = 0; out && i < uniform_words(at->format); i++) {
        uint32_t word =
            convert_word(executable->words[at->word + i], uniform_scalar(at->format), wanted);
        memcpy((char *)out + i * sizeof word, &word, sizeof word);
    }
}

void api_GetUniformfv(Context *ctx, GLuint program, GLint location, GLfloat *params)
{
    get_uniform(ctx, program, location, UNIFORM_FLOAT, params);
}

void api_GetUniformiv(Context *ctx, GLuint program, GLint location, GLint *params)
{
    get_uniform(ctx, program, location, UNIFORM_INT, params);
}

void api_GetUniformuiv(Context *ctx, GLuint program, GLint location, GLuint *params)
{
    get_uniform(ctx, program, location, UNIFORM_UINT, params);
}

void api_GetUniformIndices(Context *ctx, GLuint name, GLsizei uniformCount,
                           const GLchar *const *uniformNames, GLuint *uniformIndices)
{
    LOCK_PROGRAMS(ctx);
    const Program *program = find_program(ctx, name);
    if (!program)
        return;
    REQUIRE_NOT_NEGATIVE(uniformCount);
    for (GLsizei i = 0; uniformNames && uniformIndices && i < uniformCount; i++) {
        int element = 0, index = -1;
        if (program->is_linked && uniformNames[i])
            index = executable_find_uniform(program->executable, uniformNames[i], &element);
        uniformIndices[i] = index >= 0 && element == 0 ? (GLuint)index : GL_INVALID_INDEX;
    }
}

static GLint uniform_property(const GlslUniform *uniform, GLenum pname)
{
    bool is_in_block = uniform->block >= 0;
    switch (pname) {
    case GL_UNIFORM_TYPE: return (GLint)uniform->symbol.type;
    case GL_UNIFORM_SIZE: return uniform->symbol.size;
    case GL_UNIFORM_NAME_LENGTH: return symbol_name_length(&uniform->symbol);
    case GL_UNIFORM_BLOCK_INDEX: return uniform->block;
    case GL_UNIFORM_OFFSET: return is_in_block ? uniform->offset : -1;
    case GL_UNIFORM_ARRAY_STRIDE: return is_in_block ? uniform->array_stride : -1;
    case GL_UNIFORM_MATRIX_STRIDE: return is_in_block ? uniform->matrix_stride : -1;
    default: return uniform->is_row_major;
    }
}

void api_GetActiveUniformsiv(Context *ctx, GLuint name, GLsizei uniformCount,
                             const GLuint *uniformIndices, GLenum pname, GLint *params)
{
    REQUIRE_NOT_NEGATIVE(uniformCount);
    LOCK_PROGRAMS(ctx);
    const Program *program = find_program(ctx, name);
    if (!program || !uniformIndices)
        return;
    const GlslProgram *tables = program_tables(program);
    for (GLsizei i = 0; i < uniformCount; i++) {
        GLuint index = uniformIndices[i];
        REQUIRE_VALUE(index, index < (GLuint)tables->uniform_count, "less than GL_ACTIVE_UNIFORMS");
    }
    REQUIRE_ENUM(pname, pname >= GL_UNIFORM_TYPE && pname <= GL_UNIFORM_IS_ROW_MAJOR);
    for (GLsizei i = 0; params && i < uniformCount; i++)
        params[i] = uniform_property(&tables->uniforms[uniformIndices[i]], pname);
}

/* The name of an array of blocks stands for its first element. */
GLuint api_GetUniformBlockIndex(Context *ctx, GLuint name, const GLchar *uniformBlockName)
{
    LOCK_PROGRAMS(ctx);
    const Program *program = find_program(ctx, name);
    if (!program || !uniformBlockName)
        return GL_INVALID_INDEX;
    const GlslProgram *tables = program_tables(program);
    size_t length = strlen(uniformBlockName);
    for (int index = 0; index < tables->block_count; index++) {
        const char *block = tables->blocks[index].name;
        if (strncmp(block, uniformBlockName, length) == 0 &&
            (!block[length] || strcmp(block + length, "[0]") == 0))
            return index;
    }
    return GL_INVALID_INDEX;
}

/* The executable of a program that has such a block, or NULL with the error raised. */
static Executable *find_block_owner(Context *ctx, GLuint name, GLuint uniformBlockIndex)
{
    const Program *program = find_program(ctx, name);
    if (!program)
        return NULL;
    REQUIRE_VALUE(uniformBlockIndex,
                  uniformBlockIndex < (GLuint)program_tables(program)->block_count,
                  "the index of one of the program's active uniform blocks", NULL);
    return program->executable;
}

static bool is_used_by(const GlslBlock *block, Stage stage)
{
    return block->stages >> stage & 1;
}

void api_GetActiveUniformBlockiv(Context *ctx, GLuint program, GLuint index, GLenum pname,
                                 GLint *params)
{
    LOCK_PROGRAMS(ctx);
    const Executable *executable = find_block_owner(ctx, program, index);
    if (!executable || !params)
        return;
    const GlslBlock *block = &executable->linked->blocks[index];
    switch (pname) {
    case GL_UNIFORM_BLOCK_BINDING: *params = executable->block_bindings[index]; break;
    case GL_UNIFORM_BLOCK_DATA_SIZE: *params = block->size; break;
    case GL_UNIFORM_BLOCK_NAME_LENGTH: *params = log_length(block->name); break;
    case GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS: *params = block->uniform_count; break;
    case GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES:
        for (int i = 0; i < block->uniform_count; i++)
            params[i] = block->first_uniform + i;
        break;
    case GL_UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER:
        *params = is_used_by(block, STAGE_VERTEX);
        break;
    case GL_UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER:
        *params = is_used_by(block, STAGE_GEOMETRY);
        break;
    case GL_UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER:
        *params = is_used_by(block, STAGE_FRAGMENT);
        break;
    default: raise_bad_enum(ctx, "pname", pname);
    }
}

void api_GetActiveUniformBlockName(Context *ctx, GLuint program, GLuint index, GLsizei bufSize,
                                   GLsizei *length, GLchar *uniformBlockName)
{
    REQUIRE_NOT_NEGATIVE(bufSize);
    LOCK_PROGRAMS(ctx);
    const Executable *executable = find_block_owner(ctx, program, index);
    if (executable)
        store_string(executable->linked->blocks[index].name, "", bufSize, length, uniformBlockName);
}

void api_UniformBlockBinding(Context *ctx, GLuint program, GLuint index, GLuint uniformBlockBinding)
{
    LOCK_PROGRAMS(ctx);
    Executable *executable = find_block_owner(ctx, program, index);
    if (!executable)
        return;
    REQUIRE_VALUE(uniformBlockBinding, uniformBlockBinding < GLSL_MAX_BLOCK_BINDINGS,
                  "less than GL_MAX_UNIFORM_BUFFER_BINDINGS");
    executable->block_bindings[index] = (int)uniformBlockBinding;
    ctx->dirty |= DIRTY_UNIFORMS;
}
