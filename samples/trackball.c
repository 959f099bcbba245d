/* A virtual trackball.
 *
 * The mouse is lifted onto a ball behind the window. A drag from one point of the ball to another
 * is a rotation, and rotations are kept as a unit quaternion, which cannot drift into a skew. */
#include "common/board.h"

#define BALL_RADIUS 1.9

typedef struct {
    double w;
    Vec v;
} Quaternion;

static Quaternion orientation = {0.9, {0.2, -0.36, -0.14}};
static Vec drag_from = {0.35, 0.45, 0.8216}, drag_to = {-0.4, 0.1, 0.911};

/* The rotation `second` after the rotation `first`. */
static Quaternion multiply(Quaternion second, Quaternion first)
{
    Vec v = add(add(times(first.v, second.w), times(second.v, first.w)), cross(second.v, first.v));
    return (Quaternion){second.w * first.w - dot(second.v, first.v), v};
}

static Quaternion normalise(Quaternion q)
{
    double size = sqrt(q.w * q.w + dot(q.v, q.v));
    return size > 1e-9 ? (Quaternion){q.w / size, times(q.v, 1 / size)}
                       : (Quaternion){1, {0, 0, 0}};
}

/* The shortest rotation that takes one unit vector to another. */
static Quaternion rotation_between(Vec from, Vec to)
{
    return normalise((Quaternion){1 + dot(from, to), cross(from, to)});
}

static Vec rotate(Quaternion q, Vec p)
{
    return multiply(multiply(q, (Quaternion){0, p}), (Quaternion){q.w, times(q.v, -1)}).v;
}

/* Outside the ball the mouse holds the rim, and turns it about the line of sight. */
static Vec onto_ball(Vec p)
{
    return unit(vec(p.x, p.y, sqrt(fmax(0, 1 - p.x * p.x - p.y * p.y))));
}

static void draw_ball(const Vec columns[3])
{
    for (int axis = 0; axis < 3; axis++)
        for (int angle = 0; angle < 360; angle += 5) {
            Vec ends[2];
            for (int i = 0; i < 2; i++) {
                Vec on = polar(BALL_RADIUS, angle + 5 * i);
                ends[i] =
                    add(times(columns[(axis + 1) % 3], on.x), times(columns[(axis + 2) % 3], on.y));
            }
            tint(hue(axis), ends[0].z > 0 ? 0.9 : 0.3);
            line(ends[0], ends[1], 1);
            colour(DIM);
            line(polar(BALL_RADIUS, angle), polar(BALL_RADIUS, angle + 5), 1);
        }
    Vec arc[24];
    for (int i = 0; i < COUNT(arc); i++)
        arc[i] = times(unit(mix(drag_from, drag_to, i / (COUNT(arc) - 1.0))), BALL_RADIUS + 0.02);
    colour(WHITE);
    primitive(GL_LINE_STRIP, arc, COUNT(arc), 3);
    spot(arc[COUNT(arc) - 1], 9);
}

static void draw(void)
{
    Quaternion q = normalise(orientation);
    const Vec c[] = {rotate(q, vec(1, 0, 0)), rotate(q, vec(0, 1, 0)), rotate(q, vec(0, 0, 1))};
    const double m[] = {c[0].x, c[0].y, c[0].z, 0, c[1].x, c[1].y, c[1].z, 0,
                        c[2].x, c[2].y, c[2].z, 0, 0,      0,      0,      1};
    panel(0, 1, 1, "The ball, and the arc of the last drag");
    board_view(2.1, 2.1);
    glEnable(GL_DEPTH_TEST);
    draw_ball(c);
    glMultMatrixd(m);
    glScaled(0.8, 0.8, 0.8);
    draw_house();

    Vec axis = unit(q.v);
    note("q = (%.3f; %.3f, %.3f, %.3f) = (cos a/2; axis sin a/2)", q.w, q.v.x, q.v.y, q.v.z);
    note("That is a = %.1f degrees about (%.2f, %.2f, %.2f).", degrees(2 * atan2(length(q.v), q.w)),
         axis.x, axis.y, axis.z);
}

static void mouse(int x, int y, bool pressed)
{
    static Quaternion at_press;
    drag_to = onto_ball(times(board_point(x, y), 1 / BALL_RADIUS));
    if (pressed) {
        drag_from = drag_to;
        at_press = orientation;
    }
    orientation = normalise(multiply(rotation_between(drag_from, drag_to), at_press));
}

static void key(int pressed)
{
    if (pressed == 'r')
        orientation = (Quaternion){1, {0, 0, 0}};
}

int main(int argc, char **argv)
{
    const char *keys = "drag: roll the ball|r: reset";
    return run_lesson(
        argc, argv,
        (Lesson){"A quaternion trackball", keys, .draw = draw, .key = key, .mouse = mouse});
}
