/* The control points of evaluators. */
#ifndef API_MAPS_H
#define API_MAPS_H

#include "state/context.h"

#define MAP_OF(name) (GL_MAP1_##name - GL_MAP1_COLOR_4)

/* Never NULL. Components that the map lacks are those of (0, 0, 0, 1). */
const Vec4 *map_points(const EvalMap *map, int kind);

#endif
