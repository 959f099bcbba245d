#include "pipeline/array_sources.h"

#include "state/watcher.h"

#include <string.h>

enum {
    MOST_BYTES_TO_COPY = 384 << 10,
    MOST_BYTES_COUNTED = 4 << 20, /* of one buffer, so that a huge one does not fill every batch */
    SOURCE_PADDING = sizeof(Vec4),
};

static const VertexArray *array_for(const Context *ctx, const ArrayDraw *draw, Attrib attrib)
{
    bool is_generic = attrib == ATTRIB_POSITION && draw->call->arrays & ATTRIB_BIT(ATTRIB_GENERIC0);
    return &ctx->array.arrays[is_generic ? ATTRIB_GENERIC0 : attrib];
}

/* Generic attributes convert signed integers as OpenGL 4.2 and Mesa do, so that 0 stays 0. */
static Source array_source(const Context *ctx, const VertexArray *array)
{
    uintptr_t start = array->buffer ? (uintptr_t)array->buffer->data : 0;
    unsigned reading = (array->is_normalized ? READ_NORMALIZED : 0) |
                       (array >= &ctx->array.arrays[ATTRIB_GENERIC0] ? READ_SYMMETRIC : 0) |
                       (array->is_integer ? READ_INTEGER : 0) | (array->is_bgra ? READ_BGRA : 0);
    return (Source){(const char *)(start + (uintptr_t)array->pointer), array->step,
                    (uint16_t)array->type, (uint8_t)array->size, (uint8_t)reading};
}

static bool array_holds(const VertexArray *array, uint32_t element)
{
    if (!array->buffer)
        return array->pointer;
    uint64_t offset = (uintptr_t)array->pointer, size = array->buffer->size;
    uint64_t end = (uint64_t)element * array->step + array->element_size;
    return offset <= size && end <= size - offset;
}

bool pipeline_read_array(const Context *ctx, Attrib attrib, uint32_t element, Vec4 *value)
{
    const VertexArray *array = &ctx->array.arrays[attrib];
    if (!array_holds(array, element))
        return false;
    Source source = array_source(ctx, array);
    *value = source_read(&source, element);
    return true;
}

/* Its first is past its last if all indices restart. */
static Span span_of_indices(const ArrayDraw *draw)
{
    if (draw->restart_index < 0)
        return kernels_in_use()->index_span(draw->call->indices, draw->index_size,
                                            draw->call->count);
    Span span = {UINT32_MAX, 0};
    for (uint32_t i = 0; i < (uint32_t)draw->call->count; i++) {
        uint32_t index = index_at(draw, i);
        if (index != draw->restart_index)
            span = (Span){index < span.first ? index : span.first,
                          index > span.last ? index : span.last};
    }
    return span;
}

static Span remembered_span(Context *ctx, const ArrayDraw *draw)
{
    const DrawCall *call = draw->call;
    if (!call->elements)
        return span_of_indices(draw);
    uint64_t serial = call->elements->storage->serial;
    KnownSpan *known =
        &ctx->pipeline
             ->spans[((serial + (uintptr_t)call->indices) * 0x9e3779b1u >> 20) % REMEMBERED];
    if (known->serial != serial || known->indices != call->indices ||
        known->count != (uint32_t)call->count || known->index_size != (uint32_t)draw->index_size ||
        known->restart_index != draw->restart_index)
        *known = (KnownSpan){serial,           call->indices,       call->count,
                             draw->index_size, draw->restart_index, span_of_indices(draw)};
    return known->span;
}

/* False if there is no vertex, or one that no array can have. */
static bool find_span(Context *ctx, ArrayDraw *draw)
{
    const DrawCall *call = draw->call;
    Span span = draw->index_size ? remembered_span(ctx, draw)
                                 : (Span){call->first, (uint32_t)call->first + call->count - 1};
    int64_t first = (int64_t)span.first + call->base_vertex,
            last = (int64_t)span.last + call->base_vertex;
    draw->span = (Span){(uint32_t)first, (uint32_t)last};
    draw->knows_span = true;
    return first >= 0 && first <= last && last <= UINT32_MAX;
}

static Span span_of_array(const ArrayDraw *draw, Attrib attrib, const VertexArray *array)
{
    return draw->per_instance >> attrib & 1
               ? (Span){0, (draw->call->instance_count - 1) / array->divisor}
               : draw->span;
}

static size_t span_size(const Source *source, Span span)
{
    return (size_t)(span.last - span.first) * source->stride +
           element_size(source->type, source->size);
}

bool plan_sources(Context *ctx, ArrayDraw *draw)
{
    const DrawCall *call = draw->call;
    const bool has_shader = ctx->pipeline->shaders.codes[STAGE_VERTEX];
    AttribSet given = call->arrays | (call->arrays >> ATTRIB_GENERIC0 & 1) << ATTRIB_POSITION;
    if (UNLIKELY(!has_shader && !(given & ATTRIB_BIT(ATTRIB_POSITION)))) {
        watcher->missing_vertices(ctx);
        return false;
    }
    draw->enabled = given & ctx->pipeline->geometry.inputs;
    bool any_in_buffer = false, all_in_buffers = !draw->index_size || call->elements;
    bool is_streamed = call->elements && call->elements->is_streamed;
    for (AttribSet set = draw->enabled; set; set &= set - 1) {
        const VertexArray *array = array_for(ctx, draw, first_attrib(set));
        draw->per_instance |= has_shader && array->divisor ? set & -set : 0;
        any_in_buffer |= array->buffer != NULL;
        all_in_buffers &= array->buffer != NULL;
        is_streamed |= array->buffer && array->buffer->is_streamed;
    }
    uint64_t size = (uint64_t)call->count * draw->index_size;
    draw->keeping = ARRAYS_BORROWED;
    if (size > MOST_BYTES_TO_COPY && !any_in_buffer)
        return true;
    if (!find_span(ctx, draw))
        return false;
    for (AttribSet set = draw->enabled; set; set &= set - 1) {
        const VertexArray *array = array_for(ctx, draw, first_attrib(set));
        Span span = span_of_array(draw, first_attrib(set), array);
        if (!array_holds(array, span.last)) {
            watcher->array_overrun(ctx, array, span.last);
            return false;
        }
        size += (uint64_t)(span.last - span.first) * array->step + array->element_size;
    }
    if (all_in_buffers && !is_streamed)
        draw->keeping = ARRAYS_HELD;
    else if (size <= MOST_BYTES_TO_COPY && ctx->render_mode == GL_RENDER &&
             draw->span.last - draw->span.first <= 4 * (uint64_t)call->count + 64)
        draw->keeping = ARRAYS_COPIED;
    return true;
}

/* Points the sources at copies of their spans. Interleaved arrays share one. `is_copied` has
 * a bit for each source to pass over. */
static bool copy_sources(Context *ctx, Source *sources, int count, unsigned is_copied, Span span)
{
    for (int i = 0; i < count; i++) {
        if (sources[i].stride == 0 || is_copied >> i & 1)
            continue;
        uintptr_t low = (uintptr_t)sources[i].data, high = low;
        unsigned sharers = 0;
        for (int k = i; k < count; k++) {
            uintptr_t start = (uintptr_t)sources[k].data, own = (uintptr_t)sources[i].data;
            if (sources[k].stride != sources[i].stride || is_copied >> k & 1 ||
                (start > own ? start - own : own - start) >= sources[i].stride ||
                (span.first == span.last && k > i))
                continue;
            uintptr_t end = start + span_size(&sources[k], span);
            low = start < low ? start : low;
            high = end > high ? end : high;
            sharers |= 1u << k;
        }
        char *copy = batch_memory(ctx, high - low + SOURCE_PADDING);
        if (!copy)
            return false;
        memcpy(copy, (const char *)(low + (size_t)span.first * sources[i].stride), high - low);
        is_copied |= sharers;
        for (; sharers; sharers &= sharers - 1) {
            Source *source = &sources[__builtin_ctz(sharers)];
            source->data = copy + ((uintptr_t)source->data - low);
        }
    }
    return true;
}

static bool hold_buffer(Context *ctx, const Buffer *buffer)
{
    BufferStorage *storage = buffer->storage;
    size_t size = storage->size < MOST_BYTES_COUNTED ? storage->size : MOST_BYTES_COUNTED;
    return hold_in_batch(ctx, storage, &storage->references, buffer_storage_release,
                         storage->references > 1 ? 0 : size);
}

static bool fill_sources(Context *ctx, const ArrayDraw *draw, Draw *made)
{
    const bool copies = draw->keeping == ARRAYS_COPIED;
    unsigned apart = 0;
    int count = 0;
    for (AttribSet set = made->attribs; set; set &= set - 1, count++) {
        Attrib attrib = first_attrib(set);
        const VertexArray *array = array_for(ctx, draw, attrib);
        Source *source = &made->sources[count];
        if (!(draw->enabled >> attrib & 1)) {
            if (!(*source = current_source(ctx, attrib)).data)
                return false;
            continue;
        }
        *source = array_source(ctx, array);
        if (draw->keeping == ARRAYS_HELD && !hold_buffer(ctx, array->buffer))
            return false;
        if (draw->per_instance >> attrib & 1) {
            apart |= 1u << count;
            if (copies && !copy_sources(ctx, source, 1, 0, span_of_array(draw, attrib, array)))
                return false;
        } else if (!copies) {
            source->data += (size_t)draw->span.first * source->stride;
        }
    }
    return !copies || copy_sources(ctx, made->sources, count, apart, draw->span);
}

Draw *new_array_draw(Context *ctx, const ArrayDraw *draw)
{
    const DrawCall *call = draw->call;
    Draw header;
    Draw *made =
        prepare_draw(ctx, &header) ? new_draw(ctx, &header, header.geometry->inputs) : NULL;
    if (!made || !fill_sources(ctx, draw, made))
        return NULL;
    made->indices = draw->index_size ? call->indices : NULL;
    made->index_size = draw->index_size;
    made->index_base = draw->span.first - (uint32_t)call->base_vertex;
    made->first_vertex_id = draw->span.first;
    made->vertex_count = draw->knows_span ? draw->span.last - draw->span.first + 1 : 0;
    made->is_padded = draw->keeping != ARRAYS_BORROWED;
    if (draw->index_size && draw->keeping == ARRAYS_COPIED) {
        size_t size = (size_t)call->count * draw->index_size;
        void *indices = batch_memory(ctx, size);
        return indices && (made->indices = memcpy(indices, call->indices, size)) ? made : NULL;
    }
    return draw->index_size && draw->keeping == ARRAYS_HELD && !hold_buffer(ctx, call->elements)
               ? NULL
               : made;
}
