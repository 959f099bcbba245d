/* The sweep's input and output. */
#include "planar.h"

#include <math.h>

bool winding_is_inside(GLenum winding_rule, int winding)
{
    switch (winding_rule) {
    case GLU_TESS_WINDING_ODD: return winding & 1;
    case GLU_TESS_WINDING_NONZERO: return winding != 0;
    case GLU_TESS_WINDING_POSITIVE: return winding > 0;
    case GLU_TESS_WINDING_NEGATIVE: return winding < 0;
    default: return abs(winding) >= 2;
    }
}

int drawing_grid_exponent(const Drawing *drawing)
{
    double largest = 0;
    for (int i = 0; i < drawing->positions.count; i++) {
        Position position = drawing->positions.at[i];
        largest = fabs(position.x) > largest ? fabs(position.x) : largest;
        largest = fabs(position.y) > largest ? fabs(position.y) : largest;
    }
    int exponent;
    frexp(largest, &exponent);
    return GRID_BITS - exponent;
}

Point point_on_grid(Position position, int grid_exponent)
{
    return (Point){.x = round(ldexp(position.x, grid_exponent)),
                   .y = round(ldexp(position.y, grid_exponent))};
}

bool drawing_close_loop(Drawing *drawing, int first, int end)
{
    for (int i = first; i < end; i++)
        if (!ARRAY_PUSH(drawing->edges, {i, i + 1 < end ? i + 1 : first, 1}))
            return false;
    return true;
}

void drawing_release(Drawing *drawing)
{
    free(drawing->positions.at);
    free(drawing->edges.at);
    *drawing = (Drawing){0};
}

int mesh_take_border(Mesh *mesh, int *at)
{
    Border *border = &mesh->borders.at[*at];
    if (border->next == NONE)
        return NONE;
    *at = border->next;
    border->next = NONE;
    return border->from;
}

void mesh_release(Mesh *mesh)
{
    free(mesh->vertices.at);
    free(mesh->vertex_of);
    free(mesh->triangles.at);
    free(mesh->borders.at);
    *mesh = (Mesh){0};
}
