/* The picture that every toolkit's client draws: red in the bottom left quarter, on blue. Each
 * client then prints "shown" and the renderer, and waits for its input to end. */
#ifndef FLAG_H
#define FLAG_H

#include <GL/gl.h>
#include <stdio.h>

enum { FLAG_SIZE = 64 };

static inline void draw_flag(void)
{
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glColor3f(1, 0, 0);
    glRectf(-1, -1, 0, 0);
}

static inline void report_and_wait(void)
{
    printf("shown %s\n", glGetString(GL_RENDERER));
    (void)fflush(stdout);
    while (getchar() != EOF)
        continue;
}

#endif
