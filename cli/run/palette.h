/* Chooses at most 256 colours for a picture. */
#ifndef PALETTE_H
#define PALETTE_H

#include <stddef.h>
#include <stdint.h>

enum { PALETTE_LIMIT = 256 };

/* Fills `palette` with 0xRRGGBB values and `indices` with one entry of it for each pixel. A picture
 * that has few enough colours keeps them exactly. Gives the number of colours. */
int palette_reduce(const uint32_t *pixels, size_t width, size_t height, uint32_t *palette,
                   uint8_t *indices);

#endif
