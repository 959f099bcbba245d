/* What the files of pipeline/ share: the context's batch, and the state that goes into it. */
#ifndef PIPELINE_RECORDER_H
#define PIPELINE_RECORDER_H

#include "pipeline/pipeline.h"
#include "pipeline/shaders.h"
#include "work/batch.h"

enum { MAX_OPEN_RUNS = 256, DRAW_COST = 24, REMEMBERED = 32 };

/* The span of some indices in a buffer, while its storage has that serial. */
typedef struct {
    uint64_t serial;
    const void *indices;
    uint32_t count, index_size;
    int64_t restart_index;
    Span span;
} KnownSpan;

/* The immediate-mode draw that glBegin and glEnd are adding to. It stays open from one glEnd to the
 * next glBegin, unless the state changes or something else is drawn. */
typedef struct {
    int corner_count;         /* 0 if there is none */
    unsigned ignored_dirt;    /* DIRTY_MATERIAL, if the vertices carry their materials */
    bool ends_with_primitive; /* its results are due at glEnd, or its primitives are numbered */
    AttribSet layout;         /* what each vertex has */
    GLenum mode;
    uint32_t first_id;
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
    Varyings varyings;
    FragmentProgram program;
    ActiveShaders shaders;
    bool has_target, has_incomplete_texture;
    unsigned needs_of_fragments; /* what decides which values the fixed fragment stage reads */
    bool captures_or_counts, discards; /* as it was when the open draw began */
    bool has_wide_texture;             /* in a unit of the fixed pipeline */
    bool awaits_copy;                  /* one of those is viewed in place for now */
    bool samples_own_depths;           /* in place: see settle_before_writing_depths */
    unsigned batch_number;
    struct {
        const GeometryState *geometry;
        const FragmentState *fragment;
        const Transform *transform;
        const Lights *lights;
        const Materials *materials;
        const Varyings *varyings;
        const FragmentProgram *program;
    } copies;
    const void *held[REMEMBERED]; /* some of what the batch holds, by a hash of the address */
    KnownSpan spans[REMEMBERED];
    int stipple_position;
    void *allocation;

    Batch batch;
};

/* Puts the open immediate-mode draw or rectangles into the batch. Anything else that adds to the
 * batch or finishes it does this first. */
void close_immediate_draw(Context *ctx);
void close_open_commands(Context *ctx);

/* Bring the target, and then the descriptions too, up to date. False if nothing can be drawn. */
bool prepare_target(Context *ctx);
bool prepare_state(Context *ctx);

/* The same, and fills in a draw's state. May finish the batch, freeing its memory. */
bool prepare_draw(Context *ctx, Draw *header);
const FragmentState *copy_fragment_state(Context *ctx);

/* Memory in the batch; NULL, with GL_OUT_OF_MEMORY raised, if there is none. */
void *batch_memory(Context *ctx, size_t size);
void *copy_to_batch(Context *ctx, const void *data, size_t size);

/* Has the batch hold a reference to an object, unless it is known to have one already. `size` is
 * what keeping the object may cost. False, with GL_OUT_OF_MEMORY raised, when memory runs out. */
bool hold_in_batch(Context *ctx, void *object, atomic_int *references,
                   void (*release)(void *object), size_t size);

/* A copy of `header` in the batch, with room for a source for each of `attribs`. */
Draw *new_draw(Context *ctx, const Draw *header, AttribSet attribs);

/* A source that gives every vertex the attribute's current value. Its data is NULL on failure. */
Source current_source(Context *ctx, Attrib attrib);

/* Adds a draw to the batch, or in selection and feedback modes carries it out. */
void submit_draw(Context *ctx, Draw *draw, int primitives);

/* Transform feedback and the counting of primitives. The first may finish the batch. */
static inline bool captures_or_counts(const Context *ctx)
{
    return ctx->capture.is_active || ctx->primitives_generated;
}
bool prepare_capture(Context *ctx);
void add_captured_slots(const Context *ctx, SlotSet *slots);
void capture_primitives_of(Context *ctx, const Draw *draw);

/* From the context's state to the stages'. Those that give false have run out of memory. */
bool describe_geometry(Context *ctx, GeometryState *state);
bool describe_raster_geometry(Context *ctx, GeometryState *state, ActiveShaders *shaders);
/* `wanted` is what later stages read of their outputs. */
bool describe_vertex_shaders(Context *ctx, GeometryState *state, ActiveShaders *shaders,
                             SlotSet wanted);
void describe_transform(const Context *ctx, const GeometryState *state, Transform *transform);
void describe_lights(const Context *ctx, Lights *lights);
bool describe_fragments(Context *ctx, FragmentState *state);
void describe_writing(const Context *ctx, const StageCode *code, FragmentState *state);
void describe_fixed_varyings(const Context *ctx, const FragmentState *state, Varyings *list);
void describe_shader_inputs(const Context *ctx, Varyings *list, FragmentProgram *program);

/* Whether colours must be kept as floats, which the fixed fragment stage cannot do. */
bool needs_wide_colors(const Context *ctx);

/* Fills in the units, which hold references to their texels. May finish the batch. */
void describe_textures(Context *ctx, FragmentState *state);
void release_textures(FragmentState *state);
bool hold_textures(Context *ctx, const FragmentState *state); /* in the batch */

/* CHALKGL_FAST_PATHS=0 takes every fragment the general way, to check the fast paths against it. */
bool avoids_fast_paths(void);

/* An observer wants to know of texture coordinates even where they are of no use. */
static inline AttribSet observed_attribs(const Context *ctx)
{
    return UNLIKELY(ctx->pipeline->batch.observer) ? ATTRIB_BIT(ATTRIB_TEXCOORD0) : 0;
}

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

/* The HAS_ bits of a colour plane's channels, and of those that the colour mask lets through. */
static inline unsigned plane_channels(const Plane *plane)
{
    return plane->image->format->channels & (plane->opaque ? HAS_RGB : HAS_RGBA);
}

static inline unsigned writable_channels(const Context *ctx, int plane)
{
    const bool *mask =
        ctx->color_buffer.color_mask[ctx->pipeline->batch.target.broadcasts ? 0 : plane];
    return mask[0] | mask[1] << 1 | mask[2] << 2 | mask[3] << 3;
}

#endif
