/* glEnable and the simple queries, which the rows of state_table.h answer. */
#include "api/checks.h"
#include "api/later_versions.h"
#include "api/name_tables.h"
#include "pipeline/immediate.h"
#include "pipeline/pipeline.h"
#include "state/arrays.h"
#include "state/fixed_unit.h"
#include "state/query.h"
#include "state/state_table.h"

#include <stdio.h>

static bool core_lacks(const StateRow *row)
{
    bool is_fixed_texturing = row->flags & ROW_PER_UNIT && row->flags & ROW_ENABLE;
    return is_fixed_texturing || core_lacks_enum(row->pname);
}

/* NULL unless it is a capability of this context's. */
ALWAYS_INLINE const StateRow *find_capability(const Context *ctx, GLenum cap)
{
    const StateRow *row = state_table_find(cap);
    return row && row->flags & ROW_ENABLE && !(ctx->is_core && core_lacks(row)) ? row : NULL;
}

/* Mesa answers every removed query, and toolkits count on that for limits and numbers of bits. */
static bool core_answers(const Context *ctx, const StateRow *row)
{
    if (row->pname == GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION) /* the registry misses it */
        return false;
    return !core_lacks(row) || ctx->is_lenient || row->type == ROW_CONSTANT ||
           row->pname == GL_ALIASED_POINT_SIZE_RANGE ||
           (row->pname >= GL_INDEX_BITS && row->pname <= GL_ACCUM_ALPHA_BITS);
}

/* NULL unless this context answers that query. */
ALWAYS_INLINE const StateRow *find_row(const Context *ctx, GLenum pname)
{
    const StateRow *row = state_table_find(pname);
    return row && (!ctx->is_core || core_answers(ctx, row)) ? row : NULL;
}

/* EXT_vertex_array lets glEnable switch the arrays too. */
static void set_enabled(Context *ctx, GLenum cap, bool enabled)
{
    const StateRow *row = find_capability(ctx, cap);
    if (UNLIKELY(!row)) {
        int attrib = ctx->is_core ? NO_ARRAY : array_of_capability(ctx, cap);
        REQUIRE_ENUM(cap, attrib != NO_ARRAY || (!enabled && is_later_capability(ctx, cap)));
        if (attrib != NO_ARRAY)
            array_set_enabled(ctx, attrib, enabled);
        return;
    }
    if (row->flags & ROW_PER_UNIT && !require_fixed_unit(ctx))
        return;
    bool *flags = state_row_address(ctx, row);
    if (cap == GL_COLOR_MATERIAL && *flags != enabled)
        current_materials(ctx);
    for (int i = 0; i < (row->flags & ROW_PER_DRAW_BUFFER ? MAX_DRAW_BUFFERS : 1); i++) {
        if (flags[i] != enabled)
            ctx->dirty |= row->dirty;
        flags[i] = enabled;
    }
}

void api_Enable(Context *ctx, GLenum cap)
{
    set_enabled(ctx, cap, true);
}

void api_Disable(Context *ctx, GLenum cap)
{
    set_enabled(ctx, cap, false);
}

GLboolean api_IsEnabled(Context *ctx, GLenum cap)
{
    const StateRow *row = find_capability(ctx, cap);
    if (LIKELY(row))
        return *(const bool *)state_row_address(ctx, row);
    int attrib = ctx->is_core ? NO_ARRAY : array_of_capability(ctx, cap);
    REQUIRE_ENUM(cap, attrib != NO_ARRAY || is_later_capability(ctx, cap), GL_FALSE);
    return attrib != NO_ARRAY && ctx->array.object->enabled >> attrib & 1;
}

static void get(Context *ctx, GLenum pname, GLenum type, void *data)
{
    const StateRow *row = find_row(ctx, pname);
    Values values = row ? state_row_values(ctx, row) : later_values(ctx, pname);
    REQUIRE_ENUM(pname, row || values.count);
    values_store(&values, type, data);
}

void api_GetBooleanv(Context *ctx, GLenum pname, GLboolean *data)
{
    get(ctx, pname, GL_BOOL, data);
}

void api_GetIntegerv(Context *ctx, GLenum pname, GLint *data)
{
    /* Toolkits ask for single numbers all the time, to save state that they are about to set. */
    const StateRow *row = find_row(ctx, pname);
    bool is_single = row && row->count == 1 && data;
    if (is_single && row->type == ROW_INT)
        *data = *(const int *)state_row_address(ctx, row);
    else if (is_single && row->type == ROW_BOOL)
        *data = *(const bool *)state_row_address(ctx, row);
    else
        get(ctx, pname, GL_INT, data);
}

void api_GetInteger64v(Context *ctx, GLenum pname, GLint64 *data)
{
    if (pname == GL_TIMESTAMP && data)
        *data = query_time(); /* a double may be too coarse */
    else
        get(ctx, pname, GL_INT64_ARB, data);
}

void api_GetFloatv(Context *ctx, GLenum pname, GLfloat *data)
{
    get(ctx, pname, GL_FLOAT, data);
}

void api_GetDoublev(Context *ctx, GLenum pname, GLdouble *data)
{
    get(ctx, pname, GL_DOUBLE, data);
}

const GLubyte *api_GetString(Context *ctx, GLenum name)
{
    switch (name) {
    case GL_VENDOR: return (const GLubyte *)"ChalkGL";
    case GL_VERSION: return (const GLubyte *)ctx->version_string;
    case GL_SHADING_LANGUAGE_VERSION: return (const GLubyte *)ctx->glsl_version_string;
    case GL_PROGRAM_ERROR_STRING_ARB: return (const GLubyte *)ctx->programs.error_string;
    case GL_EXTENSIONS:
        REQUIRE_OR(!ctx->is_core,
                   raise_error(ctx, GL_INVALID_ENUM,
                               "in the core profile, glGetStringi gives the extensions"),
                   NULL);
        return (const GLubyte *)extension_string;
    case GL_RENDERER: return (const GLubyte *)"ChalkGL";
    default: raise_bad_enum(ctx, "name", name); return NULL;
    }
}

const GLubyte *api_GetStringi(Context *ctx, GLenum name, GLuint index)
{
    REQUIRE_ENUM(name, name == GL_EXTENSIONS, NULL);
    REQUIRE_VALUE(index, index < (GLuint)ctx->extension_count, "below GL_NUM_EXTENSIONS", NULL);
    return (const GLubyte *)extension_names + extension_name_offsets[index];
}

GLenum api_GetError(Context *ctx)
{
    GLenum error = ctx->error;
    ctx->error = GL_NO_ERROR;
    return error;
}
