/* EGL with no window system. */
#include "drawing.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdlib.h>

static EGLDisplay display;
static EGLConfig config;

#define ck_assert_fails(call, error)                                                               \
    do {                                                                                           \
        ck_assert(!(call));                                                                        \
        ck_assert_int_eq(eglGetError(), error);                                                    \
    } while (0)

static EGLContext start(void)
{
    display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    EGLint major, minor, count;
    ck_assert(eglInitialize(display, &major, &minor) && major == 1 && minor == 5);
    ck_assert(eglBindAPI(EGL_OPENGL_API));
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
                             EGL_NONE};
    ck_assert(eglChooseConfig(display, wanted, &config, 1, &count) && count == 1);
    return eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
}

static EGLSurface create_pbuffer(EGLint width, EGLint height, EGLint largest)
{
    const EGLint list[] = {EGL_WIDTH,           width,   EGL_HEIGHT, height,
                           EGL_LARGEST_PBUFFER, largest, EGL_NONE};
    return eglCreatePbufferSurface(display, config, list);
}

static EGLint config_value(EGLConfig chosen, EGLint attribute)
{
    EGLint value = -1;
    ck_assert(eglGetConfigAttrib(display, chosen, attribute, &value));
    return value;
}

TEST(draws_in_one_pbuffer_and_reads_another)
{
    EGLContext context = start();
    EGLSurface first = create_pbuffer(16, 8, false), second = create_pbuffer(16, 8, false);
    ck_assert(eglMakeCurrent(display, first, first, context));
    clear_to(GREEN);
    ck_assert(eglMakeCurrent(display, second, first, context));
    clear_to(RED);
    ck_assert(eglSwapBuffers(display, second));
    ck_assert_color(read_pixel(15, 7), GREEN);
    ck_assert_ptr_eq(eglGetCurrentSurface(EGL_READ), first);
    ck_assert_fails(eglSwapBuffers(display, first), EGL_BAD_SURFACE);
}

TEST(a_context_without_a_surface_draws_in_a_framebuffer_object)
{
    EGLContext context = start();
    ck_assert(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context));
    ck_assert_int_eq(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_UNDEFINED);
    glClear(GL_COLOR_BUFFER_BIT);
    ck_assert_int_eq(glGetError(), GL_INVALID_FRAMEBUFFER_OPERATION);
    GLuint framebuffer, color;
    glGenFramebuffers(1, &framebuffer);
    glGenRenderbuffers(1, &color);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, color);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 4, 4);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, color);
    glViewport(0, 0, 4, 4);
    use_color(BLUE);
    fill_rectangle(0, 0, 4, 4);
    glFlush();
    ck_assert_color(read_pixel(3, 3), BLUE);
}

TEST(default_display_gives_pbuffers_without_an_x_server)
{
    unsetenv("DISPLAY");
    display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    EGLint count;
    ck_assert(eglInitialize(display, NULL, NULL) && eglGetConfigs(display, &config, 1, &count));
    ck_assert_ptr_nonnull(create_pbuffer(1, 1, false));
    ck_assert_fails(eglCreateWindowSurface(display, config, 1, NULL), EGL_BAD_NATIVE_WINDOW);
}

TEST(smallest_buffers_come_first_unless_asked_for)
{
    start();
    ck_assert_int_eq(config_value(config, EGL_BUFFER_SIZE), 24);
    ck_assert_int_eq(config_value(config, EGL_DEPTH_SIZE) + config_value(config, EGL_SAMPLES), 0);
    EGLint count, wanted[] = {EGL_SURFACE_TYPE, 0, EGL_ALPHA_SIZE, 1, EGL_DEPTH_SIZE, 16, EGL_NONE};
    ck_assert(eglChooseConfig(display, wanted, &config, 1, &count));
    ck_assert_int_eq(config_value(config, EGL_ALPHA_SIZE), 8);
    ck_assert_int_eq(config_value(config, EGL_DEPTH_SIZE), 24);
    ck_assert_int_eq(config_value(config, EGL_STENCIL_SIZE), 0);
    wanted[5] = 25;
    ck_assert(eglChooseConfig(display, wanted, NULL, 0, &count) && count == 0);
    wanted[4] = EGL_WIDTH;
    ck_assert_fails(eglChooseConfig(display, wanted, NULL, 0, &count), EGL_BAD_ATTRIBUTE);
}

/* As xscreensaver's programs ask, before they bind desktop OpenGL. */
TEST(the_default_renderable_type_matches_when_it_is_spelt_out)
{
    start();
    EGLint count,
        wanted[] = {EGL_SURFACE_TYPE, 0, EGL_RENDERABLE_TYPE, EGL_OPENGL_ES_BIT, EGL_NONE};
    ck_assert(eglChooseConfig(display, wanted, &config, 1, &count) && count == 1);
    ck_assert_int_eq(config_value(config, EGL_RENDERABLE_TYPE), EGL_OPENGL_BIT);
    wanted[3] = EGL_OPENGL_ES2_BIT;
    ck_assert(eglChooseConfig(display, wanted, NULL, 0, &count) && count == 0);
}

TEST(each_bad_argument_has_its_error)
{
    EGLContext context = start();
    EGLint value, most = config_value(config, EGL_MAX_PBUFFER_WIDTH);
    EGLSurface surface = create_pbuffer(most + 1, 1, true);
    ck_assert(eglQuerySurface(display, surface, EGL_WIDTH, &value) && value == most);
    ck_assert_fails(create_pbuffer(most + 1, 1, false), EGL_BAD_ALLOC);
    ck_assert_fails(create_pbuffer(-1, 1, false), EGL_BAD_PARAMETER);
    ck_assert_fails(eglInitialize(&value, NULL, NULL), EGL_BAD_DISPLAY);
    ck_assert_fails(eglGetConfigAttrib(display, &value, EGL_LEVEL, &value), EGL_BAD_CONFIG);
    ck_assert_fails(eglMakeCurrent(display, surface, surface, &value), EGL_BAD_CONTEXT);
    ck_assert_fails(eglMakeCurrent(display, surface, &value, context), EGL_BAD_SURFACE);
    ck_assert_fails(eglMakeCurrent(display, surface, EGL_NO_SURFACE, context), EGL_BAD_MATCH);
    ck_assert_fails(eglBindAPI(EGL_OPENGL_ES_API), EGL_BAD_PARAMETER);
    ck_assert_fails(eglCreateContext(display, config, EGL_NO_CONTEXT,
                                     (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 4, EGL_NONE}),
                    EGL_BAD_MATCH);
    ck_assert_int_eq(eglGetError(), EGL_SUCCESS);
}

TEST_LOOP(contexts_have_their_profile_and_flags, VERSION_CASES)
{
    start();
    VersionCase wanted = version_cases[iteration];
    const EGLint list[] = {EGL_CONTEXT_MAJOR_VERSION,
                           wanted.major,
                           EGL_CONTEXT_MINOR_VERSION,
                           wanted.minor,
                           EGL_CONTEXT_OPENGL_PROFILE_MASK,
                           wanted.asked_profile,
                           EGL_CONTEXT_FLAGS_KHR,
                           wanted.asked_flags,
                           EGL_NONE};
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, list);
    EGLSurface surface = eglCreatePbufferSurface(
        display, config, (EGLint[]){EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_SRGB, EGL_NONE});
    ck_assert(eglMakeCurrent(display, surface, surface, context));
    assert_context_is(wanted);
    EGLint space = 0;
    eglQuerySurface(display, surface, EGL_GL_COLORSPACE, &space);
    ck_assert_int_eq(space, EGL_GL_COLORSPACE_SRGB);
}

TEST(a_current_context_outlives_its_display)
{
    EGLContext context = start();
    EGLSurface surface = create_pbuffer(4, 4, false);
    eglMakeCurrent(display, surface, surface, context);
    EGLSync fence = eglCreateSync(display, EGL_SYNC_FENCE, NULL);
    ck_assert_int_eq(eglClientWaitSync(display, fence, 0, 0), EGL_CONDITION_SATISFIED);
    ck_assert(eglTerminate(display));
    ck_assert_fails(eglDestroySurface(display, surface), EGL_NOT_INITIALIZED);
    clear_to(GREEN);
    ck_assert_color(read_pixel(0, 0), GREEN);
    ck_assert(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT));
    ck_assert_ptr_null(glGetString(GL_VERSION));
}

TEST_LOOP(a_pbuffer_past_the_limit_is_refused_under_a_memory_cap, EXCESSIVE_SIZES)
{
    start();
    cap_memory(64);
    ck_assert_fails(
        create_pbuffer(excessive_sizes[iteration].width, excessive_sizes[iteration].height, false),
        EGL_BAD_ALLOC);
    ck_assert_ptr_nonnull(create_pbuffer(SIZE_LIMIT, 1, false));
}

TEST(the_largest_pbuffer_is_one_that_memory_can_hold)
{
    start();
    bool is_capped = cap_memory(64);
    EGLSurface surface = create_pbuffer(INT32_MAX, INT32_MAX, true);
    EGLint width, height;
    ck_assert(eglQuerySurface(display, surface, EGL_WIDTH, &width));
    ck_assert(eglQuerySurface(display, surface, EGL_HEIGHT, &height));
    ck_assert_int_le(width * height, is_capped ? (64 << 20) / 4 : SIZE_LIMIT * SIZE_LIMIT);
    ck_assert_int_ge(width * height, (16 << 20) / 4);
}

static void use_one_pbuffer(void)
{
    EGLContext context = start();
    EGLSurface surface = create_pbuffer(64, 64, false);
    ck_assert(eglMakeCurrent(display, surface, surface, context));
    glRecti(0, 0, 1, 1);
    ck_assert_ptr_nonnull(eglCreateSync(display, EGL_SYNC_FENCE, NULL));
    ck_assert(eglTerminate(display) && eglReleaseThread());
}

TEST(a_thousand_terminated_displays_leak_nothing)
{
    assert_cycles_leak_nothing(1000, use_one_pbuffer);
}
