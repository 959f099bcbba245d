/* Drawing from vertex arrays. The program may change them as soon as the call returns. So a small
 * draw copies its part of them, and a large one has all threads read them before it returns. */
#include "pipeline/recorder.h"

#include "state/watcher.h"

#include <string.h>

enum { MOST_BYTES_TO_COPY = 384 << 10, PRIMITIVES_A_PART = 2048, SOURCE_PADDING = sizeof(Vec4) };

_Static_assert(MOST_BYTES_TO_COPY / PRIMITIVES_A_PART + 8 < SPARE_JOBS,
               "a copied draw fits a batch");

typedef struct {
    GLenum mode;
    uint32_t count;
    const void *indices; /* NULL for consecutive vertices */
    int index_size;
    Span span;
    bool knows_span;
} Elements;

static Source array_source(const VertexArray *array)
{
    uintptr_t start = array->buffer ? (uintptr_t)array->buffer->data : 0;
    return (Source){(const char *)(start + (uintptr_t)array->pointer), array->step,
                    (uint16_t)array->type, (uint8_t)array->size, array->is_normalized};
}

static bool array_holds(const VertexArray *array, uint32_t element)
{
    if (!array->buffer)
        return array->pointer;
    uint64_t offset = (uintptr_t)array->pointer, size = array->buffer->size;
    uint64_t end = (uint64_t)element * array->step + array->element_size;
    return offset <= size && end <= size - offset;
}

bool pipeline_read_array(const VertexArray *array, uint32_t element, Vec4 *value)
{
    if (!array_holds(array, element))
        return false;
    Source source = array_source(array);
    *value = source_read(&source, element);
    return true;
}

static void find_span(Elements *elements)
{
    if (!elements->knows_span)
        elements->span =
            kernels_in_use()->index_span(elements->indices, elements->index_size, elements->count);
    elements->knows_span = true;
}

static bool arrays_hold(const Context *ctx, AttribSet enabled, Elements *elements)
{
    for (; enabled; enabled &= enabled - 1) {
        const VertexArray *array = &ctx->array.arrays[first_attrib(enabled)];
        if (array->buffer)
            find_span(elements);
        if (!array_holds(array, elements->span.last))
            return false;
    }
    return true;
}

static size_t span_size(const Source *source, Span span)
{
    return (size_t)(span.last - span.first) * source->stride +
           source->size * type_size(source->type);
}

static bool is_worth_copying(const Context *ctx, AttribSet enabled, Elements *elements)
{
    uint64_t size = (uint64_t)elements->count * elements->index_size;
    if (size > MOST_BYTES_TO_COPY || ctx->render_mode != GL_RENDER)
        return false;
    find_span(elements);
    if (elements->span.last - elements->span.first > 4 * (uint64_t)elements->count + 64)
        return false;
    for (; enabled; enabled &= enabled - 1) {
        Source source = array_source(&ctx->array.arrays[first_attrib(enabled)]);
        size += span_size(&source, elements->span);
    }
    return size <= MOST_BYTES_TO_COPY;
}

/* Points the sources at copies of their spans. Interleaved arrays share one. */
static bool copy_sources(Context *ctx, Source *sources, int count, Span span)
{
    unsigned is_copied = 0;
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

/* A draw with all but its runs. */
static Draw *new_array_draw(Context *ctx, const Elements *elements, AttribSet enabled, bool copies)
{
    Draw header;
    if (!prepare_draw(ctx, &header))
        return NULL;
    Draw *draw = new_draw(ctx, &header, header.geometry->inputs);
    if (!draw)
        return NULL;
    int count = 0;
    for (AttribSet set = draw->attribs; set; set &= set - 1) {
        Attrib attrib = first_attrib(set);
        Source *source = &draw->sources[count++];
        *source = enabled >> attrib & 1 ? array_source(&ctx->array.arrays[attrib])
                                        : current_source(ctx, attrib);
        if (!source->data)
            return NULL;
    }
    draw->indices = elements->indices;
    draw->index_size = elements->index_size;
    if (!copies)
        return draw;
    if (elements->indices) {
        size_t size = (size_t)elements->count * elements->index_size;
        void *indices = batch_memory(ctx, size);
        if (!indices)
            return NULL;
        draw->indices = memcpy(indices, elements->indices, size);
    }
    draw->index_base = elements->span.first;
    draw->vertex_count = elements->span.last - elements->span.first + 1;
    draw->is_padded = true;
    return copy_sources(ctx, draw->sources, count, elements->span) ? draw : NULL;
}

static void draw_elements(Context *ctx, Elements *elements, AttribSet arrays)
{
    uint32_t total = primitive_count(elements->mode, elements->count);
    if (!prepare_state(ctx) || total == 0)
        return;
    if (UNLIKELY(!(arrays & ATTRIB_BIT(ATTRIB_POSITION)))) {
        watcher->missing_vertices(ctx);
        return;
    }
    AttribSet enabled = arrays & ctx->pipeline->geometry.inputs;
    if (!arrays_hold(ctx, enabled, elements)) {
        watcher->array_overrun(ctx, elements->span.last);
        return;
    }
    bool copies = is_worth_copying(ctx, enabled, elements);
    uint32_t first = elements->indices || copies ? 0 : elements->span.first;
    const Draw *model = NULL;
    for (uint32_t begin = 0, end; begin < total; begin = end) {
        end = total - begin > MAX_DRAW_PRIMITIVES ? begin + PRIMITIVES_A_PART : total;
        Draw *draw = model ? new_draw(ctx, model, model->attribs)
                           : new_array_draw(ctx, elements, enabled, copies);
        Run *run = draw ? batch_memory(ctx, sizeof *run) : NULL;
        if (!run)
            break;
        if (model)
            memcpy(draw->sources, model->sources, count_attribs(draw->attribs) * sizeof(Source));
        *run = (Run){elements->mode, first, begin, end, total};
        draw->runs = run;
        draw->run_count = 1;
        draw->is_dense =
            copies && begin == 0 && end == total && draw->vertex_count <= elements->count;
        /* Copies live in the batch, which must then not be finished between the parts. */
        model = copies ? draw : NULL;
        submit_draw(ctx, draw, (int)(end - begin));
    }
    if (!copies)
        batch_finish_geometry(&ctx->pipeline->batch);
}

void pipeline_draw(Context *ctx, const DrawCall *call)
{
    Elements elements = {.mode = call->mode, .count = call->count, .indices = call->indices};
    if (call->index_type) {
        elements.index_size = type_size(call->index_type);
    } else {
        elements.span = (Span){call->first, (uint32_t)call->first + call->count - 1};
        elements.knows_span = true;
    }
    draw_elements(ctx, &elements, call->arrays);
}
