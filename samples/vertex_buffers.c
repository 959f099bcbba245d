/* Buffers, attributes and indices.
 *
 * A buffer is only bytes. A stride and an offset tell each attribute where its values lie, and an
 * element buffer lets triangles share vertices. */
#include "common/mesh.h"

#include <stddef.h>

typedef struct {
    GLfloat position[2];
    GLubyte colour[4];
} Corner;

static const char vertex_shader[] = "#version 330 core\n"
                                    "layout(location = 0) in vec2 position;\n"
                                    "layout(location = 1) in vec3 paint;\n"
                                    "uniform vec2 half_size;\n"
                                    "out vec3 shade;\n"
                                    "void main() {\n"
                                    "    shade = paint;\n"
                                    "    gl_Position = vec4(position / half_size, 0, 1);\n"
                                    "}\n";

static const GLushort triangles[6][3] = {{0, 1, 2}, {0, 2, 3}, {0, 3, 4},
                                         {0, 4, 5}, {0, 5, 6}, {0, 6, 1}};
static Corner corners[7];
static GLuint program;
static double shown = 5, centre_height;

static void set_up(void)
{
    program = make_program(vertex_shader, NULL, shade_shader);
    for (int i = 0; i < COUNT(corners); i++) {
        Vec at = polar(i > 0, 60 * (i - 1));
        const GLubyte *rgb = chalks[WHITE + i];
        corners[i] = (Corner){{at.x, at.y}, {rgb[0], rgb[1], rgb[2], 255}};
    }
    GLuint vertex_array, buffers[2];
    glGenVertexArrays(1, &vertex_array);
    glBindVertexArray(vertex_array);
    glGenBuffers(2, buffers);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_DYNAMIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof triangles, triangles, GL_STATIC_DRAW);

    /* GL_TRUE turns the bytes 0 to 255 into the floats 0 to 1. */
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, sizeof(Corner),
                          (void *)offsetof(Corner, position));
    glVertexAttribPointer(1, 3, GL_UNSIGNED_BYTE, GL_TRUE, sizeof(Corner),
                          (void *)offsetof(Corner, colour));
    glEnableVertexAttribArray(0);
    glEnableVertexAttribArray(1);
}

static void list_buffers(void)
{
    colour(GREY);
    panel_text(0, "   byte      x      y    r   g   b");
    for (int i = 0; i < COUNT(corners); i++) {
        const Corner *c = &corners[i];
        colour(WHITE + i);
        panel_text(1 + i, "%d  %4d %6.2f %6.2f  %3d %3d %3d", i, i * (int)sizeof *c, c->position[0],
                   c->position[1], c->colour[0], c->colour[1], c->colour[2]);
    }
    for (int i = 0; i < COUNT(triangles); i++) {
        colour(i < shown ? WHITE : DIM);
        panel_text(10 + i, "triangle %d: vertices %d %d %d", i, triangles[i][0], triangles[i][1],
                   triangles[i][2]);
    }
}

static void draw(void)
{
    panel_at(0, 0.42, 0, 1, "The vertex buffer and the element buffer");
    list_buffers();
    panel_at(0.42, 1, 0, 1, "What they draw");
    Vec half = fit_viewport(1.25, 1.25);
    glUseProgram(program);
    glUniform2f(uniform("half_size"), (GLfloat)half.x, (GLfloat)half.y);
    glDrawElements(GL_TRIANGLES, 3 * (int)shown, GL_UNSIGNED_SHORT, NULL);
    glUseProgram(0);
    flat_view(1.25, 1.25);
    for (int i = 0; i < COUNT(corners); i++) {
        colour(i ? WHITE : FRAME);
        label(vec(corners[i].position[0], corners[i].position[1], 0), "%d", i);
    }
    note("The stride is %d bytes. Positions start at byte 0, and colours at byte %d.",
         (int)sizeof(Corner), (int)offsetof(Corner, colour));
    note("%g indices are drawn. Moving vertex 0 rewrites one float, and every triangle follows.",
         3 * shown);
}

static void key(int pressed)
{
    adjust(pressed, 't', &shown, 1, 1, COUNT(triangles));
    adjust(pressed, 'y', &centre_height, 0.1, -0.7, 0.7);
    corners[0].position[1] = (GLfloat)centre_height;
    glBufferSubData(GL_ARRAY_BUFFER, offsetof(Corner, position[1]), sizeof(GLfloat),
                    &corners[0].position[1]);
}

int main(int argc, char **argv)
{
    const char *keys = "t T: triangles|y Y: move vertex 0";
    return run_lesson(
        argc, argv,
        (Lesson){"Buffers and attributes", keys, .set_up = set_up, .draw = draw, .key = key});
}
