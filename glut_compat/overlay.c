/* Overlays and colour maps, which need ChalkGL's libGL. An overlay is an indexed surface in memory
 * that libGL shows over the window wherever its index is not 0. */
#include "core.h"

static void update_shown(GlutWindow *window)
{
    const Overlay *overlay = &window->overlay;
    toolkit.chalk->set_overlay(window->surface, overlay->shown ? overlay->surface : NULL);
    toolkit.chalk->repaint(window->surface);
}

void overlay_resize(GlutWindow *window)
{
    if (window->overlay.surface &&
        !toolkit.chalk->resize_surface(window->overlay.surface, window->area.width,
                                       window->area.height))
        report_warning("there is no memory to resize the overlay of window %d", window->id);
}

void overlay_remove(GlutWindow *window)
{
    Overlay removed = window->overlay;
    if (!removed.context)
        return;
    window->overlay = (Overlay){0};
    update_shown(window);
    if (toolkit.current == window)
        window_select(window);
    toolkit.chalk->destroy_context(removed.context);
    toolkit.chalk->destroy_surface(removed.surface);
}

void glutEstablishOverlay(void)
{
    GlutWindow *window = window_in_use(__func__);
    if (!window)
        return;
    if (!window->surface) {
        report_warning("overlays need ChalkGL's libGL");
        return;
    }
    overlay_remove(window);
    Overlay *overlay = &window->overlay;
    *overlay = (Overlay){.shown = true, .in_use = true, .redisplay = true, .is_new = true};
    overlay->format = format_of_mode((toolkit.options.display_mode & ~GLUT_STEREO) | GLUT_INDEX);
    overlay->context = toolkit.chalk->create_context(&overlay->format, NULL);
    overlay->surface =
        toolkit.chalk->create_surface(&overlay->format, window->area.width, window->area.height);
    if (!overlay->context || !overlay->surface)
        report_fatal("there is no memory for an overlay");
    update_shown(window);
    window_select(window);
}

void glutRemoveOverlay(void)
{
    if (window_in_use(__func__))
        overlay_remove(toolkit.current);
}

void glutUseLayer(GLenum layer)
{
    GlutWindow *window = window_in_use(__func__);
    if (!window)
        return;
    window->overlay.in_use = layer == GLUT_OVERLAY && window->overlay.context;
    window_select(window);
}

static void post_overlay(GlutWindow *window)
{
    if (window && window->overlay.context)
        window->overlay.redisplay = true;
}

void glutPostOverlayRedisplay(void)
{
    post_overlay(window_in_use(__func__));
}

void glutPostWindowOverlayRedisplay(int window)
{
    post_overlay(window_by_id(window));
}

static void show_overlay(GlutWindow *window, bool shown)
{
    if (window && window->overlay.context && window->overlay.shown != shown) {
        window->overlay.shown = shown;
        update_shown(window);
    }
}

void glutShowOverlay(void)
{
    show_overlay(window_in_use(__func__), true);
}

void glutHideOverlay(void)
{
    show_overlay(window_in_use(__func__), false);
}

int glutLayerGet(GLenum query)
{
    const GlutWindow *window = toolkit.current;
    bool has_overlay = window && window->overlay.context;
    switch (query) {
    case GLUT_OVERLAY_POSSIBLE:
        return chalkgl_find_api() && (toolkit.options.display_mode & GLUT_INDEX);
    case GLUT_LAYER_IN_USE: return window && window->overlay.in_use ? GLUT_OVERLAY : GLUT_NORMAL;
    case GLUT_HAS_OVERLAY: return has_overlay;
    case GLUT_TRANSPARENT_INDEX: return has_overlay ? 0 : -1;
    case GLUT_NORMAL_DAMAGED: return window && window->damaged;
    case GLUT_OVERLAY_DAMAGED: return has_overlay ? window->overlay.damaged : -1;
    default: report_warning("glutLayerGet: %u is not a query", query); return -1;
    }
}

/* The surface of a layer, if that layer has a colour map with such an index. */
static ChalkglSurface *mapped_surface(const GlutWindow *window, bool overlay, int index)
{
    if (!window || index < 0 || index >= CHALKGL_PALETTE_SIZE)
        return NULL;
    return overlay ? window->overlay.surface : window->format.indexed ? window->surface : NULL;
}

static ChalkglSurface *map_in_use(const char *function, int index)
{
    const GlutWindow *window = window_in_use(function);
    return mapped_surface(window, window && window->overlay.in_use, index);
}

static void recolour(ChalkglSurface *surface, int index, const float rgb[3])
{
    toolkit.chalk->set_palette(surface, index, rgb);
    toolkit.current->recoloured = true;
}

void glutSetColor(int color, GLfloat red, GLfloat green, GLfloat blue)
{
    ChalkglSurface *surface = map_in_use(__func__, color);
    float rgb[3] = {red, green, blue};
    for (int i = 0; i < 3; i++)
        rgb[i] = rgb[i] > 1 ? 1 : rgb[i] > 0 ? rgb[i] : 0;
    if (surface)
        recolour(surface, color, rgb);
}

GLfloat glutGetColor(int color, int component)
{
    ChalkglSurface *surface = map_in_use(__func__, color);
    if (!surface || component < GLUT_RED || component > GLUT_BLUE ||
        (toolkit.current->overlay.in_use && color == 0))
        return -1;
    float rgb[3];
    toolkit.chalk->get_palette(surface, color, rgb);
    return rgb[component];
}

void glutCopyColormap(int window)
{
    ChalkglSurface *to = map_in_use(__func__, 0);
    ChalkglSurface *from =
        to ? mapped_surface(window_by_id(window), toolkit.current->overlay.in_use, 0) : NULL;
    for (int index = 0; from && index < CHALKGL_PALETTE_SIZE; index++) {
        float rgb[3];
        toolkit.chalk->get_palette(from, index, rgb);
        recolour(to, index, rgb);
    }
}
