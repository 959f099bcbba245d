/* Fills the inside as the sweep passes over it. The gap between two neighbouring edges on the
 * sweep line is a region. Behind each inside region trails a polygon that is monotone in x, which
 * is cut into triangles when it ends. */
#ifndef GLU_REGIONS_H
#define GLU_REGIONS_H

#include "planar.h"

/* A polygon is named by its latest corner, and is a list from there back to its first. */
typedef struct {
    int vertex, previous;
    bool on_top; /* in the upper chain */
} Corner;

/* Just after two regions have merged there are two polygons, until the next vertex joins them. */
typedef struct {
    int polygon, upper_polygon;
} Region;

#define OUTSIDE_REGION ((Region){NONE, NONE})

typedef struct {
    Mesh *mesh;
    ARRAY(Corner) corners;
    ARRAY(int) stack;
    bool out_of_memory;
} Filler;

/* An outside region passes through all of these unchanged. */
Region region_open(Filler *filler, int vertex);
Region region_extend(Filler *filler, Region region, int vertex, bool on_top);
void region_split(Filler *filler, Region region, int vertex, Region *lower, Region *upper);
void region_close(Filler *filler, Region region, int vertex);

/* Both must have been extended to the vertex where they meet. */
Region region_merge(Region lower, Region upper);

#endif
