/* The polygon tessellator: api.c gathers a polygon, flatten.c lays it in a plane, the sweep in
 * ../planar cuts it up, and output.c hands the result to the program. */
#ifndef GLU_TESS_H
#define GLU_TESS_H

#include "../callbacks.h"
#include "../planar/planar.h"

/* In the order of GLU_TESS_BEGIN to GLU_TESS_COMBINE. */
enum { ON_BEGIN, ON_VERTEX, ON_END, ON_ERROR, ON_EDGE_FLAG, ON_COMBINE, TESS_CALLBACKS };

typedef struct {
    Callback callbacks[TESS_CALLBACKS];
    GLenum winding_rule;
    bool boundary_only;
    double tolerance, normal[3];
    void *data;
} TessOptions;

typedef struct {
    double coordinates[3];
    void *data;
} TessVertex;

typedef struct {
    ARRAY(TessVertex) vertices;
    ARRAY(int) contour_ends; /* only of contours that have vertices */
} Polygon;

/* The drawing is the polygon as seen from the side that the normal points to. A zero normal is
 * chosen so that the contours' signed areas add up to no less than zero. */
bool polygon_flatten(const Polygon *polygon, const double normal[3], Drawing *drawing);

/* Returns 0 or the error, in which case nothing has been drawn. */
GLenum polygon_tessellate(const Polygon *polygon, const TessOptions *options);

#endif
