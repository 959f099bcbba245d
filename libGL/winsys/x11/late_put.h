/* A program may call glFlush after every pixel, and then block in scanf. Such flushes are gathered
 * and sent a few milliseconds late by a thread of ours, which lives only while there is work. It
 * has its own connection, so that it never takes an event from under the program.
 *
 * The program may have grabbed the server, which stalls that connection. So drawing never waits for
 * the thread. A put that is on its way is called off by freeing the GC that it names. */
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
    GC gc; /* made on the program's connection */
    Rect area, area_in_flight;
    atomic_bool is_queued, is_in_flight;
} LatePut;

/* Between these the thread reads no buffer. */
void late_put_lock(void);
void late_put_unlock(void);

/* Starts the thread if there is none, and tells whether it is ready. If so, the put has its GC. */
bool late_put_prepare(LatePut *put);

/* With the lock held. False if it cannot be done late. */
bool late_put_add(LatePut *put, Rect area);

/* Gives the area that may not have arrived yet. */
Rect late_put_cancel(LatePut *put);

void late_put_free_gc(LatePut *put);

/* The program is closing its own connection. */
void late_put_disconnect(XConnection *connection);

#endif
