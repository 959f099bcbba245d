/* Turns bytes into calls of every implemented GL function, on a new context of any format and
 * profile. Some runs also make allocations fail, or trap floating-point exceptions. */
#define GL_GLEXT_PROTOTYPES
#include "gl_programs.h"

#include "generated/fuzz_calls.h"

#include <fenv.h>
#include <stdlib.h>

enum { MAX_CALLS = 200, SURFACE_WIDTH = 150, SURFACE_HEIGHT = 40 };

static atomic_uint allocations, failure_period;

static bool allocation_fails(void)
{
    return failure_period && ++allocations % failure_period == 0;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap chooses the names */
#define WRAP(name, parameters, arguments)                                                          \
    void *__real_memory_##name parameters;                                                         \
    void *__wrap_memory_##name parameters                                                          \
    {                                                                                              \
        return allocation_fails() ? NULL : __real_memory_##name arguments;                         \
    }

WRAP(allocate, (size_t size), (size))
WRAP(zeroed, (size_t size), (size))
WRAP(aligned, (size_t size), (size))
WRAP(resize, (void *memory, size_t size), (memory, size))
WRAP(map, (size_t size), (size))
/* NOLINTEND(bugprone-reserved-identifier) */

/* Chance alone seldom puts together the calls that reach the pipeline, so these do. */
static void draw_primitive(void)
{
    static const int attributes[] = {
        CALL_glColor4f,         CALL_glNormal3f,       CALL_glTexCoord4f,     CALL_glTexCoord2f,
        CALL_glMultiTexCoord3f, CALL_glEdgeFlag,       CALL_glFogCoordf,      CALL_glIndexf,
        CALL_glMaterialfv,      CALL_glVertexAttrib4f, CALL_glVertexAttribI2i};
    unsigned style = next_byte();
    glBegin(next_mode());
    for (int count = 3 + style / 64; count > 0; count--) {
        if (style & 16)
            make_call(attributes[next_byte() % COUNT_OF(attributes)]);
        make_call(style & 32 ? CALL_glVertex4f : CALL_glVertex3f);
    }
    /* Now and then, enough to fill the pipeline's vertex buffer. */
    for (int count = next_byte() > 250 ? 1100 : 0; count > 0; count--)
        glVertex2f(images[count] / 2048.0f, images[count * 7] / 2048.0f);
    glEnd();
}

static void draw_from_arrays(void)
{
    static const int draws[] = {CALL_glDrawArrays, CALL_glDrawArraysInstanced,
                                CALL_glDrawElementsInstancedBaseVertex, CALL_glMultiDrawElements};
    unsigned style = next_byte();
    if (style % 4 == 0) {
        make_call(draws[style / 64]);
        return;
    }
    GLenum mode = next_mode();
    if (style % 4 == 1)
        glDrawElementsInstanced(mode, MAX_EXTENT - 2, GL_UNSIGNED_INT, next_indices(),
                                1 + style / 64);
    else
        glDrawArrays(mode, 0, style / 4 % MAX_EXTENT);
}

static void draw_with_new_program(void)
{
    make_program();
    draw_from_arrays();
}

/* These change what drawing does, or read what it has done. */
static void make_telling_call(void)
{
    static const int calls[] = {
        CALL_glBlendFuncSeparate, CALL_glBlendEquation,     CALL_glColorMaski,
        CALL_glDepthFunc,         CALL_glStencilOp,         CALL_glPolygonMode,
        CALL_glPointSize,         CALL_glLineWidth,         CALL_glClear,
        CALL_glClearBufferfv,     CALL_glBeginQuery,        CALL_glEndQuery,
        CALL_glBindSampler,       CALL_glSamplerParameteri, CALL_glTexParameteri,
        CALL_glBufferSubData,     CALL_glBlitFramebuffer,   CALL_glReadPixels,
        CALL_glGetTexImage,       CALL_glCopyTexSubImage2D, CALL_glDrawPixels,
        CALL_glLinkProgram,       CALL_glUseProgram,        CALL_glDeleteTextures};
    make_call(*NEXT_OF(calls));
}

static void enable_common_feature(void)
{
    static const GLenum features[] = {GL_BLEND,
                                      GL_DEPTH_TEST,
                                      GL_CULL_FACE,
                                      GL_STENCIL_TEST,
                                      GL_CLIP_DISTANCE0,
                                      GL_PROGRAM_POINT_SIZE,
                                      GL_FRAMEBUFFER_SRGB,
                                      GL_SAMPLE_ALPHA_TO_COVERAGE,
                                      GL_DEPTH_CLAMP,
                                      GL_PRIMITIVE_RESTART,
                                      GL_FOG,
                                      GL_TEXTURE_CUBE_MAP_SEAMLESS};
    glEnable(*NEXT_OF(features));
}

static void make_next_call(const ChalkglApi *chalk, ChalkglSurface *surface)
{
    unsigned byte = next_byte();
    if (!context_current()->list.builder)
        calls_in_open_list = 0;
    if (byte < 144)
        make_call((byte << 8 | next_byte()) % CALL_COUNT);
    else if (byte < 148)
        draw_with_new_program();
    else if (byte < 149)
        enable_assembly();
    else if (byte < 152)
        make_buffer();
    else if (byte < 168)
        draw_from_arrays();
    else if (byte < 192)
        make_telling_call();
    else if (byte < 206)
        make_call(CALL_glEnable);
    else if (byte < 214)
        enable_common_feature();
    else if (byte < 236)
        draw_primitive();
    else if (byte < 242)
        enable_texture();
    else if (byte < 247)
        make_framebuffer();
    else if (byte < 248)
        glNewList(1 + next_byte() % 3, GL_COMPILE + next_byte() % 2);
    else if (byte < 252)
        glEndList();
    else if (byte < 255)
        chalk->swap_buffers(surface);
    else
        chalk->resize_surface(surface, 1 + next_byte(), SURFACE_HEIGHT);
}

/* Every run starts from the same memory, so that a finding repeats. */
static void fill_memory(void)
{
    for (size_t i = 0; i < sizeof vectors; i++)
        images[i] = i * 0x9e3779b1u >> 24;
    memset(vectors, 0, sizeof vectors);
    for (size_t i = 0; i < COUNT_OF(vertices); i++)
        vertices[i] = i % 97 == 96 ? NAN : (int8_t)images[i] / 100.0f;
    for (size_t i = 0; i < COUNT_OF(small_numbers); i++)
        small_numbers[i] = images[i] % MAX_EXTENT;
}

size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size, size_t max_size);

/* libFuzzer's own mutations keep inputs to a few calls, too few to build up state. So every so
 * often an input gets a new, long tail. */
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t max_size, unsigned seed)
{
    if (rand_r(&seed) % 4)
        return LLVMFuzzerMutate(bytes, size, max_size);
    for (size_t i = rand_r(&seed) % 2 ? 0 : rand_r(&seed) % (size + 1); i < max_size; i++)
        bytes[i] = rand_r(&seed) >> 8;
    return max_size;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    input = bytes;
    input_end = bytes + size;
    fill_memory();
    unsigned bits = next_byte(), period = next_byte();
    ChalkglFormat format = {.indexed = bits % 8 == 7,
                            .double_buffered = bits >> 3 & 1,
                            .stereo = bits % 8 == 6,
                            .alpha_bits = bits & 16,
                            .depth_bits = !(bits & 32),
                            .stencil_bits = !(bits & 64),
                            .accum_bits = bits % 8 < 4,
                            .samples = bits & 128};
    ChalkglVersion version = {3, 3, .core = period % 16 == 2 && !format.indexed,
                              .debug = period & 4};
    wanted_mode = ANY_MODE;
    allocations = 0;
    failure_period = period >= 224 ? 2 + (period - 224) * (period - 224) / 2 : 0;

    const ChalkglApi *chalk = chalkglGetApi();
    ChalkglContext *context = chalk->create_versioned_context(&format, NULL, &version);
    ChalkglSurface *surface = chalk->create_surface(&format, SURFACE_WIDTH, SURFACE_HEIGHT);
    if (context && surface && chalk->make_current(context, surface)) {
        make_names();
        if (period % 2)
            feenableexcept(FE_INVALID | FE_DIVBYZERO);
        for (int calls = 0; calls < MAX_CALLS && input < input_end; calls++)
            make_next_call(chalk, surface);
        chalk->make_current(NULL, NULL);
    }
    if (context)
        chalk->destroy_context(context);
    if (surface)
        chalk->destroy_surface(surface);
    fedisableexcept(FE_ALL_EXCEPT);
    return 0;
}
