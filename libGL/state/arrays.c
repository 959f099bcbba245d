#include "state/arrays.h"

#include "geometry/draw.h"

#include <stdlib.h>

typedef enum { ENABLED, STRIDE, POINTER, BUFFER, TYPE, SIZE, PROPERTY_COUNT } Property;

#define PNAMES(name)                                                                               \
    GL_##name##_ARRAY, GL_##name##_ARRAY_STRIDE, GL_##name##_ARRAY_POINTER,                        \
        GL_##name##_ARRAY_BUFFER_BINDING
#define TYPED_PNAMES(name) PNAMES(name), GL_##name##_ARRAY_TYPE
#define SIZED_PNAMES(name) TYPED_PNAMES(name), GL_##name##_ARRAY_SIZE

static const uint16_t pnames[ATTRIB_GENERIC0][PROPERTY_COUNT] = {
    [ATTRIB_POSITION] = {SIZED_PNAMES(VERTEX)},
    [ATTRIB_COLOR] = {SIZED_PNAMES(COLOR)},
    [ATTRIB_NORMAL] = {TYPED_PNAMES(NORMAL)},
    [ATTRIB_TEXCOORD0] = {SIZED_PNAMES(TEXTURE_COORD)},
    [ATTRIB_EDGE_FLAG] = {PNAMES(EDGE_FLAG)},
    [ATTRIB_SECONDARY_COLOR] = {SIZED_PNAMES(SECONDARY_COLOR)},
    [ATTRIB_FOG_COORD] = {TYPED_PNAMES(FOG_COORD)},
    [ATTRIB_INDEX] = {TYPED_PNAMES(INDEX)},
};

static int array_with(const Context *ctx, Property property, GLenum pname)
{
    for (int attrib = 0; pname && attrib < ATTRIB_GENERIC0; attrib++)
        if (pnames[attrib][property] == pname)
            return client_attrib(ctx, attrib);
    return NO_ARRAY;
}

int array_of_capability(const Context *ctx, GLenum capability)
{
    return array_with(ctx, ENABLED, capability);
}

int array_of_pointer(const Context *ctx, GLenum pname)
{
    return array_with(ctx, POINTER, pname);
}

Values array_values(Context *ctx, GLenum pname)
{
    for (Property property = 0; property < PROPERTY_COUNT; property++) {
        int attrib = array_with(ctx, property, pname);
        if (attrib == NO_ARRAY)
            continue;
        const VertexArray *array = &ctx->array.arrays[attrib];
        const double answers[] = {[ENABLED] = ctx->array.object->enabled >> attrib & 1,
                                  [STRIDE] = array->stride,
                                  [BUFFER] = buffer_name(array->buffer),
                                  [TYPE] = array->type,
                                  [SIZE] = array->is_bgra ? GL_BGRA : array->size};
        return values_one(answers[property]);
    }
    return NO_VALUES;
}

void array_set_layout(VertexArray *array, int size, GLenum type, int stride)
{
    array->is_bgra = size == GL_BGRA;
    array->size = array->is_bgra ? 4 : size;
    array->type = type;
    array->stride = stride;
    array->element_size = is_packed_vertex_type(type) ? 4 : array->size * type_size(type);
    array->step = stride ? stride : array->element_size;
}

void vertex_arrays_init(VertexArrayObject *object, GLuint name)
{
    static const uint8_t other_sizes[ARRAY_COUNT] = {[ATTRIB_NORMAL] = 3,
                                                     [ATTRIB_SECONDARY_COLOR] = 3,
                                                     [ATTRIB_FOG_COORD] = 1,
                                                     [ATTRIB_INDEX] = 1,
                                                     [ATTRIB_EDGE_FLAG] = 1};
    *object = (VertexArrayObject){.name = name};
    for (int attrib = 0; attrib < ARRAY_COUNT; attrib++)
        array_set_layout(&object->arrays[attrib], other_sizes[attrib] ? other_sizes[attrib] : 4,
                         attrib == ATTRIB_EDGE_FLAG ? GL_UNSIGNED_BYTE : GL_FLOAT, 0);
}

void vertex_arrays_assign(VertexArrayObject *to, const VertexArrayObject *from)
{
    for (int attrib = 0; attrib < ARRAY_COUNT; attrib++) {
        buffer_assign(&to->arrays[attrib].buffer, from->arrays[attrib].buffer);
        to->arrays[attrib] = from->arrays[attrib];
    }
    buffer_assign(&to->element_buffer, from->element_buffer);
    to->enabled = from->enabled;
}

void vertex_arrays_empty(VertexArrayObject *object)
{
    for (int attrib = 0; attrib < ARRAY_COUNT; attrib++)
        buffer_assign(&object->arrays[attrib].buffer, NULL);
    buffer_assign(&object->element_buffer, NULL);
}

void vertex_arrays_destroy(void *object)
{
    vertex_arrays_empty(object);
    free(object);
}
