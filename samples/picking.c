/* Picking with selection mode.
 *
 * The scene is drawn again through a tiny frustum around the pointer, making no pixels. Each
 * named object that survives clipping leaves a hit record, with its least and greatest depth. */
#include "common/lesson.h"

enum { OBJECTS = 5, RECORD_SIZE = 4 }; /* a record: count of names, two depths, one name */

static const char *const names[OBJECTS] = {"ring", "ball", "cube", "cone", "gem"};
static const Vec places[OBJECTS] = {
    {-2.2, 0.2, -0.5}, {-0.2, 0.35, 0.9}, {0.5, 0.55, -1}, {2.3, -0.2, 0.2}, {-1.2, -0.4, 1.8}};
static Orbit observer = {0, 15, 11, {0, 0.2, 0}};
static int pointer_x = 325, pointer_y = 335;
static double region = 9;

static void draw_objects(int chosen)
{
    for (int i = 0; i < OBJECTS; i++) {
        glLoadName(i);
        glPushMatrix();
        glTranslated(places[i].x, places[i].y, places[i].z);
        glRotated(i == 3 ? -90 : 30, i == 3, i != 3, 0);
        tint(hue(i), i == chosen ? 1 : 0.5);
        switch (i) {
        case 0: glutSolidTorus(0.25, 0.7, 16, 32); break;
        case 1: glutSolidSphere(0.75, 32, 24); break;
        case 2: glutSolidCube(1.5); break;
        case 3: glutSolidCone(0.7, 1.7, 32, 2); break;
        default:
            glScaled(0.6, 0.6, 0.6);
            glutSolidIcosahedron();
            break;
        }
        glPopMatrix();
    }
}

/* The pick matrix blows the region around the pointer up to fill the view volume. */
static void view_through_pointer(Area area)
{
    reset_matrix(GL_PROJECTION);
    gluPickMatrix(pointer_x, pointer_y, region, region,
                  (GLint[]){area.x, area.y, area.width, area.height});
    multiply_perspective(5, 20);
    reset_matrix(GL_MODELVIEW);
    look_at(orbit_eye(&observer), observer.target);
}

static int select_hits(GLuint records[OBJECTS][RECORD_SIZE])
{
    glSelectBuffer(OBJECTS * RECORD_SIZE, records[0]);
    glRenderMode(GL_SELECT);
    glInitNames();
    glPushName(0);
    view_through_pointer(viewport());
    draw_objects(-1);
    return glRenderMode(GL_RENDER);
}

static void draw(void)
{
    GLuint records[OBJECTS][RECORD_SIZE];
    panel_at(0, 0.74, 0, 1, "The nearest hit is lit up");
    int hits = select_hits(records), nearest = 0;
    for (int i = 1; i < hits; i++)
        if (records[i][1] < records[nearest][1])
            nearest = i;
    int chosen = hits > 0 ? (int)records[nearest][3] : -1;

    orbit_view(&observer);
    lights_on();
    draw_objects(chosen);
    glDisable(GL_LIGHTING);
    pixel_view();
    Area area = viewport();
    double x = pointer_x - area.x, y = pointer_y - area.y, half = region / 2;
    colour(WHITE);
    primitive(GL_LINE_LOOP,
              (Vec[]){{x - half, y - half, 0},
                      {x + half, y - half, 0},
                      {x + half, y + half, 0},
                      {x - half, y + half, 0}},
              4, 1);

    panel_at(0.74, 1, 0, 1, "Hit records");
    colour(GREY);
    panel_text(0, "name    z min  z max");
    for (int i = 0; i < hits; i++) {
        const GLuint *record = records[i];
        colour(hue((int)record[3]));
        panel_text(i + 1, "%u %-4s   %.2f   %.2f", record[3], names[record[3]],
                   record[1] / 4294967295.0, record[2] / 4294967295.0);
    }
    note("Picked %s%s, through %g x %g pixels at (%d, %d).", hits > 0 ? "the " : "",
         hits > 0 ? names[chosen] : "nothing", region, region, pointer_x, pointer_y);
    note("Hidden objects are hit too, so the program compares their depths itself.");
}

static void mouse(int x, int y, bool pressed)
{
    if (!pressed)
        return;
    pointer_x = x;
    pointer_y = y;
}

static void key(int pressed)
{
    adjust(pressed, 's', &region, 8, 1, 97);
}

int main(int argc, char **argv)
{
    const char *keys = "click: pick|s S: size of the region";
    return run_lesson(
        argc, argv,
        (Lesson){"Picking", keys, .draw = draw, .key = key, .mouse = mouse, .orbit = &observer});
}
