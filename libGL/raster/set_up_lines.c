/* Lines, section 3.4. A line is the pixels between two edges, within a box that says where it ends.
 */
#include "raster/set_up.h"

/* Positions along a line's major axis and across it. */
typedef struct {
    Ints along, across;
} LinePoint;

ALWAYS_INLINE LinePoint on_axes(Mask is_steep, Corners corner)
{
    return (LinePoint){choose_int(is_steep, corner.y, corner.x),
                       choose_int(is_steep, corner.x, corner.y)};
}

ALWAYS_INLINE Ints distance_to_centre(Ints subpixels)
{
    return absolute_int(((subpixels + HALF_PIXEL) & (SUBPIXELS - 1)) - HALF_PIXEL);
}

/* The diamond-exit rule: the first column, in the line's direction, whose diamond the line has yet
 * to leave at this point. */
ALWAYS_INLINE Ints next_exit(LinePoint point, Mask is_backward)
{
    Ints distance = distance_to_centre(point.along) + distance_to_centre(point.across);
    Ints rounding = choose_int(is_backward, splat_int(0), splat_int(SUBPIXELS - 1));
    rounding =
        choose_int(less_int(distance, splat_int(HALF_PIXEL)), splat_int(HALF_PIXEL), rounding);
    return (point.along + rounding) >> SUBPIXEL_BITS;
}

/* The columns of a line: `count` of them from `first`, each `step` after the last. */
typedef struct {
    Ints first, count, step;
    Mask is_steep;
} Columns;

ALWAYS_INLINE Columns columns_of(Corners from, Corners to)
{
    Mask is_steep = less_int(absolute_int(to.x - from.x), absolute_int(to.y - from.y));
    LinePoint start = on_axes(is_steep, from), end = on_axes(is_steep, to);
    Mask is_backward = less_int(end.along, start.along);
    Ints first = next_exit(start, is_backward);
    Ints count = negate_where(is_backward, next_exit(end, is_backward) - first);
    return (Columns){first, maximum_int(count, splat_int(0)),
                     negate_where(is_backward, splat_int(1)), is_steep};
}

/* The sides pass through from + (x, y) and from - (x, y); the first is to the line's left. */
ALWAYS_INLINE void set_sides(Packet *packet, Corners from, Corners to, Ints x, Ints y)
{
    Ints dx = to.x - from.x, dy = to.y - from.y;
    set_edge(packet, 0, dy, -dx, from.x + x, from.y + y);
    set_edge(packet, 1, -dy, dx, from.x - x, from.y - y);
    packet->edge_count = 2;
}

/* Without antialiasing, each column has exactly `width` pixels. */
ALWAYS_INLINE Boxes shape_as_columns(Packet *packet, Corners from, Corners to, Columns columns,
                                     int width)
{
    Mask is_steep = columns.is_steep, is_backward = is_negative(columns.step);
    Ints zero = {0}, half = negate_where(is_backward, splat_int(width * HALF_PIXEL));
    set_sides(packet, from, to, choose_int(is_steep, -half, zero),
              choose_int(is_steep, zero, half));

    Boxes boxes = boxes_around(from, to, to, splat_int((width + 1) * HALF_PIXEL + 1));
    Ints low = choose_int(is_backward, columns.first - columns.count + 1, columns.first);
    Ints high = low + columns.count;
    return (Boxes){choose_int(is_steep, boxes.left, low), choose_int(is_steep, low, boxes.bottom),
                   choose_int(is_steep, boxes.right, high), choose_int(is_steep, high, boxes.top)};
}

/* Antialiased and multisampled lines are rectangles. */
static Boxes shape_as_rectangle(const RasterState *state, Packet *packet, Corners from, Corners to)
{
    Ints dx = to.x - from.x, dy = to.y - from.y;
    Floats length = length3((Vectors){{to_floats(dx), to_floats(dy)}});
    Floats direction_x = to_floats(dx) / length, direction_y = to_floats(dy) / length;
    float reach = (state->line_width + (state->smooths_lines ? 1.0f : 0.0f)) * HALF_PIXEL;
    set_sides(packet, from, to, round_to_ints(-direction_y * reach),
              round_to_ints(direction_x * reach));
    if (state->smooths_lines) {
        packet->shading |= SHADE_ANTIALIAS;
        packet->rows[packet->shape_row + SHAPE_RADIUS].floats = splat(state->line_width / 2);
        packet->rows[packet->shape_row + SHAPE_LENGTH].floats = length * (1.0f / SUBPIXELS);
        packet->rows[packet->shape_row + SHAPE_DIRECTION_X].floats = direction_x;
        packet->rows[packet->shape_row + SHAPE_DIRECTION_Y].floats = direction_y;
    } else {
        set_edge(packet, 2, dx, dy, from.x, from.y);
        set_edge(packet, 3, -dx, -dy, to.x, to.y);
        packet->edge_count = 4;
        packet->covers_samples = true;
    }
    return boxes_around(from, to, to, splat_int((int)reach + HALF_PIXEL + 1));
}

/* Where in the pattern each line starts, in pixels. It runs on from each line of a figure into the
 * next. The lengths are in subpixels. */
static Floats stipple_starts(SetUp *set_up, const int32_t *flags, int count, Ints lengths)
{
    int period = 16 * SUBPIXELS * set_up->fragment->line_stipple_repeat;
    Ints starts = {0};
    for (int lane = 0; lane < count; lane++) {
        enter_figure(set_up, flags[lane]);
        starts[lane] = set_up->stipple_position;
        set_up->stipple_position = (starts[lane] + (lengths[lane] & 0xffffff)) % period;
    }
    return to_floats(starts) * (1.0f / SUBPIXELS);
}

/* The counter goes up by one a column. */
static void stipple_columns(SetUp *set_up, Packet *packet, const int32_t *flags, int count,
                            Columns columns)
{
    Floats starts = stipple_starts(set_up, flags, count, columns.count * SUBPIXELS);
    Floats step = to_floats(columns.step), zero = {0};
    Floats origin = choose(columns.is_steep, packet->rows[ROW_ORIGIN_Y].floats,
                           packet->rows[ROW_ORIGIN_X].floats);
    set_plane(packet, packet->shape_row + SHAPE_STIPPLE,
              starts + (origin - to_floats(columns.first)) * step,
              choose(columns.is_steep, zero, step), choose(columns.is_steep, step, zero));
}

/* A rectangle is cut into pieces one pixel long, section 3.4.2. The counter is rounded later. */
static void stipple_rectangle(SetUp *set_up, Packet *packet, const int32_t *flags, int count,
                              Floats dx, Floats dy)
{
    Floats length = length3((Vectors){{dx, dy}});
    Floats starts = stipple_starts(set_up, flags, count, round_to_ints(length));
    set_plane(packet, packet->shape_row + SHAPE_STIPPLE, starts - 0.5f, dx / length, dy / length);
}

void set_up_lines(SetUp *set_up, Primitives lines)
{
    const RasterState *state = set_up->state;
    const PrimitiveList *list = lines.list;
    int whole_width = max_int((int)(state->line_width + 0.5f), 1);
    bool is_rectangle = state->smooths_lines || state->is_multisampled;
    /* Wide lines may stick out of the viewport. */
    Rect limit = whole_width > 1 || is_rectangle ? state->scissor : state->viewport;
    for (int first = lines.begin; first < lines.end; first += LANES) {
        Packet *packet =
            new_packet(set_up, SHAPE_LINE, state->smooths_lines || state->stipples_lines);
        if (!packet)
            return;
        Corners from = window_corners(set_up->values, &list->corners[0][first]);
        Corners to = window_corners(set_up->values, &list->corners[1][first]);
        Columns columns = columns_of(from, to);
        Boxes boxes = is_rectangle ? shape_as_rectangle(state, packet, from, to)
                                   : shape_as_columns(packet, from, to, columns, whole_width);
        boxes = boxes_within(boxes, limit);

        /* A pixel takes its attributes from the nearest point of the line. */
        Floats dx = to_floats(to.x - from.x), dy = to_floats(to.y - from.y);
        Floats squared_length = dx * dx + dy * dy;
        Floats scale = (float)SUBPIXELS / maximum(squared_length, splat(1));
        Weighing weighing;
        weighing.weights = (WeightGradients){{dx * scale}, {dy * scale}};
        weighing.inverse_w[0] = from.inverse_w;
        weighing.inverse_w[1] = to.inverse_w;
        Slopes slopes = depth_slopes(from, to, from, weighing.weights);
        from.depth += inherited_offset(lines, first);
        set_origin(packet, from, slopes);
        int count = min_int(lines.end - first, LANES);
        packet->is_thin = whole_width <= MOST_THICKNESS;
        packet->is_stippled = state->stipples_lines;
        if (state->stipples_lines && is_rectangle)
            stipple_rectangle(set_up, packet, &list->flags[first], count, dx, dy);
        else if (state->stipples_lines)
            stipple_columns(set_up, packet, &list->flags[first], count, columns);

        choose_vertices(packet, lines, first, &weighing, 2);
        set_up_varyings(set_up, packet, &weighing);
        bin_packet(set_up->bins, packet, &boxes,
                   first_lanes(lines.end - first) & lanes_of(less(splat(0), squared_length)));
    }
}
