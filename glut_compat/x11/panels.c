/* Menu panels on the screen. Each is a window whose background is its picture, so the server
 * repaints it. To hear of a click elsewhere, we grab the pointer and the keyboard while waiting for
 * events. They are let go before any of the program's code runs, because that may block. */
#include "menus/menus.h"
#include "x11.h"

#include <stdlib.h>

enum { POINTER_MASK = ButtonPressMask | ButtonReleaseMask | PointerMotionMask };

static Window panels[MENU_DEPTH_LIMIT];
static Window owner_id;
static int owner_x, owner_y; /* on the screen */
static bool holds_devices;

void x11_hold_devices(void)
{
    if (!panels[0] || holds_devices)
        return;
    holds_devices = true;
    XGrabKeyboard(server.display, owner_id, False, GrabModeAsync, GrabModeAsync, CurrentTime);
    XGrabPointer(server.display, owner_id, False, POINTER_MASK | EnterWindowMask | LeaveWindowMask,
                 GrabModeAsync, GrabModeAsync, None, None, CurrentTime);
}

void x11_release_devices(void)
{
    if (!holds_devices)
        return;
    holds_devices = false;
    XUngrabKeyboard(server.display, CurrentTime);
    XUngrabPointer(server.display, CurrentTime);
    XFlush(server.display);
}

void x11_redirect_from_panel(XEvent *event)
{
    /* Key, button and motion events begin with the same members. */
    XMotionEvent *input = &event->xmotion;
    if (event->type < KeyPress || event->type > MotionNotify)
        return;
    for (int level = 0; level < MENU_DEPTH_LIMIT && panels[level]; level++) {
        if (input->window == panels[level]) {
            input->window = owner_id;
            input->x = input->x_root - owner_x;
            input->y = input->y_root - owner_y;
        }
    }
}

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
        XSetWindowAttributes attributes = {.override_redirect = True,
                                           .save_under = True,
                                           .event_mask =
                                               POINTER_MASK | KeyPressMask | KeyReleaseMask};
        panels[level] = XCreateWindow(display, server.root, at.x, at.y, at.width, at.height, 0,
                                      CopyFromParent, InputOutput, CopyFromParent,
                                      CWOverrideRedirect | CWSaveUnder | CWEventMask, &attributes);
        if (level == 0) {
            owner_id = xid_of(owner);
            x11_locate(owner, &owner_x, &owner_y);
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
        x11_release_devices();
        XSync(server.display, False); /* the menu's callback may wait for the terminal */
    }
}
