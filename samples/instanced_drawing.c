/* Many copies in one draw.
 *
 * An attribute with a divisor moves on once for each instance, not once for each vertex. */
#include "common/mesh.h"

enum { MOST = 600, PLACE = MESH_ATTRIBUTES, PAINT };

static const char vertex_shader[] =
    "#version 330 core\n"
    "layout(location = 0) in vec3 position;\n"
    "layout(location = 1) in vec3 normal;\n"
    "layout(location = 4) in vec3 place; // these two have divisors\n"
    "layout(location = 5) in vec3 paint;\n"
    "uniform mat4 view, projection;\n"
    "out vec3 shade;\n"
    "void main() {\n"
    "    float size = 0.09 + 0.0001 * float(gl_InstanceID);\n"
    "    shade = paint * (0.35 + 0.65 * max(dot(normal, vec3(-0.36, 0.8, 0.48)), 0.0));\n"
    "    gl_Position = projection * view * vec4(place + size * position, 1);\n"
    "}\n";

static Orbit observer = {0, 42, 9.5, {0, -0.1, 0}};
static GLuint program;
static Mesh seed;
static double instances = 300, divisor = 1;

static void add_attribute(GLuint location, const GLfloat *values)
{
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof(GLfloat[MOST][3]), values, GL_STATIC_DRAW);
    glVertexAttribPointer(location, 3, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(location);
    glVertexAttribDivisor(location, 1);
}

static void set_up(void)
{
    const double golden_angle = 180 * (3 - sqrt(5));
    static GLfloat places[MOST][3], paints[MOST][3];
    for (int i = 0; i < MOST; i++) {
        Vec at = polar(0.135 * sqrt(i + 0.5), golden_angle * i);
        memcpy(places[i], (GLfloat[]){at.x, 0.6 - 0.002 * i, at.y}, sizeof places[i]);
        for (int channel = 0; channel < 3; channel++)
            paints[i][channel] = (GLfloat)chalks[hue(i)][channel] / 255;
    }
    program = make_program(vertex_shader, NULL, shade_shader);
    seed = make_mesh(sphere, 10, 6); /* whose vertex array stays bound */
    add_attribute(PLACE, places[0]);
    add_attribute(PAINT, paints[0]);
}

static void draw(void)
{
    panel(0, 1, 1, "One ball, and one call of glDrawElementsInstanced");
    use_camera(program, &observer);
    glVertexAttribDivisor(PAINT, (GLuint)divisor);
    glDrawElementsInstanced(GL_TRIANGLES, seed.indices, GL_UNSIGNED_SHORT, NULL,
                            (GLsizei)instances);
    glUseProgram(0);
    note("%g instances of %d triangles. The colour moves on after every %g of them.", instances,
         seed.indices / 3, divisor);
    note("Places and colours come from buffers. The size is worked out from gl_InstanceID.");
}

static void key(int pressed)
{
    adjust(pressed, 'n', &instances, 50, 50, MOST);
    adjust(pressed, 'd', &divisor, 10, 1, 101);
}

int main(int argc, char **argv)
{
    return run_lesson(argc, argv,
                      (Lesson){"Instanced drawing", "n N: instances|d D: the colour's divisor",
                               .set_up = set_up, .draw = draw, .key = key, .orbit = &observer});
}
