/* usage: random_meshes COUNT
 *
 * Draws seeded, crumpled meshes, from triangles smaller than a pixel to ones larger than a tile, in
 * the states that have the most fast paths. Prints each case's number, checksum and count of edges.
 */
#define GL_GLEXT_PROTOTYPES
#include <GL/chalkgl.h>
#include <GL/gl.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 203, HEIGHT = 75, MOST_CELLS = 40, TEXTURE_SIZE = 32, FLOATS_A_VERTEX = 8 };

#define ONE_OF(...) ((const GLenum[]){__VA_ARGS__})[below(sizeof((GLenum[]){__VA_ARGS__}) / 4)]

static const char vertex_source[] =
    "#version 130\n"
    "out vec4 given; flat out vec2 provoked; noperspective out float linear;\n"
    "void main() { gl_Position = gl_Vertex; given = gl_MultiTexCoord0;\n"
    "provoked = given.zw; linear = given.z; }\n";

static const char *const colors[] = {
    "given",
    "texture(map, given.xy)",
    "texture(map, given.xy) * texture(other, given.xy)",
    "texture(map, given.xy, given.z) + texture(other, given.xy, given.z) - texture(map, given.zw)",
    "given.z > 0.5 ? texture(map, given.xy) : texture(other, given.xy)",
    "texture(map, given.xy * 2.0)",
    "texture(cube, given.xyz) * given.w",
    "vec4(provoked, fract(gl_FragCoord.xy / 7.0)) + texture(map, given.xy)",
    "vec4(linear, gl_FragCoord.z, fwidth(given.xy))",
    "texture(map, vec2(linear, provoked.x))",
    "given; if (given.z < 0.3) discard",
    "given; gl_FragDepth = given.z",
};

enum { PROGRAM_COUNT = sizeof colors / sizeof *colors };

static uint32_t seed;

static uint32_t below(uint32_t limit)
{
    seed = seed * 1664525u + 1013904223u;
    return (seed >> 8) % limit;
}

static float fraction(void)
{
    return (float)below(4096) / 4096;
}

static GLuint make_program(const char *color)
{
    char fragment_source[400];
    snprintf(fragment_source, sizeof fragment_source,
             "#version 130\nin vec4 given; flat in vec2 provoked; noperspective in float linear;\n"
             "uniform sampler2D map, other; uniform samplerCube cube;\n"
             "void main() { gl_FragColor = %s; }\n",
             color);
    GLuint program = glCreateProgram();
    for (int i = 0; i < 2; i++) {
        GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, 1, (const char *[]){i ? fragment_source : vertex_source}, NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glUseProgram(program);
    glUniform1i(glGetUniformLocation(program, "other"), 1);
    glUniform1i(glGetUniformLocation(program, "cube"), 2);
    return program;
}

/* Mostly alike, as a material's maps are. */
static void choose_texture(int unit, GLenum target)
{
    static GLubyte texels[4 * TEXTURE_SIZE * TEXTURE_SIZE];
    const int is_cube = target == GL_TEXTURE_CUBE_MAP, size = below(6) ? TEXTURE_SIZE : 8;
    const GLenum format = unit == 1 && below(2) ? GL_SRGB8_ALPHA8 : GL_RGBA8;
    glActiveTexture(GL_TEXTURE0 + unit);
    for (int face = 0; face < (is_cube ? 6 : 1); face++) {
        for (size_t i = 0; i < sizeof texels; i++)
            texels[i] = (GLubyte)below(256);
        glTexImage2D(is_cube ? (GLenum)(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face) : target, 0,
                     (GLint)format, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    }
    glGenerateMipmap(target);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER,
                    below(4) ? GL_LINEAR_MIPMAP_LINEAR
                             : ONE_OF(GL_NEAREST, GL_LINEAR, GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST));
    glTexParameteri(target, GL_TEXTURE_WRAP_S, below(6) ? GL_REPEAT : GL_CLAMP_TO_EDGE);
    glTexParameterf(target, GL_TEXTURE_LOD_BIAS, below(6) ? 0 : 1);
    glTexParameterf(target, GL_TEXTURE_MAX_ANISOTROPY_EXT, below(8) ? 1 : 4);
    glActiveTexture(GL_TEXTURE0);
}

static void enable_sometimes(GLenum capability, uint32_t one_in)
{
    (below(one_in) == 0 ? glEnable : glDisable)(capability);
}

static void choose_state(const GLuint *programs)
{
    glUseProgram(below(3) ? programs[below(PROGRAM_COUNT)] : 0);
    (below(5) ? glEnable : glDisable)(GL_DEPTH_TEST);
    glDepthFunc(ONE_OF(GL_LESS, GL_LESS, GL_LEQUAL, GL_LEQUAL, GL_EQUAL, GL_GREATER));
    glDepthMask(below(6) != 0);
    const GLboolean writes_colors = below(8) != 0;
    glColorMask(writes_colors, writes_colors, writes_colors, writes_colors);
    glShadeModel(below(4) ? GL_SMOOTH : GL_FLAT);
    glPolygonMode(GL_FRONT_AND_BACK, below(4) ? GL_FILL : ONE_OF(GL_LINE, GL_LINE, GL_POINT));
    glLineWidth((float)(1 + below(4)));
    glPointSize((float)(1 + below(5)));
    enable_sometimes(GL_TEXTURE_2D, 2);
    enable_sometimes(GL_FOG, 4);
    enable_sometimes(GL_ALPHA_TEST, 8);
    enable_sometimes(GL_BLEND, 5);
    const GLenum source_factor = ONE_OF(GL_ONE, GL_SRC_ALPHA);
    glBlendFunc(source_factor, ONE_OF(GL_ONE, GL_ONE_MINUS_SRC_ALPHA));
}

/* Its corners stray far enough for it to fold over itself, and some lie at one depth. */
static void draw_mesh(void)
{
    static float vertices[MOST_CELLS + 1][MOST_CELLS + 1][FLOATS_A_VERTEX];
    const int columns = 1 + (int)below(below(3) ? MOST_CELLS : 3);
    const int rows = 1 + (int)below(below(2) ? MOST_CELLS : 3);
    const float size = 0.2f + 4 * fraction(), left = -size * fraction(),
                bottom = -size * fraction();
    const float stray = (float)below(3), depths = (float)below(2), tilt = (float)below(3);
    for (int y = 0; y <= rows; y++)
        for (int x = 0; x <= columns; x++) {
            float *vertex = vertices[y][x], w = 1 + tilt * (float)x / (float)columns;
            vertex[4] = ((float)x + stray * fraction()) / (float)columns;
            vertex[5] = ((float)y + stray * fraction()) / (float)rows;
            vertex[6] = fraction();
            vertex[7] = 1;
            vertex[0] = (left + size * vertex[4]) * w;
            vertex[1] = (bottom + size * vertex[5]) * w;
            vertex[2] = depths * (fraction() - 0.5f) * w;
            vertex[3] = w;
        }
    for (int y = 0; y < rows; y++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < 2 * (columns + 1); i++) {
            const float *vertex = vertices[y + i % 2][i / 2];
            glColor4fv(vertex + 4);
            glTexCoord4fv(vertex + 4);
            glVertex4fv(vertex);
        }
        glEnd();
    }
}

static void attach_buffer(GLenum attachment, GLenum format)
{
    static GLuint names[2];
    GLuint *name = &names[attachment == GL_DEPTH_ATTACHMENT];
    glDeleteRenderbuffers(1, name);
    glGenRenderbuffers(1, name);
    glBindRenderbuffer(GL_RENDERBUFFER, *name);
    glRenderbufferStorage(GL_RENDERBUFFER, format, WIDTH, HEIGHT);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, *name);
}

static void print_checksum(int number)
{
    static uint32_t words[5 * WIDTH * HEIGHT];
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_FLOAT, words);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_DEPTH_COMPONENT, GL_FLOAT, &words[4 * WIDTH * HEIGHT]);
    uint64_t checksum = 0;
    int edges = 0;
    for (int i = 0; i < 5 * WIDTH * HEIGHT; i++) {
        checksum = (checksum ^ checksum >> 31 ^ words[i]) * 0x100000001b3u;
        edges += i % 4 == 0 && i > 0 && i < 4 * WIDTH * HEIGHT && words[i] != words[i - 4];
    }
    printf("%d %016llx %d\n", number, (unsigned long long)checksum, edges);
}

int main(int argc, char **argv)
{
    const ChalkglApi *chalk = chalkgl_find_api();
    ChalkglFormat format = {0};
    chalk->make_current(chalk->create_context(&format, NULL),
                        chalk->create_surface(&format, WIDTH, HEIGHT));
    GLuint programs[PROGRAM_COUNT], framebuffer;
    for (int i = 0; i < PROGRAM_COUNT; i++)
        programs[i] = make_program(colors[i]);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glEnable(GL_FRAMEBUFFER_SRGB);
    glAlphaFunc(GL_GREATER, 0.5f);
    for (int number = 0; number < (argc > 1 ? atoi(argv[1]) : 1); number++) {
        seed = number * 2654435761u;
        attach_buffer(GL_COLOR_ATTACHMENT0,
                      ONE_OF(GL_RGBA8, GL_RGBA8, GL_RGBA8, GL_RGB8, GL_SRGB8, GL_SRGB8_ALPHA8,
                             GL_RGB16F, GL_RGBA16F, GL_RGBA32F));
        attach_buffer(GL_DEPTH_ATTACHMENT, below(3) ? GL_DEPTH_COMPONENT24 : GL_DEPTH_COMPONENT32F);
        for (int unit = 0; unit < 3; unit++)
            choose_texture(unit, unit < 2 ? GL_TEXTURE_2D : GL_TEXTURE_CUBE_MAP);
        glDepthMask(GL_TRUE);
        glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        for (int i = 0; i < 6; i++) {
            choose_state(programs);
            const uint32_t next = seed;
            seed = (number * 4 + below(4)) * 2654435761u; /* so that some meshes are drawn twice */
            draw_mesh();
            seed = next + 1;
        }
        print_checksum(number);
        if (glGetError() != GL_NO_ERROR)
            return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
