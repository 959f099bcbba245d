/* A GL that only records what GLU asks of it. Its glBegin, glNormal3fv, glVertex3fv and glEnd also
 * serve as callbacks. */
#ifndef RECORDER_H
#define RECORDER_H

#include "suite.h"

#include <GL/glu.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

enum { MAX_RECORDED = 1 << 19, MAX_TEXTURE_SIZE = 64 };

typedef struct {
    double at[3], normal[3], texture[2];
    bool edge_flag;
} Recorded;

typedef struct {
    int size[3], alignment;
    unsigned char bytes[64]; /* the first few, if `texel_bytes` is set */
} Level;

typedef struct {
    Recorded current, vertices[MAX_RECORDED];
    int vertex_count, primitive_count;
    int triangles[MAX_RECORDED][3], triangle_count;
    int lines[MAX_RECORDED][2], line_count;
    double matrix[16];
    int attribute_depth;
    Level levels[16];
    int texel_bytes;
    GLenum errors[8];
    int error_count;
    char warning_id[64], warning[1024];
} Recording;

extern Recording recording;

/* Makes the nth allocation from now fail, counting from 1. Check allocates too, so ask whether
 * it happened, which also calls it off, before asserting anything. */
void fail_allocation(int nth);
bool allocation_has_failed(void);

void start_recording(void);
void record_error(GLenum error);

/* Twice the area, along the normal. */
void triangle_normal(int triangle, double normal[3]);
double dot(const double a[3], const double b[3]);
double recorded_area(void);
double recorded_length(void);

/* Checks the errors since the last call. */
#define EXPECT_ERRORS(...) expect_errors((const GLenum[]){__VA_ARGS__, 0})
void expect_errors(const GLenum *expected);

#endif
