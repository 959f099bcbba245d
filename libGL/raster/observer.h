/* An observer sees what becomes of every vertex, primitive and fragment. While a batch has one,
 * each command is carried out at once, on the caller's thread, with the same pixels as ever. */
#ifndef RASTER_OBSERVER_H
#define RASTER_OBSERVER_H

#include "geometry/draw.h"

typedef struct {
    Vec4 object, clip;
    Vec4 window; /* in pixels, after snapping; depth from 0 to 1; and 1/w */
    Vec4 color;  /* of the front */
    Vec4 normal; /* in object coordinates, if the draw uses it */
    unsigned outcode;
} ObservedVertex;

typedef enum {
    PRIMITIVE_WHOLE,
    PRIMITIVE_CLIPPED, /* crosses a plane */
    PRIMITIVE_OUTSIDE,
    PRIMITIVE_CULLED,
    PRIMITIVE_NO_PIXEL,
    PRIMITIVE_FATES
} PrimitiveFate;

typedef enum {
    FRAGMENT_PASSED,
    FRAGMENT_FAILED_ALPHA,
    FRAGMENT_FAILED_STENCIL,
    FRAGMENT_FAILED_DEPTH,
    FRAGMENT_MASKED, /* by stipple or sample coverage */
    FRAGMENT_FATES
} FragmentFate;

/* Colours, depths and stencil values are as an Image holds them. */
typedef struct {
    int x, y;
    FragmentFate fate;
    uint32_t color, depth;
    uint32_t color_before, color_after; /* in the first colour buffer; the mean of its samples */
    uint32_t stored_depth, stored_stencil;
} ObservedFragment;

typedef struct Observer Observer;
struct Observer {
    void (*begin)(Observer *observer, const Command *command);
    void (*vertex)(Observer *observer, int number, const ObservedVertex *vertex);
    void (*primitive)(Observer *observer, const int corners[3], int count, PrimitiveFate fate);
    void (*fragments)(Observer *observer, const ObservedFragment *fragments, int count);
    void (*end)(Observer *observer, const Command *command);
    bool has_seen_enough; /* the rest of this command's fragments need not be reported */
};

#endif
