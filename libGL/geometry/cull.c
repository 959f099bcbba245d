/* Drops the primitives that can make no fragment, before any work is spent on their colours. */
#include "geometry/stage.h"

/* Whether a triangle whose box is one pixel is sure to miss that pixel's centre. */
ALWAYS_INLINE Mask misses_only_pixel(Corners a, Corners b, Corners c, Boxes boxes, Floats area)
{
    Ints x = boxes.left * SUBPIXELS, y = boxes.bottom * SUBPIXELS;
    Floats ax = to_floats(a.x - x), bx = to_floats(b.x - x), cx = to_floats(c.x - x);
    Floats ay = to_floats(a.y - y), by = to_floats(b.y - y), cy = to_floats(c.y - y);
    /* Rounding can turn a weight into zero, but never change its sign. */
    Floats lowest = minimum(minimum((ax * by - ay * bx) * area, (bx * cy - by * cx) * area),
                            (cx * ay - cy * ax) * area);
    return less(lowest, splat(0)) &
           equal_int(boxes.right - boxes.left + boxes.top - boxes.bottom, splat_int(2));
}

/* Back-face culling, and for filled triangles the test for covering a pixel. */
ALWAYS_INLINE unsigned visible_triangles(const GeometryStage *stage, const PrimitiveList *list,
                                         int first, Ints *flags)
{
    const GeometryState *state = stage->state;
    Corners a = window_corners(stage->set_up.values, &list->corners[0][first]);
    Corners b = window_corners(stage->set_up.values, &list->corners[1][first]);
    Corners c = window_corners(stage->set_up.values, &list->corners[2][first]);
    Floats area = signed_area(a, b, c);
    Mask is_front = state->front_is_clockwise ? less(area, splat(0)) : less(splat(0), area);
    *flags = choose_int(is_front, *flags & ~IS_BACK_FACING, *flags | IS_BACK_FACING);

    unsigned front = lanes_of(is_front);
    unsigned visible =
        (state->culls[FRONT_FACE] ? 0 : front) | (state->culls[BACK_FACE] ? 0 : ~front & ALL_LANES);
    if (state->is_unfilled || state->is_feedback || !visible)
        return visible;
    Boxes boxes = triangle_boxes(&state->raster, a, b, c);
    visible &= lanes_of(has_pixels(boxes) & less(splat(0), absolute(area)));
    if (!covers_by_area(&state->raster))
        visible &= ~lanes_of(misses_only_pixel(a, b, c, boxes, area));
    return visible;
}

ALWAYS_INLINE void cull_with(GeometryStage *stage, PrimitiveList *list, unsigned any_outcode,
                             const int corner_count)
{
    int count = list->count, kept = 0;
    unsigned any_clipped = 0;
    for (int first = 0; first < count; first += LANES) {
        Ints flags = load_ints(&list->flags[first]);
        unsigned live = first_lanes(count - first), clipped = 0;
        if (any_outcode) {
            Ints all = splat_int(OUTSIDE_ANY), any = {0};
            UNROLLED_FOR (int corner = 0; corner < corner_count; corner++) {
                Ints outcodes = gather_ints(stage->outcodes, &list->corners[corner][first]);
                all &= outcodes;
                any |= outcodes;
            }
            live &= lanes_of(is_zero(all));
            if (!live)
                continue;
            Mask crosses = has_flag(any, (int)stage->clip_planes);
            flags = choose_int(crosses, flags | NEEDS_CLIPPING, flags);
            clipped = lanes_of(crosses) & live;
            any_clipped |= clipped;
        }
        if (corner_count == 3)
            live &= visible_triangles(stage, list, first, &flags) | clipped;
        UNROLLED_FOR (int corner = 0; corner < corner_count; corner++)
            store_chosen(&list->corners[corner][kept], live,
                         load_ints(&list->corners[corner][first]));
        store_chosen(&list->flags[kept], live, flags);
        kept += count_lanes(live);
    }
    list->count = kept;
    stage->any_needs_clipping = any_clipped;
    pad_list(list);
}

void cull(GeometryStage *stage, PrimitiveList *list, unsigned any_outcode)
{
    stage->any_needs_clipping = false;
    if (list->corner_count == 3)
        cull_with(stage, list, any_outcode, 3);
    else if (any_outcode && list->corner_count == 2)
        cull_with(stage, list, any_outcode, 2);
    else if (any_outcode)
        cull_with(stage, list, any_outcode, 1);
}
