#include "explain/explain.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_WARNINGS = 128, MAX_ID_SIZE = 64 };

static bool warnings_are_on(void)
{
    const char *level = getenv("CHALKGL_EXPLAIN");
    return level && (strcmp(level, "1") == 0 || strcmp(level, "2") == 0);
}

static bool is_first_time(const char *id)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static char given[MAX_WARNINGS][MAX_ID_SIZE];
    static int count;
    pthread_mutex_lock(&lock);
    bool is_new = count < MAX_WARNINGS;
    for (int i = 0; i < count && is_new; i++)
        is_new = strncmp(given[i], id, MAX_ID_SIZE - 1) != 0;
    if (is_new)
        snprintf(given[count++], MAX_ID_SIZE, "%s", id);
    pthread_mutex_unlock(&lock);
    return is_new;
}

void explain_warn(const char *id, const char *message)
{
    if (id && message && warnings_are_on() && is_first_time(id))
        fprintf(stderr, "chalkgl: warning: %s\n", message);
}

void explain_end_frame(Context *ctx, bool swapped)
{
    if (ctx && ctx->format.double_buffered && !swapped && ctx->color_buffer.draw_buffer == GL_BACK)
        explain_warn("no-swap", "the window is double-buffered, but the display callback did not "
                                "call glutSwapBuffers");
}

#pragma GCC diagnostic ignored "-Wunused-parameter"
void explain_context_created(Context *ctx)
{
}
void explain_context_ending(Context *ctx)
{
}
void explain_command(Context *ctx, int command, void *args)
{
}
void explain_showing(Context *ctx, bool swaps)
{
}
void explain_event(ChalkglEvent event)
{
}
void explain_error(Context *ctx, GLenum error, const char *cause, va_list values)
{
}
void explain_no_context(const char *function)
{
}
void explain_stray_vertex(const Context *ctx)
{
}
void explain_missing_vertices(const Context *ctx)
{
}
void explain_array_overrun(const Context *ctx, uint32_t last_element)
{
}
void explain_incomplete_textures(const Context *ctx)
{
}
