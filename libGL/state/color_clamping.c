#include "state/color_clamping.h"

#include "state/values.h"

bool has_only_fixed_point_colors(const Target *target)
{
    for (int i = 0; i < target->color_count; i++)
        if (target->colors[i].image && target->colors[i].image->format->number > NUMBER_SNORM)
            return false;
    return true;
}

bool clamps_fragment_colors(Context *ctx)
{
    GLenum setting = ctx->color_buffer.clamp_fragment_color;
    if (setting != GL_FIXED_ONLY || !ctx->pixel.draw_framebuffer)
        return color_is_clamped(setting, true);
    LOCK_SHARED_OBJECTS(ctx);
    Target target;
    return !framebuffer_draw_target(ctx, &target) || has_only_fixed_point_colors(&target);
}

Vec4 fragment_constant(Context *ctx, Vec4 color)
{
    Vec4 clamped = vec4_clamp_unit(color);
    return vec4_same_bits(clamped, color) || clamps_fragment_colors(ctx) ? clamped : color;
}
