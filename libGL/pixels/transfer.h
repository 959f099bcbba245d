/* The pixel transfer operations of section 3.6.5, the imaging subset's among them. */
#ifndef PIXELS_TRANSFER_H
#define PIXELS_TRANSFER_H

#include "pixels/block.h"
#include "support/matrix.h"

/* The operations in force for one command. Zeroed, it does nothing. */
typedef struct {
    TransferState *state;
    const Matrix *color_matrix;
    unsigned color_stages; /* those that would change a colour */
    int filter;            /* if convolution is among them */
} Transfer;

/* `dimensions` chooses the convolution filter; there is none for 3. */
Transfer transfer_in_force(TransferState *state, const Matrix *color_matrix, int dimensions);

/* Whether values of this kind come through as they are. */
bool transfer_is_identity(const Transfer *transfer, PixelKind kind);

/* The size that an image has afterwards: convolution can reduce it. */
Extent transfer_result_size(const Transfer *transfer, PixelKind result, Extent size);

/* At most SPAN values of the result. Colours may come from indices. Nothing is counted into the
 * statistics, so any part may be asked for, any number of times. */
void transfer_colors(const Transfer *transfer, const PixelBlock *source, int x, int y, int count,
                     Vec4 *colors);
void transfer_depths(const Transfer *transfer, const PixelBlock *source, int x, int y, int count,
                     double *depths);
void transfer_indices(const Transfer *transfer, const PixelBlock *source, int x, int y, int count,
                      uint32_t *indices);

#endif
