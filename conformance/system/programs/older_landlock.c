/* Preloaded, it has the kernel's Landlock seem to be of version LANDLOCK_VERSION, or absent. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/syscall.h>

long syscall(long number, long a, long b, long c, long d, long e, long f)
{
    const char *version = getenv("LANDLOCK_VERSION");
    if (version && number == SYS_landlock_create_ruleset && !a) {
        errno = ENOSYS;
        return *version == '0' ? -1 : strtol(version, NULL, 10);
    }
    long (*real)(long, ...);
    *(void **)&real = dlsym(RTLD_NEXT, "syscall");
    return real(number, a, b, c, d, e, f);
}
