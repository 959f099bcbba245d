// A lab as shader courses set them: GLFW, glad, GLM, shaders in files, and a key that is polled.
#include <glad/glad.h>

#include <GLFW/glfw3.h>
#include <fstream>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <sstream>
#include <string>

static void attach(GLuint program, GLenum stage, const char *path)
{
    std::stringstream contents;
    contents << std::ifstream(path).rdbuf();
    std::string text = contents.str();
    const char *source = text.c_str();
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

int main()
{
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    GLFWwindow *window = glfwCreateWindow(64, 64, "lab", nullptr, nullptr);
    if (!window)
        return 1;
    glfwMakeContextCurrent(window);
    if (!gladLoadGLLoader((GLADloadproc)glfwGetProcAddress))
        return 2;

    GLuint program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER, "shaders/square.vert");
    attach(program, GL_FRAGMENT_SHADER, "shaders/square.frag");
    glLinkProgram(program);
    glUseProgram(program);

    const float corners[] = {0, 0, 16, 0, 0, 16, 16, 16};
    GLuint vertex_array, buffer;
    glGenVertexArrays(1, &vertex_array);
    glBindVertexArray(vertex_array);
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, nullptr);
    glEnableVertexAttribArray(0);

    glm::mat4 matrix = glm::ortho(0.0f, 64.0f, 0.0f, 64.0f);
    while (!glfwWindowShouldClose(window)) {
        if (glfwGetKey(window, GLFW_KEY_D) == GLFW_PRESS)
            matrix = glm::translate(matrix, glm::vec3(2, 0, 0));
        glUniformMatrix4fv(glGetUniformLocation(program, "matrix"), 1, GL_FALSE,
                           glm::value_ptr(matrix));
        glClearColor(0, 0, 1, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
        glfwSwapBuffers(window);
        glfwPollEvents();
    }
    glfwTerminate();
}
