/* The commands that set up vertex arrays (section 2.8). */
#include "state/arrays.h"

#include "api/checks.h"
#include "api/vertex.h"

#define TYPE_BIT(type) (1u << ((type)-GL_BYTE))

enum {
    PACKED_TYPES = 1 << 15,
    INTEGER_TYPES = TYPE_BIT(GL_FLOAT) - 1,
    REAL_TYPES = TYPE_BIT(GL_FLOAT) | TYPE_BIT(GL_DOUBLE),
    WIDE_TYPES = REAL_TYPES | TYPE_BIT(GL_SHORT) | TYPE_BIT(GL_INT),
    COORDINATE_TYPES = WIDE_TYPES | TYPE_BIT(GL_HALF_FLOAT) | PACKED_TYPES,
    COLOR_TYPES = COORDINATE_TYPES | INTEGER_TYPES,
};

/* The sizes and types of table 2.5. */
typedef struct {
    uint8_t least_size, greatest_size;
    uint16_t types;
    bool takes_bgra, is_normalized, is_integer;
} ArrayKind;

static const ArrayKind kinds[ATTRIB_GENERIC0] = {
    [ATTRIB_POSITION] = {2, 4, .types = COORDINATE_TYPES},
    [ATTRIB_COLOR] = {3, 4, COLOR_TYPES, .takes_bgra = true, .is_normalized = true},
    [ATTRIB_NORMAL] = {3, 3, COORDINATE_TYPES | TYPE_BIT(GL_BYTE), .is_normalized = true},
    [ATTRIB_TEXCOORD0] = {1, 4, .types = COORDINATE_TYPES},
    [ATTRIB_EDGE_FLAG] = {1, 1, .types = TYPE_BIT(GL_UNSIGNED_BYTE)},
    [ATTRIB_SECONDARY_COLOR] = {3, 3, COLOR_TYPES, .takes_bgra = true, .is_normalized = true},
    [ATTRIB_FOG_COORD] = {1, 1, .types = REAL_TYPES | TYPE_BIT(GL_HALF_FLOAT)},
    [ATTRIB_INDEX] = {1, 1, .types = WIDE_TYPES | TYPE_BIT(GL_UNSIGNED_BYTE)},
};

static void *const *other_pointer(Context *ctx, GLenum pname)
{
    switch (pname) {
    case GL_DEBUG_CALLBACK_FUNCTION: return (void *const *)&ctx->debug.callback;
    case GL_DEBUG_CALLBACK_USER_PARAM: return (void *const *)&ctx->debug.callback_data;
    case GL_SELECTION_BUFFER_POINTER: return ctx->is_core ? NULL : &ctx->selection.buffer.words;
    case GL_FEEDBACK_BUFFER_POINTER: return ctx->is_core ? NULL : &ctx->feedback.buffer.words;
    default: return NULL;
    }
}

void api_GetPointerv(Context *ctx, GLenum pname, void **params)
{
    int attrib = ctx->is_core ? NO_ARRAY : array_of_pointer(ctx, pname);
    void *const *other = other_pointer(ctx, pname);
    REQUIRE_ENUM(pname, attrib != NO_ARRAY || other);
    if (params)
        *params = other ? *other : (void *)ctx->array.arrays[attrib].pointer;
}

static void set_client_state(Context *ctx, GLenum array, bool enabled)
{
    if (array == GL_PRIMITIVE_RESTART_NV) {
        ctx->array.restarts = enabled;
        return;
    }
    int attrib = array_of_capability(ctx, array);
    REQUIRE_ENUM(array, attrib != NO_ARRAY);
    array_set_enabled(ctx, attrib, enabled);
}

void api_EnableClientState(Context *ctx, GLenum array)
{
    set_client_state(ctx, array, true);
}

void api_DisableClientState(Context *ctx, GLenum array)
{
    set_client_state(ctx, array, false);
}

void api_ClientActiveTexture(Context *ctx, GLenum texture)
{
    REQUIRE_ENUM(texture, texture - GL_TEXTURE0 < MAX_TEXTURE_UNITS);
    ctx->array.client_active_texture = texture - GL_TEXTURE0;
}

static bool require_layout(Context *ctx, const ArrayKind *kind, GLint size, GLenum type)
{
    bool is_bgra = size == GL_BGRA && kind->takes_bgra, is_packed = is_packed_vertex_type(type);
    REQUIRE_OR(is_bgra || (size >= kind->least_size && size <= kind->greatest_size),
               raise_error(ctx, GL_INVALID_VALUE, "size is %d; it must be from %d to %d", size,
                           kind->least_size, kind->greatest_size),
               false);
    unsigned bit = is_packed                             ? PACKED_TYPES
                   : type >= GL_BYTE && type <= GL_FIXED ? TYPE_BIT(type)
                                                         : 0;
    REQUIRE_ENUM(type, kind->types & bit, false);
    REQUIRE_STATE(!is_bgra || is_packed || type == GL_UNSIGNED_BYTE,
                  "GL_BGRA needs GL_UNSIGNED_BYTE or a packed type", false);
    REQUIRE_STATE(!is_bgra || kind->is_normalized, "GL_BGRA needs normalized to be true", false);
    REQUIRE_STATE(!is_packed || is_bgra || size == kind->greatest_size,
                  "a packed type needs a size of 4 or GL_BGRA", false);
    return true;
}

static void set_array(Context *ctx, Attrib attrib, const ArrayKind *kind, GLint size, GLenum type,
                      GLsizei stride, const void *pointer)
{
    REQUIRE_STATE(!lacks_array_object(ctx), NO_ARRAY_OBJECT);
    if (!require_layout(ctx, kind, size, type))
        return;
    REQUIRE_NOT_NEGATIVE(stride);
    REQUIRE_STATE(!pointer || ctx->array.array_buffer || !ctx->array.object->name,
                  "no buffer is bound to GL_ARRAY_BUFFER, and a vertex array object cannot point "
                  "into the program's memory");
    VertexArray *array = &ctx->array.arrays[attrib];
    buffer_assign(&array->buffer, ctx->array.array_buffer);
    array->pointer = pointer;
    array->is_normalized = kind->is_normalized;
    array->is_integer = kind->is_integer;
    array_set_layout(array, size, type, stride);
}

static void set_pointer(Context *ctx, Attrib attrib, GLint size, GLenum type, GLsizei stride,
                        const void *pointer)
{
    set_array(ctx, client_attrib(ctx, attrib), &kinds[attrib], size, type, stride, pointer);
}

void api_VertexAttribPointer(Context *ctx, GLuint index, GLint size, GLenum type,
                             GLboolean normalized, GLsizei stride, const void *pointer)
{
    ArrayKind kind = {1, 4, COLOR_TYPES | TYPE_BIT(GL_FIXED), .takes_bgra = true,
                      .is_normalized = normalized};
    if (require_generic(ctx, index))
        set_array(ctx, ATTRIB_GENERIC0 + index, &kind, size, type, stride, pointer);
}

void api_VertexAttribIPointer(Context *ctx, GLuint index, GLint size, GLenum type, GLsizei stride,
                              const void *pointer)
{
    static const ArrayKind kind = {1, 4, INTEGER_TYPES, .is_integer = true};
    if (require_generic(ctx, index))
        set_array(ctx, ATTRIB_GENERIC0 + index, &kind, size, type, stride, pointer);
}

void api_EnableVertexAttribArray(Context *ctx, GLuint index)
{
    if (require_generic(ctx, index))
        array_set_enabled(ctx, ATTRIB_GENERIC0 + index, true);
}

void api_DisableVertexAttribArray(Context *ctx, GLuint index)
{
    if (require_generic(ctx, index))
        array_set_enabled(ctx, ATTRIB_GENERIC0 + index, false);
}

void api_VertexAttribDivisor(Context *ctx, GLuint index, GLuint divisor)
{
    if (require_generic(ctx, index))
        ctx->array.arrays[ATTRIB_GENERIC0 + index].divisor = divisor;
}

void api_PrimitiveRestartIndex(Context *ctx, GLuint index)
{
    ctx->array.restart_index = index;
}

void api_VertexPointer(Context *ctx, GLint size, GLenum type, GLsizei stride, const void *pointer)
{
    set_pointer(ctx, ATTRIB_POSITION, size, type, stride, pointer);
}

void api_ColorPointer(Context *ctx, GLint size, GLenum type, GLsizei stride, const void *pointer)
{
    set_pointer(ctx, ATTRIB_COLOR, size, type, stride, pointer);
}

void api_SecondaryColorPointer(Context *ctx, GLint size, GLenum type, GLsizei stride,
                               const void *pointer)
{
    set_pointer(ctx, ATTRIB_SECONDARY_COLOR, size, type, stride, pointer);
}

void api_TexCoordPointer(Context *ctx, GLint size, GLenum type, GLsizei stride, const void *pointer)
{
    set_pointer(ctx, ATTRIB_TEXCOORD0, size, type, stride, pointer);
}

void api_NormalPointer(Context *ctx, GLenum type, GLsizei stride, const void *pointer)
{
    set_pointer(ctx, ATTRIB_NORMAL, 3, type, stride, pointer);
}

void api_IndexPointer(Context *ctx, GLenum type, GLsizei stride, const void *pointer)
{
    set_pointer(ctx, ATTRIB_INDEX, 1, type, stride, pointer);
}

void api_FogCoordPointer(Context *ctx, GLenum type, GLsizei stride, const void *pointer)
{
    set_pointer(ctx, ATTRIB_FOG_COORD, 1, type, stride, pointer);
}

void api_EdgeFlagPointer(Context *ctx, GLsizei stride, const void *pointer)
{
    set_pointer(ctx, ATTRIB_EDGE_FLAG, 1, GL_UNSIGNED_BYTE, stride, pointer);
}

void api_InterleavedArrays(Context *ctx, GLenum format, GLsizei stride, const void *pointer)
{
    /* Table 2.5, from GL_V2F on. A colour of one word is four bytes. */
    static const Attrib order[] = {ATTRIB_TEXCOORD0, ATTRIB_COLOR, ATTRIB_NORMAL, ATTRIB_POSITION};
    static const uint8_t words_of[][COUNT_OF(order)] = {
        {0, 0, 0, 2}, {0, 0, 0, 3}, {0, 1, 0, 2}, {0, 1, 0, 3}, {0, 3, 0, 3},
        {0, 0, 3, 3}, {0, 4, 3, 3}, {2, 0, 0, 3}, {4, 0, 0, 4}, {2, 1, 0, 3},
        {2, 3, 0, 3}, {2, 0, 3, 3}, {2, 4, 3, 3}, {4, 4, 3, 4}};
    REQUIRE_NOT_NEGATIVE(stride);
    REQUIRE_ENUM(format, format - GL_V2F < COUNT_OF(words_of));
    const uint8_t *words = words_of[format - GL_V2F];
    if (stride == 0)
        stride = (words[0] + words[1] + words[2] + words[3]) * sizeof(float);
    for (int attrib = ATTRIB_EDGE_FLAG; attrib < ATTRIB_GENERIC0; attrib++)
        array_set_enabled(ctx, attrib, false);
    uintptr_t address = (uintptr_t)pointer; /* it may be an offset from NULL */
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        array_set_enabled(ctx, client_attrib(ctx, order[i]), words[i]);
        if (words[i])
            set_pointer(ctx, order[i], words[i] == 1 ? 4 : words[i],
                        words[i] == 1 ? GL_UNSIGNED_BYTE : GL_FLOAT, stride, (const void *)address);
        address += words[i] * sizeof(float);
    }
}

void api_LockArraysEXT(Context *ctx, GLint first, GLsizei count)
{
    REQUIRE_NOT_NEGATIVE(first);
    REQUIRE_VALUE(count, count > 0, "above zero");
    REQUIRE_STATE(!ctx->array.lock_count, "the arrays are already locked");
    ctx->array.lock_first = first;
    ctx->array.lock_count = count;
}

void api_UnlockArraysEXT(Context *ctx)
{
    REQUIRE_STATE(ctx->array.lock_count, "the arrays are not locked");
    ctx->array.lock_first = ctx->array.lock_count = 0;
}
