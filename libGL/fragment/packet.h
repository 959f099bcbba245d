/* A packet is a vector of primitives that are ready to rasterise: a table with a column for each.
 * Set-up writes whole rows, and only those that will be read; the tiles read single numbers. */
#ifndef FRAGMENT_PACKET_H
#define FRAGMENT_PACKET_H

#include "geometry/draw.h"
#include "simd/vector.h"

/* An edge function a * (x - x0) + b * (y - y0), in subpixels, is positive on the inside. */
enum { EDGE_A, EDGE_B, EDGE_X, EDGE_Y, EDGE_ROWS, MAX_EDGES = 4 };

/* With (dx, dy) a pixel's offset from the origin and q = 1 + q_x * dx + q_y * dy, which is 1/w
 * relative to the origin's, an attribute is base + (along_x * dx + along_y * dy) / q. Depth is the
 * same without q. A constant attribute is thus exact, and no value depends on a neighbour's. */
enum { PLANE_BASE, PLANE_ALONG_X, PLANE_ALONG_Y, PLANE_ROWS };

enum {
    ROW_BOX_LOW,  /* left | bottom << 16 */
    ROW_BOX_HIGH, /* right | top << 16 */
    ROW_ORIGIN_X, /* in pixels, from the centre of pixel (0, 0) */
    ROW_ORIGIN_Y,
    ROW_DEPTH,
    ROW_PACKED_COLOR = ROW_DEPTH + PLANE_ROWS, /* unless the packet has SHADE_SMOOTH */
    ROW_EDGES,
    ROW_Q_X = ROW_EDGES + MAX_EDGES * EDGE_ROWS,
    ROW_Q_Y,
    ROW_COLOR,
    ROW_FOG = ROW_COLOR + 4 * PLANE_ROWS,
    ROW_TEXCOORD0 = ROW_FOG + PLANE_ROWS,
    TEXCOORD_ROWS = 4 * PLANE_ROWS,
    ROW_SHAPE = ROW_TEXCOORD0 + MAX_TEXTURE_UNITS * TEXCOORD_ROWS,
    ROW_STIPPLE = ROW_SHAPE + 4, /* a plane that gives a line's stipple counter */
    ROW_SECONDARY = ROW_STIPPLE + PLANE_ROWS,
    ROW_COUNT = ROW_SECONDARY + 3 * PLANE_ROWS,

    /* What antialiasing needs to know of each shape. */
    ROW_RADIUS = ROW_SHAPE, /* of a point; or half a line's width */
    ROW_LENGTH,
    ROW_DIRECTION_X,
    ROW_DIRECTION_Y,
    ROW_EDGE_SCALES = ROW_SHAPE, /* from a triangle's edge functions to coverage; 0 if interior */
};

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
    uint8_t shape, edge_count;
    bool covers_samples; /* rather than whole pixels */
    bool is_round, is_stippled;
    PacketRow rows[];
} Packet;

#endif
