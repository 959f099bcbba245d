/* Changes the size of an image with a box filter, one axis after another. */
#include "image.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int source;
    double weight;
} Tap;

/* New pixel i is the weighted sum of taps[first[i]] up to, but without, taps[first[i + 1]]. */
typedef struct {
    size_t *first;
    Tap *taps;
} Filter;

/* Lengths are counted in 1 / (2 * to) of an old pixel, which makes every bound a whole number.
 * A box that overhangs the image takes from the opposite edge, as a repeating texture would. */
static bool filter_create(Filter *filter, int from, int to, Enlarging enlarging)
{
    filter->first = malloc(((size_t)to + 1) * sizeof *filter->first);
    filter->taps = malloc(((size_t)from + 2 * (size_t)to) * sizeof *filter->taps);
    if (!filter->first || !filter->taps)
        return false;
    int64_t pixel = 2 * (int64_t)to;
    int64_t radius = enlarging == ENLARGE_LINEARLY && to > from ? to : from;
    size_t count = 0;
    for (int i = 0; i < to; i++) {
        filter->first[i] = count;
        int64_t low = (2 * (int64_t)i + 1) * from - radius, high = low + 2 * radius;
        for (int64_t source = low < 0 ? -1 : low / pixel; low < high; source++) {
            int64_t end = (source + 1) * pixel < high ? (source + 1) * pixel : high;
            filter->taps[count++] = (Tap){(source + from) % from, (end - low) / (2.0 * radius)};
            low = end;
        }
    }
    filter->first[to] = count;
    return true;
}

static inline void filter_row(const Filter *filter, const double *from, double *to, int width,
                              int components)
{
    for (int x = 0; x < width; x++, to += components) {
        double sum[4] = {0};
        for (size_t i = filter->first[x]; i < filter->first[x + 1]; i++) {
            const Tap *tap = &filter->taps[i];
#pragma GCC unroll 4
            for (int c = 0; c < components; c++)
                sum[c] += tap->weight * from[(size_t)tap->source * components + c];
        }
        memcpy(to, sum, components * sizeof *sum);
    }
}

static void resample_row(const Image *from, const Image *to, const Filter filters[3], int y, int z,
                         double *sums, double *row)
{
    memset(sums, 0, sizeof *sums * from->size[0] * from->components);
    for (size_t k = filters[2].first[z]; k < filters[2].first[z + 1]; k++) {
        for (size_t j = filters[1].first[y]; j < filters[1].first[y + 1]; j++) {
            Tap layer = filters[2].taps[k], line = filters[1].taps[j];
            image_add_row(from, line.source, layer.source, line.weight * layer.weight, sums);
        }
    }
    switch (to->components) {
    case 1: filter_row(filters, sums, row, to->size[0], 1); break;
    case 2: filter_row(filters, sums, row, to->size[0], 2); break;
    case 3: filter_row(filters, sums, row, to->size[0], 3); break;
    default: filter_row(filters, sums, row, to->size[0], 4); break;
    }
    image_write_row(to, y, z, row);
}

/* The four bytes of a word, each with room above it to be added up. */
static inline uint64_t spread_bytes(const unsigned char *pixel, int components)
{
    uint32_t word = 0;
#pragma GCC unroll 4
    for (int c = 0; c < components; c++)
        word |= (uint32_t)pixel[c] << 8 * c;
    return (word | (uint64_t)word << 24) & 0x00ff00ff00ff00ff;
}

static inline void halve_bytes(const Image *from, const Image *to, int components)
{
    for (int y = 0, width = to->size[0]; y < to->size[1]; y++) {
        const unsigned char *low = from->pixels + 2 * y * from->row_bytes;
        const unsigned char *high = low + from->row_bytes;
        unsigned char *out = to->pixels + y * to->row_bytes;
        for (int x = 0; x < width; x++, low += 2 * components, high += 2 * components) {
            uint64_t sum =
                spread_bytes(low, components) + spread_bytes(low + components, components) +
                spread_bytes(high, components) + spread_bytes(high + components, components);
            sum = (sum + 0x0002000200020002) >> 2 & 0x00ff00ff00ff00ff;
            uint32_t word = sum | sum >> 24;
#pragma GCC unroll 4
            for (int c = 0; c < components; c++)
                *out++ = word >> 8 * c;
        }
    }
}

/* The usual step between mipmap levels. It gives the same bytes as the general filter. */
static bool try_halving_bytes(const Image *from, const Image *to)
{
    if (from->type->name != GL_UNSIGNED_BYTE || to->type != from->type || from->size[2] != 1 ||
        from->size[0] != 2LL * to->size[0] || from->size[1] != 2LL * to->size[1])
        return false;
    switch (to->components) {
    case 1: halve_bytes(from, to, 1); break;
    case 2: halve_bytes(from, to, 2); break;
    case 3: halve_bytes(from, to, 3); break;
    default: halve_bytes(from, to, 4); break;
    }
    return true;
}

bool image_resample(const Image *from, const Image *to, Enlarging enlarging)
{
    if (try_halving_bytes(from, to))
        return true;
    Filter filters[3] = {0};
    double *sums = malloc(sizeof *sums * from->size[0] * from->components);
    double *row = malloc(sizeof *row * to->size[0] * to->components);
    bool ready = sums && row;
    for (int axis = 0; axis < 3 && ready; axis++)
        ready = filter_create(&filters[axis], from->size[axis], to->size[axis], enlarging);
    for (int z = 0; z < to->size[2] && ready; z++)
        for (int y = 0; y < to->size[1]; y++)
            resample_row(from, to, filters, y, z, sums, row);
    for (int axis = 0; axis < 3; axis++) {
        free(filters[axis].first);
        free(filters[axis].taps);
    }
    free(sums);
    free(row);
    return ready;
}

GLint gluScaleImage(GLenum format, GLsizei wIn, GLsizei hIn, GLenum typeIn, const void *dataIn,
                    GLsizei wOut, GLsizei hOut, GLenum typeOut, GLvoid *dataOut)
{
    if (wIn == 0 || hIn == 0 || wOut == 0 || hOut == 0)
        return 0;
    if (wIn < 0 || hIn < 0 || wOut < 0 || hOut < 0 || !dataIn || !dataOut)
        return GLU_INVALID_VALUE;
    Image from, to, copy;
    GLint error = image_set_format(&from, format, typeIn);
    if (!error)
        error = image_set_format(&to, format, typeOut);
    if (error)
        return error;
    PixelStore unpacking = pixel_store_unpacking(2), packing = pixel_store_packing();
    image_place(&from, (int[]){wIn, hIn, 1}, &unpacking, dataIn);
    image_place(&to, (int[]){wOut, hOut, 1}, &packing, dataOut);
    if (dataIn != dataOut)
        return image_resample(&from, &to, ENLARGE_LINEARLY) ? 0 : GLU_OUT_OF_MEMORY;

    /* Some programs scale an image in place. */
    copy = from;
    bool done = image_allocate(&copy, from.size) && image_resample(&from, &copy, ENLARGE_BY_AREA) &&
                image_resample(&copy, &to, ENLARGE_LINEARLY);
    free(copy.pixels);
    return done ? 0 : GLU_OUT_OF_MEMORY;
}
