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

static bool hears_answer(int from)
{
    char answer, *dormant = getenv(DORMANT_DISPLAY_VARIABLE);
    bool has_started = TEMP_FAILURE_RETRY(read(from, &answer, 1)) == 1;
    if (has_started && dormant)
        *dormant = '\0'; /* setenv is not safe among threads */
    return has_started;
}

static bool have_server_started(long number, char wants_glx)
{
    SocketName name = socket_name(DOORBELL_SOCKET, number);
    int bell = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (bell < 0)
        return false;
    bool has_started = connect_for_real(bell, (struct sockaddr *)&name.address, name.size) == 0 &&
                       send(bell, &wants_glx, 1, MSG_NOSIGNAL) == 1 && hears_answer(bell);
    close(bell);
    return has_started;
}

static bool have_runner_connect(int line, int client, char wants_glx)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return false;
    const int sockets[LINE_SOCKETS] = {[LINE_ANSWER] = ends[1], [LINE_CLIENT] = client};
    const struct cmsghdr header = {CMSG_LEN(sizeof sockets), SOL_SOCKET, SCM_RIGHTS};
    LineRequest request;
    struct msghdr *message = line_request_prepare(&request);
    request.wants_glx = wants_glx;
    memcpy(request.control, &header, sizeof header);
    memcpy(request.control + CMSG_LEN(0), sockets, sizeof sockets);
    bool is_sent = TEMP_FAILURE_RETRY(sendmsg(line, message, MSG_NOSIGNAL)) == 1;
    close(ends[1]);
    bool is_connected = is_sent && hears_answer(ends[0]);
    close(ends[0]);
    return is_connected;
}

EXPORTED int connect(int descriptor, __CONST_SOCKADDR_ARG target, socklen_t size)
{
    const struct sockaddr *address;
    memcpy(&address, &target, sizeof(void *)); /* glibc's type is a union of pointers */
    const char *display = getenv(PRIVATE_DISPLAY_VARIABLE), *line = getenv(DISPLAY_LINE_VARIABLE);
    long number = display && *display ? strtol(display + 1, NULL, 10) : 0;
    SocketName server = socket_name(SERVER_SOCKET, number);
    if (!number || !address || size != server.size || memcmp(address, &server.address, size) != 0)
        return connect_for_real(descriptor, address, size);
    /* Without the server's GLX, Qt turns to EGL, where PyOpenGL and GLEW find no context. */
    char wants_glx = program_uses_qt();
    if (line && have_runner_connect((int)strtol(line, NULL, 10), descriptor, wants_glx))
        return 0;
    if (!line && have_server_started(number, wants_glx))
        return connect_for_real(descriptor, address, size);
    errno = EACCES; /* after most errors, XCB would go on to try TCP */
    return -1;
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
