/* Occlusion queries (sections 4.1.7 and 6.1.12). */
#include "api/checks.h"
#include "api/shared_objects.h"
#include "pipeline/pipeline.h"
#include "support/memory.h"

#include <stdlib.h>

typedef struct {
    atomic_uint_fast64_t samples;
    bool pending; /* recorded drawing may still add to the count */
} Query;

static void settle(Context *ctx, Query *query)
{
    if (query->pending)
        pipeline_finish(ctx);
    query->pending = false;
}

static void count_into(Context *ctx, GLuint id, Query *query)
{
    ctx->queries.condition = id;
    ctx->samples_passed = query ? &query->samples : NULL;
    ctx->dirty |= DIRTY_FRAGMENT;
}

void api_GenQueries(Context *ctx, GLsizei n, GLuint *ids)
{
    objects_generate(ctx, &ctx->queries.objects, n, ids);
}

GLboolean api_IsQuery(Context *ctx, GLuint id)
{
    return names_find(&ctx->queries.objects, id) != NULL;
}

void api_DeleteQueries(Context *ctx, GLsizei n, const GLuint *ids)
{
    REQUIRE_NOT_NEGATIVE(n);
    for (int i = 0; ids && i < n; i++) {
        Query *query = names_remove(&ctx->queries.objects, ids[i]);
        if (!query)
            continue;
        if (ids[i] == ctx->queries.condition)
            count_into(ctx, 0, NULL);
        settle(ctx, query);
        free(query);
    }
}

void api_BeginQuery(Context *ctx, GLenum target, GLuint id)
{
    REQUIRE_ENUM(target, target == GL_SAMPLES_PASSED);
    REQUIRE_STATE(id != 0, "0 is not the name of a query");
    REQUIRE_STATE(!ctx->queries.condition, "another query is still active");
    Query *query = names_find(&ctx->queries.objects, id);
    if (!query)
        query = objects_add(ctx, &ctx->queries.objects, id, memory_zeroed(sizeof *query));
    if (!query)
        return;
    settle(ctx, query);
    query->samples = 0;
    query->pending = true;
    count_into(ctx, id, query);
}

void api_EndQuery(Context *ctx, GLenum target)
{
    REQUIRE_ENUM(target, target == GL_SAMPLES_PASSED);
    REQUIRE_STATE(ctx->queries.condition, "no query is active");
    count_into(ctx, 0, NULL);
}

void api_GetQueryiv(Context *ctx, GLenum target, GLenum pname, GLint *params)
{
    REQUIRE_ENUM(target, target == GL_SAMPLES_PASSED);
    REQUIRE_ENUM(pname, pname == GL_CURRENT_QUERY || pname == GL_QUERY_COUNTER_BITS);
    if (params)
        *params = pname == GL_CURRENT_QUERY ? ctx->queries.condition : 32;
}

static void get_result(Context *ctx, GLuint id, GLenum pname, GLuint limit, GLuint *params)
{
    Query *query = names_find(&ctx->queries.objects, id);
    REQUIRE_STATE(query, "no query with that name has been begun");
    REQUIRE_STATE(id != ctx->queries.condition, "the query is still active");
    REQUIRE_ENUM(pname, pname == GL_QUERY_RESULT || pname == GL_QUERY_RESULT_AVAILABLE);
    settle(ctx, query);
    uint64_t result = pname == GL_QUERY_RESULT ? query->samples : GL_TRUE;
    if (params)
        *params = result < limit ? result : limit;
}

void api_GetQueryObjectiv(Context *ctx, GLuint id, GLenum pname, GLint *params)
{
    get_result(ctx, id, pname, INT32_MAX, (GLuint *)params);
}

void api_GetQueryObjectuiv(Context *ctx, GLuint id, GLenum pname, GLuint *params)
{
    get_result(ctx, id, pname, UINT32_MAX, params);
}
