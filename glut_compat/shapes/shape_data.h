/* The measurements of the shapes that no formula gives. */
#ifndef SHAPE_DATA_H
#define SHAPE_DATA_H

#include <stdint.h>

typedef struct {
    int face_count, corners_per_face;
    const float (*vertices)[3];
    const float (*normals)[3]; /* one a face; as in freeglut, not all have unit length */
    const uint8_t *corners;    /* each face's vertices, anticlockwise */
} Polyhedron;

/* Bicubic patches, with z up. Only one of each set of symmetric patches is listed. */
typedef struct {
    int count;
    const float (*points)[3];
    const uint8_t (*controls)[16];
} BezierPatches;

extern const Polyhedron polyhedron_cube, polyhedron_dodecahedron, polyhedron_icosahedron,
    polyhedron_octahedron, polyhedron_rhombic_dodecahedron, polyhedron_tetrahedron;
extern const BezierPatches patches_teapot, patches_teacup, patches_teaspoon;

#endif
