/* Pictures in memory, and PNG files. */
#ifndef IMAGE_H
#define IMAGE_H

#include "common/support.h"

#include <stdint.h>

enum { IMAGE_SIDE_LIMIT = 16384 };

typedef struct {
    int width, height;
    uint32_t *pixels; /* 0xAARRGGBB, top row first, no padding */
    bool has_alpha;   /* it was read from a file that has transparency */
} Image;

/* Its pixels are not set. False when memory runs out. */
bool image_create(Image *image, int width, int height);
void image_free(Image *image);

/* Any PNG. Samples are taken as stored, scaled to 8 bits; gamma and profiles are ignored. */
bool image_read(const char *path, Image *image, Problem *problem);
bool image_decode(const void *bytes, size_t size, Image *image, Problem *problem);

/* 8-bit RGB, without alpha or a date, so equal pixels give equal files. The file appears whole or
 * not at all. */
bool image_write(const char *path, const Image *image, Problem *problem);

#endif
