#include "flag.h"

#include <GL/glx.h>

/* Draws on a window of the default visual, whatever the context's. */
int show_flag(void)
{
    Display *display = XOpenDisplay(NULL);
    XVisualInfo *visual = glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    Window window = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, FLAG_SIZE,
                                        FLAG_SIZE, 0, 0, 0);
    XMapWindow(display, window);
    if (!visual || !glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True)))
        return 1;
    draw_flag();
    glXSwapBuffers(display, window);
    report_and_wait();
    return 0;
}

int main(void)
{
    return show_flag();
}
