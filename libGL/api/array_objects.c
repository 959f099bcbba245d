/* Vertex array objects, which contexts do not share, and the queries of generic attributes. */
#include "api/checks.h"
#include "api/getters.h"
#include "api/shared_objects.h"
#include "api/vertex.h"
#include "state/arrays.h"
#include "support/memory.h"

void api_GenVertexArrays(Context *ctx, GLsizei n, GLuint *arrays)
{
    objects_generate(ctx, &ctx->vertex_arrays, n, arrays);
}

GLboolean api_IsVertexArray(Context *ctx, GLuint array)
{
    return array && names_find(&ctx->vertex_arrays, array);
}

void api_BindVertexArray(Context *ctx, GLuint array)
{
    VertexArrayObject *object =
        array ? names_find(&ctx->vertex_arrays, array) : &ctx->default_arrays;
    if (UNLIKELY(array && !object)) {
        if (!require_generated_name(ctx, &ctx->vertex_arrays, array))
            return;
        object = objects_add(ctx, &ctx->vertex_arrays, array, memory_allocate(sizeof *object));
        if (!object)
            return;
        vertex_arrays_init(object, array);
    }
    vertex_arrays_bind(ctx, object);
}

static void delete_object(Context *ctx, void *object)
{
    if (ctx->array.object == object)
        vertex_arrays_bind(ctx, &ctx->default_arrays);
    vertex_arrays_destroy(object);
}

void api_DeleteVertexArrays(Context *ctx, GLsizei n, const GLuint *arrays)
{
    objects_delete(ctx, &ctx->vertex_arrays, n, arrays, delete_object);
}

static Values attribute_values(Context *ctx, GLuint index, GLenum pname)
{
    if (!require_generic(ctx, index))
        return NO_VALUES;
    Attrib attrib = ATTRIB_GENERIC0 + index;
    const VertexArray *array = &ctx->array.arrays[attrib];
    switch (pname) {
    case GL_VERTEX_ATTRIB_ARRAY_ENABLED:
        return values_one(ctx->array.object->enabled >> attrib & 1);
    case GL_VERTEX_ATTRIB_ARRAY_SIZE: return values_one(array->is_bgra ? GL_BGRA : array->size);
    case GL_VERTEX_ATTRIB_ARRAY_STRIDE: return values_one(array->stride);
    case GL_VERTEX_ATTRIB_ARRAY_TYPE: return values_one(array->type);
    case GL_VERTEX_ATTRIB_ARRAY_NORMALIZED: return values_one(array->is_normalized);
    case GL_VERTEX_ATTRIB_ARRAY_INTEGER: return values_one(array->is_integer);
    case GL_VERTEX_ATTRIB_ARRAY_DIVISOR: return values_one(array->divisor);
    case GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING: return values_one(buffer_name(array->buffer));
    case GL_CURRENT_VERTEX_ATTRIB:
        REQUIRE_STATE(index || ctx->is_core, "attribute 0 is the vertex, and has no current value",
                      NO_VALUES);
        return values_vec4(ctx->current[attrib]);
    default: raise_bad_enum(ctx, "pname", pname); return NO_VALUES;
    }
}

DEFINE_GETTERS(GetVertexAttrib, attribute_values)
DEFINE_GETTER(GetVertexAttribdv, GLdouble, GL_DOUBLE, attribute_values)

void api_GetVertexAttribIiv(Context *ctx, GLuint index, GLenum pname, GLint *params)
{
    Values values = attribute_values(ctx, index, pname);
    if (values.count && params && pname == GL_CURRENT_VERTEX_ATTRIB)
        memcpy(params, &ctx->current[ATTRIB_GENERIC0 + index], sizeof(Vec4));
    else
        values_store(&values, GL_INT, params);
}

void api_GetVertexAttribIuiv(Context *ctx, GLuint index, GLenum pname, GLuint *params)
{
    api_GetVertexAttribIiv(ctx, index, pname, (GLint *)params);
}

void api_GetVertexAttribPointerv(Context *ctx, GLuint index, GLenum pname, void **pointer)
{
    if (!require_generic(ctx, index))
        return;
    REQUIRE_ENUM(pname, pname == GL_VERTEX_ATTRIB_ARRAY_POINTER);
    if (pointer)
        *pointer = (void *)ctx->array.arrays[ATTRIB_GENERIC0 + index].pointer;
}
