/* How libglut and the library that `chalkgl run` preloads work together. Both ship as one release,
 * so this is not a public interface. */
#ifndef CAPTURE_HOOKS_H
#define CAPTURE_HOOKS_H

#include <stdbool.h>
#include <stdint.h>

enum { NS_PER_MS = 1000000, NS_PER_SECOND = 1000000000, WAIT_FOREVER = -1 };

typedef enum {
    INPUT_KEY,     /* `code` is a Latin-1 character */
    INPUT_SPECIAL, /* `code` is a GLUT_KEY_* */
    INPUT_BUTTON,  /* `code` is GLUT's number for the button; the wheel is 3 and 4 */
    INPUT_MOTION,
    INPUT_MENU,   /* an entry, chosen by its labels */
    INPUT_RESIZE, /* `x` and `y` are the size */
    INPUT_CLOSE,
} InputKind;

enum { BUTTON_WHEEL_UP = 3, BUTTON_WHEEL_DOWN = 4, BUTTON_COUNT = 16 };

/* Something that a user does. */
typedef struct {
    InputKind kind;
    int window; /* whose coordinates x and y are; 0 stands for the first */
    int code;
    bool down;
    int modifiers; /* GLUT_ACTIVE_* */
    int x, y;
} InputEvent;

/* What libglut offers. */
typedef struct {
    bool headless;
    bool (*has_windows)(void);
    bool (*picture_size)(int *width, int *height); /* false when there is no window */
    void (*read_picture)(uint32_t *pixels, int width, int height);

    /* Only motion events move the pointer; the others happen where it is. Gives NULL, or why the
     * event cannot happen. */
    const char *(*inject)(const InputEvent *event, const char *labels);
    void (*wait_for_events)(int64_t nanoseconds);
} GlutControls;

/* What libglut calls. Any of these may end the program. */
typedef struct {
    void (*attach)(const GlutControls *controls);
    void (*begin_turn)(bool windows_changing); /* of the main loop */
    void (*before_callback)(void);
    void (*end_frame)(bool in_callback);
    void (*after_animation)(void); /* an idle or timer callback asked for no redisplay */
    void (*rest)(int64_t nanoseconds_to_timer); /* stands in for sleeping */
    void (*before_closing)(void);               /* a top-level window */

    /* `animating` tells whether the program acts on the time between events. */
    void (*observe)(const InputEvent *event, const char *labels, bool animating);
} CaptureHooks;

/* Gives the process back the display that the user has, if any, in place of the private one that
 * `chalkgl run` offers to other toolkits. Like the next, it is looked up at run time. */
void chalkgl_leave_private_display(void);

/* NULL unless this run is being captured. */
const CaptureHooks *chalkgl_capture_hooks(void);

#endif
