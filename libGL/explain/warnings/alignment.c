/* Rows that the alignment pads, in a program that never chose it. They are right for a BMP file,
 * and shear any other image. */
#include "explain/explain.h"
#include "explain/watch.h"

#include <stdlib.h>

enum { MOST_ROWS = 16, LEAST_ROWS = 4 };

void explain_alignment_set(const Context *ctx)
{
    if (ctx->watch && is_in_program(ctx->call.caller))
        ctx->watch->hints.has_set_alignment = true;
}

static long difference_between_rows(const PaddedRows *image, size_t stride)
{
    long sum = 0;
    for (int y = 1; y < min_int(image->height, MOST_ROWS); y++)
        for (size_t x = 0; x < image->row_size; x++)
            sum += abs(image->pixels[y * stride + x] - image->pixels[(y - 1) * stride + x]);
    return sum;
}

/* A screenshot goes into a file with tight rows, but for a BMP. A picture's rows resemble their
 * neighbours only at the stride that it really has. */
static bool is_surely_tight(const Context *ctx, const PaddedRows *image)
{
    if (image->packs)
        return image->format != GL_BGR && image->width == ctx->viewport.width;
    return image->pixels && image->height >= LEAST_ROWS && image->width <= MAX_SURFACE_SIZE &&
           2 * difference_between_rows(image, image->row_size) <
               difference_between_rows(image, image->stride);
}

void explain_padded_rows(const Context *ctx, const PaddedRows *image)
{
    const char *id = image->packs ? "pack-alignment" : "unpack-alignment";
    if (!ctx->watch || ctx->watch->hints.has_set_alignment || !is_in_program(ctx->call.caller) ||
        message_was_given(id))
        return;
    bool is_sure = is_surely_tight(ctx, image);
    if (!is_sure && is_in_system_library(ctx->call.caller))
        return; /* a toolkit pads its own images, as Qt does its glyphs */
    give_advice(
        is_sure, id, ctx->call.caller,
        "%s: a row of %d pixels is %zu bytes, but the row alignment of 4 makes rows %zu bytes "
        "apart, which shears a tightly packed image%s. Call glPixelStorei(%s, 1).",
        ctx->call.function, image->width, image->row_size, image->stride,
        image->packs ? " and writes past its end" : "",
        image->packs ? "GL_PACK_ALIGNMENT" : "GL_UNPACK_ALIGNMENT");
}
