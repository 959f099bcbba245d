/* Rotation about a point, and about any axis.
 *
 * The simple rotations turn about x, y or z. For any other: move the axis to the origin, line it
 * up with z, turn, and undo the first two. Every matrix here is built and multiplied by hand. */
#include "common/lesson.h"
#include "common/polygons.h"

enum { X, Y, Z, STEPS = 5 };

typedef struct {
    double at[16]; /* column by column */
} Matrix;

static const Vec pivot = {1.2, 0.9, 0};
static Orbit observer = {35, 15, 8.8, {0.9, 0.8, 0}};
static double angle = 135;
static int steps_shown = STEPS;

static Matrix translation(Vec by)
{
    return (Matrix){{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, by.x, by.y, by.z, 1}};
}

static Matrix rotation(int axis, double turn_angle)
{
    Matrix m = translation(vec(0, 0, 0));
    int from = (axis + 1) % 3, to = (axis + 2) % 3;
    m.at[5 * from] = m.at[5 * to] = cos(radians(turn_angle));
    m.at[4 * from + to] = sin(radians(turn_angle));
    m.at[4 * to + from] = -sin(radians(turn_angle));
    return m;
}

/* The matrix that does `second` after `first`. */
static Matrix product(Matrix second, Matrix first)
{
    Matrix m = {{0}};
    for (int i = 0; i < 16; i++)
        for (int k = 0; k < 4; k++)
            m.at[i] += second.at[4 * k + i % 4] * first.at[i - i % 4 + k];
    return m;
}

/* The first `count` steps of a rotation about the line through `point` along `axis`. */
static Matrix about_axis(Vec point, Vec axis, double turn_angle, int count)
{
    double about_x = degrees(atan2(axis.y, axis.z)),
           about_y = -degrees(atan2(axis.x, hypot(axis.y, axis.z)));
    const Matrix steps[STEPS] = {
        translation(times(point, -1)), product(rotation(Y, about_y), rotation(X, about_x)),
        rotation(Z, turn_angle), product(rotation(X, -about_x), rotation(Y, -about_y)),
        translation(point)};
    Matrix m = translation(vec(0, 0, 0));
    for (int i = 0; i < count; i++)
        m = product(steps[i], m);
    return m;
}

static void place_house(void)
{
    glTranslated(pivot.x + 1.1, pivot.y - 0.3, 0);
    glScaled(0.45, 0.45, 0.45);
}

static void draw_rotation(Vec axis)
{
    glPushMatrix();
    place_house();
    outline_house();
    glPopMatrix();

    Vec path[40];
    for (int i = 0; i < COUNT(path); i++)
        path[i] = transform(about_axis(pivot, axis, angle * i / (COUNT(path) - 1), STEPS).at,
                            add(pivot, vec(1.1, -0.3, 0)));
    colour(PURPLE);
    primitive(GL_LINE_STRIP, path, COUNT(path), 2);

    Matrix so_far = about_axis(pivot, axis, angle, steps_shown);
    glPushMatrix();
    glMultMatrixd(so_far.at);
    place_house();
    draw_house();
    glPopMatrix();

    glDepthMask(GL_FALSE); /* or z would fight with the axis that is lined up with it */
    axes(1.3);
    glDepthMask(GL_TRUE);
    glMultMatrixd(so_far.at);
    colour(WHITE);
    arrow(subtract(pivot, times(axis, 1.6)), add(pivot, times(axis, 1.6)));
    spot(pivot, 9);
}

static void draw(void)
{
    const char *step_names[] = {"Nothing has been done yet.",
                                "1. Translate the pivot to the origin.",
                                "2. Line the axis up with z. About a point, it already is.",
                                "3. Rotate about z.",
                                "4. Turn the axis back.",
                                "5. Translate back. The rotation is complete."};
    panel(0, 2, 1, "About the point (1.2, 0.9)");
    parallel_view(2.1, 2.1);
    glTranslated(-0.85, -0.8, 0);
    draw_rotation(vec(0, 0, 1));

    panel(1, 2, 1, "About the axis (1, 2, 2) through that point");
    orbit_view(&observer);
    draw_rotation(unit(vec(1, 2, 2)));
    note("%s", step_names[steps_shown]);
    note("M = T(p) A^-1 Rz(%g) A T(-p), applied from right to left.", angle);
}

static void key(int pressed)
{
    cycle(pressed, ' ', &steps_shown, STEPS + 1);
    adjust(pressed, 'a', &angle, 15, -360, 360);
}

int main(int argc, char **argv)
{
    const char *keys = "Space: one matrix at a time|a A: angle";
    return run_lesson(argc, argv,
                      (Lesson){"Rotation about a point and an axis", keys, .draw = draw, .key = key,
                               .orbit = &observer});
}
