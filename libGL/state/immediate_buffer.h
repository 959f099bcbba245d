/* Where glVertex writes. */
#ifndef STATE_IMMEDIATE_BUFFER_H
#define STATE_IMMEDIATE_BUFFER_H

#include "support/base.h"

typedef struct {
    Vec4 *next;  /* the next vertex goes here... */
    Vec4 *limit; /* ...if that is below this. NULL outside glBegin and glEnd. */
    int attrib_count;
} ImmediateBuffer;

#endif
