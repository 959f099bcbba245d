/* The scenes make one plain GLUT program: `PROGRAM TOPIC/NAME` shows one still scene, and `PROGRAM`
 * alone lists them. A scene starts with a cleared window and coordinates in pixels. */
#ifndef SCENE_H
#define SCENE_H

#define GL_GLEXT_PROTOTYPES
#include <GL/freeglut.h>

enum { SIZE = 128 };

typedef struct Scene {
    const char *name;
    void (*draw)(void);
    unsigned mode;      /* 0 for a double-buffered RGBA window with depth and stencil */
    int width, height;  /* 0 for SIZE */
    int is_core;        /* it needs OpenGL 3.3's core profile, and starts with a new vertex array */
    void (*open)(void); /* runs once the window exists */
    /* Draws the same picture in a usual window without what Mesa lacks or gets wrong. It takes
     * the place of `draw` when SCENE_EQUIVALENT is set. */
    void (*equivalent)(void);
    struct Scene *next;
} Scene;

void scene_register(Scene *scene);

/* SCENE(name) { ... } or SCENE(name, .width = 256) { ... }, in a file that defines TOPIC. */
#define SCENE(title, ...)                                                                          \
    static void draw_##title(void);                                                                \
    __attribute__((constructor)) static void register_##title(void)                                \
    {                                                                                              \
        static Scene scene = {.name = TOPIC "/" #title, .draw = draw_##title, __VA_ARGS__};        \
        scene_register(&scene);                                                                    \
    }                                                                                              \
    static void draw_##title(void)

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define FLOATS(...) ((const GLfloat[]){__VA_ARGS__})

/* Views. Each leaves the model-view matrix current. In pixels, depth is (1 - z) / 2. */
void view_pixels(void);
void view_frustum(double near, double far); /* 90 degrees wide, from the origin */
void view_object(void);                     /* the unit ball, from above and to the right */

/* Moves the origin to the corner of a cell of a square grid, in pixels. */
void enter_cell(int cell, int columns);

/* Narrows the viewport to such a cell. */
void enter_viewport(int cell, int columns);

/* One of eight colours that are far apart, and exact in eight bits. */
const GLubyte *palette(int index);
void use_colour(int index);

/* Figures. Quads are sent as triangles, since GL does not say how it splits them. */
void triangle(float x0, float y0, float x1, float y1, float x2, float y2);
void rgb_triangle(const GLfloat a[3], const GLfloat b[3], const GLfloat c[3]);
void textured_square(float size, float low, float high); /* from the origin */
void colour_cube(void);                                  /* from -1 to 1, a colour a face */
void floor_strip(float repeats); /* textured, at y = -1, from z = -1 to -33 */
void stripes(void);              /* a background of eight upright bands */

/* Turns on the depth test, lighting and an oblique light 0. */
void light_on(void);

/* An RGBA picture with no symmetry, of at most 64 by 64 pixels. The next call overwrites it. */
const GLubyte *test_image(int width, int height);

/* Makes that picture the 2D texture and enables it. */
void use_test_texture(int width, int height, GLenum filter);

#endif
