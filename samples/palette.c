/* Indexed colour and palette animation.
 *
 * Each pixel holds an index into a table of colours. Changing the table changes the picture with
 * nothing drawn again. Most systems have dropped indexed windows: on those, this program looks
 * the colours up itself, and has to redraw. */
#include <stdbool.h>
#include <stdlib.h>

#include "common/camera.h"

enum { PAPER, INK, FIRST_CYCLED, CYCLED = 24, ENTRIES = FIRST_CYCLED + CYCLED };

static GLfloat palette[ENTRIES][3] = {{0.08f, 0.10f, 0.12f}, {0.94f, 0.94f, 0.91f}};
static bool indexed, paused, rainbow = true;
static int shift;

static void load_palette(void)
{
    for (int i = 0; i < CYCLED; i++)
        for (int channel = 0; channel < 3; channel++) {
            int place = (i + shift) % CYCLED;
            double wave = 0.6 + 0.38 * cos(2 * PI * ((double)place / CYCLED - channel / 3.0));
            double comet = 0.15 + 0.85 * pow(1 - (double)place / CYCLED, 2 + 3 * channel);
            palette[FIRST_CYCLED + i][channel] = rainbow ? wave : comet;
        }
    if (indexed)
        for (int i = 0; i < ENTRIES; i++)
            glutSetColor(i, palette[i][0], palette[i][1], palette[i][2]);
    else
        glutPostRedisplay();
}

static void use_entry(int index)
{
    if (indexed)
        glIndexi(index);
    else
        glColor3fv(palette[index]);
}

/* Neighbouring tiles have neighbouring indices, so a turning palette looks like motion. */
static void draw_wheel(void)
{
    const int sectors = 2 * CYCLED;
    const double step = 360.0 / sectors;
    for (int ring = 0; ring < 12; ring++)
        for (int sector = 0; sector < sectors; sector++) {
            double inner = 0.3 + 0.14 * ring, outer = inner + 0.125, from = step * sector,
                   to = from + step - 0.8;
            use_entry(FIRST_CYCLED + (sector + 2 * ring) % CYCLED);
            primitive(
                GL_QUADS,
                (Vec[]){polar(inner, from), polar(outer, from), polar(outer, to), polar(inner, to)},
                4, 1);
        }
}

static void display(void)
{
    if (indexed)
        glClearIndex(PAPER);
    else
        glClearColor(palette[PAPER][0], palette[PAPER][1], palette[PAPER][2], 1);
    glClear(GL_COLOR_BUFFER_BIT);
    flat_view(4, 3);
    for (int i = 0; i < CYCLED; i++) {
        char number[12];
        snprintf(number, sizeof number, "%d", FIRST_CYCLED + i);
        use_entry(FIRST_CYCLED + i);
        glRectd(-3.6 + 0.3 * i, -2.2, -3.33 + 0.3 * i, -1.9);
        use_entry(INK);
        write_text(vec(-3.55 + 0.3 * i, -2.35, 0), 0, 0, GLUT_BITMAP_HELVETICA_12, number);
    }
    write_text(vec(-3.9, 2.74, 0), 0, 0, GLUT_BITMAP_HELVETICA_18, "Palette animation");
    write_text(vec(-3.9, -2.64, 0), 0, 0, GLUT_BITMAP_8_BY_13,
               "The tiles keep their indices. Only the table of colours turns.");
    write_text(vec(-3.9, -2.89, 0), 0, 0, GLUT_BITMAP_HELVETICA_12,
               "Space: pause    s: one step    r: reset    p: another palette    Esc: quit");
    glTranslated(0, 0.45, 0);
    draw_wheel();
    glutSwapBuffers();
}

static void timer(int milliseconds)
{
    shift += !paused;
    shift %= CYCLED;
    load_palette();
    glutTimerFunc(milliseconds, timer, milliseconds);
}

static void keyboard(unsigned char key, int x, int y)
{
    (void)x, (void)y;
    switch (key) {
    case ' ': paused = !paused; break;
    case 's': shift++; break;
    case 'r': shift = 0; break;
    case 'p': rainbow = !rainbow; break;
    case 27: exit(EXIT_SUCCESS);
    default: return;
    }
    load_palette();
}

int main(int argc, char **argv)
{
    glutInitWindowSize(800, 600);
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_INDEX | GLUT_DOUBLE);
    indexed = glutGet(GLUT_DISPLAY_MODE_POSSIBLE);
    if (!indexed)
        glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE);
    glutCreateWindow(indexed ? "Palette animation" : "Palette animation (imitated in RGB)");
    load_palette();
    glutDisplayFunc(display);
    glutKeyboardFunc(keyboard);
    glutTimerFunc(80, timer, 80);
    glutMainLoop();
    return EXIT_SUCCESS;
}
