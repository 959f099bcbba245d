/* Whether a program has captured the cursor, for those that play and record scripts. */
#ifndef X_POINTER_H
#define X_POINTER_H

#include <X11/Xlib.h>
#include <stdbool.h>

/* `display` is not the program's own connection. A grab for an unmapped window always fails, and
 * so disturbs nothing, but the way in which it fails tells. It has to name a window to confine
 * the pointer to, or the server would lift the program's confinement first. */
static inline bool pointer_is_grabbed(Display *display)
{
    Window unmapped = XCreateWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0,
                                    InputOnly, NULL, 0, NULL);
    int answer = XGrabPointer(display, unmapped, False, 0, GrabModeAsync, GrabModeAsync, unmapped,
                              None, CurrentTime);
    XDestroyWindow(display, unmapped);
    return answer == AlreadyGrabbed;
}

#endif
