/* Unpacking and packing: a short run of a block's row, to and from the values that pixel transfer
 * works on (tables 2.9, 4.6 and 4.7). Spans keep the memory of any transfer small and fixed. */
#ifndef PIXELS_SPANS_H
#define PIXELS_SPANS_H

#include "pixels/block.h"

/* The longest span. Arrays of colours have room for a multiple of four. */
enum { SPAN = 128 };

/* Wide enough for signed and unsigned values alike. */
typedef struct {
    int64_t at[4];
} IntegerColor;

void span_read_integers(const PixelBlock *block, int x, int y, int count, IntegerColor *colors);
void span_read_colors(const PixelBlock *block, int x, int y, int count, Vec4 *colors);
void span_read_depths(const PixelBlock *block, int x, int y, int count, double *depths);
void span_read_indices(const PixelBlock *block, int x, int y, int count, uint32_t *indices);

/* Colours and depths are clamped, and indices masked. */
void span_write_integers(const PixelBlock *block, int x, int y, int count,
                         const IntegerColor *colors);
void span_write_colors(const PixelBlock *block, int x, int y, int count, const Vec4 *colors);
void span_write_depths(const PixelBlock *block, int x, int y, int count, const double *depths);
void span_write_indices(const PixelBlock *block, int x, int y, int count, const uint32_t *indices);

/* For the queries of filters, histograms and extremes, whose values are not all from 0 to 1.
 * Floats are written as they are; `as_counts` writes integers so too, as far as they fit. */
void span_write_unclamped(const PixelBlock *block, int x, int y, const double values[4],
                          bool as_counts);

/* `size` bytes, reversed in groups of `unit`. */
void span_swap_bytes(uint8_t *to, const uint8_t *from, size_t size, int unit);

static inline uint8_t reverse_bits(uint8_t byte)
{
    byte = byte << 4 | byte >> 4;
    byte = (byte & 0x33) << 2 | (byte >> 2 & 0x33);
    return (byte & 0x55) << 1 | (byte >> 1 & 0x55);
}

/* The integer part, in the low bits that an index has. */
static inline uint32_t index_from_float(float value)
{
    return (uint32_t)(int64_t)clamp_float(value, -0x1p62f, 0x1p62f);
}

#endif
