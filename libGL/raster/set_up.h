/* Set-up turns primitives in window coordinates into packets, and bins those. */
#ifndef RASTER_SET_UP_H
#define RASTER_SET_UP_H

#include "fragment/packet.h"
#include "raster/bins.h"
#include "raster/commands.h"
#include "raster/triangle.h"

typedef struct {
    const RasterState *state;
    const FragmentState *fragment;
    Bins *bins;
    ValueColumn *values;
    const PrimitiveTraits *traits;
    int layer;
    int figure, stipple_position; /* the last line's; the second in subpixels along the figure */
} SetUp;

void set_up_triangles(SetUp *set_up, Primitives triangles) KERNEL(set_up_triangles);
void set_up_lines(SetUp *set_up, Primitives lines) KERNEL(set_up_lines);
void set_up_points(SetUp *set_up, Primitives points) KERNEL(set_up_points);
void set_up_rectangles(SetUp *set_up, const RectangleDraw *draw) KERNEL(set_up_rectangles);

/* The vertices that a vector of primitives takes its varyings from, and how to weigh them. */
typedef struct {
    WeightGradients weights;
    Floats inverse_w[3];
    Ints flags;
    const int32_t *vertices[3];
    int corner_count;
} Weighing;

/* Fills in the rows from ROW_Q_X on, but for those of the shape. */
void set_up_varyings(const SetUp *set_up, Packet *packet, const Weighing *weighing)
    KERNEL(set_up_varyings);

/* Stores the boxes and bins those of `lanes` that have pixels. */
void bin_packet(Bins *bins, Packet *packet, const Boxes *boxes, unsigned lanes) KERNEL(bin_packet);

/* The stipple starts again with each figure, whatever became of that figure's first lines. Returns
 * whether this is a new one. */
ALWAYS_INLINE bool enter_figure(SetUp *set_up, int32_t flags)
{
    int figure = set_up->traits->figures[flags >> NUMBER_SHIFT];
    if (figure == set_up->figure)
        return false;
    set_up->figure = figure;
    set_up->stipple_position = 0;
    return true;
}

/* In pixels. Up to this mean thickness, a primitive is quicker drawn as loose pixels. */
enum { MOST_THICKNESS = LANES == 16 ? 4 : 6 };

ALWAYS_INLINE Mask has_flag(Ints flags, int flag)
{
    return less_int(splat_int(0), flags & flag);
}

/* `has_shape_rows` for antialiasing and line stipple. NULL when memory runs out. */
ALWAYS_INLINE Packet *new_packet(SetUp *set_up, Shape shape, bool has_shape_rows)
{
    const FragmentState *state = set_up->fragment;
    int shape_row = state->varyings->row_count, rows = shape_row + has_shape_rows * SHAPE_ROWS;
    Packet *packet = arena_take(set_up->bins->memory, sizeof *packet + rows * sizeof(PacketRow));
    if (!packet)
        return NULL;
    *packet = (Packet){.state = state,
                       .shading = state->shading,
                       .shape_row = shape_row,
                       .layer = set_up->layer,
                       .shape = shape};
    /* The next packet's memory was last read by some other core: start taking it back. */
    const char *next = (const char *)&packet->rows[rows];
    for (size_t offset = 0; offset < offsetof(Packet, rows[ROW_COLOR + 4 * PLANE_ROWS]);
         offset += 4 * MEMORY_ALIGNMENT)
        UNROLLED_FOR (int line = 0; line < 4; line++)
            prefetch_for_writing((uintptr_t)next + offset + line * MEMORY_ALIGNMENT);
    return packet;
}

ALWAYS_INLINE void choose_vertices(Packet *packet, Primitives primitives, int first,
                                   Weighing *weighing, const int corner_count)
{
    const PrimitiveList *list = primitives.list;
    weighing->flags = load_ints(&list->flags[first]);
    packet->back_facing = lanes_of(has_flag(weighing->flags, IS_BACK_FACING));
    weighing->corner_count = corner_count;
    UNROLLED_FOR (int corner = 0; corner < corner_count; corner++)
        weighing->vertices[corner] = &list->corners[corner][first];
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
    if (packet->state->tests_depth || packet->state->program || packet->state->observer)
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
    return primitives.depth_offsets ? (Floats)load_ints(&primitives.depth_offsets[first])
                                    : splat(0);
}

#endif
