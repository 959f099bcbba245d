/* Sync objects (section 5.3). Whatever lets a context see the results of its drawing finishes that
 * drawing first, so a fence is signalled from the start. A GLsync is a name, never an address. */
#include "api/checks.h"
#include "api/shared_objects.h"
#include "pipeline/pipeline.h"

static GLuint sync_name(GLsync sync)
{
    return (uintptr_t)sync <= UINT32_MAX ? (uintptr_t)sync : 0;
}

GLsync api_FenceSync(Context *ctx, GLenum condition, GLbitfield flags)
{
    REQUIRE_ENUM(condition, condition == GL_SYNC_GPU_COMMANDS_COMPLETE, NULL);
    REQUIRE_VALUE(flags, flags == 0, "zero", NULL);
    if (context_shares_objects(ctx))
        pipeline_finish(ctx); /* for the others cannot */
    GLuint name = 0;
    objects_generate(ctx, &ctx->shared->syncs, 1, &name);
    return (GLsync)(uintptr_t)name;
}

GLboolean api_IsSync(Context *ctx, GLsync sync)
{
    LOCK_SHARED_OBJECTS(ctx);
    return names_is_taken(&ctx->shared->syncs, sync_name(sync));
}

static bool require_sync(Context *ctx, GLsync sync)
{
    REQUIRE_OR(api_IsSync(ctx, sync),
               raise_error(ctx, GL_INVALID_VALUE, "there is no such sync object"), false);
    return true;
}

void api_DeleteSync(Context *ctx, GLsync sync)
{
    LOCK_SHARED_OBJECTS(ctx);
    if (sync && require_sync(ctx, sync))
        names_remove(&ctx->shared->syncs, sync_name(sync));
}

GLenum api_ClientWaitSync(Context *ctx, GLsync sync, GLbitfield flags, GLuint64 timeout)
{
    (void)timeout;
    REQUIRE_VALUE(flags, !(flags & ~GL_SYNC_FLUSH_COMMANDS_BIT),
                  "zero or GL_SYNC_FLUSH_COMMANDS_BIT", GL_WAIT_FAILED);
    if (!require_sync(ctx, sync))
        return GL_WAIT_FAILED;
    if (flags)
        api_Flush(ctx);
    return GL_ALREADY_SIGNALED;
}

void api_WaitSync(Context *ctx, GLsync sync, GLbitfield flags, GLuint64 timeout)
{
    REQUIRE_VALUE(flags, flags == 0, "zero");
    REQUIRE_VALUE(timeout, timeout == GL_TIMEOUT_IGNORED, "GL_TIMEOUT_IGNORED");
    require_sync(ctx, sync);
}

void api_GetSynciv(Context *ctx, GLsync sync, GLenum pname, GLsizei count, GLsizei *length,
                   GLint *values)
{
    /* From GL_OBJECT_TYPE to GL_SYNC_FLAGS. */
    static const GLint answers[] = {GL_SYNC_FENCE, GL_SYNC_GPU_COMMANDS_COMPLETE, GL_SIGNALED, 0};
    if (!require_sync(ctx, sync))
        return;
    REQUIRE_ENUM(pname, pname - GL_OBJECT_TYPE < COUNT_OF(answers));
    REQUIRE_NOT_NEGATIVE(count);
    if (count && values)
        *values = answers[pname - GL_OBJECT_TYPE];
    if (length)
        *length = count && values;
}
