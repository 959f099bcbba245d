/* Asks GLUT for the OpenGL that its arguments name, prints what it got, and draws a cube and a
 * teapot through generic attributes, coloured by their normals and texture coordinates. */
#define GL_GLEXT_PROTOTYPES
#include <GL/freeglut.h>
#include <stdio.h>
#include <stdlib.h>

static const char *const sources[] = {
    "#version 330\n"
    "layout(location = 3) in vec3 place;\n"
    "layout(location = 1) in vec3 normal;\n"
    "layout(location = 0) in vec2 texcoord;\n"
    "uniform float shift;\n"
    "out vec3 shade;\n"
    "void main() {\n"
    "    gl_Position = vec4(place.x + shift, place.y, -place.z, 1);\n"
    "    shade = shift < 0.0 ? abs(normal) : vec3(texcoord, 0);\n"
    "}\n",
    "#version 330\n"
    "in vec3 shade;\n"
    "out vec4 colour;\n"
    "void main() { colour = vec4(shade, 1); }\n",
};

static GLuint program, array;

static void display(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glUniform1f(glGetUniformLocation(program, "shift"), -0.5F);
    glutSolidCube(0.5);
    glUniform1f(glGetUniformLocation(program, "shift"), 0.5F);
    glutSolidTeapot(0.25);
    glutSwapBuffers();
    GLint profile = 0, flags = 0, bound = 0;
    glGetIntegerv(GL_CONTEXT_PROFILE_MASK, &profile);
    glGetIntegerv(GL_CONTEXT_FLAGS, &flags);
    glGetIntegerv(GL_VERTEX_ARRAY_BINDING, &bound);
    printf("%.3s profile %d flags %d,", (const char *)glGetString(GL_VERSION), profile, flags);
    printf(" depth %d, debug %d,", glutGet(GLUT_WINDOW_DEPTH_SIZE),
           glutExtensionSupported("GL_KHR_debug"));
    printf(" kept %d, error %u\n", bound == (GLint)array, glGetError());
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitContextVersion((int)strtol(argv[1], NULL, 10), 3);
    glutInitContextProfile((int)strtol(argv[2], NULL, 10));
    glutInitContextFlags((int)strtol(argv[3], NULL, 10));
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(80, 80);
    glutCreateWindow("shaded");
    program = glCreateProgram();
    for (int i = 0; i < 2; i++) {
        GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, 1, &sources[i], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glUseProgram(program);
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    glEnable(GL_DEPTH_TEST);
    if (argc < 5) {
        glutSetVertexAttribCoord3(3);
        glutSetVertexAttribNormal(1);
        glutSetVertexAttribTexCoord2(0);
    }
    glutDisplayFunc(display);
    glutMainLoop();
}
