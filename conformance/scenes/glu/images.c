/* Mipmaps built from images of awkward sizes, and scaled images. */
#include "cases.h"

static GLubyte picture[64 * 64 * 3];

static void paint(int width, int height)
{
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            memcpy(&picture[3 * (y * width + x)],
                   (GLubyte[]){255 * x / width, 255 * y / height, (x / 3 + y / 5) % 2 * 255}, 3);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
}

static void mipmaps(int width)
{
    paint(width, 64 - width / 2);
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, width, 64 - width / 2, GL_RGB, GL_UNSIGNED_BYTE,
                      picture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glEnable(GL_TEXTURE_2D);
    for (int level = 0; level < 4; level++) {
        enter_cell(level, 2);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, level);
        glBegin(GL_TRIANGLE_STRIP);
        for (int corner = 0; corner < 4; corner++) {
            glTexCoord2i(corner % 2, corner / 2);
            glVertex2i(corner % 2 * 2 - 1, corner / 2 * 2 - 1);
        }
        glEnd();
    }
}

static void scaled(int size)
{
    static GLubyte result[SIZE * SIZE * 3];
    paint(40, 30);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    gluScaleImage(GL_RGB, 40, 30, GL_UNSIGNED_BYTE, picture, size, size, GL_UNSIGNED_BYTE, result);
    int zoom = SIZE / size;
    glRasterPos2i(-1, -1);
    glPixelZoom(zoom, zoom);
    glDrawPixels(size, size, GL_RGB, GL_UNSIGNED_BYTE, result);
}

int main(int argc, char **argv)
{
    static const Case cases[] = {
        {"mipmaps-exact", mipmaps, 64},    {"mipmaps-reduced", mipmaps, 45},
        {"mipmaps-enlarged", mipmaps, 27}, {"scale-up", scaled, 128},
        {"scale-down", scaled, 17},
    };
    return show_case(argc, argv, cases, COUNT(cases));
}
