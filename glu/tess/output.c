/* Turns the sweep's mesh into the program's vertices, and calls back with them. */
#include "tess.h"

#include <math.h>

typedef struct {
    TessVertex given;
    int rank; /* its place in the input, from 1; crossings come after all of it */
} OutputVertex;

typedef struct {
    const TessOptions *options;
    Mesh mesh;
    OutputVertex *vertices;
} Output;

static void send_begin(const TessOptions *options, GLenum primitive)
{
    call_with_enum(options->callbacks[ON_BEGIN], primitive, options->data);
}

static void send_vertex(const TessOptions *options, const TessVertex *vertex)
{
    call_with_pointer(options->callbacks[ON_VERTEX], vertex->data, options->data);
}

static void send_end(const TessOptions *options)
{
    call(options->callbacks[ON_END], options->data);
}

/* The callback gets a copy of the coordinates, since it may write to them. */
static void *combine(const TessOptions *options, TessVertex at, void *sources[4], float weights[4])
{
    typedef void (*Plain)(double *, void **, float *, void **);
    typedef void (*WithData)(double *, void **, float *, void **, void *);
    Callback callback = options->callbacks[ON_COMBINE];
    void *result = NULL;
    if (callback.with_data)
        ((WithData)callback.with_data)(at.coordinates, sources, weights, &result, options->data);
    else if (callback.plain)
        ((Plain)callback.plain)(at.coordinates, sources, weights, &result);
    return result;
}

/* Vertices at one place become one. The first stands for the rest unless the program says more. */
static void merge_given(Output *output, const Polygon *polygon)
{
    for (int i = 0; i < polygon->vertices.count; i++) {
        OutputVertex *vertex = &output->vertices[output->mesh.vertex_of[i]];
        if (!vertex->rank) {
            *vertex = (OutputVertex){polygon->vertices.at[i], i + 1};
            continue;
        }
        void *first = vertex->given.data, *second = polygon->vertices.at[i].data;
        void *merged = combine(output->options, vertex->given,
                               (void *[]){first, second, first, second}, (float[]){.5F, .5F, 0, 0});
        vertex->given.data = merged ? merged : first;
    }
}

/* False if the program gives no vertex for it. */
static bool make_crossing(Output *output, int index, int rank)
{
    const PlanarVertex *all = output->mesh.vertices.at, *crossing = &all[index];
    double distances[4];
    int nearest = 0;
    for (int i = 0; i < 4; i++) {
        const Point *end = &all[crossing->ends[i]].point;
        distances[i] = fabs(end->x - crossing->point.x) + fabs(end->y - crossing->point.y);
        nearest = distances[i] < distances[nearest] ? i : nearest;
    }
    TessVertex made = {{0}, NULL};
    void *sources[4];
    float weights[4];
    for (int i = 0; i < 4; i++) {
        const TessVertex *end = &output->vertices[crossing->ends[i]].given;
        double length = distances[i] + distances[i ^ 1];
        double weight = length > 0 ? 0.5 * distances[i ^ 1] / length : 0.25;
        for (int axis = 0; axis < 3; axis++)
            made.coordinates[axis] += weight * end->coordinates[axis];
        sources[i] = end->data;
        weights[i] = weight;
    }
    made.data = combine(output->options, made, sources, weights);
    /* A vertex that was meant to lie on an edge can overshoot it by rounding. That needs no new
     * vertex. The distance is in units of the grid: about 1e-13 of the largest coordinate. */
    bool is_rounding = distances[nearest] < 512;
    if (!made.data && !is_rounding)
        return false;
    if (!made.data)
        made = output->vertices[crossing->ends[nearest]].given;
    output->vertices[index] = (OutputVertex){made, rank};
    return true;
}

/* Each loop starts at the vertex that came first. */
static void send_loops(Output *output)
{
    const Border *borders = output->mesh.borders.at;
    const OutputVertex *vertices = output->vertices;
    for (int i = 0; i < output->mesh.borders.count; i++) {
        if (borders[i].next == NONE)
            continue;
        int at = i;
        for (int k = borders[i].next; k != i; k = borders[k].next)
            if (vertices[borders[k].from].rank < vertices[borders[at].from].rank)
                at = k;
        send_begin(output->options, GL_LINE_LOOP);
        for (int vertex; (vertex = mesh_take_border(&output->mesh, &at)) != NONE;)
            send_vertex(output->options, &vertices[vertex].given);
        send_end(output->options);
    }
}

static int compare_borders(const void *first, const void *second)
{
    const Border *a = first, *b = second;
    return a->from != b->from ? a->from - b->from : a->to - b->to;
}

static void send_triangles(Output *output)
{
    const TessOptions *options = output->options;
    Mesh *mesh = &output->mesh;
    if (mesh->triangles.count == 0)
        return;
    bool wants_flags = callback_is_set(options->callbacks[ON_EDGE_FLAG]);
    if (wants_flags)
        qsort(mesh->borders.at, mesh->borders.count, sizeof(Border), compare_borders);
    int last_flag = NONE;
    send_begin(options, GL_TRIANGLES);
    for (int i = 0; i < mesh->triangles.count; i++) {
        const int *corner = mesh->triangles.at[i].corner;
        for (int k = 0; k < 3; k++) {
            Border edge = {corner[k], corner[(k + 1) % 3], NONE};
            int flag = wants_flags && bsearch(&edge, mesh->borders.at, mesh->borders.count,
                                              sizeof edge, compare_borders);
            if (flag != last_flag)
                call_with_enum(options->callbacks[ON_EDGE_FLAG], flag, options->data);
            last_flag = flag;
            send_vertex(options, &output->vertices[corner[k]].given);
        }
    }
    send_end(options);
}

static GLenum send_mesh(Output *output, const Polygon *polygon)
{
    output->vertices = calloc(output->mesh.vertices.count, sizeof *output->vertices);
    if (!output->vertices)
        return GLU_OUT_OF_MEMORY;
    merge_given(output, polygon);
    for (int i = output->mesh.given_count; i < output->mesh.vertices.count; i++)
        if (!make_crossing(output, i, polygon->vertices.count + i))
            return GLU_TESS_NEED_COMBINE_CALLBACK;
    if (output->options->boundary_only)
        send_loops(output);
    else
        send_triangles(output);
    return 0;
}

/* The winding number inside a contour, 1 or -1, if the triangles from its first vertex all turn
 * one way and go round less than once. Otherwise 0. */
static int fan_winding(const Drawing *drawing)
{
    int exponent = drawing_grid_exponent(drawing), winding = 0;
    const Position *positions = drawing->positions.at;
    Point hub = point_on_grid(positions[0], exponent);
    Point first = point_on_grid(positions[1], exponent), previous = first;
    bool past_half = false;
    for (int i = 2; i < drawing->positions.count; i++) {
        Point next = point_on_grid(positions[i], exponent);
        int turn = orientation(&hub, &previous, &next);
        int ahead = compare_points(&hub, &previous) * compare_points(&hub, &next);
        if (turn * winding < 0 || (turn == 0 && ahead <= 0))
            return 0;
        winding = turn ? turn : winding;
        bool behind = orientation(&hub, &first, &next) * winding < 0;
        if (past_half && !behind)
            return 0;
        past_half = behind;
        previous = next;
    }
    return winding;
}

/* Most polygons are small and convex, and need no sweep. */
static bool try_fan(const Polygon *polygon, const Drawing *drawing, const TessOptions *options)
{
    if (polygon->contour_ends.count != 1 || options->boundary_only ||
        callback_is_set(options->callbacks[ON_EDGE_FLAG]))
        return false;
    int winding = fan_winding(drawing), count = polygon->vertices.count;
    if (winding && winding_is_inside(options->winding_rule, winding)) {
        send_begin(options, count == 3 ? GL_TRIANGLES : GL_TRIANGLE_FAN);
        for (int i = 0; i < count; i++)
            send_vertex(options, &polygon->vertices.at[winding > 0 ? i : (count - i) % count]);
        send_end(options);
    }
    return winding != 0;
}

GLenum polygon_tessellate(const Polygon *polygon, const TessOptions *options)
{
    if (polygon->vertices.count < 3)
        return 0;
    Drawing drawing = {0};
    Output output = {.options = options};
    GLenum error = GLU_OUT_OF_MEMORY;
    if (polygon_flatten(polygon, options->normal, &drawing)) {
        if (try_fan(polygon, &drawing, options))
            error = 0;
        else if (planar_fill(&drawing, options->winding_rule, &output.mesh))
            error = send_mesh(&output, polygon);
    }
    drawing_release(&drawing);
    mesh_release(&output.mesh);
    free(output.vertices);
    return error;
}
