/* The warnings for shaders that only a lenient context compiles, or that need what we lack. */
#include "explain/watch.h"

#include <stdio.h>
#include <string.h>

/* Each note is given once, however many shaders share it. */
static void name_note(char id[static 32], const char *kind, const char *note, size_t length)
{
    snprintf(id, 32, "%s-%08x", kind, hash_text(note, length));
}

void explain_shader_notes(const Context *ctx, GLuint shader, const char *slips, const char *missing)
{
    char id[32];
    while (slips && *slips) {
        size_t length = strcspn(slips, "\n");
        name_note(id, "slip", slips, length);
        give_warning(id, ctx->call.caller, "shader %u is not portable: %.*s", shader, (int)length,
                     slips);
        slips += length + (slips[length] == '\n');
    }
    if (missing) {
        size_t length = strcspn(missing, "\n");
        name_note(id, "shader-build", missing, length);
        give_warning(id, ctx->call.caller, "shader %u does not compile: %.*s", shader, (int)length,
                     missing);
    }
}
