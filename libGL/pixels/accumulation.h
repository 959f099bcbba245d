/* The arithmetic of the accumulation buffer (section 4.2.4), a row at a time. A row of the buffer
 * is four runs of floats, one for each byte of a colour word, so that four pixels need no shuffle.
 */
#ifndef PIXELS_ACCUMULATION_H
#define PIXELS_ACCUMULATION_H

#include "support/base.h"

/* `count` pixels, whose channels are `pitch` floats apart. */
typedef struct {
    float *first;
    int pitch, count;
} AccumSpan;

static inline AccumSpan accum_span(float *buffer, int width, int y, int left, int right)
{
    return (AccumSpan){buffer + (size_t)y * 4 * width + left, width, right - left};
}

void accum_fill(AccumSpan span, Vec4 color);
void accum_scale_and_bias(AccumSpan span, float scale, float bias);

/* Stores or adds `factor` times the colours, with the bits of `set` set in them. */
void accum_gather(AccumSpan span, const uint32_t *colors, uint32_t set, float factor, bool adds);

void accum_return(AccumSpan span, float factor, uint32_t *colors);

#endif
