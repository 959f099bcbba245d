/* A lit, fogged teapot with a caption, drawn once. */
#include <GL/glut.h>

static void display(void)
{
    glClearColor(0.1F, 0.2F, 0.3F, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-0.5, 0.5, -0.375, 0.375, 1, 10);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0, 0, -4);
    glRotatef(35, 1, 1, 0);
    const GLenum features[] = {GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL, GL_FOG};
    for (unsigned i = 0; i < sizeof features / sizeof *features; i++)
        glEnable(features[i]);
    glFogf(GL_FOG_DENSITY, 0.1F);
    glFogfv(GL_FOG_COLOR, (GLfloat[]){0, 0.3F, 0.9F, 1});
    glColor3f(1, 0.7F, 0.3F);
    glutSolidTeapot(1);
    glRasterPos3f(-1, 1.2F, 0);
    glutBitmapCharacter(GLUT_BITMAP_9_BY_15, 'T');
    glutSwapBuffers();
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowPosition(0, 0);
    glutInitWindowSize(401, 303);
    glutCreateWindow("still life");
    glutDisplayFunc(display);
    glutMainLoop();
}
