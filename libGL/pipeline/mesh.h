/* What a mesh is made of. pipeline.h has its functions. */
#ifndef PIPELINE_MESH_H
#define PIPELINE_MESH_H

#include "geometry/draw.h"
#include "pipeline/pipeline.h"

/* One draw's worth. It is one allocation: the vertices, then the runs, then the indices. */
typedef struct Part {
    struct Part *next;
    Vec4 low, high;
    bool has_bounds;
    int primitive_count, run_count;
    uint32_t vertex_count;
    Run *runs;
    uint16_t *indices; /* NULL if too few vertices repeat */
    Vec4 vertices[];
} Part;

struct Mesh {
    atomic_int references;
    AttribSet attribs;
    int attrib_count;
    size_t size;
    Part *parts;
};

#endif
