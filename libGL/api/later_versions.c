#include "api/later_versions.h"

#include "api/getters.h"
#include "state/error.h"

static const struct {
    GLenum pname;
    double value;
} answers[] = {
    {GL_MAX_VIEWPORTS, 1},
    {GL_MAX_VERTEX_STREAMS, 1},
    {GL_MAX_TRANSFORM_FEEDBACK_BUFFERS, MAX_CAPTURE_BUFFERS},
    {GL_MAX_GEOMETRY_SHADER_INVOCATIONS, 1},
    {GL_MAX_COMBINED_CLIP_AND_CULL_DISTANCES, MAX_CLIP_PLANES},
    {GL_MAX_COMBINED_SHADER_OUTPUT_RESOURCES, MAX_DRAW_BUFFERS},
    {GL_MAX_ELEMENT_INDEX, UINT32_MAX},
    {GL_MAX_VERTEX_ATTRIB_STRIDE, INT32_MAX},
    {GL_MAX_FRAMEBUFFER_WIDTH, MAX_SURFACE_SIZE},
    {GL_MAX_FRAMEBUFFER_HEIGHT, MAX_SURFACE_SIZE},
    {GL_MAX_FRAMEBUFFER_LAYERS, MAX_ARRAY_LAYERS},
    {GL_MAX_FRAMEBUFFER_SAMPLES, SAMPLE_COUNT},
    {GL_MIN_MAP_BUFFER_ALIGNMENT, 64},
    /* Programs divide by these. */
    {GL_SHADER_STORAGE_BUFFER_OFFSET_ALIGNMENT, 16},
    {GL_TEXTURE_BUFFER_OFFSET_ALIGNMENT, 16},
    {GL_PATCH_VERTICES, 3},
    {GL_CLIP_ORIGIN, GL_LOWER_LEFT},
    {GL_CLIP_DEPTH_MODE, GL_NEGATIVE_ONE_TO_ONE},
    {GL_RESET_NOTIFICATION_STRATEGY, GL_NO_RESET_NOTIFICATION},
    {GL_CONTEXT_RELEASE_BEHAVIOR, GL_CONTEXT_RELEASE_BEHAVIOR_FLUSH},
    {GL_LAYER_PROVOKING_VERTEX, GL_UNDEFINED_VERTEX},
    {GL_VIEWPORT_INDEX_PROVOKING_VERTEX, GL_UNDEFINED_VERTEX},
    {GL_VIEWPORT_SUBPIXEL_BITS, 0},
    {GL_TRANSFORM_FEEDBACK_PAUSED, GL_FALSE},
};

static bool was_granted_more(const Context *ctx)
{
    return ctx->version > IMPLEMENTED_VERSION;
}

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

Values later_values(const Context *ctx, GLenum pname)
{
    if (!was_granted_more(ctx) || !enum_later_version(pname))
        return NO_VALUES;
    if (pname == GL_TRANSFORM_FEEDBACK_ACTIVE)
        return values_one(ctx->capture.is_active);
    for (size_t i = 0; i < COUNT_OF(answers); i++)
        if (answers[i].pname == pname)
            return values_one(answers[i].value);
    const char *name = enum_name(pname);
    bool is_zero = starts_with(name, "GL_MAX_") || starts_with(name, "GL_MIN_") ||
                   starts_with(name, "GL_NUM_") || strstr(name, "_BINDING") ||
                   is_later_capability(ctx, pname);
    return is_zero ? values_one(0) : NO_VALUES;
}

bool is_later_capability(const Context *ctx, GLenum cap)
{
    return was_granted_more(ctx) &&
           (cap == GL_SAMPLE_SHADING || cap == GL_PRIMITIVE_RESTART_FIXED_INDEX);
}

/* Drawing is always seen in order, nothing is lost by keeping what may be thrown away, and no
 * context is ever reset. */
bool later_function_is_idle(const Context *ctx, const char *name)
{
    return was_granted_more(ctx) &&
           (starts_with(name, "glMemoryBarrier") || starts_with(name, "glInvalidate") ||
            starts_with(name, "glGetGraphicsResetStatus"));
}
