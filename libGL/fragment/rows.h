/* The rows of a packet. */
#ifndef FRAGMENT_ROWS_H
#define FRAGMENT_ROWS_H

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
    ROW_VARYINGS, /* as Varyings lays them out */
    ROW_COLOR = ROW_VARYINGS,
};

/* What antialiasing and the line stipple need to know of a shape; these follow the varyings. */
enum {
    SHAPE_RADIUS, /* of a point; or half a line's width */
    SHAPE_LENGTH,
    SHAPE_DIRECTION_X,
    SHAPE_DIRECTION_Y,
    SHAPE_STIPPLE, /* a plane that gives a line's stipple counter */
    SHAPE_ROWS = SHAPE_STIPPLE + PLANE_ROWS,
    SHAPE_EDGE_SCALES = 0, /* from a triangle's edge functions to coverage; 0 if interior */
};

#endif
