/* KHR_debug's messages: the groups, their filters, and the log for a program without a callback. */
#ifndef STATE_DEBUG_H
#define STATE_DEBUG_H

#include "state/context.h"

enum {
    MAX_DEBUG_MESSAGE_LENGTH = 1024, /* with its NUL */
    MAX_DEBUG_LOGGED_MESSAGES = 64,
    MAX_DEBUG_GROUP_DEPTH = 64,
    MAX_LABEL_LENGTH = 256,
};

typedef struct {
    GLenum source, type, severity;
    GLuint id;
    int length;
    char text[MAX_DEBUG_MESSAGE_LENGTH];
} DebugMessage;

/* One call of glDebugMessageControl, for one id or for all. GL_DONT_CARE matches anything. */
typedef struct {
    GLenum source, type, severity;
    GLuint id;
    bool has_id, enables;
} DebugRule;

typedef struct DebugLog {
    /* The last rule that matches a message decides. A group's follow those that it inherits. */
    DebugRule *rules;
    size_t rule_count, rule_capacity;

    struct {
        size_t first_rule;
        DebugMessage message;
    } groups[MAX_DEBUG_GROUP_DEPTH];
    int top_group;

    DebugMessage messages[MAX_DEBUG_LOGGED_MESSAGES]; /* a ring */
    int first_message, message_count;
} DebugLog;

/* Makes it if need be. NULL when memory runs out. */
DebugLog *debug_log(Context *ctx);
void debug_log_destroy(DebugLog *log);

/* False when memory runs out. */
bool debug_add_rule(DebugLog *log, DebugRule rule);

/* Hands it to the callback or the log, unless output is off or a rule drops it. */
void debug_send(Context *ctx, const DebugMessage *message);

/* The same for a message of ChalkGL's own, such as a warning. `format` is printf's. */
__attribute__((cold, format(printf, 6, 7))) void debug_report(Context *ctx, GLenum source,
                                                              GLenum type, GLuint id,
                                                              GLenum severity, const char *format,
                                                              ...);

#endif
