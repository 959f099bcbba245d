/* A first shader. This sample stands alone, and uses the core profile: no fixed function is left.
 *
 * The vertex shader runs once for each corner, and says where it goes. The fragment shader runs
 * once for each pixel between the corners, and says what colour it is.
 *
 * Keys: x and X move the triangle, g turns it grey, and Esc quits. */
#define GL_GLEXT_PROTOTYPES
#include <GL/freeglut.h>
#include <stdio.h>
#include <stdlib.h>

static const char vertex_shader[] =
    "#version 330 core\n"
    "layout(location = 0) in vec2 corner;\n"
    "uniform float shift;\n"
    "out vec3 shade;\n"
    "void main() {\n"
    "    shade = vec3(gl_VertexID == 0, gl_VertexID == 1, gl_VertexID == 2);\n"
    "    gl_Position = vec4(corner.x + shift, corner.y, 0, 1);\n"
    "}\n";

static const char fragment_shader[] =
    "#version 330 core\n"
    "uniform bool grey;\n"
    "in vec3 shade; // a blend of the three corners' values\n"
    "out vec4 colour;\n"
    "void main() {\n"
    "    float brightness = dot(shade, vec3(0.2126, 0.7152, 0.0722));\n"
    "    colour = vec4(grey ? vec3(brightness) : shade, 1);\n"
    "}\n";

static GLuint program;
static int steps_right, grey;

static void add_stage(GLenum stage, const char *source)
{
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    char messages[2000] = "";
    glGetShaderInfoLog(shader, sizeof messages, NULL, messages);
    (void)fputs(messages, stderr);
    glAttachShader(program, shader);
}

static void set_up(void)
{
    program = glCreateProgram();
    add_stage(GL_VERTEX_SHADER, vertex_shader);
    add_stage(GL_FRAGMENT_SHADER, fragment_shader);
    glLinkProgram(program);
    GLint linked;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        (void)fputs("The shaders did not link.\n", stderr);
        exit(EXIT_FAILURE);
    }
    glUseProgram(program);

    /* The buffer holds the numbers. The vertex array remembers how to read them. */
    static const GLfloat corners[] = {-0.7f, -0.7f, 0.7f, -0.7f, 0, 0.75f};
    GLuint vertex_array, buffer;
    glGenVertexArrays(1, &vertex_array);
    glBindVertexArray(vertex_array);
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
}

static void display(void)
{
    glClearColor(0.13f, 0.17f, 0.2f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glUniform1f(glGetUniformLocation(program, "shift"), (GLfloat)steps_right / 10);
    glUniform1i(glGetUniformLocation(program, "grey"), grey);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glutSwapBuffers();
}

static void keyboard(unsigned char key, int x, int y)
{
    (void)x, (void)y;
    if (key == 27)
        exit(EXIT_SUCCESS);
    steps_right += (key == 'X' && steps_right < 10) - (key == 'x' && steps_right > -10);
    grey ^= key == 'g';
    glutPostRedisplay();
}

int main(int argc, char **argv)
{
    glutInitWindowSize(800, 600);
    glutInit(&argc, argv);
    glutInitContextVersion(3, 3);
    glutInitContextProfile(GLUT_CORE_PROFILE);
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE);
    glutCreateWindow("A first shader (x X: move, g: grey)");
    set_up();
    glutDisplayFunc(display);
    glutKeyboardFunc(keyboard);
    glutMainLoop();
    return EXIT_SUCCESS;
}
