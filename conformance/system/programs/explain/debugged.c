/* An OpenGL 3.3 frame for the inspector's debugger: two passes off screen, and one in the window.
 * Given fragment shaders as arguments, it draws a slanted quad with each, over many textures. */
#define GL_GLEXT_PROTOTYPES
#include <GL/freeglut.h>

static const char plain_vertex[] = "#version 330 core\n"
                                   "layout(location = 0) in vec2 corner;\n"
                                   "void main() { gl_Position = vec4(corner, 0.5, 1.0); }\n";

static const char wide_fragment[] = "#version 330 core\n"
                                    "layout(location = 0) out vec4 ramp;\n"
                                    "layout(location = 1) out ivec4 count;\n"
                                    "void main() {\n"
                                    "    ramp = vec4(gl_FragCoord.xy / 4.0, 2.0, 1.0);\n"
                                    "    count = ivec4(-7);\n"
                                    "}\n";

/* Each of many points becomes a triangle, in the layer that its number chooses. */
static const char point_vertex[] = "#version 330 core\n"
                                   "out int number;\n"
                                   "void main() { number = gl_VertexID; }\n";

static const char layer_geometry[] =
    "#version 330 core\n"
    "layout(points) in;\n"
    "layout(triangle_strip, max_vertices = 3) out;\n"
    "in int number[];\n"
    "void main() {\n"
    "    for (int i = 0; i < 3; i++) {\n"
    "        gl_Layer = number[0] % 2;\n"
    "        gl_Position = vec4(i % 2 * 4 - 1, i / 2 * 4 - 1, number[0] / 400.0, 1);\n"
    "        EmitVertex();\n"
    "    }\n"
    "}\n";

static const char empty_fragment[] = "#version 330 core\nvoid main() {}\n";

static const char main_vertex[] = "#version 330 core\n"
                                  "layout(location = 0) in vec2 corner;\n"
                                  "layout(location = 1) in float shift;\n"
                                  "layout(std140) uniform Shape { vec2 scale; };\n"
                                  "out vec2 uv;\n"
                                  "out float unused;\n"
                                  "void main() {\n"
                                  "    vec2 place = corner * scale + vec2(shift, 0);\n"
                                  "    uv = corner * 0.5 + 0.5;\n"
                                  "    unused = shift;\n"
                                  "    gl_Position = vec4(place, 0, 1) * 2.0;\n"
                                  "}\n";

static const char main_fragment[] =
    "#version 330 core\n"
    "in vec2 uv; in float unused; // </script><img src=x> \xc3\xa9\n"
    "uniform sampler2D ramp;\r\n"
    "uniform float limit;\n"
    "out vec4 color;\n"
    "struct Tally { int passes; bool isLow; };\n"
    "float root(float x) {\n"
    "    return sqrt(x);\n"
    "}\n"
    "void main() {\n"
    "    float dead = unused;\n"
    "    if (uv.y > 0.9) discard;\n"
    "    Tally tally = Tally(0, uv.y < limit);\n"
    "    for (int i = 0; i < 9; i++) {\n"
    "        if (i == 2) break;\n"
    "        tally.passes += 5;\n"
    "    }\n"
    "    vec4 texel = texture(ramp, uv);\n"
    "    if (tally.isLow)\n"
    "        texel.b = 0.5 * root(-limit);\n"
    "    else\n"
    "        texel.b = root(limit);\n"
    "    color = texel;\n"
    "}\n";

static GLuint use_program(const char *vertex, const char *geometry, const char *fragment)
{
    const char *sources[] = {vertex, geometry, fragment};
    const GLenum kinds[] = {GL_VERTEX_SHADER, GL_GEOMETRY_SHADER, GL_FRAGMENT_SHADER};
    GLuint program = glCreateProgram();
    for (int i = 0; i < 3; i++) {
        if (!sources[i])
            continue;
        GLuint shader = glCreateShader(kinds[i]);
        glShaderSource(shader, 1, &sources[i], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glUseProgram(program);
    glDeleteProgram(program);
    return program;
}

static GLuint attach_texture(GLenum attachment, GLenum format, int layers)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(layers ? GL_TEXTURE_2D_ARRAY : GL_TEXTURE_2D, texture);
    if (layers)
        glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, format, 4, 4, layers);
    else
        glTexStorage2D(GL_TEXTURE_2D, 1, format, 4, 4);
    glFramebufferTexture(GL_FRAMEBUFFER, attachment, texture, 0);
    return texture;
}

static GLuint fill_buffer(GLenum target, const float *values, GLsizeiptr size)
{
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, size, values, GL_STATIC_DRAW);
    return buffer;
}

static void display(void)
{
    static const float corners[] = {-1, -1, 1, -1, -1, 1, 1, 1}, shifts[] = {-0.5f, 0.5f};
    static const float shape[4] = {0.5f, 1};
    GLuint array, framebuffers[2];
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    glGenFramebuffers(2, framebuffers);
    glViewport(0, 0, 4, 4);
    glEnable(GL_DEPTH_TEST);

    glBindFramebuffer(GL_FRAMEBUFFER, framebuffers[0]);
    attach_texture(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT32F, 2);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    glClear(GL_DEPTH_BUFFER_BIT);
    use_program(point_vertex, layer_geometry, empty_fragment);
    glDrawArrays(GL_POINTS, 0, 300);

    glBindFramebuffer(GL_FRAMEBUFFER, framebuffers[1]);
    attach_texture(GL_COLOR_ATTACHMENT1, GL_RGBA32I, 0);
    attach_texture(GL_COLOR_ATTACHMENT0, GL_RGBA16F, 0);
    glDrawBuffers(2, (GLenum[]){GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1});
    glClearBufferfv(GL_COLOR, 0, (float[]){0, 1, 0, 1});
    fill_buffer(GL_ARRAY_BUFFER, corners, sizeof corners);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
    use_program(plain_vertex, NULL, wide_fragment);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);

    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glViewport(0, 0, 200, 200);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    fill_buffer(GL_ARRAY_BUFFER, shifts, sizeof shifts);
    glVertexAttribPointer(1, 1, GL_FLOAT, GL_FALSE, 0, NULL);
    glVertexAttribDivisor(1, 1);
    glEnableVertexAttribArray(1);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, fill_buffer(GL_UNIFORM_BUFFER, shape, sizeof shape));
    GLuint program = use_program(main_vertex, NULL, main_fragment);
    glUniform1f(glGetUniformLocation(program, "limit"), 0.25f);
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, 2);
    glUseProgram(0);
    glutSwapBuffers();
}

static void make_texture(int unit, GLenum target, GLenum format, GLenum filter, GLenum wrap)
{
    enum { SIZE = 8 };
    static float texels[4 * SIZE * SIZE * SIZE];
    for (int i = 0; i < 4 * SIZE * SIZE * SIZE; i++)
        texels[i] = (float)(i * 37 % 101) / 100;
    GLenum given = format == GL_DEPTH_COMPONENT24 ? GL_DEPTH_COMPONENT : GL_RGBA;
    GLuint texture;
    glActiveTexture(GL_TEXTURE0 + unit);
    glGenTextures(1, &texture);
    glBindTexture(target, texture);
    if (target == GL_TEXTURE_BUFFER) {
        glTexBuffer(target, format, fill_buffer(target, texels, sizeof texels));
        return;
    }
    if (target == GL_TEXTURE_3D || target == GL_TEXTURE_2D_ARRAY)
        glTexImage3D(target, 0, format, SIZE, SIZE, SIZE, 0, given, GL_FLOAT, texels);
    else if (target == GL_TEXTURE_CUBE_MAP)
        for (int face = 0; face < 6; face++)
            glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, format, SIZE, SIZE, 0, given,
                         GL_FLOAT, &texels[face]);
    else
        glTexImage2D(target, 0, format, SIZE, SIZE, 0, given, GL_FLOAT, texels);
    if (filter == GL_LINEAR_MIPMAP_LINEAR)
        glGenerateMipmap(target);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(target, GL_TEXTURE_WRAP_S, wrap);
    glTexParameteri(target, GL_TEXTURE_WRAP_T, wrap);
    glTexParameterfv(target, GL_TEXTURE_BORDER_COLOR, (float[]){0.25f, 0.5f, 0.75f, 1});
    glTexParameteri(target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
}

static char **given_shaders;

static void display_given(void)
{
    static const char slanted[] = "#version 330 core\n"
                                  "out vec2 p; noperspective out float s; flat out int f;\n"
                                  "void main() {\n"
                                  "    p = vec2(gl_VertexID % 2, gl_VertexID / 2) * 2.0 - 1.0;\n"
                                  "    s = p.y; f = gl_VertexID;\n"
                                  "    gl_Position = vec4(p * 1.5, p.x, 2.0 + p.y);\n"
                                  "}\n";
    GLuint array;
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    make_texture(0, GL_TEXTURE_2D, GL_SRGB8_ALPHA8, GL_LINEAR_MIPMAP_LINEAR, GL_MIRRORED_REPEAT);
    make_texture(1, GL_TEXTURE_CUBE_MAP, GL_R11F_G11F_B10F, GL_LINEAR, GL_CLAMP_TO_EDGE);
    make_texture(2, GL_TEXTURE_3D, GL_RGB9_E5, GL_LINEAR, GL_REPEAT);
    make_texture(3, GL_TEXTURE_2D_ARRAY, GL_RGBA16_SNORM, GL_LINEAR, GL_CLAMP_TO_BORDER);
    make_texture(4, GL_TEXTURE_2D, GL_DEPTH_COMPONENT24, GL_LINEAR, GL_REPEAT);
    make_texture(5, GL_TEXTURE_RECTANGLE, GL_RGB10_A2, GL_LINEAR, GL_CLAMP_TO_EDGE);
    make_texture(6, GL_TEXTURE_BUFFER, GL_RG32F, 0, 0);
    for (int unit = 0; given_shaders[unit]; unit++) {
        GLuint program = use_program(slanted, NULL, given_shaders[unit]);
        glUniform1i(glGetUniformLocation(program, "map"), unit);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    }
    glutSwapBuffers();
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitContextVersion(3, 3);
    glutInitContextProfile(GLUT_CORE_PROFILE);
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(200, 200);
    glutCreateWindow("debugged");
    given_shaders = argv + 1;
    glutDisplayFunc(argc > 1 ? display_given : display);
    glutMainLoop();
}
