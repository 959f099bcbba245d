/* Drawing from vertex arrays, at once or into a display list. */
#include "api/checks.h"
#include "api/draw_checks.h"
#include "api/lists/record.h"
#include "api/vertex.h"
#include "pipeline/pipeline.h"
#include "state/arrays.h"
#include "state/watcher.h"

/* A draw of any kind. It has `firsts` or, if indexed, `type` and `indices`. */
typedef struct {
    GLenum mode;
    GLsizei draw_count;
    const GLsizei *counts;
    const GLint *firsts;
    GLenum type;
    const void *const *indices;
    const GLint *base_vertices; /* or NULL */
    GLsizei instance_count;
    bool is_indexed, is_instanced, is_range_reversed;
} Draw;

typedef struct {
    GLenum code;
    const char *cause;
} Fault;

/* Keeps other contexts from redefining a buffer object while it is read. Most have none to wait
 * for, and draws are too frequent to lock for nothing. */
#define LOCK_BUFFERS(ctx) LOCK_SHARED_OBJECTS_IF(ctx, UNLIKELY(context_shares_objects(ctx)))

static size_t index_size(GLenum type)
{
    return type == GL_UNSIGNED_BYTE    ? 1
           : type == GL_UNSIGNED_SHORT ? 2
           : type == GL_UNSIGNED_INT   ? 4
                                       : 0;
}

/* Not NULL, nor an offset that was meant for a buffer object: the first page is never mapped. */
static bool is_address(const void *pointer)
{
    return (uintptr_t)pointer >= 4096;
}

/* Finds the enabled arrays that point somewhere. A program gets away with one that does not and is
 * not in use elsewhere, so it is treated as disabled. False if an array's buffer is mapped. */
ALWAYS_INLINE bool survey_arrays(const Context *ctx, AttribSet *readable)
{
    const VertexArrayObject *object = ctx->array.object;
    *readable = object->enabled;
    for (AttribSet set = object->enabled; set; set &= set - 1) {
        const VertexArray *array = &object->arrays[first_attrib(set)];
        if (array->buffer && array->buffer->mapped)
            return false;
        if (!array->buffer && !is_address(array->pointer))
            *readable &= ~(set & -set);
    }
    if (*readable & ATTRIB_BIT(ATTRIB_GENERIC0))
        *readable &= ~ATTRIB_BIT(ATTRIB_POSITION);
    return true;
}

static const Fault mapped_buffer = {GL_INVALID_OPERATION,
                                    "a buffer object that it reads is mapped"};

ALWAYS_INLINE Fault check_draw(const Context *ctx, const Draw *draw, AttribSet *readable)
{
    if (draw->draw_count < 0)
        return (Fault){GL_INVALID_VALUE, "the number of draws is negative"};
    if (draw->draw_count &&
        (!draw->counts || !(draw->is_indexed ? (const void *)draw->indices : draw->firsts)))
        return (Fault){GL_INVALID_VALUE, "one of its arrays is NULL"};
    for (int i = 0; i < draw->draw_count; i++) {
        if (draw->counts[i] < 0)
            return (Fault){GL_INVALID_VALUE, "count is negative"};
        if (!draw->is_indexed && draw->firsts[i] < 0)
            return (Fault){GL_INVALID_VALUE, "first is negative"};
    }
    if (draw->instance_count < 0)
        return (Fault){GL_INVALID_VALUE, "the number of instances is negative"};
    if (draw->is_range_reversed)
        return (Fault){GL_INVALID_VALUE, "end is less than start"};
    if (!is_primitive_mode(ctx, draw->mode))
        return (Fault){GL_INVALID_ENUM,
                       draw->mode <= GL_POLYGON ? "the core profile has no quads or polygons"
                       : draw->mode == GL_PATCHES
                           ? "GL_PATCHES needs OpenGL 4.0's tessellation, " BEYOND_CHALKGL
                           : "mode is not a kind of primitive"};
    if (draw->is_indexed && !index_size(draw->type))
        return (Fault){GL_INVALID_ENUM,
                       "type must be GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT or GL_UNSIGNED_INT"};
    if (lacks_array_object(ctx))
        return (Fault){GL_INVALID_OPERATION, NO_ARRAY_OBJECT};
    const Buffer *elements = draw->is_indexed ? ctx->array.object->element_buffer : NULL;
    if (ctx->is_core && draw->is_indexed && !elements && draw->draw_count && draw->counts[0] &&
        !is_address(draw->indices[0]))
        return (Fault){GL_INVALID_OPERATION,
                       "the vertex array object has no GL_ELEMENT_ARRAY_BUFFER"};
    if (!survey_arrays(ctx, readable) || (elements && elements->mapped))
        return mapped_buffer;
    return (Fault){GL_NO_ERROR, NULL};
}

/* NULL if the indices are missing or run past the end of their buffer. */
static const void *index_address(const Context *ctx, const Draw *draw, int i)
{
    const Buffer *buffer = ctx->array.object->element_buffer;
    if (!buffer)
        return is_address(draw->indices[i]) ? draw->indices[i] : NULL;
    size_t offset = (uintptr_t)draw->indices[i], size = draw->counts[i] * index_size(draw->type);
    bool fits = buffer->data && offset <= buffer->size && size <= buffer->size - offset;
    return fits ? buffer->data + offset : NULL;
}

ALWAYS_INLINE void draw_now(Context *ctx, const Draw *draw)
{
    LOCK_BUFFERS(ctx);
    AttribSet readable;
    Fault fault = check_draw(ctx, draw, &readable);
    REQUIRE_OR(!fault.code, raise_error(ctx, fault.code, "%s", fault.cause));
    int instance_count = draw->is_instanced ? draw->instance_count : 1;
    if (!should_draw(ctx, draw->mode) || instance_count == 0)
        return;
    for (int i = 0; i < draw->draw_count; i++) {
        DrawCall call = {.mode = draw->mode,
                         .count = draw->counts[i],
                         .instance_count = instance_count,
                         .arrays = readable};
        if (draw->is_indexed) {
            call.index_type = draw->type;
            call.indices = index_address(ctx, draw, i);
            call.elements = ctx->array.object->element_buffer;
            call.base_vertex = draw->base_vertices ? draw->base_vertices[i] : 0;
        } else {
            call.first = draw->firsts[i];
        }
        if (call.indices || !draw->is_indexed)
            pipeline_draw(ctx, &call);
        else
            watcher->missing_indices(ctx, draw->indices[i], call.count * index_size(draw->type));
    }
}

/* The attributes that these arrays set between glBegin and glEnd. */
static AttribSet attribs_of_arrays(AttribSet arrays)
{
    AttribSet generic = ATTRIB_BIT(ATTRIB_GENERIC0);
    return arrays & generic ? (arrays & ~generic) | ATTRIB_BIT(ATTRIB_POSITION) : arrays;
}

/* For the first instance. False if the element lies outside a buffer object. */
static bool read_element(const Context *ctx, AttribSet arrays, uint32_t element, Vec4 *values)
{
    for (; arrays; arrays &= arrays - 1) {
        Attrib attrib = first_attrib(arrays);
        const VertexArray *array = &ctx->array.arrays[attrib];
        Vec4 *value = &values[attrib == ATTRIB_GENERIC0 ? ATTRIB_POSITION : attrib];
        if (!pipeline_read_array(ctx, attrib, array->divisor ? 0 : element, value))
            return false;
    }
    return true;
}

static bool is_restart(const Context *ctx, uint32_t index)
{
    return ctx->array.restarts && index == ctx->array.restart_index;
}

static uint32_t read_index(const uint8_t *indices, GLenum type, size_t position)
{
    uint16_t half;
    uint32_t word;
    switch (type) {
    case GL_UNSIGNED_BYTE: return indices[position];
    case GL_UNSIGNED_SHORT: memcpy(&half, indices + position * 2, sizeof half); return half;
    default: memcpy(&word, indices + position * 4, sizeof word); return word;
    }
}

static void record_primitive(Context *ctx, const Draw *draw, int i, AttribSet readable)
{
    const void *indices = draw->is_indexed ? index_address(ctx, draw, i) : NULL;
    if (draw->is_indexed && !indices)
        return;
    int64_t base = !indices ? draw->firsts[i] : draw->base_vertices ? draw->base_vertices[i] : 0;
    list_open_arrays(ctx, draw->mode, attribs_of_arrays(readable));
    bool whole = true;
    for (uint32_t n = 0; whole && n < (uint32_t)draw->counts[i]; n++) {
        uint32_t index = indices ? read_index(indices, draw->type, n) : n;
        if (indices && is_restart(ctx, index)) {
            list_close_arrays(ctx, true);
            list_open_arrays(ctx, draw->mode, attribs_of_arrays(readable));
            continue;
        }
        Vec4 values[ARRAY_COUNT];
        whole = base + index >= 0 && read_element(ctx, readable, base + index, values) &&
                list_array_vertex(ctx, values);
    }
    list_close_arrays(ctx, whole);
}

/* The arrays are read now, not when the list runs (section 5.4). */
static void draw_into_list(Context *ctx, const Draw *draw)
{
    REQUIRE_STATE(!draw->is_instanced, "a display list cannot hold an instanced draw");
    LOCK_BUFFERS(ctx);
    AttribSet readable;
    Fault fault = check_draw(ctx, draw, &readable);
    REQUIRE_OR(!fault.code, list_append_error(ctx, fault.code, fault.cause));
    list_append_outside_begin(ctx);
    if (attribs_of_arrays(readable) & ATTRIB_BIT(ATTRIB_POSITION))
        for (int i = 0; i < draw->draw_count; i++)
            record_primitive(ctx, draw, i, readable);
}

#define DEFINE_DRAW(Name, parameters, ...)                                                         \
    void api_##Name(Context *ctx, GLenum mode, WITHOUT_PARENTHESES parameters)                     \
    {                                                                                              \
        draw_now(ctx, &(Draw){.mode = mode, __VA_ARGS__});                                         \
    }                                                                                              \
    void save_##Name(Context *ctx, GLenum mode, WITHOUT_PARENTHESES parameters)                    \
    {                                                                                              \
        draw_into_list(ctx, &(Draw){.mode = mode, __VA_ARGS__});                                   \
    }

/* The parameters that several draws share, and what they set. */
#define ELEMENT_LIST GLsizei count, GLenum type, const void *indices
#define ELEMENT_LISTS                                                                              \
    const GLsizei *count, GLenum type, const void *const *indices, GLsizei drawcount
#define ARRAYS .draw_count = 1, .counts = &count, .firsts = &first
#define ELEMENTS                                                                                   \
    .draw_count = 1, .counts = &count, .is_indexed = true, .type = type, .indices = &indices
#define MANY_ELEMENTS                                                                              \
    .draw_count = drawcount, .counts = count, .is_indexed = true, .type = type, .indices = indices
#define INSTANCES .is_instanced = true, .instance_count = instances

DEFINE_DRAW(DrawArrays, (GLint first, GLsizei count), ARRAYS)
DEFINE_DRAW(DrawArraysInstanced, (GLint first, GLsizei count, GLsizei instances), ARRAYS, INSTANCES)
DEFINE_DRAW(MultiDrawArrays, (const GLint *first, const GLsizei *count, GLsizei drawcount),
            .draw_count = drawcount, .counts = count, .firsts = first)
DEFINE_DRAW(DrawElements, (ELEMENT_LIST), ELEMENTS)
DEFINE_DRAW(DrawElementsBaseVertex, (ELEMENT_LIST, GLint base), ELEMENTS, .base_vertices = &base)
DEFINE_DRAW(DrawElementsInstanced, (ELEMENT_LIST, GLsizei instances), ELEMENTS, INSTANCES)
DEFINE_DRAW(DrawElementsInstancedBaseVertex, (ELEMENT_LIST, GLsizei instances, GLint base),
            ELEMENTS, INSTANCES, .base_vertices = &base)
DEFINE_DRAW(DrawRangeElements, (GLuint start, GLuint end, ELEMENT_LIST), ELEMENTS,
            .is_range_reversed = end < start)
DEFINE_DRAW(DrawRangeElementsBaseVertex, (GLuint start, GLuint end, ELEMENT_LIST, GLint base),
            ELEMENTS, .is_range_reversed = end < start, .base_vertices = &base)
DEFINE_DRAW(MultiDrawElements, (ELEMENT_LISTS), MANY_ELEMENTS)
DEFINE_DRAW(MultiDrawElementsBaseVertex, (ELEMENT_LISTS, const GLint *bases), MANY_ELEMENTS,
            .base_vertices = bases)

/* Hands over the element's attributes, its position last. */
ALWAYS_INLINE Fault send_element(Context *ctx, GLint i, void (*send)(Context *, Attrib, Vec4),
                                 void (*restart)(Context *))
{
    LOCK_BUFFERS(ctx);
    AttribSet readable;
    Vec4 values[ARRAY_COUNT];
    if (is_restart(ctx, i)) {
        restart(ctx);
    } else if (i < 0) {
        return (Fault){GL_INVALID_VALUE, "the index is negative"};
    } else if (!survey_arrays(ctx, &readable)) {
        return mapped_buffer;
    } else if (read_element(ctx, readable, i, values)) {
        for (AttribSet rest = attribs_of_arrays(readable); rest;) {
            Attrib attrib = 63 - __builtin_clzll(rest);
            send(ctx, attrib, values[attrib]);
            rest ^= ATTRIB_BIT(attrib);
        }
    }
    return (Fault){GL_NO_ERROR, NULL};
}

void api_ArrayElement(Context *ctx, GLint i)
{
    Fault fault = send_element(ctx, i, immediate_attribute, api_PrimitiveRestartNV);
    if (fault.code)
        raise_error(ctx, fault.code, "%s", fault.cause);
}

void save_ArrayElement(Context *ctx, GLint i)
{
    Fault fault = send_element(ctx, i, list_append_attribute, save_PrimitiveRestartNV);
    if (fault.code)
        list_append_error(ctx, fault.code, fault.cause);
}
