/* GLUT's portable core: its state, and what its files and the back ends call in one another. */
#ifndef CORE_H
#define CORE_H

#include "capture_hooks.h"

#include <GL/chalkgl.h>
#include <GL/freeglut.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

enum { WINDOW_SIDE_LIMIT = 16384, DEFAULT_WINDOW_SIDE = 300 };

typedef struct {
    int x, y, width, height;
} Rect;

static inline bool rect_contains(Rect rect, int x, int y)
{
    return x >= rect.x && y >= rect.y && x - rect.x < rect.width && y - rect.y < rect.height;
}

static inline int clamp_int(int value, int low, int high)
{
    return value < low ? low : value > high ? high : value;
}

static inline GLint gl_integer(GLenum name)
{
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

/* A function of the program's. Those set through a glut*Ucall take `data` as a last argument. */
typedef struct {
    void (*function)(void);
    bool takes_data;
    void *data;
} Callback;

#define PLAIN_CALLBACK(function) ((Callback){(void (*)(void))(function), false, NULL})
#define DATA_CALLBACK(function, data) ((Callback){(void (*)(void))(function), true, data})

typedef enum {
    ON_DISPLAY,
    ON_OVERLAY_DISPLAY,
    ON_RESHAPE,
    ON_POSITION,
    ON_VISIBILITY,
    ON_WINDOW_STATUS,
    ON_KEYBOARD,
    ON_KEYBOARD_UP,
    ON_SPECIAL,
    ON_SPECIAL_UP,
    ON_MOUSE,
    ON_WHEEL,
    ON_MOTION,
    ON_PASSIVE_MOTION,
    ON_ENTRY,
    ON_MULTI_ENTRY,
    ON_MULTI_BUTTON,
    ON_MULTI_MOTION,
    ON_MULTI_PASSIVE,
    ON_INIT_CONTEXT,
    ON_CLOSE,
    ON_NEVER, /* for devices that are absent */
    WINDOW_CALLBACK_COUNT
} WindowCallback;

/* Changes to a window wait for the main loop, as GLUT specifies. */
enum {
    REQUEST_MOVE = 1,
    REQUEST_RESIZE = 2,
    REQUEST_RAISE = 4,
    REQUEST_LOWER = 8,
    REQUEST_SHOW = 16,
    REQUEST_HIDE = 32,
    REQUEST_ICONIFY = 64,
    REQUEST_FULL_SCREEN = 128, /* enter or leave, as `full_screen` says */
};

typedef struct {
    ChalkglContext *context; /* NULL when the window has no overlay */
    ChalkglSurface *surface;
    ChalkglFormat format;
    bool shown, in_use, redisplay, damaged;
    bool is_new; /* its first exposure is still to come */
} Overlay;

enum { NO_STATUS = -1 };
enum { INPUT_POSITION, INPUT_NORMAL, INPUT_TEXCOORD, SHAPE_INPUT_COUNT };

typedef struct GlutWindow GlutWindow;
struct GlutWindow {
    int id;
    GlutWindow *parent;
    GlutWindow *next; /* in a list of all windows, each followed by its descendants */

    Rect area;     /* within the parent or the screen */
    Rect reported; /* what the program was last told */
    Rect wanted;   /* for REQUEST_MOVE and REQUEST_RESIZE */
    Rect windowed; /* to go back to from full screen */
    unsigned requests;
    long stacking; /* the highest of siblings is on top */

    bool announced; /* the first reshape has been delivered */
    bool started;   /* and the context callback too */
    bool mapped;
    bool visible;
    int status;                     /* as last reported, or NO_STATUS */
    bool has_pointer, told_entered; /* the truth, and what the entry callback last heard */
    bool full_screen;
    bool redisplay, damaged, swapped;
    bool recoloured; /* a palette has changed since the picture was last sent */
    bool close_reported;
    bool doomed; /* destroyed, but kept until no callback is running */

    ChalkglFormat format;
    int format_id;
    ChalkglSurface *surface; /* NULL on another libGL */
    void *context;           /* windows made with GLUT_USE_CURRENT_CONTEXT have the same one */
    bool is_core;            /* its context lacks the classic calls */
    void *native;            /* the back end's */
    Overlay overlay;

    Callback callbacks[WINDOW_CALLBACK_COUNT];
    int menus[BUTTON_COUNT];
    int cursor;
    GLint shape_inputs[SHAPE_INPUT_COUNT]; /* a shader's attributes, or -1 */
    bool ignores_key_repeat;
    void *data;
};

/* A window system. The members marked optional may be NULL. */
typedef struct {
    /* Leaves the window's context current. `window->context` is set when it is to be reused. */
    bool (*open_window)(GlutWindow *window, const char *title);
    void (*close_window)(GlutWindow *window, bool with_context);
    void (*make_current)(GlutWindow *window);
    void (*swap_buffers)(GlutWindow *window);
    bool (*format_possible)(const ChalkglFormat *format);
    void (*apply_requests)(GlutWindow *window, unsigned requests);
    void (*warp_pointer)(GlutWindow *window, int x, int y);
    void (*locate)(const GlutWindow *window, int *x, int *y); /* a top-level one, on the screen */
    void (*process_events)(void);
    bool (*events_are_waiting)(void);
    bool (*wait_for_events)(int64_t nanoseconds); /* false when none can ever come */

    /* Optional. */
    void (*set_title)(GlutWindow *window, const char *title, bool of_icon);
    void (*update_cursor)(GlutWindow *window);
    void (*measure_frame)(const GlutWindow *window, int *border, int *header);
    void (*show_panel)(GlutWindow *owner, int level, Rect on_screen, const uint32_t *pixels);
    void (*hide_panel)(int level);
    void (*release_devices)(void); /* before the program runs, since it may block */
    void (*disconnect)(void);
} Backend;

/* One word of a display string, such as "depth>=16". */
typedef struct {
    uint8_t capability;
    uint8_t orders; /* which of less, equal and greater satisfy it */
    int value;
} Criterion;

enum { MOST_CRITERIA = 32 };

typedef struct {
    Criterion criteria[MOST_CRITERIA];
    int count; /* 0 when the display mode decides */
} DisplayString;

/* What glutInit* and glutSetOption set. */
typedef struct {
    int x, y, width, height;
    int display_mode;
    DisplayString display_string;
    int major_version, minor_version, context_flags, context_profile;
    int action_on_close;
    int rendering_context, direct_rendering;
    int aux_buffers, samples;
    int skip_stale_motion, visualize_normals, stroke_join_dots, allow_negative_position;
    int key_repeat;
    bool iconic, report_gl_errors, synchronous;
} Options;

typedef struct {
    const Backend *backend;      /* NULL before glutInit */
    const ChalkglApi *chalk;     /* NULL on another libGL */
    const CaptureHooks *capture; /* NULL unless `chalkgl run` is capturing */
    Options options;
    char program_name[64];
    int screen_width, screen_height, screen_width_mm, screen_height_mm;
    int forced_width, forced_height; /* CHALKGL_SIZE, or 0 */

    GlutWindow *windows, *current;
    int last_window_id;
    int game_window;
    long top_stacking, bottom_stacking;

    Callback idle, menu_state, menu_status, error, warning;
    int modifiers;
    int dispatch_depth; /* above 0 while callers hold pointers to windows */
    bool leaving, closed_by_user;
} Toolkit;

extern Toolkit toolkit;

/* state.c */
void toolkit_reset(void);
int64_t clock_now(void);
int elapsed_milliseconds(void);
void report_warning(const char *format, ...) __attribute__((format(printf, 1, 2)));
_Noreturn void report_fatal(const char *format, ...) __attribute__((format(printf, 1, 2)));
void explain_mistake(const char *id, const char *message);
void *allocate_or_die(size_t size); /* zeroed */

/* init.c */
void ensure_initialised(void);
void shut_down(void);

/* display_mode.c */
ChalkglFormat format_of_mode(int mode);
bool format_settle(ChalkglFormat *format);

/* versions.c. Calls `create` for the OpenGL that the program asks for, and then for less. */
void *context_of_best_version(const ChalkglFormat *format,
                              void *(*create)(const ChalkglVersion *version, void *data),
                              void *data);
void window_note_version(GlutWindow *window); /* its new context is current */

/* display_string.c. What the display string or mode asks for; false if there is no such format. */
bool format_asked_for(ChalkglFormat *format);

/* windows.c */
GlutWindow *window_by_id(int id);
GlutWindow *window_top_level(GlutWindow *window);
GlutWindow *window_in_use(const char *function); /* NULL, with a warning, when there is none */
bool window_is_within(const GlutWindow *window, const GlutWindow *ancestor);
void window_origin(const GlutWindow *window, int *x, int *y); /* within its top-level window */
void window_select(GlutWindow *window);
int window_create(GlutWindow *parent, Rect area, const char *title, bool full_screen);
void window_doom(GlutWindow *window);
void windows_sweep(void);
void windows_report_exit(void);

/* window_changes.c */
Rect full_screen_area(void);
bool size_is_refused(const char *asker, int width, int height); /* with a warning */
Rect area_within_limits(Rect area);
void window_apply_requests(GlutWindow *window);

/* callbacks.c. window_call makes the window current; `count` is how many arguments follow. */
void callback_call(Callback callback, int count, const int *arguments);
bool window_call(GlutWindow *window, WindowCallback which, int count, ...);

/* events.c: what the back ends report. */
void event_area(GlutWindow *window, Rect area);
void event_announce(GlutWindow *window);
void event_damage(GlutWindow *window, bool by_menu);
void event_entry(GlutWindow *window, int state);
void event_entries_catch_up(void); /* with those that were held back while a menu was open */
void event_input(GlutWindow *window, const InputEvent *event, bool dragging);
void event_observe(GlutWindow *window, InputEvent event, const char *labels);

/* visibility.c */
void event_status(GlutWindow *window, int status);
int status_in_tree(const GlutWindow *window); /* as if top-level windows never overlapped */
void statuses_update(void);                   /* reports those that have changed by that rule */

/* timers.c */
bool timers_run(void);
bool timers_are_set(void);
int64_t timers_wait(void); /* nanoseconds until the next, or WAIT_FOREVER */
void timers_clear(void);
bool timers_outlive_windows(void); /* one that was set while there was a window is pending */

/* overlay.c */
void overlay_resize(GlutWindow *window);
void overlay_remove(GlutWindow *window);

/* injection.c */
const char *inject_event(const InputEvent *event, const char *labels);
void inject_warp(GlutWindow *window, int x, int y);

/* picture.c */
bool picture_size(int *width, int *height);
void picture_read(uint32_t *pixels, int width, int height);

/* The back ends. Each fills in the screen's size. */
const Backend *x11_connect(const char *display_name); /* NULL on failure */
const Backend *headless_connect(void);

#endif
