#include "state/error.h"

#include "state/watcher.h"

void raise_error(Context *ctx, GLenum error, const char *cause, ...)
{
    va_list values;
    va_start(values, cause);
    watcher->error(ctx, error, cause, values);
    va_end(values);
    if (ctx->error == GL_NO_ERROR)
        ctx->error = error;
}

void raise_bad_enum(Context *ctx, const char *argument, GLenum value)
{
    if ((value & ~0xffffu) == PNAME_NEEDS_VECTOR)
        raise_error(ctx, GL_INVALID_ENUM, "%s takes several values: use the form that ends in v",
                    enum_name(value & 0xffff));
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
