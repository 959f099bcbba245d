#include "winsys/x11/trap.h"

#include "support/clock.h"

#include <limits.h>
#include <poll.h>

enum { POLL_ATTEMPTS = 3, POLL_TIMEOUT = 4 * MILLISECOND };

/* The display is locked. */
static void stop_listening(XTrap *trap)
{
    DeqAsyncHandler(trap->display, &trap->handler);
    trap->is_open = false;
}

/* Xlib offers this every error and every reply that no caller is waiting for. */
static Bool catch_response(Display *display, xReply *response, char *buffer, int size,
                           XPointer data)
{
    (void)buffer;
    (void)size;
    XTrap *trap = (XTrap *)data;
    unsigned long serial = display->last_request_read;
    bool is_error = response->generic.type == X_Error, is_last = serial == trap->last;
    if (serial < trap->first || serial > trap->last || (!is_error && !is_last))
        return False;
    trap->failed |= is_error;
    if (!is_error) {
        trap->width = response->geom.width;
        trap->height = response->geom.height;
    }
    if (is_last)
        stop_listening(trap);
    return True;
}

void x_trap_open(XTrap *trap, Display *display)
{
    LockDisplay(display);
    trap->display = display;
    trap->handler = (_XAsyncHandler){display->async_handlers, catch_response, (XPointer)trap};
    display->async_handlers = &trap->handler;
    trap->first = display->request + 1;
    trap->last = ULONG_MAX;
    trap->failed = false;
    trap->width = trap->height = 0;
    trap->is_open = true;
    UnlockDisplay(display);
}

void x_trap_close(XTrap *trap)
{
    Display *display = trap->display;
    LockDisplay(display);
    bool is_answered = display->last_request_read == display->request;
    UnlockDisplay(display);
    if (!is_answered)
        XSync(display, False);
    LockDisplay(display);
    if (trap->is_open)
        stop_listening(trap);
    UnlockDisplay(display);
}

void x_trap_close_later(XTrap *trap, Drawable drawable)
{
    Display *dpy = trap->display; /* Xlib's macros want this name */
    xResourceReq *req;
    LockDisplay(dpy);
    GetResReq(GetGeometry, drawable, req);
    trap->last = dpy->request;
    _XSend(dpy, NULL, 0); /* XFlush would also try to read */
    UnlockDisplay(dpy);
    SyncHandle();
}

static bool becomes_readable(Display *display)
{
    struct pollfd socket = {.fd = ConnectionNumber(display), .events = POLLIN};
    struct timespec timeout = {0, POLL_TIMEOUT};
    return syscall(SYS_ppoll, &socket, 1, &timeout, NULL, 0) > 0;
}

void x_trap_wait(XTrap *trap)
{
    /* XSync would wait for later requests too. It is the last resort, for when another thread or
     * XCB reads the connection. */
    for (int attempt = 0; trap->is_open && attempt < POLL_ATTEMPTS; attempt++) {
        if (attempt > 0 && !becomes_readable(trap->display))
            break;
        LockDisplay(trap->display);
        _XEventsQueued(trap->display, QueuedAfterReading);
        UnlockDisplay(trap->display);
    }
    if (trap->is_open)
        x_trap_close(trap);
}
