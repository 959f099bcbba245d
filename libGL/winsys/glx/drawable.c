/* Windows, pixmaps and pbuffers, and the surface behind each. */
#include "winsys/glx/glx.h"

#include "support/memory.h"
#include "winsys/present.h"

#include <stdlib.h>
#include <string.h>

enum { PROBES_A_SWEEP = 4, ANY_TYPE = GLX_WINDOW_BIT | GLX_PIXMAP_BIT | GLX_PBUFFER_BIT };

/* A GLXWindow also answers to the name of its X window. The lists are locked. */
static GlxDrawable **link_to(GlxDisplay *glx, XID id, int types)
{
    GlxDrawable **link = &glx->drawables;
    while (*link &&
           !((*link)->type & types &&
             ((*link)->id == id || ((*link)->type == GLX_WINDOW_BIT && (*link)->x_drawable == id))))
        link = &(*link)->next;
    return link;
}

/* A pbuffer can be used through any connection to its server. The lists are locked. */
static GlxDrawable *find(GlxDisplay *glx, XID id)
{
    GlxDrawable *drawable = *link_to(glx, id, ANY_TYPE);
    for (GlxDisplay *other = glx_displays(); other && !drawable; other = other->next)
        if (strcmp(other->server_name, glx->server_name) == 0)
            drawable = *link_to(other, id, GLX_PBUFFER_BIT);
    return drawable;
}

/* Copies the record, with a new reference to its surface. */
static bool look_up(Display *display, XID id, GlxDrawable *copy)
{
    GlxDisplay *glx = glx_display(display);
    winsys_lock();
    const GlxDrawable *drawable = glx ? find(glx, id) : NULL;
    if (drawable) {
        *copy = *drawable;
        surface_retain(copy->surface);
    }
    winsys_unlock();
    return drawable != NULL;
}

static bool forget(GlxDisplay *glx, XID id, int type)
{
    winsys_lock();
    GlxDrawable **link = link_to(glx, id, type), *drawable = *link;
    if (drawable)
        *link = drawable->next;
    winsys_unlock();
    if (!drawable)
        return false;
    surface_release(drawable->surface);
    free(drawable);
    return true;
}

static void forget_if_destroyed(Display *display, Window window)
{
    XTarget target;
    if (window != None && !x_find_drawable(display, window, &target))
        forget(glx_display(display), window, GLX_WINDOW_BIT);
}

static Window next_window_to_probe(GlxDisplay *glx, unsigned sweep)
{
    GlxDrawable *oldest = NULL;
    winsys_lock();
    for (GlxDrawable *each = glx->drawables; each; each = each->next)
        if (each->type == GLX_WINDOW_BIT && each->surface->references == 1 &&
            each->last_probed != sweep && (!oldest || each->last_probed <= oldest->last_probed))
            oldest = each;
    if (oldest)
        oldest->last_probed = sweep;
    Window window = oldest ? oldest->x_drawable : None;
    winsys_unlock();
    return window;
}

void glx_sweep_windows(Display *display)
{
    const XConnection *connection = x_connection_if_known(display);
    GlxDisplay *glx = connection ? connection->glx : NULL;
    if (!glx)
        return;
    unsigned sweep = ++glx->clock;
    for (int i = 0; i < PROBES_A_SWEEP; i++)
        forget_if_destroyed(display, next_window_to_probe(glx, sweep));
}

static XID new_id(Display *dpy)
{
    LockDisplay(dpy);
    XID id = XAllocID(dpy);
    UnlockDisplay(dpy);
    SyncHandle();
    return id;
}

/* Takes over the record's surface, which is NULL if memory ran out. */
static XID remember(Display *display, GlxDrawable record, const GlxConfig *config, int request)
{
    GlxDisplay *glx = glx_display(display);
    GlxDrawable *drawable = glx && record.surface ? memory_allocate(sizeof *drawable) : NULL;
    if (!drawable) {
        surface_release(record.surface);
        return glx_refuse(display, request, BadAlloc, record.x_drawable);
    }
    record.id = record.is_plain_window ? record.x_drawable : new_id(display);
    record.config_id = config->id;
    record.screen = config->screen;
    winsys_lock();
    record.next = glx->drawables;
    *drawable = record;
    glx->drawables = drawable;
    winsys_unlock();
    return record.id;
}

static XID create_on_target(Display *display, const XTarget *target, const GlxConfig *config,
                            bool is_plain_window, int request)
{
    if (!x_target_is_usable(target))
        return glx_refuse(display, request, BadMatch, target->drawable);
    glx_sweep_windows(display);
    XConnection *connection = x_connection(display);
    GlxDrawable record = {
        .x_drawable = target->drawable,
        .type = target->is_window ? GLX_WINDOW_BIT : GLX_PIXMAP_BIT,
        .is_plain_window = is_plain_window,
        .surface = connection ? x_surface_create(connection, target, &config->format) : NULL,
    };
    return remember(display, record, config, request);
}

static XID take_in_window(Display *display, Window window, const GlxConfig *config, int request)
{
    XTarget target;
    if (!glx_display(display) || !x_find_window(display, window, &target))
        return glx_refuse(display, request, BAD_GLX_DRAWABLE, window);
    XVisualInfo info = {.visualid = target.visual->visualid,
                        .screen = XScreenNumberOfScreen(target.screen),
                        .depth = target.depth,
                        .class = target.visual->class};
    config = config ? config : glx_config_of_visual(display, &info);
    if (!config)
        return glx_refuse(display, request, BadMatch, window);
    return create_on_target(display, &target, config, true, request);
}

static bool look_up_or_take_in(Display *display, XID id, const GlxConfig *config, int request,
                               GlxDrawable *copy)
{
    return look_up(display, id, copy) ||
           (take_in_window(display, id, config, request) && look_up(display, id, copy));
}

Surface *glx_known_surface(Display *display, GLXDrawable id)
{
    GlxDrawable drawable;
    return look_up(display, id, &drawable) ? drawable.surface : NULL;
}

/* A plain window's visual may not say what buffers it has, so it gets those that are asked for. */
static int fitting_error(const GlxDrawable *drawable, const ChalkglFormat *format)
{
    Surface *surface = drawable->surface;
    if (drawable->is_plain_window && !surface_is_current_elsewhere(surface))
        return surface_add_buffers(surface, format) ? Success : BadAlloc;
    return surface->format.indexed == format->indexed ? Success : BadMatch;
}

Surface *glx_surface(Display *display, GLXDrawable id, const GlxConfig *config, int request)
{
    GlxDrawable drawable;
    if (!look_up_or_take_in(display, id, config, request, &drawable))
        return NULL;
    int error = config ? fitting_error(&drawable, &config->format) : Success;
    if (!error)
        return drawable.surface;
    surface_release(drawable.surface);
    glx_error(display, request, error, id);
    return NULL;
}

GLXWindow glXCreateWindow(Display *display, GLXFBConfig name, Window window, const int *attributes)
{
    (void)attributes;
    const GlxConfig *config = glx_config(name);
    GlxDisplay *glx = glx_display(display);
    XTarget target;
    if (!config || !glx)
        return glx_refuse(display, REQUEST_CREATE_WINDOW, config ? BadAlloc : BAD_GLX_CONFIG,
                          window);
    if (!x_find_window(display, window, &target))
        return glx_refuse(display, REQUEST_CREATE_WINDOW, BadWindow, window);
    GlxDrawable old;
    if (!look_up(display, window, &old))
        return create_on_target(display, &target, config, false, REQUEST_CREATE_WINDOW);

    /* The window keeps its surface, which may be current. */
    if (!old.is_plain_window || fitting_error(&old, &config->format)) {
        surface_release(old.surface);
        return glx_refuse(display, REQUEST_CREATE_WINDOW, BadAlloc, window);
    }
    forget(glx, window, GLX_WINDOW_BIT);
    old.is_plain_window = false;
    return remember(display, old, config, REQUEST_CREATE_WINDOW);
}

static GLXPixmap create_pixmap(Display *display, const GlxConfig *config, Pixmap pixmap,
                               int request)
{
    XTarget target;
    if (!glx_display(display) || !x_find_pixmap(display, pixmap, &target))
        return glx_refuse(display, request, BadPixmap, pixmap);
    return create_on_target(display, &target, config, false, request);
}

GLXPixmap glXCreateGLXPixmap(Display *display, XVisualInfo *info, Pixmap pixmap)
{
    const GlxConfig *config = glx_config_of_visual(display, info);
    return config ? create_pixmap(display, config, pixmap, REQUEST_CREATE_GLX_PIXMAP)
                  : glx_refuse(display, REQUEST_CREATE_GLX_PIXMAP, BadValue, pixmap);
}

GLXPixmap glXCreatePixmap(Display *display, GLXFBConfig name, Pixmap pixmap, const int *attributes)
{
    (void)attributes;
    const GlxConfig *config = glx_config(name);
    return config ? create_pixmap(display, config, pixmap, REQUEST_CREATE_PIXMAP)
                  : glx_refuse(display, REQUEST_CREATE_PIXMAP, BAD_GLX_CONFIG, pixmap);
}

GLXPixmap glXCreateGLXPixmapWithConfigSGIX(Display *display, GLXFBConfig name, Pixmap pixmap)
{
    return glXCreatePixmap(display, name, pixmap, NULL);
}

GLXPbuffer glXCreateGLXPbufferSGIX(Display *display, GLXFBConfig name, unsigned width,
                                   unsigned height, int *attributes)
{
    const GlxConfig *config = glx_config(name);
    if (!config)
        return glx_refuse(display, REQUEST_CREATE_PBUFFER, BAD_GLX_CONFIG, None);
    GlxDrawable record = {.type = GLX_PBUFFER_BIT};
    for (; attributes && *attributes != None; attributes += 2)
        if (attributes[0] == GLX_PBUFFER_WIDTH)
            width = attributes[1];
        else if (attributes[0] == GLX_PBUFFER_HEIGHT)
            height = attributes[1];
        else if (attributes[0] == GLX_LARGEST_PBUFFER)
            record.is_largest = attributes[1];
    if ((int)width < 0 || (int)height < 0)
        return glx_refuse(display, REQUEST_CREATE_PBUFFER, BadValue, None);
    record.surface = surface_create_offscreen(&config->format, BACK_IS_SEPARATE, width, height,
                                              record.is_largest);
    return remember(display, record, config, REQUEST_CREATE_PBUFFER);
}

GLXPbuffer glXCreatePbuffer(Display *display, GLXFBConfig config, const int *attributes)
{
    return glXCreateGLXPbufferSGIX(display, config, 0, 0, (int *)attributes);
}

static void destroy(Display *display, XID id, int type, int request, int error)
{
    const XConnection *connection = x_connection_if_known(display);
    if (id != None && !(connection && connection->glx && forget(connection->glx, id, type)))
        glx_error(display, request, error, id);
}

void glXDestroyWindow(Display *display, GLXWindow window)
{
    /* It does not outlive its X window, as a GLXPixmap does its pixmap. */
    GlxDrawable drawable;
    if (x_connection_if_known(display) && look_up(display, window, &drawable)) {
        surface_release(drawable.surface);
        forget_if_destroyed(display, drawable.x_drawable);
    }
    destroy(display, window, GLX_WINDOW_BIT, REQUEST_DESTROY_WINDOW, BAD_GLX_WINDOW);
}

void glXDestroyPixmap(Display *display, GLXPixmap pixmap)
{
    destroy(display, pixmap, GLX_PIXMAP_BIT, REQUEST_DESTROY_PIXMAP, BAD_GLX_PIXMAP);
}

void glXDestroyGLXPixmap(Display *display, GLXPixmap pixmap)
{
    destroy(display, pixmap, GLX_PIXMAP_BIT, REQUEST_DESTROY_GLX_PIXMAP, BAD_GLX_PIXMAP);
}

void glXDestroyPbuffer(Display *display, GLXPbuffer pbuffer)
{
    destroy(display, pbuffer, GLX_PBUFFER_BIT, REQUEST_DESTROY_PBUFFER, BAD_GLX_PBUFFER);
}

void glXQueryDrawable(Display *display, GLXDrawable id, int attribute, unsigned *value)
{
    GlxDrawable drawable;
    if (!value ||
        !look_up_or_take_in(display, id, NULL, REQUEST_GET_DRAWABLE_ATTRIBUTES, &drawable))
        return;
    Surface *surface = drawable.surface;
    if ((attribute == GLX_WIDTH || attribute == GLX_HEIGHT) &&
        !surface_is_current_elsewhere(surface))
        surface_match_output(surface, true);
    switch (attribute) {
    case GLX_WIDTH: *value = surface->framebuffer.width; break;
    case GLX_HEIGHT: *value = surface->framebuffer.height; break;
    case GLX_FBCONFIG_ID: *value = drawable.config_id; break;
    case GLX_SCREEN: *value = drawable.screen; break;
    case GLX_DRAWABLE_TYPE: *value = drawable.type; break;
    case GLX_PRESERVED_CONTENTS: *value = True; break;
    case GLX_LARGEST_PBUFFER: *value = drawable.is_largest; break;
    case GLX_EVENT_MASK: *value = drawable.event_mask; break;
    case GLX_SWAP_INTERVAL_EXT: *value = surface->swap_interval; break;
    case GLX_MAX_SWAP_INTERVAL_EXT: *value = MAX_SWAP_INTERVAL; break;
    default: break;
    }
    surface_release(surface);
}

/* The one event is the loss of a pbuffer's contents, which never happens. */
void glXSelectEvent(Display *display, GLXDrawable id, unsigned long mask)
{
    Surface *surface = glx_surface(display, id, NULL, REQUEST_CHANGE_DRAWABLE_ATTRIBUTES);
    if (!surface)
        return;
    GlxDisplay *glx = glx_display(display);
    winsys_lock();
    GlxDrawable *drawable = find(glx, id);
    if (drawable)
        drawable->event_mask = mask;
    winsys_unlock();
    surface_release(surface);
}

void glXGetSelectedEvent(Display *display, GLXDrawable id, unsigned long *mask)
{
    unsigned value = 0;
    glXQueryDrawable(display, id, GLX_EVENT_MASK, &value);
    if (mask)
        *mask = value;
}

GLX_ALIAS(glXDestroyGLXPbufferSGIX, glXDestroyPbuffer);
GLX_ALIAS(glXQueryGLXPbufferSGIX, glXQueryDrawable);
GLX_ALIAS(glXSelectEventSGIX, glXSelectEvent);
GLX_ALIAS(glXGetSelectedEventSGIX, glXGetSelectedEvent);
