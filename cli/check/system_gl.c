#include "system_gl.h"

#include "common/commands.h"
#include "common/files.h"
#include "common/locations.h"

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SERVER_START_MS = 60000, SMALLEST_SCREEN = 2048 };

static bool start_server(const Entry *entry, StringList *environment)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return false;
    if (fork() == 0) {
        char *screen = string_format("%dx%dx24", SMALLEST_SCREEN + entry->width,
                                     SMALLEST_SCREEN + entry->height);
        dup2(ends[1], STDOUT_FILENO);
        dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
        /* With only the abstract socket, killing it leaves no file behind. */
        execlp("Xvfb", "Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-nolisten", "unix",
               "-noreset", "-nocursor", "-screen", "0", screen, NULL);
        _exit(EXIT_NOT_FOUND);
    }
    close(ends[1]);
    char number[16] = "";
    struct pollfd ready = {.fd = ends[0], .events = POLLIN};
    if (poll(&ready, 1, SERVER_START_MS) != 1 || read(ends[0], number, sizeof number - 1) <= 0)
        return false;
    list_take(environment, string_format("DISPLAY=:%.*s", (int)strcspn(number, "\n"), number));
    return true;
}

static char *library_path_without_ours(void)
{
    const char *old = getenv("LD_LIBRARY_PATH");
    char *copy = string_copy(old ? old : ""), *rest = copy;
    char *setting = string_copy("LD_LIBRARY_PATH=");
    const char *separator = "";
    for (char *folder; (folder = strsep(&rest, ":"));) {
        if (*folder && !same_file(folder, location_of_libraries())) {
            string_replace(&setting, string_format("%s%s%s", setting, separator, folder));
            separator = ":";
        }
    }
    free(copy);
    return setting;
}

bool system_gl_prepare(const Entry *entry, const char *picture, StringList *environment,
                       Problem *problem)
{
    if (!have_display() && !start_server(entry, environment))
        return problem_set(problem, "--system-gl needs a DISPLAY, or Xvfb (Debian package xvfb)");

    /* LD_PRELOAD cannot name a path with a space, but it can name an open file. */
    char *path = path_join(location_of_libraries(), "libchalkgl-system.so");
    int library = open(path, O_RDONLY);
    if (library < 0)
        problem_set(problem, "%s is missing", path);
    free(path);
    list_take(environment, string_format("LD_PRELOAD=/proc/self/fd/%d", library));
    list_take(environment, library_path_without_ours());
    list_take(environment, string_format(SYSTEM_PICTURE_VARIABLE "=%s", picture));
    list_take(environment, string_format(SYSTEM_FRAMES_VARIABLE "=%ld", entry->frames));
    list_take(environment,
              string_format(SYSTEM_SIZE_VARIABLE "=%dx%d", entry->width, entry->height));
    return library >= 0;
}

void system_gl_allow(Sandbox *sandbox)
{
    sandbox->may_connect = true;
    const char *chosen = getenv("XAUTHORITY"), *home = getenv("HOME");
    char *authority = chosen ? string_copy(chosen) : path_join(home ? home : "/", ".Xauthority");
    if (have_display())
        sandbox_allow_named(sandbox, authority);
    free(authority);
    sandbox_allow_devices(sandbox, "/dev/dri");
    StringList devices = folder_names("/dev");
    for (size_t i = 0; i < devices.count; i++) {
        char *path = path_join("/dev", devices.items[i]);
        if (starts_with(devices.items[i], "nvidia") || strcmp(devices.items[i], "dxg") == 0)
            sandbox_allow_devices(sandbox, path);
        free(path);
    }
    list_free(&devices);
}
