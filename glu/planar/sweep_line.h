/* The segments that the sweep line crosses, from bottom to top, as a treap. */
#ifndef GLU_SWEEP_LINE_H
#define GLU_SWEEP_LINE_H

#include "regions.h"

#include <stdint.h>

typedef struct Segment Segment;

/* One edge, or several that overlap. Its line runs the way the sweep does. */
struct Segment {
    Line line;
    int start, end;   /* the latest vertex on it, and the last; see absorb() for an end of NONE */
    int winding;      /* the winding number above it, less the one below */
    int last_winding; /* the part of that which lasts to its end */
    int winding_above;
    Region region_above;
    int border; /* its entry in the mesh's borders since `start`, or NONE */
    Segment *next_waiting;
    Segment *lower, *higher;
    uint32_t priority;
};

/* Takes the segments that pass below the point out of the tree, and returns them as a tree. */
Segment *tree_take_below(Segment **tree, const Point *point);

/* Takes out the lowest segment if it passes through the point. */
Segment *tree_take_through(Segment **tree, const Point *point);

Segment *tree_join(Segment *lower, Segment *higher);
Segment *tree_lowest(Segment *tree);
Segment *tree_highest(Segment *tree);

#endif
