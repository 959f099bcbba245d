/* Bitmaps and images, sections 3.6 and 3.7. They are set up like points at the raster position. */
#include "raster/set_up.h"

static void store_as_vertex(GeometryStage *stage, int vertex, const PixelRectangle *rectangle)
{
    const WindowVertex *raster = rectangle->vertex;
    stage->values[VALUE_COLOR][vertex] = rectangle->color;
    if (!raster)
        return;
    stage->values[VALUE_SECONDARY][vertex] = raster->secondary_color;
    stage->values[VALUE_FOG_AND_SIZE][vertex] = (Vec4){raster->fog_distance};
    for (int unit = 0; unit < stage->fragment->unit_count; unit++)
        stage->values[VALUE_TEXCOORD0 + unit][vertex] = raster->texcoords[unit];
}

void set_up_rectangles(GeometryStage *stage, const RectangleDraw *draw)
{
    stage->fragment = draw->fragment;
    for (int first = 0; first < draw->count; first += LANES) {
        Packet *packet = new_packet(stage, draw->are_bitmaps ? SHAPE_BITMAP : SHAPE_IMAGE, false);
        if (!packet)
            return;
        const PixelRectangle *rectangles = packet->rectangles = &draw->rectangles[first];
        if (!draw->are_bitmaps && rectangles->data)
            packet->shading |= SHADE_FROM_IMAGE;

        Interpolation interpolation;
        int count = min_int(draw->count - first, LANES), *vertices = interpolation.colored[0];
        float depths[LANES] = {0};
        for (int lane = 0; lane < count; lane++) {
            store_as_vertex(stage, lane, &rectangles[lane]);
            depths[lane] = rectangles[lane].depth * (float)DEPTH_MAX;
        }
        store_ints(vertices, minimum_int(lane_numbers(), splat_int(count - 1)));
        interpolation.weights = (WeightGradients){0};
        interpolation.vertices[0] = vertices;
        interpolation.corner_count = interpolation.colored_count = 1;
        set_origin(packet, (Corners){.depth = (Floats)load_ints(depths)}, (Slopes){0});
        set_up_attributes(stage, packet, &interpolation);

        Vectors sides = gather_vectors(&rectangles->box, vertices, sizeof *rectangles);
        Boxes boxes = {(Ints)sides.c[0], (Ints)sides.c[1], (Ints)sides.c[2], (Ints)sides.c[3]};
        bin_packet(stage->bins, packet, &boxes, first_lanes(count));
    }
}
