/* Antialiasing by supersampling.
 *
 * With one sample, a pixel is all or nothing: edges are stairs, and thin parts break up. With
 * many, its brightness is the fraction of it that is covered. */
#include "common/lesson.h"

enum { COLUMNS = 20, ROWS = 14 };

static double samples_across = 4, angle = 12;

static double coverage(const Vec triangle[3], int x, int y, int across)
{
    int inside = 0;
    for (int row = 0; row < across; row++)
        for (int column = 0; column < across; column++) {
            Vec p = {x + (column + 0.5) / across, y + (row + 0.5) / across, 0};
            inside += turn(triangle[0], triangle[1], p) >= 0 &&
                      turn(triangle[1], triangle[2], p) >= 0 &&
                      turn(triangle[2], triangle[0], p) >= 0;
        }
    return (double)inside / (across * across);
}

static void draw_magnified(int across)
{
    const Vec triangle[] = {polar(9.4, angle), polar(8.6, angle + 162), polar(7.5, angle + 205)};
    flat_view(COLUMNS / 2.0 + 0.2, ROWS / 2.0 + 0.2);
    for (int y = -ROWS / 2; y < ROWS / 2; y++)
        for (int x = -COLUMNS / 2; x < COLUMNS / 2; x++) {
            tint(WHITE, 0.08 + 0.92 * coverage(triangle, x, y, across));
            glRectd(x + 0.04, y + 0.04, x + 0.96, y + 0.96);
        }
    colour(RED);
    primitive(GL_LINE_LOOP, triangle, 3, 1);
    for (int row = 0; row < across; row++)
        for (int column = 0; column < across; column++)
            spot(
                vec(-COLUMNS / 2.0 + (column + 0.5) / across, ROWS / 2.0 - (row + 0.5) / across, 0),
                2);
}

static void draw_spokes(void)
{
    flat_view(3.2, 1);
    colour(WHITE);
    for (int spoke = -3; spoke <= 3; spoke++)
        line(vec(-3, 0.1 * spoke, 0), vec(3, 0.27 * spoke + 0.07, 0), 1);
}

static void draw(void)
{
    int across = (int)samples_across;
    panel_at(0, 0.5, 0.33, 1, "One sample in each pixel, magnified");
    draw_magnified(1);
    panel_at(0.5, 1, 0.33, 1, "Many samples in each, placed as at the top left");
    draw_magnified(across);

    panel_at(0, 0.5, 0, 0.33, "OpenGL's lines, at their true size");
    draw_spokes();
    panel_at(0.5, 1, 0, 0.33, "With GL_LINE_SMOOTH and blending");
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    draw_spokes();
    note("%d x %d samples give %d levels of brightness.", across, across, across * across + 1);
    note("OpenGL puts a smooth line's coverage in alpha, so it needs blending to show.");
}

static void key(int pressed)
{
    adjust(pressed, 's', &samples_across, 1, 1, 8);
    adjust(pressed, 't', &angle, 2, -24, 24);
}

int main(int argc, char **argv)
{
    const char *keys = "s S: samples|t T: turn the triangle";
    return run_lesson(argc, argv, (Lesson){"Antialiasing", keys, .draw = draw, .key = key});
}
