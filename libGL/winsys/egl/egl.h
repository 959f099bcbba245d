/* EGL 1.5 for desktop OpenGL, on X11 or on no window system. libEGL exports these functions. */
#ifndef WINSYS_EGL_EGL_H
#define WINSYS_EGL_EGL_H

#include "winsys/handle.h"
#include "winsys/x11/output.h"

#define EGL_EGLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>

/* An extension's name for a function of the same shape. */
#define EGL_ALIAS(name, function) __typeof__(name) name __attribute__((alias(#function)))

enum { MAX_EGL_CONFIGS = 18 };

typedef struct {
    ChalkglFormat format;
    int id;
    VisualID visual_id; /* 0 if it is only for pbuffers */
} EglConfig;

/* Surfaces and sync objects start with this. */
typedef struct EglObject {
    struct EglObject *next;
    bool is_surface;
} EglObject;

/* The specification keeps displays valid until the process ends. */
typedef struct EglDisplay {
    struct EglDisplay *next;
    EGLenum platform;
    void *native; /* as the program gave it */
    int screen;   /* or -1 for the default one */

    bool is_initialized;
    XConnection *connection; /* NULL without X11 */
    EglConfig configs[MAX_EGL_CONFIGS];
    int config_count;
    EglObject *objects;
} EglDisplay;

typedef struct {
    EglObject object;
    const EglConfig *config;
    EGLint type; /* EGL_WINDOW_BIT, EGL_PIXMAP_BIT or EGL_PBUFFER_BIT */
    Drawable native;
    Surface *surface;
    EGLint render_buffer, swap_behavior, mipmap_level;
    bool is_srgb, is_largest;
} EglSurface;

/* These set the thread's error, and give the value to return. */
EGLBoolean egl_fail(EGLint error);
void *egl_fail_null(EGLint error);
EGLBoolean egl_succeed(void);

/* The lookups give NULL and set the error for a bad name; a NULL display passes its error on. */
EglDisplay *egl_initialized_display(EGLDisplay name);
const EglConfig *egl_config(const EglDisplay *display, EGLConfig name);
EglSurface *egl_surface(EglDisplay *display, EGLSurface name);

void egl_add_object(EglDisplay *display, EglObject *object);
bool egl_has_object(EglDisplay *display, const void *name, bool is_surface);
void egl_destroy_object(EglDisplay *display, EglObject *object);

void egl_create_configs(EglDisplay *display);

/* The program's connection, or NULL if there is none or it has been closed. */
Display *egl_x_display(const EglDisplay *display);

/* Reads a list of EGLint or of EGLAttrib, whichever is given. */
typedef struct {
    const EGLint *ints;
    const EGLAttrib *attribs;
} AttributeList;

bool egl_next_attribute(AttributeList *list, EGLAttrib *name, EGLAttrib *value);

#endif
