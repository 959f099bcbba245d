#include "regions.h"

static int add_corner(Filler *filler, int polygon, int vertex, bool on_top)
{
    if (ARRAY_PUSH(filler->corners, {vertex, polygon, on_top}))
        return filler->corners.count - 1;
    filler->out_of_memory = true;
    return polygon;
}

/* The corners are a chain from right to left, and a vertex further left. */
static Triangle triangle_of(const Filler *filler, int right, int middle, int left_vertex)
{
    const Corner *corners = filler->corners.at;
    int a = corners[right].vertex, b = corners[middle].vertex;
    return corners[middle].on_top ? (Triangle){{a, b, left_vertex}}
                                  : (Triangle){{b, a, left_vertex}};
}

static bool is_anticlockwise(const Mesh *mesh, Triangle triangle)
{
    const PlanarVertex *vertices = mesh->vertices.at;
    return orientation(&vertices[triangle.corner[0]].point, &vertices[triangle.corner[1]].point,
                       &vertices[triangle.corner[2]].point) > 0;
}

/* The textbook walk over a monotone polygon, from right to left. The stack holds the corners that
 * have been passed and still lack triangles: a reflex run of one chain. */
static void triangulate(Filler *filler, int polygon, int last_vertex)
{
    int last = add_corner(filler, polygon, last_vertex, false);
    filler->stack.count = 0;
    for (int next = last; next != NONE && !filler->out_of_memory;
         next = filler->corners.at[next].previous) {
        Corner corner = filler->corners.at[next];
        int *stack = filler->stack.at, depth = filler->stack.count;
        if (depth >= 2) {
            int top = stack[depth - 1];
            bool across =
                corner.previous == NONE || corner.on_top != filler->corners.at[top].on_top;
            for (; depth >= 2; depth--) {
                Triangle triangle =
                    triangle_of(filler, stack[depth - 2], stack[depth - 1], corner.vertex);
                if (!across && !is_anticlockwise(filler->mesh, triangle))
                    break;
                filler->out_of_memory |= !ARRAY_PUSH(filler->mesh->triangles, triangle);
            }
            if (across)
                stack[0] = top;
            filler->stack.count = depth;
        }
        filler->out_of_memory |= !ARRAY_PUSH(filler->stack, next);
    }
}

Region region_open(Filler *filler, int vertex)
{
    return (Region){add_corner(filler, NONE, vertex, false), NONE};
}

Region region_extend(Filler *filler, Region region, int vertex, bool on_top)
{
    if (region.polygon == NONE)
        return region;
    if (region.upper_polygon != NONE) {
        triangulate(filler, on_top ? region.upper_polygon : region.polygon, vertex);
        region.polygon = on_top ? region.polygon : region.upper_polygon;
    }
    return (Region){add_corner(filler, region.polygon, vertex, on_top), NONE};
}

/* The vertex is joined to the region's latest corner, which it is sure to see. */
void region_split(Filler *filler, Region region, int vertex, Region *lower, Region *upper)
{
    *lower = *upper = (Region){region.polygon, NONE};
    if (region.polygon == NONE)
        return;
    Corner latest = filler->corners.at[region.polygon];
    if (region.upper_polygon != NONE)
        upper->polygon = region.upper_polygon;
    else
        *(latest.on_top ? upper : lower) = region_open(filler, latest.vertex);
    *lower = region_extend(filler, *lower, vertex, true);
    *upper = region_extend(filler, *upper, vertex, false);
}

void region_close(Filler *filler, Region region, int vertex)
{
    if (region.polygon != NONE)
        triangulate(filler, region.polygon, vertex);
    if (region.upper_polygon != NONE)
        triangulate(filler, region.upper_polygon, vertex);
}

Region region_merge(Region lower, Region upper)
{
    return (Region){lower.polygon, upper.polygon};
}
