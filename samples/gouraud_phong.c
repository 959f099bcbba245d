/* Gouraud shading against Phong shading.
 *
 * The same function lights both. Gouraud calls it at the vertices and interpolates the colours.
 * Phong interpolates the normals and calls it at every fragment. */
#include "common/mesh.h"

#define LIGHTING                                                                                   \
    "#version 330 core\n"                                                                          \
    "uniform vec3 eye, to_light, paint;\n"                                                         \
    "uniform float shininess;\n"                                                                   \
    "vec3 lit(vec3 position, vec3 normal) {\n"                                                     \
    "    vec3 n = normalize(normal), to_eye = normalize(eye - position);\n"                        \
    "    float diffuse = max(dot(n, to_light), 0.0);\n"                                            \
    "    float specular = pow(max(dot(reflect(-to_light, n), to_eye), 0.0), shininess);\n"         \
    "    return paint * (0.2 + 0.7 * diffuse) + 0.7 * specular * min(8.0 * diffuse, 1.0);\n"       \
    "}\n"

static const char gouraud_vertex_shader[] =
    LIGHTING "layout(location = 0) in vec3 position;\n"
             "layout(location = 1) in vec3 normal;\n"
             "uniform mat4 model, view, projection;\n"
             "out vec3 shade;\n"
             "void main() {\n"
             "    vec4 world = model * vec4(position, 1);\n"
             "    shade = lit(world.xyz, mat3(model) * normal);\n"
             "    gl_Position = projection * view * world;\n"
             "}\n";

static const char phong_fragment_shader[] =
    LIGHTING "in vec3 position, normal;\n"
             "out vec4 colour;\n"
             "void main() {\n"
             "    colour = vec4(lit(position, normal), 1);\n"
             "}\n";

static Orbit observer = {0, 15, 4.6, {0, 0, 0}};
static GLuint programs[2];
static Mesh balls[4];
static double detail = 1, shininess = 30, light_bearing = -45;

static void set_up(void)
{
    programs[0] = make_program(gouraud_vertex_shader, NULL, shade_shader);
    programs[1] = make_program(surface_shader, NULL, phong_fragment_shader);
    for (int i = 0; i < COUNT(balls); i++)
        balls[i] = make_mesh(sphere, 8 * (i + 1), 5 * (i + 1));
}

static void draw(void)
{
    for (int i = 0; i < 2; i++) {
        panel(i, 2, 1, i ? "Phong: lit at each fragment" : "Gouraud: lit at each vertex");
        use_camera(programs[i], &observer);
        set_vec("eye", orbit_eye(&observer));
        set_vec("to_light", sun(light_bearing, 35));
        set_chalk("paint", BLUE);
        set_float("shininess", shininess);
        draw_mesh(balls[(int)detail], placing(vec(0, 0, 0), 0, 1));
        glUseProgram(0);
    }
    note("Both have the same %d triangles and the same outline. The shininess is %g.",
         balls[(int)detail].indices / 3, shininess);
    note("Gouraud's highlight takes the triangles' shape, and fades when it falls between "
         "vertices.");
}

static void key(int pressed)
{
    adjust(pressed, 'd', &detail, 1, 0, COUNT(balls) - 1);
    adjust(pressed, 's', &shininess, 10, 10, 120);
    adjust(pressed, 'l', &light_bearing, 10, -720, 720);
}

int main(int argc, char **argv)
{
    const char *keys = "d D: detail|s S: shininess|l L: move the light";
    return run_lesson(argc, argv,
                      (Lesson){"Gouraud and Phong shading", keys, .set_up = set_up, .draw = draw,
                               .key = key, .orbit = &observer});
}
