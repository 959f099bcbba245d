/* The binding points of buffer objects. */
#ifndef STATE_BUFFER_POINTS_H
#define STATE_BUFFER_POINTS_H

#include "state/context.h"
#include "state/values.h"

enum { BUFFER_POINT_COUNT = 9, UNIFORM_OFFSET_ALIGNMENT = 16 };

typedef struct {
    uint16_t target, pname; /* the second is for glGet */
} BufferPoint;

extern const BufferPoint buffer_points[BUFFER_POINT_COUNT];

/* NULL for an unknown target. */
Buffer **buffer_binding(Context *ctx, GLenum target);

Values buffer_binding_value(Context *ctx, GLenum pname);

#endif
