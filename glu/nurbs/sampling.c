/* How finely to cut a patch. The differences of a Bezier curve's control points bound its
 * derivatives, and so the length of a step and how far a chord strays. */
#include "nurbs.h"

#include <math.h>

enum {
    MAX_EDGE_STEPS = 256,
    MAX_DOMAIN_STEPS = 1024,
    STEPS_ACROSS_EYE = 32 /* where a patch passes beside the eye, its image has no bound */
};

/* Control points in pixels or in object coordinates, as the sampling method asks. */
typedef struct {
    const Bezier *piece;
    const View *view; /* NULL for object coordinates */
} Net;

typedef struct {
    double at[4];
} Vector;

/* The largest derivatives over some control points, for parameters that run from 0 to 1. */
typedef struct {
    double speed, bend;
    double least_w, most_w;
} Bounds;

static Vector multiply(const float matrix[16], Vector point)
{
    Vector result = {{0}};
    for (int i = 0; i < 16; i++)
        result.at[i % 4] += matrix[i] * point.at[i / 4];
    return result;
}

static Vector homogeneous_point(Net net, int i, int j)
{
    const float *p = bezier_point(net.piece, i, j);
    Vector point = {{p[0], p[1], p[2], net.piece->size == 4 ? p[3] : 1}};
    return net.view ? multiply(net.view->projection, multiply(net.view->model, point)) : point;
}

/* After the division, with w kept. */
static Vector net_point(Net net, int i, int j)
{
    Vector point = homogeneous_point(net, i, j);
    for (int c = 0; c < 3 && point.at[3] != 0; c++) {
        double scale = !net.view ? 1 : c < 2 ? net.view->viewport[2 + c] / 2.0 : 0;
        point.at[c] *= scale / point.at[3];
    }
    return point;
}

static Vector difference(Vector a, Vector b)
{
    return (Vector){{a.at[0] - b.at[0], a.at[1] - b.at[1], a.at[2] - b.at[2], 0}};
}

static double length_of(Vector v)
{
    return sqrt(v.at[0] * v.at[0] + v.at[1] * v.at[1] + v.at[2] * v.at[2]);
}

/* Over the lines of control points along `axis`, from `first` to `last`. */
static Bounds bounds_along(Net net, int axis, int first, int last)
{
    int degree = net.piece->order[axis] - 1;
    Bounds bounds = {0, 0, INFINITY, -INFINITY};
    for (int line = first; line <= last; line++) {
        Vector before = {{0}}, step_before = {{0}};
        for (int k = 0; k <= degree; k++) {
            Vector point = axis == U ? net_point(net, k, line) : net_point(net, line, k);
            Vector step = difference(point, before);
            if (k >= 1)
                bounds.speed = fmax(bounds.speed, degree * length_of(step));
            if (k >= 2)
                bounds.bend = fmax(bounds.bend, degree * (degree - 1) *
                                                    length_of(difference(step, step_before)));
            bounds.least_w = fmin(bounds.least_w, point.at[3]);
            bounds.most_w = fmax(bounds.most_w, point.at[3]);
            before = point;
            step_before = step;
        }
    }
    return bounds;
}

static double largest_twist(Net net)
{
    const int *order = net.piece->order;
    double twist = 0;
    for (int i = 1; i < order[U]; i++) {
        for (int j = 1; j < order[V]; j++) {
            Vector high = difference(net_point(net, i, j), net_point(net, i - 1, j));
            Vector low = difference(net_point(net, i, j - 1), net_point(net, i - 1, j - 1));
            twist = fmax(twist, length_of(difference(high, low)));
        }
    }
    return twist * (order[U] - 1) * (order[V] - 1);
}

/* NaN gives `least`. A demand far beyond `most` comes from wild numbers or from a patch that is
 * nearly all out of sight, and is not worth the time. */
static int whole_steps(double steps, int least, int most)
{
    if (steps > 64.0 * most)
        return 2 * STEPS_ACROSS_EYE;
    return steps >= most ? most : steps >= least ? (int)steps : least;
}

static bool measures_length(const NurbsOptions *options)
{
    return options->sampling_method == GLU_PATH_LENGTH ||
           options->sampling_method == GLU_OBJECT_PATH_LENGTH;
}

/* The steps that a line needs to use only 1 / `margin` of the tolerance, before rounding up. */
static double steps_needed(Bounds bounds, double margin, const NurbsOptions *options)
{
    bool by_length = measures_length(options);
    double tolerance = by_length ? options->sampling_tolerance : options->parametric_tolerance;
    if (!(tolerance > 0) || !(bounds.least_w > 0 || bounds.most_w < 0))
        return margin * STEPS_ACROSS_EYE;
    if (by_length)
        return margin * bounds.speed / tolerance;
    /* Uneven weights crowd a curve's bending into part of its range. */
    double crowding = fmax(bounds.most_w / bounds.least_w, bounds.least_w / bounds.most_w);
    return crowding * sqrt(margin * bounds.bend / (8 * tolerance));
}

static Net net_for(const Bezier *piece, const NurbsOptions *options)
{
    bool in_pixels = options->sampling_method == GLU_PATH_LENGTH ||
                     options->sampling_method == GLU_PARAMETRIC_ERROR;
    return (Net){piece, in_pixels ? &options->view : NULL};
}

static double domain_steps(const Domain *domain, int axis, const NurbsOptions *options)
{
    return options->step[axis] * (domain->high[axis] - domain->low[axis]);
}

int curve_steps(const Bezier *vertices, const Domain *domain, const NurbsOptions *options)
{
    if (options->sampling_method == GLU_DOMAIN_DISTANCE)
        return whole_steps(1 + domain_steps(domain, U, options), 1, MAX_CURVE_STEPS);
    Bounds bounds = bounds_along(net_for(vertices, options), U, 0, 0);
    return whole_steps(1 + steps_needed(bounds, 1, options), 2, MAX_CURVE_STEPS);
}

/* The margins and the extra step in u are those of Mesa's GLU, whose vertices these then are. */
Steps patch_steps(const Bezier *vertices, const Domain *domain, const NurbsOptions *options)
{
    Steps steps;
    Net net = net_for(vertices, options);
    for (int axis = U; axis <= V; axis++) {
        if (options->sampling_method == GLU_DOMAIN_DISTANCE) {
            steps.inner[axis] = steps.edge[axis][0] = steps.edge[axis][1] =
                whole_steps(domain_steps(domain, axis, options), 1, MAX_DOMAIN_STEPS);
            continue;
        }
        int last = vertices->order[!axis] - 1;
        for (int high = 0; high < 2; high++) {
            Bounds edge = bounds_along(net, axis, high * last, high * last);
            double needed = steps_needed(edge, measures_length(options) ? 1 : 2, options);
            steps.edge[axis][high] = whole_steps(1 + needed, 2, MAX_EDGE_STEPS);
        }
        Bounds all = bounds_along(net, axis, 0, last);
        if (!measures_length(options))
            all.bend += largest_twist(net);
        bool is_at_infinity = isinf(all.speed) || (all.least_w == 0 && all.most_w == 0);
        double needed = is_at_infinity ? 0 : steps_needed(all, 2, options);
        steps.inner[axis] = whole_steps((axis == U ? 2 : 1) + needed, 3, 2 * MAX_EDGE_STEPS);
    }
    return steps;
}

int trim_steps(const Bezier *curve, const double density[2])
{
    int degree = curve->order[U] - 1;
    double speed = 0;
    for (int i = 0; i < degree; i++) {
        const float *a = bezier_point(curve, i, 0), *b = bezier_point(curve, i + 1, 0);
        double wa = curve->size == 3 ? a[2] : 1, wb = curve->size == 3 ? b[2] : 1;
        Vector step = {
            {(b[U] / wb - a[U] / wa) * density[U], (b[V] / wb - a[V] / wa) * density[V]}};
        speed = fmax(speed, degree * length_of(step));
    }
    return degree < 2 ? 1 : whole_steps(1 + speed, 2 * degree, MAX_EDGE_STEPS);
}

/* A patch lies within the hull of its control points if their weights are positive. */
bool patch_is_culled(const Bezier *vertices, const View *view)
{
    int outside_all = 0x3f;
    for (int i = 0; i < vertices->order[U]; i++) {
        for (int j = 0; j < vertices->order[V]; j++) {
            if (vertices->size == 4 && bezier_point(vertices, i, j)[3] <= 0)
                return false;
            Vector clip = homogeneous_point((Net){vertices, view}, i, j);
            int outcode = 0;
            for (int c = 0; c < 3; c++)
                outcode |= (clip.at[c] < -clip.at[3]) << 2 * c | (clip.at[c] > clip.at[3])
                                                                     << (2 * c + 1);
            outside_all &= outcode;
        }
    }
    return outside_all != 0;
}
