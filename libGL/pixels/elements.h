/* The fast path between colour formats of one type, such as floats or integers of one size: their
 * elements are only moved. */
#ifndef PIXELS_ELEMENTS_H
#define PIXELS_ELEMENTS_H

#include "pixels/format.h"
#include "pixels/lanes.h"
#include "pixels/swizzle.h"

typedef struct {
    int take[4];     /* for each element, the source's; negative for none */
    uint32_t set[4]; /* what it is then */
    uint8_t from_count, to_count, type_size;
    bool is_copy;

    /* If every element stays in its place, a pixel is (its 16 bytes & keep) | fill. */
    bool is_in_order;
    Words keep, fill;
} ElementCopy;

/* False if any value would have to be converted, clamped or summed. */
bool element_copy_between(const PixelFormat *from, const PixelFormat *to, ElementCopy *copy);

/* Pixels of up to four bytes are quicker shuffled. False for others, and for a plain copy. */
bool element_copy_as_swizzle(const ElementCopy *copy, Swizzle *swizzle);

void element_copy_row(const ElementCopy *copy, const uint8_t *from, uint8_t *to, size_t count);

#endif
