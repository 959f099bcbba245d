/* Creating a pipeline, and bringing images up to date. */
#include "pipeline/recorder.h"

#include "state/error.h"

#include <stdlib.h>
#include <string.h>

Pipeline *pipeline_create(void)
{
    /* From the heap, where a program's leak checker looks for pointers, yet mostly left untouched.
     */
    char *memory = memory_zeroed(sizeof(Pipeline) + MEMORY_ALIGNMENT);
    if (!memory)
        return NULL;
    Pipeline *pipeline = (Pipeline *)(memory + -(uintptr_t)memory % MEMORY_ALIGNMENT);
    pipeline->allocation = memory;
    batch_init(&pipeline->batch);
    return pipeline;
}

void pipeline_destroy(Context *ctx)
{
    Pipeline *pipeline = ctx->pipeline;
    if (!pipeline)
        return;
    close_open_commands(ctx);
    batch_destroy(&pipeline->batch);
    shaders_release(&pipeline->shaders);
    release_textures(&pipeline->fragment);
    free(pipeline->allocation);
    ctx->pipeline = NULL;
}

const char *pipeline_instruction_set(void)
{
    return kernels_in_use()->name;
}

int pipeline_thread_count(void)
{
    return workers_thread_count();
}

static void finish(Context *ctx, Image *shown)
{
    Pipeline *pipeline = ctx->pipeline;
    close_open_commands(ctx);
    if (batch_is_empty(&pipeline->batch) && !pipeline->batch.arena.bytes_in_use)
        return;
    if (!batch_finish(&pipeline->batch, shown))
        raise_out_of_memory(ctx);
    pipeline->copies = (__typeof__(pipeline->copies)){0};
    memset(pipeline->held, 0, sizeof pipeline->held);
    shaders_forget(&pipeline->shaders);
    pipeline->open.block_end = NULL;
    /* A window system may finish between glBegin and glEnd: the rest of that primitive is lost. */
    ctx->immediate.next = ctx->immediate.limit = NULL;
    pipeline->batch_number++;
    pipeline->samples_own_depths = false;
    /* The target may be a texture that is in use. */
    if (!pipeline->batch.target.is_window || pipeline->awaits_copy)
        ctx->dirty |= DIRTY_TEXTURE;
}

void pipeline_finish(Context *ctx)
{
    finish(ctx, NULL);
}

void pipeline_finish_frame(Context *ctx, Image *shown)
{
    finish(ctx, shown);
    if (shown)
        image_prepare_read(shown, (Rect){0, 0, shown->width, shown->height});
}

static void finish_drawing_to(Context *ctx, const Image *image)
{
    const Batch *batch = &ctx->pipeline->batch;
    if (batch_draws_to(batch, image))
        finish(ctx, NULL);
}

void pipeline_read(Context *ctx, Image *image, Rect area)
{
    finish_drawing_to(ctx, image);
    image_prepare_read(image, area);
}

void pipeline_write_layers(Context *ctx, Image *image, Rect area, int first_layer, int count)
{
    if (image->readers)
        finish(ctx, NULL);
    finish_drawing_to(ctx, image);
    image_prepare_write_layers(image, area, first_layer, count);
    if (image->kind == IMAGE_TEXTURE)
        ctx->dirty |= DIRTY_TEXTURE;
}

void pipeline_write(Context *ctx, Image *image, Rect area)
{
    pipeline_write_layers(ctx, image, area, 0, image->layers);
}
