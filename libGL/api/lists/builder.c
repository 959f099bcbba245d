/* glNewList, glEndList and the names of lists (section 5.4). */
#include "api/lists/builder.h"

#include "api/checks.h"
#include "api/command.h"
#include "support/memory.h"

#include <stdlib.h>

void builder_fail(Context *ctx)
{
    if (!ctx->list.builder->failed)
        raise_out_of_memory(ctx);
    ctx->list.builder->failed = true;
}

void *builder_grow(Context *ctx, Growing *array, size_t count, size_t item_size)
{
    if (ctx->list.builder->failed)
        return NULL;
    if (UNLIKELY(array->count + count > array->capacity)) {
        size_t capacity = 2 * array->capacity + count + 16;
        void *items =
            capacity <= UINT32_MAX ? memory_resize(array->items, capacity * item_size) : NULL;
        REQUIRE_OR(items, builder_fail(ctx), NULL);
        array->items = items;
        array->capacity = capacity;
    }
    array->count += count;
    return (char *)array->items + (array->count - count) * item_size;
}

Instruction *builder_emit(Context *ctx, unsigned opcode, const void *operands, size_t size)
{
    size_t length = 1 + round_up(size, sizeof(Instruction)) / sizeof(Instruction);
    Instruction *added = builder_grow(ctx, &ctx->list.builder->code, length, sizeof *added);
    if (!added)
        return NULL;
    *added = (Instruction){.opcode = opcode, .length = length};
    if (size)
        memcpy(added + 1, operands, size);
    return added;
}

void *builder_blob(Context *ctx, unsigned opcode, ListReplay *replay, size_t size)
{
    run_flush(ctx);
    BlobOperands operands = {replay, memory_allocate(size)};
    if (operands.blob && builder_emit(ctx, opcode, &operands, sizeof operands))
        return operands.blob;
    free(operands.blob);
    builder_fail(ctx);
    return NULL;
}

void *list_append(Context *ctx, ListReplay *replay, size_t size)
{
    return builder_blob(ctx, OP_BLOB, replay, size);
}

void list_append_command(Context *ctx, CommandId command, const void *args)
{
    run_flush(ctx);
    builder_emit(ctx, command, args, command_traits[command].args_size);
}

void list_append_error(Context *ctx, GLenum error, const char *cause)
{
    run_flush(ctx);
    builder_emit(ctx, OP_ERROR, &(ErrorOperands){error, cause}, sizeof(ErrorOperands));
}

void list_append_outside_begin(Context *ctx)
{
    run_flush(ctx);
    builder_emit(ctx, OP_OUTSIDE_BEGIN, NULL, 0);
}

void code_release(const Instruction *code, size_t length)
{
    for (size_t at = 0; at < length; at += code[at].length) {
        const void *operands = &code[at + 1];
        if (code[at].opcode == OP_MESH)
            mesh_release(*(Mesh *const *)operands);
        else if (code[at].opcode == OP_BLOB || code[at].opcode == OP_VERTEX_BLOB)
            free(((const BlobOperands *)operands)->blob);
    }
}

void list_release(void *object)
{
    List *list = object;
    if (list)
        code_release(list->code, list->length);
    free(list);
}

void list_builder_destroy(ListBuilder *builder)
{
    if (!builder)
        return;
    code_release(builder->code.items, builder->code.count);
    free(builder->code.items);
    free(builder->run.vectors.items);
    free(builder->run.primitives.items);
    free(builder);
}

void api_NewList(Context *ctx, GLuint list, GLenum mode)
{
    REQUIRE_VALUE(list, list != 0, "above zero");
    REQUIRE_ENUM(mode, mode == GL_COMPILE || mode == GL_COMPILE_AND_EXECUTE);
    REQUIRE_STATE(!ctx->list.builder, "another list is still open: call glEndList first");
    ctx->list.builder = memory_zeroed(sizeof(ListBuilder));
    REQUIRE_MEMORY(ctx->list.builder);
    ctx->list.name = list;
    ctx->list.mode = mode;
    ctx->divert |= DIVERT_COMPILING;
}

/* The list takes over what the instructions point to. */
static List *list_from_code(Growing *code)
{
    List *list = memory_allocate(sizeof *list + code->count * sizeof *list->code);
    if (!list)
        return NULL;
    list->length = code->count;
    if (code->count)
        memcpy(list->code, code->items, code->count * sizeof *list->code);
    code->count = 0;
    return list;
}

static bool install_list(SharedObjects *shared, GLuint name, List *list)
{
    pthread_rwlock_wrlock(&shared->list_lock);
    List *old = names_find(&shared->lists, name);
    bool installed = names_set(&shared->lists, name, list);
    pthread_rwlock_unlock(&shared->list_lock);
    list_release(installed ? old : list);
    return installed;
}

void api_EndList(Context *ctx)
{
    ListBuilder *builder = ctx->list.builder;
    REQUIRE_STATE(builder, "there is no glNewList before it");
    run_flush(ctx);
    List *list = builder->failed ? NULL : list_from_code(&builder->code);
    if (!list || !install_list(ctx->shared, ctx->list.name, list))
        raise_out_of_memory(ctx);
    list_builder_destroy(builder);
    ctx->list = (ListState){.base = ctx->list.base};
    ctx->divert &= ~DIVERT_COMPILING;
}

/* A reserved name is an empty list. */
GLuint api_GenLists(Context *ctx, GLsizei range)
{
    REQUIRE_NOT_NEGATIVE(range, 0);
    pthread_rwlock_wrlock(&ctx->shared->list_lock);
    GLuint first = names_reserve(&ctx->shared->lists, range);
    pthread_rwlock_unlock(&ctx->shared->list_lock);
    REQUIRE_MEMORY(first || !range, 0);
    return first;
}

GLboolean api_IsList(Context *ctx, GLuint list)
{
    pthread_rwlock_rdlock(&ctx->shared->list_lock);
    bool taken = names_is_taken(&ctx->shared->lists, list);
    pthread_rwlock_unlock(&ctx->shared->list_lock);
    return taken;
}

void api_DeleteLists(Context *ctx, GLuint list, GLsizei range)
{
    REQUIRE_NOT_NEGATIVE(range);
    pthread_rwlock_wrlock(&ctx->shared->list_lock);
    names_remove_range(&ctx->shared->lists, list, range, list_release);
    pthread_rwlock_unlock(&ctx->shared->list_lock);
}
