/* Binning: the geometry stage notes which tiles each packet of primitives may touch. */
#ifndef RASTER_BINS_H
#define RASTER_BINS_H

#include "image/image.h"
#include "support/arena.h"

enum { TILE_COLUMNS = MAX_SURFACE_SIZE / TILE_WIDTH, TILE_ROWS = MAX_SURFACE_SIZE / TILE_HEIGHT };

typedef struct {
    const void *work; /* a Packet, or a Clear if there are no lanes */
    uint16_t tile;    /* row * TILE_COLUMNS + column */
    uint16_t lanes;
    uint8_t large_count;  /* of triangles that may hide others */
    bool can_be_occluded; /* see FragmentState */
    bool is_plain_pixels; /* points of one pixel, whose colour is simply stored */
    uint8_t row_count;    /* of the packet, as far as it pays to fetch them ahead */
} BinEntry;

typedef struct BinChunk {
    struct BinChunk *next;
    int count;
    BinEntry entries[63];
} BinChunk;

/* One job's entries, in the order of drawing. */
typedef struct {
    BinChunk *first, *last;
    ArenaCursor *memory;
} Bins;

static inline Rect tile_area(const Target *target, uint32_t tile)
{
    int column = (int)(tile % TILE_COLUMNS), row = (int)(tile / TILE_COLUMNS);
    return rect_intersection(
        rect_at(column * TILE_WIDTH, row * TILE_HEIGHT, TILE_WIDTH, TILE_HEIGHT),
        (Rect){0, 0, target->width, target->height});
}

static inline void bins_add(Bins *bins, BinEntry entry, int column, int row)
{
    BinChunk *chunk = bins->last;
    if (UNLIKELY(!chunk || chunk->count == (int)COUNT_OF(chunk->entries))) {
        chunk = arena_take(bins->memory, sizeof *chunk);
        if (!chunk)
            return;
        chunk->next = NULL;
        chunk->count = 0;
        *(bins->last ? &bins->last->next : &bins->first) = chunk;
        bins->last = chunk;
    }
    entry.tile = (uint16_t)(row * TILE_COLUMNS + column);
    chunk->entries[chunk->count++] = entry;
}

#endif
