#include "state/arrays.h"

typedef enum { ENABLED, STRIDE, POINTER, BUFFER, TYPE, SIZE, PROPERTY_COUNT } Property;

#define PNAMES(name)                                                                               \
    GL_##name##_ARRAY, GL_##name##_ARRAY_STRIDE, GL_##name##_ARRAY_POINTER,                        \
        GL_##name##_ARRAY_BUFFER_BINDING
#define TYPED_PNAMES(name) PNAMES(name), GL_##name##_ARRAY_TYPE
#define SIZED_PNAMES(name) TYPED_PNAMES(name), GL_##name##_ARRAY_SIZE

static const uint16_t pnames[ARRAY_COUNT][PROPERTY_COUNT] = {
    [ATTRIB_POSITION] = {SIZED_PNAMES(VERTEX)},
    [ATTRIB_COLOR] = {SIZED_PNAMES(COLOR)},
    [ATTRIB_NORMAL] = {TYPED_PNAMES(NORMAL)},
    [ATTRIB_TEXCOORD0] = {SIZED_PNAMES(TEXTURE_COORD)},
    [ATTRIB_EDGE_FLAG] = {PNAMES(EDGE_FLAG)},
    [ATTRIB_SECONDARY_COLOR] = {SIZED_PNAMES(SECONDARY_COLOR)},
    [ATTRIB_FOG_COORD] = {TYPED_PNAMES(FOG_COORD)},
    [ATTRIB_INDEX] = {TYPED_PNAMES(INDEX)},
};

static VertexArray *array_with(Context *ctx, Property property, GLenum pname)
{
    for (int attrib = 0; pname && attrib < ARRAY_COUNT; attrib++)
        if (pnames[attrib][property] == pname)
            return array_of(ctx, attrib);
    return NULL;
}

VertexArray *array_of_capability(Context *ctx, GLenum capability)
{
    return array_with(ctx, ENABLED, capability);
}

VertexArray *array_of_pointer(Context *ctx, GLenum pname)
{
    return array_with(ctx, POINTER, pname);
}

Values array_values(Context *ctx, GLenum pname)
{
    for (Property property = 0; property < PROPERTY_COUNT; property++) {
        const VertexArray *array = array_with(ctx, property, pname);
        if (!array)
            continue;
        const double answers[] = {[ENABLED] = array->enabled,
                                  [STRIDE] = array->stride,
                                  [BUFFER] = buffer_name(array->buffer),
                                  [TYPE] = array->type,
                                  [SIZE] = array->size};
        return values_one(answers[property]);
    }
    return (Values){0};
}

void arrays_assign(ArrayGroup *to, const ArrayGroup *from)
{
    for (int attrib = 0; attrib < ARRAY_COUNT; attrib++)
        buffer_assign(&to->arrays[attrib].buffer, from->arrays[attrib].buffer);
    buffer_assign(&to->array_buffer, from->array_buffer);
    buffer_assign(&to->element_buffer, from->element_buffer);
    *to = *from;
}

void arrays_release(void *group)
{
    static const ArrayGroup empty;
    arrays_assign(group, &empty);
}
