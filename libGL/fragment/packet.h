/* A packet is a vector of primitives that are ready to rasterise: a table with a column for each.
 * Set-up writes whole rows, and only those that will be read; the tiles read single numbers. */
#ifndef FRAGMENT_PACKET_H
#define FRAGMENT_PACKET_H

#include "fragment/rectangle.h"
#include "fragment/rows.h"
#include "fragment/state.h"
#include "simd/vector.h"

typedef enum { SHAPE_TRIANGLE, SHAPE_LINE, SHAPE_POINT, SHAPE_BITMAP, SHAPE_IMAGE } Shape;

typedef union {
    Ints ints;
    Floats floats;
    int32_t int_at[LANES];
    float at[LANES];
} PacketRow;

typedef struct {
    const FragmentState *state;
    const PixelRectangle *rectangles; /* for bitmaps and images */
    unsigned shading;                 /* all the SHADE_ bits */
    unsigned back_facing;             /* lanes */
    unsigned projective_units;        /* those whose q is not 1 throughout */
    uint16_t shape_row, layer;
    uint8_t shape, edge_count;
    bool covers_samples; /* rather than whole pixels */
    bool is_round, is_stippled;
    bool is_thin; /* its primitives would fill few of their blocks */
    PacketRow rows[];
} Packet;

#endif
