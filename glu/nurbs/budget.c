/* Bounds the work of a whole figure. Each patch has a limit on its steps, but the number of
 * patches, the order and the trims all multiply it. */
#include "nurbs.h"

#include <math.h>

/* Work is counted in control points weighed. The other figures are rough ratios of time. */
enum {
    VERTEX_OVERHEAD = 8,
    BUDGET = (4 * 4 + VERTEX_OVERHEAD) << 22, /* a bicubic grid of 2,048 by 2,048 points */
    TRIMMED_POINT_COST = 8,                   /* in points of a plain grid */
    CROSSING_COST = 32,
    FEWEST_STEPS = 4 /* stitching needs a grid with an inside */
};

typedef struct {
    double per_point;
    double per_line[2]; /* for crossing the trims, of a grid line across each axis, by its length */
} Costs;

static double range_of(const Knots *knots)
{
    return (double)knots->at[knots->count - knots->order] - knots->at[knots->order - 1];
}

/* How often a trim runs across a whole range. A spline does so no more than its control points. */
static double passes_of(const Spline *trim, int axis, double range)
{
    double passes = 0, before = 0;
    for (int i = 0; i < trim->knots[U].count - trim->knots[U].order; i++) {
        const float *point = &trim->points[(size_t)i * trim->size];
        double at = point[axis] / (trim->size == 3 && point[2] != 0 ? point[2] : 1.0);
        passes += i ? fmin(fabs(at - before) / range, 1) : 0;
        before = at;
    }
    return passes;
}

static Costs costs_of(const Figure *figure)
{
    double per_vertex = VERTEX_OVERHEAD;
    for (int kind = 0; kind < MAP_KINDS; kind++)
        per_vertex += figure->maps[kind].knots[U].order * figure->maps[kind].knots[V].order;
    Costs costs = {per_vertex * (figure->trims.count ? TRIMMED_POINT_COST : 1), {0}};
    const Knots *knots = figure->maps[MAP_VERTEX].knots;
    for (int i = 0; i < figure->trims.count; i++) {
        for (int axis = U; axis <= V; axis++) {
            double passes = passes_of(&figure->trims.at[i].spline, axis, range_of(&knots[axis]));
            costs.per_line[axis] += per_vertex * CROSSING_COST * passes / range_of(&knots[!axis]);
        }
    }
    return costs;
}

static double work_of(const Patches *patches, Costs costs)
{
    double work = 0;
    for (int i = 0; i < patches->count; i++) {
        const Domain *domain = &patches->at[i].domain;
        const int *steps = patches->at[i].steps.inner;
        work += costs.per_point * (steps[U] + 1) * (steps[V] + 1);
        for (int axis = U; axis <= V; axis++)
            work += costs.per_line[axis] * steps[axis] *
                    ((double)domain->high[!axis] - domain->low[!axis]);
    }
    return work;
}

static void limit(int *steps, int most)
{
    *steps = *steps < most ? *steps : most;
}

/* All patches get the same limit, so those that share an edge still agree on it. */
void patches_fit_budget(Patches *patches, const Figure *figure)
{
    Costs costs = costs_of(figure);
    for (int most = MAX_CURVE_STEPS / 2; most >= FEWEST_STEPS && work_of(patches, costs) > BUDGET;
         most /= 2) {
        for (int i = 0; i < patches->count; i++) {
            Steps *steps = &patches->at[i].steps;
            for (int axis = U; axis <= V; axis++) {
                limit(&steps->inner[axis], most);
                limit(&steps->edge[axis][0], most);
                limit(&steps->edge[axis][1], most);
            }
        }
    }
}
