#include "api/command.h"

#include "api/lists/record.h"

static bool is_proxy_target(GLenum target)
{
    switch (target) {
    case GL_PROXY_COLOR_TABLE:
    case GL_PROXY_POST_CONVOLUTION_COLOR_TABLE:
    case GL_PROXY_POST_COLOR_MATRIX_COLOR_TABLE:
    case GL_PROXY_HISTOGRAM: return true;
    default: return texture_kind_of_proxy(target) < TEXTURE_KIND_COUNT;
    }
}

static bool is_listed(unsigned flags, const void *args)
{
    return !(flags & COMMAND_IMMEDIATE) &&
           !(flags & COMMAND_TAKES_PROXY && is_proxy_target(*(const GLenum *)args));
}

void command_diverted(Context *ctx, CommandId command, void *args, CallSite site)
{
    if (ctx->divert & DIVERT_NO_CONTEXT) {
        watcher->no_context(site.function);
        return;
    }
    ctx->call = site;
    unsigned flags = command_traits[command].flags;
    REQUIRE_STATE(!(ctx->is_core && flags & COMMAND_NOT_IN_CORE), NOT_IN_CORE);
    if (ctx->divert & DIVERT_COMPILING && is_listed(flags, args)) {
        if (flags & COMMAND_SAVED_BY_HAND)
            command_save(ctx, command, args);
        else
            list_append_command(ctx, command, args);
        if (ctx->list.mode == GL_COMPILE)
            return;
    }
    command_run(ctx, command, args);
}
