/* From the image units to the samplers that a draw's shaders read. For each draw whose textures or
 * program changed, or that is the first of its batch: call settle_samplers for every stage, and
 * only then make_samplers for each. The target must be up to date. `wanted` has a bit for each
 * element of `list` and `units` that counts. */
#ifndef PIPELINE_SAMPLERS_H
#define PIPELINE_SAMPLERS_H

#include "glsl/stage_code.h"
#include "image/sampler.h"
#include "state/texture.h"

typedef struct {
    const Sampler *const *samplers; /* in the batch's memory, in the list's order */
    unsigned need_lod;              /* a bit for each whose results depend on the level of detail */
    unsigned
        need_each_pixel; /* those that take it from each pixel's own derivatives, not its quad's */
} StageSamplers;

/* If one of the textures is also being drawn to, finishes the batch and returns true. The draw
 * then reads a snapshot, and the next draw needs both calls again even if nothing has changed.
 * Depths that are only tested against need no snapshot, though the batch may be finished. */
bool settle_samplers(Context *ctx, const StageSampler *list, const int *units, unsigned wanted);

/* May finish the batch, if its draws sample the depths of its own target. */
void settle_before_writing_depths(Context *ctx);

/* Never finishes the batch, which holds all that the samplers read. False, with GL_OUT_OF_MEMORY
 * raised, when memory runs out. */
bool make_samplers(Context *ctx, const StageSampler *list, const int *units, unsigned wanted,
                   StageSamplers *made);

/* Fills in all but `one`, `texels` and the levels past the count. It takes no references. */
void describe_sampler(const Context *ctx, const SampledTexture *sampled, Sampler *sampler);
void describe_level(const Sampler *sampler, Image *image, SampledLevel *level);

/* The most samples that filtering takes along a pixel's footprint. */
float anisotropy_of(const SampledTexture *sampled);

/* Whether a unit of the fixed pipeline has an enabled, complete texture that describe_textures
 * cannot express, so that a shader must sample it. */
bool unit_needs_shader(Context *ctx, int unit);

/* A copy or a view for the fixed pipeline, with a reference for the caller. NULL when memory runs
 * out. */
Texels *current_texels(Context *ctx, Texture *texture, const Sampler *sampler);

/* A copy for a shader, or NULL where one would not repay making. */
Texels *copy_to_filter(Texture *texture, const Sampler *sampler);

#endif
