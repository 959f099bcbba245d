#include "image/image.h"

#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

enum { CACHE_LINE_PIXELS = 16, BLOCK_ROWS = 4 };

int image_padded_width(int width)
{
    int padded =
        (int)round_up(max_int(width, 1), width < CACHE_LINE_PIXELS ? 4 : CACHE_LINE_PIXELS);
    /* Rows a large power of two apart would all compete for the same few cache sets. */
    return padded % 128 == 0 ? padded + CACHE_LINE_PIXELS : padded;
}

int image_padded_height(int height)
{
    return (int)round_up(max_int(height, 1), BLOCK_ROWS);
}

static int tile_columns(const Image *image)
{
    return (image->width + TILE_WIDTH - 1) / TILE_WIDTH;
}

static int tile_count(const Image *image)
{
    return tile_columns(image) * ((image->height + TILE_HEIGHT - 1) / TILE_HEIGHT);
}

static Image *create_without_pixels(ImageKind kind, int width, int height, int layers)
{
    static atomic_uint_fast64_t last_serial;
    Image *image = memory_zeroed(sizeof *image);
    if (!image)
        return NULL;
    image->width = width;
    image->height = height;
    image->layers = layers;
    image->serial = ++last_serial;
    image->references = 1;
    if (kind == IMAGE_TEXTURE)
        return image;
    image->storage.tiles = memory_allocate(tile_count(image) * sizeof(TileState));
    if (!image->storage.tiles) {
        free(image);
        return NULL;
    }
    for (int i = 0; i < tile_count(image); i++)
        image->storage.tiles[i] = (TileState){.is_uniform = true};
    return image;
}

Image *image_create(ImageKind kind, int width, int height, int layers)
{
    Image *image = create_without_pixels(kind, width, height, layers);
    if (!image)
        return NULL;
    image->storage.stride = image_padded_width(width);
    image->layer_stride = image->storage.stride * image_padded_height(height);
    image->mapping_size = (size_t)image->layer_stride * max_int(layers, 1) * sizeof(uint32_t);
    /* A few buffers are touched all over in every frame; textures may be many. */
    if (kind == IMAGE_BUFFER && image->mapping_size >= HUGE_PAGE_SIZE / 4)
        image->mapping_size = round_up(image->mapping_size, HUGE_PAGE_SIZE);
    image->storage.pixels = image->mapping = memory_map(image->mapping_size);
    if (!image->mapping) {
        image_release(image);
        return NULL;
    }
    return image;
}

Image *image_wrap(ImageStorage storage, int width, int height)
{
    Image *image = create_without_pixels(IMAGE_BUFFER, width, height, 1);
    if (image) {
        storage.tiles = image->storage.tiles;
        image->storage = storage;
    }
    return image;
}

Image *image_retain(Image *image)
{
    if (image)
        image->references++;
    return image;
}

static Rect whole(const Image *image)
{
    return (Rect){0, 0, image->width, image->height};
}

/* A front buffer is about to change or go, so its back buffer can put off copying no longer. */
static void hand_over_pixels(Image *front)
{
    Image *back = front->copy_destination;
    if (!back)
        return;
    image_prepare_read(back, whole(back));
    back->copy_source = front->copy_destination = NULL;
}

void image_release(Image *image)
{
    if (!image || --image->references > 0)
        return;
    hand_over_pixels(image);
    if (image->copy_source)
        image->copy_source->copy_destination = NULL;
    if (image->storage.release)
        image->storage.release(image->storage.owner);
    if (image->storage.tiles)
        memory_unmap(image->mapping, image->mapping_size);
    else
        memory_recycle(image->mapping, image->mapping_size);
    free(image->storage.tiles);
    free(image);
}

static void wait_until_writable(const Image *image)
{
    if (image->storage.wait_until_writable)
        image->storage.wait_until_writable(image->storage.owner);
}

void image_begin_drawing(Image *image)
{
    hand_over_pixels(image);
    wait_until_writable(image);
}

static TileState *tile_at(const Image *image, int column, int row)
{
    return &image->storage.tiles[row * tile_columns(image) + column];
}

void image_clear_tile(Image *image, int column, int row, uint32_t value)
{
    TileState *tile = tile_at(image, column, row);
    tile->clear_value = value;
    tile->pending = tile->is_uniform && tile->uniform_value == value ? TILE_READY : TILE_TO_CLEAR;
}

static void carry_out_pending(Image *image, TileState *tile, int column, int row)
{
    Rect area = rect_at(column * TILE_WIDTH, row * TILE_HEIGHT, TILE_WIDTH, TILE_HEIGHT);
    area = rect_intersection(area, whole(image));
    size_t size = (area.right - area.left) * sizeof(uint32_t);
    uint32_t cleared[TILE_WIDTH];
    for (int x = 0; x < TILE_WIDTH; x++)
        cleared[x] = tile->clear_value;
    tile->is_uniform = tile->pending == TILE_TO_CLEAR;
    tile->uniform_value = tile->clear_value;
    tile->pending = TILE_READY;
    for (int layer = 0; layer < image->layers; layer++)
        for (int y = area.bottom; y < area.top; y++)
            memcpy(image_row(image, layer, y) + area.left,
                   tile->is_uniform ? cleared : image_row(image->copy_source, layer, y) + area.left,
                   size);
}

void image_prepare_tile(Image *image, int column, int row, bool for_writing)
{
    if (!image->storage.tiles)
        return;
    TileState *tile = tile_at(image, column, row);
    if (tile->pending != TILE_READY)
        carry_out_pending(image, tile, column, row);
    if (for_writing)
        tile->is_uniform = false;
}

static void prepare(Image *image, Rect area, bool for_writing)
{
    if (!image->storage.tiles || rect_is_empty(area))
        return;
    for (int row = area.bottom / TILE_HEIGHT; row * TILE_HEIGHT < area.top; row++)
        for (int column = area.left / TILE_WIDTH; column * TILE_WIDTH < area.right; column++) {
            if (tile_at(image, column, row)->pending != TILE_READY)
                wait_until_writable(image);
            image_prepare_tile(image, column, row, for_writing);
        }
}

void image_prepare_read(Image *image, Rect area)
{
    prepare(image, rect_intersection(area, whole(image)), false);
}

void image_prepare_write(Image *image, Rect area)
{
    area = rect_intersection(area, whole(image));
    image_begin_drawing(image);
    prepare(image, area, true);
    image->changed = rect_union(image->changed, area);
}

void image_swap(Image *front, Image *back)
{
    image_prepare_read(back, whole(back));
    Image old_front = {
        .storage = front->storage, .mapping = front->mapping, .mapping_size = front->mapping_size};
    front->storage = back->storage;
    front->mapping = back->mapping;
    front->mapping_size = back->mapping_size;
    back->storage = old_front.storage;
    back->mapping = old_front.mapping;
    back->mapping_size = old_front.mapping_size;

    for (int i = 0; i < tile_count(back); i++)
        back->storage.tiles[i].pending = TILE_TO_COPY;
    back->copy_source = front;
    front->copy_destination = back;
    front->changed = whole(front);
}

void image_average_samples(const Image *image, int x, int y, int count, uint32_t *out)
{
    typedef uint32_t Pixels __attribute__((vector_size(16)));
    const uint32_t *first = image_row(image, 0, y) + x;
    for (int i = 0; i < count; i += 4) {
        /* The last group is read pixel by pixel, since it may start anywhere in the row. */
        size_t size = count - i >= 4 ? sizeof(Pixels) : (count - i) * sizeof *out;
        Pixels even = (Pixels){0} + 0x00020002, odd = even;
        for (int sample = 0; sample < SAMPLE_COUNT; sample++) {
            Pixels pixels = {0};
            if (LIKELY(size == sizeof pixels))
                memcpy(&pixels, first + sample * image->layer_stride + i, sizeof pixels);
            else
                memcpy(&pixels, first + sample * image->layer_stride + i, size);
            even += pixels & 0x00ff00ff;
            odd += pixels >> 8 & 0x00ff00ff;
        }
        Pixels mean = (even >> 2 & 0x00ff00ff) | (odd << 6 & 0xff00ff00);
        if (LIKELY(size == sizeof mean))
            memcpy(out + i, &mean, sizeof mean);
        else
            memcpy(out + i, &mean, size);
    }
}
