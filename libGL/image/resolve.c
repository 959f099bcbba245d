/* The mean of each pixel's samples. */
#include "image/image.h"

#include <string.h>

void image_average_samples(const Image *image, int x, int y, int count, uint32_t *out)
{
    average_samples(image_row(image, 0, y) + x, image->layer_stride, count, out);
}

void average_samples(const uint32_t *first, ptrdiff_t sample_stride, int count, uint32_t *out)
{
    typedef uint32_t Pixels __attribute__((vector_size(16)));
    for (int i = 0; i < count; i += 4) {
        /* The last group is read pixel by pixel, since it may start anywhere in the row. */
        size_t size = count - i >= 4 ? sizeof(Pixels) : (count - i) * sizeof *out;
        Pixels even = (Pixels){0} + 0x00020002, odd = even;
#pragma GCC unroll 4
        for (int sample = 0; sample < SAMPLE_COUNT; sample++) {
            Pixels pixels = {0};
            if (LIKELY(size == sizeof pixels))
                memcpy(&pixels, first + sample * sample_stride + i, sizeof pixels);
            else
                memcpy(&pixels, first + sample * sample_stride + i, size);
            even += pixels & 0x00ff00ff;
            odd += pixels >> 8 & 0x00ff00ff;
        }
        Pixels mean = (even >> 2 & 0x00ff00ff) | (odd << 6 & 0xff00ff00);
        if (LIKELY(size == sizeof mean))
            memcpy(out + i, &mean, sizeof mean);
        else
            memcpy(out + i, &mean, size);
    }
}
