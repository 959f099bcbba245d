/* Sampler objects (section 3.8.2). */
#include "api/checks.h"
#include "api/getters.h"
#include "api/sampling_parameters.h"
#include "api/shared_objects.h"

/* Unlike other objects, a sampler exists from the moment that it has a name. */
void api_GenSamplers(Context *ctx, GLsizei count, GLuint *samplers)
{
    REQUIRE_NOT_NEGATIVE(count);
    LOCK_SHARED_OBJECTS(ctx);
    NameTable *table = &ctx->shared->samplers;
    for (GLsizei i = 0; samplers && i < count; i++) {
        GLuint name = names_reserve(table, 1);
        REQUIRE_MEMORY(name);
        if (!objects_add(ctx, table, name, sampler_object_create(name))) {
            names_remove(table, name);
            return;
        }
        samplers[i] = name;
    }
}

GLboolean api_IsSampler(Context *ctx, GLuint sampler)
{
    return objects_include(ctx, &ctx->shared->samplers, sampler);
}

static SamplerObject *require_sampler(Context *ctx, GLuint name)
{
    SamplerObject *sampler = name ? names_find(&ctx->shared->samplers, name) : NULL;
    REQUIRE_STATE(sampler, "there is no sampler object of that name", NULL);
    return sampler;
}

static void bind_sampler(Context *ctx, int unit, SamplerObject *sampler)
{
    sampler_object_assign(&ctx->texture.units[unit].sampler, sampler);
    ctx->dirty |= DIRTY_TEXTURE;
}

void api_BindSampler(Context *ctx, GLuint unit, GLuint sampler)
{
    REQUIRE_VALUE(unit, unit < MAX_IMAGE_UNITS, "below GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS");
    const SamplerObject *bound = ctx->texture.units[unit].sampler;
    if ((bound ? bound->name : 0) == sampler && !context_shares_objects(ctx))
        return;
    LOCK_SHARED_OBJECTS(ctx);
    SamplerObject *object = sampler ? require_sampler(ctx, sampler) : NULL;
    if (sampler && !object)
        return;
    ctx->texture.units_used = max_int(ctx->texture.units_used, (int)unit + 1);
    bind_sampler(ctx, (int)unit, object);
}

static void dispose_sampler(Context *ctx, void *object)
{
    for (int unit = 0; unit < ctx->texture.units_used; unit++)
        if (ctx->texture.units[unit].sampler == object)
            bind_sampler(ctx, unit, NULL);
    sampler_object_release(object);
}

void api_DeleteSamplers(Context *ctx, GLsizei count, const GLuint *samplers)
{
    objects_delete(ctx, &ctx->shared->samplers, count, samplers, dispose_sampler);
}

void api_SamplerParameterfv(Context *ctx, GLuint sampler, GLenum pname, const GLfloat *param)
{
    SamplerObject *object = require_sampler(ctx, sampler);
    if (object)
        sampling_set(ctx, &object->sampling, false, pname, param);
}

void api_SamplerParameterIiv(Context *ctx, GLuint sampler, GLenum pname, const GLint *param)
{
    RawColor values = parameter_from_integers(pname, param, true);
    api_SamplerParameterfv(ctx, sampler, pname, (const float *)&values);
}

void api_SamplerParameterIuiv(Context *ctx, GLuint sampler, GLenum pname, const GLuint *param)
{
    RawColor values = parameter_from_integers(pname, param, false);
    api_SamplerParameterfv(ctx, sampler, pname, (const float *)&values);
}

static Values sampler_parameter(Context *ctx, GLuint sampler, GLenum pname)
{
    const SamplerObject *object = require_sampler(ctx, sampler);
    return object ? sampling_get(ctx, &object->sampling, pname) : NO_VALUES;
}

DEFINE_GETTERS(GetSamplerParameter, sampler_parameter)

void api_GetSamplerParameterIiv(Context *ctx, GLuint sampler, GLenum pname, GLint *params)
{
    const SamplerObject *object = require_sampler(ctx, sampler);
    if (!object)
        return;
    Values values = sampling_get(ctx, &object->sampling, pname);
    parameter_store_integers(&values, &object->sampling, pname, params);
}

void api_GetSamplerParameterIuiv(Context *ctx, GLuint sampler, GLenum pname, GLuint *params)
{
    api_GetSamplerParameterIiv(ctx, sampler, pname, (GLint *)params);
}
