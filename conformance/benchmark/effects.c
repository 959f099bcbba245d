/* Later chapters of a shader course, each leaning on another corner of the pipeline. */
#include "shader_props.h"

#include <stdlib.h>

enum { WIDTH = 800, HEIGHT = 600, CUBE_SIZE = 256, SPRITES = 1500, GLYPHS = 1200 };

static GLuint programs[2];
static Target target;

// clang-format off
static const char plain_map[] = SURFACE_SHADER(
    out vec4 color;
    void main() { color = texture(map0, UV); });

static const char geometry_buffers[] = SURFACE_SHADER(
    layout(location = 0) out vec4 place;
    layout(location = 1) out vec4 facing;
    void main() { place = vec4(P, 1); facing = vec4(normalize(N), 0); });

static const char occlusion[] = GLSL(
    in vec2 UV;
    uniform sampler2D map0, map1;
    uniform mat4 camera;
    uniform vec3 probes[16];
    out vec4 color;
    void main() {
        vec3 p = texture(map0, UV).xyz, n = texture(map1, UV).xyz;
        float hidden = 0;
        for (int i = 0; i < 16; i++) {
            vec3 probe = p + faceforward(probes[i], -n, probes[i]);
            vec4 clip = camera * vec4(probe, 1);
            vec3 seen = texture(map0, clip.xy / clip.w * 0.5 + 0.5).xyz;
            hidden += seen.z > probe.z ? smoothstep(0, 1, 0.5 / abs(p.z - seen.z)) : 0;
        }
        color = vec4(1 - hidden / 16);
    });

static const char parallax[] = SURFACE_SHADER(
    out vec4 color;
    void main() {
        vec3 n = normalize(N), t = normalize(T), v = normalize(eye - P) * mat3(t, cross(n, t), n);
        vec2 at = UV, stride = v.xy / max(v.z, 0.2) * 0.005;
        for (float depth = 0; depth < texture(map1, at).r; depth += 1.0 / 16)
            at -= stride;
        color = texture(map0, at);
    });

static const char environment[] = SURFACE_SHADER(
    uniform samplerCube sky;
    out vec4 color;
    void main() {
        vec3 n = normalize(N), r = reflect(normalize(P - eye), n);
        vec3 light = texture(sky, n).rgb + textureLod(sky, r, fract(UV.x) * 4).rgb;
        color = vec4(light / (light + 1), 1);
    });

static const char mirror[] = SURFACE_SHADER(
    uniform samplerCube sky;
    out vec4 color;
    void main() { color = texture(sky, reflect(P - eye, normalize(N))); });

static const char six_faces[] = GLSL(
    layout(triangles) in;
    layout(triangle_strip, max_vertices = 18) out;
    in vec3 P[];
    out vec3 away;
    void main() {
        for (int face = 0; face < 6; face++) {
            for (int i = 0; i < 3; i++) {
                vec3 a = away = P[i] - vec3(0, 2, 1);
                a = face < 2 ? vec3(-a.z, -a.y, a.x) : face < 4 ? a.xzy : vec3(a.x, -a.y, a.z);
                if (face % 2 == 1)
                    a *= face == 3 ? vec3(1, -1, -1) : vec3(-1, 1, -1);
                gl_Layer = face;
                gl_Position = vec4(a.xy, a.z - 0.2, a.z);
                EmitVertex();
            }
            EndPrimitive();
        }
    });

static const char distance_as_depth[] = GLSL(
    in vec3 away;
    void main() { gl_FragDepth = length(away) / 20; });

static const char point_shadow[] = SURFACE_SHADER(
    uniform samplerCube sky;
    out vec4 color;
    void main() {
        vec3 away = P - vec3(0, 2, 1);
        float lit = 0.2;
        for (int i = 0; i < 8; i++) {
            vec3 aside = vec3(i & 1, i >> 1 & 1, i >> 2) * 0.06;
            lit += length(away) - 0.2 < texture(sky, away + aside).r * 20 ? 0.1 : 0;
        }
        color = texture(map0, UV) * lit;
    });

static const char many_lights[] = SURFACE_SHADER(
    uniform vec3 probes[16];
    uniform int count = 8;
    out vec4 color;
    void main() {
        vec3 n = normalize(N), v = normalize(eye - P), sum = vec3(0);
        for (int i = 0; i < count; i++) {
            vec3 l = normalize(probes[i] * 9 - P);
            sum += abs(probes[i]) * (max(dot(n, l), 0) + pow(max(dot(n, normalize(l + v)), 0), 32));
        }
        color = vec4(sum, 1);
    });

static const char clouds[] = GLSL(
    in vec2 UV;
    uniform float time;
    out vec4 color;
    float hash(vec2 p) { return fract(sin(dot(p, vec2(37.1, 91.7))) * 9137.3); }
    float noise(vec2 p) {
        vec2 cell = floor(p), f = smoothstep(0, 1, p - cell), e = vec2(1, 0);
        return mix(mix(hash(cell), hash(cell + e), f.x), mix(hash(cell + e.yx), hash(cell + 1), f.x), f.y);
    }
    void main() {
        float sum = 0;
        for (int i = 1; i <= 16; i *= 2)
            sum += noise(UV * 6 * i + time) / (2 * i);
        color = vec4(sum, sum, 1, 1);
    });

static const char cards[] = GLSL(
    uniform vec3 card; /* its centre and its size; instances are scattered */
    out vec2 UV;
    void main() {
        vec2 scatter = fract(gl_InstanceID * vec2(0.7549, 0.5698)) * 2;
        UV = vec2(gl_VertexID & 1, gl_VertexID >> 1);
        gl_Position = vec4(card.xy + scatter + (UV - 0.5) * card.z, fract(gl_InstanceID * 0.618), 1);
    });

static const char glow[] = GLSL(
    in vec2 UV;
    uniform sampler2D map0;
    out vec4 color;
    void main() { color = vec4(0.9, 0.6, 0.3, texture(map0, UV * 0.06).r * 0.4); });

static const char leaves[] = GLSL(
    in vec2 UV;
    uniform sampler2D map0;
    out vec4 color;
    void main() {
        color = texture(map0, UV * 0.25);
        if (color.r < 0.67)
            discard;
    });

static const char tone_map[] = GLSL(
    in vec2 UV;
    uniform sampler2D map2;
    out vec4 color;
    void main() { color = vec4(pow(1 - exp(-texture(map2, UV).rgb), vec3(1 / 2.2)), 1); });

static const char edges[] = GLSL(
    in vec2 UV;
    uniform sampler2D map2;
    out vec4 color;
    void main() {
        color = texture(map2, UV) * 10;
        for (int i = 0; i < 9; i++)
            color -= texture(map2, UV + vec2(i % 3 - 1, i / 3 - 1) / 300);
    });
// clang-format on

static void set_probes(void)
{
    float probes[3 * 16];
    for (int i = 0; i < 3 * 16; i++)
        probes[i] = next_random() - 0.5f;
    glUniform3fv(uniform("probes"), 16, probes);
}

static void set_up_world(const char *fragment)
{
    glEnable(GL_DEPTH_TEST);
    ground = make_grid(8, false);
    ball = make_grid(24, true);
    make_maps();
    programs[0] = make_program(surface_shader, NULL, fragment);
    glUniform1i(uniform("sky"), 3);
    set_probes();
}

static void world(void)
{
    use_program(programs[0]);
    draw_world();
}

static GLuint make_cube_map(GLenum format, int size, GLenum min_filter)
{
    static GLubyte texels[CUBE_SIZE * CUBE_SIZE * 3];
    const bool is_depth = format == GL_DEPTH_COMPONENT;
    GLuint texture;
    for (size_t i = 0; i < sizeof texels; i++)
        texels[i] = (GLubyte)(i / 3 % CUBE_SIZE + i % 3 * 60);
    glGenTextures(1, &texture);
    glActiveTexture(GL_TEXTURE3);
    glBindTexture(GL_TEXTURE_CUBE_MAP, texture);
    for (int face = 0; face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, (GLint)format, size, size, 0,
                     is_depth ? format : GL_RGB, GL_UNSIGNED_BYTE, is_depth ? NULL : texels);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, (GLint)min_filter);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MAG_FILTER, is_depth ? GL_NEAREST : GL_LINEAR);
    for (int axis = 0; axis < 2; axis++)
        glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_WRAP_S + axis, GL_CLAMP_TO_EDGE);
    if (min_filter == GL_LINEAR_MIPMAP_LINEAR)
        glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
    return texture;
}

static void set_up_occlusion(void)
{
    set_up_world(geometry_buffers);
    target = make_target(2, GL_RGBA16F, WIDTH, HEIGHT);
    for (int i = 0; i < 2; i++) {
        bind_texture(i, target.textures[i]);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    }
    programs[1] = make_program(screen_shader, NULL, occlusion);
    set_probes();
}

static void second_pass(void)
{
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    use_program(programs[1]);
    fill_screen();
}

static void two_passes(void)
{
    draw_into(target.framebuffer);
    world();
    second_pass();
}

static void set_up_edges(void)
{
    set_up_world(plain_map);
    target = make_target(1, GL_RGB8, WIDTH, HEIGHT);
    programs[1] = make_program(screen_shader, NULL, edges);
}

static void set_up_parallax(void)
{
    set_up_world(parallax);
}

static void set_up_environment(void)
{
    set_up_world(environment);
    make_cube_map(GL_RGB16F, CUBE_SIZE / 2, GL_LINEAR_MIPMAP_LINEAR);
    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
}

static void set_up_mirror(void)
{
    set_up_world(mirror);
    make_cube_map(GL_RGB8, CUBE_SIZE, GL_LINEAR);
}

static void set_up_point_shadow(void)
{
    set_up_world(point_shadow);
    programs[1] = make_program(surface_shader, six_faces, distance_as_depth);
    glGenFramebuffers(1, &target.framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, target.framebuffer);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT,
                         make_cube_map(GL_DEPTH_COMPONENT, 512, GL_NEAREST), 0);
    glDrawBuffer(GL_NONE);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void shadow_and_world(void)
{
    draw_into(target.framebuffer);
    glViewport(0, 0, 512, 512);
    use_program(programs[1]);
    draw_world();
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glViewport(0, 0, WIDTH, HEIGHT);
    world();
}

static void set_up_many_lights(void)
{
    set_up_world(many_lights);
}

static void set_up_plain(void)
{
    set_up_world(plain_map);
}

static void set_up_anisotropy(void)
{
    set_up_world(plain_map);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 16);
}

static void set_up_clouds(void)
{
    set_up_world(plain_map);
    programs[1] = make_program(screen_shader, NULL, clouds);
}

static void set_up_cards(const char *fragment)
{
    set_up_world(plain_map);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    programs[0] = make_program(cards, NULL, fragment);
}

static void set_up_particles(void)
{
    set_up_cards(glow);
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

static void set_up_foliage(void)
{
    set_up_cards(leaves);
}

static void scattered_cards(void)
{
    glUseProgram(programs[0]);
    glUniform3f(uniform("card"), -1, -1, 0.1f);
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, SPRITES);
}

static void glyphs(void)
{
    const GLint card = uniform("card");
    for (int i = 0; i < GLYPHS; i++) {
        const div_t place = div(i, 50);
        glUniform3f(card, (float)place.rem / 26 - 0.95f, (float)place.quot / 13 - 0.9f, 0.04f);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    }
}

static void set_up_light_sum(void)
{
    set_up_particles();
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    target = make_target(1, GL_RGBA16F, WIDTH, HEIGHT);
    programs[1] = make_program(screen_shader, NULL, tone_map);
}

static void light_sum(void)
{
    draw_into(target.framebuffer);
    glEnable(GL_BLEND);
    scattered_cards();
    glDisable(GL_BLEND);
    second_pass();
}

const Scene effect_scenes[] = {
    {"ambient-occlusion", WIDTH, HEIGHT, SOLID, set_up_occlusion, two_passes},
    {"edges", WIDTH, HEIGHT, SOLID, set_up_edges, two_passes},
    {"parallax", WIDTH, HEIGHT, SOLID, set_up_parallax, world},
    {"mirror", WIDTH, HEIGHT, SOLID, set_up_mirror, world},
    {"environment", WIDTH, HEIGHT, SOLID, set_up_environment, world},
    {"point-shadow", WIDTH, HEIGHT, SOLID, set_up_point_shadow, shadow_and_world},
    {"many-lights", WIDTH, HEIGHT, SOLID, set_up_many_lights, world},
    {"anisotropy", WIDTH, HEIGHT, SOLID, set_up_anisotropy, world},
    {"four-samples", WIDTH, HEIGHT, SOLID | GLUT_MULTISAMPLE, set_up_plain, world},
    {"clouds", WIDTH, HEIGHT, SOLID, set_up_clouds, second_pass},
    {"particles", WIDTH, HEIGHT, SOLID, set_up_particles, scattered_cards},
    {"foliage", WIDTH, HEIGHT, SOLID, set_up_foliage, scattered_cards},
    {"glyphs", WIDTH, HEIGHT, SOLID, set_up_particles, glyphs},
    {"light-sum", WIDTH, HEIGHT, SOLID, set_up_light_sum, light_sum},
    {0},
};
