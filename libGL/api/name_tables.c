#include "api/name_tables.h"

#include "api/entry.h"
#include "api/later_versions.h"

#include <stdio.h>
#include <stdlib.h>

static int compare_export(const void *name, const void *offset)
{
    return strcmp(name, export_names + *(const uint32_t *)offset);
}

void *gl_proc_address(const char *name)
{
    const uint32_t *found =
        name ? bsearch(name, export_name_offsets, export_count, sizeof *found, compare_export)
             : NULL;
    return found ? export_address(found - export_name_offsets) : NULL;
}

static bool is_quiet(void)
{
    const char *level = getenv("CHALKGL_EXPLAIN");
    return level && strcmp(level, "0") == 0;
}

uintptr_t export_unsupported(unsigned index)
{
    const char *name = export_names + export_name_offsets[index];
    int version = export_versions[index];
    Context *ctx = context_current();
    if (ctx && later_function_is_idle(ctx, name))
        return 0;
    char cause[80] = "it needs an extension, " BEYOND_CHALKGL " without that one";
    if (version)
        snprintf(cause, sizeof cause, "it needs OpenGL %d.%d, " BEYOND_CHALKGL, version / 10,
                 version % 10);
    /* Where warnings are on, the error's names the line as well. */
    if (!(ctx && ctx->watch) && !atomic_exchange(&export_reported[index], true) && !is_quiet())
        fprintf(stderr, "chalkgl: %s does nothing: %s\n", name, cause);
    if (ctx) {
        ctx->call = (CallSite){name, __builtin_return_address(0)};
        raise_error(ctx, GL_INVALID_OPERATION, "%s", cause);
    }
    return 0;
}

static int compare_enum(const void *value, const void *known)
{
    GLenum a = *(const GLenum *)value, b = *(const uint16_t *)known;
    return (a > b) - (a < b);
}

int enum_later_version(GLenum value)
{
    const uint16_t *found = bsearch(&value, enum_values, enum_count, sizeof *found, compare_enum);
    return found ? enum_versions[found - enum_values] : 0;
}

const char *enum_name(GLenum value)
{
    const uint16_t *found = bsearch(&value, enum_values, enum_count, sizeof *found, compare_enum);
    if (found)
        return enum_names + enum_name_offsets[found - enum_values];
    static _Thread_local char numbers[4][sizeof "0xffffffff"];
    static _Thread_local uint8_t next;
    char *number = numbers[next++ % COUNT_OF(numbers)];
    snprintf(number, sizeof *numbers, "%#x", value);
    return number;
}
