/* A frame whose every number can be worked out on paper; test_inspector.py does so. With an
 * argument it draws more than the inspector keeps. */
#include <GL/glut.h>

static int frame;
static int is_huge;

static void square(float size, float z)
{
    glBegin(GL_QUADS); /* </script><img src=x onerror="document.title='markup'"> */
    glVertex3f(-size, -size, z);
    glVertex3f(size, -size, z);
    glVertex3f(size, size, z);
    glVertex3f(-size, size, z);
    glEnd();
}

static void display(void)
{
    glClearColor(0, 0, frame++ ? 0.2f : 1, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-1, 1, -1, 1, 1, 9);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0, 0, -4);
    glEnable(GL_DEPTH_TEST);

    glColor3f(1, 0, 0);
    square(1, 2);
    glColor3f(0, 1, 0);
    square(3, 0);

    glEnable(GL_CULL_FACE);
    glBegin(GL_TRIANGLES);
    const float clockwise_then_outside[][2] = {{0, 0}, {0, 1}, {1, 0}, {5, 0}, {7, 0}, {6, 1}};
    for (int i = 0; i < 6; i++)
        glVertex2fv(clockwise_then_outside[i]);
    glEnd();
    glDisable(GL_CULL_FACE);

    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.5f);
    glColor4f(1, 1, 1, 0.2f);
    square(0.375f, 2.5f);
    glDisable(GL_ALPHA_TEST);

    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor3f(0, 0, 1);
    square(0.375f, 2.5f);
    glDisable(GL_BLEND);

    for (int i = 0; is_huge && i < 150; i++)
        square(6, -0.01f * (float)i);
    glutSwapBuffers();
    glutPostRedisplay();
}

int main(int argc, char **argv)
{
    is_huge = argc > 1;
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(200, 200);
    glutCreateWindow("inspected");
    glutDisplayFunc(display);
    glutMainLoop();
}
