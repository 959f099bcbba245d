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
    bool is_error = response->generic.type == X_Error, is_last = serial == trap->question;
    if (!is_last && (serial < trap->first || serial > trap->last || !is_error))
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
    trap->question = 0;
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
    Display *display = trap->display;
    LockDisplay(display);
    trap->last = display->request;
    trap->drawable = drawable;
    _XSend(display, NULL, 0); /* XFlush would also try to read */
    UnlockDisplay(display);
}

void x_trap_ask(XTrap *trap)
{
    if (!trap->is_open || trap->question)
        return;
    Display *dpy = trap->display; /* Xlib's macros want this name */
    LockDisplay(dpy);
    if (dpy->last_request_read > trap->last) {
        stop_listening(trap);
    } else {
        xResourceReq *req;
        GetResReq(GetGeometry, trap->drawable, req);
        trap->question = dpy->request;
        _XSend(dpy, NULL, 0);
    }
    UnlockDisplay(dpy);
    SyncHandle();
}

void x_traps_abandon(Display *display)
{
    LockDisplay(display);
    for (_XAsyncHandler *handler = display->async_handlers, *next; handler; handler = next) {
        next = handler->next;
        if (handler->handler == catch_response)
            stop_listening((XTrap *)handler->data);
    }
    UnlockDisplay(display);
}

static bool becomes_readable(Display *display)
{
    struct pollfd socket = {.fd = ConnectionNumber(display), .events = POLLIN};
    struct timespec timeout = {0, POLL_TIMEOUT};
    return syscall(SYS_ppoll, &socket, 1, &timeout, NULL, 0) > 0;
}

void x_trap_wait(XTrap *trap)
{
    x_trap_ask(trap);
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
