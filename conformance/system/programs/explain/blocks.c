/* Shows a blank frame without GLUT, and blocks. Given an argument, it shows a good one too. */
#include <GL/glx.h>
#include <stdio.h>

int main(int argc, char **argv)
{
    (void)argv;
    Display *display = XOpenDisplay(NULL);
    XVisualInfo *visual = glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    Window window = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 64, 64, 0, 0, 0);
    XMapWindow(display, window);
    if (!visual || !glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True)))
        return 1;
    glClear(GL_COLOR_BUFFER_BIT);
    glRecti(100, 0, 200, 1);
    glXSwapBuffers(display, window);
    if (argc > 1) {
        glRecti(0, 0, 1, 1);
        glXSwapBuffers(display, window);
    }
    return getchar() != EOF;
}
