#include "x11.h"

Server server;

/* Xlib does this itself from version 1.8. libGL gathers rapid flushes only if it has been done. */
__attribute__((constructor)) static void make_xlib_safe_for_threads(void)
{
    XInitThreads();
}

static void disconnect(void)
{
    XCloseDisplay(server.display);
    server = (Server){0};
}

static void intern_atoms(void)
{
    static const char *const names[ATOM_COUNT] = {
        [ATOM_WM_PROTOCOLS] = "WM_PROTOCOLS",
        [ATOM_WM_DELETE_WINDOW] = "WM_DELETE_WINDOW",
        [ATOM_UTF8_STRING] = "UTF8_STRING",
        [ATOM_NET_WM_NAME] = "_NET_WM_NAME",
        [ATOM_NET_WM_ICON_NAME] = "_NET_WM_ICON_NAME",
        [ATOM_NET_WM_STATE] = "_NET_WM_STATE",
        [ATOM_NET_WM_STATE_FULLSCREEN] = "_NET_WM_STATE_FULLSCREEN",
        [ATOM_NET_WM_PID] = "_NET_WM_PID",
        [ATOM_NET_SUPPORTED] = "_NET_SUPPORTED",
        [ATOM_NET_FRAME_EXTENTS] = "_NET_FRAME_EXTENTS",
        [ATOM_MOTIF_WM_HINTS] = "_MOTIF_WM_HINTS",
    };
    XInternAtoms(server.display, (char **)names, ATOM_COUNT, False, server.atoms);
}

const Backend *x11_connect(const char *display_name)
{
    static const Backend backend = {
        .open_window = x11_open_window,
        .close_window = x11_close_window,
        .make_current = x11_make_current,
        .swap_buffers = x11_swap_buffers,
        .format_possible = x11_format_possible,
        .apply_requests = x11_apply_requests,
        .warp_pointer = x11_warp_pointer,
        .locate = x11_locate,
        .process_events = x11_process_events,
        .events_are_waiting = x11_events_are_waiting,
        .wait_for_events = x11_wait_for_events,
        .set_title = x11_set_title,
        .update_cursor = x11_update_cursor,
        .measure_frame = x11_measure_frame,
        .show_panel = x11_show_panel,
        .hide_panel = x11_hide_panel,
        .release_devices = x11_release_devices,
        .disconnect = disconnect,
    };
    Display *display = XOpenDisplay(display_name);
    if (!display)
        return NULL;
    int screen = DefaultScreen(display);
    server = (Server){.display = display, .screen = screen, .root = RootWindow(display, screen)};
    if (toolkit.options.synchronous)
        XSynchronize(display, True);
    intern_atoms();
    toolkit.screen_width = DisplayWidth(display, screen);
    toolkit.screen_height = DisplayHeight(display, screen);
    toolkit.screen_width_mm = DisplayWidthMM(display, screen);
    toolkit.screen_height_mm = DisplayHeightMM(display, screen);
    return &backend;
}
