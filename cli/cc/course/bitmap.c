/* auxDIBImageLoad: uncompressed BMP files of 1, 4, 8, 24 or 32 bits a pixel. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { FILE_HEADER = 14, HEADERS = 54, SIDE_LIMIT = 16384 };

typedef struct {
    int width, height;
    unsigned char *pixels; /* RGB, bottom row first, without padding */
} Bitmap;

FILE *chalkgl_files_open(const char *name, const char *mode);

static int32_t number_at(const unsigned char *bytes)
{
    return (int32_t)(bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24);
}

static void convert_row(const unsigned char *row, int bits, const unsigned char *palette,
                        unsigned char *out, size_t width)
{
    for (size_t x = 0; x < width; x++) {
        const unsigned char *bgr = row + x * bits / 8;
        if (bits <= 8)
            bgr = palette + (size_t)4 * (*bgr >> (8 - bits - x * bits % 8) & ((1 << bits) - 1));
        for (int channel = 0; channel < 3; channel++)
            *out++ = bgr[2 - channel];
    }
}

static int read_bitmap(FILE *file, Bitmap *bitmap)
{
    unsigned char header[HEADERS], palette[256 * 4] = {0};
    if (fread(header, sizeof header, 1, file) != 1 || header[0] != 'B' || header[1] != 'M')
        return 0;
    int width = number_at(header + 18), height = number_at(header + 22), bits = header[28];
    int compressed = header[30] != 0 && !(header[30] == 3 && bits == 32);
    if (width < 1 || width > SIDE_LIMIT || height == 0 || height < -SIDE_LIMIT ||
        height > SIDE_LIMIT || compressed ||
        (bits != 1 && bits != 4 && bits != 8 && bits != 24 && bits != 32))
        return 0;
    fseek(file, FILE_HEADER + (long)number_at(header + FILE_HEADER), SEEK_SET);
    if (bits <= 8 && fread(palette, 4, (size_t)1 << bits, file) == 0)
        return 0;

    size_t rows = (size_t)abs(height), stride = ((size_t)width * bits + 31) / 32 * 4;
    unsigned char *row = malloc(stride);
    /* Programs upload it with rows aligned to 4 bytes, whatever the width. */
    *bitmap = (Bitmap){width, (int)rows, calloc(rows, 3 * (size_t)width + 3)};
    int whole = row && bitmap->pixels && fseek(file, number_at(header + 10), SEEK_SET) == 0;
    for (size_t y = 0; whole && y < rows; y++) {
        whole = fread(row, stride, 1, file) == 1;
        if (whole)
            convert_row(row, bits, palette,
                        bitmap->pixels + (height > 0 ? y : rows - 1 - y) * 3 * width,
                        (size_t)width);
    }
    free(row);
    return whole;
}

Bitmap *chalkgl_bitmap_load(const char *name)
{
    FILE *file = chalkgl_files_open(name, "rb");
    Bitmap *bitmap = calloc(1, sizeof *bitmap);
    int loaded = file && bitmap && read_bitmap(file, bitmap);
    if (file)
        fclose(file);
    if (loaded)
        return bitmap;
    fprintf(stderr, "auxDIBImageLoad: %s is missing, or is not an uncompressed BMP file\n", name);
    if (bitmap)
        free(bitmap->pixels);
    free(bitmap);
    return NULL;
}
