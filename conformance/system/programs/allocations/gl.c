/* Uses every kind of GL object. Whatever fails, the context must still draw afterwards. */
#include "workload.h"

#include <GL/chalkgl.h>
#include <stdlib.h>
#include <string.h>

enum { SIZE = 200 };

static GLubyte image[SIZE * SIZE * 4];

static void draw_strip(int count)
{
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < count; i++)
        glVertex2f((float)i / (float)count, (float)(i % 2) / 20);
    glEnd();
}

static void use_lists(void)
{
    glNewList(glGenLists(1) + 1, GL_COMPILE_AND_EXECUTE);
    draw_strip(3000);
    glBitmap(16, 16, 0, 0, 0, 0, image);
    glDrawPixels(8, 8, GL_RGB, GL_UNSIGNED_BYTE, image);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 8, 8, 0, GL_RGB, GL_UNSIGNED_BYTE, image);
    glCallLists(4, GL_UNSIGNED_BYTE, image);
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 4, (const GLfloat *)image);
    glEndList();
    glCallList(2);
}

static void use_textures(void)
{
    GLuint name = 0;
    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, SIZE, SIZE, 0, GL_RGB, GL_UNSIGNED_BYTE, image);
    glEnable(GL_TEXTURE_2D);
    draw_strip(9);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 16, 16, 0);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_LUMINANCE, GL_FLOAT, image);
    draw_strip(9);
    glDisable(GL_TEXTURE_2D);
}

static void use_samplers_and_compression(void)
{
    GLuint name = 0;
    glGenSamplers(1, &name);
    glDeleteSamplers(1, &name);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RED_RGTC1, 8, 8, 0, 32, image);
}

static void use_buffers(void)
{
    GLuint name = 0;
    glGenBuffers(1, &name);
    glBindBuffer(GL_ARRAY_BUFFER, name);
    glBufferData(GL_ARRAY_BUFFER, sizeof image, image, GL_STATIC_DRAW);
    glVertexPointer(2, GL_SHORT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glGenQueries(1, &name);
    glBeginQuery(GL_SAMPLES_PASSED, name);
    glDrawArrays(GL_POINTS, 0, SIZE * SIZE);
    glEndQuery(GL_SAMPLES_PASSED);
}

static void use_array_objects_and_debugging(void)
{
    GLuint name = 0;
    glGenVertexArrays(1, &name);
    glBindVertexArray(name);
    glObjectLabel(GL_VERTEX_ARRAY, name, -1, "arrays");
    glBindVertexArray(0);
    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_TRUE);
    glDeleteSync(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));
}

static void use_framebuffers(void)
{
    GLuint names[2] = {0};
    glGenFramebuffers(1, &names[0]);
    glGenRenderbuffers(1, &names[1]);
    glBindRenderbuffer(GL_RENDERBUFFER, names[1]);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, SIZE, SIZE);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, names[0]);
    glFramebufferRenderbuffer(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, names[1]);
    glBlitFramebuffer(0, 0, 9, 9, 0, 0, 50, 50, GL_COLOR_BUFFER_BIT, GL_LINEAR);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, 9, 9, 1, 1, 10, 10, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

static void use_pixels(void)
{
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glBitmap(16, 16, 0, 0, 0, 0, image);
    glAccum(GL_LOAD, 1);
    glAccum(GL_RETURN, 1);
    glCopyPixels(0, 0, 90, 90, GL_COLOR);
    glPixelZoom(1.5f, 1.5f);
    glDrawPixels(50, 50, GL_DEPTH_COMPONENT, GL_UNSIGNED_BYTE, image);
    glColorTable(GL_COLOR_TABLE, GL_RGB, 16, GL_RGB, GL_UNSIGNED_BYTE, image);
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGB, 3, 3, GL_RGB, GL_UNSIGNED_BYTE, image);
    glHistogram(GL_HISTOGRAM, 16, GL_RGB, GL_FALSE);
    glEnable(GL_CONVOLUTION_2D);
    glDrawPixels(50, 50, GL_RGB, GL_UNSIGNED_BYTE, image);
    glDisable(GL_CONVOLUTION_2D);
}

static void use_stacks_and_evaluators(void)
{
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, (const GLfloat *)image);
    glEnable(GL_MAP2_VERTEX_3);
    glEvalMesh2(GL_FILL, 0, 4, 0, 4);
    glPopClientAttrib();
    glPopAttrib();
}

/* Enough to start a worker, and solid triangles with no depth test, for the hints. */
static void draw_frames(void)
{
    for (int frame = 0; frame < 3; frame++) {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        draw_strip(20000);
        chalkgl_find_api()->swap_buffers(chalkgl_find_api()->current_surface());
    }
}

static int can_draw(void)
{
    GLubyte pixel[4] = {0};
    glColor3ub(1, 2, 3);
    glRectf(-1, -1, 1, 1);
    glReadPixels(5, 5, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, pixel);
    return memcmp(pixel, "\1\2\3", 3) == 0;
}

int main(void)
{
    const ChalkglApi *chalk = chalkgl_find_api();
    const ChalkglFormat format = {.double_buffered = 1, .depth_bits = 24, .accum_bits = 16};
    void (*const steps[])(void) = {use_lists,
                                   use_textures,
                                   use_samplers_and_compression,
                                   use_buffers,
                                   use_array_objects_and_debugging,
                                   use_framebuffers,
                                   use_pixels,
                                   use_stacks_and_evaluators,
                                   draw_frames};
    ChalkglContext *context = chalk->create_context(&format, NULL);
    ChalkglSurface *surface = chalk->create_surface(&format, SIZE, SIZE);
    need(context && surface && chalk->make_current(context, surface));
    glRecti(2, 0, 3, 1); /* a blank frame, which the warnings keep an eye on */
    chalk->swap_buffers(surface);
    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
        steps[i]();
        add_picture();
    }
    /* The failure may come only now, so a second try is allowed. */
    int attempts = 2;
    while (!can_draw())
        if (--attempts == 0)
            abort();
    add_picture();
    chalk->make_current(NULL, NULL);
    chalk->destroy_surface(surface);
    chalk->destroy_context(context);
    return print_outcome();
}
