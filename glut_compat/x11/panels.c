/* Menu panels on the screen. Each is a window whose background is its picture, so the server
 * repaints it. While one is up, all input is grabbed for the window that owns the menu. */
#include "menus/menus.h"
#include "x11.h"

#include <stdlib.h>

static Window panels[MENU_DEPTH_LIMIT];

static unsigned long scale_to_mask(uint32_t component, unsigned long mask)
{
    return (component & 0xff) * mask / 0xff & mask;
}

static unsigned long pixel_of(uint32_t colour, const Visual *visual)
{
    return scale_to_mask(colour >> 16, visual->red_mask) |
           scale_to_mask(colour >> 8, visual->green_mask) |
           scale_to_mask(colour, visual->blue_mask);
}

static Pixmap create_pixmap(const uint32_t *pixels, int width, int height)
{
    Display *display = server.display;
    Visual *visual = DefaultVisual(display, server.screen);
    int depth = DefaultDepth(display, server.screen);
    Pixmap pixmap = XCreatePixmap(display, server.root, width, height, depth);
    XImage *image = XCreateImage(display, visual, depth, ZPixmap, 0, NULL, width, height, 32, 0);
    if (!image)
        return pixmap;
    image->data = allocate_or_die((size_t)image->bytes_per_line * height);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            XPutPixel(image, x, y, pixel_of(pixels[y * width + x], visual));
    XPutImage(display, pixmap, DefaultGC(display, server.screen), image, 0, 0, 0, 0, width, height);
    XDestroyImage(image);
    return pixmap;
}

void x11_show_panel(GlutWindow *owner, int level, Rect on_screen, const uint32_t *pixels)
{
    Display *display = server.display;
    Rect at = on_screen;
    if (!panels[level]) {
        XSetWindowAttributes attributes = {.override_redirect = True, .save_under = True};
        panels[level] = XCreateWindow(display, server.root, at.x, at.y, at.width, at.height, 0,
                                      CopyFromParent, InputOutput, CopyFromParent,
                                      CWOverrideRedirect | CWSaveUnder, &attributes);
        if (level == 0) {
            XGrabKeyboard(display, xid_of(owner), False, GrabModeAsync, GrabModeAsync, CurrentTime);
            XGrabPointer(display, xid_of(owner), False,
                         ButtonPressMask | ButtonReleaseMask | PointerMotionMask, GrabModeAsync,
                         GrabModeAsync, None, None, CurrentTime);
        }
    }
    Pixmap picture = create_pixmap(pixels, at.width, at.height);
    XSetWindowBackgroundPixmap(display, panels[level], picture);
    XFreePixmap(display, picture);
    XMoveResizeWindow(display, panels[level], at.x, at.y, at.width, at.height);
    XClearWindow(display, panels[level]);
    XMapWindow(display, panels[level]);
}

void x11_hide_panel(int level)
{
    server.menu_serial = NextRequest(server.display);
    XDestroyWindow(server.display, panels[level]);
    panels[level] = None;
    if (level == 0) {
        XUngrabKeyboard(server.display, CurrentTime);
        XUngrabPointer(server.display, CurrentTime);
        XFlush(server.display); /* the menu's callback may wait for the terminal */
    }
}
