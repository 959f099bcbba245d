/* Living in someone else's process: threads, fork, signals and the floating-point mode. */
#include "drawing.h"
#include "shaders.h"

#include <fenv.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SIZE = 256, THREADS = 4 };

static const ChalkglFormat format = {.double_buffered = 1, .depth_bits = 24, .accum_bits = 16};

typedef struct {
    ChalkglContext *context;
    ChalkglSurface *surface;
} Canvas;

static Canvas open_canvas(ChalkglContext *share)
{
    Canvas canvas = {chalk()->create_context(&format, share),
                     chalk()->create_surface(&format, SIZE, SIZE)};
    chalk()->make_current(canvas.context, canvas.surface);
    return canvas;
}

static void close_canvas(Canvas canvas)
{
    chalk()->make_current(NULL, NULL);
    chalk()->destroy_context(canvas.context);
    chalk()->destroy_surface(canvas.surface);
}

/* Clipped and degenerate triangles. The numbers are made without floating-point arithmetic, so that
 * the caller's rounding mode cannot change them. */
static void draw_triangles(uint32_t seed, int count)
{
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 3 * count; i++) {
        int at[3];
        for (int axis = 0; axis < 3; axis++)
            at[axis] = i < 3 ? 0 : (int)(random_bits(&seed) % 2000) - 1000;
        glNormal3iv(at);
        glVertex3iv(at);
    }
    glEnd();
}

/* It rounds, overflows and divides by zero: when it is compiled, once a draw, and in each stage. */
static GLuint use_busy_program(void)
{
    return use_shaders(
        GLSL(uniform float zero; out vec3 normal; void main() {
            gl_Position = ftransform();
            normal = normalize(gl_Normal) * (1.0 / 3.0) + min(1 / zero, 1e38 * 10.0) * 1e-39;
        }),
        GLSL(layout(triangles) in; layout(triangle_strip, max_vertices = 3) out; in vec3 normal[];
             out vec3 shade; void main() {
                 for (int i = 0; i < 3; i++) {
                     gl_Position = gl_in[i].gl_Position;
                     shade = normal[i] / 0.7;
                     EmitVertex();
                 }
             }),
        GLSL(in vec3 shade; void main() {
            gl_FragColor = vec4(fract(shade * 1e6), 1 / floor(shade.x));
        }),
        NULL);
}

/* Enough to wake every worker: lit and fogged, and then with shaders in the left half. */
static uint64_t draw_busy_scene(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    glFrustum(-1, 1, -1, 1, 1, 100);
    glRotatef(31, 1, 2, 3);
    glScalef(0.003f, 0.003f, 0.003f);
    const GLenum features[] = {GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_NORMALIZE, GL_FOG};
    for (size_t i = 0; i < sizeof features / sizeof *features; i++)
        glEnable(features[i]);
    glFogf(GL_FOG_DENSITY, 0.1f);
    draw_triangles(1, 300);
    GLuint program = use_busy_program();
    glViewport(0, 0, SIZE / 2, SIZE);
    draw_triangles(2, 100);
    glViewport(0, 0, SIZE, SIZE);
    glUseProgram(0);
    glDeleteProgram(program);
    glAccum(GL_LOAD, 0.3f);
    glAccum(GL_RETURN, 3);

    uint32_t *pixels = calloc(SIZE * SIZE, sizeof *pixels);
    uint64_t hash = 0;
    if (!pixels)
        abort();
    chalk()->swap_buffers(chalk()->current_surface());
    chalk()->read_shown(chalk()->current_surface(), pixels, SIZE, SIZE, SIZE);
    for (int i = 0; i < SIZE * SIZE; i++)
        hash = hash * 31 + (pixels[i] & WHITE);
    free(pixels);
    return hash;
}

static void *hash_on_own_canvas(void *hash)
{
    Canvas canvas = open_canvas(NULL);
    *(uint64_t *)hash = draw_busy_scene();
    close_canvas(canvas);
    return NULL;
}

static uint64_t usual_hash(void)
{
    uint64_t hash;
    hash_on_own_canvas(&hash);
    ck_assert_uint_ne(hash, 0);
    return hash;
}

TEST(threads_with_their_own_contexts_draw_the_same)
{
    pthread_t threads[THREADS];
    uint64_t hashes[THREADS];
    for (int i = 0; i < THREADS; i++)
        pthread_create(&threads[i], NULL, hash_on_own_canvas, &hashes[i]);
    uint64_t expected = usual_hash();
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        ck_assert_uint_eq(hashes[i], expected);
    }
}

static GLuint shared_list, shared_texture, shared_program, shared_shader;

/* `body` gives NULL if every frame was right. */
static void run_sharing_threads(void *(*body)(void *share), ChalkglContext *share)
{
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        pthread_create(&threads[i], NULL, body, share);
    for (int i = 0; i < THREADS; i++) {
        void *failure;
        pthread_join(threads[i], &failure);
        ck_assert_ptr_null(failure);
    }
}

static void *use_shared_objects(void *share)
{
    Canvas canvas = open_canvas(share);
    bool is_right = true;
    glEnable(GL_TEXTURE_2D);
    for (int frame = 0; frame < 50; frame++) {
        GLuint own_list = glGenLists(1);
        glNewList(own_list, GL_COMPILE);
        glBindTexture(GL_TEXTURE_2D, shared_texture);
        glCallList(shared_list);
        glEndList();
        clear_to(RED);
        glCallList(own_list);
        glDeleteLists(own_list, 1);
        is_right &= (read_pixel(SIZE / 2, SIZE / 2) & WHITE) == GREEN;
    }
    close_canvas(canvas);
    return is_right ? NULL : share;
}

TEST(threads_share_lists_and_textures)
{
    Canvas first = open_canvas(NULL);
    glGenTextures(1, &shared_texture);
    glBindTexture(GL_TEXTURE_2D, shared_texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, "\0\xff\0");
    shared_list = glGenLists(1);
    glNewList(shared_list, GL_COMPILE);
    glRecti(-1, -1, 1, 1);
    glEndList();
    glFinish();
    run_sharing_threads(use_shared_objects, first.context);
}

/* Links the shared shader into programs of its own, and draws with those and the shared one. */
static void *use_shared_program(void *share)
{
    Canvas canvas = open_canvas(share);
    bool is_right = true;
    for (int frame = 0; frame < 20; frame++) {
        GLuint own = glCreateProgram();
        glAttachShader(own, shared_shader);
        attach_source(
            own, GL_FRAGMENT_SHADER,
            GLSL(uniform float blue; void main() { gl_FragColor = vec4(0, 0, blue, 1); }));
        link_and_use(own);
        glUniform1f(glGetUniformLocation(own, "blue"), (float)frame / 255);
        glRecti(-1, -1, 0, 1);
        glUseProgram(shared_program);
        glDeleteProgram(own);
        glColorMask(frame % 2, GL_TRUE, GL_TRUE, frame % 3); /* each may need code of its own */
        glRecti(0, -1, 1, 1);
        is_right &= (int)(read_pixel(1, 1) & WHITE) == frame;
        is_right &= (read_pixel(SIZE - 1, 1) & WHITE) == GREEN;
    }
    close_canvas(canvas);
    return is_right ? NULL : share;
}

/* Nothing has drawn with the program, so the threads also race to make its code. */
TEST(threads_compile_link_and_draw_with_shared_shaders)
{
    Canvas first = open_canvas(NULL);
    shared_shader = compiled_shader(
        GL_VERTEX_SHADER, GLSL(out vec4 place; void main() { gl_Position = place = gl_Vertex; }));
    shared_program = glCreateProgram();
    glAttachShader(shared_program, shared_shader);
    attach_source(
        shared_program, GL_FRAGMENT_SHADER,
        GLSL(in vec4 place; void main() { gl_FragColor = vec4(0, ceil(place.x), 0, 1); }));
    link_and_use(shared_program);
    glFinish();
    run_sharing_threads(use_shared_program, first.context);
}

static void *try_to_bind(void *canvas)
{
    const Canvas *wanted = canvas;
    return chalk()->make_current(wanted->context, wanted->surface) ? canvas : NULL;
}

static bool other_thread_binds(Canvas *canvas)
{
    pthread_t thread;
    void *result;
    pthread_create(&thread, NULL, try_to_bind, canvas);
    pthread_join(thread, &result);
    return result != NULL;
}

TEST(a_context_is_current_to_one_thread_and_free_when_that_ends)
{
    Canvas canvas = open_canvas(NULL);
    ck_assert(!other_thread_binds(&canvas));
    chalk()->make_current(NULL, NULL);
    ck_assert(other_thread_binds(&canvas));
    ck_assert(chalk()->make_current(canvas.context, canvas.surface));
}

static uint64_t result_on_small_stack(void *(*run)(void *result))
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    ck_assert_int_eq(pthread_attr_setstacksize(&attributes, 64 << 10), 0);
    pthread_t thread;
    uint64_t result = 0;
    ck_assert_int_eq(pthread_create(&thread, &attributes, run, &result), 0);
    pthread_join(thread, NULL);
    return result;
}

/* The deepest chain of calls: floats between two levels, anisotropically, and across an edge. */
static void *look_up_deeply(void *color)
{
    Canvas canvas = open_canvas(NULL);
    float greens[16][16][3] = {0};
    for (int i = 0; i < 16 * 16; i++)
        greens[i / 16][i % 16][1] = 1;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB32F, 16, 16, 0, GL_RGB, GL_FLOAT, greens);
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 4);
    GLuint program = glCreateProgram();
    attach_source(
        program, GL_FRAGMENT_SHADER,
        GLSL(uniform sampler2D map; void main() { gl_FragColor = texture(map, gl_FragCoord.xy * vec2(0.2, 0.7)); }));
    link_and_use(program);
    glRecti(-1, -1, 1, 1);
    *(uint64_t *)color = read_pixel(1, 1) & WHITE;
    close_canvas(canvas);
    return NULL;
}

TEST(a_64_kib_stack_is_enough)
{
    uint64_t hash = result_on_small_stack(hash_on_own_canvas);
    ck_assert_uint_eq(hash, usual_hash());
    ck_assert_uint_eq(result_on_small_stack(look_up_deeply), GREEN);
}

TEST(trapped_exceptions_and_another_rounding_mode_change_nothing)
{
    fesetround(FE_UPWARD);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW);
    int traps = fegetexcept();
    uint64_t hash = usual_hash();
    volatile float one = 1, tiny = 0x1p-40f;
    ck_assert(one + tiny > one);
    ck_assert_int_eq(fegetexcept(), traps);
    fesetenv(FE_DFL_ENV);
    ck_assert_uint_eq(hash, usual_hash());
}

TEST(both_processes_draw_after_a_fork)
{
    uint64_t expected = usual_hash();
    open_canvas(NULL);
    for (int i = 0; i < 200; i++)
        glRecti(-1, -1, 1, 1); /* still being drawn when the process forks */
    pid_t child = fork();
    if (child == 0)
        _exit(draw_busy_scene() != expected);
    ck_assert_uint_eq(draw_busy_scene(), expected);
    int status;
    waitpid(child, &status, 0);
    ck_assert_int_eq(status, 0);
}

static bool shows_blue(int blue)
{
    return (int)(read_pixel(SIZE / 2, SIZE / 2) & WHITE) == blue;
}

TEST(a_child_finishes_queued_draws_and_uses_its_parents_program)
{
    usual_hash();
    open_canvas(NULL);
    GLuint program = use_shaders(
        NULL, NULL,
        GLSL(uniform int blue; void main() { gl_FragColor = blue / 255.0 * gl_Color; }), NULL);
    use_color(BLUE);
    for (int blue = 1; blue <= 200; blue++) {
        glUniform1i(glGetUniformLocation(program, "blue"), blue);
        glRecti(-1, -1, 1, 1);
        if (blue == 1)
            ck_assert(shows_blue(1)); /* its code has now been made, and has run */
    }
    pid_t child = fork();
    bool is_right = shows_blue(200);
    glUniform1i(glGetUniformLocation(program, "blue"), child ? 7 : 9);
    glRecti(-1, -1, 1, 1);
    glUseProgram(0);
    glDeleteProgram(program);
    is_right &= shows_blue(child ? 7 : 9);
    if (child == 0)
        _exit(!is_right);
    int status;
    waitpid(child, &status, 0);
    ck_assert(is_right);
    ck_assert_int_eq(status, 0);
}

TEST(our_threads_take_no_signals)
{
    setenv("CHALKGL_THREADS", "4", 1); /* so that there are workers on any machine */
    usual_hash();
    sigset_t user;
    sigemptyset(&user);
    sigaddset(&user, SIGUSR1);
    pthread_sigmask(SIG_BLOCK, &user, NULL);
    kill(getpid(), SIGUSR1); /* would end the process if any thread took it */
    usual_hash();
    ck_assert_int_eq(sigtimedwait(&user, NULL, &(struct timespec){0}), SIGUSR1);
}

static void *keep_drawing(void *unused)
{
    open_canvas(NULL);
    while (draw_busy_scene())
        continue;
    return unused;
}

enum { CALLBACKS_STATUS = 7 };

static void exit_when_shown(ChalkglSurface *surface, int width, int height, int swapped)
{
    (void)surface, (void)width, (void)height, (void)swapped;
    static atomic_int frames;
    if (++frames == 3)
        exit(CALLBACKS_STATUS);
}

TEST(exit_from_a_callback_while_another_thread_draws)
{
    pid_t child = fork();
    if (child == 0) {
        pthread_t thread;
        chalk()->watch_shown(exit_when_shown);
        pthread_create(&thread, NULL, keep_drawing, NULL);
        keep_drawing(NULL);
        _exit(EXIT_FAILURE);
    }
    int status;
    waitpid(child, &status, 0);
    ck_assert_int_eq(status, W_EXITCODE(CALLBACKS_STATUS, 0));
}

static void use_one_canvas(void)
{
    Canvas canvas = open_canvas(NULL);
    glRecti(0, 0, 1, 1);
    chalk()->swap_buffers(canvas.surface);
    close_canvas(canvas);
}

TEST(a_thousand_contexts_leak_nothing)
{
    assert_cycles_leak_nothing(1000, use_one_canvas);
}

/* No two have the same source, so that a cache without a bound would count as a leak. */
static void use_one_program(void)
{
    static int number;
    char source[100];
    (void)snprintf(source, sizeof source,
                   "void main() { gl_FragColor = gl_Color * mod(%d.0, 256.0) / 255.0; }", ++number);
    GLuint program =
        use_shaders("void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color; }", NULL,
                    source, NULL);
    fill_rectangle(number % 10, 0, 1, 1);
    glDeleteProgram(program);
    if (number % 10 == 0)
        ck_assert_color(read_pixel(0, 0), number % 256 * 0x010101);
}

TEST(ten_thousand_programs_leak_nothing)
{
    setenv("CHALKGL_THREADS", "2", 1);
    usual_hash(); /* starts the worker */
    open_canvas(NULL);
    assert_cycles_leak_nothing(10000, use_one_program);
}
