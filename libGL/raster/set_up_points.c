/* Points, section 3.3, and point sprites. */
#include "raster/set_up.h"

static Floats point_sizes(const SetUp *set_up, const int32_t *vertices)
{
    const RasterState *state = set_up->state;
    Floats size = splat(state->point_size);
    if (state->has_vertex_sizes)
        size = gather_vectors(set_up->values[VALUE_FOG_AND_SIZE], vertices, sizeof(Vec4)).c[1];
    return clamp(clamp(size, state->point_min, state->point_max), 0, MAX_POINT_SIZE);
}

/* With multisampling, a point below the threshold keeps that size and fades instead. */
static void fade(Packet *packet, Floats size, Floats drawn_size)
{
    Floats ratio = size / maximum(drawn_size, splat(0x1p-20f));
    packet->rows[ROW_COLOR + 3 * PLANE_ROWS + PLANE_BASE].floats *= ratio * ratio;
}

/* s runs from 0 to 1 across a sprite, and t from its top to its bottom or the other way. */
static void set_sprite_coordinates(const RasterState *state, Packet *packet, Floats size)
{
    const Varyings *list = packet->state->varyings;
    Floats zero = {0}, step = 1 / size;
    const Floats planes[4][PLANE_ROWS] = {{splat(0.5f), step, zero},
                                          {splat(0.5f), zero, state->sprite_t_rises ? step : -step},
                                          {zero, zero, zero},
                                          {splat(1), zero, zero}};
    for (const Varying *varying = list->items; varying < list->items + list->count; varying++) {
        if (!varying->is_sprite || !(state->has_sprites || varying->value == VALUE_OF_PRIMITIVE))
            continue;
        for (int i = 0; i < 4; i++)
            if (varying->components >> i & 1)
                set_plane(packet, varying->row + i * PLANE_ROWS, planes[i][PLANE_BASE],
                          planes[i][PLANE_ALONG_X], planes[i][PLANE_ALONG_Y]);
        packet->projective_units &= ~varying->unit_bit;
    }
}

/* An odd size centres on the point's pixel, an even one on the nearest corner. Like Mesa,
 * round a half down. */
ALWAYS_INLINE Boxes shape_as_pixels(Corners centre, Floats size)
{
    Ints whole = maximum_int(-truncate_to_ints(round_down(0.5f - size)), splat_int(1));
    Ints left = (centre.x + SUBPIXELS - whole * HALF_PIXEL) >> SUBPIXEL_BITS;
    Ints bottom = (centre.y + SUBPIXELS - whole * HALF_PIXEL) >> SUBPIXEL_BITS;
    return (Boxes){left, bottom, left + whole, bottom + whole};
}

static Boxes shape_exactly(const RasterState *state, Packet *packet, Corners centre, Floats size)
{
    Ints radius = round_to_ints(size * (float)HALF_PIXEL), zero = {0}, one = zero + 1;
    packet->covers_samples = state->is_multisampled;
    if (!state->has_sprites) {
        packet->is_round = true;
        packet->rows[packet->shape_row + SHAPE_RADIUS].floats = size / 2;
        packet->shading |= state->smooths_points ? SHADE_ANTIALIAS : 0;
    } else if (state->is_multisampled) {
        set_edge(packet, 0, one, zero, centre.x - radius, centre.y);
        set_edge(packet, 1, -one, zero, centre.x + radius, centre.y);
        set_edge(packet, 2, zero, one, centre.x, centre.y - radius);
        set_edge(packet, 3, zero, -one, centre.x, centre.y + radius);
        packet->edge_count = 4;
    }
    bool by_area = packet->is_round || state->is_multisampled;
    return boxes_around(centre, centre, centre, radius + (by_area ? HALF_PIXEL : 0));
}

void set_up_points(SetUp *set_up, Primitives points)
{
    const RasterState *state = set_up->state;
    bool is_exact = state->has_sprites || state->smooths_points || state->is_multisampled;
    for (int first = points.begin; first < points.end; first += LANES) {
        Packet *packet = new_packet(set_up, SHAPE_POINT, is_exact);
        if (!packet)
            return;
        const int32_t *vertices = &points.list->corners[0][first];
        Corners centre = window_corners(set_up->values, vertices);
        Floats size = point_sizes(set_up, vertices), drawn_size = size;
        if (state->is_multisampled)
            drawn_size = clamp(size, state->point_fade_threshold, MAX_POINT_SIZE);
        else if (state->has_sprites)
            drawn_size = maximum(size, splat(1));
        Boxes boxes = is_exact ? shape_exactly(state, packet, centre, drawn_size)
                               : shape_as_pixels(centre, size);
        boxes = boxes_within(boxes, state->scissor);
        packet->is_thin =
            !(first_lanes(points.end - first) & lanes_of(less(splat(MOST_THICKNESS), drawn_size)));
        centre.depth += inherited_offset(points, first);
        set_origin(packet, centre, (Slopes){0});

        Weighing weighing;
        weighing.weights = (WeightGradients){0};
        choose_vertices(packet, points, first, &weighing, 1);
        packet->shading |= state->is_multisampled ? SHADE_SMOOTH : 0; /* for the plane of alpha */
        set_up_varyings(set_up, packet, &weighing);
        if (state->is_multisampled && !packet->state->program && packet->state->varyings->count)
            fade(packet, size, drawn_size);
        if (state->has_sprites || packet->state->program)
            set_sprite_coordinates(state, packet, drawn_size);
        bin_packet(set_up->bins, packet, &boxes, first_lanes(points.end - first));
    }
}
