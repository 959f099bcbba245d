/* Has the private X server started when the program first connects to it. */
#include "capture_hooks.h"
#include "run/loaded_modules.h"
#include "run/private_display_names.h"

#include <dlfcn.h>
#include <errno.h>
#include <unistd.h>

#define EXPORTED __attribute__((visibility("default")))

static int connect_for_real(int descriptor, const struct sockaddr *address, socklen_t size)
{
    int (*next)(int, const struct sockaddr *, socklen_t);
    *(void **)&next = dlsym(RTLD_NEXT, "connect");
    return next(descriptor, address, size);
}

static bool have_server_started(long number)
{
    SocketName name = socket_name(DOORBELL_SOCKET, number);
    int bell = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    /* Without the server's GLX, Qt turns to EGL, where PyOpenGL and GLEW find no context. */
    char wants_glx = program_uses_qt(), answer;
    bool has_started = bell >= 0 &&
                       connect_for_real(bell, (struct sockaddr *)&name.address, name.size) == 0 &&
                       send(bell, &wants_glx, 1, MSG_NOSIGNAL) == 1 &&
                       TEMP_FAILURE_RETRY(read(bell, &answer, 1)) == 1;
    if (bell >= 0)
        close(bell);
    char *dormant = getenv(DORMANT_DISPLAY_VARIABLE);
    if (has_started && dormant)
        *dormant = '\0'; /* setenv is not safe among threads */
    return has_started;
}

EXPORTED int connect(int descriptor, __CONST_SOCKADDR_ARG target, socklen_t size)
{
    const struct sockaddr *address;
    memcpy(&address, &target, sizeof(void *)); /* glibc's type is a union of pointers */
    const char *display = getenv(PRIVATE_DISPLAY_VARIABLE);
    if (display && *display && address) {
        long number = strtol(display + 1, NULL, 10);
        SocketName server = socket_name(SERVER_SOCKET, number);
        if (size == server.size && memcmp(address, &server.address, size) == 0 &&
            !have_server_started(number)) {
            errno = EACCES; /* after most errors, XCB would go on to try TCP */
            return -1;
        }
    }
    return connect_for_real(descriptor, address, size);
}

static void restore(const char *variable, const char *value)
{
    if (value)
        setenv(variable, value, true);
    else
        unsetenv(variable);
}

EXPORTED void chalkgl_leave_private_display(void)
{
    if (!display_is_private())
        return;
    restore("DISPLAY", getenv(OUTER_PREFIX "DISPLAY"));
    restore("XAUTHORITY", getenv(OUTER_PREFIX "XAUTHORITY"));
}
