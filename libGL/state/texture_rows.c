/* The texture rows of the table behind glGet and glEnable. */
#include "state/state_table.h"

static Values active_texture(Context *ctx, GLenum pname)
{
    (void)pname;
    return values_one(GL_TEXTURE0 + ctx->texture.active_unit);
}

static Values texture_binding(Context *ctx, GLenum pname)
{
    LOCK_SHARED_OBJECTS_IF(ctx, pname == GL_TEXTURE_BUFFER_DATA_STORE_BINDING);
    const TextureUnit *unit = &ctx->texture.units[ctx->texture.active_unit];
    const Texture *of_buffer = unit->bound[TEXTURE_BUFFER];
    for (TextureKind kind = 0; kind < TEXTURE_KIND_COUNT; kind++)
        if (texture_kinds[kind].binding == pname)
            return values_one(unit->bound[kind]->name);
    switch (pname) {
    case GL_TEXTURE_BUFFER_DATA_STORE_BINDING: return values_one(buffer_name(of_buffer->buffer));
    case GL_TEXTURE_BUFFER_FORMAT_ARB: return values_one(of_buffer->levels[0][0].internal_format);
    default: return values_one(unit->sampler ? unit->sampler->name : 0);
    }
}

/* Those that suit any picture; the specifications of RGTC and sRGB leave theirs out. */
static Values compressed_formats(Context *ctx, GLenum pname)
{
    (void)ctx;
    Values all = {.count = 3,
                  .at = {GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
                         GL_COMPRESSED_RGBA_S3TC_DXT5_EXT}};
    return pname == GL_NUM_COMPRESSED_TEXTURE_FORMATS ? values_one(all.count) : all;
}

enum { DIRTY_SAMPLING = DIRTY_TEXTURE | DIRTY_GEOMETRY };

const StateRow texture_state_rows[] = {
    STATE_UNIT_ENABLE(GL_TEXTURE_1D, enabled[TEXTURE_1D], DIRTY_SAMPLING),
    STATE_UNIT_ENABLE(GL_TEXTURE_2D, enabled[TEXTURE_2D], DIRTY_SAMPLING),
    STATE_UNIT_ENABLE(GL_TEXTURE_3D, enabled[TEXTURE_3D], DIRTY_SAMPLING),
    STATE_UNIT_ENABLE(GL_TEXTURE_RECTANGLE, enabled[TEXTURE_RECTANGLE], DIRTY_SAMPLING),
    STATE_UNIT_ENABLE(GL_TEXTURE_CUBE_MAP, enabled[TEXTURE_CUBE], DIRTY_SAMPLING),
    STATE_UNIT_ENABLE(GL_TEXTURE_GEN_S, texgen[0].enabled, DIRTY_SAMPLING),
    STATE_UNIT_ENABLE(GL_TEXTURE_GEN_T, texgen[1].enabled, DIRTY_SAMPLING),
    STATE_UNIT_ENABLE(GL_TEXTURE_GEN_R, texgen[2].enabled, DIRTY_SAMPLING),
    STATE_UNIT_ENABLE(GL_TEXTURE_GEN_Q, texgen[3].enabled, DIRTY_SAMPLING),
    STATE_COMPUTED(GL_ACTIVE_TEXTURE, active_texture),
    STATE_COMPUTED(GL_TEXTURE_BINDING_1D, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BINDING_2D, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BINDING_3D, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BINDING_RECTANGLE, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BINDING_CUBE_MAP, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BINDING_1D_ARRAY, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BINDING_2D_ARRAY, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BINDING_BUFFER, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BINDING_2D_MULTISAMPLE, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BUFFER_DATA_STORE_BINDING, texture_binding),
    STATE_COMPUTED(GL_TEXTURE_BUFFER_FORMAT_ARB, texture_binding),
    STATE_COMPUTED(GL_SAMPLER_BINDING, texture_binding),
    STATE_CONSTANT(GL_MAX_ARRAY_TEXTURE_LAYERS, MAX_ARRAY_LAYERS),
    STATE_CONSTANT(GL_MAX_TEXTURE_BUFFER_SIZE, MAX_BUFFER_TEXELS),
    STATE_CONSTANT(GL_MAX_TEXTURE_MAX_ANISOTROPY, MAX_ANISOTROPY),
    STATE_CONSTANT(GL_MAX_TEXTURE_SIZE, MAX_SURFACE_SIZE),
    STATE_CONSTANT(GL_MAX_RECTANGLE_TEXTURE_SIZE, MAX_SURFACE_SIZE),
    STATE_CONSTANT(GL_MAX_3D_TEXTURE_SIZE, MAX_3D_SIZE),
    STATE_CONSTANT(GL_MAX_CUBE_MAP_TEXTURE_SIZE, MAX_CUBE_SIZE),
    STATE_CONSTANT(GL_MAX_TEXTURE_LOD_BIAS, MAX_LOD_BIAS),
    STATE_COMPUTED(GL_NUM_COMPRESSED_TEXTURE_FORMATS, compressed_formats),
    STATE_COMPUTED(GL_COMPRESSED_TEXTURE_FORMATS, compressed_formats),
    STATE_END,
};
