/* What set-up knows of GL's state. Once a draw refers to it, it is constant. */
#ifndef RASTER_STATE_H
#define RASTER_STATE_H

#include "support/base.h"

typedef struct {
    Rect scissor, viewport; /* both within the target; the second within the first */
    bool is_two_sided, is_multisampled, has_float_depth;

    bool smooths_polygons, offsets_filled;
    float offset_factor, offset_units;

    float line_width;
    bool smooths_lines, stipples_lines;

    float point_size, point_min, point_max, point_fade_threshold;
    bool smooths_points, has_vertex_sizes, has_sprites, sprite_t_rises;
} RasterState;

#endif
