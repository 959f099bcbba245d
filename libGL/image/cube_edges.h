/* How the faces of a cube map meet. */
#ifndef IMAGE_CUBE_EDGES_H
#define IMAGE_CUBE_EDGES_H

#include "support/base.h"

typedef struct {
    int face, x, y;
} CubeTexel;

/* The texel of another face that lies just past one edge of this one, by table 3.19. */
static inline CubeTexel across_cube_edge(CubeTexel texel, int size)
{
    enum { LEFT, RIGHT, BOTTOM, TOP };
    static const struct {
        uint8_t face, edge;
        bool is_reversed;
    } neighbours[6][4] = {
        {{4, RIGHT, false}, {5, LEFT, false}, {2, RIGHT, true}, {3, RIGHT, false}},
        {{5, RIGHT, false}, {4, LEFT, false}, {2, LEFT, false}, {3, LEFT, true}},
        {{1, BOTTOM, false}, {0, BOTTOM, true}, {5, BOTTOM, true}, {4, BOTTOM, false}},
        {{1, TOP, true}, {0, TOP, false}, {4, TOP, false}, {5, TOP, true}},
        {{1, RIGHT, false}, {0, LEFT, false}, {2, TOP, false}, {3, BOTTOM, false}},
        {{0, RIGHT, false}, {1, LEFT, false}, {2, BOTTOM, true}, {3, TOP, true}},
    };
    int edge = texel.x < 0 ? LEFT : texel.x >= size ? RIGHT : texel.y < 0 ? BOTTOM : TOP;
    __auto_type next = neighbours[texel.face][edge];
    int along = clamp_int(edge <= RIGHT ? texel.y : texel.x, 0, size - 1);
    int across = next.edge == RIGHT || next.edge == TOP ? size - 1 : 0;
    if (next.is_reversed)
        along = size - 1 - along;
    return next.edge <= RIGHT ? (CubeTexel){next.face, across, along}
                              : (CubeTexel){next.face, along, across};
}

#endif
