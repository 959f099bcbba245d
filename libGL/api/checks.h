/* The checks and helpers that several topics share. */
#ifndef API_CHECKS_H
#define API_CHECKS_H

#include "generated/dispatch.h"
#include "state/error.h"
#include "state/values.h"

#define REQUIRE_NOT_NEGATIVE(argument, ...)                                                        \
    REQUIRE_VALUE(argument, argument >= 0, "zero or more", __VA_ARGS__)

#define WITHOUT_PARENTHESES(...) __VA_ARGS__

static inline bool is_face(GLenum face)
{
    return face == GL_FRONT || face == GL_BACK || face == GL_FRONT_AND_BACK;
}

static inline bool require_draw_buffer(Context *ctx, GLuint index)
{
    REQUIRE_VALUE(index, index < MAX_DRAW_BUFFERS, "below GL_MAX_DRAW_BUFFERS", false);
    return true;
}

/* Like SET_STATE, for a Vec4. */
static inline void set_vector(Context *ctx, Vec4 *member, Vec4 value, unsigned dirty)
{
    if (!vec4_same_bits(*member, value)) {
        *member = value;
        ctx->dirty |= dirty;
    }
}

#endif
