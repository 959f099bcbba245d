/* A GLFW program that prints its input, and draws a square whose place shows the time, the cursor
 * and how long W has been held. "wait" draws only on demand, and "capture" disables the cursor. */
#include <GLFW/glfw3.h>
#include <stdio.h>
#include <string.h>

static void on_key(GLFWwindow *window, int key, int scan_code, int action, int modifiers)
{
    (void)scan_code;
    printf("key %d %d %d\n", key, action, action == GLFW_PRESS ? modifiers : 0);
    if (key == GLFW_KEY_ESCAPE)
        glfwSetWindowShouldClose(window, 1);
}

static void on_character(GLFWwindow *window, unsigned character)
{
    (void)window;
    printf("char %u\n", character);
}

static void on_button(GLFWwindow *window, int button, int action, int modifiers)
{
    double x, y;
    glfwGetCursorPos(window, &x, &y);
    printf("button %d %d %d at %g %g\n", button, action, modifiers, x, y);
}

static void on_scroll(GLFWwindow *window, double right, double up)
{
    (void)window, (void)right;
    printf("scroll %g\n", up);
}

static void on_resize(GLFWwindow *window, int width, int height)
{
    (void)window;
    glViewport(0, 0, width, height);
    printf("size %d %d\n", width, height);
}

int main(int argc, char **argv)
{
    const char *mode = argc > 1 ? argv[1] : "";
    setvbuf(stdout, NULL, _IOLBF, 0);
    GLFWwindow *window = glfwInit() ? glfwCreateWindow(200, 100, "glfw", NULL, NULL) : NULL;
    if (!window)
        return 1;
    glfwMakeContextCurrent(window);
    glfwSetKeyCallback(window, on_key);
    glfwSetCharCallback(window, on_character);
    glfwSetMouseButtonCallback(window, on_button);
    glfwSetScrollCallback(window, on_scroll);
    glfwSetFramebufferSizeCallback(window, on_resize);
    if (strcmp(mode, "capture") == 0)
        glfwSetInputMode(window, GLFW_CURSOR, GLFW_CURSOR_DISABLED);
    int held = 0, frames = 0;
    for (; !glfwWindowShouldClose(window); frames++) {
        double x, y;
        glfwGetCursorPos(window, &x, &y);
        held += glfwGetKey(window, GLFW_KEY_W) == GLFW_PRESS;
        glClearColor((float)held / 255, 0, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glRectd(x / 1000, y / 1000, glfwGetTime() / 10 - 1, -1);
        glfwSwapBuffers(window);
        if (frames == 0)
            puts("shown");
        (strcmp(mode, "wait") == 0 ? glfwWaitEvents : glfwPollEvents)();
    }
    printf("held for %d of %d frames, %.3f s\n", held, frames, glfwGetTime());
    glfwTerminate();
    return 0;
}
