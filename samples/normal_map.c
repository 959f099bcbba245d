/* Normal mapping.
 *
 * A texture holds normals instead of colours. They are in the surface's own frame, of tangent,
 * bitangent and normal, so that one map fits any shape. */
#include "common/mesh.h"

enum { SIZE = 64 };

static const char fragment_shader[] =
    "#version 330 core\n"
    "uniform sampler2D normals;\n"
    "uniform vec3 eye, to_light, paint;\n"
    "uniform float strength;\n"
    "uniform bool show_map;\n"
    "in vec3 position, normal, tangent;\n"
    "in vec2 coordinates;\n"
    "out vec4 colour;\n"
    "void main() {\n"
    "    vec3 texel = texture(normals, coordinates * vec2(16, 6)).rgb;\n"
    "    vec3 local = (2.0 * texel - 1.0) * vec3(strength, strength, 1);\n"
    "    vec3 t = normalize(tangent), up = normalize(normal);\n"
    "    vec3 n = normalize(mat3(t, cross(up, t), up) * local);\n"
    "    vec3 halfway = normalize(to_light + normalize(eye - position));\n"
    "    vec3 lit = paint * (0.2 + 0.7 * max(dot(n, to_light), 0.0));\n"
    "    lit += 0.35 * pow(max(dot(n, halfway), 0.0), 30.0);\n"
    "    colour = vec4(show_map ? texel : lit, 1);\n"
    "}\n";

static Orbit observer = {0, 48, 4.3, {0, 0, 0}};
static GLuint program;
static Mesh ring;
static double strength = 1, light_bearing = -50;
static bool show_map;

/* One round stud in the middle of the map. */
static double stud_height(double s, double t)
{
    double radius = fmin(hypot(s - 0.5, t - 0.5) / 0.45, 1);
    return 0.12 * (1 + cos(PI * radius));
}

static Vec stud_normal(double s, double t)
{
    const double step = 1e-4;
    return unit(vec(stud_height(s - step, t) - stud_height(s + step, t),
                    stud_height(s, t - step) - stud_height(s, t + step), 2 * step));
}

static void set_up(void)
{
    program = make_program(surface_shader, NULL, fragment_shader);
    ring = make_mesh(torus, 48, 24);
    static GLfloat texels[SIZE][SIZE][3];
    for (int t = 0; t < SIZE; t++)
        for (int s = 0; s < SIZE; s++) {
            Vec rgb = mix(stud_normal((s + 0.5) / SIZE, (t + 0.5) / SIZE), vec(1, 1, 1), 0.5);
            memcpy(texels[t][s], (GLfloat[]){rgb.x, rgb.y, rgb.z}, sizeof texels[t][s]);
        }
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    /* A highlight would show up the rounding of 8 bits. */
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB16, SIZE, SIZE, 0, GL_RGB, GL_FLOAT, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

static void draw(void)
{
    for (int mapped = 0; mapped < 2; mapped++) {
        panel(mapped, 2, 1, mapped ? "The map's normals" : "The mesh's normals");
        use_camera(program, &observer);
        set_vec("eye", orbit_eye(&observer));
        set_vec("to_light", sun(light_bearing, 45));
        set_chalk("paint", ORANGE);
        set_float("strength", mapped * strength);
        glUniform1i(uniform("show_map"), mapped && show_map);
        draw_mesh(ring, placing(vec(0, 0, 0), 0, 1));
        glUseProgram(0);
    }
    note("The map tilts each fragment's normal, here at strength %g. No vertex has moved.",
         strength);
    note("So the outline stays smooth, and the studs hide nothing and cast no shadows.");
}

static void key(int pressed)
{
    adjust(pressed, 's', &strength, 0.5, -2, 2);
    adjust(pressed, 'l', &light_bearing, 20, -720, 720);
    toggle(pressed, 'm', &show_map);
}

int main(int argc, char **argv)
{
    const char *keys = "s S: strength|l L: move the light|m: the map as colours";
    return run_lesson(argc, argv,
                      (Lesson){"Normal mapping", keys, .set_up = set_up, .draw = draw, .key = key,
                               .orbit = &observer});
}
