/* Sees what becomes of every fragment. */
#ifndef FRAGMENT_OBSERVER_H
#define FRAGMENT_OBSERVER_H

#include "image/format.h"

typedef enum {
    FRAGMENT_PASSED,
    FRAGMENT_FAILED_ALPHA,
    FRAGMENT_FAILED_STENCIL,
    FRAGMENT_FAILED_DEPTH,
    FRAGMENT_MASKED, /* by stipple, sample coverage or a shader's discard */
    FRAGMENT_FATES
} FragmentFate;

/* A primitive's column of its packet: see fragment/rows.h. */
typedef struct {
    const int32_t *column;
    int stride;
    bool is_perspective; /* or else it has no rows for q */
} ObservedPlanes;

static inline int32_t observed_row(const ObservedPlanes *planes, int row)
{
    return planes->column[(ptrdiff_t)row * planes->stride];
}

/* Colours, depths and stencil values are as a window's images hold them. */
typedef struct {
    int x, y, layer;
    FragmentFate fate;
    bool is_nan; /* a shader gave it such a red, green or blue */
    uint32_t color, depth;
    uint32_t color_before, color_after; /* in the first colour buffer; the mean of its samples */
    uint32_t stored_depth, stored_stencil;
    bool is_shaded;               /* it has no colour if a test came first and failed */
    const ObservedPlanes *planes; /* good only during the call; the same for all in it */
} ObservedFragment;

/* A pixel of any colour format, as bytes. An integer counts as a byte's value. */
static inline uint32_t observed_wide_color(const Format *format, const uint32_t *pixel)
{
    RawColor color = format_unpack(format, pixel);
    for (int c = 0; c < 4 && format_is_integer(format); c++)
        color.floats[c] = (float)color.ints[c] / 255;
    return format_pack(&formats[FORMAT_RGBA8], color).words[0];
}

static inline uint32_t observed_float_depth(uint32_t bits)
{
    return format_pack(&formats[FORMAT_DEPTH24], (RawColor){.uints = {bits}}).words[0];
}

typedef struct FragmentObserver FragmentObserver;
struct FragmentObserver {
    void (*fragments)(FragmentObserver *observer, const ObservedFragment *fragments, int count);
    bool has_seen_enough; /* the rest of this command's fragments need not be reported */
};

#endif
