/* Liang-Barsky clipping in homogeneous coordinates, as the pipeline does it.
 *
 * A point is inside when its six boundary coordinates, w + x, w - x and so on, are all at least 0.
 * They vary linearly along a line, so one that changes sign says where the line meets its plane.
 * Clipping before the division by w also deals with points behind the eye. */
#include "common/lesson.h"
#include "common/polygons.h"

typedef struct {
    double x, y, z, w;
} ClipPoint;

static const ClipPoint examples[][2] = {{{-9, -6.5, 2, 5}, {9, 7, -3, 5}},
                                        {{5, 2, 7, 10}, {-9, 3, -2, 5}},
                                        {{5, 2, 7, 10}, {-4, -3, -8, -2}},
                                        {{-9, 2, 0, 5}, {-2, 9, 0, 5}}};
static const char *const plane_names[] = {"w + x", "w - x", "w + y", "w - y", "w + z", "w - z"};

static Orbit observer = {-20, 18, 10.5, {0, 0, 0}};
static ClipPoint ends[2];
static int example, planes_shown = 6;

static double boundary_coordinate(ClipPoint p, int plane)
{
    const double coordinates[] = {p.x, p.y, p.z};
    return plane % 2 ? p.w - coordinates[plane / 2] : p.w + coordinates[plane / 2];
}

/* The range of t inside the first `planes` planes. It is empty if low > high. */
static Extent candidate_interval(const ClipPoint line_ends[2], int planes)
{
    Extent t = {0, 1};
    for (int plane = 0; plane < planes && t.low <= t.high; plane++) {
        double from = boundary_coordinate(line_ends[0], plane),
               to = boundary_coordinate(line_ends[1], plane);
        if (from < 0 && to < 0)
            return (Extent){1, 0};
        if (from < 0)
            t.low = fmax(t.low, from / (from - to));
        else if (to < 0)
            t.high = fmin(t.high, from / (from - to));
    }
    return t;
}

static ClipPoint point_at(double t)
{
    ClipPoint a = ends[0], b = ends[1];
    Vec p = mix(vec(a.x, a.y, a.z), vec(b.x, b.y, b.z), t);
    return (ClipPoint){p.x, p.y, p.z, a.w + (b.w - a.w) * t};
}

/* A point with w <= 0 has no place in the picture: stop just short, far outside the cube. */
static Vec normalised(double t)
{
    const double least_w = 0.05;
    if (point_at(t).w < least_w)
        t = (ends[0].w - least_w) / (ends[0].w - ends[1].w);
    ClipPoint p = point_at(t);
    return times(vec(p.x, p.y, p.z), 1 / p.w);
}

static void draw_cube_and_line(Extent t)
{
    Vec corners[8];
    for (int i = 0; i < 8; i++)
        corners[i] = cube_corner(i);
    orbit_view(&observer);
    glDisable(GL_DEPTH_TEST);
    colour(BLUE);
    box_edges(corners, 1);
    axes(0.5);
    colour(t.low <= t.high ? GREY : RED);
    dashed_line(normalised(0), normalised(1));
    if (t.low <= t.high) {
        Vec kept[] = {normalised(t.low), normalised(t.high)};
        colour(planes_shown == 6 ? GREEN : YELLOW);
        primitive(GL_LINES, kept, 2, 3);
        primitive(GL_POINTS, kept, 2, 7);
    }
    colour(WHITE);
    for (int i = 0; i < 2; i++) {
        spot(normalised(i), 5);
        write_text(normalised(i), -8, 9, GLUT_BITMAP_8_BY_13, i ? "P1" : "P0");
    }
}

static void draw_table(void)
{
    colour(WHITE);
    for (int i = 0; i < 2; i++)
        panel_text(i, "P%d = (%g, %g, %g, %g)", i, ends[i].x, ends[i].y, ends[i].z, ends[i].w);
    colour(GREY);
    panel_text(3, "plane     P0     P1   hit   interval");
    for (int plane = 0; plane < 6; plane++) {
        double from = boundary_coordinate(ends[0], plane), to = boundary_coordinate(ends[1], plane);
        Extent t = candidate_interval(ends, plane + 1);
        char hit[16] = "", interval[32] = "empty";
        if ((from < 0) != (to < 0))
            snprintf(hit, sizeof hit, "%.2f", fabs(from / (from - to)));
        if (t.low <= t.high)
            snprintf(interval, sizeof interval, "%.2f to %.2f", t.low, fabs(t.high));
        colour(plane >= planes_shown ? DIM : from < 0 ? CYAN : to < 0 ? ORANGE : WHITE);
        panel_text(5 + 2 * plane, "%s %6g %6g   %4s  %s", plane_names[plane], from, to, hit,
                   interval);
    }
    colour(CYAN);
    panel_text(18, "P0 outside: the line enters");
    colour(ORANGE);
    panel_text(19, "P1 outside: the line leaves");
}

static void draw(void)
{
    Extent t = candidate_interval(ends, planes_shown);
    panel_at(0, 0.55, 0, 1, "The canonical cube, after the division by w");
    draw_cube_and_line(t);
    panel_at(0.55, 1, 0, 1, "Boundary coordinates and the candidate interval");
    draw_table();
    if (t.low <= t.high)
        note("After %d planes the candidate interval is t = %.3f to %.3f.", planes_shown, t.low,
             t.high);
    else
        note("The candidate interval is empty: the line is rejected.");
    note("A plane is hit at t = B0 / (B0 - B1), where B0 and B1 are the ends' boundary "
         "coordinates.");
    if (ends[1].w <= 0)
        note("P1 is behind the eye. Dividing by its w first would send the line the wrong way.");
}

static void load_example(void)
{
    memcpy(ends, examples[example], sizeof ends);
}

static void key(int pressed)
{
    cycle(pressed, ' ', &planes_shown, 7);
    cycle(pressed, 'e', &example, COUNT(examples));
    if (tolower(pressed) == 'e')
        load_example();
    double *coordinates[] = {&ends[1].x, &ends[1].y, &ends[1].z, &ends[1].w};
    for (int i = 0; i < 4; i++)
        adjust(pressed, "xyzw"[i], coordinates[i], 1, -20, 20);
}

int main(int argc, char **argv)
{
    const char *keys = "Space: one plane at a time|e E: example|x y z w X Y Z W: move P1";
    return run_lesson(argc, argv,
                      (Lesson){"Clipping in homogeneous coordinates", keys, .set_up = load_example,
                               .draw = draw, .key = key, .orbit = &observer});
}
