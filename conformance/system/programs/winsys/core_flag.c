/* A core profile from GLFW, whose functions libepoxy loads, or GLEW if WITH_GLEW is defined. */
#ifdef WITH_GLEW
#include <GL/glew.h>
#else
#include <epoxy/gl.h>
#endif

#include "flag.h"

#include <GLFW/glfw3.h>

static void attach(GLuint program, GLenum stage, const char *source)
{
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

int main(void)
{
    if (!glfwInit())
        return 1;
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    GLFWwindow *window = glfwCreateWindow(FLAG_SIZE, FLAG_SIZE, "flag", NULL, NULL);
    if (!window)
        return 2;
    glfwSetWindowPos(window, 0, 0);
    glfwMakeContextCurrent(window);
#ifdef WITH_GLEW
    if (glewInit() != GLEW_OK || !GLEW_VERSION_3_3)
        return 3;
#endif

    GLuint program = glCreateProgram(), vertex_array;
    attach(program, GL_VERTEX_SHADER,
           "#version 330 core\n"
           "void main() { gl_Position = vec4(-(gl_VertexID & 1), -(gl_VertexID >> 1), 0, 1); }");
    attach(program, GL_FRAGMENT_SHADER,
           "#version 330 core\n"
           "out vec4 colour; void main() { colour = vec4(1, 0, 0, 1); }");
    glLinkProgram(program);
    glUseProgram(program);
    glGenVertexArrays(1, &vertex_array);
    glBindVertexArray(vertex_array);
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    glfwSwapBuffers(window);
    report_and_wait();
    glfwTerminate();
    return 0;
}
