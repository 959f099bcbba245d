/* Shaders read textures in place. The batch holds each image and counts as its reader, so that
 * pipeline_write finishes the batch before it changes one. */
#include "pipeline/samplers.h"

#include "pipeline/recorder.h"
#include "state/buffer.h"
#include "state/error.h"

#include <string.h>

enum {
    MOST_COPIED_TEXELS = 2048 * 1024, /* in a texture's first level */
    MOST_TEXELS_OF_ONE_LEVEL = 1024 * 1024,
    FEW_TEXELS = 128 * 128, /* which cost little to copy */
    MOST_LARGE_COPIES = 3,  /* a texture that needs more is probably replaced for every frame */
    MOST_COPIED_BYTES = 96 << 20, /* in all */
    MOST_HELD_BYTES = 4 << 20,    /* that one texture counts for: it is rarely deleted */
};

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

/* A copy takes twice the texture's memory, and repays it only where several texels are mixed. */
static bool deserves_copy(const Sampler *sampler)
{
    const SampledLevel *first = &sampler->levels[0];
    for (int axis = 0; axis < 2; axis++)
        if (sampler->wrap[axis] == GL_CLAMP || sampler->wrap[axis] == GL_CLAMP_TO_BORDER)
            return false;
    for (int i = 0; i <= sampler->last_level; i++)
        if (sampler->levels[i].image->storage.tiles)
            return false; /* it is drawn to, probably for every frame */
    const Filtering *filtering = &sampler->filtering;
    const int64_t most_texels = sampler->last_level > 0 ? MOST_COPIED_TEXELS
                                : filtering->magnifies_linearly && filtering->minifies_linearly &&
                                        sampler->kind != TEXTURE_RECTANGLE
                                    ? MOST_TEXELS_OF_ONE_LEVEL
                                    : 0;
    return format_is_unorm8(sampler->format) && sampler->axis_count == 2 &&
           first->image->samples == 1 && !sampler->avoids_fast_paths &&
           (int64_t)first->sizes[0] * first->sizes[1] * first->sizes[2] <= most_texels;
}

static bool changes_too_often(Texture *texture, const Sampler *sampler)
{
    const Image *image = sampler->levels[0].image;
    const bool is_new = !texture->texels || texture->texels->serials[0] != image->serial;
    const Rect stale = is_new ? image_area(image) : image->changed;
    if (sampler->last_level > 0 ||
        (int64_t)(stale.right - stale.left) * (stale.top - stale.bottom) <= FEW_TEXELS)
        return false;
    texture->large_copies = min_int(texture->large_copies + 1, MOST_LARGE_COPIES + 1);
    return texture->large_copies > MOST_LARGE_COPIES;
}

/* The results are the same without one, so a copy is given up whenever it is in the way. */
static Texels *copy_to_filter(Texture *texture, const Sampler *sampler)
{
    if (!deserves_copy(sampler))
        return NULL;
    if (texels_are_current(texture->texels, sampler))
        return texture->texels;
    bool has_room = texture->texels ? texture->texels->references == 1
                                    : texels_total_size() < MOST_COPIED_BYTES;
    return has_room && !changes_too_often(texture, sampler) &&
                   texels_update(&texture->texels, sampler)
               ? texture->texels
               : NULL;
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
    }
    return true;
}
