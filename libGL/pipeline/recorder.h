/* What the files of pipeline/ share: the context's batch, and the state that goes into it. */
#ifndef PIPELINE_RECORDER_H
#define PIPELINE_RECORDER_H

#include "pipeline/pipeline.h"
#include "work/batch.h"

enum { MAX_OPEN_RUNS = 256, DRAW_COST = 24 };

/* The immediate-mode draw that glBegin and glEnd are adding to. It stays open from one glEnd to the
 * next glBegin, unless the state changes or something else is drawn. */
typedef struct {
    int corner_count;      /* 0 if there is none */
    unsigned ignored_dirt; /* DIRTY_MATERIAL, if the vertices carry their materials */
    GLenum mode;
    uint32_t begin; /* how many of this primitive's parts went into earlier draws */
    Vec4 *vertices, *primitive_start, *limit, *block_end;
    uint32_t attrib_reciprocal; /* for dividing by the number of attributes */
    int run_count;
    Draw header;
    Run runs[MAX_OPEN_RUNS];
} OpenDraw;

struct Pipeline {
    OpenDraw open;
    RectangleDraw *open_rectangles; /* likewise; not yet in the batch */

    /* The state as last described, and its copies in the batch: NULL where there is none yet. */
    GeometryState geometry;
    FragmentState fragment;
    bool has_target, has_incomplete_texture;
    struct {
        const GeometryState *geometry;
        const FragmentState *fragment;
        const Transform *transform;
        const Lights *lights;
        const Materials *materials;
    } copies;
    const void *last_held;
    int stipple_count;
    void *allocation;

    Batch batch;
};

/* Puts the open immediate-mode draw or rectangles into the batch. Anything else that adds to the
 * batch or finishes it does this first. */
void close_immediate_draw(Context *ctx);
void close_open_commands(Context *ctx);

/* Brings the target and the descriptions up to date. False if nothing can be drawn. */
bool prepare_state(Context *ctx);

/* The same, and fills in a draw's state. May finish the batch, freeing its memory. */
bool prepare_draw(Context *ctx, Draw *header);
const FragmentState *copy_fragment_state(Context *ctx);

/* Memory in the batch; NULL, with GL_OUT_OF_MEMORY raised, if there is none. */
void *batch_memory(Context *ctx, size_t size);

/* A copy of `header` in the batch, with room for a source for each of `attribs`. */
Draw *new_draw(Context *ctx, const Draw *header, AttribSet attribs);

/* A source that gives every vertex the attribute's current value. Its data is NULL on failure. */
Source current_source(Context *ctx, Attrib attrib);

/* Adds a draw to the batch, or in selection and feedback modes carries it out. */
void submit_draw(Context *ctx, Draw *draw, int primitives);

/* From the context's state to the stages'. */
void describe_geometry(const Context *ctx, GeometryState *state);
void describe_raster_geometry(const Context *ctx, GeometryState *state);
void describe_transform(const Context *ctx, const GeometryState *state, Transform *transform);
void describe_lights(const Context *ctx, Lights *lights);
void describe_fragments(const Context *ctx, FragmentState *state);

/* Fills in the units, which hold references to their texels. May finish the batch. */
void describe_textures(Context *ctx, FragmentState *state);
void release_textures(FragmentState *state);

static inline Rect scissor_box(const Context *ctx)
{
    const Target *target = &ctx->pipeline->batch.target;
    const ScissorGroup *scissor = &ctx->scissor;
    Rect whole = {0, 0, target->width, target->height};
    if (!scissor->enabled)
        return whole;
    return rect_intersection(whole,
                             rect_at(scissor->x, scissor->y, scissor->width, scissor->height));
}

/* The bits of a colour buffer's pixels that may be written. */
static inline uint32_t color_write_mask(const Context *ctx)
{
    const bool *mask = ctx->color_buffer.color_mask[0];
    if (ctx->pipeline->batch.target.indexed)
        return (ctx->color_buffer.index_mask & INDEX_MAX) == INDEX_MAX
                   ? UINT32_MAX
                   : ctx->color_buffer.index_mask & INDEX_MAX;
    return (mask[0] ? 0xff0000 : 0) | (mask[1] ? 0xff00 : 0) | (mask[2] ? 0xff : 0) |
           (mask[3] ? 0xff000000 : 0);
}

#endif
