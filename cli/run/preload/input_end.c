/* Tells `chalkgl check` when the program keeps reading after its standard input has ended. Once the
 * C library has met the end it stops asking the kernel, so this shows only from inside. */
#undef _FORTIFY_SOURCE
#include "preload.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Reading to the end, and a few times more, is ordinary. */
enum { PATIENCE = 100 };

#define REAL(type, symbol)                                                                         \
    static __typeof__(type) *_Atomic real;                                                         \
    if (!real)                                                                                     \
    real = (__typeof__(type) *)dlsym(RTLD_NEXT, symbol)

static void note_read(FILE *stream)
{
    static atomic_int reads;
    if (stream != stdin || !feof_unlocked(stream) || reads > PATIENCE || reads++ != PATIENCE)
        return;
    const char *mark = getenv(INPUT_MARK_VARIABLE);
    int file = mark ? open(mark, O_WRONLY | O_CREAT | O_CLOEXEC, 0600) : -1;
    if (file >= 0)
        close(file);
}

/* <stdio.h> gives some of these functions other symbols, so each is defined under a name of ours.
 */
#define WATCH(result, symbol, parameters, arguments, stream)                                       \
    EXPORTED result watched_##symbol parameters __asm__(#symbol);                                  \
    result watched_##symbol parameters                                                             \
    {                                                                                              \
        REAL(watched_##symbol, #symbol);                                                           \
        note_read(stream);                                                                         \
        return real arguments;                                                                     \
    }

#define WATCH_VARIADIC(symbol, parameters, with_list, stream)                                      \
    EXPORTED int watched_##symbol parameters __asm__(#symbol);                                     \
    int watched_##symbol parameters                                                                \
    {                                                                                              \
        va_list list;                                                                              \
        va_start(list, format);                                                                    \
        int count = watched_##with_list(stream, format, list);                                     \
        va_end(list);                                                                              \
        return count;                                                                              \
    }

#define WATCH_SCANF(prefix)                                                                        \
    WATCH(int, prefix##vfscanf, (FILE * file, const char *format, va_list list),                   \
          (file, format, list), file)                                                              \
    WATCH_VARIADIC(prefix##scanf, (const char *format, ...), prefix##vfscanf, stdin)               \
    WATCH_VARIADIC(prefix##fscanf, (FILE * file, const char *format, ...), prefix##vfscanf, file)

WATCH_SCANF()
WATCH_SCANF(__isoc99_)
WATCH_SCANF(__isoc23_)
WATCH(int, getchar, (void), (), stdin)
WATCH(int, getc, (FILE * file), (file), file)
WATCH(int, fgetc, (FILE * file), (file), file)
WATCH(char *, gets, (char *line), (line), stdin)
WATCH(char *, fgets, (char *line, int size, FILE *file), (line, size, file), file)
WATCH(ssize_t, getline, (char **line, size_t *size, FILE *file), (line, size, file), file)

/* Every read of a C++ stream begins by making a std::istream::sentry, even one that has failed. */
#define SENTRY "_ZNSi6sentryC1ERSib"
EXPORTED void watched_sentry(void *sentry, void *stream, bool keeps_spaces) __asm__(SENTRY);

void watched_sentry(void *sentry, void *stream, bool keeps_spaces)
{
    static __typeof__(watched_sentry) *_Atomic real;
    static void *_Atomic standard_input;
    if (!real) {
        /* An interpreter may have loaded libstdc++ for one module only, out of RTLD_NEXT's sight.
         */
        void *found = dlsym(RTLD_NEXT, SENTRY);
        found = found ? found : dlsym(dlopen("libstdc++.so.6", RTLD_LAZY), SENTRY);
        standard_input = dlsym(RTLD_DEFAULT, "_ZSt3cin");
        real = (__typeof__(watched_sentry) *)found;
    }
    if (stream == standard_input)
        note_read(stdin);
    real(sentry, stream, keeps_spaces);
}
