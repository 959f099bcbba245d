/* Compares two pictures of one size. */
#ifndef COMPARE_H
#define COMPARE_H

#include "common/image.h"

/* All zero asks for equal pictures. */
typedef struct {
    long channel;    /* two colours match when no channel is further apart than this */
    double pixels;   /* how many pixels may differ */
    bool in_percent; /* `pixels` is a share of the picture */
    bool shift;      /* a pixel may match any of its eight neighbours */
} Tolerance;

typedef struct {
    long differing; /* pixels beyond the channel and shift tolerances */
    long total;
    int largest;          /* the largest channel difference anywhere; 0 for equal pictures */
    int first_x, first_y; /* from the top left */
    int height;
    bool passed;
} Comparison;

/* "12" or "0.5%". */
bool parse_pixel_allowance(const char *text, Tolerance *tolerance);

/* Alpha counts only when both pictures have it. */
Comparison compare_images(const Image *expected, const Image *actual, const Tolerance *tolerance);

/* The expected picture, paled, with red where the two differ and amber where they differ within
 * the tolerance. Where sizes differ, whatever only one of them covers is red. */
bool write_difference(const char *path, const Image *expected, const Image *actual,
                      const Tolerance *tolerance, Problem *problem);

/* Rows count from the top in a picture file, and from the bottom in GL and the inspector. */
typedef enum { FROM_TOP_LEFT, FROM_BOTTOM_LEFT } Origin;

char *describe_comparison(const Comparison *comparison, Origin origin);

#endif
