#include "cases.h"

#include <stdio.h>
#include <string.h>

bool wrong;
int frame, keys_pressed;
static const Case *chosen;

void triangle(void)
{
    glBegin(GL_TRIANGLES);
    glVertex2f(-0.5f, -0.5f);
    glVertex2f(0.5f, -0.5f);
    glVertex2f(0, 0.5f);
    glEnd();
}

void perspective(double near, double far)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(60, 1, near, far);
    glMatrixMode(GL_MODELVIEW);
}

void light(void)
{
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
}

static void display(void)
{
    if (!(chosen->needs & OWN_CLEAR))
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glLoadIdentity();
    chosen->draw();
    if (!(chosen->needs & OWN_SWAP))
        glutSwapBuffers();
    frame++;
}

static void on_key(unsigned char key, int x, int y)
{
    (void)key, (void)x, (void)y;
    keys_pressed++;
    glutPostRedisplay();
}

int main(int argc, char **argv)
{
    const Case *const lists[] = {warning_cases, hint_cases, innocent_cases};
    for (int i = 0; i < 3; i++)
        for (const Case *each = lists[i]; each->name; each++) {
            if (argc < 2)
                puts(each->name);
            else if (strcmp(each->name, argv[1]) == 0)
                chosen = each;
        }
    if (!chosen)
        return argc > 1;
    wrong = argc == 2;
    glutInit(&argc, argv);
    glutInitDisplayMode((chosen->needs & SINGLE ? GLUT_SINGLE : GLUT_DOUBLE) | GLUT_STENCIL |
                        (wrong && chosen->needs & NO_DEPTH_IF_WRONG ? 0 : GLUT_DEPTH));
    glutInitWindowSize(SIZE, SIZE);
    if (wrong && chosen->needs & EARLY_IF_WRONG)
        chosen->draw();
    glutCreateWindow(chosen->name);
    glutDisplayFunc(display);
    glutKeyboardFunc(on_key);
    if (chosen->needs & ANIMATED)
        glutIdleFunc(glutPostRedisplay);
    glutMainLoop();
}
