/* Swapping buffers, and the extensions that control it. */
#include "winsys/glx/glx.h"

#include "winsys/present.h"

/* A new reference, or NULL if nothing was ever drawn there. */
static Surface *surface_to_swap(Display *display, GLXDrawable drawable, int request)
{
    const GlxContext *context = handle_current(OWNER_GLX);
    if (context && drawable != None && context->draw == drawable &&
        context->current_display == display)
        return surface_retain(context->handle.gl->draw_surface);
    Surface *surface = glx_known_surface(display, drawable);
    XTarget target;
    if (!surface && glx_display(display) && !x_find_window(display, drawable, &target))
        glx_error(display, request, BAD_GLX_DRAWABLE, drawable);
    return surface;
}

void glXSwapBuffers(Display *display, GLXDrawable drawable)
{
    Surface *surface = surface_to_swap(display, drawable, REQUEST_SWAP_BUFFERS);
    if (surface)
        present_swap(surface);
    surface_release(surface);
}

void glXCopySubBufferMESA(Display *display, GLXDrawable drawable, int x, int y, int width,
                          int height)
{
    Surface *surface = surface_to_swap(display, drawable, REQUEST_VENDOR_PRIVATE);
    if (surface)
        present_part(surface, rect_at(x, y, max_int(width, 0), max_int(height, 0)));
    surface_release(surface);
}

void glXSwapIntervalEXT(Display *display, GLXDrawable drawable, int interval)
{
    if (interval < 0) {
        glx_refuse(display, REQUEST_VENDOR_PRIVATE, BadValue, interval);
        return;
    }
    Surface *surface = glx_surface(display, drawable, NULL, REQUEST_VENDOR_PRIVATE);
    if (surface)
        surface->swap_interval = min_int(interval, MAX_SWAP_INTERVAL);
    surface_release(surface);
}

static Surface *current_surface(void)
{
    return glXGetCurrentContext() ? context_current()->draw_surface : NULL;
}

int glXSwapIntervalMESA(unsigned interval)
{
    Surface *surface = current_surface();
    if (!surface || (int)interval < 0)
        return surface ? GLX_BAD_VALUE : GLX_BAD_CONTEXT;
    surface->swap_interval = min_int(interval, MAX_SWAP_INTERVAL);
    return Success;
}

int glXSwapIntervalSGI(int interval)
{
    return interval > 0 ? glXSwapIntervalMESA(interval) : GLX_BAD_VALUE;
}

int glXGetSwapIntervalMESA(void)
{
    const Surface *surface = current_surface();
    return surface ? surface->swap_interval : 0;
}
