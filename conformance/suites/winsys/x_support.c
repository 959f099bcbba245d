#include "x_support.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static Display *display, *observer;
static int error_count, last_error;

__attribute__((constructor)) static void skip_without_a_display(void)
{
    if (!getenv("DISPLAY")) {
        puts("1..0 # SKIP no DISPLAY");
        exit(EXIT_SUCCESS);
    }
}

static int count_error(Display *source, XErrorEvent *error)
{
    (void)source;
    error_count++;
    last_error = error->error_code;
    return 0;
}

Display *x_display(void)
{
    if (!display) {
        display = XOpenDisplay(NULL);
        ck_assert_ptr_nonnull(display);
        XSetErrorHandler(count_error);
    }
    return display;
}

void close_x_display(void)
{
    XCloseDisplay(display);
    display = NULL;
}

int take_x_error(void)
{
    XSync(x_display(), False);
    ck_assert(XSetErrorHandler(count_error) == count_error);
    ck_assert_int_le(error_count, 1);
    int error = error_count ? last_error : NO_ERROR;
    error_count = 0;
    return error;
}

int glx_error_code(int number)
{
    int base = 0;
    ck_assert(glXQueryExtension(x_display(), &base, NULL));
    return base + number;
}

GLXFBConfig choose_config(const int *attributes)
{
    int count;
    GLXFBConfig *list = glXChooseFBConfig(x_display(), 0, attributes, &count);
    GLXFBConfig best = count ? list[0] : NULL;
    XFree(list);
    return best;
}

int config_value(GLXFBConfig config, int attribute)
{
    int value = -1;
    ck_assert_int_eq(glXGetFBConfigAttrib(x_display(), config, attribute, &value), Success);
    return value;
}

Window create_window(VisualID visual)
{
    int count;
    Window root = DefaultRootWindow(x_display());
    XVisualInfo *info =
        XGetVisualInfo(display, VisualIDMask, &(XVisualInfo){.visualid = visual}, &count);
    XSetWindowAttributes attributes = {
        .override_redirect = True,
        .colormap = XCreateColormap(display, root, info->visual, AllocNone),
    };
    Window window =
        XCreateWindow(display, root, 0, 0, WIDTH, HEIGHT, 0, info->depth, InputOutput, info->visual,
                      CWOverrideRedirect | CWColormap | CWBorderPixel | CWBackPixel, &attributes);
    XFree(info);
    XFreeColormap(display, attributes.colormap);
    XMapRaised(display, window);
    XSync(display, False);
    return window;
}

GlWindow open_window(int *attributes)
{
    XVisualInfo *info = glXChooseVisual(x_display(), 0, attributes);
    ck_assert_ptr_nonnull(info);
    GlWindow opened = {create_window(info->visualid), glXCreateContext(display, info, NULL, True)};
    XFree(info);
    ck_assert(glXMakeCurrent(display, opened.window, opened.context));
    return opened;
}

GlWindow open_watched_window(int *attributes)
{
    XVisualInfo *info = glXChooseVisual(x_display(), 0, attributes);
    GlWindow opened = {create_window(info->visualid), glXCreateContext(display, info, NULL, True)};
    XFree(info);
    XSelectInput(display, opened.window, ExposureMask);
    XClearArea(display, opened.window, 0, 0, 0, 0, True);
    XEvent event;
    XWindowEvent(display, opened.window, ExposureMask, &event);
    ck_assert(glXMakeCurrent(display, opened.window, opened.context));
    return opened;
}

void spoil_corner(Window window, bool exposes)
{
    observer = observer ? observer : XOpenDisplay(NULL);
    XClearArea(observer, window, WIDTH - 5, 0, 5, 5, exposes);
    XSync(observer, False);
    XSync(observer, False); /* by now the server has sent the event too */
}

static uint32_t channel(unsigned long pixel, unsigned long mask)
{
    return ((pixel & mask) * 255 + mask / 2) / mask;
}

uint32_t server_pixel(Drawable drawable, int x, int y)
{
    observer = observer ? observer : XOpenDisplay(NULL);
    Window root;
    int left, top;
    unsigned width, height, border, depth;
    ck_assert(
        XGetGeometry(observer, drawable, &root, &left, &top, &width, &height, &border, &depth));
    XImage *image = XGetImage(observer, drawable, x, height - 1 - y, 1, 1, AllPlanes, ZPixmap);
    unsigned long pixel = XGetPixel(image, 0, 0);
    XDestroyImage(image);
    XVisualInfo info;
    ck_assert(XMatchVisualInfo(observer, 0, depth, TrueColor, &info));
    return channel(pixel, info.red_mask) << 16 | channel(pixel, info.green_mask) << 8 |
           channel(pixel, info.blue_mask);
}

uint32_t server_pixel_awaiting(Drawable drawable, int x, int y, uint32_t expected)
{
    for (int i = 0; i < 1000 && server_pixel(drawable, x, y) != expected; i++)
        usleep(5000);
    return server_pixel(drawable, x, y);
}

void draw_flag(uint32_t background)
{
    clear_to(background);
    use_color(RED);
    fill_rectangle(0, 0, 10, 5);
}

void assert_shows_flag(Drawable drawable, int width, int height, uint32_t background)
{
    ck_assert_shows(drawable, width - 1, height - 1, background);
    ck_assert_shows(drawable, 9, 4, RED);
    ck_assert_shows(drawable, 10, 4, background);
    ck_assert_shows(drawable, 9, 5, background);
}

void plot_a_row(int y, uint32_t color)
{
    use_color(color);
    for (int x = 0; x < WIDTH; x++) {
        fill_rectangle(x, y, 1, 1);
        glFlush();
    }
}
