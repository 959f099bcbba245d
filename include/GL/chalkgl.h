/* What ChalkGL's libGL offers beyond OpenGL and GLX: surfaces in memory, palettes, overlays and
 * the end of a frame. Ask for it at run time, so that the program still starts on another libGL:
 *
 *     const ChalkglApi *chalk = chalkgl_find_api();
 */
#ifndef CHALKGL_H
#define CHALKGL_H

#include <dlfcn.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Context ChalkglContext;
typedef struct Surface ChalkglSurface;

enum { CHALKGL_PALETTE_SIZE = 256 };

/* The buffers of a surface. A count of bits above zero asks for that buffer, at ChalkGL's size. */
typedef struct {
    int indexed; /* colour-index mode, with 8 bits a pixel */
    int double_buffered;
    int stereo;
    int alpha_bits;
    int depth_bits;
    int stencil_bits;
    int accum_bits;
    int samples; /* 0, or anything above for 4 */
} ChalkglFormat;

/* The OpenGL that a program asks for. All zeros ask for the default, 3.3 compatibility. */
typedef struct {
    int major, minor;
    int core; /* counts only from 3.2 on */
    int forward_compatible;
    int debug;
} ChalkglVersion;

/* What a toolkit knows of the program's course, for warnings and the inspector. */
typedef enum {
    CHALKGL_ANIMATING,        /* more frames may come without any input */
    CHALKGL_STILL,            /* none will */
    CHALKGL_WAITING_FOR_USER, /* none will, and someone is looking at the picture now */
    CHALKGL_FRAME_COUNTED,    /* a captured run has finished a frame */
} ChalkglEvent;

/* Later releases only append members; `size` tells how many there are. */
typedef struct {
    size_t size;

    /* Contexts and surfaces that need no display. Each create gives NULL when memory runs out. */
    ChalkglContext *(*create_context)(const ChalkglFormat *format, ChalkglContext *share);
    void (*destroy_context)(ChalkglContext *context);
    ChalkglSurface *(*create_surface)(const ChalkglFormat *format, int width, int height);
    int (*resize_surface)(ChalkglSurface *surface, int width, int height); /* 0 on failure */
    void (*destroy_surface)(ChalkglSurface *surface);
    int (*make_current)(ChalkglContext *context, ChalkglSurface *surface); /* NULLs release */
    void (*swap_buffers)(ChalkglSurface *surface);

    /* The rest also takes the surface of a GLX or EGL window. */
    ChalkglSurface *(*current_surface)(void);

    /* Tells a window's surface its new size, which saves asking the X server. */
    void (*window_resized)(ChalkglSurface *surface, int width, int height);

    /* What a screen would show, with palette, stereo and overlay applied: 0xffRRGGBB, top row
     * first. At most `width` by `height` pixels are written, with rows `stride` pixels apart. */
    void (*read_shown)(ChalkglSurface *surface, uint32_t *pixels, int width, int height,
                       int stride);

    /* Sends the shown picture to the window again, as after an Expose. */
    void (*repaint)(ChalkglSurface *surface);

    /* An indexed surface is recoloured without a redraw; its window follows at the next flush,
     * swap, end_frame or repaint. Components run from 0 to 1. */
    void (*set_palette)(ChalkglSurface *surface, int index, const float rgb[3]);
    void (*get_palette)(ChalkglSurface *surface, int index, float rgb[3]);

    /* Shows an indexed surface over another, where its index is not 0. NULL takes it away. */
    void (*set_overlay)(ChalkglSurface *surface, ChalkglSurface *overlay);

    /* A display callback has returned. `swapped` is false if it did not swap. */
    void (*end_frame)(int swapped);

    /* Tells the user of a mistake, once for each `id`, when warnings are on. */
    void (*warn)(const char *id, const char *message);

    /* Calls `shown` on the drawing thread after every swap, and after every glFlush or glFinish of
     * drawing to a front buffer. It may call read_shown or exit. NULL stops it. */
    void (*watch_shown)(void (*shown)(ChalkglSurface *surface, int width, int height, int swapped));

    /* The address of a gl, glX, egl or OSMesa function, or NULL. */
    void *(*proc_address)(const char *name);

    void (*note)(ChalkglEvent event);

    /* GL_UNPACK_ALIGNMENT, or 0 if a row length, a skip, a bit order or an unpack buffer is set.
     * One call in place of six queries, for those who draw text a character at a time. */
    int (*plain_unpack_alignment)(void);

    /* Like create_context. NULL too if that version is not offered. */
    ChalkglContext *(*create_versioned_context)(const ChalkglFormat *format, ChalkglContext *share,
                                                const ChalkglVersion *version);

    /* The X window that shows a surface, with its Display in `display`. 0 if there is none. */
    unsigned long (*native_window)(ChalkglSurface *surface, void **display);

    /* What draws on this machine. No GL query tells it, so that no picture can depend on it. */
    void (*describe_machine)(const char **instruction_set, int *threads);
} ChalkglApi;

const ChalkglApi *chalkglGetApi(void);

/* NULL when the libGL in use is not ChalkGL's. */
static inline const ChalkglApi *chalkgl_find_api(void)
{
    const ChalkglApi *(*get_api)(void);
    *(void **)&get_api = dlsym((void *)0 /* RTLD_DEFAULT */, "chalkglGetApi");
    return get_api ? get_api() : NULL;
}

#ifdef __cplusplus
}
#endif

#endif
