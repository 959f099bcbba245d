/* Flat polygons, and the models made of them that several samples look at. */
#ifndef POLYGONS_H
#define POLYGONS_H

#include "chalk.h"

enum { MAX_CORNERS = 64 };

typedef struct {
    int chalk;
    int count;
    Vec at[MAX_CORNERS];
} Poly;

/* Corner number i, going round as often as need be in either direction. */
static inline Vec corner(const Poly *poly, int i)
{
    return poly->at[(i % poly->count + poly->count) % poly->count];
}

static inline void add_corner(Poly *poly, Vec p)
{
    if (poly->count < MAX_CORNERS)
        poly->at[poly->count++] = p;
}

/* As long as the area, and pointing to the side from which the corners run anticlockwise. */
static inline Vec area_vector(const Poly *poly)
{
    Vec sum = {0, 0, 0};
    for (int i = 0; i < poly->count; i++)
        sum = add(sum, cross(corner(poly, i), corner(poly, i + 1)));
    return times(sum, 0.5);
}

static inline Vec normal_of(const Poly *poly)
{
    return unit(area_vector(poly));
}

static inline Vec centre_of(const Poly *poly)
{
    Vec sum = {0, 0, 0};
    for (int i = 0; i < poly->count; i++)
        sum = add(sum, poly->at[i]);
    return times(sum, 1.0 / poly->count);
}

/* The signed distance of a point from the polygon's plane. */
static inline double height_above(const Poly *poly, Vec p)
{
    return dot(normal_of(poly), subtract(p, poly->at[0]));
}

/* The least and greatest of the corners' dot products with a direction. */
typedef struct {
    double low, high;
} Extent;

static inline Extent extent_along(const Poly *poly, Vec direction)
{
    Extent extent = {INFINITY, -INFINITY};
    for (int i = 0; i < poly->count; i++) {
        extent.low = fmin(extent.low, dot(poly->at[i], direction));
        extent.high = fmax(extent.high, dot(poly->at[i], direction));
    }
    return extent;
}

static inline void fill_convex(const Poly *poly)
{
    primitive(GL_POLYGON, poly->at, poly->count, 1);
}

static inline void outline(const Poly *poly, float width)
{
    primitive(GL_LINE_LOOP, poly->at, poly->count, width);
}

static inline void draw_plain(const Poly *polys, int count)
{
    for (int i = 0; i < count; i++) {
        colour(polys[i].chalk);
        fill_convex(&polys[i]);
    }
}

static inline void draw_edged(const Poly *polys, int count)
{
    /* One unit of a buffer deeper than 24 bits would be lost in a float's rounding. */
    GLint bits;
    glGetIntegerv(GL_DEPTH_BITS, &bits);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(1, bits > 24 ? 4 << (bits - 24) : 4);
    draw_plain(polys, count);
    glDisable(GL_POLYGON_OFFSET_FILL);
    colour(FRAME);
    for (int i = 0; i < count; i++)
        outline(&polys[i], 1);
}

/* The first HOUSE_FACES are a convex solid. A door and two windows lie just outside it. */
enum { HOUSE_FACES = 7 };
static const Poly house[] = {
    {YELLOW, 5, {{-1, -1, 1}, {1, -1, 1}, {1, 0.3, 1}, {0, 1.1, 1}, {-1, 0.3, 1}}},
    {GREEN, 5, {{1, -1, -1}, {-1, -1, -1}, {-1, 0.3, -1}, {0, 1.1, -1}, {1, 0.3, -1}}},
    {BLUE, 4, {{1, -1, 1}, {1, -1, -1}, {1, 0.3, -1}, {1, 0.3, 1}}},
    {CYAN, 4, {{-1, -1, -1}, {-1, -1, 1}, {-1, 0.3, 1}, {-1, 0.3, -1}}},
    {RED, 4, {{1, 0.3, 1}, {1, 0.3, -1}, {0, 1.1, -1}, {0, 1.1, 1}}},
    {ORANGE, 4, {{-1, 0.3, -1}, {-1, 0.3, 1}, {0, 1.1, 1}, {0, 1.1, -1}}},
    {GREY, 4, {{-1, -1, -1}, {1, -1, -1}, {1, -1, 1}, {-1, -1, 1}}},
    {PURPLE, 4, {{-0.7, -1, 1.01}, {-0.2, -1, 1.01}, {-0.2, 0, 1.01}, {-0.7, 0, 1.01}}},
    {WHITE, 4, {{0.2, -0.5, 1.01}, {0.7, -0.5, 1.01}, {0.7, 0, 1.01}, {0.2, 0, 1.01}}},
    {WHITE, 4, {{1.01, -0.5, 0.5}, {1.01, -0.5, -0.5}, {1.01, 0, -0.5}, {1.01, 0, 0.5}}}};

static inline void draw_house(void)
{
    draw_edged(house, COUNT(house));
}

/* Where it would stand, to compare with where it has gone. */
static inline void outline_house(void)
{
    glPushMatrix();
    glScaled(1.01, 1.01, 1.01); /* clear of the house's own edges */
    colour(GREY);
    for (int i = 0; i < HOUSE_FACES; i++)
        outline(&house[i], 1);
    glPopMatrix();
}

/* Three planks, each lying on one of the others and under the third; then a triangle that
 * pierces another. No order of whole polygons draws either group correctly. */
enum { PLANKS = 3 };
static const Poly tangle[] = {
    {RED, 4, {{-1.8, -1.0, -0.5}, {1.8, -1.0, 0.5}, {1.8, -0.55, 0.5}, {-1.8, -0.55, -0.5}}},
    {GREEN, 4, {{1.77, -1.06, -0.5}, {-0.03, 2.06, 0.5}, {-0.42, 1.83, 0.5}, {1.38, -1.29, -0.5}}},
    {BLUE, 4, {{0.03, 2.06, -0.5}, {-1.77, -1.06, 0.5}, {-1.38, -1.29, 0.5}, {0.42, 1.83, -0.5}}},
    {YELLOW, 3, {{-1.6, 1.3, -0.8}, {0.1, -1.8, -0.8}, {1.7, 1.1, -0.8}}},
    {PURPLE, 3, {{-1.9, 0.5, -1.7}, {-1.5, -0.4, -1.7}, {1.6, 0.5, 0.9}}}};

#endif
