/* Immediate mode. Arguments have been validated. */
#ifndef PIPELINE_IMMEDIATE_H
#define PIPELINE_IMMEDIATE_H

#include "state/materials.h"

/* These set and clear DIVERT_INSIDE_BEGIN. An incomplete framebuffer raises its error here. */
void immediate_begin(Context *ctx, GLenum mode);
void immediate_end(Context *ctx);

void immediate_vertex_when_full(Context *ctx, Vec4 position);

ALWAYS_INLINE void immediate_store_vertex(Context *ctx, Vec4 position)
{
    Vec4 *vertex = ctx->immediate.next;
    int count = ctx->immediate.attrib_count;
    ctx->immediate.next = vertex + count;
    vertex[ATTRIB_POSITION] = position;
    vertex[ATTRIB_COLOR] = ctx->current[ATTRIB_COLOR];
    if (count <= ATTRIB_NORMAL)
        return;
    /* The buffer has room to spare, so one too many is cheaper than another branch. */
    vertex[ATTRIB_NORMAL] = ctx->current[ATTRIB_NORMAL];
    vertex[ATTRIB_TEXCOORD0] = ctx->current[ATTRIB_TEXCOORD0];
    for (int i = ATTRIB_TEXCOORD0 + 1; UNLIKELY(i < count); i++)
        vertex[i] = ctx->current[ctx->immediate.attribs[i]];
}

/* Every other attribute is set by storing it in Context.current. */
ALWAYS_INLINE void immediate_vertex(Context *ctx, Vec4 position)
{
    if (LIKELY((uintptr_t)ctx->immediate.next < (uintptr_t)ctx->immediate.limit))
        immediate_store_vertex(ctx, position);
    else
        immediate_vertex_when_full(ctx, position);
}

/* Call before changing a material in Context.current, inside glBegin and glEnd or outside. */
void immediate_material_will_change(Context *ctx);

#endif
