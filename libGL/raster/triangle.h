/* Measures of a vector of triangles in window coordinates, which culling and set-up share. */
#ifndef RASTER_TRIANGLE_H
#define RASTER_TRIANGLE_H

#include "raster/primitives.h"
#include "raster/state.h"
#include "simd/functions.h"

/* Pixels left <= x < right and bottom <= y < top. */
typedef struct {
    Ints left, bottom, right, top;
} Boxes;

typedef struct {
    Ints x, y; /* in subpixels */
    Floats depth, inverse_w;
} Corners;

ALWAYS_INLINE Corners window_corners(ValueColumn *values, const int32_t *vertices)
{
    Vectors window = gather_vectors(values[VALUE_WINDOW], vertices, sizeof(Vec4));
    return (Corners){(Ints)window.c[0], (Ints)window.c[1], window.c[2], window.c[3]};
}

/* The first pixel whose centre is not before that position. */
ALWAYS_INLINE Ints first_pixel_from(Ints subpixels)
{
    return (subpixels + (SUBPIXELS - 1)) >> SUBPIXEL_BITS;
}

ALWAYS_INLINE Boxes boxes_within(Boxes boxes, Rect limit)
{
    return (Boxes){maximum_int(boxes.left, splat_int(limit.left)),
                   maximum_int(boxes.bottom, splat_int(limit.bottom)),
                   minimum_int(boxes.right, splat_int(limit.right)),
                   minimum_int(boxes.top, splat_int(limit.top))};
}

ALWAYS_INLINE Mask has_pixels(Boxes boxes)
{
    return less_int(boxes.left, boxes.right) & less_int(boxes.bottom, boxes.top);
}

/* The pixels whose centres lie within `margin` subpixels of the corners' bounds. */
ALWAYS_INLINE Boxes boxes_around(Corners a, Corners b, Corners c, Ints margin)
{
    return (Boxes){first_pixel_from(minimum_int(minimum_int(a.x, b.x), c.x) - margin),
                   first_pixel_from(minimum_int(minimum_int(a.y, b.y), c.y) - margin),
                   first_pixel_from(maximum_int(maximum_int(a.x, b.x), c.x) + margin),
                   first_pixel_from(maximum_int(maximum_int(a.y, b.y), c.y) + margin)};
}

ALWAYS_INLINE bool covers_by_area(const RasterState *state)
{
    return state->is_multisampled || state->smooths_polygons;
}

ALWAYS_INLINE Boxes triangle_boxes(const RasterState *state, Corners a, Corners b, Corners c)
{
    Ints margin = splat_int(covers_by_area(state) ? HALF_PIXEL : 0);
    return boxes_within(boxes_around(a, b, c, margin), state->viewport);
}

/* Twice the area in square subpixels, positive if counter-clockwise. Its sign is exact: where
 * floats could get it wrong, the result is small, and so the low 32 bits of the products give all
 * of it. */
ALWAYS_INLINE Floats signed_area(Corners a, Corners b, Corners c)
{
    Ints x1 = b.x - a.x, y1 = b.y - a.y, x2 = c.x - a.x, y2 = c.y - a.y;
    Floats rough = to_floats(x1) * to_floats(y2) - to_floats(x2) * to_floats(y1);
    return choose(less(absolute(rough), splat(0x1p30f)), to_floats(x1 * y2 - x2 * y1), rough);
}

/* The change a pixel, along x and y, of the weights of corners 1 and 2. */
typedef struct {
    Floats x[2], y[2];
} WeightGradients;

ALWAYS_INLINE WeightGradients triangle_gradients(Corners a, Corners b, Corners c, Floats area)
{
    Floats scale = (float)SUBPIXELS / area;
    return (WeightGradients){{to_floats(c.y - a.y) * scale, to_floats(a.y - b.y) * scale},
                             {to_floats(a.x - c.x) * scale, to_floats(b.x - a.x) * scale}};
}

typedef struct {
    Floats x, y;
} Slopes;

ALWAYS_INLINE Slopes depth_slopes(Corners a, Corners b, Corners c, WeightGradients weights)
{
    Floats to_b = b.depth - a.depth, to_c = c.depth - a.depth;
    return (Slopes){weights.x[0] * to_b + weights.x[1] * to_c,
                    weights.y[0] * to_b + weights.y[1] * to_c};
}

/* A unit is two steps of a fixed-point depth buffer, since rounding can take up one. In floats it
 * is the last bit of the triangle's greatest depth. */
ALWAYS_INLINE Floats polygon_offset(const RasterState *state, Corners a, Corners b, Corners c,
                                    Slopes slopes)
{
    const int32_t exponent_bits = 0x7f800000;
    Floats steepest = maximum(absolute(slopes.x), absolute(slopes.y)), unit = splat(2);
    if (state->has_float_depth)
        unit =
            (Floats)((Ints)maximum(maximum(a.depth, b.depth), c.depth) & exponent_bits) * 0x1p-23f;
    return steepest * state->offset_factor + unit * state->offset_units;
}

#endif
