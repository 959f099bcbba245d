/* Buffers, textures and framebuffers that are complete, which chance alone seldom makes. */
#ifndef GL_OBJECTS_H
#define GL_OBJECTS_H

#include "gl_values.h"

typedef struct {
    GLenum internal, given;
} TexelFormat;

static const TexelFormat color_formats[] = {
    {GL_RGBA8, GL_RGBA},
    {GL_RGB, GL_RGB},
    {GL_SRGB8_ALPHA8, GL_RGBA},
    {GL_RG8, GL_RG},
    {GL_RGBA16, GL_RGBA},
    {GL_RGB10_A2, GL_RGBA},
    {GL_R11F_G11F_B10F, GL_RGB},
    {GL_RG16F, GL_RG},
    {GL_RGBA16F, GL_RGBA},
    {GL_R32F, GL_RED},
    {GL_RG32F, GL_RG},
    {GL_RGBA32F, GL_RGBA},
    {GL_RGBA8_SNORM, GL_RGBA},
    {GL_RGB9_E5, GL_RGB},
    {GL_ALPHA, GL_ALPHA},
    {GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA},
    {GL_INTENSITY, GL_LUMINANCE},
    {GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_RGBA},
    {GL_COMPRESSED_SIGNED_RG_RGTC2, GL_RG},
};
static const TexelFormat integer_formats[] = {{GL_R8I, GL_RED_INTEGER},
                                              {GL_RG16UI, GL_RG_INTEGER},
                                              {GL_RGBA32I, GL_RGBA_INTEGER},
                                              {GL_RGB10_A2UI, GL_RGBA_INTEGER}};
static const TexelFormat depth_formats[] = {{GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT},
                                            {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT},
                                            {GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT}};

typedef enum { TEXELS_COLOR, TEXELS_INTEGER, TEXELS_DEPTH, TEXELS_ANY } Texels;

/* Half are of the first two formats, which have the most fast paths. */
static const TexelFormat *next_format(Texels texels)
{
    unsigned byte = next_byte();
    if (texels == TEXELS_ANY)
        texels = byte < 192 ? TEXELS_COLOR : byte < 224 ? TEXELS_INTEGER : TEXELS_DEPTH;
    return texels == TEXELS_INTEGER ? NEXT_OF(integer_formats)
           : texels == TEXELS_DEPTH ? NEXT_OF(depth_formats)
           : byte & 2               ? NEXT_OF(color_formats)
                                    : &color_formats[byte % 2];
}

/* One buffer for every use at once. */
static void make_buffer(void)
{
    static const GLenum types[] = {
        GL_FLOAT,          GL_FLOAT,  GL_HALF_FLOAT, GL_BYTE,
        GL_UNSIGNED_SHORT, GL_DOUBLE, GL_FIXED,      GL_INT_2_10_10_10_REV};
    unsigned style = next_byte();
    GLuint name = 0;
    if (style & 1 || context_current()->is_core) {
        glGenVertexArrays(1, &name);
        glBindVertexArray(name);
    }
    glGenBuffers(1, &name);
    glBindBuffer(GL_ARRAY_BUFFER, name);
    glBufferData(GL_ARRAY_BUFFER, style & 6 ? sizeof vertices : next_byte(), vertices,
                 GL_STATIC_DRAW);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, name);
    for (GLuint index = 0; index < 2; index++)
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, index, name);
    glActiveTexture(GL_TEXTURE1);
    glTexBuffer(GL_TEXTURE_BUFFER, next_format(TEXELS_COLOR)->internal, name);
    glActiveTexture(GL_TEXTURE0);
    for (GLuint index = 0; index <= style / 8 % 4; index++) {
        unsigned layout = next_byte();
        bool is_tame = index == 0 && style < 192;
        glVertexAttribPointer(index, 4 - layout / 8 % 3, is_tame ? GL_FLOAT : types[layout % 8],
                              layout & 32, 0, is_tame ? NULL : next_array());
        glVertexAttribDivisor(index, index * (layout / 64));
        glEnableVertexAttribArray(index);
    }
}

static void choose_sampling(GLenum target, Texels texels)
{
    static const GLenum wraps[] = {GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER,
                                   GL_MIRRORED_REPEAT};
    static const GLenum modes[] = {GL_MODULATE, GL_REPLACE, GL_DECAL, GL_BLEND, GL_ADD, GL_COMBINE};
    unsigned filter = next_byte(), choice = next_byte();
    if (texels == TEXELS_INTEGER)
        filter &= ~7u;
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST + filter % 2);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER,
                    filter & 8 ? GL_NEAREST + filter / 2 % 2
                               : GL_NEAREST_MIPMAP_NEAREST + filter / 2 % 4);
    glTexParameteri(target, GL_TEXTURE_WRAP_S + filter / 16 % 2, wraps[choice % COUNT_OF(wraps)]);
    glTexParameteri(target, GL_TEXTURE_MAX_ANISOTROPY, filter >= 224 ? 16 : 1);
    if (texels == TEXELS_DEPTH)
        glTexParameteri(target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, modes[choice % COUNT_OF(modes)]);
}

static void define_images(GLenum target, const TexelFormat *format)
{
    unsigned shape = next_byte();
    GLenum internal = format->internal, given = format->given;
    int border = shape >= 224, width = 1 + shape % 17 + 2 * border;
    int height = 1 + shape / 8 % 9 + 2 * border;
    switch (target) {
    case GL_TEXTURE_1D:
        glTexImage1D(target, 0, internal, width, border, given, GL_BYTE, images);
        break;
    case GL_TEXTURE_3D:
    case GL_TEXTURE_2D_ARRAY:
        glTexImage3D(target, 0, internal, width, height, 4, border, given, GL_BYTE, images);
        break;
    case GL_TEXTURE_CUBE_MAP:
        for (int face = 0; face < 6; face++)
            glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, internal, width, width, border,
                         given, GL_BYTE, images);
        break;
    case GL_TEXTURE_2D_MULTISAMPLE:
        glTexImage2DMultisample(target, 4, internal, width, height, GL_TRUE);
        break;
    case GL_TEXTURE_2D_MULTISAMPLE_ARRAY:
        glTexImage3DMultisample(target, 4, internal, width, height, 2, GL_TRUE);
        break;
    default: glTexImage2D(target, 0, internal, width, height, border, given, GL_BYTE, images);
    }
}

/* On the active unit. */
static GLuint make_texture(GLenum target, Texels texels)
{
    GLuint name = 0;
    glGenTextures(1, &name);
    glBindTexture(target, name);
    glTexParameteri(target, GL_GENERATE_MIPMAP, next_byte() % 2);
    choose_sampling(target, texels);
    define_images(target, next_format(texels));
    glGenerateMipmap(target);
    return name;
}

static GLenum next_texture_target(void)
{
    static const GLenum targets[] = {GL_TEXTURE_2D,
                                     GL_TEXTURE_2D,
                                     GL_TEXTURE_2D,
                                     GL_TEXTURE_RECTANGLE,
                                     GL_TEXTURE_1D,
                                     GL_TEXTURE_3D,
                                     GL_TEXTURE_CUBE_MAP,
                                     GL_TEXTURE_1D_ARRAY,
                                     GL_TEXTURE_2D_ARRAY,
                                     GL_TEXTURE_2D_MULTISAMPLE,
                                     GL_TEXTURE_2D_MULTISAMPLE_ARRAY};
    return *NEXT_OF(targets);
}

static void enable_texture(void)
{
    GLenum target = next_texture_target();
    unsigned byte = next_byte();
    glActiveTexture(GL_TEXTURE0 + (byte < 128 ? 0 : byte % MAX_TEXTURE_UNITS));
    make_texture(target, TEXELS_ANY);
    glEnable(target);
}

static void attach_renderbuffer(GLenum attachment, GLenum format, unsigned style)
{
    GLuint name = 0;
    glGenRenderbuffers(1, &name);
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, style & 4, format, 1 + style / 8, 9);
    glFramebufferRenderbuffer(GL_DRAW_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
}

/* Its textures stay bound, so a shader may read what it draws to. */
static void make_framebuffer(void)
{
    static const GLenum colors[] = {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1};
    unsigned style = next_byte(), parts = next_byte();
    GLuint name = 0;
    glGenFramebuffers(1, &name);
    glBindFramebuffer(parts & 4 ? GL_FRAMEBUFFER : GL_DRAW_FRAMEBUFFER, name);
    GLenum target = style & 1 ? next_texture_target() : 0;
    int color_count = 1 + (parts % 4 == 0);
    for (int i = 0; i < color_count; i++)
        if (target)
            glFramebufferTexture(GL_DRAW_FRAMEBUFFER, colors[i], make_texture(target, TEXELS_ANY),
                                 0);
        else
            attach_renderbuffer(colors[i], next_format(TEXELS_ANY)->internal, style);
    if (style & 2 && target)
        glFramebufferTexture(GL_DRAW_FRAMEBUFFER, GL_DEPTH_ATTACHMENT,
                             make_texture(target, TEXELS_DEPTH), 0);
    else if (style & 2)
        attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT,
                            parts & 8 ? GL_DEPTH24_STENCIL8 : GL_DEPTH32F_STENCIL8, style);
    glDrawBuffers(color_count, colors);
    if (glCheckFramebufferStatus(GL_DRAW_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE)
        glViewport(0, 0, 16, 9);
    else if (parts < 224)
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

/* So that the small numbers that calls take for names are those of objects. */
static void make_names(void)
{
    GLuint names[2];
    glGenSamplers(2, names);
    glGenQueries(2, names);
    glGenProgramPipelines(2, names);
    glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
}

#endif
