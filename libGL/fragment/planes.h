/* Reading a packet's rows for a vector of fragments. The loops are compiled for each arrangement,
 * which decides only how a row reaches the lanes. */
#ifndef FRAGMENT_PLANES_H
#define FRAGMENT_PLANES_H

#include "fragment/tile.h"

typedef struct {
    Arrangement arrangement;
    const PacketRow *rows;
    size_t lane;   /* of a block */
    Ints lanes;    /* of loose pixels */
    Floats dx, dy; /* from the origin */
} Fragments;

/* Each pixel's x and y in the tile: looking them up is quicker than converting them. */
extern __attribute__((visibility("hidden")))
const float block_columns[TILE_WIDTH] KERNEL(block_columns),
    block_rows[TILE_HEIGHT][BLOCK_WIDTH] KERNEL(block_rows);

/* Of a primitive's column, or any other that is laid out alike. */
ALWAYS_INLINE Floats value_for(Fragments at, const PacketRow *row)
{
    return at.arrangement == LOOSE_PIXELS ? (Floats)pick_lanes(row, at.lanes)
                                          : splat(row->at[at.lane]);
}

ALWAYS_INLINE Ints int_for(Fragments at, const PacketRow *row)
{
    return at.arrangement == LOOSE_PIXELS ? pick_lanes(row, at.lanes)
                                          : splat_int(row->int_at[at.lane]);
}

ALWAYS_INLINE Floats row_value(Fragments at, int row)
{
    return at.arrangement == OWN_BLOCKS ? at.rows[row].floats : value_for(at, &at.rows[row]);
}

ALWAYS_INLINE Floats plane_change(Fragments at, int row)
{
    return at.dx * row_value(at, row + PLANE_ALONG_X) + at.dy * row_value(at, row + PLANE_ALONG_Y);
}

ALWAYS_INLINE Floats columns_of_block(Place place)
{
    return repeat_quarter(&block_columns[place_x(place)]);
}

ALWAYS_INLINE Floats rows_of_block(Place place)
{
    return (Floats)load_ints(block_rows[place_y(place)]);
}

ALWAYS_INLINE Fragments fragments_at(const Tile *tile, const Packet *packet, Place place)
{
    size_t lane = place_lane(place);
    return (Fragments){MIXED_BLOCKS, packet->rows, lane,
                       .dx = columns_of_block(place) - tile->origin_x.at[lane],
                       .dy = rows_of_block(place) - tile->origin_y.at[lane]};
}

/* Rows `first` to `end` of one primitive, and its origin in the tile, each in all lanes. */
ALWAYS_INLINE void spread_rows(const Tile *tile, size_t lane, int first, int end, PacketRow *own)
{
    const PacketRow *rows = tile->packet->rows;
    own[ROW_ORIGIN_X].floats = splat(tile->origin_x.at[lane]);
    own[ROW_ORIGIN_Y].floats = splat(tile->origin_y.at[lane]);
    UNROLLED_FOR (int row = first; row < end; row++)
        own[row].ints = splat_int(rows[row].int_at[lane]);
}

ALWAYS_INLINE Fragments own_fragments_at(const PacketRow *own, Place place)
{
    return (Fragments){OWN_BLOCKS, own, .dx = columns_of_block(place) - own[ROW_ORIGIN_X].floats,
                       .dy = rows_of_block(place) - own[ROW_ORIGIN_Y].floats};
}

ALWAYS_INLINE Fragments loose_fragments_at(const Tile *tile, const Packet *packet, Ints places)
{
    Fragments at = {LOOSE_PIXELS, packet->rows, .lanes = lanes_of_places(places)};
    at.dx = to_floats(places & 255) - value_for(at, &tile->origin_x);
    at.dy = to_floats(places >> PLACE_Y_SHIFT) - value_for(at, &tile->origin_y);
    return at;
}

/* Vector `i` of the batch that is being shaded, whose offsets have been found. */
ALWAYS_INLINE Fragments batch_fragments(const Tile *tile, const PacketRow *rows, Blocks batch,
                                        ptrdiff_t i, const Arrangement arrangement)
{
    const Offsets *offsets = &tile->offsets[i];
    return (Fragments){arrangement,
                       arrangement == OWN_BLOCKS ? tile->own_rows : rows,
                       place_lane(batch.places[arrangement == OWN_BLOCKS ? 0 : i]),
                       offsets->lanes,
                       offsets->dx,
                       offsets->dy};
}

/* 1/q: see rows.h. It is kept finite, so that a constant attribute stays exactly that. */
ALWAYS_INLINE Floats perspective_from(Floats dx, Floats dy, Floats q_x, Floats q_y)
{
    return 1 / maximum(dx * q_x + dy * q_y + 1, splat(0x1p-32f));
}

/* Calls F with those arguments, and then the arrangement as a constant. */
#define BY_ARRANGEMENT(arrangement, F, ...)                                                        \
    ((arrangement) == OWN_BLOCKS     ? F(__VA_ARGS__, OWN_BLOCKS)                                  \
     : (arrangement) == LOOSE_PIXELS ? F(__VA_ARGS__, LOOSE_PIXELS)                                \
                                     : F(__VA_ARGS__, MIXED_BLOCKS))

#endif
