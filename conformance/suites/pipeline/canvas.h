/* A surface in memory that is several tiles wide and high. */
#ifndef CANVAS_H
#define CANVAS_H

#include "suite.h"

#include <GL/gl.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

/* Powers of two, so that window coordinates go through the projection exactly. */
enum { WIDTH = 512, HEIGHT = 128 };

typedef struct {
    GLubyte at[HEIGHT][WIDTH][4];
} Pixels;

/* Object coordinates start as the window's. */
void open_canvas(int samples);

/* From here on, each fragment adds 1 to its pixel's red. */
void count_fragments(void);

/* Reads the colour buffer, and clears it and the depth buffer. */
void take_pixels(Pixels *pixels);

void expect_same_pixels(const Pixels *expected, const Pixels *actual, const char *what);

#endif
