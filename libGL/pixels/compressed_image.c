#include "pixels/compressed_image.h"

#include "pixels/bands.h"

#include <string.h>

typedef struct {
    CompressedSlice slice;
    Rect blocks;
    bool encodes;
} Refresh;

/* Past the image's edge, its last texels are repeated. */
static void gather_texels(CompressedSlice slice, int x, int y, uint32_t *texels)
{
    const Image *image = slice.image;
    for (int row = 0; row < COMPRESSED_EDGE; row++) {
        const uint32_t *line = image_row(image, slice.layer, min_int(y + row, image->height - 1));
        for (int column = 0; column < COMPRESSED_EDGE; column++)
            *texels++ = line[min_int(x + column, image->width - 1)];
    }
}

static void refresh_band(const void *job, int first, int end)
{
    const Refresh *refresh = job;
    const Image *image = refresh->slice.image;
    const Format *format = image->format;
    size_t row_size = compressed_row_size(format, image->width);
    for (int row = refresh->blocks.bottom + first; row < refresh->blocks.bottom + end; row++)
        for (int column = refresh->blocks.left; column < refresh->blocks.right; column++) {
            uint8_t *block =
                refresh->slice.blocks + row * row_size + column * compressed_block_size(format);
            int x = column * COMPRESSED_EDGE, y = row * COMPRESSED_EDGE;
            uint32_t texels[COMPRESSED_TEXELS];
            if (refresh->encodes) {
                gather_texels(refresh->slice, x, y, texels);
                compressed_encode(format, texels, block);
            }
            compressed_decode(format, block, texels);
            /* An image is padded to whole blocks. */
            for (int i = 0; i < COMPRESSED_EDGE; i++)
                memcpy(image_row(image, refresh->slice.layer, y + i) + x,
                       texels + i * COMPRESSED_EDGE, COMPRESSED_EDGE * sizeof *texels);
        }
}

void compressed_refresh(CompressedSlice slice, Rect area, bool encodes)
{
    enum { EDGE = COMPRESSED_EDGE, DECODING_COST = 256, ENCODING_COST = 2048 };
    Rect blocks = {area.left / EDGE, area.bottom / EDGE, (area.right + EDGE - 1) / EDGE,
                   (area.top + EDGE - 1) / EDGE};
    bands_run(refresh_band, &(Refresh){slice, blocks, encodes}, blocks.top - blocks.bottom, 1,
              (size_t)(blocks.right - blocks.left) * (encodes ? ENCODING_COST : DECODING_COST));
}
