/* Preloaded by --system-gl. Counts a GLUT program's frames, then saves what the X server shows in
 * its first window and ends it. Nothing here depends on ChalkGL's libraries. */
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

static const char *setting(const char *name)
{
    const char *value = getenv(name);
    return value ? value : "";
}

static uint32_t channel(unsigned long pixel, unsigned long mask)
{
    return (uint32_t)(((pixel & mask) * 255 + mask / 2) / mask);
}

static int save_window(void)
{
    if (NEXT(glXGetCurrentContext)())
        NEXT(glXWaitGL)();
    XWindowAttributes window;
    XGetWindowAttributes(display, first_window, &window);
    XImage *shown = XGetImage(display, first_window, 0, 0, (unsigned)window.width,
                              (unsigned)window.height, AllPlanes, ZPixmap);
    Image image;
    if (!shown || !shown->red_mask || !image_create(&image, window.width, window.height))
        return complain(EXIT_NO_PICTURE, "cannot read the window back from the X server");
    uint32_t *next = image.pixels;
    for (int y = 0; y < image.height; y++) {
        for (int x = 0; x < image.width; x++) {
            unsigned long pixel = XGetPixel(shown, x, y);
            *next++ = channel(pixel, shown->red_mask) << 16 |
                      channel(pixel, shown->green_mask) << 8 | channel(pixel, shown->blue_mask);
        }
    }
    XDestroyImage(shown);
    Problem problem;
    bool saved = image_write(setting(SYSTEM_PICTURE_VARIABLE), &image, &problem);
    image_free(&image);
    return saved ? EXIT_OK : complain(EXIT_BAD_OUTPUT, "%s", problem.text);
}

static void finish(void)
{
    int status = save_window();
    fflush(NULL);
    _exit(status);
}

static void save_at_exit(void)
{
    if (all_frames && NEXT(glXGetCurrentContext)())
        save_window();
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
    long wanted;
    if (!parse_integer(setting(SYSTEM_FRAMES_VARIABLE), 1, LONG_MAX, &wanted) ||
        all_frames >= wanted)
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
    if (dlsym(RTLD_DEFAULT, "chalkglGetApi"))
        exit(complain(EXIT_SYSTEM, "--system-gl: this program was linked to load ChalkGL"));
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
