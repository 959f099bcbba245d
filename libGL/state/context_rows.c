/* What glGet and glEnable know of the context itself, its clock and its debug output. */
#include "state/debug.h"
#include "state/query.h"
#include "state/state_table.h"

static Values context_value(Context *ctx, GLenum pname)
{
    int major = ctx->version / 10;
    switch (pname) {
    case GL_MAJOR_VERSION: return values_one(major);
    case GL_MINOR_VERSION: return values_one(ctx->version % 10);
    case GL_TIMESTAMP: return values_one(query_time());
    default:
        return values_one(ctx->is_core ? GL_CONTEXT_CORE_PROFILE_BIT
                                       : GL_CONTEXT_COMPATIBILITY_PROFILE_BIT);
    }
}

static Values debug_value(Context *ctx, GLenum pname)
{
    const DebugLog *log = ctx->debug.log;
    if (pname == GL_DEBUG_GROUP_STACK_DEPTH)
        return values_one(log ? log->top_group + 1 : 1);
    if (!log || !log->message_count)
        return values_one(0);
    return values_one(pname == GL_DEBUG_LOGGED_MESSAGES
                          ? log->message_count
                          : log->messages[log->first_message].length + 1);
}

const StateRow context_state_rows[] = {
    STATE_COMPUTED(GL_MAJOR_VERSION, context_value),
    STATE_COMPUTED(GL_MINOR_VERSION, context_value),
    STATE_COMPUTED(GL_CONTEXT_PROFILE_MASK, context_value),
    STATE_COMPUTED(GL_TIMESTAMP, context_value),
    STATE_FIELD(GL_CONTEXT_FLAGS, flags),
    STATE_FIELD(GL_NUM_EXTENSIONS, extension_count),

    STATE_PART(GL_DEBUG_OUTPUT, debug.is_enabled, 1, ROW_ENABLE | ROW_UNSTACKED, 0),
    STATE_PART(GL_DEBUG_OUTPUT_SYNCHRONOUS, debug.is_synchronous, 1, ROW_ENABLE | ROW_UNSTACKED, 0),
    STATE_COMPUTED(GL_DEBUG_GROUP_STACK_DEPTH, debug_value),
    STATE_COMPUTED(GL_DEBUG_LOGGED_MESSAGES, debug_value),
    STATE_COMPUTED(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH, debug_value),
    STATE_CONSTANT(GL_MAX_DEBUG_MESSAGE_LENGTH, MAX_DEBUG_MESSAGE_LENGTH),
    STATE_CONSTANT(GL_MAX_DEBUG_LOGGED_MESSAGES, MAX_DEBUG_LOGGED_MESSAGES),
    STATE_CONSTANT(GL_MAX_DEBUG_GROUP_STACK_DEPTH, MAX_DEBUG_GROUP_DEPTH),
    STATE_CONSTANT(GL_MAX_LABEL_LENGTH, MAX_LABEL_LENGTH),
    STATE_END,
};
