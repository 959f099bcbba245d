/* Set-up turns primitives in window coordinates into packets, and bins those. */
#ifndef RASTER_SET_UP_H
#define RASTER_SET_UP_H

#include "fragment/packet.h"
#include "raster/triangle.h"

typedef struct {
    const PrimitiveList *list;
    const PolygonTraits *traits; /* NULL unless these outline polygons */
    int begin, end;
} Primitives;

void set_up_triangles(GeometryStage *stage, Primitives triangles) KERNEL(set_up_triangles);
void set_up_lines(GeometryStage *stage, Primitives lines) KERNEL(set_up_lines);
void set_up_points(GeometryStage *stage, Primitives points) KERNEL(set_up_points);
void set_up_rectangles(GeometryStage *stage, const RectangleDraw *draw) KERNEL(set_up_rectangles);

/* The vertices that a vector of primitives takes its attributes from, and how to weigh them. */
typedef struct {
    WeightGradients weights;
    Floats inverse_w[3];
    _Alignas(
        64) int32_t colored[3][LANES]; /* the colours' vertices, offset if they are the back's */
    const int32_t *vertices[3];
    int corner_count, colored_count;
} Interpolation;

/* Fills in the rows from ROW_Q_X on, but for those of the shape. */
void set_up_attributes(const GeometryStage *stage, Packet *packet, Interpolation *interpolation)
    KERNEL(set_up_attributes);

/* Stores the boxes and bins those of `lanes` that have pixels. */
void bin_packet(Bins *bins, Packet *packet, const Boxes *boxes, unsigned lanes) KERNEL(bin_packet);

/* `has_shape_rows` for antialiasing and line stipple. NULL when memory runs out. */
ALWAYS_INLINE Packet *new_packet(GeometryStage *stage, Shape shape, bool has_shape_rows)
{
    const FragmentState *state = stage->fragment;
    int rows = has_shape_rows || state->shading & SHADE_SECONDARY
                   ? ROW_COUNT
                   : ROW_TEXCOORD0 + state->unit_count * TEXCOORD_ROWS;
    Packet *packet = arena_take(stage->bins->memory, sizeof *packet + rows * sizeof(PacketRow));
    if (!packet)
        return NULL;
    *packet = (Packet){.state = state, .shading = state->shading, .shape = shape};
    /* The next packet's memory was last read by some other core: start taking it back. */
    const char *next = (const char *)&packet->rows[rows];
    for (size_t offset = 0; offset < offsetof(Packet, rows[ROW_FOG]);
         offset += 4 * MEMORY_ALIGNMENT)
        UNROLLED_FOR (int line = 0; line < 4; line++)
            prefetch_for_writing((uintptr_t)next + offset + line * MEMORY_ALIGNMENT);
    return packet;
}

ALWAYS_INLINE void choose_vertices(const GeometryStage *stage, Packet *packet,
                                   Primitives primitives, int first, Interpolation *interpolation,
                                   const int corner_count)
{
    const PrimitiveList *list = primitives.list;
    Mask is_back = has_flag(load_ints(&list->flags[first]), IS_BACK_FACING);
    Ints to_back =
        choose_int(is_back, splat_int(stage->state->is_two_sided ? VERTEX_ROOM : 0), splat_int(0));
    packet->back_facing = lanes_of(is_back);
    interpolation->corner_count = interpolation->colored_count = corner_count;
    UNROLLED_FOR (int corner = 0; corner < corner_count; corner++) {
        interpolation->vertices[corner] = &list->corners[corner][first];
        store_ints(interpolation->colored[corner],
                   load_ints(&list->corners[corner][first]) + to_back);
    }
    if (stage->state->is_flat) {
        const int32_t *provoking =
            primitives.traits ? primitives.traits->provoking : list->corners[corner_count - 1];
        store_ints(interpolation->colored[0], load_ints(provoking + first) + to_back);
        interpolation->colored_count = 1;
    }
}

ALWAYS_INLINE void set_plane(Packet *packet, int row, Floats base, Floats along_x, Floats along_y)
{
    packet->rows[row + PLANE_BASE].floats = base;
    packet->rows[row + PLANE_ALONG_X].floats = along_x;
    packet->rows[row + PLANE_ALONG_Y].floats = along_y;
}

ALWAYS_INLINE void set_origin(Packet *packet, Corners origin, Slopes slopes)
{
    packet->rows[ROW_ORIGIN_X].floats = to_floats(origin.x) * (1.0f / SUBPIXELS);
    packet->rows[ROW_ORIGIN_Y].floats = to_floats(origin.y) * (1.0f / SUBPIXELS);
    if (packet->state->tests_depth || packet->state->observer)
        set_plane(packet, ROW_DEPTH, origin.depth, slopes.x, slopes.y);
}

ALWAYS_INLINE void set_edge(Packet *packet, int edge, Ints a, Ints b, Ints x, Ints y)
{
    PacketRow *rows = &packet->rows[ROW_EDGES + edge * EDGE_ROWS];
    rows[EDGE_A].ints = a;
    rows[EDGE_B].ints = b;
    rows[EDGE_X].ints = x;
    rows[EDGE_Y].ints = y;
}

ALWAYS_INLINE Floats inherited_offset(Primitives primitives, int first)
{
    return primitives.traits ? (Floats)load_ints(&primitives.traits->depth_offsets[first])
                             : splat(0);
}

#endif
