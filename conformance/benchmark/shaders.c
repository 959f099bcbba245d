/* Scenes for OpenGL 3.3's core profile, each a chapter of a course that is built on shaders. */
#include "shader_props.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

enum { WIDTH = 800, HEIGHT = 600, SHADOW_SIZE = 1024, INSTANCES = 5000, BONES = 32 };

// clang-format off
static const char *const spinning_triangle = GLSL(
    uniform float time;
    out vec3 tint;
    void main() {
        float angle = gl_VertexID * 2.0944 + time;
        tint = vec3(equal(ivec3(gl_VertexID), ivec3(0, 1, 2)));
        gl_Position = vec4(0.9 * sin(angle), 0.9 * cos(angle), 0, 1);
    });

static const char *const two_maps = SURFACE_SHADER(
    out vec4 color;
    void main() { color = mix(texture(map0, UV), texture(map1, UV), 0.2); });

static const char *const phong = SURFACE_SHADER(
    struct Light { vec3 position, color; };
    uniform Light lights[3];
    out vec4 color;
    void main() {
        vec3 n = normalize(N), v = normalize(eye - P), base = texture(map0, UV).rgb;
        vec3 sum = 0.1 * base;
        for (int i = 0; i < 3; i++) {
            vec3 l = normalize(lights[i].position - P);
            float d = length(lights[i].position - P);
            float shine = pow(max(dot(v, reflect(-l, n)), 0.0), 32.0);
            sum += lights[i].color * (base * max(dot(n, l), 0.0) + 0.5 * shine) /
                   (1 + 0.09 * d + 0.032 * d * d);
        }
        color = vec4(sum, 1);
    });

static const char *const physically_based = SURFACE_SHADER(
    uniform float roughness = 0.45, metal = 0.3;
    const float PI = 3.14159265;
    out vec4 color;
    float masking(float c, float k) { return c / (c * (1 - k) + k); }
    void main() {
        vec3 base = pow(texture(map0, UV).rgb, vec3(2.2)), sum = 0.03 * base;
        vec3 t = normalize(T), g = normalize(N), v = normalize(eye - P);
        vec3 n = normalize(mat3(t, cross(g, t), g) * (texture(map1, UV).xyz * 2 - 1));
        float a = pow(roughness, 4.0), k = (roughness + 1) * (roughness + 1) / 8;
        float nv = max(dot(n, v), 0.0);
        for (int i = 0; i < 4; i++) {
            vec3 to = vec3(i * 3 - 4.5, 4, 3) - P, l = normalize(to), h = normalize(l + v);
            float nl = max(dot(n, l), 0.0), nh = max(dot(n, h), 0.0), d = nh * nh * (a - 1) + 1;
            vec3 f = mix(mix(vec3(0.04), base, metal), vec3(1),
                         pow(clamp(1 - dot(h, v), 0.0, 1.0), 5.0));
            vec3 shine = f * a / (PI * d * d) * masking(nv, k) * masking(nl, k) /
                         (4 * nv * nl + 0.0001);
            sum += ((1 - f) * (1 - metal) * base / PI + shine) * nl * 40 / dot(to, to);
        }
        color = vec4(pow(sum / (sum + 1), vec3(1 / 2.2)), 1);
    });

static const char *const position_only = MESH_SHADER(
    void main() { gl_Position = camera * model * vec4(position, 1); });

static const char *const shadowed = SURFACE_SHADER(
    uniform mat4 lamp;
    out vec4 color;
    void main() {
        vec4 clip = lamp * vec4(P, 1);
        vec3 at = clip.xyz / clip.w * 0.5 + 0.5;
        float lit = 0;
        for (int x = -1; x <= 1; x++)
            for (int y = -1; y <= 1; y++) {
                float nearest = texture(map2, at.xy + vec2(x, y) / textureSize(map2, 0)).r;
                lit += at.z - 0.002 > nearest ? 0.0 : 1.0 / 9;
            }
        float facing = max(dot(normalize(N), normalize(vec3(0, 12, -7) - P)), 0.0);
        color = texture(map0, UV) * (0.25 + lit * facing);
    });

static const char *const geometry_buffers = SURFACE_SHADER(
    layout(location = 0) out vec4 place;
    layout(location = 1) out vec4 facing;
    layout(location = 2) out vec4 paint;
    void main() { place = vec4(P, 1); facing = vec4(normalize(N), 0); paint = texture(map0, UV); });

static const char *const deferred_lamps = GLSL(
    in vec2 UV;
    uniform sampler2D map0, map1, map2;
    uniform vec3 eye;
    layout(std140) uniform Lamps { vec4 lamps[16]; };
    out vec4 color;
    void main() {
        vec3 p = texture(map0, UV).xyz, n = texture(map1, UV).xyz, base = texture(map2, UV).rgb;
        vec3 sum = 0.1 * base;
        for (int i = 0; i < 16; i++) {
            float d = distance(lamps[i].xyz, p);
            if (d < lamps[i].w) {
                vec3 l = (lamps[i].xyz - p) / d, h = normalize(l + normalize(eye - p));
                float light = max(dot(n, l), 0.0) + pow(max(dot(n, h), 0.0), 16.0);
                sum += base * light * (1 - d / lamps[i].w) * 0.4;
            }
        }
        color = vec4(sum, 1);
    });

static const char *const gaussian = GLSL(
    in vec2 UV;
    uniform sampler2D map2;
    uniform vec2 along;
    const float weights[5] = float[](0.2, 0.18, 0.12, 0.07, 0.03);
    out vec4 color;
    void main() {
        color = texture(map2, UV) * weights[0];
        for (int i = 1; i < 5; i++)
            color += (texture(map2, UV + along * i) + texture(map2, UV - along * i)) * weights[i];
    });

static const char *const ray_marcher = GLSL(
    in vec2 UV;
    uniform float time;
    out vec4 color;
    float field(vec3 p) {
        vec2 cell = mod(p.xz, 3.0) - 1.5;
        return min(p.y + 1, length(vec3(cell.x, p.y, cell.y)) - 0.8);
    }
    void main() {
        vec3 ray = normalize(vec3((UV - 0.5) * vec2(1.33, 1) - vec2(0, 0.55), -1));
        vec3 p = vec3(time, 3, 0);
        for (int i = 0; i < 48; i++) {
            float d = field(p);
            if (d < 0.002)
                break;
            p += ray * d;
        }
        vec2 e = vec2(0.01, 0);
        vec3 n = normalize(vec3(field(p + e.xyy), field(p + e.yxy), field(p + e.yyx)) - field(p));
        float light = 0.2 + max(dot(n, vec3(0.48, 0.8, 0.36)), 0.0);
        color = vec4((0.6 + 0.4 * sin(p)) * light * exp(0.08 * p.z), 1);
    });

static const char *const instances = MESH_SHADER(
    layout(location = 4) in mat4 own;
    out vec3 tint;
    void main() {
        tint = 0.5 + 0.3 * normal.y + 0.05 * own[3].xyz;
        gl_Position = camera * model * own * vec4(position, 1);
    });

static const char *const skinned = MESH_SHADER(
    uniform mat4 bones[32];
    out vec3 tint;
    void main() {
        int first = int(uv.y * 28);
        float f = fract(uv.y * 28);
        mat4 skin = model * (bones[first] * (1 - f) + bones[first + 1] + bones[first + 2] +
                             bones[first + 3] * f) / 3;
        float light = max(dot(normalize(mat3(skin) * normal), vec3(0.48, 0.8, 0.36)), 0.0);
        tint = vec3(0.9, 0.7, uv.y) * (0.2 + light);
        gl_Position = camera * skin * vec4(position, 1);
    });

static const char *const painted = MESH_SHADER(
    uniform vec3 paint;
    out vec3 tint;
    void main() {
        tint = paint * (0.7 + 0.3 * normal.y);
        gl_Position = camera * model * vec4(position, 1);
    });

static const char *const exploder = GLSL(
    layout(triangles) in;
    layout(triangle_strip, max_vertices = 3) out;
    in vec3 P[], N[];
    uniform mat4 camera;
    out vec3 tint;
    void main() {
        vec3 away = normalize(N[0] + N[1] + N[2]);
        for (int i = 0; i < 3; i++) {
            tint = 0.5 + 0.5 * away;
            gl_Position = camera * vec4(P[i] + 0.15 * away, 1);
            EmitVertex();
        }
    });
// clang-format on

static GLuint programs[2], color_map;
static Target targets[2];

static void set_up_world(int ball_sides, const char *vertex, const char *geometry,
                         const char *fragment)
{
    glEnable(GL_DEPTH_TEST);
    ground = make_grid(8, false);
    ball = make_grid(ball_sides, true);
    programs[0] = make_program(vertex, geometry, fragment);
}

static void set_up_surfaces(const char *fragment)
{
    color_map = make_maps();
    set_up_world(40, surface_shader, NULL, fragment);
}

static void world(void)
{
    use_program(programs[0]);
    draw_world();
}

static void picture(void)
{
    use_program(programs[0]);
    fill_screen();
}

static void set_up_triangle(void)
{
    set_up_world(1, spinning_triangle, NULL, tint_shader);
}

static void set_up_textured(void)
{
    set_up_surfaces(two_maps);
}

static void set_lights(void)
{
    for (int i = 0; i < 3; i++) {
        char name[40];
        snprintf(name, sizeof name, "lights[%d].position", i);
        glUniform3f(uniform(name), (float)(4 * i - 4), 3, 2);
        snprintf(name, sizeof name, "lights[%d].color", i);
        glUniform3f(uniform(name), 0.9f, 0.8f, 0.4f + 0.2f * (float)i);
    }
}

static void set_up_phong(void)
{
    set_up_surfaces(phong);
    set_lights();
}

static void set_up_pbr(void)
{
    set_up_surfaces(physically_based);
}

static void set_up_shadow_map(void)
{
    set_up_surfaces(shadowed);
    targets[0] = make_target(0, 0, SHADOW_SIZE, SHADOW_SIZE);
    programs[1] = make_program(position_only, NULL, "#version 330 core\nvoid main() {}");
}

static void shadow_map(void)
{
    Matrix lamp = product(camera(12, 7, 1), placed(0, 0, 0, 1, TAU / 2));
    draw_into(targets[0].framebuffer);
    glViewport(0, 0, SHADOW_SIZE, SHADOW_SIZE);
    glUseProgram(programs[1]);
    set_matrix("camera", lamp);
    draw_world();
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glViewport(0, 0, WIDTH, HEIGHT);
    use_program(programs[0]);
    set_matrix("lamp", lamp);
    draw_world();
}

static void set_up_deferred(void)
{
    set_up_surfaces(geometry_buffers);
    targets[0] = make_target(3, GL_RGBA16F, WIDTH, HEIGHT);
    programs[1] = make_program(screen_shader, NULL, deferred_lamps);
    float lamps[16][4];
    for (int i = 0; i < 16; i++) {
        lamps[i][0] = next_random() * 10 - 5;
        lamps[i][1] = 1.5f;
        lamps[i][2] = next_random() * 10 - 5;
        lamps[i][3] = 4;
    }
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer);
    glBufferData(GL_UNIFORM_BUFFER, sizeof lamps, lamps, GL_STATIC_DRAW);
}

static void deferred(void)
{
    draw_into(targets[0].framebuffer);
    bind_texture(0, color_map);
    world();
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    for (int i = 0; i < 3; i++)
        bind_texture(i, targets[0].textures[i]);
    use_program(programs[1]);
    fill_screen();
}

static void set_up_blur(void)
{
    set_up_textured();
    for (int i = 0; i < 2; i++)
        targets[i] = make_target(1, GL_RGBA16F, WIDTH, HEIGHT);
    programs[1] = make_program(screen_shader, NULL, gaussian);
}

static void blur(void)
{
    draw_into(targets[0].framebuffer);
    world();
    glUseProgram(programs[1]);
    for (int pass = 0; pass < 4; pass++) {
        bool is_across = pass % 2;
        draw_into(pass == 3 ? 0 : targets[!is_across].framebuffer);
        bind_texture(2, targets[is_across].textures[0]);
        glUniform2f(uniform("along"), is_across ? 1.5f / WIDTH : 0, is_across ? 0 : 1.5f / HEIGHT);
        fill_screen();
    }
}

static void set_up_ray_march(void)
{
    set_up_world(1, screen_shader, NULL, ray_marcher);
}

static void set_up_instanced(void)
{
    static Matrix models[INSTANCES];
    set_up_world(8, instances, NULL, tint_shader);
    for (int i = 0; i < INSTANCES; i++) {
        float angle = next_random() * TAU, radius = 2 + 2 * next_random();
        models[i] = placed(radius * cosf(angle), next_random() - 0.5f, radius * sinf(angle), 0.08f,
                           (float)i);
    }
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof models, models, GL_STATIC_DRAW);
    for (int i = 0; i < 4; i++) {
        glVertexAttribPointer(4 + i, 4, GL_FLOAT, GL_FALSE, sizeof(Matrix),
                              (void *)(i * sizeof(float[4])));
        glEnableVertexAttribArray(4 + i);
        glVertexAttribDivisor(4 + i, 1);
    }
}

static void instanced(void)
{
    use_program(programs[0]);
    set_matrix("model", placed(0, 0, 0, 1, turn()));
    glDrawElementsInstanced(GL_TRIANGLES, ball.count, GL_UNSIGNED_INT, NULL, INSTANCES);
}

static void set_up_skinning(void)
{
    set_up_world(120, skinned, NULL, tint_shader);
}

static void skinning(void)
{
    Matrix bones[BONES];
    for (int i = 0; i < BONES; i++)
        bones[i] = placed(0.2f * sinf((float)i * 0.3f + turn()), 0, 0, 1, (float)i * 0.05f);
    use_program(programs[0]);
    glUniformMatrix4fv(uniform("bones"), BONES, GL_FALSE, bones[0].m);
    draw_world();
}

static void set_up_many_draws(void)
{
    set_up_world(4, painted, NULL, tint_shader);
}

static void many_draws(void)
{
    use_program(programs[0]);
    for (int row = 0; row < 50; row++)
        for (int column = 0; column < 50; column++) {
            float x = (float)column, z = (float)row;
            glUniform3f(uniform("paint"), x / 49, 0.6f, z / 49);
            draw_mesh(ball, placed(x * 0.16f - 4, 0, z * 0.16f - 4, 0.08f, turn()));
        }
}

static void set_up_explode(void)
{
    set_up_world(40, surface_shader, exploder, tint_shader);
}

/* Editing a shader and looking again: in every frame, a source that no cache has seen. */
static void recompile(void)
{
    char source[2000];
    const char *rest = strstr(phong, "0.1 * base") + strlen("0.1");
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    snprintf(source, sizeof source, "%.*s00%05ld%s", (int)(rest - phong), phong,
             time.tv_nsec / 10000, rest);
    GLuint program = make_program(surface_shader, NULL, source);
    set_lights();
    use_program(program);
    draw_mesh(ball, placed(0, 0, 0, 1, 0));
    glDeleteProgram(program);
}

const Scene shader_scenes[] = {
    {"triangle", WIDTH, HEIGHT, SOLID, set_up_triangle, picture},
    {"textured", WIDTH, HEIGHT, SOLID, set_up_textured, world},
    {"phong", WIDTH, HEIGHT, SOLID, set_up_phong, world},
    {"pbr", WIDTH, HEIGHT, SOLID, set_up_pbr, world},
    {"shadow-map", WIDTH, HEIGHT, SOLID, set_up_shadow_map, shadow_map},
    {"deferred", WIDTH, HEIGHT, SOLID, set_up_deferred, deferred},
    {"blur", WIDTH, HEIGHT, SOLID, set_up_blur, blur},
    {"ray-march", WIDTH, HEIGHT, SOLID, set_up_ray_march, picture},
    {"instanced", WIDTH, HEIGHT, SOLID, set_up_instanced, instanced},
    {"skinning", WIDTH, HEIGHT, SOLID, set_up_skinning, skinning},
    {"many-draws", WIDTH, HEIGHT, SOLID, set_up_many_draws, many_draws},
    {"explode", WIDTH, HEIGHT, SOLID, set_up_explode, world},
    {"recompile", WIDTH, HEIGHT, SOLID, set_up_textured, recompile},
    {0},
};
