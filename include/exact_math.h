/* Elementary functions built from + - * / alone. The C library's differ between versions and CPUs
 * in their last bit, which is enough to move a pixel. These are within a few ulps of a double. */
#ifndef EXACT_MATH_H
#define EXACT_MATH_H

#include <math.h>

#define EXACT_PI 3.14159265358979323846
#define EXACT_LN2 0.69314718055994530942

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

static inline double exact_log2(double x)
{
    if (!(x > 0) || isinf(x))
        return x == 0 ? -INFINITY : x > 0 ? x : NAN;
    int exponent;
    double mantissa = frexp(x, &exponent);
    if (mantissa < 0.70710678118654752) {
        mantissa *= 2;
        exponent--;
    }
    double t = (mantissa - 1) / (mantissa + 1), sum = 0;
    for (int n = 21; n > 0; n -= 2)
        sum = sum * t * t + 1.0 / n;
    return exponent + 2 * t * sum / EXACT_LN2;
}

static inline double exact_exp2(double x)
{
    if (!(fabs(x) < 1100))
        return x < 0 ? 0 : x > 0 ? INFINITY : x;
    int whole = (int)(x + 1100.5) - 1100;
    double t = (x - whole) * EXACT_LN2, sum = 1;
    for (int n = 14; n > 0; n--)
        sum = 1 + sum * t / n;
    return ldexp(sum, whole);
}

/* For a base of zero or more. */
static inline double exact_pow(double base, double exponent)
{
    return exponent == 0 ? 1 : exact_exp2(exponent * exact_log2(base));
}

#endif
