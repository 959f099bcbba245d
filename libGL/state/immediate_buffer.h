/* Where glVertex writes. */
#ifndef STATE_IMMEDIATE_BUFFER_H
#define STATE_IMMEDIATE_BUFFER_H

#include "geometry/vertex.h"

typedef struct {
    Vec4 *next;  /* the next vertex goes here... */
    Vec4 *limit; /* ...if that is below this. NULL outside glBegin and glEnd. */
    int attrib_count;
    uint8_t attribs[ATTRIB_COUNT]; /* of each Vec4; up to ATTRIB_TEXCOORD0 that is its number */
} ImmediateBuffer;

#endif
