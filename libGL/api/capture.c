/* Transform feedback (section 2.16), which the source calls capture. */
#include "api/checks.h"
#include "api/draw_checks.h"

static bool require_buffers(Context *ctx, int count)
{
    for (int i = 0; i < count; i++) {
        const Buffer *buffer = ctx->capture.ranges[i].buffer;
        REQUIRE_OR(buffer && !buffer->mapped,
                   raise_error(ctx, GL_INVALID_OPERATION, "transform feedback buffer %d is %s", i,
                               buffer ? "mapped" : "not bound"),
                   false);
    }
    return true;
}

void api_BeginTransformFeedback(Context *ctx, GLenum mode)
{
    REQUIRE_ENUM(mode, mode == GL_POINTS || mode == GL_LINES || mode == GL_TRIANGLES);
    REQUIRE_STATE(!ctx->capture.is_active, "transform feedback is already active");
    LOCK_SHARED_OBJECTS(ctx);
    const GlslProgram *program = capturing_program(ctx);
    REQUIRE_STATE(program && program->captured_count,
                  "no program is in use that was linked after glTransformFeedbackVaryings");
    if (!require_buffers(ctx, program->capture_buffer_count))
        return;
    memset(ctx->capture.written, 0, sizeof ctx->capture.written);
    ctx->capture.mode = mode;
    SET_STATE(capture.is_active, true, DIRTY_GEOMETRY);
}

void api_EndTransformFeedback(Context *ctx)
{
    REQUIRE_STATE(ctx->capture.is_active, "transform feedback is not active");
    SET_STATE(capture.is_active, false, DIRTY_GEOMETRY);
}

static GLenum basic_mode(GLenum mode)
{
    bool is_line =
        mode <= GL_LINE_STRIP || mode == GL_LINES_ADJACENCY || mode == GL_LINE_STRIP_ADJACENCY;
    return mode == GL_POINTS ? GL_POINTS : is_line ? GL_LINES : GL_TRIANGLES;
}

bool capture_accepts(Context *ctx, GLenum mode)
{
    static const char *const names[] = {
        [GL_POINTS] = "points", [GL_LINES] = "lines", [GL_TRIANGLES] = "triangles"};
    LOCK_SHARED_OBJECTS_IF(ctx, context_shares_objects(ctx));
    const StageCode *geometry = active_stage_code(ctx, STAGE_GEOMETRY);
    GLenum made = basic_mode(geometry ? geometry->output_mode : mode);
    REQUIRE_OR(made == ctx->capture.mode,
               raise_error(ctx, GL_INVALID_OPERATION,
                           "it makes %s, but transform feedback was begun for %s", names[made],
                           names[ctx->capture.mode]),
               false);
    const GlslProgram *program = capturing_program(ctx);
    return !program || require_buffers(ctx, program->capture_buffer_count);
}
