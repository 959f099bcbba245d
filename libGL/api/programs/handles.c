/* The commands of ARB_shader_objects that take a shader or a program alike. The rest of its names
 * are aliases. */
#include "api/programs/shaders.h"

void api_DeleteObjectARB(Context *ctx, GLhandleARB name)
{
    LOCK_PROGRAMS(ctx);
    GlslObject *object = name ? find_glsl_object(ctx, name) : NULL;
    if (object)
        glsl_object_delete(ctx->shared, object);
}

GLhandleARB api_GetHandleARB(Context *ctx, GLenum pname)
{
    REQUIRE_ENUM(pname, pname == GL_PROGRAM_OBJECT_ARB, 0);
    return ctx->programs.current ? ctx->programs.current->object.name : 0;
}

static Values object_values(Context *ctx, GLhandleARB name, GLenum pname)
{
    LOCK_PROGRAMS(ctx);
    const GlslObject *object = find_glsl_object(ctx, name);
    if (!object)
        return NO_VALUES;
    if (pname == GL_OBJECT_TYPE_ARB)
        return values_one(object->is_program ? GL_PROGRAM_OBJECT_ARB : GL_SHADER_OBJECT_ARB);
    return object->is_program ? program_values(ctx, name, pname) : shader_values(ctx, name, pname);
}

DEFINE_GETTER(GetObjectParameterfvARB, GLfloat, GL_FLOAT, object_values)
DEFINE_GETTER(GetObjectParameterivARB, GLint, GL_INT, object_values)

void api_GetInfoLogARB(Context *ctx, GLhandleARB name, GLsizei maxLength, GLsizei *length,
                       GLcharARB *infoLog)
{
    if (api_IsProgram(ctx, name))
        api_GetProgramInfoLog(ctx, name, maxLength, length, infoLog);
    else
        api_GetShaderInfoLog(ctx, name, maxLength, length, infoLog);
}

void api_GetAttachedObjectsARB(Context *ctx, GLhandleARB containerObj, GLsizei maxCount,
                               GLsizei *count, GLhandleARB *obj)
{
    api_GetAttachedShaders(ctx, containerObj, maxCount, count, obj);
}
