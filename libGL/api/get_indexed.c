/* The state that has a value for each draw buffer, binding point or word. */
#include "api/buffers.h"
#include "api/checks.h"
#include "api/getters.h"
#include "api/later_versions.h"

static void set_enabled(Context *ctx, GLenum target, GLuint index, bool enabled)
{
    REQUIRE_ENUM(target, target == GL_BLEND);
    if (require_draw_buffer(ctx, index))
        SET_STATE(color_buffer.blend[index], enabled, DIRTY_FRAGMENT);
}

void api_Enablei(Context *ctx, GLenum target, GLuint index)
{
    set_enabled(ctx, target, index, true);
}

void api_Disablei(Context *ctx, GLenum target, GLuint index)
{
    set_enabled(ctx, target, index, false);
}

GLboolean api_IsEnabledi(Context *ctx, GLenum target, GLuint index)
{
    REQUIRE_ENUM(target, target == GL_BLEND, GL_FALSE);
    return require_draw_buffer(ctx, index) && ctx->color_buffer.blend[index];
}

static Values range_values(Context *ctx, GLenum pname, GLuint index, GLenum target)
{
    const BufferRange *range = indexed_binding(ctx, target, index);
    if (!range)
        return NO_VALUES;
    switch (pname) {
    case GL_UNIFORM_BUFFER_START:
    case GL_TRANSFORM_FEEDBACK_BUFFER_START: return values_one(range->offset);
    case GL_UNIFORM_BUFFER_SIZE:
    case GL_TRANSFORM_FEEDBACK_BUFFER_SIZE: return values_one(range->size);
    default: return values_one(buffer_name(range->buffer));
    }
}

static Values indexed_values(Context *ctx, GLenum target, GLuint index)
{
    switch (target) {
    case GL_BLEND:
        return require_draw_buffer(ctx, index) ? values_one(ctx->color_buffer.blend[index])
                                               : NO_VALUES;
    case GL_COLOR_WRITEMASK: {
        if (!require_draw_buffer(ctx, index))
            return NO_VALUES;
        const bool *mask = ctx->color_buffer.color_mask[index];
        return (Values){4, false, {mask[0], mask[1], mask[2], mask[3]}};
    }
    case GL_SAMPLE_MASK_VALUE:
        REQUIRE_VALUE(index, index == 0, "below GL_MAX_SAMPLE_MASK_WORDS", NO_VALUES);
        return values_one((GLint)ctx->multisample.sample_mask);
    case GL_UNIFORM_BUFFER_BINDING:
    case GL_UNIFORM_BUFFER_START:
    case GL_UNIFORM_BUFFER_SIZE: return range_values(ctx, target, index, GL_UNIFORM_BUFFER);
    case GL_TRANSFORM_FEEDBACK_BUFFER_BINDING:
    case GL_TRANSFORM_FEEDBACK_BUFFER_START:
    case GL_TRANSFORM_FEEDBACK_BUFFER_SIZE:
        return range_values(ctx, target, index, GL_TRANSFORM_FEEDBACK_BUFFER);
    default: break;
    }
    Values later = later_values(ctx, target);
    REQUIRE_ENUM(target, later.count, NO_VALUES);
    return later;
}

DEFINE_GETTER(GetBooleani_v, GLboolean, GL_BOOL, indexed_values)
DEFINE_GETTER(GetIntegeri_v, GLint, GL_INT, indexed_values)
DEFINE_GETTER(GetInteger64i_v, GLint64, GL_INT64_ARB, indexed_values)
