/* The depth buffer, shown beside the picture that it decides.
 *
 * Each fragment's depth is compared with the one stored at its pixel. If the comparison holds,
 * the fragment's colour is written, and so is its depth unless the mask forbids it. */
#include "common/lesson.h"

static const struct {
    GLenum value;
    const char *name;
} functions[] = {{GL_LESS, "GL_LESS"},     {GL_LEQUAL, "GL_LEQUAL"}, {GL_GREATER, "GL_GREATER"},
                 {GL_GEQUAL, "GL_GEQUAL"}, {GL_EQUAL, "GL_EQUAL"},   {GL_NOTEQUAL, "GL_NOTEQUAL"},
                 {GL_ALWAYS, "GL_ALWAYS"}, {GL_NEVER, "GL_NEVER"}};
static const double ranges[][2] = {{0, 1}, {0, 0.5}, {0.5, 1}, {1, 0}};

static Orbit observer = {20, 20, 8, {0, 0, 0}};
static int function, range;
static double clear_depth = 1;
static bool ring_writes_depth = true;

static void draw_scene(void)
{
    glDepthMask(ring_writes_depth);
    colour(RED);
    glutSolidTorus(0.3, 1.2, 20, 48);
    glDepthMask(GL_TRUE);

    colour(BLUE);
    glTranslated(0.8, -0.4, -0.6);
    glutSolidCube(1.3);

    colour(YELLOW);
    glTranslated(-1.2, 0.6, -0.8);
    glutSolidCone(0.7, 3, 32, 4);
}

static void draw(void)
{
    panel(0, 2, 1, "Colour buffer: ring, then cube, then cone");
    Area area = viewport();
    perspective_view(5.5, 11);
    look_at(orbit_eye(&observer), observer.target);
    glPushAttrib(GL_DEPTH_BUFFER_BIT | GL_VIEWPORT_BIT | GL_ENABLE_BIT);
    glClearDepth(clear_depth);
    glClear(GL_DEPTH_BUFFER_BIT);
    glDepthFunc(functions[function].value);
    glDepthRange(ranges[range][0], ranges[range][1]);
    lights_on();
    draw_scene();
    glPopAttrib();

    panel(1, 2, 1, "Depth buffer: 0 is black, 1 is white");
    GLfloat *depths = malloc(sizeof *depths * area.width * area.height);
    if (depths) {
        glReadPixels(area.x, area.y, area.width, area.height, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
        pixel_view();
        glRasterPos2d(0.25, 0.25);
        glDrawPixels(area.width, area.height, GL_LUMINANCE, GL_FLOAT, depths);
        free(depths);
    }
    note("glDepthFunc(%s)   glClearDepth(%g)   glDepthRange(%g, %g)", functions[function].name,
         clear_depth, ranges[range][0], ranges[range][1]);
    note("glDepthMask(%s) while the ring is drawn.", ring_writes_depth ? "GL_TRUE" : "GL_FALSE");
    note("Try GL_GREATER with a clear value of 0, and then reverse the range.");
}

static void key(int pressed)
{
    cycle(pressed, 'f', &function, COUNT(functions));
    cycle(pressed, 'r', &range, COUNT(ranges));
    adjust(pressed, 'c', &clear_depth, 0.125, 0, 1);
    toggle(pressed, 'm', &ring_writes_depth);
}

int main(int argc, char **argv)
{
    const char *keys = "f F: function|c C: clear value|r: range|m: mask";
    return run_lesson(
        argc, argv,
        (Lesson){"The depth buffer", keys, .draw = draw, .key = key, .orbit = &observer});
}
