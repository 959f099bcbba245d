#define SAMPLE "bsp_tree.c"
#include "sample.h"

static const Poly wall = {RED, 3, {{1, 0, 0}, {1, 1, 0}, {1, 0, 1}}}; /* x = 1, facing +x */

TEST(a_plane_cuts_a_triangle_in_two)
{
    Poly pieces[2];
    split(&(Poly){BLUE, 3, {{0, 0, 0}, {2, 0, 0}, {0, 2, 0}}}, &wall, pieces);
    ck_assert_int_eq(pieces[BEHIND].count, 4);
    assert_close(area_of(&pieces[BEHIND]), 1.5);
    assert_close(area_of(&pieces[IN_FRONT]), 0.5);
}

TEST(touching_or_lying_in_the_plane_cuts_nothing)
{
    Poly pieces[2];
    split(&(Poly){BLUE, 3, {{0, 0, 0}, {1, 0, 0}, {1, 2, 0}}}, &wall, pieces);
    ck_assert(pieces[BEHIND].count == 3 && pieces[IN_FRONT].count == 0);
    split(&wall, &wall, pieces);
    ck_assert(pieces[BEHIND].count == 0 && pieces[IN_FRONT].count == 3);
}

static void paint_tree(const Orbit *orbit)
{
    const Node *order[MAX_NODES];
    int count = back_to_front(root, orbit_eye(orbit), order, 0);
    orbit_view(orbit);
    for (int i = 0; i < count; i++)
        draw_plain(&order[i]->poly, 1);
}

TEST_LOOP(every_tree_paints_the_depth_buffers_picture, COUNT(tangle))
{
    first_polygon = iteration;
    build_tree();
    assert_agrees_with_depth_buffer(paint_tree);
}
