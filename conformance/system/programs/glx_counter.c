/* A GLX animation without GLUT, which finds its swap by dlopen as toolkits do. Red counts frames.
 */
#include <GL/glx.h>
#include <dlfcn.h>

int main(void)
{
    void (*swap)(Display *, GLXDrawable);
    *(void **)&swap = dlsym(dlopen("libGL.so.1", RTLD_NOW), "glXSwapBuffers");
    Display *display = XOpenDisplay(NULL);
    if (!display)
        return 1;
    XVisualInfo *visual = glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    Window window = XCreateWindow(display, root, 0, 0, 40, 30, 0, visual->depth, InputOutput,
                                  visual->visual, CWColormap | CWBorderPixel, &attributes);
    XMapWindow(display, window);
    glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True));
    for (int frame = 1;; frame++) {
        glClearColor(frame % 256 / 255.0F, 0, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        swap(display, window);
    }
}
