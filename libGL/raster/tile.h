/* For each packet in a tile's bin, the rasteriser lists the blocks or the loose pixels that the
 * primitives cover, and hands the list to the fragment stage. */
#ifndef RASTER_TILE_H
#define RASTER_TILE_H

#include "fragment/tile.h"
#include "raster/bins.h"
#include "raster/commands.h"

void draw_tile(void *workspace, const Target *target, const BinEntry *entries, int count,
               Image *shown) KERNEL(draw_tile);

/* Each finds what those primitives of the tile's packet cover, calling draw_blocks. */
void cover(Tile *tile, unsigned lanes) KERNEL(cover);
void cover_loosely(Tile *tile, unsigned lanes) KERNEL(cover_loosely);
void cover_bitmaps(Tile *tile, unsigned lanes) KERNEL(cover_bitmaps);

/* Prepares Tile.farthest for the run of entries at `first`, and returns where the run ends.
 */
const BinEntry *find_occluders(Tile *tile, const BinEntry *first, const BinEntry *end)
    KERNEL(find_occluders);

/* Takes the tile's list of blocks through the fragment stage, and empties it. */
void draw_blocks(Tile *tile, Arrangement arrangement) KERNEL(draw_blocks);

#endif
