/* Turns the fuzzer's bytes into arguments. Values are wild, but a pointer always leads to as much
 * memory as the call and the pixel store say it does. */
#ifndef GL_VALUES_H
#define GL_VALUES_H

#include "state/context.h"

#include <math.h>
#include <string.h>

enum { MAX_EXTENT = 20, VECTOR_LENGTH = 32, MEMORY_SIZE = 2 << 20 };

typedef enum { ELEMENT_INTEGER, ELEMENT_FLOAT, ELEMENT_DOUBLE } Element;

static const uint8_t *input, *input_end;
static int calls_in_open_list;

/* Programs' memory: what is written, images, vertex arrays, other arguments, and small numbers. */
static _Alignas(16) uint8_t results[MEMORY_SIZE], images[MEMORY_SIZE], vectors[1 << 16];
static float vertices[4 * MAX_EXTENT * MAX_EXTENT];
static GLint small_numbers[2 * MAX_EXTENT];

static GLenum next_known_enum(void);

static unsigned next_byte(void)
{
    return input < input_end ? *input++ : 0;
}

#define NEXT_OF(array) (&(array)[next_byte() % COUNT_OF(array)])

static unsigned next_short(void)
{
    unsigned low = next_byte();
    return next_byte() << 8 | low;
}

static GLbitfield next_mask(void)
{
    unsigned low = next_short();
    return low & 0x80 ? next_short() << 16 | low : low & 1 ? low : low & 0x4700;
}

static GLenum next_enum(const GLenum *likely, size_t count)
{
    unsigned byte = next_byte();
    if (byte >= 240)
        return byte == 255 ? next_mask() : next_known_enum();
    return likely[(count > 240 ? next_byte() * 240 + byte : byte) % count];
}

static GLint next_int(void)
{
    static const GLint wild[] = {INT32_MIN, INT32_MIN + 1, INT32_MAX, INT32_MAX - 1, -1,   -7,
                                 255,       256,           8191,      8192,          8193, 65536,
                                 -65536,    1 << 24,       1 << 30,   -(1 << 30)};
    unsigned byte = next_byte();
    return byte < 128   ? (GLint)byte % 4
           : byte < 200 ? (GLint)byte - 128
           : byte < 232 ? wild[byte % COUNT_OF(wild)]
                        : (GLint)next_known_enum();
}

static double next_real(void)
{
    static const double wild[] = {NAN,   INFINITY, -INFINITY, 3e38, -3e38, 1e-40, 1e-20,  1e-6,
                                  1e300, 1e9,      -1e9,      1e5,  -0.0,  180,   0x1p31, 255};
    unsigned byte = next_byte();
    return byte < 176   ? (int8_t)(byte % 2 ? byte / 2 : -byte / 2) / 64.0
           : byte < 208 ? byte - 176
           : byte < 240 ? wild[byte % COUNT_OF(wild)]
                        : next_known_enum();
}

static GLint next_extent(void)
{
    unsigned byte = next_byte();
    return byte < 250 ? (GLint)byte % MAX_EXTENT : byte == 255 ? INT32_MIN : -1;
}

/* Small, or beyond every limit. */
static GLint next_size(void)
{
    unsigned byte = next_byte();
    return byte < 128   ? 1 << byte % 5
           : byte < 250 ? next_extent()
                        : INT32_MAX - (GLint)(byte % 3) * 0x3fffffff / 2;
}

static GLsizeiptr next_buffer_size(void)
{
    unsigned byte = next_byte();
    return byte < 253 ? byte * 8 : byte == 253 ? INTPTR_MAX : -1;
}

/* One of known `size` is put at the end of its memory, where ASan sees any read beyond it. */
static const void *next_vector(Element element, size_t size)
{
    uint8_t *start = size ? vectors + sizeof vectors - size : vectors;
    size_t step = element == ELEMENT_DOUBLE ? sizeof(double) : 4;
    size_t end = size && size <= 16 * step ? size : step * (4 + next_byte() % VECTOR_LENGTH);
    for (size_t at = 0; at < end; at += step) {
        union {
            GLint integer;
            float single;
            double real;
        } value;
        if (element == ELEMENT_INTEGER)
            value.integer = next_int();
        else if (element == ELEMENT_FLOAT)
            value.single = next_real();
        else
            value.real = next_real();
        memcpy(start + at, &value, end - at < step ? end - at : step);
    }
    return start;
}

static void *next_offset(void)
{
    return (void *)(intptr_t)next_int();
}

static void *next_pixels(bool written)
{
    const PixelState *pixel = &context_current()->pixel;
    if (written ? pixel->pack.buffer : pixel->unpack.buffer)
        return next_offset();
    return written ? results : next_byte() == 255 ? NULL : images;
}

static const void *next_array(void)
{
    if (context_current()->array.array_buffer)
        return next_offset();
    unsigned byte = next_byte();
    return byte == 255 ? NULL : vertices + byte % MAX_EXTENT;
}

/* Only arrays in buffer objects can take any index. */
static void disable_client_arrays(void)
{
    VertexArrayObject *object = context_current()->array.object;
    for (int attrib = 0; attrib < ARRAY_COUNT; attrib++)
        if (!object->arrays[attrib].buffer)
            object->enabled &= ~ATTRIB_BIT(attrib);
}

static GLint next_element(void)
{
    if (next_byte() < 224)
        return next_extent();
    disable_client_arrays();
    return next_int();
}

static const void *next_indices(void)
{
    if (!context_current()->array.object->element_buffer)
        return small_numbers + next_byte() % MAX_EXTENT;
    disable_client_arrays();
    return next_offset();
}

static const void *const *next_index_lists(void)
{
    static const void *lists[MAX_EXTENT];
    lists[0] = next_indices();
    for (int i = 1; i < MAX_EXTENT; i++)
        lists[i] = lists[0];
    return lists;
}

static const GLint *next_extents(void)
{
    return small_numbers + next_byte() % MAX_EXTENT;
}

/* A list that calls itself twice would run 2^64 times, so each list makes one call at most. */
static bool may_call_list(void)
{
    return !context_current()->list.builder || calls_in_open_list++ == 0;
}

static GLuint next_called_list(void)
{
    return may_call_list() ? next_int() : 0;
}

static GLsizei next_call_count(void)
{
    GLsizei count = next_extent();
    return context_current()->list.builder ? min_int(count, may_call_list()) : count;
}

#endif
