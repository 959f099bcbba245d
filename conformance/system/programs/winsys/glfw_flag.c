/* GLFW loads libGLX or libEGL by name, and GLEW finds the buffer functions. */
#include <GL/glew.h>

#include "flag.h"

#include <GLFW/glfw3.h>

int main(int argc, char **argv)
{
    (void)argv;
    if (!glfwInit())
        return 1;
    glfwWindowHint(GLFW_CONTEXT_CREATION_API,
                   argc > 1 ? GLFW_EGL_CONTEXT_API : GLFW_NATIVE_CONTEXT_API);
    GLFWwindow *window = glfwCreateWindow(FLAG_SIZE, FLAG_SIZE, "flag", NULL, NULL);
    if (!window)
        return 2;
    glfwSetWindowPos(window, 0, 0);
    glfwMakeContextCurrent(window);
    glfwSwapInterval(1);
    GLenum status = glewInit();
    if ((status != GLEW_OK && argc == 1) || !GLEW_VERSION_3_3 || GLEW_VERSION_4_0)
        return 3;

    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    static const GLshort corners[] = {-1, -1, 0, -1, 0, 0, -1, 0};
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glVertexPointer(2, GL_SHORT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glColor3f(1, 0, 0);
    glDrawArrays(GL_QUADS, 0, 4);
    glfwSwapBuffers(window);
    report_and_wait();
    glfwTerminate();
    return 0;
}
