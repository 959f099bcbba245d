/* Images in the program's memory, in any format, type and pixel-store mode. */
#ifndef GLU_IMAGE_H
#define GLU_IMAGE_H

#include <GL/glu.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    GLenum name;
    int size;     /* bytes in an element; 0 for GL_BITMAP */
    double one;   /* the stored value of full intensity */
    int fields;   /* components packed into an element, or 0 */
    int bits[4];  /* their widths, first component first */
    bool low_end; /* the first component is in the lowest bits */
} PixelType;

typedef struct {
    int alignment, row_length, skip_rows, skip_pixels, swap_bytes, lsb_first;
    int image_height, skip_images;
} PixelStore;

typedef struct {
    const PixelType *type;
    int components;
    bool indexed; /* values are indices, which are not scaled between types */
    int size[3];
    unsigned char *pixels; /* the first one, after any skipping */
    size_t row_bytes, layer_bytes;
    int first_bit;
    bool swap_bytes, lsb_first;
} Image;

/* Rows with no gaps between them, in the machine's byte order. */
extern const PixelStore tight_store;

PixelStore pixel_store_unpacking(int dimensions);
PixelStore pixel_store_packing(void);
void pixel_store_set_unpacking(const PixelStore *store, int dimensions);

/* Sets the type and components. Returns 0, or the GLU error for a bad format or type. */
GLint image_set_format(Image *image, GLenum format, GLenum type);

/* Lays an image whose format is set over the program's memory. */
void image_place(Image *image, const int size[3], const PixelStore *store, const void *data);

/* Gives it tight memory of its own instead, to be released with free(image->pixels). */
bool image_allocate(Image *image, const int size[3]);

/* Adds `weight` times each component of a row to `sums`. Full intensity counts as 1. */
void image_add_row(const Image *image, int y, int z, double weight, double *sums);
void image_write_row(const Image *image, int y, int z, const double *values);

/* Reducing averages the pixels that each new pixel covers. Enlarging can go either way. */
typedef enum { ENLARGE_BY_AREA, ENLARGE_LINEARLY } Enlarging;

/* False when memory runs out. */
bool image_resample(const Image *from, const Image *to, Enlarging enlarging);

#endif
