/* Whether a texture is read from its own images or from a copy: see image/texels.h. The results are
 * the same either way. The fixed pipeline's choice comes first, and then the shaders'. */
#include "pipeline/samplers.h"

#include "pipeline/recorder.h"
#include "state/error.h"

enum {
    MOST_COPIED_TEXELS = 2048 * 1024, /* in a texture's first level */
    MOST_TEXELS_OF_ONE_LEVEL = 1024 * 1024,
    FEW_TEXELS = 128 * 128, /* which cost little to copy */
    MOST_LARGE_COPIES = 3,  /* a texture that needs more is probably replaced for every frame */
    MOST_COPIED_BYTES = 96 << 20, /* in all */
    QUIET_BATCHES = 8,
};

static int64_t area_of(Rect rect)
{
    return rect_is_empty(rect) ? 0 : (int64_t)(rect.right - rect.left) * (rect.top - rect.bottom);
}

/* A copy is quicker to filter linearly, but costs as much to make as sampling all of it. So a large
 * texture is viewed in place until it has stayed much the same for a while. */
static bool prefers_view(Pipeline *pipeline, Texels *texels, const Sampler *sampler)
{
    const Image *image = sampler->levels[0].image;
    int layout = sampler->format->layout;
    if (sampler->last_level > 0 || sampler->border ||
        (sampler->kind != TEXTURE_2D && sampler->kind != TEXTURE_RECTANGLE) ||
        (layout != LAYOUT_8888 && layout != LAYOUT_24) || batch_draws_to(&pipeline->batch, image))
        return false;
    int64_t area = area_of(image_area(image));
    if (!sampler->filtering.minifies_linearly && !sampler->filtering.magnifies_linearly)
        return area > FEW_TEXELS || !texels || texels->image;
    if (area <= FEW_TEXELS)
        return false;
    bool is_quiet = area_of(image->changed) <= area / 8;
    if (!texels || texels->image != image) {
        pipeline->awaits_copy = true;
        return !(is_quiet && texels && texels->serials[0] == image->serial);
    }
    if (image->storage.tiles)
        return true; /* it is drawn to, probably for every frame */
    texels->quiet_batches =
        is_quiet ? texels->quiet_batches + (texels->last_batch != pipeline->batch_number) : 0;
    texels->last_batch = pipeline->batch_number;
    pipeline->awaits_copy = true;
    return texels->quiet_batches < QUIET_BATCHES;
}

Texels *current_texels(Context *ctx, Texture *texture, const Sampler *sampler)
{
    if (!texels_are_current(texture->texels, sampler)) {
        bool views = prefers_view(ctx->pipeline, texture->texels, sampler);
        /* Once the batch has let go of a copy, only what changed has to be copied. */
        if (!views && texture->texels && texture->texels->pairs && texture->texels->references > 1)
            pipeline_finish(ctx);
        for (int i = 0; i <= sampler->last_level; i++)
            image_prepare_read(sampler->levels[i].image, image_area(sampler->levels[i].image));
        REQUIRE_MEMORY((views ? texels_view : texels_update)(&texture->texels, sampler), NULL);
        if (views)
            sampler->levels[0].image->changed = (Rect){0};
    }
    texture->texels->references++;
    return texture->texels;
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
    if (sampler->last_level > 0 || area_of(stale) <= FEW_TEXELS)
        return false;
    texture->large_copies = min_int(texture->large_copies + 1, MOST_LARGE_COPIES + 1);
    return texture->large_copies > MOST_LARGE_COPIES;
}

Texels *copy_to_filter(Texture *texture, const Sampler *sampler)
{
    if (!deserves_copy(sampler))
        return NULL;
    if (texels_are_current(texture->texels, sampler))
        return texture->texels;
    /* One that mipmaps need is not worth making again for a single level. */
    const Texels *old = texture->texels;
    if (old ? old->references > 1 || (old->level_count > 1 && sampler->last_level == 0)
            : texels_total_size() >= MOST_COPIED_BYTES)
        return NULL;
    if (!changes_too_often(texture, sampler))
        return texels_update(&texture->texels, sampler) ? texture->texels : NULL;
    texels_release(texture->texels);
    return texture->texels = NULL;
}
