/* The observer of a program's calls and mistakes. It never changes what they do. */
#ifndef STATE_WATCHER_H
#define STATE_WATCHER_H

#include "state/context.h"

#include <stdarg.h>

struct GlslObject;

/* An image whose rows the default alignment leaves gaps between. */
typedef struct {
    bool packs;
    int width, height;
    size_t row_size, stride;
    GLenum format;
    const uint8_t *pixels; /* NULL if they are in a buffer object */
} PaddedRows;

typedef struct {
    /* Carries out a command, a CommandId, while DIVERT_WATCHED is set. */
    void (*command)(Context *ctx, int command, void *args);

    /* Mistakes that others notice in passing. */
    void (*error)(Context *ctx, GLenum error, const char *cause, va_list values);
    void (*no_context)(const char *function);
    void (*stray_vertex)(const Context *ctx);
    void (*missing_vertices)(const Context *ctx);
    void (*array_overrun)(const Context *ctx, const VertexArray *array, uint32_t last_element);
    void (*missing_indices)(const Context *ctx, const void *offset, size_t size);
    void (*incomplete_textures)(const Context *ctx);
    void (*padded_rows)(const Context *ctx, const PaddedRows *image);
    void (*alignment_set)(const Context *ctx); /* to 4, on purpose */

    /* What a lenient compile let pass, a line for each, and the feature that failed it; or NULL. */
    void (*shader_notes)(const Context *ctx, GLuint shader, const char *slips, const char *missing);

    /* These are called only for a context that has a Watch. */
    void (*built)(Context *ctx, const struct GlslObject *object); /* well or badly */
    void (*first_use)(Context *ctx);                              /* of a linked program */
    void (*constant_attribute)(Context *ctx, Attrib attrib);
    void (*array_draw)(Context *ctx, AttribSet arrays, uint32_t last_vertex); /* DIVERT_WATCHED */
} Watcher;

/* Set when the library is loaded. */
extern const Watcher *watcher __attribute__((visibility("hidden")));

#endif
