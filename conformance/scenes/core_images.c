/* OpenGL 3.3's textures and framebuffers. */
#define TOPIC "core_images"
#include "shading.h"

static const char shows_picture[] =
    GLSL(330 core,
    uniform sampler2D picture;
    in vec2 uv;
    out vec4 colour;
    void main() { colour = vec4(texture(picture, uv).rgb, 1); });

static void paint(const char *fragment)
{
    use_shaders(cover_shader, fragment);
    cover();
}

/* 16 by 16 texels, with a colour for each level. */
static void level_texture(GLenum filter)
{
    new_texture(GL_TEXTURE_2D, filter);
    glTexStorage2D(GL_TEXTURE_2D, 5, GL_RGBA8, 16, 16);
    for (int level = 0; level < 5; level++) {
        GLubyte texels[16 * 16 * 4];
        for (int i = 0; i < COUNT(texels); i++)
            texels[i] = i % 4 == 3 ? 255 : palette(level)[i % 4];
        glTexSubImage2D(GL_TEXTURE_2D, level, 0, 0, 16 >> level, 16 >> level, GL_RGBA,
                        GL_UNSIGNED_BYTE, texels);
    }
}

CORE_SCENE(formats)
{
    static const GLenum formats[] = {GL_R8,      GL_RG16,         GL_RGB10_A2,
                                     GL_RGBA16F, GL_RG32F,        GL_R11F_G11F_B10F,
                                     GL_RGB9_E5, GL_SRGB8_ALPHA8, GL_RGBA16_SNORM};
    use_shaders(cover_shader, shows_picture);
    for (int i = 0; i < COUNT(formats); i++) {
        glViewport(i % 3 * 44, i / 3 * 44, 40, 40);
        picture_texture(formats[i], 8, GL_NEAREST);
        cover();
    }
}

CORE_SCENE(compressed_blocks)
{
    static const GLenum formats[] = {GL_COMPRESSED_RGB_S3TC_DXT1_EXT,
                                     GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_COMPRESSED_RED_RGTC1,
                                     GL_COMPRESSED_RG_RGTC2};
    use_shaders(cover_shader, shows_picture);
    for (int i = 0; i < COUNT(formats); i++) {
        enter_viewport(i, 2);
        new_texture(GL_TEXTURE_2D, GL_NEAREST);
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, formats[i], 8, 8, 0, i % 2 ? 64 : 32,
                               test_image(4, 4));
        cover();
    }
}

CORE_SCENE(samplers_and_swizzles)
{
    static const GLenum wraps[] = {GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP_TO_EDGE,
                                   GL_CLAMP_TO_BORDER};
    picture_texture(GL_RGBA8, 8, GL_NEAREST_MIPMAP_LINEAR);
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA,
                     (const GLint[]){GL_BLUE, GL_RED, GL_ALPHA, GL_ONE});
    use_shaders(cover_shader, GLSL(330 core,
        uniform sampler2D picture;
        in vec2 uv;
        out vec4 colour;
        void main() { colour = texture(picture, 2 * uv - 0.5); }));
    GLuint samplers[4];
    glGenSamplers(4, samplers);
    for (int i = 0; i < 4; i++) {
        glSamplerParameteri(samplers[i], GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        glSamplerParameteri(samplers[i], GL_TEXTURE_WRAP_S, wraps[i]);
        glSamplerParameteri(samplers[i], GL_TEXTURE_WRAP_T, wraps[3 - i]);
        glSamplerParameterfv(samplers[i], GL_TEXTURE_BORDER_COLOR, FLOATS(0.2f, 0, 1, 0));
        glBindSampler(0, samplers[i]);
        enter_viewport(i, 2);
        cover();
    }
}

CORE_SCENE(fetch_size_and_offset)
{
    picture_texture(GL_RGBA8, 16, GL_NEAREST);
    paint(GLSL(330 core,
        uniform sampler2D picture;
        in vec2 uv;
        out vec4 colour;
        void main() {
            ivec2 at = ivec2(gl_FragCoord.xy) / 4 % textureSize(picture, 0);
            colour = uv.x < 0.5 ? texelFetch(picture, at.yx, 0)
                                : textureLodOffset(picture, uv, 0, ivec2(-3, 5));
        }));
}

CORE_SCENE(chosen_levels)
{
    level_texture(GL_NEAREST_MIPMAP_NEAREST);
    paint(GLSL(330 core,
        uniform sampler2D levels;
        in vec2 uv;
        out vec4 colour;
        void main() {
            float level = floor(uv.x * 4);
            vec4 biased = texture(levels, uv * 8, level + 1);
            colour = uv.y < 0.25 ? textureLod(levels, uv, level)
                   : uv.y < 0.5 ? textureGrad(levels, uv, vec2(exp2(-level), 0), vec2(0))
                   : uv.y < 0.75 ? biased : texelFetch(levels, ivec2(0), 3 - int(level));
        }));
}

CORE_SCENE(integer_texels)
{
    new_framebuffer(32);
    attach_texture(GL_COLOR_ATTACHMENT0, GL_RG32I, GL_RG_INTEGER, GL_INT);
    paint(GLSL(330 core,
        out ivec2 value;
        void main() { value = (ivec2(gl_FragCoord.xy) - 16) * 100000007; }));
    draw_to_window();
    paint(GLSL(330 core,
        uniform isampler2D values;
        in vec2 uv;
        out vec4 colour;
        void main() {
            ivec2 value = texture(values, uv).xy;
            colour = vec4(value & 255, value.x < value.y ? 51 : 204, 255) / 255;
        }));
}

CORE_SCENE(buffer_and_rectangle)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_BUFFER, texture);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA8, new_buffer(GL_TEXTURE_BUFFER, test_image(8, 8), 256));
    glActiveTexture(GL_TEXTURE1);
    new_texture(GL_TEXTURE_RECTANGLE, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_RECTANGLE, 0, GL_RGBA8, 20, 12, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 test_image(20, 12));
    use_shaders(cover_shader, GLSL(330 core,
        uniform samplerBuffer list;
        uniform sampler2DRect sheet;
        out vec4 colour;
        void main() {
            vec2 at = gl_FragCoord.xy;
            colour = at.y < 64 ? texelFetch(list, int(at.x) / 2 % textureSize(list))
                               : texture(sheet, (at - vec2(0, 64)) / 4);
        }));
    glUniform1i(uniform("sheet"), 1);
    cover();
}

CORE_SCENE(volume)
{
    new_texture(GL_TEXTURE_3D, GL_LINEAR);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 4, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 test_image(4, 16));
    use_shaders(ring_shader,
                GLSL(330 core,
        uniform sampler3D block;
        in vec3 position;
        out vec4 colour;
        void main() { colour = texture(block, position * 0.4 + 0.5); }));
    set_ring_view();
    draw_ring();
}

CORE_SCENE(seamless_cube)
{
    cube_texture();
    use_shaders(cover_shader,
                GLSL(330 core,
        uniform samplerCube sky;
        in vec2 uv;
        out vec4 colour;
        void main() { colour = texture(sky, vec3(uv.x * 4 - 2, uv.y - 0.5, 1)); }));
    glViewport(0, 0, SIZE, SIZE / 2);
    cover();
    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    glViewport(0, SIZE / 2, SIZE, SIZE / 2);
    cover();
}

CORE_SCENE(shadow_map)
{
    new_framebuffer(32);
    attach_texture(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    glClear(GL_DEPTH_BUFFER_BIT);
    use_shaders(ring_shader, GLSL(330 core, void main() {}));
    set_ring_view();
    draw_ring();
    draw_to_window();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    paint(GLSL(330 core,
        uniform sampler2DShadow depths;
        in vec2 uv;
        out vec4 colour;
        void main() {
            colour = vec4(texture(depths, vec3(uv, 0.99)), textureProj(depths, vec4(2 * uv, 1.6, 2)), 0.3, 1);
        }));
}

CORE_SCENE(deferred_lighting)
{
    new_framebuffer(SIZE);
    attach_texture(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_FLOAT);
    attach_texture(GL_COLOR_ATTACHMENT0, GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE);
    glActiveTexture(GL_TEXTURE1);
    attach_texture(GL_COLOR_ATTACHMENT5, GL_RGBA16F, GL_RGBA, GL_FLOAT);
    glDrawBuffers(2, (const GLenum[]){GL_COLOR_ATTACHMENT5, GL_COLOR_ATTACHMENT0});
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    GLuint program = program_of(ring_shader, NULL, GLSL(330 core,
        in vec3 normal;
        in vec2 uv;
        out vec4 albedo, facing;
        void main() {
            albedo = vec4(abs(2 * uv - 1), 0.8, 1);
            facing = vec4(normalize(normal), 0);
        }));
    glBindFragDataLocation(program, 0, "facing");
    glBindFragDataLocation(program, 1, "albedo");
    link_and_use(program);
    set_ring_view();
    draw_ring();
    draw_to_window();
    use_shaders(cover_shader, GLSL(330 core,
        uniform sampler2D albedos, normals;
        in vec2 uv;
        out vec4 colour;
        void main() {
            float light = 0.6 + 0.4 * dot(texture(normals, uv).xyz, vec3(-0.6, 0.8, 0));
            colour = vec4(texture(albedos, uv).rgb * light, 1);
        }));
    glUniform1i(uniform("normals"), 1);
    cover();
}

CORE_SCENE(tone_mapping)
{
    new_framebuffer(SIZE);
    attach_texture(GL_COLOR_ATTACHMENT0, GL_RGBA32F, GL_RGBA, GL_FLOAT);
    glClearBufferfv(GL_COLOR, 0, FLOATS(-1, 0, 2, 0));
    use_shaders(cover_shader, GLSL(330 core,
        in vec2 uv;
        out vec4 colour;
        void main() { colour = vec4(3 * uv, -0.5, 1); }));
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    for (int i = 0; i < 3; i++) {
        glViewport(16 * i, 24 * i, 96, 80);
        cover();
    }
    glDisable(GL_BLEND);
    draw_to_window();
    paint(GLSL(330 core,
        uniform sampler2D radiance;
        in vec2 uv;
        out vec4 colour;
        void main() {
            vec3 light = abs(texture(radiance, uv).rgb);
            colour = vec4(light / (1 + light), 1);
        }));
}

CORE_SCENE(blur_back_and_forth)
{
    GLuint source = picture_texture(GL_RGBA8, 32, GL_NEAREST);
    use_shaders(cover_shader, GLSL(330 core,
        uniform sampler2D picture;
        uniform vec2 stride;
        in vec2 uv;
        out vec4 colour;
        void main() {
            colour = vec4(0);
            for (int i = -2; i <= 2; i++) colour += texture(picture, uv + i * stride) * (3 - abs(i)) / 9;
        }));
    for (int pass = 0; pass < 2; pass++) {
        new_framebuffer(32);
        GLuint result = attach_texture(GL_COLOR_ATTACHMENT0, GL_RGBA16, GL_RGBA, GL_FLOAT);
        glBindTexture(GL_TEXTURE_2D, source);
        glUniform2f(uniform("stride"), (pass == 0) / 32.0f, (pass == 1) / 32.0f);
        cover();
        source = result;
    }
    glBindTexture(GL_TEXTURE_2D, source);
    draw_to_window();
    paint(shows_picture);
}

CORE_SCENE(srgb_blending)
{
    new_framebuffer(SIZE);
    attach_texture(GL_COLOR_ATTACHMENT0, GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE);
    glClearBufferfv(GL_COLOR, 0, FLOATS(0, 0, 1, 1));
    use_shaders(cover_shader, GLSL(330 core,
        in vec2 uv;
        out vec4 colour;
        void main() { colour = vec4(1, uv.y, 0, uv.x); }));
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int half = 0; half < 2; half++) {
        (half ? glDisable : glEnable)(GL_FRAMEBUFFER_SRGB);
        glViewport(0, half * SIZE / 2, SIZE, SIZE / 2);
        cover();
    }
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, SIZE, SIZE, 0, 0, SIZE, SIZE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

CORE_SCENE(dual_source_blending)
{
    picture_texture(GL_RGBA8, 8, GL_NEAREST);
    paint(shows_picture);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_SRC1_COLOR);
    paint(GLSL(330 core,
        in vec2 uv;
        layout(location = 0, index = 0) out vec4 glow;
        layout(location = 0, index = 1) out vec4 passed;
        void main() {
            glow = vec4(0, 0.3 * uv.x, 0, 0);
            passed = vec4(uv.y, 0.5, 1 - uv.x, 1);
        }));
}

CORE_SCENE(masks_for_each_buffer)
{
    new_framebuffer(64);
    GLenum buffers[4];
    for (int i = 0; i < 4; i++) {
        buffers[i] = GL_COLOR_ATTACHMENT0 + i;
        attach_texture(buffers[i], GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE);
    }
    glDrawBuffers(4, buffers);
    for (int i = 0; i < 4; i++)
        glClearBufferfv(GL_COLOR, i, FLOATS(0.2f, 0.2f * i, 0.4f, 1));
    glColorMaski(1, GL_FALSE, GL_TRUE, GL_TRUE, GL_TRUE);
    glEnablei(GL_BLEND, 2);
    glBlendFunc(GL_ONE, GL_ONE);
    paint(GLSL(330 core,
        in vec2 uv;
        out vec4 colours[4];
        void main() { for (int i = 0; i < 4; i++) colours[i] = vec4(uv * 0.6, i / 5.0, 1); }));
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    for (int i = 0; i < 4; i++) {
        int x = i % 2 * 64, y = i / 2 * 64;
        glReadBuffer(buffers[i]);
        glBlitFramebuffer(0, 0, 64, 64, x, y, x + 64, y + 64, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    }
}

/* The mask gives each sample its own colour, wherever it lies. */
CORE_SCENE(masked_samples)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D_MULTISAMPLE, texture);
    glTexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, 4, GL_RGBA8, 8, 8, GL_TRUE);
    new_framebuffer(8);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
    use_shaders(cover_shader, GLSL(330 core,
        uniform float blue;
        out vec4 colour;
        void main() { colour = vec4(gl_FragCoord.xy / 8, blue, 1); }));
    glEnable(GL_SAMPLE_MASK);
    for (int sample = 0; sample < 4; sample++) {
        glSampleMaski(0, 1u << sample);
        glUniform1f(uniform("blue"), sample / 3.0f);
        cover();
    }
    glDisable(GL_SAMPLE_MASK);
    draw_to_window();
    paint(GLSL(330 core,
        uniform sampler2DMS samples;
        out vec4 colour;
        void main() {
            ivec2 at = ivec2(gl_FragCoord.xy) / 8 % 16;
            colour = texelFetch(samples, at % 8, at.x / 8 + at.y / 8 * 2);
        }));
}

/* The fixed pipeline, with colours that eight bits would lose. */
SCENE(fixed_function_in_floats)
{
    new_framebuffer(SIZE);
    GLuint result = attach_texture(GL_COLOR_ATTACHMENT0, GL_RGBA32F, GL_RGBA, GL_FLOAT);
    picture_texture(GL_RGBA16, 8, GL_NEAREST);
    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_BLEND);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, FLOATS(0.01f, 0, 0.005f, 1));
    glFogfv(GL_FOG_COLOR, FLOATS(0, 0, 0.01f, 1));
    glEnable(GL_FOG);
    glColor3f(0, 0.01f, 0.002f);
    glTranslatef(0, 0, -0.25f);
    textured_square(SIZE, 0, 1);
    draw_to_window();
    glBindTexture(GL_TEXTURE_2D, result);
    use_shaders(NULL,
                GLSL(110,
        uniform sampler2D dim;
        void main() { gl_FragColor = 100.0 * texture2D(dim, gl_TexCoord[0].st); }));
    textured_square(SIZE, 0, 1);
}
