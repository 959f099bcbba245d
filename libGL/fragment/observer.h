/* Sees what becomes of every fragment. */
#ifndef FRAGMENT_OBSERVER_H
#define FRAGMENT_OBSERVER_H

#include "support/base.h"

typedef enum {
    FRAGMENT_PASSED,
    FRAGMENT_FAILED_ALPHA,
    FRAGMENT_FAILED_STENCIL,
    FRAGMENT_FAILED_DEPTH,
    FRAGMENT_MASKED, /* by stipple, sample coverage or a shader's discard */
    FRAGMENT_FATES
} FragmentFate;

/* Colours, depths and stencil values are as a window's images hold them. */
typedef struct {
    int x, y;
    FragmentFate fate;
    bool is_nan; /* a shader gave it such a red, green or blue */
    uint32_t color, depth;
    uint32_t color_before, color_after; /* in the first colour buffer; the mean of its samples */
    uint32_t stored_depth, stored_stencil;
} ObservedFragment;

typedef struct FragmentObserver FragmentObserver;
struct FragmentObserver {
    void (*fragments)(FragmentObserver *observer, const ObservedFragment *fragments, int count);
    bool has_seen_enough; /* the rest of this command's fragments need not be reported */
};

#endif
