/* GLX 1.4, done wholly in the client: the server needs no GLX extension. */
#ifndef WINSYS_GLX_GLX_H
#define WINSYS_GLX_GLX_H

#include "winsys/handle.h"
#include "winsys/x11/output.h"

#define GLX_GLXEXT_PROTOTYPES
#pragma GCC visibility push(default)
#include <GL/glx.h>
#pragma GCC visibility pop

/* An extension's name for a function of the same shape. */
#define GLX_ALIAS(name, function) __typeof__(name) name __attribute__((alias(#function)))

typedef struct {
    ChalkglFormat format;
    int id, screen, depth;
    VisualID visual_id;

    /* On a server with few visuals, these tell which of those that share one the program means. */
    const XVisualInfo *last_info;
    unsigned last_chosen;
} GlxConfig;

typedef struct {
    int count;
    GlxConfig configs[];
} GlxScreen;

typedef struct GlxDrawable {
    struct GlxDrawable *next;
    XID id;
    Drawable x_drawable;  /* None for a pbuffer */
    int type;             /* GLX_WINDOW_BIT, GLX_PIXMAP_BIT or GLX_PBUFFER_BIT */
    bool is_plain_window; /* used as a drawable without glXCreateWindow */
    unsigned last_probed;
    int config_id, screen;
    bool is_largest;
    unsigned long event_mask;
    Surface *surface;
} GlxDrawable;

typedef struct GlxDisplay {
    struct GlxDisplay *next;
    GlxDrawable *drawables;
    const char *server_name;
    atomic_uint clock; /* for last_chosen and last_probed */
    int screen_count;
    GlxScreen *screens[];
} GlxDisplay;

typedef struct {
    Handle handle;
    GlxConfig config;
    Display *current_display;
    GLXDrawable draw, read;
} GlxContext;

/* NULL for no display, or when memory runs out. */
GlxDisplay *glx_display(Display *display);

/* The first of all that are open. The lists are locked. */
GlxDisplay *glx_displays(void);

/* NULL if there is no such screen, or when memory runs out. */
GlxScreen *glx_screen(Display *display, int number);

/* NULL unless it is a configuration, or a visual that we can draw in. */
GlxConfig *glx_config(GLXFBConfig config);
GlxConfig *glx_config_of_visual(Display *display, const XVisualInfo *info);

bool glx_config_attribute(const GlxConfig *config, int attribute, int *value);

/* Both give a new reference, or NULL. The second takes in a window that is new to us, with the
 * buffers of `config`, or if that is NULL those of its visual; it raises its own errors. */
Surface *glx_known_surface(Display *display, GLXDrawable drawable);
Surface *glx_surface(Display *display, GLXDrawable drawable, const GlxConfig *config, int request);

/* Frees what we hold for a few windows that have been destroyed. */
void glx_sweep_windows(Display *display);

/* The protocol's numbers for the requests that we can fail in. */
enum {
    REQUEST_CREATE_CONTEXT = 3,
    REQUEST_DESTROY_CONTEXT = 4,
    REQUEST_MAKE_CURRENT = 5,
    REQUEST_IS_DIRECT = 6,
    REQUEST_COPY_CONTEXT = 10,
    REQUEST_SWAP_BUFFERS = 11,
    REQUEST_USE_X_FONT = 12,
    REQUEST_CREATE_GLX_PIXMAP = 13,
    REQUEST_DESTROY_GLX_PIXMAP = 15,
    REQUEST_VENDOR_PRIVATE = 16,
    REQUEST_CREATE_PIXMAP = 22,
    REQUEST_DESTROY_PIXMAP = 23,
    REQUEST_CREATE_NEW_CONTEXT = 24,
    REQUEST_QUERY_CONTEXT = 25,
    REQUEST_MAKE_CONTEXT_CURRENT = 26,
    REQUEST_CREATE_PBUFFER = 27,
    REQUEST_DESTROY_PBUFFER = 28,
    REQUEST_GET_DRAWABLE_ATTRIBUTES = 29,
    REQUEST_CHANGE_DRAWABLE_ATTRIBUTES = 30,
    REQUEST_CREATE_WINDOW = 31,
    REQUEST_DESTROY_WINDOW = 32,
    REQUEST_CREATE_CONTEXT_ATTRIBS = 34,
};

/* GLX's own errors, set apart from X's. */
enum {
    FIRST_GLX_ERROR = 256,
    BAD_GLX_CONTEXT = FIRST_GLX_ERROR + 0,
    BAD_GLX_CONTEXT_STATE = FIRST_GLX_ERROR + 1,
    BAD_GLX_DRAWABLE = FIRST_GLX_ERROR + 2,
    BAD_GLX_PIXMAP = FIRST_GLX_ERROR + 3,
    BAD_GLX_CONFIG = FIRST_GLX_ERROR + 9,
    BAD_GLX_PBUFFER = FIRST_GLX_ERROR + 10,
    BAD_GLX_WINDOW = FIRST_GLX_ERROR + 12,
    BAD_GLX_PROFILE = FIRST_GLX_ERROR + 13,
};

/* Calls the program's X error handler, as if the server had refused the request. Programs clean up
 * after XCloseDisplay, so the first does nothing with a display that we do not know to be open.
 * The second takes it to be open, and gives None. */
void glx_error(Display *display, int request, int error, XID resource);
XID glx_refuse(Display *display, int request, int error, XID resource);

#endif
