/* One frame, as the inspector's page gets it. page/frame.js reads these formats. */
#ifndef EXPLAIN_INSPECTOR_RECORDING_H
#define EXPLAIN_INSPECTOR_RECORDING_H

#include "explain/draw_outcome.h"
#include "explain/inspector/store.h"
#include "explain/source_line.h"
#include "state/context.h"

enum { MOST_CANVASES = 32 };

/* A colour buffer that the frame draws in, with its depth buffer. Layers lie one above another. */
typedef struct {
    uint64_t serial; /* of its first image */
    int first_layer, layers;
    int width, height; /* of a layer */
    bool is_window, has_color, has_depth, is_multisampled;
    size_t first_patch, last_patch; /* in `patches`; the second only if the frame was cut */
    bool has_last_patch;
} Canvas;

typedef enum { STEP_DRAW, STEP_PIXELS, STEP_CLEAR, STEP_PICTURE } StepKind;

typedef struct {
    StepKind kind;
    const char *function;
    GLenum mode;
    Origin origin;
    const void *callers[MOST_CALLERS];
    unsigned long call_number;
    int canvas;
    Tally tally;
    uint32_t cleared; /* a bit for each CLEAR_ kind */
    bool tests_depth, writes_depth, writes_color;
    uint8_t depth_comparison;
    bool has_vertex_shader, may_discard;

    /* Where its part of each stream starts; it ends where the next step's starts. */
    size_t changes, shading, views, vertices, primitives, fragments, patches;
} Step;

/* A fragment is a count of these flags above its fate; its pixel's number and its depth, as
 * differences from the step's previous fragment; and then the values that the flags name. */
enum {
    FRAGMENT_HAS_COLOR = 1 << 3,   /* else the previous one's */
    FRAGMENT_HAS_RESULT = 1 << 4,  /* else the pixel takes that colour */
    FRAGMENT_HAS_STENCIL = 1 << 5, /* the value that it was tested against */
    FRAGMENT_HAS_PLANES = 1 << 6,  /* where `inputs` has them; else the previous one's */
    FRAGMENT_IS_UNSHADED = 1 << 7,
};

enum { CLEAR_COLOR, CLEAR_DEPTH, CLEAR_STENCIL };

/* A patch is counts for left, bottom, width, height and these flags; then, for each flag, the rows
 * from the bottom as runs: a length, and a difference from the previous run's value. */
enum { PATCH_HAS_COLORS = 1 << CLEAR_COLOR, PATCH_HAS_DEPTHS = 1 << CLEAR_DEPTH };

typedef struct {
    long number;
    const char *cut_by; /* the limit that was reached, in words; or NULL */
    int canvas_count;
    Canvas canvases[MOST_CANVASES];
    Bytes steps;      /* of Step */
    Bytes changes;    /* JSON: see state_write_changes */
    Bytes views;      /* floats: the modelview and projection matrices, viewport and depth range */
    Bytes vertices;   /* 4 floats object, 4 clip, 3 window; words: colour, outcode,
                       * place in `inputs`, and how many its geometry shader emitted before it */
    Bytes primitives; /* words: three of the step's vertices, then corners | fate << 8 */
    Bytes fragments, patches;

    /* For shaders: see shading.h. */
    Bytes shadings, codes; /* JSON, for each step and for each linked stage */
    Bytes held_codes;      /* a reference to each of those stages */
    Bytes inputs;
    Store constants, texels;

    ObservedFragment last_fragment; /* of the last step, with its row in the canvas */
    uint32_t last_planes;
} Recording;

static inline size_t recording_step_count(const Recording *recording)
{
    return recording->steps.size / sizeof(Step);
}

static inline Step *recording_step(const Recording *recording, size_t index)
{
    return (Step *)recording->steps.data + index;
}

/* How many of a target's layers its canvas has. */
int canvas_layers(const Target *target);

size_t recording_size(const Recording *recording); /* texels apart */
bool recording_is_whole(const Recording *recording);
void recording_free(Recording *recording);

/* Adds what the target holds within `area`. No drawing may be pending. */
void recording_add_patch(Recording *recording, const Context *ctx, const Target *target, Rect area,
                         unsigned contents);

/* These add to the last step. */
void recording_add_view(Recording *recording, const Context *ctx);
void recording_add_geometry(Recording *recording, const Context *ctx, const Survey *survey,
                            const VertexOrigins *origins);
void recording_add_fragments(Recording *recording, const Context *ctx, const Survey *survey,
                             const ObservedFragment *fragments, int count);

/* False, with errno set, if the file cannot be written. */
bool page_write(const Recording *recording, const char *path);

#endif
