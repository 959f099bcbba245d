/* Raising GL errors. Each comes with its cause in words, for the warning that explains it. */
#ifndef STATE_ERROR_H
#define STATE_ERROR_H

#include "state/context.h"

/* `cause` is a printf format that completes "glFunction: ...". */
__attribute__((cold, format(printf, 3, 4))) void raise_error(Context *ctx, GLenum error,
                                                             const char *cause, ...);
__attribute__((cold)) void raise_bad_enum(Context *ctx, const char *argument, GLenum value);
__attribute__((cold)) void raise_bad_value(Context *ctx, const char *argument, double value,
                                           const char *requirement);
__attribute__((cold)) void raise_out_of_memory(Context *ctx);

/* Added to a pname that takes several values when it is given only one, which makes it invalid. */
enum { PNAME_NEEDS_VECTOR = 1 << 30 };

/* The registry's name, or the number in hexadecimal. Good until the fourth call after it. */
const char *enum_name(GLenum value);

/* The version of OpenGL that brought an enum which ChalkGL lacks, such as 43. Otherwise 0. */
int enum_later_version(GLenum value);

/* Ends the cause of an error that comes from using something later. */
#define BEYOND_CHALKGL "and ChalkGL implements 3.3"

/* Guards that return from the function; a last, optional argument is the value to return. */
#define REQUIRE_OR(condition, report, ...)                                                         \
    do {                                                                                           \
        if (UNLIKELY(!(condition))) {                                                              \
            report;                                                                                \
            return __VA_ARGS__;                                                                    \
        }                                                                                          \
    } while (0)

#define REQUIRE_ENUM(argument, condition, ...)                                                     \
    REQUIRE_OR(condition, raise_bad_enum(ctx, #argument, argument), __VA_ARGS__)

/* `requirement` completes "it must be ...". */
#define REQUIRE_VALUE(argument, condition, requirement, ...)                                       \
    REQUIRE_OR(condition, raise_bad_value(ctx, #argument, argument, requirement), __VA_ARGS__)

#define REQUIRE_STATE(condition, cause, ...)                                                       \
    REQUIRE_OR(condition, raise_error(ctx, GL_INVALID_OPERATION, "%s", cause), __VA_ARGS__)

#define REQUIRE_MEMORY(condition, ...) REQUIRE_OR(condition, raise_out_of_memory(ctx), __VA_ARGS__)

#endif
