/* Windows, displays and processes that end, tidily or not. */
#include "x_support.h"

#include <EGL/egl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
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
    if (!cap_memory(64))
        return;
    glViewport(0, 0, WIDTH, HEIGHT);
    lift_memory_cap();
    ck_assert_int_eq(glGetError(), GL_OUT_OF_MEMORY);
    ck_assert_color(read_pixel(WIDTH - 1, HEIGHT - 1), GREEN);

    XResizeWindow(x_display(), gl.window, WIDTH, HEIGHT);
    draw_flag(BLUE);
    glXSwapBuffers(x_display(), gl.window);
    assert_shows_flag(gl.window, WIDTH, HEIGHT, BLUE);
}

TEST_LOOP(a_window_past_the_limit_shows_its_bottom_left_under_a_memory_cap, 2)
{
    enum { LONG_SIDE = 30000 };
    int width = iteration ? LONG_SIDE : WIDTH, height = iteration ? HEIGHT : LONG_SIDE;
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER);
    draw_flag(GREEN);
    glFinish();
    cap_memory(64);
    XMoveResizeWindow(x_display(), gl.window, 0, HEIGHT - height, width, height);
    draw_flag(BLUE);
    glXSwapBuffers(x_display(), gl.window);
    assert_shows_flag(gl.window, WIDTH, HEIGHT, BLUE);
    unsigned side = 0;
    glXQueryDrawable(x_display(), gl.window, iteration ? GLX_WIDTH : GLX_HEIGHT, &side);
    ck_assert_uint_eq(side, SIZE_LIMIT);
    ck_assert_int_eq(glGetError(), GL_NO_ERROR);
    ck_assert_int_eq(take_x_error(), NO_ERROR);
}

TEST(a_new_window_that_memory_cannot_hold_is_refused)
{
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER);
    Window huge = create_window(XVisualIDFromVisual(DefaultVisual(x_display(), 0)));
    XUnmapWindow(x_display(), huge);
    XResizeWindow(x_display(), huge, 30000, 30000);
    EGLDisplay display = eglGetDisplay(x_display());
    EGLConfig config;
    EGLint count;
    ck_assert(eglInitialize(display, NULL, NULL) && eglGetConfigs(display, &config, 1, &count));
    bool is_capped = cap_memory(64);
    ck_assert_int_eq(eglCreateWindowSurface(display, config, huge, NULL) == NULL, is_capped);
    ck_assert_int_eq(eglGetError(), is_capped ? EGL_BAD_ALLOC : EGL_SUCCESS);
    ck_assert_int_eq(glXMakeCurrent(x_display(), huge, gl.context), !is_capped);
    ck_assert_int_eq(take_x_error(), is_capped ? BadAlloc : NO_ERROR);
    ck_assert_int_eq(glXGetCurrentDrawable(), is_capped ? gl.window : huge);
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
    assert_cycles_leak_nothing(1000, use_one_window);
    ck_assert_int_eq(take_x_error(), NO_ERROR);
}

static void use_one_drawable_of_each_kind(void)
{
    Display *display = x_display();
    GLXFBConfig config = CHOOSE_CONFIG(GLX_DOUBLEBUFFER, True);
    Window window = create_window(config_value(config, GLX_VISUAL_ID));
    Pixmap pixmap = XCreatePixmap(display, window, 8, 8, DefaultDepth(display, 0));
    GLXContext context = glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True);
    GLXDrawable drawables[] = {
        glXCreateWindow(display, config, window, NULL),
        glXCreatePixmap(display, config, pixmap, NULL),
        glXCreatePbuffer(display, config,
                         (int[]){GLX_PBUFFER_WIDTH, 8, GLX_PBUFFER_HEIGHT, 8, None}),
    };
    for (int i = 0; i < 3; i++) {
        ck_assert(glXMakeCurrent(display, drawables[i], context));
        clear_to(GREEN);
        glXSwapBuffers(display, drawables[i]);
    }
    glXMakeCurrent(display, None, NULL);
    glXDestroyContext(display, context);
    glXDestroyWindow(display, drawables[0]);
    glXDestroyPixmap(display, drawables[1]);
    glXDestroyPbuffer(display, drawables[2]);
    XFreePixmap(display, pixmap);
    XDestroyWindow(display, window);
}

TEST(a_thousand_glx_drawables_leak_nothing)
{
    assert_cycles_leak_nothing(1000, use_one_drawable_of_each_kind);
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

static bool is_forked_child;

/* In a child, the leak checker would wait for a lock that a thread of the parent held. */
int __lsan_is_turned_off(void) /* NOLINT(bugprone-reserved-identifier) */
{
    return is_forked_child;
}

TEST(a_forked_child_exits_without_harming_the_window)
{
    GlWindow gl = OPEN_WINDOW(GLX_RGBA);
    plot_a_row(1, RED);
    pid_t child = fork();
    is_forked_child = child == 0;
    if (is_forked_child)
        exit(EXIT_SUCCESS);
    int status;
    waitpid(child, &status, 0);
    ck_assert(WIFEXITED(status));
    ck_assert_shows(gl.window, WIDTH - 1, 1, RED);
    plot_a_row(2, GREEN);
    ck_assert_shows(gl.window, WIDTH - 1, 2, GREEN);
}
