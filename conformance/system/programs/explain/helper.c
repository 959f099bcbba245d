/* Two steps that share one line. */
#include <GL/glut.h>

static void box(float x)
{
    glLoadIdentity();
    glTranslatef(x, 0, 0);
    glutSolidCube(0.3);
}

static void draw(void)
{
    box(-0.5f);
    box(0.5f);
    glFlush();
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutCreateWindow("helper");
    glutDisplayFunc(draw);
    glutMainLoop();
}
