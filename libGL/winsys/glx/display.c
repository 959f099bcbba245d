/* Displays: their records, errors, version and strings. */
#include "winsys/glx/glx.h"

#include "support/memory.h"
#include "winsys/proc_address.h"

#include <stdio.h>
#include <stdlib.h>

static const char extensions[] =
    "GLX_ARB_create_context GLX_ARB_create_context_profile GLX_ARB_framebuffer_sRGB "
    "GLX_ARB_get_proc_address GLX_ARB_multisample GLX_EXT_framebuffer_sRGB GLX_EXT_swap_control "
    "GLX_EXT_visual_info GLX_EXT_visual_rating GLX_MESA_copy_sub_buffer GLX_MESA_swap_control "
    "GLX_OML_swap_method GLX_SGIX_fbconfig GLX_SGIX_pbuffer GLX_SGI_make_current_read "
    "GLX_SGI_swap_control ";

static GlxDisplay *displays;

GlxDisplay *glx_displays(void)
{
    return displays;
}

static void close_display(XConnection *connection, Display *display)
{
    GlxDisplay *glx = connection->glx;
    winsys_lock();
    GlxDisplay **link = &displays;
    while (*link != glx)
        link = &(*link)->next;
    *link = glx->next;
    winsys_unlock();

    handle_destroy_all(OWNER_GLX, display);
    GlxContext *current = handle_current(OWNER_GLX);
    if (current && current->current_display == display)
        handle_unbind();
    for (GlxDrawable *drawable = glx->drawables, *next; drawable; drawable = next) {
        next = drawable->next;
        surface_release(drawable->surface);
        free(drawable);
    }
    for (int i = 0; i < glx->screen_count; i++)
        free(glx->screens[i]);
    connection->glx = NULL;
    free(glx);
}

GlxDisplay *glx_display(Display *display)
{
    XConnection *connection = x_connection(display);
    if (!connection)
        return NULL;
    winsys_lock();
    if (!connection->glx) {
        GlxDisplay *glx = memory_zeroed(sizeof *glx + ScreenCount(display) * sizeof(GlxScreen *));
        if (glx) {
            glx->screen_count = ScreenCount(display);
            glx->server_name = DisplayString(display);
            glx->next = displays;
            connection->glx = displays = glx;
            connection->close_glx = close_display;
        } else {
            memory_tell_of_shortage("use the display");
        }
    }
    winsys_unlock();
    return connection->glx;
}

/* The server's numbers if it has GLX, and otherwise the last ones, which it gives out last. */
static XExtCodes extension_codes(Display *display)
{
    XExtCodes codes;
    if (!display || display == x_absent_display() ||
        !XQueryExtension(display, GLX_EXTENSION_NAME, &codes.major_opcode, &codes.first_event,
                         &codes.first_error))
        codes = (XExtCodes){.major_opcode = 255, .first_event = 110, .first_error = 240};
    return codes;
}

static char *describe_error(Display *display, int code, XExtCodes *codes, char *text, int size)
{
    static const char *const names[] = {
        "Context",       "ContextState",    "Drawable",     "Pixmap",         "ContextTag",
        "CurrentWindow", "RenderRequest",   "LargeRequest", "PrivateRequest", "FBConfig",
        "Pbuffer",       "CurrentDrawable", "Window",       "ProfileARB",
    };
    (void)display;
    unsigned index = code - codes->first_error;
    if (index >= COUNT_OF(names))
        return NULL;
    snprintf(text, size, "GLXBad%s", names[index]);
    return text;
}

void glx_error(Display *display, int request, int error, XID resource)
{
    XConnection *connection = x_connection_if_known(display);
    if (!connection)
        return;
    XExtCodes codes = extension_codes(display);
    XESetErrorString(display, connection->codes->extension, describe_error);

    /* Earlier errors come first, and no trap of ours is left open to catch this one. */
    XSync(display, False);
    LockDisplay(display);
    connection->codes->first_error = codes.first_error;
    xError report = {
        .type = X_Error,
        .errorCode = error < FIRST_GLX_ERROR ? error : error - FIRST_GLX_ERROR + codes.first_error,
        .sequenceNumber = display->last_request_read,
        .resourceID = resource,
        .minorCode = request,
        .majorCode = codes.major_opcode,
    };
    _XError(display, &report);
    UnlockDisplay(display);
}

XID glx_refuse(Display *display, int request, int error, XID resource)
{
    x_connection(display);
    glx_error(display, request, error, resource);
    return None;
}

Bool glXQueryExtension(Display *display, int *error_base, int *event_base)
{
    glx_display(display);
    if (error_base || event_base) {
        XExtCodes codes = extension_codes(display);
        if (error_base)
            *error_base = codes.first_error;
        if (event_base)
            *event_base = codes.first_event;
    }
    return display != NULL;
}

Bool glXQueryVersion(Display *display, int *major, int *minor)
{
    if (major)
        *major = 1;
    if (minor)
        *minor = 4;
    return display != NULL;
}

const char *glXGetClientString(Display *display, int name)
{
    (void)display;
    switch (name) {
    case GLX_VENDOR: return "ChalkGL";
    case GLX_VERSION: return "1.4";
    case GLX_EXTENSIONS: return extensions;
    default: return NULL;
    }
}

const char *glXQueryServerString(Display *display, int screen, int name)
{
    (void)screen;
    return glXGetClientString(display, name);
}

const char *glXQueryExtensionsString(Display *display, int screen)
{
    return glXQueryServerString(display, screen, GLX_EXTENSIONS);
}

__GLXextFuncPtr glXGetProcAddressARB(const GLubyte *name)
{
    return (__GLXextFuncPtr)proc_address((const char *)name);
}

GLX_ALIAS(glXGetProcAddress, glXGetProcAddressARB);
