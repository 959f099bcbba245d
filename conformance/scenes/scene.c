/* The main program of the scenes, and the figures they share. */
#include "scene.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static Scene *scenes, **last_scene = &scenes, shown;

void scene_register(Scene *scene)
{
    *last_scene = scene;
    last_scene = &scene->next;
}

static void begin_projection(void)
{
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
}

void view_pixels(void)
{
    begin_projection();
    glOrtho(0, shown.width, 0, shown.height, -1, 1);
    glMatrixMode(GL_MODELVIEW);
}

void view_frustum(double near, double far)
{
    begin_projection();
    glFrustum(-near, near, -near, near, near, far);
    glMatrixMode(GL_MODELVIEW);
}

void view_object(void)
{
    begin_projection();
    gluPerspective(32, 1, 2, 7);
    glMatrixMode(GL_MODELVIEW);
    gluLookAt(1.7, 1.9, 3.3, 0, 0, 0, 0, 1, 0);
}

void enter_cell(int cell, int columns)
{
    int size = SIZE / columns, row = cell / columns;
    glLoadIdentity();
    glTranslatef(cell % columns * size, row * size, 0);
}

void enter_viewport(int cell, int columns)
{
    int size = SIZE / columns;
    glViewport(cell % columns * size, cell / columns * size, size, size);
}

const GLubyte *palette(int index)
{
    static const GLubyte colours[8][3] = {
        {230, 50, 40},  {50, 190, 70},  {50, 90, 240},  {240, 210, 40},
        {200, 70, 210}, {50, 210, 220}, {250, 140, 30}, {235, 235, 235},
    };
    return colours[index % 8];
}

void use_colour(int index)
{
    glColor3ubv(palette(index));
}

void triangle(float x0, float y0, float x1, float y1, float x2, float y2)
{
    glBegin(GL_TRIANGLES);
    glVertex2f(x0, y0);
    glVertex2f(x1, y1);
    glVertex2f(x2, y2);
    glEnd();
}

void rgb_triangle(const GLfloat a[3], const GLfloat b[3], const GLfloat c[3])
{
    const GLfloat *corners[] = {a, b, c};
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 3; i++) {
        glColor3f(i == 0, i == 1, i == 2);
        glVertex3fv(corners[i]);
    }
    glEnd();
}

void textured_square(float size, float low, float high)
{
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        glTexCoord2f(i & 1 ? high : low, i & 2 ? high : low);
        glVertex2f(i & 1 ? size : 0, i & 2 ? size : 0);
    }
    glEnd();
}

void colour_cube(void)
{
    for (int face = 0; face < 6; face++) {
        int axis = face / 2;
        float side = face & 1 ? -1 : 1;
        use_colour(face);
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < 4; i++) {
            GLfloat corner[3];
            corner[axis] = side;
            corner[(axis + 1) % 3] = i & 1 ? side : -side;
            corner[(axis + 2) % 3] = i & 2 ? 1 : -1;
            glVertex3fv(corner);
        }
        glEnd();
    }
}

void floor_strip(float repeats)
{
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        glTexCoord2f(i & 1 ? repeats : 0, i & 2 ? 8 * repeats : 0);
        glVertex3f(i & 1 ? 2.1f : -1.9f, -1, i & 2 ? -33 : -1);
    }
    glEnd();
}

void stripes(void)
{
    for (int i = 0; i < 8; i++) {
        use_colour(i);
        glRecti(i * SIZE / 8, 0, (i + 1) * SIZE / 8, SIZE);
    }
}

void light_on(void)
{
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(-0.3f, 0.8f, 1, 0));
}

const GLubyte *test_image(int width, int height)
{
    static GLubyte pixels[64 * 64 * 4];
    GLubyte *pixel = pixels;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++, pixel += 4) {
            pixel[0] = 30 + 220 * x / width;
            pixel[1] = 30 + 220 * y / height;
            pixel[2] = (x * 4 / width + y * 4 / height) % 2 ? 220 : 40;
            pixel[3] = 250 - 240 * (x + y) / (width + height);
        }
    }
    return pixels;
}

void use_test_texture(int width, int height, GLenum filter)
{
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 test_image(width, height));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER,
                    filter == GL_NEAREST ? GL_NEAREST : GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
}

static void draw_classic(void)
{
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    view_pixels();
    shown.draw();
    glUseProgram(0);
    glPopClientAttrib();
    glPopAttrib();
}

/* The core profile has no attribute stack, so the scene is drawn once and shown from a copy. */
static void draw_core(void)
{
    static GLuint copy, renderbuffer, array;
    int width = shown.width, height = shown.height, is_first = !copy;
    if (is_first) {
        glGenVertexArrays(1, &array);
        glBindVertexArray(array);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        shown.draw();
        glGenFramebuffers(1, &copy);
        glGenRenderbuffers(1, &renderbuffer);
        glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
        glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, width, height);
        glBindFramebuffer(GL_FRAMEBUFFER, copy);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                                  renderbuffer);
    }
    glBindFramebuffer(GL_READ_FRAMEBUFFER, is_first ? 0 : copy);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, is_first ? copy : 0);
    glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void display(void)
{
    if (shown.is_core)
        draw_core();
    else
        draw_classic();
    if (shown.mode & GLUT_DOUBLE)
        glutSwapBuffers();
    else
        glFlush();

    GLenum error = glGetError();
    if (error != GL_NO_ERROR) {
        fprintf(stderr, "%s: %s\n", shown.name, (const char *)gluErrorString(error));
        exit(EXIT_FAILURE);
    }
}

int main(int argc, char **argv)
{
    for (const Scene *scene = scenes; scene; scene = scene->next) {
        if (argc < 2)
            puts(scene->name);
        else if (strcmp(argv[1], scene->name) == 0)
            shown = *scene;
    }
    if (argc < 2)
        return EXIT_SUCCESS;
    if (!shown.name) {
        fprintf(stderr, "%s: no scene is called %s\n", argv[0], argv[1]);
        return EXIT_FAILURE;
    }

    if (shown.equivalent && getenv("SCENE_EQUIVALENT"))
        shown = (Scene){.name = shown.name, .draw = shown.equivalent};
    if (!shown.mode)
        shown.mode = GLUT_DOUBLE | GLUT_ALPHA | GLUT_DEPTH | GLUT_STENCIL;
    shown.width = shown.width ? shown.width : SIZE;
    shown.height = shown.height ? shown.height : SIZE;

    glutInit(&argc, argv);
    glutInitDisplayMode(shown.mode);
    glutInitWindowSize(shown.width, shown.height);
    if (shown.is_core) {
        glutInitContextVersion(3, 3);
        glutInitContextProfile(GLUT_CORE_PROFILE);
    }
    glutCreateWindow(shown.name);
    glutDisplayFunc(display);
    if (shown.open)
        shown.open();
    glutMainLoop();
    return EXIT_SUCCESS;
}
