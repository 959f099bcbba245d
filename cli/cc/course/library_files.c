/* Lets C++ streams and image libraries find a file as the program's own fopen does. They call the
 * C library's, and the program's definitions come before that. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#undef _FILE_OFFSET_BITS
#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>

#define STANDS_IN __attribute__((weak, visibility("default")))

int chalkgl_files_find(const char *name, const char *mode, char path[PATH_MAX]);

static FILE *open_loosely(const char *function, const char *name, const char *mode)
{
    FILE *(*system_open)(const char *, const char *);
    *(void **)&system_open = dlsym(RTLD_NEXT, function);
    FILE *file = system_open(name, mode);
    char path[PATH_MAX];
    return !file && errno == ENOENT && chalkgl_files_find(name, mode, path)
               ? system_open(path, mode)
               : file;
}

STANDS_IN FILE *fopen(const char *name, const char *mode)
{
    return open_loosely("fopen", name, mode);
}

STANDS_IN FILE *fopen64(const char *name, const char *mode)
{
    return open_loosely("fopen64", name, mode);
}
