#include "programs.h"

void draw_into_texture(GLenum format, int layers)
{
    GLuint texture, framebuffer;
    glGenTextures(1, &texture);
    glBindTexture(layers ? GL_TEXTURE_2D_ARRAY : GL_TEXTURE_2D, texture);
    if (layers)
        glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, format, WIDTH, HEIGHT, layers);
    else
        glTexStorage2D(GL_TEXTURE_2D, 1, format, WIDTH, HEIGHT);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
    ck_assert_uint_eq(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
    glClear(GL_COLOR_BUFFER_BIT);
}

void read_floats(int x, int y, float color[4])
{
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_FLOAT, color);
    ck_assert_uint_eq(glGetError(), GL_NO_ERROR);
}
