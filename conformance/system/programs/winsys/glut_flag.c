/* Plots the flag's red a pixel and a flush at a time, and then blocks, as lab programs do. */
#include "flag.h"

#include <GL/glut.h>
#include <stdlib.h>

static void display(void)
{
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glColor3f(1, 0, 0);
    gluOrtho2D(0, FLAG_SIZE, 0, FLAG_SIZE);
    for (int y = 0; y < FLAG_SIZE / 2; y++)
        for (int x = 0; x < FLAG_SIZE / 2; x++) {
            glBegin(GL_POINTS);
            glVertex2f(x + 0.5f, y + 0.5f);
            glEnd();
            glFlush();
        }
    report_and_wait();
    exit(EXIT_SUCCESS);
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGB | GLUT_SINGLE);
    glutInitWindowPosition(0, 0);
    glutInitWindowSize(FLAG_SIZE, FLAG_SIZE);
    glutCreateWindow("flag");
    glutDisplayFunc(display);
    glutMainLoop();
}
