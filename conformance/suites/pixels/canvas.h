/* Surfaces of any format, and ways to put pixels on them and check them. */
#ifndef CANVAS_H
#define CANVAS_H

#include "../state/fixture.h"

#define BYTES(...) ((const GLubyte[]){__VA_ARGS__})

/* A context in window coordinates, with rows packed tightly and the raster position at 0, 0. */
ChalkglSurface *open_canvas(ChalkglFormat format, int width, int height);
#define OPEN_CANVAS(...) open_canvas((ChalkglFormat){__VA_ARGS__}, SIZE, SIZE)
#define OPEN_FULL_CANVAS() OPEN_CANVAS(.alpha_bits = 8, .depth_bits = 24, .stencil_bits = 8)

void expect_bytes(const char *what, const void *actual, const GLubyte *expected, int count);
#define BYTES_WITH_COUNT(...) BYTES(__VA_ARGS__), COUNT_OF(BYTES(__VA_ARGS__))
#define EXPECT_BYTES(actual, ...) expect_bytes(#actual, actual, BYTES_WITH_COUNT(__VA_ARGS__))

/* Reads `width` pixels from (x, y), and as many rows above as there are values for. */
void expect_pixels(int line, GLenum format, int x, int y, int width, const GLubyte *expected,
                   int count);
#define EXPECT_PIXELS(format, x, y, width, ...)                                                    \
    expect_pixels(__LINE__, format, x, y, width, BYTES_WITH_COUNT(__VA_ARGS__))

/* Draws at the raster position, with as many rows as there are values for. */
void draw_bytes(GLenum format, int width, const GLubyte *bytes, int count);
#define DRAW_BYTES(format, width, ...) draw_bytes(format, width, BYTES_WITH_COUNT(__VA_ARGS__))

int level_parameter(GLenum target, int level, GLenum pname);

/* Each leaves the new object bound. The second attaches a square renderbuffer. */
GLuint bind_new_framebuffer(void);
GLuint attach_new(GLenum attachment, GLenum format, int samples, int size);
GLuint bind_new_texture(GLenum target);

#define EXPECT_STATUS(status)                                                                      \
    ck_assert_uint_eq(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_##status)

#endif
