/* The parts of a picture that have to be sent to its window. */
#ifndef WINSYS_CHANGES_H
#define WINSYS_CHANGES_H

#include "image/image.h"

enum { MOST_CHANGED_PARTS = 32 };

/* Zeroed, it is empty. */
typedef struct {
    Rect bounds;
    int count;
    Rect parts[MOST_CHANGED_PARTS];
} Changes;

void changes_add(Changes *changes, Rect area);

/* The tiles that may look different, now that the two have been swapped. */
void changes_add_swap(Changes *changes, const Image *front, const Image *back);

#endif
