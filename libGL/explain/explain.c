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
