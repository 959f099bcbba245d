/* Works through one tile's bin. */
#include "raster/tile.h"

#include "fragment/stage.h"

static int layer_of(const Tile *tile, const Plane *plane)
{
    return plane->layer + tile->layer * plane->image->samples;
}

static TileBuffer prepare_plane(Tile *tile, int number)
{
    const Plane *plane = target_plane(tile->target, number);
    Image *image = plane->image;
    TileBuffer *buffer = number == PLANE_OF_DEPTH     ? &tile->depth
                         : number == PLANE_OF_STENCIL ? &tile->stencil
                                                      : &tile->colors[number];
    image_prepare_tile(image, layer_of(tile, plane), tile->column, tile->row, true);
    tile->prepared |= 1u << number;
    return *buffer = (TileBuffer){
               image_pixel(image, layer_of(tile, plane), tile->area.left, tile->area.bottom),
               image->storage.stride, image->layer_stride};
}

static void empty_queue(Tile *tile)
{
    if (tile->queue.run_count)
        shade_queue(tile);
}

static void choose_layer(Tile *tile, int layer)
{
    if (LIKELY(layer == tile->layer))
        return;
    empty_queue(tile);
    tile->layer = layer;
    tile->prepared = 0;
}

void draw_blocks(Tile *tile, Arrangement arrangement)
{
    const FragmentState *state = tile->packet->state;
    if (tile->block_count == 0)
        return;
    for (unsigned needed = state->planes & ~tile->prepared; needed; needed &= needed - 1)
        prepare_plane(tile, __builtin_ctz(needed));
    Blocks blocks = {tile->places, tile->coverage, tile->block_count, arrangement};
    if (arrangement == LOOSE_PIXELS)
        process_loose_pixels(tile, blocks);
    else if (UNLIKELY(state->observer))
        observe_fragments(tile, blocks);
    else
        process_fragments(tile, blocks);
    tile->block_count = 0;
}

/* Programs that plot their own lines and circles draw little else, and need none of the stages. */
static void plot_pixels(Tile *tile, unsigned lanes)
{
    const PacketRow *rows = tile->packet->rows;
    empty_queue(tile);
    if (!(tile->prepared & 1))
        prepare_plane(tile, 0);
    const TileBuffer buffer = tile->colors[0];
    const uint32_t opaque = tile->target->colors[0].opaque ? OPAQUE : 0;
    for (; lanes; lanes &= lanes - 1) {
        int position = rows[ROW_BOX_LOW].int_at[lowest_lane(lanes)];
        int x = (position & 0xffff) - tile->area.left, y = (position >> 16) - tile->area.bottom;
        buffer.pixels[y * buffer.stride + x] =
            rows[ROW_PACKED_COLOR].int_at[lowest_lane(lanes)] | opaque;
    }
}

static void draw_packet(Tile *tile, unsigned lanes)
{
    const Packet *packet = tile->packet;
    choose_packet(tile, packet);
    if (packet->is_thin && packet->state->allows_loose_pixels && !packet->is_stippled &&
        !(packet->shading & SHADE_ANTIALIAS) && !packet->state->observer)
        cover_loosely(tile, lanes);
    else if (packet->shape == SHAPE_BITMAP)
        cover_bitmaps(tile, lanes);
    else
        cover(tile, lanes);
}

static void fill(const Tile *tile, TileBuffer buffer, Rect box, const PlaneClear *clear, int words)
{
    int width = (box.right - box.left) * words;
    Ints kept, value;
    for (int lane = 0; lane < LANES; lane++) {
        kept[lane] = (int32_t)~clear->mask.words[lane & (words - 1)];
        value[lane] = (int32_t)clear->value.words[lane & (words - 1)] & ~kept[lane];
    }
    for (int sample = 0; sample < (tile->target->multisampled ? SAMPLE_COUNT : 1); sample++)
        for (int y = box.bottom; y < box.top; y++) {
            uint32_t *pixels = buffer.pixels + sample * buffer.sample_stride +
                               (y - tile->area.bottom) * buffer.stride +
                               (box.left - tile->area.left) * words;
            int x = 0;
            for (; x + LANES <= width; x += LANES)
                store_ints(pixels + x, (load_ints(pixels + x) & kept) | value);
            for (; x < width; x++)
                pixels[x] = (pixels[x] & kept[x % LANES]) | value[x % LANES];
        }
}

static bool covers_tile_of(const Tile *tile, const Image *image, Rect box)
{
    Rect own = rect_at(tile->area.left, tile->area.bottom, TILE_WIDTH, TILE_HEIGHT);
    return box.left == own.left && box.bottom == own.bottom &&
           box.right == min_int(own.right, image->width) &&
           box.top == min_int(own.top, image->height);
}

static void clear_plane(Tile *tile, const Clear *command, int number)
{
    const Plane *plane = target_plane(tile->target, number);
    const PlaneClear *clear = &command->clears[number];
    Image *image = plane->image;
    Rect box = rect_intersection(command->box, tile->area);
    if (clear->is_whole && image->storage.tiles && covers_tile_of(tile, image, box)) {
        image_clear_tile(image, layer_of(tile, plane), tile->column, tile->row, clear->value);
        tile->prepared &= ~(1u << number);
    } else {
        fill(tile, prepare_plane(tile, number), box, clear, image->format->words);
    }
}

static void clear_tile(Tile *tile, const Clear *clear)
{
    empty_queue(tile);
    for (unsigned planes = clear->planes; planes; planes &= planes - 1) {
        int number = __builtin_ctz(planes);
        int slices = plane_slices(tile->target, target_plane(tile->target, number));
        for (int layer = 0; layer < slices; layer++) {
            choose_layer(tile, layer);
            clear_plane(tile, clear, number);
        }
    }
}

/* Another core may have written it, and its rows are read in no order that hardware could guess. */
ALWAYS_INLINE void prefetch_packet(const BinEntry *entry)
{
    size_t size = offsetof(Packet, rows[entry->row_count]);
    for (size_t offset = 0; offset < size; offset += 4 * MEMORY_ALIGNMENT)
        UNROLLED_FOR (int line = 0; line < 4; line++)
            __builtin_prefetch((const char *)entry->work + offset + line * MEMORY_ALIGNMENT);
}

void draw_tile(void *workspace, const Target *target, const BinEntry *entries, int count,
               Image *shown)
{
    Tile *tile = workspace;
    tile->target = target;
    tile->column = (int)(entries->tile % TILE_COLUMNS);
    tile->row = (int)(entries->tile / TILE_COLUMNS);
    tile->area = tile_area(target, entries->tile);
    tile->prepared = 0;
    tile->layer = tile->block_count = tile->queue.run_count = tile->queue.place_count = 0;
    tile->queue.may_hide = false;
    tile->queue.loose_pixels = tile->queue.overdrawn_pixels = 0;
    const BinEntry *run_end = entries;
    for (int i = 0; i < count; i++) {
        if (i + 1 < count)
            prefetch_packet(&entries[i + 1]);
        if (&entries[i] >= run_end)
            run_end = find_occluders(tile, &entries[i], entries + count);
        if (!entries[i].lanes) {
            clear_tile(tile, entries[i].work);
            continue;
        }
        tile->packet = entries[i].work;
        choose_layer(tile, tile->packet->layer);
        (entries[i].is_plain_pixels ? plot_pixels : draw_packet)(tile, entries[i].lanes);
    }
    empty_queue(tile);
    if (shown)
        image_prepare_tile(shown, 0, tile->column, tile->row, false);
}
