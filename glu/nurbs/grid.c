/* Cuts a patch's domain into a regular grid, and stitches that to the samples on its edges. */
#include "nurbs.h"

/* The ends are exact, so that neighbours agree. */
static double parameter(const Domain *domain, int axis, int step, int steps)
{
    double low = domain->low[axis], high = domain->high[axis];
    return step == steps ? high : (float)(low + (high - low) * step / steps);
}

/* On one of the lines that run along `axis`. */
static Position grid_point(const Domain *domain, const Steps *steps, int axis, int line, int step)
{
    return (Position){parameter(domain, U, axis == U ? step : line, steps->inner[U]),
                      parameter(domain, V, axis == U ? line : step, steps->inner[V])};
}

/* An edge runs along `axis`, at the low or high end of the other. */
static Position edge_point(const Domain *domain, const Steps *steps, int axis, int high, int step)
{
    double along = parameter(domain, axis, step, steps->edge[axis][high]);
    double across = high ? domain->high[!axis] : domain->low[!axis];
    return axis == U ? (Position){along, across} : (Position){across, along};
}

/* The point of the grid's outermost line that faces an edge. */
static Position rim_point(const Domain *domain, const Steps *steps, int axis, int high, int step)
{
    return grid_point(domain, steps, axis, high ? steps->inner[!axis] - 1 : 1, step);
}

/* Walks along the edge and the rim together, always moving on along the one that is behind. */
static void stitch(const Domain *domain, const Steps *steps, int axis, int high, Sink *sink)
{
    int edge_steps = steps->edge[axis][high], rim_steps = steps->inner[axis];
    bool edge_on_left = (axis == U) == high;
    for (int edge = 0, rim = 1; edge < edge_steps || rim < rim_steps - 1;) {
        Position outer = edge_point(domain, steps, axis, high, edge);
        Position inner = rim_point(domain, steps, axis, high, rim);
        int lead = edge * rim_steps - rim * edge_steps;
        bool along_edge = rim == rim_steps - 1 ||
                          (edge < edge_steps && (lead < 0 || (lead == 0 && edge_on_left)));
        sink->point(sink, edge_on_left ? outer : inner);
        sink->point(sink, edge_on_left ? inner : outer);
        sink->point(sink, along_edge ? edge_point(domain, steps, axis, high, ++edge)
                                     : rim_point(domain, steps, axis, high, ++rim));
    }
}

/* Returns the cells that stitching takes from each side of the grid: none if the edges fit it. */
static int stitch_edges(const Domain *domain, const Steps *steps, Sink *sink)
{
    int margin = 0;
    for (int side = 0; side < 4; side++)
        margin |= steps->edge[side / 2][side % 2] != steps->inner[side / 2];
    if (margin) {
        sink->begin(sink, GL_TRIANGLES);
        for (int side = 0; side < 4; side++)
            stitch(domain, steps, side / 2, side % 2, sink);
        sink->end(sink);
    }
    return margin;
}

void grid_fill(const Domain *domain, const Steps *steps, Sink *sink)
{
    int margin = stitch_edges(domain, steps, sink);
    for (int j = steps->inner[V] - margin; j > margin; j--) {
        sink->begin(sink, GL_QUAD_STRIP);
        for (int i = margin; i <= steps->inner[U] - margin; i++) {
            sink->point(sink, grid_point(domain, steps, U, j, i));
            sink->point(sink, grid_point(domain, steps, U, j - 1, i));
        }
        sink->end(sink);
    }
}

void grid_wireframe(const Domain *domain, const Steps *steps, Sink *sink)
{
    int margin = stitch_edges(domain, steps, sink);
    for (int axis = U; axis <= V; axis++) {
        for (int line = margin; line <= steps->inner[!axis] - margin; line++) {
            sink->begin(sink, GL_LINE_STRIP);
            for (int step = margin; step <= steps->inner[axis] - margin; step++)
                sink->point(sink, grid_point(domain, steps, axis, line, step));
            sink->end(sink);
        }
    }
}

void grid_outline(const Domain *domain, const Steps *steps, Sink *sink)
{
    for (int side = 0; side < 4; side++) {
        sink->begin(sink, GL_LINE_STRIP);
        for (int step = 0; step <= steps->edge[side / 2][side % 2]; step++)
            sink->point(sink, edge_point(domain, steps, side / 2, side % 2, step));
        sink->end(sink);
    }
}

void grid_curve(const Domain *domain, int steps, Sink *sink)
{
    sink->begin(sink, GL_LINE_STRIP);
    for (int step = 0; step <= steps; step++)
        sink->point(sink, (Position){parameter(domain, U, step, steps), domain->low[V]});
    sink->end(sink);
}
