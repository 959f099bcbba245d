/* Sections 3.8.10 to 3.8.17 of OpenGL 3.3, one sample at a time and in doubles. */
#ifndef MODEL_H
#define MODEL_H

#include "probe.h"

enum { MODEL_LEVELS = 7, MODEL_TEXELS = 64 * 64 * 6 };

typedef struct {
    GLenum target;
    int axis_count; /* that are filtered */
    int sizes[3];   /* the third counts slices, faces or layers */
    int level_count;
    bool is_srgb, is_seamless, compares;
    GLenum min_filter, mag_filter, wrap[3], comparison;
    float border[4], lod_bias, min_lod, max_lod;
    float texels[MODEL_LEVELS][MODEL_TEXELS][4];
} Model;

typedef struct {
    double coords[3]; /* on the face, for a cube map */
    int layer, offset[3];
    double lod, reference;
} Question;

int model_size(const Model *model, int level, int axis);

/* Table 3.19; returns the face. */
int model_project(const double direction[3], int face_or_any, double *s, double *t);

/* False if the answer hangs on rounding: the sample is all but on a boundary. */
bool model_sample(const Model *model, const Question *question, double color[4]);

#endif
