/* glBegin, glEnd and glRect, and the slow path of the per-vertex calls. */
#include "api/vertex.h"

#include "api/draw_checks.h"
#include "api/entry.h"

static const char *function_setting(Attrib attrib)
{
    return attrib == ATTRIB_POSITION ? "glVertex"
           : attrib == ATTRIB_COLOR  ? "glColor"
           : attrib == ATTRIB_NORMAL ? "glNormal"
                                     : "a per-vertex function";
}

static void record_and_set(Context *ctx, Attrib attrib, Vec4 value)
{
    if (ctx->divert & DIVERT_COMPILING)
        list_append_attribute(ctx, attrib, value);
    if (ctx->list.mode != GL_COMPILE)
        immediate_attribute(ctx, attrib, value);
}

void attribute_diverted(Context *ctx, Attrib attrib, Vec4 value)
{
    if (ctx->divert & DIVERT_NO_CONTEXT) {
        watcher->no_context(function_setting(attrib));
    } else if (ctx->is_core) {
        ctx->call = (CallSite){function_setting(attrib), __builtin_return_address(0)};
        raise_error(ctx, GL_INVALID_OPERATION, NOT_IN_CORE);
    } else {
        record_and_set(ctx, attrib, value);
    }
}

/* The context in which to raise the error now, if any. A list that is being compiled gets it too.
 */
static Context *context_for_error(CallSite site, GLenum error, const char *cause)
{
    Context *ctx = context_current();
    if (!ctx)
        return NULL;
    ctx->call = site;
    if (ctx->divert & DIVERT_COMPILING)
        list_append_error(ctx, error, cause);
    return ctx->list.mode != GL_COMPILE ? ctx : NULL;
}

void texcoord_bad_target(GLenum target, CallSite site)
{
    Context *ctx =
        context_for_error(site, GL_INVALID_ENUM, "glMultiTexCoord's target is no texture unit");
    if (ctx)
        raise_bad_enum(ctx, "target", target);
}

void entry_generic(GLuint index, Vec4 value, CallSite site)
{
    Context *ctx = current_context;
    if (ctx->watch && index < MAX_GENERIC_ATTRIBS)
        watcher->constant_attribute(ctx, ATTRIB_GENERIC0 + index);
    if (UNLIKELY(ctx->divert & DIVERT_NO_CONTEXT))
        watcher->no_context(site.function);
    else if (LIKELY(index < MAX_GENERIC_ATTRIBS))
        record_and_set(ctx, ATTRIB_GENERIC0 + index, value);
    else if (context_for_error(site, GL_INVALID_VALUE, "glVertexAttrib's index is too large"))
        raise_bad_attribute_index(ctx, index);
}

/* False after an error. Signed values are normalised by equation 2.2. */
static bool unpack(Packed packed, CallSite site, Vec4 *value)
{
    bool is_signed = packed.type == GL_INT_2_10_10_10_REV;
    if (!is_signed && packed.type != GL_UNSIGNED_INT_2_10_10_10_REV) {
        Context *ctx = context_for_error(site, GL_INVALID_ENUM, "the type is not a packed one");
        if (ctx)
            raise_bad_enum(ctx, "type", packed.type);
        return false;
    }
    *value = (Vec4){0, 0, 0, 1};
    for (int i = 0; i < packed.size; i++) {
        int largest = i < 3 ? 1023 : 3, field = packed.word >> 10 * i & largest;
        if (is_signed && field > largest / 2)
            field -= largest + 1;
        (*value)[i] =
            !packed.is_normalized ? field : (is_signed ? 2 * field + 1 : field) / (float)largest;
    }
    return true;
}

void entry_packed_attribute(Attrib attrib, Packed packed, CallSite site)
{
    Vec4 value;
    if (unpack(packed, site, &value))
        attribute_diverted(current_context, attrib, value);
}

void entry_packed_texcoord(GLenum target, Packed packed, CallSite site)
{
    if (target - GL_TEXTURE0 < MAX_TEXTURE_UNITS)
        entry_packed_attribute(ATTRIB_TEXCOORD0 + (target - GL_TEXTURE0), packed, site);
    else
        texcoord_bad_target(target, site);
}

void entry_packed_generic(GLuint index, Packed packed, CallSite site)
{
    Vec4 value;
    if (unpack(packed, site, &value))
        entry_generic(index, value, site);
}

void api_Begin(Context *ctx, GLenum mode)
{
    REQUIRE_ENUM(mode, is_primitive_mode(ctx, mode));
    if (!require_drawable(ctx, mode))
        return;
    ctx->begin_mode = mode;
    if (LIKELY(!ctx->fails_condition))
        immediate_begin(ctx, mode);
    else
        ctx->divert |= DIVERT_INSIDE_BEGIN; /* and the vertices find no room */
}

void api_End(Context *ctx)
{
    REQUIRE_STATE(ctx->divert & DIVERT_INSIDE_BEGIN, "there is no glBegin before it");
    immediate_end(ctx);
}

void api_PrimitiveRestartNV(Context *ctx)
{
    REQUIRE_STATE(ctx->divert & DIVERT_INSIDE_BEGIN, "there is no glBegin before it");
    immediate_end(ctx);
    api_Begin(ctx, ctx->begin_mode);
}

void api_Rectf(Context *ctx, GLfloat x1, GLfloat y1, GLfloat x2, GLfloat y2)
{
    if (!should_draw(ctx, GL_QUADS))
        return;
    immediate_begin(ctx, GL_QUADS);
    immediate_vertex(ctx, (Vec4){x1, y1, 0, 1});
    immediate_vertex(ctx, (Vec4){x2, y1, 0, 1});
    immediate_vertex(ctx, (Vec4){x2, y2, 0, 1});
    immediate_vertex(ctx, (Vec4){x1, y2, 0, 1});
    immediate_end(ctx);
}
