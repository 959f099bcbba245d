/* What a context asks of the window system that has made it current. */
#ifndef STATE_WINDOW_SYSTEM_H
#define STATE_WINDOW_SYSTEM_H

#include "state/context.h"

typedef struct {
    bool is_overlay, is_double_buffered;
    bool is_on_screen;      /* a window, rather than a pixmap or memory */
    const uint32_t *colors; /* that a colour index stands for; or NULL */
} SurfaceTraits;

/* Its functions are called only while the context has a draw surface. */
typedef struct WindowSystem {
    void (*check_size)(Context *ctx);
    SurfaceTraits (*traits)(const struct Surface *surface);
} WindowSystem;

/* Notices a resized window. glViewport and glClear call it. */
static inline void window_check_size(Context *ctx)
{
    if (ctx->draw_surface)
        ctx->window_system->check_size(ctx);
}

static inline SurfaceTraits window_traits(const Context *ctx)
{
    return ctx->draw_surface ? ctx->window_system->traits(ctx->draw_surface) : (SurfaceTraits){0};
}

#endif
