/* The commands that set up vertex arrays (section 2.8). */
#include "state/arrays.h"

#include "api/checks.h"

#define TYPE_BIT(type) (1u << ((type)-GL_BYTE))

enum {
    REAL_TYPES = TYPE_BIT(GL_FLOAT) | TYPE_BIT(GL_DOUBLE),
    COORDINATE_TYPES = REAL_TYPES | TYPE_BIT(GL_SHORT) | TYPE_BIT(GL_INT),
    COLOR_TYPES = COORDINATE_TYPES | TYPE_BIT(GL_BYTE) | TYPE_BIT(GL_UNSIGNED_BYTE) |
                  TYPE_BIT(GL_UNSIGNED_SHORT) | TYPE_BIT(GL_UNSIGNED_INT),
};

/* The sizes and types of table 2.4. */
typedef struct {
    uint8_t least_size, greatest_size;
    uint16_t types;
} ArrayKind;

static const ArrayKind kinds[ARRAY_COUNT] = {
    [ATTRIB_POSITION] = {2, 4, COORDINATE_TYPES},
    [ATTRIB_COLOR] = {3, 4, COLOR_TYPES},
    [ATTRIB_NORMAL] = {3, 3, COORDINATE_TYPES | TYPE_BIT(GL_BYTE)},
    [ATTRIB_TEXCOORD0] = {1, 4, COORDINATE_TYPES},
    [ATTRIB_EDGE_FLAG] = {1, 1, TYPE_BIT(GL_UNSIGNED_BYTE)},
    [ATTRIB_SECONDARY_COLOR] = {3, 3, COLOR_TYPES},
    [ATTRIB_FOG_COORD] = {1, 1, REAL_TYPES},
    [ATTRIB_INDEX] = {1, 1, COORDINATE_TYPES | TYPE_BIT(GL_UNSIGNED_BYTE)},
};

void api_GetPointerv(Context *ctx, GLenum pname, void **params)
{
    const VertexArray *array = array_of_pointer(ctx, pname);
    REQUIRE_ENUM(pname, array || pname == GL_SELECTION_BUFFER_POINTER ||
                            pname == GL_FEEDBACK_BUFFER_POINTER);
    if (params)
        *params = array                                  ? (void *)array->pointer
                  : pname == GL_SELECTION_BUFFER_POINTER ? ctx->selection.buffer.words
                                                         : ctx->feedback.buffer.words;
}

static void set_client_state(Context *ctx, GLenum array, bool enabled)
{
    VertexArray *found = array_of_capability(ctx, array);
    REQUIRE_ENUM(array, found);
    found->enabled = enabled;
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

static void set_pointer(Context *ctx, Attrib attrib, GLint size, GLenum type, GLsizei stride,
                        const void *pointer)
{
    const ArrayKind *kind = &kinds[attrib];
    REQUIRE_OR(size >= kind->least_size && size <= kind->greatest_size,
               raise_error(ctx, GL_INVALID_VALUE, "size is %d; it must be from %d to %d", size,
                           kind->least_size, kind->greatest_size));
    REQUIRE_ENUM(type, type >= GL_BYTE && type <= GL_DOUBLE && kind->types & TYPE_BIT(type));
    REQUIRE_NOT_NEGATIVE(stride);
    VertexArray *array = array_of(ctx, attrib);
    buffer_assign(&array->buffer, ctx->array.array_buffer);
    array->pointer = pointer;
    array->type = type;
    array->size = size;
    array->stride = stride;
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
    for (int attrib = ATTRIB_EDGE_FLAG; attrib < ARRAY_COUNT; attrib++)
        ctx->array.arrays[attrib].enabled = false;
    uintptr_t address = (uintptr_t)pointer; /* it may be an offset from NULL */
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        array_of(ctx, order[i])->enabled = words[i];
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
