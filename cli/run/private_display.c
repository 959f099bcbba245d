#include "private_display.h"

#include "common/commands.h"
#include "common/confine.h"
#include "common/support.h"
#include "launch.h"
#include "private_display_names.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/random.h>
#include <sys/wait.h>
#include <unistd.h>

/* Far from the numbers that other servers choose. */
enum { FIRST_NUMBER = 10000, NUMBERS = 40000, ATTEMPTS = 16, START_PATIENCE_MS = 30000 };

static const char COOKIE_KIND[] = "MIT-MAGIC-COOKIE-1";

static int bind_socket(const char *prefix, int number)
{
    SocketName name = socket_name(prefix, number);
    int descriptor = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (descriptor >= 0 && bind(descriptor, (struct sockaddr *)&name.address, name.size) != 0) {
        close(descriptor);
        return -1;
    }
    return descriptor;
}

/* Holding the doorbell's name keeps other runs off the number. */
static int reserve_number(int *doorbell)
{
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        unsigned chance = 0;
        if (getrandom(&chance, sizeof chance, 0) < 0)
            break;
        int number = FIRST_NUMBER + (int)(chance % NUMBERS);
        int unused = bind_socket(SERVER_SOCKET, number);
        if (unused < 0)
            continue;
        close(unused);
        if ((*doorbell = bind_socket(DOORBELL_SOCKET, number)) >= 0)
            return number;
    }
    return 0;
}

static char *put_field(char *at, const char *bytes, size_t size)
{
    *at++ = 0; /* the high byte of the size */
    *at++ = (char)size;
    return mempcpy(at, bytes, size);
}

/* One entry of an Xauthority file, for any host. It is in memory, and is named through /proc. */
static bool write_authority(PrivateDisplay *display)
{
    char entry[128] = {'\xff', '\xff'}, number[16], self[16] = "";
    display->authority = memfd_create("chalkgl-authority", MFD_CLOEXEC);
    if (display->authority < 0 || getrandom(display->cookie, COOKIE_SIZE, 0) != COOKIE_SIZE ||
        readlink("/proc/self", self, sizeof self - 1) < 0)
        return false;
    snprintf(display->authority_path, sizeof display->authority_path, "/proc/%s/fd/%d", self,
             display->authority);
    char *end = put_field(entry + 2, "", 0);
    end = put_field(end, number, snprintf(number, sizeof number, "%d", display->number));
    end = put_field(end, COOKIE_KIND, strlen(COOKIE_KIND));
    end = put_field(end, display->cookie, COOKIE_SIZE);
    return write(display->authority, entry, end - entry) == end - entry;
}

static void replace_variable(const char *variable, const char *outer, const char *value)
{
    const char *old = getenv(variable);
    if (!old)
        unsetenv(outer);
    else if (!display_is_private()) /* in a run within a run, the outer one has kept it */
        setenv(outer, old, true);
    setenv(variable, value, true);
}

static bool signal_when_called(int descriptor)
{
    return fcntl(descriptor, F_SETOWN, getpid()) == 0 &&
           fcntl(descriptor, F_SETFL, O_NONBLOCK | O_ASYNC) == 0;
}

static bool open_line(PrivateDisplay *display)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0)
        return false;
    display->line = ends[0];
    char number[16];
    snprintf(number, sizeof number, "%d", descriptor_for_program(ends[1]));
    return signal_when_called(display->line) && setenv(DISPLAY_LINE_VARIABLE, number, true) == 0;
}

bool private_display_offer(PrivateDisplay *display)
{
    *display = (PrivateDisplay){.authority = -1, .line = -1};
    display->number = reserve_number(&display->doorbell);
    if (!display->number)
        return false;
    if (!write_authority(display) || listen(display->doorbell, SOMAXCONN) != 0 ||
        !signal_when_called(display->doorbell) ||
        (getenv(CONFINE_VARIABLE) && !open_line(display))) {
        private_display_close(display);
        return false;
    }
    char name[16];
    snprintf(name, sizeof name, ":%d", display->number);
    replace_variable("XAUTHORITY", OUTER_PREFIX "XAUTHORITY", display->authority_path);
    replace_variable("DISPLAY", OUTER_PREFIX "DISPLAY", name);
    setenv(PRIVATE_DISPLAY_VARIABLE, name, true);
    setenv(DORMANT_DISPLAY_VARIABLE, name, true);
    return true;
}

/* Without GLX it loads no driver, and starts sooner. Its keys do not repeat, since that goes by
 * real time. */
static _Noreturn void become_server(const PrivateDisplay *display, pid_t runner, int ready)
{
    char name[16], ready_text[16], authority[32];
    snprintf(name, sizeof name, ":%d", display->number);
    snprintf(ready_text, sizeof ready_text, "%d", fcntl(ready, F_DUPFD, STDERR_FILENO + 1));
    snprintf(authority, sizeof authority, "/proc/self/fd/%d",
             fcntl(display->authority, F_DUPFD, STDERR_FILENO + 1));
    char *arguments[] = {
        "Xvfb",         name,        "-displayfd", ready_text,
        "-auth",        authority,   "-screen",    "0",
        "1920x1080x24", "-dpi",      "96",         "-nolisten",
        "tcp",          "-nolisten", "unix",       display->has_glx ? "+extension" : "-extension",
        "GLX",          "-noreset",  "-nocursor",  "-r",
        "-s",           "0",         NULL};
    int nowhere = open("/dev/null", O_RDWR);
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        dup2(nowhere, stream);
    setpgid(0, 0); /* Ctrl-C is for the program, which may still draw as it ends */
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() == runner)
        execvpe(arguments[0], arguments, (char *[]){NULL});
    _exit(errno == ENOENT ? EXIT_NOT_FOUND : EXIT_SYSTEM);
}

static int end_server(PrivateDisplay *display)
{
    int status = 0;
    if (display->server > 0 && kill(display->server, SIGKILL) == 0)
        TEMP_FAILURE_RETRY(waitpid(display->server, &status, 0));
    display->server = 0;
    return status;
}

static bool read_in_time(int descriptor, char *byte)
{
    struct pollfd end = {.fd = descriptor, .events = POLLIN};
    return TEMP_FAILURE_RETRY(poll(&end, 1, START_PATIENCE_MS)) > 0 &&
           read(descriptor, byte, 1) == 1;
}

/* It writes its number and then a line end, and fails if nobody is left to read that. */
static bool hears_ready(int ready)
{
    char last = 0;
    while (last != '\n' && read_in_time(ready, &last))
        continue;
    return last == '\n';
}

static bool start_server(PrivateDisplay *display)
{
    int ready[2];
    pid_t runner = getpid();
    if (pipe2(ready, O_CLOEXEC) != 0)
        return complain(false, "cannot start Xvfb: %s", strerror(errno));
    if ((display->server = fork()) == 0)
        become_server(display, runner, ready[1]);
    close(ready[1]);
    if (hears_ready(ready[0])) {
        XSetAuthorization((char *)COOKIE_KIND, sizeof COOKIE_KIND - 1, display->cookie,
                          COOKIE_SIZE);
        unsetenv(PRIVATE_DISPLAY_VARIABLE); /* in a run within a run, we would ring our own bell */
        display->connection = XOpenDisplay(NULL);
    }
    close(ready[0]);
    if (display->connection) {
        /* Scripts count from a pointer at the top left, as GLUT's do. */
        XWarpPointer(display->connection, None, DefaultRootWindow(display->connection), 0, 0, 0, 0,
                     0, 0);
        XAutoRepeatOff(display->connection);
        XSync(display->connection, False);
        return true;
    }
    int status = end_server(display);
    bool is_missing = WIFEXITED(status) && WEXITSTATUS(status) == EXIT_NOT_FOUND;
    return complain(false, "the program needs an X server, and Xvfb %s",
                    is_missing ? "is missing; install the package xvfb"
                               : "would not start; it needs the packages xkb-data and "
                                 "x11-xkb-utils, and to write in /tmp");
}

/* Anyone on the machine can reach an abstract socket. */
static bool read_request(int caller, char *wants_glx)
{
    struct ucred peer;
    return getsockopt(caller, SOL_SOCKET, SO_PEERCRED, &peer, &(socklen_t){sizeof peer}) == 0 &&
           (peer.uid == geteuid() || geteuid() == 0) && read_in_time(caller, wants_glx);
}

static bool start_if_needed(PrivateDisplay *display, bool wants_glx)
{
    if (!display->connection && !display->has_failed) {
        display->has_glx = wants_glx;
        display->has_failed = !start_server(display);
    }
    return display->connection != NULL;
}

/* False when there is no request. */
static bool serve_line(PrivateDisplay *display)
{
    LineRequest request;
    struct msghdr *message = line_request_prepare(&request);
    if (recvmsg(display->line, message, MSG_CMSG_CLOEXEC) <= 0)
        return false;
    const struct cmsghdr *header = CMSG_FIRSTHDR(message);
    int sockets[LINE_SOCKETS];
    size_t size = header && header->cmsg_type == SCM_RIGHTS ? header->cmsg_len - CMSG_LEN(0) : 0;
    size = size < sizeof sockets ? size : sizeof sockets;
    memcpy(sockets, request.control + CMSG_LEN(0), size);
    SocketName server = socket_name(SERVER_SOCKET, display->number);
    if (size == sizeof sockets && start_if_needed(display, request.wants_glx) &&
        connect(sockets[LINE_CLIENT], (struct sockaddr *)&server.address, server.size) == 0)
        send(sockets[LINE_ANSWER], "", 1, MSG_NOSIGNAL | MSG_DONTWAIT);
    for (size_t i = 0; i < size / sizeof *sockets; i++)
        close(sockets[i]);
    return true;
}

void private_display_serve(PrivateDisplay *display)
{
    if (!display->number)
        return;
    for (int caller; (caller = accept4(display->doorbell, NULL, NULL, SOCK_CLOEXEC)) >= 0;
         close(caller)) {
        char wants_glx;
        if (read_request(caller, &wants_glx) && start_if_needed(display, wants_glx))
            send(caller, "", 1, MSG_NOSIGNAL);
    }
    while (display->line >= 0 && serve_line(display))
        continue;
}

void private_display_close(PrivateDisplay *display)
{
    if (!display->number)
        return;
    close(display->doorbell);
    if (display->authority >= 0)
        close(display->authority);
    if (display->line >= 0)
        close(display->line);
    end_server(display); /* it has no file to tidy away, and our connection ends with us */
    display->number = 0;
}
