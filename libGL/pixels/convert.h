/* From one block to another, through the transfer operations, by the fastest way that there is. */
#ifndef PIXELS_CONVERT_H
#define PIXELS_CONVERT_H

#include "pixels/elements.h"
#include "pixels/swizzle.h"
#include "pixels/transfer.h"

typedef struct Converter Converter;

/* Fills part of row `row` of `to`, from column `column`, with the result's pixels from (x, y). */
typedef void ConvertSpan(const Converter *converter, int x, int y, int count, const PixelBlock *to,
                         int column, int row);

struct Converter {
    const Transfer *transfer;
    PixelBlock source;
    ConvertSpan *convert_span;
    int longest_span;
    Swizzle swizzle;
    ElementCopy elements;
};

/* `transfer` must outlive the converter. NULL stands for no transfer operations. */
void converter_init(Converter *converter, const Transfer *transfer, const PixelBlock *source,
                    const PixelFormat *to);

/* Fills the first slice of `to` with the part of the result that starts at (x, y). */
void converter_fill(const Converter *converter, int x, int y, const PixelBlock *to);

/* Both in one, from the start, and on several threads if there are many pixels. */
void pixels_convert(const Transfer *transfer, const PixelBlock *source, const PixelBlock *to);

#endif
