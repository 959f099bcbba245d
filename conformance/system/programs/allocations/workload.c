#include "workload.h"

#include <stdio.h>

enum { PICTURE_SIZE = 64 };

static int is_reported;
static unsigned checksum;

void note_report(void)
{
    is_reported = 1;
}

void add_result(const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        checksum = (checksum ^ ((const unsigned char *)bytes)[i]) * 16777619u;
}

void add_picture(void)
{
    static GLubyte pixels[PICTURE_SIZE * PICTURE_SIZE * 3];
    glReadPixels(0, 0, PICTURE_SIZE, PICTURE_SIZE, GL_RGB, GL_UNSIGNED_BYTE, pixels);
    add_result(pixels, sizeof pixels);
    for (GLenum error; (error = glGetError()) != GL_NO_ERROR;)
        is_reported |= error == GL_OUT_OF_MEMORY;
}

int print_outcome(void)
{
    if (is_reported)
        puts("reported");
    else
        printf("%08x\n", checksum);
    return 0;
}
