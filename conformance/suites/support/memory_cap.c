#include "memory_cap.h"

#include <check.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

static rlim_t address_space_in_use(void)
{
    char pages[32];
    FILE *file = fopen("/proc/self/statm", "r");
    ck_assert(file && fgets(pages, sizeof pages, file));
    (void)fclose(file);
    return strtoull(pages, NULL, 10) * sysconf(_SC_PAGESIZE);
}

bool is_sanitized(void)
{
    return dlsym(RTLD_DEFAULT, "__sanitizer_get_current_allocated_bytes");
}

bool cap_memory(int megabytes)
{
    if (is_sanitized())
        return false;
    struct rlimit limit;
    ck_assert_int_eq(getrlimit(RLIMIT_AS, &limit), 0);
    limit.rlim_cur = address_space_in_use() + ((long)megabytes << 20);
    /* An emulator takes the call, and sets nothing. */
    struct rlimit found;
    return setrlimit(RLIMIT_AS, &limit) == 0 && getrlimit(RLIMIT_AS, &found) == 0 &&
           found.rlim_cur == limit.rlim_cur;
}

void lift_memory_cap(void)
{
    struct rlimit limit;
    ck_assert_int_eq(getrlimit(RLIMIT_AS, &limit), 0);
    limit.rlim_cur = limit.rlim_max;
    ck_assert_int_eq(setrlimit(RLIMIT_AS, &limit), 0);
}
