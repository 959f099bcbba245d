/* Turns bytes into calls of every implemented GL function, on a new context of any format and
 * profile. Some runs also make allocations fail, or trap floating-point exceptions. */
#define GL_GLEXT_PROTOTYPES
#include "gl_programs.h"

#include "generated/fuzz_calls.h"

#include <fenv.h>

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
    glBegin(style % 14);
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

/* One buffer for every use at once, and a draw from it. */
static void draw_from_buffer(void)
{
    static const GLenum types[] = {
        GL_FLOAT,          GL_FLOAT,  GL_HALF_FLOAT, GL_BYTE,
        GL_UNSIGNED_SHORT, GL_DOUBLE, GL_FIXED,      GL_INT_2_10_10_10_REV};
    static const int draws[] = {CALL_glDrawArrays, CALL_glDrawArraysInstanced,
                                CALL_glDrawElementsInstancedBaseVertex, CALL_glMultiDrawElements};
    unsigned style = next_byte();
    GLuint name = 0;
    if (style & 1 || context_current()->is_core) {
        glGenVertexArrays(1, &name);
        glBindVertexArray(name);
    }
    glGenBuffers(1, &name);
    glBindBuffer(GL_ARRAY_BUFFER, name);
    glBufferData(GL_ARRAY_BUFFER, style & 2 ? sizeof vertices : next_byte(), vertices,
                 GL_STATIC_DRAW);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, name);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, style / 4 % 2, name);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32F, name);
    for (GLuint index = 0; index <= style / 8 % 4; index++) {
        unsigned layout = next_byte();
        glVertexAttribPointer(index, 4 - layout / 8 % 3, types[layout % 8], layout & 32, 0,
                              next_array());
        glVertexAttribDivisor(index, index * (layout / 64));
        glEnableVertexAttribArray(index);
    }
    if (style & 32)
        make_call(draws[style / 64]);
    else
        glDrawArrays(next_byte() % 14, 0, (GLsizei)next_byte() % 64);
}

static void choose_sampling(GLenum target)
{
    static const GLenum wraps[] = {GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER,
                                   GL_MIRRORED_REPEAT};
    static const GLenum modes[] = {GL_MODULATE, GL_REPLACE, GL_DECAL, GL_BLEND, GL_ADD, GL_COMBINE};
    unsigned filter = next_byte(), choice = next_byte();
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST + filter % 2);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER,
                    filter & 8 ? GL_NEAREST + filter / 2 % 2
                               : GL_NEAREST_MIPMAP_NEAREST + filter / 2 % 4);
    glTexParameteri(target, GL_TEXTURE_WRAP_S + filter / 16 % 2, wraps[choice % COUNT_OF(wraps)]);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, modes[choice % COUNT_OF(modes)]);
}

static void make_texture(void)
{
    static const GLenum targets[] = {GL_TEXTURE_2D, GL_TEXTURE_RECTANGLE, GL_TEXTURE_1D,
                                     GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP};
    unsigned style = next_byte(), shape = next_byte();
    GLenum target = targets[style % COUNT_OF(targets)];
    GLenum format = style & 128 ? GL_DEPTH_COMPONENT : GL_ALPHA + style / 8 % 5;
    int border = shape >> 7, width = shape % 17 + 2 * border, height = shape / 8 % 9 + 2 * border;
    glActiveTexture(GL_TEXTURE0 + next_byte() % MAX_TEXTURE_UNITS);
    glBindTexture(target, next_byte() % 4);
    glTexParameteri(target, GL_GENERATE_MIPMAP, GL_TRUE);
    choose_sampling(target);
    glEnable(target);
    if (target == GL_TEXTURE_1D)
        glTexImage1D(target, 0, format, width, border, format, GL_BYTE, images);
    else if (target == GL_TEXTURE_3D)
        glTexImage3D(target, 0, format, width, height, 4, border, format, GL_BYTE, images);
    else if (target != GL_TEXTURE_CUBE_MAP)
        glTexImage2D(target, 0, format, width, height, border, format, GL_BYTE, images);
    for (int face = 0; target == GL_TEXTURE_CUBE_MAP && face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, format, width, width, border, format,
                     GL_BYTE, images);
}

static void make_framebuffer(void)
{
    static const GLenum attachments[] = {GL_COLOR_ATTACHMENT0, GL_DEPTH_STENCIL_ATTACHMENT};
    static const GLenum formats[] = {GL_RGBA8, GL_DEPTH24_STENCIL8};
    unsigned style = next_byte();
    glBindFramebufferEXT(GL_FRAMEBUFFER, style % 4);
    for (int i = 0; i < 2; i++) {
        glBindRenderbufferEXT(GL_RENDERBUFFER, 1 + i);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, style & 4, formats[i], 1 + style / 8, 9);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachments[i], GL_RENDERBUFFER, 1 + i);
    }
}

static void make_next_call(const ChalkglApi *chalk, ChalkglSurface *surface)
{
    unsigned byte = next_byte();
    if (!context_current()->list.builder)
        calls_in_open_list = 0;
    if (byte < 160)
        make_call((byte << 8 | next_byte()) % CALL_COUNT);
    else if (byte < 168)
        make_program();
    else if (byte < 184)
        draw_from_buffer();
    else if (byte < 208)
        make_call(CALL_glEnable);
    else if (byte < 236)
        draw_primitive();
    else if (byte < 244)
        make_texture();
    else if (byte < 246)
        make_framebuffer();
    else if (byte < 248)
        glNewList(1 + next_byte() % 3, GL_COMPILE + byte % 2);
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
    allocations = 0;
    failure_period = period >= 192 ? period - 190 : 0;

    const ChalkglApi *chalk = chalkglGetApi();
    ChalkglContext *context = chalk->create_versioned_context(&format, NULL, &version);
    ChalkglSurface *surface = chalk->create_surface(&format, SURFACE_WIDTH, SURFACE_HEIGHT);
    if (context && surface && chalk->make_current(context, surface)) {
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
