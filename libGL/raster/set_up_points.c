/* Points, section 3.3, and point sprites. */
#include "raster/set_up.h"

static Floats point_sizes(const GeometryStage *stage, const int32_t *vertices)
{
    const GeometryState *state = stage->state;
    Floats size = splat(state->point_size);
    if (state->attenuates_points)
        size = gather_vectors(stage->values[VALUE_FOG_AND_SIZE], vertices, sizeof(Vec4)).c[1];
    return clamp(clamp(size, state->point_min, state->point_max), 0, MAX_POINT_SIZE);
}

/* With multisampling, a point below the threshold keeps that size and fades instead. */
static void fade(Packet *packet, Floats size, Floats drawn_size)
{
    Floats ratio = size / maximum(drawn_size, splat(0x1p-20f));
    packet->rows[ROW_COLOR + 3 * PLANE_ROWS + PLANE_BASE].floats *= ratio * ratio;
}

/* s runs from 0 to 1 across a sprite, and t from its top to its bottom. */
static void set_sprite_texcoords(const GeometryState *state, Packet *packet, Floats size)
{
    Floats zero = {0}, step = 1 / size;
    for (unsigned units = state->units; units; units &= units - 1) {
        int unit = __builtin_ctz(units), row = ROW_TEXCOORD0 + unit * TEXCOORD_ROWS;
        if (!state->coordinates[unit].is_sprite)
            continue;
        set_plane(packet, row, splat(0.5f), step, zero);
        set_plane(packet, row + PLANE_ROWS, splat(0.5f), zero, -step);
        set_plane(packet, row + 2 * PLANE_ROWS, zero, zero, zero);
        packet->projective_units &= ~(1u << unit);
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

static Boxes shape_exactly(const GeometryState *state, Packet *packet, Corners centre, Floats size)
{
    Ints radius = round_to_ints(size * (float)HALF_PIXEL), zero = {0}, one = zero + 1;
    packet->covers_samples = state->is_multisampled;
    if (!state->has_sprites) {
        packet->is_round = true;
        packet->rows[ROW_RADIUS].floats = size / 2;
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

void set_up_points(GeometryStage *stage, Primitives points)
{
    const GeometryState *state = stage->state;
    bool is_exact = state->has_sprites || state->smooths_points || state->is_multisampled;
    for (int first = points.begin; first < points.end; first += LANES) {
        Packet *packet = new_packet(stage, SHAPE_POINT, is_exact);
        if (!packet)
            return;
        const int32_t *vertices = &points.list->corners[0][first];
        Corners centre = window_corners(stage, vertices);
        Floats size = point_sizes(stage, vertices), drawn_size = size;
        if (state->is_multisampled)
            drawn_size = clamp(size, state->point_fade_threshold, MAX_POINT_SIZE);
        else if (state->has_sprites)
            drawn_size = maximum(size, splat(1));
        Boxes boxes = is_exact ? shape_exactly(state, packet, centre, drawn_size)
                               : shape_as_pixels(centre, size);
        boxes = boxes_within(boxes, state->scissor);
        centre.depth += inherited_offset(points, first);
        set_origin(packet, centre, (Slopes){0});

        Interpolation interpolation;
        interpolation.weights = (WeightGradients){0};
        choose_vertices(stage, packet, points, first, &interpolation, 1);
        packet->shading |= state->is_multisampled ? SHADE_SMOOTH : 0; /* for the plane of alpha */
        set_up_attributes(stage, packet, &interpolation);
        if (state->is_multisampled)
            fade(packet, size, drawn_size);
        if (state->has_sprites)
            set_sprite_texcoords(state, packet, drawn_size);
        bin_packet(stage->bins, packet, &boxes, first_lanes(points.end - first));
    }
}
