/* Shader objects (section 2.11.1 of OpenGL 3.3), and the shader commands of ES2_compatibility. */
#include "api/programs/shaders.h"

#include "state/watcher.h"

Stage stage_of_shader_type(GLenum type)
{
    return type == GL_VERTEX_SHADER     ? STAGE_VERTEX
           : type == GL_GEOMETRY_SHADER ? STAGE_GEOMETRY
           : type == GL_FRAGMENT_SHADER ? STAGE_FRAGMENT
                                        : STAGE_COUNT;
}

GLuint api_CreateShader(Context *ctx, GLenum type)
{
    REQUIRE_ENUM(type, stage_of_shader_type(type) != STAGE_COUNT, 0);
    LOCK_PROGRAMS(ctx);
    ShaderObject *shader = glsl_object_create(ctx, sizeof *shader, false);
    if (!shader)
        return 0;
    shader->type = type;
    return shader->object.name;
}

void api_DeleteShader(Context *ctx, GLuint name)
{
    LOCK_PROGRAMS(ctx);
    ShaderObject *shader = name ? find_shader(ctx, name) : NULL;
    if (shader)
        glsl_object_delete(ctx->shared, &shader->object);
}

GLboolean api_IsShader(Context *ctx, GLuint name)
{
    LOCK_PROGRAMS(ctx);
    const GlslObject *object = names_find(&ctx->shared->programs, name);
    return object && !object->is_program;
}

bool set_shader_source(Context *ctx, ShaderObject *shader, GLsizei count,
                       const GLchar *const *strings, const GLint *lengths)
{
    REQUIRE_NOT_NEGATIVE(count, false);
    REQUIRE_OR(strings, raise_error(ctx, GL_INVALID_VALUE, "the array of strings is NULL"), false);
    for (GLsizei i = 0; i < count; i++)
        REQUIRE_STATE(strings[i], "one of the strings is NULL, as when a file could not be read",
                      false);
    SharedText *source = text_join(strings, lengths, count);
    REQUIRE_MEMORY(source, false);
    text_replace(&shader->source, source);
    return true;
}

void api_ShaderSource(Context *ctx, GLuint name, GLsizei count, const GLchar *const *string,
                      const GLint *length)
{
    LOCK_PROGRAMS(ctx);
    ShaderObject *shader = find_shader(ctx, name);
    if (shader)
        set_shader_source(ctx, shader, count, string, length);
}

void compile_shader(Context *ctx, ShaderObject *shader)
{
    if (!shader->source)
        return;
    GlslOptions options = glsl_options(ctx);
    glsl_unit_release(shader->unit);
    shader->unit = glsl_compile(shader->source->chars, shader->source->length,
                                stage_of_shader_type(shader->type), &options);
    text_replace(&shader->compiled_source, text_retain(shader->source));
    REQUIRE_MEMORY(shader->unit);
    if (shader->unit->portability || shader->unit->missing_feature)
        watcher->shader_notes(ctx, shader->object.name, shader->unit->portability,
                              shader->unit->missing_feature);
}

void api_CompileShader(Context *ctx, GLuint name)
{
    LOCK_PROGRAMS(ctx);
    ShaderObject *shader = find_shader(ctx, name);
    if (shader)
        compile_shader(ctx, shader);
    if (shader && shader->unit && ctx->watch)
        watcher->built(ctx, &shader->object);
}

static Values shader_parameter(Context *ctx, const ShaderObject *shader, GLenum pname)
{
    switch (pname) {
    case GL_SHADER_TYPE: return values_one(shader->type);
    case GL_DELETE_STATUS: return values_one(shader->object.is_deleted);
    case GL_COMPILE_STATUS: return values_one(shader_is_compiled(shader));
    case GL_INFO_LOG_LENGTH: return values_one(log_length(shader_log(shader)));
    case GL_SHADER_SOURCE_LENGTH:
        return values_one(shader->source ? (double)shader->source->length + 1 : 0);
    default: raise_bad_enum(ctx, "pname", pname); return NO_VALUES;
    }
}

Values shader_values(Context *ctx, GLuint name, GLenum pname)
{
    LOCK_PROGRAMS(ctx);
    const ShaderObject *shader = find_shader(ctx, name);
    return shader ? shader_parameter(ctx, shader, pname) : NO_VALUES;
}

DEFINE_GETTER(GetShaderiv, GLint, GL_INT, shader_values)

void api_GetShaderInfoLog(Context *ctx, GLuint name, GLsizei bufSize, GLsizei *length,
                          GLchar *infoLog)
{
    REQUIRE_NOT_NEGATIVE(bufSize);
    LOCK_PROGRAMS(ctx);
    const ShaderObject *shader = find_shader(ctx, name);
    if (shader)
        store_string(shader_log(shader), "", bufSize, length, infoLog);
}

void api_GetShaderSource(Context *ctx, GLuint name, GLsizei bufSize, GLsizei *length,
                         GLchar *source)
{
    REQUIRE_NOT_NEGATIVE(bufSize);
    LOCK_PROGRAMS(ctx);
    const ShaderObject *shader = find_shader(ctx, name);
    if (shader)
        store_string(text_chars(shader->source), "", bufSize, length, source);
}

/* The compiler keeps nothing between calls. */
void api_ReleaseShaderCompiler(Context *ctx)
{
    (void)ctx;
}

/* GL_NUM_SHADER_BINARY_FORMATS is 0, so no format is valid. */
void api_ShaderBinary(Context *ctx, GLsizei count, const GLuint *shaders, GLenum binaryFormat,
                      const void *binary, GLsizei length)
{
    (void)shaders;
    (void)binary;
    REQUIRE_NOT_NEGATIVE(count);
    REQUIRE_NOT_NEGATIVE(length);
    raise_bad_enum(ctx, "binaryFormat", binaryFormat);
}

/* Every precision is an IEEE single or a 32-bit integer. */
void api_GetShaderPrecisionFormat(Context *ctx, GLenum shadertype, GLenum precisiontype,
                                  GLint *range, GLint *precision)
{
    REQUIRE_ENUM(shadertype, shadertype == GL_VERTEX_SHADER || shadertype == GL_FRAGMENT_SHADER);
    REQUIRE_ENUM(precisiontype, precisiontype >= GL_LOW_FLOAT && precisiontype <= GL_HIGH_INT);
    bool is_float = precisiontype <= GL_HIGH_FLOAT;
    if (range) {
        range[0] = is_float ? 127 : 31;
        range[1] = is_float ? 127 : 30;
    }
    if (precision)
        *precision = is_float ? 23 : 0;
}
