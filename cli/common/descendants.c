#include "common/descendants.h"

#include "common/support.h"

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* Fields of /proc/PID/stat, as proc(5) numbers them. */
enum { STATE_FIELD = 3, PARENT_FIELD = 4, RESIDENT_PAGES_FIELD = 24 };

typedef struct {
    long id, parent, resident_pages;
} Process;

static bool parse_status(const char *text, Process *process)
{
    const char *space = strrchr(text, ')'); /* the name before it may hold anything */
    for (int field = STATE_FIELD; space && (space = strchr(space + 1, ' ')); field++) {
        if (field == PARENT_FIELD)
            process->parent = strtol(space, NULL, 10);
        if (field == RESIDENT_PAGES_FIELD) {
            process->resident_pages = strtol(space, NULL, 10);
            return true;
        }
    }
    return false;
}

static bool read_process(int proc, Process *process)
{
    char path[32], text[1024];
    snprintf(path, sizeof path, "%ld/stat", process->id);
    int file = openat(proc, path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    ssize_t size = read(file, text, sizeof text - 1);
    close(file);
    text[size > 0 ? size : 0] = '\0';
    return parse_status(text, process);
}

static Process *all_processes(size_t *count)
{
    Process *processes = NULL;
    *count = 0;
    DIR *proc = opendir("/proc");
    if (!proc)
        return NULL;
    for (struct dirent *entry; (entry = readdir(proc));) {
        Process process = {0};
        if (parse_integer(entry->d_name, 1, INT_MAX, &process.id) &&
            read_process(dirfd(proc), &process)) {
            processes = array_grow(processes, *count, sizeof(Process));
            processes[(*count)++] = process;
        }
    }
    closedir(proc);
    return processes;
}

/* Breadth first, gathering them at the front of the array. */
static Process *descendants(size_t *found)
{
    size_t count;
    Process *processes = all_processes(&count);
    *found = 0;
    for (size_t searched = 0; searched <= *found; searched++) {
        long parent = searched ? processes[searched - 1].id : getpid();
        for (size_t i = *found; i < count; i++) {
            if (processes[i].parent == parent) {
                Process child = processes[i];
                processes[i] = processes[*found];
                processes[(*found)++] = child;
            }
        }
    }
    return processes;
}

void descendants_adopt_orphans(void)
{
    prctl(PR_SET_CHILD_SUBREAPER, 1);
}

DescendantsSize descendants_measure(void)
{
    DescendantsSize size = {0};
    Process *found = descendants(&size.processes);
    double page_mb = (double)sysconf(_SC_PAGESIZE) / (1 << 20);
    for (size_t i = 0; i < size.processes; i++)
        size.resident_mb += (double)found[i].resident_pages * page_mb;
    free(found);
    return size;
}

void descendants_kill(void)
{
    for (pid_t reaped; (reaped = waitpid(-1, NULL, WNOHANG)) >= 0;) {
        if (reaped)
            continue;
        size_t count;
        Process *found = descendants(&count);
        for (size_t i = 0; i < count; i++)
            kill((pid_t)found[i].id, SIGKILL);
        free(found);
        usleep(1000);
    }
}
