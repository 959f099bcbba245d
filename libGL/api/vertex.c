/* glBegin, glEnd and glRect, and the slow path of the per-vertex calls. */
#include "api/vertex.h"

#include "api/entry.h"

void attribute_diverted(Context *ctx, Attrib attrib, Vec4 value)
{
    if (ctx->divert & DIVERT_NO_CONTEXT) {
        watcher->no_context(attrib == ATTRIB_POSITION ? "glVertex"
                            : attrib == ATTRIB_COLOR  ? "glColor"
                                                      : "a per-vertex function");
        return;
    }
    list_append_attribute(ctx, attrib, value);
    if (ctx->list.mode != GL_COMPILE)
        immediate_attribute(ctx, attrib, value);
}

void texcoord_bad_target(GLenum target, CallSite site)
{
    Context *ctx = context_current();
    if (!ctx)
        return;
    ctx->call = site;
    if (ctx->divert & DIVERT_COMPILING)
        list_append_error(ctx, GL_INVALID_ENUM, "glMultiTexCoord's target is no texture unit");
    if (ctx->list.mode != GL_COMPILE)
        raise_bad_enum(ctx, "target", target);
}

void api_Begin(Context *ctx, GLenum mode)
{
    REQUIRE_ENUM(mode, mode <= GL_POLYGON);
    immediate_begin(ctx, mode);
}

void api_End(Context *ctx)
{
    REQUIRE_STATE(ctx->divert & DIVERT_INSIDE_BEGIN, "there is no glBegin before it");
    immediate_end(ctx);
}

void api_Rectf(Context *ctx, GLfloat x1, GLfloat y1, GLfloat x2, GLfloat y2)
{
    immediate_begin(ctx, GL_QUADS);
    immediate_vertex(ctx, (Vec4){x1, y1, 0, 1});
    immediate_vertex(ctx, (Vec4){x2, y1, 0, 1});
    immediate_vertex(ctx, (Vec4){x2, y2, 0, 1});
    immediate_vertex(ctx, (Vec4){x1, y2, 0, 1});
    immediate_end(ctx);
}
