/* A first shader program, as `shaders NAME` (with that mistake) and `shaders NAME fixed` (its near
 * miss). It prints what KHR_debug tells it. */
#define GL_GLEXT_PROTOTYPES
#include <GL/freeglut.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define GLSL(...) "#version 330 core\n" #__VA_ARGS__
#define VERTEX(...)                                                                                \
    GLSL(layout(location = 0) in vec3 position; layout(location = 1) in vec3 tint;                 \
         uniform mat4 model; out vec3 shade; void main() {                                         \
             shade = tint;                                                                         \
             __VA_ARGS__;                                                                          \
         })
#define FRAGMENT(...)                                                                              \
    GLSL(in vec3 shade; uniform vec3 color; uniform sampler2D image; uniform bool is_textured;     \
         uniform float unused, time; out vec4 result; void main() { __VA_ARGS__; })

static const char *name;
static bool wrong;
static GLuint program, textures[2], framebuffer;
static int frame;

static bool about(const char *mistake)
{
    return strcmp(name, mistake) == 0;
}

static bool makes(const char *mistake)
{
    return wrong && about(mistake);
}

static bool is_textured(void)
{
    return strstr(name, "texture");
}

static const char *vertex_source(void)
{
    if (makes("zero_w"))
        return VERTEX(gl_Position = model * vec4(position, 0));
    if (makes("nan_position"))
        return VERTEX(gl_Position = vec4(normalize(position - position * model[0][0]), 1));
    if (makes("no_position"))
        return VERTEX();
    if (makes("behind"))
        return VERTEX(gl_Position = vec4(position, -1));
    if (about("integer_attribute"))
        return GLSL(layout(location = 0) in vec3 position; layout(location = 1) in ivec3 tint;
                    out vec3 shade; void main() {
                        shade = vec3(notEqual(tint, ivec3(0)));
                        gl_Position = vec4(position, 1);
                    });
    return VERTEX(gl_Position = model * vec4(position, 1));
}

static const char *fragment_source(void)
{
    static char text[1000];
    FILE *file = about("file") ? fopen("glsl/paint.frag", "r") : NULL;
    if (file) {
        strcpy(text, "#version 330 core\n");
        size_t length = fread(text + strlen(text), 1, sizeof text / 2, file);
        fclose(file);
        return length ? text : "";
    }
    if (about("compile"))
        return FRAGMENT(result = colour);
    if (about("link"))
        return GLSL(in vec4 shade; out vec4 result; void main() { result = shade; });
    if (makes("nan_color"))
        return FRAGMENT(result = vec4(normalize(shade * time), 1));
    if (about("nan_color")) /* only in the first frame */
        return FRAGMENT(result = vec4(normalize(shade * (time + color.r - 1.0)), 1));
    if (makes("discard"))
        return FRAGMENT(if (shade.r < 2.0) discard; result = vec4(1));
    if (about("discard"))
        return FRAGMENT(if (shade.r < 0.5) discard; result = vec4(1));
    if (makes("no_output"))
        return FRAGMENT();
    if (about("no_texture") && !wrong)
        return FRAGMENT(result = is_textured ? texture(image, shade.xy) : vec4(1));
    if (is_textured())
        return FRAGMENT(result = texture(image, shade.xy));
    return FRAGMENT(result = vec4(shade * color, 1));
}

static void attach(GLenum type, const char *source)
{
    GLuint shader = glCreateShader(type);
    GLint status;
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    if (!wrong)
        glGetShaderiv(shader, GL_COMPILE_STATUS, &status);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

/* False if the program has found out that it failed. */
static bool build(void)
{
    GLint status = GL_TRUE;
    program = glCreateProgram();
    attach(GL_VERTEX_SHADER, vertex_source());
    attach(GL_FRAGMENT_SHADER, fragment_source());
    if (about("layers"))
        attach(GL_GEOMETRY_SHADER,
               GLSL(layout(triangles) in; layout(triangle_strip, max_vertices = 60) out;
                    out vec3 shade; void main() {
                        for (int i = 0; i < 60; i++) {
                            shade = vec3(1);
                            gl_Layer = i / 3 % 2;
                            gl_Position = gl_in[i % 3].gl_Position;
                            EmitVertex();
                        }
                    }));
    glLinkProgram(program);
    if (!wrong)
        glGetProgramiv(program, GL_LINK_STATUS, &status);
    return status;
}

static void set_uniforms(void)
{
    static const float identity[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1}, zeros[16];
    if (!makes("uniform_first") && !makes("no_program"))
        glUseProgram(program);
    if (makes("no_program"))
        return;
    GLint model = glGetUniformLocation(program, makes("misspelt") ? "modle" : "model");
    if (!makes("unset_matrix"))
        glUniformMatrix4fv(model, 1, GL_FALSE, makes("zero_matrix") ? zeros : identity);
    if (makes("wrong_type"))
        glUniform4f(glGetUniformLocation(program, "color"), 1, 1, 1, 1);
    else
        glUniform3f(glGetUniformLocation(program, "color"), 1, 1, 1);
    /* One that the compiler drops, and two that an engine offers to every shader. */
    glUniform1f(glGetUniformLocation(program, "unused"), 1);
    glUniform1f(glGetUniformLocation(program, "fog_density"), 1);
    glUniform1f(glGetUniformLocation(program, "color2"), 1);
    glUseProgram(program);
}

static void set_arrays(void)
{
    static const float vertices[] = {-1, -1, 0, 1, 0, 0, 1, -1, 0, 0, 1, 0, 0, 1, 0, 0, 0, 1};
    static const GLuint indices[] = {0, 1, 2};
    GLuint array, buffers[2];
    glGenVertexArrays(1, &array);
    if (!makes("no_array_object"))
        glBindVertexArray(array);
    glGenBuffers(2, buffers);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, makes("sizeof_pointer") ? sizeof(void *) : sizeof vertices,
                 vertices, GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, makes("short_elements") ? 3 : sizeof indices, indices,
                 GL_STATIC_DRAW);
    if (strstr(name, "no_elements") && wrong)
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);
    int stride = makes("stride_in_floats") ? 6 : makes("packed_stride") ? 0 : 24;
    uintptr_t offset = makes("offset_in_floats") ? 3 : about("offset_in_floats") ? 0 : 12;
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, stride, NULL);
    glVertexAttribPointer(1, 3, GL_FLOAT, GL_FALSE, stride, (void *)offset);
    if (about("integer_attribute") && !wrong)
        glVertexAttribIPointer(1, 3, GL_INT, stride, (void *)offset);
    glEnableVertexAttribArray(0);
    if (!about("not_enabled"))
        glEnableVertexAttribArray(1);
    else if (!wrong)
        glVertexAttrib3f(1, 0, 0, 0);
}

static void make_textures(void)
{
    static const GLubyte white[16] = {255, 255, 255, 255};
    glGenTextures(2, textures);
    for (int i = 0; i < 2; i++) {
        glBindTexture(GL_TEXTURE_2D, textures[i]);
        if (!makes("empty_texture") && !makes("empty_attachment"))
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, white);
        if (!about("texture_mipmaps"))
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        else if (!wrong)
            glGenerateMipmap(GL_TEXTURE_2D);
    }
    glBindTexture(GL_TEXTURE_2D, about("no_texture") ? 0 : textures[makes("texture_loop")]);
}

static void make_framebuffer(void)
{
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    if (about("layers")) {
        glBindTexture(GL_TEXTURE_2D_ARRAY, 0);
        glGenTextures(1, &textures[1]);
        glBindTexture(GL_TEXTURE_2D_ARRAY, textures[1]);
        glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA32F, 70, 70, 2, 0, GL_RGBA, GL_FLOAT, NULL);
    }
    if (!makes("no_attachment"))
        glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, textures[1], 0);
}

static void draw(void)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glDrawElementsInstanced(GL_TRIANGLES, 3, GL_UNSIGNED_INT, NULL, about("layers") ? 3 : 1);
}

static void display(void)
{
    if (about("nan_color") && !wrong)
        glUniform1f(glGetUniformLocation(program, "time"), (float)frame);
    if (about("late_mistake") && wrong && frame == 10)
        glDisableVertexAttribArray(1);
    if (framebuffer) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        draw();
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
    }
    if (!makes("off_screen"))
        draw();
    glutSwapBuffers();
    frame++;
}

static void GLAPIENTRY print_message(GLenum source, GLenum type, GLuint id, GLenum severity,
                                     GLsizei length, const GLchar *text, const void *data)
{
    (void)source, (void)id, (void)severity, (void)data;
    printf("%s: %.*s\n", type == GL_DEBUG_TYPE_ERROR ? "error" : "other", length, text);
}

/* As GLEW 1 has it. */
static void glewContextInit(void)
{
    glGetString(GL_EXTENSIONS);
}

int main(int argc, char **argv)
{
    name = argv[1];
    wrong = argc == 2;
    glutInit(&argc, argv);
    if (!strstr(name, "compatible")) {
        glutInitContextVersion(3, 3);
        glutInitContextProfile(GLUT_CORE_PROFILE);
    }
    glutInitDisplayMode(GLUT_DOUBLE);
    glutInitWindowSize(32, 32);
    glutCreateWindow(name);
    if (makes("extensions"))
        glGetString(GL_EXTENSIONS); /* its own */
    else if (about("extensions"))
        glewContextInit();
    glEnable(GL_DEBUG_OUTPUT);
    glDebugMessageCallback(print_message, NULL);
    glClearColor(0, 0, 0.5f, 1);
    if (!build())
        return 0;
    set_uniforms();
    set_arrays();
    make_textures();
    if (strstr(name, "attachment") || about("texture_loop") || about("off_screen") ||
        about("layers"))
        make_framebuffer();
    glutDisplayFunc(display);
    if (about("late_mistake") || about("nan_color") || about("no_output"))
        glutIdleFunc(glutPostRedisplay);
    glutMainLoop();
}
