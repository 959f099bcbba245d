/* The painter's algorithm, the depth sort that mends it, and the scenes that defeat both.
 *
 * Paint the farthest polygon first, and nearer ones over it. Where depths overlap, the depth sort
 * tests whether the order is safe and swaps if it is not. The view is parallel, down -z. */
#include "common/lesson.h"
#include "common/polygons.h"

enum { MAX_POLYS = 3 };

static const Poly cards[] = {{GREEN, 4, {{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}}},
                             {RED, 3, {{-1.8, -1.6, 1}, {0.4, -1.3, 1}, {-0.9, 0.5, 1}}},
                             {BLUE, 4, {{0, 0, -1}, {1.7, 0, -1}, {1.7, 1.7, -1}, {0, 1.7, -1}}}};
static const Poly ramp[] = {{ORANGE, 4, {{-1.6, -1, -2}, {1.6, -1, 2}, {1.6, 1, 2}, {-1.6, 1, -2}}},
                            {CYAN, 3, {{0.2, -1.7, -0.5}, {1.9, -1.5, -0.5}, {0.8, 1.8, -0.5}}}};
static const struct {
    const Poly *polys;
    int count;
    const char *remark;
} scenes[] = {
    {tangle, PLANKS, "Cyclic overlap: each plank covers the next, so none can be painted first."},
    {tangle + PLANKS, 2, "Piercing: each triangle is partly in front of the other."},
    {cards, COUNT(cards), "Separate depths: sorting is enough."},
    {ramp, COUNT(ramp), "The ramp reaches farthest, yet it is in front of the triangle."}};

static int scene, left_unpainted;
static double turn_angle;

static int farthest_first(const void *a, const void *b)
{
    const Poly *p = a, *q = b;
    double difference = extent_along(p, vec(0, 0, 1)).low - extent_along(q, vec(0, 0, 1)).low;
    return difference != 0 ? (difference > 0) - (difference < 0) : p->chalk - q->chalk;
}

static bool apart_along(const Poly *p, const Poly *q, Vec direction)
{
    Extent a = extent_along(p, direction), b = extent_along(q, direction);
    return a.high <= b.low || b.high <= a.low;
}

/* Whether all of `poly` is on the viewer's side of a plane (side 1), or on the other (-1). */
static bool wholly_on_side(const Poly *poly, const Poly *plane, int side)
{
    Vec normal = normal_of(plane);
    normal = times(normal, normal.z < 0 ? -side : side);
    return extent_along(poly, normal).low >= dot(normal, plane->at[0]) - 1e-9;
}

/* Convex outlines are apart if and only if an edge of one of them runs between them. */
static bool an_edge_separates(const Poly *p, const Poly *q)
{
    for (int i = 0; i < p->count; i++)
        if (apart_along(p, q, cross(subtract(corner(p, i + 1), corner(p, i)), vec(0, 0, 1))))
            return true;
    return false;
}

/* The tests of Newell, Newell and Sancha, cheapest first. */
static bool may_paint_before(const Poly *p, const Poly *q)
{
    return extent_along(p, vec(0, 0, 1)).high <= extent_along(q, vec(0, 0, 1)).low ||
           apart_along(p, q, vec(1, 0, 0)) || apart_along(p, q, vec(0, 1, 0)) ||
           wholly_on_side(p, q, -1) || wholly_on_side(q, p, 1) || an_edge_separates(p, q) ||
           an_edge_separates(q, p);
}

/* Returns false if the swaps go round in a circle: then some polygon would have to be cut. */
static bool depth_sort(Poly *polys, int count)
{
    qsort(polys, count, sizeof *polys, farthest_first);
    for (int first = 0; first < count; first++) {
        int swaps = 0;
        for (int other = first + 1; other < count; other++) {
            if (may_paint_before(&polys[first], &polys[other]))
                continue;
            if (++swaps >= count - first)
                return false;
            Poly behind = polys[other];
            polys[other] = polys[first];
            polys[first] = behind;
            other = first;
        }
    }
    return true;
}

static void paint(const Poly *polys, int count)
{
    flat_view(2.1, 2.1);
    for (int i = 0; i < count - left_unpainted; i++) {
        draw_edged(&polys[i], 1);
        colour(polys[i].chalk);
        panel_text(i, "%d: farthest z = %.2f", i + 1, extent_along(&polys[i], vec(0, 0, 1)).low);
    }
}

static void draw(void)
{
    Poly polys[MAX_POLYS];
    int count = scenes[scene].count;
    Vec by = polar(1, turn_angle);
    for (int i = 0; i < count; i++) {
        polys[i] = scenes[scene].polys[i];
        for (Vec *p = polys[i].at; p < polys[i].at + polys[i].count; p++)
            *p = vec(by.x * p->x + by.y * p->z, p->y, by.x * p->z - by.y * p->x);
    }
    panel(0, 3, 1, "Painter: farthest first");
    qsort(polys, count, sizeof *polys, farthest_first);
    paint(polys, count);

    panel(1, 3, 1, "Depth sort: with overlap tests");
    bool ordered = depth_sort(polys, count);
    paint(polys, count);

    panel(2, 3, 1, "Depth buffer: the right answer");
    parallel_view(2.1, 2.1);
    draw_edged(polys, count);
    note("%s", scenes[scene].remark);
    note(ordered ? "The depth sort has found a safe order."
                 : "The depth sort finds no safe order. A polygon must be cut, as a BSP tree would "
                   "cut it.");
}

static void key(int pressed)
{
    cycle(pressed, 's', &scene, COUNT(scenes));
    adjust(pressed, 't', &turn_angle, 10, -180, 180);
    int count = scenes[scene].count;
    left_unpainted = pressed == ' ' ? (left_unpainted + count - 1) % count : 0;
}

int main(int argc, char **argv)
{
    const char *keys = "s S: scene|Space: paint one at a time|t T: turn";
    return run_lesson(argc, argv,
                      (Lesson){"The painter's algorithm", keys, .draw = draw, .key = key});
}
