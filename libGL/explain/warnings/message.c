#include "explain/warnings/message.h"

#include "state/debug.h"
#include "support/fpu.h"

#include <errno.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_MESSAGES = 100, ID_ROOM = 64, TEXT_ROOM = 2048 };

const char message_nowhere[] = "";

static ExplainLevel level;
static pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
static char given[MOST_MESSAGES][ID_ROOM];
static int given_count;
static char held_back[MOST_MESSAGES][ID_ROOM];
static int held_back_count;
static char delayed[MESSAGE_ROOM];
static atomic_uint delayed_id; /* 0 if there is none */
static bool has_stopped_debug_messages;

static void reset_lock(void)
{
    lock = (pthread_mutex_t)PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
}

static void read_level(void)
{
    const char *value = getenv("CHALKGL_EXPLAIN");
    if (value)
        level = strcmp(value, "1") == 0   ? EXPLAIN_WARNINGS
                : strcmp(value, "2") == 0 ? EXPLAIN_HINTS
                                          : EXPLAIN_NOTHING;
    pthread_atfork(NULL, NULL, reset_lock);
}

ExplainLevel explain_level(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_level);
    return level;
}

void explain_lock(void)
{
    pthread_mutex_lock(&lock);
}

void explain_unlock(void)
{
    pthread_mutex_unlock(&lock);
}

static bool find_given(const char *id, size_t length)
{
    for (int i = 0; i < given_count; i++)
        if (strncmp(given[i], id, length) == 0)
            return true;
    return false;
}

bool message_was_given(const char *prefix)
{
    explain_lock();
    bool was_given = find_given(prefix, strlen(prefix));
    explain_unlock();
    return was_given;
}

void append_text(char *text, size_t room, const char *format, ...)
{
    size_t used = strlen(text);
    va_list values;
    va_start(values, format);
    vsnprintf(text + used, room - used, format, values);
    va_end(values);
}

uint32_t hash_text(const char *text, size_t length)
{
    uint32_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = hash * 31 + (uint8_t)text[i];
    return hash;
}

/* The program's names and text must not be able to drive the terminal. */
static void hide_control_characters(char *text, const char *allowed)
{
    for (; *text; text++)
        if ((unsigned char)*text < ' ' && !strchr(allowed, *text))
            *text = *text == '\r' ? ' ' : '?';
}

static void send_to_debugger(Context *ctx, ExplainLevel kind, GLuint id, const char *text)
{
    if (has_stopped_debug_messages)
        return;
    if (ctx) {
        debug_report(ctx, GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_OTHER, id,
                     kind == EXPLAIN_HINTS ? GL_DEBUG_SEVERITY_NOTIFICATION
                                           : GL_DEBUG_SEVERITY_MEDIUM,
                     "%s", text);
    } else if (kind == EXPLAIN_WARNINGS) {
        snprintf(delayed, sizeof delayed, "%.*s", MESSAGE_ROOM - 1, text);
        delayed_id = id;
    }
}

void send_delayed_message(Context *ctx)
{
    if (LIKELY(!delayed_id))
        return;
    explain_lock();
    GLuint id = atomic_exchange(&delayed_id, 0);
    if (id)
        send_to_debugger(ctx, EXPLAIN_WARNINGS, id, delayed);
    explain_unlock();
}

void stop_debug_messages(void)
{
    has_stopped_debug_messages = true;
}

static void print_message(const char *kind, const void *caller, const char *text)
{
    SourceLine place = {0};
    const void *address = caller == message_nowhere ? NULL : origin_of_call(caller).program;
    if (address)
        source_lines_find(&address, 1, &place);
    hide_control_characters(place.file, "");
    hide_control_characters(place.function, "");
    if (place.line)
        fprintf(stderr, "chalkgl: %s: %s:%d: %s\n", kind, source_short_name(place.file), place.line,
                text);
    else if (place.function[0])
        fprintf(stderr, "chalkgl: %s: %s%s(In %s; compile with -g to see the line.)\n", kind, text,
                strchr(text, '\n') ? "\n    " : " ", place.function);
    else
        fprintf(stderr, "chalkgl: %s: %s\n", kind, text);
}

static void hold_back(const char *id)
{
    explain_lock();
    int i = 0;
    while (i < held_back_count && strcmp(held_back[i], id) != 0)
        i++;
    if (i == held_back_count && i < MOST_MESSAGES)
        snprintf(held_back[held_back_count++], ID_ROOM, "%s", id);
    explain_unlock();
}

void tell_of_held_back_hints(void)
{
    int count = 0;
    for (int i = 0; i < held_back_count; i++)
        count += !find_given(held_back[i], ID_ROOM - 1);
    if (count)
        fprintf(stderr, "chalkgl: %d hint%s held back; to see %s, use chalkgl run --explain\n",
                count, count == 1 ? " was" : "s were", count == 1 ? "it" : "them");
    held_back_count = 0;
}

static void give(ExplainLevel needed, bool is_error, const char *id, const void *caller,
                 const char *format, va_list values)
{
    if (explain_level() == EXPLAIN_WARNINGS && needed == EXPLAIN_HINTS)
        hold_back(id);
    if (explain_level() < needed)
        return;
    explain_lock();
    if (given_count < MOST_MESSAGES && !find_given(id, ID_ROOM - 1)) {
        int callers_errno = errno;
        FpuMode mode = fpu_enter();
        char text[TEXT_ROOM];
        snprintf(given[given_count++], ID_ROOM, "%s", id);
        vsnprintf(text, sizeof text, format, values);
        hide_control_characters(text, "\n\t");
        print_message(needed == EXPLAIN_HINTS ? "hint" : "warning", caller, text);
        if (given_count == MOST_MESSAGES)
            fprintf(stderr, "chalkgl: that makes %d messages; no more are shown\n", MOST_MESSAGES);
        fpu_leave(mode);
        if (!is_error)
            send_to_debugger(context_current(), needed, hash_text(id, strlen(id)) | 1, text);
        errno = callers_errno;
    }
    explain_unlock();
}

#define DEFINE_GIVE(name, needed, is_error)                                                        \
    void name(const char *id, const void *caller, const char *format, ...)                         \
    {                                                                                              \
        va_list values;                                                                            \
        va_start(values, format);                                                                  \
        give(needed, is_error, id, caller, format, values);                                        \
        va_end(values);                                                                            \
    }

DEFINE_GIVE(give_warning, EXPLAIN_WARNINGS, false)
DEFINE_GIVE(give_error, EXPLAIN_WARNINGS, true)
DEFINE_GIVE(give_hint, EXPLAIN_HINTS, false)
