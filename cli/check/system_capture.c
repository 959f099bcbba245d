/* Preloaded by --system-gl. Counts the frames of a GLUT, GLFW or SDL2 program, then saves what the
 * X server shows in its first window and ends it. Nothing here depends on ChalkGL's libraries. */
#include "common/commands.h"
#include "system_gl.h"

#include <GL/glut.h>
#include <GL/glx.h>
#include <X11/Xutil.h>
#include <dlfcn.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#define NEXT(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

enum { WINDOW_LIMIT = 256, STILL_MS = 2000 };

static struct {
    void (*draw)(void);
    long frames;
} windows[WINDOW_LIMIT];

static Display *display;
static Window first_window;
static long swaps, all_frames;
static XImage *shown;

static const char *setting(const char *name)
{
    const char *value = getenv(name);
    return value ? value : "";
}

static uint32_t channel(unsigned long pixel, unsigned long mask)
{
    return (uint32_t)(((pixel & mask) * 255 + mask / 2) / mask);
}

static void read_window(void)
{
    XWindowAttributes window;
    if (!display || !XGetWindowAttributes(display, first_window, &window) ||
        window.map_state != IsViewable)
        return;
    if (shown)
        XDestroyImage(shown);
    shown = XGetImage(display, first_window, 0, 0, (unsigned)window.width, (unsigned)window.height,
                      AllPlanes, ZPixmap);
}

static int save_picture(void)
{
    Image image;
    if (!shown || !shown->red_mask || !image_create(&image, shown->width, shown->height))
        return complain(EXIT_NO_PICTURE, "cannot read the window back from the X server");
    uint32_t *next = image.pixels;
    for (int y = 0; y < image.height; y++) {
        for (int x = 0; x < image.width; x++) {
            unsigned long pixel = XGetPixel(shown, x, y);
            *next++ = channel(pixel, shown->red_mask) << 16 |
                      channel(pixel, shown->green_mask) << 8 | channel(pixel, shown->blue_mask);
        }
    }
    Problem problem;
    bool saved = image_write(setting(SYSTEM_PICTURE_VARIABLE), &image, &problem);
    image_free(&image);
    return saved ? EXIT_OK : complain(EXIT_BAD_OUTPUT, "%s", problem.text);
}

static void save_and_exit(void)
{
    int status = save_picture();
    fflush(NULL);
    _exit(status);
}

static bool has_enough_frames(void)
{
    long wanted;
    return !parse_integer(setting(SYSTEM_FRAMES_VARIABLE), 1, LONG_MAX, &wanted) ||
           all_frames >= wanted;
}

static void refuse_our_own_libraries(void)
{
    if (dlsym(RTLD_DEFAULT, "chalkglGetApi"))
        exit(complain(EXIT_SYSTEM, "--system-gl: this program was linked to load ChalkGL"));
}

static void read_glut_window(void)
{
    if (NEXT(glXGetCurrentContext)())
        NEXT(glXWaitGL)();
    read_window();
}

static void finish(void)
{
    read_glut_window();
    save_and_exit();
}

static void save_at_exit(void)
{
    if (all_frames && NEXT(glXGetCurrentContext)()) {
        read_glut_window();
        save_picture();
    }
}

static void finish_if_still(int frames_before)
{
    if (all_frames && all_frames == frames_before)
        finish();
    NEXT(glutTimerFunc)(STILL_MS, finish_if_still, (int)all_frames);
}

static int current_window(void)
{
    return NEXT(glutGetWindow)() % WINDOW_LIMIT;
}

static void end_frame(int window)
{
    windows[window].frames++;
    all_frames++;
    NEXT(glFinish)();
    for (int i = 0; i < WINDOW_LIMIT; i++)
        if (windows[i].draw && windows[i].frames == 0)
            return;
    if (has_enough_frames())
        finish();
}

static void draw_and_count(void)
{
    long swaps_before = swaps;
    int window = current_window();
    windows[window].draw();
    if (swaps == swaps_before)
        end_frame(window);
}

void glutDisplayFunc(void (*draw)(void))
{
    windows[current_window()].draw = draw;
    NEXT(glutDisplayFunc)(draw ? draw_and_count : NULL);
}

void glutSwapBuffers(void)
{
    NEXT(glutSwapBuffers)();
    swaps++;
    end_frame(current_window());
}

int glutCreateWindow(const char *title)
{
    if (first_window)
        return NEXT(glutCreateWindow)(title);
    refuse_our_own_libraries();
    int width, height;
    if (parse_size(setting(SYSTEM_SIZE_VARIABLE), IMAGE_SIDE_LIMIT, &width, &height))
        NEXT(glutInitWindowSize)(width, height);
    NEXT(glutInitWindowPosition)(0, 0); /* only what is on the screen can be read back */
    int window = NEXT(glutCreateWindow)(title);
    display = NEXT(glXGetCurrentDisplay)();
    first_window = NEXT(glXGetCurrentDrawable)();
    NEXT(glutTimerFunc)(STILL_MS, finish_if_still, 0);
    atexit(save_at_exit);
    return window;
}

/* An interpreter may have loaded the toolkit for one module only, out of RTLD_NEXT's sight. */
static void *function_of(const char *library, const char *name)
{
    void *loaded = dlopen(library, RTLD_LAZY | RTLD_NOLOAD);
    return dlsym(loaded ? loaded : RTLD_NEXT, name);
}

#define GLFW(result, name, ...) ((result(*)(__VA_ARGS__))function_of("libglfw.so.3", #name))
#define SDL(result, name, ...) ((result(*)(__VA_ARGS__))function_of("libSDL2-2.0.so.0", #name))

static void save_last_frame(void)
{
    save_picture();
}

/* These programs destroy their windows before they exit, so each frame is read as it is shown. */
static void end_toolkit_frame(void *(*look_up)(const char *name))
{
    if (all_frames++ == 0) {
        refuse_our_own_libraries();
        atexit(save_last_frame);
    }
    ((void (*)(void))look_up("glFinish"))();
    read_window();
    if (has_enough_frames())
        save_and_exit();
}

void glfwSwapBuffers(void *window)
{
    GLFW(void, glfwSwapBuffers, void *)(window);
    if (!all_frames && GLFW(Display *, glfwGetX11Display, void)) {
        display = GLFW(Display *, glfwGetX11Display, void)();
        first_window = GLFW(Window, glfwGetX11Window, void *)(window);
    }
    end_toolkit_frame(GLFW(void *, glfwGetProcAddress, const char *));
}

void SDL_GL_SwapWindow(void *window)
{
    void *(*look_up)(const char *) = SDL(void *, SDL_GL_GetProcAddress, const char *);
    SDL(void, SDL_GL_SwapWindow, void *)(window);
    if (!all_frames && look_up("glXGetCurrentDisplay")) {
        display = ((Display * (*)(void)) look_up("glXGetCurrentDisplay"))();
        first_window = ((Window(*)(void))look_up("glXGetCurrentDrawable"))();
    }
    end_toolkit_frame(look_up);
}
