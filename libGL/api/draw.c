/* Drawing from vertex arrays, at once or into a display list. */
#include "api/checks.h"
#include "api/lists/record.h"
#include "api/vertex.h"
#include "pipeline/pipeline.h"

/* A draw of any kind. It has `firsts` or, if indexed, `type` and `indices`. */
typedef struct {
    GLenum mode;
    GLsizei draw_count;
    const GLsizei *counts;
    const GLint *firsts;
    GLenum type;
    const void *const *indices;
    bool is_indexed, is_range_reversed;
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

/* Enabled arrays that point nowhere. A program gets away with one that is not in use elsewhere, so
 * they are treated as disabled. False if an array's buffer is mapped. */
static bool survey_arrays(const Context *ctx, AttribSet *readable, AttribSet *unset)
{
    *readable = *unset = 0;
    for (AttribSet set = ctx->array.object->enabled; set; set &= set - 1) {
        Attrib attrib = first_attrib(set);
        const VertexArray *array = &ctx->array.arrays[attrib];
        if (array->buffer && array->buffer->mapped)
            return false;
        *(array->buffer || is_address(array->pointer) ? readable : unset) |= 1u << attrib;
    }
    return true;
}

static const Fault mapped_buffer = {GL_INVALID_OPERATION,
                                    "a buffer object that it reads is mapped"};

ALWAYS_INLINE Fault check_draw(const Context *ctx, const Draw *draw, AttribSet *readable,
                               AttribSet *unset)
{
    if (draw->draw_count < 0)
        return (Fault){GL_INVALID_VALUE, "the number of draws is negative"};
    for (int i = 0; i < draw->draw_count; i++) {
        if (draw->counts[i] < 0)
            return (Fault){GL_INVALID_VALUE, "count is negative"};
        if (!draw->is_indexed && draw->firsts[i] < 0)
            return (Fault){GL_INVALID_VALUE, "first is negative"};
    }
    if (draw->is_range_reversed)
        return (Fault){GL_INVALID_VALUE, "end is less than start"};
    if (draw->mode > GL_POLYGON)
        return (Fault){GL_INVALID_ENUM, "mode is not a kind of primitive"};
    if (draw->is_indexed && !index_size(draw->type))
        return (Fault){GL_INVALID_ENUM,
                       "type must be GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT or GL_UNSIGNED_INT"};
    const Buffer *elements = draw->is_indexed ? ctx->array.object->element_buffer : NULL;
    if (!survey_arrays(ctx, readable, unset) || (elements && elements->mapped))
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
    AttribSet readable, unset;
    Fault fault = check_draw(ctx, draw, &readable, &unset);
    REQUIRE_OR(!fault.code, raise_error(ctx, fault.code, "%s", fault.cause));
    for (int i = 0; i < draw->draw_count; i++) {
        DrawCall call = {
            .mode = draw->mode, .count = draw->counts[i], .instance_count = 1, .arrays = readable};
        if (draw->is_indexed) {
            call.index_type = draw->type;
            call.indices = index_address(ctx, draw, i);
            call.elements = ctx->array.object->element_buffer;
        } else {
            call.first = draw->firsts[i];
        }
        if (call.indices || !draw->is_indexed)
            pipeline_draw(ctx, &call);
    }
}

/* False if the element lies outside a buffer object. */
static bool read_element(const Context *ctx, AttribSet set, uint32_t element, Vec4 *values)
{
    for (; set; set &= set - 1) {
        int attrib = __builtin_ctz(set);
        if (!pipeline_read_array(ctx, attrib, element, &values[attrib]))
            return false;
    }
    return true;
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
    list_open_arrays(ctx, draw->mode, readable);
    bool whole = true;
    for (uint32_t n = 0; whole && n < (uint32_t)draw->counts[i]; n++) {
        uint32_t element = indices ? read_index(indices, draw->type, n) : draw->firsts[i] + n;
        Vec4 values[ARRAY_COUNT];
        whole = read_element(ctx, readable, element, values) && list_array_vertex(ctx, values);
    }
    list_close_arrays(ctx, whole);
}

/* The arrays are read now, not when the list runs (section 5.4). */
static void draw_into_list(Context *ctx, const Draw *draw)
{
    LOCK_BUFFERS(ctx);
    AttribSet readable, unset;
    Fault fault = check_draw(ctx, draw, &readable, &unset);
    REQUIRE_OR(!fault.code, list_append_error(ctx, fault.code, fault.cause));
    list_append_outside_begin(ctx);
    for (int i = 0; i < draw->draw_count && readable & 1u << ATTRIB_POSITION; i++)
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
#define INDEXED(address) .is_indexed = true, .type = type, .indices = (address)

DEFINE_DRAW(DrawArrays, (GLint first, GLsizei count), .draw_count = 1, .counts = &count,
            .firsts = &first)
DEFINE_DRAW(MultiDrawArrays, (const GLint *first, const GLsizei *count, GLsizei drawcount),
            .draw_count = drawcount, .counts = count, .firsts = first)
DEFINE_DRAW(DrawElements, (GLsizei count, GLenum type, const void *indices), .draw_count = 1,
            .counts = &count, INDEXED(&indices))
DEFINE_DRAW(DrawRangeElements,
            (GLuint start, GLuint end, GLsizei count, GLenum type, const void *indices),
            .draw_count = 1, .counts = &count, INDEXED(&indices), .is_range_reversed = end < start)
DEFINE_DRAW(MultiDrawElements,
            (const GLsizei *count, GLenum type, const void *const *indices, GLsizei drawcount),
            .draw_count = drawcount, .counts = count, INDEXED(indices))

/* Hands over the element's attributes, its position last. */
ALWAYS_INLINE Fault send_element(Context *ctx, GLint i, void (*send)(Context *, Attrib, Vec4))
{
    LOCK_BUFFERS(ctx);
    AttribSet readable, unset;
    if (i < 0)
        return (Fault){GL_INVALID_VALUE, "the index is negative"};
    if (!survey_arrays(ctx, &readable, &unset))
        return mapped_buffer;
    Vec4 values[ARRAY_COUNT];
    if (!read_element(ctx, readable, i, values))
        readable = 0;
    while (readable) {
        int attrib = 31 - __builtin_clz(readable);
        send(ctx, attrib, values[attrib]);
        readable ^= 1u << attrib;
    }
    return (Fault){GL_NO_ERROR, NULL};
}

void api_ArrayElement(Context *ctx, GLint i)
{
    Fault fault = send_element(ctx, i, immediate_attribute);
    if (fault.code)
        raise_error(ctx, fault.code, "%s", fault.cause);
}

void save_ArrayElement(Context *ctx, GLint i)
{
    Fault fault = send_element(ctx, i, list_append_attribute);
    if (fault.code)
        list_append_error(ctx, fault.code, fault.cause);
}
