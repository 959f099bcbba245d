/* Sines and cosines built from + - * / alone. The C library's differ between versions and CPUs
 * in their last bit, which is enough to move a pixel. These are within a few ulps of a double. */
#ifndef EXACT_MATH_H
#define EXACT_MATH_H

#include <math.h>

#define EXACT_PI 3.14159265358979323846

/* Whole quarter turns are taken out before anything is rounded, so 90 degrees gives 1 and 0. */
static inline void exact_sincos_turns(double turns, double *sine, double *cosine)
{
    if (!isfinite(turns)) {
        *sine = *cosine = NAN;
        return;
    }
    double quarters = fabs(turns) < 0x1p52 ? 4 * (turns - (double)(long long)turns) : 0;
    int quadrant = (int)(quarters + 4.5) - 4;
    double x = (quarters - quadrant) * (EXACT_PI / 2), xx = x * x;
    static const double sine_terms[] = {1. / 210, 1. / 156, 1. / 110, 1. / 72,
                                        1. / 42,  1. / 20,  1. / 6};
    static const double cosine_terms[] = {1. / 182, 1. / 132, 1. / 90, 1. / 56,
                                          1. / 30,  1. / 12,  1. / 2};
    double s = 1, c = 1;
    for (int i = 0; i < 7; i++) {
        s = 1 - xx * sine_terms[i] * s;
        c = 1 - xx * cosine_terms[i] * c;
    }
    s *= x;
    *sine = quadrant & 1 ? c : s;
    *cosine = quadrant & 1 ? 0 - s : c;
    if (quadrant & 2) {
        *sine = 0 - *sine;
        *cosine = 0 - *cosine;
    }
}

static inline void exact_sincos_degrees(double degrees, double *sine, double *cosine)
{
    exact_sincos_turns(degrees / 360, sine, cosine);
}

#endif
