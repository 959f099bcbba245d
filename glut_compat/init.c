/* Starting and stopping: glutInit's arguments, and the choice of a back end. */
#include "core.h"
#include "menus/menus.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* What a command line asks for that has to wait until the screen is known. */
typedef struct {
    const char *display, *geometry;
} Arguments;

static bool take_flag(const char *word)
{
    Options *options = &toolkit.options;
    if (!strcmp(word, "-direct"))
        options->direct_rendering = GLUT_FORCE_DIRECT_CONTEXT;
    else if (!strcmp(word, "-indirect"))
        options->direct_rendering = GLUT_FORCE_INDIRECT_CONTEXT;
    else if (!strcmp(word, "-iconic"))
        options->iconic = true;
    else if (!strcmp(word, "-gldebug"))
        options->report_gl_errors = true;
    else if (!strcmp(word, "-sync"))
        options->synchronous = true;
    else
        return false;
    return true;
}

/* Removes GLUT's own arguments from the program's. */
static Arguments take_arguments(int *count, char **words)
{
    Arguments taken = {0};
    int kept = 1, i = 1;
    for (; i < *count && words[i]; i++) {
        const char **value = !strcmp(words[i], "-display")    ? &taken.display
                             : !strcmp(words[i], "-geometry") ? &taken.geometry
                                                              : NULL;
        if (value && (i + 1 == *count || !words[i + 1]))
            report_fatal("the argument %s must be followed by a value", words[i]);
        if (value)
            *value = words[++i];
        else if (!take_flag(words[i]))
            words[kept++] = words[i];
    }
    if (kept < i) {
        words[kept] = NULL;
        *count = kept;
    }
    return taken;
}

static int read_coordinate(const char **text)
{
    char *end;
    long value = strtol(*text, &end, 10);
    *text = end;
    return value > INT_MAX ? INT_MAX : value < INT_MIN ? INT_MIN : (int)value;
}

static bool read_size(const char **text, int *width, int *height)
{
    if (**text < '0' || **text > '9')
        return false;
    int first = read_coordinate(text);
    if (**text != 'x' && **text != 'X')
        return false;
    ++*text;
    *width = first;
    *height = read_coordinate(text);
    return true;
}

/* An offset that starts with a minus is from the far edge of the screen. */
static void read_offset(const char **text, int screen_side, int window_side, int *offset)
{
    char sign = **text;
    if (sign != '+' && sign != '-')
        return;
    ++*text;
    int distance = clamp_int(read_coordinate(text), -WINDOW_SIDE_LIMIT, WINDOW_SIDE_LIMIT);
    int room = screen_side - clamp_int(window_side, 0, WINDOW_SIDE_LIMIT);
    *offset = sign == '+' ? distance : room - distance;
}

/* X's notation: [=][WIDTHxHEIGHT][{+-}X{+-}Y] */
static void apply_geometry(const char *text)
{
    Options *options = &toolkit.options;
    text += *text == '=';
    read_size(&text, &options->width, &options->height);
    read_offset(&text, toolkit.screen_width, options->width, &options->x);
    read_offset(&text, toolkit.screen_height, options->height, &options->y);
}

static void read_forced_size(void)
{
    const char *setting = getenv("CHALKGL_SIZE"), *text = setting;
    if (!setting || !*setting)
        return;
    int width, height;
    if (!read_size(&text, &width, &height) || width < 1 || height < 1) {
        report_warning("CHALKGL_SIZE is ignored: \"%.40s\" is not a size such as 640x480", setting);
    } else if (!size_is_refused("CHALKGL_SIZE", width, height)) {
        toolkit.forced_width = width;
        toolkit.forced_height = height;
    }
}

static void choose_backend(const char *display)
{
    void (*leave_private_display)(void);
    *(void **)&leave_private_display = dlsym(RTLD_DEFAULT, "chalkgl_leave_private_display");
    if (leave_private_display)
        leave_private_display();
    const char *headless = getenv("CHALKGL_HEADLESS");
    bool asked = toolkit.chalk && headless && *headless && strcmp(headless, "0") != 0;
    if (!display)
        display = getenv("DISPLAY");
    bool named = display && *display;
    if (!asked && named)
        toolkit.backend = x11_connect(display);
    if (toolkit.backend)
        return;

    char cause[128] = "there is no display";
    if (named)
        snprintf(cause, sizeof cause, "cannot open the display \"%.80s\"", display);
    if (!toolkit.chalk)
        report_fatal("%s, and only ChalkGL's libGL can draw without one", cause);
    if (!asked && !toolkit.capture)
        report_warning("%s, so running headless; for the picture, use: "
                       "chalkgl run --screenshot FILE.png PROGRAM",
                       cause);
    toolkit.backend = headless_connect();
}

static void wait_for_events(int64_t nanoseconds)
{
    if (toolkit.backend)
        toolkit.backend->wait_for_events(nanoseconds);
}

static bool has_windows(void)
{
    return toolkit.windows;
}

static const CaptureHooks *find_capture(void)
{
    const CaptureHooks *(*get_hooks)(void);
    *(void **)&get_hooks = dlsym(RTLD_DEFAULT, "chalkgl_capture_hooks");
    return get_hooks ? get_hooks() : NULL;
}

static void start(const char *display)
{
    elapsed_milliseconds();
    snprintf(toolkit.program_name, sizeof toolkit.program_name, "%s",
             program_invocation_short_name);
    read_forced_size();
    toolkit.chalk = chalkgl_find_api();
    toolkit.capture = toolkit.chalk ? find_capture() : NULL;
    choose_backend(display);
    static bool hears_exit;
    if (!hears_exit)
        hears_exit = atexit(windows_report_exit) == 0;
    if (toolkit.capture) {
        static GlutControls controls = {false,        has_windows,  picture_size,
                                        picture_read, inject_event, wait_for_events};
        controls.headless = !toolkit.backend->disconnect;
        toolkit.capture->attach(&controls);
    }
}

void ensure_initialised(void)
{
    if (!toolkit.backend)
        start(NULL);
}

void glutInit(int *pargc, char **argv)
{
    Arguments arguments = pargc && argv ? take_arguments(pargc, argv) : (Arguments){0};
    if (!toolkit.backend)
        start(arguments.display);
    if (arguments.geometry)
        apply_geometry(arguments.geometry);
}

void shut_down(void)
{
    for (GlutWindow *window = toolkit.windows; window; window = window->next)
        window_doom(window);
    windows_sweep();
    menus_destroy_all();
    timers_clear();
    if (toolkit.backend && toolkit.backend->disconnect)
        toolkit.backend->disconnect();
    toolkit_reset();
}

void glutExit(void)
{
    if (toolkit.dispatch_depth == 0) {
        shut_down();
        return;
    }
    /* The loop that is calling us still needs the state, and shuts down when it ends. */
    toolkit.options.action_on_close = GLUT_ACTION_GLUTMAINLOOP_RETURNS;
    toolkit.leaving = true;
}

void glutInitWindowPosition(int x, int y)
{
    toolkit.options.x = x;
    toolkit.options.y = y;
}

void glutInitWindowSize(int width, int height)
{
    toolkit.options.width = width;
    toolkit.options.height = height;
}

void glutInitContextVersion(int majorVersion, int minorVersion)
{
    toolkit.options.major_version = majorVersion;
    toolkit.options.minor_version = minorVersion;
}

void glutInitContextFlags(int flags)
{
    toolkit.options.context_flags = flags;
}

void glutInitContextProfile(int profile)
{
    toolkit.options.context_profile = profile;
}
