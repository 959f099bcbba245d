/* Shadow mapping.
 *
 * The first pass draws the scene from the lamp, and keeps only depths. The second asks of each
 * fragment whether the lamp saw something nearer in its direction. */
#include "common/mesh.h"

enum { MAP_SIZE = 512 };

static const char depth_only_shader[] = "#version 330 core\n"
                                        "void main() {}\n";

static const char shadowed_shader[] =
    "#version 330 core\n"
    "uniform sampler2D depths;\n"
    "uniform mat4 lamp_matrix;\n"
    "uniform vec3 lamp, paint;\n"
    "uniform float bias;\n"
    "uniform int blur;\n"
    "in vec3 position, normal;\n"
    "out vec4 colour;\n"
    "void main() {\n"
    "    vec4 clip = lamp_matrix * vec4(position, 1);\n"
    "    vec3 on_map = 0.5 + 0.5 * clip.xyz / clip.w;\n"
    "    vec2 texel = 1.0 / vec2(textureSize(depths, 0));\n"
    "    float passed = 0.0, tests = 0.0;\n"
    "    for (int y = -blur; y <= blur; y++)\n"
    "        for (int x = -blur; x <= blur; x++, tests++)\n"
    "            if (on_map.z - bias <= texture(depths, on_map.xy + texel * vec2(x, y)).r)\n"
    "                passed++;\n"
    "    float diffuse = max(dot(normalize(normal), normalize(lamp - position)), 0.0);\n"
    "    colour = vec4(paint * (0.25 + 0.75 * diffuse * passed / tests), 1);\n"
    "}\n";

static const char map_shader[] = "#version 330 core\n"
                                 "uniform sampler2D depths;\n"
                                 "in vec2 coordinates;\n"
                                 "out vec4 colour;\n"
                                 "void main() {\n"
                                 "    colour = vec4(texture(depths, coordinates).rrr, 1);\n"
                                 "}\n";

static Orbit observer = {20, 30, 12, {0, 0.2, 0}};
static GLuint depth_program, shadow_program, map_program, framebuffer, depths;
static Mesh lawn, ball, ring;
static double lamp_bearing = -110, bias = 0.008;
static bool soft;

static void set_up(void)
{
    depth_program = make_program(surface_shader, NULL, depth_only_shader);
    shadow_program = make_program(surface_shader, NULL, shadowed_shader);
    map_program = make_program(surface_shader, NULL, map_shader);
    lawn = make_mesh(ground, 1, 1);
    ball = make_mesh(sphere, 32, 16);
    ring = make_mesh(torus, 32, 16);

    glGenTextures(1, &depths);
    glBindTexture(GL_TEXTURE_2D, depths);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, MAP_SIZE, MAP_SIZE, 0, GL_DEPTH_COMPONENT,
                 GL_FLOAT, NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depths, 0);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void draw_scene(bool painted)
{
    const struct {
        Mesh mesh;
        Vec position;
        double size;
        int chalk;
    } things[] = {{lawn, {0, 0, 0}, 2.4, WHITE},
                  {ball, {0.6, 0.7, 0.2}, 0.7, BLUE},
                  {ring, {-0.8, 1.6, 0.5}, 0.9, ORANGE}};
    for (int i = 0; i < COUNT(things); i++) {
        if (painted)
            set_chalk("paint", things[i].chalk);
        draw_mesh(things[i].mesh, placing(things[i].position, 0, things[i].size));
    }
}

static void draw_depths(Matrix view, Matrix projection)
{
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glViewport(0, 0, MAP_SIZE, MAP_SIZE);
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    glUseProgram(depth_program);
    set_matrix("view", view);
    set_matrix("projection", projection);
    draw_scene(false);
    glUseProgram(0);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void show_map(void)
{
    glUseProgram(map_program);
    set_matrix("view", looking(vec(0, 2, 0.001), vec(0, 0, 0)));
    set_matrix("projection", projecting(fit_viewport(0.52, 0.52), 1, 3));
    draw_mesh(lawn, placing(vec(0, 0, 0), 0, 1));
    glUseProgram(0);
}

static void draw(void)
{
    Vec lamp = times(sun(lamp_bearing, 52), 8);
    Matrix view = looking(lamp, vec(0, 0, 0)), projection = projecting(vec(2.3, 2.3, 0), 5, 11);
    draw_depths(view, projection);
    panel_at(0, 0.3, 0, 1, "The lamp's depths: near is dark");
    show_map();
    panel_at(0.3, 1, 0, 1, "The eye's view");
    use_camera(shadow_program, &observer);
    set_matrix("lamp_matrix", multiply(projection, view));
    set_vec("lamp", lamp);
    set_float("bias", bias);
    glUniform1i(uniform("blur"), soft);
    draw_scene(true);
    glUseProgram(0);
    note("The bias is %g, and each fragment tests %s.", bias, soft ? "nine texels" : "one texel");
    note("With too little bias a surface shadows itself. With too much, shadows come loose.");
}

static void key(int pressed)
{
    adjust(pressed, 'l', &lamp_bearing, 20, -720, 720);
    adjust(pressed, 'b', &bias, 0.004, 0, 0.2);
    toggle(pressed, 's', &soft);
}

int main(int argc, char **argv)
{
    const char *keys = "l L: move the lamp|b B: bias|s: soft edges";
    return run_lesson(argc, argv,
                      (Lesson){"Shadow mapping", keys, .set_up = set_up, .draw = draw, .key = key,
                               .orbit = &observer});
}
