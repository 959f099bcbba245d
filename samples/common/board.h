/* A flat diagram whose points can be dragged, and the window that the clippers clip to. */
#ifndef BOARD_H
#define BOARD_H

#include "lesson.h"
#include "polygons.h"

#define WINDOW_X 2.0 /* the clipping window runs from minus these to plus these */
#define WINDOW_Y 1.0

static Area board_area;
static Vec board_half;

/* A flat_view that the mouse works in. */
static inline void board_view(double half_width, double half_height)
{
    flat_view(half_width, half_height);
    board_area = viewport();
    board_half = fit_viewport(half_width, half_height);
}

/* The point of the board nearest to a pixel of the window. */
static inline Vec board_point(int x, int y)
{
    return vec(board_half.x * clamp(2 * (x + 0.5 - board_area.x) / board_area.width - 1, -1, 1),
               board_half.y * clamp(2 * (y + 0.5 - board_area.y) / board_area.height - 1, -1, 1),
               0);
}

/* A press takes hold of the nearest point, which then follows the mouse in steps of 0.1. */
static inline void drag_points(Vec *points, int count, int x, int y, bool pressed)
{
    static int held;
    Vec at = board_point(x, y);
    if (!pressed) {
        points[held] = vec(lround(at.x * 10) / 10.0, lround(at.y * 10) / 10.0, 0);
        return;
    }
    held = 0;
    for (int i = 1; i < count; i++)
        if (length(subtract(points[i], at)) < length(subtract(points[held], at)))
            held = i;
}

static inline void draw_handles(const Vec *points, int count, int chalk)
{
    colour(chalk);
    primitive(GL_POINTS, points, count, 9);
    colour(BOARD);
    primitive(GL_POINTS, points, count, 5);
}

static const char *const boundary_names[] = {"left", "right", "bottom", "top"};

/* One of the window's four edges, continued across the board. */
static inline void draw_boundary(int boundary, float width)
{
    double side = boundary % 2 ? 1 : -1;
    if (boundary < 2)
        line(vec(side * WINDOW_X, -50, 0), vec(side * WINDOW_X, 50, 0), width);
    else
        line(vec(-50, side * WINDOW_Y, 0), vec(50, side * WINDOW_Y, 0), width);
}

static inline void draw_window(void)
{
    tint(BLUE, 0.15);
    glRectd(-WINDOW_X, -WINDOW_Y, WINDOW_X, WINDOW_Y);
    colour(DIM);
    for (int boundary = 0; boundary < 4; boundary++)
        draw_boundary(boundary, 1);
    const Vec corners[] = {{-WINDOW_X, -WINDOW_Y, 0},
                           {WINDOW_X, -WINDOW_Y, 0},
                           {WINDOW_X, WINDOW_Y, 0},
                           {-WINDOW_X, WINDOW_Y, 0}};
    colour(BLUE);
    primitive(GL_LINE_LOOP, corners, 4, 1);
}

/* Lines for the line clippers: cut four times, cut once, inside, plainly outside, and outside
 * though its ends are beyond different edges. */
static const Vec example_lines[][2] = {{{-2.5, -2, 0}, {2.6, 2, 0}},
                                       {{-0.8, -0.4, 0}, {3.1, 0.6, 0}},
                                       {{-1.4, 0.6, 0}, {1.2, -0.5, 0}},
                                       {{-3, 1.4, 0}, {1, 1.9, 0}},
                                       {{-3.3, 0.2, 0}, {-1, 2, 0}}};

static inline int compare_numbers(const void *a, const void *b)
{
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

/* Fills between pairs of edges, across a band that has no corner inside it. */
static inline void fill_band(const Poly *poly, double bottom, double top)
{
    double sides[MAX_CORNERS][3], middle = (bottom + top) / 2;
    int count = 0;
    for (int i = 0; i < poly->count; i++) {
        Vec a = corner(poly, i), b = corner(poly, i + 1);
        if ((a.y < middle) == (b.y < middle))
            continue;
        const double heights[] = {middle, bottom, top};
        for (int k = 0; k < 3; k++)
            sides[count][k] = mix(a, b, (heights[k] - a.y) / (b.y - a.y)).x;
        count++;
    }
    qsort(sides, count, sizeof *sides, compare_numbers);
    for (int i = 0; i + 1 < count; i += 2) {
        const double *left = sides[i], *right = sides[i + 1];
        Vec quad[] = {
            {left[1], bottom, 0}, {right[1], bottom, 0}, {right[2], top, 0}, {left[2], top, 0}};
        primitive(GL_QUADS, quad, 4, 1);
    }
}

/* Whether two segments cross, and if so how far along each of them. */
static inline bool segments_cross(Vec a, Vec b, Vec c, Vec d, double *along_ab, double *along_cd)
{
    double at_a = turn(c, d, a), at_b = turn(c, d, b), at_c = turn(a, b, c), at_d = turn(a, b, d);
    if (at_a * at_b >= 0 || at_c * at_d >= 0)
        return false;
    *along_ab = at_a / (at_a - at_b);
    *along_cd = at_c / (at_c - at_d);
    return true;
}

/* Fills any polygon by the odd-even rule, as trapezoids between its corners and crossings. */
static inline void fill_concave(const Poly *poly)
{
    double heights[MAX_CORNERS * MAX_CORNERS / 2], s, t;
    int count = 0;
    for (int i = 0; i < poly->count; i++) {
        Vec a = corner(poly, i), b = corner(poly, i + 1);
        heights[count++] = a.y;
        for (int j = i + 2; j < poly->count; j++)
            if (segments_cross(a, b, corner(poly, j), corner(poly, j + 1), &s, &t))
                heights[count++] = mix(a, b, s).y;
    }
    qsort(heights, count, sizeof *heights, compare_numbers);
    for (int i = 1; i < count; i++)
        if (heights[i] > heights[i - 1] + 1e-9)
            fill_band(poly, heights[i - 1], heights[i]);
}

static inline bool crosses_itself(const Poly *poly)
{
    double unused;
    for (int i = 0; i < poly->count; i++)
        for (int j = i + 2; j < poly->count - (i == 0); j++)
            if (segments_cross(corner(poly, i), corner(poly, i + 1), corner(poly, j),
                               corner(poly, j + 1), &unused, &unused))
                return true;
    return false;
}

static inline Poly anticlockwise(const Poly *poly)
{
    Poly result = *poly;
    if (area_vector(poly).z < 0)
        for (int i = 0; i < poly->count; i++)
            result.at[i] = corner(poly, -i);
    return result;
}

#endif
