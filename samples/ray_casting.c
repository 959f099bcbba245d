/* Ray casting beside the depth buffer.
 *
 * The depth buffer asks, for each polygon, which pixels it covers. Ray casting swaps the loops:
 * for each pixel, which polygon does the ray from the eye meet first? */
#include "common/lesson.h"
#include "common/polygons.h"

enum { POLYS = COUNT(tangle), NOTHING = -1 };

typedef struct {
    Vec origin, direction;
} Ray;

/* The ray through the viewport's lower left corner, and how it changes from pixel to pixel. */
typedef struct {
    Vec eye, first, right, up;
} Lens;

static Orbit observer = {18, 12, 8.5, {0, 0.1, 0}};
static double coarseness = 2; /* one ray serves a square 2^coarseness pixels wide */
static int probe_x = 262, probe_y = 340;

static Lens make_lens(void)
{
    Area area = viewport();
    Vec eye = orbit_eye(&observer), forward = unit(subtract(observer.target, eye));
    double pixel = 2 * tan(radians(FIELD_OF_VIEW / 2)) / fmin(area.width, area.height);
    Vec right = times(unit(cross(forward, vec(0, 1, 0))), pixel), up = cross(right, forward);
    Vec to_centre = add(times(right, area.width / 2.0), times(up, area.height / 2.0));
    return (Lens){eye, subtract(forward, to_centre), right, up};
}

static Ray ray_through(const Lens *lens, double x, double y)
{
    return (Ray){lens->eye, unit(add(lens->first, add(times(lens->right, x), times(lens->up, y))))};
}

/* How far along the ray it meets a convex polygon, or INFINITY if it misses. */
static double hit_distance(Ray ray, const Poly *poly)
{
    const Vec *at = poly->at;
    Vec normal = cross(subtract(at[1], at[0]), subtract(at[2], at[0]));
    double approach = dot(normal, ray.direction);
    double distance = approach != 0 ? dot(normal, subtract(at[0], ray.origin)) / approach : 0;
    if (distance <= 0)
        return INFINITY;
    Vec hit = add(ray.origin, times(ray.direction, distance));
    for (int i = 0; i < poly->count; i++)
        if (dot(normal, cross(subtract(corner(poly, i + 1), at[i]), subtract(hit, at[i]))) < 0)
            return INFINITY;
    return distance;
}

static int first_hit(Ray ray)
{
    int nearest = NOTHING;
    double least = INFINITY;
    for (int i = 0; i < POLYS; i++) {
        double distance = hit_distance(ray, &tangle[i]);
        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

/* Fills the viewport with squares of this size, and returns how many rays that took. */
static int cast_rays(int size)
{
    Area area = viewport();
    Lens lens = make_lens();
    int rays = 0;
    pixel_view();
    for (int y = 0; y < area.height; y += size)
        for (int x = 0; x < area.width; x += size, rays++) {
            int hit = first_hit(ray_through(&lens, x + size / 2.0, y + size / 2.0));
            if (hit == NOTHING)
                continue;
            colour(tangle[hit].chalk);
            glRecti(x, y, x + size, y + size);
        }
    return rays;
}

static void draw_probe(void)
{
    Area area = viewport();
    Lens lens = make_lens();
    Vec at = {clamp(probe_x - area.x, 0, area.width) + 0.5,
              clamp(probe_y - area.y, 0, area.height) + 0.5, 0};
    Ray ray = ray_through(&lens, at.x, at.y);
    colour(FRAME);
    spot(at, 11);
    colour(WHITE);
    spot(at, 5);
    int row = 0;
    for (int i = 0; i < POLYS; i++) {
        double distance = hit_distance(ray, &tangle[i]);
        if (isinf(distance))
            continue;
        colour(tangle[i].chalk);
        panel_text(row++, "t = %.2f%s", distance, i == first_hit(ray) ? ", nearest" : "");
    }
}

static void draw(void)
{
    int size = 1 << (int)coarseness;
    panel(0, 2, 1, "Ray casting, with the hits of the marked ray");
    int rays = cast_rays(size);
    draw_probe();

    panel(1, 2, 1, "Depth buffer");
    orbit_view(&observer);
    draw_plain(tangle, POLYS);
    note("%d rays, one for each %d x %d pixels, were each tested against %d polygons.", rays, size,
         size, POLYS);
    note("With a ray for every pixel the two pictures are the same.");
}

static void mouse(int x, int y, bool pressed)
{
    if (pressed) {
        probe_x = x;
        probe_y = y;
    }
}

static void key(int pressed)
{
    adjust(pressed, 's', &coarseness, 1, 0, 5);
}

int main(int argc, char **argv)
{
    const char *keys = "s S: spacing of the rays|click: follow one ray";
    return run_lesson(argc, argv,
                      (Lesson){"Ray casting", keys, .draw = draw, .key = key, .mouse = mouse,
                               .orbit = &observer});
}
