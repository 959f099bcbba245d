#include "winsys/x11/connection.h"

#include "support/memory.h"
#include "winsys/handle.h"
#include "winsys/x11/late_put.h"

#include <stdlib.h>

static XConnection *connections;
static atomic_uint exposures;

Display *x_absent_display(void)
{
    static Display absent;
    return &absent;
}

/* The lists are locked. */
static XConnection **link_to(const Display *display)
{
    XConnection **link = &connections;
    while (*link && (*link)->display != display)
        link = &(*link)->next;
    return link;
}

XConnection *x_connection_if_known(const Display *display)
{
    winsys_lock();
    XConnection *connection = *link_to(display);
    winsys_unlock();
    return connection;
}

unsigned x_exposure_count(void)
{
    return exposures;
}

static Bool count_exposure(Display *display, XEvent *event, xEvent *wire)
{
    exposures++;
    return _XWireToEvent(display, event, wire);
}

static bool start_counting_exposures(Display *display)
{
    LockDisplay(display);
    bool is_free = display->event_vec[Expose] == _XWireToEvent;
    if (is_free)
        display->event_vec[Expose] = count_exposure;
    UnlockDisplay(display);
    return is_free;
}

bool x_connection_hears_exposures(const XConnection *connection)
{
    /* Xlib numbers the events that it queues from 1. */
    return connection->counts_exposures &&
           __atomic_load_n(&connection->display->next_event_serial_num, __ATOMIC_RELAXED) > 1;
}

/* XCloseDisplay has just synchronised. The server frees our resources. */
static int forget_display(Display *display, XExtCodes *codes)
{
    (void)codes;
    winsys_lock();
    XConnection **link = link_to(display), *connection = *link;
    if (connection)
        *link = connection->next;
    winsys_unlock();
    if (!connection)
        return 0;
    x_traps_abandon(display);
    late_put_disconnect(connection);
    connection->display = NULL;
    if (connection->close_glx)
        connection->close_glx(connection, display);
    x_connection_release(connection);
    return 0;
}

XConnection *x_connection(Display *display)
{
    XConnection *known = x_connection_if_known(display);
    if (known || !display || display == x_absent_display())
        return known;
    XConnection *fresh = memory_zeroed(sizeof *fresh);
    XExtCodes *codes = fresh ? XAddExtension(display) : NULL;
    if (!codes) {
        free(fresh);
        return NULL;
    }
    XESetCloseDisplay(display, codes->extension, forget_display);
    fresh->display = display;
    fresh->codes = codes;
    fresh->references = 1;
    fresh->counts_exposures = start_counting_exposures(display);

    winsys_lock();
    XConnection **link = link_to(display);
    if (*link)
        free(fresh); /* another thread was first */
    else
        *link = fresh;
    known = *link;
    winsys_unlock();
    return known;
}

XConnection *x_connection_retain(XConnection *connection)
{
    connection->references++;
    return connection;
}

void x_connection_release(XConnection *connection)
{
    if (connection && --connection->references == 0)
        free(connection);
}

int x_true_color_visuals(Screen *screen, int depth, Visual **visuals, int most)
{
    Visual *usual = DefaultVisualOfScreen(screen);
    int count = 0;
    if (usual->class == TrueColor && depth == DefaultDepthOfScreen(screen))
        visuals[count++] = usual;
    for (const Depth *group = screen->depths; group < screen->depths + screen->ndepths; group++)
        for (int i = 0; group->depth == depth && i < group->nvisuals && count < most; i++)
            if (group->visuals[i].class == TrueColor && &group->visuals[i] != usual &&
                (count == 0 || group->visuals[i].red_mask == visuals[0]->red_mask))
                visuals[count++] = &group->visuals[i];
    return count;
}

Visual *x_true_color_visual(Screen *screen, int depth)
{
    Visual *visual;
    return x_true_color_visuals(screen, depth, &visual, 1) ? visual : NULL;
}

int x_preferred_depth(Screen *screen)
{
    const int depths[] = {DefaultDepthOfScreen(screen), 24, 30, 16, 15, 32};
    for (size_t i = 0; i < COUNT_OF(depths); i++)
        if (x_true_color_visual(screen, depths[i]))
            return depths[i];
    return 0;
}
