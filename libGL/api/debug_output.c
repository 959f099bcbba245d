/* The messages of KHR_debug and ARB_debug_output. */
#include "api/checks.h"
#include "state/debug.h"

static bool is_source(GLenum source)
{
    return source >= GL_DEBUG_SOURCE_API && source <= GL_DEBUG_SOURCE_OTHER;
}

static bool is_type(GLenum type)
{
    return (type >= GL_DEBUG_TYPE_ERROR && type <= GL_DEBUG_TYPE_OTHER) ||
           (type >= GL_DEBUG_TYPE_MARKER && type <= GL_DEBUG_TYPE_POP_GROUP);
}

static bool is_severity(GLenum severity)
{
    return (severity >= GL_DEBUG_SEVERITY_HIGH && severity <= GL_DEBUG_SEVERITY_LOW) ||
           severity == GL_DEBUG_SEVERITY_NOTIFICATION;
}

void api_DebugMessageCallback(Context *ctx, GLDEBUGPROC callback, const void *data)
{
    ctx->debug.callback = callback;
    ctx->debug.callback_data = data;
}

void api_DebugMessageControl(Context *ctx, GLenum source, GLenum type, GLenum severity,
                             GLsizei count, const GLuint *ids, GLboolean enabled)
{
    REQUIRE_NOT_NEGATIVE(count);
    REQUIRE_ENUM(source, source == GL_DONT_CARE || is_source(source));
    REQUIRE_ENUM(type, type == GL_DONT_CARE || is_type(type));
    REQUIRE_ENUM(severity, severity == GL_DONT_CARE || is_severity(severity));
    REQUIRE_STATE(!count ||
                      (source != GL_DONT_CARE && type != GL_DONT_CARE && severity == GL_DONT_CARE),
                  "a list of ids needs a source and a type, and GL_DONT_CARE as the severity");
    DebugLog *log = debug_log(ctx);
    REQUIRE_MEMORY(log);
    DebugRule rule = {source, type, severity, .has_id = count > 0, .enables = enabled};
    if (count == 0)
        REQUIRE_MEMORY(debug_add_rule(log, rule));
    for (int i = 0; ids && i < count; i++) {
        rule.id = ids[i];
        REQUIRE_MEMORY(debug_add_rule(log, rule));
    }
}

/* Checks a message of the program's, and gives it its text. A negative length means up to a NUL. */
static bool complete_message(Context *ctx, DebugMessage *message, GLsizei given, const GLchar *text)
{
    GLenum source = message->source;
    REQUIRE_ENUM(source,
                 source == GL_DEBUG_SOURCE_APPLICATION || source == GL_DEBUG_SOURCE_THIRD_PARTY,
                 false);
    size_t length = !text ? 0 : given < 0 ? strlen(text) : (size_t)given;
    REQUIRE_VALUE(length, length < MAX_DEBUG_MESSAGE_LENGTH, "below GL_MAX_DEBUG_MESSAGE_LENGTH",
                  false);
    message->length = length;
    if (length)
        memcpy(message->text, text, length);
    return true;
}

void api_DebugMessageInsert(Context *ctx, GLenum source, GLenum type, GLuint id, GLenum severity,
                            GLsizei length, const GLchar *text)
{
    REQUIRE_ENUM(type, is_type(type));
    REQUIRE_ENUM(severity, is_severity(severity));
    DebugMessage message = {.source = source, .type = type, .severity = severity, .id = id};
    if (complete_message(ctx, &message, length, text))
        debug_send(ctx, &message);
}

void api_PushDebugGroup(Context *ctx, GLenum source, GLuint id, GLsizei length, const GLchar *text)
{
    DebugMessage message = {source, GL_DEBUG_TYPE_PUSH_GROUP, GL_DEBUG_SEVERITY_NOTIFICATION,
                            .id = id};
    if (!complete_message(ctx, &message, length, text))
        return;
    DebugLog *log = debug_log(ctx);
    REQUIRE_MEMORY(log);
    REQUIRE_OR(
        log->top_group < MAX_DEBUG_GROUP_DEPTH - 1,
        raise_error(ctx, GL_STACK_OVERFLOW, "there are already %d groups", MAX_DEBUG_GROUP_DEPTH));
    log->top_group++;
    log->groups[log->top_group].first_rule = log->rule_count;
    log->groups[log->top_group].message = message;
    debug_send(ctx, &message);
}

void api_PopDebugGroup(Context *ctx)
{
    DebugLog *log = ctx->debug.log;
    REQUIRE_OR(log && log->top_group > 0,
               raise_error(ctx, GL_STACK_UNDERFLOW, "no group has been pushed"));
    DebugMessage message = log->groups[log->top_group].message;
    log->rule_count = log->groups[log->top_group--].first_rule;
    message.type = GL_DEBUG_TYPE_POP_GROUP;
    debug_send(ctx, &message);
}

GLuint api_GetDebugMessageLog(Context *ctx, GLuint count, GLsizei room, GLenum *sources,
                              GLenum *types, GLuint *ids, GLenum *severities, GLsizei *lengths,
                              GLchar *texts)
{
    REQUIRE_VALUE(room, room >= 0 || !texts, "zero or more", 0);
    DebugLog *log = ctx->debug.log;
    GLuint taken = 0;
    for (; log && log->message_count && taken < count; taken++) {
        const DebugMessage *message = &log->messages[log->first_message];
        int size = message->length + 1;
        if (texts && size > room)
            break;
        if (texts) {
            texts = mempcpy(texts, message->text, size);
            room -= size;
        }
        GLuint *const lists[] = {sources, types, ids, severities, (GLuint *)lengths};
        const GLuint values[] = {message->source, message->type, message->id, message->severity,
                                 size};
        for (size_t i = 0; i < COUNT_OF(lists); i++)
            if (lists[i])
                lists[i][taken] = values[i];
        log->first_message = (log->first_message + 1) % MAX_DEBUG_LOGGED_MESSAGES;
        log->message_count--;
    }
    return taken;
}
