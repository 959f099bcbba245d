/* Per-vertex data whose attribute is known only at run time. */
#ifndef API_VERTEX_H
#define API_VERTEX_H

#include "pipeline/immediate.h"

/* With ATTRIB_POSITION, a vertex. */
static inline void immediate_attribute(Context *ctx, Attrib attrib, Vec4 value)
{
    if (attrib == ATTRIB_POSITION)
        immediate_vertex(ctx, value);
    else
        ctx->current[attrib] = value;
}

#endif
