#include "sweep_line.h"

/* Positive if the point is above the segment. */
static int side_of(const Segment *segment, const Point *point)
{
    Line line = segment->line;
    for (int i = 0; i < 2; i++)
        if (point->lines[i].from == line.from && point->lines[i].to == line.to)
            return 0;
    return orientation(line.from, line.to, point);
}

Segment *tree_take_below(Segment **tree, const Point *point)
{
    Segment *below, **below_end = &below, **rest_start = tree;
    for (Segment *node = *tree; node;) {
        if (side_of(node, point) > 0) {
            *below_end = node;
            below_end = &node->higher;
            node = node->higher;
        } else {
            *rest_start = node;
            rest_start = &node->lower;
            node = node->lower;
        }
    }
    *below_end = *rest_start = NULL;
    return below;
}

Segment *tree_take_through(Segment **tree, const Point *point)
{
    while (*tree && (*tree)->lower)
        tree = &(*tree)->lower;
    Segment *lowest = *tree;
    if (!lowest || side_of(lowest, point) != 0)
        return NULL;
    *tree = lowest->higher;
    lowest->higher = NULL;
    return lowest;
}

Segment *tree_join(Segment *lower, Segment *higher)
{
    Segment *root, **link = &root;
    while (lower && higher) {
        if (lower->priority > higher->priority) {
            *link = lower;
            link = &lower->higher;
            lower = lower->higher;
        } else {
            *link = higher;
            link = &higher->lower;
            higher = higher->lower;
        }
    }
    *link = lower ? lower : higher;
    return root;
}

Segment *tree_lowest(Segment *tree)
{
    while (tree && tree->lower)
        tree = tree->lower;
    return tree;
}

Segment *tree_highest(Segment *tree)
{
    while (tree && tree->higher)
        tree = tree->higher;
    return tree;
}
