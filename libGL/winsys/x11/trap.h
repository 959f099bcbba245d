/* A trap keeps the errors of our own X requests from the program's error handler, without
 * replacing that handler. It also tells when the server has carried the requests out, by a reply
 * that nobody waits for: unlike a completion event, it cannot end up in the program's queue. */
#ifndef WINSYS_X11_TRAP_H
#define WINSYS_X11_TRAP_H

#include "support/base.h"

#include <X11/Xlibint.h>

/* It must stay in place while it is open. */
typedef struct {
    Display *display;
    _XAsyncHandler handler;
    unsigned long first, last; /* the requests' serial numbers */
    atomic_bool is_open;

    /* These hold once it has closed. */
    bool failed;
    int width, height;
} XTrap;

void x_trap_open(XTrap *trap, Display *display);

/* Waits for the requests. */
void x_trap_close(XTrap *trap);

/* Sends the requests, and closes by itself when they are done, with the size of `drawable`. */
void x_trap_close_later(XTrap *trap, Drawable drawable);
void x_trap_wait(XTrap *trap);

#endif
