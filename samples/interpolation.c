/* Three ways from a vertex shader's outputs to a fragment shader's inputs.
 *
 * Equal steps across the window are not equal steps across a receding floor. So OpenGL interpolates
 * value / w and 1 / w, and divides, unless it is told not to. */
#include "common/mesh.h"

static const char vertex_shader[] =
    "#version 330 core\n"
    "layout(location = 0) in vec3 position;\n"
    "layout(location = 2) in vec2 coordinates;\n"
    "uniform mat4 model, view, projection;\n"
    "smooth out vec2 on_surface;\n"
    "noperspective out vec2 on_window;\n"
    "flat out vec2 at_last_vertex;\n"
    "void main() {\n"
    "    on_surface = on_window = at_last_vertex = coordinates;\n"
    "    gl_Position = projection * view * model * vec4(position, 1);\n"
    "}\n";

static const char fragment_shader[] =
    "#version 330 core\n"
    "uniform int way;\n"
    "smooth in vec2 on_surface;\n"
    "noperspective in vec2 on_window;\n"
    "flat in vec2 at_last_vertex;\n"
    "out vec4 colour;\n"
    "void main() {\n"
    "    vec2 st = way == 0 ? on_surface : way == 1 ? on_window : at_last_vertex;\n"
    "    ivec2 square = ivec2(st * 5.99);\n"
    "    float brightness = way == 2 || (square.x + square.y) % 2 == 0 ? 1.0 : 0.45;\n"
    "    colour = vec4(brightness * vec3(0.35 + 0.6 * st, 0.6), 1);\n"
    "}\n";

static Orbit observer = {0, 38, 2.6, {0, -0.1, 0}};
static GLuint program;
static Mesh floors[4];
static double level;

static void set_up(void)
{
    program = make_program(vertex_shader, NULL, fragment_shader);
    for (int i = 0; i < COUNT(floors); i++)
        floors[i] = make_mesh(ground, 1 << i, 1 << i);
}

static void draw(void)
{
    const char *qualifiers[] = {"smooth", "noperspective", "flat"};
    for (int way = 0; way < 3; way++) {
        panel(way, 3, 1, qualifiers[way]);
        use_camera(program, &observer);
        set_matrix("projection", projecting(fit_viewport(0.06, 0.06), 0.1, 10));
        glUniform1i(uniform("way"), way);
        draw_mesh(floors[(int)level], placing(vec(0, 0, 0), 0, 1));
        glUseProgram(0);
    }
    note("The floor is %d triangles. Without perspective, its lines bend where they meet.",
         floors[(int)level].indices / 3);
    note("Smaller triangles hide the error. A flat value is that of the triangle's last vertex.");
}

static void key(int pressed)
{
    adjust(pressed, 's', &level, 1, 0, COUNT(floors) - 1);
}

int main(int argc, char **argv)
{
    return run_lesson(argc, argv,
                      (Lesson){"Interpolation", "s S: subdivide", .set_up = set_up, .draw = draw,
                               .key = key, .orbit = &observer});
}
