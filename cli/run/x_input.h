/* Plays a script's events on the private display through XTest, so that any toolkit hears them and
 * polling the keyboard or the pointer agrees. */
#ifndef X_INPUT_H
#define X_INPUT_H

#include "capture_hooks.h"

#include <X11/Xlib.h>

enum { KEY_CODES = 256 };

/* Zeroed at first. */
typedef struct {
    Display *display;
    Window window, focused;
    bool is_down[KEY_CODES];
    bool is_borrowed[KEY_CODES]; /* a modifier that is down only for a prefix such as ctrl+ */
    int64_t last_change[KEY_CODES];
    int spares_used;
    int x, y;             /* the script's pointer */
    int left_x, left_y;   /* where the last move left the real one */
    int heard_x, heard_y; /* and where the program heard that it was */
} XInput;

/* When it returns, the server has sent the events. Gives NULL, or why that cannot be done. */
const char *x_input_play(XInput *input, Display *display, Window window, const InputEvent *event);

#endif
