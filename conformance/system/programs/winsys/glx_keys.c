/* A plain Xlib loop: blue, and green while the space bar is down, which it asks the server. */
#include <GL/glx.h>
#include <X11/keysym.h>

int main(void)
{
    Display *display = XOpenDisplay(NULL);
    if (!display)
        return 1;
    XVisualInfo *info = glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    Window window =
        XCreateSimpleWindow(display, DefaultRootWindow(display), 50, 50, 40, 30, 0, 0, 0);
    XSelectInput(display, window, ExposureMask | KeyPressMask | KeyReleaseMask);
    XMapWindow(display, window);
    glXMakeCurrent(display, window, glXCreateContext(display, info, NULL, True));
    XFree(info);
    int space = XKeysymToKeycode(display, XK_space);
    for (XEvent event;;) {
        XNextEvent(display, &event);
        char keys[32];
        XQueryKeymap(display, keys);
        int is_down = keys[space / 8] >> space % 8 & 1;
        glClearColor(0, (float)is_down, (float)!is_down, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glXSwapBuffers(display, window);
    }
}
