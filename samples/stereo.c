/* Stereo: one picture for each eye.
 *
 * The eyes look in parallel, each through an oblique frustum, at one shared window. Things in the
 * plane of that window fall at the same place in both pictures, and seem to lie on the screen. */
#include "common/lesson.h"

#define NEAR_PLANE 2.0

static double separation = 0.3, screen_distance = 9;
static bool side_by_side;

/* How far the window on the near plane slides, for an eye `offset` to the right of centre. */
static double window_shift(double offset, double near_plane, double screen)
{
    return -offset * near_plane / screen;
}

static void draw_for_eye(double offset)
{
    Vec half = fit_viewport(0.62, 0.45);
    double shift = window_shift(offset, NEAR_PLANE, screen_distance);
    reset_matrix(GL_PROJECTION);
    glFrustum(shift - half.x, shift + half.x, -half.y, half.y, NEAR_PLANE, 30);
    reset_matrix(GL_MODELVIEW);
    glEnable(GL_DEPTH_TEST);
    lights_on();
    glColor3d(0.95, 0.95, 0.95); /* grey, so that both filters pass it equally */
    const Vec places[] = {{-1.15, -0.5, -6}, {0.2, 0, -9}, {3, 1.4, -15}};
    for (int i = 0; i < COUNT(places); i++) {
        glPushMatrix();
        glTranslated(places[i].x - offset, places[i].y, places[i].z);
        glRotated(35, 1, 1, 0);
        glutSolidTorus(0.12 + 0.06 * i, 0.45 + 0.25 * i, 16, 36);
        glPopMatrix();
    }
}

static void draw(void)
{
    if (side_by_side) {
        panel(0, 2, 1, "Right eye: cross your eyes to fuse the pair");
        draw_for_eye(separation / 2);
        panel(1, 2, 1, "Left eye");
        draw_for_eye(-separation / 2);
    } else {
        panel(0, 1, 1, "Anaglyph: red filter over the left eye, cyan over the right");
        glColorMask(GL_TRUE, GL_FALSE, GL_FALSE, GL_TRUE);
        draw_for_eye(-separation / 2);
        glClear(GL_DEPTH_BUFFER_BIT);
        glColorMask(GL_FALSE, GL_TRUE, GL_TRUE, GL_TRUE);
        draw_for_eye(separation / 2);
        glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    }
    note("The eyes are %.2f apart and the screen is %g away. The rings are 6, 9 and 15 away.",
         separation, screen_distance);
    note("The two images of a ring change sides as it passes through the screen.");
}

static void key(int pressed)
{
    adjust(pressed, 'e', &separation, 0.05, 0, 0.8);
    adjust(pressed, 'd', &screen_distance, 1, 4, 20);
    toggle(pressed, 's', &side_by_side);
}

int main(int argc, char **argv)
{
    const char *keys = "e E: eye separation|d D: screen distance|s: side by side";
    return run_lesson(argc, argv, (Lesson){"Stereo pairs", keys, .draw = draw, .key = key});
}
