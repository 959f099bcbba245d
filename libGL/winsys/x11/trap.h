/* A trap keeps the errors of our own X requests from the program's error handler, without
 * replacing that handler. It also tells when the server has carried the requests out. */
#ifndef WINSYS_X11_TRAP_H
#define WINSYS_X11_TRAP_H

#include "support/base.h"

#include <X11/Xlibint.h>

/* It must stay in place while it is open. */
typedef struct {
    Display *display;
    _XAsyncHandler handler;
    unsigned long first, last; /* the requests' serial numbers */
    unsigned long question;    /* that of x_trap_ask's request, or 0 */
    Drawable drawable;
    atomic_bool is_open;

    /* These hold once it has closed. The size is 0 if the server did not have to be asked. */
    bool failed;
    int width, height;
} XTrap;

void x_trap_open(XTrap *trap, Display *display);

/* Waits for the requests. */
void x_trap_close(XTrap *trap);

/* Sends the requests and leaves the trap open. Nothing comes back for them, so a program that
 * sleeps on its connection is not woken. */
void x_trap_close_later(XTrap *trap, Drawable drawable);

/* Then these close it, with the size of `drawable`. Asking early saves waiting, but the answer
 * must be waited for before control goes back to the program. */
void x_trap_ask(XTrap *trap);
void x_trap_wait(XTrap *trap);

/* The display is being closed, and has carried out every request. */
void x_traps_abandon(Display *display);

#endif
