/* Preloaded, it shows a machine of 64 CPUs whose control groups are files under the working folder.
 */
#include <fcntl.h>
#include <sched.h>
#include <stdarg.h>
#include <string.h>

int open(const char *path, int flags, ...)
{
    va_list arguments;
    va_start(arguments, flags);
    int mode = flags & O_CREAT ? va_arg(arguments, int) : 0;
    va_end(arguments);
    return openat(AT_FDCWD, strstr(path, "/cgroup") ? path + 1 : path, flags, mode);
}

int sched_getaffinity(pid_t process, size_t size, cpu_set_t *allowed)
{
    (void)process;
    CPU_ZERO_S(size, allowed);
    for (int cpu = 0; cpu < 64; cpu++)
        CPU_SET_S(cpu, size, allowed);
    return 0;
}
