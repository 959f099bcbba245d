/* The X windows in which a program without GLUT has shown frames. */
#include "preload.h"
#include "run/loaded_modules.h"
#include "run/private_display_names.h"

#include <X11/Xlibint.h>

enum { MOST_WINDOWS = 64 };

static Display *_Atomic programs_display;
static Window windows[MOST_WINDOWS];
static int window_count;
static bool has_reader_thread;

static int forget_display(Display *display, XExtCodes *codes)
{
    (void)display, (void)codes;
    x_observer_report();
    programs_display = NULL;
    return 0;
}

static void adopt_display(Display *display, Window window)
{
    XExtCodes *codes = XAddExtension(display);
    if (!codes)
        return;
    XESetCloseDisplay(display, codes->extension, forget_display);
    programs_display = display;
    window_count = 0;
    has_reader_thread = program_uses_qt();
    /* What a request of the program's causes, such as the motion after a warp, then reaches it at
     * the same point in every run. */
    if (channel->plays_input && display_is_private())
        XSynchronize(display, True);
    if (display_is_private())
        XSync(display, False);
    if (channel->sends_input)
        x_observer_start(display, window);
}

bool x_windows_add(Display *display, Window window)
{
    if (!programs_display)
        adopt_display(display, window);
    bool is_new = !x_window_number(window) && window_count < MOST_WINDOWS;
    if (is_new)
        windows[window_count++] = window;
    return is_new;
}

/* GLFW and pygame swap once as they make a window. GLFW does so before it maps it. */
bool x_window_may_be_in_making(Display *display, Window window)
{
    XWindowAttributes attributes;
    return program_uses_pygame() || (XGetWindowAttributes(display, window, &attributes) &&
                                     attributes.map_state == IsUnmapped);
}

Display *x_windows_display(void)
{
    return programs_display;
}

bool x_events_come_by_thread(void)
{
    return has_reader_thread;
}

Window x_window_numbered(int number)
{
    return number >= 1 && number <= window_count ? windows[number - 1] : None;
}

int x_window_number(Window window)
{
    for (int i = 0; i < window_count; i++)
        if (windows[i] == window)
            return i + 1;
    return 0;
}
