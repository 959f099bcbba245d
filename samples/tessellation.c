/* Cutting a concave polygon into triangles.
 *
 * OpenGL promises to fill only convex polygons. An ear is a convex corner whose triangle holds no
 * other corner. Every simple polygon has one, so ears can be cut off until nothing is left. */
#include "common/board.h"

#ifndef CALLBACK
#define CALLBACK
#endif

static Poly shape = {YELLOW,
                     12,
                     {{-1.7, -1.8, 0},
                      {0, -1, 0},
                      {1.8, -1.8, 0},
                      {1.6, 0.1, 0},
                      {0.6, -0.5, 0},
                      {0.4, 0.7, 0},
                      {1.7, 0.9, 0},
                      {1, 1.8, 0},
                      {-1.8, 1.6, 0},
                      {-0.5, 0.7, 0},
                      {-0.4, -0.3, 0},
                      {-1.7, 0.2, 0}}};
static int ears_left;

static bool is_ear(const Poly *poly, int tip)
{
    const double rounding = 1e-9;
    Vec a = corner(poly, tip - 1), b = corner(poly, tip), c = corner(poly, tip + 1);
    if (fabs(turn(a, b, c)) < rounding)
        return true; /* it has no area, so cutting it changes nothing */
    for (int i = tip + 2; i < tip + poly->count - 1; i++) {
        Vec p = corner(poly, i);
        if (fmin(turn(a, b, p), fmin(turn(b, c, p), turn(c, a, p))) > -rounding)
            return false;
    }
    return turn(a, b, c) > 0;
}

/* Returns the number of triangles, which for a simple polygon is two less than of corners. */
static int cut_ears(const Poly *polygon, Vec triangles[][3])
{
    Poly rest = anticlockwise(polygon);
    int count = 0;
    for (int tip = 0; rest.count >= 3 && tip < rest.count; tip++) {
        if (!is_ear(&rest, tip))
            continue;
        for (int i = 0; i < 3; i++)
            triangles[count][i] = corner(&rest, tip - 1 + i);
        count++;
        rest.count--;
        memmove(&rest.at[tip], &rest.at[tip + 1], (rest.count - tip) * sizeof(Vec));
        tip = -1;
    }
    return count;
}

static Vec new_corners[MAX_CORNERS * MAX_CORNERS / 2];
static int new_corner_count;

/* GLU asks for a new vertex wherever edges cross. */
static void CALLBACK combine(const GLdouble at[3], void *neighbours[4], const GLfloat weights[4],
                             void **result)
{
    (void)neighbours, (void)weights;
    Vec *made = &new_corners[new_corner_count++ % COUNT(new_corners)];
    *made = vec(at[0], at[1], at[2]);
    *result = &made->x;
}

static void fill_with_glu(Poly *poly)
{
    typedef void(CALLBACK * Callback)(void);
    GLUtesselator *tessellator = gluNewTess();
    if (!tessellator)
        return;
    new_corner_count = 0;
    gluTessCallback(tessellator, GLU_TESS_BEGIN, (Callback)glBegin);
    gluTessCallback(tessellator, GLU_TESS_VERTEX, (Callback)glVertex3dv);
    gluTessCallback(tessellator, GLU_TESS_END, (Callback)glEnd);
    gluTessCallback(tessellator, GLU_TESS_COMBINE, (Callback)combine);
    gluTessBeginPolygon(tessellator, NULL);
    gluTessBeginContour(tessellator);
    for (int i = 0; i < poly->count; i++)
        gluTessVertex(tessellator, &poly->at[i].x, &poly->at[i].x);
    gluTessEndContour(tessellator);
    gluTessEndPolygon(tessellator);
    gluDeleteTess(tessellator);
}

static void draw(void)
{
    for (int with_glu = 0; with_glu < 2; with_glu++) {
        panel_at(0.65, 1, 0.5 - 0.5 * with_glu, 1 - 0.5 * with_glu,
                 with_glu ? "GLU's tessellator" : "A fan, as GL_POLYGON might fill it");
        flat_view(2, 2);
        tint(with_glu ? GREEN : RED, 0.6);
        if (with_glu)
            fill_with_glu(&shape);
        else
            primitive(GL_TRIANGLE_FAN, shape.at, shape.count, 1);
        colour(WHITE);
        outline(&shape, 1);
    }

    panel_at(0, 0.65, 0, 1, "Ears, numbered as they are cut");
    board_view(2, 2);
    Vec triangles[MAX_CORNERS][3];
    bool simple = !crosses_itself(&shape);
    int count = simple ? cut_ears(&shape, triangles) - ears_left : 0;
    for (int i = 0; i < count; i++) {
        tint(hue(i), 0.6);
        primitive(GL_TRIANGLES, triangles[i], 3, 1);
    }
    colour(WHITE);
    for (int i = 0; i < count; i++) {
        char number[12];
        snprintf(number, sizeof number, "%d", i + 1);
        write_text(mix(mix(triangles[i][0], triangles[i][1], 0.5), triangles[i][2], 1.0 / 3), -4,
                   -4, GLUT_BITMAP_8_BY_13, number);
    }
    outline(&shape, 2);
    draw_handles(shape.at, shape.count, WHITE);
    if (simple)
        note("%d corners make %d triangles. %d have been cut.", shape.count, shape.count - 2,
             count);
    else
        note("The outline crosses itself. Ear cutting needs a simple polygon; GLU does not.");
    note("A fan is right only if the first corner can see all the others.");
}

static void key(int pressed)
{
    if (pressed == ' ')
        ears_left = ears_left ? ears_left - 1 : shape.count - 3;
}

static void mouse(int x, int y, bool pressed)
{
    drag_points(shape.at, shape.count, x, y, pressed);
}

int main(int argc, char **argv)
{
    const char *keys = "Space: one ear at a time|drag: move a corner";
    return run_lesson(
        argc, argv,
        (Lesson){"Tessellating a concave polygon", keys, .draw = draw, .key = key, .mouse = mouse});
}
