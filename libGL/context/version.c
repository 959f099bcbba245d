#include "context/version.h"

#include "api/name_tables.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int version; /* 0 if there is no override */
    bool is_forward_compatible, is_compatibility;
} Override;

static void report_ignored(const char *variable, const char *expected, atomic_flag *is_reported)
{
    if (!atomic_flag_test_and_set(is_reported))
        fprintf(stderr, "chalkgl: %s is ignored: it must be a version such as %s\n", variable,
                expected);
}

/* MAJOR.MINOR, and then FC, COMPAT or nothing. */
static Override read_override(void)
{
    static atomic_flag is_reported = ATOMIC_FLAG_INIT;
    const char *text = getenv("MESA_GL_VERSION_OVERRIDE");
    if (!text || !*text)
        return (Override){0};
    if (text[0] >= '1' && text[0] <= '9' && text[1] == '.' && isdigit((unsigned char)text[2])) {
        Override override = {(text[0] - '0') * 10 + text[2] - '0', strcmp(text + 3, "FC") == 0,
                             strcmp(text + 3, "COMPAT") == 0};
        if (!text[3] || override.is_compatibility ||
            (override.is_forward_compatible && override.version >= 30))
            return override;
    }
    report_ignored("MESA_GL_VERSION_OVERRIDE", "4.1, 3.3FC or 4.3COMPAT", &is_reported);
    return (Override){0};
}

/* 0 if there is none. */
static int read_glsl_override(void)
{
    static atomic_flag is_reported = ATOMIC_FLAG_INIT;
    const char *text = getenv("MESA_GLSL_VERSION_OVERRIDE");
    if (!text || !*text)
        return 0;
    char *end;
    long version = strtol(text, &end, 10);
    if (!*end && version >= 100 && version <= 999)
        return (int)version;
    report_ignored("MESA_GLSL_VERSION_OVERRIDE", "410", &is_reported);
    return 0;
}

static bool is_lenient(void)
{
    const char *value = getenv("CHALKGL_LENIENT");
    return value && strcmp(value, "1") == 0;
}

bool gl_version_exists(int major, int minor)
{
    static const int last_minor[] = {-1, 5, 1, 3, 6};
    return major >= 1 && major < (int)COUNT_OF(last_minor) && minor >= 0 &&
           minor <= last_minor[major];
}

bool gl_version_is_offered(int major, int minor)
{
    if (!gl_version_exists(major, minor))
        return false;
    int override = read_override().version, version = major * 10 + minor;
    return override ? version <= override : version <= IMPLEMENTED_VERSION || is_lenient();
}

void gl_version_report_refusal(const char *kind, int major, int minor)
{
    /* Toolkits try one version after another, and one line is enough. */
    static atomic_flag has_explained = ATOMIC_FLAG_INIT;
    const char *level = getenv("CHALKGL_EXPLAIN");
    bool is_quiet = level && strcmp(level, "0") == 0;
    if (!is_quiet && !atomic_flag_test_and_set(&has_explained))
        fprintf(stderr,
                "chalkgl: cannot create an %s %d.%d context: ChalkGL offers desktop OpenGL up to "
                "3.3%s\n",
                kind, major, minor,
                major == 4 ? ". `chalkgl run`, or CHALKGL_LENIENT=1, grants a later version to a "
                             "program that uses no more"
                           : "");
}

/* GLEW loads most of OpenGL 4 only for extensions that are advertised, which those are not, unless
 * this variable of its is set. The rest would be null pointers. */
static void ask_glew_for_every_function(void)
{
    GLboolean *is_experimental = dlsym(RTLD_DEFAULT, "glewExperimental");
    if (is_experimental)
        *is_experimental = GL_TRUE;
}

void context_set_version(Context *ctx, const ChalkglVersion *asked)
{
    static const ChalkglVersion none;
    asked = asked ? asked : &none;
    Override override = read_override();
    int version = asked->major * 10 + asked->minor, glsl_override = read_glsl_override();
    bool is_forward =
        override.is_forward_compatible || (asked->forward_compatible && version >= 30);

    ctx->is_lenient = is_lenient();
    ctx->version = override.version ? override.version : max_int(version, IMPLEMENTED_VERSION);
    ctx->glsl_version = 10 * max_int(ctx->is_lenient ? ctx->version : 0, IMPLEMENTED_VERSION);
    if (ctx->is_lenient && version > IMPLEMENTED_VERSION)
        ask_glew_for_every_function();
    if (glsl_override)
        ctx->glsl_version = glsl_override;
    ctx->is_core = !override.is_compatibility && (is_forward || (asked->core && version >= 32));
    ctx->flags = (is_forward && ctx->is_core ? GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT : 0) |
                 (asked->debug ? GL_CONTEXT_FLAG_DEBUG_BIT : 0);
    ctx->debug.is_enabled = asked->debug;
    ctx->extension_count = ctx->is_core ? core_extension_count : extension_count;
    if (ctx->is_core)
        ctx->divert |= DIVERT_CORE;

    const char *profile = ctx->is_core         ? " (Core Profile)"
                          : ctx->version >= 32 ? " (Compatibility Profile)"
                                               : "";
    snprintf(ctx->version_string, sizeof ctx->version_string, "%d.%d%s ChalkGL " PACKAGE_VERSION,
             ctx->version / 10 % 10, ctx->version % 10, profile);
    snprintf(ctx->glsl_version_string, sizeof ctx->glsl_version_string, "%d.%02d",
             ctx->glsl_version / 100 % 10, ctx->glsl_version % 100);
}
