/* Binning: the geometry stage notes which tiles each packet of primitives may touch. */
#ifndef RASTER_BINS_H
#define RASTER_BINS_H

#include "raster/image.h"
#include "support/arena.h"

enum { TILE_COLUMNS = MAX_SURFACE_SIZE / TILE_WIDTH, TILE_ROWS = MAX_SURFACE_SIZE / TILE_HEIGHT };

typedef struct {
    const void *work; /* a Packet, or a Clear if there are no lanes */
    uint32_t tile;    /* row * TILE_COLUMNS + column */
    uint32_t lanes;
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

static inline void bins_add(Bins *bins, const void *work, int column, int row, unsigned lanes)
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
    chunk->entries[chunk->count++] = (BinEntry){work, row * TILE_COLUMNS + column, lanes};
}

#endif
