#include "api/attrib_stack.h"

#include "generated/dispatch.h"
#include "pipeline/immediate.h"
#include "state/error.h"
#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

/* The groups in `mask`, one after another in the order of the table. */
typedef struct AttribFrame {
    GLbitfield mask;
    Vec4 saved[];
} AttribFrame;

#define FOR_EACH_GROUP(group, table, mask)                                                         \
    for (const AttribGroup *group = (table); group->bit; group++)                                  \
        if (group->bit & (mask))

static size_t room_for(const AttribGroup *group)
{
    return (group->size + sizeof(Vec4) - 1) / sizeof(Vec4);
}

static AttribFrame *frame_create(const AttribGroup *table)
{
    size_t room = 0;
    FOR_EACH_GROUP (group, table, GL_ALL_ATTRIB_BITS)
        room += room_for(group);
    return memory_allocate(sizeof(AttribFrame) + room * sizeof(Vec4));
}

static void frame_save(Context *ctx, AttribFrame *frame, const AttribGroup *table, GLbitfield mask)
{
    current_materials(ctx);
    frame->mask = mask;
    Vec4 *saved = frame->saved;
    FOR_EACH_GROUP (group, table, mask) {
        if (group->save)
            group->save(ctx, saved);
        else
            memcpy(saved, (char *)ctx + group->offset, group->size);
        saved += room_for(group);
    }
}

static void group_restore(Context *ctx, const AttribGroup *group, const void *saved)
{
    char *state = (char *)ctx + group->offset;
    if (group->restore)
        group->restore(ctx, saved);
    else if (!group->dirty || memcmp(state, saved, group->size) != 0)
        memcpy(state, saved, group->size);
    else
        return;
    ctx->dirty |= group->dirty;
}

/* Without a context, it only lets go of what the frame holds. */
static void frame_unload(Context *ctx, AttribFrame *frame, const AttribGroup *table)
{
    if (ctx)
        current_materials(ctx);
    Vec4 *saved = frame->saved;
    FOR_EACH_GROUP (group, table, frame->mask) {
        if (ctx)
            group_restore(ctx, group, saved);
        if (group->release)
            group->release(saved);
        saved += room_for(group);
    }
}

static void push(Context *ctx, AttribStack *stack, const AttribGroup *table, GLbitfield mask)
{
    REQUIRE_OR(stack->depth < MAX_ATTRIB_DEPTH,
               raise_error(ctx, GL_STACK_OVERFLOW, "the stack already holds %d sets of attributes",
                           MAX_ATTRIB_DEPTH));
    AttribFrame **frame = &stack->frames[stack->depth];
    if (!*frame)
        *frame = frame_create(table);
    REQUIRE_MEMORY(*frame);
    frame_save(ctx, *frame, table, mask);
    stack->depth++;
}

static void pop(Context *ctx, AttribStack *stack, const AttribGroup *table)
{
    REQUIRE_OR(stack->depth > 0,
               raise_error(ctx, GL_STACK_UNDERFLOW, "no attributes have been pushed"));
    frame_unload(ctx, stack->frames[--stack->depth], table);
}

void api_PushAttrib(Context *ctx, GLbitfield mask)
{
    push(ctx, &ctx->attrib_stack, server_attrib_groups, mask);
}

void api_PopAttrib(Context *ctx)
{
    pop(ctx, &ctx->attrib_stack, server_attrib_groups);
}

void api_PushClientAttrib(Context *ctx, GLbitfield mask)
{
    push(ctx, &ctx->client_attrib_stack, client_attrib_groups, mask);
}

void api_PopClientAttrib(Context *ctx)
{
    pop(ctx, &ctx->client_attrib_stack, client_attrib_groups);
}

void attrib_groups_copy(Context *from, Context *to, GLbitfield mask)
{
    AttribFrame *frame = frame_create(server_attrib_groups);
    REQUIRE_OR(frame, raise_out_of_memory(to));
    frame_save(from, frame, server_attrib_groups, mask);
    frame_unload(to, frame, server_attrib_groups);
    free(frame);
}

static void stack_destroy(AttribStack *stack, const AttribGroup *table)
{
    for (int i = 0; i < MAX_ATTRIB_DEPTH; i++) {
        if (i < stack->depth)
            frame_unload(NULL, stack->frames[i], table);
        free(stack->frames[i]);
    }
}

void attrib_stacks_destroy(Context *ctx)
{
    stack_destroy(&ctx->attrib_stack, server_attrib_groups);
    stack_destroy(&ctx->client_attrib_stack, client_attrib_groups);
}
