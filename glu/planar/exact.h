/* Geometric questions with exact answers, so that the sweep can never contradict itself.
 * Given points lie on an integer grid. A crossing is the rational point where two lines through
 * given points meet. Floating point answers when its error bound allows, wide integers otherwise.
 */
#ifndef GLU_EXACT_H
#define GLU_EXACT_H

#include <stdbool.h>

enum { GRID_BITS = 52 }; /* so that differences of coordinates are exact in a double */

typedef struct Point Point;

typedef struct {
    const Point *from, *to;
} Line;

struct Point {
    double x, y;   /* whole numbers up to 2^GRID_BITS; for a crossing, within a few units */
    Line lines[2]; /* the lines of a crossing; null for a given point */
};

static inline bool is_crossing(const Point *point)
{
    return point->lines[0].from;
}

/* The lines must meet within the grid. */
Point crossing_of(Line a, Line b);

/* By x, then by y: negative, zero or positive, as for qsort. */
int compare_points(const Point *a, const Point *b);

/* 1 if a, b, c turn anticlockwise, -1 if clockwise, 0 if they lie on a line. */
int orientation(const Point *a, const Point *b, const Point *c);

/* The same for the turn from one line's direction to the other's. */
int turn_between(Line a, Line b);

#endif
