/* One instruction set's table of kernels. */
#include "geometry/stage.h"
#include "raster/tile.h"
#include "work/kernels.h"

typedef union {
    GeometryStage geometry;
    Tile tile;
} Workspace;

extern const Kernels kernels KERNEL(kernels);

const Kernels kernels = {KERNEL_SET,  sizeof(Workspace), index_span, process_commands,
                         report_draw, capture_draw,      draw_tile};
