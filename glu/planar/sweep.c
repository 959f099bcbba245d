/* Bentley and Ottmann's sweep, from left to right and, at equal x, from bottom to top.
 * It stops at every given point and every crossing. Between stops:
 *  - the tree holds the segments that span the sweep line, in their true order;
 *  - no two of them overlap;
 *  - the crossing of each pair of neighbours, if it lies ahead, is in the queue.
 * Crossings are never rounded, so nothing can upset these. */
#include "sweep_line.h"

enum { MAX_CROSSINGS = 1 << 22 };

typedef struct {
    Mesh *mesh;
    GLenum rule;
    Point *given;      /* in sweep order; lines point into this, so it never moves */
    Segment *segments; /* one for each edge */
    Segment **waiting; /* for each given point, the list of segments that start there */
    Segment *tree;
    ARRAY(Point) queue; /* a binary heap of crossings */
    ARRAY(Segment *) leaving;
    ARRAY(int) borders_round; /* those at this stop, clockwise from straight down */
    Filler filler;
} Sweep;

#define PUSH(sweep, array, ...) ((sweep)->filler.out_of_memory |= !ARRAY_PUSH(array, __VA_ARGS__))

static void queue_push(Sweep *sweep, Point point)
{
    if (PUSH(sweep, sweep->queue, point))
        return;
    Point *heap = sweep->queue.at;
    int i = sweep->queue.count - 1;
    for (; i > 0 && compare_points(&point, &heap[(i - 1) / 2]) < 0; i = (i - 1) / 2)
        heap[i] = heap[(i - 1) / 2];
    heap[i] = point;
}

static void queue_pop(Sweep *sweep)
{
    Point *heap = sweep->queue.at;
    int count = --sweep->queue.count, i = 0;
    for (int child = 1; child < count; i = child, child = 2 * i + 1) {
        if (child + 1 < count && compare_points(&heap[child + 1], &heap[child]) < 0)
            child++;
        if (compare_points(&heap[count], &heap[child]) <= 0)
            break;
        heap[i] = heap[child];
    }
    heap[i] = heap[count];
}

/* Neighbours cross if they have changed places by the time the first of them ends. */
static void look_for_crossing(Sweep *sweep, const Segment *lower, const Segment *upper)
{
    if (!lower || !upper)
        return;
    Line a = lower->line, b = upper->line;
    if (lower->end < upper->end ? orientation(b.from, b.to, a.to) > 0
                                : orientation(a.from, a.to, b.to) < 0)
        queue_push(sweep, crossing_of(a, b));
}

static void wait_at(Sweep *sweep, int vertex, Segment *segment)
{
    segment->next_waiting = sweep->waiting[vertex];
    sweep->waiting[vertex] = segment;
}

/* Folds a segment into a longer one on the same line. Where the shorter would have ended it comes
 * back, with no end and the opposite winding, to be folded in again. So each is handled twice,
 * however many overlap. */
static void absorb(Sweep *sweep, Segment *longer, Segment *shorter)
{
    longer->winding += shorter->winding;
    if (shorter->end == longer->end)
        longer->last_winding += shorter->last_winding;
    if (shorter->end == longer->end || shorter->end == NONE)
        return;
    wait_at(sweep, shorter->end, shorter);
    shorter->winding = -shorter->last_winding;
    shorter->end = NONE;
}

/* From bottom to top and, on one line, longest first. */
static int compare_leaving(const void *first, const void *second)
{
    const Segment *a = *(Segment *const *)first, *b = *(Segment *const *)second;
    int turn = turn_between(a->line, b->line);
    if (turn)
        return -turn;
    return a->end != b->end ? b->end - a->end : (a > b) - (a < b);
}

static void order_leaving(Sweep *sweep)
{
    Segment **leaving = sweep->leaving.at;
    if (sweep->leaving.count < 2)
        return;
    qsort(leaving, sweep->leaving.count, sizeof(Segment *), compare_leaving);
    int kept = 1;
    for (int i = 1; i < sweep->leaving.count; i++) {
        if (turn_between(leaving[kept - 1]->line, leaving[i]->line) == 0)
            absorb(sweep, leaving[kept - 1], leaving[i]);
        else
            leaving[kept++] = leaving[i];
    }
    sweep->leaving.count = kept;
}

static void end_border(Sweep *sweep, const Segment *segment, int vertex)
{
    if (segment->border == NONE)
        return;
    Border *border = &sweep->mesh->borders.at[segment->border];
    *(border->to == NONE ? &border->to : &border->from) = vertex;
    PUSH(sweep, sweep->borders_round, segment->border);
}

/* A border that arrives is followed by the next one clockwise, so loops that touch stay apart. */
static void link_borders(Sweep *sweep, int vertex)
{
    for (int i = sweep->leaving.count - 1; i >= 0; i--)
        if (sweep->leaving.at[i]->border != NONE)
            PUSH(sweep, sweep->borders_round, sweep->leaving.at[i]->border);
    int count = sweep->borders_round.count;
    for (int i = 0; i < count; i++) {
        Border *border = &sweep->mesh->borders.at[sweep->borders_round.at[i]];
        if (border->to == vertex)
            border->next = sweep->borders_round.at[(i + 1) % count];
    }
}

/* Takes the segments that reach the vertex out of the tree, and ends the regions between them.
 * Those that go on are put in `leaving`. `lower` comes in as the region in which the vertex was
 * looked up; it and `upper` go out as the regions that pass below and above the vertex. */
static void arrive(Sweep *sweep, int vertex, const Point *point, Region *lower, Region *upper)
{
    Filler *filler = &sweep->filler;
    int arrived = 0;
    for (Segment *segment; (segment = tree_take_through(&sweep->tree, point)); arrived++) {
        if (arrived)
            region_close(filler, *upper, vertex);
        *upper = segment->region_above;
        end_border(sweep, segment, vertex);
        if (is_crossing(point) && arrived < 2) {
            sweep->mesh->vertices.at[vertex].ends[2 * arrived] = segment->start;
            sweep->mesh->vertices.at[vertex].ends[2 * arrived + 1] = segment->end;
        }
        if (segment->end != vertex)
            PUSH(sweep, sweep->leaving, segment);
    }
    if (!is_crossing(point))
        for (Segment *segment = sweep->waiting[vertex]; segment; segment = segment->next_waiting)
            PUSH(sweep, sweep->leaving, segment);
    if (arrived) {
        *lower = region_extend(filler, *lower, vertex, true);
        *upper = region_extend(filler, *upper, vertex, false);
    } else if (sweep->leaving.count) {
        region_split(filler, *lower, vertex, lower, upper);
    } else {
        *upper = (Region){lower->upper_polygon, NONE}; /* a lone point: merging restores it */
    }
}

/* Starts the segments that leave the vertex, and the regions between them. Returns their tree. */
static Segment *leave(Sweep *sweep, int vertex, int winding, Region upper)
{
    Mesh *mesh = sweep->mesh;
    Segment *tree = NULL;
    for (int i = 0; i < sweep->leaving.count; i++) {
        Segment *segment = sweep->leaving.at[i];
        bool inside_below = winding_is_inside(sweep->rule, winding);
        segment->winding_above = winding += segment->winding;
        bool inside_above = winding_is_inside(sweep->rule, winding);
        segment->start = vertex;
        if (i == sweep->leaving.count - 1)
            segment->region_above = upper;
        else
            segment->region_above =
                inside_above ? region_open(&sweep->filler, vertex) : OUTSIDE_REGION;
        Border border = {inside_above ? vertex : NONE, inside_above ? NONE : vertex, NONE};
        segment->border = NONE;
        if (inside_above != inside_below && !PUSH(sweep, mesh->borders, border))
            segment->border = mesh->borders.count - 1;
        tree = tree_join(tree, segment);
    }
    return tree;
}

static void stop_at(Sweep *sweep, int vertex, const Point *point)
{
    Segment *tree_below = tree_take_below(&sweep->tree, point);
    Segment *below = tree_highest(tree_below);
    Region lower = below ? below->region_above : OUTSIDE_REGION, upper = OUTSIDE_REGION;
    sweep->leaving.count = sweep->borders_round.count = 0;
    arrive(sweep, vertex, point, &lower, &upper);
    if (sweep->filler.out_of_memory)
        return;
    order_leaving(sweep);
    Segment *tree_leaving = leave(sweep, vertex, below ? below->winding_above : 0, upper);
    link_borders(sweep, vertex);

    Segment *above = tree_lowest(sweep->tree);
    if (below)
        below->region_above = tree_leaving ? lower : region_merge(lower, upper);
    look_for_crossing(sweep, below, tree_leaving ? tree_lowest(tree_leaving) : above);
    look_for_crossing(sweep, tree_highest(tree_leaving), above);
    sweep->tree = tree_join(tree_join(tree_below, tree_leaving), sweep->tree);
}

static void run(Sweep *sweep)
{
    Mesh *mesh = sweep->mesh;
    for (int next = 0; next < mesh->given_count && !sweep->filler.out_of_memory;) {
        bool at_crossing =
            sweep->queue.count && compare_points(sweep->queue.at, &sweep->given[next]) < 0;
        Point point = at_crossing ? sweep->queue.at[0] : sweep->given[next];
        while (sweep->queue.count && compare_points(sweep->queue.at, &point) == 0)
            queue_pop(sweep);
        if (!at_crossing)
            stop_at(sweep, next++, &point);
        else if (mesh->vertices.count - mesh->given_count == MAX_CROSSINGS)
            sweep->filler.out_of_memory = true;
        else if (!PUSH(sweep, mesh->vertices, {.point = point}))
            stop_at(sweep, mesh->vertices.count - 1, &point);
    }
}

typedef struct {
    double x, y;
    int position;
} SortKey;

static int compare_keys(const void *first, const void *second)
{
    const SortKey *a = first, *b = second;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

static bool sort_points(Sweep *sweep, const Drawing *drawing)
{
    Mesh *mesh = sweep->mesh;
    int count = drawing->positions.count;
    SortKey *keys = calloc(count, sizeof *keys);
    if (!keys)
        return false;
    mesh->grid_exponent = drawing_grid_exponent(drawing);
    for (int i = 0; i < count; i++) {
        Point point = point_on_grid(drawing->positions.at[i], mesh->grid_exponent);
        keys[i] = (SortKey){point.x, point.y, i};
    }
    qsort(keys, count, sizeof *keys, compare_keys);
    for (int i = 0; i < count; i++) {
        if (i == 0 || compare_keys(&keys[i - 1], &keys[i]) != 0) {
            Point point = {.x = keys[i].x, .y = keys[i].y};
            sweep->given[mesh->given_count++] = point;
            PUSH(sweep, mesh->vertices, {.point = point});
        }
        mesh->vertex_of[keys[i].position] = mesh->given_count - 1;
    }
    free(keys);
    return true;
}

static void make_segments(Sweep *sweep, const Drawing *drawing)
{
    uint32_t random = 0x9e3779b9;
    for (int i = 0; i < drawing->edges.count; i++) {
        PlanarEdge edge = drawing->edges.at[i];
        int from = sweep->mesh->vertex_of[edge.from], to = sweep->mesh->vertex_of[edge.to];
        if (from == to)
            continue;
        int start = from < to ? from : to, end = from < to ? to : from;
        int winding = from < to ? edge.winding : -edge.winding;
        random ^= random << 13;
        random ^= random >> 17;
        random ^= random << 5;
        sweep->segments[i] = (Segment){.line = {&sweep->given[start], &sweep->given[end]},
                                       .end = end,
                                       .winding = winding,
                                       .last_winding = winding,
                                       .priority = random};
        wait_at(sweep, start, &sweep->segments[i]);
    }
}

bool planar_fill(const Drawing *drawing, GLenum winding_rule, Mesh *mesh)
{
    *mesh = (Mesh){0};
    int count = drawing->positions.count;
    if (count == 0)
        return true;
    Sweep sweep = {.mesh = mesh,
                   .rule = winding_rule,
                   .given = calloc(count, sizeof(Point)),
                   .segments = calloc(drawing->edges.count + 1, sizeof(Segment)),
                   .waiting = calloc(count, sizeof(Segment *)),
                   .filler.mesh = mesh};
    mesh->vertex_of = calloc(count, sizeof(int));
    bool ready = sweep.given && sweep.segments && sweep.waiting && mesh->vertex_of &&
                 sort_points(&sweep, drawing);
    if (ready) {
        make_segments(&sweep, drawing);
        run(&sweep);
    }
    /* The lines of the crossings go with `given`. */
    for (int i = mesh->given_count; i < mesh->vertices.count; i++) {
        Point *point = &mesh->vertices.at[i].point;
        *point = (Point){.x = point->x, .y = point->y};
    }
    free(sweep.given);
    free(sweep.segments);
    free(sweep.waiting);
    free(sweep.queue.at);
    free(sweep.leaving.at);
    free(sweep.borders_round.at);
    free(sweep.filler.corners.at);
    free(sweep.filler.stack.at);
    return ready && !sweep.filler.out_of_memory;
}
