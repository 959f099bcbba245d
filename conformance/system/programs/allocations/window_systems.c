/* Uses GLX, EGL and OSMesa. */
#define GLX_GLXEXT_PROTOTYPES
#include "workload.h"

#include <EGL/egl.h>
#include <GL/glx.h>
#include <GL/osmesa.h>

enum { SIZE = 400, SMALL = 64 };

static Display *display;

static int note_x_error(Display *source, XErrorEvent *event)
{
    (void)source;
    if (event->error_code == BadAlloc)
        note_report();
    return 0;
}

static void draw(void)
{
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glRectf(-1, -1, -0.9f, 1);
    add_picture();
}

static void add_shown(Drawable drawable)
{
    XImage *image = XGetImage(display, drawable, 0, 0, SMALL, SMALL, AllPlanes, ZPixmap);
    for (int x = 0; x < SMALL; x++)
        add_result(&(unsigned long){XGetPixel(image, x, 0) & 0xffffff}, sizeof(unsigned long));
    XDestroyImage(image);
}

static Window open_window(void)
{
    Window window =
        XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, SIZE, SIZE, 0, 0, 0);
    XMapWindow(display, window);
    return window;
}

static void use_glx(void)
{
    int count = 0;
    const int wanted[] = {GLX_DOUBLEBUFFER, True, GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, None};
    GLXFBConfig *configs = glXChooseFBConfig(display, DefaultScreen(display), wanted, &count);
    need(configs != NULL);
    GLXFBConfig config = configs[0];
    XFree(configs);
    GLXContext context = glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True);
    Window window = open_window();
    need(context && glXMakeCurrent(display, window, context));
    for (int frame = 0; frame < 3; frame++) {
        draw();
        glXSwapBuffers(display, window);
    }
    glXWaitGL();
    add_shown(window);
    glXUseXFont(XLoadFont(display, "fixed"), 'a', 2, 1);
    glRasterPos2f(-0.85f, -0.9f);
    glCallList(1);
    add_picture();

    const int size[] = {GLX_PBUFFER_WIDTH, SMALL, GLX_PBUFFER_HEIGHT, SMALL, None};
    GLXPbuffer pbuffer = glXCreatePbuffer(display, config, size);
    need(pbuffer && glXMakeContextCurrent(display, pbuffer, pbuffer, context));
    draw();
    glXMakeCurrent(display, None, NULL);
    glXDestroyContext(display, context);
    XDestroyWindow(display, window);
}

static void use_egl(void)
{
    const EGLint wanted[] = {EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_NONE};
    EGLConfig config = NULL;
    EGLint count = 0;
    EGLDisplay egl = eglGetDisplay(display);
    need(eglInitialize(egl, NULL, NULL) && eglBindAPI(EGL_OPENGL_API) &&
         eglChooseConfig(egl, wanted, &config, 1, &count) && count);
    Window window = open_window();
    EGLSurface surface = eglCreateWindowSurface(egl, config, window, NULL);
    EGLContext context = eglCreateContext(egl, config, EGL_NO_CONTEXT, NULL);
    need(surface && context && eglMakeCurrent(egl, surface, surface, context));
    draw();
    need(eglCreateSync(egl, EGL_SYNC_FENCE, NULL) != EGL_NO_SYNC);
    Pixmap pixmap = XCreatePixmap(display, window, SIZE, SIZE, DefaultDepth(display, 0));
    need((int)eglCopyBuffers(egl, surface, pixmap));
    need(eglSwapBuffers(egl, surface) && eglWaitClient());
    add_picture();
    add_shown(window);
    eglMakeCurrent(egl, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglTerminate(egl);
}

static void use_osmesa(void)
{
    static GLubyte pixels[SMALL * SMALL * 4];
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 0, 0, NULL);
    need(context && OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, SMALL, SMALL));
    draw();
    glFinish();
    add_result(pixels, sizeof pixels);
    GLint width, height, value_size;
    void *depths;
    need(OSMesaGetDepthBuffer(context, &width, &height, &value_size, &depths));
    OSMesaDestroyContext(context);
}

int main(void)
{
    display = XOpenDisplay(NULL);
    if (!display)
        return 2;
    XSetErrorHandler(note_x_error);
    use_glx();
    use_egl();
    use_osmesa();
    XCloseDisplay(display);
    return print_outcome();
}
