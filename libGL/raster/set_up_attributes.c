/* The planes that interpolate colours, fog and texture coordinates: see packet.h. */
#include "raster/set_up.h"

#include "fragment/color.h"

/* An attribute at the first corner, and its change from there to each of the others. */
typedef struct {
    Vectors base, steps[2];
} Differences;

ALWAYS_INLINE Differences differences(const Vec4 *values, const int32_t *a, const int32_t *b,
                                      const int32_t *c, int corner_count)
{
    Differences result = {.base = gather_vectors(values, a, sizeof *values)};
    UNROLLED_FOR (int step = 0; step < 2; step++) {
        if (corner_count <= step + 1)
            break;
        Vectors other = gather_vectors(values, step ? c : b, sizeof *values);
        UNROLLED_FOR (int i = 0; i < 4; i++)
            result.steps[step].c[i] = other.c[i] - result.base.c[i];
    }
    return result;
}

ALWAYS_INLINE Differences vertex_differences(const Vec4 *values, const Interpolation *from)
{
    return differences(values, from->vertices[0], from->vertices[1], from->vertices[2],
                       from->corner_count);
}

ALWAYS_INLINE Differences color_differences(const Vec4 *values, const Interpolation *from)
{
    return differences(values, from->colored[0], from->colored[1], from->colored[2],
                       from->colored_count);
}

ALWAYS_INLINE Ints variation(Differences d, int i)
{
    return (Ints)d.steps[0].c[i] | (Ints)d.steps[1].c[i];
}

ALWAYS_INLINE void set_component(Packet *packet, int row, const WeightGradients *weights,
                                 Differences d, int i, float scale)
{
    Floats first = d.steps[0].c[i] * scale, second = d.steps[1].c[i] * scale;
    set_plane(packet, row + i * PLANE_ROWS, d.base.c[i] * scale,
              weights->x[0] * first + weights->x[1] * second,
              weights->y[0] * first + weights->y[1] * second);
}

/* Scales the weights by each corner's 1/w, relative to the first's. */
static void correct_for_perspective(Packet *packet, Interpolation *interpolation)
{
    WeightGradients *weights = &interpolation->weights;
    Floats along_x = {0}, along_y = {0};
    Ints differs = {0};
    for (int i = 0; i + 1 < interpolation->corner_count; i++) {
        Floats ratio = interpolation->inverse_w[i + 1] / interpolation->inverse_w[0];
        ratio = clamp(ratio, 0x1p-30f, 0x1p30f);
        differs |= (Ints)ratio ^ FLOAT_ONE_BITS;
        along_x += weights->x[i] * (ratio - 1);
        along_y += weights->y[i] * (ratio - 1);
        weights->x[i] *= ratio;
        weights->y[i] *= ratio;
    }
    packet->rows[ROW_Q_X].floats = along_x;
    packet->rows[ROW_Q_Y].floats = along_y;
    if (!all_zero(differs) || packet->state->avoids_fast_paths)
        packet->shading |= SHADE_PERSPECTIVE;
}

static void set_up_texcoords(const GeometryStage *stage, Packet *packet,
                             const Interpolation *interpolation, int unit)
{
    Differences d = vertex_differences(stage->values[VALUE_TEXCOORD0 + unit], interpolation);
    int row = ROW_TEXCOORD0 + unit * TEXCOORD_ROWS;
    set_component(packet, row, &interpolation->weights, d, 0, 1);
    set_component(packet, row, &interpolation->weights, d, 1, 1);
    if (packet->state->textures[unit].needs_r)
        set_component(packet, row, &interpolation->weights, d, 2, 1);
    if (!all_zero(variation(d, 3) | ((Ints)d.base.c[3] ^ FLOAT_ONE_BITS))) {
        set_component(packet, row, &interpolation->weights, d, 3, 1);
        packet->projective_units |= 1u << unit;
    }
}

void set_up_attributes(const GeometryStage *stage, Packet *packet, Interpolation *interpolation)
{
    const FragmentState *state = packet->state;
    const WeightGradients *weights = &interpolation->weights;
    Differences color = color_differences(stage->values[VALUE_COLOR], interpolation);
    if (!all_zero(variation(color, 0) | variation(color, 1) | variation(color, 2) |
                  variation(color, 3)) ||
        state->avoids_fast_paths)
        packet->shading |= SHADE_SMOOTH;
    if (is_one_color(packet->shading)) {
        UNROLLED_FOR (int i = 0; i < 4; i++)
            color.base.c[i] *= 255;
        packet->rows[ROW_PACKED_COLOR].ints = (Ints)pack_colors(color.base);
        return;
    }

    correct_for_perspective(packet, interpolation);
    float scale = packet->shading & SHADE_INDEX ? 1 : 255;
    UNROLLED_FOR (int i = 0; i < 4; i++)
        set_component(packet, ROW_COLOR, weights, color, i, scale);
    if (packet->shading & SHADE_SECONDARY) {
        Differences secondary = color_differences(stage->values[VALUE_SECONDARY], interpolation);
        UNROLLED_FOR (int i = 0; i < 3; i++)
            set_component(packet, ROW_SECONDARY, weights, secondary, i, 255);
    }
    if (packet->shading & SHADE_FOG)
        set_component(packet, ROW_FOG, weights,
                      vertex_differences(stage->values[VALUE_FOG_AND_SIZE], interpolation), 0, 1);
    for (unsigned units = state->units; units; units &= units - 1)
        set_up_texcoords(stage, packet, interpolation, __builtin_ctz(units));
}
