#include "state/debug.h"

#include "support/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

DebugLog *debug_log(Context *ctx)
{
    if (!ctx->debug.log)
        ctx->debug.log = memory_zeroed(sizeof(DebugLog));
    return ctx->debug.log;
}

void debug_log_destroy(DebugLog *log)
{
    if (log)
        free(log->rules);
    free(log);
}

static bool covers(const DebugRule *wide, const DebugRule *narrow)
{
    return (wide->source == GL_DONT_CARE || wide->source == narrow->source) &&
           (wide->type == GL_DONT_CARE || wide->type == narrow->type) &&
           (wide->severity == GL_DONT_CARE || wide->severity == narrow->severity) &&
           (!wide->has_id || (narrow->has_id && wide->id == narrow->id));
}

bool debug_add_rule(DebugLog *log, DebugRule rule)
{
    if (log->rule_count == log->rule_capacity) {
        size_t capacity = 2 * log->rule_capacity + 16;
        DebugRule *rules = memory_resize(log->rules, capacity * sizeof *rules);
        if (!rules)
            return false;
        log->rules = rules;
        log->rule_capacity = capacity;
    }
    /* The rules that it overrules go, so that a call in every frame takes no more memory. */
    size_t kept = log->groups[log->top_group].first_rule;
    for (size_t i = kept; i < log->rule_count; i++)
        if (!covers(&rule, &log->rules[i]))
            log->rules[kept++] = log->rules[i];
    log->rules[kept] = rule;
    log->rule_count = kept + 1;
    return true;
}

static bool is_wanted(const DebugLog *log, const DebugMessage *message)
{
    DebugRule exact = {message->source, message->type, message->severity, message->id,
                       .has_id = true};
    for (size_t i = log ? log->rule_count : 0; i-- > 0;)
        if (covers(&log->rules[i], &exact))
            return log->rules[i].enables;
    return message->severity != GL_DEBUG_SEVERITY_LOW;
}

void debug_send(Context *ctx, const DebugMessage *message)
{
    DebugState *debug = &ctx->debug;
    if (!debug->is_enabled || !is_wanted(debug->log, message))
        return;
    if (debug->callback) {
        CallSite call = ctx->call;
        debug->callback(message->source, message->type, message->id, message->severity,
                        message->length, message->text, debug->callback_data);
        ctx->call = call;
        return;
    }
    DebugLog *log = debug_log(ctx);
    if (log && log->message_count < MAX_DEBUG_LOGGED_MESSAGES)
        log->messages[(log->first_message + log->message_count++) % MAX_DEBUG_LOGGED_MESSAGES] =
            *message;
}

void debug_report(Context *ctx, GLenum source, GLenum type, GLuint id, GLenum severity,
                  const char *format, ...)
{
    if (!ctx->debug.is_enabled)
        return;
    DebugMessage message = {.source = source, .type = type, .severity = severity, .id = id};
    va_list values;
    va_start(values, format);
    int length = vsnprintf(message.text, sizeof message.text, format, values);
    va_end(values);
    message.length = clamp_int(length, 0, MAX_DEBUG_MESSAGE_LENGTH - 1);
    debug_send(ctx, &message);
}
