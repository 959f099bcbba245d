#define SAMPLE "ray_casting.c"
#include "sample.h"

TEST(a_ray_hits_only_what_is_ahead_and_inside)
{
    Poly triangle = {RED, 3, {{0, 0, 0}, {4, 0, 0}, {0, 4, 0}}};
    assert_close(hit_distance((Ray){{-2, 1, 4}, {0.6, 0, -0.8}}, &triangle), 5);
    ck_assert(isinf(hit_distance((Ray){{3, 3, 4}, {0, 0, -1}}, &triangle)));
    ck_assert(isinf(hit_distance((Ray){{1, 1, 4}, {0, 0, 1}}, &triangle)));
    ck_assert(isinf(hit_distance((Ray){{1, 1, 4}, {1, 0, 0}}, &triangle)));
}

static void cast_every_ray(const Orbit *orbit)
{
    observer = *orbit;
    cast_rays(1);
}

TEST(rays_give_the_depth_buffers_picture)
{
    assert_agrees_with_depth_buffer(cast_every_ray);
}
