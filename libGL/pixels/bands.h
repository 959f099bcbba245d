/* Sharing a large operation on pixels among the worker threads, a band of rows at a time. */
#ifndef PIXELS_BANDS_H
#define PIXELS_BANDS_H

#include <stddef.h>

/* Deals with the rows from `first` up to `end`. */
typedef void BandWork(const void *job, int first, int end);

/* Returns when all rows are done. Bands start at multiples of `alignment`. `row_cost` is about the
 * bytes that could be copied in the time of one row; cheap work stays on the caller's thread. */
void bands_run(BandWork *work, const void *job, int rows, int alignment, size_t row_cost);

#endif
