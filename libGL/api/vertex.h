/* Per-vertex data whose attribute is known only at run time. */
#ifndef API_VERTEX_H
#define API_VERTEX_H

#include "pipeline/immediate.h"
#include "state/error.h"

/* With ATTRIB_POSITION, a vertex. ATTRIB_GENERIC0 is one between glBegin and glEnd. */
static inline void immediate_attribute(Context *ctx, Attrib attrib, Vec4 value)
{
    if (attrib == ATTRIB_POSITION ||
        (attrib == ATTRIB_GENERIC0 && ctx->divert & DIVERT_INSIDE_BEGIN))
        immediate_vertex(ctx, value);
    else
        ctx->current[attrib] = value;
}

static inline void raise_bad_attribute_index(Context *ctx, GLuint index)
{
    raise_error(ctx, GL_INVALID_VALUE, "the attribute's index is %d; it must be from 0 to %d%s",
                (int)index, MAX_GENERIC_ATTRIBS - 1,
                (int)index == -1 ? " (glGetAttribLocation gives -1 for an unknown or unused name)"
                                 : "");
}

static inline bool require_generic(Context *ctx, GLuint index)
{
    REQUIRE_OR(index < MAX_GENERIC_ATTRIBS, raise_bad_attribute_index(ctx, index), false);
    return true;
}

#endif
