/* Stands in front of the allocator. A path is the last few calls that led from ChalkGL's libraries
 * to an allocation. Each is written once to the file ALLOCATION_LOG, and the first allocation by
 * the path FAILING_PATH fails. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */
#include <dlfcn.h>
#include <errno.h>
#include <execinfo.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/shm.h>
#include <unistd.h>

enum { DEPTH = 5, OWN_FRAMES = 4, PATH_SIZE = 256, MOST_PATHS = 2048 };

/* A sanitizer calls the allocator before it is ready for instrumented code. */
#define PLAIN __attribute__((no_sanitize("address", "thread", "undefined")))

static bool has_started;

/* Behind our malloc, the leak checker cannot tell the loader's own allocations. */
const char *__lsan_default_suppressions(void) /* NOLINT(bugprone-reserved-identifier) */
{
    return "leak:dl_open_worker";
}

__attribute__((constructor)) static void start(void)
{
    void *frame;
    backtrace(&frame, 1); /* loads the unwinder, which allocates */
    has_started = true;
}

static const char *our_library(void *address, size_t *offset)
{
    Dl_info info;
    const char *name = dladdr(address, &info) ? strrchr(info.dli_fname, '/') : NULL;
    if (!name || (strncmp(name, "/libGL", 6) != 0 && strncmp(name, "/libglut", 8) != 0))
        return NULL;
    *offset = (char *)address - 1 - (char *)info.dli_fbase;
    return name + 1;
}

static void describe_path(void *caller, char *path)
{
    void *frames[OWN_FRAMES + DEPTH];
    int count = backtrace(frames, OWN_FRAMES + DEPTH), first = 0;
    while (first < count && frames[first] != caller)
        first++;
    for (int i = first; i < count && i < first + DEPTH; i++) {
        size_t offset, length = strlen(path);
        const char *library = our_library(frames[i], &offset);
        if (library)
            snprintf(path + length, PATH_SIZE - length, "%s+%zx,", library, offset);
    }
}

static bool is_new(const char *path)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static char seen[MOST_PATHS][PATH_SIZE];
    static int count;
    pthread_mutex_lock(&lock);
    int i = 0;
    while (i < count && strcmp(seen[i], path) != 0)
        i++;
    bool is_unseen = i == count;
    if (is_unseen && count == MOST_PATHS)
        abort();
    if (is_unseen)
        memcpy(seen[count++], path, PATH_SIZE);
    pthread_mutex_unlock(&lock);
    return is_unseen;
}

static bool fails(void *caller)
{
    char path[PATH_SIZE] = "";
    size_t offset;
    if (!our_library(caller, &offset))
        return false;
    describe_path(caller, path);
    if (!is_new(path))
        return false;
    int log = open(getenv("ALLOCATION_LOG"), O_WRONLY | O_APPEND | O_CREAT, 0600);
    dprintf(log, "%s\n", path);
    close(log);
    const char *failing = getenv("FAILING_PATH");
    if (!failing || strcmp(path, failing) != 0)
        return false;
    errno = ENOMEM;
    return true;
}

#define FAILS() (has_started && fails(__builtin_return_address(0)))

#define GUARD(Result, name, parameters, arguments, failure)                                        \
    PLAIN Result name parameters                                                                   \
    {                                                                                              \
        static __typeof__(name) *real;                                                             \
        if (!real)                                                                                 \
            *(void **)&real = dlsym(RTLD_NEXT, #name);                                             \
        return FAILS() ? (failure) : real arguments; /* NOLINT(bugprone-macro-parentheses) */      \
    }

GUARD(void *, malloc, (size_t size), (size), NULL)
GUARD(void *, calloc, (size_t count, size_t size), (count, size), NULL)
GUARD(void *, realloc, (void *memory, size_t size), (memory, size), NULL)
GUARD(void *, reallocarray, (void *memory, size_t count, size_t size), (memory, count, size), NULL)
GUARD(void *, aligned_alloc, (size_t alignment, size_t size), (alignment, size), NULL)
GUARD(char *, strdup, (const char *text), (text), NULL)
GUARD(void *, mmap, (void *address, size_t size, int access, int flags, int file, off_t offset),
      (address, size, access, flags, file, offset), MAP_FAILED)
GUARD(int, shmget, (key_t key, size_t size, int flags), (key, size, flags), -1)
GUARD(int, pthread_create,
      (pthread_t * thread, const pthread_attr_t *attributes, void *(*run)(void *), void *argument),
      (thread, attributes, run, argument), EAGAIN)

int asprintf(char **text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = FAILS() ? -1 : vasprintf(text, format, arguments);
    va_end(arguments);
    return length;
}
