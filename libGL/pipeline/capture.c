/* Transform feedback, and the queries that count primitives. A draw goes through the shaders once
 * for these, at once and on the caller's thread, apart from being recorded for the rasteriser. */
#include "pipeline/recorder.h"

#include "pipeline/buffer_writes.h"
#include "state/programs.h"
#include "support/fpu.h"

static const GlslProgram *captured_program(const Context *ctx)
{
    return ctx->capture.is_active ? capturing_program(ctx) : NULL;
}

void add_captured_slots(const Context *ctx, SlotSet *slots)
{
    const GlslProgram *program = captured_program(ctx);
    for (int i = 0; program && i < program->captured_word_count; i++)
        slots_add(slots, program->captured_words[i].slot);
}

bool prepare_capture(Context *ctx)
{
    LOCK_SHARED_OBJECTS(ctx);
    const GlslProgram *program = captured_program(ctx);
    for (int i = 0; program && i < program->capture_buffer_count; i++) {
        Buffer *buffer = ctx->capture.ranges[i].buffer;
        if (buffer && buffer->storage && !buffer_begin_write(ctx, buffer))
            return false;
    }
    return true;
}

static void describe_capture(const Context *ctx, const GlslProgram *program, Capture *capture)
{
    capture->vertex_room = UINT64_MAX;
    for (int i = 0; i < program->capture_buffer_count; i++) {
        const BufferRange *range = &ctx->capture.ranges[i];
        size_t size = buffer_range_size(range), used = ctx->capture.written[i];
        size_t stride = capture->strides[i] = program->capture_strides[i] * sizeof(uint32_t);
        uint64_t room = size > used && stride ? (size - used) / stride : 0;
        if (room)
            capture->starts[i] = (char *)range->buffer->data + range->offset + used;
        if (stride && room < capture->vertex_room)
            capture->vertex_room = room;
    }
    capture->slot_count = min_int(program->captured_word_count, COUNT_OF(capture->slots));
    for (int i = 0; i < capture->slot_count; i++) {
        const GlslCapturedWord *word = &program->captured_words[i];
        capture->slots[i] = (CapturedSlot){word->slot, word->buffer, word->offset, word->is_float};
    }
}

void capture_primitives_of(Context *ctx, const Draw *draw)
{
    LOCK_SHARED_OBJECTS(ctx);
    const GlslProgram *program = draw->calls ? captured_program(ctx) : NULL;
    Batch *batch = &ctx->pipeline->batch;
    Capture capture = {0};
    if (program)
        describe_capture(ctx, program, &capture);
    FpuMode mode = fpu_enter();
    batch->kernels->capture_draw(batch->workspace, draw, &capture);
    fpu_leave(mode);
    for (int i = 0; i < MAX_CAPTURE_BUFFERS; i++)
        ctx->capture.written[i] += capture.vertex_count * capture.strides[i];
    if (ctx->primitives_generated)
        *ctx->primitives_generated += capture.generated;
    if (ctx->primitives_written)
        *ctx->primitives_written += capture.written;
}
