/* Triangles, section 3.5. */
#include "raster/set_up.h"

ALWAYS_INLINE Ints half_pixel_with_sign_of(Ints value)
{
    return negate_where(is_negative(value), splat_int(HALF_PIXEL));
}

/* Moves each boundary edge out until it takes in every pixel that it touches. Coverage then rises
 * from 0 to 1 as the edge crosses a pixel; interior edges stay sharp, so that they do not show. */
static void soften_edges(Packet *packet, Ints flags)
{
    for (int edge = 0; edge < 3; edge++) {
        PacketRow *rows = &packet->rows[ROW_EDGES + edge * EDGE_ROWS];
        Ints a = rows[EDGE_A].ints, b = rows[EDGE_B].ints, zero = {0};
        Mask is_boundary = has_flag(flags, EDGE_0 << edge);
        rows[EDGE_X].ints -= choose_int(is_boundary, half_pixel_with_sign_of(a), zero);
        rows[EDGE_Y].ints -= choose_int(is_boundary, half_pixel_with_sign_of(b), zero);
        Floats scale = 1 / to_floats(absolute_int(a) + absolute_int(b));
        packet->rows[packet->shape_row + SHAPE_EDGE_SCALES + edge].floats =
            choose(is_boundary, scale, splat(0));
    }
}

ALWAYS_INLINE void set_edge_between(Packet *packet, int edge, Corners from, Corners to,
                                    Mask is_clockwise)
{
    set_edge(packet, edge, negate_where(is_clockwise, from.y - to.y),
             negate_where(is_clockwise, to.x - from.x), from.x, from.y);
}

/* Whether most are, and none is far from it. */
ALWAYS_INLINE bool are_thin(Floats area, Boxes boxes, unsigned lanes)
{
    Floats extent = to_floats(maximum_int(boxes.right - boxes.left, boxes.top - boxes.bottom));
    Floats limit = extent * (2.0f * MOST_THICKNESS * SUBPIXELS * SUBPIXELS);
    return 2 * count_lanes(lanes & lanes_of(less(limit, absolute(area)))) <= count_lanes(lanes) &&
           !(lanes & lanes_of(less(2 * limit, absolute(area))));
}

void set_up_triangles(SetUp *set_up, Primitives triangles)
{
    const RasterState *state = set_up->state;
    const PrimitiveList *list = triangles.list;
    for (int first = triangles.begin; first < triangles.end; first += LANES) {
        Packet *packet = new_packet(set_up, SHAPE_TRIANGLE, state->smooths_polygons);
        if (!packet)
            return;
        packet->edge_count = 3;
        packet->covers_samples = state->is_multisampled;
        packet->is_stippled = set_up->fragment->polygon_stipple;

        Corners a = window_corners(set_up->values, &list->corners[0][first]);
        Corners b = window_corners(set_up->values, &list->corners[1][first]);
        Corners c = window_corners(set_up->values, &list->corners[2][first]);
        Floats area = signed_area(a, b, c);
        Mask is_clockwise = less(area, splat(0));
        set_edge_between(packet, 0, a, b, is_clockwise);
        set_edge_between(packet, 1, b, c, is_clockwise);
        set_edge_between(packet, 2, c, a, is_clockwise);
        if (state->smooths_polygons) {
            packet->shading |= SHADE_ANTIALIAS;
            soften_edges(packet, load_ints(&list->flags[first]));
        }

        Weighing weighing;
        weighing.weights = triangle_gradients(a, b, c, area);
        weighing.inverse_w[0] = a.inverse_w;
        weighing.inverse_w[1] = b.inverse_w;
        weighing.inverse_w[2] = c.inverse_w;
        Slopes slopes = depth_slopes(a, b, c, weighing.weights);
        if (state->offsets_filled)
            a.depth += polygon_offset(state, a, b, c, slopes);
        set_origin(packet, a, slopes);

        Boxes boxes = triangle_boxes(state, a, b, c);
        unsigned lanes =
            first_lanes(triangles.end - first) & lanes_of(less(splat(0), absolute(area)));
        packet->is_thin = are_thin(area, boxes, lanes);
        choose_vertices(packet, triangles, first, &weighing, 3);
        set_up_varyings(set_up, packet, &weighing);
        bin_packet(set_up->bins, packet, &boxes, lanes);
    }
}
