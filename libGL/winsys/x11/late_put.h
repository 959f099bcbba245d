/* A program may call glFlush after every pixel, and then block in scanf. Such flushes are gathered
 * and sent a few milliseconds late by a thread of ours. It has its own connection to the server,
 * since the program's may not be safe for threads, and it lives only while there is work. */
#ifndef WINSYS_X11_LATE_PUT_H
#define WINSYS_X11_LATE_PUT_H

#include "support/clock.h"
#include "winsys/x11/buffer.h"

enum { LATE_PUT_DELAY = 8 * MILLISECOND };

/* Its owner keeps the buffer alive, and cancels before changing anything but the area. */
typedef struct LatePut {
    struct LatePut *next;
    XBuffer *buffer;
    Drawable drawable;
    int drawable_height;
    Rect area;
    atomic_bool is_queued;
} LatePut;

/* Between these the thread reads no buffer. */
void late_put_lock(void);
void late_put_unlock(void);

/* Opens the second connection, if that has not been tried. */
void late_put_prepare(XConnection *connection);

/* With the lock held. False if it cannot be done late. */
bool late_put_add(LatePut *put, Rect area);

/* Gives the area that had not been sent yet. */
Rect late_put_cancel(LatePut *put);

/* The program is closing its own connection. */
void late_put_disconnect(XConnection *connection);

#endif
