/* Vertex arrays and indices that do not fit the draw, or the shader that reads them. */
#include "explain/explain.h"
#include "explain/warnings/shader_text.h"
#include "explain/watch.h"
#include "pipeline/recorder.h"

#include <stdio.h>

enum { SIZE_OF_STD_VECTOR = 3 * sizeof(void *) };

/* NULL if the vertex shader has none there. */
static const GlslSymbol *attribute_at(const Context *ctx, int location)
{
    const Executable *executable = ctx->programs.stages[STAGE_VERTEX].executable;
    for (int i = 0; executable && i < executable->linked->attribute_count; i++) {
        const GlslAttribute *attribute = &executable->linked->attributes[i];
        if (attribute->location >= 0 && location >= attribute->location &&
            location < attribute->location + attribute->symbol.columns * attribute->symbol.size)
            return &attribute->symbol;
    }
    return NULL;
}

static const char *size_advice(size_t size)
{
    return size == sizeof(void *)
               ? "That is the size of a pointer: give glBufferData the data's size in bytes, not "
                 "sizeof a pointer or an array parameter."
           : size == 0 ? "Call glBufferData while that buffer is bound."
           : size == SIZE_OF_STD_VECTOR
               ? "The count is not in bytes or floats, and glBufferData's size is in bytes: for a "
                 "std::vector that is size() * sizeof(element), not sizeof the vector."
               : "The count is not in bytes or floats, and glBufferData's size is in bytes: check "
                 "both, the stride and the offset.";
}

void explain_array_overrun(const Context *ctx, const VertexArray *array, uint32_t last_element)
{
    if (!ctx->watch || !array->buffer)
        return;
    int location = (int)(array - &ctx->array.arrays[ATTRIB_GENERIC0]);
    const GlslSymbol *symbol = attribute_at(ctx, location);
    uintmax_t offset = (uintptr_t)array->pointer;
    give_warning("array-overrun", ctx->call.caller,
                 "%s draws nothing, because %s %u lies past the end of a buffer object. With "
                 "stride %u and offset %ju, %s%s%s needs %ju bytes, and buffer %u has %zu. %s",
                 ctx->call.function, array->divisor ? "the instances' element" : "vertex",
                 last_element, array->step, offset, symbol ? "`" : "",
                 symbol ? symbol->name : "the array", symbol ? "`" : "",
                 offset + (uintmax_t)last_element * array->step + array->element_size,
                 array->buffer->name, array->buffer->size, size_advice(array->buffer->size));
}

void explain_missing_indices(const Context *ctx, const void *offset, size_t size)
{
    const Buffer *buffer = ctx->array.object->element_buffer;
    if (!ctx->watch || size == 0)
        return;
    if (buffer)
        give_warning("array-indices", ctx->call.caller,
                     "%s draws nothing, because its indices take %zu bytes from offset %ju, and "
                     "element buffer %u has %zu. %s",
                     ctx->call.function, size, (uintmax_t)(uintptr_t)offset, buffer->name,
                     buffer->size,
                     (uintptr_t)offset > buffer->size + (1 << 20)
                         ? "With a buffer bound, the last argument is an offset, not a pointer."
                     : buffer->size > sizeof(void *)
                         ? "Check the count, which is in indices, their type, and glBufferData's "
                           "size, which is in bytes."
                         : size_advice(buffer->size));
    else
        give_warning("array-indices", ctx->call.caller,
                     "%s draws nothing, because there is no GL_ELEMENT_ARRAY_BUFFER. %s",
                     ctx->call.function, ELEMENT_BUFFER_ADVICE);
}

/* Asking whether the program has switches is slow, and the answer for it does not change. */
static void report_disabled(const Context *ctx, AttribSet arrays, int location)
{
    const Executable *executable = ctx->programs.stages[STAGE_VERTEX].executable;
    const VertexArray *array = &ctx->array.arrays[ATTRIB_GENERIC0 + location];
    const char *name = attribute_at(ctx, location)->name;
    bool has_pointer = array->buffer || array->pointer;
    bool is_enabled = ctx->array.object->enabled & ATTRIB_BIT(ATTRIB_GENERIC0 + location);
    if (!uniforms_learn(&ctx->watch->checks.uniforms, FACT_JUDGED,
                        executable->program + 31 * ctx->array.object->name, -1 - location) ||
        message_was_given("array-setup") || (!arrays && message_was_given("array-disabled")))
        return;
    if (!is_in_program(ctx->call.caller))
        return; /* GLUT's shapes choose their own arrays, and only teapots have a texture's */
    char id[64];
    snprintf(id, sizeof id, "array-disabled-%u-%.30s", executable->program, name);
    give_if_needed(
        !arrays || location == 0 || !program_has_switches(executable), id, ctx->call.caller,
        "the vertex shader reads `%s` (location %d), but that array %s in vertex array "
        "object %u, so every vertex gets (0, 0, 0, 1). Call %s%s(%d%s) while the "
        "object is bound.",
        name, location, is_enabled ? "has no buffer" : "is not enabled", ctx->array.object->name,
        is_enabled    ? "glBindBuffer and then "
        : has_pointer ? ""
                      : "glVertexAttribPointer and ",
        is_enabled ? "glVertexAttribPointer" : "glEnableVertexAttribArray", location,
        is_enabled ? ", ..." : "");
}

/* An array in a buffer, as far as the shader reads it. */
typedef struct {
    const VertexArray *array;
    const char *name;
    uint64_t offset, size;
} ReadArray;

#define IN_BYTES "Stride and offset are in bytes: "

static void check_alone(const Context *ctx, const ReadArray *read, const GlslSymbol *symbol)
{
    const VertexArray *array = read->array;
    if (array->step < read->size)
        give_warning(
            "array-layout", ctx->call.caller,
            "the stride of `%s` is %d, but one element takes %d bytes, so they overlap. " IN_BYTES
            "multiply by sizeof(float).",
            read->name, array->stride, array->element_size);
    else if (symbol->scalar != GLSL_FLOAT && !array->is_integer)
        give_warning("array-type", ctx->call.caller,
                     "`%s` is an integer in the shader, but glVertexAttribPointer turns its array "
                     "into floats. Use glVertexAttribIPointer.",
                     read->name);
}

/* `low` starts before `high`. Arrays may share values, as a line's points do with their
 * neighbours, but then their elements line up. */
static bool collide(const ReadArray *low, const ReadArray *high, uint32_t last_vertex)
{
    uint64_t gap = high->offset - low->offset, step = low->array->step;
    if (step != high->array->step)
        return last_vertex >= 2 && gap <= 2 * step;
    if (gap == step) /* interleaved, with the stride of a packed array */
        return last_vertex >= 2 && step == low->array->element_size &&
               low->array->buffer->size ==
                   (last_vertex + 1ull) * (step + high->array->element_size);
    return gap < step &&
           ((gap < low->size && gap + high->size > low->size) || gap + high->size > step);
}

static void check_pair(const Context *ctx, const ReadArray *low, const ReadArray *high,
                       uint32_t last_vertex)
{
    if (low->array->buffer == high->array->buffer && !low->array->divisor &&
        !high->array->divisor && low->offset < high->offset && collide(low, high, last_vertex))
        give_warning("array-layout", ctx->call.caller,
                     "`%s` (%d bytes at offset %ju, stride %d) and `%s` (%d bytes at offset %ju, "
                     "stride %d) overlap in buffer %u. " IN_BYTES "the stride is a whole vertex's "
                     "size, and the offset that of the attributes before.",
                     low->name, low->array->element_size, (uintmax_t)low->offset,
                     low->array->stride, high->name, high->array->element_size,
                     (uintmax_t)high->offset, high->array->stride, low->array->buffer->name);
}

static void check_alignment(const Context *ctx, const ReadArray *read, int array_count)
{
    const VertexArray *array = read->array;
    /* Only a vertex that has bytes or shorts in it too can put a float at an odd place. */
    if (array->type == GL_FLOAT && (read->offset | array->step) % sizeof(float))
        give_if_needed(array_count == 1 && read->offset < array->element_size &&
                           (array->step == array->element_size || read->offset == 0) &&
                           array->buffer->size % array->step != 0,
                       "array-layout", ctx->call.caller,
                       "`%s` is made of floats, but its offset is %ju and its stride %d. " IN_BYTES
                       "multiply by sizeof(float).",
                       read->name, (uintmax_t)read->offset, array->stride);
}

/* A bit for each component. Generic attribute 0 is read as the position. */
static unsigned components_read(const Context *ctx, int location)
{
    const ShaderCall *calls = ctx->pipeline->shaders.calls;
    const Shader *first = calls[ROLE_VERTEX].shader, *rest = calls[ROLE_VERTEX_REST].shader;
    int vector = location ? ATTRIB_GENERIC0 + location : ATTRIB_POSITION;
    return (first ? slots_of_vector(&first->traits.inputs, vector) : 0) |
           (rest ? slots_of_vector(&rest->traits.inputs, vector) : 0);
}

void check_attributes(const Context *ctx, AttribSet arrays, AttribSet constants,
                      uint32_t last_vertex)
{
    ReadArray reads[MAX_GENERIC_ATTRIBS];
    int count = 0;
    AttribSet given = arrays | constants | (arrays >> ATTRIB_POSITION & 1) << ATTRIB_GENERIC0;
    for (int location = 0; location < MAX_GENERIC_ATTRIBS; location++) {
        Attrib attrib = ATTRIB_GENERIC0 + location;
        const VertexArray *array = &ctx->array.arrays[attrib];
        unsigned components = components_read(ctx, location);
        const GlslSymbol *symbol = components ? attribute_at(ctx, location) : NULL;
        if (symbol && !(given & ATTRIB_BIT(attrib)))
            report_disabled(ctx, arrays, location);
        if (!symbol || !(arrays & ATTRIB_BIT(attrib)) || !array->buffer)
            continue;
        int used = min_int(32 - __builtin_clz(components), array->size);
        reads[count] = (ReadArray){array, symbol->name, (uintptr_t)array->pointer,
                                   (uint64_t)array->element_size * used / array->size};
        check_alone(ctx, &reads[count++], symbol);
    }
    for (int i = 0; i < count * count; i++)
        check_pair(ctx, &reads[i / count], &reads[i % count], last_vertex);
    for (int i = 0; i < count; i++)
        check_alignment(ctx, &reads[i], count_attribs(arrays));
}
