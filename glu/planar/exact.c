#include "exact.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#ifdef __SIZEOF_INT128__
typedef uint64_t Limb;
__extension__ typedef unsigned __int128 LimbPair;
#else
typedef uint32_t Limb;
typedef uint64_t LimbPair;
#endif

/* A crossing's numerators take 161 bits and its denominator 108. The largest value formed, the
 * orientation of three crossings, takes 2 * 161 + 108 + 3. */
enum { LIMB_BITS = 8 * sizeof(Limb), LIMBS = 448 / LIMB_BITS };

/* How far a crossing's x and y can be from the truth, in any rounding mode. */
static const double crossing_error = 32;

/* The relative error of a difference of two products of differences. */
static const double product_error = 0x1p-49;

/* Two's complement, lowest limb first. */
typedef struct {
    Limb limb[LIMBS];
} Wide;

typedef struct {
    Wide x, y, w; /* w is positive */
} Homogeneous;

static Wide wide(double whole)
{
    int64_t value = (int64_t)whole;
    Wide result;
    for (int i = 0; i < LIMBS; i++)
        result.limb[i] = value >> (i * LIMB_BITS < 64 ? i * LIMB_BITS : 63);
    return result;
}

static Wide minus(Wide a, Wide b)
{
    Limb borrow = 0;
    for (int i = 0; i < LIMBS; i++) {
        LimbPair difference = (LimbPair)a.limb[i] - b.limb[i] - borrow;
        a.limb[i] = difference;
        borrow = difference >> LIMB_BITS & 1;
    }
    return a;
}

static Wide times(Wide a, Wide b)
{
    Wide product = {{0}};
    for (int i = 0; i < LIMBS; i++) {
        LimbPair carry = 0;
        for (int j = 0; i + j < LIMBS && a.limb[i]; j++) {
            carry += (LimbPair)a.limb[i] * b.limb[j] + product.limb[i + j];
            product.limb[i + j] = carry;
            carry >>= LIMB_BITS;
        }
    }
    return product;
}

/* a d - b c */
static Wide determinant(Wide a, Wide b, Wide c, Wide d)
{
    return minus(times(a, d), times(b, c));
}

static int sign_of(Wide value)
{
    if (value.limb[LIMBS - 1] >> (LIMB_BITS - 1))
        return -1;
    return memcmp(&value, &(Wide){{0}}, sizeof value) != 0;
}

/* Read 32 bits at a time, so that the rounding does not depend on the size of a limb. */
static double to_double(Wide value)
{
    int sign = sign_of(value);
    if (sign < 0)
        value = minus(wide(0), value);
    double result = 0;
    for (int bit = 160; bit >= 0; bit -= 32)
        result = result * 0x1p32 + (uint32_t)(value.limb[bit / LIMB_BITS] >> bit % LIMB_BITS);
    return sign * result;
}

static Homogeneous homogeneous(const Point *point)
{
    if (!is_crossing(point))
        return (Homogeneous){wide(point->x), wide(point->y), wide(1)};
    bool swap = turn_between(point->lines[0], point->lines[1]) < 0;
    Line a = point->lines[swap], b = point->lines[!swap];
    Wide ax = wide(a.to->x - a.from->x), ay = wide(a.to->y - a.from->y);
    Wide bx = wide(b.to->x - b.from->x), by = wide(b.to->y - b.from->y);
    Wide w = determinant(ax, ay, bx, by);
    Wide back = determinant(wide(a.from->x - b.from->x), wide(a.from->y - b.from->y), bx, by);
    return (Homogeneous){determinant(wide(a.from->x), ax, back, w),
                         determinant(wide(a.from->y), ay, back, w), w};
}

Point crossing_of(Line a, Line b)
{
    Point point = {.lines = {a, b}};
    Homogeneous exact = homogeneous(&point);
    double w = to_double(exact.w);
    point.x = to_double(exact.x) / w;
    point.y = to_double(exact.y) / w;
    return point;
}

static int sign(double value)
{
    return (value > 0) - (value < 0);
}

int compare_points(const Point *a, const Point *b)
{
    if (!is_crossing(a) && !is_crossing(b))
        return a->x != b->x ? sign(a->x - b->x) : sign(a->y - b->y);
    if (fabs(a->x - b->x) > 2 * crossing_error)
        return sign(a->x - b->x);
    if (memcmp(a->lines, b->lines, sizeof a->lines) == 0)
        return 0;
    Homogeneous p = homogeneous(a), q = homogeneous(b);
    int by_x = sign_of(determinant(p.x, p.w, q.x, q.w));
    return by_x ? by_x : sign_of(determinant(p.y, p.w, q.y, q.w));
}

int turn_between(Line a, Line b)
{
    double ax = a.to->x - a.from->x, ay = a.to->y - a.from->y;
    double bx = b.to->x - b.from->x, by = b.to->y - b.from->y;
    double left = ax * by, right = ay * bx;
    if (fabs(left - right) > product_error * (fabs(left) + fabs(right)))
        return sign(left - right);
    /* The true difference is now below 2^60, so its low 64 bits are all of it. */
    uint64_t low = (uint64_t)(int64_t)ax * (int64_t)by - (uint64_t)(int64_t)ay * (int64_t)bx;
    return low >> 63 ? -1 : low != 0;
}

int orientation(const Point *a, const Point *b, const Point *c)
{
    if (!is_crossing(a) && !is_crossing(b) && !is_crossing(c))
        return turn_between((Line){a, b}, (Line){a, c});
    double bx = b->x - a->x, by = b->y - a->y, cx = c->x - a->x, cy = c->y - a->y;
    double left = bx * cy, right = by * cx;
    double reach = fabs(bx) + fabs(by) + fabs(cx) + fabs(cy) + 4 * crossing_error;
    if (fabs(left - right) >
        product_error * (fabs(left) + fabs(right)) + 2 * crossing_error * reach)
        return sign(left - right);
    Homogeneous p = homogeneous(a), q = homogeneous(b), r = homogeneous(c);
    Wide first_two =
        determinant(p.x, p.y, determinant(q.x, q.w, r.x, r.w), determinant(q.y, q.w, r.y, r.w));
    return sign_of(minus(first_two, times(p.w, determinant(q.y, q.x, r.y, r.x))));
}
