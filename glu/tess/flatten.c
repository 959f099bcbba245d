/* Lays a polygon in a plane by dropping one coordinate, which rounds nothing. */
#include "tess.h"

#include <math.h>

static int largest_axis(const double v[3])
{
    int axis = fabs(v[1]) > fabs(v[0]);
    return fabs(v[2]) > fabs(v[axis]) ? 2 : axis;
}

/* The axis nearest to the normal of a large triangle of the polygon's vertices. The polygon's own
 * area would not do: that of a figure of eight is zero. */
static int axis_across(const Polygon *polygon)
{
    const TessVertex *vertices = polygon->vertices.at;
    double reach[3] = {0}, normal[3] = {0};
    for (int pass = 0; pass < 2; pass++) {
        double *best = pass ? normal : reach;
        for (int i = 1; i < polygon->vertices.count; i++) {
            double offset[3], product[3];
            for (int k = 0; k < 3; k++)
                offset[k] = vertices[i].coordinates[k] - vertices[0].coordinates[k];
            for (int k = 0; k < 3; k++)
                product[k] = reach[(k + 1) % 3] * offset[(k + 2) % 3] -
                             reach[(k + 2) % 3] * offset[(k + 1) % 3];
            const double *candidate = pass ? product : offset;
            if (fabs(candidate[largest_axis(candidate)]) > fabs(best[largest_axis(best)]))
                for (int k = 0; k < 3; k++)
                    best[k] = candidate[k];
        }
        /* At about unit length, so that the products neither overflow nor vanish. */
        int exponent;
        frexp(reach[largest_axis(reach)], &exponent);
        for (int k = 0; k < 3; k++)
            reach[k] = ldexp(reach[k], -exponent);
    }
    return largest_axis(normal);
}

static bool runs_clockwise(const Drawing *drawing)
{
    int exponent = drawing_grid_exponent(drawing);
    const Position *positions = drawing->positions.at;
    double area = 0;
    for (int i = 0; i < drawing->edges.count; i++) {
        Position a = positions[drawing->edges.at[i].from], b = positions[drawing->edges.at[i].to];
        area += ldexp(a.x - b.x, exponent) * ((a.y - positions[0].y) + (b.y - positions[0].y));
    }
    return area < 0;
}

bool polygon_flatten(const Polygon *polygon, const double normal[3], Drawing *drawing)
{
    bool is_given = normal[0] != 0 || normal[1] != 0 || normal[2] != 0;
    int axis = is_given ? largest_axis(normal) : axis_across(polygon);
    for (int i = 0; i < polygon->vertices.count; i++) {
        const double *at = polygon->vertices.at[i].coordinates;
        if (!ARRAY_PUSH(drawing->positions, {at[(axis + 1) % 3], at[(axis + 2) % 3]}))
            return false;
    }
    const int *ends = polygon->contour_ends.at;
    for (int i = 0; i < polygon->contour_ends.count; i++)
        if (!drawing_close_loop(drawing, i ? ends[i - 1] : 0, ends[i]))
            return false;
    if (is_given ? normal[axis] < 0 : runs_clockwise(drawing))
        for (int i = 0; i < drawing->positions.count; i++)
            drawing->positions.at[i].y = -drawing->positions.at[i].y;
    return true;
}
