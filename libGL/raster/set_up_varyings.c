/* The planes that interpolate a list of varyings: see fragment/rows.h. */
#include "raster/set_up.h"

#include "fragment/color.h"

/* A value at the first corner, and its change from there to each of the others. */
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

ALWAYS_INLINE Ints inherited(const int32_t *table, const Weighing *weighing)
{
    int32_t numbers[LANES];
    store_ints(numbers, weighing->flags >> NUMBER_SHIFT);
    KEEP_IN_MEMORY(numbers);
    return gather_ints(table, numbers);
}

ALWAYS_INLINE Differences differences_of(const SetUp *set_up, const Packet *packet,
                                         const Weighing *weighing, const Varying *varying)
{
    _Alignas(64) int32_t chosen[3][LANES];
    const int32_t *vertices[3] = {weighing->vertices[0], weighing->vertices[1],
                                  weighing->vertices[2]};
    int count = weighing->corner_count;
    if (varying->interpolation == INTERPOLATE_FLAT && !packet->rectangles) {
        store_ints(chosen[0], inherited(set_up->traits->provoking, weighing));
        vertices[0] = chosen[0];
        count = 1;
    }
    if (UNLIKELY(packet->back_facing && set_up->state->is_two_sided) &&
        (varying->value == VALUE_COLOR || varying->value == VALUE_SECONDARY)) {
        Ints to_back =
            choose_int(mask_of(packet->back_facing), splat_int(VERTEX_ROOM), splat_int(0));
        UNROLLED_FOR (int corner = 0; corner < 3; corner++) {
            if (corner >= count)
                break;
            store_ints(chosen[corner], load_ints(vertices[corner]) + to_back);
            vertices[corner] = chosen[corner];
        }
    }
    return differences(set_up->values[varying->value], vertices[0], vertices[1], vertices[2],
                       count);
}

ALWAYS_INLINE Ints variation(Differences d, int i)
{
    return (Ints)d.steps[0].c[i] | (Ints)d.steps[1].c[i];
}

/* An unscaled base keeps its bits, which may be an integer's. */
ALWAYS_INLINE void set_planes(Packet *packet, const Varying *varying, unsigned components,
                              const WeightGradients *weights, Differences d)
{
    const int row = varying->row;
    const bool is_in_bytes = varying->is_in_bytes;
    UNROLLED_FOR (int i = 0; i < 4; i++) {
        if (!(components >> i & 1))
            continue;
        Floats base = d.base.c[i], first = d.steps[0].c[i], second = d.steps[1].c[i];
        if (is_in_bytes) {
            base *= 255;
            first *= 255;
            second *= 255;
        }
        set_plane(packet, row + i * PLANE_ROWS, base,
                  weights->x[0] * first + weights->x[1] * second,
                  weights->y[0] * first + weights->y[1] * second);
    }
}

/* Scales the weights by each corner's 1/w, relative to the first's. */
ALWAYS_INLINE WeightGradients correct_for_perspective(Packet *packet, const Weighing *weighing)
{
    WeightGradients weights = weighing->weights;
    Floats along_x = {0}, along_y = {0};
    Ints differs = {0};
    UNROLLED_FOR (int i = 0; i < 2; i++) {
        if (i + 1 >= weighing->corner_count)
            break;
        Floats ratio = weighing->inverse_w[i + 1] / weighing->inverse_w[0];
        ratio = clamp(ratio, 0x1p-30f, 0x1p30f);
        differs |= (Ints)ratio ^ FLOAT_ONE_BITS;
        along_x += weights.x[i] * (ratio - 1);
        along_y += weights.y[i] * (ratio - 1);
        weights.x[i] *= ratio;
        weights.y[i] *= ratio;
    }
    packet->rows[ROW_Q_X].floats = along_x;
    packet->rows[ROW_Q_Y].floats = along_y;
    if (!all_zero(differs) || packet->state->avoids_fast_paths)
        packet->shading |= SHADE_PERSPECTIVE;
    return weights;
}

/* The position in a sprite, which set_up_points replaces; the facing; and gl_PrimitiveID. */
static void set_primitive_planes(const SetUp *set_up, Packet *packet, const Weighing *weighing,
                                 const Varying *varying)
{
    Differences d = {0};
    d.base.c[SLOT_FRONT_FACING % 4] =
        (Floats)choose_int(mask_of(packet->back_facing), splat_int(0), splat_int(-1));
    if (varying->components >> 3 & 1 && !packet->rectangles)
        d.base.c[3] = (Floats)inherited(set_up->traits->ids, weighing);
    set_planes(packet, varying, varying->components, &(WeightGradients){0}, d);
}

/* Whether one packed colour says all that the fixed pipeline needs. */
ALWAYS_INLINE bool set_one_color(Packet *packet, Differences color)
{
    if (!all_zero(variation(color, 0) | variation(color, 1) | variation(color, 2) |
                  variation(color, 3)) ||
        packet->state->avoids_fast_paths)
        packet->shading |= SHADE_SMOOTH;
    if (!is_one_color(packet->shading))
        return false;
    UNROLLED_FOR (int i = 0; i < 4; i++)
        color.base.c[i] *= 255;
    packet->rows[ROW_PACKED_COLOR].ints = (Ints)pack_colors(color.base);
    return true;
}

void set_up_varyings(const SetUp *set_up, Packet *packet, const Weighing *weighing)
{
    const Varyings *list = packet->state->varyings;
    const Varying *varying = list->items, *end = varying + list->count;
    WeightGradients corrected;
    if (varying == end)
        return;
    if (packet->state->program) {
        corrected = correct_for_perspective(packet, weighing);
    } else {
        Differences color = differences_of(set_up, packet, weighing, varying);
        if (set_one_color(packet, color))
            return;
        corrected = correct_for_perspective(packet, weighing);
        set_planes(packet, varying++, 15, &corrected, color);
    }
    for (; varying < end; varying++) {
        if (UNLIKELY(varying->value == VALUE_OF_PRIMITIVE)) {
            set_primitive_planes(set_up, packet, weighing, varying);
            continue;
        }
        Differences d = differences_of(set_up, packet, weighing, varying);
        unsigned components = varying->components;
        if (varying->unit_bit && all_zero(variation(d, 3) | ((Ints)d.base.c[3] ^ FLOAT_ONE_BITS)))
            components &= 7;
        else
            packet->projective_units |= varying->unit_bit;
        set_planes(packet, varying, components,
                   varying->interpolation == INTERPOLATE_LINEAR ? &weighing->weights : &corrected,
                   d);
    }
}
