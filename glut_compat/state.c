/* GLUT's one set of state, its clock and its messages. */
#include "core.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define INITIAL_STATE                                                                              \
    {                                                                                              \
        .options = {                                                                               \
            .x = -1,                                                                               \
            .y = -1,                                                                               \
            .width = DEFAULT_WINDOW_SIDE,                                                          \
            .height = DEFAULT_WINDOW_SIDE,                                                         \
            .display_mode = GLUT_RGBA | GLUT_SINGLE | GLUT_DEPTH,                                  \
            .major_version = 1,                                                                    \
            .action_on_close = GLUT_ACTION_EXIT,                                                   \
            .direct_rendering = GLUT_TRY_DIRECT_CONTEXT,                                           \
            .aux_buffers = 1,                                                                      \
            .samples = 4,                                                                          \
            .key_repeat = GLUT_KEY_REPEAT_ON,                                                      \
        }                                                                                          \
    }

Toolkit toolkit = INITIAL_STATE;

static bool clock_started;
static int64_t clock_start;

void toolkit_reset(void)
{
    toolkit = (Toolkit)INITIAL_STATE;
    clock_started = false;
}

int64_t clock_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * NS_PER_SECOND + now.tv_nsec;
}

int elapsed_milliseconds(void)
{
    int64_t now = clock_now();
    if (!clock_started)
        clock_start = now;
    clock_started = true;
    return (int)((now - clock_start) / NS_PER_MS);
}

static void report(Callback handler, const char *format, va_list arguments)
{
    if (!handler.function) {
        fputs("chalkgl: ", stderr);
        vfprintf(stderr, format, arguments);
        fputc('\n', stderr);
    } else if (handler.takes_data) {
        ((void (*)(const char *, va_list, void *))handler.function)(format, arguments,
                                                                    handler.data);
    } else {
        ((void (*)(const char *, va_list))handler.function)(format, arguments);
    }
}

void report_warning(const char *format, ...)
{
    const char *level = getenv("CHALKGL_EXPLAIN");
    if (!toolkit.warning.function && level && strcmp(level, "0") == 0)
        return; /* as `chalkgl run --quiet` asks */
    va_list arguments;
    va_start(arguments, format);
    report(toolkit.warning, format, arguments);
    va_end(arguments);
}

void report_fatal(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(toolkit.error, format, arguments);
    va_end(arguments);
    exit(EXIT_FAILURE);
}

/* For mistakes that are forgiven here, or that no GLUT would name. */
void explain_mistake(const char *id, const char *message)
{
    const ChalkglApi *chalk = toolkit.chalk ? toolkit.chalk : chalkgl_find_api();
    if (toolkit.warning.function)
        report_warning("%s", message);
    else if (chalk)
        chalk->warn(id, message);
}

void *allocate_or_die(size_t size)
{
    void *memory = calloc(1, size);
    if (!memory)
        report_fatal("GLUT has run out of memory");
    return memory;
}
