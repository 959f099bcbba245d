/* From the rows that a vertex or geometry shader writes to the values of its vertices. */
#ifndef GEOMETRY_OUTPUTS_H
#define GEOMETRY_OUTPUTS_H

#include "geometry/lighting.h"

ALWAYS_INLINE bool is_color_value(int value)
{
    return COLOR_VALUES >> value & 1;
}

/* A component that the shader does not write is that of (0, 0, 0, 1), or 0 in the user's own. */
ALWAYS_INLINE Vectors output_value(const GeometryStage *stage, const Shader *shader, int value,
                                   int lane)
{
    unsigned written = slots_of_vector(&shader->traits.outputs, value);
    bool ends_in_one = value <= VALUE_EYE && value != VALUE_FOG_AND_SIZE;
    const WaveRow *rows = &stage->outputs[4 * value];
    Vectors result;
    UNROLLED_FOR (int i = 0; i < 4; i++)
        result.c[i] = written >> i & 1 ? (Floats)load_ints(&rows[i].ints[lane])
                                       : splat(i == 3 && ends_in_one);
    return result;
}

/* The same from the last shader before the rasteriser, whose colours are clamped. */
ALWAYS_INLINE Vectors final_value(const GeometryStage *stage, const Shader *shader, int value,
                                  int lane)
{
    Vectors result = output_value(stage, shader, value, lane);
    return is_color_value(value) ? clamp_color(stage->state, result) : result;
}

#endif
