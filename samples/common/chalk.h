/* The colours and the few marks that the diagrams are drawn with. */
#ifndef CHALK_H
#define CHALK_H

#ifdef __APPLE__
#include <GLUT/glut.h>
#else
#include <GL/glut.h>
#endif
#include <stdarg.h>
#include <stdio.h>

#include "vector.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof(array)[0]))

/* Declares `text` and fills it from the printf-like arguments of the enclosing function. */
#define FORMAT_TEXT(text, format)                                                                  \
    char text[200];                                                                                \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    vsnprintf(text, sizeof text, format, arguments);                                               \
    va_end(arguments)

enum { FRAME, BOARD, DIM, GREY, WHITE, RED, GREEN, BLUE, YELLOW, PURPLE, ORANGE, CYAN, COLOURS };

static const GLubyte chalks[COLOURS][3] = {{20, 26, 31},    {33, 43, 51},    {66, 82, 94},
                                           {148, 163, 173}, {240, 240, 232}, {240, 106, 100},
                                           {120, 205, 125}, {96, 160, 240},  {248, 214, 98},
                                           {184, 138, 232}, {246, 158, 80},  {92, 212, 212}};

/* The bright colours in turn, for telling numbered things apart. */
static inline int hue(int number)
{
    return RED + number % (COLOURS - RED);
}

static inline void colour(int chalk)
{
    glColor3ubv(chalks[chalk]);
}

/* A colour thinned towards the board's: strength 0 is invisible, 1 is the full colour. */
static inline void tint(int chalk, double strength)
{
    GLubyte thinned[3];
    for (int i = 0; i < 3; i++)
        thinned[i] = (GLubyte)(chalks[BOARD][i] + (chalks[chalk][i] - chalks[BOARD][i]) * strength);
    glColor3ubv(thinned);
}

static inline void clear_to(int chalk)
{
    const GLubyte *rgb = chalks[chalk];
    glClearColor(rgb[0] / 255.0f, rgb[1] / 255.0f, rgb[2] / 255.0f, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

static inline void vertex(Vec p)
{
    glVertex3d(p.x, p.y, p.z);
}

/* Sends a whole primitive. `size` is the width of its lines or points in pixels. */
static inline void primitive(GLenum mode, const Vec *points, int count, float size)
{
    glLineWidth(size);
    glPointSize(size);
    glBegin(mode);
    for (int i = 0; i < count; i++)
        vertex(points[i]);
    glEnd();
    glLineWidth(1);
    glPointSize(1);
}

static inline void line(Vec from, Vec to, float width)
{
    primitive(GL_LINES, (Vec[]){from, to}, 2, width);
}

static inline void dashed_line(Vec from, Vec to)
{
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, 0x0f0f);
    line(from, to, 1);
    glDisable(GL_LINE_STIPPLE);
}

static inline void spot(Vec at, float size)
{
    primitive(GL_POINTS, &at, 1, size);
}

static inline void arrow(Vec from, Vec to)
{
    Vec along = unit(subtract(to, from));
    Vec side = unit(cross(along, fabs(along.z) < 0.9 ? vec(0, 0, 1) : vec(1, 0, 0)));
    double head = fmin(0.18, length(subtract(to, from)) / 3);
    Vec neck = subtract(to, times(along, head));
    line(from, neck, 2);
    glBegin(GL_TRIANGLE_FAN);
    vertex(to);
    for (int angle = 0; angle <= 360; angle += 45) {
        Vec rim = polar(head / 3, angle);
        vertex(add(neck, add(times(side, rim.x), times(cross(along, side), rim.y))));
    }
    glEnd();
}

/* Writes beside a point of the scene, (right, up) pixels from it, over whatever is there. */
static inline void write_text(Vec at, int right, int up, void *font, const char *text)
{
    glPushAttrib(GL_ENABLE_BIT);
    glDisable(GL_LIGHTING);
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_FOG);
    glRasterPos3d(at.x, at.y, at.z);
    glBitmap(0, 0, 0, 0, (GLfloat)right, (GLfloat)up, NULL);
    for (; *text; text++)
        glutBitmapCharacter(font, *text);
    glPopAttrib();
}

static inline void label(Vec at, const char *format, ...)
{
    FORMAT_TEXT(text, format);
    write_text(at, 8, 7, GLUT_BITMAP_8_BY_13, text);
}

static inline void axes(double reach)
{
    const Vec tips[] = {{reach, 0, 0}, {0, reach, 0}, {0, 0, reach}};
    for (int i = 0; i < 3; i++) {
        colour(hue(i));
        arrow(vec(0, 0, 0), tips[i]);
        label(tips[i], "%c", 'x' + i);
    }
}

/* Unit squares on the plane y = height. */
static inline void ground_grid(int reach, double height)
{
    colour(DIM);
    for (int i = -reach; i <= reach; i++) {
        line(vec(i, height, -reach), vec(i, height, reach), 1);
        line(vec(-reach, height, i), vec(reach, height, i), 1);
    }
}

/* The edges of a box or frustum. Bits 0, 1 and 2 of a corner's index choose its x, y and z. */
static inline void box_edges(const Vec corners[8], float width)
{
    for (int i = 0; i < 8; i++)
        for (int bit = 1; bit < 8; bit *= 2)
            if (!(i & bit))
                line(corners[i], corners[i | bit], width);
}

/* A corner of the cube from -1 to 1, numbered as box_edges expects. */
static inline Vec cube_corner(int index)
{
    return vec(index & 1 ? 1 : -1, index & 2 ? 1 : -1, index & 4 ? 1 : -1);
}

#endif
