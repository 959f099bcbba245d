#include "api/name_tables.h"

#include "api/entry.h"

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

uintptr_t export_unsupported(unsigned index)
{
    const char *name = export_names + export_name_offsets[index];
    int version = export_versions[index];
    char cause[64] = "ChalkGL lacks its extension";
    if (version)
        snprintf(cause, sizeof cause, "it needs OpenGL %d.%d, and ChalkGL implements 3.3",
                 version / 10, version % 10);
    if (!atomic_exchange(&export_reported[index], true))
        fprintf(stderr, "chalkgl: %s does nothing: %s\n", name, cause);
    Context *ctx = context_current();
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
