/* The frame of each GLU program: `PROGRAM NAME` shows one still picture, and `PROGRAM` alone
 * lists the names. */
#ifndef CASES_H
#define CASES_H

#include <GL/glut.h>
#include <stdio.h>
#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

enum { SIZE = 256 };

typedef struct {
    const char *name;
    void (*draw)(int);
    int variant;
} Case;

static const Case *chosen;

static inline void display(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    chosen->draw(chosen->variant);
    glPopAttrib();
    glutSwapBuffers();
}

static inline int show_case(int argc, char **argv, const Case *cases, int count)
{
    for (int i = 0; i < count; i++) {
        if (argc < 2)
            puts(cases[i].name);
        else if (strcmp(argv[1], cases[i].name) == 0)
            chosen = &cases[i];
    }
    if (!chosen)
        return argc >= 2 && fprintf(stderr, "there is no case named %s\n", argv[1]);
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(SIZE, SIZE);
    glutCreateWindow(chosen->name);
    glutDisplayFunc(display);
    glutMainLoop();
    return 0;
}

static inline void enter_cell(int cell, int columns)
{
    int size = SIZE / columns;
    glViewport(cell % columns * size, cell / columns * size, size, size);
}

/* Shows the unit ball, with z upwards, under a light that tells front from back by colour. */
static inline void view_lit_object(void)
{
    glMatrixMode(GL_PROJECTION);
    gluPerspective(30, 1, 1, 10);
    glMatrixMode(GL_MODELVIEW);
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){0.4F, 0.5F, 1, 0});
    gluLookAt(1.3, -3, 2.9, 0, 0, 0, 0, 0, 1);
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (GLfloat[]){0.9F, 0.8F, 0.5F, 1});
    glMaterialfv(GL_BACK, GL_AMBIENT_AND_DIFFUSE, (GLfloat[]){0.4F, 0.6F, 0.9F, 1});
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHTING);
    glEnable(GL_DEPTH_TEST);
}

/* Checks whose colour tells both coordinates. */
static inline void use_checks(void)
{
    GLubyte texels[8][8][3];
    for (int t = 0; t < 8; t++)
        for (int s = 0; s < 8; s++)
            memcpy(texels[t][s], (GLubyte[]){80 + 25 * s, 80 + 25 * t, (s + t) % 2 * 255}, 3);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 8, 8, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
}

#endif
