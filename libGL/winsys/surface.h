/* A surface is a set of buffers to draw in. Its output, if it has one, is where its front buffer
 * is shown: an X window or pixmap, or a program's own memory. */
#ifndef WINSYS_SURFACE_H
#define WINSYS_SURFACE_H

#include "state/context.h"
#include "winsys/changes.h"

typedef struct Surface Surface;
typedef struct Output Output;

typedef enum {
    SHOW_SOON, /* may be put off for a few milliseconds, to go with the next ones */
    SHOW_NOW,
    SHOW_AND_WAIT, /* returns when this and all earlier pictures have arrived */
} Urgency;

/* Its functions are called with the surface locked. Only `show` and `destroy` are required. */
typedef struct {
    /* There may be no changes. */
    void (*show)(Output *output, Surface *surface, const Changes *changes, Urgency urgency);

    /* The rest of a frame is about to be drawn, and `show` will follow. */
    void (*expect_picture)(Output *output);

    /* An RGBA buffer that can be shown without a copy, or NULL. */
    Image *(*lend_image)(Output *output, int width, int height);

    /* Gives the present size, unless it surely has not changed and `insist` is false. */
    bool (*measure)(Output *output, bool insist, int *width, int *height);

    /* Gives its X window, and that window's Display in `display`; or 0. */
    unsigned long (*native_window)(Output *output, void **display);

    void (*destroy)(Output *output);

    bool needs_explicit_flush; /* a change of context shows nothing */
} OutputClass;

struct Output {
    const OutputClass *class;
};

typedef struct {
    float components[CHALKGL_PALETTE_SIZE][3];
    uint32_t colors[CHALKGL_PALETTE_SIZE];
} Palette;

typedef enum {
    BACK_IS_SEPARATE,
    BACK_IS_FRONT, /* never swapped, but a double-buffered context may draw in it */
} BackBuffer;

/* The images of one size. A context keeps those that it draws in, so that another thread may
 * resize the surface meanwhile. */
typedef struct {
    Framebuffer framebuffer;
    int references; /* guarded by the surface's lock */
} SurfaceBuffers;

struct Surface {
    SurfaceBuffers *_Atomic buffers;
    Framebuffer framebuffer; /* a copy of theirs, without the accumulation buffer */
    ChalkglFormat format;
    BackBuffer back_buffer;
    Output *output;
    atomic_int references;
    pthread_mutex_t lock; /* recursive */

    unsigned generation; /* counts the times that the images have been replaced */
    int outer_height;    /* the window's, which may be more than MAX_SURFACE_SIZE */
    bool is_told_size;   /* so the output need not be measured */
    Rect stale;          /* to be shown again, though nothing was drawn there */

    Palette *palette;  /* of an indexed surface */
    Surface *overlay;  /* holds a reference; one thread at a time may use the pair */
    Surface *underlay; /* holds none */

    int swap_interval; /* in sixtieths of a second */
    int64_t next_swap_time;
};

static inline Rect surface_area(const Surface *surface)
{
    return (Rect){0, 0, surface->framebuffer.width, surface->framebuffer.height};
}

static inline Image *surface_front(const Surface *surface)
{
    return surface->framebuffer.colors[FRONT_LEFT].image;
}

static inline bool surface_size_is_allowed(int width, int height)
{
    return width >= 0 && height >= 0 && width <= MAX_SURFACE_SIZE && height <= MAX_SURFACE_SIZE;
}

/* The format that a request gets: flags of 0 or 1, and the true counts of bits and samples. */
ChalkglFormat format_granted(const ChalkglFormat *request);

/* Has one reference. It takes over `output`, which may be NULL, even when it fails for lack of
 * memory and gives NULL. */
Surface *surface_create(const ChalkglFormat *format, BackBuffer back_buffer, int width, int height,
                        Output *output);

/* A surface with no output; NULL if its size is not allowed or memory runs out. One that
 * `may_shrink` is made smaller instead. */
Surface *surface_create_offscreen(const ChalkglFormat *format, BackBuffer back_buffer, int width,
                                  int height, bool may_shrink);

Surface *surface_retain(Surface *surface);
void surface_release(Surface *surface); /* takes NULL */

/* A change loses the contents. False, with the surface as it was, when memory runs out. */
bool surface_resize(Surface *surface, int width, int height);
bool surface_match_output(Surface *surface, bool insist);
bool surface_add_buffers(Surface *surface, const ChalkglFormat *format);

/* Fills the front buffer with what the output holds already, a row at a time. */
typedef void RowLoader(void *source, int y, int width, uint32_t *pixels);
void surface_load(Surface *surface, RowLoader *load_row, void *source);

/* Give a context the buffers of its surfaces: as they are now, or none. */
void surfaces_attach(Context *ctx);
void surfaces_detach(Context *ctx);

/* Moves the current context on to new buffers, if its surfaces have any. */
void surfaces_follow(Context *ctx);

/* Carries out what the calling thread has drawn in the surface. */
void surface_finish_drawing(Surface *surface);

#endif
