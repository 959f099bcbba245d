/* What every way of drawing primitives asks first. */
#ifndef API_DRAW_CHECKS_H
#define API_DRAW_CHECKS_H

#include "state/programs.h"

static inline bool is_primitive_mode(const Context *ctx, GLenum mode)
{
    return mode <= GL_TRIANGLE_FAN ||
           (mode <= GL_TRIANGLE_STRIP_ADJACENCY && !(ctx->is_core && mode <= GL_POLYGON));
}

bool capture_accepts(Context *ctx, GLenum mode);
bool second_source_is_usable(Context *ctx);

/* Whether the state allows primitives of a valid mode. If not, it raises the error. */
static inline bool require_drawable(Context *ctx, GLenum mode)
{
    return programs_can_draw(ctx, mode) &&
           (LIKELY(!ctx->capture.is_active) || capture_accepts(ctx, mode)) &&
           (LIKELY(!ctx->color_buffer.has_second_source) || second_source_is_usable(ctx));
}

/* The same, and false too if conditional rendering leaves them out. */
static inline bool should_draw(Context *ctx, GLenum mode)
{
    return require_drawable(ctx, mode) && !ctx->fails_condition;
}

#endif
