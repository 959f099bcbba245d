#include "support/cpu_count.h"

#include "support/base.h"

#include <fcntl.h>
#include <sched.h>
#include <stdlib.h>
#include <unistd.h>

/* Up to two numbers; 0 for any that the file lacks. */
static void read_numbers(const char *path, long numbers[2])
{
    char text[64] = {0}, *rest;
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file >= 0) {
        if (read(file, text, sizeof text - 1) < 0)
            text[0] = '\0';
        close(file);
    }
    numbers[0] = strtol(text, &rest, 10);
    numbers[1] = strtol(rest, NULL, 10);
}

int usable_cpu_count(void)
{
    cpu_set_t allowed;
    int count = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                    ? CPU_COUNT(&allowed)
                    : (int)sysconf(_SC_NPROCESSORS_ONLN);
    long quota[2], period[2];
    read_numbers("/sys/fs/cgroup/cpu.max", quota);
    period[0] = quota[1];
    if (period[0] <= 0) {
        read_numbers("/sys/fs/cgroup/cpu/cpu.cfs_quota_us", quota);
        if (quota[0] > 0)
            read_numbers("/sys/fs/cgroup/cpu/cpu.cfs_period_us", period);
    }
    if (quota[0] > 0 && period[0] > 0 && quota[0] / period[0] < count)
        count = (int)((quota[0] + period[0] / 2) / period[0]);
    return max_int(count, 1);
}
