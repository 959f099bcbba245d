/* Which of a vertex's values its fragments read, and where a packet keeps their planes. */
#ifndef FRAGMENT_VARYINGS_H
#define FRAGMENT_VARYINGS_H

#include "fragment/values.h"

/* What a fragment shader may read beside the vertices' values. */
enum { VALUE_OF_PRIMITIVE = VALUE_COUNT };

/* Some components of one value. Component c has the plane at row + c * PLANE_ROWS. */
typedef struct {
    uint8_t value, components; /* a bit for each */
    uint8_t interpolation;     /* perspective, linear or flat */
    uint8_t unit_bit;          /* a fixed unit's: its q is left out where it is 1 throughout */
    uint16_t row;
    bool is_in_bytes; /* a colour, which the fixed pipeline scales to 255 */
    bool is_sprite;   /* replaced by the position in a point sprite */
} Varying;

/* The fixed pipeline's list begins with its colour, at ROW_COLOR. */
typedef struct {
    int count;
    uint16_t row_count; /* of a packet, without the rows of its shape */
    uint16_t fog_row, secondary_row, texcoord_rows[MAX_TEXTURE_UNITS];
    Varying items[FRAGMENT_INPUT_SLOTS];
} Varyings;

#endif
