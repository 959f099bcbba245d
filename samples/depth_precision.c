/* Depth compression and z-fighting.
 *
 * Stored depth goes as 1 / distance, so most of its values are spent just beyond the near plane.
 * Far away, two surfaces can round to one value, and the wrong one shows through. */
#include "common/lesson.h"

#define GAP 0.02

static const double distances[] = {10, 20, 40, 80, 160, 320};
static double near_power = -2, far_power = 3; /* of ten */

static double window_depth(double distance, double near_plane, double far_plane)
{
    return (1 / near_plane - 1 / distance) / (1 / near_plane - 1 / far_plane);
}

/* How far apart two surfaces at this distance must be to differ by one stored value. */
static double depth_step(double distance, double near_plane, double far_plane, int bits)
{
    return distance * distance * (1 / near_plane - 1 / far_plane) / (ldexp(1, bits) - 1);
}

/* Each sign is scaled by its distance, so all look the same size. */
static void draw_signs(double near_plane, double far_plane, int bits)
{
    perspective_view(near_plane, far_plane);
    for (int i = 0; i < COUNT(distances); i++) {
        int column = i % 3 - 1, row = i < 3 ? 1 : -1;
        double distance = distances[i], half = 0.075 * distance;
        glLoadIdentity();
        glTranslated(0.175 * column * distance, (0.14 * row + 0.02) * distance, -distance);
        glRotated(20, 0.4, 1, 0);
        colour(RED);
        glRectd(-half, -half, half, half);
        glTranslated(0, 0, GAP);
        colour(GREEN);
        glRectd(-0.85 * half, -0.85 * half, 0.85 * half, 0.85 * half);

        char text[2][32];
        snprintf(text[0], sizeof text[0], "%g away", distance);
        snprintf(text[1], sizeof text[1], "step %.2g",
                 depth_step(distance, near_plane, far_plane, bits));
        colour(WHITE);
        for (int k = 0; k < 2; k++)
            write_text(vec(-half, -half, 0), 0, -22 - 15 * k, GLUT_BITMAP_8_BY_13, text[k]);
    }
}

static Vec graph_point(double power, double depth)
{
    return vec((power - 1) / 4, 2 * depth - 1, 0);
}

static void draw_graph(double near_plane, double far_plane)
{
    flat_view(1.25, 1.25);
    for (int power = -3; power <= 5; power += 2) {
        char text[16];
        snprintf(text, sizeof text, "%g", pow(10, power));
        colour(DIM);
        line(graph_point(power, 0), graph_point(power, 1), 1);
        colour(GREY);
        write_text(graph_point(power, 0), -3 * (int)strlen(text), -16, GLUT_BITMAP_HELVETICA_10,
                   text);
    }
    for (int depth = 0; depth <= 1; depth++) {
        line(graph_point(-3, depth), graph_point(5, depth), 1);
        write_text(graph_point(-3, depth), -14, -4, GLUT_BITMAP_8_BY_13, depth ? "1" : "0");
    }
    Vec curve[100];
    for (int i = 0; i < COUNT(curve); i++) {
        double power = near_power + (far_power - near_power) * i / (COUNT(curve) - 1);
        curve[i] = graph_point(power, window_depth(pow(10, power), near_plane, far_plane));
    }
    colour(YELLOW);
    primitive(GL_LINE_STRIP, curve, COUNT(curve), 2);
    label(curve[0], "near");
    label(curve[COUNT(curve) - 1], "far");
    colour(GREEN);
    for (int i = 0; i < COUNT(distances); i++)
        spot(graph_point(log10(distances[i]), window_depth(distances[i], near_plane, far_plane)),
             7);
}

static void draw(void)
{
    double near_plane = pow(10, near_power), far_plane = pow(10, far_power);
    /* Depth is computed in floats, which hold 24 bits however deep the buffer is. */
    int bits = (int)fmin(glutGet(GLUT_WINDOW_DEPTH_SIZE), 24);
    panel_at(0, 0.58, 0, 1, "Each green square is 0.02 in front of a red one");
    draw_signs(near_plane, far_plane, bits);
    panel_at(0.58, 1, 0, 1, "Stored depth against distance, with the six signs");
    draw_graph(near_plane, far_plane);
    note("near = %.3g, far = %.0f, %d bits. Half of all depth values are used up by distance %.3g.",
         near_plane, far_plane, bits, 2 / (1 / near_plane + 1 / far_plane));
    note("Red breaks through where one depth step is wider than the gap.");
    note("Moving the near plane out cures it. Moving the far plane in hardly helps.");
}

static void key(int pressed)
{
    adjust(pressed, 'n', &near_power, 0.5, -3, 0.5);
    adjust(pressed, 'f', &far_power, 0.25, 2.75, 5);
}

int main(int argc, char **argv)
{
    const char *keys = "n N: near plane|f F: far plane";
    return run_lesson(argc, argv,
                      (Lesson){"Depth precision and z-fighting", keys, .draw = draw, .key = key});
}
