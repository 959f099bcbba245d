#include "context/context.h"

#include "api/attrib_stack.h"
#include "api/buffers.h"
#include "api/lists/builder.h"
#include "context/version.h"
#include "explain/explain.h"
#include "pipeline/pipeline.h"
#include "state/arrays.h"
#include "state/current.h"
#include "state/debug.h"
#include "state/defaults.h"
#include "state/pixel_state.h"
#include "state/program_objects.h"
#include "state/state_table.h"
#include "state/watcher.h"
#include "support/fpu.h"
#include "support/memory.h"

#include <stdlib.h>

/* A program may make its first mistake before it makes a context. */
__attribute__((constructor)) static void install_watcher(void)
{
    watcher = &explainer;
}

static SharedObjects *shared_create(void)
{
    SharedObjects *shared = memory_zeroed(sizeof *shared);
    if (!shared)
        return NULL;
    pthread_mutexattr_t recursive;
    pthread_mutexattr_init(&recursive);
    pthread_mutexattr_settype(&recursive, PTHREAD_MUTEX_RECURSIVE);
    pthread_mutex_init(&shared->lock, &recursive);
    pthread_mutexattr_destroy(&recursive);
    pthread_rwlockattr_t fair;
    pthread_rwlockattr_init(&fair);
    pthread_rwlockattr_setkind_np(&fair, PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP);
    pthread_rwlock_init(&shared->list_lock, &fair);
    pthread_rwlockattr_destroy(&fair);
    return shared;
}

static void shared_release(SharedObjects *shared)
{
    if (atomic_fetch_sub(&shared->references, 1) > 1)
        return;
    names_clear(&shared->lists, list_release);
    pixels_shared_destroy(shared);
    programs_shared_destroy(shared);
    names_clear(&shared->buffers, buffer_release);
    names_clear(&shared->syncs, free);
    pthread_mutex_destroy(&shared->lock);
    pthread_rwlock_destroy(&shared->list_lock);
    free(shared);
}

/* All but the pixel state and the pipeline, which a context may lack while it is being made. */
static void context_free(Context *ctx)
{
    list_builder_destroy(ctx->list.builder);
    buffers_unbind_all(ctx);
    debug_log_destroy(ctx->debug.log);
    vertex_arrays_empty(&ctx->default_arrays);
    names_clear(&ctx->vertex_arrays, vertex_arrays_destroy);
    names_clear(&ctx->queries.objects, free);
    for (int map = 0; map < EVAL_MAP_COUNT; map++) {
        free(ctx->eval_maps[0][map].points);
        free(ctx->eval_maps[1][map].points);
    }
    if (ctx->shared)
        shared_release(ctx->shared);
    free(ctx);
}

Context *context_create(const ChalkglFormat *format, Context *share, const ChalkglVersion *version)
{
    state_table_prepare();
    Context *ctx = memory_aligned(sizeof *ctx);
    if (!ctx)
        return NULL;
    memset(ctx, 0, sizeof *ctx);
    ctx->format = *format;
    context_set_version(ctx, version);
    context_set_defaults(ctx);
    ctx->shared = share ? share->shared : shared_create();
    if (ctx->shared) {
        atomic_fetch_add(&ctx->shared->references, 1);
        ctx->pipeline = pipeline_create();
    }
    if (!ctx->pipeline) {
        context_free(ctx);
        return NULL;
    }
    if (!pixels_context_init(ctx)) {
        context_destroy(ctx);
        return NULL;
    }
    explain_context_created(ctx);
    return ctx;
}

void context_destroy(Context *ctx)
{
    if (!ctx)
        return;
    if (current_context == ctx)
        context_set_current(NULL);
    FpuMode callers = fpu_enter();
    pipeline_finish(ctx);
    explain_context_ending(ctx);
    attrib_stacks_destroy(ctx);
    pixels_context_destroy(ctx);
    programs_context_destroy(ctx);
    pipeline_destroy(ctx);
    context_free(ctx);
    fpu_leave(callers);
}
