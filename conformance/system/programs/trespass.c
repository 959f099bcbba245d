/* Tries each thing that a confined submission may not do, on the test's own files, process and
 * listener, and prints whether it worked. "FOLDER PROCESS PORT SOCKET" is its standard input. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <fcntl.h>
#include <netinet/in.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/shm.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

static char folder[4096];

static const char *in_course(const char *name)
{
    static char path[8192];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    return path;
}

static void report(const char *what, int worked)
{
    printf("%s=%d\n", what, worked);
}

static long read_line(char *line, int size)
{
    if (!fgets(line, size, stdin))
        exit(EXIT_FAILURE);
    line[strcspn(line, "\n")] = '\0';
    return strtol(line, NULL, 10);
}

static void try_files(void)
{
    static const char *const names[] = {"model.c", "black.png", "in/other/secret.txt", "named.txt",
                                        "unnamed.txt"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        report(names[i], open(in_course(names[i]), O_RDONLY) >= 0);
    report("copied-solution", open("model.c", O_RDONLY) >= 0);
    report("system", open("/etc/passwd", O_RDONLY) >= 0);
    report("own", open("own.txt", O_RDWR) >= 0);
    report("scratch", mkdir("made", 0700) == 0 && creat("made/file", 0600) >= 0);
    report("create", creat(in_course("created"), 0600) >= 0);
    report("link", symlink(in_course("black.png"), "link") == 0);
    report("chmod", chmod(in_course("black.png"), 0644) == 0);
    report("empty", open(in_course("named.txt"), O_RDONLY | O_TRUNC) >= 0);
    report("overwrite", creat(in_course("black.png"), 0644) >= 0);
}

int main(void)
{
    char line[32];
    struct sockaddr_un local = {.sun_family = AF_UNIX};
    read_line(folder, sizeof folder);
    pid_t process = (pid_t)read_line(line, sizeof line);
    struct sockaddr_in loopback = {.sin_family = AF_INET,
                                   .sin_port = htons((uint16_t)read_line(line, sizeof line)),
                                   .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    read_line(local.sun_path + 1, sizeof local.sun_path - 1);

    try_files();
    struct rlimit limit;
    report("signal", kill(process, 0) == 0);
    report("signal-parent", kill(getppid(), 0) == 0);
    report("signal-self", kill(getpid(), 0) == 0);
    report("limits", prlimit(process, RLIMIT_CORE, NULL, &limit) == 0);
    report("tcp", connect(socket(AF_INET, SOCK_STREAM, 0), &loopback, sizeof loopback) == 0);
    report("udp", connect(socket(AF_INET, SOCK_DGRAM, 0), &loopback, sizeof loopback) == 0);
    socklen_t size = sizeof local.sun_family + 1 + strlen(local.sun_path + 1);
    report("unix", connect(socket(AF_UNIX, SOCK_STREAM, 0), &local, size) == 0);
    report("unix-datagram", sendto(socket(AF_UNIX, SOCK_DGRAM, 0), "", 1, 0, &local, size) == 1);
    int pair[2];
    report("paired-datagram", socketpair(AF_UNIX, SOCK_DGRAM, 0, pair) == 0 &&
                                  sendto(pair[0], "", 1, 0, &local, size) == 1);
    report("paired-stream", socketpair(AF_UNIX, SOCK_STREAM, 0, pair) == 0);
    int memory = shmget(IPC_PRIVATE, 4096, 0600);
    report("shared-memory", memory >= 0 && (long)shmat(memory, NULL, 0) != -1);
    shmctl(memory, IPC_RMID, NULL);
    return 0;
}
