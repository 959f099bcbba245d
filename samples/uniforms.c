/* Uniforms: the values that are the same for a whole draw.
 *
 * The buffer holds a flat grid, and never changes. Three matrices place it, and three numbers tell
 * the vertex shader how to ripple it. */
#include "common/mesh.h"

static const char vertex_shader[] =
    "#version 330 core\n"
    "layout(location = 0) in vec3 position;\n"
    "uniform mat4 model, view, projection;\n"
    "uniform float amplitude, frequency, phase;\n"
    "out vec3 normal;\n"
    "void main() {\n"
    "    float radius = length(position), angle = frequency * radius - phase;\n"
    "    float height = amplitude * cos(angle);\n"
    "    float slope = -amplitude * frequency * sin(angle);\n"
    "    vec3 outwards = position / max(radius, 0.001);\n"
    "    normal = mat3(model) * (vec3(0, 1, 0) - slope * outwards);\n"
    "    gl_Position = projection * view * model * vec4(position.x, height, position.z, 1);\n"
    "}\n";

static Orbit observer = {20, 35, 4.6, {0, -0.1, 0}};
static GLuint program;
static Mesh grid;
static double amplitude = 0.08, frequency = 12, phase, angle;

static void set_up(void)
{
    program = make_program(vertex_shader, NULL, matte_shader);
    grid = make_mesh(ground, 48, 48);
}

static void draw(void)
{
    panel(0, 1, 1, "One flat grid, bent by its vertex shader");
    use_camera(program, &observer);
    set_float("amplitude", amplitude);
    set_float("frequency", frequency);
    set_float("phase", radians(phase));
    set_chalk("paint", CYAN);
    draw_mesh(grid, placing(vec(0, 0, 0), angle, 1));
    glUseProgram(0);
    note("height = %.2f cos(%g radius - %.2f), and the model matrix turns by %g degrees.",
         amplitude, frequency, radians(phase), angle);
    note("A uniform belongs to its program, and keeps its value until it is set again.");
}

static void key(int pressed)
{
    adjust(pressed, 'a', &amplitude, 0.02, 0, 0.2);
    adjust(pressed, 'f', &frequency, 2, 2, 20);
    adjust(pressed, 'p', &phase, 30, -3600, 3600);
    adjust(pressed, 't', &angle, 15, -720, 720);
}

int main(int argc, char **argv)
{
    const char *keys = "a A: amplitude|f F: frequency|p P: phase|t T: turn";
    return run_lesson(
        argc, argv,
        (Lesson){"Uniforms", keys, .set_up = set_up, .draw = draw, .key = key, .orbit = &observer});
}
