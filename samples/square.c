/* A first viewing program: a camera, a frustum and one square.
 *
 * The eye is off to the square's right, so perspective makes the right edge the taller one. The
 * front of the square is filled; from behind, only its outline is drawn. */
#ifdef __APPLE__
#include <GLUT/glut.h>
#else
#include <GL/glut.h>
#endif
#include <stdlib.h>

static GLdouble eye_x = 100, eye_y = 50, eye_z = 50;

static void draw_square(void)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-40, 40, -60, 60, 25, 125);

    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    gluLookAt(eye_x, eye_y, eye_z, 50, 50, 0, 0, 1, 0);

    glPolygonMode(GL_FRONT, GL_FILL);
    glPolygonMode(GL_BACK, GL_LINE);
    glColor3f(0, 1, 0);
    glBegin(GL_QUADS);
    glVertex3f(0, 0, 0);
    glVertex3f(100, 0, 0);
    glVertex3f(100, 100, 0);
    glVertex3f(0, 100, 0);
    glEnd();
}

static void draw_keys(void)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glColor3f(0.3f, 0.3f, 0.3f);
    glRasterPos2f(-0.965f, -0.965f);
    for (const char *text = "b: look from behind    x X: move the eye    Esc: quit"; *text; text++)
        glutBitmapCharacter(GLUT_BITMAP_HELVETICA_12, *text);
}

static void display(void)
{
    glClear(GL_COLOR_BUFFER_BIT);
    draw_square();
    draw_keys();
    glFlush();
}

static void keyboard(unsigned char key, int x, int y)
{
    (void)x, (void)y;
    switch (key) {
    case 'b': eye_z = -eye_z; break;
    case 'x': eye_x -= eye_x > -20 ? 10 : 0; break;
    case 'X': eye_x += eye_x < 120 ? 10 : 0; break;
    case 27: exit(EXIT_SUCCESS);
    default: return;
    }
    glutPostRedisplay();
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_SINGLE | GLUT_RGB);
    glutInitWindowSize(600, 600);
    glutCreateWindow("Perspective view of a square");
    glClearColor(1, 1, 1, 1);
    glutDisplayFunc(display);
    glutKeyboardFunc(keyboard);
    glutMainLoop();
    return EXIT_SUCCESS;
}
