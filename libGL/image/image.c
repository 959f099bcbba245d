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

static bool create_tiles(Image *image, bool holds_zeros)
{
    size_t count = (size_t)tile_count(image) * (image->layers / image->samples);
    TileState *tiles = memory_allocate(count * sizeof *tiles);
    for (size_t i = 0; tiles && i < count; i++)
        tiles[i] = (TileState){.is_uniform = holds_zeros};
    image->storage.tiles = tiles;
    return tiles != NULL;
}

static Image *create_without_pixels(ImageKind kind, const Format *format, ImageSize size)
{
    static atomic_uint_fast64_t last_serial;
    Image *image = memory_zeroed(sizeof *image);
    if (!image)
        return NULL;
    image->kind = kind;
    image->format = format;
    image->width = size.width;
    image->height = size.height;
    image->samples = size.multisampled ? SAMPLE_COUNT : 1;
    image->layers = size.slices * image->samples;
    image->serial = ++last_serial;
    image->references = 1;
    if (kind == IMAGE_BUFFER && !create_tiles(image, true)) {
        free(image);
        return NULL;
    }
    return image;
}

bool image_can_exist(const Format *format, ImageSize size)
{
    int64_t pixels = (int64_t)image_padded_width(size.width) * image_padded_height(size.height) *
                     size.slices * (size.multisampled ? SAMPLE_COUNT : 1);
    return pixels * format->words <= (INT32_MAX - HUGE_PAGE_SIZE) / (int)sizeof(uint32_t);
}

Image *image_create(ImageKind kind, const Format *format, ImageSize size)
{
    Image *image = create_without_pixels(kind, format, size);
    if (!image)
        return NULL;
    image->storage.stride = image_padded_width(size.width) * format->words;
    image->layer_stride = image->storage.stride * image_padded_height(size.height);
    /* Filters may read the pixels to the right of the last and above it. */
    size_t margin = image->storage.stride + 2 * format->words;
    image->mapping_size = ((size_t)image->layer_stride * image->layers + margin) * sizeof(uint32_t);
    /* A few buffers are touched all over in every frame; textures may be many. */
    if (kind == IMAGE_BUFFER && image->mapping_size >= HUGE_PAGE_SIZE / 4)
        image->mapping_size = round_up(image->mapping_size, HUGE_PAGE_SIZE);
    if (image_can_exist(format, size))
        image->storage.pixels = image->mapping = memory_map(image->mapping_size);
    if (!image->mapping) {
        image_release(image);
        return NULL;
    }
    return image;
}

Image *image_wrap(ImageStorage storage, int width, int height)
{
    Image *image = create_without_pixels(IMAGE_BUFFER, &formats[FORMAT_RGBA8],
                                         (ImageSize){width, height, 1, false});
    if (image) {
        storage.tiles = image->storage.tiles;
        image->storage = storage;
    }
    return image;
}

void image_allow_lazy_clears(Image *image)
{
    /* A buffer has its tiles already, and another thread may be swapping them. */
    if (image->kind == IMAGE_TEXTURE && !image->storage.tiles)
        create_tiles(image, false);
}

Image *image_retain(Image *image)
{
    if (image)
        image->references++;
    return image;
}

/* A front buffer is about to change or go, so its back buffer can put off copying no longer. */
static void hand_over_pixels(Image *front)
{
    Image *back = front->copy_destination;
    if (!back)
        return;
    image_prepare_read(back, image_area(back));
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
    if (image->kind == IMAGE_BUFFER)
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

static TileState *tile_at(const Image *image, int layer, int column, int row)
{
    size_t slice = layer ? layer / image->samples : 0;
    return &image->storage.tiles[slice * tile_count(image) + row * tile_columns(image) + column];
}

void image_clear_tile(Image *image, int layer, int column, int row, PixelWords value)
{
    TileState *tile = tile_at(image, layer, column, row);
    bool is_done = tile->is_uniform && memcmp(&tile->uniform_value, &value, sizeof value) == 0;
    tile->clear_value = value;
    tile->pending = is_done ? TILE_READY : TILE_TO_CLEAR;
    if (!is_done && !atomic_load_explicit(&image->has_pending, memory_order_relaxed))
        atomic_store_explicit(&image->has_pending, true, memory_order_relaxed);
}

static void carry_out_pending(Image *image, TileState *tile, int first_layer, int column, int row)
{
    typedef uint32_t FourWords __attribute__((vector_size(16)));
    Rect area = rect_at(column * TILE_WIDTH, row * TILE_HEIGHT, TILE_WIDTH, TILE_HEIGHT);
    area = rect_intersection(area, image_area(image));
    int words = image->format->words;
    size_t size = (size_t)(area.right - area.left) * words * sizeof(uint32_t);
    const uint32_t *value = tile->clear_value.words;
    FourWords cleared[TILE_WIDTH];
    FourWords four = {value[0], value[1 & (words - 1)], value[2 & (words - 1)], value[words - 1]};
    for (int i = 0; i < TILE_WIDTH / 4 * words; i++)
        cleared[i] = four;
    tile->is_uniform = tile->pending == TILE_TO_CLEAR;
    tile->uniform_value = tile->clear_value;
    tile->pending = TILE_READY;
    for (int layer = first_layer; layer < first_layer + image->samples; layer++)
        for (int y = area.bottom; y < area.top; y++)
            memcpy(image_pixel(image, layer, area.left, y),
                   tile->is_uniform ? (const uint32_t *)cleared
                                    : image_pixel(image->copy_source, layer, area.left, y),
                   size);
}

void image_prepare_tile(Image *image, int layer, int column, int row, bool for_writing)
{
    if (!image->storage.tiles)
        return;
    TileState *tile = tile_at(image, layer, column, row);
    if (tile->pending != TILE_READY)
        carry_out_pending(image, tile, layer & -image->samples, column, row);
    if (for_writing)
        tile->is_uniform = false;
}

bool image_tile_is_uniform(const Image *image, int layer, int column, int row, PixelWords *value)
{
    if (!image->storage.tiles)
        return false;
    const TileState *tile = tile_at(image, layer, column, row);
    *value = tile->pending == TILE_TO_CLEAR ? tile->clear_value : tile->uniform_value;
    return tile->pending == TILE_TO_CLEAR || (tile->pending == TILE_READY && tile->is_uniform);
}

void image_replace_tile(Image *image, int layer, int column, int row)
{
    if (image->storage.tiles)
        *tile_at(image, layer, column, row) = (TileState){.pending = TILE_READY};
}

static void prepare_slice(Image *image, int layer, Rect area, bool for_writing)
{
    for (int row = area.bottom / TILE_HEIGHT; row * TILE_HEIGHT < area.top; row++)
        for (int column = area.left / TILE_WIDTH; column * TILE_WIDTH < area.right; column++) {
            if (tile_at(image, layer, column, row)->pending != TILE_READY)
                wait_until_writable(image);
            image_prepare_tile(image, layer, column, row, for_writing);
        }
}

void image_prepare_read(Image *image, Rect area)
{
    if (!atomic_load_explicit(&image->has_pending, memory_order_relaxed))
        return;
    area = rect_intersection(area, image_area(image));
    if (rect_is_empty(area))
        return;
    image_lock(image);
    for (int layer = 0; layer < image->layers; layer += image->samples)
        prepare_slice(image, layer, area, false);
    if (area.right - area.left == image->width && area.top - area.bottom == image->height)
        image->has_pending = false;
    image_unlock(image);
}

void image_note_change(Image *image, Rect area, int first_layer, int count)
{
    if (rect_is_empty(area))
        return;
    int *layers = image->changed_layers;
    bool is_first = rect_is_empty(image->changed);
    layers[0] = is_first ? first_layer : min_int(layers[0], first_layer);
    layers[1] = is_first ? first_layer + count : max_int(layers[1], first_layer + count);
    image->changed = rect_union(image->changed, area);
    image->unfiltered = rect_union(image->unfiltered, area);
    image->filtered_from = 0;
}

void image_prepare_write_layers(Image *image, Rect area, int first_layer, int count)
{
    area = rect_intersection(area, image_area(image));
    image_lock(image);
    image_begin_drawing(image);
    if (image->storage.tiles && !rect_is_empty(area))
        for (int layer = first_layer; layer < first_layer + count; layer += image->samples)
            prepare_slice(image, layer, area, true);
    image_note_change(image, area, first_layer, count);
    image_unlock(image);
}

void image_prepare_write(Image *image, Rect area)
{
    image_prepare_write_layers(image, area, 0, image->layers);
}

void image_swap(Image *front, Image *back)
{
    image_prepare_read(back, image_area(back));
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
    back->has_pending = true;
    front->has_pending = false;
    back->copy_source = front;
    front->copy_destination = back;
}

bool image_swap_kept_tile(const Image *front, const Image *back, int column, int row)
{
    const TileState *now = tile_at(front, 0, column, row), *before = tile_at(back, 0, column, row);
    return now->is_uniform && before->is_uniform &&
           memcmp(&now->uniform_value, &before->uniform_value, sizeof now->uniform_value) == 0;
}

void image_retire(Image *image)
{
    image->lock = NULL;
    image->copy_source = image->copy_destination = NULL;
}
