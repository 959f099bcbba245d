/* glBegin and glEnd. Vertices go straight into the batch's memory, and any number of primitives
 * with the same state make one draw. */
#include "pipeline/immediate.h"

#include "pipeline/recorder.h"
#include "state/watcher.h"

#include <string.h>

enum {
    BLOCK_ATTRIBS = 2048, /* how many Vec4s are taken from the batch at a time */
    SPARE_ATTRIBS = ATTRIB_COUNT,
    MOST_CARRIED = 24,
    RECIPROCAL_BITS = 20,
};

static uint32_t vertices_between(const OpenDraw *open, const Vec4 *first, const Vec4 *end)
{
    return (uint32_t)(end - first) * open->attrib_reciprocal >> RECIPROCAL_BITS;
}

void close_immediate_draw(Context *ctx)
{
    OpenDraw *open = &ctx->pipeline->open;
    open->corner_count = 0;
    ctx->immediate.limit = NULL;
    if (open->run_count == 0)
        return;
    AttribSet attribs = open->header.geometry->inputs | (open->layout & observed_attribs(ctx)) |
                        (open->ignored_dirt ? MATERIAL_ATTRIBS : 0);
    Draw *draw = new_draw(ctx, &open->header, attribs);
    Run *runs = batch_memory(ctx, open->run_count * sizeof *runs);
    if (!draw || !runs)
        return;
    int primitives = 0;
    for (int i = 0; i < open->run_count; i++) {
        runs[i] = open->runs[i];
        primitives += (int)(runs[i].end - runs[i].begin);
    }
    draw->runs = runs;
    draw->run_count = open->run_count;
    draw->vertex_count = vertices_between(open, open->vertices, ctx->immediate.next);
    draw->is_dense = draw->is_padded = true;
    uint32_t stride = ctx->immediate.attrib_count * sizeof(Vec4);
    for (Source *source = draw->sources; attribs; attribs &= attribs - 1)
        *source++ =
            (Source){(const char *)(open->vertices +
                                    count_attribs(open->layout & ((attribs & -attribs) - 1))),
                     stride, GL_FLOAT, 4, false};
    submit_draw(ctx, draw, primitives);
}

/* The commonest attributes keep their places, whether or not they are read. */
static int choose_layout(Context *ctx, AttribSet read)
{
    const AttribSet common = ATTRIB_BIT(ATTRIB_TEXCOORD0 + 1) - 1;
    AttribSet layout = read | ((ATTRIB_BIT(64 - __builtin_clzll(read)) - 1) & common);
    ImmediateBuffer *buffer = &ctx->immediate;
    if (layout != ctx->pipeline->open.layout) {
        ctx->pipeline->open.layout = layout;
        for (buffer->attrib_count = 0; layout; layout &= layout - 1)
            buffer->attribs[buffer->attrib_count++] = first_attrib(layout);
    }
    return buffer->attrib_count;
}

/* False if nothing can be drawn. */
static bool open_draw(Context *ctx, GLenum mode, bool carries_materials)
{
    OpenDraw *open = &ctx->pipeline->open;
    ImmediateBuffer *buffer = &ctx->immediate;
    if (!prepare_draw(ctx, &open->header))
        return false;
    const GeometryState *state = open->header.geometry;
    int count = choose_layout(ctx, state->inputs | observed_attribs(ctx) |
                                       (carries_materials ? MATERIAL_ATTRIBS : 0));
    open->ends_with_primitive = state->is_feedback || state->needs_primitive_ids ||
                                captures_or_counts(ctx) || ctx->rasterizer_discard;
    if (!open->block_end ||
        open->block_end - buffer->next < 2 * MOST_CARRIED * count + SPARE_ATTRIBS) {
        buffer->next = batch_memory(ctx, BLOCK_ATTRIBS * sizeof(Vec4));
        open->block_end = buffer->next ? buffer->next + BLOCK_ATTRIBS : NULL;
        if (!buffer->next)
            return false;
    }
    open->vertices = buffer->next;
    open->limit = open->block_end - SPARE_ATTRIBS;
    open->attrib_reciprocal = (1u << RECIPROCAL_BITS) / count + 1;
    open->ignored_dirt = carries_materials ? DIRTY_MATERIAL : 0;
    open->corner_count = corner_count(mode);
    open->run_count = 0;
    return true;
}

void immediate_begin(Context *ctx, GLenum mode)
{
    OpenDraw *open = &ctx->pipeline->open;
    ctx->divert |= DIVERT_INSIDE_BEGIN;
    if (UNLIKELY(ctx->dirty & ~open->ignored_dirt || open->corner_count != corner_count(mode)) &&
        !open_draw(ctx, mode, false))
        return;
    open->mode = mode;
    open->begin = open->first_id = 0;
    open->primitive_start = ctx->immediate.next;
    ctx->immediate.limit = open->limit;
}

ALWAYS_INLINE Run current_run(const Context *ctx)
{
    const OpenDraw *open = &ctx->pipeline->open;
    uint32_t count = primitive_count(
        open->mode, vertices_between(open, open->primitive_start, ctx->immediate.next));
    return (Run){open->mode,  vertices_between(open, open->vertices, open->primitive_start),
                 open->begin, count,
                 count,       open->first_id};
}

void immediate_end(Context *ctx)
{
    OpenDraw *open = &ctx->pipeline->open;
    ctx->divert &= ~DIVERT_INSIDE_BEGIN;
    if (UNLIKELY(!ctx->immediate.limit))
        return;
    ctx->immediate.limit = NULL;
    Run run = current_run(ctx), *last = &open->runs[max_int(open->run_count - 1, 0)];
    if (UNLIKELY(run.end <= run.begin))
        ctx->immediate.next = open->primitive_start;
    else if (open->run_count && last->mode == run.mode && is_independent(run.mode) &&
             last->first + first_element(run.mode, last->end) == run.first)
        last->total = last->end += run.end;
    else
        open->runs[open->run_count++] = run;
    if (UNLIKELY(open->run_count == MAX_OPEN_RUNS || open->ends_with_primitive))
        close_immediate_draw(ctx);
}

/* Ends the open draw in the middle of a primitive, and goes on in a new one. The vertices that are
 * still needed, the first and the last few, are carried over. */
static void continue_in_new_draw(Context *ctx, bool carries_materials)
{
    OpenDraw *open = &ctx->pipeline->open;
    ImmediateBuffer *buffer = &ctx->immediate;
    uint32_t count = vertices_between(open, open->primitive_start, buffer->next);
    Run done = current_run(ctx);
    /* The last part of these differs from the others, so it has to wait for glEnd. */
    if ((done.mode == GL_LINE_LOOP || done.mode == GL_POLYGON ||
         done.mode == GL_TRIANGLE_STRIP_ADJACENCY) &&
        done.end > 0)
        done.end--;
    done.total = INT32_MAX;
    if (done.end > done.begin)
        open->runs[open->run_count++] = done;

    Run rest = {done.mode, 0,         done.end > done.begin ? done.end : done.begin,
                INT32_MAX, INT32_MAX, done.first_id};
    uint32_t dropped = drop_unused_elements(&rest);
    Vec4 carried[MOST_CARRIED][ATTRIB_COUNT];
    for (uint32_t i = 0; i < count - dropped; i++) {
        memcpy(carried[i], ctx->current, sizeof carried[i]);
        const Vec4 *vertex = open->primitive_start + (i ? i + dropped : 0) * buffer->attrib_count;
        for (int k = 0; k < buffer->attrib_count; k++)
            carried[i][buffer->attribs[k]] = vertex[k];
    }
    if (!open_draw(ctx, done.mode, carries_materials))
        return;
    open->begin = rest.begin;
    open->first_id = rest.first_id;
    open->primitive_start = buffer->next;
    for (uint32_t i = 0; i < count - dropped; i++)
        for (int k = 0; k < buffer->attrib_count; k++)
            *buffer->next++ = carried[i][buffer->attribs[k]];
    buffer->limit = open->limit;
}

void immediate_vertex_when_full(Context *ctx, Vec4 position)
{
    if (ctx->immediate.limit)
        continue_in_new_draw(ctx, ctx->pipeline->open.ignored_dirt);
    if (ctx->immediate.limit)
        immediate_store_vertex(ctx, position);
    else if (!(ctx->divert & DIVERT_INSIDE_BEGIN))
        watcher->stray_vertex(ctx);
}

void immediate_material_will_change(Context *ctx)
{
    const OpenDraw *open = &ctx->pipeline->open;
    if (ctx->immediate.limit && !open->ignored_dirt && open->header.geometry->is_lit)
        continue_in_new_draw(ctx, true);
    ctx->dirty |= DIRTY_MATERIAL;
}
