#include "canvas.h"

#include <stdio.h>

ChalkglSurface *open_canvas(ChalkglFormat format, int width, int height)
{
    const ChalkglApi *chalk = chalkgl_find_api();
    ck_assert_ptr_nonnull(chalk);
    ChalkglSurface *surface = chalk->create_surface(&format, width, height);
    ck_assert(chalk->make_current(chalk->create_context(&format, NULL), surface));
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, width, 0, height, 0, -1);
    glMatrixMode(GL_MODELVIEW);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    return surface;
}

void expect_bytes(const char *what, const void *actual, const GLubyte *expected, int count)
{
    for (int i = 0; i < count; i++) {
        int byte = ((const GLubyte *)actual)[i];
        if (byte != expected[i])
            ck_abort_msg("%s: byte %d is %d, not %d", what, i, byte, expected[i]);
    }
}

static int components_of(GLenum format)
{
    return format == GL_RGBA ? 4 : format == GL_RGB ? 3 : format == GL_LUMINANCE_ALPHA ? 2 : 1;
}

void expect_pixels(int line, GLenum format, int x, int y, int width, const GLubyte *expected,
                   int count)
{
    GLubyte actual[4 * SIZE * SIZE] = {0};
    char what[40];
    snprintf(what, sizeof what, "the pixels at line %d", line);
    glReadPixels(x, y, width, count / components_of(format) / width, format, GL_UNSIGNED_BYTE,
                 actual);
    expect_error(what, GL_NO_ERROR);
    expect_bytes(what, actual, expected, count);
}

void draw_bytes(GLenum format, int width, const GLubyte *bytes, int count)
{
    glDrawPixels(width, count / components_of(format) / width, format, GL_UNSIGNED_BYTE, bytes);
}

int level_parameter(GLenum target, int level, GLenum pname)
{
    GLint value = -1;
    glGetTexLevelParameteriv(target, level, pname, &value);
    return value;
}

GLuint bind_new_framebuffer(void)
{
    GLuint name;
    glGenFramebuffers(1, &name);
    glBindFramebuffer(GL_FRAMEBUFFER, name);
    return name;
}

GLuint attach_new(GLenum attachment, GLenum format, int samples, int size)
{
    GLuint name;
    glGenRenderbuffers(1, &name);
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, size, size);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
    return name;
}

GLuint bind_new_texture(GLenum target)
{
    GLuint name;
    glGenTextures(1, &name);
    glBindTexture(target, name);
    return name;
}
