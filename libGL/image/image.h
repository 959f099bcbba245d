/* Images hold every colour, depth and stencil buffer and every texture level, 32 bits a pixel:
 * colour as 0xAARRGGBB, and depth (24 bits), stencil (8) or a colour index (8) in the low bits,
 * with the bits above them zero. */
#ifndef IMAGE_IMAGE_H
#define IMAGE_IMAGE_H

#include "support/base.h"

enum { TILE_WIDTH = 128, TILE_HEIGHT = 32 };

typedef enum { TILE_READY, TILE_TO_CLEAR, TILE_TO_COPY } TilePending;

/* Clears and swaps are carried out a tile at a time, when the tile is first needed. */
typedef struct {
    uint32_t clear_value;
    uint32_t uniform_value; /* what the memory is filled with, if is_uniform */
    uint8_t pending;
    bool is_uniform;
} TileState;

/* The part of an image that a swap exchanges. */
typedef struct {
    uint32_t *pixels; /* the left end of the bottom row of the first layer */
    ptrdiff_t stride; /* pixels from a row to the one above; negative if stored top row first */
    TileState *tiles; /* NULL in textures, whose memory is always up to date */

    /* For memory that the window system lends. Both get `owner`; either may be NULL. */
    void (*wait_until_writable)(void *owner);
    void (*release)(void *owner);
    void *owner;
} ImageStorage;

typedef struct Image {
    ImageStorage storage;
    int width, height;
    int layers; /* samples, or the slices of a 3D texture */
    ptrdiff_t layer_stride;
    uint64_t serial; /* no two images ever have the same */

    /* Grows with each write. The image's one reader (its texture or its window) empties it. */
    Rect changed;

    struct Image *copy_source, *copy_destination; /* front and back, after a swap */
    void *mapping;
    size_t mapping_size;
    atomic_int references;
} Image;

/* One layer of an image, or all of a multisampled one, as a framebuffer uses it. */
typedef struct {
    Image *image; /* NULL if there is no such buffer */
    int layer;
    bool opaque; /* has no alpha: whatever writes it stores 255 there */
} Plane;

/* The buffers that drawing goes to. */
typedef struct {
    Plane colors[MAX_COLOR_BUFFERS];
    int color_count;
    Plane depth, stencil;
    int width, height; /* at most MAX_SURFACE_SIZE, and no more than any plane's */
    bool multisampled, indexed;
    bool is_window; /* not a framebuffer object */
} Target;

typedef enum { IMAGE_TEXTURE, IMAGE_BUFFER } ImageKind;

/* Filled with zeros, with one reference. NULL when memory runs out. */
Image *image_create(ImageKind kind, int width, int height, int layers);

/* The kernels work on whole blocks, so memory is padded to this many pixels a row and rows. */
int image_padded_width(int width);
int image_padded_height(int height);

/* A buffer of one layer in zeroed, padded memory of the caller's; `storage.tiles` is ignored. */
Image *image_wrap(ImageStorage storage, int width, int height);

Image *image_retain(Image *image);
void image_release(Image *image); /* takes NULL */

static inline uint32_t *image_row(const Image *image, int layer, int y)
{
    return image->storage.pixels + layer * image->layer_stride + y * image->storage.stride;
}

/* Make the memory of an area hold its pixels. Pending drawing must have been finished first:
 * pipeline_read and pipeline_write do both. */
void image_prepare_read(Image *image, Rect area);
void image_prepare_write(Image *image, Rect area);

/* Gives `front` the pixels of `back`, which keeps them too. No pixel is copied unless `back` is
 * then used without a clear. They have the same size; `front` is left prepared for reading. */
void image_swap(Image *front, Image *back);

/* Writes the mean of the samples of `count` prepared pixels. */
void image_average_samples(const Image *image, int x, int y, int count, uint32_t *out);

/* For the rasteriser, which works on tiles in parallel once drawing has begun. */
void image_begin_drawing(Image *image);
void image_clear_tile(Image *image, int column, int row, uint32_t value);
void image_prepare_tile(Image *image, int column, int row, bool for_writing);

#endif
