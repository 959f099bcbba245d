/* Which pixels a point, line or polygon covers. */
#include "scene.h"

#define TOPIC "rasterising"

/* Every edge passes through pixel centres, so the fill rule alone decides them. */
SCENE(fill_rule)
{
    for (int i = 0; i < 16; i++) {
        float x = i & 1 ? 28.5f : 4.5f, y = i & 2 ? 28.5f : 4.5f;
        enter_cell(i, 4);
        use_colour(i);
        if (i >= 12)
            glRectf(x, y, 16.5f, 16.5f);
        else if (i >= 8)
            triangle(x, 16.5f, 16.5f, y, 33 - x, 33 - y);
        else if (i >= 4)
            triangle(x, y, x, 33 - y, 33 - x, y);
        else
            triangle(x, y, 33 - x, y, x, 33 - y);
    }
}

/* A pixel drawn twice would be brighter, and one missed black. */
SCENE(shared_edges)
{
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor3ub(60, 100, 120);
    for (int y = 0; y < 7; y++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < 16; i++) {
            int column = i / 2, row = y + i % 2;
            glVertex2f(6.5f + 16 * column + (column * 5 + row * 3) % 7 * 0.5f,
                       6.5f + 16 * row + (column * 3 + row * 7) % 5 * 0.75f);
        }
        glEnd();
    }
}

SCENE(slivers)
{
    for (int i = 0; i < 24; i++) {
        use_colour(i);
        triangle(2, 2 + 2.5f * i, 126, 5 + 3.25f * i, 126, 5.125f + 3.3125f * i);
    }
    for (int i = 0; i < 200; i++) {
        int row = i / 25;
        float x = 3 + i % 25 * 4.9375f, y = 96 + row * 3.8125f;
        use_colour(i);
        triangle(x, y, x + 1.25f, y + 0.125f, x + 0.5f, y + 1.375f);
    }
}

static const GLenum polygon_types[] = {GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_QUAD_STRIP,
                                       GL_QUADS,     GL_TRIANGLE_FAN,   GL_POLYGON};

static void each_polygon_type(void)
{
    static const GLfloat zigzag[6][2] = {{3, 4}, {5, 36}, {18, 7}, {20, 38}, {36, 3}, {38, 33}};
    static const GLfloat ring[6][2] = {{4, 12}, {20, 3}, {37, 11}, {38, 29}, {21, 39}, {3, 30}};
    for (int type = 0; type < COUNT(polygon_types); type++) {
        enter_cell(type, 3);
        glTranslatef(0.25f, 0.375f, 0);
        glBegin(polygon_types[type]);
        for (int i = 0; i < 6; i++) {
            use_colour(i);
            glVertex2fv(type < 3 ? zigzag[i] : ring[i]);
        }
        glEnd();
    }
}

SCENE(provoking_vertices)
{
    glShadeModel(GL_FLAT);
    each_polygon_type();
}

SCENE(polygon_outlines)
{
    glShadeModel(GL_FLAT);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    each_polygon_type();
}

SCENE(smooth_shading)
{
    rgb_triangle(FLOATS(5, 9, 0), FLOATS(122, 30, 0), FLOATS(40, 121, 0));
}

SCENE(edge_flags)
{
    glPointSize(5);
    for (int cell = 0; cell < 2; cell++) {
        enter_cell(3 * cell, 2);
        glPolygonMode(GL_FRONT_AND_BACK, cell ? GL_POINT : GL_LINE);
        glBegin(GL_POLYGON);
        for (int i = 0; i < 4; i++) {
            glEdgeFlag(i != 2);
            glVertex2f(i == 1 || i == 2 ? 55.5f : 8.5f, i < 2 ? 8.5f : 55.5f);
        }
        glEnd();
    }
}

SCENE(polygon_stipple)
{
    GLubyte pattern[128];
    for (int i = 0; i < COUNT(pattern); i++)
        pattern[i] = (0xff00 >> i / 4 % 9) ^ (i % 4 == 3 ? 0x55 : 0);
    glPolygonStipple(pattern);
    glEnable(GL_POLYGON_STIPPLE);
    use_colour(5);
    triangle(5, 9, 122, 30, 40, 121);
}

SCENE(point_sizes)
{
    for (int i = 0; i < 64; i++) {
        int row = i / 8;
        enter_cell(i, 8);
        use_colour(i);
        glPointSize(1 + i % 8);
        glBegin(GL_POINTS);
        glVertex2f(7.0625f + 0.125f * row, 7.9375f - 0.125f * row);
        glEnd();
    }
}

static void starburst(int step)
{
    glBegin(GL_LINES);
    for (int i = 0; i < 40; i += step) {
        float along = 11.5f * (i % 10) - 58, side = i < 20 ? 58 : -58;
        float x = i / 10 % 2 ? side : along * side / 58, y = i / 10 % 2 ? -along * side / 58 : side;
        use_colour(i / step);
        glVertex2f(64.3f + x / 4, 64.4f + y / 4);
        glVertex2f(64.3f + x, 64.4f + y);
    }
    glEnd();
}

SCENE(lines_in_every_octant)
{
    starburst(1);
}

/* From centre to centre, the diamond-exit rule draws the first pixel and not the last. */
SCENE(line_ends)
{
    static const int steps[8][2] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                    {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    for (int i = 0; i < 64; i++) {
        int length = 1 + i / 8 % 7;
        enter_cell(i, 8);
        use_colour(i);
        glBegin(GL_LINES);
        glVertex2f(8.5f, 8.5f);
        glVertex2f(8.5f + steps[i % 8][0] * length, 8.5f + steps[i % 8][1] * length);
        glEnd();
    }
}

/* What a first lab draws: whole coordinates, which lie between pixels. */
SCENE(lines_on_the_grid)
{
    for (int i = 0; i < 7; i++) {
        int low = 4 + 8 * i, high = SIZE - low;
        use_colour(i);
        glBegin(GL_LINE_LOOP);
        glVertex2i(low, low);
        glVertex2i(i & 1 ? low : high, i & 1 ? high : low);
        glVertex2i(high, high);
        glVertex2i(i & 1 ? high : low, i & 1 ? low : high);
        glEnd();
        glBegin(GL_POINTS);
        glVertex2i(low + 4, low + 4);
        glEnd();
    }
}

SCENE(wide_lines)
{
    glLineWidth(5);
    starburst(3);
}

SCENE(line_stipple)
{
    glEnable(GL_LINE_STIPPLE);
    for (int i = 0; i < 12; i++) {
        glLineStipple(1 + i / 4, i & 1 ? 0x1c47 : 0x00ff);
        use_colour(i);
        glBegin(i & 2 ? GL_LINE_STRIP : GL_LINES);
        for (int corner = 0; corner < 4; corner++)
            glVertex2f(4.5f + 39 * corner, 8.5f + 10 * i);
        glEnd();
    }
}

static void blend_by_coverage(GLenum smoothing)
{
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(smoothing);
}

SCENE(smooth_lines)
{
    blend_by_coverage(GL_LINE_SMOOTH);
    glLineWidth(2);
    starburst(3);
}

/* Mesa's smooth points have hard, uneven edges. This counts 64 samples in each pixel. */
static void computed_discs(void)
{
    for (int cell = 0; cell < 16; cell++) {
        GLubyte coverage[32][32] = {{0}};
        for (int y = 0; y < 256; y++) {
            for (int x = 0; x < 256; x++) {
                float dx = (x + 0.5f) / 8 - 16.25f, dy = (y + 0.5f) / 8 - 16, size = 3 + cell;
                if (4 * (dx * dx + dy * dy) < size * size && coverage[y / 8][x / 8] < 252)
                    coverage[y / 8][x / 8] += 4;
            }
        }
        glWindowPos2i(cell % 4 * 32, cell / 4 * 32);
        glDrawPixels(32, 32, GL_LUMINANCE, GL_UNSIGNED_BYTE, coverage);
    }
}

SCENE(smooth_points, .equivalent = computed_discs)
{
    blend_by_coverage(GL_POINT_SMOOTH);
    for (int cell = 0; cell < 16; cell++) {
        enter_cell(cell, 4);
        glPointSize(3 + cell);
        glBegin(GL_POINTS);
        glVertex2f(16.25f, 16);
        glEnd();
    }
}

SCENE(point_attenuation)
{
    view_frustum(1, 20);
    glPointSize(24);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, FLOATS(0, 0, 0.25f));
    glPointParameterf(GL_POINT_SIZE_MIN, 4);
    for (int i = 0; i < 5; i++) {
        static const float distances[] = {2, 3, 4, 6, 16};
        use_colour(i);
        glBegin(GL_POINTS);
        glVertex3f(0, 0, -distances[i]);
        glEnd();
    }
}

SCENE(multisample, .mode = GLUT_DOUBLE | GLUT_MULTISAMPLE)
{
    glEnable(GL_MULTISAMPLE);
    use_colour(7);
    triangle(5, 9, 122, 30, 40, 121);
    use_colour(2);
    triangle(100, 4, 118, 120, 10, 70);
}
