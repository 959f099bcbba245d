/* Points and directions. The flat samples use the same type, with z = 0. */
#ifndef VECTOR_H
#define VECTOR_H

#include <math.h>

#define PI 3.14159265358979323846

typedef struct {
    double x, y, z;
} Vec;

static inline Vec vec(double x, double y, double z)
{
    return (Vec){x, y, z};
}

static inline Vec add(Vec a, Vec b)
{
    return vec(a.x + b.x, a.y + b.y, a.z + b.z);
}

static inline Vec subtract(Vec a, Vec b)
{
    return vec(a.x - b.x, a.y - b.y, a.z - b.z);
}

static inline Vec times(Vec a, double factor)
{
    return vec(a.x * factor, a.y * factor, a.z * factor);
}

/* The point a fraction t of the way from a to b. */
static inline Vec mix(Vec a, Vec b, double t)
{
    return add(a, times(subtract(b, a), t));
}

static inline double dot(Vec a, Vec b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vec cross(Vec a, Vec b)
{
    return vec(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline double length(Vec a)
{
    return sqrt(dot(a, a));
}

static inline Vec unit(Vec a)
{
    return length(a) > 0 ? times(a, 1 / length(a)) : a;
}

/* Twice the area of the flat triangle abc: positive if it turns left, negative if right. */
static inline double turn(Vec a, Vec b, Vec c)
{
    return cross(subtract(b, a), subtract(c, a)).z;
}

static inline double radians(double angle)
{
    return angle * PI / 180;
}

static inline double degrees(double angle)
{
    return angle * 180 / PI;
}

static inline Vec polar(double radius, double angle_in_degrees)
{
    return times(vec(cos(radians(angle_in_degrees)), sin(radians(angle_in_degrees)), 0), radius);
}

static inline double clamp(double value, double low, double high)
{
    return fmin(fmax(value, low), high);
}

/* Applies a matrix stored as OpenGL stores it, column by column, and divides by w. */
static inline Vec transform(const double m[16], Vec p)
{
    double row[4];
    for (int i = 0; i < 4; i++)
        row[i] = m[i] * p.x + m[4 + i] * p.y + m[8 + i] * p.z + m[12 + i];
    return times(vec(row[0], row[1], row[2]), 1 / row[3]);
}

#endif
