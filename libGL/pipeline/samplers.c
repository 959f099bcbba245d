/* The samplers of a draw's shaders. The batch holds each image and counts as its reader, so that
 * pipeline_write finishes the batch before it changes one. */
#include "pipeline/samplers.h"

#include "pipeline/recorder.h"
#include "state/buffer.h"
#include "state/error.h"

#include <string.h>

enum { MOST_HELD_BYTES = 4 << 20 }; /* that one texture counts for: it is rarely deleted */

/* Deferred shading reads the depths that it tests against. While nothing writes them, that is safe.
 */
static bool only_tests(const Context *ctx, const Image *image)
{
    return image == ctx->pipeline->batch.target.depth.image &&
           !(ctx->depth.enabled && ctx->depth.write_mask);
}

void settle_before_writing_depths(Context *ctx)
{
    if (UNLIKELY(ctx->pipeline->samples_own_depths)) {
        pipeline_finish(ctx);
        ctx->pipeline->samples_own_depths = false;
    }
}

bool settle_samplers(Context *ctx, const StageSampler *list, const int *units, unsigned wanted)
{
    const Batch *batch = &ctx->pipeline->batch;
    if (batch->target.is_window)
        return false;
    LOCK_SHARED_OBJECTS_IF(ctx, context_shares_objects(ctx));
    for (; wanted; wanted &= wanted - 1) {
        int i = __builtin_ctz(wanted);
        const Texture *texture = ctx->texture.units[units[i]].bound[list[i].kind];
        int last = texture_max_level(texture);
        for (int level = texture_base_level(texture); level < MAX_TEXTURE_LEVELS; level++) {
            const Image *image = texture->levels[0][level].image;
            if (image && batch_draws_to(batch, image)) {
                bool needs_snapshot = !only_tests(ctx, image);
                if (needs_snapshot || !ctx->pipeline->samples_own_depths)
                    pipeline_finish(ctx);
                if (needs_snapshot)
                    return true;
            }
            if (!image || level >= last)
                break;
        }
    }
    return false;
}

static void release_sampler(void *object)
{
    const Sampler *sampler = object;
    for (int i = 0; i < sampler->level_count; i++) {
        sampler->levels[i].image->readers--;
        image_release(sampler->levels[i].image);
    }
    texels_release((Texels *)sampler->texels);
}

/* With one reference. NULL when memory runs out. */
static Image *take_snapshot(const Image *image)
{
    Image *copy = image_create(IMAGE_TEXTURE, image->format,
                               (ImageSize){image->width, image->height,
                                           image->layers / image->samples, image->samples > 1});
    for (int layer = 0; copy && layer < image->layers; layer++)
        for (int y = 0; y < image->height; y++)
            memcpy(image_row(copy, layer, y), image_row(image, layer, y),
                   (size_t)image->width * image->format->words * sizeof(uint32_t));
    return copy;
}

static bool hold_images(Context *ctx, Texture *texture, Sampler *sampler)
{
    Batch *batch = &ctx->pipeline->batch;
    const Image *first = sampler->levels[0].image;
    size_t size = first->readers ? 0 : first->mapping_size;
    int count = sampler->level_count;
    sampler->level_count = 0;
    if (!batch_hold(batch, sampler, release_sampler,
                    size < MOST_HELD_BYTES ? size : MOST_HELD_BYTES))
        return false;
    bool has_snapshot = false;
    for (; sampler->level_count < count; sampler->level_count++) {
        SampledLevel *level = &sampler->levels[sampler->level_count];
        image_prepare_read(level->image, image_area(level->image));
        bool is_drawn_to = !batch->target.is_window && batch_draws_to(batch, level->image);
        if (UNLIKELY(is_drawn_to && !only_tests(ctx, level->image))) {
            Image *snapshot = take_snapshot(level->image);
            if (!snapshot)
                return false;
            describe_level(sampler, snapshot, level);
            has_snapshot = true;
        } else {
            image_retain(level->image);
            ctx->pipeline->samples_own_depths |= is_drawn_to;
        }
        level->image->readers++;
    }
    Texels *texels = has_snapshot ? NULL : copy_to_filter(texture, sampler);
    if (texels)
        texels->references++;
    sampler->texels = texels;
    return true;
}

static const Sampler *make_sampler(Context *ctx, const StageSampler *wanted, int unit)
{
    SampledTexture sampled;
    bool is_complete = texture_unit_resolve(&ctx->texture.units[unit], wanted->kind, &sampled);
    int level_count = is_complete ? sampled.last_defined_level - sampled.first_level + 1 : 0;
    Sampler *sampler = batch_memory(ctx, offsetof(Sampler, levels[level_count]));
    if (!sampler)
        return NULL;
    if (is_complete) {
        describe_sampler(ctx, &sampled, sampler);
        if (wanted->has_depth_in_red && format_is_depth(sampled.format) &&
            sampled.texture->parameters.depth_mode == GL_ALPHA)
            sampler->swizzle[0] = sampled.swizzle[3];
    } else {
        memset(sampler, 0, offsetof(Sampler, levels));
        memset(sampler->swizzle, SWIZZLE_ZERO, sizeof sampler->swizzle);
        sampler->swizzle[3] = SWIZZLE_ONE;
    }
    sampler->one = wanted->type == GL_FLOAT ? (RawColor){.floats = {1}}.uints[0] : 1;
    sampler->avoids_fast_paths = avoids_fast_paths();
    if (is_complete && wanted->kind == TEXTURE_BUFFER) {
        BufferStorage *storage = sampled.texture->buffer->storage;
        if (storage && !hold_in_batch(ctx, storage, &storage->references, buffer_storage_release,
                                      storage->size))
            return NULL;
    } else if (is_complete) {
        REQUIRE_MEMORY(hold_images(ctx, sampled.texture, sampler), NULL);
    }
    return sampler;
}

bool make_samplers(Context *ctx, const StageSampler *list, const int *units, unsigned wanted,
                   StageSamplers *made)
{
    const Sampler **samplers = batch_memory(ctx, sizeof(const Sampler *[MAX_STAGE_SAMPLERS]));
    if (!samplers)
        return false;
    LOCK_SHARED_OBJECTS_IF(ctx, context_shares_objects(ctx));
    *made = (StageSamplers){.samplers = samplers};
    for (; wanted; wanted &= wanted - 1) {
        int i = __builtin_ctz(wanted);
        samplers[i] = make_sampler(ctx, &list[i], units[i]);
        if (!samplers[i])
            return false;
        made->need_lod |= (unsigned)samplers[i]->filtering.needs_lod << i;
        made->need_each_pixel |=
            (unsigned)(samplers[i]->kind == TEXTURE_CUBE || samplers[i]->max_anisotropy > 1) << i;
    }
    return true;
}
