/* One-, two- and three-point perspective.
 *
 * Parallel lines meet, in the picture, where the ray from the eye in their direction pierces the
 * view plane. An axis that is parallel to the view plane has no such point. */
#include "common/lesson.h"

typedef struct {
    double tilt, turn;
    Vec position;
} Pose;

static Pose poses[] = {
    {0, 0, {-2.2, -1.8, -3.6}}, {0, 40, {0.2, -1.9, -3.8}}, {40, 40, {0, 0, -3.4}}};
static int current = 2;

/* The view plane is z = -1. */
static Vec project(Vec p)
{
    return vec(p.x / -p.z, p.y / -p.z, 0);
}

static bool vanishing_point(Vec direction, Vec *point)
{
    if (fabs(direction.z) < 1e-9)
        return false;
    *point = project(direction);
    return true;
}

static Vec orient(Pose pose, Vec p)
{
    Vec y = polar(1, pose.turn), x = polar(1, pose.tilt);
    p = vec(y.x * p.x + y.y * p.z, p.y, y.x * p.z - y.y * p.x);
    return vec(p.x, x.x * p.y - x.y * p.z, x.y * p.y + x.x * p.z);
}

static Vec drawn_corner(Pose pose, int index)
{
    return project(add(orient(pose, cube_corner(index)), pose.position));
}

static void draw_visible_faces(Pose pose, const Vec directions[3])
{
    for (int face = 0; face < 6; face++) {
        int axis = face / 2, first = (face % 2) << axis;
        int along = 1 << (axis + 1) % 3, across = 1 << (axis + 2) % 3;
        Vec normal = times(directions[axis], face % 2 ? 1 : -1);
        if (dot(normal, add(pose.position, normal)) >= 0)
            continue;
        Vec quad[] = {drawn_corner(pose, first), drawn_corner(pose, first | along),
                      drawn_corner(pose, first | along | across),
                      drawn_corner(pose, first | across)};
        tint(WHITE, 0.35 + 0.25 * normal.y - 0.1 * normal.x);
        primitive(GL_QUADS, quad, 4, 1);
        for (int i = 0; i < 4; i++) {
            colour(hue((axis + 1 + i % 2) % 3));
            line(quad[i], quad[(i + 1) % 4], 3);
        }
    }
}

static void draw(void)
{
    Pose pose = poses[current];
    const Vec directions[] = {orient(pose, vec(1, 0, 0)), orient(pose, vec(0, 1, 0)),
                              orient(pose, vec(0, 0, 1))};
    panel(0, 1, 1, "A cube, with its edges continued until they meet");
    flat_view(2.1, 1.15);
    glTranslated(0, 0.15, 0);
    double horizon = tan(radians(pose.tilt));
    colour(DIM);
    line(vec(-10, horizon, 0), vec(10, horizon, 0), 1);
    colour(GREY);
    label(vec(-2.05, horizon, 0), "horizon");

    int points = 0;
    for (int axis = 0; axis < 3; axis++) {
        Vec point;
        if (!vanishing_point(directions[axis], &point))
            continue;
        points++;
        tint(hue(axis), 0.6);
        for (int i = 0; i < 8; i++)
            if (i & 1 << axis)
                dashed_line(drawn_corner(pose, i), point);
        colour(hue(axis));
        spot(point, 9);
        write_text(point, 12, 4, GLUT_BITMAP_8_BY_13, (char[]){(char)('x' + axis), 0});
    }
    draw_visible_faces(pose, directions);
    note("%d-point perspective: the view plane cuts %d of the cube's axes.", points, points);
    note("Turned %g degrees and tilted %g. Moving the cube would not move the points.", pose.turn,
         pose.tilt);
}

static void key(int pressed)
{
    if (pressed >= '1' && pressed <= '3')
        current = pressed - '1';
    adjust(pressed, 'r', &poses[current].turn, 5, -90, 90);
    adjust(pressed, 't', &poses[current].tilt, 5, -60, 60);
}

int main(int argc, char **argv)
{
    const char *keys = "1 2 3: vanishing points|r R: turn|t T: tilt";
    return run_lesson(argc, argv, (Lesson){"Vanishing points", keys, .draw = draw, .key = key});
}
