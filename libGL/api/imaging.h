/* What the commands of the imaging subset share. Each that returns false has raised the error. */
#ifndef API_IMAGING_H
#define API_IMAGING_H

#include "api/client_image.h"
#include "state/values.h"

/* The base format of a table's or a filter's internal format, or 0. */
GLenum require_table_format(Context *ctx, GLenum internalformat);

/* The entries that a table or a filter is loaded from. */
typedef struct {
    const ClientImage *image; /* NULL to copy from the read framebuffer at (x, y) */
    int x, y, width, height;
} EntrySource;

static inline EntrySource entries_of_image(const ClientImage *image)
{
    return (EntrySource){.image = image, .width = image->size.width, .height = image->size.height};
}

/* Fills rows `pitch` entries apart, scaled and biased but not clamped. No pixel transfer applies.
 */
bool entries_load(Context *ctx, const EntrySource *source, ScaleBias by, GLenum base_format,
                  Vec4 *entries, int pitch);

/* Opens the destination of a query. */
bool entries_open_query(Context *ctx, int width, int height, GLenum format, GLenum type,
                        void *pixels, PixelBlock *block);

/* Writes an entry with the channels that its format has (table 6.1). */
void entries_write(const PixelBlock *block, int x, int y, Vec4 entry, GLenum base_format);

/* The bits of the nth of red, green, blue, alpha, luminance and intensity. */
Values entries_bits(const TableShape *shape, unsigned nth);

#endif
