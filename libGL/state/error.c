#include "state/error.h"

#include "state/debug.h"
#include "state/watcher.h"

#include <stdio.h>

static void report_for_debugging(Context *ctx, GLenum error, const char *cause, va_list values)
{
    char text[MAX_DEBUG_MESSAGE_LENGTH];
    vsnprintf(text, sizeof text, cause, values);
    debug_report(ctx, GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_ERROR, error, GL_DEBUG_SEVERITY_HIGH,
                 "%s in %s: %s", enum_name(error),
                 ctx->call.function ? ctx->call.function : "a GL call", text);
}

void raise_error(Context *ctx, GLenum error, const char *cause, ...)
{
    va_list values;
    va_start(values, cause);
    watcher->error(ctx, error, cause, values);
    va_end(values);
    if (ctx->error == GL_NO_ERROR)
        ctx->error = error;
    if (ctx->debug.is_enabled) {
        va_start(values, cause);
        report_for_debugging(ctx, error, cause, values);
        va_end(values);
    }
}

void raise_bad_enum(Context *ctx, const char *argument, GLenum value)
{
    int version = enum_later_version(value);
    if ((value & ~0xffffu) == PNAME_NEEDS_VECTOR)
        raise_error(ctx, GL_INVALID_ENUM, "%s takes several values: use the form that ends in v",
                    enum_name(value & 0xffff));
    else if (version)
        raise_error(ctx, GL_INVALID_ENUM, "%s needs OpenGL %d.%d, " BEYOND_CHALKGL,
                    enum_name(value), version / 10, version % 10);
    else
        raise_error(ctx, GL_INVALID_ENUM, "%s cannot be %s", argument, enum_name(value));
}

void raise_bad_value(Context *ctx, const char *argument, double value, const char *requirement)
{
    raise_error(ctx, GL_INVALID_VALUE, "%s is %.10g; it must be %s", argument, value, requirement);
}

void raise_out_of_memory(Context *ctx)
{
    raise_error(ctx, GL_OUT_OF_MEMORY, "there is not enough memory");
}
