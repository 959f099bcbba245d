/* The textures that a shader's samplers find, or fail to. */
#include "explain/warnings/message.h"
#include "explain/warnings/shader_checks.h"
#include "explain/warnings/shader_text.h"
#include "pipeline/recorder.h"
#include "state/error.h"
#include "state/programs.h"

#include <stdio.h>

typedef struct {
    const Executable *executable;
    const GlslUniform *uniform;
    int unit;
    SampledTexture sampled;
} SamplerUse;

static const GlslUniform *uniform_of(const Executable *executable, const StageSampler *sampler)
{
    for (int i = 0; i < executable->linked->uniform_count; i++) {
        const GlslUniform *uniform = &executable->linked->uniforms[i];
        if (uniform->symbol.scalar == GLSL_SAMPLER && sampler->unit_word >= uniform->offset &&
            sampler->unit_word < uniform->offset + uniform->symbol.size)
            return uniform;
    }
    return NULL;
}

/* Of an array of samplers, often only a part is in use. */
static bool is_surely_read(const SamplerUse *use)
{
    return !use->uniform->symbol.is_array && !program_has_switches(use->executable);
}

/* A unit that does have a texture of that kind, or -1. */
static int unit_with_texture(const Context *ctx, TextureKind kind)
{
    for (int unit = 0; unit < MAX_IMAGE_UNITS; unit++)
        if (ctx->texture.units[unit].bound[kind]->name)
            return unit;
    return -1;
}

static void report_incomplete(const Context *ctx, const SamplerUse *use)
{
    const Texture *texture = use->sampled.texture;
    const char *target = enum_name(texture_kinds[texture->kind].target);
    int base = min_int(texture_base_level(texture), MAX_TEXTURE_LEVELS - 1);
    const TextureLevel *level = &texture->levels[0][base];
    GLenum filter = use->sampled.sampling->min_filter;
    bool has_image = texture->kind != TEXTURE_BUFFER && level->image;
    char id[64], cause[MESSAGE_ROOM] = "";
    if (!has_image && !texture->name) {
        int other = unit_with_texture(ctx, texture->kind);
        append_text(cause, sizeof cause,
                    "no %s is bound there. Call glActiveTexture(GL_TEXTURE%d) and glBindTexture.",
                    target, use->unit);
        if (other >= 0)
            append_text(cause, sizeof cause,
                        " Unit %d has one: glUniform1i takes the unit's number, not the texture's.",
                        other);
    } else if (!has_image) {
        append_text(cause, sizeof cause,
                    "texture %u has no image. Call %s after glBindTexture, and check that the file "
                    "was read.",
                    texture->name, texture->kind == TEXTURE_BUFFER ? "glTexBuffer" : "glTexImage");
    } else {
        append_text(cause, sizeof cause, "texture %u (%dx%d) is incomplete: ", texture->name,
                    level->width, level->height);
        if (!texture_base_is_complete(texture))
            append_text(cause, sizeof cause, "give all six faces one size and one format.");
        else if (format_is_integer(level->format))
            append_text(cause, sizeof cause, "set both filters to GL_NEAREST, as integers need.");
        else
            append_text(cause, sizeof cause,
                        "its GL_TEXTURE_MIN_FILTER is %s, which needs a full set of mipmaps. Call "
                        "glGenerateMipmap(%s), or set the filter to GL_LINEAR.",
                        enum_name(filter), target);
    }
    snprintf(id, sizeof id, "shader-texture-%u-%d", texture->name, texture->name ? 0 : use->unit);
    give_if_needed(has_image || is_surely_read(use), id, ctx->call.caller,
                   "the sampler `%s` reads black from unit %d, because %s",
                   use->uniform->symbol.name, use->unit, cause);
}

/* The attachment point at which the draw writes a level that is sampled, or -1. */
static int point_written(const Context *ctx, const SampledTexture *sampled)
{
    const FramebufferObject *object = ctx->pixel.draw_framebuffer;
    for (int point = 0; object && point <= ATTACHMENT_DEPTH; point++) {
        const Attachment *attachment = &object->attachments[point];
        if (attachment->texture != sampled->texture || attachment->level < sampled->first_level ||
            attachment->level > sampled->last_level)
            continue;
        if (point == ATTACHMENT_DEPTH)
            return ctx->depth.enabled && ctx->depth.write_mask ? point : -1;
        for (int i = 0; i < MAX_DRAW_BUFFERS; i++)
            if (object->draw_buffers[i] == (GLenum)(GL_COLOR_ATTACHMENT0 + point) &&
                writable_channels(ctx, i))
                return point;
    }
    return -1;
}

static void report_loop(const Context *ctx, const SamplerUse *use, int point)
{
    const Texture *texture = use->sampled.texture;
    bool is_one_image = texture->kind != TEXTURE_3D && !texture_kinds[texture->kind].is_array &&
                        texture_kinds[texture->kind].faces == 1 &&
                        use->sampled.first_level == use->sampled.last_level;
    char id[64];
    snprintf(id, sizeof id, "shader-loop-%u", texture->name);
    give_if_needed(
        is_one_image && is_surely_read(use), id, ctx->call.caller,
        "texture %u is sampled by `%s` while it is drawn to, as %s of framebuffer %u. The result "
        "is undefined: draw into a second texture, or bind another to unit %d first.",
        texture->name, use->uniform->symbol.name,
        enum_name(point == ATTACHMENT_DEPTH ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0 + point),
        ctx->pixel.draw_framebuffer->name, use->unit);
}

static void check_sampler(const Context *ctx, UniformHistory *history, Stage stage, int number)
{
    const ActiveStage *active = &ctx->programs.stages[stage];
    const StageSampler *sampler = &active->code->samplers[number];
    SamplerUse use = {active->executable, .unit = stage_sampler_unit(ctx, active->code, number)};
    bool is_complete =
        texture_unit_resolve(&ctx->texture.units[use.unit], sampler->kind, &use.sampled);
    int point = is_complete ? point_written(ctx, &use.sampled) : -1;
    if ((is_complete && point < 0) || !(use.uniform = uniform_of(use.executable, sampler)) ||
        !uniforms_learn(history, FACT_JUDGED,
                        use.executable->program + 37 * use.sampled.texture->name,
                        use.uniform->location))
        return;
    if (is_complete)
        report_loop(ctx, &use, point);
    else if (!message_was_given("error-glTex") && !message_was_given("shader-uniform") &&
             !message_was_given("shader-name"))
        report_incomplete(ctx, &use);
}

void check_samplers(const Context *ctx, UniformHistory *history)
{
    const ActiveShaders *shaders = &ctx->pipeline->shaders;
    for (Role role = 0; role < ROLE_COUNT; role++) {
        Stage stage = role == ROLE_VERTEX_REST ? STAGE_VERTEX : (Stage)role;
        const Shader *shader = shaders->calls[role].shader;
        if (!shader || shaders->codes[stage] != ctx->programs.stages[stage].code)
            continue;
        for (unsigned set = shader->traits.samplers; set; set &= set - 1)
            check_sampler(ctx, history, stage, __builtin_ctz(set));
    }
}
