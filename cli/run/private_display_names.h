/* How a program's processes find the private display of `chalkgl run`. */
#ifndef PRIVATE_DISPLAY_NAMES_H
#define PRIVATE_DISPLAY_NAMES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>

/* Its name, as in DISPLAY. A process empties the second when it has had the server started. */
#define PRIVATE_DISPLAY_VARIABLE "CHALKGL_PRIVATE_DISPLAY"
#define DORMANT_DISPLAY_VARIABLE "CHALKGL_DORMANT_DISPLAY"

/* Put before DISPLAY and XAUTHORITY, for the values that the user had. */
#define OUTER_PREFIX "CHALKGL_OUTER_"

/* Abstract sockets, each followed by the display's number. A byte sent to the first asks for the
 * server, with GLX unless it is 0. A byte comes back once the server listens on the second. */
#define DOORBELL_SOCKET "chalkgl-display-"
#define SERVER_SOCKET "/tmp/.X11-unix/X"

typedef struct {
    struct sockaddr_un address;
    socklen_t size;
} SocketName;

static inline SocketName socket_name(const char *prefix, long number)
{
    SocketName name = {.address.sun_family = AF_UNIX};
    int length = snprintf(name.address.sun_path + 1, sizeof name.address.sun_path - 1, "%s%ld",
                          prefix, number);
    name.size = offsetof(struct sockaddr_un, sun_path) + 1 + length;
    return name;
}

/* A confined program may connect to nothing. It inherits a socket to the runner, whose number this
 * holds, and sends there the doorbell's byte with two descriptors: a socket for the answer, and the
 * one that the runner is to connect to the server. */
#define DISPLAY_LINE_VARIABLE "CHALKGL_DISPLAY_LINE"

enum { LINE_ANSWER, LINE_CLIENT, LINE_SOCKETS };

typedef struct {
    char wants_glx;
    struct iovec data;
    struct msghdr message;
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(LINE_SOCKETS * sizeof(int))];
} LineRequest;

static inline struct msghdr *line_request_prepare(LineRequest *request)
{
    *request = (LineRequest){.data = {&request->wants_glx, 1},
                             .message = {.msg_iov = &request->data,
                                         .msg_iovlen = 1,
                                         .msg_control = request->control,
                                         .msg_controllen = sizeof request->control}};
    return &request->message;
}

static inline bool display_is_private(void)
{
    const char *name = getenv("DISPLAY"), *private_name = getenv(PRIVATE_DISPLAY_VARIABLE);
    return name && private_name && strcmp(name, private_name) == 0;
}

#endif
