/* Bitmaps and images, sections 3.6 and 3.7. They are set up like points at the raster position. */
#include "raster/set_up.h"

static Vec4 raster_value(const PixelRectangle *rectangle, int value)
{
    const WindowVertex *raster = rectangle->vertex;
    switch (value) {
    case VALUE_WINDOW: return (Vec4){0, 0, 0, 1};
    case VALUE_COLOR: return rectangle->color;
    case VALUE_SECONDARY: return raster->secondary_color;
    case VALUE_FOG_AND_SIZE: return (Vec4){raster->fog_distance};
    default:
        return value >= VALUE_TEXCOORD0 && value < VALUE_TEXCOORD0 + MAX_TEXTURE_UNITS
                   ? raster->texcoords[value - VALUE_TEXCOORD0]
                   : (Vec4){0};
    }
}

static void store_as_vertex(SetUp *set_up, int vertex, const PixelRectangle *rectangle)
{
    const Varyings *list = set_up->fragment->varyings;
    for (const Varying *varying = list->items; varying < list->items + list->count; varying++)
        if (varying->value != VALUE_OF_PRIMITIVE)
            set_up->values[varying->value][vertex] = raster_value(rectangle, varying->value);
}

void set_up_rectangles(SetUp *set_up, const RectangleDraw *draw)
{
    set_up->fragment = draw->fragment;
    set_up->layer = 0;
    for (int first = 0; first < draw->count; first += LANES) {
        Packet *packet = new_packet(set_up, draw->are_bitmaps ? SHAPE_BITMAP : SHAPE_IMAGE, false);
        if (!packet)
            return;
        const PixelRectangle *rectangles = packet->rectangles = &draw->rectangles[first];
        if (!draw->are_bitmaps && (rectangles->data || rectangles->wide_colors))
            packet->shading |= SHADE_FROM_IMAGE;

        Weighing weighing;
        int count = min_int(draw->count - first, LANES);
        _Alignas(64) int32_t vertices[LANES];
        float depths[LANES] = {0};
        for (int lane = 0; lane < count; lane++) {
            store_as_vertex(set_up, lane, &rectangles[lane]);
            depths[lane] = rectangles[lane].depth * draw->fragment->depth_scale;
        }
        store_ints(vertices, minimum_int(lane_numbers(), splat_int(count - 1)));
        weighing.weights = (WeightGradients){0};
        weighing.vertices[0] = vertices;
        weighing.corner_count = 1;
        set_origin(packet, (Corners){.depth = (Floats)load_ints(depths)}, (Slopes){0});
        set_up_varyings(set_up, packet, &weighing);

        Vectors sides = gather_vectors(&rectangles->box, vertices, sizeof *rectangles);
        Boxes boxes = {(Ints)sides.c[0], (Ints)sides.c[1], (Ints)sides.c[2], (Ints)sides.c[3]};
        bin_packet(set_up->bins, packet, &boxes, first_lanes(count));
    }
}
