/* Images hold every colour, depth and stencil buffer and every texture level, in rows of pixels of
 * one of image/format.h's formats. Pixel x of a row starts at word x * Format.words. An image is
 * smaller than 2 GiB, so any offset into it fits in 32 bits. */
#ifndef IMAGE_IMAGE_H
#define IMAGE_IMAGE_H

#include "image/format.h"

#include <pthread.h>

enum { TILE_WIDTH = 128, TILE_HEIGHT = 32 };

/* In subpixels from the pixel's centre. */
static const int sample_offsets[SAMPLE_COUNT][2] = {{-32, 96}, {96, 32}, {-96, -32}, {32, -96}};

typedef enum { TILE_READY, TILE_TO_CLEAR, TILE_TO_COPY } TilePending;

/* Clears and swaps are carried out a tile at a time, when the tile is first needed. */
typedef struct {
    PixelWords clear_value;
    PixelWords uniform_value; /* what the memory is filled with, if is_uniform */
    uint8_t pending;
    bool is_uniform;
} TileState;

/* The part of an image that a swap exchanges. */
typedef struct {
    uint32_t *pixels; /* the left end of the bottom row of the first layer */
    ptrdiff_t stride; /* words from a row to the one above; negative if stored top row first */
    TileState *tiles; /* for each slice; NULL if the memory is always up to date */

    /* For memory that the window system lends. Both get `owner`; either may be NULL. */
    void (*wait_until_writable)(void *owner);
    void (*release)(void *owner);
    void *owner;
} ImageStorage;

typedef enum { IMAGE_TEXTURE, IMAGE_BUFFER } ImageKind;

/* A slice is a 3D texture's, a cube map's face or an element of an array. Each has a layer for each
 * of its samples, one after the other. */
typedef struct Image {
    ImageStorage storage;
    const Format *format;
    int width, height;
    int layers, samples;    /* 1 or SAMPLE_COUNT samples; there are layers / samples slices */
    ptrdiff_t layer_stride; /* in words */
    uint64_t serial;        /* no two images ever have the same */
    ImageKind kind;
    atomic_bool has_pending; /* false only if every tile is ready */

    /* The area and the layers, from the first to before the second, grow with each write. The
     * image's one reader (its texture or its window) empties the area, which empties both. */
    Rect changed;
    int changed_layers[2];

    /* For making only the part of a mipmap that is out of date. A write adds to the area and zeroes
     * the serial, which is that of the image that this one was last filtered down from. */
    Rect unfiltered;
    uint64_t filtered_from;

    struct Image *copy_source, *copy_destination; /* front and back, after a swap */
    void *mapping;
    size_t mapping_size;
    atomic_int references;
    atomic_int readers; /* how often recorded drawing samples it in place */

    /* Its surface's, which is recursive, or NULL. Contexts on several threads may draw there. */
    pthread_mutex_t *lock;
} Image;

/* One slice of an image as a framebuffer uses it. Sample s is in layer `layer` + s. In a layered
 * target, sample s of gl_Layer n is in layer `layer` + n * Image.samples + s. */
typedef struct {
    Image *image; /* NULL if there is no such buffer */
    int layer;
    bool opaque; /* the format has no alpha: whatever writes it stores the format's 1 there */
} Plane;

/* The buffers that drawing goes to. The planes may differ in format, but not in samples. */
typedef struct {
    Plane colors[MAX_COLOR_BUFFERS]; /* by draw buffer; any but the last may have no image */
    int color_count;

    /* Draw buffer 0 names several planes, as GL_FRONT_AND_BACK does. They are all of `colors`, and
     * each takes fragment colour 0 with draw buffer 0's mask and blending. */
    bool broadcasts;

    Plane depth, stencil;
    int width, height; /* at most MAX_SURFACE_SIZE, and no more than any plane's */
    int layer_count;   /* 0 unless it is layered; then the slices that every plane has */
    bool multisampled, indexed;
    bool is_window; /* not a framebuffer object */
} Target;

/* Numbers for all of a target's planes: its colour buffers', and then these. */
enum { PLANE_OF_DEPTH = MAX_COLOR_BUFFERS, PLANE_OF_STENCIL, TARGET_PLANES };

static inline const Plane *target_plane(const Target *target, int number)
{
    return number == PLANE_OF_DEPTH     ? &target->depth
           : number == PLANE_OF_STENCIL ? &target->stencil
                                        : &target->colors[number];
}

/* How many slices of a plane a clear reaches. In a layered target that may be more than are drawn.
 */
static inline int plane_slices(const Target *target, const Plane *plane)
{
    return target->layer_count ? plane->image->layers / plane->image->samples : 1;
}

typedef struct {
    int width, height, slices;
    bool multisampled;
} ImageSize;

/* Whether it would be small enough. */
bool image_can_exist(const Format *format, ImageSize size);

/* Filled with zeros, with one reference. NULL when memory runs out. */
Image *image_create(ImageKind kind, const Format *format, ImageSize size);

/* The kernels work on whole blocks, so memory is padded to this many pixels a row and rows. */
int image_padded_width(int width);
int image_padded_height(int height);

/* A buffer of one layer of GL_RGBA8 in zeroed, padded memory of the caller's; `storage.tiles` is
 * ignored. It has no margin, so it must never be sampled. */
Image *image_wrap(ImageStorage storage, int width, int height);

Image *image_retain(Image *image);
void image_release(Image *image); /* takes NULL */

static inline uint32_t *image_row(const Image *image, int layer, int y)
{
    return image->storage.pixels + layer * image->layer_stride + y * image->storage.stride;
}

static inline uint32_t *image_pixel(const Image *image, int layer, int x, int y)
{
    return image_row(image, layer, y) + x * image->format->words;
}

static inline Rect image_area(const Image *image)
{
    return (Rect){0, 0, image->width, image->height};
}

/* Make the memory of an area hold its pixels, in every layer. Pending drawing must have been
 * finished first: pipeline_read and pipeline_write do both. A texture that has been drawn to needs
 * this too before it is sampled; it costs one test if nothing is pending. */
void image_prepare_read(Image *image, Rect area);
void image_prepare_write(Image *image, Rect area);
void image_prepare_write_layers(Image *image, Rect area, int first_layer, int count);

/* Adds to Image.changed. */
void image_note_change(Image *image, Rect area, int first_layer, int count);

/* Gives a texture that is about to be drawn to the tiles that buffers have, if there is memory. */
void image_allow_lazy_clears(Image *image);

/* Gives `front` the pixels of `back`, which keeps them too. No pixel is copied unless `back` is
 * then used without a clear. They have the same size; `front` is left prepared for reading, and
 * its `changed` is the caller's to update. */
void image_swap(Image *front, Image *back);

/* After a swap: whether a tile is known to look the same as in the front buffer before it. */
bool image_swap_kept_tile(const Image *front, const Image *back, int column, int row);

/* Parts an image from its surface, when nothing will draw in it or show it again. */
void image_retire(Image *image);

/* Held while tiles change state. Both take NULL. */
static inline void image_lock(const Image *image)
{
    if (image && image->lock)
        pthread_mutex_lock(image->lock);
}

static inline void image_unlock(const Image *image)
{
    if (image && image->lock)
        pthread_mutex_unlock(image->lock);
}

/* Writes the mean of the samples of `count` prepared pixels of bytes, in the first slice. */
void image_average_samples(const Image *image, int x, int y, int count, uint32_t *out);

/* The same for any pixels of bytes, whose samples are `sample_stride` words apart. */
void average_samples(const uint32_t *first, ptrdiff_t sample_stride, int count, uint32_t *out);

/* For the rasteriser, which works on tiles in parallel once drawing has begun. `layer` is any
 * of a slice, which is dealt with as a whole. Clearing needs ImageStorage.tiles. */
void image_begin_drawing(Image *image);
void image_clear_tile(Image *image, int layer, int column, int row, PixelWords value);

/* Whether every pixel and sample of a tile is known to hold one value, as after a clear. */
bool image_tile_is_uniform(const Image *image, int layer, int column, int row, PixelWords *value);

/* Prepares a tile of which every pixel is about to be written, without filling it first. */
void image_replace_tile(Image *image, int layer, int column, int row);
void image_prepare_tile(Image *image, int layer, int column, int row, bool for_writing);

#endif
