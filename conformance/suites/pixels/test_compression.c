/* S3TC and RGTC textures. */
#include "canvas.h"

#include <stdlib.h>

#define DXT1 GL_COMPRESSED_RGBA_S3TC_DXT1_EXT

/* The first row of each block has the codes 0, 1, 2 and 3, or 0, 1, 2 and 7. */
#define RED_TO_BLUE 0x00, 0xf8, 0x1f, 0x00, 0xe4, 0, 0, 0
#define ENDS(first, second) first, second, 0x88, 0x0e, 0, 0, 0, 0

static const struct {
    GLenum format;
    int size;
    GLubyte block[16], texels[16];
} blocks[] = {
    {DXT1, 8, {RED_TO_BLUE}, {255, 0, 0, 255, 0, 0, 255, 255, 170, 0, 85, 255, 85, 0, 170, 255}},
    {DXT1, 8, {0, 0, 0x41, 0x08, 0xe4}, {0, 0, 0, 255, 8, 8, 8, 255, 4, 4, 4, 255, 0, 0, 0, 0}},
    {GL_COMPRESSED_RGB_S3TC_DXT1_EXT,
     8,
     {0, 0, 0x41, 0x08, 0xe4},
     {0, 0, 0, 255, 8, 8, 8, 255, 4, 4, 4, 255, 0, 0, 0, 255}},
    {GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
     16,
     {0x10, 0xf8, 0, 0, 0, 0, 0, 0, 0, 0, 0x00, 0xf8, 0xe4},
     {0, 0, 0, 0, 255, 0, 0, 17, 85, 0, 0, 136, 170, 0, 0, 255}},
    {GL_COMPRESSED_RGBA_S3TC_DXT5_EXT,
     16,
     {ENDS(80, 10), RED_TO_BLUE},
     {255, 0, 0, 80, 0, 0, 255, 10, 170, 0, 85, 70, 85, 0, 170, 20}},
    {GL_COMPRESSED_RG_RGTC2,
     16,
     {ENDS(80, 10), ENDS(10, 60)},
     {80, 10, 0, 255, 10, 60, 0, 255, 70, 20, 0, 255, 20, 255, 0, 255}},
};

TEST_LOOP(a_block_decodes_as_specified_and_comes_back_unchanged, COUNT_OF(blocks))
{
    OPEN_CANVAS(0);
    __auto_type given = &blocks[iteration];
    glNewList(1, GL_COMPILE);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, given->format, 4, 1, 0, given->size, given->block);
    glEndList();
    NO_ERROR(glCallList(1));
    GLubyte bytes[16];
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    expect_bytes("texels", bytes, given->texels, 16);
    ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE),
                     given->size);
    glGetCompressedTexImage(GL_TEXTURE_2D, 0, bytes);
    expect_bytes("block", bytes, given->block, given->size);
}

TEST(a_signed_block_reaches_minus_one)
{
    OPEN_CANVAS(0);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_SIGNED_RED_RGTC1, 4, 1, 0, 8,
                           BYTES(ENDS(0x80, 3)));
    GLfloat reds[4];
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_FLOAT, reds);
    EXPECT_FLOATS(reds, -1, 3 / 127.0f, -101 / 127.0f, 1);
}

TEST_LOOP(an_encoded_ramp_stays_close_and_matches_its_own_blocks, 4)
{
    OPEN_CANVAS(0);
    enum { WIDTH = 30, HEIGHT = 7, COUNT = 4 * WIDTH * HEIGHT };
    GLenum format = GL_COMPRESSED_RGB_S3TC_DXT1_EXT + iteration;
    GLubyte given[COUNT], first[COUNT], second[COUNT], bytes[16 * 16];
    for (int i = 0; i < COUNT; i++)
        given[i] = i % 4 == 3 ? 255 : i % 4 == 1 ? 250 - i / 4 % WIDTH * 8 : i / 4 % WIDTH * 8;
    glTexImage2D(GL_TEXTURE_2D, 0, format, WIDTH, HEIGHT, 0, GL_RGBA, GL_UNSIGNED_BYTE, given);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, first);
    int worst = 0;
    for (int i = 0; i < COUNT; i++)
        worst = abs(first[i] - given[i]) > worst ? abs(first[i] - given[i]) : worst;
    ck_assert_int_le(worst, 5); /* half a step of five bits, and the rounding of thirds */
    glGetCompressedTexImage(GL_TEXTURE_2D, 0, bytes);
    NO_ERROR(glCompressedTexImage2D(GL_TEXTURE_2D, 1, format, WIDTH, HEIGHT, 0,
                                    iteration < 2 ? 128 : 256, bytes));
    glGetTexImage(GL_TEXTURE_2D, 1, GL_RGBA, GL_UNSIGNED_BYTE, second);
    ck_assert_mem_eq(first, second, COUNT);
}

TEST(only_whole_blocks_can_be_replaced)
{
    OPEN_CANVAS(0);
    const GLenum target = GL_TEXTURE_2D_ARRAY;
    const GLubyte *block = BYTES(RED_TO_BLUE), zeros[64] = {0};
    NO_ERROR(glCompressedTexImage3D(target, 0, DXT1, 6, 5, 2, 0, 64, zeros));
    NO_ERROR(glCompressedTexSubImage3D(target, 0, 4, 4, 1, 2, 1, 1, DXT1, 8, block));
    GLubyte bytes[64];
    glGetCompressedTexImage(target, 0, bytes);
    ck_assert_mem_eq(bytes, zeros, 56);
    ck_assert_mem_eq(bytes + 56, block, 8);
    glGetTexImage(target, 0, GL_BLUE, GL_UNSIGNED_BYTE, bytes);
    EXPECT_BYTES(bytes + 58, 0, 255);
    BAD_OPERATION(glCompressedTexSubImage3D(target, 0, 2, 0, 0, 4, 4, 1, DXT1, 8, block));
    BAD_OPERATION(glCompressedTexSubImage3D(target, 0, 0, 0, 0, 2, 4, 1, DXT1, 8, block));
    BAD_OPERATION(glCompressedTexSubImage3D(target, 0, 0, 0, 0, 4, 4, 1, DXT1 - 1, 8, block));
    BAD_VALUE(glCompressedTexSubImage3D(target, 0, 0, 0, 2, 4, 4, 1, DXT1, 8, block));
    BAD_VALUE(glCompressedTexImage3D(target, 0, DXT1, 6, 5, 2, 0, 63, zeros));
    BAD_OPERATION(glCompressedTexImage3D(GL_TEXTURE_3D, 0, DXT1, 4, 4, 1, 0, 8, block));
    BAD_ENUM(glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB, 4, 4, 0, 8, block));
    make_buffer(GL_PIXEL_UNPACK_BUFFER, 7, zeros);
    BAD_OPERATION(glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 4, 4, 0, 8, NULL));
}
