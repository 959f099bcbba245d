/* The viewing frame u, v, n, built by hand beside gluLookAt.
 *
 * n points from the target back to the eye, u to the viewer's right and v up the picture. The
 * viewing matrix has them as its rows, after a translation that takes the eye to the origin. */
#include "common/lesson.h"
#include "common/polygons.h"

typedef struct {
    Vec origin, u, v, n;
} Frame;

static Orbit observer = {8, 24, 13, {1.4, 0.6, 1.2}};
static double bearing = 60, height = 2, roll;

static Frame viewing_frame(Vec eye, Vec target, Vec up)
{
    Vec n = unit(subtract(eye, target));
    Vec u = unit(cross(up, n));
    return (Frame){eye, u, cross(n, u), n};
}

static void viewing_matrix(Frame frame, double m[16])
{
    const Vec rows[] = {frame.u, frame.v, frame.n};
    for (int i = 0; i < 3; i++) {
        m[i] = rows[i].x;
        m[4 + i] = rows[i].y;
        m[8 + i] = rows[i].z;
        m[12 + i] = -dot(rows[i], frame.origin);
    }
    m[3] = m[7] = m[11] = 0;
    m[15] = 1;
}

static void draw_from_outside(Frame frame, Vec up)
{
    orbit_view(&observer);
    ground_grid(4, -1.01);
    draw_house();
    colour(GREY);
    dashed_line(frame.origin, vec(0, 0, 0));
    dashed_line(frame.origin, vec(frame.origin.x, -1, frame.origin.z));
    arrow(frame.origin, add(frame.origin, times(up, 1.3)));
    label(add(frame.origin, times(up, 1.3)), "up");
    const Vec directions[] = {frame.u, frame.v, frame.n};
    for (int i = 0; i < 3; i++) {
        Vec d = directions[i];
        colour(hue(i));
        arrow(frame.origin, add(frame.origin, d));
        label(add(frame.origin, d), "%c", "uvn"[i]);
        panel_text(i, "%c = (%5.2f, %5.2f, %5.2f)", "uvn"[i], d.x, d.y, d.z);
    }
    colour(WHITE);
    spot(frame.origin, 7);
}

static void draw(void)
{
    Vec around = polar(4, bearing), lean = polar(1, roll);
    Vec eye = {around.y, height, around.x}, up = {lean.y, lean.x, 0};
    Frame frame = viewing_frame(eye, vec(0, 0, 0), up);
    double by_hand[16];
    viewing_matrix(frame, by_hand);

    panel_at(0, 0.65, 0, 1, "The camera, seen from outside");
    draw_from_outside(frame, up);
    for (int with_glu = 0; with_glu < 2; with_glu++) {
        panel_at(0.65, 1, 0.5 - 0.5 * with_glu, 1 - 0.5 * with_glu,
                 with_glu ? "Through gluLookAt" : "Through the matrix built by hand");
        perspective_view(1, 10);
        zoom(0.6);
        if (with_glu)
            gluLookAt(eye.x, eye.y, eye.z, 0, 0, 0, up.x, up.y, up.z);
        else
            glLoadMatrixd(by_hand);
        draw_house();
    }
    note("n = unit(eye - target)    u = unit(up x n)    v = n x u");
    note("The eye is at (%.2f, %.2f, %.2f). Up need not be square to n: v is the part that is.",
         eye.x, eye.y, eye.z);
}

static void key(int pressed)
{
    adjust(pressed, 'a', &bearing, 10, -360, 360);
    adjust(pressed, 'h', &height, 0.5, -0.5, 3);
    adjust(pressed, 'u', &roll, 10, -40, 40);
}

int main(int argc, char **argv)
{
    const char *keys = "a A: walk around|h H: height|u U: lean the up vector";
    return run_lesson(
        argc, argv,
        (Lesson){"The camera frame", keys, .draw = draw, .key = key, .orbit = &observer});
}
