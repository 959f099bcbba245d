/* The observer of a program's calls and mistakes. It never changes what they do. */
#ifndef STATE_WATCHER_H
#define STATE_WATCHER_H

#include "state/context.h"

#include <stdarg.h>

typedef struct {
    /* Carries out a command, a CommandId, while DIVERT_WATCHED is set. */
    void (*command)(Context *ctx, int command, void *args);

    /* Mistakes that others notice in passing. */
    void (*error)(Context *ctx, GLenum error, const char *cause, va_list values);
    void (*no_context)(const char *function);
    void (*stray_vertex)(const Context *ctx);
    void (*missing_vertices)(const Context *ctx);
    void (*array_overrun)(const Context *ctx, uint32_t last_element);
    void (*incomplete_textures)(const Context *ctx);

    /* What a lenient compile let pass, a line for each, and the feature that failed it; or NULL. */
    void (*shader_notes)(const Context *ctx, GLuint shader, const char *slips, const char *missing);
} Watcher;

/* Set when the library is loaded. */
extern const Watcher *watcher __attribute__((visibility("hidden")));

#endif
