/* Cuts the plane along a set of edges, and fills the faces that a winding rule selects with
 * triangles. It takes O((n + k) log n) time for n edges with k crossings, whatever they are. */
#ifndef GLU_PLANAR_H
#define GLU_PLANAR_H

#include "../array.h"
#include "exact.h"

#include <GL/glu.h>

typedef struct {
    double x, y;
} Position;

/* Adds `winding` to the winding number on its left. One of zero only cuts. */
typedef struct {
    int from, to, winding;
} PlanarEdge;

/* Positions must be finite, and the edges that wind must form closed loops. */
typedef struct {
    ARRAY(Position) positions;
    ARRAY(PlanarEdge) edges;
} Drawing;

typedef struct {
    Point point;
    /* A crossing lies between vertices ends[0] and ends[1], and between ends[2] and ends[3].
     * Each is a given vertex or an earlier crossing. */
    int ends[4];
} PlanarVertex;

typedef struct {
    int corner[3]; /* anticlockwise */
} Triangle;

/* An edge with the inside on its left and the outside on its right. */
typedef struct {
    int from, to;
    int next; /* the border that follows it round its loop */
} Border;

typedef struct {
    ARRAY(PlanarVertex) vertices; /* the distinct given points, then the crossings */
    int given_count;
    int *vertex_of;    /* for each position of the drawing */
    int grid_exponent; /* a point is its position times two to this power */
    ARRAY(Triangle) triangles;
    ARRAY(Border) borders;
} Mesh;

/* False when memory runs out. Release the mesh either way. */
bool planar_fill(const Drawing *drawing, GLenum winding_rule, Mesh *mesh);

/* Walks a loop of borders: returns the vertex where border `*at` starts and moves on, or NONE once
 * round. A border that has been taken is left with a `next` of NONE. */
int mesh_take_border(Mesh *mesh, int *at);

bool winding_is_inside(GLenum winding_rule, int winding);

/* Positions are rounded to a grid as fine as the last bit of the largest coordinate. */
int drawing_grid_exponent(const Drawing *drawing);
Point point_on_grid(Position position, int grid_exponent);

/* Joins the positions from `first` up to, but without, `end` into a loop. */
bool drawing_close_loop(Drawing *drawing, int first, int end);

void drawing_release(Drawing *drawing);
void mesh_release(Mesh *mesh);

#endif
