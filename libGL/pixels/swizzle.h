/* The fast path between colour formats whose channels are whole bytes: no arithmetic, only a
 * shuffle. It gives the same bytes as the way through floats. */
#ifndef PIXELS_SWIZZLE_H
#define PIXELS_SWIZZLE_H

#include "pixels/format.h"

/* The shuffle instructions give zero for this index, and for those above it. */
enum { NO_BYTE = 0x80 };

typedef struct {
    /* For each byte of four pixels: the source byte to take, or none, and bits to set in it. */
    _Alignas(16) uint8_t take[16];
    _Alignas(16) uint8_t set[16];
    uint8_t from_size, to_size;
    bool is_copy;
} Swizzle;

/* False if a format is not of that sort, or luminance would have to be summed. */
bool swizzle_between(const PixelFormat *from, const PixelFormat *to, Swizzle *swizzle);

void swizzle_row(const Swizzle *swizzle, const void *from, void *to, size_t count);

#endif
