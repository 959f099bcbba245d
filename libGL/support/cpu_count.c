#include "support/cpu_count.h"

#include "support/base.h"

#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { GROUPS_ROOM = 4096, PATH_ROOM = 1024 };

/* Empty if there is no such file. */
static void read_text(const char *path, char *text, size_t room)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t length = file < 0 ? 0 : read(file, text, room - 1);
    text[length > 0 ? length : 0] = '\0';
    if (file >= 0)
        close(file);
}

/* Up to two numbers; 0 for any that the file lacks. */
static void read_numbers(const char *hierarchy, const char *group, const char *name, long found[2])
{
    char path[PATH_ROOM], text[64], *rest;
    snprintf(path, sizeof path, "/sys/fs/cgroup%s%s/%s", hierarchy, group, name);
    read_text(path, text, sizeof text);
    found[0] = strtol(text, &rest, 10);
    found[1] = strtol(rest, NULL, 10);
}

/* In whole CPUs, or INT_MAX for none. */
static int quota_of(const char *group, bool is_unified)
{
    long quota[2], period[2] = {0};
    read_numbers(is_unified ? "" : "/cpu", group, is_unified ? "cpu.max" : "cpu.cfs_quota_us",
                 quota);
    if (is_unified)
        period[0] = quota[1];
    else if (quota[0] > 0)
        read_numbers("/cpu", group, "cpu.cfs_period_us", period);
    bool is_limited = quota[0] > 0 && period[0] > 0 && quota[0] / period[0] < INT_MAX - 1;
    return is_limited ? (int)((quota[0] + period[0] / 2) / period[0]) : INT_MAX;
}

/* A group is bound by its ancestors' quotas too. In a container only the root may be in sight. */
static int tightest_quota(char *group, bool is_unified)
{
    int count = quota_of("", is_unified);
    for (char *slash; (slash = strrchr(group, '/')) && slash[1]; *slash = '\0')
        count = min_int(count, quota_of(group, is_unified));
    return count;
}

static bool lists_cpu(char *controllers)
{
    while (controllers)
        if (strcmp(strsep(&controllers, ","), "cpu") == 0)
            return true;
    return false;
}

int usable_cpu_count(void)
{
    cpu_set_t allowed;
    int count = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                    ? CPU_COUNT(&allowed)
                    : (int)sysconf(_SC_NPROCESSORS_ONLN);

    /* Each line is "number:controllers:group". The unified hierarchy names no controller. */
    char groups[GROUPS_ROOM];
    read_text("/proc/self/cgroup", groups, sizeof groups);
    for (char *rest = groups; rest;) {
        char *group = strsep(&rest, "\n");
        strsep(&group, ":");
        char *controllers = strsep(&group, ":");
        bool is_unified = group && !*controllers;
        if (is_unified || (group && lists_cpu(controllers)))
            count = min_int(count, tightest_quota(group, is_unified));
    }
    return max_int(count, 1);
}
