/* Windows, displays and processes that end, tidily or not. */
#include "x_support.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

TEST(a_window_destroyed_while_current_raises_no_error)
{
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER);
    XDestroyWindow(x_display(), gl.window);
    glViewport(0, 0, WIDTH, HEIGHT);
    draw_flag(GREEN);
    glXSwapBuffers(x_display(), gl.window);
    glDrawBuffer(GL_FRONT);
    plot_a_row(1, RED);
    usleep(50000);
    glFinish();
    ck_assert_color(read_pixel(20, 20), GREEN);
    ck_assert_int_eq(take_x_error(), NO_ERROR);

    XMapWindow(x_display(), gl.window);
    glXSwapBuffers(x_display(), gl.window);
    ck_assert_int_eq(take_x_error(), BadWindow); /* the program's own still arrives */
}

TEST(closing_the_display_frees_everything)
{
    Resources before = resources_in_use();
    GlWindow gl = OPEN_WINDOW(GLX_RGBA);
    Display *closed = x_display();
    plot_a_row(1, RED);
    close_x_display();
    glClear(GL_COLOR_BUFFER_BIT);
    glFlush();
    ck_assert(glXMakeCurrent(closed, None, NULL));
    glXDestroyContext(closed, gl.context);
    ck_assert_int_eq(resources_in_use().segments, before.segments);
    ck_assert_int_eq(resources_in_use().files, before.files);
}

TEST(a_resize_that_memory_cannot_hold_leaves_the_context_usable)
{
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER);
    draw_flag(GREEN);
    glFinish();
    XResizeWindow(x_display(), gl.window, 8000, 8000);
    struct rlimit usual;
    getrlimit(RLIMIT_AS, &usual);
    setrlimit(RLIMIT_AS,
              &(struct rlimit){resources_in_use().address_space + (64 << 20), usual.rlim_max});
    glViewport(0, 0, WIDTH, HEIGHT);
    setrlimit(RLIMIT_AS, &usual);
    ck_assert_int_eq(glGetError(), GL_OUT_OF_MEMORY);
    ck_assert_color(read_pixel(WIDTH - 1, HEIGHT - 1), GREEN);

    XResizeWindow(x_display(), gl.window, WIDTH, HEIGHT);
    draw_flag(BLUE);
    glXSwapBuffers(x_display(), gl.window);
    assert_shows_flag(gl.window, WIDTH, HEIGHT, BLUE);
}

static void use_one_window(void)
{
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 1);
    draw_flag(GREEN);
    glXSwapBuffers(x_display(), gl.window);
    glXMakeCurrent(x_display(), None, NULL);
    glXDestroyContext(x_display(), gl.context);
    XDestroyWindow(x_display(), gl.window);
}

TEST(a_thousand_windows_leak_nothing)
{
    assert_cycle_leaks_nothing(use_one_window);
    ck_assert_int_eq(take_x_error(), NO_ERROR);
}

static int count_segments_made_by(pid_t process)
{
    FILE *table = fopen("/proc/sysvipc/shm", "r");
    int count = 0;
    for (char line[512]; table && fgets(line, sizeof line, table);) {
        char *field = line;
        long creator = 0;
        for (int column = 0; column < 5; column++)
            creator = strtol(field, &field, 10);
        count += creator == process;
    }
    if (table)
        (void)fclose(table);
    return count;
}

TEST(a_killed_process_leaves_no_segment)
{
    pid_t child = fork();
    if (child == 0) {
        GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER);
        glXSwapBuffers(x_display(), gl.window);
        (void)raise(SIGKILL);
    }
    int status;
    waitpid(child, &status, 0);
    ck_assert(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
    for (int i = 0; i < 1000 && count_segments_made_by(child); i++)
        usleep(5000); /* until the server has seen the connection end */
    ck_assert_int_eq(count_segments_made_by(child), 0);
}

TEST(a_forked_child_exits_without_harming_the_window)
{
    GlWindow gl = OPEN_WINDOW(GLX_RGBA);
    plot_a_row(1, RED);
    pid_t child = fork();
    if (child == 0)
        exit(EXIT_SUCCESS);
    int status;
    waitpid(child, &status, 0);
    ck_assert(WIFEXITED(status));
    ck_assert_shows(gl.window, WIDTH - 1, 1, RED);
    plot_a_row(2, GREEN);
    ck_assert_shows(gl.window, WIDTH - 1, 2, GREEN);
}
