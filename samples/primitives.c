/* The ten primitive types: the same calls of glVertex, grouped in different ways. */
#include "common/lesson.h"

enum { VERTICES = 8 };

static const Vec ring[VERTICES] = {{-0.35, -0.9, 0}, {0.35, -0.9, 0}, {0.8, -0.4, 0},
                                   {0.8, 0.4, 0},    {0.35, 0.9, 0},  {-0.35, 0.9, 0},
                                   {-0.8, 0.4, 0},   {-0.8, -0.4, 0}};
static const Vec ladder[VERTICES] = {{-0.5, -0.95, 0}, {0.7, -0.85, 0}, {-0.75, -0.35, 0},
                                     {0.5, -0.25, 0},  {-0.5, 0.25, 0}, {0.75, 0.35, 0},
                                     {-0.7, 0.85, 0},  {0.5, 0.95, 0}};
static const struct {
    GLenum mode;
    const char *name;
    const Vec *vertices;
} types[] = {{GL_POINTS, "GL_POINTS", ring},
             {GL_LINES, "GL_LINES", ring},
             {GL_LINE_STRIP, "GL_LINE_STRIP", ring},
             {GL_LINE_LOOP, "GL_LINE_LOOP", ring},
             {GL_POLYGON, "GL_POLYGON", ring},
             {GL_TRIANGLES, "GL_TRIANGLES", ladder},
             {GL_TRIANGLE_STRIP, "GL_TRIANGLE_STRIP", ladder},
             {GL_TRIANGLE_FAN, "GL_TRIANGLE_FAN", ring},
             {GL_QUADS, "GL_QUADS", ring},
             {GL_QUAD_STRIP, "GL_QUAD_STRIP", ladder}};

static double vertices_sent = VERTICES;
static bool smooth;

static void draw_type(GLenum mode, const Vec *vertices)
{
    glShadeModel(smooth ? GL_SMOOTH : GL_FLAT);
    glPointSize(9);
    glLineWidth(3);
    glBegin(mode);
    for (int i = 0; i < vertices_sent; i++) {
        colour(hue(i));
        vertex(vertices[i]);
    }
    glEnd();
    for (int i = 0; i < vertices_sent; i++) {
        colour(hue(i));
        write_text(vertices[i], vertices[i].x < 0 ? -15 : 8, -4, GLUT_BITMAP_8_BY_13,
                   (char[]){(char)('0' + i), 0});
    }
}

static void draw(void)
{
    for (int i = 0; i < COUNT(types); i++) {
        panel(i, 5, 2, types[i].name);
        flat_view(1.1, 1.1);
        draw_type(types[i].mode, types[i].vertices);
    }
    note("Each is sent %g vertices. Any that do not complete a shape are ignored.", vertices_sent);
    note(smooth
             ? "Smooth shading blends the vertices' colours."
             : "Flat shading takes the colour of a shape's last vertex, or of GL_POLYGON's first.");
}

static void key(int pressed)
{
    adjust(pressed, 'v', &vertices_sent, 1, 1, VERTICES);
    toggle(pressed, 's', &smooth);
}

int main(int argc, char **argv)
{
    const char *keys = "v V: number of vertices|s: smooth or flat";
    return run_lesson(argc, argv, (Lesson){"The primitive types", keys, .draw = draw, .key = key});
}
