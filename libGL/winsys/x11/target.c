#include "winsys/x11/target.h"

#include "winsys/x11/trap.h"

bool x_find_drawable(Display *display, Drawable drawable, XTarget *target)
{
    Window root;
    int x, y;
    unsigned width, height, border, depth;
    XTrap trap;
    x_trap_open(&trap, display);
    bool exists = XGetGeometry(display, drawable, &root, &x, &y, &width, &height, &border, &depth);
    x_trap_close(&trap);
    if (!exists)
        return false;
    *target = (XTarget){.drawable = drawable, .depth = depth, .width = width, .height = height};
    for (int i = 0; i < ScreenCount(display); i++)
        if (RootWindow(display, i) == root)
            target->screen = ScreenOfDisplay(display, i);
    return target->screen != NULL;
}

bool x_find_window(Display *display, Window window, XTarget *target)
{
    XWindowAttributes found;
    XTrap trap;
    x_trap_open(&trap, display);
    bool exists = XGetWindowAttributes(display, window, &found);
    x_trap_close(&trap);
    if (exists)
        *target = (XTarget){window,       true,         found.your_event_mask & ExposureMask,
                            found.screen, found.visual, found.depth,
                            found.width,  found.height};
    return exists;
}

bool x_find_pixmap(Display *display, Pixmap pixmap, XTarget *target)
{
    if (x_find_window(display, pixmap, target) || !x_find_drawable(display, pixmap, target))
        return false;
    target->visual = x_true_color_visual(target->screen, target->depth);
    return true;
}

bool x_target_is_usable(const XTarget *target)
{
    return target->visual && target->depth > 0 &&
           (target->visual->class == TrueColor || target->visual->class == DirectColor);
}

/* A GC made for a pixmap of our own cannot fail because the program's drawable has gone. */
GC x_create_gc(Display *display, const XTarget *target)
{
    Pixmap pixmap = XCreatePixmap(display, RootWindowOfScreen(target->screen), 1, 1, target->depth);
    GC gc = XCreateGC(display, pixmap, 0, NULL);
    XFreePixmap(display, pixmap);
    return gc;
}
