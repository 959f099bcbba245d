/* Each scene comes twice: the second has ten times as much of one thing as the first. */
#include "shader_props.h"

#include <stdio.h>
#include <string.h>

enum { INSTANCES = 2000, DRAWS = 1000, STATEMENTS = 300, STATEMENT_SIZE = 80 };

static GLuint program;

static int times(void)
{
    return strstr(scene->name, "-10") ? 10 : 1;
}

static void set_up_balls(void)
{
    ball = make_grid(4, true);
    // clang-format off
    program = make_program(MESH_SHADER(
        out vec3 tint;
        void main() {
            vec3 place = vec3(gl_InstanceID % 50, 0, gl_InstanceID / 50 % 40) * 2;
            tint = 0.5 + 0.5 * normal;
            gl_Position = camera * model * vec4(position + place, 1);
        }), NULL, tint_shader);
    // clang-format on
}

static void draw_instances(void)
{
    use_program(program);
    set_matrix("model", placed(-4, 0, -3, 0.08f, 0));
    glBindVertexArray(ball.array);
    glDrawElementsInstanced(GL_TRIANGLES, ball.count, GL_UNSIGNED_INT, NULL, INSTANCES * times());
}

static void draw_singly(void)
{
    use_program(program);
    for (int i = 0; i < DRAWS * times(); i++)
        draw_mesh(ball, placed((float)(i % 40) * 0.16f - 3, 0, (float)(i / 40 % 25) * 0.16f - 2,
                               0.08f, 0));
}

/* Every statement needs the one before, and no two frames have the same text. */
static GLuint make_chain(int statements)
{
    static char source[(10 * STATEMENTS + 4) * STATEMENT_SIZE];
    char *end = source + sprintf(source,
                                 "#version 330\nin vec2 UV; out vec4 color;\n"
                                 "void main() { vec2 v = UV + %d.0;\n",
                                 frame);
    for (int i = 0; i < statements; i++)
        end += sprintf(end, "v = fract(v.yx * 1.%d + UV);\n", i);
    sprintf(end, "color = v.xyxy; }\n");
    return make_program(screen_shader, NULL, source);
}

static void set_up_screen(int statements)
{
    ball = make_grid(1, false); /* a draw needs a vertex array */
    make_chain(statements);
}

static void set_up_short_shader(void)
{
    set_up_screen(STATEMENTS / 10);
}

static void set_up_long_shader(void)
{
    set_up_screen(STATEMENTS * times());
}

static void compile_and_draw(void)
{
    GLuint made = make_chain(STATEMENTS * times());
    glViewport(0, 0, 4, 4);
    fill_screen();
    glDeleteProgram(made);
}

const Scene growth_scenes[] = {
    {"instances-1", 800, 600, GLUT_DOUBLE, set_up_balls, draw_instances},
    {"instances-10", 800, 600, GLUT_DOUBLE, set_up_balls, draw_instances},
    {"draws-1", 800, 600, GLUT_DOUBLE, set_up_balls, draw_singly},
    {"draws-10", 800, 600, GLUT_DOUBLE, set_up_balls, draw_singly},
    {"pixels-1", 480, 360, GLUT_DOUBLE, set_up_short_shader, fill_screen},
    {"pixels-10", 1600, 1080, GLUT_DOUBLE, set_up_short_shader, fill_screen},
    {"statements-1", 320, 240, GLUT_DOUBLE, set_up_long_shader, fill_screen},
    {"statements-10", 320, 240, GLUT_DOUBLE, set_up_long_shader, fill_screen},
    {"compiling-1", 64, 64, GLUT_DOUBLE, set_up_short_shader, compile_and_draw},
    {"compiling-10", 64, 64, GLUT_DOUBLE, set_up_short_shader, compile_and_draw},
    {0},
};
