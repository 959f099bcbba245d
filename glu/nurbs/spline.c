#include "spline.h"

#include <math.h>
#include <string.h>

static int point_count(const Knots *knots)
{
    return knots->count - knots->order;
}

static GLenum check_knots(const Knots *knots)
{
    if (knots->order < 1 || knots->order > MAX_ORDER)
        return GLU_NURBS_ERROR1;
    if (knots->count < 2 * knots->order)
        return GLU_NURBS_ERROR2;
    const float *at = knots->at;
    for (int i = 0; i < knots->count; i++)
        if (!isfinite(at[i]))
            return GLU_NURBS_ERROR32;
    if (at[knots->order - 1] == at[point_count(knots)])
        return GLU_NURBS_ERROR3;
    for (int i = 1; i < knots->count; i++)
        if (at[i] < at[i - 1])
            return GLU_NURBS_ERROR4;
    for (int i = knots->order; i < knots->count; i++)
        if (at[i] == at[i - knots->order])
            return GLU_NURBS_ERROR5;
    return 0;
}

static GLenum check_source(const SplineSource *source)
{
    if (!source->points || !source->knots[U].at || !source->knots[V].at)
        return GLU_NURBS_ERROR36;
    if (source->size == 0)
        return GLU_NURBS_ERROR35;
    if (source->strides[U] < 0 || source->strides[V] < 0)
        return GLU_NURBS_ERROR34;
    GLenum error = check_knots(&source->knots[U]);
    return error ? error : check_knots(&source->knots[V]);
}

GLenum spline_create(Spline *spline, const SplineSource *source)
{
    GLenum error = check_source(source);
    if (error)
        return error;
    size_t rows = point_count(&source->knots[U]), columns = point_count(&source->knots[V]);
    size_t point_bytes = source->size * sizeof(float);
    *spline = (Spline){source->type,
                       source->size,
                       {source->knots[U], source->knots[V]},
                       calloc(rows, columns * point_bytes)};
    for (int axis = U; axis <= V; axis++)
        spline->knots[axis].at = calloc(source->knots[axis].count, sizeof(float));
    if (!spline->points || !spline->knots[U].at || !spline->knots[V].at) {
        spline_release(spline);
        return GLU_OUT_OF_MEMORY;
    }
    for (int axis = U; axis <= V; axis++)
        memcpy(spline->knots[axis].at, source->knots[axis].at,
               source->knots[axis].count * sizeof(float));
    for (size_t i = 0; i < rows; i++)
        for (size_t j = 0; j < columns; j++)
            memcpy(&spline->points[(i * columns + j) * source->size],
                   &source->points[i * source->strides[U] + j * source->strides[V]], point_bytes);
    return 0;
}

void spline_release(Spline *spline)
{
    free(spline->knots[U].at);
    free(spline->knots[V].at);
    free(spline->points);
    *spline = (Spline){0};
}

/* The last knot that is not above the parameter, which must lie before the end of the range. */
static int span_at(const Knots *knots, float parameter)
{
    int low = knots->order - 1, high = point_count(knots);
    while (high - low > 1) {
        int middle = low + (high - low) / 2;
        *(knots->at[middle] <= parameter ? &low : &high) = middle;
    }
    return low;
}

bool spline_breaks(const Spline *splines, int count, int axis, Breaks *breaks)
{
    float at = -INFINITY, end = INFINITY;
    for (int i = 0; i < count; i++) {
        const Knots *knots = &splines[i].knots[axis];
        if (knots->at) {
            at = fmaxf(at, knots->at[knots->order - 1]);
            end = fminf(end, knots->at[point_count(knots)]);
        }
    }
    while (ARRAY_PUSH(*breaks, at)) {
        if (at >= end)
            return true;
        float next = end;
        for (int i = 0; i < count; i++) {
            const Knots *knots = &splines[i].knots[axis];
            if (knots->at)
                next = fminf(next, knots->at[span_at(knots, at) + 1]);
        }
        at = next;
    }
    return false;
}

/* Bezier point k of the interval is the blossom at k times `high` and otherwise `low`. This gives
 * its weights on the span's control points, by the recurrence of Cox and de Boor. */
static void blossom(const Knots *knots, int span, double low, double high, int k, double *weights)
{
    weights[0] = 1;
    for (int degree = 1; degree < knots->order; degree++) {
        double parameter = degree <= k ? high : low, carried = 0;
        for (int i = 0; i < degree; i++) {
            double left = knots->at[span + 1 + i - degree], right = knots->at[span + 1 + i];
            double along = (parameter - left) / (right - left), weight = weights[i];
            weights[i] = carried + (1 - along) * weight;
            carried = along * weight;
        }
        weights[degree] = carried;
    }
}

void spline_piece(const Spline *spline, const Domain *domain, Bezier *piece)
{
    const Knots *along = &spline->knots[U], *across = &spline->knots[V];
    int span_u = span_at(along, domain->low[U]), span_v = span_at(across, domain->low[V]);
    int size = piece->size = spline->size;
    piece->order[U] = along->order;
    piece->order[V] = across->order;
    size_t row_length = (size_t)point_count(across) * size;
    const float *corner = spline->points + (span_u + 1 - along->order) * row_length +
                          (size_t)(span_v + 1 - across->order) * size;
    float *out = piece->points;
    for (int i = 0; i < along->order; i++) {
        double weights[MAX_ORDER], row[MAX_ORDER * 4] = {0};
        blossom(along, span_u, domain->low[U], domain->high[U], i, weights);
        for (int k = 0; k < along->order; k++)
            for (int c = 0; c < across->order * size; c++)
                row[c] += weights[k] * corner[k * row_length + c];
        for (int j = 0; j < across->order; j++) {
            blossom(across, span_v, domain->low[V], domain->high[V], j, weights);
            for (int c = 0; c < size; c++) {
                double sum = 0;
                for (int k = 0; k < across->order; k++)
                    sum += weights[k] * row[k * size + c];
                *out++ = sum;
            }
        }
    }
}

static void bernstein(int order, double t, double *values, double *slopes)
{
    values[0] = 1;
    slopes[0] = 0;
    for (int degree = 1; degree < order; degree++) {
        double before = 0;
        for (int i = 0; i <= degree; i++) {
            double here = i < degree ? values[i] : 0;
            values[i] = t * before + (1 - t) * here;
            slopes[i] = degree * (before - here);
            before = here;
        }
    }
}

BezierSample bezier_evaluate(const Bezier *piece, double s, double t)
{
    double values[2][MAX_ORDER], slopes[2][MAX_ORDER];
    bernstein(piece->order[U], s, values[U], slopes[U]);
    bernstein(piece->order[V], t, values[V], slopes[V]);
    BezierSample sample = {{0}, {{0}}};
    for (int i = 0; i < piece->order[U]; i++) {
        for (int j = 0; j < piece->order[V]; j++) {
            const float *point = bezier_point(piece, i, j);
            for (int c = 0; c < piece->size; c++) {
                sample.value[c] += values[U][i] * values[V][j] * point[c];
                sample.slope[U][c] += slopes[U][i] * values[V][j] * point[c];
                sample.slope[V][c] += values[U][i] * slopes[V][j] * point[c];
            }
        }
    }
    return sample;
}
