#include "pixels/compressed_image.h"

#include "pixels/bands.h"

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
    int block_size = compressed_block_size(format);
    Rect blocks = refresh->blocks;
    for (int row = blocks.bottom + first; row < blocks.bottom + end; row++) {
        int y = row * COMPRESSED_EDGE;
        uint32_t *line = image_row(image, refresh->slice.layer, y); /* padded to whole blocks */
        for (int column = blocks.left; column < blocks.right; column++) {
            uint8_t *block = refresh->slice.blocks + row * row_size + column * block_size;
            int x = column * COMPRESSED_EDGE;
            if (refresh->encodes) {
                uint32_t texels[COMPRESSED_TEXELS];
                gather_texels(refresh->slice, x, y, texels);
                compressed_encode(format, texels, block);
            }
            compressed_decode(format, block, line + x, image->storage.stride);
        }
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
