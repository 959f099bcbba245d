/* Trims a patch by laying its grid and the trim loops over each other in one planar sweep. What
 * the loops go round anticlockwise is kept, and no triangle reaches beyond a cell of the grid. */
#include "nurbs.h"

#include <math.h>

void loops_release(Loops *loops)
{
    free(loops->points.at);
    free(loops->ends.at);
    *loops = (Loops){0};
}

static GLenum add_point(Loops *loops, const double point[3], int size)
{
    double w = size == 3 ? point[2] : 1;
    Position at = {(float)(point[U] / w), (float)(point[V] / w)};
    if (!isfinite(at.x) || !isfinite(at.y))
        return GLU_NURBS_ERROR18;
    return ARRAY_PUSH(loops->points, at) ? 0 : GLU_OUT_OF_MEMORY;
}

static GLenum add_straight(Loops *loops, const Spline *spline)
{
    GLenum error = 0;
    for (int i = 0; i < spline->knots[U].count - 1 && !error; i++) {
        const float *p = &spline->points[(size_t)i * spline->size];
        error = add_point(loops, (double[]){p[0], p[1], p[spline->size - 1]}, spline->size);
    }
    return error;
}

static GLenum add_curved(Loops *loops, const Spline *spline, const double density[2])
{
    Breaks breaks = {0};
    Bezier *piece = malloc(sizeof *piece);
    GLenum error = piece && spline_breaks(spline, 1, U, &breaks) ? 0 : GLU_OUT_OF_MEMORY;
    for (int i = 1; i < breaks.count && !error; i++) {
        spline_piece(spline, &(Domain){{breaks.at[i - 1], 0}, {breaks.at[i], 1}}, piece);
        int steps = trim_steps(piece, density);
        for (int step = 0; step <= steps && !error; step++) {
            BezierSample sample = bezier_evaluate(piece, (double)step / steps, 0);
            error = add_point(loops, sample.value, spline->size);
        }
    }
    free(breaks.at);
    free(piece);
    return error;
}

/* Gaps between the curves of a loop are closed with straight lines. */
GLenum loops_sample(const Figure *figure, const double density[2], Loops *loops)
{
    GLenum error = 0;
    for (int i = 0; i < figure->trims.count && !error; i++) {
        const TrimCurve *curve = &figure->trims.at[i];
        error = curve->is_straight ? add_straight(loops, &curve->spline)
                                   : add_curved(loops, &curve->spline, density);
        if (!error && curve->ends_loop && !ARRAY_PUSH(loops->ends, loops->points.count))
            error = GLU_OUT_OF_MEMORY;
    }
    return error;
}

static bool draw_loops(const Loops *loops, Drawing *drawing)
{
    bool done = true;
    for (int i = 0; i < loops->points.count && done; i++)
        done = ARRAY_PUSH(drawing->positions, loops->points.at[i]);
    for (int i = 0; i < loops->ends.count && done; i++)
        done = drawing_close_loop(drawing, i ? loops->ends.at[i - 1] : 0, loops->ends.at[i]);
    return done;
}

/* A hole with nothing round it is an error. Slivers are let pass: sampling makes them where
 * loops only touch, and many programs exit on any error. */
GLenum loops_check(const Loops *loops)
{
    Drawing drawing = {0};
    Mesh mesh = {0};
    GLenum error = GLU_OUT_OF_MEMORY;
    if (draw_loops(loops, &drawing) && planar_fill(&drawing, GLU_TESS_WINDING_NEGATIVE, &mesh)) {
        double hole_area = 0, net_area = 0;
        for (int i = 0; i < mesh.borders.count; i++) {
            const Point *a = &mesh.vertices.at[mesh.borders.at[i].from].point;
            const Point *b = &mesh.vertices.at[mesh.borders.at[i].to].point;
            hole_area += ldexp((a->x - b->x) * (a->y + b->y), -2 * mesh.grid_exponent);
        }
        for (int i = 0; i < drawing.edges.count; i++) {
            Position a = drawing.positions.at[drawing.edges.at[i].from];
            Position b = drawing.positions.at[drawing.edges.at[i].to];
            net_area += (a.x - b.x) * (a.y + b.y);
        }
        bool crossed = mesh.vertices.count > mesh.given_count;
        error = hole_area <= fabs(net_area) / 1000 ? 0
                : crossed                          ? GLU_NURBS_ERROR29
                                                   : GLU_NURBS_ERROR28;
    }
    drawing_release(&drawing);
    mesh_release(&mesh);
    return error;
}

static double coordinate(Position position, int axis)
{
    return axis == U ? position.x : position.y;
}

/* One step of Sutherland and Hodgman's clipping, which keeps the winding numbers inside. */
static bool clip_loops(const Loops *from, const Domain *domain, int axis, bool high, Loops *to)
{
    double limit = high ? domain->high[axis] : domain->low[axis], inward = high ? -1 : 1;
    bool done = true;
    to->points.count = to->ends.count = 0;
    for (int loop = 0, first = 0; loop < from->ends.count; first = from->ends.at[loop++]) {
        for (int i = first, end = from->ends.at[loop]; i < end; i++) {
            Position a = from->points.at[i], b = from->points.at[i + 1 < end ? i + 1 : first];
            double depth_a = inward * (coordinate(a, axis) - limit);
            double depth_b = inward * (coordinate(b, axis) - limit);
            if (depth_a >= 0)
                done &= ARRAY_PUSH(to->points, a);
            if ((depth_a >= 0) != (depth_b >= 0)) {
                double t = depth_a / (depth_a - depth_b);
                done &= ARRAY_PUSH(to->points, {axis == U ? limit : a.x + t * (b.x - a.x),
                                                axis == V ? limit : a.y + t * (b.y - a.y)});
            }
        }
        done &= ARRAY_PUSH(to->ends, to->points.count);
    }
    return done;
}

typedef struct {
    Position at;
    int index; /* in the drawing, or NONE while no edge has needed it */
} GridPoint;

/* A sink that adds the edges of a grid to a drawing of loops. It leaves out those beyond the box
 * round what the loops keep. */
typedef struct {
    Sink sink;
    Drawing drawing;
    Position low, high;
    GLenum primitive;
    int sent;
    GridPoint recent[3]; /* the latest first */
    bool out_of_memory;
} Cutter;

static void cutter_begin(Sink *sink, GLenum primitive)
{
    ((Cutter *)sink)->primitive = primitive;
    ((Cutter *)sink)->sent = 0;
}

static int outcode(const Cutter *cutter, Position at)
{
    return (at.x < cutter->low.x) | (at.x > cutter->high.x) << 1 | (at.y < cutter->low.y) << 2 |
           (at.y > cutter->high.y) << 3;
}

static int index_of(Cutter *cutter, GridPoint *point)
{
    if (point->index == NONE) {
        point->index = cutter->drawing.positions.count;
        cutter->out_of_memory |= !ARRAY_PUSH(cutter->drawing.positions, point->at);
    }
    return point->index;
}

static void cutter_point(Sink *sink, Position at)
{
    Cutter *cutter = (Cutter *)sink;
    GridPoint *recent = cutter->recent;
    recent[2] = recent[1];
    recent[1] = recent[0];
    recent[0] = (GridPoint){at, NONE};
    int sent = cutter->sent++;
    bool in_strip = cutter->primitive == GL_QUAD_STRIP;
    bool joins[] = {in_strip ? sent % 2 == 1 : sent % 3 > 0, in_strip ? sent >= 2 : sent % 3 == 2};
    for (int back = 1; back <= 2; back++) {
        if (!joins[back - 1] || (outcode(cutter, recent[back].at) & outcode(cutter, at)))
            continue;
        int from = index_of(cutter, &recent[back]), to = index_of(cutter, recent);
        cutter->out_of_memory |= !ARRAY_PUSH(cutter->drawing.edges, {from, to, 0});
    }
}

static void cutter_end(Sink *sink)
{
    (void)sink;
}

static Position position_of(const Mesh *mesh, int vertex, double shift)
{
    const Point *point = &mesh->vertices.at[vertex].point;
    int exponent = -mesh->grid_exponent;
    return (Position){ldexp(point->x + shift, exponent), ldexp(point->y + shift, exponent)};
}

static void find_box(Cutter *cutter, const Mesh *kept)
{
    const double margin = 64; /* more than a crossing is rounded by */
    cutter->low = (Position){INFINITY, INFINITY};
    cutter->high = (Position){-INFINITY, -INFINITY};
    for (int i = 0; i < kept->borders.count; i++) {
        Position low = position_of(kept, kept->borders.at[i].from, -margin);
        Position high = position_of(kept, kept->borders.at[i].from, margin);
        cutter->low = (Position){fmin(cutter->low.x, low.x), fmin(cutter->low.y, low.y)};
        cutter->high = (Position){fmax(cutter->high.x, high.x), fmax(cutter->high.y, high.y)};
    }
}

/* The cutter holds the loops. They are swept alone first, which is cheap, to learn where the grid
 * is needed. False when memory runs out. */
static bool cut_patch(Cutter *cutter, const Domain *domain, const Steps *steps, Mesh *mesh)
{
    /* With the corners in it, both sweeps round alike. */
    if (!ARRAY_PUSH(cutter->drawing.positions, {domain->low[U], domain->low[V]}) ||
        !ARRAY_PUSH(cutter->drawing.positions, {domain->high[U], domain->high[V]}) ||
        !planar_fill(&cutter->drawing, GLU_TESS_WINDING_POSITIVE, mesh))
        return false;
    if (mesh->borders.count == 0)
        return true;
    find_box(cutter, mesh);
    mesh_release(mesh);
    grid_fill(domain, steps, &cutter->sink);
    return !cutter->out_of_memory && planar_fill(&cutter->drawing, GLU_TESS_WINDING_POSITIVE, mesh);
}

static void send_vertex(const Mesh *mesh, int vertex, Sink *sink)
{
    sink->point(sink, position_of(mesh, vertex, 0));
}

static void send_triangles(const Mesh *mesh, Sink *sink)
{
    sink->begin(sink, GL_TRIANGLES);
    for (int i = 0; i < 3 * mesh->triangles.count; i++)
        send_vertex(mesh, mesh->triangles.at[i / 3].corner[i % 3], sink);
    sink->end(sink);
}

static void send_outline(Mesh *mesh, Sink *sink)
{
    for (int i = 0; i < mesh->borders.count; i++) {
        if (mesh->borders.at[i].next == NONE)
            continue;
        sink->begin(sink, GL_LINE_STRIP);
        for (int at = i, vertex; (vertex = mesh_take_border(mesh, &at)) != NONE;)
            send_vertex(mesh, vertex, sink);
        send_vertex(mesh, mesh->borders.at[i].from, sink);
        sink->end(sink);
    }
}

GLenum loops_trim_patch(const Loops *loops, const Domain *domain, const Steps *steps, bool outline,
                        Sink *sink)
{
    Loops partly = {0}, clipped = {0};
    Cutter cutter = {.sink = {cutter_begin, cutter_point, cutter_end}};
    Mesh mesh = {0};
    bool done = clip_loops(loops, domain, U, false, &partly) &&
                clip_loops(&partly, domain, U, true, &clipped) &&
                clip_loops(&clipped, domain, V, false, &partly) &&
                clip_loops(&partly, domain, V, true, &clipped) &&
                draw_loops(&clipped, &cutter.drawing);
    if (done && clipped.points.count > 0)
        done = cut_patch(&cutter, domain, steps, &mesh);
    if (done && outline)
        send_outline(&mesh, sink);
    else if (done && mesh.triangles.count > 0)
        send_triangles(&mesh, sink);
    loops_release(&partly);
    loops_release(&clipped);
    drawing_release(&cutter.drawing);
    mesh_release(&mesh);
    return done ? 0 : GLU_OUT_OF_MEMORY;
}
