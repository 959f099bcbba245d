/* Query objects and conditional rendering (sections 2.14, 2.15, 4.1.7 and 5.1). */
#include "api/checks.h"
#include "api/shared_objects.h"
#include "pipeline/pipeline.h"
#include "state/query.h"
#include "support/memory.h"

#include <stdlib.h>

/* QUERY_KIND_COUNT for a target that cannot be begun. */
static QueryKind kind_of(GLenum target)
{
    switch (target) {
    case GL_SAMPLES_PASSED:
    case GL_ANY_SAMPLES_PASSED: return QUERY_OCCLUSION;
    case GL_PRIMITIVES_GENERATED: return QUERY_GENERATED;
    case GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN: return QUERY_WRITTEN;
    case GL_TIME_ELAPSED: return QUERY_ELAPSED;
    default: return QUERY_KIND_COUNT;
    }
}

static Query *active_query(const Context *ctx, GLenum target)
{
    Query *query = kind_of(target) < QUERY_KIND_COUNT ? ctx->queries.active[kind_of(target)] : NULL;
    return query && query->target == target ? query : NULL;
}

static bool is_active(const Context *ctx, const Query *query)
{
    return active_query(ctx, query->target) == query;
}

static void finish_drawing(Context *ctx)
{
    pipeline_finish(ctx);
    ctx->queries.settlings++;
}

static void settle(Context *ctx, const Query *query)
{
    if (ctx->queries.settlings < query->settled_by)
        finish_drawing(ctx);
}

static int64_t time_when_drawn(Context *ctx)
{
    finish_drawing(ctx);
    return query_time();
}

/* `query` may be NULL. */
static void set_active(Context *ctx, QueryKind kind, Query *query)
{
    atomic_uint_fast64_t *count = query ? &query->count : NULL;
    ctx->queries.active[kind] = query;
    if (kind == QUERY_OCCLUSION)
        SET_STATE(samples_passed, count, DIRTY_FRAGMENT);
    else if (kind == QUERY_GENERATED)
        SET_STATE(primitives_generated, count, DIRTY_GEOMETRY);
    else if (kind == QUERY_WRITTEN)
        SET_STATE(primitives_written, count, DIRTY_GEOMETRY);
}

static void end_query(Context *ctx, Query *query)
{
    for (QueryKind kind = 0; kind < QUERY_KIND_COUNT; kind++)
        if (ctx->queries.active[kind] == query)
            set_active(ctx, kind, NULL);
    if (query->target == GL_TIME_ELAPSED)
        query->count = time_when_drawn(ctx) - query->count;
    else
        query->settled_by = ctx->queries.settlings + 1;
}

void api_GenQueries(Context *ctx, GLsizei n, GLuint *ids)
{
    objects_generate(ctx, &ctx->queries.objects, n, ids);
}

GLboolean api_IsQuery(Context *ctx, GLuint id)
{
    return names_find(&ctx->queries.objects, id) != NULL;
}

static void delete_query(Context *ctx, void *object)
{
    Query *query = object;
    if (is_active(ctx, query))
        end_query(ctx, query);
    settle(ctx, query);
    free(query);
}

void api_DeleteQueries(Context *ctx, GLsizei n, const GLuint *ids)
{
    objects_delete(ctx, &ctx->queries.objects, n, ids, delete_query);
}

/* The query with that name, ready for a new result. NULL after raising the error. */
static Query *query_to_start(Context *ctx, GLenum target, GLuint id)
{
    REQUIRE_STATE(id != 0, "0 is not the name of a query", NULL);
    Query *query = names_find(&ctx->queries.objects, id);
    if (query) {
        REQUIRE_STATE(!is_active(ctx, query), "the query is still active", NULL);
        REQUIRE_STATE(query->target == target, "the query was first used with another target",
                      NULL);
        settle(ctx, query);
        return query;
    }
    bool needs_name = ctx->is_core || target == GL_TIMESTAMP;
    if (needs_name && !require_generated_name(ctx, &ctx->queries.objects, id))
        return NULL;
    query = objects_add(ctx, &ctx->queries.objects, id, memory_allocate(sizeof *query));
    if (query)
        *query = (Query){.name = id, .target = target};
    return query;
}

void api_BeginQuery(Context *ctx, GLenum target, GLuint id)
{
    QueryKind kind = kind_of(target);
    REQUIRE_ENUM(target, kind < QUERY_KIND_COUNT);
    REQUIRE_STATE(!ctx->queries.active[kind], "another query is still active");
    Query *query = query_to_start(ctx, target, id);
    if (!query)
        return;
    query->count = kind == QUERY_ELAPSED ? time_when_drawn(ctx) : 0;
    set_active(ctx, kind, query);
}

void api_EndQuery(Context *ctx, GLenum target)
{
    REQUIRE_ENUM(target, kind_of(target) < QUERY_KIND_COUNT);
    Query *query = active_query(ctx, target);
    REQUIRE_STATE(query, "no query is active");
    end_query(ctx, query);
}

void api_QueryCounter(Context *ctx, GLuint id, GLenum target)
{
    REQUIRE_ENUM(target, target == GL_TIMESTAMP);
    Query *query = query_to_start(ctx, target, id);
    if (query)
        query->count = time_when_drawn(ctx);
}

void api_GetQueryiv(Context *ctx, GLenum target, GLenum pname, GLint *params)
{
    REQUIRE_ENUM(target, kind_of(target) < QUERY_KIND_COUNT || target == GL_TIMESTAMP);
    REQUIRE_ENUM(pname, pname == GL_CURRENT_QUERY || pname == GL_QUERY_COUNTER_BITS);
    const Query *query = active_query(ctx, target);
    if (params && pname == GL_CURRENT_QUERY)
        *params = query ? query->name : 0;
    else if (params)
        *params = target == GL_ANY_SAMPLES_PASSED ? 1 : 64;
}

/* A result is always available, so that what a program draws never depends on timing. */
static bool get_result(Context *ctx, GLuint id, GLenum pname, uint64_t *result)
{
    const Query *query = names_find(&ctx->queries.objects, id);
    REQUIRE_STATE(query, "no query with that name has been begun", false);
    REQUIRE_STATE(!is_active(ctx, query), "the query is still active", false);
    REQUIRE_ENUM(pname, pname == GL_QUERY_RESULT || pname == GL_QUERY_RESULT_AVAILABLE, false);
    settle(ctx, query);
    *result = pname != GL_QUERY_RESULT                 ? GL_TRUE
              : query->target == GL_ANY_SAMPLES_PASSED ? query->count != 0
                                                       : query->count;
    return true;
}

#define DEFINE_RESULT(Name, Type, limit)                                                           \
    void api_##Name(Context *ctx, GLuint id, GLenum pname, Type *params)                           \
    {                                                                                              \
        uint64_t result;                                                                           \
        if (get_result(ctx, id, pname, &result) && params)                                         \
            *params = result < (limit) ? result : (limit);                                         \
    }

DEFINE_RESULT(GetQueryObjectiv, GLint, INT32_MAX)
DEFINE_RESULT(GetQueryObjectuiv, GLuint, UINT32_MAX)
DEFINE_RESULT(GetQueryObjecti64v, GLint64, INT64_MAX)
DEFINE_RESULT(GetQueryObjectui64v, GLuint64, UINT64_MAX)

/* Every mode waits, for the same reason. */
void api_BeginConditionalRender(Context *ctx, GLuint id, GLenum mode)
{
    REQUIRE_STATE(!ctx->queries.is_conditional, "conditional rendering has already begun");
    const Query *query = names_find(&ctx->queries.objects, id);
    REQUIRE_VALUE(id, query, "the name of a query that has been begun");
    REQUIRE_ENUM(mode, mode >= GL_QUERY_WAIT && mode <= GL_QUERY_BY_REGION_NO_WAIT);
    REQUIRE_STATE(kind_of(query->target) == QUERY_OCCLUSION, "the query does not count samples");
    REQUIRE_STATE(!is_active(ctx, query), "the query is still active");
    settle(ctx, query);
    ctx->queries.is_conditional = true;
    ctx->fails_condition = query->count == 0;
}

void api_EndConditionalRender(Context *ctx)
{
    REQUIRE_STATE(ctx->queries.is_conditional, "conditional rendering has not begun");
    ctx->queries.is_conditional = ctx->fails_condition = false;
}
