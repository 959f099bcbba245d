/* Texture coordinates with their derivatives, and the scale factor of section 3.8.11. */
#ifndef IMAGE_GRADIENTS_H
#define IMAGE_GRADIENTS_H

#include "simd/functions.h"

typedef struct {
    Floats value, along_x, along_y;
} Sloped;

typedef struct {
    Sloped axes[3];
    Ints face; /* of a cube map */
} Texcoords;

/* For GL_MIRRORED_REPEAT. */
ALWAYS_INLINE Floats mirror(Floats coordinate)
{
    return 1 - absolute(coordinate - 2 * round_down(coordinate * 0.5f) - 1);
}

/* The quotient rule. */
ALWAYS_INLINE Sloped divided(Sloped v, Sloped divisor, Floats inverse)
{
    Floats value = v.value * inverse;
    return (Sloped){value, (v.along_x - value * divisor.along_x) * inverse,
                    (v.along_y - value * divisor.along_y) * inverse};
}

ALWAYS_INLINE Sloped choose_sloped(Mask mask, Sloped a, Sloped b)
{
    return (Sloped){choose(mask, a.value, b.value), choose(mask, a.along_x, b.along_x),
                    choose(mask, a.along_y, b.along_y)};
}

ALWAYS_INLINE Sloped scaled(Sloped v, Floats factor)
{
    return (Sloped){v.value * factor, v.along_x * factor, v.along_y * factor};
}

/* Table 3.19. */
ALWAYS_INLINE Texcoords on_cube_face(Texcoords direction)
{
    Sloped x = direction.axes[0], y = direction.axes[1], z = direction.axes[2];
    Mask is_z = less_or_equal(maximum(absolute(x.value), absolute(y.value)), absolute(z.value));
    Mask is_y = less_or_equal(absolute(x.value), absolute(y.value));
    Sloped major = choose_sloped(is_z, z, choose_sloped(is_y, y, x));
    Mask is_negative_face = less(major.value, splat(0));
    Floats sign = choose(is_negative_face, splat(-1), splat(1));
    Sloped minus_y = scaled(y, splat(-1));
    Sloped s = choose_sloped(is_z, scaled(x, sign), choose_sloped(is_y, x, scaled(z, -sign)));
    Sloped t = choose_sloped(is_z, minus_y, choose_sloped(is_y, scaled(z, sign), minus_y));

    Sloped span = scaled(major, 2 * sign);
    Floats inverse = 1 / span.value;
    Texcoords result = {
        {divided(s, span, inverse), divided(t, span, inverse)},
        choose_int(is_z, splat_int(4), choose_int(is_y, splat_int(2), splat_int(0)))};
    result.axes[0].value += 0.5f;
    result.axes[1].value += 0.5f;
    result.face = choose_int(is_negative_face, result.face + 1, result.face);
    return result;
}

/* The square of the scale factor. `scales` are the texels in a unit of each coordinate. */
ALWAYS_INLINE Floats squared_scale(Texcoords coords, const float *scales, int axis_count)
{
    Floats x = coords.axes[0].along_x * scales[0], y = coords.axes[0].along_y * scales[0];
    Floats along_x = x * x, along_y = y * y;
    UNROLLED_FOR (int axis = 1; axis < 3; axis++) {
        if (axis >= axis_count)
            break;
        x = coords.axes[axis].along_x * scales[axis];
        y = coords.axes[axis].along_y * scales[axis];
        along_x += x * x;
        along_y += y * y;
    }
    return maximum(maximum(along_x, along_y), splat(0x1p-126f));
}

#endif
