/* Works through one tile's bin. */
#include "fragment/tile.h"

#include "fragment/stage.h"

/* The target's planes of one CLEAR_ kind. */
static int planes_of(const Target *target, int kind, const Plane **planes)
{
    if (kind == CLEAR_COLOR) {
        *planes = target->colors;
        return target->color_count;
    }
    *planes = kind == CLEAR_DEPTH ? &target->depth : &target->stencil;
    return (*planes)->image != NULL;
}

static TileBuffer *buffers_of(Tile *tile, int kind)
{
    return kind == CLEAR_COLOR ? tile->colors : kind == CLEAR_DEPTH ? &tile->depth : &tile->stencil;
}

static void prepare_buffers(Tile *tile, int kind)
{
    const Plane *planes;
    int count = planes_of(tile->target, kind, &planes);
    for (int i = 0; i < count; i++) {
        Image *image = planes[i].image;
        image_prepare_tile(image, planes[i].layer, tile->column, tile->row, true);
        buffers_of(tile, kind)[i] =
            (TileBuffer){image_row(image, planes[i].layer, tile->area.bottom) + tile->area.left,
                         image->storage.stride, image->layer_stride};
    }
    tile->prepared |= 1u << kind;
}

void draw_blocks(Tile *tile)
{
    const FragmentState *state = tile->packet->state;
    if (tile->block_count == 0)
        return;
    unsigned needed = (state->write != WRITE_NOTHING) << CLEAR_COLOR |
                      state->tests_depth << CLEAR_DEPTH | state->tests_stencil << CLEAR_STENCIL;
    for (needed &= ~tile->prepared; needed; needed &= needed - 1)
        prepare_buffers(tile, __builtin_ctz(needed));
    Blocks blocks = {tile->places, tile->coverage, tile->block_count};
    if (UNLIKELY(state->observer))
        observe_fragments(tile, blocks);
    else
        process_fragments(tile, blocks);
    tile->block_count = 0;
}

/* Programs that plot their own lines and circles draw little else, and need none of the stages. */
static void plot_pixels(Tile *tile, unsigned lanes)
{
    const PacketRow *rows = tile->packet->rows;
    if (!(tile->prepared >> CLEAR_COLOR & 1))
        prepare_buffers(tile, CLEAR_COLOR);
    const TileBuffer buffer = tile->colors[0];
    const uint32_t opaque = tile->target->colors[0].opaque ? OPAQUE : 0;
    for (; lanes; lanes &= lanes - 1) {
        int position = rows[ROW_BOX_LOW].int_at[lowest_lane(lanes)];
        int x = (position & 0xffff) - tile->area.left, y = (position >> 16) - tile->area.bottom;
        buffer.pixels[y * buffer.stride + x] =
            rows[ROW_PACKED_COLOR].int_at[lowest_lane(lanes)] | opaque;
    }
}

static void fill(const Tile *tile, TileBuffer buffer, Rect box, uint32_t value, uint32_t mask)
{
    int width = box.right - box.left;
    for (int sample = 0; sample < (tile->target->multisampled ? SAMPLE_COUNT : 1); sample++)
        for (int y = box.bottom; y < box.top; y++) {
            uint32_t *pixels = buffer.pixels + sample * buffer.sample_stride +
                               (y - tile->area.bottom) * buffer.stride + box.left - tile->area.left;
            int x = 0;
            for (; x + LANES <= width; x += LANES)
                store_ints(pixels + x,
                           (load_ints(pixels + x) & (int32_t)~mask) | (int32_t)(value & mask));
            for (; x < width; x++)
                pixels[x] = (pixels[x] & ~mask) | (value & mask);
        }
}

static bool covers_tile_of(const Tile *tile, const Image *image, Rect box)
{
    Rect own = rect_at(tile->area.left, tile->area.bottom, TILE_WIDTH, TILE_HEIGHT);
    return box.left == own.left && box.bottom == own.bottom &&
           box.right == min_int(own.right, image->width) &&
           box.top == min_int(own.top, image->height);
}

static void clear_buffers(Tile *tile, const Clear *clear, int kind)
{
    const Plane *planes;
    int count = planes_of(tile->target, kind, &planes);
    Rect box = rect_intersection(clear->box, tile->area);
    uint32_t mask = clear->masks[kind];
    bool can_wait = mask == UINT32_MAX;
    for (int i = 0; i < count; i++)
        can_wait &= planes[i].image->storage.tiles && covers_tile_of(tile, planes[i].image, box);
    if (can_wait)
        tile->prepared &= ~(1u << kind);
    else
        prepare_buffers(tile, kind);
    for (int i = 0; i < count; i++) {
        bool is_opaque = kind == CLEAR_COLOR && planes[i].opaque && !tile->target->indexed;
        uint32_t opaque = is_opaque ? OPAQUE : 0, value = clear->values[kind] | opaque;
        if (can_wait)
            image_clear_tile(planes[i].image, planes[i].layer, tile->column, tile->row,
                             (PixelWords){{value}});
        else
            fill(tile, buffers_of(tile, kind)[i], box, value, mask | opaque);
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
    tile->block_count = 0;
    const BinEntry *run_end = entries;
    for (int i = 0; i < count; i++) {
        if (i + 1 < count)
            prefetch_packet(&entries[i + 1]);
        if (&entries[i] >= run_end)
            run_end = find_occluders(tile, &entries[i], entries + count);
        if (entries[i].lanes) {
            tile->packet = entries[i].work;
            (entries[i].is_plain_pixels ? plot_pixels : cover)(tile, entries[i].lanes);
            continue;
        }
        const Clear *clear = entries[i].work;
        for (int kind = 0; kind < CLEAR_KINDS; kind++)
            if (clear->masks[kind])
                clear_buffers(tile, clear, kind);
    }
    if (shown)
        image_prepare_tile(shown, 0, tile->column, tile->row, false);
}
