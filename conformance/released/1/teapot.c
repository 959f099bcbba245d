/* A program of version 1's time: lighting, a texture, a stipple, text, a key and the mouse. */
#include <GL/glut.h>

static float angle, lift;

static void draw(void)
{
    const GLubyte texels[] = {255, 80,  0,   255, 255, 255, 255, 255,
                              255, 255, 255, 255, 0,   80,  255, 255};
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glPushAttrib(GL_ENABLE_BIT);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    const GLenum capabilities[] = {GL_TEXTURE_2D, GL_LIGHTING, GL_LIGHT0, GL_DEPTH_TEST};
    for (int i = 0; i < 4; i++)
        glEnable(capabilities[i]);
    glLoadIdentity();
    gluLookAt(0, 1, 3, 0, -lift, 0, 0, 1, 0);
    glRotatef(angle, 0, 1, 0);
    glutSolidTeapot(0.7);
    glPopAttrib();
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(2, 0x0f33);
    glutWireCube(1.6);
    glRasterPos2f(0, 0.9f);
    glutBitmapCharacter(GLUT_BITMAP_HELVETICA_18, 'T');
    glutSwapBuffers();
}

static void on_key(unsigned char key, int x, int y)
{
    (void)x, (void)y;
    angle += key == 'r' ? 25 : 0;
    glutPostRedisplay();
}

static void on_motion(int x, int y)
{
    lift = (float)(x - y) / 200;
    glutPostRedisplay();
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(120, 120);
    glutCreateWindow("teapot");
    glMatrixMode(GL_PROJECTION);
    gluPerspective(50, 1, 1, 10);
    glMatrixMode(GL_MODELVIEW);
    glutDisplayFunc(draw);
    glutKeyboardFunc(on_key);
    glutMotionFunc(on_motion);
    glutMainLoop();
}
