/* Putting things into the batch: memory, the objects that draws need kept, and the draws
 * themselves. */
#include "pipeline/recorder.h"

#include "state/error.h"
#include "support/fpu.h"

#include <string.h>

enum { PREFETCH_DISTANCE = 1024 }; /* a worker read this memory last, in the batch before */

void close_open_commands(Context *ctx)
{
    Pipeline *pipeline = ctx->pipeline;
    RectangleDraw *rectangles = pipeline->open_rectangles;
    if (pipeline->open.corner_count)
        close_immediate_draw(ctx);
    if (rectangles)
        batch_add(&pipeline->batch, &rectangles->command, DRAW_COST + 2 * rectangles->count);
    pipeline->open_rectangles = NULL;
}

void *batch_memory(Context *ctx, size_t size)
{
    void *memory = arena_take(&ctx->pipeline->batch.memory, size);
    if (UNLIKELY(!memory))
        raise_out_of_memory(ctx);
    for (size_t offset = 0; offset < size && offset < PREFETCH_DISTANCE; offset += MEMORY_ALIGNMENT)
        prefetch_for_writing((uintptr_t)memory + PREFETCH_DISTANCE + offset);
    return memory;
}

void *copy_to_batch(Context *ctx, const void *data, size_t size)
{
    void *copy = batch_memory(ctx, size);
    return copy ? memcpy(copy, data, size) : NULL;
}

bool hold_in_batch(Context *ctx, void *object, atomic_int *references,
                   void (*release)(void *object), size_t size)
{
    const void **remembered =
        &ctx->pipeline->held[((uintptr_t)object * 0x9e3779b1u >> 20) % REMEMBERED];
    if (*remembered == object)
        return true;
    REQUIRE_MEMORY(batch_hold(&ctx->pipeline->batch, object, release, size), false);
    ++*references;
    *remembered = object;
    return true;
}

Draw *new_draw(Context *ctx, const Draw *header, AttribSet attribs)
{
    Draw *draw = batch_memory(ctx, sizeof *draw + count_attribs(attribs) * sizeof(Source));
    if (draw) {
        *draw = *header;
        draw->attribs = attribs;
        draw->sources = (Source *)(draw + 1);
    }
    return draw;
}

Source current_source(Context *ctx, Attrib attrib)
{
    const Vec4 *value = &ctx->current[attrib == ATTRIB_POSITION ? ATTRIB_GENERIC0 : attrib];
    return (Source){copy_to_batch(ctx, value, sizeof *value), 0, GL_FLOAT, 4, 0};
}

static void report_to_context(void *ctx, GLenum token, const WindowVertex *vertices, int count)
{
    feedback_primitive(ctx, token, vertices, count);
}

void submit_draw(Context *ctx, Draw *draw, int primitives)
{
    Pipeline *pipeline = ctx->pipeline;
    Batch *batch = &pipeline->batch;
    if (UNLIKELY(pipeline->captures_or_counts))
        capture_primitives_of(ctx, draw);
    if (UNLIKELY(pipeline->discards))
        return;
    if (UNLIKELY(draw->geometry->is_feedback)) {
        FpuMode mode = fpu_enter();
        batch->kernels->report_draw(batch->workspace, draw,
                                    &(FeedbackSink){report_to_context, ctx});
        fpu_leave(mode);
        return;
    }
    /* The parts of a stippled primitive go one after another, to hand the pattern on. */
    const Run *last = &draw->runs[draw->run_count - 1];
    bool is_stippled_part = draw->geometry->raster.stipples_lines &&
                            (draw->runs[0].begin > 0 || last->end < last->total);
    if (is_stippled_part)
        draw->stipple_position = &pipeline->stipple_position;
    batch_add(batch, &draw->command, DRAW_COST + primitives);
    if (is_stippled_part)
        batch_finish_geometry(batch);
}
