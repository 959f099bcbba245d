/* Geometry shaders.
 *
 * This stage sees a whole triangle, so it can find the face's normal. It emits what it likes in the
 * triangle's place: the same one moved, or a line. */
#include "common/mesh.h"

static const char vertex_shader[] =
    "#version 330 core\n"
    "layout(location = 0) in vec3 position;\n"
    "uniform mat4 model;\n"
    "void main() {\n"
    "    gl_Position = model * vec4(position, 1); // the next stage projects it\n"
    "}\n";

#define TRIANGLE_IN                                                                                \
    "#version 330 core\n"                                                                          \
    "layout(triangles) in;\n"                                                                      \
    "uniform mat4 view, projection;\n"                                                             \
    "uniform float reach;\n"                                                                       \
    "out vec3 normal;\n"                                                                           \
    "vec3 corner(int i) {\n"                                                                       \
    "    return gl_in[i].gl_Position.xyz;\n"                                                       \
    "}\n"                                                                                          \
    "vec3 face_normal() {\n"                                                                       \
    "    return normalize(cross(corner(1) - corner(0), corner(2) - corner(0)));\n"                 \
    "}\n"                                                                                          \
    "void emit(vec3 position) {\n"                                                                 \
    "    normal = face_normal();\n"                                                                \
    "    gl_Position = projection * view * vec4(position, 1);\n"                                   \
    "    EmitVertex();\n"                                                                          \
    "}\n"

static const char exploding_shader[] =
    TRIANGLE_IN "layout(triangle_strip, max_vertices = 3) out;\n"
                "void main() {\n"
                "    for (int i = 0; i < 3; i++)\n"
                "        emit(corner(i) + reach * face_normal());\n"
                "}\n";

static const char bristle_shader[] =
    TRIANGLE_IN "layout(line_strip, max_vertices = 2) out;\n"
                "void main() {\n"
                "    vec3 centre = (corner(0) + corner(1) + corner(2)) / 3.0;\n"
                "    emit(centre);\n"
                "    emit(centre + reach * face_normal());\n"
                "}\n";

static Orbit observer = {10, 42, 5.2, {0, 0, 0}};
static GLuint exploding_program, bristle_program;
static Mesh ring;
static double reach = 0.15;

static void set_up(void)
{
    exploding_program = make_program(vertex_shader, exploding_shader, matte_shader);
    bristle_program = make_program(vertex_shader, bristle_shader, matte_shader);
    ring = make_mesh(torus, 16, 8);
}

static void draw_ring(GLuint program, double distance, int chalk)
{
    use_camera(program, &observer);
    set_float("reach", distance);
    set_chalk("paint", chalk);
    draw_mesh(ring, placing(vec(0, 0, 0), 0, 1));
    glUseProgram(0);
}

static void draw(void)
{
    panel(0, 2, 1, "A triangle in, a line out");
    draw_ring(exploding_program, 0, PURPLE);
    draw_ring(bristle_program, reach, YELLOW);
    panel(1, 2, 1, "A triangle in, a moved triangle out");
    draw_ring(exploding_program, reach, PURPLE);
    note("Every draw sends the same %d triangles. Each reaches %g along its own normal.",
         ring.indices / 3, reach);
    note("A vertex shader could not do this: six faces share each vertex.");
}

static void key(int pressed)
{
    adjust(pressed, 'r', &reach, 0.05, 0.05, 0.4);
}

int main(int argc, char **argv)
{
    return run_lesson(argc, argv,
                      (Lesson){"Geometry shaders", "r R: reach", .set_up = set_up, .draw = draw,
                               .key = key, .orbit = &observer});
}
