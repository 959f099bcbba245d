/* A binary space-partitioning tree.
 *
 * Each node's polygon divides the rest into those in front of its plane and those behind, cutting
 * any that cross it. The tree is built once. From any eye, painting the far side of each node,
 * then the node, then the near side gives a correct picture with no depth buffer. */
#include "common/lesson.h"
#include "common/polygons.h"

#define ON_PLANE 1e-9

/* Each new polygon can at most double the pieces, so five make at most 31. */
enum { MAX_NODES = 1 << COUNT(tangle), BEHIND = 0, IN_FRONT = 1 };

typedef struct Node {
    Poly poly;
    struct Node *side[2];
} Node;

static Node nodes[MAX_NODES], *root;
static int node_count, first_polygon, left_unpainted;
static Orbit observer = {18, 12, 8.5, {0, 0.1, 0}};

/* Cuts a convex polygon by another's plane. A side that gets nothing has no corners. */
static void split(const Poly *poly, const Poly *plane, Poly pieces[2])
{
    pieces[BEHIND] = pieces[IN_FRONT] = (Poly){.chalk = poly->chalk};
    bool reaches_behind = false, reaches_in_front = false;
    for (int i = 0; i < poly->count; i++) {
        Vec a = corner(poly, i), b = corner(poly, i + 1);
        double from = height_above(plane, a), to = height_above(plane, b);
        reaches_behind |= from < -ON_PLANE;
        reaches_in_front |= from > ON_PLANE;
        if (from <= ON_PLANE)
            add_corner(&pieces[BEHIND], a);
        if (from >= -ON_PLANE)
            add_corner(&pieces[IN_FRONT], a);
        if (fmin(from, to) < -ON_PLANE && fmax(from, to) > ON_PLANE)
            for (int side = 0; side < 2; side++)
                add_corner(&pieces[side], mix(a, b, from / (from - to)));
    }
    if (!reaches_behind)
        pieces[BEHIND].count = 0;
    else if (!reaches_in_front)
        pieces[IN_FRONT].count = 0;
}

static Node *insert(Node *node, const Poly *poly)
{
    if (!node) {
        nodes[node_count] = (Node){*poly, {NULL, NULL}};
        return &nodes[node_count++];
    }
    Poly pieces[2];
    split(poly, &node->poly, pieces);
    for (int side = 0; side < 2; side++)
        if (pieces[side].count)
            node->side[side] = insert(node->side[side], &pieces[side]);
    return node;
}

static void build_tree(void)
{
    root = NULL;
    node_count = 0;
    for (int i = 0; i < COUNT(tangle); i++)
        root = insert(root, &tangle[(first_polygon + i) % COUNT(tangle)]);
}

/* Appends a subtree's nodes to the `count` already in `order`, and returns the new count. */
static int back_to_front(const Node *node, Vec eye, const Node **order, int count)
{
    if (!node)
        return count;
    int near_side = height_above(&node->poly, eye) > 0 ? IN_FRONT : BEHIND;
    count = back_to_front(node->side[!near_side], eye, order, count);
    order[count++] = node;
    return back_to_front(node->side[near_side], eye, order, count);
}

static int subtree_size(const Node *node)
{
    return node ? 1 + subtree_size(node->side[BEHIND]) + subtree_size(node->side[IN_FRONT]) : 0;
}

/* Every node has a column of its own, with the subtree behind it to its left. */
static Vec draw_subtree(const Node *node, int first_column, int level, const int *ranks)
{
    int column = first_column + subtree_size(node->side[BEHIND]), rank = ranks[node - nodes];
    Vec at = {3 * (column + 0.5) / node_count - 1.5, 0.8 - 0.4 * level, 0};
    for (int side = 0; side < 2; side++) {
        if (!node->side[side])
            continue;
        Vec child =
            draw_subtree(node->side[side], side ? column + 1 : first_column, level + 1, ranks);
        colour(GREY);
        line(at, add(child, vec(0, 0.09, 0)), 1);
    }
    char text[12];
    snprintf(text, sizeof text, "%d", rank + 1);
    tint(node->poly.chalk, rank < node_count - left_unpainted ? 1 : 0.35);
    glRectd(at.x - 0.1, at.y - 0.09, at.x + 0.1, at.y + 0.09);
    colour(FRAME);
    write_text(at, -4 * (int)strlen(text), -4, GLUT_BITMAP_8_BY_13, text);
    return at;
}

static void draw(void)
{
    const Node *order[MAX_NODES];
    int ranks[MAX_NODES] = {0};
    int count = back_to_front(root, orbit_eye(&observer), order, 0);

    panel_at(0, 0.56, 0, 1, "Painted in the tree's order, with no depth buffer");
    orbit_view(&observer);
    glDisable(GL_DEPTH_TEST);
    for (int i = 0; i < count; i++) {
        ranks[order[i] - nodes] = i;
        if (i < count - left_unpainted)
            draw_edged(&order[i]->poly, 1);
    }
    panel_at(0.56, 1, 0.5, 1, "The tree, numbered in painting order. Left is behind");
    flat_view(1.55, 1);
    if (root)
        draw_subtree(root, 0, 0, ranks);

    panel_at(0.56, 1, 0, 0.5, "Depth buffer");
    orbit_view(&observer);
    draw_plain(tangle, COUNT(tangle));
    note("%d polygons were cut into %d pieces, of which %d are painted.", COUNT(tangle), count,
         count - left_unpainted);
    note("Moving the eye changes the order, never the tree. Another root gives another tree.");
}

static void key(int pressed)
{
    cycle(pressed, 'r', &first_polygon, COUNT(tangle));
    build_tree();
    left_unpainted = pressed == ' ' ? (left_unpainted + node_count - 1) % node_count : 0;
}

int main(int argc, char **argv)
{
    const char *keys = "Space: paint one at a time|r: choose another root";
    return run_lesson(argc, argv,
                      (Lesson){"A BSP tree", keys, .set_up = build_tree, .draw = draw, .key = key,
                               .orbit = &observer});
}
