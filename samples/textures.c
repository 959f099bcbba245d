/* Textures, units and samplers.
 *
 * A sampler uniform holds the number of a texture unit. The unit holds a texture, and a sampler
 * object that says how to filter it and what lies beyond its edges. */
#include "common/mesh.h"

enum { SIZE = 8 };

static const char fragment_shader[] =
    "#version 330 core\n"
    "uniform sampler2D picture;\n"
    "uniform float span;\n"
    "in vec2 coordinates;\n"
    "out vec4 colour;\n"
    "void main() {\n"
    "    colour = texture(picture, 0.5 + span * (coordinates - 0.5));\n"
    "}\n";

static const struct {
    GLint mode;
    const char *name;
} wraps[] = {{GL_REPEAT, "GL_REPEAT"},
             {GL_MIRRORED_REPEAT, "GL_MIRRORED_REPEAT"},
             {GL_CLAMP_TO_EDGE, "GL_CLAMP_TO_EDGE"},
             {GL_CLAMP_TO_BORDER, "GL_CLAMP_TO_BORDER"}};

static Orbit observer = {12, 58, 5.4, {0, 0, 0}};
static GLuint program, samplers[2];
static Mesh tile;
static double span = 2;
static int wrap;

static void set_up(void)
{
    program = make_program(surface_shader, NULL, fragment_shader);
    tile = make_mesh(ground, 1, 1);
    static const char letter[SIZE][SIZE + 1] = {"........", ".######.", ".##.....", ".#####..",
                                                ".##.....", ".##.....", ".##.....", "o......."};
    GLubyte texels[SIZE][SIZE][3];
    for (int t = 0; t < SIZE; t++)
        for (int s = 0; s < SIZE; s++) {
            char mark = letter[SIZE - 1 - t][s]; /* a texture's first row is its bottom one */
            memcpy(texels[t][s], chalks[mark == '#' ? YELLOW : mark == 'o' ? RED : BLUE], 3);
        }
    GLuint texture;
    glGenTextures(1, &texture);
    glGenSamplers(2, samplers);
    for (GLuint i = 0; i < 2; i++) {
        glActiveTexture(GL_TEXTURE1 + i);
        glBindTexture(GL_TEXTURE_2D, texture);
        glBindSampler(1 + i, samplers[i]);
        glSamplerParameteri(samplers[i], GL_TEXTURE_MIN_FILTER, i ? GL_LINEAR : GL_NEAREST);
        glSamplerParameteri(samplers[i], GL_TEXTURE_MAG_FILTER, i ? GL_LINEAR : GL_NEAREST);
    }
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, SIZE, SIZE, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    glActiveTexture(GL_TEXTURE0);
}

static void draw(void)
{
    for (int i = 0; i < 2; i++) {
        panel(i, 2, 1, i ? "Unit 2: GL_LINEAR" : "Unit 1: GL_NEAREST");
        glSamplerParameteri(samplers[i], GL_TEXTURE_WRAP_S, wraps[wrap].mode);
        glSamplerParameteri(samplers[i], GL_TEXTURE_WRAP_T, wraps[wrap].mode);
        use_camera(program, &observer);
        glUniform1i(uniform("picture"), 1 + i);
        set_float("span", span);
        draw_mesh(tile, placing(vec(0, 0, 0), 0, 1));
        glUseProgram(0);
    }
    note("Coordinates run from %g to %g, with %s.", 0.5 - span / 2, 0.5 + span / 2,
         wraps[wrap].name);
    note("Both units hold the same 8 x 8 texture. Its red texel is at (0, 0).");
}

static void key(int pressed)
{
    cycle(pressed, 'w', &wrap, COUNT(wraps));
    adjust(pressed, 's', &span, 0.5, 0.5, 6);
}

int main(int argc, char **argv)
{
    return run_lesson(argc, argv,
                      (Lesson){"Textures and samplers",
                               "w W: wrapping|s S: span of the coordinates", .set_up = set_up,
                               .draw = draw, .key = key, .orbit = &observer});
}
