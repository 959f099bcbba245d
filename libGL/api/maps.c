/* Defining and querying evaluator maps (section 5.1). */
#include "api/maps.h"

#include "api/checks.h"
#include "api/lists/record.h"
#include "support/memory.h"

#include <stdlib.h>

static const uint8_t component_counts[EVAL_MAP_COUNT] = {4, 1, 3, 1, 2, 3, 4, 3, 4};

const Vec4 *map_points(const EvalMap *map, int kind)
{
    static const Vec4 initial[] = {[MAP_OF(COLOR_4)] = {1, 1, 1, 1},
                                   [MAP_OF(INDEX)] = {1, 0, 0, 1},
                                   [MAP_OF(NORMAL)] = {0, 0, 1, 1},
                                   [MAP_OF(TEXTURE_COORD_1)] = {0, 0, 0, 1}};
    return map->points ? map->points : &initial[min_int(kind, MAP_OF(TEXTURE_COORD_1))];
}

/* The arguments of any glMap function. */
typedef struct {
    int dimensions;
    GLenum target, type;
    EvalMap shape;
    int strides[2];
    const void *points;
} MapCall;

/* Out of range for a target with the other number of dimensions. */
static unsigned kind_of(int dimensions, GLenum target)
{
    return target - (dimensions == 1 ? GL_MAP1_COLOR_4 : GL_MAP2_COLOR_4);
}

static GLenum check_map(const MapCall *call, const char **cause)
{
    unsigned kind = kind_of(call->dimensions, call->target);
    *cause = "target is not a map with that many dimensions";
    if (kind >= EVAL_MAP_COUNT)
        return GL_INVALID_ENUM;
    *cause = call->points ? NULL : "points is NULL";
    for (int axis = 0; axis < call->dimensions; axis++) {
        if (call->shape.domain[2 * axis] == call->shape.domain[2 * axis + 1])
            *cause = "the two ends of the domain are equal";
        if (call->shape.order[axis] < 1 || call->shape.order[axis] > MAX_EVAL_ORDER)
            *cause = "the order must be from 1 to GL_MAX_EVAL_ORDER";
        if (call->strides[axis] < component_counts[kind])
            *cause = "the stride is less than the number of values in a control point";
    }
    return *cause ? GL_INVALID_VALUE : GL_NO_ERROR;
}

static size_t points_size(const MapCall *call)
{
    return sizeof(Vec4) * call->shape.order[0] * call->shape.order[1];
}

static void gather_points(const MapCall *call, Vec4 *point)
{
    int components = component_counts[kind_of(call->dimensions, call->target)];
    for (size_t u = 0; u < (size_t)call->shape.order[0]; u++) {
        for (size_t v = 0; v < (size_t)call->shape.order[1]; v++, point++) {
            size_t at = u * call->strides[0] + v * call->strides[1];
            *point = (Vec4){0, 0, 0, 1};
            for (int i = 0; i < components; i++)
                (*point)[i] = call->type == GL_FLOAT ? ((const float *)call->points)[at + i]
                                                     : ((const double *)call->points)[at + i];
        }
    }
}

static void define_map(Context *ctx, const MapCall *call)
{
    const char *cause;
    GLenum error = check_map(call, &cause);
    REQUIRE_OR(!error, raise_error(ctx, error, "%s", cause));
    REQUIRE_STATE(ctx->texture.active_unit == 0, "the active texture unit must be GL_TEXTURE0");
    EvalMap *map = &ctx->eval_maps[call->dimensions - 1][kind_of(call->dimensions, call->target)];
    Vec4 *points = memory_resize(map->points, points_size(call));
    REQUIRE_MEMORY(points);
    gather_points(call, points);
    *map = call->shape;
    map->points = points;
}

typedef struct {
    MapCall call;
    Vec4 points[];
} SavedMap;

static void replay_map(Context *ctx, const void *saved)
{
    define_map(ctx, &((const SavedMap *)saved)->call);
}

static void save_map(Context *ctx, const MapCall *call)
{
    const char *cause;
    GLenum error = check_map(call, &cause);
    REQUIRE_OR(!error, list_append_error(ctx, error, cause));
    SavedMap *saved = list_append(ctx, replay_map, sizeof *saved + points_size(call));
    if (!saved)
        return;
    gather_points(call, saved->points);
    saved->call = (MapCall){
        call->dimensions, call->target, GL_FLOAT, call->shape, {4 * call->shape.order[1], 4},
        saved->points};
}

#define DEFINE_MAPS(prefix, action, suffix, Real, type)                                            \
    void prefix##_Map1##suffix(Context *ctx, GLenum target, Real u1, Real u2, GLint stride,        \
                               GLint order, const Real *points)                                    \
    {                                                                                              \
        EvalMap shape = {NULL, {order, 1}, {u1, u2, 0, 1}};                                        \
        action(ctx, &(MapCall){1, target, type, shape, {stride, 0}, points});                      \
    }                                                                                              \
    void prefix##_Map2##suffix(Context *ctx, GLenum target, Real u1, Real u2, GLint ustride,       \
                               GLint uorder, Real v1, Real v2, GLint vstride, GLint vorder,        \
                               const Real *points)                                                 \
    {                                                                                              \
        EvalMap shape = {NULL, {uorder, vorder}, {u1, u2, v1, v2}};                                \
        action(ctx, &(MapCall){2, target, type, shape, {ustride, vstride}, points});               \
    }

DEFINE_MAPS(api, define_map, f, GLfloat, GL_FLOAT)
DEFINE_MAPS(api, define_map, d, GLdouble, GL_DOUBLE)
DEFINE_MAPS(save, save_map, f, GLfloat, GL_FLOAT)
DEFINE_MAPS(save, save_map, d, GLdouble, GL_DOUBLE)

static void get_map(Context *ctx, GLenum target, GLenum query, GLenum type, char *out)
{
    int dimensions = target < GL_MAP2_COLOR_4 ? 1 : 2;
    unsigned kind = kind_of(dimensions, target);
    REQUIRE_ENUM(target, kind < EVAL_MAP_COUNT);
    REQUIRE_ENUM(query, query == GL_COEFF || query == GL_ORDER || query == GL_DOMAIN);
    const EvalMap *map = &ctx->eval_maps[dimensions - 1][kind];
    if (query != GL_COEFF) {
        Values values = query == GL_DOMAIN
                            ? values_floats(map->domain, 2 * dimensions)
                            : (Values){dimensions, false, {map->order[0], map->order[1]}};
        values_store(&values, type, out);
        return;
    }
    size_t point_size = component_counts[kind] * (type == GL_DOUBLE ? sizeof(double) : 4);
    for (int i = 0; out && i < map->order[0] * map->order[1]; i++) {
        Values values = values_vec4(map_points(map, kind)[i]);
        values.count = component_counts[kind];
        values_store(&values, type, out + i * point_size);
    }
}

void api_GetMapdv(Context *ctx, GLenum target, GLenum query, GLdouble *v)
{
    get_map(ctx, target, query, GL_DOUBLE, (char *)v);
}

void api_GetMapfv(Context *ctx, GLenum target, GLenum query, GLfloat *v)
{
    get_map(ctx, target, query, GL_FLOAT, (char *)v);
}

void api_GetMapiv(Context *ctx, GLenum target, GLenum query, GLint *v)
{
    get_map(ctx, target, query, GL_INT, (char *)v);
}

void api_MapGrid1f(Context *ctx, GLint un, GLfloat u1, GLfloat u2)
{
    REQUIRE_VALUE(un, un > 0, "above zero");
    ctx->eval.grids[0] = (EvalGrid){{un, 1}, {u1, u2, 0, 1}};
}

void api_MapGrid2f(Context *ctx, GLint un, GLfloat u1, GLfloat u2, GLint vn, GLfloat v1, GLfloat v2)
{
    REQUIRE_VALUE(un, un > 0, "above zero");
    REQUIRE_VALUE(vn, vn > 0, "above zero");
    ctx->eval.grids[1] = (EvalGrid){{un, vn}, {u1, u2, v1, v2}};
}
