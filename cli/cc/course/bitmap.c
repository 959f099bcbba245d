/* auxDIBImageLoad and LoadImage: uncompressed BMP files of 1, 4, 8, 24 or 32 bits a pixel. */
#include "windows_types.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

static Bitmap *load(const char *name, const char *caller)
{
    FILE *file = chalkgl_files_open(name, "rb");
    Bitmap *bitmap = calloc(1, sizeof *bitmap);
    int loaded = file && bitmap && read_bitmap(file, bitmap);
    if (file)
        fclose(file);
    if (loaded)
        return bitmap;
    fprintf(stderr, "%s: %s is missing, or is not an uncompressed BMP file\n", caller, name);
    if (bitmap)
        free(bitmap->pixels);
    free(bitmap);
    return NULL;
}

Bitmap *chalkgl_bitmap_load(const char *name)
{
    return load(name, "auxDIBImageLoad");
}

Bitmap *chalkgl_bitmap_load_wide(const wchar_t *name)
{
    char narrow[PATH_MAX] = "";
    snprintf(narrow, sizeof narrow, "%ls", name);
    return chalkgl_bitmap_load(narrow);
}

/* LoadImage gives rows of BGR that are padded to four bytes. There are no resources to load. */
chalkgl_picture *chalkgl_bitmap_image(void *module, const char *name, unsigned kind, int width,
                                      int height, unsigned flags)
{
    enum { KIND_BITMAP = 0, FROM_FILE = 0x10 };
    (void)module, (void)width, (void)height;
    Bitmap *bitmap = kind == KIND_BITMAP && flags & FROM_FILE ? load(name, "LoadImage") : NULL;
    if (!bitmap)
        return NULL;
    size_t row_size = 3 * (size_t)bitmap->width, stride = (row_size + 3) / 4 * 4;
    chalkgl_picture *picture = calloc(1, sizeof *picture + stride * (size_t)bitmap->height);
    if (picture) {
        unsigned char *bits = (unsigned char *)(picture + 1);
        *picture = (chalkgl_picture){0, bitmap->width, bitmap->height, (int)stride, 1, 24, bits};
        for (size_t y = 0; y < (size_t)bitmap->height; y++)
            convert_row(bitmap->pixels + y * row_size, 24, NULL, bits + y * stride,
                        (size_t)bitmap->width);
    }
    free(bitmap->pixels);
    free(bitmap);
    return picture;
}

int chalkgl_bitmap_describe(const void *handle, int size, void *description)
{
    if ((uintptr_t)handle <= CHALKGL_LAST_HANDLE || size < (int)sizeof(chalkgl_picture))
        return 0;
    memcpy(description, handle, sizeof(chalkgl_picture));
    return (int)sizeof(chalkgl_picture);
}
