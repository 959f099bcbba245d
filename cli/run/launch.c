#include "launch.h"

#include "cc/languages.h"
#include "channel.h"
#include "common/commands.h"
#include "common/confine.h"
#include "common/files.h"
#include "common/locations.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void set_owned(const char *variable, char *value)
{
    if (setenv(variable, value, true) != 0)
        must_have(NULL);
    free(value);
}

static void prepend(const char *variable, const char *item)
{
    const char *old = getenv(variable);
    set_owned(variable, old && *old ? string_format("%s:%s", item, old) : string_copy(item));
}

static bool preload(const char *name)
{
    char *path = path_join(location_of_libraries(), name);
    bool exists = is_file(path);
    if (!exists)
        complain(EXIT_SYSTEM, "%s is missing; build or install ChalkGL again", path);
    /* LD_PRELOAD is split at spaces, but a bare name is looked up in LD_LIBRARY_PATH. */
    prepend("LD_PRELOAD", strchr(path, ' ') ? name : path);
    free(path);
    return exists;
}

/* The path serves programs that dlopen by name; preloading serves those with an RPATH. */
static int use_our_libraries(bool captured)
{
    if (strpbrk(location_of_libraries(), ":;"))
        return complain(EXIT_SYSTEM,
                        "the loader cannot use a folder with ':' or ';' in its name: %s",
                        location_of_libraries());
    prepend("LD_LIBRARY_PATH", location_of_libraries());
    prepend("ASAN_OPTIONS", "verify_asan_link_order=0");
    bool found = preload("libGL.so.1") && preload("libGLU.so.1") && preload("libglut.so.3") &&
                 preload("libchalkgl-run.so") && (!captured || preload("libchalkgl-capture.so"));
    return found ? EXIT_OK : EXIT_SYSTEM;
}

/* On a Wayland desktop, toolkits choose Wayland and EGL by these. ChalkGL is reached through
 * XWayland. A choice that does not name Wayland is the user's, and stands. */
static void steer_away_from_wayland(void)
{
    static const char *const choices[][2] = {
        {"XDG_SESSION_TYPE", "x11"},
        {"SDL_VIDEODRIVER", "x11"},
        {"SDL_VIDEO_DRIVER", "x11"},
        {"QT_QPA_PLATFORM", "xcb"},
        {"GDK_BACKEND", "x11"},
        {"WINIT_UNIX_BACKEND", "x11"},
        {"EGL_PLATFORM", "x11"},
        {"PYOPENGL_PLATFORM", "glx"},
        {"PYGLFW_LIBRARY_VARIANT", "x11"},
    };
    const char *session = getenv("XDG_SESSION_TYPE");
    bool is_wayland = getenv("WAYLAND_DISPLAY") || (session && strcasestr(session, "wayland"));
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        const char *value = getenv(choices[i][0]);
        if (value ? strcasestr(value, "wayland") != NULL : is_wayland)
            setenv(choices[i][0], choices[i][1], true);
    }
    unsetenv("WAYLAND_DISPLAY");
    unsetenv("WAYLAND_SOCKET");
}

int launch_prepare(const RunOptions *options)
{
    unsetenv(CHANNEL_VARIABLE);
    setenv("CHALKGL_EXPLAIN", options->explain ? options->explain : "1", options->explain != NULL);
    if (options->headless) {
        setenv("CHALKGL_HEADLESS", "1", true);
        unsetenv("DISPLAY");
    }
    if (options->strict)
        unsetenv("CHALKGL_LENIENT");
    else
        setenv("CHALKGL_LENIENT", "1", true);
    steer_away_from_wayland();
    if (options->width)
        set_owned("CHALKGL_SIZE", string_format("%dx%d", options->width, options->height));
    if (options->inspect) {
        set_owned("CHALKGL_INSPECT", path_absolute(options->inspect));
        set_owned("CHALKGL_INSPECT_FRAME",
                  string_format("%ld", options->frames ? options->frames : 1));
    }
    if (run_is_captured(options)) {
        setenv("TZ", "UTC0", false);            /* a clock face shows one time on every machine */
        setenv("PYTHONUNBUFFERED", "1", false); /* C's exit() does not flush Python's output */
    }
    return use_our_libraries(run_is_captured(options));
}

int descriptor_for_program(int descriptor)
{
    enum { FIRST_FREE_DESCRIPTOR = 100 };
    int moved = descriptor < 0 ? -1 : fcntl(descriptor, F_DUPFD, FIRST_FREE_DESCRIPTOR);
    if (moved < 0)
        return descriptor < 0 || fcntl(descriptor, F_SETFD, 0) != 0 ? -1 : descriptor;
    close(descriptor);
    return moved;
}

int launch(char **program)
{
    Problem problem;
    if (!confine_self_if_asked(&problem))
        return complain(EXIT_SYSTEM, "%s", problem.text);
    execvp(program[0], program);
    int error = errno;
    if (error == ENOENT && !strchr(program[0], '/') && is_file(program[0])) {
        /* Students coming from Windows leave out the "./". */
        char *here = string_format("./%s", program[0]);
        execv(here, program);
        error = errno;
        free(here);
    }
    bool is_source = has_extension(program[0], SOURCE_EXTENSIONS);
    return complain(error == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_EXECUTE, "cannot run %s: %s%s",
                    program[0], strerror(error),
                    is_source ? "; compile it first, with 'chalkgl cc'" : "");
}
