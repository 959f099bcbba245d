/* An Xvfb for programs that need a display where there is none. It starts only when one of the
 * program's processes connects, so GLUT and off-screen programs never pay for it. It listens on an
 * abstract socket alone, admits only those who have its cookie, and leaves no file. */
#ifndef PRIVATE_DISPLAY_H
#define PRIVATE_DISPLAY_H

#include <X11/Xlib.h>
#include <stdbool.h>
#include <sys/types.h>

enum { COOKIE_SIZE = 16 };

typedef struct {
    int number; /* 0 if none is on offer */
    int doorbell, authority;
    int line; /* to a confined program, or -1 */
    char cookie[COOKIE_SIZE], authority_path[64];
    pid_t server;
    bool has_glx, has_failed;
    Display *connection; /* ours, once the server runs */
} PrivateDisplay;

/* Points this process's environment at it. SIGIO then tells that it is wanted. False, with nothing
 * changed, if the system will not have it. */
bool private_display_offer(PrivateDisplay *display);

/* Answers those who are waiting for it. */
void private_display_serve(PrivateDisplay *display);

/* Returns when the server has ended. */
void private_display_close(PrivateDisplay *display);

#endif
